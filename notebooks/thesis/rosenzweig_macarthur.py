# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Rosenzweig and MacArthur's model
#
# Chapter 4 of the thesis puts [the general theory](general.py) to work on five models. The first
# (§4.1) is the one whose answer is known, so it tests the method. Does the new criterion give back
# the old rule? It does: the arc is the whole rising branch of the parabola, and at its top a stable
# cycle is born.
#
# ## The model
#
# All five models share the $g$, $p$ and $q$ below, and so the parabola $h$ and the hump $H$. They
# differ only in the death rate, which here is constant.

# %%
import numpy as np
import sympy as sp

import gause
from gause import plot, theorems
from gause.published import compare, thesis

model = thesis.RMA
model

# %% [markdown]
# (thesis-table-4-1)=
# ## Table 4.1: the predator isocline of each model
#
# Solve $q = d$. In the first two models $d$ is free of $y$, so the isocline is a vertical line. The
# thesis writes out $q = eax/(c + x)$, as the second table shows.

# %%
y, m, h = sp.symbols("y m h", real=True)
surplus = sp.Symbol("(q - m)")
family = {
    "Rosenzweig-MacArthur": model,
    "Hsu": thesis.HSU,
    "Bazykin": thesis.BAZYKIN_1,
    "Cavani-Farkas": thesis.CAVANI_FARKAS_1,
    "Variable territory": thesis.TERRITORY_1,
}


def isocline(case: gause.Model) -> str:
    if case.d.has(y):
        return f"$y = {sp.latex(sp.solve(case.d - m - surplus, y)[0])}$"
    return f"$x = x_1$, at which $q = {sp.latex(case.d)}$"


gause.Table({"model": name, "predator isocline": isocline(case)} for name, case in family.items())

# %%
compare("thesis-table-4.1", "thesis-4-existence")

# %% [markdown]
# (thesis-table-4-2)=
# ## Table 4.2: the function $G$ of each model
#
# $G = d_y(x, h(x))$ is the damping that crowding gives. The arc is where $H$ outdoes it.

# %%
gause.Table(
    {"model": name, "G(x)": f"${sp.latex(sp.factor(case.d.diff(y)).subs(y, h))}$"}
    for name, case in family.items()
)

# %%
compare("thesis-table-4.2")

# %% [markdown]
# ## Figure 4.1: the arc
#
# With $G = 0$, the arc is where $H \ge 0$, and that is where the parabola rises.

# %% mystnb={"figure": {"name": "thesis-figure-4-1", "caption": "**Figure 4.1.** $r = 0.2$, $K = 5$, $a = 0.6$, $c = 0.3$, as in Figure 2.2."}, "image": {"alt": "Left: H is a hump above the zero line G until x is 2.35. Right: the parabola, red up to its top."}}
figure, (graphs, curve) = plot.panels(["(a) $H$ and $G$", "(b) The prey isocline"])
plot.trace_picture(model, graphs, xlim=(0, 4), ylim=(-0.15, 0.55))
prey = np.linspace(0, model.params["K"], 201)
curve.set(xlim=(0, 5.3), ylim=(0, 0.55), xlabel="prey $x$", ylabel="predator $y$")
curve.plot(prey, gause.prey_isocline(model, prey), color="#1f5fbf", lw=1, label="prey isocline")
plot.arc(model, curve)
plot.legend(figure, columns=5)

# %%
compare("thesis-figure-4.1")

# %% [markdown]
# ## The Hopf bifurcation
#
# When $d$ is constant, the long formula (3.26) shrinks to the classical one (Proposition 4.1). The
# thesis writes $p_1$ for $p'$ at the Hopf point, $h_2$ for $h''$, and so on. For this model $\rho$
# is always negative, by (2.13). That is owed to Holling's formula, and not to its shape: $\tanh x$
# looks much the same, and can give $\rho > 0$.

# %%
compare("thesis-4.1")

# %% [markdown]
# (thesis-table-4-3)=
# ## Table 4.3: the regimes
#
# The thesis ends its table with "at most one" stable equilibrium. The computed table says where
# that one is lost, and the predator with it.

# %%
diagram = gause.diagram(model, "m", (0, 0.35))
diagram

# %%
compare("thesis-table-4.3")

