# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # First steps
#
# Foxes eat rabbits, and rabbits eat grass. Do their numbers settle down, or rise and fall for
# ever? In the simplest model that lets a fox get full, it depends on the grass. On poor land the
# two species settle. On rich land they cycle, and one glance at two curves tells you which.
#
# This chapter follows Hal Smith's lecture notes, *The Rosenzweig-MacArthur predator-prey model*.
# It asks only that you have met a differential equation and an eigenvalue. The notes print no
# numbers, so the parameter values are ours. After each step, a table checks the notes' formulas.

# %%
import numpy as np
import sympy as sp
from matplotlib.axes import Axes

import gause
from gause import plot
from gause.published import compare, smith

# %% [markdown]
# ## Figure 1.1: a predator gets full
#
# Let $x$ be the density of prey. A hunting predator sweeps an area $s$ each day, so it makes $sx$
# kills a day, and a search takes $1/(sx)$ days. Then it needs $\tau$ days to eat and sleep off
# the meal. One kill thus costs $1/(sx) + \tau$ days, and the kills per day are
#
# $$
# p(x) = \frac{1}{1/(sx) + \tau} = \frac{sx}{1 + s\tau x}.
# $$
#
# This is the *functional response* of Holling's type II. (The notes call it $h$, a letter that
# this book keeps for something else.) When prey are scarce, the search sets the pace. When they
# are plentiful, the stomach does.

# %% mystnb={"figure": {"name": "smith-figure-1-1", "caption": "**Figure 1.1.** The kill rate of one predator. Chosen: $s = 0.2$, $\\tau = 0.5$."}, "image": {"alt": "A curve that rises from the origin along a straight line and levels off under a horizontal one."}}
s, tau = smith.UNSCALED.params["s"], smith.UNSCALED.params["tau"]
prey, half = np.linspace(0, 80, 200), 1 / (s * tau)

figure, (ax,) = plot.panels(aspect=0.4)
ax.plot(prey, s * prey / (1 + s * tau * prey), lw=2, label="kill rate $p(x)$")
ax.plot(prey, s * prey, "--", color="grey", lw=1, label="all searching: $sx$")
ax.axhline(1 / tau, ls="-.", color="grey", lw=1, label=r"all eating: $1/\tau$")
ax.plot([0, half, half], [0.5 / tau, 0.5 / tau, 0], ":k", label=r"half full at $x = 1/(s\tau)$")
ax.set(xlim=(0, 80), ylim=(0, 1.15 / tau), xlabel="prey $x$", ylabel="kills per day")
plot.legend(figure)

# %%
compare("smith-1")

# %% [markdown]
# ## The model
#
# Left alone, the prey grow at the rate $r$ until they near $K$, the most that the land can feed.
# The predators, of density $y$, die at the rate $c$ and turn each kill into $d$ offspring:
#
# $$
# x' = rx\left(1 - \frac{x}{K}\right) - p(x)\,y, \qquad y' = \bigl(d\,p(x) - c\bigr)\,y.
# $$
#
# That makes six parameters, but three of them only say which units we count in. So let the
# animals choose the units. Count prey in units of $X = 1/(s\tau)$, which leaves a predator half
# full. Count predators in units of $dX$, and time in units of $1/r$. SymPy does the algebra.

# %%
x, y, k, m, c = sp.symbols("x y k m c", real=True)


def in_new_units(model: gause.Model) -> sp.Matrix:
    r, K, s, tau, d = sp.symbols("r K s tau d", real=True)
    X = 1 / (s * tau)
    field = sp.Matrix([(model.g - model.p * y) / X, (model.q - model.d) * y / (d * X)]) / r
    field = field.subs({x: X * x, y: d * X * y, K: k * X, c: c * r}).subs(d, m * r * tau)
    return field.applyfunc(lambda rate: sum(sp.factor(term) for term in rate.expand().args))


in_new_units(smith.UNSCALED)

# %% [markdown]
# These are the new $x'$ and $y'$. Three numbers are left: the richness of the land, $k = K/X$;
# the best birth rate of the predator, $m = d/(r\tau)$; and its death rate, the old $c/r$.
#
# Every model in this book has the form $x' = g - py$, $y' = (q - d)\,y$: the prey's growth $g$,
# the kills $p$, and the predator's births $q$ and deaths $d$. (The old $d$ has gone into $m$, so
# its letter is free.) Here is ours in that form.

# %%
model = smith.SCALED
model

