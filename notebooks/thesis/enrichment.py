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
# Does a richer land help the animals that graze it? In Rosenzweig and MacArthur's model it does
# not. The extra food goes entirely to the predator. Still more food sets both species swinging so
# wildly that either may die out. This is the {term}`paradox of enrichment`.
#
# The thesis (§5.2) shows that the paradox belongs to that model, and not to predation as such. The
# thesis gives two models in which both species gain and the community stays steady. In both, the
# predators get in each other's way.
#
# ## The models
#
# In all three models the prey $x$ and the predator $y$ obey
#
# $$
# \begin{aligned}
# \dot x &= rx\left(1 - \frac{x}{K}\right) - p\,y, \\
# \dot y &= (e\,p - d)\,y.
# \end{aligned}
# $$
#
# The prey multiplies at the rate $r$ when rare, and levels off at the {term}`carrying capacity`
# $K$. To enrich the land is to raise $K$. One predator eats at the rate $p$ and dies at the rate
# $d$, and each prey eaten yields $e$ predators.
#
# | Model | $p$ | $d$ |
# |---|---|---|
# | [Rosenzweig-MacArthur](rosenzweig_macarthur.py) | $\dfrac{ax}{c + x}$ | $m$ |
# | [Variable territory](territory.py) | $\dfrac{ax}{c + x}$ | $m + \dfrac{\alpha y}{\delta + x}$ |
# | Arditi-Ginzburg | $\dfrac{ax}{cy + x}$ | $m$ |
#
# Here $a$ is the most that a predator can eat, and $c$ sets how many prey it needs to eat half of
# that. A lone predator dies at the rate $m$. Crowding, of strength $\alpha$, adds to this rate, and
# $\delta$ sets how many prey it takes to ease the crowding.
#
# Each species is steady on a curve, its {term}`isocline`, and the two curves cross at the
# {term}`equilibrium` $E^*$. Raising $K$ swells the prey's isocline. The predator's isocline does
# not move, because the predator's equation has no $K$ in it. So $E^*$ slides along the predator
# isocline, and the shape of that curve decides who gains.

# %%
import gause
from gause import plot
from gause.published import compare, thesis

rma, territory, ratio = thesis.ENRICHED_RMA, thesis.ENRICHED_TERRITORY, thesis.ENRICHED_AG


# %% tags=["hide-input"]
def enriched(model: gause.Model, capacities: tuple[float, ...], **view: object) -> None:
    """One portrait for each K, all on the same scale."""
    figure, axes = plot.panels([f"$K$ = {K}" for K in capacities])
    for ax, K in zip(axes, capacities, strict=True):
        plot.portrait(model.at(K=K), ax, **view)
        once = ax is axes[1]  # with ratio dependence, x_L is at the origin
        plot.name_arc(model.at(K=K), ax, ("$x_L$" * (once and model is not ratio), "$x_R$"))
        plot.name_equilibria(model.at(K=K), ax, boundary=["$E_1$" * once, "$E_2$"])
        ax.label_outer()
    plot.legend(figure)


def response(diagram: gause.Diagram) -> None:
    """Prey and predator against K."""
    figure, (prey, predator) = plot.panels(["Prey", "Predator"], aspect=0.65)
    plot.diagram(diagram, prey)
    plot.diagram(diagram, predator, show="y")
    K = 0.85 * diagram.regimes[-1].high
    for e, name in zip(
        gause.equilibria(diagram.model.at(K=K))[1:], ("$E^*$", "$E_2$"), strict=True
    ):
        plot.label(prey, (K, e.x), name)
        plot.label(predator, (K, e.y), name)
    plot.legend(figure)


# %% [markdown]
# ## Figure 5.6: the paradox
#
# With a constant death rate, the predator is steady at just one prey density, so its isocline is
# upright. Compare the first two {term}`phase portraits <Phase portrait>`. From $K = 5$ to 6, $E^*$
# moves straight up: there are more predators, and no more prey.
#
# Meanwhile the top of the prey isocline moves to the right. The rising side, from $x_L$ to $x_R$,
# is the {term}`arc`, on which an equilibrium is unstable. By $K = 7.5$ the arc has reached $E^*$,
# and the {term}`populations <Population>` swing round a {term}`limit cycle`. The green
# {term}`orbit` starts beside $E_2 = (K, 0)$, as when a few predators arrive in a land full of prey.
# The key calls it the {term}`separatrix` from the axis.

# %% mystnb={"figure": {"name": "thesis-figure-5-6", "caption": "**Figure 5.6.** The Rosenzweig-MacArthur model with $r = 4.97$, $a = 0.6$, $c = 0.3$, $e = 0.6$, $m = 0.33$. $E_1$ has no animals."}, "image": {"alt": "A richer land feeds only the predator, and then sets both species oscillating. In three phase portraits the equilibrium rises along an upright line, and in the last a large cycle surrounds it."}}
enriched(rma, (5, 6, 7.5), xlim=(-0.3, 8), ylim=(-0.5, 19), turns=2)

# %%
compare("thesis-figure-5.6")

# %% [markdown]
# Now let $K$ vary. In a poor land the predator cannot live at all. At a
# {term}`transcritical bifurcation` the predator gains a foothold, and there is a *positive*
# equilibrium, with both species. The cycle is born later, at a {term}`Hopf bifurcation`. The table
# gives the {term}`first Lyapunov coefficient` $\rho$ there. A negative $\rho$ means that the new
# cycle is {term}`stable`, and the {term}`bifurcation` is then called {term}`supercritical`.

