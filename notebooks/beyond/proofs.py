# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown] was=["the-models"]
# # Proofs
#
# *These results are ours, not the authors'. They are proofs by computer.*
#
# Elsewhere in this book, a {term}`cycle <Limit cycle>` is something that an integrator found, by
# following the equations in small steps. That is good evidence, but an integrator only estimates
# its error. An erratum says that an author is wrong, and deserves more. Here every error is bounded.
#
# We teach one proof of each kind, and [list the rest](#proof-list). `gause verify --prove` runs them
# all again. They need the extra `[proofs]`, which brings the Arb library's
# {term}`ball arithmetic <Interval arithmetic>`. A *ball* is a midpoint and a radius, and an operation
# on balls gives a ball that holds every possible result, rounding included. Each decimal enters as the
# fraction that it stands for.
#
# (proof-equilibria)=
# ## Every equilibrium
#
# `gause.prove` takes any model, and nothing else. Here is Bazykin's, as in
# [the paper's Figure 5(3)](#cari-figure-5). Each bracket holds the true value, and is rounded outwards.

# %%
import gause
from gause import plot, prove
from gause.published import caption, cari, ivanov, thesis

three = cari.BAZYKIN.at(m=0.119)
prove.equilibria(three)

# %% fold="The prover's inner parts, for the pictures below"
from fractions import Fraction

import numpy as np

from gause._prover import absence, algebra, cycles, equilibria, loops
from gause._prover.exact import System
from gause.published import _evidence
from gause.published._proofs.proof import LINE_1, LINE_2

AXES = {"xlabel": "prey $x$", "ylabel": "predator $y$"}

# %% mystnb={"figure": {"name": "beyond-proof-boxes"}}
figure, (whole, near) = plot.panels(["The quadrant", "Near the saddle"], aspect=0.75)
whole.set(xscale="log", yscale="log", xlim=(0.01, 100), ylim=(0.01, 10), **AXES)
near.set(xlim=(1, 2), ylim=(0.32, 0.45), xlabel="prey $x$")
boxes = np.exp(np.clip(equilibria.cells(System.of(three)), -9, 9))
edges = np.hstack([[[*xs, *xs[::-1], np.nan], [*np.repeat(ys, 2), np.nan]] for xs, ys in boxes])
edges = np.insert(edges, range(4, edges.shape[1], 5), edges[:, ::5], axis=1)
for ax in (whole, near):
    ax.plot(*edges, color="0.55", lw=0.4, label="box")
    plot.isoclines(three, ax)
    plot.equilibria(three, ax)
plot.legend(figure, columns=6)

# %% tags=["caption"]
caption(
    """**The boxes of that proof** (ours). The outermost reach to the axes and to infinity. They are
    small only where the two isoclines run close together.""",
    alt="""The quadrant is cut into boxes, which are large far from the isoclines and small along
    them. A close view shows the finest boxes round the saddle.""",
)

# %% [markdown]
# The prover cuts the whole quadrant into boxes, and discards each one on which $\dot x$ or $\dot y$
# has a sign. To a small box that is left it applies one step of {term}`Newton's method`, made with
# every {term}`Jacobian matrix` of the box at once. If the step ends strictly inside the box, the box
# holds exactly one {term}`equilibrium`; if it ends outside, none. Bounds on the {term}`trace` and
# the {term}`determinant` then give its kind. To prove an erratum, the bounds must exclude every
# number that could be rounded, or cut off, to the print.

# %% [markdown] was=["proof-two-arcs", "two-arcs-in-fractions"]
# (proof-rho)=
# ## The sign of ρ, in fractions
#
# Each point $(x, h(x))$ of the prey {term}`isocline` is an equilibrium for one value of the death
# rate $m$. Along it, $m$, the trace and the determinant are quotients of polynomials in $x$. So is the
# {term}`coefficient <First Lyapunov coefficient>` $\rho$ of thesis (3.32), because the odd powers of
# its square root cancel. Sturm's theorem counts the zeros of the trace by exact division alone, and
# each is trapped between two fractions $10^{-30}$ apart. It is a
# {term}`Hopf point <Hopf bifurcation>` if the determinant is positive there, and the trace passes
# through zero at some speed. Folds are found likewise.
#
# [Our Cavani-Farkas example](#cavani-farkas-two-arcs) has four Hopf points, where the thesis allows
# two. The paper's are all {term}`supercritical`, with $\rho < 0$; those of Table 4.6 that have
# $m > 0$ are {term}`subcritical`, as the thesis says.