# %% [markdown]
# On the way there, the notes call the new densities $u$ and $v$, and the new time $s$.

# %%
compare("smith-2")

# %% [markdown]
# ## Nothing escapes
#
# Draw the state as a point $(x, y)$. As time passes it traces a curve, its *orbit*. Where can an
# orbit go?
#
# Not across an axis: $x'$ has a factor $x$ and $y'$ a factor $y$, so a species that is present
# stays present. And not far away. Add the two equations and the kills cancel, since in these
# units one prey lost is one predator gained. On the line $x + y = R$,
#
# $$
# (x + y)' = x\left(1 - \frac{x}{k}\right) - c\,(R - x) \le \frac{k(1 + c)^2}{4} - cR.
# $$
#
# That is negative once $R$ is above $R_0 = k(1 + c)^2/(4c)$. So every larger triangle is a
# *trapping region*: orbits get in, and none gets out.

# %% mystnb={"figure": {"name": "smith-trap", "caption": "**A trapping region** (ours), with $R = 1.25\\,R_0$. The arrows show the direction of motion on its long side. $k = 4$, $m = 2$, $c = 1$."}, "image": {"alt": "A shaded triangle. Arrows along its long side all point inwards, and three orbits enter it and stay."}}
R = 1.25 * float((k * (1 + c) ** 2 / (4 * c)).subs({z: model.params[z.name] for z in (k, c)}))
edge = np.linspace(0.03, 0.97, 15) * R
velocity = model.rhs(edge, R - edge)

figure, (ax,) = plot.panels()
ax.fill([0, R, 0], [0, 0, R], color="wheat", alpha=0.5, label="the trap")
ax.quiver(edge, R - edge, *velocity / np.hypot(*velocity), angles="xy", scale=24, width=0.003)
ax.set(xlim=(0, 1.5 * R), ylim=(0, 1.2 * R), xlabel="prey $x$", ylabel="predator $y$")
for start in [(7, 0.1), (7, 0.7), (5, 2.5)]:
    plot.orbit(gause.orbit(model, start, 40), ax, turns=2, color="tab:blue")
plot.legend(figure)

# %%
compare("smith-3")

# %% [markdown]
# ## Figure 4.1: two curves tell the story
#
# The prey hold steady on the parabola $y = h(x) = (1 - x/k)(1 + x)/m$. Above it there are too
# many predators, and the prey decline. The predators hold steady on the line $x = \bar x =
# c/(m - c)$, where there is just enough to eat. To the right of it they multiply.
#
# These curves are the *isoclines*, or nullclines. They cut the plane into four regions, and the
# state passes through them anticlockwise: more prey, then more predators, then fewer prey, then
# fewer predators. Where they cross, nothing moves. That is the *equilibrium* $(\bar x, \bar y)$.
# It exists if $0 < \bar x < k$; on poorer land than that, the predators starve.


# %%
def isoclines(model: gause.Model, ax: Axes) -> None:
    """Draw them in the colours of Smith's notes, with the equilibria."""
    prey = np.linspace(0, model.params["k"], 200)
    ax.set(xlim=(0, 4.2), ylim=(0, 2), xlabel="prey $x$", ylabel="predator $y$")
    ax.plot(prey, gause.prey_isocline(model, prey), ":r", lw=2, label="prey steady")
    for point in plot.equilibria(model, ax, plot.CARI):
        if point.positive:
            ax.axvline(point.x, color="goldenrod", label="predators steady")


# %% mystnb={"figure": {"name": "smith-figure-4-1", "caption": "**Figure 4.1.** The isoclines and the direction of motion. Chosen: $m = 2$, $c = 1$, and the two values of $k$."}, "image": {"alt": "Two panels, each with a parabola, a vertical line and arrows that circle their crossing. The line passes left of the peak in one and right of it in the other."}}
rich, poor = model.at(k=4), model.at(k=2)
grid = np.meshgrid(np.linspace(0.2, 4, 12), np.linspace(0.12, 1.8, 9))

figure, axes = plot.panels(["Rich, $k$ = 4: left of the peak", "Poor, $k$ = 2: right of the peak"])
for ax, land in zip(axes, (rich, poor), strict=True):
    isoclines(land, ax)
    flow = land.rhs(*grid)
    ax.quiver(*grid, *flow / np.hypot(*flow), angles="xy", pivot="mid", color="silver")
plot.legend(figure, 5)

# %%
compare("smith-4-equilibria")

