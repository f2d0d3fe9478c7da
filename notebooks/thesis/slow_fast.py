# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Fast prey, slow predator
#
# What happens when the prey lives much faster than its predator, as insects do beside birds? The
# steady states stay where they are, but some of them lose their stability. The prey then runs away
# from the balance before the predator can respond, and the two fall into a
# {term}`cycle <Limit cycle>` of booms and crashes.
#
# This chapter finds the speed at which that happens (thesis §5.1). [The next one](relaxation.py)
# takes the cycle apart.
#
# ## The model
#
# The prey $x$ and the predator $y$ obey (5.1):
#
# $$
# \begin{aligned}
# \varepsilon \dot x &= g(x) - y\,p(x), \\
# \dot y &= [q(x) - d(x, y)]\,y.
# \end{aligned}
# $$
#
# Here $g$ is the prey's own growth. One predator eats at the rate $p$, breeds at the rate $q$ and
# dies at the rate $d$. The new number $\varepsilon$ is the ratio of the predator's pace of life to
# the prey's. When $\varepsilon$ is small, $\dot x$ is large, and we have a
# {term}`slow-fast system`.
#
# The main example (5.6) is the [variable-territory model](territory.py):
#
# $$
# \begin{aligned}
# \varepsilon \dot x &= rx\left(1 - \frac{x}{K}\right) - \frac{axy}{c + x}, \\
# \dot y &= \left(\frac{eax}{c + x} - m - \frac{\alpha y}{\delta + x}\right) y.
# \end{aligned}
# $$
#
# The prey has the growth rate $r$ and the {term}`carrying capacity` $K$. A predator eats at most
# $a$ prey in a unit of time, and half as many when the prey density is $c$. Each prey eaten yields
# $e$ predators. A lone predator dies at the rate $m$. Crowding, of strength $\alpha$, adds to that
# rate, most of all when prey are scarce. The constant $\delta$ keeps the rate finite when there are
# no prey. We take line 1 of [Table 4.14](#thesis-table-4-14), with $m = 0.24$.

# %%
import numpy as np

import gause
from gause import plot, slowfast
from gause.published import compare, thesis

model = thesis.SLOW_FAST_TERRITORY

# %% [markdown]
# ## Figure 5.1: where the prey settles
#
# On the prey's own time scale the predator seems frozen, so an {term}`orbit` runs sideways. Below
# the prey's {term}`isocline`, the hump $y = h(x)$, there are few predators and the prey increases.
# Above it the prey declines.
#
# Follow the arrows to see where this fast motion stops. From the blue region an orbit reaches
# $\mathcal{C}_1$, the upper part of the $y$ axis, where the prey has all but vanished. From the red
# region it reaches $\mathcal{C}_2$, the falling branch of the hump. The dashed curves are steady
# too, but the prey runs away from them. Together these curves are the {term}`slow manifold`.
#
# Only then does the predator's slow change show, and the orbit creeps along $\mathcal{C}_1$ or
# $\mathcal{C}_2$. That real orbits behave like this for a small $\varepsilon$ is
# {term}`Tikhonov's theorem`, which the thesis recalls in its Appendix B. Under the figure we check
# the equations of that appendix too.