# %% tags=["hide-input"]
twice = gause.models.cavani_farkas(r=0.25, K=1000, a=10, c=4, e=0.9, alpha=0.88, m=0.1)
examples = {
    "Two arcs": twice,
    "Paper, Bazykin": cari.BAZYKIN,
    "Paper, variable territory": cari.VARIABLE_TERRITORY,
    "Table 4.6, line 1": LINE_1,
    "Table 4.6, line 2": LINE_2,
}
gause.Table(
    {"example": name, "m": str(point.value), "ρ": f"{point.rho:5}"}
    for name, model in examples.items()
    for point in algebra.hopf_points(System.of(model, free="m"), repr(model.params["K"]))
    if point.value.sign > 0
)

# %% [markdown]
# (proof-cycles)=
# ## From three orbits to two cycles
#
# We never try to follow a cycle. We trap it. Take a level segment that the flow crosses upwards, the
# *section*, and follow an {term}`orbit` from a point of it until it returns. The orbit and the *gap*
# between its two ends make a closed curve, a *fence*. No orbit can cross another, so the flow passes
# a fence only through its gap, and only one way. Here are three fences in a model of Ivanov and
# Dimitrova, whose returns drift left, right and left.

# %% mystnb={"figure": {"name": "beyond-proof-rings"}}
against = ivanov.AGAINST_THEOREM_3
fences = [cycles.fence(System.of(against), start, "2.4") for start in ("6.5", 5, "3.7")]
figure, (whole, near) = plot.panels(["The rings", "Near the section"], aspect=0.75)
whole.set(xlim=(-0.2, 7.2), ylim=(0.3, 4.9), **AXES)
near.set(xlim=(3.1, 7.1), ylim=(2.1, 2.7), xlabel="prey $x$")
enters, leaves, *_ = plot.TINTS
shades = {"the flow only enters": enters, "the flow only leaves": leaves, "_inside": "white"}
for ax in (whole, near):
    for (_, path), (label, shade) in zip(fences, shades.items(), strict=True):
        fence = np.exp(path).T
        ax.fill(*fence, color=shade, lw=0, label=label)
        ax.plot(*fence, color="k", lw=0.7, label="fence")
        ax.plot(*fence[:, 0], "ko", ms=3.5, zorder=5, label="start")
        ax.plot(*fence[:, -1], "k^", ms=4.5, mfc="white", mew=0.7, zorder=5, label="return")
    ax.plot([3.2, 7], [2.4, 2.4], color=plot.ORANGE, lw=1.5, zorder=4.5, label="section")
    plot.cycles(against, ax)
plot.equilibria(against, whole)
plot.legend(figure, columns=5)

# %% tags=["caption"]
drifts = ", ".join(f"${drift:4}$" for drift, _ in fences[::-1])
caption(
    rf"""**Three fences and two rings** (ours), in [our first case](#ivanov-two-cycles) against
    Theorem 3. From the inside out, the returns are proved to drift by {drifts}. The cycles are drawn
    by the ordinary integrator.""",
    alt="""Three orbits, followed with every error bounded, trap two cycles between them. The
    orbits start on a level segment and return to it. The ring between the first two holds an
    unstable cycle, and the ring between the last two a stable one. A close view shows each
    orbit's start and return.""",
)

# %% [markdown]
# If every start between two fences returns too, the drift is continuous, and it changes sign. Where it
# is zero the orbit closes. `prove.cycles` puts its two fences as little as $2 \times 10^{-9}$ apart,
# round the place where the ordinary search saw a cycle, and follows all the starts between them at
# once. Their times of return enclose the period. A poor guess can only make the proof fail.

# %%
gause.Table({"stable": c.stable, "period": f"{c.period:7}"} for c in prove.cycles(against))

# %% [markdown]
# (proof-method)=
# ### Following an orbit with no doubt
#
# Write the equations for $\ln x$ and $\ln y$ as $\dot z = f(z)$, and number the starts by $s$, from
# $-1$ to 1. The prover keeps a polynomial $z(s)$, and a small rectangle that holds its error. A step
# of length $\tau$ has three parts.
#
# 1. **Box in the path.** Find a box $B$ such that the starts, moved by $[0, \tau]\,f(B)$, lie
#    strictly inside $B$. Then no solution is fast enough to reach its edge within the step.
# 2. **Move the polynomial.** The equations give the Taylor coefficients $c_k$ of a solution, one
#    after another. By Lagrange's form of the remainder, its value after the step lies in
#    $z + \sum_{k<n} c_k(z)\,\tau^k + c_n(B)\,\tau^n$. The last coefficient is taken over all of $B$,
#    so it is a bound and not an estimate. Powers of $s$ that are cut off are bounded too.
# 3. **Carry the rectangle.** The difference of two solutions obeys a linear equation, whose matrix
#    lies within the bounds on the Jacobian. The rectangle turns with the flow, as in Lohner's method,
#    so it does not swell merely because it is turned.
#
# If a check fails, the step is halved. Where a rate changes its formula, the prover first checks
# exactly that the two formulas meet. It crosses the join by a very short step with $n = 1$, bounded by
# both. Last, it checks that an orbit is far from its start during the middle third of its time. So
# that time is one period, and no multiple of one.

