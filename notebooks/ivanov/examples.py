# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Eleven examples, and their basins
#
# When a model has several stable states, which one does a community reach? That depends on where
# it starts. The starts that lead to one state are its *basin*, and a shock that crosses the edge
# of a basin changes the community for good.
#
# Here are the examples of Ivanov and Dimitrova's section III-E, for [their model](model.py). Most
# behave as printed. Examples 4 and 5 need another $b$, and Example 8 a slightly larger $K$. One
# diagram then puts Examples 6–11 in order, and shows what happens between them.
#
# ## Drawing a basin
#
# No grid of simulations is needed. The edge of a basin is itself made of orbits: either the two
# stable separatrices of a saddle, or an unstable cycle. In this model these fences are nested, so
# we paint them from the outside in. Each takes the colour of the attractor within it that reaches
# furthest to the right.

# %%
from collections.abc import Iterator

import numpy as np
from matplotlib.axes import Axes
from matplotlib.path import Path

import gause
from gause import plot
from gause.published import compare, ivanov

TINTS = {"$E_1$": "#c4d9f5", "$E_3$": "#fdeeb8", "$E_K$": "#f1f1f1", "the cycle": "#d5ecd4"}


def fences(model: gause.Model) -> Iterator[np.ndarray]:
    """The edges of the basins, from the outside in."""
    stable = [s.orbit for s in gause.separatrices(model) if s.stable]
    for one, other in reversed(list(zip(stable[::2], stable[1::2], strict=True))):
        if min(one.x[-1], other.x[-1]) > model.params["K"]:  # both come from afar
            yield np.c_[np.r_[one.x[::-1], other.x], np.r_[one.y[::-1], other.y]]
    yield from (np.c_[c.orbit.x, c.orbit.y] for c in gause.cycles(model)[::-1] if not c.stable)


def attractors(model: gause.Model) -> Iterator[tuple]:
    """The rightmost point of each, with its name."""
    for i, e in enumerate(gause.equilibria(model)):
        if e.stability == "stable":
            yield (e.x, e.y), f"$E_{i if e.positive else 'K'}$"
    for path in (c.orbit for c in gause.cycles(model) if c.stable):
        yield (path.x.max(), path.y[path.x.argmax()]), "the cycle"


# %%
def basins(model: gause.Model, ax: Axes, turns: int = 2, **view: object) -> None:
    """The phase portrait, on its basins."""
    plot.portrait(model, ax, turns=turns, **view)
    goals, everything = sorted(attractors(model)), np.array([(0, -1), (99, -1), (99, 99), (0, 99)])
    for fence in (everything, *fences(model)):
        name = [name for point, name in goals if Path(fence).contains_point(point)][-1]
        ax.fill(*fence.T, color=TINTS[name], lw=0, zorder=0, label=f"basin of {name}")
    name_lines(model, ax)


def name_lines(model: gause.Model, ax: Axes) -> None:
    """Name each positive equilibrium at the top of its line, where there is room."""
    places = np.array([e.x for e in gause.equilibria(model) if e.positive])
    style = {"xycoords": ax.get_xaxis_transform(), "ha": "center", "size": 8, "zorder": 8}
    low, high = ax.get_xlim()
    for i, x in enumerate(places, 1):
        if low < x < high and sum(abs(places - x) < (high - low) / 14) == 1:
            ax.annotate(f"$E_{i}$", (x, 0.93), bbox={"fc": "white", "lw": 0, "pad": 1}, **style)


# %% [markdown]
# ## Figure 8: the prey win
#
# Examples 1–5 have $r = 3$ and the first set of rates: $\beta = 3$, $A_1 = \theta_1 = 2$,
# $A_2 = \theta_2 = 5$, $D_1 = 0.1$, $D_2 = 1.5$. In Example 1 the prey fight back so well that no
# density of them pays. Every orbit ends at $E_K = (K, 0)$.

