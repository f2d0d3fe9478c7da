# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Bazykin's model: a fold of cycles
#
# A {term}`stable` {term}`cycle <Limit cycle>`, which draws the {term}`populations <Population>`
# into a lasting oscillation, can end by running into an unstable cycle, which repels them. The two
# merge and vanish, and large oscillations give way abruptly to a steady state. This event is a
# {term}`fold of cycles`.
#
# The thesis finds one in its second example of Bazykin's model (§4.3), and the calculation confirms
# it. The fold of cycles comes at a slightly lower death rate than printed: the two values differ in
# the fourth decimal. We shall see why a simulation is easily misled there.
#
# ## The model
#
# The equations are those of [the previous chapter](bazykin.py), for a prey $x$ and a predator $y$:
#
# $$
# \begin{aligned}
# \dot x &= rx\left(1 - \frac{x}{K}\right) - \frac{axy}{c + x}, \\
# \dot y &= \left(\frac{eax}{c + x} - m - \alpha y\right) y.
# \end{aligned}
# $$
#
# The prey has the growth rate $r$ and the {term}`carrying capacity` $K$. A predator eats at most
# $a$ prey in a unit of time, and half as many when the prey density is $c$. It dies at the rate $m$
# when alone, and $\alpha$ measures the harm that it suffers from its rivals.
#
# We take the second set of parameters, line 2 of [Table 4.6](#thesis-table-4-6). The main
# change is that $e$, the number of predators born for each prey eaten, has more than doubled. The
# predator's {term}`isocline` is now steeper, and crosses the prey's only once. So there is just one
# {term}`equilibrium` $E^*$ with both species, and no {term}`saddle` beside it for a cycle to run
# into.

# %%
from functools import cache

import numpy as np
from matplotlib.axes import Axes
from scipy.interpolate import CubicSpline
from scipy.optimize import brentq

import gause
from gause import plot
from gause.published import compare, thesis

model = thesis.BAZYKIN_2

# %% [markdown]
# (thesis-table-4-8)=
# ## Table 4.8: the regimes of the second set
#
# The table lists the {term}`regimes <Regime>`, the ranges of $m$ with one kind of behaviour. It
# calls $E^*$ the *positive* equilibrium. While $m$ is small, $E^*$ lies on the {term}`arc`, the
# stretch of the prey isocline from $x_L$ to $x_R$ on which an equilibrium is unstable. The
# populations swing round $E^*$ on a stable cycle. Raising $m$ moves $E^*$ to the right, until it
# passes the arc's right end $x_R$, in a {term}`Hopf bifurcation`. Beyond that, $E^*$ is stable.
#
# The {term}`first Lyapunov coefficient` $\rho$ is positive, which makes this Hopf bifurcation
# {term}`subcritical`: a small unstable cycle is born round $E^*$, inside the stable cycle. The
# inner cycle grows, the outer one shrinks, and they meet almost at once. The printed table leaves
# out that meeting, which we mark †. Much later, at the {term}`transcritical bifurcation`, the
# predator dies out.

# %% computes=["thesis-table-4.8", "thesis-4.3-second-global"]
diagram = gause.diagram(model, "m", (0, 2))
diagram

# %%
compare("thesis-4.3-second-arc", "thesis-table-4.8")

# %% [markdown]
# In this {term}`bifurcation diagram`, a shaded band shows how far the prey swings on a cycle. On
# the left, the band seems to end abruptly. The right panel magnifies its end. The dashed edges of
# the unstable cycle open from the Hopf point, and join the solid edges of the stable cycle at the
# fold.

# %% mystnb={"figure": {"name": "thesis-bazykin-second-diagram", "caption": "**Bifurcation diagram** (ours), for line 2 of Table 4.6. A band spans a cycle from its least to its greatest $x$. The grey line in the detail is the $m$ of Figure 4.8(b). $E_2$ is the prey alone."}, "image": {"alt": "A large stable cycle that shrinks abruptly near m = 1.26. In the detail, an unstable cycle grows from the Hopf point and joins it, just left of a grey line."}}
figure, (whole, detail) = plot.panels(["All of it", "The two cycles"])
plot.diagram(diagram, whole)
plot.diagram(gause.diagram(model, "m", (1.2632, 1.26336)), detail, ylim=(0.55, 1.45))
detail.axvline(model.params["m"], color=plot.GREY, lw=1, label="$m = 4/3 - 0.07$")
detail.ticklabel_format(useOffset=False)
detail.locator_params("x", nbins=4)
for e, name in zip(gause.equilibria(model.at(m=1.6))[1:], ("$E^*$", "$E_2$"), strict=True):
    plot.label(whole, (1.6, e.x), name)
