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
# Hungry predators die sooner, and so do crowded ones. How much of the [classical
# rule](classical.py) survives? Chapter 3 of [the thesis](../../book/sources.md) answers for every
# such death rate at once.
#
# Stability can still be read off two curves, and one formula tells what kind of
# {term}`cycle <Limit cycle>` is born when stability is lost. Those results are about small
# disturbances. [The next chapter](settling.py) has the rest, which are about large ones.
#
# ## The model
#
# For prey $x$ and predators $y$, the model (3.3) is
#
# $$
# \begin{aligned}
# \dot x &= g(x) - p(x)\,y, \\
# \dot y &= \bigl(q(x) - d(x, y)\bigr)\,y.
# \end{aligned}
# $$
#
# The prey grow at the rate $g$. Each predator kills at the rate $p$, gives birth at the rate $q$,
# and dies or leaves at the rate $d$. The thesis calls $d$ the {term}`disappearance rate`. It does
# not fix these four functions, but asks only for three hypotheses.
#
# - **H1.** The prey multiply below a {term}`carrying capacity` $K$, and decline above it.
# - **H2.** With no prey, $p$ and $q$ are zero. More prey raise both, but only up to a limit.
# - **H3.** The death rate $d$ is positive. More prey never raise it, and more predators never lower
#   it.
#
# Under these hypotheses, no {term}`population` grows without bound (Proposition 3.1).

# %% tags=["parameters"]
# Change a value here, and run the chapter again. The text describes the book's own values.
r = 0.2  # Bazykin's model, in Figure 3.1
K = 5
a = 0.6
c = 0.3
e = 0.6
alpha_a = 0
m_a = 0.3
alpha_b = 0.1
m_b = 0.28
alpha_c = 0.6
m_c = 0.04

# %% tags=["hide-input"]
import numpy as np
import sympy as sp

import gause
from gause import plot, theorems
from gause.published import Chapter, caption, thesis

chapter = Chapter("thesis/general", globals())
compare = chapter.compare

# %% [markdown]
# (thesis-table-3-1)=
# ## Table 3.1: five death rates
#
# Each of these has a chapter of its own. In all of them $m$ is the death rate of a lone, well-fed
# predator, and $\alpha$ sets the size of the extra deaths.
#
# In [Hsu's model](hsu.py), predators starve or leave when prey are scarce. (The thesis allows any
# falling $d(x)$, and the row shows its example (4.11).) In [Bazykin's](bazykin.py) they compete
# with each other. In [Cavani and Farkas's](cavani_farkas.py) the harm of that crowding has a
# ceiling. In the [variable-territory model](territory.py), plenty of prey makes crowding easier to
# bear. The constant $\delta$ keeps a death rate finite when there are no prey.

# %%
examples = {
    "Rosenzweig-MacArthur": thesis.RMA,
    "Hsu": thesis.HSU,
    "Bazykin": thesis.BAZYKIN_1,
    "Cavani-Farkas": thesis.CAVANI_FARKAS_1,
    "Variable territory": thesis.TERRITORY_1,
}

# %% tags=["hide-input"]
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
# All five meet H1 to H3. You can try any model with `theorems.hypotheses`, which samples exact
# derivatives on a fine grid. A failure comes with the point at which it fails. A pass is strong
# evidence, but no proof. We try the theorems that algebra cannot settle on [seeded random
# models](../../book/sources.md).

# %%
compare("thesis-table-3.1", "thesis-3.3", "thesis-3.5-bounded")

# %% [markdown]
# ## Figure 3.1: the isoclines
#
# Each species holds steady on a curve, its {term}`isocline`. The prey's is $y = h(x) = g/p$,
# whatever the death rate. The predator's is the curve on which $q = d$. We write it as
# $x = \varphi(y)$, or as $y = \psi(x)$.
#
# The predator isocline leaves the axis at $x_1$, the least density of prey on which a predator can
# live. If crowding does no harm, it goes straight up, as in (a). Otherwise more predators need more
# food, and it leans to the right, as in (b).
#
# Each crossing is an {term}`equilibrium`. Two of them, $E_1$ and $E_2$, have no predators. There is
# one with both species, $E^*$, just when $x_1 < K$ (Theorem 3.1). But look at (c): a curve that
# leans far enough can cross three times.