# %% mystnb={"figure": {"name": "thesis-figure-5-1", "caption": "**Figure 5.1.** The attracting parts of the slow curve, and their basins: blue for $\\mathcal{C}_1$, red for $\\mathcal{C}_2$. The original is a sketch; this is the Rosenzweig-MacArthur model with the chosen values $r = 0.2$, $K = 5$, $a = 0.6$, $c = 0.8$."}, "image": {"alt": "A fast prey settles either on the y axis or on the falling branch of its isocline. Arrows in a blue region above and left of the hump point to the axis; arrows in a red region point to the falling branch."}}
sketch, x = thesis.RMA.at(c=0.8), np.arange(561) / 100
h = gause.prey_isocline(sketch, x)
summit, divide = np.nanargmax(h), np.fmax.accumulate(h)
figure, (ax,) = plot.panels(aspect=0.48)
ax.fill_between(x, divide, 0.75, color=plot.TINTS[0], lw=0)
ax.fill_between(x, divide, color=plot.RED, alpha=0.2, lw=0)
ax.plot([0, 0], [h[0], 0.75], "k", lw=2.5, label="attracting")
ax.plot(x[summit:], h[summit:], "k", lw=2.5)
ax.text(0.08, 0.56, r"$\mathcal{C}_1$", size=12)
ax.text(4.15, 0.35, r"$\mathcal{C}_2$", size=12)
ax.plot([0, *x[:summit]], [0, *h[:summit]], "k--", lw=1, label="repelling")
X, Y = np.meshgrid([0.4, 1.5, 2.6, 3.7, 5.1], [0.1, 0.28, 0.46, 0.66])
way = np.sign(sketch.rhs(X, Y)[0])
ax.quiver(X, Y, way, 0 * way, pivot="middle", color="0.35", width=0.003, scale=18)
ax.set(xlim=(-0.05, 5.6), ylim=(0, 0.75), xlabel="prey $x$", ylabel="predator $y$")
plot.legend(figure)

# %%
compare("thesis-5.1-slow", "thesis-appendix-b")

# %% [markdown]
# ## Figure 5.2: the arc grows
#
# Our example has its {term}`equilibrium` $E^* = (x^*, y^*)$ on the rising branch, from which the
# prey runs away. Yet at $\varepsilon = 1$ this equilibrium is {term}`stable`, because crowding
# among the predators damps the swings before they can grow.
#
# [Two functions](#thesis-table-4-2) measure these effects: $H$ the prey's running away, and $G$ the
# damping. An equilibrium is unstable inside the {term}`arc`, the stretch of the hump from $x_L$ to
# $x_R$ on which $H \ge G$. A faster prey divides $H$ by $\varepsilon$ and leaves $G$ alone. So as
# $\varepsilon$ falls, the arc spreads over the whole rising branch. The arc reaches $E^*$ at the
# threshold
#
# $$
# \tilde\varepsilon = \frac{p(x^*)\,h'(x^*)}{d_y(x^*, h(x^*))\,h(x^*)}, \tag{5.5}
# $$
#
# where $h'$ is the slope of the hump, and $d_y$ is the slope of the death rate with respect to $y$.

# %% computes=["thesis-5.1-threshold"]
print(f"threshold {slowfast.threshold(model):.7f}")

# %% [markdown]
# Each row of the figure has one $\varepsilon$. In the first column, see $H$ grow until it dwarfs
# $G$. In the {term}`phase portraits <Phase portrait>` beside it, the green orbit starts beside
# $E_2 = (K, 0)$, as when a few predators arrive in a land full of prey. The key calls it the
# {term}`separatrix` from the axis.
#
# Now read down the last column, and watch the arc's left end $x_L$ move past $E^*$. Where the two
# are very close, a box magnifies them. In (c) and (f), $E^*$ is off the arc, and the green orbit
# winds in to it. In (i), $E^*$ is just on the arc, and a small cycle surrounds it. In (k) the cycle
# has grown to span nearly every prey density.

