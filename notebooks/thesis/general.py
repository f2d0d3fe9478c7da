# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # A death rate that varies
#
# Hungry predators die sooner, and so do crowded ones. How much of the
# [classical rule](classical.py) survives? Chapter 3 of the thesis answers for every such death rate
# at once. Stability can still be read off the isoclines, one formula tells what kind of cycle a
# Hopf point makes, and three theorems say when there is no cycle at all.
#
# ## The model
#
# The model (3.3) is
#
# $$
# \dot x = g(x) - p(x)\,y, \qquad \dot y = \bigl(q(x) - d(x, y)\bigr)\,y,
# $$
#
# with three hypotheses.
#
# - **H1.** $g$ is of logistic type: positive up to a capacity $K$, and negative beyond it.
# - **H2.** $p$ and $q$ are of Holling II type: they rise from zero and level off.
# - **H3.** $d$ is positive. More prey never raise it, and more predators never lower it.
#
# (thesis-table-3-1)=
# ## Table 3.1: five death rates
#
# In Hsu's model, predators starve or leave when prey are scarce; the thesis allows any falling
# $d(x)$, and the row shows its example (4.11). In Bazykin's they compete. In Cavani and Farkas's
# the harm of crowding has a ceiling. In the variable-territory model, plenty of prey makes crowding
# easier to bear.

# %%
import numpy as np
import sympy as sp

import gause
from gause import plot, theorems
from gause.published import compare, thesis

examples = {
    "Rosenzweig-MacArthur": thesis.RMA,
    "Hsu": thesis.HSU,
    "Bazykin": thesis.BAZYKIN_1,
    "Cavani-Farkas": thesis.CAVANI_FARKAS_1,
    "Variable territory": thesis.TERRITORY_1,
}
species = {sp.Symbol("x", real=True): "prey", sp.Symbol("y", real=True): "predators"}
gause.Table(
    {
        "model": name,
        "depends on": " and ".join(v for k, v in species.items() if case.d.has(k)) or "nothing",
        "death rate": f"${sp.latex(case.d)}$",
    }
    for name, case in examples.items()
)

# %% [markdown]
# `theorems.hypotheses` tries H1 to H3 on any model. It samples exact derivatives on a fine grid, so
# a failure comes with a witness, while a pass is strong evidence and no proof. Under H1 to H3, no
# population grows without bound (Proposition 3.1). We try that, and the other theorems that algebra
# cannot settle, on [seeded random models](../../book/sources.md).

# %%
compare("thesis-table-3.1", "thesis-3.3", "thesis-3.5-bounded")

# %% [markdown]
# ## Figure 3.1: the isoclines
#
# The prey is steady on $y = h(x) = g/p$, as before. The predator is steady on a curve
# $x = \varphi(y)$, which starts from the axis at $x_1$ and can now lean to the right. There is a
# positive equilibrium just when $x_1 < K$ (Theorem 3.1), but there may be more than one.

# %% mystnb={"figure": {"name": "thesis-figure-3-1", "caption": "**Figure 3.1.** Equilibria lie where blue meets red; each axis is an isocline too. The original is a sketch. Ours are chosen: Bazykin's model with $r = 0.2$, $K = 5$, $a = 0.6$, $c = 0.3$, $e = 0.6$ and $(\\alpha, m)$ = (a) $(0, 0.3)$, (b) $(0.1, 0.28)$, (c) $(0.6, 0.04)$."}, "image": {"alt": "Three panels in which a blue parabola is crossed by a red curve: a vertical line, a leaning curve, and a curve that crosses it three times."}}
palette = plot.Palette(predator_isocline="#d1242f", saddle="#1b1b1b")
figure, axes = plot.panels(["(a) $d_y = 0$", "(b) $d_y > 0$", "(c) Three crossings"])
for ax, (alpha, m) in zip(axes, [(0, 0.3), (0.1, 0.28), (0.6, 0.04)], strict=True):
    sketch = gause.models.bazykin(**{**thesis.RMA.params, "alpha": alpha, "m": m})
    ax.set(xlim=(-0.25, 5.4), ylim=(-0.03, 0.62), xlabel="prey $x$", ylabel="predator $y$")
    ax.plot([0, 0], [0, 0.62], color="#1f5fbf", lw=1)
    ax.plot([0, 5.4], [0, 0], color=palette.predator_isocline, lw=1, ls="-.")
    plot.isoclines(sketch, ax, palette)
    plot.equilibria(sketch, ax, palette)
