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
# What if crowding can raise the predator's death rate only so far? In §4.4 the thesis gives two
# answers. With one set of parameters a stable cycle grows until it touches a saddle, and is gone.
# With another it grows and shrinks again between two Hopf points. Both accounts hold. The closed
# formula for $\rho$ needs a change of sign, but the tables have the right one.
#
# ## The model
#
# The death rate $d = m + \alpha y/(1 + y)$ rises from $m$, when predators are few, towards
# $m + \alpha$. So $G = \alpha/(1 + h)^2$ is least where the prey isocline is highest.

# %%
import gause
from gause import plot
from gause.published import compare, thesis

first, second = thesis.CAVANI_FARKAS_1, thesis.CAVANI_FARKAS_2
first

# %% [markdown]
# ## The Hopf point in closed form
#
# Proposition 4.5 writes $\rho$ as a cubic in $\alpha$ over a common denominator. With the thesis's
# coefficients $e_0, \dots, e_3$, the [general formula](general.py) (3.26) gives
#
# $$
# \rho = \frac{e_0 + e_1\alpha + e_2\alpha^2 + e_3\alpha^3}
# {16 p_0 (1 + h_0)^4 \left[\alpha^2 h_0 - p_0 q_1 (1 + h_0)^4\right]}.
# $$
#
# In (4.22) the two terms in the square bracket are the other way round.

# %%
compare("thesis-4.4-formula", "thesis-4.4-proof")

# %% [markdown]
# (thesis-table-4-11)=
# ## Table 4.11: the two parameter sets
#
# The second set comes from Duque and Lizana (the thesis's reference 15). It holds the greatest
# death rate $\delta = m + \alpha$ fixed, so $\alpha$ falls as $m$ rises.

# %%
gause.Table(
    {"figures": figures, **{k: model.params[k] for k in "rKace"}, "α": alpha}
    for figures, model, alpha in [
        ("4.9, 4.10", first, first.params["alpha"]),
        ("4.11", second, f"{second.params['delta']} − m"),
    ]
)

# %% [markdown]
# ## Figure 4.9: the arc
#
# $H$ only just clears $G$, so the arc is short. Either end could give a Hopf point, but only the
# left one does. When the predator isocline passes through the right end, the equilibrium there is a
# saddle: its trace is zero, and nothing happens.

# %% mystnb={"figure": {"name": "thesis-figure-4-9", "caption": "**Figure 4.9.** (a) $H$ and $G$. (b) The arc on the prey isocline; we add the predator isocline at $m = 0.062$. Line 1 of Table 4.11: $r = 0.28$, $K = 5$, $a = 0.55$, $c = 0.2$, $e = 0.75$, $\\alpha = 0.84$."}, "image": {"alt": "H rises a little above the falling curve G. Beside it, a parabola with a short red arc low on its rising side."}}
WHOLE = {"xlim": (-0.06, 5.2), "ylim": (-0.01, 0.85)}
figure, (left, right) = plot.panels(["(a) $H$ and $G$", "(b) The arc"])
plot.trace_picture(first, left, xlim=(0, 1.5))
plot.isocline_picture(first, right, **WHOLE)
plot.legend(figure)

# %%
compare("thesis-4.4-first-arc", "thesis-4.4-first-abscissa")

# %% [markdown]
# (thesis-table-4-9)=
# ## Table 4.9: the regimes of the first set
#
# The row marked † is a global bifurcation, which the printed table leaves out. Its saddle quantity
# is negative, so this loop attracts and a stable cycle can end in it, unlike the two loops of
# [§4.3](bazykin.py).

# %%
first_diagram = gause.diagram(first, "m", (0, 0.45))
first_diagram

# %%
compare("thesis-table-4.9")

# %% [markdown]
# As the cycle nears the saddle it spends ever longer beside it, and its period grows without bound.

# %% mystnb={"figure": {"name": "thesis-cavani-farkas-first-diagram", "caption": "**Bifurcation diagram** (ours), for line 1 of Table 4.11. A band spans a cycle from its least to its greatest $x$."}, "image": {"alt": "An S-shaped branch of equilibria. A cycle grows from its lower part until it touches the middle part, and its period shoots up there."}}
figure, (whole, detail, period) = plot.panels(["All of it", "The cycle", "Its period"], aspect=1.1)
plot.diagram(first_diagram, whole)
part = gause.diagram(first, "m", (0.04, 0.075))
plot.diagram(part, detail, ylim=(0, 1.4))
plot.diagram(part, period, show="period", ylim=(0, 200))
plot.legend(figure)

# %% [markdown]
# ## Figure 4.10: a cycle runs into a saddle
#
# From (b) to (e) the community has two possible fates, parted by the dashed green separatrices.
# Compare the zooms. In (e) the magenta separatrix comes back inside the green one and is lost to
# sight under the cycle. In (g) it comes back outside and leaves for the right equilibrium, and the
# green one now spirals out of the left equilibrium. The cycle has gone, and with it the second
# fate.