plot.legend(figure)

# %% [markdown]
# ## Figure 4.8: two cycles meet
#
# Near the fold, an {term}`orbit` moves so little from one turn to the next that a picture cannot
# tell a cycle from a slow spiral. So we measure the movement. Start some way to the right of $E^*$,
# follow the orbit once round, and see how much further out it comes back. This is the
# {term}`displacement` of the {term}`return map`. The displacement is zero on a cycle, and negative
# where orbits wind inwards.


# %% computes=["thesis-figure-4.8"]
def passes(here: gause.Model, path: gause.Orbit) -> tuple[np.ndarray, np.ndarray]:
    """When an orbit rises through the level of E*, and how far to the right of E* it is then."""
    _, star, _ = gause.equilibria(here)
    height = CubicSpline(path.t, path.y - star.y)
    times = height.roots(extrapolate=False)
    times = times[(height(times, 1) > 0) & (times > 1)]  # a start on the level is no return
    return times, CubicSpline(path.t, path.x)(times) - star.x


def displacement(here: gause.Model, distances: np.ndarray) -> np.ndarray:
    _, star, _ = gause.equilibria(here)
    turns = (gause.orbit(here, (star.x + s, star.y), 12) for s in distances)  # a turn takes 8
    return np.array([passes(here, path)[1][0] for path in turns]) - distances


@cache
def invasion(m: float) -> gause.Orbit:
    """From a few predators, among prey at their carrying capacity."""
    return gause.orbit(model.at(m=m), (2.499, 1e-4), 12000)


# %% [markdown]
# The {term}`phase portraits <Phase portrait>` (a) to (f) have the printed values of $m$. The green
# orbit starts beside $E_2 = (K, 0)$, as when a few predators arrive in a land full of prey. The key
# calls it the {term}`separatrix` from the axis. In (a) that orbit settles on the stable cycle, as
# the thesis says. In (b) and (d) the thesis finds two cycles. But both values lie beyond the fold,
# and the orbit winds all the way in. The zooms (c) and (e) show three single turns of the spiral.
# Each looks closed, but notice their numbers: in (c) the orbit needs hundreds of turns to get from
# one to the next.
#
# The third row has values that show what the thesis describes. A start inside the unstable cycle
# leads to $E^*$, and any start outside it leads to the stable cycle. The tints mark these two
# {term}`basins <Basin>`. In (e′) the cycles are about to merge.
#
# The last row settles the matter. For (c′) and (e′) the displacement crosses zero twice, once for
# each cycle. For (c) the displacement just fails to reach zero, and for (e) and (f) it is far
# below.

# %% mystnb={"figure": {"name": "thesis-figure-4-8", "caption": "**Figure 4.8.** Phase portraits for line 2 of Table 4.6: $r = 4.9985$, $K = 2.49925$, $a = 3.5982$, $c = 0.2$, $e = (4/3 + 0.43)/2.9985$, $\\alpha = 0.5$. In (b) and (c), $m = 4/3 - 0.07$. That (c) and (e) are zooms is inferred. In (b) to (f), only a few turns of the green spiral are drawn. The last two rows are ours, and the values of $m$ in the third are chosen. $E_1$ has no animals."}, "image": {"alt": "A stable and an unstable cycle merge and vanish in Bazykin's model. Nine phase portraits show one big stable cycle, slow spirals into the equilibrium, and an unstable cycle inside a stable one. Three graphs show that the displacement of one turn has two zeros before the fold and none after it."}}
panels = {"a": 1.217, "b": 4 / 3 - 0.07, "c": 4 / 3 - 0.07, "d": 1.2636, "e": 1.2636, "f": 1.2637}
panels |= {"b′": 1.26328, "c′": 1.26328, "e′": 1.263325}
measured = {"Two cycles": ["c′", "e′"], "None, by a hair": ["c"], "None": ["e", "f"]}


def some_turns(m: float, ax: Axes, numbered: bool) -> None:
    """The first turn that comes within each of three distances of E*."""
    path = invasion(m)
    times, distances = passes(model.at(m=m), path)
    for n in (int(np.argmax(distances < within)) for within in (0.35, 0.2, 0.07)):
        x, y = CubicSpline(path.t, [path.x, path.y], axis=1)(np.linspace(*times[n : n + 2], 100))
        ax.plot(x, y, color=plot.GREEN, lw=0.8)
        if numbered:
            words = {"textcoords": "offset points", "size": 7, "ha": "center", "va": "center"}
            ax.annotate(f"turn {n + 1}", (x[y.argmin()], y.min()), (0, -5), **words)


