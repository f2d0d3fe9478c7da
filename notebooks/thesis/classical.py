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
# When do a predator and its prey settle down, and when do they {term}`cycle <Limit cycle>`? If
# predators die at a constant rate, one glance at a curve gives the answer. We met that rule for one
# model in [First steps](../smith/first_steps.py). Chapter 2 of [Hammoum's
# thesis](../../book/sources.md) recalls the rule for a whole family of models, and the later
# chapters extend it.
#
# ## The model
#
# Let $x$ be the density of prey and $y$ the density of predators. Gause's model (2.1) is
#
# $$
# \begin{aligned}
# \dot x &= g(x) - p(x)\,y, \\
# \dot y &= \bigl(q(x) - m\bigr)\,y.
# \end{aligned}
# $$
#
# The prey grow at the rate $g$ when they are left alone. Each predator kills $p$ prey in a unit of
# time, gives birth at the rate $q$, and dies at the rate $m$.
#
# Lotka and Volterra took $g$, $p$ and $q$ to be proportional to $x$. Then every {term}`orbit`
# closes round a {term}`centre`, and a swing keeps whatever size it began with. But their prey can
# multiply without limit, and their predators are never full. The least change to either assumption
# can open the orbits.
#
# So two mends are usual. The first is {term}`logistic growth`,
#
# $$
# g(x) = rx\left(1 - \frac{x}{K}\right).
# $$
#
# Rare prey multiply at the rate $r$, and crowding halts them at the {term}`carrying capacity` $K$.
# The second mend is a predator that gets full.

# %% tags=["parameters"]
# Change a value here, and run the chapter again. The text describes the book's own values.
a_1 = 0.5  # Figure 2.1: Holling's type I
x_bar = 2
a_2 = 1  # type II
c_2 = 1
a_3 = 1  # type III
c_3 = 4
r = 0.2  # Figure 2.2
K = 5
a = 0.6
c = 0.3
e = 0.6
m_a = 0.31
m_b = 0.33
starts_a = [(1.7, 0.44), (0.9, 0.68)]
starts_b = [(2.5, 0.65), (4.8, 0.5), (0.3, 0.13)]

# %% tags=["hide-input"]
import numpy as np
import sympy as sp

import gause
from gause import models, plot, theorems
from gause.published import Chapter

chapter = Chapter("thesis/classical", globals())
compare = chapter.compare

# %%
compare("thesis-2-centre", "thesis-2.1")

# %% [markdown]
# ## Figure 2.1: three ways to be full
#
# The kill rate $p$ is called the {term}`functional response`. Holling described three types.
#
# - Type I kills in proportion to the prey that it meets, $p = ax$, until $x$ reaches $\bar x$.
#   More prey than that bring no more kills.
# - Type II loses time to each meal, and so slows down smoothly: $p = ax/(c + x)$.
# - Type III also overlooks prey that are rare, or lets them hide: $p = ax^2/(c + x^2)$.
#
# In types II and III, $a$ is the greatest kill rate, and $c$ sets how many prey it takes to come
# near that rate. Compare the three curves near zero. Only type III starts flat, which gives scarce
# prey a refuge.

# %% name="holling"
rest = {"r": 1, "K": 10, "e": 1, "m": 0.5}  # a model needs these, though its response does not
holling = {
    "Holling I": models.holling_1(a=a_1, c=x_bar, **rest),
    "Holling II": models.holling_2(a=a_2, c=c_2, **rest),
    "Holling III": models.holling_3(a=a_3, c=c_3, **rest),
}

# %% mystnb={"figure": {"name": "thesis-figure-2-1"}} needs=["holling"]
prey = np.linspace(0, max(4 * x_bar, 8 * c_2, 4 * c_3**0.5), 401)
ceilings = (a_1 * x_bar, a_2, a_3)
figure, axes = plot.panels(list(holling), aspect=0.75)
plot.view(axes, (prey, 0), (0, 1.1 * max(ceilings)), room=0)
for ax, case, ceiling in zip(axes, holling.values(), ceilings, strict=True):
    eaten = case.rhs(prey, 0)[0] - case.rhs(prey, 1)[0]  # what one predator takes
    ax.axhline(ceiling, color=plot.GREY, lw=0.6, ls=":", label="_greatest kill rate")
    ax.plot(prey, eaten, color=plot.BLUE, label="_kill rate")
    ax.set(xlabel="prey $x$", ylabel="kill rate $p(x)$")
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    r"""**Figure 2.1.** Holling's functional responses, with chosen values. I: $a = {a_1}$,
    $\bar x = {x_bar}$. II: $a = {a_2}$, $c = {c_2}$. III: $a = {a_3}$, $c = {c_3}$.""",
    alt="""Holling's three ways for a predator to get full. Three curves that rise from zero and
    level off: a line with a corner, a concave curve, and an S.""",
)

# %% [markdown]
# (thesis-table-2-1)=
# ## Table 2.1: functional responses
#
# Predators may also get in each other's way, so that each kills less when there are many. Then $p$
# depends on $y$ as well. Arditi and Ginzburg let it depend only on the prey for each predator,
# $x/y$, which is called {term}`ratio dependence`. In the last three rows, $c$ or $n$ sets how much
# the predators hinder each other.
#
# Each row below is a model of the catalogue `gause.models`. The catalogue writes $a$ for the
# thesis's $a_1$. In the last row it writes $a$, $b$ and $c$ for the thesis's $a_2$, $a_3$ and
# $a_4$.
#
# The theory that follows asks for a response of *Holling II type* (Definition 2.2). Such a response
# is smooth, bounded and free of $y$, and it rises from the very start. The last column, which is
# ours, shows that only one row passes.

