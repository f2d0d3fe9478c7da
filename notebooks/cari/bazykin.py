# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Bazykin's model
#
# What does competition among predators do to a predator-prey {term}`cycle <Limit cycle>`? In the
# first example of [the CARI paper](../../book/sources.md) (§3.1 and Appendix A), competition
# confines the cycle to a short range of death rates. At a slightly higher death rate it does
# something new. The same two species then have two steady states, and their history decides which
# one they reach.
#
# ## The model
#
# For prey $x$ and predators $y$, the paper's model (12) is
#
# $$
# \begin{aligned}
# \dot x &= rx\left(1 - \frac{x}{K}\right) - \frac{axy}{c + x}, \\
# \dot y &= \left(\frac{eax}{c + x} - m - \alpha y\right) y.
# \end{aligned}
# $$
#
# The prey multiply at the rate $r$, up to the {term}`carrying capacity` $K$. A predator kills at
# most $a$ prey in a unit of time, and half as many when their density is $c$. It turns each kill
# into $e$ young.
#
# A lone predator dies at the rate $m$. The term $\alpha y$ adds the deaths that come from competing
# for something other than food, such as dens. We hold the rest fixed and raise $m$, as hunting the
# predators would.

# %% tags=["parameters"]
# Change a value here, and run the chapter again. The text describes the book's own values.
r = 0.19
K = 5
a = 0.6
c = 0.3
e = 0.58
alpha = 0.43
m_1 = 0.04  # the panels of Figures 4 and 5
m_2 = 0.089
m_3 = 0.119
m_4 = 0.22  # in Figure 4
m_4_portrait = 0.221  # in Figure 5
starts = [(2.5, 0.6), (0.3, 0.1)]  # of the grey orbits in Figure 5(4)

# %% tags=["hide-input"]
import numpy as np
from matplotlib.axes import Axes

import gause
from gause import plot
from gause.published import Chapter, cari

chapter = Chapter("cari/bazykin", globals())
compare = chapter.compare
NAMES = plot.Names(first=3)  # the paper counts on from E_1 and E_2

# %% name="model"
model = gause.models.bazykin(r=r, K=K, a=a, c=c, e=e, alpha=alpha, m=0)  # each panel sets m

# %% [markdown]
# ## Figure 2: the four bifurcations
#
# We use the [criterion of the last chapter](theory.py). An {term}`equilibrium` is a crossing of the
# two {term}`isoclines <Isocline>`. It is a {term}`saddle` if the prey isocline rises faster there.
# Otherwise it is unstable on the red {term}`arc`, and {term}`stable` off the arc. Two more saddles
# have no predators: $E_1 = (0, 0)$ and $E_2 = (K, 0)$.
#
# Raising $m$ lowers the predator isocline, and leaves the prey isocline and its arc where they are.
# So the crossing slides to the right, and the behaviour changes at four
# {term}`bifurcations <Bifurcation>`.
#
# In (1) the crossing enters the arc at $x_L$, and in (2) it leaves at $x_R$. These are
# {term}`Hopf points <Hopf bifurcation>`, at which a cycle is born or dies. In (3) and (4), look for
# the place where the two curves just touch. Each touch is a {term}`fold`, or saddle-node, at which
# two equilibria are born or die. The paper calls the two places $x_1^{SN}$ and $x_2^{SN}$. In each
# panel a diamond marks the equilibrium that is about to change, which is said to be
# {term}`non-hyperbolic <Hyperbolic>`. At a fold, a stable crossing $E^*$ lies farther off.

# %%
deaths = (m_1, m_2, m_3, m_4_portrait)
# No predator breeds faster than ea.
diagram = gause.diagram(model.at(m=m_2), "m", (0, max(e * a, *deaths)))


# %% tags=["hide-input"] name="isoclines" needs=["model"]
def crossings(here: gause.Model) -> list:
    """What every view holds: the arc, and the prey isocline as far as its last crossing."""
    found = plot.scene(here)
    x = np.linspace(0, found.positive[-1].x if found.positive else K, 50)
    return [(0, 0), found.arc, (x, gause.prey_isocline(here, x))]


def draw_isoclines(here: gause.Model, ax: Axes, names: plot.Names) -> None:
    """In a view that enlarges the arc, if the crossings are near it."""
    plot.view(ax, crossings(here), room=(2, 0.9), within=here)
    plot.isocline_picture(here, ax, palette=plot.CARI, names=names)


def name_of(event: gause.Bifurcation) -> str:
    """At the paper's first touch two equilibria are born as m rises, and at its second two die."""
    if event.kind != "fold":
        return ""
    before, after = (gause.equilibria(model.at(m=event.value * k)) for k in (1 - 1e-7, 1 + 1e-7))
    return "$x_1^{SN}$" if len(after) > len(before) else "$x_2^{SN}$"


