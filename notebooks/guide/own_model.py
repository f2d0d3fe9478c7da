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
# This page takes two models. The first has a surprise in it: a stable
# {term}`equilibrium <Equilibrium>` and a large cycle side by side. In the second, the predators
# are harvested, and can die out.
#
# ## Write it down
#
# $$
# \begin{aligned}
# \dot x &= x\,(1 - x/K) - a \tanh(bx)\,y \\
# \dot y &= a \tanh(bx)\,y - m\,y
# \end{aligned}
# $$
#
# Alone, the prey $x$ grows to its {term}`carrying capacity <Carrying capacity>` $K$. Each of the
# predators $y$ eats at most $a$ prey in a unit of time, and $b$ says how soon it is sated.
# Predators die at the rate $m$. The {term}`functional response <Functional response>`
# $a\tanh(bx)$ looks much like Holling's type II.
#
# The values of $a$, $b$ and $m$ are those of Fussmann and Blasius (2005). We have not read that
# paper: only these values are theirs, and nothing below is a check of it.

# %%
from pathlib import Path
from tempfile import TemporaryDirectory
from textwrap import fill

import gause
from gause import plot, theorems

model = gause.Model.from_equations(
    dx="x*(1 - x/K) - a*tanh(b*x)*y",
    dy="a*tanh(b*x)*y - m*y",
    params={"K": 4, "a": 0.99, "b": 1.48, "m": 0.1},
)
model

# %% [markdown]
# The prey's equation comes first. Any other name will do for a parameter, and the page on
# [commands](../../book/commands.md) lists what an expression may contain.
#
# ## Does the theory apply?
#
# The thesis writes a model as $\dot x = g - p\,y$, $\dot y = (q - d)\,y$, and the library sorts
# your terms into those four functions. The thesis's theorems assume three things of them. The
# calculations below work without these hypotheses, but the theorems may then not be quoted.

# %%
theorems.hypotheses(model)

# %% [markdown]
# ## Equilibria and the arc

# %%
gause.equilibria(model)

# %% [markdown]
# With a constant death rate, the {term}`arc <Arc>` is where the prey {term}`isocline <Isocline>`
# rises. This isocline falls before it rises, so the arc does not start at the axis. The positive
# equilibrium lies to the left of the arc, and is {term}`stable <Stable>`.

# %%
gause.Table({"from x": left, "to x": right} for left, right in gause.arc(model))

# %% [markdown]
# ## Cycles
#
# The eigenvalues would end the story here. The search for {term}`limit cycles <Limit cycle>` does
# not: it finds two.

# %%
gause.cycles(model)

# %% [markdown]
# This is {term}`bistability <Bistability>`, and the unstable cycle is the watershed. A community
# that starts inside it settles down. One that starts outside it goes to the large cycle. In the
# right panel of the {term}`phase portrait <Phase portrait>`, see how the prey all but vanishes
# once in each turn.

# %% mystnb={"figure": {"name": "own-model-portrait", "caption": "**Phase portrait** (ours), with $K = 4$, $a = 0.99$, $b = 1.48$, $m = 0.1$. The right panel has a logarithmic prey axis."}, "image": {"alt": "A stable equilibrium inside a small unstable cycle, inside a large stable cycle that hugs the predator axis."}}
figure, (linear, logarithmic) = plot.panels(["As usual", "With the rare prey spread out"])
plot.portrait(model, linear, turns=2)
logarithmic.set_xscale("log")
plot.portrait(model, logarithmic, turns=2, xlim=(1e-23, 100))
logarithmic.set_xticks([1e-20, 1e-15, 1e-10, 1e-5, 1])
plot.name_arc(model, linear)
plot.name_equilibria(model, logarithmic)
plot.legend(figure)

# %% [markdown]
# ## Vary a parameter
#
# Now enrich the prey's habitat. The two cycles appear together, in a
# {term}`fold of cycles <Fold of cycles>`, while the equilibrium is still stable. Much later the
# unstable cycle shrinks on to the equilibrium in a {term}`subcritical <Subcritical>`
# {term}`Hopf bifurcation`, where $\rho > 0$. A dagger marks a global
# {term}`bifurcation <Bifurcation>`, which no eigenvalue reveals.

# %%
diagram = gause.diagram(model, "K", (0, 12))
diagram

# %% [markdown]
# In the {term}`diagram <Bifurcation diagram>`, follow the unstable cycle from the fold to the Hopf
# point. Between those two values the community has two possible fates.

# %% mystnb={"figure": {"name": "own-model-diagram", "caption": "**Bifurcation diagram** (ours) in $K$, with $a = 0.99$, $b = 1.48$, $m = 0.1$. A band spans a cycle from its least to its greatest $y$; the stable cycle grows on beyond the top of the picture."}, "image": {"alt": "Predator density against K: two cycles part at a fold, and the unstable one closes on the equilibrium."}}
figure, (ax,) = plot.panels()
plot.diagram(diagram, ax, show="y", ylim=(-0.2, 6))
plot.legend(figure)

# %% [markdown] was=["the-same-from-a-file"]
# ## A harvest, from a file
#
# In the second model, hunters take a fixed quota $h$ of the predators $P$, however few are left.
# The prey is called $N$.
#
# $$
# \begin{aligned}
# \dot N &= N\,(1 - N/K) - \frac{NP}{1 + N} \\
# \dot P &= \frac{NP}{1 + N} - mP - h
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
# In the picture, squares mark where the predators die out. The stable
# {term}`separatrices <Separatrix>` of the {term}`saddle <Saddle>` part the two fates. A start with
# many predators and few prey is lost too: the predators starve, and are then too few for the quota.

# %% mystnb={"figure": {"name": "own-model-harvest", "caption": "**A harvest of predators** (ours), with $K = 2$, $m = 0.3$, $h = 0.19$."}, "image": {"alt": "Under a fixed harvest, orbits near the equilibrium settle, and the others end on the prey axis."}}
figure, (ax,) = plot.panels()
plot.portrait(harvest, ax, starts=[(0.3, 1.4), (0.1, 0.5)], turns=3, xlim=(0, 2.2), ylim=(0, 1.8))
plot.name_equilibria(harvest, ax, ["stable focus", "saddle"])
plot.legend(figure)

# %% [markdown]
# The table of {term}`regimes <Regime>` says in words who can die out. A negative quota is an
# immigration. A small harvest leaves a cycle, a larger one damps it, and beyond a
# {term}`fold <Fold>` no community survives.

# %%
gause.regimes(harvest, "h", (-0.1, 0.3))

# %% [markdown]
# Save the text as `harvest.toml`, and one command in a terminal gives these tables and a diagram.
# With `--plot page.html` it writes a live phase plane instead, which works offline.
#
# ```console
# gause analyse harvest.toml --vary h -0.1 0.3 --plot diagram.png
# ```
#
# ## When it refuses
#
# Where a question has no answer, or a result fails the library's own checks, you get the reason
# and no number. In an epidemic with no births, for one, the equilibria make no list.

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
