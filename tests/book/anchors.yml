# The pages of release 1ddd6b7 and their anchors. Readers may have kept a link to any of them.
book/index: >
  predators-that-crowd-each-other
notebooks/smith/first_steps: >
  first-steps figure-1-1-a-predator-gets-full smith-figure-1-1-code smith-figure-1-1
  claim-smith-1-response claim-smith-1-maximum claim-smith-1-half the-model claim-smith-2-densities
  claim-smith-2-predator claim-smith-2-clock claim-smith-2-system-x claim-smith-2-system-y
  nothing-escapes smith-trap-code smith-trap claim-smith-3-outflow claim-smith-3-crest
  claim-smith-3-maximum figure-4-1-two-curves-tell-the-story smith-figure-4-1-code smith-figure-4-1
  claim-smith-4-equilibria-x claim-smith-4-equilibria-y claim-smith-4-equilibria-threshold
  claim-smith-4-equilibria-nullcline claim-smith-4-equilibria-peak
  claim-smith-4-equilibria-extinction the-peak-decides smith-diagram-code smith-diagram
  claim-smith-4-hopf-jacobian claim-smith-4-hopf-trace claim-smith-4-hopf-value
  claim-smith-4-hopf-stable claim-smith-4-hopf-unstable
  figure-5-1-on-rich-land-there-must-be-a-cycle smith-figure-5-1-code smith-figure-5-1
  figure-5-2-and-here-it-is smith-figure-5-2-code smith-figure-5-2 claim-smith-5-jacobian
  claim-smith-5-slope claim-smith-5-tangent claim-smith-5-above claim-smith-5-theorem
  claim-smith-5-unique on-poor-land-there-can-be-none smith-dulac-code smith-dulac
  claim-smith-6-divergence claim-smith-6-crest claim-smith-6-theorem try-it
notebooks/cari/theory: >
  reading-stability-off-two-curves the-model the-isoclines
  table-1-the-predator-isocline-of-each-model cari-table-1 claim-cari-table-1-rma
  claim-cari-table-1-bazykin claim-cari-table-1-territory the-criterion
  figure-1-where-the-arc-comes-from cari-figure-1-code cari-figure-1 the-criterion-at-work
  the-formulas-of-2-checked claim-cari-2-formula-h claim-cari-2-formula-top
  claim-cari-2-formula-slope claim-cari-2-formula-H claim-cari-2-bound claim-cari-2-condition try-it
notebooks/cari/bazykin: >
  bazykin-s-model the-model figure-2-the-four-bifurcations cari-figure-2-code cari-figure-2
  claim-cari-3.1-arc-left claim-cari-3.1-arc-right claim-cari-3.1-arc-degree
  claim-cari-3.1-hopf-left claim-cari-3.1-hopf-right claim-cari-3.1-fold-cubic
  claim-cari-3.1-fold-x1 claim-cari-3.1-fold-x2 claim-cari-3.1-fold-m1 claim-cari-3.1-fold-m2
  the-regimes-in-one-picture cari-bazykin-diagram-code cari-bazykin-diagram claim-cari-3.1-regime-0
  claim-cari-3.1-regime-1 claim-cari-3.1-regime-1-cycle claim-cari-3.1-regime-2
  claim-cari-3.1-regime-3 claim-cari-3.1-regime-4 figure-4-reading-stability-off-the-isoclines
  cari-figure-4-code cari-figure-4 claim-cari-figure-4-1 claim-cari-figure-4-2 claim-cari-figure-4-3
  claim-cari-figure-4-4 figure-5-what-the-orbits-do cari-figure-5-code cari-figure-5
  claim-cari-figure-5-1-kind claim-cari-figure-5-1-x1 claim-cari-figure-5-2-kind
  claim-cari-figure-5-2-x1 claim-cari-figure-5-2-cycle claim-cari-figure-5-3-kind
  claim-cari-figure-5-3-x1 claim-cari-figure-5-3-x2 claim-cari-figure-5-3-x3
  claim-cari-figure-5-3-basins claim-cari-figure-5-4-kind claim-cari-figure-5-4-x1 try-it
notebooks/cari/territory: >
  the-variable-territory-model the-model figure-3-the-two-hopf-points cari-figure-3-code
  cari-figure-3 claim-cari-3.2-arc-left claim-cari-3.2-arc-right claim-cari-3.2-arc-degree
  claim-cari-3.2-hopf-left claim-cari-3.2-hopf-right the-regimes-in-one-picture
  cari-territory-diagram-code cari-territory-diagram claim-cari-3.2-regime-0 claim-cari-3.2-regime-1
  claim-cari-3.2-regime-1-cycle claim-cari-3.2-regime-2 figure-6-before-on-and-beyond-the-arc
  cari-figure-6-code cari-figure-6 claim-cari-figure-6-1 claim-cari-figure-6-2 claim-cari-figure-6-3
  figure-7-what-the-orbits-do cari-figure-7-code cari-figure-7 claim-cari-figure-7-1-kind
  claim-cari-figure-7-1-x1 claim-cari-figure-7-2-kind claim-cari-figure-7-2-x1
  claim-cari-figure-7-2-cycle claim-cari-figure-7-3-kind claim-cari-figure-7-3-x1 try-it