# %% mystnb={"figure": {"name": "cari-figure-2"}} needs=["isoclines"]
found = gause.bifurcations(model, "m", (0, e * a), cycles=False)
events = [b for b in found if b.kind in ("hopf", "fold")]
figure, axes = plot.panels([f"({i}) $m$ = {b.value:.4f}" for i, b in enumerate(events, 1)] or [""])
for ax, b in zip(axes, events, strict=False):
    here = model.at(m=b.value)
    draw_isoclines(here, ax, plot.Names(only="", several=""))
    plot.label(ax, (b.x, b.y), name_of(b))
    for point in plot.scene(here).positive:
        plot.label(ax, (point.x, point.y), "$E^*$" if point.stability == "stable" else "")
    plot.remark(ax, chapter.printed("", "a fold" if b.kind == "fold" else "a Hopf point"))
if not events:
    plot.remark(axes[0], f"No Hopf point and no fold at any $m$; here $m$ = {e * a / 2:.4g}")
    draw_isoclines(model.at(m=e * a / 2), axes[0], NAMES)
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    r"""**Figure 2.** The isoclines at each Hopf point and each saddle-node, in order of $m$.
    $r = {r}$, $K = {K}$, $a = {a}$, $c = {c}$, $e = {e}$, $\alpha = {alpha}$. Where the
    crossings lie near the arc, we enlarge the view round it.""",
    alt="""Bazykin's isoclines at two Hopf points and two folds. Four panels of isoclines. In
    two they cross at an end of the red arc; in two they touch.""",
)

# %% [markdown]
# The paper's four values of $m$ agree with ours. Only the place of the first touch differs.

# %%
compare("cari-3.1-arc", "cari-3.1-hopf", "cari-3.1-fold")

# %% [markdown]
# ## The regimes in one picture
#
# The paper lists the {term}`regimes <Regime>` in words, and a {term}`bifurcation diagram` shows
# them together. Read it from left to right. First comes a small bubble of cycles, between the Hopf
# points. Then comes an S, between the folds, where one value of $m$ has three equilibria. At the
# {term}`transcritical bifurcation` the predator can no longer live on its prey.

# %% mystnb={"figure": {"name": "cari-bazykin-diagram"}}
figure, (whole, *detail) = plot.panels(["All of it", "The cycles"][: 1 + bool(diagram.cycles)])
plot.diagram(diagram, whole)
for ax in detail:
    plot.view(ax, diagram.cycles, room=(0.9, 1), within=diagram)
    plot.diagram(diagram, ax)
    plot.zoom(whole, ax)
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**Bifurcation diagram** (ours), with the parameters of Figure 2. A band spans a cycle
    from its least to its greatest $x$.""",
    alt="""As Bazykin's predators die faster, a cycle comes and goes, and then the prey jump to
    a higher state. Prey density against m: a small bubble of cycles, then an S-shaped branch
    that rises to K.""",
)

# %% [markdown]
# The table gives the values. At both Hopf points the {term}`first Lyapunov coefficient` $\rho$ is
# negative. That makes them {term}`supercritical`: the cycle that they make is stable.

# %%
diagram

# %% [markdown]
# The paper's list agrees, except that its last regime has no upper end. The predator dies out at
# $m = 0.328$.

# %%
compare("cari-3.1-regime")

# %% [markdown]
# ## Figure 4: reading stability off the isoclines
#
# Try the criterion yourself, before you look at the markers. In (2) the crossing is on the arc, so
# it is unstable. In (3) the prey isocline rises faster at $E_4^*$, so that crossing is a saddle.
#
# All the other crossings are stable. Two of them, $E^*$ in (1) and $E_3^*$ in (3), lie left of the
# peak. There the predators' competition is enough to damp the swings.

# %% mystnb={"figure": {"name": "cari-figure-4"}} needs=["isoclines"]
values = (m_1, m_2, m_3, m_4)
figure, axes = plot.panels([f"({i}) $m$ = {m:.7g}" for i, m in enumerate(values, 1)])
for ax, m in zip(axes, values, strict=True):
    draw_isoclines(model.at(m=m), ax, NAMES)
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**Figure 4.** The isoclines in four regimes, with the parameters and the views of Figure
    2.""",
    alt="""The slopes and the arc give the stability of each equilibrium of Bazykin's model.
    Four panels of isoclines, which cross left of the arc, on it, three times, and far to its
    right.""",
)

# %%
compare("cari-figure-4")

