# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Your own model
#
# How do you use the book's method on a model that is not in the book? Type its two equations as
# they stand on paper. Everything else follows, with no algebra and no starting guess.
#
# This page takes three models. The first has a surprise in it: a {term}`stable` {term}`equilibrium`
# and a large {term}`cycle <Limit cycle>` side by side. In the second, the predators are harvested,
# and can die out. The third has no predator at all.
#
# ## Write it down
#
# For prey of density $x$ and predators of density $y$, the first model is
#
# $$
# \begin{aligned}
# \dot x &= x\,(1 - x/K) - a \tanh(bx)\,y, \\
# \dot y &= a \tanh(bx)\,y - m\,y.
# \end{aligned}
# $$
#
# Alone, the prey grow to their {term}`carrying capacity <Carrying capacity>` $K$. A predator eats
# at most $a$ prey in a unit of time, and the larger $b$ is, the fewer prey it needs to come near
# that rate. It turns each kill into one young, and dies at the rate $m$. The
# {term}`functional response <Functional response>` $a\tanh(bx)$ looks much like Holling's type II.
#
# The values of $a$, $b$ and $m$ are those of Fussmann and Blasius (2005). We have not read their
# paper. Only these values are theirs, and nothing below is a check of their work.

# %%
from pathlib import Path
from tempfile import TemporaryDirectory
from textwrap import fill

import sympy as sp

import gause
from gause import plot, theorems
from gause.published import caption

model = gause.Model.from_equations(
    dx="x*(1 - x/K) - a*tanh(b*x)*y",
    dy="a*tanh(b*x)*y - m*y",
    params={"K": 4, "a": 0.99, "b": 1.48, "m": 0.1},
)
model

# %% [markdown]
# The prey's equation comes first. Every name in the equations, other than `x`, `y` and functions
# such as `tanh`, is a parameter and needs a value. The page on [commands](../../book/commands.md)
# lists what an expression may contain. If a model can be read in two ways, as when the predator
# seems to come first, a warning names both.
#
# ## Does the theory apply?
#
# Hammoum's thesis writes a model as $\dot x = g - p\,y$, $\dot y = (q - d)\,y$. Here $g$ is the
# prey's growth, and $p$, $q$ and $d$ are one predator's kills, births and deaths. The library sorts
# your terms into those four functions.
#
# The thesis's theorems rest on [three hypotheses](../thesis/general.py) about them, and this model
# meets all three. If yours does not, the calculations below still work, but you cannot rely on the
# theorems.

# %%
theorems.hypotheses(model)

# %% [markdown]
# ## Equilibria and the arc
#
# There are three equilibria. The two without predators are {term}`saddles <Saddle>`. The one with
# both species, $E^*$, is a stable {term}`focus`: after a nudge, the two species spiral back to it.

# %%
gause.equilibria(model)

# %% [markdown]
# The prey hold steady on a curve, their {term}`isocline`. An equilibrium is unstable on one stretch
# of that curve, the {term}`arc`, from $x_L$ to $x_R$. With a constant death rate, the arc is where
# the isocline rises. This isocline falls before it rises, so the arc does not start at the axis.
# The table shows that $E^*$ lies to the left of the arc, which is why it is stable.

# %%
gause.Table({"from x": left, "to x": right} for left, right in gause.arc(model))

# %% [markdown]
# ## Your own algebra
#
# The model also holds its `equations` and its {term}`Jacobian matrix` as SymPy expressions. Take their
# symbols from `model.symbols`. These are declared real, so SymPy treats a `Symbol("x")` of your own
# as another symbol, and a derivative by it is 0.

# %%
model.symbolic_jacobian

# %% [markdown]
# For example, the prey isocline is $h = g/p$. Its slope is zero at the two ends of the arc, and
# SymPy finds them again from rough guesses.

# %% fold="The ends of the arc, by SymPy"
x = model.symbols["x"]
values = {model.symbols[name]: value for name, value in model.params.items()}
slope = sp.diff(model.g / model.p, x).subs(values)
gause.Table({"slope is zero at x": float(sp.nsolve(slope, x, guess))} for guess in (0.5, 2))

# %% [markdown]
# ## Cycles
#
# From the eigenvalues alone, you might think that the two species always settle. But the library
# finds two cycles. A cycle attracts if the logarithm of its {term}`multiplier` is negative, so the
# large one attracts and the small one repels.

# %%
gause.cycles(model)

# %% [markdown]
# This is {term}`bistability <Bistability>`, and the unstable cycle parts the two
# {term}`basins <Basin>`. A community that starts inside that cycle settles at $E^*$. One that
# starts outside goes to the large cycle. In the right panel of the {term}`phase portrait`, see how
# the prey all but vanish once in each turn of the large cycle.