# %% [markdown]
# The stable regime is a narrow window. Just below it, the cycle swells until the prey swings
# between almost nothing and almost $K$.

# %% mystnb={"figure": {"name": "rosenzweig-macarthur-diagram", "caption": "**Bifurcation diagram** (ours), with $r = 0.2$, $K = 5$, $a = 0.6$, $c = 0.3$, $e = 0.6$. The band spans the cycle from its least to its greatest $x$."}, "image": {"alt": "Prey density against m. A wide band of cycles closes at a Hopf point, after which the stable equilibrium climbs to K."}}
figure, (whole, detail) = plot.panels(["All of it", "Near the Hopf point"])
plot.diagram(diagram, whole)
plot.diagram(diagram, detail, xlim=(0.295, 0.345), ylim=(-0.1, 5.15))
plot.zoom(whole, detail)
plot.legend(figure)

# %% [markdown]
# ## Figure 4.2: stable, and globally so
#
# In [Figure 2.2(b)](classical.py) a few orbits settle. Do they all? The function $\tilde\phi$ falls
# throughout, so Theorem 3.6 rules out any cycle. Orbits are bounded, and have nowhere else to go.

# %% mystnb={"figure": {"name": "thesis-figure-4-2", "caption": "**Figure 4.2.** The function $\\tilde\\phi$ of Theorem 3.6, with the parameters of Figure 2.2(b). The dot marks $x^*$ at $m = 0.33$."}, "image": {"alt": "A curve that falls ever more steeply from x = 0 to K, with a dot at the equilibrium."}}
(star,) = (e.x for e in gause.equilibria(model.at(m=0.33)) if e.positive)
figure, (ax,) = plot.panels(aspect=0.35)
ax.plot(prey, theorems.phi_tilde(model, prey), color="#1f5fbf")
ax.plot(star, theorems.phi_tilde(model, star), "o", color="#1f5fbf", label="$x^*$")
ax.set(xlim=(0, 5), xlabel="prey $x$", ylabel=r"$\tilde\phi(x)$")
plot.legend(figure)

# %%
compare("thesis-figure-4.2")

# %% [markdown]
# ## Explore
#
# Slide $m$ upwards, and watch the cycle shrink on to the equilibrium as the predator isocline nears
# the top of the parabola. Click the plane to start an orbit of your own.

# %%
plot.explorer(diagram, {0.31: "Figure 2.2(a)", 0.33: "Figure 2.2(b)"})

# %% [markdown]
# ## Is there always just one arc?
#
# The opening of chapter 4 says that $H = G$ has at most two roots, in all five models. That is so
# in four of them, and in every example of the thesis. But the $G$ of
# [Cavani and Farkas](cavani_farkas.py) falls steeply and then flattens, and can pass under the hump
# twice.

# %% mystnb={"figure": {"name": "cavani-farkas-two-arcs", "caption": "**Two arcs** (ours), in the Cavani-Farkas model with $r = 0.25$, $K = 1000$, $a = 10$, $c = 4$, $\\alpha = 0.88$. The graphs of $H$ and $G$ lie close together, so their ratio is drawn."}, "image": {"alt": "The ratio of H to G against x on a logarithmic scale. It has two humps, and each rises above one."}}
twice = gause.models.cavani_farkas(r=0.25, K=1000, a=10, c=4, e=0.9, alpha=0.88, m=0.1)
wide = np.geomspace(1.6, 400, 400)
figure, (ax,) = plot.panels(aspect=0.35)
ax.semilogx(wide, gause.H(twice, wide) / gause.G(twice, wide), color="#1f5fbf", label="$H/G$")
ax.axhline(1, color="grey", lw=0.6)
for left, right in gause.arc(twice):
    ax.axvspan(left, right, color="#d1242f", alpha=0.1, lw=0, label=r"$H \geq G$")
ax.set(xlim=(1.6, 400), ylim=(0.7, 1.15), xlabel="prey $x$", ylabel="$H/G$")
plot.legend(figure)

# %%
compare("thesis-4-arc")

# %% [markdown]
# ## Try it
#
# Hold $m$ at 0.33 and enrich the prey, with `gause.regimes(model.at(m=0.33), "K", (1, 10))`.
# Predict the Hopf value first, from $\hat x = (K - c)/2$ and the $x^*$ of Figure 4.2.