# %% [markdown]
# ## Figure 5: what the orbits do
#
# A {term}`phase portrait` adds the {term}`orbits <Orbit>`. The pink orbit starts at $E_2 = (K, 0)$,
# with a few predators let loose among plentiful prey. In (1) it enters from above and spirals into
# the equilibrium, which is a {term}`focus`. In (2) it winds on to a small cycle. In (4) the orbits
# come to rest with no swings to be seen.
#
# Panel (3) shows {term}`bistability`. Look at the two dashed orbits that run into the saddle, its
# stable {term}`separatrices <Separatrix>`. They part the plane into two {term}`basins <Basin>`. A
# community that starts in one settles at $E_3^*$, where the predators keep the prey scarce. In the
# other it settles at $E_5^*$, with five times as many prey. There the predators are too crowded to
# multiply and bring the prey down.

# %% mystnb={"figure": {"name": "cari-figure-5"}} needs=["isoclines"]
cases = [(m_1, []), (m_2, []), (m_3, []), (m_4_portrait, starts)]
figure, axes = plot.panels([f"({i}) $m$ = {m:.7g}" for i, (m, _) in enumerate(cases, 1)])
for ax, (m, chosen) in zip(axes, cases, strict=True):
    here = model.at(m=m)
    found = plot.scene(here)
    plot.view(
        ax, crossings(here), found.cycles, chosen, room=0.2 if found.saddles else 1, within=here
    )
    plot.portrait(here, ax, starts=chosen, turns=4, palette=plot.CARI, names=NAMES, basins=True)
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    r"""**Figure 5.** Phase portraits, with $r = {r}$, $K = {K}$, $a = {a}$, $c = {c}$,
    $e = {e}$, $\alpha = {alpha}$. The starts of the grey orbits in (4) are chosen.""",
    alt="""Bazykin's model settles, cycles, or has two stable states, each with its basin. Four
    phase portraits: a stable focus, a stable cycle, two shaded basins parted by a saddle's
    separatrices, and one stable state.""",
)

# %% [markdown]
# Two details differ from the print, and neither changes a picture. One is the place of $E^*$ in
# (1). The other is that $E^*$ in (4) is a focus and not a {term}`node`, though orbits close in too
# fast for the spiral to show.

# %%
compare("cari-figure-5")

# %% [markdown]
# ## Explore
#
# Click the plane to start an orbit, and step through the regimes with the arrows beside $m$. When
# there are two stable states, start an orbit on each side of the dashed separatrix.

# %%
plot.explorer(diagram, {m: f"Figure 5({i})" for i, m in enumerate(deaths, 1)}, palette=plot.CARI)

# %% [markdown]
# ## Try it

# %% [markdown] tags=["exercise"]
# The cycles here are small because the arc is short. Raise $\alpha$ a little at a time, with
# `gause.arc(cari.BAZYKIN.at(alpha=0.435))`. At what value does the arc vanish, and what has become
# of the two Hopf points by then?


# %% tags=["solution"]
def hopf_points(alpha: float) -> list[float]:
    found = gause.bifurcations(cari.BAZYKIN.at(alpha=alpha), "m", (0.05, 0.11), cycles=False)
    return [b.value for b in found if b.kind == "hopf"]


gause.Table(
    {
        "α": alpha,
        "ends of the arc": next(iter(gause.arc(cari.BAZYKIN.at(alpha=alpha))), "none"),
        "m at the Hopf points": tuple(hopf_points(alpha)) or "none",
    }
    for alpha in (0.43, 0.435, 0.438, 0.439)
)

# %% [markdown] tags=["solution"]
# In this model $G = \alpha$. So the arc vanishes when $\alpha$ passes the top of the hump of $H$ in
# [Figure 1(a)](#cari-figure-1), between 0.438 and 0.439. The Hopf points are the ends of the arc,
# so they merge and vanish with it.

# %% [markdown] tags=["exercise"]
# Hunt the predators until $m = 0.13$, and then ease off to $m = 0.119$. Start from $E_3^*$, and use
# `gause.orbit` for each stage. Do the prey return to their old density?

# %% tags=["solution"]
start = gause.equilibria(cari.BAZYKIN.at(m=0.119))[1]
hunted = gause.orbit(cari.BAZYKIN.at(m=0.13), (start.x, start.y), 2000)
eased = gause.orbit(cari.BAZYKIN.at(m=0.119), (hunted.x[-1], hunted.y[-1]), 2000)
gause.Table([{"prey before": start.x, "during": hunted.x[-1], "after": eased.x[-1]}], digits=3)

# %% [markdown] tags=["solution"]
# They do not. Past the second fold $E_3^*$ is gone, and the community jumps to the upper state.
# That state is still stable at $m = 0.119$, so the community stays there. To bring it back, $m$
# must fall below the first fold. This is {term}`hysteresis`.