notebooks/thesis/classical: >
  gause-s-model-and-the-classical-rule the-model claim-thesis-2-centre claim-thesis-2.1-capacity
  figure-2-1-three-ways-to-be-full thesis-figure-2-1-code thesis-figure-2-1
  table-2-1-functional-responses thesis-table-2-1 claim-thesis-table-2.1-prey
  claim-thesis-table-2.1-ratio claim-thesis-table-2.1-predator claim-thesis-2.2-ratio
  the-classical-rule claim-thesis-2.3-types claim-thesis-2.3-boundary-saddles
  claim-thesis-2.3-boundary-extinct claim-thesis-2.3-rho rosenzweig-and-macarthur-s-model
  claim-thesis-2.4-x1 claim-thesis-2.4-h claim-thesis-2.4-top claim-thesis-2.4-rho
  figure-2-2-either-side-of-the-top thesis-figure-2-2-code thesis-figure-2-2
  claim-thesis-figure-2.2-a claim-thesis-figure-2.2-a-cycle claim-thesis-figure-2.2-b try-it
notebooks/thesis/general: >
  a-death-rate-that-varies the-model table-3-1-five-death-rates thesis-table-3-1
  claim-thesis-table-3.1-rma claim-thesis-table-3.1-hsu claim-thesis-table-3.1-bazykin
  claim-thesis-table-3.1-cf claim-thesis-table-3.1-vt claim-thesis-3.3-mortality
  figure-3-1-the-isoclines thesis-figure-3-1-code thesis-figure-3-1 the-criterion
  claim-thesis-3.5-local-start claim-thesis-3.5-local-slope claim-thesis-3.5-local-existence
  claim-thesis-3.5-local-boundary claim-thesis-3.5-local-jacobian claim-thesis-3.5-local-determinant
  claim-thesis-3.5-local-trace claim-thesis-3.5-local-prime claim-thesis-3.5-local-rising
  claim-thesis-3.5-local-criterion the-hopf-bifurcation claim-thesis-3.5-hopf-rotation
  claim-thesis-3.5-hopf-f claim-thesis-3.5-hopf-g claim-thesis-3.5-hopf-a1 claim-thesis-3.5-hopf-a2
  claim-thesis-3.5-hopf-a3 claim-thesis-3.5-hopf-a4 claim-thesis-3.5-hopf-rho
  claim-thesis-3.5-hopf-sides rho-gives-the-size-of-the-cycle general-cycle-size-code
  general-cycle-size figure-3-2-when-every-orbit-settles thesis-figure-3-2-code thesis-figure-3-2
  claim-thesis-figure-3.2-rule claim-thesis-3.5-lyapunov-first claim-thesis-3.5-lyapunov-second
  claim-thesis-3.5-lyapunov-mean claim-thesis-3.5-lyapunov-flat when-there-is-no-cycle
  claim-thesis-3.5-dulac-power claim-thesis-3.5-dulac-slope claim-thesis-3.5-dulac-plain
  claim-thesis-3.5-dulac-condition try-it
notebooks/thesis/rosenzweig_macarthur: >
  rosenzweig-and-macarthur-s-model the-model table-4-1-the-predator-isocline-of-each-model
  thesis-table-4-1 claim-thesis-table-4.1-rma claim-thesis-table-4.1-hsu
  claim-thesis-table-4.1-bazykin claim-thesis-table-4.1-cf claim-thesis-table-4.1-vt
  claim-thesis-4-existence table-4-2-the-function-g-of-each-model thesis-table-4-2
  claim-thesis-table-4.2-rma claim-thesis-table-4.2-hsu claim-thesis-table-4.2-bazykin
  claim-thesis-table-4.2-cf claim-thesis-table-4.2-vt figure-4-1-the-arc thesis-figure-4-1-code
  thesis-figure-4-1 claim-thesis-figure-4.1-left claim-thesis-figure-4.1-right the-hopf-bifurcation
  claim-thesis-4.1-rho claim-thesis-4.1-b0 claim-thesis-4.1-tanh table-4-3-the-regimes
  thesis-table-4-3 claim-thesis-table-4.3-below claim-thesis-table-4.3-hopf
  claim-thesis-table-4.3-kind claim-thesis-table-4.3-rho claim-thesis-table-4.3-above
  rosenzweig-macarthur-diagram-code rosenzweig-macarthur-diagram figure-4-2-stable-and-globally-so
  thesis-figure-4-2-code thesis-figure-4-2 claim-thesis-figure-4.2-trend
  claim-thesis-figure-4.2-theorem explore is-there-always-just-one-arc cavani-farkas-two-arcs-code
  cavani-farkas-two-arcs claim-thesis-4-arc-H claim-thesis-4-arc-hump claim-thesis-4-arc-fixed
  claim-thesis-4-arc-limit claim-thesis-4-arc-cubics claim-thesis-4-arc-sextic try-it