# %%
rma_diagram = gause.diagram(rma, "K", (2, 10))
rma_diagram

# %% [markdown]
# Look at the level line in the left {term}`bifurcation diagram`: once the predator is there, the
# prey gains nothing. The dotted line shows the density that the prey would reach alone. The shaded
# band shows how far each species swings on the cycle, and it opens almost at once to its full size.
# The predator is so much slower than its prey here that the cycle is one of
# [booms and crashes](relaxation.py).

# %% mystnb={"figure": {"name": "thesis-enrichment-rma-diagram", "caption": "**Bifurcation diagram** (ours), with the parameters of Figure 5.6. A band spans a cycle from its least to its greatest density."}, "image": {"alt": "The prey stays level and the predator rises with K, until a Hopf point at which a cycle of full size appears at once."}}
response(rma_diagram)

# %% [markdown]
# ## Figure 5.7: variable territory
#
# When predators crowd each other, more of them need more prey. Their isocline leans to the right,
# so $E^*$ moves right as well as up, and both species gain. The equilibrium also keeps ahead of the
# arc's end $x_R$, and so stays stable.

# %% mystnb={"figure": {"name": "thesis-figure-5-7", "caption": "**Figure 5.7.** The variable-territory model with $r = 4.97$, $a = 3.564$, $c = 0.2$, $e = 0.2525$, $\\alpha = 40$, $\\delta = 80$, $m = 0.3$. The values of $K$ are chosen; the first is that of line 2 of Table 4.14."}, "image": {"alt": "When predators crowd each other, both species gain from a richer land. In three phase portraits a stable equilibrium moves right and slightly up along a concave curve, away from the red arc."}}
enriched(territory, (2.485, 5, 7.5), xlim=(-0.3, 8), ylim=(-0.08, 3))

# %%
compare("thesis-figure-5.7")

# %% [markdown]
# Those three lands are all fairly rich. In poorer ones the paradox does appear, but it passes.
# Enrichment first unsettles the equilibrium, and then steadies it again. The second Hopf
# bifurcation is {term}`subcritical`: $\rho$ is positive, and the cycle born there is unstable. The
# last oscillations end when the stable cycle meets that unstable one, in a {term}`fold of cycles`,
# marked †.

# %%
territory_diagram = gause.diagram(territory, "K", (0.05, 4))
territory_diagram

# %% [markdown]
# The cycles form a closed bubble. To the right of the bubble, both densities rise with $K$.

# %% mystnb={"figure": {"name": "thesis-enrichment-territory-diagram", "caption": "**Bifurcation diagram** (ours), with the parameters of Figure 5.7. The upright line marks the fold of cycles."}, "image": {"alt": "Both densities rise with K. A bubble of cycles interrupts the stable branch at small K."}}
response(territory_diagram)

# %% [markdown]
# ## Figure 5.8: ratio dependence
#
# In the Arditi-Ginzburg model, what a predator eats depends only on the number of prey for each
# predator. This is {term}`ratio dependence`. The predator is steady at one such ratio, so its
# isocline is a ray from the origin.
#
# Double $K$, $x$ and $y$ together, and every rate per head stays the same. So the three panels are
# one picture at three sizes, and $K$ can never change the stability of $E^*$.

# %% mystnb={"figure": {"name": "thesis-figure-5-8", "caption": "**Figure 5.8.** The Arditi-Ginzburg model with $r = 0.6$, $a = 0.36$, $c = 0.5$, $e = 0.84$, $m = 0.2$. The values of $K$ are chosen. The arc's left end $x_L$ is at $E_1$."}, "image": {"alt": "With ratio dependence, a richer land only magnifies the picture. Three phase portraits have the same shape and a growing size, with a stable equilibrium on a ray from the origin."}}
enriched(ratio, (5, 7.5, 10), xlim=(-0.4, 10.6), ylim=(-0.3, 10))

# %%
compare("thesis-figure-5.8")

# %% [markdown]
# The solid lines are straight: both densities are proportional to $K$.

# %% mystnb={"figure": {"name": "thesis-enrichment-ratio-diagram", "caption": "**Bifurcation diagram** (ours), with the parameters of Figure 5.8. It has no bifurcation and no cycle."}, "image": {"alt": "Prey and predator both rise in proportion to K."}}
response(gause.diagram(ratio, "K", (1, 10)))

# %% [markdown]
# ## Try it

# %% [markdown] tags=["exercise"]
# Stronger crowding should shrink the bubble of cycles in the variable-territory model. Raise
# $\alpha$ from 40, and ask `gause.bifurcations` for the Hopf points in $K$. At about which $\alpha$
# is the bubble gone?


# %% tags=["solution"]
def hopf_points(alpha: float) -> list[float]:
    found = gause.bifurcations(territory.at(alpha=alpha), "K", (0.2, 4))
    return [b.value for b in found if b.kind == "hopf"]


gause.Table(
    {"α": alpha, "Hopf points in K": hopf_points(alpha) or "none"} for alpha in (43, 45, 46)
)

# %% [markdown] tags=["solution"]
# The two Hopf points close in on each other, and are gone somewhere between $\alpha = 45$ and 46.
# The thesis leaves the general condition open, and [a later chapter](../beyond/enrichment.py) gives
# a formula for this value.
