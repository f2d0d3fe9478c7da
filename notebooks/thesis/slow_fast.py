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
# What happens when the prey lives much faster than its predator? The equilibria stay where they
# are, but one on a rising branch of the prey isocline loses its stability. The cycle that
# replaces it turns into four strokes, two slow and two fast, which can be drawn without following
# any orbit (thesis §5.1).
#
# ## The model
#
# A small $\varepsilon$ is the ratio of the two speeds:
#
# $$
# \varepsilon \dot x = g(x) - y\,p(x), \qquad \dot y = [q(x) - d(x, y)]\,y. \tag{5.1}
# $$
#
# The main example (5.6) is the [variable-territory model](territory.py), with line 1 of Table 4.14
# and $m = 0.24$.

# %%
import numpy as np
from matplotlib.axes import Axes

import gause
from gause import plot, slowfast
from gause.published import compare, thesis

model = thesis.SLOW_FAST_TERRITORY
model

# %% [markdown]
# ## Figure 5.1: where the prey settles
#
# On the prey's own time scale $y$ is frozen, and the orbit runs sideways: to the right below the
# prey isocline, to the left above it. It stops on $\mathcal{C}_1$, the $y$ axis above $h(0)$, or on
# $\mathcal{C}_2$, the falling branch. Only then does the predator's slow drift show. This is
# Tikhonov's theorem, which the thesis recalls in its Appendix B.

# %% mystnb={"figure": {"name": "thesis-figure-5-1", "caption": "**Figure 5.1.** The attracting parts of the slow curve, and their basins: blue for $\\mathcal{C}_1$, red for $\\mathcal{C}_2$. The original is a sketch; this is the Rosenzweig-MacArthur model with the chosen values $r = 0.2$, $K = 5$, $a = 0.6$, $c = 0.8$."}, "image": {"alt": "A hump-shaped isocline. Arrows in a blue region above and left of it point to the y axis; arrows in a red region point to its falling branch."}}
sketch, x = thesis.RMA.at(c=0.8), np.arange(561) / 100
h = gause.prey_isocline(sketch, x)
summit, divide = np.nanargmax(h), np.fmax.accumulate(h)
figure, (ax,) = plot.panels()
ax.fill_between(x, divide, 0.75, color="lightblue", alpha=0.5, lw=0)
ax.fill_between(x, divide, color="salmon", alpha=0.25, lw=0)
ax.plot([0, 0], [h[0], 0.75], "k", lw=2.5, label="attracting")
ax.plot(x[summit:], h[summit:], "k", lw=2.5)
ax.text(0.08, 0.56, r"$\mathcal{C}_1$", size=12)
ax.text(4.15, 0.35, r"$\mathcal{C}_2$", size=12)
ax.plot([0, *x[:summit]], [0, *h[:summit]], "k--", lw=1, label="repelling")
X, Y = np.meshgrid([0.4, 1.5, 2.6, 3.7, 5.1], [0.1, 0.28, 0.46, 0.66])
way = np.sign(sketch.rhs(X, Y)[0])
ax.quiver(X, Y, way, 0 * way, pivot="middle", color="grey", width=0.003, scale=18)
ax.set(xlim=(-0.05, 5.6), ylim=(0, 0.75), xlabel="prey $x$", ylabel="predator $y$")
plot.legend(figure)

# %%
compare("thesis-5.1-slow", "thesis-appendix-b")

# %% [markdown]
# ## Figure 5.2: the arc grows
#
# A faster prey divides $H$ by $\varepsilon$ and leaves $G$ alone. So the arc on which $H \geq G$
# spreads over the whole rising branch, and swallows the equilibrium at
#
# $$
# \tilde\varepsilon = \frac{p(x^*)\,h'(x^*)}{d_y(x^*, h(x^*))\,h(x^*)}. \tag{5.5}
# $$

# %%
print(f"threshold {slowfast.threshold(model):.7f}")

