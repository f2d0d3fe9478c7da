# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Hsu's model
#
# What changes if predators die faster when prey are scarce? Less than one might think, as §4.2 of
# [the thesis](../../book/sources.md) shows. The predator needs more prey to live on, but [the
# classical picture](rosenzweig_macarthur.py) stays. The two species {term}`cycle <Limit cycle>`
# while the death rate is low, and settle when it is higher.
#
# ## The model
#
# Hsu allows any death rate $d(x)$ that falls to a positive limit as the prey $x$ grow common. With
# the thesis's example (4.11), and with $y$ for the predators,
#
# $$
# \begin{aligned}
# \dot x &= rx\left(1 - \frac{x}{K}\right) - \frac{axy}{c + x}, \\
# \dot y &= \left(\frac{eax}{c + x} - m - \frac{\alpha}{\delta + x}\right) y.
# \end{aligned}
# $$
#
# The prey multiply at the rate $r$, up to the {term}`carrying capacity` $K$. A predator kills at
# most $a$ prey in a unit of time, and half as many when their density is $c$. It turns each kill
# into $e$ young.
#
# A well-fed predator dies at the rate $m$. The last term counts those that starve or leave. That
# rate is $\alpha/\delta$ when there are no prey, and half as much when their density is $\delta$.
#
# The predators do not get in each other's way, so whether they multiply depends on the prey alone.
# Their {term}`isocline` is therefore a vertical line, and it crosses the prey's parabola at most
# once. That crossing is the positive {term}`equilibrium` $E^*$. Hunger only moves the line to the
# right.
#
# (thesis-table-4-4)=
# ## Table 4.4: the parameters
#
# We keep these fixed, and vary $m$.

# %% tags=["parameters"]
# Change a value here, and run the chapter again. The text describes the book's own values.
r = 0.2
K = 5
a = 0.5
c = 0.3
e = 0.6
alpha = 0.2
delta = 0.7
m_a = 0.19  # the panels of Figure 4.4
m_b = 0.22  # also Figure 4.5

# %% tags=["hide-input"]
import numpy as np

import gause
from gause import plot, theorems
from gause.published import Chapter, thesis

chapter = Chapter("thesis/hsu", globals())
compare = chapter.compare

# %% name="model"
# Each panel sets m.
model = gause.models.hsu(r=r, K=K, a=a, c=c, e=e, alpha=alpha, delta=delta, m=0)

# %% tags=["hide-input"]
greek = {"alpha": "α", "delta": "δ"}
gause.Table([{greek.get(name, name): v for name, v in model.params.items() if name != "m"}])

# %% [markdown]
# ## Figure 4.3: the arc
#
# By [the criterion](general.py), $E^*$ is unstable on the {term}`arc` and {term}`stable` off it.
# The arc is the part of the prey isocline on which the prey's gain from their own numbers, $H$,
# outweighs the predators' loss from crowding, $G$.
#
# Here $G = 0$. So look for the place in (a) where $H$ falls through zero. In (b) that is the top of
# the parabola, $\hat x = 2.35$, and the arc is the whole rising branch.

# %% mystnb={"figure": {"name": "thesis-figure-4-3"}} needs=["model"]
figure, (graphs, curve) = plot.panels(["(a) $H$ and $G$", "(b) The prey isocline"])
names = plot.Names(arc=("$x_L$", r"$x_R = \hat x$"))
plot.trace_picture(model, graphs, names=names)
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
    """**Figure 4.3.** $r = {r}$, $K = {K}$, $a = {a}$, $c = {c}$, from Table 4.4.""",
    alt="""In Hsu's model the arc is the whole rising branch of the prey isocline. Left: H is a
    hump above the zero line G until x is 2.35. Right: the parabola, red up to its top.""",
)

# %% [markdown]
# The predator isocline stands where births equal deaths, at the positive root of a quadratic. The
# thesis's quadratic is right. Its formula for the root needs a plus in place of the last minus
# under the square root.

# %%
compare("thesis-figure-4.3", "thesis-4.2-isocline")

# %% [markdown]
# ## The Hopf bifurcation
#
# When $E^*$ passes the top of the parabola, a {term}`limit cycle` is born or dies in a
# {term}`Hopf bifurcation`. Hunger cannot move that place. But it can change the kind of cycle,
# which the {term}`first Lyapunov coefficient` $\rho$ tells. The thesis's formula (4.9), which is
# new by its account, can be written
#
# $$
# \begin{aligned}
# 16\rho &= 2p'h'' + p\,h''' \\
# &\quad - p\,h''\,\frac{q'' - d''}{q' - d'}.
# \end{aligned}
# $$
#
# Here $p$ is the kill rate, $q = ep$ is the birth rate, and $h$ is the prey isocline, all taken at
# the top. A prime marks a derivative with respect to $x$. Compare it with [the classical
# formula](classical.py): the slope and the bend of $d$ now stand beside those of $q$.
#
# A death rate such as (4.11) falls ever more gently, so $d'' \ge 0$. For every such rate $\rho$ is
# negative (Proposition 4.3). The {term}`bifurcation` is then {term}`supercritical`, and the cycle
# is stable. A formula in the proof is eight times too large, which does not change its sign.

# %%
compare("thesis-4.2-hopf")

# %% [markdown]
# (thesis-table-4-5)=
# ## Table 4.5: the regimes
#
# Raising $m$ moves the predator isocline to the right, through three {term}`regimes <Regime>`.
# First the two species cycle. Past the Hopf point they settle. Past the
# {term}`transcritical bifurcation` the predator starves.

