# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Two ways to live together
#
# Can the same two species, on the same land, have two different steady states together? They can if
# the predator's gain from feeding rises in two steps. This is the main finding of [Ivanov and
# Dimitrova](../../book/sources.md), and their Examples 6–11 show it on ever richer land.
#
# ## The model
#
# As [before](model.py), prey $x$ and predators $y$ obey
#
# $$
# \begin{aligned}
# \dot x &= rx\left(1 - \frac{x}{K}\right) - \frac{axy}{b + x}, \\
# \dot y &= \bigl(\mathcal E(x) - \eta x\bigr)\,y.
# \end{aligned}
# $$
#
# The prey multiply at the rate $r = 3$. A predator eats at most $a = 12$ prey in a unit of time,
# and half as many at the density $b = 6$. The prey kill predators at the rate $\eta x$, with
# $\eta = 1.375$. Only the {term}`carrying capacity` $K$ changes from one example to the next.
#
# The gain $\mathcal E$ is a predator's births less its other deaths, now with the second set of
# rates in [Figure 7](#ivanov-figure-7). It equals the loss $\eta x$ at four densities of prey,
# which do not depend on $K$. Each such density below $K$ gives a positive {term}`equilibrium`, and
# we call these $E_1$ to $E_4$, from left to right. Their prey densities are $N_1$ to $N_4$, and
# their predator densities are $P_1$ to $P_4$.
#
# Two of the equilibria, $E_2$ and $E_4$, are always {term}`saddles <Saddle>`. The other two, $E_1$
# and $E_3$, are {term}`stable` until the peak $N_c$ of the prey {term}`isocline` passes them, and
# they find themselves on the red {term}`arc`. At $E_0 = (0, 0)$ and $E_K = (K, 0)$ there are no
# predators.

# %% tags=["parameters"]
# Change a value here, and run the chapter again. The text describes the book's own values.
r = 3
a = 12
b = 6
eta = 1.375
beta = 5.5  # the second set of rates
A1 = 1
A2 = 2
theta1 = 1.5
theta2 = 5
D1 = 0.5
D2 = 4
K_6 = 3  # Examples 6 to 11
K_7 = 5
K_8 = 8.3
K_8_cycle = 8.34  # ours, in Figure 14
K_9 = 9
K_10 = 9.4
K_11 = 10
starts_6 = [(2.05, 1.16), (2.05, 1.3)]  # Figure 12(b)
duration_6 = 100
nudge = 0.01  # Figure 15: how far to the right of E_1 the orbit starts
duration_9 = 300
starts_10 = [(2.25, 1.58), (3.3, 1.6)]  # Figure 16(b)
duration_10 = 80

# %% tags=["hide-input"]
import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator

import gause
from gause import plot
from gause.published import Chapter, ivanov

chapter = Chapter("ivanov/two_states", globals())
compare = chapter.compare
NAMES = plot.Names(
    only="$E_1$",
    several="$E_#$",
    origin="$E_0$",
    prey_alone="$E_K$",
    arc=("", "$N_c$"),
    tints=dict(zip(["$E_1$", "$E_3$", "$E_K$", "the cycle"], plot.TINTS, strict=True)),
)

# %% name="land"
rates = dict(beta=beta, A1=A1, A2=A2, theta1=theta1, theta2=theta2, D1=D1, D2=D2)


def land(capacity: float) -> gause.Model:
    return ivanov.model(r=r, K=capacity, a=a, b=b, eta=eta, **rates)


# %% tags=["hide-input"] name="sketches" needs=["land"]
def sketch(model: gause.Model, ax: Axes, which: int, stable: bool = True) -> None:
    """A portrait with no predator isoclines, and the separatrices of the first or the last saddle."""
    found = plot.scene(model)
    prey = np.linspace(max(ax.get_xlim()[0], 0), ax.get_xlim()[1], 400)
    ax.plot(prey, gause.prey_isocline(model, prey), color=plot.BLUE, lw=0.7, label="prey isocline")
    plot.arc(model, ax)
    plot.equilibria(model, ax)
    chosen = found.saddles[which] if found.saddles else found.equilibria[-1]
    curves = [s for s in gause.separatrices(model, turns=2) if s.saddle == chosen]
    plot.separatrices(model, ax, [s for s in curves if stable or not s.stable], turns=1)
    plot.cycles(model, ax)
    plot.shade(model, ax, NAMES)
    plot.name_equilibria(model, ax, NAMES)
    plot.name_arc(model, ax, NAMES)


