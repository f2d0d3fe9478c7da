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
# How do you use the book's method on a model that is not in the book? Write down its four
# functions, in Python or in a small file. Everything else follows, with no starting guess.
#
# The example has a surprise in it. Its {term}`functional response` looks much like Holling's
# type II, yet a {term}`stable` {term}`equilibrium` and a large {term}`cycle <Limit cycle>` exist
# side by side, which never happens in the Rosenzweig-MacArthur model.
#
# ## Write it down
#
# The model must have the form
#
# $$
# \varepsilon \dot x = g(x) - p\,y, \qquad \dot y = (q - d)\,y,
# $$
#
# where $p$, $q$ and $d$ may depend on both $x$ and $y$, and $g$ and $p$ vanish at $x = 0$. Here the
# response is a hyperbolic tangent and the death rate is constant. The values of $a$, $b$ and $m$
# are those of Fussmann and Blasius (2005). We have not read that paper: only these values are
# theirs, and nothing below is a check of it.

# %%
from pathlib import Path
from tempfile import TemporaryDirectory
from textwrap import fill

import gause
from gause import plot, theorems

model = gause.Model(
    g="x*(1 - x/K)",
    p="a*tanh(b*x)",
    q="a*tanh(b*x)",
    d="m",
    params={"K": 4, "a": 0.99, "b": 1.48, "m": 0.1},
)
model

# %% [markdown]
# Any name but `x` and `y` will do for a parameter, and `eps` is $\varepsilon$. The page on
# [commands](../../book/commands.md) lists what an expression may contain.
#
# ## Does the theory apply?
#
# The thesis's theorems assume three things of the four functions. The calculations below work
# without them, but the theorems may then not be quoted.

# %%
theorems.hypotheses(model)

# %% [markdown]
# ## Equilibria and the arc

# %%
gause.equilibria(model)

# %% [markdown]
# With a constant death rate, the {term}`arc` is where the prey {term}`isocline` rises. This
# isocline falls before it rises, so the arc does not start at the axis. The positive equilibrium
# lies to its left, and is stable.

# %%
gause.Table({"from x": left, "to x": right} for left, right in gause.arc(model))

# %% [markdown]
# ## Cycles
#
# The eigenvalues would end the story here. The search for cycles does not: it finds two.

# %%
gause.cycles(model)

# %% [markdown]
# The unstable cycle is a watershed. A community that starts inside it settles down. One that
# starts outside it goes to the large cycle, on which the prey all but vanishes once in each turn.

# %% mystnb={"figure": {"name": "own-model-portrait", "caption": "**Phase portrait** (ours), with $K = 4$, $a = 0.99$, $b = 1.48$, $m = 0.1$. The right panel has a logarithmic prey axis."}, "image": {"alt": "A stable equilibrium inside a small unstable cycle, inside a large stable cycle that hugs the predator axis."}}
figure, (linear, logarithmic) = plot.panels(["As usual", "With the rare prey spread out"])
plot.portrait(model, linear, turns=2)
logarithmic.set_xscale("log")
plot.portrait(model, logarithmic, turns=2, xlim=(1e-23, 100))
logarithmic.set_xticks([1e-20, 1e-15, 1e-10, 1e-5, 1])
plot.legend(figure)

# %% [markdown]
# ## Vary a parameter
#
# Now enrich the prey's habitat. The two cycles appear together, in a {term}`fold of cycles`, while
# the equilibrium is still stable. Much later the unstable one shrinks on to the equilibrium in a
# {term}`subcritical` {term}`Hopf bifurcation`, where $\rho > 0$. A dagger marks a global
# {term}`bifurcation`, which no eigenvalue reveals.

# %%
diagram = gause.diagram(model, "K", (0, 12))
diagram

# %% mystnb={"figure": {"name": "own-model-diagram", "caption": "**Bifurcation diagram** (ours) in $K$, with $a = 0.99$, $b = 1.48$, $m = 0.1$. A band spans a cycle from its least to its greatest $y$; the stable cycle grows on beyond the top of the picture."}, "image": {"alt": "Predator density against K: a stable and an unstable cycle part at a fold, and the unstable one closes on the equilibrium at a Hopf point."}}
figure, (ax,) = plot.panels()
plot.diagram(diagram, ax, show="y", ylim=(-0.2, 6))
plot.legend(figure)

# %% [markdown]
# ## The same from a file
#
# A model file holds the same four functions and the same numbers. `gause.load` reads it.

# %%
text = """
[model]
g = "x*(1 - x/K)"
p = "a*tanh(b*x)"
q = "a*tanh(b*x)"
d = "m"

[params]
K = 4
a = 0.99
b = 1.48
m = 0.1
"""
with TemporaryDirectory() as folder:
    path = Path(folder, "tanh.toml")
    path.write_text(text)
    print("The same model:", gause.load(path) == model)

# %% [markdown]
# Save that text as `tanh.toml`, and one command in a terminal gives all the tables above and a
# diagram. It needs no Python of your own.
#
# ```console
# gause analyse tanh.toml --vary K 0 12 --plot diagram.png
# ```
#
# ## When it refuses
#
# A model that does not fit the form is refused, with the reason. A constant harvest, for one,
# would drive the prey below zero.

# %%
try:
    gause.Model(g="x*(1 - x) - 0.1", p="x", q="x", d="0.5")
except ValueError as error:
    print(fill(str(error), 80))

# %% [markdown]
# A search that cannot settle its question raises `gause.UndecidedError`. What the searches can
# miss is in the [reference](../../book/reference.md): read it before you publish a result.

# %% [markdown]
# ## Try it

# %% [markdown] tags=["exercise"]
# Put `a*b*x/(1 + b*x)` for $p$ and $q$. This response has the same slope at zero and the same
# ceiling. Where is the Hopf point now, and is it still subcritical?

# %% tags=["solution"]
response = "a*b*x/(1 + b*x)"
holling = gause.Model(g="x*(1 - x/K)", p=response, q=response, d="m", params=model.params)
gause.regimes(holling, "K", (0, 4))

# %% [markdown] tags=["solution"]
# The Hopf point comes at a much smaller $K$, and $\rho < 0$ there, so it is {term}`supercritical`.
# The cycle grows from nothing, and never stands beside a stable equilibrium.

# %% [markdown] tags=["exercise"]
# Go back to the hyperbolic tangent, and let the predators compete with `d="m + alpha*y"`. How large
# must $\alpha$ be to remove both cycles at $K = 4$?

# %% tags=["solution"]
response, params = "a*tanh(b*x)", {**model.params, "alpha": 0}
crowded = gause.Model(g="x*(1 - x/K)", p=response, q=response, d="m + alpha*y", params=params)
gause.regimes(crowded, "alpha", (0, 0.5))

# %% [markdown] tags=["solution"]
# A little competition is enough. The two cycles meet and vanish in the fold of cycles, and the
# equilibrium is stable throughout.
