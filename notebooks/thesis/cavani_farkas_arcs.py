# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The Cavani-Farkas model: arcs that move and multiply
#
# The prey is steady on a curve, its {term}`isocline`. The {term}`arc` is the stretch of that curve
# on which a steady community is unstable. So far there has been one arc, and it has stayed in
# place. In the Cavani-Farkas model the arc need be neither fixed nor single. In the thesis's second
# example (§4.4) the arc moves as the death rate changes, and a {term}`stable`
# {term}`cycle <Limit cycle>` comes and goes gently. We confirm that account, and then find
# parameters that give two arcs.
#
# ## The model
#
# The prey $x$ and the predator $y$ obey the equations of [the previous chapter](cavani_farkas.py):
#
# $$
# \begin{aligned}
# \dot x &= rx\left(1 - \frac{x}{K}\right) - \frac{axy}{c + x}, \\
# \dot y &= \left(\frac{eax}{c + x} - m - \frac{\alpha y}{1 + y}\right) y.
# \end{aligned}
# $$
#
# The prey has the growth rate $r$ and the {term}`carrying capacity` $K$. A predator eats at most
# $a$ prey in a unit of time, and half as many when the prey density is $c$. Each prey eaten yields
# $e$ predators. A lone predator dies at the rate $m$, and one in a dense crowd at the rate
# $\delta = m + \alpha$.
#
# The second set of parameters, line 2 of [Table 4.11](#thesis-table-4-11), comes from Duque and
# Lizana (the thesis's reference 15). They hold $\delta$ fixed, so $\alpha$ falls as $m$ rises.
# Crowding then matters less. That shifts the balance of [two opposed effects](#thesis-table-4-2):
# $H$, the prey's safety in numbers, drives oscillations, and $G$, the harm done by one more
# predator, damps them. The arc is where $H \ge G$. So the arc lengthens as $m$ rises.

# %% tags=["parameters"]
# Change a value here, and run the chapter again. The text describes the book's own values.
r = 1  # line 2 of Table 4.11
K = 1
a = 1
c = 0.1
e = 3
delta = 2.8
m_a = 0.5  # the panels of Figure 4.11; (b) is a zoom of (a)
m_c = 1.5
m_d = 2.288

# %% tags=["hide-input"]
import numpy as np

import gause
from gause import plot
from gause.published import Chapter, caption, thesis

chapter = Chapter("thesis/cavani_farkas_arcs", globals())
compare = chapter.compare

# %% name="model"
model = thesis.CAVANI_FARKAS_2.at(r=r, K=K, a=a, c=c, e=e, delta=delta, m=m_c)

# %% [markdown]
# (thesis-table-4-10)=
# ## Table 4.10: the regimes of the second set
#
# There is at most one {term}`equilibrium` $E^*$ with both species, the *positive* one. As $m$
# rises, the predator needs more prey, so $E^*$ slides to the right along the prey isocline. It
# enters the arc at one {term}`Hopf bifurcation`, and leaves it at another. Off the arc $E^*$ is
# stable. On the arc $E^*$ is unstable, and the {term}`populations <Population>` swing round it on a
# cycle. At last, in a {term}`transcritical bifurcation`, the predator dies out. The table lists
# these {term}`regimes <Regime>`.
#
# The thesis finds the second Hopf bifurcation {term}`supercritical`, which means that the cycle
# shrinks smoothly to nothing. The thesis notes that Duque and Lizana call this point
# {term}`subcritical`, which would mean that the cycle ends abruptly. The sign of the
# {term}`first Lyapunov coefficient` $\rho$ decides, and bears the thesis out: $\rho$ is negative at
# both points, so both are supercritical. We find no cycle outside them.

# %%
diagram = gause.diagram(model, "m", (0, max(delta, m_a, m_c, m_d)))
diagram

# %%
compare("thesis-4.4-second", "thesis-table-4.10")

