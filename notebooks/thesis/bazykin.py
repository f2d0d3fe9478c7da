# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Bazykin's model: homoclinic loops
#
# What changes when predators compete with each other? The community can then have two futures, a
# steady one and an oscillating one, and its past decides between them. Oscillations can also stop
# abruptly, at full size, when the death rate changes by a hair.
#
# The thesis (§4.3) shows two ways in which such a {term}`cycle <Limit cycle>` can end. In this
# chapter the cycle runs into a {term}`saddle`, a steady state that the community can come near but
# cannot stay in. That happens twice. The thesis places each event in a *bracket*, between two death
# rates that it simulated, and our calculation finds both inside their brackets. In
# [the next chapter](bazykin_fold.py) the cycle runs into another cycle.

# %% [markdown] was=["bazykin-s-model-loops-and-folds-of-cycles"]
# ## The model
#
# The prey $x$ and the predator $y$ obey
#
# $$
# \begin{aligned}
# \dot x &= rx\left(1 - \frac{x}{K}\right) - \frac{axy}{c + x}, \\
# \dot y &= \left(\frac{eax}{c + x} - m - \alpha y\right) y.
# \end{aligned}
# $$
#
# The prey multiplies at the rate $r$ when rare, and levels off at the {term}`carrying capacity`
# $K$. A predator eats at most $a$ prey in a unit of time, and half as many when the prey density is
# $c$. Each prey eaten yields $e$ predators. A lone predator dies at the rate $m$. So far this is
# [Rosenzweig and MacArthur's model](rosenzweig_macarthur.py). The new term $\alpha y$ is
# competition: each extra predator raises the death rate of all the others.
#
# Competition does two things. It bends the predator's {term}`isocline`, the curve on which the
# predator is steady. That curve can then cross the prey's isocline, a hump $y = h(x)$, three times,
# and each crossing is an {term}`equilibrium`. Competition also damps oscillations, with a strength
# $G = \alpha$. What drives oscillations is the prey's safety in numbers,
# [measured by $H$](#thesis-table-4-2). The {term}`arc` $\mathcal{A}$ is the part of the prey
# isocline on which $H \ge G$, and an equilibrium inside it is unstable.

# %%
import numpy as np
from matplotlib.axes import Axes

import gause
from gause import plot
from gause.published import compare, thesis

model = thesis.BAZYKIN_1

# %% [markdown]
# (thesis-table-4-6)=
# ## Table 4.6: the two parameter sets
#
# The thesis takes its parameters from Lu and Huang (its reference 43). They use four numbers $M$,
# $N$, $P$ and $Q$, arranged so that $(1, 1)$ is an equilibrium when $m = P$. The table gives these
# and the usual parameters that follow from them by (4.19). This chapter uses line 1, the first set,
# and varies only $m$.

# %% tags=["hide-input"]
gause.Table(
    {"figures": figures, **form, **{k: case.params[k] for k in "rKace"}, "α": 1 / form["N"]}
    for figures, form, case in [
        ("4.6, 4.7", thesis.BAZYKIN_1_MNPQ, model),
        ("4.8", thesis.BAZYKIN_2_MNPQ, thesis.BAZYKIN_2),
    ]
)

# %% [markdown]
# ## Figure 4.6: the arc
#
# In (a), $H$ is above $G$ from $x_L$, which is very near zero, to $x_R$. So in (b) the arc covers
# nearly all of the hump's rising side. The two isoclines run so close together there that we also
# draw the gap between them, in the third panel. The gap is zero three times. We call these
# equilibria $E_1^*$, $E_2^*$ and $E_3^*$, from left to right. The first two are on the arc, and the
# last zoom shows that $E_3^*$ is just off it. The names without a star are the thesis's: $E_1$ has
# no animals, and $E_2$ has prey alone.

