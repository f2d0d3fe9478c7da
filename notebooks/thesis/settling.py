# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # When every orbit settles
#
# A {term}`stable` {term}`equilibrium` recovers from a nudge. Does it also recover from a drought or
# a cull? It need not: a large shock might throw the two species on to a {term}`limit cycle`, where
# they would swing for ever.
#
# An equilibrium that recovers from any shock, so long as both species survive it, is
# {term}`globally stable`. No simulation can show that, since we cannot try every start. The end of
# Chapter 3 of [the thesis](../../book/sources.md) has three theorems that can.
#
# ## The model again
#
# As in [the last chapter](general.py), prey $x$ and predators $y$ obey
#
# $$
# \begin{aligned}
# \dot x &= g(x) - p(x)\,y, \\
# \dot y &= \bigl(q(x) - d(x, y)\bigr)\,y.
# \end{aligned}
# $$
#
# The prey grow at the rate $g$, up to the {term}`carrying capacity` $K$. Each predator kills at the
# rate $p$, gives birth at the rate $q$, and dies at the rate $d$. The hypotheses H1 to H3 still
# hold. The prey {term}`isocline` is $y = h(x) = g/p$, and we suppose that there is one positive
# equilibrium, $E^* = (x^*, y^*)$.

# %% tags=["parameters"]
# Change a value here, and run the chapter again. The text describes the book's own values.
K_a = 4.5  # Figure 3.2(a) and (c), where p = tanh x
K_c = 3.5
r = 0.2  # Figure 3.2(b), Rosenzweig and MacArthur's model
K = 5
a = 0.6
c = 0.3

# %% tags=["hide-input"]
import numpy as np

import gause
from gause import plot, theorems
from gause.published import Chapter, thesis

chapter = Chapter("thesis/settling", globals())
compare = chapter.compare

# %% [markdown]
# ## Figure 3.2: when every orbit settles
#
# Draw a horizontal line through $E^*$. Suppose that the prey isocline stays above that line on the
# left, and below it on the right. In symbols, that is condition (3.33):
#
# $$
# (x - x^*)\,\bigl(h(x) - y^*\bigr) \le 0.
# $$
#
# Then $y^*$ predators would let scarcer prey multiply, and would bring commoner prey down. Theorem
# 3.5 says that in this case $E^*$ attracts every positive {term}`orbit`.
#
# The figure shows three prey isoclines. The condition holds if $E^*$ lies on a thick orange
# stretch. The first and third come from a predator that gets full more abruptly than Holling's type
# II, with $p = \tanh x$.

# %% name="shapes"
tanh = gause.Model("x*(1 - x/K)", "tanh(x)", "tanh(x)", "m", {"K": K_a, "m": 0.1})
shapes = (tanh, thesis.RMA.at(r=r, K=K, a=a, c=c), tanh.at(K=K_c))  # h needs no more than these


