# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Proofs
#
# *These results are ours, not the authors'. They are proofs by computer, made afresh each time
# that this page is built.*
#
# Elsewhere in this book, a {term}`cycle <Limit cycle>` is something that an integrator found, by
# following the equations in small steps. That is good evidence, but an integrator only estimates
# its error. Here every error is bounded, and we prove four things.
#
# 1. The Cavani-Farkas model [can have two arcs](#proof-two-arcs), and four
#    {term}`Hopf points <Hopf bifurcation>`, at which oscillations start or stop.
# 2. [The Hopf points](#proof-rho) of the CARI paper's two examples are all {term}`supercritical`,
#    and the two that the thesis reports for its Table 4.6 are {term}`subcritical`.
# 3. Line 2 of that table has [at least two cycles](#proof-bazykin-cycles) at $m = 1.2633$.
# 4. Theorems 3 and 4 of Ivanov and Dimitrova [have counter-examples](#proof-ivanov-cycles).
#
# The first two need only fractions. The others need
# {term}`ball arithmetic <Interval arithmetic>`, which comes from the Arb
# library: outside the book's own environment, run `pip install python-flint` first. The prover, in
# `gause/_prover`, takes a model's equations and none of the library's numerical methods. It returns
# what it has proved, or raises `NotProved`.
#
# ## The models
#
# In each model the prey $x$ and the predators $y$ obey
#
# $$
# \begin{aligned}
# \dot x &= rx\left(1 - \frac{x}{K}\right) - \frac{axy}{c + x}, \\
# \dot y &= (q - d)\,y.
# \end{aligned}
# $$
#
# Rare prey multiply at the rate $r$, and $K$ is their {term}`carrying capacity`. A predator eats at
# most at the rate $a$, and half as fast when $x = c$. In the CARI paper and the thesis, its birth rate
# is $q = eax/(c + x)$, where $e$ is an efficiency. Its death rate $d$ is a constant $m$ plus a term for
# crowding, of strength $\alpha$: $\alpha y$ for Bazykin, $\alpha y/(1 + y)$ for Cavani and Farkas, and
# $\alpha y/(\delta + x)$ for a variable territory. [Ivanov and Dimitrova](../ivanov/model.py) write $b$
# for $c$. Their birth rate steps up, and their death rate steps down, as a predator eats more.
#
# (proof-two-arcs)=
# ## Two arcs, in fractions
#
# The prey is steady on a curve $y = h(x)$, its {term}`isocline`. An {term}`arc` is a stretch of
# that curve on which no {term}`equilibrium` can be {term}`stable`. The thesis allows one arc. With
# two, a rising mortality can unsettle the {term}`populations <Population>`, calm them, and then
# unsettle them again.
#
# A computer stores 0.88 as a nearby binary number. So the prover first rewrites the model with
# each decimal as the fraction that it stands for. Here is
# [our Cavani-Farkas example](#cavani-farkas-two-arcs), with $m$ left free.

# %%
from fractions import Fraction

import numpy as np
import sympy as sp

import gause
from gause import _prover as prover
from gause import plot
from gause.published import caption, cari, ivanov, thesis

model = gause.models.cavani_farkas(r=0.25, K=1000, a=10, c=4, e=0.9, alpha=0.88, m=0.1)
twice = prover.System.of(model, free="m")
twice

# %% [markdown]
# Each point $(x, h(x))$ of the prey isocline is an equilibrium for one value of $m$. The arcs are
# where the {term}`trace` of its {term}`Jacobian matrix` is positive, so that small swings grow.
# That trace is a quotient of polynomials in $x$, whose denominator does not vanish between 0 and
# $K$. Five values, which can be checked by hand, show that the trace changes sign four times.

# %%
x, y = sp.symbols("x y", real=True)
trace = prover.trace(twice)
gause.Table({"x": n, "trace": f"${sp.latex(trace.subs(x, n))}$"} for n in (1, 10, 50, 100, 400))