titles = [f"({k}) $m$ = {m:.7g}" + ", zoom" * (k[0] in "ce") for k, m in panels.items()]
figure, axes = plot.panels([*titles, *measured], aspect=0.88)
for ax, (letter, m) in zip(axes, panels.items(), strict=False):
    here, zoomed = model.at(m=m), letter[0] in "ce"
    if zoomed:
        ax.set(xlim=(0.6, 1.48), ylim=(0.81, 1.09))
        plot.cycles(here, ax)
        plot.equilibria(here, ax)
    else:
        plot.portrait(here, ax, turns=1, xlim=(-0.1, 2.6), ylim=(-0.03, 1.3))
    if "′" in letter:
        plot.basins(here, ax)
    elif letter != "a":
        some_turns(m, ax, numbered=zoomed)
    if letter == "a":
        plot.name_arc(here, ax)
    plot.name_equilibria(here, ax, boundary=["$E_1$" * (letter != "a"), "$E_2$"])
    ax.set(xlabel="prey $x$" * ("′" in letter), ylabel="")
distances = np.linspace(0.002, 0.36, 36)
for ax, letters in zip(axes[9:], measured.values(), strict=True):
    ax.axhline(0, color=plot.GREY, lw=0.6)
    ax.set(xlim=(0, 0.36), ylim=(-13, 1) if "f" in letters else (-0.8, 1.3))
    for letter, dashes in zip(letters, ("-", "--"), strict=False):
        moves = 1000 * displacement(model.at(m=panels[letter]), distances)
        ax.plot(distances, moves, color="k", ls=dashes, lw=1.1)
        zeros = CubicSpline(distances, moves).roots(extrapolate=False)
        ax.plot(zeros, 0 * zeros, "s", color=plot.ORANGE, ms=3.5, label="zero: a cycle")
    for letter, curve in zip(letters, ax.lines[1::2], strict=True):
        plot.label(ax, tuple(curve.get_xydata()[16]), f"({letter})")
    ax.set_xlabel("distance from $E^*$")
for ax, name in zip(axes[::3], [*["predator $y$"] * 3, "displacement × 1000"], strict=True):
    ax.set_ylabel(name)
plot.legend(figure)

# %%
compare("thesis-figure-4.8", "thesis-4.3-second-global")

# %% [markdown]
# ## Why a simulation may see a cycle there
#
# Just beyond a fold, an orbit lingers where the two cycles used to be, because the displacement
# there is almost zero. Look at the long, gently sloping plateau for $m = 4/3 - 0.07$. The orbit
# goes round hundreds of times on nearly the same path before it gives way. A simulation that stops
# on the plateau shows what looks like a cycle. At the two larger values the plateau has gone, but
# the orbit still closes in only a little on each turn.

# %% mystnb={"figure": {"name": "thesis-bazykin-ghost", "caption": "**The ghost of a cycle** (ours). How far to the right of $E^*$ the green orbit of Figure 4.8 passes on each turn. Only the first two values of $m$ have cycles."}, "image": {"alt": "Five curves against time. Two level off for good, one lingers on a long plateau and then falls to zero, and two fall sooner."}}
figure, (ax,) = plot.panels(aspect=0.36)
values = (1.26328, 1.263325, 4 / 3 - 0.07, 1.2636, 1.2637)
for m, dashes in zip(values, ["-", (0, (8, 2)), "--", "-.", ":"], strict=True):
    times, distances = passes(model.at(m=m), invasion(m))
    last = np.argmax([*(distances < 1e-3), True])  # nearer than this, a turn is lost in rounding
    ax.plot(times[:last], distances[:last], ls=dashes, label=f"$m$ = {m:.7g}")
ax.set(xlim=(0, 12000), ylim=(0, 0.5), xlabel="time", ylabel="distance from $E^*$")
plot.legend(figure, columns=5)

# %% [markdown]
# Could a rounded parameter explain the printed values instead? For panel (b) it could. The second
# row below rounds $K$ to 2.499, and then $m = 4/3 - 0.07$ lies between the Hopf point and the fold.
# But rounding moves both events together. The gap between them stays far too narrow to hold the
# 1.2636 of panel (d) as well.