# %% mystnb={"figure": {"name": "thesis-figure-5-2", "caption": "**Figure 5.2.** $r = 1.75$, $K = 8$, $a = 800$, $c = 0.3$, $e = 0.004$, $\\alpha = 169.6$, $\\delta = 10^{-6}$, $m = 0.24$. The text gives $\\varepsilon = 1$ and 0.01; the values 0.7 and 0.6, one on each side of the threshold, and the limits of the zooms are chosen. $H$ includes the factor $1/\\varepsilon$."}, "image": {"alt": "Four rows of graphs of H and G, phase portraits and zooms. The red arc lengthens until it covers the equilibrium, and a cycle appears and grows."}}
rows = {1: "abc", 0.7: "def", 0.6: "ghi", 0.01: "jkl"}
titles = [
    (rf"({a}) $\varepsilon$ = {eps}", f"({b})", f"({c}) zoom") for eps, (a, b, c) in rows.items()
]
figure, axes = plot.panels([title for row in titles for title in row], aspect=0.85)
for eps, (graphs, whole, detail) in zip(rows, np.reshape(axes, (4, 3)), strict=True):
    plot.trace_picture(model.at(eps=eps), graphs, xlim=(0, 4.5))
    plot.portrait(model.at(eps=eps), whole, turns=4)
    plot.portrait(model.at(eps=eps), detail, xlim=(-0.02, 0.8), ylim=(0, 0.004), turns=9)
    plot.zoom(whole, detail)
plot.legend(figure)

# %%
compare("thesis-5.1-threshold", "thesis-figure-5.2")

# %% [markdown]
# The diagram shows every $\varepsilon$ at once.

# %%
diagram = gause.diagram(model, "eps", (0.001, 1))
diagram

# %% mystnb={"figure": {"name": "thesis-slow-fast-diagram", "caption": "**Bifurcation diagram** (ours), with the parameters of Figure 5.2. A band spans a cycle from its least to its greatest $x$."}, "image": {"alt": "As epsilon falls, a cycle opens at a Hopf point and grows to span nearly all prey densities, while its period falls."}}
figure, (size, period) = plot.panels(["Size", "Period"])
plot.diagram(diagram, size)
plot.diagram(diagram, period, show="period")
plot.legend(figure)

# %% [markdown]
# ## Figure 5.3: the singular cycle
#
# From $M_1$ the orbit jumps to $\mathcal{C}_2$ at $M_2$ and climbs to the summit $M_3$. There the
# prey collapses, to $M_4 = (0, y_{in})$, and the predator starves its way down the axis.
#
# It does not leave the axis at $h(0)$, where the prey starts to grow again. By then the prey is so
# rare that it needs time to recover. It has regained what it lost at the height $y_{out}$ for which
#
# $$
# \int_{y_{out}}^{y_{in}} \frac{\tilde F(0, y)}{\tilde G(0, y)\,y}\,dy = 0, \tag{5.7}
# $$
#
# where $\tilde F$ and $\tilde G$ are the two growth rates per head. From $M_5 = (0, y_{out})$ a
# last jump leads to $M_6$. The four corners below are $M_3$ to $M_6$.

# %%
singular = slowfast.singular_cycle(model)
singular

# %%
LIMIT = {"color": "darkorange", "lw": 3.5, "alpha": 0.45, "label": "singular cycle", "arrows": 0}


def strokes(ax: Axes, corners: tuple) -> None:
    """Arrowheads halfway along the two jumps, and halfway down the axis."""
    (x3, top), _, (_, bottom), (x6, _) = corners
    ax.plot([x3 / 2 - 0.1, x3 / 2 + 0.1], [top] * 2, "k<", ms=4, zorder=8)
    ax.plot([x6 / 2 - 0.1, x6 / 2 + 0.1], [bottom] * 2, "k>", ms=4, zorder=8)
    ax.plot(0, (top + bottom) / 2, "kv", ms=4, zorder=8)


# %% mystnb={"figure": {"name": "thesis-figure-5-3", "caption": "**Figure 5.3.** The parameters of Figure 5.2, with $\\varepsilon = 0.001$. Double arrows mark fast motion and single ones slow motion. The start $M_1 = (2, 0.001)$ is chosen, and the logarithmic panel is ours."}, "image": {"alt": "An orbit jumps right to the falling branch, climbs it, jumps left to the axis, slides down and jumps right again. A logarithmic panel shows it leaving the axis well below the isocline."}}
fast, start = model.at(eps=0.001), (2, 0.001)
path = gause.orbit(fast, start, 1)
landing = next((path.x[i], path.y[i]) for i in np.flatnonzero(np.diff(path.x) < 0))
figure, axes = plot.panels(["The orbit", "With a logarithmic $y$"], aspect=0.95)
axes[1].set_yscale("log")
for ax, ylim in zip(axes, [(-0.0004, 0.0058), (9e-5, 0.009)], strict=True):
    plot.isocline_picture(fast, ax, xlim=(-0.9, 9), ylim=ylim)
    plot.orbit(singular.orbit, ax, **LIMIT)
    plot.cycles(fast, ax)
    plot.orbit(path, ax, arrows=0)
    strokes(ax, singular.corners)
    ax.plot([4.4, 4.6], [start[1]] * 2, "k>", ms=4)
    ax.plot(7, gause.prey_isocline(fast, 7), "k^", ms=4, zorder=8)
    for i, point in enumerate([start, landing, *singular.corners], 1):
        offset = (-15, -3) if i in (1, 4, 5) else (-6, -13) if i == 3 else (4, 2)
        ax.annotate(f"$M_{i}$", point, offset, textcoords="offset points", fontsize=9)
