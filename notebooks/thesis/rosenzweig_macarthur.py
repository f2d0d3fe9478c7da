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
# When do a predator and its prey settle down, and when do they swing for ever? This chapter gives
# the classical answer, for predators that die at a constant rate. If the predator dies fast, the
# two settle. If it dies slowly, it overeats its prey, and both {term}`populations <Population>`
# rise and fall without end.
#
# Chapter 4 of the thesis puts [the general theory](general.py) to work on five models. This one
# (§4.1) comes first because its answer is known, and so tests the method.
#
# ## The model
#
# Write $x$ for the density of the prey and $y$ for that of the predator. A dot marks a rate of
# change. All five models have the form
#
# $$
# \begin{aligned}
# \dot x &= rx\left(1 - \frac{x}{K}\right) - \frac{axy}{c + x}, \\
# \dot y &= \left(\frac{eax}{c + x} - d\right) y.
# \end{aligned}
# $$
#
# - Rare prey multiply at the rate $r$. Left alone, they level off at the {term}`carrying capacity`
#   $K$.
# - One predator eats $p = ax/(c + x)$ prey in a unit of time. This is its
#   {term}`functional response`. It can eat at most $a$, and it manages half of that when the prey
#   density is $c$.
# - Each prey that is eaten yields $e$ new predators, so a predator breeds at the rate $q = ep$.
# - A predator dies at the rate $d$.
#
# The five models differ only in $d$. In Rosenzweig and MacArthur's it is a constant, $d = m$. The
# library calls the prey's own growth $g$, and shows a model by its four parts.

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
# An {term}`isocline` is a curve on which one population is steady. The prey is steady on the
# parabola (4.2),
#
# $$
# y = h(x) = \frac{r}{aK}(K - x)(c + x),
# $$
#
# whose top is at $\hat x = (K - c)/2$. Below this curve the prey increases, and above it the prey
# declines.
#
# The predator is steady where births match deaths, $q = d$. If $d$ does not depend on $y$, that
# fixes one prey density $x_1$, and the isocline is a vertical line. If crowding raises $d$, more
# predators need more prey, and the isocline leans to the right. Where the two isoclines cross,
# there is an {term}`equilibrium` $E^* = (x^*, y^*)$.
#
# In the table, $\alpha$ and $\delta$ shape the death rate. The chapter on each model explains them.
# Under the table we also check the thesis's condition (4.4) for the two isoclines to cross.

# %% tags=["hide-input"]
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
    return "$x = x_1$"


gause.Table(
    {"model": name, "death rate": f"${sp.latex(case.d)}$", "predator isocline": isocline(case)}
    for name, case in family.items()
)

# %%
compare("thesis-table-4.1", "thesis-4-existence")

# %% [markdown]
# (thesis-table-4-2)=
# ## Table 4.2: the function $G$ of each model
#
# Will the populations come back to $E^*$ after a small shock? Two effects compete.
#
# - Prey find safety in numbers, because a sated predator cannot eat any faster. So a rise in the
#   prey can feed on itself. The function $H = p\,h'/h$ measures this effect, less the prey's own
#   crowding. Here $h'$ is the slope of the parabola, so $H$ is positive where the parabola rises.
# - Predators may suffer from their own numbers, which damps a rise in the predator. The function
#   $G$ measures this effect. It is the slope $\partial d/\partial y$ of the death rate, taken on
#   the parabola.
#
# The part of the parabola on which $H \ge G$ is the {term}`arc` $\mathcal{A}$. It runs from $x_L$
# to $x_R$, and an equilibrium inside it is unstable. All five models have the same $H$, so only $G$
# can change the arc.

# %% tags=["hide-input"]
gause.Table(
    {"model": name, "G(x)": f"${sp.latex(sp.factor(case.d.diff(y)).subs(y, h))}$"}
    for name, case in family.items()
)

# %%
compare("thesis-table-4.2")