notebooks/thesis/hsu: >
  hsu-s-model the-model table-4-4-the-parameters thesis-table-4-4 the-hopf-bifurcation
  claim-thesis-4.2-hopf-rho claim-thesis-4.2-hopf-b0 claim-thesis-4.2-hopf-proof
  claim-thesis-4.2-hopf-sign claim-thesis-4.2-hopf-bend figure-4-3-the-arc thesis-figure-4-3-code
  thesis-figure-4-3 claim-thesis-figure-4.3-left claim-thesis-figure-4.3-right
  claim-thesis-4.2-isocline-quadratic claim-thesis-4.2-isocline-root table-4-5-the-regimes
  thesis-table-4-5 claim-thesis-table-4.5-below claim-thesis-table-4.5-hopf
  claim-thesis-table-4.5-kind claim-thesis-table-4.5-rho claim-thesis-table-4.5-above
  hsu-diagram-code hsu-diagram figure-4-4-either-side-of-the-hopf-point thesis-figure-4-4-code
  thesis-figure-4-4 claim-thesis-figure-4.4-a-kind claim-thesis-figure-4.4-a-cycle
  claim-thesis-figure-4.4-a-separatrix claim-thesis-figure-4.4-b-kind
  claim-thesis-figure-4.4-b-cycle claim-thesis-figure-4.4-b-separatrix figure-4-5-no-cycle-is-hiding
  thesis-figure-4-5-code thesis-figure-4-5 claim-thesis-figure-4.5-trend
  claim-thesis-figure-4.5-theorem explore try-it
notebooks/thesis/bazykin: >
  bazykin-s-model-loops-and-folds-of-cycles the-model the-hopf-point-in-closed-form
  claim-thesis-4.3-formula-arc claim-thesis-4.3-formula-degree claim-thesis-4.3-formula-rho
  claim-thesis-4.3-proof-det claim-thesis-4.3-proof-trace claim-thesis-4.3-proof-omega
  claim-thesis-4.3-proof-b0 claim-thesis-4.3-proof-b1 claim-thesis-4.3-proof-b2
  claim-thesis-4.3-proof-rho claim-thesis-4.3-form-equilibrium claim-thesis-4.3-form-parameters
  claim-thesis-4.3-form-hopf claim-thesis-4.3-form-rho table-4-6-the-two-parameter-sets
  thesis-table-4-6 figure-4-6-the-arc thesis-figure-4-6-code thesis-figure-4-6
  claim-thesis-4.3-first-arc-x-left claim-thesis-4.3-first-arc-x-right
  claim-thesis-4.3-first-arc-m-left claim-thesis-4.3-first-arc-m-right
  claim-thesis-4.3-first-arc-zero claim-thesis-4.3-first-tangency claim-thesis-4.3-first-abscissa-1
  claim-thesis-4.3-first-abscissa-2 table-4-7-the-regimes-of-the-first-set thesis-table-4-7
  claim-thesis-table-4.7-regime-0 claim-thesis-table-4.7-fold-1 claim-thesis-table-4.7-regime-1
  claim-thesis-table-4.7-hopf-1-m claim-thesis-table-4.7-hopf-1-kind
  claim-thesis-table-4.7-hopf-1-rho claim-thesis-table-4.7-regime-2 claim-thesis-table-4.7-fold-2
  claim-thesis-table-4.7-regime-last claim-thesis-table-4.7-cycle thesis-bazykin-first-diagram-code
  thesis-bazykin-first-diagram figure-4-7-from-one-cycle-to-two-to-one-to-none
  thesis-figure-4-7-code thesis-figure-4-7 claim-thesis-figure-4.7-a-equilibria
  claim-thesis-figure-4.7-a-cycles claim-thesis-figure-4.7-a-axis
  claim-thesis-figure-4.7-b-equilibria claim-thesis-figure-4.7-b-cycles
  claim-thesis-figure-4.7-b-axis claim-thesis-figure-4.7-b-unstable claim-thesis-figure-4.7-b-stable
  claim-thesis-figure-4.7-d-equilibria claim-thesis-figure-4.7-d-cycles
  claim-thesis-figure-4.7-d-axis claim-thesis-figure-4.7-d-unstable claim-thesis-figure-4.7-d-stable
  claim-thesis-figure-4.7-e-cycles claim-thesis-figure-4.7-e-unstable
  claim-thesis-figure-4.7-e-stable claim-thesis-figure-4.7-f-cycles
  claim-thesis-figure-4.7-f-unstable claim-thesis-figure-4.7-j-cycles
  claim-thesis-figure-4.7-l-cycles the-two-loops-close-up thesis-bazykin-loops-code
  thesis-bazykin-loops claim-thesis-4.3-first-global-growth claim-thesis-4.3-first-global-small
  claim-thesis-4.3-first-global-small-cycle claim-thesis-4.3-first-global-big
  claim-thesis-4.3-first-global-big-cycle explore-the-first-set
  table-4-8-the-regimes-of-the-second-set thesis-table-4-8 claim-thesis-4.3-second-arc-x-left
  claim-thesis-4.3-second-arc-x-right claim-thesis-4.3-second-arc-m-left
  claim-thesis-4.3-second-arc-m-right claim-thesis-table-4.8-regime-0
  claim-thesis-table-4.8-hopf-1-m claim-thesis-table-4.8-hopf-1-kind
  claim-thesis-table-4.8-hopf-1-rho claim-thesis-table-4.8-regime-last claim-thesis-table-4.8-cycle
  thesis-bazykin-second-diagram-code thesis-bazykin-second-diagram figure-4-8-two-cycles-meet
  thesis-figure-4-8-code thesis-figure-4-8 claim-thesis-figure-4.8-a-equilibria
  claim-thesis-figure-4.8-a-cycles claim-thesis-figure-4.8-a-axis
  claim-thesis-figure-4.8-b-equilibria claim-thesis-figure-4.8-b-cycles
  claim-thesis-figure-4.8-b-axis claim-thesis-figure-4.8-d-cycles
  claim-thesis-figure-4.8-f-equilibria claim-thesis-figure-4.8-f-axis
  claim-thesis-4.3-second-global-growth claim-thesis-4.3-second-global-fold
  why-a-simulation-may-see-a-cycle-there thesis-bazykin-ghost-code thesis-bazykin-ghost
  explore-the-second-set try-it
