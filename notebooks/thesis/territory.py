# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The variable-territory model
#
# What if predators crowd each other less when prey are plentiful? A predator needs a territory
# large enough to feed it. Where prey abound, a small territory will do, and the land has room for
# more predators. Where prey are scarce, the predators get in each other's way.
#
# Such crowding steadies the community just where it is most at risk, when prey are few. In the
# thesis's first example (§4.5), oscillations are confined to a middle range of the death rate, and
# come and go gently. The calculation agrees throughout. [The next chapter](territory_fold.py) takes
# the second example.
#
# ## The model
#
# The prey $x$ and the predator $y$ obey
#
# $$
# \begin{aligned}
# \dot x &= rx\left(1 - \frac{x}{K}\right) - \frac{axy}{c + x}, \\
# \dot y &= \left(\frac{eax}{c + x} - m - \frac{\alpha y}{\delta + x}\right) y.
# \end{aligned}
# $$
#
# The prey multiplies at the rate $r$ when rare, and levels off at the {term}`carrying capacity`
# $K$. A predator eats at most $a$ prey in a unit of time, and half as many when the prey density is
# $c$. Each prey eaten yields $e$ predators. A lone predator dies at the rate $m$. The last term is
# crowding, with the strength $\alpha$. Crowding grows with the number of predators for each prey,
# and the constant $\delta$ keeps it finite when there are no prey.
#
# The prey is steady on a parabola, its {term}`isocline`. An {term}`equilibrium` on that curve feels
# [two opposed effects](#thesis-table-4-2). The prey's safety in numbers, $H$, drives oscillations.
# The harm done by one more predator damps them. Here that harm is $G = \alpha/(\delta + x)$. The
# part of the parabola on which $H \ge G$ is the {term}`arc` $\mathcal{A}$, and an equilibrium
# inside it is unstable.

# %% tags=["parameters"]
# Change a value here, and run the chapter again. The text describes the book's own values.
r = 1.75  # line 1 of Table 4.14
K = 8
a = 800
c = 0.3
e = 0.004
alpha = 169.6
delta = 1e-6
m = 2.4  # Figure 4.12
m_a = 0.7  # the panels of Figure 4.13; (b) is a zoom of (a)
m_c = 2.4
m_d = 2.8

# %% tags=["hide-input"]
import numpy as np

import gause
from gause import plot
from gause.published import Chapter, thesis

chapter = Chapter("thesis/territory", globals())
compare = chapter.compare

# %% name="model"
# Each panel sets its own m.
model = gause.models.variable_territory(r=r, K=K, a=a, c=c, e=e, alpha=alpha, delta=delta, m=0)

# %% [markdown]
# (thesis-table-4-14)=
# ## Table 4.14: the two parameter sets
#
# This chapter uses line 1, the first set. The set comes from Strohm and Tyson (the thesis's
# reference 60), with a tiny $\delta$ in place of their zero. Each predator eats a great many prey,
# so predators are about a thousand times rarer than prey.

# %% tags=["hide-input"]
gause.Table(
    {"figures": figures, **{k: v[k] for k in "rKace"}, "α": v["alpha"], "δ": v["delta"]}
    for figures, v in [
        ("4.12, 4.13", thesis.TERRITORY_1.params),
        ("4.14", thesis.TERRITORY_2.params),
    ]
)

# %% [markdown]
# ## Figure 4.12: the arc
#
# In (a), $G$ is huge where prey are scarce, and $H$ does not overtake it until $x_L$. So in (b) the
# foot of the parabola is off the arc, and an equilibrium there is {term}`stable`. With a constant
# death rate, such an equilibrium would be unstable. The predator is steady on an isocline of its
# own, which crosses the parabola once. That crossing, $E^*$, is the *positive* equilibrium, with
# both species. The other two equilibria are $E_1$, with no animals, and $E_2$, with prey alone.

