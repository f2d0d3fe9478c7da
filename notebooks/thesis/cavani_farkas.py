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

# %%
import gause
from gause import plot
from gause.published import compare, thesis

model = thesis.CAVANI_FARKAS_1

# %% [markdown]
# (thesis-table-4-11)=
# ## Table 4.11: the two parameter sets
#
# This chapter uses line 1, the first set, and varies only $m$.

# %% tags=["hide-input"]
second = thesis.CAVANI_FARKAS_2
gause.Table(
    {"figures": figures, **{k: case.params[k] for k in "rKace"}, "α": alpha}
    for figures, case, alpha in [
        ("4.9, 4.10", model, model.params["alpha"]),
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

# %% mystnb={"figure": {"name": "thesis-figure-4-9", "caption": "**Figure 4.9.** (a) $H$ and $G$. (b) The arc on the prey isocline; we add the predator isocline at $m = 0.062$, and a box that magnifies $x_L$. Line 1 of Table 4.11: $r = 0.28$, $K = 5$, $a = 0.55$, $c = 0.2$, $e = 0.75$, $\\alpha = 0.84$."}, "image": {"alt": "In the Cavani-Farkas model the arc is short, and lies low on the prey isocline. H rises a little above the falling curve G. The predator isocline crosses the parabola three times, once on the arc."}}
figure, (left, right) = plot.panels(["(a) $H$ and $G$", "(b) The arc"])
plot.trace_picture(model, left, xlim=(0, 1.5))
for end, name in zip(gause.arc(model)[0], ("$x_L$", "$x_R$"), strict=True):
    plot.label(left, (end, gause.G(model, end)), name)
plot.isocline_picture(model, right, xlim=(-0.3, 5.3), ylim=(-0.03, 0.8))
plot.name_arc(model, right, ("", "$x_R$"))
plot.name_equilibria(model, right, boundary=["$E_1$", "$E_2$"])
plot.inset(model, right, (0.33, 0.06))
plot.legend(figure, columns=5)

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

# %% computes=["thesis-table-4.9", "thesis-4.4-first-global"]
diagram = gause.diagram(model, "m", (0, 0.45))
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

# %% mystnb={"figure": {"name": "thesis-cavani-farkas-first-diagram", "caption": "**Bifurcation diagram** (ours), for line 1 of Table 4.11. A band spans a cycle from its least to its greatest $x$. Upright lines mark the loop and, on the right, the Hopf point too."}, "image": {"alt": "An S-shaped branch of equilibria. A cycle grows from its lower part until it touches the middle part, and its period shoots up there."}}
figure, (whole, detail, period) = plot.panels(["All of it", "The cycle", "Its period"])
plot.diagram(diagram, whole)
part = gause.diagram(model, "m", (0.04, 0.075))
plot.diagram(part, detail, ylim=(0, 1.4))
plot.diagram(part, period, show="period", ylim=(0, 200))
for i, (ax, m) in enumerate([(detail, 0.055), (detail, 0.055), (whole, 0.09)], 1):
    plot.label(ax, (m, gause.equilibria(model.at(m=m))[i].x), f"$E_{i}^*$")
plot.label(whole, (0.15, model.params["K"]), "$E_2$")
plot.legend(figure)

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

# %% mystnb={"figure": {"name": "thesis-figure-4-10", "caption": "**Figure 4.10.** Phase portraits for line 1 of Table 4.11, with the parameters of Figure 4.9. That (e) and (g) are the zooms is inferred. They leave out the isoclines, and their limits are chosen: all of (e) lies under the saddle's cross in (d). Spirals are cut short."}, "image": {"alt": "A stable cycle grows until it touches a saddle, and its basin vanishes with it. Eight phase portraits: one stable state; two; a cycle round the left one; the cycle almost touching the saddle; no cycle; and one stable state again."}}
view = {"xlim": (-0.2, 5.3), "ylim": (-0.02, 0.85)}
panels = {
    "a": (0.02, None),
    "b": (0.038, None),
    "c": (0.062, None),
    "d": (0.066, None),
    "e": (0.066, {"xlim": (1, 1.07), "ylim": (0.483, 0.512)}),
    "f": (0.067, None),
    "g": (0.067, {"xlim": (0.7, 1.3), "ylim": (0.33, 0.56)}),
    "h": (0.12, None),
}
titles = [f"({k}) $m$ = {m}" + ", zoom" * bool(zoom) for k, (m, zoom) in panels.items()]
figure, axes = plot.panels(titles, columns=2, aspect=0.6)
for ax, (letter, (m, zoom)) in zip(axes, panels.items(), strict=True):
    here = model.at(m=m)
    if zoom:
        ax.set(xlabel="prey $x$", ylabel="predator $y$", **zoom)
        for cycle in gause.cycles(here):  # wide and pale, so that a separatrix shows on top of it
            band = {"color": plot.BLUE, "lw": 5, "alpha": 0.35, "zorder": 1}
            plot.orbit(cycle.orbit, ax, arrows=0, label="stable cycle, in a zoom", **band)
        plot.separatrices(here, ax, turns=2)
        plot.equilibria(here, ax)
    else:
        plot.portrait(here, ax, turns=2, **view)
    if letter in "bcde":
        plot.basins(here, ax)
    if letter == "h":
        plot.name_arc(here, ax)
    plot.name_equilibria(here, ax, boundary=["$E_1$", "$E_2$"] if letter == "h" else ())
plot.legend(figure)

# %%
compare("thesis-figure-4.10", "thesis-4.4-first-global")

# %% [markdown]
# ## Explore the first set
#
# Slide $m$ upwards, and watch the cycle grow until it touches the saddle. Click the plane on each
# side of the dashed separatrix, to see the two futures.

# %%
shown = {0.02: "a", 0.038: "b", 0.062: "c", 0.066: "d", 0.067: "f", 0.12: "h"}
plot.explorer(diagram, {m: f"Figure 4.10({k})" for m, k in shown.items()})

# %% [markdown]
# ## Try it

# %% [markdown] tags=["exercise"]
# The saddle passes through $x_R$ just before the second fold. A larger $\alpha$ shortens the arc,
# so that $E_1^*$ may reach $x_R$ in place of the saddle. Try $\alpha = 0.88$. What new events
# appear?

# %% tags=["solution"]
gause.bifurcations(model.at(alpha=0.88), "m", (0.04, 0.1))

# %% [markdown] tags=["solution"]
# Now $E_1^*$ leaves the arc before the fold, so there is a second Hopf bifurcation. A second loop
# comes with it. The cycle is lost in the first loop, is reborn in the second, and then shrinks on
# to $E_1^*$.
