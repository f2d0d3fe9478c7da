# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Why there must be a cycle
#
# In [First steps](first_steps.py) we saw foxes and rabbits settle on poor land and
# {term}`cycle <Limit cycle>` on rich land. But a picture shows only the starts that we tried. Could
# some other start do something else?
#
# Three short arguments from [Smith's notes](../../book/sources.md) answer that, and none of them
# solves the equations. The later chapters use the same three tools.
#
# ## The model again
#
# For prey $x$ and predators $y$,
#
# $$
# \begin{aligned}
# \dot x &= x\left(1 - \frac{x}{k}\right) - \frac{mxy}{1 + x}, \\
# \dot y &= \left(\frac{mx}{1 + x} - c\right) y.
# \end{aligned}
# $$
#
# The land can feed $k$ prey. A full predator breeds at the rate $m$, and any predator dies at the
# rate $c$.
#
# The prey's {term}`isocline` is a parabola with its peak at $x = (k - 1)/2$. The predator's is the
# line $x = \bar x = c/(m - c)$. They cross at the {term}`equilibrium` $(\bar x, \bar y)$, which is
# {term}`stable` right of the peak (poor land) and unstable left of the peak (rich land). That
# rising part of the parabola, from $x_L = 0$ to the peak $x_R$, is the {term}`arc`.

# %% tags=["parameters"]
# Change a value here, and run the chapter again. The text describes the book's own values.
k = 4  # rich land
k_poor = 2
m = 2
c = 1

# %% tags=["hide-input"]
import numpy as np

import gause
from gause import plot
from gause.published import Chapter, smith

chapter = Chapter("smith/cycle", globals())
compare = chapter.compare
NAMES = plot.Names(only=r"$(\bar x, \bar y)$", origin="$(0, 0)$", prey_alone="$(k, 0)$")

# %% name="rich"
rich = smith.SCALED.at(k=k, m=m, c=c)

# %% [markdown]
# ## Nothing escapes
#
# Where can an {term}`orbit` go? It cannot cross an axis. The rate $\dot x$ has a factor $x$, and
# $\dot y$ has a factor $y$, so a species that is present stays present.
#
# Nor can it go far away. Add the two equations and the kills cancel, since in these units one prey
# lost is one predator gained. On the line $x + y = R$,
#
# $$
# \begin{aligned}
# \dot x + \dot y &= x\left(1 - \frac{x}{k}\right) - c\,(R - x) \\
# &\le \frac{k(1 + c)^2}{4} - cR.
# \end{aligned}
# $$
#
# That is negative once $R$ is above $R_0 = k(1 + c)^2/(4c)$. So every such line cuts off a
# {term}`trapping region`. Look at the arrows on the long side of the triangle: all of them point
# inwards. Orbits get in, and none gets out.

# %% mystnb={"figure": {"name": "smith-trap"}}
R = 1.25 * k * (1 + c) ** 2 / (4 * c)
edge = np.linspace(0.03, 0.97, 15) * R
velocity = rich.rhs(edge, R - edge)
paths = [gause.orbit(rich, (x * R, y * R), 40) for x, y in [(1.4, 0.02), (1.4, 0.14), (1, 0.5)]]
figure, (ax,) = plot.panels()
plot.view(ax, rich, (R, R), paths)
ax.fill([0, R, 0], [0, 0, R], color=plot.TINTS[1], label="the trap")
ax.quiver(edge, R - edge, *velocity / np.hypot(*velocity), angles="xy", scale=24, width=0.003)
for path in paths:
    plot.orbit(path, ax, turns=2, color=plot.BLUE)
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    r"""**A trapping region** (ours), with $R = 1.25\,R_0$. The arrows show the direction of
    motion on its long side. $k = {k}$, $m = {m}$, $c = {c}$.""",
    alt="""A triangle that orbits can enter but never leave. A shaded triangle. Arrows along its
    long side all point inwards, and three orbits enter it and stay.""",
)

# %%
compare("smith-3")

# %% [markdown]
# ## Figure 5.1: on rich land there must be a cycle
#
# Start with the land full of prey, at the {term}`saddle` $(k, 0)$, and add a very few predators.
# Their orbit is the *unstable manifold* of the saddle, also called its unstable {term}`separatrix`.
#
# Follow that orbit in the figure. It sets off above the parabola, goes once round the equilibrium,
# and meets the parabola again. Close the gap with a piece of the parabola, and you have a fence.


# %% tags=["hide-input"] name="turn" needs=["rich"]
def first_turn(path: gause.Orbit) -> gause.Orbit | None:
    """Up to where the orbit, having gone round, rises through the parabola; None if it never does."""
    height = path.y - gause.prey_isocline(rich, path.x)
    below = height < 0
    rises = np.flatnonzero(below[:-1] & ~below[1:] & (np.arange(len(below) - 1) > path.y.argmax()))
    if not len(rises) or plot.scene(rich).positive[0].kind == "stable node":
        return None
    i, rows = rises[0], (path.t, path.log_x, path.log_y)
    return gause.Orbit(
        *(np.r_[z[: i + 1], np.interp(0, height[i : i + 2], z[i : i + 2])] for z in rows)
    )


# %% mystnb={"figure": {"name": "smith-figure-5-1"}} needs=["turn"]
found = plot.scene(rich)
figure, (ax,) = plot.panels(aspect=0.5)
plot.view(ax, rich, found.leaving)
plot.isocline_picture(rich, ax, palette=plot.CARI, names=NAMES)
for manifold in found.leaving:
    if turn := first_turn(manifold.orbit):
        gap = np.linspace(turn.x[-1], k, 50)
        fence = np.r_[turn.x, gap], np.r_[turn.y, gause.prey_isocline(rich, gap)]
        ax.fill(*fence, color=plot.TINTS[1], label="the pen")
    plot.orbit(
        turn or manifold.orbit, ax, 3, 2, color=plot.MAGENTA, lw=1.5, label="unstable manifold"
    )
