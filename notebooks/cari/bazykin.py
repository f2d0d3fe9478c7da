# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Bazykin's model
#
# What does competition among predators do to a predator-prey cycle? In the paper's first example
# (§3.1 and Appendix A) it confines the cycle to a short interval of the death rate $m$. Further
# on, it gives the same two species two stable states to choose from.
#
# ## The model
#
# Each predator dies at the rate $d = m + \alpha y$, which grows with the number of predators.

# %%
import gause
from gause import plot
from gause.published import cari, compare

model = cari.BAZYKIN
model

# %% [markdown]
# ## Figure 2: the four bifurcations
#
# Raising $m$ lowers the predator isocline and leaves the prey isocline and its arc where they
# are. So the crossing slides to the right. It enters the arc at one Hopf point and leaves it at
# another; then the two curves touch, twice. Each touch is a saddle-node, or *fold*, where two
# equilibria are born or die. At both Hopf points $\rho < 0$, which means that the cycle is stable.

# %%
diagram = gause.diagram(model, "m", cari.M_RANGE)
diagram.bifurcations

# %% mystnb={"figure": {"name": "cari-figure-2", "caption": "**Figure 2.** The isoclines at the two Hopf points (1, 2) and the two saddle-nodes (3, 4), with $m$ as computed above. $r = 0.19$, $K = 5$, $a = 0.6$, $c = 0.3$, $e = 0.58$, $\\alpha = 0.43$. We enlarge (1) and (2) round the arc."}, "image": {"alt": "Four panels of isoclines. In two they cross at an end of the red arc; in two they touch."}}
values = [b.value for b in diagram.bifurcations if b.kind in ("hopf", "fold")]
close, wide = {"xlim": (0, 1), "ylim": (0, 0.35)}, {"ylim": (0, 0.62)}
figure, axes = plot.panels([f"({i}) $m$ = {m:.4f}" for i, m in enumerate(values, 1)])
for ax, m, view in zip(axes, values, (close, close, wide, wide), strict=True):
    plot.isocline_picture(model.at(m=m), ax, palette=plot.CARI, **view)
plot.legend(figure)

# %%
compare("cari-3.1-arc", "cari-3.1-hopf", "cari-3.1-fold")

# %% [markdown]
# ## The regimes in one picture
#
# The paper lists the regimes in words. The diagram shows them together: a bubble of stable cycles
# between the Hopf points, an S between the saddle-nodes, and the point at which the predator can
# no longer live on its prey.

# %% mystnb={"figure": {"name": "cari-bazykin-diagram", "caption": "**Bifurcation diagram** (ours), with the parameters of Figure 2. A band spans a cycle from its least to its greatest $x$."}, "image": {"alt": "Prey density against m: a small bubble of cycles, then an S-shaped branch that rises to K."}}
figure, (whole, detail) = plot.panels(["All of it", "The cycles"])
plot.diagram(diagram, whole)
plot.diagram(diagram, detail, xlim=(0.06, 0.135), ylim=(0, 1))
plot.zoom(whole, detail)
plot.legend(figure)

# %%
diagram

# %%
compare("cari-3.1-regime")

# %% [markdown]
# ## Figure 4: reading stability off the isoclines
#
# No eigenvalue is needed. In (2) the crossing is on the arc, so it is unstable. In (3) the prey
# isocline rises faster at the middle crossing, so that one is a saddle. All the others
# are stable, and two of them lie where the prey isocline rises. With a constant death rate
# that could not happen.

# %% mystnb={"figure": {"name": "cari-figure-4", "caption": "**Figure 4.** The isoclines in four regimes, with the parameters and the views of Figure 2."}, "image": {"alt": "Four panels of isoclines, which cross left of the arc, on it, three times, and far to its right."}}
values = (0.04, 0.089, 0.119, 0.22)
figure, axes = plot.panels([f"({i}) $m$ = {m}" for i, m in enumerate(values, 1)])
for ax, m, view in zip(axes, values, (close, close, wide, wide), strict=True):
    plot.isocline_picture(model.at(m=m), ax, palette=plot.CARI, **view)
plot.legend(figure)

# %%
compare("cari-figure-4")

# %% [markdown]
# ## Figure 5: what the orbits do
#
# In (2) orbits wind on to a small cycle. In (3) the dashed stable separatrices of the saddle part
# the plane: a community that starts on one side settles with few prey, and on the other with
# five times as many.

# %% mystnb={"figure": {"name": "cari-figure-5", "caption": "**Figure 5.** Phase portraits, with the parameters of Figure 2. The limits of the panels and the starts of the grey orbits in (4) are chosen."}, "image": {"alt": "Four phase portraits: a stable focus, a stable cycle, two stable states parted by a saddle, and one stable state."}}
views = {
    0.04: {"xlim": (0, 0.7), "ylim": (0, 0.35)},
    0.089: {"xlim": (0, 1.1), "ylim": (0, 0.4)},
    0.119: {"ylim": (0, 0.62)},
    0.221: {"ylim": (0, 0.62), "starts": [(2.5, 0.6), (0.3, 0.1)]},
}
figure, axes = plot.panels([f"({i}) $m$ = {m}" for i, m in enumerate(views, 1)])
for ax, (m, view) in zip(axes, views.items(), strict=True):
    plot.portrait(model.at(m=m), ax, palette=plot.CARI, turns=7, **view)
plot.legend(figure)

# %%
compare("cari-figure-5")

# %% [markdown]
# ## Explore
#
# Click the plane to start an orbit, and step through the regimes with the arrows beside $m$. With
# two stable states, start an orbit on each side of the dashed separatrix.

# %%
plot.explorer(diagram, {m: f"Figure 5({i})" for i, m in enumerate(views, 1)}, palette=plot.CARI)

# %% [markdown]
# ## Try it
#
# The cycles here are small because the arc is short. Raise $\alpha$ a little at a time with
# `gause.arc(model.at(alpha=0.435))`. At what value does the arc vanish, and what has become of the
# two Hopf points by then?