# %% tags=["hide-input"] name="cases"
cases = [
    gause.models.bazykin(r=r, K=K, a=a, c=c, e=e, alpha=alpha, m=m)
    for alpha, m in ((alpha_a, m_a), (alpha_b, m_b), (alpha_c, m_c))
]
titles = [
    chapter.printed(f"({letter}) {words}", rf"({letter}) $\alpha$ = {case.params['alpha']:.7g}")
    for letter, words, case in zip(
        "abc", ("No crowding", "A little", "Three crossings"), cases, strict=True
    )
]

# %% mystnb={"figure": {"name": "thesis-figure-3-1"}} needs=["cases"]
palette = plot.Palette(predator_isocline=plot.RED, saddle="black")
figure, axes = plot.panels(titles)
plot.view(axes, *cases)
for ax, case in zip(axes, cases, strict=True):
    ax.axvline(0, color=plot.BLUE, lw=1, label="prey isocline")
    ax.axhline(0, color=plot.RED, lw=1, ls=(0, (6, 1.5, 1, 1.5)), label="predator isocline")
    plot.isoclines(case, ax, palette)
    plot.equilibria(case, ax, palette)
    plot.name_equilibria(case, ax, plot.Names())
    if (m := case.params["m"]) < e * a and len(plot.scene(case).positive) < 3:
        plot.label(ax, (m * c / (e * a - m), 0), "$x_1$")
chapter.finish(figure, columns=5)

# %% tags=["caption"]
chapter.caption(
    r"""**Figure 3.1.** Equilibria lie where blue meets red; each axis is an isocline too. The
    original is a sketch. Ours are chosen: Bazykin's model with $r = {r}$, $K = {K}$, $a = {a}$,
    $c = {c}$, $e = {e}$ and $(\alpha, m)$ = (a) $({alpha_a}, {m_a})$, (b) $({alpha_b}, {m_b})$,
    (c) $({alpha_c}, {m_c})$.""",
    alt="""Crowding bends the predator isocline, until it can cross the prey's three times.
    Three panels in which a blue parabola is crossed by a red curve: a vertical line, a leaning
    curve, and a curve that crosses it three times.""",
)

# %% [markdown]
# ## The criterion
#
# Do the two species return to a crossing after a nudge? The {term}`Jacobian matrix` answers through
# two numbers. Its {term}`determinant` has the sign of $\psi' - h'$, the difference between the
# slopes of the isoclines. Its {term}`trace` is $h\,(H - G)$, where
#
# $$
# \begin{aligned}
# H(x) &= p(x)\,h'(x)/h(x), \\
# G(x) &= d_y\bigl(x, h(x)\bigr),
# \end{aligned}
# $$
#
# and $d_y$ is the derivative of $d$ with respect to $y$. Here $H$ measures how the prey gain from
# their own numbers, which makes a swing grow. $G$ measures how the predators suffer from theirs,
# which damps the swing. The part of the prey isocline on which $H \ge G$ is the {term}`arc`
# $\mathcal A$.
#
# Theorem 3.3, the {term}`graphical criterion`, follows.
#
# - If the prey isocline rises faster than the predator's, the crossing is a {term}`saddle`.
# - Any other crossing is unstable inside the arc, and {term}`stable` off it.
#
# A constant death rate has $G = 0$. The arc is then the whole rising branch, and we have the
# classical rule again. [Reading stability off two curves](../cari/theory.py) draws $H$ and $G$, and
# shows the rule at work.
#
# Three formulas in this part have a slip of one symbol: a capital $P$, a lost prime, and $\varphi$
# for $G$. The theorems are untouched.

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
# Change the death rate, and a crossing slides along the prey isocline. Suppose that it passes an
# end $\tilde x$ of the arc, and is no saddle. Then its stability changes, and a small
# {term}`limit cycle` is born or dies (Theorem 3.4). This is a {term}`Hopf bifurcation`, and it
# comes in two kinds.
#
# - In the {term}`supercritical` kind, a small stable cycle grows round the equilibrium once that is
#   unstable. The swings set in gently.
# - In the {term}`subcritical` kind, an unstable cycle closes in on the equilibrium while that is
#   still stable. When the cycle is gone, the least nudge sends the two species far away.
#
# The {term}`first Lyapunov coefficient` $\rho$ is negative for the first kind, and positive for the
# second. The thesis's main formula, (3.26), gives $\rho$ from the derivatives of $h$, $p$, $q$ and
# $d$.
#
# The formula is long, and it is right. We derive $\rho$ again from the {term}`normal form`, with
# every one of those derivatives as a free symbol, and the two expressions are identical. Open the
# line below to see it in full.

