# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Booms and crashes: relaxation cycles
#
# When the prey is very fast, its {term}`cycle <Limit cycle>` with the predator turns into four
# strokes, two slow and two sudden. This is a {term}`relaxation oscillation`, and we can draw it
# without following any {term}`orbit` (thesis §5.1). We do so for the example of
# [the previous chapter](slow_fast.py), and check it against real cycles. Then we try two other
# models. In one the prey falls to absurdly low densities, and in the other both species die out.
#
# ## The model
#
# The prey $x$ and the predator $y$ obey
#
# $$
# \begin{aligned}
# \varepsilon \dot x &= rx\left(1 - \frac{x}{K}\right) - \frac{axy}{c + x}, \\
# \dot y &= \left(\frac{eax}{c + x} - m - \frac{\alpha y}{\delta + x}\right) y.
# \end{aligned}
# $$
#
# The prey has the growth rate $r$ and the {term}`carrying capacity` $K$. A predator eats at most
# $a$ prey in a unit of time, and half as many when the prey density is $c$. Each prey eaten yields
# $e$ predators. A lone predator dies at the rate $m$. Crowding, of strength $\alpha$, adds to that
# rate, most of all when prey are scarce. The constant $\delta$ keeps the rate finite when there are
# no prey. A small $\varepsilon$ makes the prey fast.
#
# The prey is steady on the $y$ axis and on a hump $y = h(x)$, its {term}`isocline`. As
# [Figure 5.1](#thesis-figure-5-1) showed, a fast prey jumps sideways until it reaches the falling
# branch of the hump, or the part of the axis above $h(0)$. There are three
# {term}`equilibria <Equilibrium>`, at which both species are steady. They are $E_1$, with no
# animals, $E_2$, with prey alone, and $E^*$, with both. For a fast prey, $E^*$ lies on the
# {term}`arc`, the stretch of the hump from $x_L$ to $x_R$ on which an equilibrium is unstable.

# %% tags=["parameters"]
# Change a value here, and run the chapter again. The text describes the book's own values.
r = 1.75  # Figure 5.3: variable territory
K = 8
a = 800
c = 0.3
e = 0.004
alpha = 169.6
delta = 1e-6
m = 0.24
eps = 0.001
start = (2, 0.001)
duration = 1
r_rma = 0.2  # Figure 5.4: Rosenzweig and MacArthur's model
K_rma = 5
a_rma = 0.6
c_rma = 0.3
e_rma = 0.6
m_rma = 0.31
eps_rma = 0.001
r_ratio = 0.6  # Figure 5.5: Arditi and Ginzburg's model
K_ratio = 5
a_ratio = 0.36
c_ratio = 0.5
e_ratio = 0.84
m_ratio = 0.1
eps_a = 1
eps_b = 0.62
eps_b_prime = 0.57
eps_c = 0.001
start_c = (1.2, 2.5)
duration_c = 200

# %% tags=["hide-input"]
import numpy as np
from matplotlib.axes import Axes

import gause
from gause import plot, slowfast
from gause.published import Chapter

chapter = Chapter("thesis/relaxation", globals())
compare = chapter.compare

# %% name="model"
model = gause.models.variable_territory(r=r, K=K, a=a, c=c, e=e, alpha=alpha, delta=delta, m=m)

# %% [markdown]
# ## Figure 5.3: the singular cycle
#
# The figure below follows an orbit from $M_1$. The prey jumps at once to the falling branch, at
# $M_2$. Then four strokes repeat.
#
# - **A slow climb.** Prey are plentiful, so the predator multiplies, up to the summit $M_3$.
# - **A crash.** Above the summit there are too many predators for any density of prey to hold its
#   own. The prey collapses, to $M_4 = (0, y_{in})$.
# - **A slow famine.** The predator starves its way down the axis, to $M_5 = (0, y_{out})$.
# - **A boom.** The prey recovers, and jumps back to the falling branch, at $M_6$.
#
# This path is the {term}`singular cycle`. It holds one surprise. The prey starts to grow again as
# soon as $y$ falls below $h(0)$, but the boom comes later. By then the prey is so rare that it
# needs time to regain what it has lost. Losses and gains balance when
#
# $$
# \int_{y_{out}}^{y_{in}} \frac{\tilde F(0, y)}{\tilde G(0, y)\,y}\,dy = 0, \tag{5.7}
# $$
#
# where $\tilde F = \varepsilon\dot x/x$ and $\tilde G = \dot y/y$ are the two growth rates per
# head. The quotient $dy/(\tilde G y)$ is a step of time, so the integral adds up the prey's growth
# over the whole famine. The library solves (5.7) for $y_{out}$, and lists the corners $M_3$ to
# $M_6$.