# %% mystnb={"figure": {"name": "ivanov-figure-8", "caption": "**Figure 8.** Example 1: $a = 5$, $b = 1$, $K = 6$, $\\eta = 1$, $r = 3$ and the first set of rates (Figure 7). The starts are chosen."}, "image": {"alt": "Orbits fall towards the prey axis and run along it to the point (K, 0)."}}
figure, (ax,) = plot.panels(aspect=0.42)
starts = [(x, 2.4) for x in (1.5, 3, 4.5, 6)] + [(0.3, 0.6), (1.5, 1.2)]
basins(ivanov.EXAMPLE_1, ax, starts=starts, ylim=(-0.03, 2.5))
plot.legend(figure)

# %%
compare("ivanov-example-1")

# %% [markdown]
# ## Figure 9: one positive equilibrium
#
# These two behave like [Rosenzweig and MacArthur's model](../smith/first_steps.py). In Example 2
# the equilibrium is on the arc, so it is unstable, and a cycle surrounds it. In Example 3 it is off
# the arc and attracts everything, though it has very few predators.

# %% mystnb={"figure": {"name": "ivanov-figure-9", "caption": "**Figure 9.** (a) Example 2: $a = 5$, $b = 1$, $K = 6$, $\\eta = 0.3$. (b) Example 3: $a = 6$, $b = 4$, $K = 6$, $\\eta = 0.15$. Both have $r = 3$ and the first set of rates (Figure 7). The starts and the zoom are chosen."}, "image": {"alt": "Orbits wind on to a cycle; orbits slide down the parabola to a stable node, which a zoom shows just above the prey axis."}}
figure, (left, right, detail) = plot.panels(["(a) Example 2", "(b) Example 3", "(b), near $E_1$"])
basins(ivanov.EXAMPLE_2, left, turns=4, starts=[(2.6, 1.2)])
basins(ivanov.EXAMPLE_3, right, starts=[(1, 1), (3, 3), (6, 3)], ylim=(-0.03, 3.2))
basins(
    ivanov.EXAMPLE_3,
    detail,
    starts=[(5.7, 0.15), (6.08, 0.2)],
    xlim=(5.7, 6.1),
    ylim=(-0.003, 0.22),
)
plot.zoom(right, detail)
plot.legend(figure)

# %%
compare("ivanov-example-2", "ivanov-example-3")

# %% [markdown]
# ## Figure 10: two positive equilibria
#
# On richer land a saddle $E_2$ appears, and $E_K$ is stable again: prey that once become numerous
# can keep the predator out. As $K$ grows, $E_1$ gives way to a cycle. The cycle swells until it
# meets the saddle, and then the predator is lost from almost every start.
#
# The text keeps $b = 4$ from Example 3. With that value the story is over before $K = 22$, as the
# left column shows. The right has $b = 6$, which gives the printed $E_1$ and all three pictures.

# %% mystnb={"figure": {"name": "ivanov-figure-10", "caption": "**Figure 10.** (a) Example 4 and (b, c) Example 5, with $a = 6$, $\\eta = 0.15$, $r = 3$ and the first set of rates (Figure 7). Left, $b = 4$ as printed; right, $b = 6$, inferred from the printed equilibria. Figure 6 enlarges (b) and (c) of the right column."}, "image": {"alt": "Six phase portraits. In the three on the left, orbits go to (K, 0). Those on the right show a basin of a stable focus, a basin of a cycle, and neither."}}
cases = [(n, K, b) for n, K in zip("abc", (22, 31, 32), strict=True) for b in (4, 6)]
figure, axes = plot.panels([f"({n}) $K$ = {K}, $b$ = {b}" for n, K, b in cases], 2, aspect=0.68)
for ax, (_, K, b) in zip(axes, cases, strict=True):
    basins(ivanov.EXAMPLE_4.at(K=K, b=b), ax, ylim=(-0.1, 8.8))
plot.legend(figure)

# %% [markdown]
# With $b = 4$, as printed:

# %%
compare("ivanov-example-4", "ivanov-example-5")

# %% [markdown]
# With $b = 6$. This variation is ours, so the rows below count in no tally of the paper's claims.