notebooks/thesis/cavani_farkas: >
  the-cavani-farkas-model the-model the-hopf-point-in-closed-form claim-thesis-4.4-formula-arc
  claim-thesis-4.4-formula-degree claim-thesis-4.4-formula-rho claim-thesis-4.4-proof-det
  claim-thesis-4.4-proof-trace claim-thesis-4.4-proof-slopes claim-thesis-4.4-proof-omega
  claim-thesis-4.4-proof-b0 claim-thesis-4.4-proof-b1 claim-thesis-4.4-proof-b2
  claim-thesis-4.4-proof-rho table-4-11-the-two-parameter-sets thesis-table-4-11 figure-4-9-the-arc
  thesis-figure-4-9-code thesis-figure-4-9 claim-thesis-4.4-first-arc-x-left
  claim-thesis-4.4-first-arc-x-right claim-thesis-4.4-first-arc-m-left
  claim-thesis-4.4-first-arc-m-right claim-thesis-4.4-first-arc-saddle
  claim-thesis-4.4-first-abscissa-1 claim-thesis-4.4-first-abscissa-2
  table-4-9-the-regimes-of-the-first-set thesis-table-4-9 claim-thesis-table-4.9-regime-0
  claim-thesis-table-4.9-fold-1 claim-thesis-table-4.9-regime-1 claim-thesis-table-4.9-hopf-1-m
  claim-thesis-table-4.9-hopf-1-kind claim-thesis-table-4.9-hopf-1-rho
  claim-thesis-table-4.9-regime-2 claim-thesis-table-4.9-fold-2 claim-thesis-table-4.9-regime-last
  thesis-cavani-farkas-first-diagram-code thesis-cavani-farkas-first-diagram
  figure-4-10-a-cycle-runs-into-a-saddle thesis-figure-4-10-code thesis-figure-4-10
  claim-thesis-figure-4.10-a-equilibria claim-thesis-figure-4.10-a-axis
  claim-thesis-figure-4.10-b-equilibria claim-thesis-figure-4.10-b-axis
  claim-thesis-figure-4.10-b-unstable claim-thesis-figure-4.10-c-equilibria
  claim-thesis-figure-4.10-c-cycles claim-thesis-figure-4.10-c-axis
  claim-thesis-figure-4.10-c-unstable claim-thesis-figure-4.10-d-cycles
  claim-thesis-figure-4.10-f-cycles claim-thesis-figure-4.10-h-equilibria
  claim-thesis-figure-4.10-h-axis claim-thesis-4.4-first-global-growth
  claim-thesis-4.4-first-global-loop claim-thesis-4.4-first-global-loop-cycle explore-the-first-set
  table-4-10-the-regimes-of-the-second-set thesis-table-4-10 claim-thesis-4.4-second-arc
  claim-thesis-4.4-second-abscissa-1 claim-thesis-4.4-second-abscissa-2
  claim-thesis-table-4.10-regime-0 claim-thesis-table-4.10-hopf-1-m
  claim-thesis-table-4.10-hopf-1-kind claim-thesis-table-4.10-hopf-1-rho
  claim-thesis-table-4.10-regime-1 claim-thesis-table-4.10-hopf-2-m
  claim-thesis-table-4.10-hopf-2-kind claim-thesis-table-4.10-hopf-2-rho
  claim-thesis-table-4.10-regime-last claim-thesis-table-4.10-cycle
  thesis-cavani-farkas-second-diagram-code thesis-cavani-farkas-second-diagram
  figure-4-11-an-arc-that-moves thesis-figure-4-11-code thesis-figure-4-11
  claim-thesis-figure-4.11-a-equilibria claim-thesis-figure-4.11-a-axis
  claim-thesis-figure-4.11-c-equilibria claim-thesis-figure-4.11-c-cycles
  claim-thesis-figure-4.11-c-axis claim-thesis-figure-4.11-d-equilibria
  claim-thesis-figure-4.11-d-axis explore-the-second-set try-it