# %%
diagram = gause.diagram(model.at(m=m_a), "m", (0, max(e * a, m_a, m_b)))
diagram

# %%
compare("thesis-table-4.5")

# %% [markdown]
# In the {term}`bifurcation diagram`, see how the band of cycles narrows to nothing at the Hopf
# point. Note also that $E^*$ holds the most predators there. Up to that point a higher death rate
# means *more* predators at the equilibrium, because it leaves them more prey.

# %% mystnb={"figure": {"name": "hsu-diagram"}}
figure, axes = plot.panels(["Prey", "Predator"])
plot.diagram(diagram, axes[0])
plot.diagram(diagram, axes[1], show="y")
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**Bifurcation diagram** (ours), with the parameters of Table 4.4. A band spans the cycle
    from its least to its greatest density.""",
    alt="""In Hsu's model a higher death rate first calms the cycle, and then starves the
    predator. Prey and predator densities against m. In both, a band of cycles closes at a Hopf
    point; then the prey rises to K as the predator falls to zero.""",
)

# %% [markdown]
# ## Figure 4.4: either side of the Hopf point
#
# Follow the {term}`orbit` that leaves the {term}`saddle` $E_2 = (K, 0)$, which is its unstable
# {term}`separatrix`. It shows what a few predators do when they arrive among prey at capacity. In
# (a) it winds on to the cycle, and in (b) it settles at $E^*$.

# %% mystnb={"figure": {"name": "thesis-figure-4-4"}} needs=["model"]
cases = (model.at(m=m_a), model.at(m=m_b))
figure, axes = plot.panels([f"(a) $m$ = {m_a:.7g}", f"(b) $m$ = {m_b:.7g}"])
plot.view(axes, cases, [plot.scene(here).leaving for here in cases])
for ax, here in zip(axes, cases, strict=True):
    plot.portrait(here, ax, turns=3, names=plot.Names())
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    r"""**Figure 4.4.** Phase portraits with $r = {r}$, $K = {K}$, $a = {a}$, $c = {c}$,
    $e = {e}$, $\alpha = {alpha}$, $\delta = {delta}$.""",
    alt="""Hsu's model cycles at one death rate, and settles at a slightly higher one. Two phase
    portraits: a stable cycle round an unstable equilibrium on the red arc, and a stable
    equilibrium on the falling branch.""",
)

# %%
compare("thesis-figure-4.4")

# %% [markdown]
# ## Figure 4.5: no cycle is hiding
#
# One orbit cannot show that all the orbits of Figure 4.4(b) settle. [Theorem 3.6](settling.py) can.
# It rules out a cycle if $E^*$ is past the top and a certain function $\tilde\phi$ falls. So all
# that we need from this figure is that the curve never rises.
#
# The function does not contain $m$. So this one curve shows that $E^*$ is {term}`globally stable`
# throughout the second regime.

# %% mystnb={"figure": {"name": "thesis-figure-4-5"}} needs=["model"]
settled, prey = model.at(m=m_b), np.linspace(0, K, 201)
figure, (ax,) = plot.panels(aspect=0.35)
ax.plot(prey, theorems.phi_tilde(settled, prey), color=plot.BLUE, label=r"_$\tilde\phi$")
for point in plot.scene(settled).positive:
    level = float(theorems.phi_tilde(settled, point.x))
    ax.plot(point.x, level, "o", color=plot.BLUE, label="$x^*$")
ax.set(xlabel="prey $x$", ylabel=r"$\tilde\phi(x)$", xmargin=0)
test = theorems.conditions(settled)[1]
plot.remark(ax, chapter.printed("", f"The test of {test.name} {test.answer}: {test.reason}"))
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    r"""**Figure 4.5.** The function $\tilde\phi$ of Theorem 3.6, with the parameters of Table
    4.4. The dot marks $x^*$ at $m = {m_b}$.""",
    alt="""One falling curve rules out a hidden cycle in Hsu's model. A curve that falls ever
    more steeply from x = 0 to K, with a dot at the equilibrium.""",
)

# %%
compare("thesis-figure-4.5")

# %% [markdown]
# ## Explore
#
# Slide $m$ upwards. The predator isocline moves to the right, and the cycle is gone once the
# equilibrium leaves the red arc. Click the plane to start an orbit of your own.

# %%
plot.explorer(diagram, {m_a: "Figure 4.4(a)", m_b: "Figure 4.4(b)"})

# %% [markdown]
# ## Try it

# %% [markdown] tags=["exercise"]
# Proposition 4.3 needs $d'' \ge 0$. Suppose instead that hunger ends abruptly, near $x = 3$, with
# `d="m + 0.1/(1 + (x/3)^8)"`. This death rate has $d'' < 0$ at the top of the parabola. What does
# `gause.regimes` find along $m$ now?

# %% tags=["solution"]
rest = {name: value for name, value in thesis.HSU.params.items() if name not in greek}
abrupt = gause.Model(thesis.HSU.g, thesis.HSU.p, thesis.HSU.q, "m + 0.1/(1 + (x/3)^8)", rest)
gause.regimes(abrupt, "m", (0.15, 0.22))

# %% [markdown] tags=["solution"]
# Now $\rho$ is positive, and the Hopf bifurcation is {term}`subcritical`. Past it the equilibrium
# is stable, but a large stable cycle lives on until a {term}`fold of cycles`. In between there is
# {term}`bistability`: the start decides whether the two species settle or swing.
