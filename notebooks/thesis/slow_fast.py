# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Fast prey, slow predator
#
# What happens when the prey lives much faster than its predator, as insects do beside birds? The
# steady states stay where they are, but some of them lose their stability. The prey then runs away
# from the balance before the predator can respond, and the two fall into a
# {term}`cycle <Limit cycle>` of booms and crashes.
#
# This chapter finds the speed at which that happens (thesis §5.1). [The next one](relaxation.py)
# takes the cycle apart.
#
# ## The model
#
# The prey $x$ and the predator $y$ obey (5.1):
#
# $$
# \begin{aligned}
# \varepsilon \dot x &= g(x) - y\,p(x), \\
# \dot y &= [q(x) - d(x, y)]\,y.
# \end{aligned}
# $$
#
# Here $g$ is the prey's own growth. One predator eats at the rate $p$, breeds at the rate $q$ and
# dies at the rate $d$. The new number $\varepsilon$ is the ratio of the predator's pace of life to
# the prey's. When $\varepsilon$ is small, $\dot x$ is large, and we have a
# {term}`slow-fast system`.
#
# The main example (5.6) is the [variable-territory model](territory.py):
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
# no prey. We take line 1 of [Table 4.14](#thesis-table-4-14), with $m = 0.24$.

# %% tags=["parameters"]
# Change a value here, and run the chapter again. The text describes the book's own values.
r = 1.75  # line 1 of Table 4.14
K = 8
a = 800
c = 0.3
e = 0.004
alpha = 169.6
delta = 1e-6
m = 0.24
eps_1 = 1  # the rows of Figure 5.2
eps_2 = 0.7
eps_3 = 0.6
eps_4 = 0.01
eps_least = 0.001  # of the bifurcation diagram
r_sketch = 0.2  # Figure 5.1
K_sketch = 5
a_sketch = 0.6
c_sketch = 0.8

# %% tags=["hide-input"]
import numpy as np

import gause
from gause import plot, slowfast
from gause.published import Chapter, thesis

chapter = Chapter("thesis/slow_fast", globals())
compare = chapter.compare

# %% name="model"
model = gause.models.variable_territory(r=r, K=K, a=a, c=c, e=e, alpha=alpha, delta=delta, m=m)

# %% [markdown]
# ## Figure 5.1: where the prey settles
#
# On the prey's own time scale the predator seems frozen, so an {term}`orbit` runs sideways. Below
# the prey's {term}`isocline`, the hump $y = h(x)$, there are few predators and the prey increases.
# Above it the prey declines.
#
# Follow the arrows to see where this fast motion stops. From the blue region an orbit reaches
# $\mathcal{C}_1$, the upper part of the $y$ axis, where the prey has all but vanished. From the red
# region it reaches $\mathcal{C}_2$, the falling branch of the hump. The dashed curves are steady
# too, but the prey runs away from them. Together these curves are the {term}`slow manifold`.
#
# Only then does the predator's slow change show, and the orbit creeps along $\mathcal{C}_1$ or
# $\mathcal{C}_2$. That real orbits behave like this for a small $\varepsilon$ is
# {term}`Tikhonov's theorem`, which the thesis recalls in its Appendix B. Under the figure we check
# the equations of that appendix too.

# %% tags=["hide-input"] name="sketch"
sketch = thesis.RMA.at(r=r_sketch, K=K_sketch, a=a_sketch, c=c_sketch)  # the prey needs no more
x = np.linspace(0, K_sketch, 501)
h = gause.prey_isocline(sketch, x)
summit, right, top = h.argmax(), 1.12 * K_sketch, 1.35 * h.max()
edge, divide = np.append(x, right), np.fmax.accumulate(np.append(h, 0))  # between the two basins