# %%
compare("ivanov-mended")

# %% [markdown]
# ## Figures 5 and 6: how the proofs see it
#
# The proofs of Theorems 4–7 follow an orbit through the six regions between the isoclines. The
# stable separatrices of $E_2$ part the plane into $\Omega_{in}$, where the predator lives, and
# $\Omega_{out}$, which drains through region VI to $E_K$.


# %%
def arrows(model: gause.Model, ax: Axes, n: int = 10) -> None:
    """The direction of motion, over the visible part of the plane."""
    grid = np.meshgrid(*(np.linspace(*z, n + 2)[1:-1] for z in (ax.get_xlim(), ax.get_ylim())))
    flow = model.rhs(*grid)
    size = {"units": "inches", "width": 0.011, "scale": 7}
    ax.quiver(*grid, *flow / np.hypot(*flow), angles="xy", pivot="mid", color="darkgrey", **size)


# %% mystnb={"figure": {"name": "ivanov-figure-5", "caption": "**Figure 5.** The six regions, numbered as the proofs imply. Chosen: Example 4 with $b = 6$. The basin of $E_1$ is $\\Omega_{in}$, and that of $E_K$ is $\\Omega_{out}$."}, "image": {"alt": "A parabola and two vertical lines make six numbered regions. A dashed separatrix curls round the stable equilibrium."}}
fourth = ivanov.EXAMPLE_4.at(b=6)
edges = np.array([e.x for e in gause.equilibria(fourth)])
middles = (edges[:-1] + edges[1:]) / 2

figure, (ax,) = plot.panels()
basins(fourth, ax, ylim=(-0.1, 8))
arrows(fourth, ax, 14)
for x, above, below in zip(middles, ("III", "II", "I"), ("IV", "V", "VI"), strict=True):
    h = gause.prey_isocline(fourth, x)
    ax.text(x, h + 2, above, ha="center", weight="bold")
    ax.text(x, h / 3, below, ha="center", weight="bold")
plot.legend(figure)

# %% [markdown]
# Once $E_1$ is unstable, all depends on one separatrix of $E_2$. Follow it backwards. If it passes
# outside the unstable separatrix and meets the line $x = N_2$ again, it shelters a cycle. If it
# passes inside, it shelters nothing.

# %% mystnb={"figure": {"name": "ivanov-figure-6", "caption": "**Figure 6.** The stable manifold of $E_2$ meets $x = N_2$ (a) once, (b) twice. Chosen: Example 5 with $b = 6$."}, "image": {"alt": "In one panel the dashed separatrix spirals out of the unstable focus to the saddle. In the other it passes round a cycle from outside."}}
figure, axes = plot.panels(["(a) $K$ = 32", "(b) $K$ = 31"])
for ax, K in zip(axes, (32, 31), strict=True):
    basins(fourth.at(K=K), ax, turns=4, xlim=(8, 19), ylim=(4.5, 6.6))
    arrows(fourth.at(K=K), ax)
plot.legend(figure)

# %%
compare("ivanov-figure-6")

# %% [markdown]
# ## Figures 12 and 13: two ways to live together
#
# From here on $r = 3$, $a = 12$, $b = 6$, $\eta = 1.375$, and the rates are the second set:
# $\beta = 5.5$, $A_1 = 1$, $A_2 = 2$, $\theta_1 = 1.5$, $\theta_2 = 5$, $D_1 = 0.5$, $D_2 = 4$. Only
# $K$ changes.
#
# In Example 6 both $E_1$ and $E_3$ are stable, which the model with linear rates cannot match. The
# basin of $E_1$ is a narrow tongue. (Our copy of the text has lost the coordinates of $E_2$.)