# %% tags=["hide-input"]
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

# %% [markdown]
# The thesis sorts the responses as we do. In describing the last one, it swaps the meanings of two
# letters.

# %%
compare("thesis-table-2.1", "thesis-2.2")

# %% [markdown]
# ## The classical rule
#
# Each species holds steady on a curve, its {term}`isocline`. The prey's isocline is
# $y = h(x) = g/p$, the density of predators that eats just what the prey add. The predator's is the
# vertical line on which births equal deaths, $q(x) = m$.
#
# If that line stands left of $K$, the isoclines cross at a positive {term}`equilibrium` $E^*$. The
# other equilibria, $E_1 = (0, 0)$ and $E_2 = (K, 0)$, have no predators.
#
# At $E^*$ the {term}`Jacobian matrix` has a positive {term}`determinant`, and its {term}`trace` is
# $p\,h'$. So the slope $h'$ decides everything: **$E^*$ is {term}`stable` where the prey isocline
# falls, and unstable where it rises.** This is the {term}`graphical criterion` of Rosenzweig and
# MacArthur. Where $h$ rises, extra prey could bear more predators than there are. So they go on
# multiplying, and a nudge grows.
#
# As $E^*$ passes a top or a dip of $h$, a {term}`limit cycle` is born in a
# {term}`Hopf bifurcation`. The cycle is stable if the {term}`first Lyapunov coefficient` $\rho$ is
# negative. The thesis's (2.8) gives
#
# $$
# 16\rho = 2p'h'' + p\,h''' - \frac{p\,q''}{q'}\,h'',
# $$
#
# with each function taken at the top or dip. We derive $\rho$ afresh from the {term}`normal form`,
# for any $h$, $p$ and $q$, and find the same.

# %%
compare("thesis-2.3")

# %% [markdown]
# ## Rosenzweig and MacArthur's model
#
# Take logistic growth and Holling's type II, and let each kill become $e$ young. That gives model
# (2.10):
#
# $$
# \begin{aligned}
# \dot x &= rx\left(1 - \frac{x}{K}\right) - \frac{axy}{c + x}, \\
# \dot y &= \left(\frac{eax}{c + x} - m\right) y.
# \end{aligned}
# $$
#
# A predator kills at most $a$ prey in a unit of time, and half as many when their density is $c$.
# The prey isocline is a parabola, with its top at $\hat x = (K - c)/2$. There
# $\rho = -r/\bigl(2K(c + K)\bigr)$, which is always negative. So the swings always set in gently,
# with a small stable cycle.

# %% name="model"
model = models.rosenzweig_macarthur(r=r, K=K, a=a, c=c, e=e, m=m_a)

# %%
compare("thesis-2.4")

# %% [markdown]
# ## Figure 2.2: either side of the top
#
# A predator that dies faster needs more prey to live on. So a small rise in $m$ moves the vertical
# isocline to the right, across the top of the parabola.
#
# Look at where $E^*$ lies. In (a) it is on the rising branch, which is drawn in red and called the
# {term}`arc`. It runs from $x_L = 0$ to the top, $x_R = \hat x$. Orbits wind on to a cycle, from
# inside and from outside. In (b) $E^*$ is past the top, and the orbits come to rest.

# %% mystnb={"figure": {"name": "thesis-figure-2-2"}} needs=["model"]
cases = (model, model.at(m=m_b))
figure, axes = plot.panels([f"(a) $m$ = {m_a:.7g}", f"(b) $m$ = {m_b:.7g}"])
plot.view(axes, cases, starts_a, starts_b)
for ax, here, starts in zip(axes, cases, (starts_a, starts_b), strict=True):
    plot.portrait(here, ax, starts=starts, turns=2, names=plot.Names())
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**Figure 2.2.** Phase portraits with $r = {r}$, $K = {K}$, $a = {a}$, $c = {c}$,
    $e = {e}$. The starts of the grey orbits are chosen.""",
    printed="""The value of $m$ in (a) is inferred from §5.1; that in (b) is given in §4.1.2.""",
    alt="""A slightly higher death rate turns Rosenzweig and MacArthur's cycle into rest. Two
    phase portraits. Left of the parabola's top orbits wind on to a cycle; right of it they
    settle at the equilibrium.""",
)

# %%
compare("thesis-figure-2.2")

# %% [markdown]
# [A later chapter](rosenzweig_macarthur.py) follows this example through every $m$. But first, [the
# next](general.py) lets the death rate vary.
#
# ## Try it

# %% [markdown] tags=["exercise"]
# Give the prey a refuge, with `models.holling_3(r=1, K=10, a=1, c=0.5, e=1, m=0.2)`, and draw its
# isoclines. Now raise $m$ towards 1. How many times does the equilibrium change its stability?
# Guess from the picture, then ask `gause.regimes` for the {term}`regimes <Regime>`.

# %% tags=["solution"] mystnb={"image": {"alt": "A prey isocline that falls, rises and falls again, crossed left of its dip."}}
refuge = models.holling_3(r=1, K=10, a=1, c=0.5, e=1, m=0.2)
ax = plot.isocline_picture(refuge, ylim=(0, 4))
plot.name_equilibria(refuge, ax, boundary=["$E_1$", "$E_2$"])
plot.name_arc(refuge, ax)
plot.legend(ax.figure)

# %% tags=["solution"]
gause.regimes(refuge, "m", (0.1, 0.99))

# %% [markdown] tags=["solution"]
# Twice. This prey isocline comes down from infinity, rises, and falls again. The equilibrium is
# stable until it reaches the dip, unstable on the rise, and stable again past the top. So a refuge
# calms the swings when the predators keep the prey scarce.
