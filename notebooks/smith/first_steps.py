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
# Foxes eat rabbits, and rabbits eat grass. Do their numbers settle down, or rise and fall for ever?
# In the simplest model that lets a fox get full, it depends on the grass. On poor land the two
# species settle. On rich land they {term}`cycle <Limit cycle>`, and one glance at two curves tells
# you which.
#
# This chapter and the next follow [Hal Smith's lecture notes](../../book/sources.md), *The
# Rosenzweig-MacArthur predator-prey model*. They ask only that you have met a differential equation
# and an eigenvalue. The notes print no numbers, so the parameter values are ours.
#
# As we go, we check each formula in the source against our own calculation. A line such as "3
# claims checked" opens to show those checks. Any {term}`claim` that differs stays in sight.

# %% tags=["parameters"]
# Change a value here, and run the chapter again. The text describes the book's own values.
s = 0.2  # Figure 1.1
tau = 0.5
k = 4  # rich land, in the other figures
k_poor = 2
m = 2
c = 1
start_inside = (1.2, 0.75)  # the orbits of Figure 5.2
start_outside = (3.8, 0.5)
duration = 90
k_range = (0.5, 6)  # of the bifurcation diagram

# %% tags=["hide-input"]
import numpy as np
import sympy as sp

import gause
from gause import plot
from gause.published import Chapter, smith

chapter = Chapter("smith/first_steps", globals())
compare = chapter.compare
NAMES = plot.Names(only=r"$(\bar x, \bar y)$", origin="$(0, 0)$", prey_alone="$(k, 0)$")

# %% [markdown]
# ## Figure 1.1: a predator gets full
#
# Let $x$ be the {term}`density <Population>` of prey, their number on a unit of area. A hunting
# predator sweeps an area $s$ each day, so it finds $sx$ prey a day, and one search takes $1/(sx)$
# days. Then it needs $\tau$ days to eat and sleep off the meal. One kill thus costs $1/(sx) + \tau$
# days, and the kills per day are
#
# $$
# p(x) = \frac{1}{1/(sx) + \tau} = \frac{sx}{1 + s\tau x}.
# $$
#
# This is the {term}`functional response` of Holling's type II. (The notes call it $h$, a letter
# that this book keeps for something else.) See how the curve leaves one straight line for the
# other. When prey are scarce, the search sets the pace. When they are plentiful, the stomach does.

# %% mystnb={"figure": {"name": "smith-figure-1-1"}}
half = 1 / (s * tau)
prey = np.linspace(0, 8 * half, 200)
figure, (ax,) = plot.panels(aspect=0.36)
plot.view(ax, (prey, 0), (0, 1.15 / tau), room=0)
ax.plot(prey, s * prey / (1 + s * tau * prey), lw=2, label="kill rate $p(x)$")
ax.plot(prey, s * prey, "--", color=plot.GREY, lw=1, label="all searching: $sx$")
ax.axhline(1 / tau, ls="-.", color=plot.GREY, lw=1, label=r"all eating: $1/\tau$")
ax.plot([0, half, half], [0.5 / tau, 0.5 / tau, 0], ":k", label=r"half full at $x = 1/(s\tau)$")
ax.set(xlabel="prey $x$", ylabel="kills per day")
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    r"""**Figure 1.1.** The kill rate of one predator. Chosen: $s = {s}$, $\tau = {tau}$.""",
    alt="""A predator kills more as prey grow common, until it is full. A curve that rises from
    the origin along a straight line and levels off under a horizontal one.""",
)

# %%
compare("smith-1")

