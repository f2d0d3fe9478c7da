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
# In [First steps](../smith/first_steps.py), a glance at two curves told us whether predator and
# prey settle down. They settle if the curves cross to the right of the peak, and they
# {term}`cycle <Limit cycle>` if the curves cross to the left. That model, Rosenzweig and
# MacArthur's, gave the predators a constant death rate.
#
# Real predators compete for dens and for territory, so they die faster when they are crowded. Does
# the rule survive? Hammoum, Sari and Yadi show in §2 of [their CARI paper](../../book/sources.md)
# that it does, in a new form. Crowding calms the swings, and only a part of the rising curve stays
# unstable.
#
# ## The model
#
# For prey of density $x$ and predators of density $y$, the paper's model (4) is
#
# $$
# \begin{aligned}
# \dot x &= rx\left(1 - \frac{x}{K}\right) - \frac{axy}{c + x}, \\
# \dot y &= \left(\frac{eax}{c + x} - d(x, y)\right) y.
# \end{aligned}
# $$
#
# - Rare prey multiply at the rate $r$. The land can feed $K$ of them, its
#   {term}`carrying capacity`.
# - One predator kills $p = ax/(c + x)$ prey in a unit of time. This {term}`functional response`
#   rises to $a$ when prey are plentiful, and is half of that at the density $c$.
# - Each kill becomes $e$ young, so a predator gives birth at the rate $q = ep$.
# - A predator dies at the rate $d$. When predators are rare, $d$ is a constant, $m$.
#
# We ask only two more things of $d$. More predators never lower it, and more prey never raise it.
# With subscripts for partial derivatives, $d_y \ge 0$ and $d_x \le 0$.
#
# > **Notation.** From here on we use the letters of Hammoum's thesis, so $m$ and $c$ do not mean
# > what they meant in First steps. The paper differs from the thesis in two ways. It writes $d + m$
# > for our $d$, and it swaps the letters $\varphi$ and $\psi$ below. The tables of
# > {term}`claims <Claim>` quote the paper, so they keep its letters.

# %% tags=["parameters"]
# Change a value here, and run the chapter again. The text describes the book's own values.
r = 0.19
K = 5
a = 0.6
c = 0.3
e = 0.58
m = 0.089
alpha_a = 0.43  # in Bazykin's model
alpha_b = 0.27  # in the variable-territory model
delta = 0.25
m_three = 0.119  # where the criterion is put to work

# %% tags=["hide-input"]
import sympy as sp

import gause
from gause import plot
from gause.published import Chapter, cari

chapter = Chapter("cari/theory", globals())
compare = chapter.compare

# %% [markdown]
# ## The isoclines
#
# An {term}`isocline` is a curve on which one species holds steady. The prey's isocline is a
# parabola, whatever $d$ is:
#
# $$
# y = h(x) = \frac{r}{aK}(K - x)(c + x).
# $$
#
# The predators hold steady where births equal deaths, $q = d$. We write that curve as
# $y = \psi(x)$, or as $x = \varphi(y)$. It leaves the $x$-axis at $x_1 = mc/(ea - m)$, the least
# density of prey on which a predator can live. With a constant death rate it goes straight up. With
# crowding it leans to the right, because more predators die faster and need more food to make up
# for it.
#
# Each crossing of the two curves is a positive {term}`equilibrium` $E^*$, at which both species
# live and neither changes. The curves cross just when $0 < x_1 < K$, as they do with a constant
# death rate (Theorem 1). But a leaning curve can cross the parabola more than once. There are also
# two equilibria without predators, $E_1 = (0, 0)$ and $E_2 = (K, 0)$.
#
# (cari-table-1)=
# ### Table 1: the predator isocline of each model
#
# The paper studies two death rates besides the constant one. In [Bazykin's model](bazykin.py), each
# extra unit of predators adds $\alpha$ to the death rate. In the [variable-territory
# model](territory.py), that harm is divided by $\delta + x$, so crowding is easier to bear when
# prey are plentiful.

# %% name="models"
common = {"r": r, "K": K, "a": a, "c": c, "e": e, "m": m}
models = {
    "Rosenzweig-MacArthur": gause.models.rosenzweig_macarthur(**common),
    "Bazykin": gause.models.bazykin(**common, alpha=alpha_a),
    "Variable territory": gause.models.variable_territory(**common, alpha=alpha_b, delta=delta),
}

# %% tags=["hide-input"]
x, y = sp.symbols("x y", real=True)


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
# Is a crossing {term}`stable`, so that the two species return to it after a nudge? That depends on
# two numbers from the {term}`Jacobian matrix` $J$, its {term}`determinant` and its {term}`trace`.
# At a crossing they are
#
# $$
# \begin{aligned}
# \det J &= p\,h\,d_y\,(\psi' - h'), \\
# \operatorname{tr} J &= h\,(H - G),
# \end{aligned}
# $$
#
# where a prime marks a slope, and
#
# $$
# \begin{aligned}
# H(x) &= p(x)\,h'(x)/h(x), \\
# G(x) &= d_y\bigl(x, h(x)\bigr).
# \end{aligned}
# $$
#
# The determinant compares the slopes of the two isoclines. If the prey's rises faster, the
# determinant is negative, and the crossing is a {term}`saddle`: almost every {term}`orbit` that
# comes near it leaves again.
#
# Any other crossing is a {term}`node` or a {term}`focus`, and the trace decides. The trace is a
# contest between two effects. $H$ measures how the prey gain from their own numbers, since full
# predators eat a smaller share of them. That gain makes a swing grow. $G$ measures how the
# predators suffer from their own numbers, which makes a swing die away.
#
# The {term}`arc` $\mathcal A$ is the part of the prey isocline on which $H \ge G$. With it we can
# state Proposition 2, the {term}`graphical criterion`.
#
# | At the crossing | The equilibrium is |
# |---|---|
# | The prey isocline rises faster, $h' > \psi'$ | a saddle |
# | $h' < \psi'$, inside the arc | unstable |
# | $h' < \psi'$, off the arc | stable |
#
# ## Figure 1: where the arc comes from
#
# Look for the stretch on which the hump of $H$ stands above the dashed graph of $G$. Its ends,
# $x_L$ and $x_R$, are the ends of the arc. In Bazykin's model the hump only just clears $G$, so the
# arc is short. Neither function contains $m$, so one arc serves for every death rate.