# %% mystnb={"figure": {"name": "thesis-figure-5-2", "caption": "**Figure 5.2.** $r = 1.75$, $K = 8$, $a = 800$, $c = 0.3$, $e = 0.004$, $\\alpha = 169.6$, $\\delta = 10^{-6}$, $m = 0.24$. The text gives $\\varepsilon = 1$ and 0.01; the values 0.7 and 0.6, one on each side of the threshold, and the limits of the zooms are chosen. $H$ includes the factor $1/\\varepsilon$. Spirals are cut short. $E_1$ has no animals."}, "image": {"alt": "As the prey gets faster, the arc swallows the equilibrium and a cycle appears. Four rows of graphs of H and G, phase portraits and zooms. The red arc lengthens, and the cycle grows."}}
rows = {1: "abc", 0.7: "def", 0.6: "ghi", 0.01: "jkl"}
titles = [
    (rf"({a}) $\varepsilon$ = {eps}", f"({b})", f"({c}) zoom") for eps, (a, b, c) in rows.items()
]
figure, axes = plot.panels([title for row in titles for title in row], aspect=0.85)
for eps, (graphs, whole, detail) in zip(rows, np.reshape(axes, (4, 3)), strict=True):
    here = model.at(eps=eps)
    plot.trace_picture(here, graphs, xlim=(0, 4.5))
    plot.portrait(here, whole, turns=1)
    plot.portrait(here, detail, xlim=(-0.03, 0.9), ylim=(0.0001, 0.0053), turns=4)
    plot.zoom(whole, detail)
    plot.name_arc(here, whole, ("", "$x_R$"))
    plot.name_equilibria(here, whole, [""], boundary=["$E_1$" * (eps == 0.01), "$E_2$"])
    plot.name_equilibria(here, detail)
    if eps in (0.7, 0.6):
        plot.inset(here, detail, (0.56, 0.57), 0.43)
    else:
        plot.name_arc(here, detail)
    for end, name in zip(gause.arc(here)[0], ("$x_L$", "$x_R$"), strict=True):
        plot.label(graphs, (end, gause.G(here, end)), name)
plot.legend(figure)

# %%
compare("thesis-5.1-threshold", "thesis-figure-5.2")

# %% [markdown]
# A search over $\varepsilon$, which the code calls `eps`, finds this one change and no other. The
# change is a {term}`Hopf bifurcation`, and lies at the threshold that (5.5) predicts. Its
# {term}`first Lyapunov coefficient` $\rho$ is negative, so the cycle is stable and starts from
# nothing. Such a {term}`bifurcation` is called {term}`supercritical`.

# %%
diagram = gause.diagram(model, "eps", (0.001, 1))
diagram

# %% [markdown]
# Read the {term}`bifurcation diagram` from right to left. The equilibrium does not move, but below
# the threshold a band opens round it, and widens all the way. The band shows how far the prey
# swings on the cycle. The right panel gives the time that one swing takes.

# %% mystnb={"figure": {"name": "thesis-slow-fast-diagram", "caption": "**Bifurcation diagram** (ours), with the parameters of Figure 5.2. A band spans a cycle from its least to its greatest $x$. The upright line marks the threshold."}, "image": {"alt": "As epsilon falls, a cycle opens at a Hopf point and grows to span nearly all prey densities, while its period falls."}}
figure, (size, period) = plot.panels(["Size", "Period"])
plot.diagram(diagram, size)
plot.diagram(diagram, period, show="period")
for e, name in zip(gause.equilibria(model)[1:], ("$E^*$", "$E_2$"), strict=True):
    plot.label(size, (0.8, e.x), name)
plot.legend(figure)

# %% [markdown]
# ## Explore
#
# Slide $\varepsilon$ downwards. The arc swallows the equilibrium, and the cycle that is born there
# sharpens into two slow creeps and two jumps. Click the plane to start an orbit of your own.

# %%
plot.explorer(diagram, {1: "Figure 5.2(b)", 0.01: "Figure 5.2(k)", 0.001: "Figure 5.3"})

# %% [markdown]
# ## Try it

# %% [markdown] tags=["exercise"]
# Can a fast prey unsettle every equilibrium? Raise $m$ to 2.8, which moves $E^*$ to the falling
# branch. Predict the answer from (5.5), and then look at the equilibrium for $\varepsilon = 1$,
# 0.01 and 0.0001.

# %% tags=["solution"]
gause.Table(
    {"ε": eps, "x": e.x, "kind": e.kind}
    for eps in (1, 0.01, 0.0001)
    for e in gause.equilibria(model.at(m=2.8, eps=eps))
    if e.positive
)

# %% [markdown] tags=["solution"]
# It cannot. On the falling branch $h'$ is negative, so (5.5) gives no positive threshold. The
# equilibrium lies on $\mathcal{C}_2$, where the prey returns of its own accord. A faster prey only
# returns sooner, and without overshooting: the {term}`focus` becomes a {term}`node`.