# %% mystnb={"figure": {"name": "thesis-figure-4-12"}} needs=["model"]
here = model.at(m=m)
second = "(b) The arc" if gause.arc(here) else "(b) The isoclines"
figure, (left, right) = plot.panels(["(a) $H$ and $G$", second])
plot.trace_picture(here, left, names=plot.Names())
plot.isocline_picture(here, right, names=plot.Names())
plot.magnify(here, right)
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    r"""**Figure 4.12.** (a) $H$ and $G$. (b) The arc on the prey isocline; we add the predator
    isocline at $m = {m}$. Line 1 of Table 4.14: $r = {r}$, $K = {K}$, $a = {a}$, $c = {c}$,
    $e = {e}$, $\alpha = {alpha}$, $\delta = {delta}$.""",
    alt="""With variable territories the arc leaves out the foot of the prey isocline. G falls
    steeply, and H lies above it over a long interval. Beside it, a parabola with a red arc on
    most of its rising side.""",
)

# %%
compare("thesis-4.5-first-arc")

# %% [markdown]
# (thesis-table-4-12)=
# ## Table 4.12: the regimes of the first set
#
# A predator that dies faster needs more prey, so raising $m$ slides $E^*$ to the right along the
# parabola. It enters the arc at $x_L$ and leaves it at $x_R$. Each passage is a
# {term}`Hopf bifurcation`, a change of stability at which a {term}`limit cycle` is born or dies.
# Both are {term}`supercritical`, which means that the cycle is stable and starts from nothing. The
# table of {term}`regimes <Regime>` shows this by a negative {term}`first Lyapunov coefficient`
# $\rho$. At last $E^*$ reaches $E_2$, in a {term}`transcritical bifurcation`, and the predator dies
# out.

# %%
diagram = gause.diagram(model.at(m=m), "m", (0, max(e * a, m_a, m_c, m_d)))
diagram

# %%
compare("thesis-table-4.12")

# %% [markdown]
# In the {term}`bifurcation diagram` on the left, the band shows how far the prey swings. The band
# opens at one Hopf point and closes at the other. On the right is the time that one swing takes.

# %% mystnb={"figure": {"name": "thesis-territory-first-diagram"}}
figure, (whole, *period) = plot.panels(
    ["Equilibria and cycles", "The period"] if diagram.cycles else ["Equilibria"]
)
plot.diagram(diagram, whole, names=plot.Names())
for ax in period:
    plot.diagram(diagram, ax, show="period")
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**Bifurcation diagram** (ours), for line 1 of Table 4.14. A band spans a cycle from its
    least to its greatest $x$. Upright lines mark the bifurcations.""",
    alt="""A bubble of stable cycles between two Hopf points, and their period, which mostly
    grows with m.""",
)

# %% [markdown]
# ## Figure 4.13: before, on and after the arc
#
# In these {term}`phase portraits <Phase portrait>`, the green {term}`orbit` starts beside $E_2$, as
# when a few predators arrive in a land full of prey. The key calls it the {term}`separatrix` from
# the axis. The predators boom, the prey crashes, and then the predators starve. What happens next
# depends on where $E^*$ is. In (a) and its zoom (b), $E^*$ is just short of $x_L$, and the swings
# slowly die away. In (c), $E^*$ is on the arc, and the swings go on for ever. In (d), $E^*$ is
# beyond $x_R$, and they die away again.


# %% tags=["hide-input"] name="log-view"
def after_the_boom(here: gause.Model) -> list[tuple[np.ndarray, np.ndarray]]:
    """The green orbit from its top onwards. Its start is too low for a logarithmic scale."""
    paths = (s.orbit for s in plot.scene(here).leaving)
    return [(path.x[path.y.argmax() :], path.y[path.y.argmax() :]) for path in paths]


# %% mystnb={"figure": {"name": "thesis-figure-4-13"}} needs=["model", "log-view"]
low, middle, high = (model.at(m=value) for value in (m_a, m_c, m_d))
titles = [f"({k}) $m$ = {value:.7g}" for k, value in zip("abcd", (m_a, m_a, m_c, m_d), strict=True)]
titles[1] += ", zoom"
figure, (first, zoom, third, last) = plot.panels(titles)
found = plot.scene(low)
first.set(xscale="log", yscale="log")
plot.view(first, low, found.positive, found.arc, after_the_boom(low), (K / 100, r * c / a))
plot.view(zoom, found.positive, found.small_cycles, least=(1.6, 1.2), within=low)
plot.view([third, last], middle, high)
plot.portrait(low, first, turns=4, names=plot.Names(arc=("", "$x_R$")))
plot.portrait(low, zoom, turns=14, names=plot.Names())
plot.portrait(middle, third, turns=2, names=plot.Names(origin=""), basins=True)
plot.portrait(high, last, turns=5, names=plot.Names(), basins=True)
plot.zoom(first, zoom)
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**Figure 4.13.** Phase portraits for line 1 of Table 4.14, with the parameters of Figure
    4.12. That (b) is a zoom is inferred. Panel (a) has logarithmic scales, so that the foot of
    the parabola can be seen. Spirals are cut short.""",
    alt="""A cycle exists while the equilibrium is on the arc, and not before or after. Four
    phase portraits: a spiral into a point left of the arc, its zoom, a stable cycle, and a
    spiral into a point right of the arc.""",
)