# %% mystnb={"figure": {"name": "cari-figure-1"}} needs=["models"]
figure, (left, right) = plot.panels(["(a) Bazykin", "(b) Variable territory"])
plot.trace_picture(models["Bazykin"], left, names=plot.Names())
plot.trace_picture(models["Variable territory"], right, names=plot.Names())
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    r"""**Figure 1.** The graphs of $H$ and $G$, with $r = {r}$, $K = {K}$, $a = {a}$ and
    $c = {c}$. (a) $\alpha = {alpha_a}$. (b) $\alpha = {alpha_b}$, $\delta = {delta}$.""",
    alt="""The arc is the stretch on which the prey's gain H outweighs the predator's crowding
    G. Two panels. In each, the hump H rises above the graph of G over one shaded interval: a
    short one for Bazykin's model and a longer one for variable territory.""",
)

# %% [markdown]
# The hump ends under the peak of the parabola, at $\hat x = (K - c)/2 = 2.35$. As the crowding
# $\alpha$ falls to zero, so does $G$. The arc then spreads from 0 to $\hat x$, and the old rule
# comes back (Remark 1). The table gives $x_L$ and $x_R$ for each model, as $\alpha$ falls.

# %%
gause.Table(
    {"α": alpha}
    | {name: gause.arc(models[name].at(alpha=alpha)) or "none" for name in list(models)[1:]}
    for alpha in (0.27, 0.1, 0.01, 0.0001)
)

# %% [markdown]
# ## The criterion at work
#
# At $m = 0.119$, Bazykin's model has three positive equilibria. The function `gause.criterion`
# judges them from the slopes and the arc alone. The eigenvalues agree: both have a negative real
# part at the outer crossings, and one is positive at the middle crossing.

# %%
three = models["Bazykin"].at(m=m_three)
gause.Table(
    {"x": point.x, "criterion": gause.criterion(three, point), "eigenvalues": point.eigenvalues}
    for point in gause.equilibria(three)
    if point.positive
)

# %% [markdown]
# The first of these is stable although it lies left of the peak. With a constant death rate, that
# could not happen.
#
# ## See it move
#
# This plane is live. It shows Bazykin's model, and the first slider sets the crowding $\alpha$.
# Slide it upwards, and watch the red arc shrink from both ends. When the arc no longer holds the
# crossing, the cycle is gone. Click the plane to start an orbit.

# %%
crowding = gause.diagram(models["Bazykin"].at(alpha=0.3), "alpha", (0.2, 0.46))
plot.explorer(crowding, palette=plot.CARI)

# %% [markdown] was=["the-formulas-of-2-checked"]
# ## The results of §1 to §3, checked
#
# First come the formulas, the bound on solutions, and the existence of an equilibrium. A theorem
# that algebra cannot settle is tried on [seeded random models](../../book/sources.md). Two lines
# differ, and neither changes a result.

# %%
compare("cari-1", "cari-2-formula", "cari-2-sigma", "cari-2-bound", "cari-2-existence")

# %% [markdown]
# Then comes stability: the theorem, the matrices in its proof, and two remarks of §3. A prime and a
# word have slipped. And what Theorem 2 says of $E_2$ needs $m < ea$: beyond that the predator always
# starves, but $x_1$ is negative. None of these touches the criterion.

# %%
compare("cari-2-stability", "cari-2-condition", "cari-2-jacobian", "cari-3")

# %% [markdown]
# ## Try it

# %% [markdown] tags=["exercise"]
# Let crowding bite only at high densities, with $d = m + \alpha y^2$. Keep the parameters of Figure
# 1(a), and take $e = 0.58$ and $m = 0.2$. Draw `plot.isocline_picture`, and predict whether the
# equilibrium is stable. Then ask `gause.equilibria`.

# %% tags=["solution"] mystnb={"image": {"alt": "A steep predator isocline crosses the parabola once, on the arc."}}
old = cari.BAZYKIN
squared = gause.Model(old.g, old.p, old.q, "m + alpha*y^2", old.params).at(m=0.2)
ax = plot.isocline_picture(squared, palette=plot.CARI)
plot.name_equilibria(squared, ax, boundary=["$E_1$", "$E_2$"])
plot.name_arc(squared, ax)
plot.legend(ax.figure)

# %% tags=["solution"]
gause.equilibria(squared)

# %% [markdown] tags=["solution"]
# The curves cross once, on the arc, and the predator isocline is the steeper there. So the
# equilibrium is unstable, as the eigenvalues confirm. The arc reaches further left than in
# Bazykin's model. There the predators are few, and $G = 2\alpha y$ is small.