# %% mystnb={"figure": {"name": "thesis-figure-4-10", "caption": "**Figure 4.10.** Phase portraits for line 1 of Table 4.11, with the parameters of Figure 4.9. That (e) and (g) are the zooms is inferred; they leave out the isoclines, and their limits are chosen: all of (e) lies under the saddle's cross in (d). Spirals are cut after three turns, or five in the zooms."}, "image": {"alt": "Eight phase portraits: one stable state; two; a cycle round the left one; the cycle almost touching the saddle; no cycle; and one stable state again."}}
panels = {
    "(a) $m$ = 0.02": (0.02, WHOLE),
    "(b) $m$ = 0.038": (0.038, WHOLE),
    "(c) $m$ = 0.062": (0.062, WHOLE),
    "(d) $m$ = 0.066": (0.066, WHOLE),
    "(e) $m$ = 0.066, zoom": (0.066, {"xlim": (1, 1.07), "ylim": (0.483, 0.512)}),
    "(f) $m$ = 0.067": (0.067, WHOLE),
    "(g) $m$ = 0.067, zoom": (0.067, {"xlim": (0.7, 1.3), "ylim": (0.33, 0.56)}),
    "(h) $m$ = 0.12": (0.12, WHOLE),
}
figure, axes = plot.panels(list(panels), columns=2, aspect=0.62)
for ax, (m, limits) in zip(axes, panels.values(), strict=True):
    if limits is WHOLE:
        plot.portrait(first.at(m=m), ax, turns=3, **limits)
    else:
        ax.set(xlabel="prey $x$", ylabel="predator $y$", **limits)
        for layer in (plot.separatrices, plot.cycles, plot.equilibria):
            layer(first.at(m=m), ax)
plot.zoom(axes[5], axes[6])
plot.legend(figure)

# %%
compare("thesis-figure-4.10")

# %%
compare("thesis-4.4-first-global")

# %% [markdown]
# ## Explore the first set
#
# Slide $m$ upwards, and watch the cycle grow until it touches the saddle. Click the plane to start
# an orbit of your own.

# %%
shown = {0.02: "a", 0.038: "b", 0.062: "c", 0.066: "d", 0.067: "f", 0.12: "h"}
plot.explorer(first_diagram, {m: f"Figure 4.10({k})" for m, k in shown.items()})

# %% [markdown]
# (thesis-table-4-10)=
# ## Table 4.10: the regimes of the second set
#
# Here $\alpha$ moves with $m$, so the arc moves too, and the Hopf points cannot be read off one
# picture. The thesis finds the second one supercritical, and notes that its reference 15 calls it
# subcritical. The calculation bears the thesis out: $\rho$ is negative at both, and no cycle is
# found outside them.

# %%
second_diagram = gause.diagram(second, "m", (0, 2.8))
second_diagram

# %%
compare("thesis-4.4-second", "thesis-table-4.10")

# %% mystnb={"figure": {"name": "thesis-cavani-farkas-second-diagram", "caption": "**Bifurcation diagram** (ours), for line 2 of Table 4.11."}, "image": {"alt": "A bubble of stable cycles between two Hopf points, and their period, which is greatest in between."}}
figure, (whole, period) = plot.panels(["Equilibria and cycles", "The period"])
plot.diagram(second_diagram, whole)
plot.diagram(second_diagram, period, show="period")
plot.legend(figure)

# %% [markdown]
# ## Figure 4.11: an arc that moves
#
# As $m$ rises the arc lengthens, and the equilibrium slides along the prey isocline. It is just
# short of the arc in (a) and (b), on it in (c), and just beyond it in (d).

# %% mystnb={"figure": {"name": "thesis-figure-4-11", "caption": "**Figure 4.11.** Phase portraits for line 2 of Table 4.11: $r = 1$, $K = 1$, $a = 1$, $c = 0.1$, $e = 3$, $\\alpha = 2.8 - m$. That (b) is a zoom is inferred, and its limits are chosen. Spirals are cut after twelve turns, or forty in the zoom."}, "image": {"alt": "Four phase portraits: a spiral into a point left of the arc, its zoom, a stable cycle, and a spiral into a point right of the arc."}}
second_panels = {
    "(a) $m$ = 0.5": (0.5, {}),
    "(b) $m$ = 0.5, zoom": (0.5, {"xlim": (0.01, 0.07), "ylim": (0.07, 0.21), "turns": 40}),
    "(c) $m$ = 1.5": (1.5, {}),
    "(d) $m$ = 2.288": (2.288, {}),
}
figure, axes = plot.panels(list(second_panels))
for ax, (m, view) in zip(axes, second_panels.values(), strict=True):
    plot.portrait(second.at(m=m), ax, **{"turns": 12} | view)
plot.zoom(axes[0], axes[1])
plot.legend(figure)

# %%
compare("thesis-figure-4.11")

# %% [markdown]
# ## Explore the second set
#
# Here the arc moves with the slider, and the cycle lives for as long as the equilibrium is on it.

# %%
plot.explorer(
    second_diagram, {0.5: "Figure 4.11(a)", 1.5: "Figure 4.11(c)", 2.288: "Figure 4.11(d)"}
)

# %% [markdown]
# ## Try it
#
# In the first set, the predator isocline passes through the right end of the arc just before the
# second fold. Raise $\alpha$ a little, as in `gause.regimes(first.at(alpha=0.86), "m", (0, 0.45))`,
# so that the arc shortens. When does its right end become a true Hopf point, and what new loop
# comes with it?