# %% [markdown]
# ## The model
#
# Left alone, the prey grow at the rate $r$ until they near the {term}`carrying capacity` $K$, the
# most that the land can feed. The predators, of density $y$, die at the rate $c$ and turn each kill
# into $d$ offspring. With a dot for the rate of change in time,
#
# $$
# \begin{aligned}
# \dot x &= rx\left(1 - \frac{x}{K}\right) - p(x)\,y, \\
# \dot y &= \bigl(d\,p(x) - c\bigr)\,y.
# \end{aligned}
# $$
#
# That makes six parameters, but three of them only say which units we count in. So let the animals
# choose the units. Count prey in units of $X = 1/(s\tau)$, the density that leaves a predator half
# full. Count predators in units of $dX$, and time in units of $1/r$. The equations become Smith's
# (2.1):
#
# $$
# \begin{aligned}
# \dot x &= x\left(1 - \frac{x}{k}\right) - \frac{mxy}{1 + x}, \\
# \dot y &= \left(\frac{mx}{1 + x} - c\right) y.
# \end{aligned}
# $$
#
# Three numbers are left.
#
# - $k = K/X$ is the richness of the land.
# - $m = d/(r\tau)$ is the birth rate of a predator that is always full.
# - $c$ is the predator's death rate in the new units, which is the old $c/r$.

# %% [markdown] fold="The change of units, by SymPy"
# We put the new units into the first pair of equations, and read off the new $\dot x$ and $\dot y$.


# %% fold="The change of units, by SymPy"
def in_new_units(model: gause.Model) -> sp.Matrix:
    x, y, k, m, c, r, K, s, tau, d = sp.symbols("x y k m c r K s tau d", real=True)
    X = 1 / (s * tau)
    field = sp.Matrix([(model.g - model.p * y) / X, (model.q - model.d) * y / (d * X)]) / r
    field = field.subs({x: X * x, y: d * X * y, K: k * X, c: c * r}).subs(d, m * r * tau)
    return field.applyfunc(lambda rate: sum(sp.factor(term) for term in rate.expand().args))


in_new_units(smith.UNSCALED)

# %% [markdown]
# On the way, the notes call the new densities $u$ and $v$, and the new time $s$. One line of theirs
# has that change of time upside down, but the equations that they reach are right.

# %%
compare("smith-2")

# %% [markdown]
# Every model in this book is made of four rates: the prey's growth $g$, one predator's kills $p$,
# its births $q$ and its deaths $d$. (The old $d$ has gone into $m$, so its letter is free.) Then
# $\dot x = g - py$ and $\dot y = (q - d)\,y$. We give the library those four, and make one model
# for rich land and one for poor.

# %% name="rich"
rich = gause.Model(
    g="x*(1 - x/k)", p="m*x/(1 + x)", q="m*x/(1 + x)", d="c", params={"k": k, "m": m, "c": c}
)

# %% name="poor" needs=["rich"]
poor = rich.at(k=k_poor)

# %% [markdown]
# ## Figure 4.1: two curves tell the story
#
# Draw the two densities as a point $(x, y)$. As time passes the point traces a curve, its
# {term}`orbit`. To see which way it moves, we ask where each species holds steady.
#
# The prey hold steady on the parabola
#
# $$
# y = h(x) = \frac{1}{m}\left(1 - \frac{x}{k}\right)(1 + x).
# $$
#
# Above the parabola there are too many predators, and the prey decline. The predators hold steady
# on the line $x = \bar x = c/(m - c)$, where there is just enough to eat. To the right of that line
# they multiply.
#
# These two curves are the {term}`isoclines <Isocline>`. Where they cross, nothing moves: that is
# the {term}`equilibrium` $(\bar x, \bar y)$. It exists if $0 < \bar x < k$. On poorer land than
# that, the predators starve.
#
# Follow the arrows round the crossing: more prey, then more predators, then fewer prey, then fewer
# predators. Then note on which side of the peak the line stands. The rising part of the parabola is
# drawn thick and red, and we shall call it the {term}`arc`. It runs from $x_L$, on the axis, to
# $x_R$, at the peak.