plot.legend(figure)

# %%
compare("thesis-figure-5.3", "thesis-5.1-exit")

# %% [markdown]
# ## Real cycles converge to it
#
# Convergence is slow. At the summit the prey's motion is not yet fast, so the predator overshoots,
# by an amount that shrinks like $\varepsilon^{2/3}$. The last row is the singular cycle.

# %%
epsilons = np.geomspace(0.1, 1e-4, 7)
cycles = [gause.cycles(model.at(eps=eps))[0] for eps in epsilons]
sizes = np.array([(c.orbit.y.max(), c.orbit.y.min(), c.period) for c in [*cycles, singular]])
names = ("ε", "greatest y", "least y", "period")
lines = np.column_stack([[*epsilons, 0], sizes])[[0, 2, 4, 6, 7]].tolist()
gause.Table((dict(zip(names, line, strict=True)) for line in lines), digits=5)

# %% mystnb={"figure": {"name": "thesis-slow-fast-convergence", "caption": "**Convergence** (ours), with the parameters of Figure 5.2. The errors are relative to the singular cycle."}, "image": {"alt": "Three cycles close in on the singular cycle. Their errors fall along lines of slope near two thirds on logarithmic axes."}}
figure, (shapes, errors) = plot.panels(["Cycles", "Errors"])
for eps, cycle, shade in zip(epsilons[::2], cycles[::2], ("0.7", "0.4", "0"), strict=False):
    shapes.plot(cycle.orbit.x, cycle.orbit.y, c=shade, lw=1, label=rf"$\varepsilon$ = {eps:g}")
plot.orbit(singular.orbit, shapes, **LIMIT)
shapes.set(xlabel="prey $x$", ylabel="predator $y$")
for gap, marker, name in zip(abs(sizes[:-1] / sizes[-1] - 1).T, "^vo", names[1:], strict=True):
    errors.loglog(epsilons, gap, marker=marker, ms=4, lw=1, label=name)
errors.loglog(epsilons, 8 * epsilons ** (2 / 3), "k:", label="slope 2/3")
errors.set(xlabel=r"$\varepsilon$", ylabel="relative error")
plot.legend(figure)

# %% [markdown]
# None of these cycles comes as near the axis as $\delta$, so their death rate is far from
# $d(0, y)$. Relation (5.7) holds all the same: near the axis $\tilde G$ is close to
# $-\alpha y/(\delta + x)$, and a factor that depends on $x$ alone does not move $y_{out}$.
#
# ## Explore
#
# Slide $\varepsilon$ downwards: the arc swallows the equilibrium, and the cycle that is born there
# sharpens into four strokes. Click the plane to start an orbit of your own.

# %%
plot.explorer(diagram, {1: "Figure 5.2(b)", 0.01: "Figure 5.2(k)", 0.001: "Figure 5.3"})

# %% [markdown]
# ## Figure 5.4: a constant death rate
#
# In the Rosenzweig-MacArthur model $G = 0$, so the arc covers the rising branch for every
# $\varepsilon$ and there is no threshold. The cycle only changes its shape.
#
# The second panel shows what the first hides. Along the axis the prey falls to a density that no
# real population could come back from, and that is too small for double precision. The library
# follows its logarithm.

