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

# %%
import numpy as np
from matplotlib.axes import Axes

import gause
from gause import plot, slowfast
from gause.published import compare, thesis

model = thesis.SLOW_FAST_TERRITORY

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

# %% computes=["thesis-figure-5.3", "thesis-5.1-exit"]
singular = slowfast.singular_cycle(model)
singular

# %% [markdown]
# On the left, a real orbit follows the four strokes closely. On the right, a logarithmic scale
# shows the delay: $M_5$ lies well below $h(0)$, where the hump meets the axis.

# %% tags=["hide-input"]
LIMIT = {"color": plot.ORANGE, "lw": 3.5, "alpha": 0.45, "label": "singular cycle", "arrows": 0}


def strokes(ax: Axes, corners: tuple) -> None:
    """Arrowheads halfway along the two jumps, and halfway down the axis."""
    (x3, top), _, (_, bottom), (x6, _) = corners
    ax.plot([x3 / 2 - 0.1, x3 / 2 + 0.1], [top] * 2, "k<", ms=4, zorder=8)
    ax.plot([x6 / 2 - 0.1, x6 / 2 + 0.1], [bottom] * 2, "k>", ms=4, zorder=8)
    ax.plot(0, (top + bottom) / 2, "kv", ms=4, zorder=8)


# %% mystnb={"figure": {"name": "thesis-figure-5-3", "caption": "**Figure 5.3.** The parameters of Figure 5.2, with $\\varepsilon = 0.001$. Double arrows mark fast motion and single ones slow motion. The start $M_1 = (2, 0.001)$ is chosen, and the logarithmic panel is ours."}, "image": {"alt": "With a very fast prey, the cycle is made of two slow drifts and two jumps. An orbit jumps right to the falling branch, climbs it, jumps left to the axis, slides down and jumps right again. A logarithmic panel shows it leaving the axis well below the isocline."}}
fast, start = model.at(eps=0.001), (2, 0.001)
path = gause.orbit(fast, start, 1)
landing = next((path.x[i], path.y[i]) for i in np.flatnonzero(np.diff(path.x) < 0))
figure, axes = plot.panels(["The orbit", "With a logarithmic $y$"], aspect=0.85)
axes[1].set_yscale("log")
for ax, ylim in zip(axes, [(-0.0007, 0.0058), (9e-5, 0.009)], strict=True):
    plot.isocline_picture(fast, ax, xlim=(-1.3, 9), ylim=ylim)
    plot.orbit(singular.orbit, ax, **LIMIT)
    plot.cycles(fast, ax)
    plot.orbit(path, ax, arrows=0)
    strokes(ax, singular.corners)
    ax.plot([4.4, 4.6], [start[1]] * 2, "k>", ms=4)
    ax.plot(7, gause.prey_isocline(fast, 7), "k^", ms=4, zorder=8)
    for i, point in enumerate([start, landing, *singular.corners], 1):
        offset = {1: (-15, -3), 3: (-6, -13), 4: (-15, -3), 5: (-17, -7)}.get(i, (4, 2))
        ax.annotate(f"$M_{i}$", point, offset, textcoords="offset points", fontsize=9)
foot = (0, float(gause.prey_isocline(fast, 1e-9)))
axes[1].plot(*foot, "k_", ms=8, zorder=8)
axes[1].annotate("$h(0)$", foot, (-24, -3), textcoords="offset points", fontsize=9)
plot.name_arc(fast, axes[0])
plot.name_equilibria(fast, axes[0], [""], boundary=["$E_1$", "$E_2$"])
plot.name_equilibria(fast, axes[1])
plot.legend(figure)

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
cycles = [gause.cycles(model.at(eps=eps))[0] for eps in epsilons]
sizes = np.array([(c.orbit.y.max(), c.orbit.y.min(), c.period) for c in [*cycles, singular]])
names = ("ε", "greatest y", "least y", "period")
lines = np.column_stack([[*epsilons, 0], sizes])[[0, 2, 4, 6, 7]].tolist()
gause.Table((dict(zip(names, line, strict=True)) for line in lines), digits=5)

# %% [markdown]
# On the left, see the top of the cycle come down towards the summit. On the right, the errors fall
# in step with the dotted line of slope 2/3.

# %% mystnb={"figure": {"name": "thesis-slow-fast-convergence", "caption": "**Convergence** (ours), with the parameters of Figure 5.2. The errors are relative to the singular cycle."}, "image": {"alt": "Three cycles close in on the singular cycle. Their errors fall along lines of slope near two thirds on logarithmic axes."}}
figure, (shapes, errors) = plot.panels(["Cycles", "Errors"])
for eps, cycle, dashes in zip(epsilons[::2], cycles[::2], ("-.", "--", "-"), strict=False):
    shapes.plot(
        cycle.orbit.x, cycle.orbit.y, "k", ls=dashes, lw=1, label=rf"$\varepsilon$ = {eps:g}"
    )
plot.orbit(singular.orbit, shapes, **LIMIT)
shapes.set(xlabel="prey $x$", ylabel="predator $y$")
for gap, marker, name in zip(abs(sizes[:-1] / sizes[-1] - 1).T, "^vo", names[1:], strict=True):
    errors.loglog(epsilons, gap, marker=marker, ms=4, lw=1, label=name)
errors.loglog(epsilons, 8 * epsilons ** (2 / 3), "k:", label="slope 2/3")
errors.set(xlabel=r"$\varepsilon$", ylabel="relative error")
plot.legend(figure)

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