# %% tags=["hide-input"] name="titles"
def kind_of(land: gause.Model) -> str:
    """A title, from where the isoclines cross."""
    size = f"$k$ = {land.params['k']:.7g}"
    words = {
        "unstable": f"Rich, {size}: left of the peak",
        "stable": f"Poor, {size}: right of the peak",
        "non-hyperbolic": f"{size}: at the peak",
    }
    crossings = plot.scene(land).positive
    return words[crossings[0].stability] if crossings else f"{size}: no predator can live"


# %% mystnb={"figure": {"name": "smith-figure-4-1"}} needs=["poor", "titles"]
figure, axes = plot.panels([kind_of(rich), kind_of(poor)])
plot.view(axes, rich, poor)
for ax, land in zip(axes, (rich, poor), strict=True):
    plot.isocline_picture(land, ax, palette=plot.CARI, names=NAMES)
    plot.flow(land, ax)
chapter.finish(figure, columns=3)

# %% tags=["caption"]
chapter.caption(
    """**Figure 4.1.** The isoclines and the direction of motion. Chosen: $m = {m}$, $c = {c}$,
    and the two values of $k$.""",
    alt="""Predator and prey circle their equilibrium, on rich land and on poor. Two panels,
    each with a parabola, a vertical line and arrows that circle their crossing. The line passes
    left of the peak in one and right of it in the other.""",
)

# %%
compare("smith-4-equilibria")

# %% [markdown]
# ## The peak decides
#
# Nudge the two species off the equilibrium. Do they spiral back, or away? The eigenvalues of the
# {term}`Jacobian matrix` tell us. Their product is positive here, so all depends on their sum, the
# {term}`trace`. A nudge dies away if the trace is negative, and
#
# $$
# \operatorname{trace} = p(\bar x)\,h'(\bar x),
# $$
#
# where $h'$ is the slope of the parabola. So **right of the peak the equilibrium is {term}`stable`,
# and left of the peak it is unstable.**
#
# You can see why. Extra prey crowd each other. But they also keep the hunters busy, so that each is
# less likely to be eaten. Left of the peak, safety in numbers outweighs the crowding, and a nudge
# grows.
#
# Here are all the equilibria on rich land. The middle one is an unstable {term}`focus`, which means
# that orbits spiral out of it. The two without predators are {term}`saddles <Saddle>`: they attract
# along one direction and repel along another.

# %%
gause.equilibria(rich)

# %% [markdown] was=["figure-5-2-and-here-it-is"]
# ## Figure 5.2: the cycle
#
# Where do the orbits go, if not to the equilibrium? They wind on to a closed orbit, a
# {term}`limit cycle`. On the left, one orbit reaches the cycle from inside and one from outside, so
# the two species forget how they began. On the right, see how each peak of the predators follows a
# peak of the prey.

