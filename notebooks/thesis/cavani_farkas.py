# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The Cavani-Farkas model
#
# What if crowding can raise the predator's death rate only so far? Competition then matters most
# when predators are few, and hardly changes once they are many. The thesis (§4.4) shows that such a
# community can have two futures. In one, both species are scarce, and may oscillate. In the other,
# both are plentiful and steady.
#
# This chapter follows the scarce state until its {term}`cycle <Limit cycle>` is lost. The
# calculation bears out the thesis's account. [The next chapter](cavani_farkas_arcs.py) takes the
# thesis's second example.
#
# ## The model
#
# The prey $x$ and the predator $y$ obey
#
# $$
# \begin{aligned}
# \dot x &= rx\left(1 - \frac{x}{K}\right) - \frac{axy}{c + x}, \\
# \dot y &= \left(\frac{eax}{c + x} - m - \frac{\alpha y}{1 + y}\right) y.
# \end{aligned}
# $$
#
# The prey multiplies at the rate $r$ when rare, and levels off at the {term}`carrying capacity`
# $K$. A predator eats at most $a$ prey in a unit of time, and half as many when the prey density is
# $c$. Each prey eaten yields $e$ predators. The death rate rises from $m$, for a lone predator,
# towards a ceiling of $m + \alpha$ in a crowd.
#
# The prey is steady on a parabola $y = h(x)$, its {term}`isocline`. An {term}`equilibrium` on that
# curve feels [two opposed effects](#thesis-table-4-2). The prey's safety in
# numbers, $H$, drives oscillations. The harm done by one more predator, $G$, damps them. Here
#
# $$
# G(x) = \frac{\alpha}{\bigl(1 + h(x)\bigr)^2},
# $$
#
# so the damping is strongest where the parabola is low. The part of the parabola on which $H \ge G$
# is the {term}`arc` $\mathcal{A}$, and an equilibrium inside it is unstable.

# %% tags=["parameters"]
# Change a value here, and run the chapter again. The text describes the book's own values.
r = 0.28  # line 1 of Table 4.11
K = 5
a = 0.55
c = 0.2
e = 0.75
alpha = 0.84
m = 0.062  # Figure 4.9
m_a = 0.02  # the panels of Figure 4.10, which their zooms follow
m_b = 0.038
m_c = 0.062
m_d = 0.066
m_f = 0.067
m_h = 0.12

# %% tags=["hide-input"]
import numpy as np
from matplotlib.axes import Axes

import gause
from gause import plot
from gause.published import Chapter, thesis

chapter = Chapter("thesis/cavani_farkas", globals())
compare = chapter.compare

# %% name="model"
model = gause.models.cavani_farkas(r=r, K=K, a=a, c=c, e=e, alpha=alpha, m=0)  # each panel sets m

# %% [markdown]
# (thesis-table-4-11)=
# ## Table 4.11: the two parameter sets
#
# This chapter uses line 1, the first set, and varies only $m$.

# %% tags=["hide-input"]
first, second = thesis.CAVANI_FARKAS_1, thesis.CAVANI_FARKAS_2
gause.Table(
    {"figures": figures, **{k: case.params[k] for k in "rKace"}, "α": crowding}
    for figures, case, crowding in [
        ("4.9, 4.10", first, first.params["alpha"]),
        ("4.11", second, f"{second.params['delta']} − m"),
    ]
)

# %% [markdown]
# ## Figure 4.9: the arc
#
# In (a), $H$ only just clears $G$, so the arc in (b) is short. The predator is steady on an
# isocline of its own, which crosses the parabola three times. We call these equilibria $E_1^*$,
# $E_2^*$ and $E_3^*$, from left to right. At this $m$ only $E_1^*$ is on the arc, just inside its
# left end $x_L$. The names without a star are the thesis's: $E_1$ has no animals, and $E_2$ has
# prey alone.

# %% mystnb={"figure": {"name": "thesis-figure-4-9"}} needs=["model"]
here = model.at(m=m)
second = "(b) The arc" if gause.arc(here) else "(b) The isoclines"
figure, (left, right) = plot.panels(["(a) $H$ and $G$", second])
plot.trace_picture(here, left, names=plot.Names())
plot.isocline_picture(here, right, names=plot.Names())
plot.magnify(here, right)
chapter.finish(figure, columns=5)