# %% mystnb={"figure": {"name": "thesis-figure-4-6", "caption": "**Figure 4.6.** (a) $H$ and $G$. (b) The arc on the prey isocline. The predator isocline, at $m = 0.25$, and the other four panels are ours. Line 1 of Table 4.6: $r = 4.97$, $K = 2.485$, $a = 3.564$, $c = 0.2$, $e = 25/99$, $\\alpha = 0.5$."}, "image": {"alt": "In Bazykin's model the arc holds two of three equilibria, and just misses the third. H rises far above the level line G and falls back. The gap between the isoclines is zero three times. Zooms show both ends of the arc."}}
titles = ["(a) $H$ and $G$", "(b) The arc", "The gap in (b)"]
titles += ["(a) near $x_L$", "(b) near $x_L$", "(b) near $x_R$"]
figure, (graphs, whole, gap, foot, left, right) = plot.panels(titles, aspect=0.85)
(ends,), alpha = gause.arc(model), model.params["alpha"]
for ax, view in [(graphs, {"xlim": (0, 1.3)}), (foot, {"xlim": (0, 0.02), "ylim": (0, 1.5)})]:
    plot.trace_picture(model, ax, **view)
    for end, name in zip(ends, ("$x_L$", "$x_R$"), strict=True):
        plot.label(ax, (end, alpha), name)
for ax, xlim, ylim in [
    (whole, (-0.1, 2.6), (-0.03, 1.2)),
    (left, (0, 0.02), (0.27, 0.31)),
    (right, (0.98, 1.012), (0.996, 1.0025)),
]:
    plot.isocline_picture(model, ax, xlim=xlim, ylim=ylim)
    plot.name_arc(model, ax)
    plot.name_equilibria(model, ax, boundary=["$E_1$", "$E_2$"])
x = np.linspace(0.3, 1.15, 200)
h = gause.prey_isocline(model, x)
gap.plot(x, model.rhs(x, h)[1] / (alpha * h), color="k", lw=1, ls="-.")
gap.plot(x, 0 * x, color=plot.BLUE, lw=1)
gap.plot([x[0], ends[1]], [0, 0], color=plot.RED, lw=2.8, solid_capstyle="butt")
gap.set(xlim=(0.3, 1.15), ylim=(-0.012, 0.016), xlabel="prey $x$", ylabel="$y - h(x)$")
for i, e in enumerate((e for e in gause.equilibria(model) if e.positive), 1):
    gap.plot(e.x, 0, "|", color="k", ms=8)
    plot.label(gap, (e.x, 0), f"$E_{i}^*$")
for ax in (foot, left, right):
    ax.locator_params(nbins=3)
plot.legend(figure, columns=5)

# %%
compare("thesis-4.3-first-arc", "thesis-4.3-first-tangency", "thesis-4.3-first-abscissa")

# %% [markdown]
# (thesis-table-4-7)=
# ## Table 4.7: the regimes of the first set
#
# Now raise $m$ from zero, and list the {term}`regimes <Regime>`, the ranges of $m$ with one kind of
# behaviour. At first there is one *positive* equilibrium, with both species present. It is
# unstable, and the {term}`populations <Population>` swing round it on a big cycle. Then four kinds
# of change, or {term}`bifurcation`, follow.
#
# - At a {term}`fold`, the isoclines touch, and two equilibria appear or vanish together. While
#   there are three, the middle one is a saddle: it draws {term}`orbits <Orbit>` in along one
#   direction and sends them out along another.
# - At the {term}`Hopf bifurcation`, $E_3^*$ leaves the arc at $x_R$ and becomes {term}`stable`. The
#   {term}`first Lyapunov coefficient` $\rho$ is positive, so a small *unstable* cycle is born round
#   $E_3^*$. Such a bifurcation is {term}`subcritical`. There is none at $x_L$, which an equilibrium
#   would reach only at a negative $m$.
# - At a {term}`homoclinic loop`, a cycle touches the saddle and is gone. A *small* loop ends the
#   small cycle, and a *big* loop ends the big one. The isoclines cannot show a loop, so the printed
#   table leaves both out. We mark their rows †, and
#   [explain their saddle quantity below](#the-two-loops-close-up).
# - At the {term}`transcritical bifurcation`, the predator dies out.

# %% computes=["thesis-table-4.7", "thesis-4.3-first-global"]
diagram = gause.diagram(model, "m", (0, 1))
diagram

# %%
compare("thesis-table-4.7")

# %% [markdown]
# In this {term}`bifurcation diagram`, all but the last event crowd round $m = 0.25$. In the right
# panel, follow the S-shaped curve of equilibria, which turns at each fold. A shaded band shows how
# far the prey swings on a cycle. The narrow band that opens from the Hopf point is the unstable
# cycle. It grows until its lower edge meets the dotted saddle. The wide band, the big cycle, ends
# just afterwards.