# %% [markdown]
# In this {term}`bifurcation diagram`, the shaded band shows how far the prey swings. The band is a
# bubble that closes to a point at each end. At a subcritical end, the band would reach beyond the
# Hopf point and then turn back. The right panel gives the time that one swing takes.

# %% mystnb={"figure": {"name": "thesis-cavani-farkas-second-diagram"}}
figure, (whole, *period) = plot.panels(
    ["Equilibria and cycles", "The period"] if diagram.cycles else ["Equilibria"]
)
plot.diagram(diagram, whole, names=plot.Names())
for ax in period:
    plot.diagram(diagram, ax, show="period")
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**Bifurcation diagram** (ours), for line 2 of Table 4.11. The band spans the cycle from
    its least to its greatest $x$. Upright lines mark the bifurcations. $E_2$ is the prey alone.""",
    alt="""A bubble of stable cycles between two Hopf points, and their period, which is
    greatest in between.""",
)

# %% [markdown]
# ## Figure 4.11: an arc that moves
#
# In these {term}`phase portraits <Phase portrait>`, watch $E^*$ and the two ends of the arc, $x_L$
# and $x_R$. The equilibrium is just short of the arc in (a) and its zoom (b). It is on the arc in
# (c), and just beyond the arc in (d), as the box there shows. The green {term}`orbit` starts beside
# $E_2 = (K, 0)$, as when a few predators arrive in a land full of prey. The key calls it the
# {term}`separatrix` from the axis. That orbit ends on the cycle in (c), and winds slowly in to
# $E^*$ in the others.

# %% mystnb={"figure": {"name": "thesis-figure-4-11"}} needs=["model"]
low, middle, high = (model.at(m=value) for value in (m_a, m_c, m_d))
titles = [f"({k}) $m$ = {value:.7g}" for k, value in zip("abcd", (m_a, m_a, m_c, m_d), strict=True)]
titles[1] += ", zoom"
figure, (first, zoom, third, last) = plot.panels(titles, aspect=0.7)
plot.view([first, third, last], low, middle, high)
found = plot.scene(low)
plot.view(zoom, found.positive, found.small_cycles, least=(1.6, 1.1), within=low)
plot.portrait(low, first, turns=2, names=plot.Names(origin="", arc=("", "$x_R$")), basins=True)
plot.portrait(low, zoom, turns=22, names=plot.Names(), basins=True)
plot.portrait(middle, third, turns=2, names=plot.Names(origin=""), basins=True)
plot.portrait(high, last, turns=3, names=plot.Names(), basins=True)
plot.zoom(first, zoom)
plot.magnify(high, last)
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    r"""**Figure 4.11.** Phase portraits for line 2 of Table 4.11: $r = {r}$, $K = {K}$,
    $a = {a}$, $c = {c}$, $e = {e}$, $\alpha = {delta} - m$. That (b) is a zoom is inferred.
    Spirals are cut short, and their first turns may leave the frame. $E_1$ has no animals.""",
    alt="""The arc lengthens as m rises, and the equilibrium crosses it from end to end. Four
    phase portraits: a spiral into a point left of the arc, its zoom, a stable cycle, and a
    spiral into a point right of the arc.""",
)

# %%
compare("thesis-figure-4.11")

# %% [markdown] was=["cavani_farkas#explore-the-second-set"]
# ## Explore the second set
#
# Slide $m$, and the arc moves too. The cycle lives for as long as the equilibrium is on the arc.

# %%
plot.explorer(diagram, {m_a: "Figure 4.11(a)", m_c: "Figure 4.11(c)", m_d: "Figure 4.11(d)"})

# %% [markdown]
# ## Is there always just one arc?
#
# The opening of the thesis's chapter 4 says that $H = G$ has at most two roots, so that there is at
# most one arc. That is so in four of its five models, and in every one of its examples. But in this
# model $G$ falls steeply and then flattens, so $G$ can pass under the hump of $H$ twice. Look for
# the two shaded ranges in which the ratio $H/G$ is above 1.

# %%
twice = gause.models.cavani_farkas(r=0.25, K=1000, a=10, c=4, e=0.9, alpha=0.88, m=0.1)
arcs = gause.arc(twice)

# %% mystnb={"figure": {"name": "cavani-farkas-two-arcs"}}
x = np.geomspace(1.6, 400, 400)
figure, (ax,) = plot.panels(aspect=0.33)
ax.semilogx(x, gause.H(twice, x) / gause.G(twice, x), color=plot.BLUE, label="$H/G$")
ax.axhline(1, color=plot.GREY, lw=0.6)
for left, right in arcs:
    ax.axvspan(left, right, color=plot.RED, alpha=0.1, lw=0, label=r"$H \geq G$")
ax.set(xlim=(1.6, 400), ylim=(0.7, 1.15), xlabel="prey $x$", ylabel="$H/G$")
for end, name in zip(np.ravel(arcs), ("$x_L$", "$x_R$") * 2, strict=True):
    plot.label(ax, (end, 1), name)
plot.legend(figure)

# %% tags=["caption"]
caption(
    r"""**Two arcs** (ours), in the Cavani-Farkas model with $r = 0.25$, $K = 1000$, $a = 10$,
    $c = 4$, $\alpha = 0.88$. The graphs of $H$ and $G$ lie close together, so their ratio is
    drawn.""",
    alt="""The ratio of H to G against x on a logarithmic scale. It has two humps, and each
    rises above one.""",
)

# %%
compare("thesis-4-arc")

# %% [markdown] was=["cavani_farkas#the-hopf-point-in-closed-form"]
# ## The Hopf point in closed form
#
# Proposition 4.5 writes out the [general formula](general.py) (3.26) for $\rho$, with this model's
# death rate. The result is a cubic in $\alpha$ over a denominator:
#
# $$
# \begin{aligned}
# \rho &= \frac{e_0 + e_1\alpha + e_2\alpha^2 + e_3\alpha^3}{16 p_0 (1 + h_0)^4 D}, \\
# D &= \alpha^2 h_0 - p_0 q_1 (1 + h_0)^4.
# \end{aligned}
# $$
#
# Here $p$ is the rate at which a predator eats, $q$ is the rate at which it breeds, and $y = h(x)$
# is the prey isocline. A subscript on these three counts derivatives at the Hopf point. The
# coefficients $e_0$ to $e_3$ have nothing to do with the parameter $e$. Open the comparison below
# to see them written out.
#
# The printed (4.22) has the two terms of $D$ the other way round, which changes the sign of $\rho$.
# The values in the thesis's tables have the right sign, so its conclusions stand.

# %%
compare("thesis-4.4-formula", "thesis-4.4-proof")

# %% [markdown]
# ## Try it

# %% [markdown] tags=["exercise"]
# As $m$ rises, the equilibrium of the model `twice` must cross both arcs. At which values of $m$
# does it pass their four ends? Check its stability between these values with `gause.equilibria`.

# %% [markdown] tags=["solution"]
# An end of an arc is an equilibrium when the predator's growth rate there is zero. Raising $m$
# lowers that rate by the same amount. So we work out the rate at each end for the present $m$, and
# raise $m$ by just that much.

# %% tags=["solution"]
ends = np.ravel(arcs)
heights = gause.prey_isocline(twice, ends)
passages = twice.params["m"] + twice.rhs(ends, heights)[1] / heights
gause.Table(
    {"end": end, "passed at m": m, "just afterwards": point.stability}
    for end, m in zip(ends, passages, strict=True)
    for point in gause.equilibria(twice.at(m=m + 0.05))
    if point.positive
)

# %% [markdown] tags=["solution"]
# The stability changes at each of the four ends. So the equilibrium is unstable in two separate
# ranges of $m$, and is stable between them.