if not found.cycles:
    plot.remark(ax, "No equilibrium repels, and there is no cycle to fence in")
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**Figure 5.1.** One turn of the unstable manifold of $(k, 0)$, and the region that it
    fences in. Chosen: $k = {k}$, $m = {m}$, $c = {c}$.""",
    alt="""One turn of an orbit fences in a pen, which must hold a cycle. An orbit leaves the
    foot of the parabola, circles the equilibrium once and meets the parabola again; the inside
    is shaded.""",
)

# %% [markdown]
# No orbit can leave this pen. It cannot cross the manifold, because orbits never cross. And on the
# piece of parabola the motion is straight up, into the pen.
#
# Nor can an orbit in the pen come to rest, because the equilibrium repels it. In a plane, just one
# fate is left: the orbit winds on to a closed orbit. That is the
# {term}`Poincaré-Bendixson theorem`.
#
# The theorem does not say how many closed orbits there are. For this model there is only one, a
# result that the notes credit to Cheng (1981). It is the {term}`limit cycle` of [Figure
# 5.2](#smith-figure-5-2).

# %%
compare("smith-5")

# %% [markdown]
# ## On poor land there can be none
#
# Right of the peak the equilibrium attracts its neighbours. Might a large cycle still hide further
# out? No amount of simulation could rule that out, but {term}`Dulac's criterion` does.
#
# Think of the orbits as a flowing fluid. What is inside a cycle stays inside, so its mass never
# changes. If we can weigh the fluid in such a way that *every* patch loses mass, there is no cycle.
#
# The weight that works is $B = y^{\alpha - 1}(1 + x)/x$, where the number $\alpha$ is ours to
# choose. The rate at which a patch gains mass is the *divergence*,
#
# $$
# \begin{aligned}
# &\frac{\partial (B\dot x)}{\partial x} + \frac{\partial (B\dot y)}{\partial y} \\
# &\quad = \frac{y^{\alpha - 1}}{x} \biggl[\frac{2x}{k}\left(\frac{k - 1}{2} - x\right) \\
# &\qquad + \alpha\,(m - c)(x - \bar x)\biggr].
# \end{aligned}
# $$
#
# We need the square bracket to be negative for every $x > 0$. Its graph is an arch. Its first term
# is negative right of the peak, and its second is negative left of $\bar x$. On poor land there is
# room between those two places. Choose $\alpha$ to put the top of the arch there, and the whole
# arch is below zero.
#
# In the left panel, the solid arch does just that. In the right panel every arch passes through one
# point above zero, so no choice of $\alpha$ can work.


# %% mystnb={"figure": {"name": "smith-dulac"}}
def bracket(x: np.ndarray, alpha: float, k: float, m: float, c: float) -> np.ndarray:
    return x * (k - 1 - 2 * x) / k + alpha * ((m - c) * x - c)


prey = np.linspace(0, 0.6 * max(k, k_poor), 200)
titles = [
    chapter.printed(word) + f"$k$ = {size:.7g}"
    for word, size in (("Poor, ", k_poor), ("Rich, ", k))
]
figure, axes = plot.panels(titles)
for ax, size in zip(axes, (k_poor, k), strict=True):
    arches = {alpha: bracket(prey, alpha, size, m, c) for alpha in (0, 1, 3)}
    plot.view(
        ax, (prey, 0), (0, -1.1 * c), [(0, arch.max()) for arch in arches.values()], room=(0, 0.05)
    )
    for (alpha, arch), dashes in zip(arches.items(), (":", "-", "--"), strict=True):
        ax.plot(prey, arch, dashes, label=rf"$\alpha$ = {alpha}")
    ax.axhline(0, color="black", lw=0.6)
    ax.set(xlabel="prey $x$", ylabel="the bracket")
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    r"""**Dulac's bracket** (ours) for three values of $\alpha$, with $m = {m}$, $c = {c}$. All
    the arches meet at $x = \bar x$.""",
    alt="""Dulac's test rules out a cycle on poor land, and fails on rich land. Two panels of
    three parabolas. In the first, one parabola lies wholly below zero; in the second, all rise
    above it.""",
)

# %%
compare("smith-6")

# %% [markdown]
# With no cycle to wind on to, every orbit that has both species ends at the equilibrium, which is
# therefore {term}`globally stable`. So the glance at two curves tells the whole truth about this
# model. Right of the peak there is rest, and left of the peak there is one cycle.
#
# All this took the predator's death rate to be constant. The [next chapter](../cari/theory.py) lets
# it vary, and asks what is left of the rule of the peak.
#
# ## Try it

# %% [markdown] tags=["exercise"]
# At $k = 2.9$ the land is only just poor enough. Which values of $\alpha$ keep the bracket below
# zero now? What becomes of them as $k$ reaches 3?

# %% tags=["solution"]
alphas, prey = np.linspace(0, 3, 3001), np.linspace(0.001, 3, 600)
rows = []
for size in (2, 2.9, 2.999):
    works = alphas[bracket(prey, alphas[:, None], size, m=2, c=1).max(axis=1) < 0]
    rows.append({"k": size, "least α": works[0], "greatest α": works[-1]})
gause.Table(rows, digits=4)

# %% [markdown] tags=["solution"]
# The range closes in on $\alpha = 2/3$. At $k = 3$ the peak reaches $\bar x$, and the room between
# them is gone. So the argument works all the way to the {term}`Hopf bifurcation`, where a cycle
# really is born.