# %% tags=["caption"]
chapter.caption(
    r"""**Figure 4.9.** (a) $H$ and $G$. (b) The arc on the prey isocline; we add the predator
    isocline at $m = {m}$. A box magnifies an end of the arc that a marker hides. Line 1 of
    Table 4.11: $r = {r}$, $K = {K}$, $a = {a}$, $c = {c}$, $e = {e}$, $\alpha = {alpha}$.""",
    alt="""In the Cavani-Farkas model the arc is short, and lies low on the prey isocline. H
    rises a little above the falling curve G. The predator isocline crosses the parabola three
    times, once on the arc.""",
)

# %%
compare("thesis-4.4-first-arc", "thesis-4.4-first-abscissa")

# %% [markdown]
# (thesis-table-4-9)=
# ## Table 4.9: the regimes of the first set
#
# A {term}`regime` is a range of $m$ with one kind of behaviour. For a small $m$, the scarce state
# is the only *positive* equilibrium, with both species present, and it is {term}`stable`. Raising
# $m$ lowers the predator isocline, and five changes, or {term}`bifurcations <Bifurcation>`, follow.
#
# - At the first {term}`fold` the isoclines touch, and two new equilibria appear. One is the
#   plentiful state $E_3^*$. The other, $E_2^*$, is a {term}`saddle`: it draws
#   {term}`orbits <Orbit>` in along one direction and sends them out along another.
# - The scarce state $E_1^*$ enters the arc at $x_L$, and becomes unstable. This
#   {term}`Hopf bifurcation` is {term}`supercritical`: a small stable cycle grows round $E_1^*$. The
#   table shows this by a negative {term}`first Lyapunov coefficient` $\rho$.
# - The cycle touches the saddle, in a {term}`homoclinic loop`, and is gone. The isoclines cannot
#   show this, so the printed table leaves the loop out. We mark its row †.
# - At the second fold, $E_1^*$ and $E_2^*$ merge and vanish.
# - At the {term}`transcritical bifurcation`, the predator dies out.
#
# The other end of the arc, $x_R$, gives no Hopf bifurcation. The equilibrium that passes through it
# is the saddle, which is unstable on both sides.

# %%
shown = {m_a: "a", m_b: "b", m_c: "c", m_d: "d", m_f: "f", m_h: "h"}
diagram = gause.diagram(model.at(m=m), "m", (0, max(e * a, *shown)))
diagram

# %%
compare("thesis-table-4.9")

# %% [markdown]
# In this {term}`bifurcation diagram`, the shaded band shows how far the prey swings on the cycle.
# In the middle panel, watch the top of the band climb to the dotted saddle. Motion near a saddle is
# very slow, so each turn takes ever longer. The right panel shows the period growing without bound.
# This saddle draws orbits in faster than it sends them out: its {term}`saddle quantity` is
# negative. So the loop attracts, and a stable cycle can end in it. The opposite is true of the
# loops in [Bazykin's model](bazykin.py).