# %% [markdown]
# ## The peak decides
#
# Nudge the state off the equilibrium. Does it spiral back, or away? The eigenvalues of the
# Jacobian matrix know. Their product is positive here, so all depends on their sum, the trace:
#
# $$
# \operatorname{trace} = p(\bar x)\,h'(\bar x).
# $$
#
# Its sign is that of the slope of the parabola. **Right of the peak the equilibrium is stable;
# left of it, unstable.** You can see why. Extra prey crowd each other, but they also keep the
# hunters busy, so that each is less likely to be eaten. Left of the peak, safety in numbers
# outweighs the crowding, and a nudge grows.
#
# Here are all the equilibria on rich land. The two without predators are *saddles*: they attract
# along one direction and repel along another.

# %%
gause.equilibria(rich)

# %% [markdown]
# The peak is at $x = (k - 1)/2$. Enrich the land and it moves to the right, while $\bar x$ stays
# put. They meet at
#
# $$
# k = \frac{m + c}{m - c}.
# $$
#
# Near there the trace is small and the product is not, so the eigenvalues are a complex pair. As
# they cross the imaginary axis, the equilibrium loses its stability and a small cycle is born.
# This is a *Hopf bifurcation*. The library finds it without being told the formula. It also gives
# a number $\rho$: when that is negative the new cycle is stable, and the bifurcation is called
# *supercritical*.

# %%
diagram = gause.diagram(model, "k", (0.5, 6))
diagram

# %% mystnb={"figure": {"name": "smith-diagram", "caption": "**Bifurcation diagram** (ours): where the prey end up, for each $k$. The band spans the cycle from its least to its greatest $x$. At the transcritical point the land first feeds a predator. $m = 2$, $c = 1$."}, "image": {"alt": "Prey density against k: it rises, then stays level, and from the Hopf point a widening band of cycles surrounds it."}}
figure, (ax,) = plot.panels(aspect=0.45)
plot.diagram(diagram, ax)
plot.legend(figure, 3)

# %%
compare("smith-4-hopf")

# %% [markdown]
# Look at the lower edge of the band. The richer the land, the nearer the prey come to extinction
# once in every cycle. This is the [paradox of enrichment](../thesis/enrichment.py).
#
# ## Figure 5.1: on rich land there must be a cycle
#
# Start with the land full of prey, at $(k, 0)$, and add a very few predators. Their orbit, the
# *unstable manifold* of that saddle, sets off above the parabola and makes one turn through the
# four regions. Close the gap with a piece of the parabola, and you have a fence.
#
# No orbit can leave. It cannot cross another orbit, and on the piece of parabola the motion is
# straight up, into the pen.

# %% mystnb={"figure": {"name": "smith-figure-5-1", "caption": "**Figure 5.1.** One turn of the unstable manifold of $(k, 0)$, and the region that it fences in. Chosen: $k = 4$, $m = 2$, $c = 1$."}, "image": {"alt": "An orbit leaves the foot of the parabola, circles the equilibrium once and meets the parabola again; the inside is shaded."}}
manifold = gause.separatrices(rich)[0].orbit
below = manifold.y < gause.prey_isocline(rich, manifold.x)
end = np.flatnonzero(below[:-1] & ~below[1:] & (manifold.y[1:] > 0.01))[0] + 2
turn = gause.Orbit(manifold.t[:end], manifold.log_x[:end], manifold.log_y[:end])
gap = np.linspace(turn.x[-1], rich.params["k"], 50)
fence = np.r_[turn.x, gap], np.r_[turn.y, gause.prey_isocline(rich, gap)]

figure, (ax,) = plot.panels(aspect=0.5)
isoclines(rich, ax)
ax.fill(*fence, color="wheat", alpha=0.5, label="the pen")
plot.orbit(turn, ax, arrows=3, turns=2, color="green", lw=1.3, label="unstable manifold")
plot.legend(figure, 3)

# %% [markdown]
# ## Figure 5.2: and here it is
#
# An orbit in the pen cannot leave, and it cannot come to rest, because the equilibrium repels it.
# In a plane, where an orbit may not cross itself, just one fate is left: it winds on to a closed
# orbit, a *limit cycle*. That is the Poincaré-Bendixson theorem. There is only one such cycle, a
# result that the notes credit to Cheng (1981), so the populations forget how they began.