# %% mystnb={"figure": {"name": "own-model-portrait"}}
figure, (linear, logarithmic) = plot.panels(["On a linear scale", "On a logarithmic scale"])
plot.portrait(model, linear, turns=2)
logarithmic.set_xscale("log")
plot.portrait(model, logarithmic, turns=2, xlim=(1e-23, 100))
logarithmic.set_xticks([1e-20, 1e-15, 1e-10, 1e-5, 1])
for ax in (linear, logarithmic):
    plot.basins(model, ax)
    plot.name_equilibria(model, ax)
plot.name_arc(model, linear)
plot.legend(figure)

# %% tags=["caption"]
caption(
    """**Phase portrait** (ours), with $K = 4$, $a = 0.99$, $b = 1.48$, $m = 0.1$. The right
    panel has a logarithmic prey axis.""",
    alt="""A stable equilibrium inside a small unstable cycle, inside a large stable cycle that
    hugs the predator axis.""",
)

# %% [markdown]
# ## Vary a parameter
#
# Now enrich the land, by raising $K$. The table lists what happens in each {term}`regime`, or range
# of $K$. The two cycles appear together, in a {term}`fold of cycles <Fold of cycles>`, while the
# equilibrium is still stable. Much later the unstable cycle shrinks on to the equilibrium in a
# {term}`subcritical <Subcritical>` {term}`Hopf bifurcation`.
#
# The number $\rho$ is the {term}`first Lyapunov coefficient`, which is positive at a Hopf point of
# that kind. A dagger marks a global {term}`bifurcation <Bifurcation>`, which no eigenvalue reveals.

# %%
diagram = gause.diagram(model, "K", (0, 12))
diagram

# %% [markdown]
# In the {term}`diagram <Bifurcation diagram>`, follow the band of the unstable cycle from the fold
# of cycles to the Hopf point. Between those two values the community has two possible fates.

# %% mystnb={"figure": {"name": "own-model-diagram"}}
figure, (ax,) = plot.panels()
plot.diagram(diagram, ax, show="y", ylim=(-0.2, 6))
plot.legend(figure)

# %% tags=["caption"]
caption(
    """**Bifurcation diagram** (ours) in $K$, with $a = 0.99$, $b = 1.48$, $m = 0.1$. A band
    spans a cycle from its least to its greatest $y$; the stable cycle grows on beyond the top
    of the picture.""",
    alt="""Predator density against K: two cycles part at a fold, and the unstable one closes on
    the equilibrium.""",
)

# %% [markdown] was=["the-same-from-a-file"]
# ## A harvest, from a file
#
# In the second model, hunters take a fixed quota $h$ of the predators $P$, however few are left.
# The prey are called $N$, and $K$ and $m$ mean what they did before.
#
# $$
# \begin{aligned}
# \dot N &= N\,(1 - N/K) - \frac{NP}{1 + N}, \\
# \dot P &= \frac{NP}{1 + N} - mP - h.
# \end{aligned}
# $$
#
# A model file holds the same text as `from_equations` would take, and `gause.load` reads it.
# The entry `variables` keeps your names for the two species. Results still call them `.x` and `.y`.

# %%
text = """
[model]
variables = ["N", "P"]
dx = "N*(1 - N/K) - N*P/(1 + N)"
dy = "N*P/(1 + N) - m*P - h"

[params]
K = 2
m = 0.3
h = 0.19
"""
with TemporaryDirectory() as folder:
    path = Path(folder, "harvest.toml")
    path.write_text(text)
    harvest = gause.load(path)
gause.equilibria(harvest)

# %% [markdown]
# No equilibrium lies on an axis, since the hunters go on at $P = 0$. When predators are few, they
# cannot breed as fast as they are taken. The {term}`orbit <Orbit>` then reaches the axis in a
# finite time, and ends there.

# %%
gause.orbit(harvest, (0.3, 1.4), 100)

# %% [markdown]
# In the picture, squares mark where the predators die out. Look at the two dashed orbits that run
# into the saddle, its stable {term}`separatrices <Separatrix>`. Only a community that starts
# between them survives. Too many predators are as fatal as too few: they eat the prey down and
# starve, and are then too few for the quota.
#
# The arc has a second piece here, from $x_L'$ to $x_R'$, where the prey isocline falls to the axis.
# A fixed quota is harder on a few predators than on many, so there a loss of predators feeds on
# itself.

# %% mystnb={"figure": {"name": "own-model-harvest"}}
figure, (ax,) = plot.panels()
plot.portrait(harvest, ax, starts=[(0.3, 1.4), (0.1, 0.5)], turns=3, xlim=(0, 2.2), ylim=(0, 1.8))
plot.name_equilibria(harvest, ax, ["stable focus", "saddle"])
plot.name_arc(harvest, ax, ["$x_L$", "$x_R$", "$x_L'$", "$x_R'$"])
plot.legend(figure)

# %% tags=["caption"]
caption(
    """**A harvest of predators** (ours), with $K = 2$, $m = 0.3$, $h = 0.19$.""",
    alt="""Under a fixed harvest, orbits near the equilibrium settle, and the others end on the
    prey axis.""",
)