# %% name="limit"
def limit_of(here: gause.Model) -> slowfast.SingularCycle | None:
    try:
        return slowfast.singular_cycle(here)
    except ValueError as reason:  # at other values there may be none
        print(reason)
        return None


# %% name="singular" needs=["model", "limit"]
singular = limit_of(model)
singular

# %% [markdown]
# On the left, a real orbit follows the four strokes closely. On the right, a logarithmic scale
# shows the delay: $M_5$ lies well below $h(0)$, where the hump meets the axis.

# %% tags=["hide-input"] name="strokes"
LIMIT = {"color": plot.ORANGE, "lw": 3.5, "alpha": 0.45, "label": "singular cycle", "arrows": 0}


def arrowheads(ax: Axes, x: float, y: float, way: str, fast: bool = False) -> None:
    """One for slow motion, and two for fast."""
    places = x + np.ptp(ax.get_xlim()) * np.array([-0.011, 0.011] if fast else [0])
    ax.plot(places, y + 0 * places, f"k{way}", ms=4, zorder=8, label="_arrowhead")


def strokes(ax: Axes, limit: slowfast.SingularCycle | None) -> None:
    """The singular cycle, with arrowheads halfway along the two jumps, and halfway down the axis."""
    if not limit:
        plot.remark(ax, "no singular cycle")
        return
    plot.orbit(limit.orbit, ax, **LIMIT)
    (x3, top), _, (_, bottom), (x6, _) = limit.corners
    arrowheads(ax, x3 / 2, top, "<", fast=True)
    arrowheads(ax, x6 / 2, bottom, ">", fast=True)
    arrowheads(ax, 0, (top + bottom) / 2, "v")


# %% tags=["hide-input"] name="corners" needs=["singular", "strokes"]
def first_jump(ax: Axes, fast: gause.Model) -> None:
    """From the start to the falling branch of the hump, or else to the axis; and then the corners."""
    x, y = start
    prey = np.linspace(0, K, 4001)
    grows = prey[gause.prey_isocline(fast, prey) > y]
    landing = grows[-1] if len(grows) and x > grows[0] else 0
    arrowheads(ax, (x + landing) / 2, y, ">" if landing > x else "<", fast=True)
    for i, point in enumerate([start, (landing, y), *(singular.corners if singular else ())], 1):
        plot.label(ax, point, f"$M_{i}$")
    if singular:
        climbing = (singular.corners[0][0] + 3 * singular.corners[-1][0]) / 4
        arrowheads(ax, climbing, float(gause.prey_isocline(fast, climbing)), "^")


# %% mystnb={"figure": {"name": "thesis-figure-5-3"}} needs=["corners"]
fast = model.at(eps=eps)
path, foot = gause.orbit(fast, start, duration), (0, float(gause.prey_isocline(fast, 0)))
figure, axes = plot.panels(["The orbit", "With a logarithmic $y$"], aspect=0.85)
axes[1].set_yscale("log")
for ax, names in zip(axes, (plot.Names(only=""), plot.Names().positive_only), strict=True):
    plot.view(ax, fast, singular, path, foot, (-K / 10, foot[1]), room=0.08)
    plot.isocline_picture(fast, ax, names=names)
    strokes(ax, singular)
    plot.cycles(fast, ax)
    plot.orbit(path, ax, arrows=0)
    first_jump(ax, fast)
axes[1].plot(*foot, "k_", ms=8, zorder=8, label="_$h(0)$")
plot.label(axes[1], foot, "$h(0)$")
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    r"""**Figure 5.3.** $r = {r}$, $K = {K}$, $a = {a}$, $c = {c}$, $e = {e}$,
    $\alpha = {alpha}$, $\delta = {delta}$, $m = {m}$, $\varepsilon = {eps}$. Double arrows mark
    fast motion and single ones slow motion. The start $M_1 = {start}$ is chosen, and the
    logarithmic panel is ours.""",
    alt="""With a very fast prey, the cycle is made of two slow drifts and two jumps. An orbit
    jumps right to the falling branch, climbs it, jumps left to the axis, slides down and jumps
    right again. A logarithmic panel shows it leaving the axis well below the isocline.""",
)

