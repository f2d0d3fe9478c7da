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

# %% tags=["hide-input"]
import numpy as np

import gause
from gause import plot, theorems
from gause.published import compare, thesis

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

# %%
tanh = gause.Model("x*(1 - x/K)", "tanh(x)", "tanh(x)", "m", {"K": 4.5, "m": 0.1})
shapes = {"(a) With a dip": tanh, "(b) Without": thesis.RMA, "(c) A high start": tanh.at(K=3.5)}

# %% mystnb={"figure": {"name": "thesis-figure-3-2", "caption": "**Figure 3.2.** Where on the prey isocline Theorem 3.5 applies. The original is a sketch, so the models are chosen. (a) $g = x(1 - x/K)$ and $p = \\tanh x$, with $K = 4.5$. (b) The parameters of Figure 2.2. (c) (ours) As (a), with $K = 3.5$; only the upper part is shown."}, "image": {"alt": "The stretches of the prey isocline on which an equilibrium attracts every orbit. Three prey isoclines. In two, only the last descent is orange. In the third, which starts above its hump, the start is orange as well."}}
figure, axes = plot.panels(list(shapes))
for ax, case in zip(axes, shapes.values(), strict=True):
    x = np.linspace(0, case.params["K"], 1999, endpoint=False)
    h = gause.prey_isocline(case, x)
    safe = (h <= np.minimum.accumulate(h)) & (h >= np.maximum.accumulate(h[::-1])[::-1])
    ax.plot(x, h, color=plot.BLUE, lw=1, label="prey isocline")
    ax.plot(x, np.where(safe, h, np.nan), color=plot.ORANGE, lw=3, label="(3.33) holds")
    ax.axhline(h[np.flatnonzero(~safe)[-1]], color=plot.GREY, lw=0.6, ls=":")
    ax.set(xlim=(0, None), ylim=(0, None), xlabel="prey $x$", ylabel="$h(x)$")
axes[2].set(xlim=(0, 2.4), ylim=(0.85, 1.02))
plot.legend(figure)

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
# Both theorems pass our checks. One line of a proof cites the wrong equation.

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