# %% [markdown]
# Sturm's theorem counts the real roots of a polynomial in an interval, by exact division alone.
# Here the count is four, so there are exactly two arcs. Each bracket on this page holds the true
# value, and is rounded outwards for print.

# %%
gause.Table({"left end": left, "right end": right} for left, right in prover.arcs(twice, K=1000))

# %% [markdown]
# (proof-rho)=
# ## The sign of ρ, in fractions
#
# The end of an arc is a Hopf point if the {term}`determinant` is positive there, and the trace
# passes through zero at a speed other than zero as $m$ moves. Small cycles are born there. The
# {term}`coefficient <First Lyapunov coefficient>` $\rho$, from thesis (3.32), says whether they are
# stable ($\rho < 0$, supercritical) or unstable ($\rho > 0$, subcritical).
#
# The formula for $\rho$ contains the square root of the determinant, but the odd powers of that
# root cancel. So $m$, the determinant, the speed and $\rho$ are all quotients of polynomials in
# $x$. The prover traps each end between two fractions $10^{-30}$ apart, and bounds the four
# quotients between them. If the bounds on the determinant, the speed or $\rho$ include zero, the
# prover gives up.
#
# Thesis Table 4.6 gives Bazykin's model in four other parameters, $M$, $N$, $P$ and $Q$. Equation
# (4.19) turns them into ours, and we apply it in fractions too.


# %%
def table_4_6(M: Fraction, P: Fraction) -> dict[str, Fraction]:
    N, Q = Fraction(2), Fraction(1, 5)
    a, e = (M - N) * (Q + 1), (P + 1 / N) / (M - N)
    return {"r": M, "K": M / N, "a": a, "c": Q, "e": e, "alpha": 1 / N}


line_1 = table_4_6(M=5 - Fraction("0.03"), P=Fraction(1, 4))
line_2 = table_4_6(M=5 - Fraction("0.0015"), P=Fraction(4, 3) - Fraction("0.07"))
examples = {
    "Paper, Bazykin": (cari.BAZYKIN, {"K": 5}),
    "Paper, variable territory": (cari.VARIABLE_TERRITORY, {"K": 5}),
    "Table 4.6, line 1": (thesis.BAZYKIN_1, line_1),
    "Table 4.6, line 2": (thesis.BAZYKIN_2, line_2),
    "Two arcs": (model, {"K": 1000}),
}
gause.Table(
    {"example": name, "m": point.value, "ρ": f"{point.rho:5}"}
    for name, (example, exact) in examples.items()
    for point in prover.hopf_points(prover.System.of(example, free="m", **exact), exact["K"])
)

# %% [markdown]
# These are all the Hopf points, for any $m$. In each line of Table 4.6 the first has a negative
# $m$, and so no meaning for a predator. The second is subcritical, as the thesis says. In our own
# example all four ends of the arcs are Hopf points, with positive $m$.
#
# (proof-method)=
# ## Following an orbit with no doubt
#
# Fractions cannot follow an {term}`orbit`. A *ball* can: it is a midpoint and a radius, and stands
# for every number within that radius. An operation on balls returns a ball that holds every
# possible result, rounding included. Write the two equations as $\dot z = f(z)$, with $z = (x, y)$.
# One evaluation of $f$ on a pair of balls then bounds $f$ over a whole box.
#
# The prover keeps a small disc, with centre $z$, that holds the true solution. A step of length $\tau$
# has three parts.
#
# 1. **Box in the path.** Find a box $B$ such that $z + [0, \tau]\,f(B)$ lies strictly inside $B$.
#    Then the solution from $z$ is too slow to reach the edge of $B$ within the step.
# 2. **Move the centre.** The differential equation gives the Taylor coefficients $c_k(z)$ of that
#    solution, one after another. By Lagrange's form of the remainder, its value after the step lies
#    in
#
#    $$
#    z + \sum_{k=1}^{n-1} c_k(z)\,\tau^k + c_n(B)\,\tau^n.
#    $$
#
#    The last coefficient is taken over all of $B$, so it is a bound and not an estimate. The order
#    $n$ rises, up to 24, until the last term is known to within $10^{-22}$.
# 3. **Widen the disc.** By Grönwall's inequality, two solutions part by a factor of at most
#    $e^{\mu\tau}$, where $\mu$ bounds the rate at which the flow stretches distances. The prover
#    gets $\mu$ from the eigenvalues of the Jacobian's symmetric part, on a box a little larger than
#    $B$. Multiply the radius by this factor, check that the disc cannot have left the larger box,
#    and add the width from part 2.
#
# If a check fails, the step is halved. The rates of Ivanov and Dimitrova change formula at certain
# values of $x$, where the higher derivatives do not exist. The prover checks exactly that the
# formulas meet there. While $B$ touches such a join, the prover takes $n = 1$, and bounds $f$ and
# the Jacobian by both formulas. That forces a few very short steps, and loses no rigour.