# %%
compare("thesis-figure-5.3", "thesis-5.1-exit")

# %% [markdown] was=["slow_fast#real-cycles-converge-to-it"]
# ## Real cycles approach the singular one
#
# How small must $\varepsilon$ be? The table sets real cycles beside the singular one, which is the
# row with $\varepsilon = 0$. The real cycles approach it slowly. Near the summit the prey's births
# and deaths almost balance, so the crash starts late and the predator overshoots. The overshoot
# shrinks only like $\varepsilon^{2/3}$.

# %% tags=["hide-input"]
epsilons = np.geomspace(0.1, 1e-4, 7)
cycles = {speed: cycle for speed in epsilons for cycle in gause.cycles(model.at(eps=speed))[-1:]}
measures = ("greatest y", "least y", "period")
sizes = {
    speed: np.array([z.orbit.y.max(), z.orbit.y.min(), z.period])
    for speed, z in (cycles | {0.0: singular}).items()
    if z
}
listed = [speed for speed in (*epsilons[::2].tolist(), 0.0) if speed in sizes]
gause.Table(
    ({"ε": s} | dict(zip(measures, sizes[s].tolist(), strict=True)) for s in listed), digits=5
)

# %% [markdown]
# On the left, see the top of the cycle come down towards the summit. On the right, the errors fall
# in step with the dotted line of slope 2/3.

# %% mystnb={"figure": {"name": "thesis-slow-fast-convergence"}}
figure, (shapes, *errors) = plot.panels(["Cycles", "Errors"] if cycles and singular else [""])
for speed, dashes in zip(epsilons[::2], ("-.", "--", "-"), strict=False):
    if cycle := cycles.get(speed):
        shapes.plot(
            cycle.orbit.x, cycle.orbit.y, "k", ls=dashes, lw=1, label=rf"$\varepsilon$ = {speed:g}"
        )
if singular:
    plot.orbit(singular.orbit, shapes, **LIMIT)
else:
    plot.portrait(model.at(eps=eps), shapes)
    plot.remark(shapes, "No singular cycle to converge to")
