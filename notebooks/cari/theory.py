# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Reading stability off two curves
#
# In the Rosenzweig-MacArthur model a glance settles stability: an equilibrium is unstable where
# the prey isocline rises, and stable where it falls. Does that rule survive when crowded predators
# die faster? Hammoum, Sari and Yadi show (§2) that it does, in a new form. The unstable stretch
# shrinks to an arc, and a second glance, at the slopes, picks out the saddles.
#
# ## The model
#
# Prey $x$ grow at the rate $g$. Each predator eats $p$, gives birth at the rate $q$, and dies at
# the rate $d$:
#
# $$
# \dot x = g(x) - p(x)\,y, \qquad \dot y = \bigl(q(x) - d(x, y)\bigr)\,y,
# $$
#
# $$
# g = r x \left(1 - \frac{x}{K}\right), \qquad p = \frac{a x}{c + x}, \qquad q = e p.
# $$
#
# The death rate is $m$ when predators are rare. It may rise with their number, and may fall when
# prey are plentiful: $d(x, 0) = m$, $d_y \ge 0$ and $d_x \le 0$.
#
# > **Notation.** The whole book uses that of the thesis, which departs from the paper in two ways.
# > Our $d$ is the whole death rate, where the paper writes $d + m$. And the predator isocline is
# > $x = \varphi(y)$ or $y = \psi(x)$, where the paper has those two letters the other way round.
# > The tables of claims quote the paper, so they keep its letters.
#
# ## The isoclines
#
# The prey is steady on the parabola $y = h(x) = g/p$, whatever $d$ is. The predator is steady where
# $q = d$. That curve starts from the $x$-axis at $x_1$, the least prey on which a predator can
# live, and never leans to the left. So the two curves cross exactly when $0 < x_1 < K$, as they do
# with a constant death rate (Theorem 1). But now they can cross more than once.
#
# (cari-table-1)=
# ### Table 1: the predator isocline of each model

# %%
import sympy as sp

import gause
from gause import plot
from gause.published import cari, compare

x, y = sp.symbols("x y", real=True)
models = {
    "Rosenzweig-MacArthur": cari.ROSENZWEIG_MACARTHUR,
    "Bazykin": cari.BAZYKIN,
    "Variable territory": cari.VARIABLE_TERRITORY,
}


def predator_isocline(model: gause.Model) -> sp.Eq:
    unknown = y if model.d.has(y) else x
    return sp.Eq(unknown, sp.factor(sp.solve(model.q - model.d, unknown)[0]))


gause.Table(
    {"model": name, "d": f"${sp.latex(f.d)}$", "isocline": f"${sp.latex(predator_isocline(f))}$"}
    for name, f in models.items()
)

# %%
compare("cari-table-1")

# %% [markdown]
# ## The criterion
#
# Where the isoclines cross, the Jacobian matrix $J$ has
#
# $$
# \det J = p\,h\,d_y\,(\psi' - h'), \qquad \operatorname{tr} J = h\,(H - G),
# $$
#
# $$
# H(x) = \frac{p(x)\,h'(x)}{h(x)}, \qquad G(x) = d_y\bigl(x, h(x)\bigr).
# $$
#
# $H$ measures how the prey gain from their own numbers, since predators that are full eat a
# smaller share of them. $G$ measures how the predators suffer from theirs. The first drives an
# oscillation and the second damps it. Call $\mathcal A$ the arc of the prey isocline on which
# $H \ge G$. The signs of the determinant and the trace then give Proposition 2:
#
# | At the crossing | The equilibrium is |
# |---|---|
# | $h' > \psi'$: the prey isocline rises faster | a saddle |
# | $h' < \psi'$, inside the arc | an unstable node or focus |
# | $h' < \psi'$, off the arc | a stable node or focus |
#
# ## Figure 1: where the arc comes from
#
# $H$ is a hump that ends at the top of the parabola, $\hat x = (K - c)/2$, and $G$ cuts a slice
# from it. In Bazykin's model the slice is thin. Neither function contains $m$, so one arc serves
# for every death rate.

# %% mystnb={"figure": {"name": "cari-figure-1", "caption": "**Figure 1.** The graphs of $H$ and $G$, with $r = 0.19$, $K = 5$, $a = 0.6$ and $c = 0.3$. (a) $\\alpha = 0.43$. (b) $\\alpha = 0.27$, $\\delta = 0.25$."}, "image": {"alt": "Two panels. In each, the hump H rises above the graph of G over one shaded interval: a short one for Bazykin's model and a longer one for variable territory."}}
figure, axes = plot.panels(["(a) Bazykin", "(b) Variable territory"])
for ax, model in zip(axes, (cari.BAZYKIN, cari.VARIABLE_TERRITORY), strict=True):
    plot.trace_picture(model, ax, xlim=(0, 2.5), ylim=(-0.03, 0.55))
plot.legend(figure)

# %% [markdown]
# As $\alpha$ falls to zero, so does $G$. The arc then spreads over the whole rising branch, and the
# old rule comes back (Remark 1).

# %%
gause.Table(
    {"α": alpha}
    | {f"{name}: arc": gause.arc(models[name].at(alpha=alpha))[0] for name in list(models)[1:]}
    for alpha in (0.27, 0.1, 0.01, 0.0001)
)

# %% [markdown]
# ## The criterion at work
#
# `gause.criterion` looks only at the slopes and at $H - G$. Here it is beside the eigenvalues, for
# a death rate at which Bazykin's model has three positive equilibria.

# %%
three = cari.BAZYKIN.at(m=0.119)
gause.Table(
    {"x": e.x, "criterion": gause.criterion(three, e), "eigenvalues": e.eigenvalues}
    for e in gause.equilibria(three)
    if e.positive
)

# %% [markdown]
# ## The results of §1 to §3, checked
#
# First come the formulas, the bound on solutions, and the existence of an equilibrium. A theorem
# that algebra cannot settle is tried on [seeded random models](../../book/sources.md).

# %%
compare("cari-1", "cari-2-formula", "cari-2-sigma", "cari-2-bound", "cari-2-existence")

# %% [markdown]
# Then stability: the theorem, the matrices in its proof, and two remarks of §3.

# %%
compare("cari-2-stability", "cari-2-condition", "cari-2-jacobian", "cari-3")

# %% [markdown]
# ## Try it
#
# Give the predators a death rate of your own, such as `d="m + alpha*y^2"`, in a `gause.Model`.
# Predict from `plot.isocline_picture` which equilibria are stable, then ask `gause.equilibria`.