# %% mystnb={"figure": {"name": "ivanov-figure-12", "caption": "**Figure 12.** Example 6, with $K = 3$, $r = 3$, $a = 12$, $b = 6$, $\\eta = 1.375$ and the second set of rates (Figure 7): (a) the isoclines, (b) the basins, with two chosen orbits."}, "image": {"alt": "A falling curve crosses three vertical lines. Beside it, a blue tongue reaches in to the first crossing, and the rest is the basin of the third."}}
figure, (left, right) = plot.panels(["(a) Isoclines", "(b) Basins"], aspect=0.9)
plot.isocline_picture(ivanov.EXAMPLE_6, left, ylim=(-0.03, 2.2))
arrows(ivanov.EXAMPLE_6, left)
basins(
    ivanov.EXAMPLE_6, right, starts=[(2.05, 1.16), (2.05, 1.3)], xlim=(0.85, 2.05), ylim=(0.6, 1.5)
)
plot.zoom(left, right)
plot.legend(figure)

# %%
compare("ivanov-example-6")

# %% [markdown]
# Example 7 uncovers the fourth equilibrium, a saddle. With it comes a third outcome, the loss of
# the predator.

# %% mystnb={"figure": {"name": "ivanov-figure-13", "caption": "**Figure 13.** Example 7, $K = 5$: (a) the isoclines, (b) the basins, with zooms of our own. The other parameters are those of Figure 12."}, "image": {"alt": "A falling curve crosses four vertical lines. Three basins are wound one inside another."}}
figure, axes = plot.panels(["(a) Isoclines", "(a), closer", "(b) Basins", "(b), closer"])
views = ({"ylim": (-0.03, 3.5)}, {"xlim": (0.95, 1.85), "ylim": (1.15, 1.6)})
for upper, lower, view in zip(axes[:2], axes[2:], views, strict=True):
    plot.isocline_picture(ivanov.EXAMPLE_7, upper, **view)
    arrows(ivanov.EXAMPLE_7, upper)
    basins(ivanov.EXAMPLE_7, lower, **view)
plot.zoom(*axes[:2])
plot.zoom(*axes[2:])
plot.legend(figure)

# %%
compare("ivanov-example-7")

# %% [markdown]
# ## Figure 14: a cycle beside an equilibrium
#
# Example 8 describes a small cycle round $E_1$. At the printed $K = 8.3$ the Hopf point is still
# a little way off. But orbits close in on $E_1$ so slowly that a simulation would look periodic.
# At $K = 8.34$, a variation of ours, the cycle is there.

# %% mystnb={"figure": {"name": "ivanov-figure-14", "caption": "**Figure 14.** Example 8: (a) the basin of $E_K$, (b) near $E_1$ and $E_3$. Left, $K = 8.3$ as printed; right, $K = 8.34$, chosen. The last zooms are ours. The other parameters are those of Figure 12."}, "image": {"alt": "Two columns of three portraits, each a zoom of the last. A small basin holds a stable focus on the left and a stable cycle on the right."}}
WHOLE = {"ylim": (-0.04, 3)}
zooms = {
    "(a)": WHOLE,
    "(b)": {"xlim": (1, 2.2), "ylim": (1.38, 1.75)},
    "(b), closer:": {"xlim": (1.08, 1.32), "ylim": (1.48, 1.61)},
}
figure, axes = plot.panels([f"{n} $K$ = {K}" for n in zooms for K in (8.3, 8.34)], 2, aspect=0.68)
for column, K in zip((axes[::2], axes[1::2]), (8.3, 8.34), strict=True):
    for ax, view in zip(column, zooms.values(), strict=True):
        basins(ivanov.EXAMPLE_8.at(K=K), ax, turns=1 if view is WHOLE else 2, **view)
    plot.zoom(*column[:2])
    plot.zoom(*column[1:])
plot.legend(figure)

# %%
compare("ivanov-example-8", "ivanov-later-8")

# %% [markdown]
# ## Figure 15: the cycle is gone
#
# In Example 9 the small cycle has met the saddle $E_2$ and vanished. Orbits that leave $E_1$ now
# end at $E_3$, so the separatrices of $E_2$ no longer part anything.