# %%
rma = thesis.RMA.at(eps=0.001)
(relaxation,), limit = gause.cycles(rma), slowfast.singular_cycle(rma)
print(f"period {relaxation.period:.2f}, against {limit.period:.2f} for the singular cycle")
print(f"least log10 x = {relaxation.orbit.log_x.min() / np.log(10):.1f}")

# %% [markdown]
# The left panel has the same four strokes. The right panel shows what the left one hides. During
# the famine the prey falls by hundreds of powers of ten, and no real {term}`population` could come
# back from that. The number is too small even for a computer's usual arithmetic, so the library
# follows its logarithm.

# %% mystnb={"figure": {"name": "thesis-figure-5-4", "caption": "**Figure 5.4.** $r = 0.2$, $K = 5$, $a = 0.6$, $c = 0.3$, $e = 0.6$, $m = 0.31$, $\\varepsilon = 0.001$. The second panel is ours."}, "image": {"alt": "With a constant death rate, a fast prey all but vanishes in every cycle. A relaxation cycle lies on the singular cycle, and the logarithm of its prey density plunges and recovers."}}
figure, (plane, depth) = plot.panels(["The cycle", "How rare the prey becomes"])
plot.portrait(rma, plane, xlim=(-0.3, 5.4), ylim=(-0.02, 0.55), turns=1)
plot.orbit(limit.orbit, plane, **LIMIT)
strokes(plane, limit.corners)
plot.name_arc(rma, plane)
plot.name_equilibria(rma, plane, boundary=["$E_1$", "$E_2$"])
depth.plot(relaxation.orbit.y, relaxation.orbit.log_x / np.log(10), c=plot.BLUE)
depth.set(xlabel="predator $y$", ylabel=r"$\log_{10} x$")
plot.legend(figure)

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

# %%
ratio = thesis.SLOW_FAST_AG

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

# %% mystnb={"figure": {"name": "thesis-figure-5-5", "caption": "**Figure 5.5.** $r = 0.6$, $K = 5$, $a = 0.36$, $c = 0.5$, $e = 0.84$, $m = 0.1$. Panels (a), (b) and (c) have the printed $\\varepsilon$; that of (b′) and the start in (c) are chosen. The arc's left end $x_L$ is at $E_1$. Spirals are cut short."}, "image": {"alt": "With ratio dependence, a faster prey brings first a cycle and then the extinction of both species. Four phase portraits: a stable focus, a slowly closing spiral, a stable cycle, and orbits that climb, crash and end at the origin."}}
values = {"a": 1, "b": 0.62, "b′": 0.57, "c": 0.001}
view = {"xlim": (-0.35, 5.4), "ylim": (-0.35, 6.7)}
figure, axes = plot.panels(
    [rf"({k}) $\varepsilon$ = {eps}" for k, eps in values.items()], aspect=0.7
)
for ax, eps in zip(axes, values.values(), strict=True):
    here = ratio.at(eps=eps)
    if eps > 0.1:
        plot.portrait(here, ax, turns=4, **view)
    else:
        plot.isocline_picture(here, ax, **view)
        (invasion,), doomed = gause.separatrices(here), gause.orbit(here, (1.2, 2.5), 200)
        plot.orbit(invasion.orbit, ax, 0, color=plot.GREEN, lw=3.5, label="_")
        plot.orbit(doomed, ax, 0, color=plot.ORANGE, lw=1.4, zorder=4)
        top = doomed.y.max()
        for x, y, way in [(2.2, 2.5, ">"), (0.5, top, "<"), (0, 2.2, "v")]:
            ax.plot(x, y, f"k{way}", ms=6, zorder=8)
        plot.label(ax, (1.2, 2.5), "start")
    if eps in (0.62, 0.57):
        plot.inset(here, ax, (0.66, 0.57), 0.33)
    else:
        plot.name_arc(here, ax, ("", "$x_R$"))
    plot.name_equilibria(here, ax, boundary=["$E_1$", "$E_2$"])
plot.legend(figure)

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

# %% computes=["thesis-conclusion-ratio"]
ratio_diagram = gause.diagram(ratio, "eps", (0.001, 1))
ratio_diagram

# %% [markdown]
# In these {term}`bifurcation diagrams <Bifurcation diagram>`, a band shows how far the prey swings
# on a cycle. Compare the two bands. The left one spans every $\varepsilon$, and the right one only
# a narrow range.

# %% mystnb={"figure": {"name": "thesis-slow-fast-comparison", "caption": "**Bifurcation diagrams** (ours), with the parameters of Figures 5.4 and 5.5. A band spans a cycle from its least to its greatest $x$."}, "image": {"alt": "With a constant death rate a cycle exists for every epsilon. With ratio dependence it exists only between a heteroclinic loop and a Hopf point."}}
figure, (left, right) = plot.panels(["Rosenzweig-MacArthur", "Arditi-Ginzburg"], aspect=0.65)
plot.diagram(gause.diagram(rma, "eps", (0.001, 1)), left)
plot.diagram(ratio_diagram, right)
for ax, case in ((left, rma), (right, ratio)):
    for e, name in zip(gause.equilibria(case)[1:], ("$E^*$", "$E_2$"), strict=True):
        plot.label(ax, (0.85, e.x), name)
plot.legend(figure)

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