# %%
compare("thesis-3.5-hopf")

# %% [markdown]
# ### $\rho$ gives the size of the cycle
#
# The thesis uses the sign of $\rho$, but its value means something too. Let $R$ be half the width
# in $x$ of a small swing, and let $T$ be the trace. Near the Hopf point,
#
# $$
# \dot R = \tfrac12 T R + \rho R^3.
# $$
#
# A cycle is a swing that keeps its size, so it has
#
# $$
# R = \sqrt{-\frac{T}{2\rho}}.
# $$
#
# Let us test that on one Hopf point of each kind. Like the thesis, we choose the position $x^*$ of
# the equilibrium, and set $m$ to match. First we put $x^*$ at the right end of the arc, and find
# $\rho$ in both ways.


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
# Then we move $x^*$ a little. The curves below come from $T$ and $\rho$ alone. The dots are cycles
# found by following {term}`orbits <Orbit>`, with no use of either number. See how the dots lie on
# the curves near the tip, and leave them only as the cycle grows.

# %% mystnb={"figure": {"name": "general-cycle-size"}}
figure, axes = plot.panels(list(hopf))
for ax, (model, top, height) in zip(axes, hopf.values(), strict=True):
    rho = theorems.rho(model, top, height)
    shifts = np.sign(rho) * 0.03 * top * np.linspace(0, 1, 31)[1:] ** 2
    near = [placed(model, top + shift) for shift in shifts]
    predicted = [np.sqrt(-np.trace(case.jacobian(x, y)) / (2 * rho)) for case, x, y in near]
    found = [np.ptp(gause.cycles(case)[0].orbit.x) / 2 for case, _, _ in near[4::5]]
    ax.plot([0, *shifts], [0, *predicted], color=plot.BLUE, label=r"predicted by $\rho$")
    ax.plot(shifts[4::5], found, ".", color="black", ms=7, label="computed cycle")
    ax.set(xlabel=r"$x^* - \tilde x$", ylabel="half-width $R$", ylim=(0, None))
    ax.locator_params(nbins=5)
plot.legend(figure)

# %% tags=["caption"]
caption(
    r"""**The size of small cycles** (ours), at the right end $\tilde x$ of the arc. Left: line
    1 of Table 4.14, where $\rho < 0$ and the cycle is stable. Right: line 1 of Table 4.6, where
    $\rho > 0$ and it is unstable.""",
    alt="""The first Lyapunov coefficient predicts the size of a small cycle. Two square-root
    curves that open in opposite directions, with dots that lie on them near the tip and drift
    off further out.""",
)

# %% [markdown]
# ## Try it

# %% [markdown] tags=["exercise"]
# Suppose that predators guard each other, so that each is safer in a crowd: $d = m + 0.1/(1 + y)$.
# Which hypothesis does that break? Can an equilibrium now be unstable where the prey isocline
# falls? Take the other rates from `thesis.RMA`, with $m = 0.252$.

# %% tags=["solution"]
old = thesis.RMA
guarded = gause.Model(old.g, old.p, old.q, "m + 0.1/(1 + y)", old.params).at(m=0.252)
theorems.hypotheses(guarded)

# %% tags=["solution"]
gause.equilibria(guarded)

# %% [markdown] tags=["solution"]
# It breaks H3, because more predators lower the death rate. So $G$ is negative, and the arc reaches
# past the top of the parabola, which is at $x = 2.35$. The first positive equilibrium lies beyond
# the top, and yet it is unstable. Under H3 that can never happen.