def overview(model: gause.Model, ax: Axes) -> None:
    """On a logarithmic scale, which parts the first three equilibria."""
    found = plot.scene(model)
    ax.set_xscale("log")
    ax.xaxis.set(major_locator=LogLocator(subs=(1, 1.5, 2, 3, 5)), major_formatter="{x:g}")
    ax.minorticks_off()
    subject = (found.positive, found.loops(stable=True)[-1:], (model.params["K"] / 10, 0))
    plot.view(ax, model, subject, room=(0.05, 0.15))
    sketch(model, ax, -1)
    ax.set_xlabel("prey $x$, on a logarithmic scale")


def near(model: gause.Model, count: int) -> list:
    """What a zoom holds: the first few positive equilibria, and what goes round the first."""
    found = plot.scene(model)
    return [found.positive[:count], found.small_cycles, found.loops()[:1]]


# %% [markdown]
# ## Figures 12 and 13: two ways to live together
#
# In Example 6 both $E_1$ and $E_3$ are stable. This {term}`bistability` is new: in the earlier
# examples the only other outcome was the loss of the predator.
#
# Look at the {term}`basin` of $E_1$, the starts that lead there. It is a narrow tongue between the
# two dashed {term}`separatrices <Separatrix>` that run into $E_2$. The two grey
# {term}`orbits <Orbit>` start close together, but one is inside the tongue and the other is not.

# %% mystnb={"figure": {"name": "ivanov-figure-12"}} needs=["land"]
sixth = land(K_6)
found = plot.scene(sixth)
figure, (left, right) = plot.panels(["(a) Isoclines", "(b) Basins"], aspect=0.8)
plot.isocline_picture(sixth, left, names=NAMES)
plot.view(right, found.positive or sixth, found.cycles, starts_6, room=(0.3, 0.5), within=sixth)
plot.portrait(sixth, right, turns=2, names=NAMES)
plot.shade(sixth, right, NAMES)
for start in starts_6:
    plot.orbit(gause.orbit(sixth, start, duration_6), right, turns=2, lw=1.3)
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    r"""**Figure 12.** Example 6, with $K = {K_6}$, $r = {r}$, $a = {a}$, $b = {b}$,
    $\eta = {eta}$ and the second set of rates (Figure 7): (a) the isoclines, (b) the basins,
    with chosen orbits.""",
    alt="""Predator and prey have two stable states, and one basin is a narrow tongue. A falling
    curve crosses three vertical lines. Beside it, a blue tongue reaches in to the first
    crossing, and the rest is the basin of the third.""",
)

# %% [markdown]
# Our copy of the text has lost the coordinates of $E_2$. The rest agrees.

# %%
compare("ivanov-example-6")

# %% [markdown]
# Example 7 has $K = 5$, which uncovers the saddle $E_4$. With it comes a third outcome, the loss of
# the predator. In (b), see how the three basins are wound one inside another. A start with a few
# more predators may end somewhere quite different.

