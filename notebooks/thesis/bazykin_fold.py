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

# %% tags=["parameters"]
# Change a value here, and run the chapter again. The text describes the book's own values.
r = 4.9985  # line 2 of Table 4.6
K = 2.49925
a = 3.5982
c = 0.2
e = (4 / 3 + 0.43) / 2.9985
alpha = 0.5
m_a = 1.217  # the panels of Figure 4.8, which their zooms follow
m_b = 4 / 3 - 0.07
m_d = 1.2636
m_f = 1.2637
m_b_prime = 1.26328
m_e_prime = 1.263325
invaders = 1e-4  # the predators with which the green orbit starts
duration = 12000

# %% tags=["hide-input"]
from functools import cache

import numpy as np
from matplotlib.axes import Axes
from scipy.interpolate import CubicSpline
from scipy.optimize import brentq

import gause
from gause import plot
from gause.published import Chapter, thesis

chapter = Chapter("thesis/bazykin_fold", globals())
compare = chapter.compare

# %% name="model"
model = gause.models.bazykin(r=r, K=K, a=a, c=c, e=e, alpha=alpha, m=m_b)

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

# %%
printed = {m_a: "a", m_b: "b", m_d: "d", m_f: "f"}
diagram = gause.diagram(model, "m", (0, max(e * a, *printed)))
diagram

# %%
compare("thesis-4.3-second-arc", "thesis-table-4.8")

# %% [markdown]
# In this {term}`bifurcation diagram`, a shaded band shows how far the prey swings on a cycle. On
# the left, the band seems to end abruptly. The right panel magnifies its end. The dashed edges of
# the unstable cycle open from the Hopf point, and join the solid edges of the stable cycle at the
# fold.