# %% [markdown]
# (proof-ivanov-cycles)=
# ### Theorems 3 and 4 of Ivanov and Dimitrova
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
# **The conclusions fail.** `prove.equilibria` shows that the first case has one positive equilibrium,
# which is stable, and that the second has a saddle besides. `prove.cycles` shows that each has two
# cycles, and an orbit on a cycle never approaches an equilibrium. The indices of the equilibria inside
# a cycle sum to 1, so in the second case the cycles surround the stable one alone. The separatrix
# cannot cross them, so they lie on its side.

# %% [markdown] was=["proof-bazykin-cycles", "two-cycles-in-bazykins-model", "two-cycles-in-bazykin-s-model"]
# (proof-absence)=
# ## No cycle anywhere
#
# [Thesis Figure 4.8(d)](#thesis-figure-4-8) shows two cycles at $m = 1.2636$. We say that there is
# none, and that is a statement about the whole quadrant. A cycle would surround the one equilibrium,
# so it would cross any path from there to the outside. We build a path that no cycle can cross, from
# four kinds of piece.
#
# 1. **A trapping region.** Beyond a certain $x$ the prey always falls, so no cycle has its greatest
#    $x$ there.
# 2. **Fences.** A cycle that came through a gap could never come back. Each fence starts in the last
#    one's gap.
# 3. **Bands.** Near the fold an orbit hardly drifts, and hundreds of fences would be needed. Instead
#    we follow a whole stretch of the section at once, and show that no point of it returns to itself.
# 4. **The last fence** is an ellipse that the flow only enters. Inside it the divergence is negative,
#    and so Bendixson's test leaves no room for a cycle.

# %% mystnb={"figure": {"name": "beyond-proof-fences"}}
beyond = LINE_2.at(m=1.2636)
why = absence.no_cycle(System.of(beyond))
(last,), edge = why.ellipses, np.exp(why.edges[0].edge)
centre = float(last.point.x.low)
figure, (whole, along) = plot.panels(["The fences", "Along the section"], aspect=0.75)
whole.set(xlim=(0, 1.15 * edge), ylim=(0.2, 1.5), **AXES)
whole.axvspan(edge, 2 * edge, color=leaves, lw=0, label="the prey only falls")
for path in why.walk.points:
    whole.plot(*np.exp(path).T, color="k", lw=0.5, label="fence")
rim = np.exp(min(min(ends) for ends in why.walk.bands + why.walk.gaps)) - centre
pieces = {"ellipse": [(0, rim)], "band": np.exp(why.walk.bands) - centre}
pieces |= {"gap": np.exp(why.walk.gaps) - centre}
colours = (plot.BLUE, plot.GREEN, plot.ORANGE)
for row, (label, colour) in enumerate(zip(pieces, colours, strict=True)):
    for ends in pieces[label]:
        whole.plot(np.add(ends, centre), [1, 1], color=colour, lw=2, zorder=4, label=label)
        along.plot(np.maximum(ends, 1e-6), [row, row], "|-", color=colour, lw=2, ms=9, label=label)
along.set(xscale="log", xlim=(3e-6, 3), ylim=(-0.6, 2.6), xlabel="distance from the equilibrium")
along.set_yticks(range(3), list(pieces))
plot.equilibria(beyond, whole)
plot.legend(figure, columns=6)

# %% tags=["caption"]
caption(
    f"""**No cycle at $m = 1.2636$** (ours), in line 2 of Table 4.6. Between them, {len(why.walk.gaps)}
    gaps, {len(why.walk.bands)} bands and the ellipse cover the section from the first fence to the
    equilibrium.""",
    alt="""An orbit comes from the region where the prey only falls, and winds inwards. The gaps of its
    fences, some longer bands and a tiny ellipse cover the line from there to the equilibrium, with
    nothing left out.""",
)

# %% [markdown]
# The same proof places a {term}`fold of cycles`: there are two cycles at $m = 1.263325$, and none at
# $4/3 - 0.07 = 1.26333\ldots$, so they end in between.
#
# `prove.no_cycle` first tries Dulac's test on the whole quadrant, and then tries all this. With several
# equilibria, it joins each that is no {term}`saddle` to the outside.