# %% [markdown]
# ## Figure 4.1: the arc
#
# A constant death rate gives $G = 0$, so nothing damps the swings. In (a), see where $H$ comes down
# to zero. In (b), that same prey density is the top of the parabola. The arc is the whole rising
# branch, and the general theory has given back the classical rule: an equilibrium is unstable to
# the left of the top, and {term}`stable` to the right.

# %% mystnb={"figure": {"name": "thesis-figure-4-1", "caption": "**Figure 4.1.** $r = 0.2$, $K = 5$, $a = 0.6$, $c = 0.3$, as in Figure 2.2."}, "image": {"alt": "With a constant death rate, the unstable arc is the whole rising branch of the prey isocline. Left: H is a hump above the zero line G until x is 2.35. Right: the parabola, thick and red up to its top."}}
figure, (graphs, curve) = plot.panels(["(a) $H$ and $G$", "(b) The prey isocline"])
plot.trace_picture(model, graphs, xlim=(0, 4), ylim=(-0.15, 0.55))
for end, name in zip(gause.arc(model)[0], ("$x_L$", "$x_R$"), strict=True):
    plot.label(graphs, (end, 0), name)
x = np.linspace(0, model.params["K"], 201)
curve.set(xlim=(-0.1, 5.3), ylim=(0, 0.55), xlabel="prey $x$", ylabel="predator $y$")
curve.plot(x, gause.prey_isocline(model, x), color=plot.BLUE, lw=1, label="prey isocline")
plot.arc(model, curve)
plot.name_arc(model, curve, ("$x_L$", r"$x_R = \hat x$"))
plot.legend(figure, columns=5)

# %%
compare("thesis-figure-4.1")

# %% [markdown]
# ## The Hopf bifurcation
#
# A predator that dies faster needs more prey, so raising $m$ moves its isocline to the right. At
# one value of $m$ the equilibrium passes over the top of the parabola, and becomes stable. A change
# in the kind of behaviour is a {term}`bifurcation`, and this one is a {term}`Hopf bifurcation`. It
# comes with a small {term}`limit cycle`, an oscillation that repeats itself exactly.
#
# The {term}`first Lyapunov coefficient` $\rho$ tells whether that cycle attracts ($\rho < 0$) or
# repels ($\rho > 0$). When $d$ is constant, the thesis's long formula (3.26) shrinks to the
# classical one, (4.7) in Proposition 4.1:
#
# $$
# 16\rho = 2p_1h_2 + p_0h_3 - \frac{p_0q_2}{q_1}h_2.
# $$
#
# A subscript counts derivatives at the Hopf point, so $p_1$ is $p'$ and $h_2$ is $h''$. With our
# $p$, $q$ and $h$, this $\rho$ is always negative. The bifurcation is then called
# {term}`supercritical`, and oscillations set in gently. The sign depends on the exact formula for
# $p$. The response $p = \tanh x$ has much the same shape as ours, and yet can give $\rho > 0$.

# %%
compare("thesis-4.1")

# %% [markdown]
# (thesis-table-4-3)=
# ## Table 4.3: the regimes
#
# We now let $m$ vary, and ask for every {term}`regime`: every range of $m$ in which the behaviour
# is of one kind. There are three. The table calls an equilibrium *positive* if both species are
# present. A long-lived predator cycles with its prey. A shorter-lived one settles at $E^*$. A
# predator that dies faster still cannot live even on $K$ prey, and it dies out. That last change is
# a {term}`transcritical bifurcation`, which the printed table covers with the words "at most one"
# equilibrium.

# %%
diagram = gause.diagram(model, "m", (0, 0.35))
diagram

# %%
compare("thesis-table-4.3")

# %% [markdown]
# A {term}`bifurcation diagram` draws this table. Read it from right to left. The solid line is the
# stable equilibrium, and the dashed line the unstable one. The dotted line is $E_2 = (K, 0)$, the
# prey alone. While predators can invade that state, it is a {term}`saddle`. The shaded band shows
# how far the prey swings on the cycle. Notice how narrow the stable regime is. Just to the left of
# the Hopf point the band opens, and soon the prey swings between almost nothing and almost $K$.

