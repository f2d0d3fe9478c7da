# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The paradox of enrichment
#
# Does a richer environment help the prey? In the Rosenzweig-MacArthur model it does not: a larger
# carrying capacity $K$ feeds only the predator, and then sets both oscillating. The thesis (§5.2)
# shows two models in which both species gain and the equilibrium stays stable.
#
# ## The models
#
# All three have logistic growth, so raising $K$ swells the prey isocline. None of their predator
# isoclines depends on $K$, so the equilibrium slides along that curve, and its shape decides what
# happens. It is upright in the first model, rising and concave in the second, and a ray from the
# origin in the third.

# %%
import gause
from gause import plot
from gause.published import compare, thesis

rma, territory, ratio = thesis.ENRICHED_RMA, thesis.ENRICHED_TERRITORY, thesis.ENRICHED_AG


def enriched(model: gause.Model, capacities: tuple[float, ...], **view: object) -> None:
    """One portrait for each K, all on the same scale."""
    figure, axes = plot.panels([f"$K$ = {K}" for K in capacities])
    for ax, K in zip(axes, capacities, strict=True):
        plot.portrait(model.at(K=K), ax, **view)
    plot.legend(figure)


def response(diagram: gause.Diagram) -> None:
    """Prey and predator against K."""
    figure, (prey, predator) = plot.panels(["Prey", "Predator"])
    plot.diagram(diagram, prey)
    plot.diagram(diagram, predator, show="y")
    plot.legend(figure)


# %% [markdown]
# ## Figure 5.6: the paradox
#
# From $K = 5$ to 6 the equilibrium moves straight up. By 7.5 the summit of the prey isocline has
# passed it, and it has given way to a cycle.

# %% mystnb={"figure": {"name": "thesis-figure-5-6", "caption": "**Figure 5.6.** The Rosenzweig-MacArthur model with $r = 4.97$, $a = 0.6$, $c = 0.3$, $e = 0.6$, $m = 0.33$."}, "image": {"alt": "Three phase portraits. The equilibrium rises along an upright line, and in the last a large cycle surrounds it."}}
enriched(rma, (5, 6, 7.5), xlim=(-0.15, 8), ylim=(-0.3, 19), turns=2)

# %%
compare("thesis-figure-5.6")

# %% [markdown]
# The cycle does not grow gently. The predator is so slow here that the cycle all but touches the
# axes as soon as it is born.

# %%
rma_diagram = gause.diagram(rma, "K", (2, 10))
rma_diagram

# %% mystnb={"figure": {"name": "thesis-enrichment-rma-diagram", "caption": "**Bifurcation diagram** (ours), with the parameters of Figure 5.6. A band spans a cycle from its least to its greatest density."}, "image": {"alt": "The prey stays level and the predator rises with K, until a Hopf point at which a cycle of full size appears at once."}}
response(rma_diagram)

# %% [markdown]
# ## Figure 5.7: variable territory
#
# The predator isocline leans to the right, so the equilibrium moves right as well as up, and away
# from the arc.

# %% mystnb={"figure": {"name": "thesis-figure-5-7", "caption": "**Figure 5.7.** The variable-territory model with $r = 4.97$, $a = 3.564$, $c = 0.2$, $e = 0.2525$, $\\alpha = 40$, $\\delta = 80$, $m = 0.3$. The values of $K$ are chosen; the first is that of line 2 of Table 4.14."}, "image": {"alt": "Three phase portraits. A stable equilibrium moves right and slightly up along a concave curve, away from the red arc."}}
enriched(territory, (2.485, 5, 7.5), xlim=(-0.15, 8), ylim=(-0.05, 3))

# %%
compare("thesis-figure-5.7")

# %% [markdown]
# The diagram adds the poorer environments. There the paradox does appear, but it passes: enrichment
# first unsettles the equilibrium, and then steadies it for good. The last cycles vanish in the
# global bifurcation marked †.

# %%
territory_diagram = gause.diagram(territory, "K", (0.05, 4))
territory_diagram

# %% mystnb={"figure": {"name": "thesis-enrichment-territory-diagram", "caption": "**Bifurcation diagram** (ours), with the parameters of Figure 5.7."}, "image": {"alt": "Both densities rise with K. A bubble of cycles interrupts the stable branch at small K."}}
response(territory_diagram)

# %% [markdown]
# ## Figure 5.8: ratio dependence
#
# In the Arditi-Ginzburg model, $x/K$ and $y/K$ obey equations with no $K$ in them. So the three
# panels are one picture at three sizes, both densities are proportional to $K$, and $K$ can
# never change the equilibrium's stability.

# %% mystnb={"figure": {"name": "thesis-figure-5-8", "caption": "**Figure 5.8.** The Arditi-Ginzburg model with $r = 0.6$, $a = 0.36$, $c = 0.5$, $e = 0.84$, $m = 0.2$. The values of $K$ are chosen."}, "image": {"alt": "Three phase portraits of the same shape and growing size, with a stable equilibrium on a ray from the origin."}}
enriched(ratio, (5, 7.5, 10), xlim=(-0.2, 10.6), ylim=(-0.2, 10))

# %%
compare("thesis-figure-5.8")

# %% mystnb={"figure": {"name": "thesis-enrichment-ratio-diagram", "caption": "**Bifurcation diagram** (ours), with the parameters of Figure 5.8. It has no bifurcation and no cycle."}, "image": {"alt": "Prey and predator both rise in proportion to K."}}
response(gause.diagram(ratio, "K", (1, 10)))

# %% [markdown]
# ## Try it
#
# Raise $\alpha$ in `gause.regimes(territory.at(alpha=42), "K", (0.2, 4))` until the bubble of
# cycles is gone. The thesis leaves open when that happens, and
# [a later chapter](../beyond/enrichment.py) gives a formula against which to check your value.