# %% tags=["hide-input"]
def window(change: dict[str, float]) -> dict[str, float]:
    rounded = model.at(**change)
    hopf, fold = gause.bifurcations(rounded, "m", (1.2, 1.3))
    used = {k: rounded.params[k] for k in "Ke"}
    return used | {"Hopf point": hopf.value, "fold of cycles": fold.value}


gause.Table(map(window, [{}, {"K": 2.499}, {"e": 0.5881}, {"e": 0.588}]), digits=7)

# %% [markdown] was=["bazykin#explore-the-second-set"]
# ## Explore the second set
#
# Step to the sliver of $m$ in which there are two cycles. Zoom in, and slide $m$ upwards until the
# cycles close on each other. The buttons give the printed values, none of which is in the sliver.

# %%
printed = {1.217: "a", 4 / 3 - 0.07: "b", 1.2636: "d", 1.2637: "f"}
plot.explorer(diagram, {m: f"Figure 4.8({k})" for m, k in printed.items()})

# %% [markdown] was=["bazykin#the-hopf-point-in-closed-form"]
# ## The Hopf point in closed form
#
# How do we know that the cycle born at the Hopf point is unstable? The sign of $\rho$ tells us: the
# cycle is stable if $\rho < 0$, and unstable if $\rho > 0$. Proposition 4.4 writes out the
# [general formula](general.py) (3.26) for Bazykin's death rate. The result is (4.13):
#
# $$
# \rho = \frac{c_0p_0^2 + c_1p_0\alpha + c_2p_0\alpha^2 - p_2h_0^2\alpha^3}
# {16p_0^2(q_1 - \alpha h_1)},
# $$
#
# $$
# \begin{aligned}
# c_0 &= 2p_1q_1h_2 + p_0q_1h_3 - p_0q_2h_2, \\
# c_1 &= p_2q_1h_0 + p_0^2h_2^2 \\
# &\quad - p_1q_2h_0 - p_0q_1h_2, \\
# c_2 &= q_2h_0 - p_1h_0h_2 - p_0h_0h_3.
# \end{aligned}
# $$
#
# Here $p$ is the rate at which a predator eats, $q$ is the rate at which it breeds, and $y = h(x)$
# is the prey isocline. A subscript on these three counts derivatives at the Hopf point, so $p_0$ is
# $p$ and $h_2$ is $h''$. The coefficients $c_0$ to $c_2$ have nothing to do with the parameter $c$.
# We check the formula, and each step of its proof, for arbitrary functions.

# %%
compare("thesis-4.3-formula", "thesis-4.3-proof")

# %% [markdown]
# To find the Hopf point itself, one must solve a cubic equation. The thesis avoids that with Lu and
# Huang's numbers $M$, $N$, $P$ and $Q$, which put an equilibrium at $(1, 1)$. By (4.19),
#
# $$
# \begin{gathered}
# r = M, \quad K = M/N, \quad c = Q, \\
# a = (M - N)(Q + 1), \quad m = P, \\
# e = \frac{P + 1/N}{M - N}, \quad \alpha = 1/N.
# \end{gathered}
# $$
#
# That equilibrium is at an end of the arc when $M$ has the value (4.18):
#
# $$
# M^* = \frac{N^2 Q + 2N^2 + Q + 1}{N}.
# $$
#
# Both lines of Table 4.6 have $M^* = 5$, and take $M$ just below it.

# %%
compare("thesis-4.3-form")

# %% [markdown]
# ## Try it

# %% [markdown] tags=["exercise"]
# The window with two cycles is narrow because $\rho$ is so near zero. Keep $N = 2$, $Q = 0.2$ and
# $M = M^* = 5$, so that $(1, 1)$ is a Hopf point. Use `gause.rho` to find the $P$ at which $\rho$
# changes sign. What becomes of the fold of cycles beyond that value?


# %% tags=["solution"]
def at_hopf(P: float) -> gause.Model:
    return gause.models.bazykin_mnpq(M=5, N=2, P=P, Q=0.2)


print(f"ρ = 0 at P = {brentq(lambda P: gause.rho(at_hopf(P), 1, 1), 1, 2):.5f}")
gause.bifurcations(at_hopf(1.4), "m", (1.35, 1.45))

# %% [markdown] tags=["solution"]
# The sign changes at $P = 4/3$, which explains the odd-looking $P = 4/3 - 0.07$ of Table 4.6. Such
# a place is a {term}`Bautin point`. Beyond it, at $P = 1.4$, there is no fold of cycles. The stable
# cycle simply shrinks on to the equilibrium.