# %% mystnb={"figure": {"name": "rosenzweig-macarthur-diagram", "caption": "**Bifurcation diagram** (ours), with $r = 0.2$, $K = 5$, $a = 0.6$, $c = 0.3$, $e = 0.6$. The band spans the cycle from its least to its greatest $x$."}, "image": {"alt": "Prey density against m. A wide band of cycles closes at a Hopf point, after which the stable equilibrium climbs to K."}}
figure, (whole, detail) = plot.panels(["All of it", "Near the Hopf point"])
plot.diagram(diagram, whole)
plot.diagram(diagram, detail, xlim=(0.295, 0.345), ylim=(-0.1, 5.15))
plot.zoom(whole, detail)
for e, name in zip(gause.equilibria(model.at(m=0.328))[1:], ("$E^*$", "$E_2$"), strict=True):
    plot.label(detail, (0.328, e.x), name)
plot.legend(figure)

# %% [markdown]
# ## Figure 4.2: stable, and globally so
#
# A stable equilibrium recovers from small shocks. Does it recover from large ones? In
# [Figure 2.2(b)](classical.py), where $m = 0.33$, a few {term}`orbits <Orbit>` settle at $E^*$, but
# a picture cannot show every orbit. The thesis's Theorem 3.6 covers them all. For a constant death
# rate, the theorem uses the function
#
# $$
# \tilde\phi = \frac{p'h' + p\,h''}{q'}.
# $$
#
# The theorem rules out any cycle if $E^*$ is on the falling branch, and if $\tilde\phi$ is higher
# everywhere to the left of $x^*$, and lower everywhere to the right, than at $x^*$. The curve below
# falls throughout, so it passes this test. Orbits cannot run off to infinity, and they have no
# cycle to go to. So $E^*$ is {term}`globally stable`.

# %%
(star,) = (e.x for e in gause.equilibria(model.at(m=0.33)) if e.positive)
prey = np.linspace(0, model.params["K"], 201)
phi = theorems.phi_tilde(model, prey)

# %% mystnb={"figure": {"name": "thesis-figure-4-2", "caption": "**Figure 4.2.** The function $\\tilde\\phi$ of Theorem 3.6, with the parameters of Figure 2.2(b). The dot marks $x^*$ at $m = 0.33$."}, "image": {"alt": "A test function that falls throughout shows that there is no cycle. It falls ever more steeply from x = 0 to K, and crosses a level line once, at the equilibrium."}}
figure, (ax,) = plot.panels(aspect=0.33)
level = float(theorems.phi_tilde(model, star))
ax.plot(prey, phi, color=plot.BLUE)
ax.axhline(level, color=plot.GREY, lw=0.6, ls=":")
ax.plot(star, level, "o", color=plot.BLUE)
ax.set(xlim=(0, 5), xlabel="prey $x$", ylabel=r"$\tilde\phi(x)$")
plot.label(ax, (star, level), "$x^*$")

# %%
compare("thesis-figure-4.2")

# %% [markdown]
# ## Explore
#
# Slide $m$ upwards. The predator isocline moves towards the top of the parabola, and the cycle
# shrinks on to the equilibrium. Click the plane to start an orbit of your own.

# %%
plot.explorer(diagram, {0.31: "Figure 2.2(a)", 0.33: "Figure 2.2(b)"})

# %% [markdown]
# ## Try it

# %% [markdown] tags=["exercise"]
# Hold $m$ at 0.33, and make the land richer by raising $K$. At which $K$ does the equilibrium lose
# its stability? Predict the value from $\hat x = (K - c)/2$, and then check it with
# `gause.regimes`.

# %% [markdown] tags=["solution"]
# The predator isocline does not depend on $K$, so $x^*$ stays where it is in Figure 4.2. The top of
# the parabola reaches it when $K = c + 2x^*$.

# %% tags=["solution"]
print(f"predicted K = {model.params['c'] + 2 * star:.4f}")
gause.regimes(model.at(m=0.33), "K", (1, 10))

# %% [markdown] tags=["solution"]
# So a richer land unsettles the community. This is the {term}`paradox of enrichment`, which has [a
# chapter of its own](enrichment.py).
