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
# What if predators crowd each other most when prey are scarce? In the paper's second example
# (§3.2 and Appendix B) there is then never more than one positive equilibrium. It is stable at low
# and at high death rates, and between them the two species cycle.
#
# ## The model
#
# A predator needs a larger territory when there is less to eat, so competition is divided by the
# prey density: $d = m + \alpha y/(\delta + x)$.

# %%
import gause
from gause import plot
from gause.published import cari, compare

model = cari.VARIABLE_TERRITORY
model

# %% [markdown]
# ## Figure 3: the two Hopf points
#
# The predator isocline is now almost a straight line, too steep to touch the parabola. As $m$
# rises it slides to the right, and its crossing passes first one end of the arc, then the other.

# %%
diagram = gause.diagram(model, "m", cari.M_RANGE)
diagram.bifurcations

# %% mystnb={"figure": {"name": "cari-figure-3", "caption": "**Figure 3.** The isoclines at the two Hopf points, with $m$ as computed above. $r = 0.19$, $K = 5$, $a = 0.6$, $c = 0.3$, $e = 0.58$, $\\alpha = 0.27$, $\\delta = 0.25$."}, "image": {"alt": "Two panels of isoclines, which cross at the left end of the red arc and at its right end."}}
values = [b.value for b in diagram.bifurcations if b.kind == "hopf"]
figure, axes = plot.panels([f"({i}) $m$ = {m:.4f}" for i, m in enumerate(values, 1)])
for ax, m in zip(axes, values, strict=True):
    plot.isocline_picture(model.at(m=m), ax, ylim=(0, 0.62), palette=plot.CARI)
plot.legend(figure)

# %%
compare("cari-3.2-arc", "cari-3.2-hopf")

# %% [markdown]
# ## The regimes in one picture
#
# Both Hopf points have $\rho < 0$, so the cycle grows out of one and shrinks into the other.

# %% mystnb={"figure": {"name": "cari-territory-diagram", "caption": "**Bifurcation diagram** (ours), with the parameters of Figure 3. The band spans the cycle from its least to its greatest $x$."}, "image": {"alt": "Prey density against m: one rising branch of equilibria with a bubble of stable cycles in its middle."}}
figure, (ax,) = plot.panels()
plot.diagram(diagram, ax)
plot.legend(figure)

# %%
diagram

# %%
compare("cari-3.2-regime")

# %% [markdown]
# ## Figure 6: before, on and beyond the arc
#
# Panel (2) is meant to show the crossing on the arc. At the printed $m = 0.089$ it has not yet got
# there, so we add the panel at $m = 0.2$, where the crossing has the abscissa that the paper gives.

# %% mystnb={"figure": {"name": "cari-figure-6", "caption": "**Figure 6.** The isoclines, with the parameters of Figure 3. The value $m = 0.2$ is inferred from the abscissa in the caption of Figure 7."}, "image": {"alt": "Four panels of isoclines. They cross left of the arc in the first two, on it in the third, and right of it in the last."}}
titles = {
    0.04: "(1) $m$ = 0.04",
    0.089: "(2) $m$ = 0.089, as printed",
    0.2: "(2) $m$ = 0.2, as described",
    0.24: "(3) $m$ = 0.24",
}
figure, axes = plot.panels(list(titles.values()))
for ax, m in zip(axes, titles, strict=True):
    plot.isocline_picture(model.at(m=m), ax, ylim=(0, 0.62), palette=plot.CARI)
plot.legend(figure)

# %%
compare("cari-figure-6")

# %% [markdown]
# ## Figure 7: what the orbits do
#
# The solid green orbit is a few predators let loose among plentiful prey. They boom, eat the
# prey down, starve, and then spiral in: to the equilibrium, or at $m = 0.2$ to a cycle.

# %% mystnb={"figure": {"name": "cari-figure-7", "caption": "**Figure 7.** Phase portraits, with the parameters of Figure 3 and the values of $m$ of Figure 6. The orbit shown is our choice."}, "image": {"alt": "Four phase portraits. An orbit from the carrying capacity spirals into a stable focus in three of them, and on to a stable cycle at m = 0.2."}}
figure, axes = plot.panels(list(titles.values()))
for ax, m in zip(axes, titles, strict=True):
    plot.portrait(model.at(m=m), ax, palette=plot.CARI, turns=7)
plot.legend(figure)

# %%
compare("cari-figure-7")

# %% [markdown]
# ## Explore
#
# Click the plane to start an orbit, and slide $m$ upwards. The cycle lives for as long as the
# crossing is on the red arc.

# %%
shown = {0.04: "(1)", 0.089: "(2) as printed", 0.2: "(2) as described", 0.24: "(3)"}
plot.explorer(diagram, {m: f"Figure 7{panel}" for m, panel in shown.items()}, palette=plot.CARI)

# %% [markdown]
# ## Try it
#
# When $\delta$ is much larger than the prey density, this is Bazykin's model with $\alpha/\delta$
# for $\alpha$. Keep $\alpha/\delta = 0.43$ and raise $\delta$. How large must it be before
# `gause.bifurcations` finds the two saddle-nodes of [the last chapter](bazykin.py)?