shapes.set(xlabel="prey $x$", ylabel="predator $y$")
for ax in errors:
    gaps = np.array([abs(sizes[speed] / sizes[0] - 1) for speed in cycles])
    for gap, marker, name in zip(gaps.T, "^vo", measures, strict=True):
        ax.loglog(list(cycles), gap, marker=marker, ms=4, lw=1, label=name)
    ax.loglog(epsilons, 8 * epsilons ** (2 / 3), "k:", label="slope 2/3")
    ax.set(xlabel=r"$\varepsilon$", ylabel="relative error")
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**Convergence** (ours), with the parameters of Figure 5.3. The errors are relative to the
    singular cycle.""",
    alt="""Three cycles close in on the singular cycle. Their errors fall along lines of slope
    near two thirds on logarithmic axes.""",
)

# %% [markdown] fold="Why (5.7) holds, although these cycles keep clear of the axis"
# Relation (5.7) uses the death rate on the axis, where $\delta + x$ is just $\delta = 10^{-6}$.
# None of these cycles brings the prey as low as that, so their death rate is far smaller. The
# relation holds all the same. Near the axis $\tilde G$ is close to $-\alpha y/(\delta + x)$. The
# prey density enters only through a factor that depends on $x$ alone, and such a factor does not
# move $y_{out}$.

# %% [markdown]
# ## Figure 5.4: a constant death rate
#
# Put $\alpha = 0$, and we have [Rosenzweig and MacArthur's model](rosenzweig_macarthur.py). Nothing
# now damps the swings, so an equilibrium on the rising branch is unstable for every $\varepsilon$.
# The cycle does not wait for $\varepsilon$ to fall below a threshold, as it did in the previous
# chapter. A faster prey changes only its shape.

# %% name="rma" needs=["limit"]
rma = gause.models.rosenzweig_macarthur(
    r=r_rma, K=K_rma, a=a_rma, c=c_rma, e=e_rma, m=m_rma, eps=eps_rma
)
relaxations, limit = plot.scene(rma).cycles, limit_of(rma)
for cycle in relaxations if limit else ():
    print(f"period {cycle.period:.2f}, against {limit.period:.2f} for the singular cycle")
    print(f"least log10 x = {cycle.orbit.log_x.min() / np.log(10):.1f}")

# %% [markdown]
# The left panel has the same four strokes. The right panel shows what the left one hides. During
# the famine the prey falls by hundreds of powers of ten, and no real {term}`population` could come
# back from that. The number is too small even for a computer's usual arithmetic, so the library
# follows its logarithm.

# %% mystnb={"figure": {"name": "thesis-figure-5-4"}} needs=["rma", "strokes"]
titles = ["The cycle", "How rare the prey becomes"] if relaxations else ["The plane"]
figure, (plane, *depth) = plot.panels(titles)
plot.view(plane, rma, limit)
plot.portrait(rma, plane, turns=1, names=plot.Names())
strokes(plane, limit)
for ax, cycle in zip(depth, relaxations, strict=False):
    ax.plot(cycle.orbit.y, cycle.orbit.log_x / np.log(10), color=plot.BLUE, label="_stable cycle")
    ax.set(xlabel="predator $y$", ylabel=r"$\log_{10} x$")
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    r"""**Figure 5.4.** $r = {r_rma}$, $K = {K_rma}$, $a = {a_rma}$, $c = {c_rma}$,
    $e = {e_rma}$, $m = {m_rma}$, $\varepsilon = {eps_rma}$. The second panel is ours.""",
    alt="""With a constant death rate, a fast prey all but vanishes in every cycle. A relaxation
    cycle lies on the singular cycle, and the logarithm of its prey density plunges and
    recovers.""",
)

# %%
compare("thesis-figure-5.4")

# %% [markdown]
# ## Figure 5.5: ratio dependence
#
# In the Arditi-Ginzburg model (5.10), predators share the prey between them. What each one eats
# depends on the number of prey for each predator, which is called {term}`ratio dependence`:
#
# $$
# \begin{aligned}
# \varepsilon \dot x &= rx\left(1 - \frac{x}{K}\right) - \frac{axy}{cy + x}, \\
# \dot y &= \left(\frac{eax}{cy + x} - m\right) y.
# \end{aligned}
# $$
#
# A predator eats at most $a$, and half of that when there are $c$ prey for each predator. We write
# $a$ for the thesis's $a_1$. Where the printed equation has a factor $N$, we read $x$.

# %% name="ratio"
ratio = gause.models.arditi_ginzburg(
    r=r_ratio, K=K_ratio, a=a_ratio, c=c_ratio, e=e_ratio, m=m_ratio
)

# %%
compare("thesis-5.1-ratio")

# %% [markdown]
# Sharing damps the swings, so $E^*$ is {term}`stable` until $\varepsilon$ falls below a threshold.
# The green orbit, the {term}`separatrix` from the axis, starts with a few predators beside $E_2$.
# In (a) it winds in to $E^*$. At the printed $\varepsilon = 0.62$ of (b), the box shows $E^*$ still
# just off the arc, so the orbit is still closing in, very slowly. Panel (b′) has a value just below
# the threshold. There $E^*$ is on the arc, and we see the cycle that the thesis describes.
#
# In (c) there is no cycle. The hump now starts at the origin, so $h(0) = 0$. However few predators
# are left, they are too many for the prey that remain, and the boom never comes. Follow the arrows
# along the two orbits. Each climbs to the summit, crashes, and slides down the axis to $E_1$, where
# both species are extinct.

# %% mystnb={"figure": {"name": "thesis-figure-5-5"}} needs=["ratio"]
speeds = {"a": eps_a, "b": eps_b, "b′": eps_b_prime, "c": eps_c}
*slower, fast = cases = [ratio.at(eps=speed) for speed in speeds.values()]
names, path = plot.Names(arc=("", "$x_R$")), gause.orbit(fast, start_c, duration_c)
figure, axes = plot.panels(
    [rf"({k}) $\varepsilon$ = {v:.7g}" for k, v in speeds.items()], aspect=0.7
)
plot.view(axes, *cases, path, [plot.scene(here).leaving for here in cases], room=0.08)
for ax, here in zip(axes, slower, strict=False):
    plot.portrait(here, ax, turns=4, names=names)
    plot.magnify(here, ax)
plot.isocline_picture(fast, axes[3], names=names)
plot.cycles(fast, axes[3])
for s in plot.scene(fast).leaving:
    plot.orbit(s.orbit, axes[3], 0, color=plot.GREEN, lw=4, label="_separatrix from the axis")
plot.orbit(path, axes[3], 4, color=plot.ORANGE, lw=1.4, zorder=4, head="k")
plot.label(axes[3], start_c, "start")
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**Figure 5.5.** $r = {r_ratio}$, $K = {K_ratio}$, $a = {a_ratio}$, $c = {c_ratio}$,
    $e = {e_ratio}$, $m = {m_ratio}$. The arc's left end $x_L$ is at $E_1$. Spirals are cut
    short.""",
    printed=r"""Panels (a), (b) and (c) have the printed $\varepsilon$; that of (b′) and the
    start in (c) are chosen.""",
    alt="""With ratio dependence, a faster prey brings first a cycle and then the extinction of
    both species. Four phase portraits: a stable focus, a slowly closing spiral, a stable cycle,
    and orbits that climb, crash and end at the origin.""",
)