# %% mystnb={"figure": {"name": "thesis-bazykin-first-diagram", "caption": "**Bifurcation diagram** (ours), for line 1 of Table 4.6. A band spans a cycle from its least to its greatest $x$. Upright lines mark the two loops."}, "image": {"alt": "A large stable cycle up to m near 0.25, then a stable equilibrium. The detail shows an S-shaped branch, and a small unstable cycle that grows until it touches the saddle."}}
figure, (whole, detail) = plot.panels(["All of it", "Near $m$ = 0.25"])
plot.diagram(diagram, whole, ylim=(-0.05, 2.6))
plot.diagram(diagram, detail, xlim=(0.2455, 0.2545), ylim=(-0.05, 2.6))
for i, m in enumerate((0.2512, 0.2485, 0.2485), 1):
    plot.label(detail, (m, gause.equilibria(model.at(m=m))[i].x), f"$E_{i}^*$")
plot.label(whole, (0.5, model.params["K"]), "$E_2$")
plot.legend(figure, columns=5)

# %% [markdown]
# ## Figure 4.7: from one cycle to two, to one, to none
#
# These {term}`phase portraits <Phase portrait>` walk through the table. The thin curves are
# {term}`separatrices <Separatrix>`, the orbits that leave a saddle (solid, and called unstable) or
# run into it (dashed, and called stable). Where there are two futures, a tint marks the
# {term}`basin` of each: the starts that lead to it.
#
# - In (a) to (c) no equilibrium attracts, and orbits settle on the big cycle.
# - In (d) and its zoom (g), $E_3^*$ is stable too. This is {term}`bistability`. The unstable cycle
#   is the edge of its basin, so a shock across that edge starts lasting oscillations.
# - From (e) to (f) the unstable cycle is lost. Follow the separatrix that leaves the saddle to the
#   right. In (h) that separatrix hugs the outside of the unstable cycle, drawn as a wide band, and
#   then escapes to the left. In (i) the separatrix is caught by $E_3^*$.
# - From (j) to (l) the big cycle is lost too, and almost every orbit ends at $E_3^*$.

# %% mystnb={"figure": {"name": "thesis-figure-4-7", "caption": "**Figure 4.7.** Phase portraits for line 1 of Table 4.6, with the parameters of Figure 4.6. The text does not say what (k) shows, nor which of (h) and (i) is which: these are inferred. The zooms leave out the isoclines, and their limits are chosen. Spirals are cut short."}, "image": {"alt": "Two cycles are lost in turn, each in a homoclinic loop, as the death rate m rises. Twelve phase portraits. A big stable cycle surrounds one equilibrium, then three. A small unstable cycle appears round the right one, grows and is lost at the saddle. Then the big cycle is lost."}}
NEAR = {"xlim": (0.3, 1.45), "ylim": (0.7, 1.06)}
panels = {
    "a": (0.24, None),
    "b": (0.2474, None),
    "c": (0.2474, {"xlim": (0.25, 1.2), "ylim": (0.62, 1.06)}),
    "d": (0.25, None),
    "e": (0.25167, None),
    "f": (0.25168, None),
    "g": (0.25, {"xlim": (0.6, 1.3), "ylim": (0.86, 1.05)}),
    "h": (0.25167, NEAR),
    "i": (0.25168, NEAR),
    "j": (0.25214, None),
    "k": (0.25214, NEAR),
    "l": (0.25215, None),
}


def close_up(here: gause.Model, ax: Axes) -> None:
    """An unstable cycle is a wide pale band, so that the separatrices show on top of it."""
    for cycle in gause.cycles(here):
        if cycle.stable:
            plot.cycles(here, ax, [cycle])
        else:
            band = {"color": plot.RED, "lw": 5, "alpha": 0.3, "zorder": 1}
            plot.orbit(cycle.orbit, ax, arrows=0, label="unstable cycle, in a zoom", **band)
    *leaving, from_left, from_right, _ = gause.separatrices(here, turns=3)
    for s in leaving:
        plot.orbit(s.orbit, ax, turns=2, color=plot.MAGENTA, lw=1.4, label="_")
    plot.separatrices(here, ax, [from_left, from_right], turns=1)
    plot.equilibria(here, ax)


