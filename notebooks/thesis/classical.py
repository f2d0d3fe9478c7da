# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Gause's model and the classical rule
#
# When do a predator and its prey settle down, and when do they cycle? If predators die at a
# constant rate, one glance answers it. The equilibrium is stable where the prey isocline falls, and
# unstable where it rises. Chapter 2 of the thesis recalls this rule, which the later chapters
# extend.
#
# ## The model
#
# Prey $x$ grow at the rate $g$. Each predator eats $p$, gives birth at the rate $q$ and dies at the
# rate $m$. This is the model (2.1):
#
# $$
# \dot x = g(x) - p(x)\,y, \qquad \dot y = \bigl(q(x) - m\bigr)\,y.
# $$
#
# Lotka and Volterra took $g$, $p$ and $q$ proportional to $x$. Their orbits are closed, but the
# least change to the model can open them. Two mends are usual. The prey gets a limit, the carrying
# capacity $K$ of logistic growth $g = r x (1 - x/K)$. And the predator gets an appetite that can be
# satisfied.

# %%
import numpy as np
import sympy as sp

import gause
from gause import models, plot, theorems
from gause.published import compare, thesis

compare("thesis-2-centre", "thesis-2.1")

# %% [markdown]
# ## Figure 2.1: three ways to be full
#
# Holling's type I eats in proportion to what it meets, up to a ceiling. Type II loses time to each
# meal, and so slows down smoothly. Type III also overlooks prey that are rare.

# %% mystnb={"figure": {"name": "thesis-figure-2-1", "caption": "**Figure 2.1.** Holling's functional responses. The values are chosen so that all three level off at 1. I: $a = 0.5$, $\\bar x = 2$. II: $a = 1$, $c = 1$. III: $a = 1$, $c = 4$."}, "image": {"alt": "Three curves that rise from zero and level off: a line with a corner, a concave curve, and an S."}}
rest = {"r": 1, "K": 10, "e": 1, "m": 0.5}
holling = {
    "Holling I": models.holling_1(a=0.5, c=2, **rest),
    "Holling II": models.holling_2(a=1, c=1, **rest),
    "Holling III": models.holling_3(a=1, c=4, **rest),
}
prey = np.linspace(0, 8, 401)
figure, axes = plot.panels(list(holling), aspect=0.75)
for ax, case in zip(axes, holling.values(), strict=True):
    eaten = case.rhs(prey, 0)[0] - case.rhs(prey, 1)[0]  # what one predator takes
    ax.axhline(1, color="grey", lw=0.6, ls=":")
    ax.plot(prey, eaten, color="#1f5fbf")
    ax.set(xlim=(0, 8), ylim=(0, 1.1), xlabel="prey $x$", ylabel="$p(x)$")

# %% [markdown]
# (thesis-table-2-1)=
# ## Table 2.1: functional responses
#
# A response may also feel the number of predators, who get in each other's way. Each row is a
# model of the catalogue `gause.models`, which writes $a$ for the thesis's $a_1$, and $a$, $b$, $c$
# for its $a_2$, $a_3$, $a_4$.
#
# The theory that follows asks for a response of *Holling II type* (Definition 2.2): smooth,
# bounded, free of $y$, and rising from the very start. Only one row passes.

# %%
responses = {
    "Lotka-Volterra": models.lotka_volterra(r=1, a=1, e=1, m=0.5),
    "Holling II": holling["Holling II"],
    "Holling III": holling["Holling III"],
    "Arditi-Ginzburg": models.arditi_ginzburg(a=1, c=1, **rest),
    "Hassell-Varley": models.hassell_varley(a=1, n=0.5, **rest),
    "Beddington-DeAngelis": models.beddington_deangelis(a=1, b=1, c=1, **rest),
}
x, y = sp.symbols("x y", real=True)


def depends_on(p: sp.Expr) -> str:
    if not p.has(y):
        return "prey"
    return "both" if sp.cancel(p.subs(x, x * y)).has(y) else "their ratio"


gause.Table(
    {"model": name, "depends on": depends_on(case.p), "$p$": f"${sp.latex(case.p)}$"}
    | {"Definition 2.2": theorems.hypotheses(case)[1].answer}
    for name, case in responses.items()
)

# %%
compare("thesis-table-2.1", "thesis-2.2")

# %% [markdown]
# ## The classical rule
#
# The prey is steady on the curve $y = h(x) = g/p$, and the predator on the vertical line where
# $q(x) = m$. They cross at $E^*$ if that line is left of $K$. The determinant of the Jacobian there
# is positive, and its trace is $p\,h'$. So the slope of $h$ decides everything: this is the
# *graphical criterion* of Rosenzweig and MacArthur. The other equilibria, $E_1 = (0, 0)$ and
# $E_2 = (K, 0)$, have no predators.
#
# As $E^*$ passes a top or a dip of $h$, a cycle is born in a Hopf bifurcation. It is stable if the
# first Lyapunov coefficient $\rho$ is negative. We derive $\rho$ afresh from the normal form, for
# any $h$, $p$ and $q$, and compare it with (2.8).

# %%
compare("thesis-2.3")

# %% [markdown]
# ## Rosenzweig and MacArthur's model
#
# Take logistic growth, Holling II, and $q = e p$. Then $h$ is a parabola, and $\rho$ is negative
# whatever the parameters.

# %%
model = thesis.RMA
model

# %%
compare("thesis-2.4")

# %% [markdown]
# ## Figure 2.2: either side of the top
#
# A small change in $m$ moves the vertical isocline across the top of the parabola. In (a) it
# meets the rising branch, drawn in red, and orbits wind on to a cycle from inside and out. In (b)
# they come to rest.

# %% mystnb={"figure": {"name": "thesis-figure-2-2", "caption": "**Figure 2.2.** Phase portraits with $r = 0.2$, $K = 5$, $a = 0.6$, $c = 0.3$, $e = 0.6$. The value of $m$ in (a) is inferred from §5.1; that in (b) is given in §4.1.2. The starts of the grey orbits are chosen."}, "image": {"alt": "Two phase portraits. Left of the parabola's top orbits wind on to a cycle; right of it they settle at the equilibrium."}}
starts = {0.31: [(1.7, 0.44), (0.9, 0.68)], 0.33: [(2.5, 0.65), (4.8, 0.5), (0.3, 0.13)]}
figure, axes = plot.panels([f"({panel}) $m$ = {m}" for panel, m in zip("ab", starts, strict=True)])
for ax, m in zip(axes, starts, strict=True):
    plot.portrait(model.at(m=m), ax, starts=starts[m], turns=3, ylim=(-0.007, 0.7))
plot.legend(figure)

# %%
compare("thesis-figure-2.2")

# %% [markdown]
# [A later chapter](rosenzweig_macarthur.py) follows this example through every $m$.
#
# ## Try it
#
# Draw `plot.portrait(holling["Holling III"].at(c=0.5, m=0.2))`. This prey isocline comes down from
# infinity before it rises. Raise $m$ towards 1: how many times does the equilibrium change its
# stability? Guess from the picture, then ask `gause.regimes`.