# %% mystnb={"figure": {"name": "thesis-bazykin-second-diagram"}}
folds = [b.value for b in diagram.bifurcations if b.kind == "fold of cycles"]
hopf = [b.value for b in diagram.bifurcations if b.kind == "hopf"]
figure, (whole, *detail) = plot.panels(["All of it", "The two cycles"][: 1 + bool(folds and hopf)])
plot.diagram(diagram, whole, names=plot.Names())
for ax in detail:
    low, high = sorted([folds[-1], min(hopf, key=lambda value: abs(value - folds[-1]))])
    part = gause.diagram(model, "m", (low - (high - low) / 3, high + (high - low) / 3))
    plot.view(ax, part.cycles, (part.regimes[-1].high, np.nan), room=(0, 0.1))
    plot.diagram(part, ax)
    ax.axvline(m_b, color=plot.GREY, lw=1, label=f"$m$ = {m_b:.7g}")
    ax.ticklabel_format(useOffset=False)
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**Bifurcation diagram** (ours), for line 2 of Table 4.6. A band spans a cycle from its
    least to its greatest $x$. The grey line in the detail is the $m$ of Figure 4.8(b). $E_2$ is
    the prey alone.""",
    alt="""A large stable cycle that shrinks abruptly near m = 1.26. In the detail, an unstable
    cycle grows from the Hopf point and joins it, just left of a grey line.""",
)

# %% [markdown]
# ## Figure 4.8: two cycles meet
#
# Near the fold, an {term}`orbit` moves so little from one turn to the next that a picture cannot
# tell a cycle from a slow spiral. So we measure the movement. Start straight below $E^*$, at the
# depth $s = \ln(y^*/y)$, follow the orbit once round, and see how much deeper it comes back. This is
# the {term}`displacement` of the {term}`return map`, which `gause.return_map` gives. The displacement
# is zero on a cycle, and negative where orbits wind inwards.


# %% name="invasion"
def passes(star: gause.Equilibrium, path: gause.Orbit) -> tuple[np.ndarray, np.ndarray]:
    """When an orbit rises through the level of E*, and how far to the right of E* it is then."""
    steps = np.diff(path.t, prepend=-1) > 0
    x, height = (CubicSpline(path.t[steps], z[steps]) for z in (path.x - star.x, path.y - star.y))
    times = height.roots(extrapolate=False)
    times = times[(height(times, 1) > 0) & (x(times) > 1e-7 * star.x)]  # any nearer is rounding
    return times, x(times)


@cache
def invasion(here: gause.Model) -> gause.Orbit:
    """From a few predators, among prey at their carrying capacity."""
    return gause.orbit(here, (0.9999 * K, invaders), duration)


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


# %% tags=["hide-input"] name="planes" needs=["invasion"]
@cache
def some_turns(here: gause.Model) -> dict[int, np.ndarray]:
    """With no cycle: by its number, the first turn that comes within each of three distances of E*."""
    found, turns = plot.scene(here), {}
    for star in found.positive if len(found.positive) == 1 and not found.cycles else ():
        path = invasion(here)
        times, distances = passes(star, path)
        sizes = distances[:-1] / star.x  # a turn under 3% is too small to see
        curve = CubicSpline(path.t, [path.x, path.y], axis=1)
        for share in (0.35, 0.2, 0.07):
            for n in np.flatnonzero((sizes > 0.03) & (sizes < share))[:1]:
                turns[n + 1] = curve(np.linspace(*times[n : n + 2], 100))
    return turns


def middle(here: gause.Model) -> list:
    """What a zoom holds."""
    found = plot.scene(here)
    return [found.positive or here, found.small_cycles, *map(tuple, some_turns(here).values())]


def draw_plane(letter: str, here: gause.Model, ax: Axes) -> None:
    turns, zoomed = some_turns(here), letter[0] in "ce"
    names = plot.Names(origin="") if letter == "a" else plot.Names(arc=("", ""))
    if not zoomed:
        plot.portrait(here, ax, turns=1, names=names, basins=True)
    elif turns:
        plot.cycles(here, ax)
        plot.equilibria(here, ax)
        plot.name_equilibria(here, ax, names)
    else:
        plot.close_up(here, ax, names=names)
    for n, (x, y) in turns.items():
        ax.plot(x, y, color=plot.GREEN, lw=0.8, label="_separatrix from the axis")
        plot.label(ax, (x[y.argmin()], y.min()), f"turn {n}" if zoomed else "")


# %% tags=["hide-input"] name="graphs"
def measure(here: gause.Model) -> tuple[np.ndarray, np.ndarray, np.ndarray] | None:
    """Depths below the last equilibrium that is no saddle, their displacements, and the zeros."""
    for star in [e for e in plot.scene(here).positive if e.kind != "saddle"][-1:]:
        P = gause.return_map(here, star)
        zeros = P.zeros()
        depths = np.linspace(0.005, 1, 36) * max([0.13, *(1.05 * zeros)])
        if np.isfinite(moves := P.displacement(depths)).sum() > 1:
            return depths, 1000 * moves, zeros
    return None


def verdict(graphs: dict[str, tuple]) -> str:
    """How many cycles the graphs of one panel show."""
    none = chapter.printed("None", "No cycle")
    counts = {
        k: (none, "One cycle", "Two cycles", "Three cycles")[len(g[2])] for k, g in graphs.items()
    }
    if len(set(counts.values())) > 1:
        return "; ".join(f"({k}) {count.lower()}" for k, count in counts.items())
    return counts.popitem()[1] + chapter.printed(", by a hair" * (list(graphs) == ["c"]))


def draw_graphs(graphs: dict[str, tuple], ax: Axes) -> None:
    # The last stretch of a graph only plunges, and would flatten the rest.
    held = [[(depths, 0), (0, moves[:-4])] for depths, moves, _ in graphs.values()]
    plot.view(ax, (0, 0), held, room=(0, 0.15))
    ax.axhline(0, color=plot.GREY, lw=0.6, label="_zero")
    for letter, dashes in zip(graphs, ("-", "--"), strict=False):
        depths, moves, zeros = graphs[letter]
        ax.plot(depths, moves, color="k", ls=dashes, lw=1.1, label=f"_({letter})")
        for zero in zeros:
            ax.plot(zero, 0, ".", color="black", ms=7, label="zero: a cycle")
        known = np.flatnonzero(np.isfinite(moves))
        halfway = known[len(known) // 2]
        plot.label(ax, (depths[halfway], moves[halfway]), f"({letter})")
    ax.set(xlabel="depth below $E^*$", ylabel="displacement × 1000")


# %% mystnb={"figure": {"name": "thesis-figure-4-8"}} needs=["model", "planes", "graphs"]
deaths = {"a": m_a, "b": m_b, "c": m_b, "d": m_d, "e": m_d, "f": m_f}
deaths |= {"b′": m_b_prime, "c′": m_b_prime, "e′": m_e_prime}
cases = {letter: model.at(m=m) for letter, m in deaths.items()}
groups = [{k: g for k in row if (g := measure(cases[k]))} for row in (["c′", "e′"], "c", "ef")]
groups = [graphs for graphs in groups if graphs]  # without a return there is nothing to measure
titles = [f"({k}) $m$ = {m:.7g}" + ", zoom" * (k[0] in "ce") for k, m in deaths.items()]
figure, axes = plot.panels([*titles, *map(verdict, groups)], aspect=0.88)
zoomed = [middle(here) for letter, here in cases.items() if letter[0] in "ce"]
for ax, (letter, here) in zip(axes, cases.items(), strict=False):
    plot.view(ax, zoomed if letter[0] in "ce" else cases.values(), room=0.08, within=here)
    draw_plane(letter, here, ax)
for ax, graphs in zip(axes[len(cases) :], groups, strict=True):
    draw_graphs(graphs, ax)
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    r"""**Figure 4.8.** Phase portraits for line 2 of Table 4.6: $r = {r}$, $K = {K}$,
    $a = {a}$, $c = {c}$, $e = {e}$, $\alpha = {alpha}$. That (c) and (e) are zooms is inferred.
    Where there is no cycle, only a few turns of the green spiral are drawn. The last two rows
    are ours, and the values of $m$ in the third are chosen. $E_1$ has no animals.""",
    alt="""A stable and an unstable cycle merge and vanish in Bazykin's model. Nine phase
    portraits show one big stable cycle, slow spirals into the equilibrium, and an unstable
    cycle inside a stable one. Three graphs show that the displacement of one turn has two zeros
    before the fold and none after it.""",
)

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

# %% mystnb={"figure": {"name": "thesis-bazykin-ghost"}}
figure, (ax,) = plot.panels(aspect=0.36)
values, styles = (m_b_prime, m_e_prime, m_b, m_d, m_f), ["-", (0, (8, 2)), "--", "-.", ":"]
for m, dashes in zip(values, styles, strict=True):
    for star in plot.scene(model.at(m=m)).positive[-1:]:
        times, distances = passes(star, invasion(model.at(m=m)))
        last = np.argmax([*(distances < 1e-3), True])  # any nearer, a turn is lost in rounding
        if last > 1:
            ax.plot(times[:last], distances[:last], ls=dashes, label=f"$m$ = {m:.7g}")
if not ax.lines:
    path = invasion(model)
    ax.plot(path.t, abs(path.x - path.x[-1]), label=f"$m$ = {m_b:.7g}")
    plot.remark(ax, "No orbit makes two turns; this one's distance from its end is drawn")
ax.set(xlabel="time", ylabel="distance from $E^*$", xmargin=0, ylim=(0, None))
chapter.finish(figure, columns=5)

# %% tags=["caption"]
chapter.caption(
    """**The ghost of a cycle** (ours). How far to the right of $E^*$ the green orbit of Figure
    4.8 passes on each turn.""",
    printed="""Only the first two values of $m$ have cycles.""",
    alt="""Five curves against time. Two level off for good, one lingers on a long plateau and
    then falls to zero, and two fall sooner.""",
)

# %% [markdown]
# Could a rounded parameter explain the printed values instead? For panel (b) it could. The second
# row below rounds $K$ to 2.499, and then $m = 4/3 - 0.07$ lies between the Hopf point and the fold.
# But rounding moves both events together. The gap between them stays far too narrow to hold the
# 1.2636 of panel (d) as well.


# %% tags=["hide-input"]
def window(change: dict[str, float]) -> dict[str, float]:
    rounded = thesis.BAZYKIN_2.at(**change)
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