# %% [markdown]
# Now vary the quota. A negative $h$ means that predators are brought in. Under a small harvest the
# two species cycle, and under a larger one they settle. Then the two equilibria meet in a
# {term}`fold`, and beyond it the predators always die out.

# %% fold="The regimes along the quota"
gause.regimes(harvest, "h", (-0.1, 0.3))

# %% [markdown]
# Save the text as `harvest.toml`, and one command in a terminal gives these tables and a diagram.
# With `--plot page.html` the command writes a live phase plane instead, which works offline.
#
# ```console
# gause analyse harvest.toml --vary h -0.1 0.3 --plot diagram.png
# ```
#
# ## No prey and no predator
#
# The two populations may also compete, help each other, or be two stages of one life. On a reef,
# seaweed covers a share $S$ of the ground and coral a share $C$. Both spread over the bare rest,
# and seaweed also grows over coral. Fish graze at the rate $g$ on all that is not coral.
#
# $$
# \begin{aligned}
# \dot S &= S\,\Bigl(1 - S - C + 0.5\,C - \frac{g}{1 - C}\Bigr), \\
# \dot C &= C\,\bigl(2\,(1 - S - C) - 0.8 - 0.5\,S\bigr).
# \end{aligned}
# $$
#
# Either, once alone, keeps the other out, and a saddle lies between those two states. The calls
# are the same as before.

# %%
reef = gause.Model.from_equations(
    dx="S*(1 - S - C + 0.5*C - g/(1 - C))",
    dy="C*(2*(1 - S - C) - 0.8 - 0.5*S)",
    params={"g": 0.42},
    variables=("S", "C"),
)
gause.equilibria(reef)

# %% [markdown]
# The saddle's dashed stable separatrix parts the two fates. The right panel follows a start just
# below it: the reef lingers near the saddle, and then the seaweed takes over. There is no arc,
# since that needs a prey and a predator.

# %% mystnb={"figure": {"name": "own-model-reef"}}
start = (0.3, 0.45)
figure, (plane, history) = plot.panels(["Two fates", "The loss of the coral"])
plot.portrait(reef, plane, starts=[start], xlim=(0, 0.7), ylim=(0, 0.7))
plot.field(reef, plane)
plane.set(xlabel="seaweed $S$", ylabel="coral $C$")
plot.series(reef, start, 60, history)
history.set_ylabel("cover")
plot.legend(figure)

# %% tags=["caption"]
caption(
    """**A reef** (ours), with $g = 0.42$.""",
    alt="""A saddle parts a reef of coral from a reef of seaweed. From a start near its separatrix,
    the coral lingers and then dies out.""",
)

# %% [markdown]
# Now vary the grazing. The saddle exists for $0.28 < g < 0.52$. With less grazing the seaweed always
# wins, and with more the coral does.

# %% fold="The regimes along the grazing"
gause.regimes(reef, "g", (0.1, 0.8))

# %% [markdown]
# ## When it refuses
#
# Where a question has no answer, or a result fails the library's own checks, you get the reason and
# no number. Take an epidemic with no births, in which $S$ counts those who can catch the disease
# and $I$ those who have it. Every state with $I = 0$ is an equilibrium, so the equilibria cannot be
# listed.

# %%
epidemic = gause.Model.from_equations("-2*S*I", "2*S*I - I", variables=("S", "I"))
try:
    gause.equilibria(epidemic)
except gause.UndecidedError as error:
    print(fill(str(error), 80))

# %% [markdown]
# What the searches can miss is in the [reference](../../book/reference.md#accuracy-and-limits).
# Read it before you publish a result.

# %% [markdown]
# ## Try it

# %% [markdown] tags=["exercise"]
# In the first model, replace the hyperbolic tangent by Holling's $abx/(1 + bx)$. It has the same
# slope at zero and the same ceiling. Where is the Hopf point in $K$ now, and is it still
# subcritical?

# %% tags=["solution"]
eaten = "a*b*x/(1 + b*x)*y"
holling = gause.Model.from_equations(f"x*(1 - x/K) - {eaten}", f"{eaten} - m*y", model.params)
gause.bifurcations(holling, "K", (0, 12), cycles=False)

# %% [markdown] tags=["solution"]
# The Hopf point comes at a far smaller $K$, and $\rho < 0$, so it is
# {term}`supercritical <Supercritical>`. Two responses that data could hardly tell apart give
# different fates.

# %% [markdown] tags=["exercise"]
# In the second model, let the hunters take a fixed share $hP$ in place of a fixed quota. Do the
# predators still die out in a finite time from the start $(0.3, 1.4)$?

# %% tags=["solution"]
share = gause.Model.from_equations(
    "N*(1 - N/K) - N*P/(1 + N)", "N*P/(1 + N) - m*P - h*P", harvest.params, ("N", "P")
)
gause.orbit(share, (0.3, 1.4), 100)

# %% [markdown] tags=["solution"]
# No. A share of a few predators is very few, so the harvest only adds to the death rate, and the
# axis is never reached.