# %% mystnb={"figure": {"name": "thesis-figure-5-4", "caption": "**Figure 5.4.** $r = 0.2$, $K = 5$, $a = 0.6$, $c = 0.3$, $e = 0.6$, $m = 0.31$, $\\varepsilon = 0.001$. The second panel is ours."}, "image": {"alt": "A relaxation cycle that lies on the singular cycle, and the logarithm of its prey density, which plunges and recovers."}}
rma = thesis.RMA.at(eps=0.001)
(relaxation,), limit = gause.cycles(rma), slowfast.singular_cycle(rma)
figure, (plane, depth) = plot.panels(["The cycle", "How rare the prey becomes"])
plot.portrait(rma, plane, xlim=(-0.15, 5.3), ylim=(-0.02, 0.55), turns=1)
plot.orbit(limit.orbit, plane, **LIMIT)
strokes(plane, limit.corners)
depth.plot(relaxation.orbit.y, relaxation.orbit.log_x / np.log(10), c="#1f5fbf")
depth.set(xlabel="predator $y$", ylabel=r"$\log_{10} x$")
plot.legend(figure)

# %%
print(f"period {relaxation.period:.2f}, against {limit.period:.2f} for the singular cycle")
print(f"least log10 x = {relaxation.orbit.log_x.min() / np.log(10):.1f}")
compare("thesis-figure-5.4")

# %% [markdown]
# ## Figure 5.5: ratio dependence
#
# In the Arditi-Ginzburg model (5.10) the response is $p = ax/(cy + x)$. We write $a$ for the
# thesis's $a_1$, and read its factor $N$ as $x$. The prey isocline now starts at the origin.

# %%
ratio = thesis.SLOW_FAST_AG
compare("thesis-5.1-ratio")

# %% [markdown]
# The threshold is back, and a cycle is born at it. But the $y$ axis now attracts all the way down
# to the origin, so the prey never recovers there. There is no singular cycle: for a small
# $\varepsilon$, both species die out.
#
# At the printed $\varepsilon = 0.62$ the orbit is still closing in, very slowly, on a stable
# equilibrium. Panel (b′) has a value that gives the cycle described.

# %% mystnb={"figure": {"name": "thesis-figure-5-5", "caption": "**Figure 5.5.** $r = 0.6$, $K = 5$, $a = 0.36$, $c = 0.5$, $e = 0.84$, $m = 0.1$. Panels (a), (b) and (c) have the printed $\\varepsilon$; that of (b′) and the start in (c) are chosen."}, "image": {"alt": "Four phase portraits: a stable focus, a slowly closing spiral, a stable cycle, and orbits that end at the origin."}}
values = {"a": 1, "b": 0.62, "b′": 0.57, "c": 0.001}
figure, axes = plot.panels([rf"({k}) $\varepsilon$ = {eps}" for k, eps in values.items()])
for ax, eps in zip(axes, values.values(), strict=True):
    starts = [(1.2, 2.5)] if eps < 0.1 else []
    plot.portrait(ratio.at(eps=eps), ax, starts=starts, xlim=(-0.1, 5.3), ylim=(-0.1, 6.5), turns=8)
plot.legend(figure)

# %%
compare("thesis-figure-5.5")

# %% [markdown]
# ## How the cycle ends
#
# The thesis's conclusion contrasts the three models. Only the Arditi-Ginzburg one loses its cycle
# as $\varepsilon$ falls, and the thesis offers a guess at how. The calculation finds another global
# bifurcation, marked †, which has [a chapter of its own](../beyond/ratio_dependence.py).

# %%
ratio_diagram = gause.diagram(ratio, "eps", (0.001, 1))
ratio_diagram

# %% mystnb={"figure": {"name": "thesis-slow-fast-comparison", "caption": "**Bifurcation diagrams** (ours), with the parameters of Figures 5.4 and 5.5."}, "image": {"alt": "With a constant death rate a cycle exists for every epsilon. With ratio dependence it exists only between a heteroclinic loop and a Hopf point."}}
figure, (left, right) = plot.panels(["Rosenzweig-MacArthur", "Arditi-Ginzburg"])
plot.diagram(gause.diagram(rma, "eps", (0.001, 1)), left)
plot.diagram(ratio_diagram, right)
plot.legend(figure)

# %%
compare("thesis-conclusion-territory", "thesis-conclusion-ratio")

# %% [markdown]
# ## Try it
#
# A sigmoid response gives the prey a refuge. Ask `slowfast.singular_cycle` for the corners of
# `gause.models.holling_3(r=1, K=10, a=1, c=1, e=1, m=0.85)`. Why is none of them on the axis, and
# what takes the place of (5.7)?
