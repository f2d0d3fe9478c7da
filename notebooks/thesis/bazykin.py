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

# %% tags=["parameters"]
# Change a value here, and run the chapter again. The text describes the book's own values.
r = 4.97  # line 1 of Table 4.6
K = 2.485
a = 3.564
c = 0.2
e = 25 / 99
alpha = 0.5
m = 0.25  # Figure 4.6
m_a = 0.24  # the panels of Figure 4.7, which their zooms follow
m_b = 0.2474
m_d = 0.25
m_e = 0.25167
m_f = 0.25168
m_j = 0.25214
m_l = 0.25215

# %% tags=["hide-input"]
import numpy as np
from matplotlib.axes import Axes

import gause
from gause import plot
from gause.published import Chapter, thesis

chapter = Chapter("thesis/bazykin", globals())
compare = chapter.compare

# %% name="model"
model = gause.models.bazykin(r=r, K=K, a=a, c=c, e=e, alpha=alpha, m=0)  # each panel sets m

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
        ("4.6, 4.7", thesis.BAZYKIN_1_MNPQ, thesis.BAZYKIN_1),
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


# %% tags=["hide-input"] name="details"
def draw_gap(here: gause.Model, ax: Axes) -> None:
    """The height of the predator isocline above the prey's, round the positive equilibria."""

    def gap(x: np.ndarray) -> np.ndarray:
        h = gause.prey_isocline(here, x)
        return here.rhs(x, h)[1] / (alpha * h)

    crossings = plot.scene(here).positive
    first, last = crossings[0].x, crossings[-1].x
    held = np.linspace(first, last, 50) if first < last else np.linspace(0.7, 1.3, 50) * first
    plot.view(ax, (held, gap(held)), (held, 0), room=(0.2, 0.5))
    x = np.linspace(max(ax.get_xlim()[0], 0), min(ax.get_xlim()[1], K), 200)[:-1]
    ax.plot(x, gap(x), color="k", lw=1, ls="-.", label="_predator isocline")
    ax.plot(x, 0 * x, color=plot.BLUE, lw=1, label="_prey isocline")
    for ends in gause.arc(here):
        ax.plot(
            ends, [0, 0], color=plot.RED, lw=2.8, solid_capstyle="butt", label=r"_arc $\mathcal{A}$"
        )
    for point in crossings:
        ax.plot(point.x, 0, "|", color="k", ms=8, label="_equilibrium")
        plot.label(ax, (point.x, 0), plot.Names().of(here, point))
    ax.set(xlabel="prey $x$", ylabel="$y - h(x)$")


def draw_ends(here: gause.Model, foot: Axes, left: Axes, right: Axes) -> None:
    """Zooms: where H first meets G, and the two ends of the arc."""
    found = plot.scene(here)
    first, last = found.arc[0], found.arc[-1]
    beside = [point for point in found.positive if abs(point.x - last[0]) < last[0] / 20]
    plot.view(
        foot,
        (0, 0),
        (first[0] or last[0] / 100, alpha or float(gause.H(here, last[0] / 100))),
        room=1.5,
    )
    plot.view(
        left,
        (0, float(gause.prey_isocline(here, 0))),
        first,
        room=1.5,
        least=(0, 0.14),
        within=here,
    )
    plot.view(right, last, beside, room=2.5, least=(0.02, 0.006), within=here)
    plot.trace_picture(here, foot, names=plot.Names())
    for ax in (left, right):
        plot.isocline_picture(here, ax, names=plot.Names())


# %% mystnb={"figure": {"name": "thesis-figure-4-6"}} needs=["model", "details"]
here = model.at(m=m)
found = plot.scene(here)
gap = ["The gap in (b)"] if found.positive and alpha else []
ends = ["(a) near $x_L$", "(b) near $x_L$", "(b) near $x_R$"] if found.arc else []
titles = ["(a) $H$ and $G$", "(b) The arc" if found.arc else "(b) The isoclines", *gap, *ends]
figure, axes = plot.panels(titles, aspect=0.85)
plot.trace_picture(here, axes[0], names=plot.Names())
plot.isocline_picture(here, axes[1], names=plot.Names())
if gap:
    draw_gap(here, axes[2])
if ends:
    draw_ends(here, *axes[-3:])
chapter.finish(figure, columns=5)

# %% tags=["caption"]
chapter.caption(
    r"""**Figure 4.6.** (a) $H$ and $G$. (b) The arc on the prey isocline. The predator
    isocline, at $m = {m}$, and the other panels are ours. Line 1 of Table 4.6: $r = {r}$,
    $K = {K}$, $a = {a}$, $c = {c}$, $e = {e}$, $\alpha = {alpha}$.""",
    alt="""In Bazykin's model the arc holds two of three equilibria, and just misses the third.
    H rises far above the level line G and falls back. The gap between the isoclines is zero
    three times. Zooms show both ends of the arc.""",
)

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