# %% mystnb={"figure": {"name": "smith-figure-5-2", "caption": "**Figure 5.2.** The limit cycle, with the parameters of Figure 5.1, and (ours) the inner orbit against time. The two starts are chosen."}, "image": {"alt": "Orbits from inside and outside wind on to one closed curve. Beside it, prey and predator oscillate with growing, then steady, size, the predator lagging."}}
figure, (plane, time) = plot.panels(["In the plane", "In time"])
isoclines(rich, plane)
plot.cycles(rich, plane)
inner = gause.orbit(rich, (1.2, 0.75), 90)
for path in (inner, gause.orbit(rich, (3.8, 0.5), 90)):
    plot.orbit(path, plane, turns=5)
time.plot(inner.t, inner.x, color="teal", label="prey")
time.plot(inner.t, inner.y, "--", color="chocolate", label="predator")
time.set(xlabel="time", ylabel="density", ylim=(0, None))
plot.legend(figure)

# %%
gause.cycles(rich)

# %% [markdown]
# The multiplier says by what factor one turn shrinks the distance to the cycle. Its logarithm is
# negative, so the cycle attracts.

# %%
compare("smith-5")

# %% [markdown]
# ## On poor land there can be none
#
# Right of the peak the equilibrium attracts its neighbours. Might a large cycle still hide further
# out? No amount of simulation could rule that out, but a trick of Dulac's does.
#
# Think of the orbits as a flowing fluid. What is inside a cycle stays inside, so its mass never
# changes. If we can find a way to weigh the fluid so that *every* patch loses mass, there is no
# cycle. The weight that works is $B = y^{\alpha - 1}(1 + x)/x$, and the rate of gain is the
# divergence
#
# $$
# \frac{\partial (Bx')}{\partial x} + \frac{\partial (By')}{\partial y} = \frac{y^{\alpha - 1}}{x}
# \left[\frac{2x}{k}\left(\frac{k - 1}{2} - x\right) + \alpha\,(m - c)(x - \bar x)\right].
# $$
#
# The graph of the bracket is an arch, and $\alpha$ is ours to choose. Its first term is negative
# to the right of the peak, and its second to the left of $\bar x$. On poor land there is room
# between the two. Slide the top of the arch into that room, and all of it is below zero.

# %% mystnb={"figure": {"name": "smith-dulac", "caption": "**Dulac's bracket** (ours) for three values of $\\alpha$, with $m = 2$, $c = 1$. On poor land the middle one stays below zero. On rich land all pass through one point above zero, at $\\bar x$, so none can."}, "image": {"alt": "Two panels of three parabolas. In the first, one parabola lies wholly below zero; in the second, all rise above it."}}
alpha = sp.Symbol("alpha")
bracket = sp.lambdify((x, alpha, k, m, c), x * (k - 1 - 2 * x) / k + alpha * ((m - c) * x - c))
across = np.linspace(0, 2.5, 200)

figure, axes = plot.panels(["Poor, $k$ = 2", "Rich, $k$ = 4"])
for ax, land in zip(axes, (poor, rich), strict=True):
    for value, dashes in ((0, ":"), (1, "-"), (3, "--")):
        ax.plot(across, bracket(across, value, **land.params), dashes, label=rf"$\alpha$ = {value}")
    ax.axhline(0, color="black", lw=0.6)
    ax.set(xlim=(0, 2.5), ylim=(-1.2, 1), xlabel="prey $x$", ylabel="the bracket")
plot.legend(figure)

# %%
compare("smith-6")

# %% [markdown]
# With no cycle to wind on to, every orbit that has both species ends at the equilibrium. So the
# glance at two curves tells the whole truth about this model: right of the peak, rest; left of
# it, one cycle.
#
# All this took the predator's death rate to be constant. The [next chapter](../cari/theory.py)
# lets it vary, and asks what is left of the rule of the peak.
#
# ## See it move
#
# This plane is live. Click anywhere in it to let the two species loose, and read their fortunes in
# the graphs beside it. Then slide $k$ downwards. The red arc is the part of the parabola left of
# the peak: when the equilibrium leaves it, the cycle is gone.

# %%
plot.explorer(diagram, {4: "Figure 4.1 (rich)", 2: "Figure 4.1 (poor)"}, palette=plot.CARI)

# %% [markdown]
# ## Try it
#
# 1. Make the predator hardier, with `model.at(c=0.5)`. Work out the new Hopf value on paper, then
#    ask `gause.bifurcations(model.at(c=0.5), "k", (0.1, 6))`.
# 2. How low do the prey fall at $k = 20$? See `gause.cycles(model.at(k=20))`, and draw it with
#    `plot.portrait`. If one unit is a thousand rabbits, would you trust the model there?