# %% [markdown] fold="A trial on a known solution"
# As a trial, $\dot x = -y$, $\dot y = x$ from $(1, 0)$ should give $\cos t$ and $\sin t$.

# %% fold="A trial on a known solution"
ends = prover.solve(prover.System(-y, x), start=(1, 0), duration=10)
gause.Table(
    {"": f"${sp.latex(true)}$", "true value": true.evalf(18), "proved to lie in": f"{end:15}"}
    for true, end in zip((sp.cos(10), sp.sin(10)), ends, strict=True)
)

# %% [markdown]
# ## From three orbits to two cycles
#
# We never try to follow a cycle. We trap it. Take a level segment, the *section*, and check that
# $\dot y > 0$ all along it, so that the flow crosses it upwards. Follow an orbit from a point of
# the section to its first return, checking that each step on the way misses the section. The orbit
# and the *gap* between its two ends make a closed curve, a *fence*.
#
# No orbit can cross another, so the flow passes a fence only through its gap, and only one way:
# towards the side on which the returning orbit goes on. Now take three fences, whose returns drift
# left, right and left. The figure shows them in a model of Ivanov and Dimitrova, to which we shall
# come back. In the right panel, compare each dot, where an orbit starts, with the triangle where it
# returns. The flow can only leave the inner ring, and can only enter the outer one.

# %%
first = prover.System.of(ivanov.AGAINST_THEOREM_3)
rings = prover.cycles(first, height="2.4", span=("3.2", 7), starts=["3.7", 5, "6.5"])

# %% mystnb={"figure": {"name": "beyond-proof-rings"}}
figure, (whole, near) = plot.panels(["The rings", "Near the section"], aspect=0.85)
whole.set(xlim=(-0.2, 7.2), ylim=(0.3, 4.9), xlabel="prey $x$", ylabel="predator $y$")
near.set(xlim=(3.1, 7.1), ylim=(2.1, 2.7), xlabel="prey $x$")
enters, leaves, *_ = plot.TINTS
shades = {"the flow only enters": enters, "the flow only leaves": leaves, "_inside": "white"}
for ax in (whole, near):
    for turn, (label, shade) in zip(rings.turns[::-1], shades.items(), strict=True):
        fence = np.transpose(turn.points)
        ax.fill(*fence, color=shade, lw=0, label=label)
        ax.plot(*fence, color="k", lw=0.7, label="fence")
        ax.plot(*fence[:, 0], "ko", ms=3.5, zorder=5, label="start")
        ax.plot(*fence[:, -1], "k^", ms=4.5, mfc="white", mew=0.7, zorder=5, label="first return")
    ax.plot([3.2, 7], [2.4, 2.4], color=plot.ORANGE, lw=1.5, zorder=4.5, label="section")
    plot.cycles(ivanov.AGAINST_THEOREM_3, ax)
plot.equilibria(ivanov.AGAINST_THEOREM_3, whole)
plot.name_equilibria(ivanov.AGAINST_THEOREM_3, whole, ["$E$"])
plot.legend(figure, columns=5)