# %% mystnb={"figure": {"name": "ivanov-figure-15", "caption": "**Figure 15.** Example 9, $K = 9$: (a) the basins, (b) near $E_1$ and $E_3$. The spirals are slow, and are cut after a few turns. The other parameters are those of Figure 12."}, "image": {"alt": "One basin within another. In the zoom, orbits spiral away from the first equilibrium and in towards the third."}}
figure, (whole, detail) = plot.panels(["(a) Basins", "(b) Near $E_1$ and $E_3$"])
basins(ivanov.EXAMPLE_9, whole, turns=1, **WHOLE)
basins(ivanov.EXAMPLE_9, detail, xlim=(1.05, 2.05), ylim=(1.43, 1.72))
plot.zoom(whole, detail)
plot.legend(figure)

# %%
compare("ivanov-example-9")

# %% [markdown]
# ## Figure 16: a large cycle, and then none
#
# In Example 10 no positive equilibrium is stable, and the two species cycle. The cycle goes round
# $E_3$, as the paper says, and round $E_1$ and $E_2$ as well. By Example 11 it has met the saddle
# $E_4$. Enrichment has then cost the predator its last refuge.

# %% mystnb={"figure": {"name": "ivanov-figure-16", "caption": "**Figure 16.** (a, b) Example 10, $K = 9.4$; the two starts in (b), marked by squares, are chosen. (c) Example 11, $K = 10$; the zoom is ours. The other parameters are those of Figure 12."}, "image": {"alt": "A stable cycle round three equilibria, with two orbits that approach it from inside and outside; then a portrait in which orbits spiral out and run to (K, 0)."}}
figure, axes = plot.panels(["(a) $K$ = 9.4", "(b) Two orbits", "(c) $K$ = 10", "(c), closer"])
close = {"xlim": (0.8, 3.7), "ylim": (1.05, 2.3)}
basins(ivanov.EXAMPLE_10, axes[0], turns=1, **WHOLE)
plot.isocline_picture(ivanov.EXAMPLE_10, axes[1], **close)
plot.cycles(ivanov.EXAMPLE_10, axes[1])
for start, dashes in (((2.15, 1.58), "-"), ((3.3, 1.6), "--")):
    plot.orbit(gause.orbit(ivanov.EXAMPLE_10, start, 150), axes[1], turns=8, ls=dashes)
    axes[1].plot(*start, "ks", ms=4)
basins(ivanov.EXAMPLE_11, axes[2], turns=1, **WHOLE)
basins(ivanov.EXAMPLE_11, axes[3], turns=2, **close)
plot.zoom(axes[0], axes[1])
plot.zoom(axes[2], axes[3])
plot.legend(figure)

# %%
compare("ivanov-example-10", "ivanov-example-11")

# %% [markdown]
# ## Examples 6–11 in one diagram
#
# The six examples are six stops along one road. The equilibria appear one by one and keep their
# $x$, so their branches are level. All the cycles live in a short stretch near the end. A dagger
# marks a global bifurcation.

# %%
diagram = gause.diagram(ivanov.EXAMPLE_6, "K", (1, 10.5))
diagram

# %% mystnb={"figure": {"name": "ivanov-diagram", "caption": "**Bifurcation diagram** (ours) for Examples 6–11, with the other parameters of Figure 12. A band spans a cycle from its least to its greatest $x$."}, "image": {"alt": "Prey density against K: four level branches, a tiny bubble of cycles on the lowest, and a large band of cycles that ends on the highest."}}
figure, (whole, detail) = plot.panels(["All of it", "The cycles"], columns=1, aspect=0.42)
plot.diagram(diagram, whole, ylim=(0.6, 4.2))
plot.diagram(diagram, detail, xlim=(8.2, 10.1), ylim=(0.8, 3.6))
for ax, numbers in ((whole, (6, 7)), (detail, (8, 9, 10, 11))):
    places = [getattr(ivanov, f"EXAMPLE_{n}").params["K"] for n in numbers]
    ax.secondary_xaxis("top").set_xticks(places, [f"Example {n}" for n in numbers], size=8)
plot.zoom(whole, detail)
plot.legend(figure)