# %% mystnb={"figure": {"name": "thesis-figure-5-1"}} needs=["sketch"]
figure, (ax,) = plot.panels(aspect=0.48)
plot.view(ax, (0, 0), (right, top), room=(0.01, 0))
ax.fill_between(edge, divide, top, color=plot.TINTS[0], lw=0, label=r"_basin of $\mathcal{C}_1$")
ax.fill_between(edge, divide, color=plot.RED, alpha=0.2, lw=0, label=r"_basin of $\mathcal{C}_2$")
ax.plot([0, 0], [h[0], top], "k", lw=2.5, label="attracting")
ax.plot(x[summit:], h[summit:], "k", lw=2.5, label="attracting")
ax.plot([0, *x[: summit + 1]], [0, *h[: summit + 1]], "k--", lw=1, label="repelling")
plot.label(ax, (0, 0.75 * top), r"$\mathcal{C}_1$")
plot.label(ax, (x[400], h[400]), r"$\mathcal{C}_2$")
X, Y = np.meshgrid(np.linspace(0.07, 0.91, 5) * right, np.linspace(0.13, 0.88, 4) * top)
way = np.sign(sketch.rhs(X, Y)[0])
ax.quiver(X, Y, way, 0 * way, pivot="middle", color="0.35", width=0.003, scale=18)
ax.set(xlabel="prey $x$", ylabel="predator $y$")
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    r"""**Figure 5.1.** The attracting parts of the slow curve, and their basins: blue for
    $\mathcal{{C}}_1$, red for $\mathcal{{C}}_2$. The original is a sketch; this is the
    Rosenzweig-MacArthur model with the chosen values $r = {r_sketch}$, $K = {K_sketch}$,
    $a = {a_sketch}$, $c = {c_sketch}$.""",
    alt="""A fast prey settles either on the y axis or on the falling branch of its isocline.
    Arrows in a blue region above and left of the hump point to the axis; arrows in a red region
    point to the falling branch.""",
)

# %%
compare("thesis-5.1-slow", "thesis-appendix-b")

# %% [markdown]
# ## Figure 5.2: the arc grows
#
# Our example has its {term}`equilibrium` $E^* = (x^*, y^*)$ on the rising branch, from which the
# prey runs away. Yet at $\varepsilon = 1$ this equilibrium is {term}`stable`, because crowding
# among the predators damps the swings before they can grow.
#
# [Two functions](#thesis-table-4-2) measure these effects: $H$ the prey's running away, and $G$ the
# damping. An equilibrium is unstable inside the {term}`arc`, the stretch of the hump from $x_L$ to
# $x_R$ on which $H \ge G$. A faster prey divides $H$ by $\varepsilon$ and leaves $G$ alone. So as
# $\varepsilon$ falls, the arc spreads over the whole rising branch. The arc reaches $E^*$ at the
# threshold
#
# $$
# \tilde\varepsilon = \frac{p(x^*)\,h'(x^*)}{d_y(x^*, h(x^*))\,h(x^*)}, \tag{5.5}
# $$
#
# where $h'$ is the slope of the hump, and $d_y$ is the slope of the death rate with respect to $y$.

# %%
try:
    print(f"threshold {slowfast.threshold(model):.7f}")
except ValueError as reason:  # at other values there may be none
    print(reason)

# %% [markdown]
# Each row of the figure has one $\varepsilon$. In the first column, see $H$ grow until it dwarfs
# $G$. In the {term}`phase portraits <Phase portrait>` beside it, the green orbit starts beside
# $E_2 = (K, 0)$, as when a few predators arrive in a land full of prey. The key calls it the
# {term}`separatrix` from the axis.
#
# Now read down the last column, and watch the arc's left end $x_L$ move past $E^*$. Where the two
# are very close, a box magnifies them. In (c) and (f), $E^*$ is off the arc, and the green orbit
# winds in to it. In (i), $E^*$ is just on the arc, and a small cycle surrounds it. In (k) the cycle
# has grown to span nearly every prey density.


# %% tags=["hide-input"] name="zoom"
def near_the_foot(here: gause.Model) -> list:
    """What a zoom holds: the equilibria, the left end of the arc, and a cycle while it is small."""
    found = plot.scene(here)
    small = [cycle for cycle in found.cycles if np.ptp(cycle.orbit.x) < K / 3]
    return [(0, 0), found.positive or here, found.arc[:1], small]


# %% mystnb={"figure": {"name": "thesis-figure-5-2"}} needs=["model", "zoom"]
cases = [model.at(eps=eps) for eps in (eps_1, eps_2, eps_3, eps_4)]
titles = []
for (first, second, third), here in zip(("abc", "def", "ghi", "jkl"), cases, strict=True):
    titles += [
        rf"({first}) $\varepsilon$ = {here.params['eps']:.7g}",
        f"({second})",
        f"({third}) zoom",
    ]