# %%
prove.no_cycle(three)

# %% [markdown]
# (proof-loops)=
# ## A loop
#
# A {term}`separatrix` leaves its saddle inside a narrow cone, whose sides the flow crosses only
# inwards. So it passes through the cone's mouth, and from there the prover can follow it. We follow
# one separatrix forwards and one backwards, each to its first meeting with a section. If they get
# there for every $m$ in a range, the gap between them is continuous. If it changes sign, they meet.

# %% mystnb={"figure": {"name": "beyond-proof-loop"}}
section = loops.Section(level="1.02", span=("0.8", "1.2"), sense=-1)
branches = {1: loops.Branch((0.6, 0.8), (-1, 0), 1e-6), -1: loops.Branch((0.6, 0.8), (1, 0), 1e-4)}
values = ("0.2519", "0.2524")
figure, (whole, *near) = plot.panels(["Both", *(f"$m$ = {m}" for m in values)], aspect=0.95)
whole.set(xlim=(-0.05, 2.4), ylim=(0.05, 1.15), **AXES)
styles = {1: {"color": plot.MAGENTA, "label": "leaves the saddle"}}
styles[-1] = {"color": plot.GREEN, "ls": "--", "label": "arrives at it"}
for m, ax in zip(values, near, strict=True):
    ax.set(xlim=(1.0, 1.08), ylim=(1.012, 1.028), xlabel="prey $x$")
    for way, branch in branches.items():
        _, path = loops.separatrix(System.of(LINE_1, m=m), branch, section, way)
        for each in (whole, ax):
            each.plot(*np.exp(path).T, lw=1.2, **styles[way])
            each.plot([0.8, 1.2], [1.02, 1.02], color=plot.ORANGE, lw=1, zorder=1, label="section")
plot.equilibria(LINE_1.at(m=Fraction(values[0])), whole)
plot.legend(figure, columns=6)

# %% tags=["caption"]
caption(
    r"""**The gap changes sign** (ours), for the big loop of [thesis Figure 4.7](#thesis-figure-4-7).
    The proof itself takes two values of $m$ that are $4 \times 10^{-11}$ apart.""",
    alt="""One separatrix leaves a saddle, goes round a large loop, and comes to a section near the one
    that arrives at the saddle. Two close views show it landing on one side at a lower death rate, and
    on the other side at a higher one.""",
)

# %% [markdown]
# (proof-list)=
# ## All that is proved
#
# These tables, the [errata](../../book/errata.md) and the captions read one record, which only the
# proofs write. The book's tests run every proof again, and hold the record against them.

# %% fold="The proofs of errata" tags=["hide-input"]
record = _evidence.record()
gause.Table(
    {"claims": ", ".join(entry["claims"]), "proved": entry["words"]}
    for entry in record.values()
    if entry["claims"]
)

# %% fold="The cycles of the portraits" tags=["hide-input"]
gause.Table(
    {"figure": name.removeprefix("cycles-"), "proved": entry["words"]}
    for name, entry in sorted(record.items())
    if entry["kind"] == "cycles"
)

# %% [markdown]
# (proof-limits)=
# ## What is not proved
#
# - That a portrait has *no more* cycles than those that are proved.
# - The {term}`relaxation <Relaxation oscillation>` cycle of [thesis Figure 5.4](#thesis-figure-5-4).
#   It is so stiff that one turn would take the prover more than the 20,000 steps that it allows.
# - That [the Arditi-Ginzburg cycle](ratio_dependence.py) ends in its loop. The loop is proved to exist,
#   but to rule out a fold of cycles would need a count of them at every $\varepsilon$ nearby.
# - The fold of cycles beside the big loop of Figure 4.7, which we only infer.
#
# A proof by computer also trusts its tools: here Arb, SymPy's algebra, and the prover's own code.
# The tests hold the prover against solutions known in closed form, and offer it false statements,
# such as a cycle just past its fold, which it must refuse.

# %% [markdown]
# ## Try it

# %% [markdown] tags=["exercise"]
# The cycles of Figure 4.8 meet between $m = 1.263327$ and 1.263328. Prove that both are still there at
# $m = 1.263327$. Why can neither `prove.cycles` nor `prove.no_cycle` succeed at the fold itself?

# %% tags=["solution"]
close = prove.cycles(thesis.BAZYKIN_2.at(m=1.263327))
gause.Table({"stable": c.stable, "period": f"{c.period:5}"} for c in close)

# %% [markdown] tags=["solution"]
# At the fold the two cycles have merged into one, and the drift touches zero without changing sign.
# So no two fences trap that cycle, and no band can pass over it.