plot.legend(figure, columns=5)

# %% [markdown]
# ## The criterion
#
# Write the predator isocline as $y = \psi(x)$. At a crossing, the determinant of the Jacobian has
# the sign of $\psi' - h'$, and its trace is $h\,(H - G)$, where
#
# $$
# H(x) = \frac{p(x)\,h'(x)}{h(x)}, \qquad G(x) = d_y\bigl(x, h(x)\bigr).
# $$
#
# The part of the prey isocline on which $H \ge G$ is the *arc* $\mathcal A$. Theorem 3.3 follows: a
# crossing is a saddle if the prey isocline rises faster than the predator's. If not, it is unstable
# inside the arc and stable off it. A constant death rate has $G = 0$, and gives the classical rule.

# %%
compare("thesis-3.5-local")

# %% [markdown]
# The step from the signs of the determinant and the trace to stability is Theorem A.2, which the
# thesis recalls in its Appendix A.

# %%
compare("thesis-appendix-a")

# %% [markdown]
# ## The Hopf bifurcation
#
# When a crossing that is no saddle passes an end of the arc, a cycle is born (Theorem 3.4). The
# thesis's main formula, (3.26), gives its first Lyapunov coefficient $\rho$ from the derivatives of
# $h$, $p$, $q$ and $d$. It is long, and it is right: we derive $\rho$ again with every one of those
# derivatives as a free symbol, and the two expressions are identical.

# %%
compare("thesis-3.5-hopf")

# %% [markdown]
# ### $\rho$ gives the size of the cycle
#
# The thesis uses the sign of $\rho$, but its value means something too. Near the Hopf point, the
# half-width $R$ in $x$ of an oscillation obeys $\dot R = \tfrac12 T R + \rho R^3$, where $T$ is the
# trace. So the cycle has
#
# $$
# R = \sqrt{-\frac{T}{2\rho}}.
# $$
#
# To test this we need a Hopf point of each sign. Like the thesis, we steer by the position $x^*$ of
# the equilibrium, and set $m$ to match.


# %%
def placed(model: gause.Model, x: float) -> tuple[gause.Model, float, float]:
    """The model with its m set so that there is an equilibrium at x."""
    y = gause.prey_isocline(model, x)
    return model.at(m=model.params["m"] + model.rhs(x, y)[1] / y), x, y


hopf = {
    name: placed(examples[name], gause.arc(examples[name])[0][1])
    for name in ("Variable territory", "Bazykin")
}
gause.Table(
    {"model": name, "x": point[1], "ρ by (3.26)": theorems.rho(*point)}
    | {"ρ from the normal form": gause.rho(*point)}
    for name, point in hopf.items()
)

# %% [markdown]
# The curves below come from $T$ and $\rho$ alone. The dots are cycles found by integration, which
# knows nothing of either. They leave the curve only as the cycle grows.

# %% mystnb={"figure": {"name": "general-cycle-size", "caption": "**The size of small cycles** (ours), at the right end $\\tilde x$ of the arc. Left: line 1 of Table 4.14, where $\\rho < 0$ and the cycle is stable. Right: line 1 of Table 4.6, where $\\rho > 0$ and it is unstable."}, "image": {"alt": "Two square-root curves that open in opposite directions, with dots that lie on them near the tip and drift off further out."}}
figure, axes = plot.panels(list(hopf))
for ax, (model, top, height) in zip(axes, hopf.values(), strict=True):
    rho = theorems.rho(model, top, height)
    shifts = np.sign(rho) * 0.03 * top * np.linspace(0, 1, 31)[1:] ** 2
    near = [placed(model, top + shift) for shift in shifts]
    predicted = [np.sqrt(-np.trace(case.jacobian(x, y)) / (2 * rho)) for case, x, y in near]
    found = [np.ptp(gause.cycles(case)[0].orbit.x) / 2 for case, _, _ in near[4::5]]
    ax.plot([0, *shifts], [0, *predicted], color="#1f5fbf", label=r"predicted by $\rho$")
    ax.plot(shifts[4::5], found, "o", color="#e07b00", ms=4, label="computed cycle")
    ax.set(xlabel=r"$x^* - \tilde x$", ylabel="half-width $R$", ylim=(0, None))
    ax.locator_params(nbins=5)