# %% tags=["caption"]
caption(
    r"""**Three fences and two rings** (ours), in the model of Ivanov and Dimitrova with
    $r = 3$, $K = 9.6$, $a = 6$, $b = 4$, $\eta = 0.01$, and the first set of rates with
    $D_2 = 0.2$. [The chapter on their model](../ivanov/model.py) explains these. The fences are
    the proof's own. The cycles are drawn by the ordinary integrator.""",
    alt="""Three orbits, followed with every error bounded, trap two cycles between them. The
    orbits start on a level segment and return to it. The ring between the first two holds an
    unstable cycle, and the ring between the last two a stable one. A close view shows each
    orbit's start and return.""",
)

# %% [markdown]
# The prover makes two more checks. First, the three gaps do not overlap. Second, a box that holds
# the section and all three fences holds exactly one equilibrium, $E$. To show this the prover cuts
# the box into smaller ones, discards those on which $\dot x$ or $\dot y$ cannot vanish, and applies
# Newton's test to the speck that is left. That test says: if a step of {term}`Newton's method`,
# made with every Jacobian of a box, ends inside that box, then the box holds exactly one
# equilibrium. The rest is geometry.
#
# 1. **The fences do not meet.** Two orbits that met would have the same first return.
# 2. **They are nested, with $E$ inside them all.** The inside of a fence traps the flow, forwards
#    or backwards in time, so it holds an equilibrium, and $E$ is the only one to hand. The section
#    joins the middle fence to each of the others, so they bound two rings. Neither ring holds an
#    equilibrium.
# 3. **Each ring holds a cycle.** Where two neighbouring returns drift towards each other, the flow
#    enters their ring by both gaps and never leaves. By the {term}`Poincaré-Bendixson theorem`, a closed,
#    bounded region that traps an orbit and has no equilibrium holds a cycle. Where the returns drift
#    apart, the same holds with time reversed.
# 4. **The two cycles differ.** The rings share only the middle fence. A cycle that met it would
#    pass through its gap, and could never come back.
#
# Each cycle surrounds an equilibrium, which can only be $E$. The signs of the trace and the
# determinant on that speck say whether $E$ is stable.
#
# (proof-bazykin-cycles)=
# ## Two cycles in Bazykin's model
#
# [Thesis Figure 4.8](#thesis-figure-4-8) shows a stable equilibrium inside two cycles. They exist
# only in a very narrow range of $m$, and an orbit there moves so little in a turn that a simulation
# is easily misread. Take line 2 of Table 4.6, with $m = 1.2633$, and the section $y = 1$. We chose
# the three starts by looking at the computed cycles, but the proof does not depend on how they were
# chosen.


# %%
def drifts(rings: prover.Rings) -> gause.Table:
    return gause.Table(
        {"start": float(turn.start), "return − start": turn.drift} for turn in rings.turns
    )


section = {"height": 1, "span": ("1.05", "1.5"), "starts": ["1.1", "1.25", "1.4"]}
bazykin = prover.cycles(prover.System.of(thesis.BAZYKIN_2, m="1.2633", **line_2), **section)
drifts(bazykin)

# %% [markdown]
# The three returns drift left, right and left. So there are at least two cycles, and they surround
# this equilibrium.

# %% tags=["hide-input"]
gause.Table([vars(bazykin.equilibrium)])

# %% [markdown]
# The thesis prints $m = 1.2636$ for the two cycles. There the same attempt fails.

# %%
try:
    prover.cycles(prover.System.of(thesis.BAZYKIN_2, m="1.2636", **line_2), **section)
except prover.NotProved as failure:
    print(failure)