notebooks/thesis/territory: >
  the-variable-territory-model the-model the-hopf-point-in-closed-form claim-thesis-4.5-formula-arc
  claim-thesis-4.5-formula-degree claim-thesis-4.5-formula-rho claim-thesis-4.5-proof-det
  claim-thesis-4.5-proof-trace claim-thesis-4.5-proof-slopes claim-thesis-4.5-proof-omega
  claim-thesis-4.5-proof-b0 claim-thesis-4.5-proof-b1 claim-thesis-4.5-proof-b2
  claim-thesis-4.5-proof-rho table-4-14-the-two-parameter-sets thesis-table-4-14 figure-4-12-the-arc
  thesis-figure-4-12-code thesis-figure-4-12 claim-thesis-4.5-first-arc-x-left
  claim-thesis-4.5-first-arc-x-right claim-thesis-4.5-first-arc-m-left
  claim-thesis-4.5-first-arc-m-right table-4-12-the-regimes-of-the-first-set thesis-table-4-12
  claim-thesis-table-4.12-regime-0 claim-thesis-table-4.12-hopf-1-m
  claim-thesis-table-4.12-hopf-1-kind claim-thesis-table-4.12-hopf-1-rho
  claim-thesis-table-4.12-regime-1 claim-thesis-table-4.12-hopf-2-m
  claim-thesis-table-4.12-hopf-2-kind claim-thesis-table-4.12-hopf-2-rho
  claim-thesis-table-4.12-regime-last claim-thesis-table-4.12-cycle
  thesis-territory-first-diagram-code thesis-territory-first-diagram
  figure-4-13-before-on-and-after-the-arc thesis-figure-4-13-code thesis-figure-4-13
  claim-thesis-figure-4.13-a-equilibria claim-thesis-figure-4.13-a-axis
  claim-thesis-figure-4.13-c-equilibria claim-thesis-figure-4.13-c-cycles
  claim-thesis-figure-4.13-c-axis claim-thesis-figure-4.13-d-equilibria
  claim-thesis-figure-4.13-d-cycles claim-thesis-figure-4.13-d-axis explore-the-first-set
  table-4-13-the-regimes-of-the-second-set thesis-table-4-13 claim-thesis-4.5-second-arc-x-left
  claim-thesis-4.5-second-arc-x-right claim-thesis-4.5-second-arc-m-left
  claim-thesis-4.5-second-arc-m-right claim-thesis-table-4.13-regime-0
  claim-thesis-table-4.13-fold-1 claim-thesis-table-4.13-regime-1 claim-thesis-table-4.13-fold-2
  claim-thesis-table-4.13-regime-2 claim-thesis-table-4.13-hopf-1-m
  claim-thesis-table-4.13-hopf-1-kind claim-thesis-table-4.13-hopf-1-rho
  claim-thesis-table-4.13-regime-last claim-thesis-table-4.13-cycle
  thesis-territory-second-diagram-code thesis-territory-second-diagram
  figure-4-14-a-large-cycle-vanishes thesis-figure-4-14-code thesis-figure-4-14
  claim-thesis-figure-4.14-a-equilibria claim-thesis-figure-4.14-a-cycles
  claim-thesis-figure-4.14-a-axis claim-thesis-figure-4.14-b-equilibria
  claim-thesis-figure-4.14-b-cycles claim-thesis-figure-4.14-b-axis
  claim-thesis-figure-4.14-b-unstable claim-thesis-figure-4.14-b-stable
  claim-thesis-figure-4.14-c-equilibria claim-thesis-figure-4.14-d-equilibria
  claim-thesis-figure-4.14-d-cycles claim-thesis-figure-4.14-e-cycles
  claim-thesis-figure-4.14-f-equilibria claim-thesis-figure-4.14-f-axis
  claim-thesis-4.5-second-global-growth claim-thesis-4.5-second-global-fold
  the-fold-of-cycles-close-up thesis-territory-fold-code thesis-territory-fold
  explore-the-second-set try-it