titles = [f"({k}) $m$ = {m}" + ", zoom" * bool(view) for k, (m, view) in panels.items()]
figure, axes = plot.panels(titles, aspect=0.88)
for ax, (letter, (m, view)) in zip(axes, panels.items(), strict=True):
    here = model.at(m=m)
    if view:
        ax.set(**view)
        close_up(here, ax)
    else:
        plot.portrait(here, ax, turns=2, xlim=(-0.1, 2.6), ylim=(-0.03, 1.2))
    if letter in "defghijk":
        plot.basins(here, ax)
    if letter == "a":
        plot.name_arc(here, ax)
    plot.name_equilibria(here, ax, boundary=["$E_1$", "$E_2$"] if letter == "a" else ())
    place = ax.get_subplotspec()
    ax.set(xlabel="prey $x$" * place.is_last_row(), ylabel="predator $y$" * place.is_first_col())
plot.legend(figure)

# %%
compare(*(f"thesis-figure-4.7-{letter}" for letter in "abdefjl"))

# %% [markdown]
# ## The two loops, close up
#
# A homoclinic loop is a separatrix that leaves the saddle and comes back to it exactly. To catch
# one, keep only a leaving separatrix (solid) and an arriving one (dashed). The two run together for
# most of the way. Then, in each left panel, the solid curve turns off to the left of the dashed
# one. In each right panel it turns off to the right. At some $m$ between the two, the curves must
# coincide, and that is the loop.

# %% mystnb={"figure": {"name": "thesis-bazykin-loops", "caption": "**The separatrices change sides** (ours), at the ends of the two printed brackets. Above, the small loop. Below, the big loop: there the solid separatrix leaves to the left, goes round outside the frame and returns from the right."}, "image": {"alt": "Four panels. In each left one the unstable separatrix peels off to the left of the stable one; in each right one it peels off to the right and spirals in."}}
brackets = {0.25167: "small", 0.25168: "small", 0.25214: "big", 0.25215: "big"}
figure, axes = plot.panels([f"$m$ = {m}" for m in brackets], aspect=0.55)
for ax, (m, loop) in zip(axes, brackets.items(), strict=True):
    ax.set(xlim=(0.5, 1.4), ylim=(0.81, 1.05), xlabel="prey $x$", ylabel="predator $y$")
    to_left, to_right, _, from_right, _ = gause.separatrices(model.at(m=m), turns=3)
    leaving, turns = (to_right, 1) if loop == "small" else (to_left, 2)
    wide = {"color": plot.MAGENTA, "lw": 4.5, "alpha": 0.4, "label": "unstable separatrix"}
    plot.orbit(leaving.orbit, ax, 0, turns, **wide)
    plot.separatrices(model, ax, [from_right], 1)
    plot.equilibria(model.at(m=m), ax)
    plot.name_equilibria(model.at(m=m), ax)
    ax.label_outer()
plot.legend(figure)

# %% [markdown]
# Both printed brackets hold. But the big loop hides one more event. The {term}`saddle quantity` is
# the rate at which the saddle sends orbits out, less the rate at which it draws them in. Here that
# quantity is positive, so the loop repels, and a stable cycle cannot end in a loop that repels. So
# the loop must give off an unstable cycle, which then meets the stable one. The two events are too
# close in $m$ for our search to separate them.

# %%
compare("thesis-4.3-first-global")

# %% [markdown]
# ## Explore the first set
#
# Click the plane to start an orbit, and step through the regimes with the arrows beside $m$. To
# find the unstable cycle, press *Backwards* and start an orbit near $E_3^*$: with time reversed,
# that cycle attracts.

# %%
shown = {0.24: "a", 0.2474: "b", 0.25: "d", 0.25167: "e", 0.25168: "f", 0.25214: "j", 0.25215: "l"}
plot.explorer(diagram, {m: f"Figure 4.7({k})" for m, k in shown.items()})

# %% [markdown]
# ## Try it

# %% [markdown] tags=["exercise"]
# Line 2 of Table 4.6 differs from line 1 mainly in $P$, and has neither loops nor folds. Which go
# first as $P$ grows? Ask `gause.bifurcations` about
# `gause.models.bazykin_mnpq(M=4.97, N=2, P=0.27, Q=0.2)`.

# %% tags=["solution"]
between = gause.models.bazykin_mnpq(M=4.97, N=2, P=0.27, Q=0.2)
gause.bifurcations(between, "m", (0.25, 0.3))

# %% [markdown] tags=["solution"]
# The loops go first. Both folds are still there, but the saddle now vanishes before the unstable
# cycle can reach it. That cycle goes on growing until it meets the stable one. The
# [atlas](../beyond/atlas.py) follows such changes in two parameters at once.
