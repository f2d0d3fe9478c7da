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

# %% tags=["parameters"]
# Change a value here, and run the chapter again. The text describes the book's own values.
r = 0.2
K = 5
a = 0.6
c = 0.3
e = 0.6
m = 0.33  # Figure 4.2
m_cycling = 0.31  # where the live plane starts

# %% tags=["hide-input"]
import numpy as np
import sympy as sp

import gause
from gause import plot, theorems
from gause.published import Chapter, thesis

chapter = Chapter("thesis/rosenzweig_macarthur", globals())
compare = chapter.compare

# %% name="model"
model = gause.models.rosenzweig_macarthur(r=r, K=K, a=a, c=c, e=e, m=m)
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
y, lone, height = sp.symbols("y m h", real=True)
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
        return f"$y = {sp.latex(sp.solve(case.d - lone - surplus, y)[0])}$"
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
    {"model": name, "G(x)": f"${sp.latex(sp.factor(case.d.diff(y)).subs(y, height))}$"}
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

# %% mystnb={"figure": {"name": "thesis-figure-4-1"}} needs=["model"]
figure, (graphs, curve) = plot.panels(["(a) $H$ and $G$", "(b) The prey isocline"])
names = plot.Names(arc=("$x_L$", r"$x_R = \hat x$"))
plot.trace_picture(model, graphs, names=plot.Names())
x = np.linspace(0, K, 201)
h = gause.prey_isocline(model, x)
plot.view(curve, (x, h), room=(0.05, 0.15))
curve.plot(x, h, color=plot.BLUE, lw=1, label="prey isocline")
curve.set(xlabel="prey $x$", ylabel="predator $y$")
plot.arc(model, curve)
plot.name_arc(model, curve, names)
chapter.finish(figure, columns=5)

# %% tags=["caption"]
chapter.caption(
    """**Figure 4.1.** $r = {r}$, $K = {K}$, $a = {a}$, $c = {c}$, as in Figure 2.2.""",
    alt="""With a constant death rate, the unstable arc is the whole rising branch of the prey
    isocline. Left: H is a hump above the zero line G until x is 2.35. Right: the parabola,
    thick and red up to its top.""",
)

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
diagram = gause.diagram(model.at(m=m_cycling), "m", (0, max(e * a, m, m_cycling)))
diagram

# %%
compare("thesis-table-4.3")

# %% [markdown]
# A {term}`bifurcation diagram` draws this table. Read it from right to left. The solid line is the
# stable equilibrium, and the dashed line the unstable one. The dotted line is $E_2 = (K, 0)$, the
# prey alone. While predators can invade that state, it is a {term}`saddle`. The shaded band shows
# how far the prey swings on the cycle. Notice how narrow the stable regime is. Just to the left of
# the Hopf point the band opens, and soon the prey swings between almost nothing and almost $K$.

# %% mystnb={"figure": {"name": "rosenzweig-macarthur-diagram"}}
hopf = [b for b in diagram.bifurcations if b.kind == "hopf"]
figure, (whole, *detail) = plot.panels(["All of it", "Near the Hopf point"][: 1 + bool(hopf)])
plot.diagram(diagram, whole)
for ax in detail:
    plot.view(
        ax,
        diagram.bifurcations,
        (hopf[0].value, 0),
        room=(0.05, 0.03),
        least=(0.16, 0),
        within=diagram,
    )
    plot.diagram(diagram, ax, names=plot.Names())
    plot.zoom(whole, ax)
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**Bifurcation diagram** (ours), with $r = {r}$, $K = {K}$, $a = {a}$, $c = {c}$,
    $e = {e}$. The band spans the cycle from its least to its greatest $x$.""",
    alt="""Prey density against m. A wide band of cycles closes at a Hopf point, after which the
    stable equilibrium climbs to K.""",
)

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

# %% mystnb={"figure": {"name": "thesis-figure-4-2"}} needs=["model"]
prey = np.linspace(0, K, 201)
phi = theorems.phi_tilde(model, prey)
figure, (ax,) = plot.panels(aspect=0.35)
plot.view(ax, (prey, phi), room=(0, 0.05))
ax.plot(prey, phi, color=plot.BLUE, label=r"_$\tilde\phi$")
for point in plot.scene(model).positive:
    level = float(theorems.phi_tilde(model, point.x))
    ax.axhline(level, color=plot.GREY, lw=0.6, ls=":", label="_its value at $x^*$")
    ax.plot(point.x, level, "o", color=plot.BLUE, label="_$x^*$")
    plot.label(ax, (point.x, level), "$x^*$")
ax.set(xlabel="prey $x$", ylabel=r"$\tilde\phi(x)$")
test = theorems.conditions(model)[1]
plot.remark(ax, chapter.printed("", f"The test of {test.name} {test.answer}: {test.reason}"))
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    r"""**Figure 4.2.** The function $\tilde\phi$ of Theorem 3.6, with the parameters of Figure
    2.2(b). The dot marks $x^*$ at $m = {m}$.""",
    alt="""A test function that falls throughout shows that there is no cycle. It falls ever
    more steeply from x = 0 to K, and crosses a level line once, at the equilibrium.""",
)

# %%
compare("thesis-figure-4.2")

# %% [markdown]
# ## Explore
#
# Slide $m$ upwards. The predator isocline moves towards the top of the parabola, and the cycle
# shrinks on to the equilibrium. Click the plane to start an orbit of your own.

# %%
plot.explorer(diagram, {m_cycling: "Figure 2.2(a)", m: "Figure 2.2(b)"})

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
steady = thesis.RMA.at(m=0.33)
print(f"predicted K = {steady.params['c'] + 2 * gause.equilibria(steady)[1].x:.4f}")
gause.regimes(steady, "K", (1, 10))

# %% [markdown] tags=["solution"]
# So a richer land unsettles the community. This is the {term}`paradox of enrichment`, which has [a
# chapter of its own](enrichment.py).