notebooks/thesis/slow_fast: >
  fast-prey-slow-predator the-model figure-5-1-where-the-prey-settles thesis-figure-5-1-code
  thesis-figure-5-1 claim-thesis-5.1-slow-axis claim-thesis-5.1-slow-branch
  claim-thesis-5.1-slow-proposition-1 claim-thesis-5.1-slow-proposition-2 figure-5-2-the-arc-grows
  thesis-figure-5-2-code thesis-figure-5-2 claim-thesis-5.1-threshold-determinant
  claim-thesis-5.1-threshold-trace claim-thesis-5.1-threshold-formula
  claim-thesis-5.1-threshold-value claim-thesis-figure-5.2-arc-left
  claim-thesis-figure-5.2-arc-right claim-thesis-figure-5.2-above claim-thesis-figure-5.2-below
  claim-thesis-figure-5.2-birth thesis-slow-fast-diagram-code thesis-slow-fast-diagram
  figure-5-3-the-singular-cycle thesis-figure-5-3-code thesis-figure-5-3
  claim-thesis-figure-5.3-corners claim-thesis-figure-5.3-entry claim-thesis-figure-5.3-exit
  claim-thesis-5.1-exit-relation claim-thesis-5.1-exit-integrand claim-thesis-5.1-exit-side
  real-cycles-converge-to-it thesis-slow-fast-convergence-code thesis-slow-fast-convergence explore
  figure-5-4-a-constant-death-rate thesis-figure-5-4-code thesis-figure-5-4
  claim-thesis-figure-5.4-equilibrium claim-thesis-figure-5.4-cycle
  claim-thesis-figure-5.4-equivalent figure-5-5-ratio-dependence claim-thesis-5.1-ratio-prey
  claim-thesis-5.1-ratio-shape claim-thesis-5.1-ratio-predator claim-thesis-5.1-ratio-origin
  thesis-figure-5-5-code thesis-figure-5-5 claim-thesis-figure-5.5-a-equilibrium
  claim-thesis-figure-5.5-b-equilibrium claim-thesis-figure-5.5-b-cycle
  claim-thesis-figure-5.5-c-cycle claim-thesis-figure-5.5-c-extinction how-the-cycle-ends
  thesis-slow-fast-comparison-code thesis-slow-fast-comparison claim-thesis-conclusion-territory
  claim-thesis-conclusion-ratio-cycles claim-thesis-conclusion-ratio-birth
  claim-thesis-conclusion-ratio-guess try-it
notebooks/thesis/enrichment: >
  the-paradox-of-enrichment the-models figure-5-6-the-paradox thesis-figure-5-6-code
  thesis-figure-5-6 claim-thesis-figure-5.6-poor claim-thesis-figure-5.6-response
  claim-thesis-figure-5.6-rich claim-thesis-figure-5.6-cycle claim-thesis-figure-5.6-birth
  claim-thesis-figure-5.6-axes thesis-enrichment-rma-diagram-code thesis-enrichment-rma-diagram
  figure-5-7-variable-territory thesis-figure-5-7-code thesis-figure-5-7
  claim-thesis-figure-5.7-response claim-thesis-figure-5.7-stable claim-thesis-figure-5.7-isocline
  thesis-enrichment-territory-diagram-code thesis-enrichment-territory-diagram
  figure-5-8-ratio-dependence thesis-figure-5-8-code thesis-figure-5-8
  claim-thesis-figure-5.8-response claim-thesis-figure-5.8-stable claim-thesis-figure-5.8-isocline
  thesis-enrichment-ratio-diagram-code thesis-enrichment-ratio-diagram try-it
notebooks/ivanov/model: >
  nonlinear-birth-and-death-rates the-model figure-7-the-two-rates ivanov-figure-7-code
  ivanov-figure-7 figure-1-what-a-predator-gains ivanov-figure-1-code ivanov-figure-1
  claim-ivanov-inflections-one claim-ivanov-inflections-three figures-2-and-3-counting-equilibria
  ivanov-figure-2-code ivanov-figure-2 ivanov-figure-3-code ivanov-figure-3 claim-ivanov-count-3
  claim-ivanov-count-4-a claim-ivanov-count-4-i claim-ivanov-count-4-ii-left
  claim-ivanov-count-4-ii-right claim-ivanov-count-4-iii claim-ivanov-count-transcritical
  figure-11-four-crossings ivanov-figure-11-code ivanov-figure-11 what-carries-over-from-the-thesis
  claim-ivanov-local-isocline claim-ivanov-local-peak claim-ivanov-local-origin
  claim-ivanov-local-capacity claim-ivanov-local-determinant claim-ivanov-local-trace
  claim-ivanov-local-hopf claim-ivanov-local-speed claim-ivanov-local-eigenvector
  figure-4-is-a-stable-equilibrium-globally-stable ivanov-figure-4-code ivanov-figure-4
  ivanov-two-cycles-code ivanov-two-cycles claim-ivanov-global-bound claim-ivanov-global-lyapunov
  claim-ivanov-global-third claim-ivanov-global-hopf claim-ivanov-global-theorem-3
  claim-ivanov-global-theorem-4 proposition-9-a-bogdanov-takens-point ivanov-bogdanov-takens-code
  ivanov-bogdanov-takens claim-ivanov-cusp-point claim-ivanov-cusp-xx claim-ivanov-cusp-xy
  claim-ivanov-cusp-predator claim-ivanov-cusp-yy claim-ivanov-cusp-a1 claim-ivanov-cusp-a2
  the-model-with-linear-rates ivanov-tang-xiao-code ivanov-tang-xiao claim-ivanov-linear-most
  claim-ivanov-linear-1 claim-ivanov-linear-2 claim-ivanov-linear-3 claim-ivanov-linear-4
  claim-ivanov-linear-5 try-it