# %%
shown = {m_a: "a", m_b: "b", m_d: "d", m_e: "e", m_f: "f", m_j: "j", m_l: "l"}
diagram = gause.diagram(model.at(m=m), "m", (0, max(e * a, *shown)))
diagram

# %%
compare("thesis-table-4.7")

# %% [markdown]
# In this {term}`bifurcation diagram`, all but the last event crowd round $m = 0.25$. In the right
# panel, follow the S-shaped curve of equilibria, which turns at each fold. A shaded band shows how
# far the prey swings on a cycle. The narrow band that opens from the Hopf point is the unstable
# cycle. It grows until its lower edge meets the dotted saddle. The wide band, the big cycle, ends
# just afterwards.

# %% mystnb={"figure": {"name": "thesis-bazykin-first-diagram"}}
crowded = [b for b in diagram.bifurcations if b.kind != "transcritical"]
figure, (whole, *detail) = plot.panels(["All of it", "Closer"][: 1 + bool(crowded)])
plot.diagram(diagram, whole, names=plot.Names(only="", several=""))
for ax in detail:
    plot.view(
        ax,
        crowded,
        (crowded[0].value, np.array([0, K])),
        room=(0.25, 0.05),
        least=(0.03, 0),
        within=diagram,
    )
    plot.diagram(diagram, ax, names=plot.Names(only="", prey_alone=""))
chapter.finish(figure, columns=5)

# %% tags=["caption"]
chapter.caption(
    """**Bifurcation diagram** (ours), for line 1 of Table 4.6. A band spans a cycle from its
    least to its greatest $x$. Upright lines mark the loops.""",
    alt="""A large stable cycle up to m near 0.25, then a stable equilibrium. The detail shows
    an S-shaped branch, and a small unstable cycle that grows until it touches the saddle.""",
)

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

# %% mystnb={"figure": {"name": "thesis-figure-4-7"}} needs=["model"]
deaths = (m_a, m_b, m_b, m_d, m_e, m_f, m_d, m_e, m_f, m_j, m_j, m_l)
cases = {letter: model.at(m=value) for letter, value in zip("abcdefghijkl", deaths, strict=True)}
zooms = "cghik"
titles = [f"({k}) $m$ = {cases[k].params['m']:.7g}" + ", zoom" * (k in zooms) for k in cases]
figure, axes = plot.panels(titles, aspect=0.88)
for ax, (letter, here) in zip(axes, cases.items(), strict=True):
    names = plot.Names() if letter == "a" else plot.Names().positive_only
    if letter in zooms:
        plot.close_up(here, ax, names=names)
    else:
        plot.view(ax, cases.values())
        plot.portrait(here, ax, turns=2, names=names, basins=True)
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**Figure 4.7.** Phase portraits for line 1 of Table 4.6, with the parameters of Figure
    4.6. The text does not say what (k) shows, nor which of (h) and (i) is which: these are
    inferred. The zooms leave out the isoclines. Spirals are cut short.""",
    alt="""Two cycles are lost in turn, each in a homoclinic loop, as the death rate m rises.
    Twelve phase portraits. A big stable cycle surrounds one equilibrium, then three. A small
    unstable cycle appears round the right one, grows and is lost at the saddle. Then the big
    cycle is lost.""",
)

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

# %% mystnb={"figure": {"name": "thesis-bazykin-loops"}}
brackets = [(m_e, "right"), (m_f, "right"), (m_j, "left"), (m_l, "left")]
figure, axes = plot.panels([f"$m$ = {value:.7g}" for value, _ in brackets], aspect=0.55)
for ax, (value, side) in zip(axes, brackets, strict=True):
    here = model.at(m=value)
    found = plot.scene(here)
    if not found.saddles:
        plot.portrait(here, ax, turns=2, names=plot.Names())
        plot.remark(ax, "no saddle, so no loop")
        continue
    plot.view(ax, found.saddles, found.loops("right"), room=0.2, within=here)
    for s in gause.separatrices(here, turns=3):
        to_the_right = s.orbit.x[0] > s.saddle.x
        if s.saddle.positive and s.stable and to_the_right:
            plot.separatrices(here, ax, [s], 1)
        elif s.saddle.positive and not s.stable and to_the_right == (side == "right"):
            band = {"color": plot.MAGENTA, "lw": 4.5, "alpha": 0.4, "label": "unstable separatrix"}
            plot.orbit(s.orbit, ax, 0, 1 if to_the_right else 2, **band)
    plot.equilibria(here, ax)
    plot.name_equilibria(here, ax)
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**The separatrices change sides** (ours).""",
    printed="""The values of $m$ are the ends of the two printed brackets. Above, the small
    loop. Below, the big loop: there the solid separatrix leaves to the left, goes round outside
    the frame and returns from the right.""",
    alt="""Four panels. In each left one the unstable separatrix peels off to the left of the
    stable one; in each right one it peels off to the right and spirals in.""",
)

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
plot.explorer(diagram, {value: f"Figure 4.7({k})" for value, k in shown.items()})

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