# %%
compare("thesis-figure-4.13")

# %% [markdown]
# ## Explore the first set
#
# Slide $m$ upwards. The cycle is born as the equilibrium enters the arc, and dies as it leaves.
# Click the plane to start an orbit of your own.

# %%
plot.explorer(diagram, {m_a: "Figure 4.13(a)", m_c: "Figure 4.13(c)", m_d: "Figure 4.13(d)"})

# %% [markdown]
# ## The Hopf point in closed form
#
# The coefficient $\rho$ in Table 4.12 tells which kind of cycle a Hopf point makes: a stable one if
# $\rho < 0$. Proposition 4.6 writes out the [general formula](general.py) (3.26) for this death
# rate. At a Hopf point with the prey density $\tilde x$, the result is (4.24):
#
# $$
# \begin{aligned}
# \rho &= \frac{f_0 + f_1\alpha + f_2\alpha^2 + f_3\alpha^3}{16 (\delta + \tilde x)^2 p_0 D}, \\
# D &= \alpha h_0 (\alpha - p_0) - p_0 q_1 (\delta + \tilde x)^2.
# \end{aligned}
# $$
#
# Here $p$ is the rate at which a predator eats, $q$ is the rate at which it breeds, and $y = h(x)$
# is the prey isocline. A subscript on these three counts derivatives at $\tilde x$. Open the
# comparison below to see the coefficients $f_0$ to $f_3$ written out. The formula holds for
# arbitrary functions, and so does each step of its proof.

# %%
compare("thesis-4.5-formula", "thesis-4.5-proof")

# %% [markdown]
# ## Try it

# %% [markdown] tags=["exercise"]
# Stronger crowding raises $G$, and shortens the arc from both ends. How large must $\alpha$ be for
# the arc to vanish? What then becomes of the cycle?

# %% [markdown] tags=["solution"]
# $G$ is proportional to $\alpha$, and $H$ does not depend on it. So the arc vanishes when $\alpha$
# has been multiplied by the greatest value of $H/G$.

# %% tags=["solution"]
x = np.linspace(0.01, 4, 400)
critical = thesis.TERRITORY_1.params["alpha"] * max(
    gause.H(thesis.TERRITORY_1, x) / gause.G(thesis.TERRITORY_1, x)
)
print(f"the arc vanishes at α = {critical:.1f}")
gause.regimes(thesis.TERRITORY_1.at(alpha=1.01 * critical), "m", (0, 3.5))

# %% [markdown] tags=["solution"]
# Just above that value there is no Hopf point and no cycle. The equilibrium is stable for as long
# as the predator survives.