notebooks/ivanov/examples: >
  eleven-examples-and-their-basins drawing-a-basin figure-8-the-prey-win ivanov-figure-8-code
  ivanov-figure-8 claim-ivanov-example-1-tangency claim-ivanov-example-1-slope
  claim-ivanov-example-1-kinds claim-ivanov-example-1-attractors figure-9-one-positive-equilibrium
  ivanov-figure-9-code ivanov-figure-9 claim-ivanov-example-2-trace claim-ivanov-example-2-kinds
  claim-ivanov-example-2-attractors claim-ivanov-example-3-tangency claim-ivanov-example-3-slope
  claim-ivanov-example-3-trace claim-ivanov-example-3-kinds claim-ivanov-example-3-attractors
  figure-10-two-positive-equilibria ivanov-figure-10-code ivanov-figure-10
  claim-ivanov-example-4-peak claim-ivanov-example-4-22-x1 claim-ivanov-example-4-22-y1
  claim-ivanov-example-4-22-x2 claim-ivanov-example-4-22-y2 claim-ivanov-example-4-22-kinds
  claim-ivanov-example-4-22-attractors claim-ivanov-example-4-22-basins-2
  claim-ivanov-example-5-31-kinds claim-ivanov-example-5-31-basins-2
  claim-ivanov-example-5-32-attractors claim-ivanov-mended-4-22-x1 claim-ivanov-mended-4-22-y1
  claim-ivanov-mended-4-22-x2 claim-ivanov-mended-4-22-y2 claim-ivanov-mended-4-22-kinds
  claim-ivanov-mended-4-22-attractors claim-ivanov-mended-4-22-basins-2
  claim-ivanov-mended-5-31-kinds claim-ivanov-mended-5-31-basins-2
  claim-ivanov-mended-5-32-attractors figures-5-and-6-how-the-proofs-see-it ivanov-figure-5-code
  ivanov-figure-5 ivanov-figure-6-code ivanov-figure-6 claim-ivanov-figure-6-a
  claim-ivanov-figure-6-b figures-12-and-13-two-ways-to-live-together ivanov-figure-12-code
  ivanov-figure-12 claim-ivanov-example-6-x1 claim-ivanov-example-6-y1 claim-ivanov-example-6-x3
  claim-ivanov-example-6-y3 claim-ivanov-example-6-kinds claim-ivanov-example-6-attractors
  claim-ivanov-example-6-basins-2 ivanov-figure-13-code ivanov-figure-13 claim-ivanov-example-7-x1
  claim-ivanov-example-7-y1 claim-ivanov-example-7-x2 claim-ivanov-example-7-y2
  claim-ivanov-example-7-x3 claim-ivanov-example-7-y3 claim-ivanov-example-7-x4
  claim-ivanov-example-7-y4 claim-ivanov-example-7-kinds claim-ivanov-example-7-attractors
  claim-ivanov-example-7-basins-2 claim-ivanov-example-7-basins-4
  figure-14-a-cycle-beside-an-equilibrium ivanov-figure-14-code ivanov-figure-14
  claim-ivanov-example-8-kinds claim-ivanov-example-8-attractors claim-ivanov-example-8-basins-4
  claim-ivanov-later-8-kinds claim-ivanov-later-8-attractors claim-ivanov-later-8-cycle
  figure-15-the-cycle-is-gone ivanov-figure-15-code ivanov-figure-15 claim-ivanov-example-9-kinds
  claim-ivanov-example-9-attractors claim-ivanov-example-9-basins-4
  figure-16-a-large-cycle-and-then-none ivanov-figure-16-code ivanov-figure-16
  claim-ivanov-example-10-kinds claim-ivanov-example-10-attractors claim-ivanov-example-10-basins-4
  claim-ivanov-example-10-cycle claim-ivanov-example-11-kinds claim-ivanov-example-11-attractors
  examples-611-in-one-diagram ivanov-diagram-code ivanov-diagram ivanov-between-code ivanov-between
  claim-ivanov-three-1-attractors claim-ivanov-three-2-attractors claim-ivanov-three-2-cycle
  claim-ivanov-three-3-attractors claim-ivanov-three-4-attractors claim-ivanov-three-4-cycle
  figures-17-and-18-a-shock-that-lasts ivanov-figure-17-code ivanov-figure-17 ivanov-figure-18-code
  ivanov-figure-18 claim-ivanov-figure-17-shock claim-ivanov-figure-18-shock try-it
book/gallery: >
  figures-and-tables figures tables every-table