# %% tags=["hide-input"] name="isocline"
def isocline(case: gause.Model) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Points (x, h), and whether (3.33) would hold for an equilibrium at each."""
    x = np.linspace(0, case.params["K"], 1999, endpoint=False)
    h = gause.prey_isocline(case, x)
    return x, h, (h <= np.minimum.accumulate(h)) & (h >= np.maximum.accumulate(h[::-1])[::-1])


def shape(case: gause.Model) -> str:
    _, h, safe = isocline(case)
    if safe.all():
        return "Falling throughout"
    if h[1] > h[0]:
        return chapter.printed("Without", "Without a dip")
    return "A high start" if safe[0] else "With a dip"


# %% mystnb={"figure": {"name": "thesis-figure-3-2"}} needs=["shapes", "isocline"]
figure, axes = plot.panels([f"({k}) {shape(case)}" for k, case in zip("abc", shapes, strict=True)])
for ax, (x, h, safe) in zip(axes, map(isocline, shapes), strict=True):
    if safe[0] and not safe.all():  # a shallow hump, which needs a closer look
        plot.view(ax, (0, h[0]), (x[~safe], h[~safe]), room=(0.25, 0.6))
    else:
        plot.view(ax, (x, h))
    ax.plot(x, h, color=plot.BLUE, lw=1, label="prey isocline")
    ax.plot(x, np.where(safe, h, np.nan), color=plot.ORANGE, lw=3, label="(3.33) holds")
    if not safe.all():
        ax.axhline(h[~safe][-1], color=plot.GREY, lw=0.6, ls=":", label="_level of the short cut")
    ax.set(xlabel="prey $x$", ylabel="$h(x)$")
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    r"""**Figure 3.2.** Where on the prey isocline Theorem 3.5 applies. The original is a
    sketch, so the models are chosen. (a) $g = x(1 - x/K)$ and $p = \tanh x$, with $K = {K_a}$.
    (b) The model of Figure 2.2, with $r = {r}$, $K = {K}$, $a = {a}$, $c = {c}$. (c) (ours) As
    (a), with $K = {K_c}$. Of an isocline with a high start, only the upper part is shown.""",
    alt="""The stretches of the prey isocline on which an equilibrium attracts every orbit.
    Three prey isoclines. In two, only the last descent is orange. In the third, which starts
    above its hump, the start is orange as well.""",
)

# %% [markdown]
# The thesis gives a short cut: the condition holds just when $y^*$ is below both $h(0)$ and the
# lowest dip of $h$, which it calls $y_{min}$. That level is the dotted line, and the short cut is
# right for (a) and (b). Our panel (c) shows that the theorem can give more. There $h$ starts above
# its hump, so the first stretch is safe as well.
#
# The proof builds a {term}`Lyapunov function`, a kind of energy that is least at $E^*$:
#
# $$
# \begin{aligned}
# V &= \int_{x^*}^x \frac{q(u) - d(u, y^*)}{p(u)}\,du \\
# &\quad + \int_{y^*}^y \frac{u - y^*}{u}\,du.
# \end{aligned}
# $$
#
# Under condition (3.33), $V$ never rises along an orbit. So the orbit runs downhill, and can come
# to rest only at $E^*$.
#
# Two lines of the printed proof have slips, which leave its result untouched. The proof also passes
# over one rare case. If the prey isocline is flat, $V$ may stay level, and then the orbits close.

# %%
compare("thesis-figure-3.2", "thesis-3.5-lyapunov")

# %% [markdown]
# ## When there is no cycle
#
# There is a second route. Orbits stay bounded, so by the {term}`Poincaré-Bendixson theorem` it is
# enough to show that there is no cycle for them to wind on to. {term}`Dulac's criterion` can do
# that, as we saw in [Smith's notes](../smith/cycle.py). The thesis draws two theorems from it.
#
# **Theorem 3.6** is for a death rate that does not depend on $y$. With primes for derivatives in
# $x$, form the function
#
# $$
# \tilde\phi = \frac{p'h' + p\,h''}{q' - d'}.
# $$
#
# Suppose that $h$ falls at $x^*$. Suppose too that $\tilde\phi(x)$ is above $\tilde\phi(x^*)$ for
# every $x$ left of $x^*$, and below it for every $x$ to the right. Then there is no cycle. In
# practice one draws $\tilde\phi$, and sees whether it falls all the way.
#
# **Theorem 3.7** allows any death rate. It rules out a cycle if
#
# $$
# p\,h' - y\,d_y < 0
# $$
#
# for all $0 < x < K$ and $y > 0$, where $d_y$ is the derivative of $d$ with respect to $y$. That
# holds, for example, if the prey isocline falls throughout.
#
# Both theorems pass our checks, on models from [both sides of each condition](../../book/sources.md).
# One line of a proof cites the wrong equation.

# %%
compare("thesis-3.5-dulac")

# %% [markdown]
# ## The three theorems at work
#
# The function `theorems.conditions` tries all three on a model. Each condition is only sufficient.
# So "fails" means that the theorem is silent, and not that there is a cycle. Here is the model of
# [Figure 2.2(b)](#thesis-figure-2-2), for which one of the three is enough.

# %%
theorems.conditions(thesis.RMA.at(m=0.33))

# %% [markdown] was=["general#try-it"]
# ## Try it

# %% [markdown] tags=["exercise"]
# Run `theorems.conditions` on `tanh.at(K=6)`. The equilibrium is stable, and lies where $h$ falls,
# yet no theorem holds. Is that the theorems' weakness, or is there a cycle?

# %% tags=["solution"]
richer = tanh.at(K=6)
theorems.conditions(richer)

# %% tags=["solution"]
gause.cycles(richer)

# %% [markdown] tags=["solution"]
# There are two cycles, so no true theorem could have ruled them out. The unstable one is the edge
# of the equilibrium's {term}`basin`. A shock that crosses it leaves the two species on the large
# stable cycle.