figure, axes = plot.panels(titles, aspect=0.85)
plot.view(axes[2::3], map(near_the_foot, cases), room=(0.35, 0.7), within=cases[0])
for here, (graphs, whole, detail) in zip(cases, np.reshape(axes, (4, 3)), strict=True):
    plot.trace_picture(here, graphs, names=plot.Names())
    plot.portrait(here, whole, turns=1, names=plot.Names(only="", origin="", arc=("", "$x_R$")))
    plot.portrait(here, detail, turns=4, names=plot.Names(origin="$E_1$" * (here is cases[-1])))
    plot.zoom(whole, detail)
    plot.magnify(here, detail)
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    r"""**Figure 5.2.** $r = {r}$, $K = {K}$, $a = {a}$, $c = {c}$, $e = {e}$,
    $\alpha = {alpha}$, $\delta = {delta}$, $m = {m}$. $H$ includes the factor $1/\varepsilon$.
    Spirals are cut short. $E_1$ has no animals.""",
    printed=r"""The text gives the $\varepsilon$ of the first row and of the last. The other two
    are chosen, one on each side of the threshold.""",
    alt="""As the prey gets faster, the arc swallows the equilibrium and a cycle appears. Four
    rows of graphs of H and G, phase portraits and zooms. The red arc lengthens, and the cycle
    grows.""",
)

# %%
compare("thesis-5.1-threshold", "thesis-figure-5.2")

# %% [markdown]
# A search over $\varepsilon$, which the code calls `eps`, finds this one change and no other. The
# change is a {term}`Hopf bifurcation`, and lies at the threshold that (5.5) predicts. Its
# {term}`first Lyapunov coefficient` $\rho$ is negative, so the cycle is stable and starts from
# nothing. Such a {term}`bifurcation` is called {term}`supercritical`.

# %%
speeds = (eps_1, eps_2, eps_3, eps_4, eps_least)
diagram = gause.diagram(model, "eps", (min(speeds), max(speeds)))
diagram

# %% [markdown]
# Read the {term}`bifurcation diagram` from right to left. The equilibrium does not move, but below
# the threshold a band opens round it, and widens all the way. The band shows how far the prey
# swings on the cycle. The right panel gives the time that one swing takes.

# %% mystnb={"figure": {"name": "thesis-slow-fast-diagram"}}
figure, (whole, *period) = plot.panels(["Size", "Period"] if diagram.cycles else ["Equilibria"])
plot.diagram(diagram, whole, names=plot.Names())
for ax in period:
    plot.diagram(diagram, ax, show="period")
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**Bifurcation diagram** (ours), with the parameters of Figure 5.2. A band spans a cycle
    from its least to its greatest $x$. The upright line marks the threshold.""",
    alt="""As epsilon falls, a cycle opens at a Hopf point and grows to span nearly all prey
    densities, while its period falls.""",
)

# %% [markdown]
# ## Explore
#
# Slide $\varepsilon$ downwards. The arc swallows the equilibrium, and the cycle that is born there
# sharpens into two slow creeps and two jumps. Click the plane to start an orbit of your own.

# %%
plot.explorer(diagram, {eps_1: "Figure 5.2(b)", eps_4: "Figure 5.2(k)", eps_least: "Figure 5.3"})

# %% [markdown]
# ## Try it

# %% [markdown] tags=["exercise"]
# Can a fast prey unsettle every equilibrium? Raise $m$ to 2.8, which moves $E^*$ to the falling
# branch. Predict the answer from (5.5), and then look at the equilibrium for $\varepsilon = 1$,
# 0.01 and 0.0001.

# %% tags=["solution"]
gause.Table(
    {"ε": eps, "x": point.x, "kind": point.kind}
    for eps in (1, 0.01, 0.0001)
    for point in gause.equilibria(thesis.SLOW_FAST_TERRITORY.at(m=2.8, eps=eps))
    if point.positive
)

# %% [markdown] tags=["solution"]
# It cannot. On the falling branch $h'$ is negative, so (5.5) gives no positive threshold. The
# equilibrium lies on $\mathcal{C}_2$, where the prey returns of its own accord. A faster prey only
# returns sooner, and without overshooting: the {term}`focus` becomes a {term}`node`.