# %% [markdown]
# From Example 9 to Example 10 the model passes four bifurcations. A stable and an
# unstable cycle are born together, round all of $E_1$, $E_2$ and $E_3$. The unstable one shrinks
# on to the saddle $E_2$, returns round $E_3$ alone, and closes on $E_3$, which is how that point
# loses its stability. Until then there are three outcomes, and for a while the edge of a basin is
# a cycle.

# %% mystnb={"figure": {"name": "ivanov-between", "caption": "**Between Examples 9 and 10** (ours): the basin of $E_3$ shrinks. The other parameters are those of Example 6."}, "image": {"alt": "Two portraits with a large stable cycle. The basin inside it is bounded by an unstable cycle round three equilibria, then by one round the third alone."}}
values = (9.09, 9.24)
figure, axes = plot.panels([f"$K$ = {K}" for K in values])
for ax, K in zip(axes, values, strict=True):
    basins(ivanov.EXAMPLE_9.at(K=K), ax, turns=1, xlim=(0.98, 2.38), ylim=(1.28, 1.93))
plot.legend(figure)

# %% [markdown]
# The paper adds that the same stages occur with three positive equilibria. With its own values
# $E_4$ appears long before the first Hopf point, so we try the list on taller steps:
# $\beta = 15.5$, $D_2 = 14$, $\theta_2 = 8.4$.

# %%
compare("ivanov-three")

# %% [markdown]
# ## Figures 17 and 18: a shock that lasts
#
# Here is what the basins mean to an ecologist. At the time $t_P$, cull some of the predators. With
# one stable state the community would recover. With two it may settle somewhere else, and stay.


# %%
def shock(
    model: gause.Model, ax: Axes, start: tuple, when: float, until: float, survivors: float
) -> None:
    """Follow both species, and keep only a share of the predators at the time `when`."""
    before = gause.orbit(model, start, when)
    after = gause.orbit(model, (before.x[-1], survivors * before.y[-1]), until - when)
    time = np.r_[before.t, when + after.t]
    ax.plot(time, np.r_[before.x, after.x], color="teal", label="prey")
    ax.plot(time, np.r_[before.y, after.y], "--", color="chocolate", label="predator")
    ax.axvline(when, color="grey", ls=":", label="$t_P$")
    ax.set(xlim=(0, until), xlabel="time", ylabel="density")


# %% mystnb={"figure": {"name": "ivanov-figure-17", "caption": "**Figure 17.** From $E_1$ to $E_3$ in Example 6. Chosen: the start $(1.1, 1.1)$, and a cull of 40% of the predators at $t_P = 15$."}, "image": {"alt": "Both densities settle, jump at the cull, and settle again with more prey and fewer predators."}}
figure, (ax,) = plot.panels(aspect=0.36)
shock(ivanov.EXAMPLE_6, ax, (1.1, 1.1), when=15, until=35, survivors=0.6)
plot.legend(figure)

# %% [markdown]
# A shock can also put an end to a cycle.

# %% mystnb={"figure": {"name": "ivanov-figure-18", "caption": "**Figure 18.** From the cycle to $E_3$. Inferred: the regime of Example 8, here at $K = 8.34$. Chosen: the start $(1.22, 1.54)$, and a cull of 5% at $t_P = 50$."}, "image": {"alt": "Small steady oscillations, then after the cull a damped oscillation about a higher prey density."}}
figure, (ax,) = plot.panels(aspect=0.36)
shock(ivanov.EXAMPLE_8.at(K=8.34), ax, (1.22, 1.54), when=50, until=200, survivors=0.95)
plot.legend(figure)

# %%
compare("ivanov-figure-17", "ivanov-figure-18")

# %% [markdown]
# ## Try it
#
# Repeat the cull of Figure 17 in Example 7, with `survivors` from 0.99 down to 0.1. Which culls
# does the community shrug off, which move it to $E_3$, and which doom the predator? Read your
# answers off Figure 13 first, by going straight down from $E_1$.