# %% mystnb={"figure": {"name": "thesis-cavani-farkas-first-diagram"}}
figure, (whole, *details) = plot.panels(
    ["All of it", *["The cycle", "Its period"] * bool(diagram.cycles)]
)
plot.diagram(diagram, whole, names=plot.Names(only=""))
if details:
    size, period = details
    plot.view(size, diagram.cycles, room=(0.5, 0.4), within=diagram)
    part = gause.diagram(model.at(m=m), "m", (max(size.get_xlim()[0], 0), size.get_xlim()[1]))
    plot.diagram(part, size, names=plot.Names())
    usual = np.median(np.concatenate([branch.period for branch in diagram.cycles]))
    plot.view(period, (np.array(size.get_xlim()), np.array([0, 3 * usual])), room=0)
    plot.diagram(part, period, show="period")
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**Bifurcation diagram** (ours), for line 1 of Table 4.11. A band spans a cycle from its
    least to its greatest $x$. Upright lines mark the loop and, on the right, the Hopf point
    too.""",
    alt="""An S-shaped branch of equilibria. A cycle grows from its lower part until it touches
    the middle part, and its period shoots up there.""",
)

# %% [markdown]
# ## Figure 4.10: a cycle runs into a saddle
#
# In these {term}`phase portraits <Phase portrait>`, the thin curves are
# {term}`separatrices <Separatrix>`: orbits that leave a saddle (solid, and called unstable) or run
# into it (dashed, and called stable). From (b) to (e) the community has two futures, which is
# {term}`bistability`. A tint marks the {term}`basin` of each, the starts that lead to it. The
# dashed separatrices are the border between the two. Notice how the basin of the scarce state
# narrows as $m$ rises.
#
# Now compare the zooms. One solid separatrix leaves the saddle to the left, goes round $E_1^*$, and
# comes back from below. In (e) that separatrix comes back to the left of the dashed one, and winds
# on to the cycle. In (g) it comes back to the right, and leaves for $E_3^*$. Between these two
# values of $m$ the separatrix must hit the saddle exactly, and that is the loop. The cycle has
# gone, and with it the second future.


# %% tags=["hide-input"] name="zoom"
def look_at_the_saddle(here: gause.Model, ax: Axes) -> None:
    """A view of the saddle and of the cycle's tip, or else of half the way to the scarce state."""
    found = plot.scene(here)
    for saddle in found.saddles[:1]:
        scarce = found.positive[0]
        near, room = ((saddle.x + scarce.x) / 2, (saddle.y + scarce.y) / 2), 0.6
        for cycle in found.small_cycles:
            x, y = cycle.orbit.x, cycle.orbit.y
            tip = x.argmax() if x.mean() < saddle.x else x.argmin()
            near, room = (x[tip], y[tip]), 2.5
        plot.view(ax, saddle, near, room=room, within=here)


# %% mystnb={"figure": {"name": "thesis-figure-4-10"}} needs=["model", "zoom"]
deaths = (m_a, m_b, m_c, m_d, m_d, m_f, m_f, m_h)
cases = {letter: model.at(m=value) for letter, value in zip("abcdefgh", deaths, strict=True)}
titles = [f"({k}) $m$ = {cases[k].params['m']:.7g}" + ", zoom" * (k in "eg") for k in cases]
figure, axes = plot.panels(titles, columns=2, aspect=0.6)
for ax, (letter, here) in zip(axes, cases.items(), strict=True):
    names = plot.Names() if letter == "h" else plot.Names().positive_only
    if letter in "eg":
        look_at_the_saddle(here, ax)
        plot.close_up(here, ax, turns=2, names=names)
    else:
        plot.view(ax, [(case, plot.scene(case).leaving) for case in cases.values()])
        plot.portrait(here, ax, turns=2, names=names, basins=True)
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**Figure 4.10.** Phase portraits for line 1 of Table 4.11, with the parameters of Figure
    4.9. That (e) and (g) are the zooms is inferred. They leave out the isoclines. Spirals are
    cut short.""",
    printed="""All of (e) lies under the saddle's cross in (d).""",
    alt="""A stable cycle grows until it touches a saddle, and its basin vanishes with it. Eight
    phase portraits: one stable state; two; a cycle round the left one; the cycle almost
    touching the saddle; no cycle; and one stable state again.""",
)

# %%
compare("thesis-figure-4.10", "thesis-4.4-first-global")

# %% [markdown]
# ## Explore the first set
#
# Slide $m$ upwards, and watch the cycle grow until it touches the saddle. Click the plane on each
# side of the dashed separatrix, to see the two futures.

# %%
plot.explorer(diagram, {value: f"Figure 4.10({k})" for value, k in shown.items()})

# %% [markdown]
# ## Try it

# %% [markdown] tags=["exercise"]
# The saddle passes through $x_R$ just before the second fold. A larger $\alpha$ shortens the arc,
# so that $E_1^*$ may reach $x_R$ in place of the saddle. Try $\alpha = 0.88$. What new events
# appear?

# %% tags=["solution"]
gause.bifurcations(thesis.CAVANI_FARKAS_1.at(alpha=0.88), "m", (0.04, 0.1))

# %% [markdown] tags=["solution"]
# Now $E_1^*$ leaves the arc before the fold, so there is a second Hopf bifurcation. A second loop
# comes with it. The cycle is lost in the first loop, is reborn in the second, and then shrinks on
# to $E_1^*$.