# %% mystnb={"figure": {"name": "ivanov-figure-13"}} needs=["sketches"]
seventh = land(K_7)
found = plot.scene(seventh)
crowded = len(found.positive) > 2  # then the first three need a closer look
titles = ["(a) Isoclines", "(a), closer", "(b) Basins", "(b), closer"]
figure, axes = plot.panels(titles if crowded else titles[::2], aspect=0.7)
upper, lower = axes[: len(axes) // 2], axes[len(axes) // 2 :]
plot.view([upper[0], lower[0]], seventh, found.loops(stable=True), room=(0.04, 0.1))
plot.isocline_picture(seventh, upper[0], names=NAMES)
sketch(seventh, lower[0], -1)
if crowded:
    plot.view([upper[1], lower[1]], near(seventh, 3), room=(0.35, 1), within=seventh)
    plot.isocline_picture(seventh, upper[1], names=NAMES)
    sketch(seventh, lower[1], 0)
    plot.zoom(*upper)
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**Figure 13.** Example 7, $K = {K_7}$: (a) the isoclines, (b) the basins, with zooms of
    our own. The other parameters are those of Figure 12.""",
    alt="""Three basins, wound one inside another: two with the predator and one without. A
    falling curve crosses four vertical lines. Three basins are wound one inside another.""",
)

# %% [markdown]
# For Example 7 the paper repeats three predator densities from Example 6. In fact those rise with
# $K$, although the prey densities do not.

# %%
compare("ivanov-example-7")

# %% [markdown]
# ## Figure 14: a cycle beside an equilibrium
#
# On richer land the peak passes $E_1$, and a small {term}`limit cycle` is born round it in a
# {term}`Hopf bifurcation`. Example 8 describes that cycle. At the printed $K = 8.3$, though, the
# Hopf point at $K = 8.32$ is still a little way off.
#
# In (a), most of the starts that keep the predator lead to $E_3$. The basin of $E_1$ is too small
# to see there, so compare the two zooms. On the left the arc stops short of $E_1$, which is still
# stable. Orbits close in on it so slowly that a simulation would look periodic. On the right, at a
# $K$ of our own choosing, the arc has passed $E_1$ and the cycle is there.

# %% mystnb={"figure": {"name": "ivanov-figure-14"}} needs=["sketches"]
titles = [f"(a) $K$ = {K_8:.7g}", f"(b) $K$ = {K_8:.7g}" + chapter.printed(", as printed")]
figure, (whole, *zooms) = plot.panels([*titles, f"(b) $K$ = {K_8_cycle:.7g}"], 2, 0.75, wide=[0])
overview(land(K_8), whole)
for ax, here in zip(zooms, (land(K_8), land(K_8_cycle)), strict=True):
    plot.view(ax, near(here, 2), room=0.2, within=here)
    sketch(here, ax, 0)
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**Figure 14.** Example 8: (a) the basins, with the separatrices of the last saddle; (b)
    near $E_1$, with those of the first. The example has $K = {K_8}$, and $K = {K_8_cycle}$ is
    our choice. The other parameters are those of Figure 12.""",
    alt="""A small cycle is born round one stable state, while the other stays at rest. A wide
    panel shows four equilibria and the basins; in two zooms a small basin holds a stable focus,
    and then a stable cycle.""",
)

# %%
compare("ivanov-example-8", "ivanov-later-8")

# %% [markdown]
# ## Figure 15: the cycle is gone
#
# By Example 9 the small cycle has grown until it met the saddle $E_2$, and has vanished. Nothing
# near $E_1$ attracts any more, so there is again just one way to live together.
#
# In (b), both orbits that leave $E_2$ go on to circle $E_3$. The last panel follows a start close
# to $E_1$. The swings grow until the orbit slips past $E_2$. Then it circles $E_3$, and slowly
# closes in.


# %% tags=["hide-input"] name="in time"
def draw_in_time(model: gause.Model, ax: Axes) -> None:
    """The prey, from just beside the first positive equilibrium to wherever the orbit ends."""
    found = plot.scene(model)
    start = (found.positive[0].x + nudge, found.positive[0].y)
    path, end = gause.orbit(model, start, duration_9), found.fate(start)
    ax.plot(path.t, path.x, color=plot.GREY, lw=0.6, label="orbit")
    levels = {"$N_1$": found.positive[0].x}
    if end in found.positive:
        levels[f"$N_{found.positive.index(end) + 1}$"] = end.x
    plot.view(ax, (path.t, path.x), [(0, level) for level in levels.values()], room=(0, 0.05))
    ax.set(xlabel="time", ylabel="prey $x$")
    for name, level in levels.items():
        ax.axhline(level, color="k", lw=0.5, ls=":", label=f"_{name}")
        plot.label(ax, (duration_9, level), name)
    plot.remark(ax, "From $E_1$" + (f" to {NAMES.of(model, end)}" if end else "") + ", in time")