book/errata: >
  errata what-changes-a-conclusion slips-of-print-and-smaller-points erratum-smith-2-clock
  erratum-cari-2-bound erratum-cari-2-condition erratum-cari-3.1-fold-x1 erratum-cari-3.1-regime-4
  erratum-cari-figure-5-1-x1 erratum-cari-figure-5-4-kind erratum-cari-3.2-regime-2
  erratum-cari-figure-6-2 erratum-cari-figure-7-2-kind erratum-cari-figure-7-2-x1
  erratum-cari-figure-7-2-cycle erratum-thesis-3.5-local-prime erratum-thesis-figure-3.2-rule
  erratum-thesis-3.5-lyapunov-second erratum-thesis-3.5-lyapunov-mean
  erratum-thesis-3.5-lyapunov-flat erratum-thesis-4-existence erratum-thesis-4-arc-sextic
  erratum-thesis-4.2-hopf-proof erratum-thesis-4.2-isocline-root erratum-thesis-4.3-form-rho
  erratum-thesis-4.3-first-global-big-cycle erratum-thesis-figure-4.8-b-cycles
  erratum-thesis-figure-4.8-b-axis erratum-thesis-figure-4.8-d-cycles
  erratum-thesis-4.3-second-global-fold erratum-thesis-4.4-formula-rho erratum-thesis-4.4-proof-b0
  erratum-thesis-4.4-proof-rho erratum-thesis-table-4.10-hopf-1-rho
  erratum-thesis-table-4.10-hopf-2-rho erratum-thesis-table-4.13-hopf-1-rho
  erratum-thesis-figure-4.14-d-cycles erratum-thesis-figure-4.14-f-equilibria
  erratum-thesis-figure-4.14-f-axis erratum-thesis-4.5-second-global-fold
  erratum-thesis-5.1-exit-side erratum-thesis-5.1-ratio-shape
  erratum-thesis-figure-5.5-b-equilibrium erratum-thesis-figure-5.5-b-cycle
  erratum-thesis-conclusion-ratio-guess erratum-ivanov-global-hopf erratum-ivanov-global-theorem-3
  erratum-ivanov-global-theorem-4 erratum-ivanov-cusp-a1 erratum-ivanov-cusp-a2
  erratum-ivanov-example-2-trace erratum-ivanov-example-3-trace erratum-ivanov-example-4-22-x1
  erratum-ivanov-example-4-22-y1 erratum-ivanov-example-4-22-x2 erratum-ivanov-example-4-22-y2
  erratum-ivanov-example-4-22-kinds erratum-ivanov-example-4-22-attractors
  erratum-ivanov-example-4-22-basins-2 erratum-ivanov-example-5-31-basins-2
  erratum-ivanov-mended-4-22-x2 erratum-ivanov-example-7-y1 erratum-ivanov-example-7-y2
  erratum-ivanov-example-7-y3 erratum-ivanov-example-8-kinds erratum-ivanov-example-8-attractors
book/claims: >
  all-claims every-claim
book/glossary: >
  glossary ecology term-Population term-Interaction-between-species
  term-Competition-within-a-species term-Carrying-capacity term-Functional-response
  term-Disappearance-rate term-RMA-CF-VT-AG term-Paradox-of-enrichment phase-portraits term-Orbit
  term-Isocline term-Equilibrium term-Saddle-node-focus term-Stable term-Arc term-Separatrix
  term-Limit-cycle term-Centre bifurcations term-Bifurcation term-Transcritical-bifurcation
  term-Fold term-Hopf-bifurcation term-First-Lyapunov-coefficient term-Fold-of-cycles
  term-Homoclinic-loop term-Heteroclinic-loop tools-of-proof term-Lyapunov-function
  term-Poincare-Bendixson-theorem term-Dulac-s-criterion term-Slow-fast-system
  term-Tikhonov-s-theorem term-Relaxation-oscillation term-Canard
book/sources: >
  sources-and-method the-four-texts how-a-figure-is-redrawn how-a-claim-is-judged
notebooks/guide/own_model: >
  your-own-model write-it-down does-the-theory-apply equilibria-and-the-arc cycles
  own-model-portrait-code own-model-portrait vary-a-parameter own-model-diagram-code
  own-model-diagram the-same-from-a-file when-it-refuses try-it
book/commands: >
  commands gause-verify gause-figure gause-analyse model-files expressions files-as-people-save-them
  limits exit-status
book/reference: >
  reference gause models at-one-set-of-parameters as-parameters-vary results errors gause-models
  gause-theorems gause-slowfast gause-plot gause-published accuracy-and-limits
  and-other-tools-lyapunov-coefficients
book/speed: >
  speed beside-auto-07p method other-targets
notebooks/beyond/atlas: >
  an-atlas-of-three-models how-to-read-an-atlas eleven-portraits atlas-portraits-code
  atlas-portraits bazykin-s-model atlas-bazykin-code atlas-bazykin atlas-bazykin-tip-code
  atlas-bazykin-tip the-variable-territory-model atlas-territory-code atlas-territory
  the-cavani-farkas-model atlas-cavani-farkas-code atlas-cavani-farkas the-plainer-examples
  atlas-others-code atlas-others try-it
notebooks/beyond/enrichment: >
  when-is-the-paradox-of-enrichment-lifted the-models mortality-a-formula-for-the-hopf-curve
  interference-a-condition-both-ways the-map beyond-enrichment-map-code beyond-enrichment-map
  below-the-critical-strength a-stable-equilibrium-is-not-the-whole-story try-it
notebooks/beyond/ratio_dependence: >
  how-the-arditi-ginzburg-cycle-dies the-model two-ends-two-signatures blowing-up-the-origin
  beyond-ratio-blow-up-code beyond-ratio-blow-up the-period-predicted beyond-ratio-period-code
  beyond-ratio-period try-it