plot.legend(figure)

# %% [markdown]
# ## Figure 3.2: when every orbit settles
#
# Draw a horizontal line through $E^*$. If the prey isocline stays above it on the left and below it
# on the right, then $E^*$ attracts every positive orbit. That is condition (3.33) of Theorem 3.5,
# and it holds on the orange stretches.
#
# By the thesis's rule, this happens just when $y^*$ is below both $h(0)$ and the lowest dip of $h$,
# $y_{min}$. That is right for (a) and (b). Our panel (c) shows that the theorem can give more.

# %% mystnb={"figure": {"name": "thesis-figure-3-2", "caption": "**Figure 3.2.** Where on the prey isocline Theorem 3.5 applies. The original is a sketch, so the models are chosen. (a) $g = x(1 - x/K)$ and $p = \\tanh x$, with $K = 4.5$. (b) The parameters of Figure 2.2. (c) (ours) As (a), with $K = 3.5$; only the upper part is shown."}, "image": {"alt": "Three prey isoclines. In two, only the last descent is orange. In the third, which starts above its hump, the start is orange as well."}}
tanh = gause.Model("x*(1 - x/K)", "tanh(x)", "tanh(x)", "m", {"K": 4.5, "m": 0.1})
shapes = {"(a) With a dip": tanh, "(b) Without": thesis.RMA, "(c) A high start": tanh.at(K=3.5)}
figure, axes = plot.panels(list(shapes))
for ax, case in zip(axes, shapes.values(), strict=True):
    x = np.linspace(0, case.params["K"], 1999, endpoint=False)
    h = gause.prey_isocline(case, x)
    safe = (h <= np.minimum.accumulate(h)) & (h >= np.maximum.accumulate(h[::-1])[::-1])
    ax.plot(x, h, color="#1f5fbf", lw=1, label="prey isocline")
    ax.plot(x, np.where(safe, h, np.nan), color="#e07b00", lw=3, label="(3.33) holds")
    ax.axhline(h[np.flatnonzero(~safe)[-1]], color="grey", lw=0.6, ls=":")
    ax.set(xlim=(0, None), ylim=(0, None), xlabel="prey $x$", ylabel="$h(x)$")
axes[2].set(xlim=(0, 2.4), ylim=(0.85, 1.02))
plot.legend(figure)

# %% [markdown]
# The proof builds a Lyapunov function $V$. Two of its lines have slips, which leave its result
# untouched. It also passes over one rare case, a prey isocline that is flat.

# %%
compare("thesis-figure-3.2", "thesis-3.5-lyapunov")

# %% [markdown]
# ## When there is no cycle
#
# Two more theorems come from Dulac's criterion. Theorem 3.6 is for a $d$ that is free of $y$. It
# rules out cycles if $h'(x^*) < 0$ and
#
# $$
# \tilde\phi = \frac{p'h' + p\,h''}{q' - d'}
# $$
#
# is greater left of $x^*$, and smaller right of it, than at $x^*$. Theorem 3.7 allows any $d$, and
# asks for $p\,h' - y\,d_y < 0$ everywhere.

# %%
compare("thesis-3.5-dulac")

# %% [markdown]
# `theorems.conditions` tries all three. Each condition is only sufficient, so "fails" means that
# the theorem is silent, and not that there is a cycle. Here is Figure 2.2(b), where one of the
# three is enough.

# %%
theorems.conditions(thesis.RMA.at(m=0.33))

# %% [markdown]
# ## Try it
#
# Run `theorems.conditions` and `gause.cycles` on `tanh.at(K=6)`. The equilibrium is stable, and
# lies where $h$ falls, yet no theorem holds. Is that the theorems' weakness, or is there a cycle?