# %% [markdown]
# A failure proves nothing. That there is no cycle at $m = 1.2636$ remains numerical evidence.
#
# (proof-ivanov-cycles)=
# ## Theorems 3 and 4 of Ivanov and Dimitrova
#
# Theorem 3 says that a stable positive equilibrium, if it is the only one, attracts every positive
# orbit. Theorem 4 says that, beside a {term}`saddle`, such an equilibrium attracts every orbit on
# its own side of the saddle's stable {term}`separatrix`. We take
# [our two cases](#ivanov-two-cycles) as they stand, with Ivanov and Dimitrova's own rates of birth
# and death.
#
# **The hypotheses hold.** The rates are smooth steps, which meet the authors' hypotheses (B) on
# births and (D) on deaths. Hypothesis (E) asks that the net gain $\mathcal E$, which is births less
# deaths, have one inflection point or three. In both cases birth and death take their step
# together, so that on the step $\mathcal E$ is a constant minus a positive multiple of
# $\cos\varphi$. The angle $\varphi = k - l/(b + x)$, with constants $k$ and $l > 0$, rises from 0
# to $\pi$. So $\mathcal E''$ has the sign of $\cot\varphi - 2(b + x)/l$. That expression falls
# steadily from $+\infty$ to $-\infty$, and there is exactly one inflection point.
#
# **The equilibria are as the theorems ask.** A positive one lies on the parabola $y = h(x)$, so it
# has $x < K$ and, in both cases, $y < 3$. Newton's test finds every equilibrium in that box. Two of
# them are $(0, 0)$ and $(K, 0)$, and here are the others.

# %%
second = prover.System.of(ivanov.AGAINST_THEOREM_4)
gause.Table(
    {"against": name} | vars(point)
    for name, system, K in (("Theorem 3", first, "9.6"), ("Theorem 4", second, "8.2"))
    for point in prover.equilibria(system, (0, K), (0, 3))
    if not (point.y.holds(0) and (point.x.holds(0) or point.x.holds(K)))
)

# %% [markdown]
# **The conclusions fail.** The figure above is the first case, with the section $y = 2.4$.

# %%
drifts(rings)

# %% [markdown]
# So the one positive equilibrium is stable and lies inside two cycles, and the orbits on those
# cycles never approach it. That refutes Theorem 3. For the second case the section is $y = 2.25$.

# %%
beside = prover.cycles(second, height="2.25", span=("2.3", 6), starts=["2.4", "3.2", 5])
drifts(beside)

# %% tags=["hide-input"]
gause.Table([vars(beside.equilibrium)])

# %% [markdown]
# Two cycles surround the stable equilibrium, and not the saddle. The separatrix cannot cross them,
# so they lie on the equilibrium's side of it. That refutes Theorem 4.
#
# (proof-limits)=
# ## What is not proved
#
# We have proved that there are *at least* two cycles. That there are exactly two, that there are
# none at some other value, and where a {term}`fold of cycles` or a loop lies, all remain numerical
# evidence. So does [the end of the Arditi-Ginzburg cycle](ratio_dependence.py).
#
# A proof by computer also trusts its tools: here Arb, SymPy's algebra, and the prover's own code.
# The tests hold the prover against solutions known in closed form, and give it false statements,
# which it must fail to prove.

# %% [markdown]
# ## Try it

# %% [markdown] tags=["exercise"]
# The cycles of Figure 4.8 meet between $m = 1.263327$ and 1.263328. Prove that both are still there at
# $m = 1.263327$. Use `gause.cycles` to see where the middle start must go. Why will no choice of starts
# work at the fold itself?

# %% tags=["solution"]
close = gause.cycles(thesis.BAZYKIN_2.at(m=1.263327))
print("The cycles reach x =", *(f"{cycle.orbit.x.max():.2f}" for cycle in close))
system = prover.System.of(thesis.BAZYKIN_2, m="1.263327", **line_2)
drifts(prover.cycles(system, **section | {"starts": ["1.1", "1.24", "1.4"]}))

# %% [markdown] tags=["solution"]
# The middle start must lie between the two cycles, since only there does an orbit return further
# right. At the fold the cycles have merged. No orbit then drifts to the right, so the three fences
# cannot be had, though one cycle is still there.