# %%
compare("thesis-figure-5.5")

# %% [markdown]
# ## How the cycle ends
#
# Of the three models, only the Arditi-Ginzburg one loses its cycle as $\varepsilon$ falls. The
# thesis leaves open how, and suggests that the cycle meets another one. Read our table from the
# bottom up. The cycle is born at the threshold, in a {term}`Hopf bifurcation`. It grows until it
# touches both $E_1$ and $E_2$. An orbit then connects $E_2$ to $E_1$, and the $x$ axis leads back.
# Together they close a {term}`heteroclinic loop`. The table marks that event †, and calls $E_1$ a
# singular point, because the rate of feeding has no value there. The loop has
# [a chapter of its own](../beyond/ratio_dependence.py).

# %%
ratio_diagram = gause.diagram(ratio, "eps", (min(speeds.values()), max(speeds.values())))
ratio_diagram

# %% [markdown]
# In these {term}`bifurcation diagrams <Bifurcation diagram>`, a band shows how far the prey swings
# on a cycle. Compare the two bands. The left one spans every $\varepsilon$, and the right one only
# a narrow range.

# %% mystnb={"figure": {"name": "thesis-slow-fast-comparison"}}
figure, (left, right) = plot.panels(["Rosenzweig-MacArthur", "Arditi-Ginzburg"], aspect=0.65)
plot.diagram(gause.diagram(rma, "eps", (eps_rma, max(1, 2 * eps_rma))), left, names=plot.Names())
plot.diagram(ratio_diagram, right, names=plot.Names())
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**Bifurcation diagrams** (ours), with the parameters of Figures 5.4 and 5.5. A band spans
    a cycle from its least to its greatest $x$.""",
    alt="""With a constant death rate a cycle exists for every epsilon. With ratio dependence it
    exists only between a heteroclinic loop and a Hopf point.""",
)

# %%
compare("thesis-conclusion-territory", "thesis-conclusion-ratio")

# %% [markdown]
# ## Try it

# %% [markdown] tags=["exercise"]
# If predators neglect rare prey, the prey has a refuge. Ask `slowfast.singular_cycle` for the
# corners of `gause.models.holling_3(r=1, K=10, a=1, c=1, e=1, m=0.85)`, in which a predator eats
# $ax^2/(c + x^2)$. Why is none of the corners on the axis, and what takes the place of (5.7)?

# %% tags=["solution"]
slowfast.singular_cycle(gause.models.holling_3(r=1, K=10, a=1, c=1, e=1, m=0.85))

# %% [markdown] tags=["solution"]
# Rare prey are hardly eaten, so the axis repels at every height. The prey isocline has a second
# falling branch near the axis, and the crash ends on that. The orbit creeps down this branch, and
# jumps when it reaches the bottom of the dip. So the lower corner is simply where $h$ is least, and
# no integral is needed.