# %% mystnb={"figure": {"name": "smith-figure-5-2"}} needs=["rich"]
inner, outer = (gause.orbit(rich, start, duration) for start in (start_inside, start_outside))
figure, (plane, time) = plot.panels(["In the plane", "In time"])
plot.view(plane, rich, inner, outer)
plot.isocline_picture(rich, plane, palette=plot.CARI, names=NAMES)
plot.cycles(rich, plane)
plot.orbit(inner, plane, turns=5)
plot.orbit(outer, plane, turns=5)
time.plot(inner.t, inner.x, color=plot.BLUE, lw=1, label="prey")
time.plot(inner.t, inner.y, "--", color=plot.ORANGE, label="predator")
time.set(xlabel="time", ylabel="density", ylim=(0, None))
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**Figure 5.2.** The limit cycle, and (ours) the inner orbit against time. Chosen:
    $k = {k}$, $m = {m}$, $c = {c}$, and the two starts.""",
    alt="""On rich land, orbits from inside and outside wind on to one cycle. Orbits from inside
    and outside wind on to one closed curve. Beside it, prey and predator oscillate with
    growing, then steady, size, the predator lagging.""",
)

# %%
gause.cycles(rich)

# %% [markdown]
# The period is the time that one turn takes. The {term}`multiplier` is the factor by which one turn
# shrinks a small distance from the cycle. Its logarithm is negative, so the cycle attracts.
#
# ## From poor land to rich
#
# The peak is at $x = (k - 1)/2$. Enrich the land and the peak moves to the right, while $\bar x$
# stays put. They meet at
#
# $$
# k = \frac{m + c}{m - c}.
# $$
#
# There the equilibrium loses its stability, and a small cycle is born. Such a change in behaviour
# is a {term}`bifurcation`, and this kind is a {term}`Hopf bifurcation`.
#
# The library finds it without being told the formula. It also gives a number $\rho$, the
# {term}`first Lyapunov coefficient`. When $\rho$ is negative the new cycle is stable, and the
# bifurcation is called {term}`supercritical`. The other event in the table is the
# {term}`transcritical bifurcation`, at which the land first feeds a predator.

# %%
diagram = gause.diagram(rich, "k", (min(k_range[0], k, k_poor), max(k_range[1], k, k_poor)))
diagram

# %% [markdown]
# A {term}`bifurcation diagram` shows the same story as a picture. Read it from left to right. The
# prey first gain from richer land. Then all the gain goes to the predators, and the prey stay
# level. Then the swings begin. The dotted line is the saddle $(k, 0)$, the prey that there would be
# with no predators.

# %% mystnb={"figure": {"name": "smith-diagram"}}
figure, (ax,) = plot.panels(aspect=0.4)
plot.diagram(diagram, ax)
chapter.finish(figure, columns=3)

# %% tags=["caption"]
chapter.caption(
    """**Bifurcation diagram** (ours): where the prey end up, for each $k$. The band spans the
    cycle from its least to its greatest $x$. $m = {m}$, $c = {c}$.""",
    alt="""Richer land first feeds a predator, and then sets off ever wider swings. Prey density
    against k: it rises, then stays level, and from the Hopf point a widening band of cycles
    surrounds it.""",
)

# %%
compare("smith-4-hopf")

# %% [markdown]
# Look at the lower edge of the band. The richer the land, the nearer the prey come to extinction
# once in every cycle. This is the {term}`paradox of enrichment`.
#
# ## See it move
#
# This plane is live. Click anywhere in it to let the two species loose, and read their fortunes in
# the graphs beside it. Then slide $k$ downwards. When the equilibrium leaves the red arc, the cycle
# is gone. (The extra slider $\varepsilon$ sets the speed of the prey. Leave it at 1 for now.)

# %%
plot.explorer(diagram, {k: "Figure 4.1 (rich)", k_poor: "Figure 4.1 (poor)"}, palette=plot.CARI)

# %% [markdown]
# So far we have only seen the cycle. The [next chapter](cycle.py) proves that it must be there on
# rich land, and cannot be there on poor land. If you will take that on trust, go on to [predators
# that crowd each other](../cari/theory.py).
#
# ## Try it

# %% [markdown] tags=["exercise"]
# Make the predator hardier, with `smith.SCALED.at(c=0.5)`. Does the land have to be richer or
# poorer before the swings begin? Work out the new Hopf value on paper, then ask
# `gause.bifurcations`.

# %% tags=["solution"]
gause.bifurcations(smith.SCALED.at(c=0.5), "k", (0.1, 6), cycles=False)

# %% [markdown] tags=["solution"]
# The formula gives $k = 2.5/1.5 = 5/3$, where we had 3. A hardier predator can live on fewer prey,
# so its line stands further left, and the peak passes that line sooner.

# %% [markdown] tags=["exercise"]
# How low do the prey fall at $k = 20$? If one unit is a thousand rabbits, would you trust the model
# there?

# %% tags=["solution"]
gause.cycles(smith.SCALED.at(k=20))

# %% [markdown] tags=["solution"]
# Multiply the least $x$ by a thousand, and it is still far less than one rabbit. A real population
# would die out. The model recovers only because it lets any fraction of a rabbit breed.