# %% mystnb={"figure": {"name": "ivanov-figure-15"}} needs=["sketches", "in time"]
ninth = land(K_9)
found = plot.scene(ninth)
closer = "(b) Near $E_1$" + " and $E_3$" * (len(found.positive) > 2)
titles = ["(a) Basins", closer, ""] if found.positive else ["(a) Basins"]
figure, (whole, *details) = plot.panels(titles, 2, 0.75, wide=[0])
overview(ninth, whole)
if details:
    round_the_third = found.loops("right")[:1] if len(found.positive) > 2 else ()
    plot.view(details[0], near(ninth, 3), round_the_third, room=0.12, within=ninth)
    sketch(ninth, details[0], 0, stable=False)
    draw_in_time(ninth, details[1])
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**Figure 15.** Example 9, $K = {K_9}$: (a) the basins, with the separatrices of the last
    saddle; (b) closer, with the start of the unstable separatrices of the first. The orbit in
    time is ours. The other parameters are those of Figure 12.""",
    alt="""With the small cycle gone, orbits leave one equilibrium and settle at the other. The
    basin of the third equilibrium holds the first two; against time, swings grow round the
    first and then shrink round the third.""",
)

# %%
compare("ivanov-example-9")

# %% [markdown]
# ## Figure 16: a large cycle, and then none
#
# In Example 10 the peak has passed $E_3$ too. No positive equilibrium is stable, and the two
# species cycle. In (b), one orbit reaches the cycle from inside and one from outside. The cycle
# goes round $E_3$, as the paper says, and round $E_1$ and $E_2$ as well.
#
# By Example 11 this cycle has met the saddle $E_4$. In (c) the whole plane is grey, because almost
# every start leads to $E_K$. Richer land has cost the predator its last refuge.

# %% mystnb={"figure": {"name": "ivanov-figure-16"}} needs=["sketches"]
tenth = land(K_10)
paths = [gause.orbit(tenth, start, duration_10) for start in starts_10]
orbits = "Two orbits" if len(paths) == 2 else "Orbits"
titles = [f"(a) $K$ = {K_10:.7g}", f"(b) {orbits}, $K$ = {K_10:.7g}", f"(c) $K$ = {K_11:.7g}"]
figure, (first, middle, last) = plot.panels(titles, columns=1, aspect=0.31)
overview(tenth, first)
plot.view(middle, plot.scene(tenth).positive, plot.scene(tenth).cycles, paths, within=tenth)
plot.cycles(tenth, middle)
plot.equilibria(tenth, middle)
for start, path in zip(starts_10, paths, strict=True):
    plot.orbit(path, middle, turns=4)
    middle.plot(*start, "ks", ms=4, label="_start")
plot.name_equilibria(tenth, middle, NAMES)
overview(land(K_11), last)
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**Figure 16.** (a, b) Example 10, $K = {K_10}$; the starts in (b), marked by squares, are
    chosen. (c) Example 11, $K = {K_11}$. Only the separatrices of the last saddle are drawn.
    The other parameters are those of Figure 12.""",
    alt="""A large cycle surrounds three equilibria, until richer land destroys it and the
    predator is lost. Two orbits approach the cycle from inside and outside; in the last panel
    the whole plane is the basin of (K, 0).""",
)

# %%
compare("ivanov-example-10", "ivanov-example-11")

# %% [markdown]
# The [next chapter](shocks.py) puts these six examples in one diagram, and asks what a sudden cull
# would do to them.
#
# ## Try it

# %% [markdown] tags=["exercise"]
# At which $K$ does $E_3$ lose its stability? Work it out from the peak, $N_c = (K - b)/2$, and
# check with the eigenvalues just either side.

# %% tags=["solution"]
example = ivanov.EXAMPLE_9
K = 2 * gause.equilibria(example)[3].x + example.params["b"]
gause.Table(
    {"K": k, "E₃": gause.equilibria(example.at(K=k))[3].kind} for k in (K - 0.001, K + 0.001)
)

# %% [markdown] tags=["solution"]
# The prey density at $E_3$ is 1.6419 for every $K$. The peak reaches it at $K = 9.2838$, between
# Examples 9 and 10.
