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

# %% tags=["parameters"]
# Change a value here, and run the chapter again. The text describes the book's own values.
r = 4.97  # Figure 5.6: Rosenzweig and MacArthur's model
a = 0.6
c = 0.3
e = 0.6
m = 0.33
K_1 = 5
K_2 = 6
K_3 = 7.5
K_range = (2, 10)  # of its bifurcation diagram
r_territory = 4.97  # Figure 5.7: variable territory
a_territory = 3.564
c_territory = 0.2
e_territory = 0.2525
alpha = 40
delta = 80
m_territory = 0.3
K_1_territory = 2.485
K_2_territory = 5
K_3_territory = 7.5
K_range_territory = (0.05, 4)
r_ratio = 0.6  # Figure 5.8: Arditi and Ginzburg's model
a_ratio = 0.36
c_ratio = 0.5
e_ratio = 0.84
m_ratio = 0.2
K_1_ratio = 5
K_2_ratio = 7.5
K_3_ratio = 10
K_range_ratio = (1, 10)

# %% tags=["hide-input"]
import gause
from gause import plot
from gause.published import Chapter, thesis

chapter = Chapter("thesis/enrichment", globals())
compare = chapter.compare


# %% tags=["hide-input"] name="pictures"
def enriched(
    model: gause.Model, *capacities: float, turns: int = 5, left_end: str = "$x_L$"
) -> None:
    """One portrait for each K, all on the same scale."""
    cases = [model.at(K=K) for K in capacities]
    figure, axes = plot.panels([f"$K$ = {K:.7g}" for K in capacities])
    plot.view(axes, cases)
    for ax, here in zip(axes, cases, strict=True):
        once = ax is axes[1]
        names = plot.Names(origin="$E_1$" * once, arc=(left_end * once, "$x_R$"))
        plot.portrait(here, ax, turns=turns, names=names, basins=True)
    chapter.finish(figure)


def response(diagram: gause.Diagram) -> None:
    """Prey and predator against K."""
    figure, (prey, predator) = plot.panels(["Prey", "Predator"], aspect=0.65)
    plot.diagram(diagram, prey, names=plot.Names())
    plot.diagram(diagram, predator, show="y", names=plot.Names())
    chapter.finish(figure)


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

# %% mystnb={"figure": {"name": "thesis-figure-5-6"}} needs=["pictures"]
rma = gause.models.rosenzweig_macarthur(r=r, K=K_1, a=a, c=c, e=e, m=m)
enriched(rma, K_1, K_2, K_3, turns=2)

# %% tags=["caption"]
chapter.caption(
    """**Figure 5.6.** The Rosenzweig-MacArthur model with $r = {r}$, $a = {a}$, $c = {c}$,
    $e = {e}$, $m = {m}$. $E_1$ has no animals.""",
    alt="""A richer land feeds only the predator, and then sets both species oscillating. In
    three phase portraits the equilibrium rises along an upright line, and in the last a large
    cycle surrounds it.""",
)

# %%
compare("thesis-figure-5.6")

# %% [markdown]
# Now let $K$ vary. In a poor land the predator cannot live at all. At a
# {term}`transcritical bifurcation` the predator gains a foothold, and there is a *positive*
# equilibrium, with both species. The cycle is born later, at a {term}`Hopf bifurcation`. The table
# gives the {term}`first Lyapunov coefficient` $\rho$ there. A negative $\rho$ means that the new
# cycle is {term}`stable`, and the {term}`bifurcation` is then called {term}`supercritical`.

# %%
rma_diagram = gause.diagram(rma, "K", K_range)
rma_diagram

# %% [markdown]
# Look at the level line in the left {term}`bifurcation diagram`: once the predator is there, the
# prey gains nothing. The dotted line shows the density that the prey would reach alone. The shaded
# band shows how far each species swings on the cycle, and it opens almost at once to its full size.
# The predator is so much slower than its prey here that the cycle is one of
# [booms and crashes](relaxation.py).

# %% mystnb={"figure": {"name": "thesis-enrichment-rma-diagram"}}
response(rma_diagram)

# %% tags=["caption"]
chapter.caption(
    """**Bifurcation diagram** (ours), with the parameters of Figure 5.6. A band spans a cycle
    from its least to its greatest density.""",
    alt="""The prey stays level and the predator rises with K, until a Hopf point at which a
    cycle of full size appears at once.""",
)

# %% [markdown]
# ## Figure 5.7: variable territory
#
# When predators crowd each other, more of them need more prey. Their isocline leans to the right,
# so $E^*$ moves right as well as up, and both species gain. The equilibrium also keeps ahead of the
# arc's end $x_R$, and so stays stable.

# %% mystnb={"figure": {"name": "thesis-figure-5-7"}} needs=["pictures"]
rates = {"r": r_territory, "a": a_territory, "c": c_territory, "e": e_territory, "m": m_territory}
territory = gause.models.variable_territory(**rates, K=K_1_territory, alpha=alpha, delta=delta)
enriched(territory, K_1_territory, K_2_territory, K_3_territory)

# %% tags=["caption"]
chapter.caption(
    r"""**Figure 5.7.** The variable-territory model with $r = {r_territory}$,
    $a = {a_territory}$, $c = {c_territory}$, $e = {e_territory}$, $\alpha = {alpha}$,
    $\delta = {delta}$, $m = {m_territory}$.""",
    printed="""The values of $K$ are chosen; the first is that of line 2 of Table 4.14.""",
    alt="""When predators crowd each other, both species gain from a richer land. In three phase
    portraits a stable equilibrium moves right and slightly up along a concave curve, away from
    the red arc.""",
)

# %%
compare("thesis-figure-5.7")

# %% [markdown]
# Those three lands are all fairly rich. In poorer ones the paradox does appear, but it passes.
# Enrichment first unsettles the equilibrium, and then steadies it again. The second Hopf
# bifurcation is {term}`subcritical`: $\rho$ is positive, and the cycle born there is unstable. The
# last oscillations end when the stable cycle meets that unstable one, in a {term}`fold of cycles`,
# marked †.

# %%
territory_diagram = gause.diagram(territory, "K", K_range_territory)
territory_diagram

# %% [markdown]
# The cycles form a closed bubble. To the right of the bubble, both densities rise with $K$.

# %% mystnb={"figure": {"name": "thesis-enrichment-territory-diagram"}}
response(territory_diagram)

# %% tags=["caption"]
chapter.caption(
    """**Bifurcation diagram** (ours), with the parameters of Figure 5.7. The upright line marks
    the fold of cycles.""",
    alt="""Both densities rise with K. A bubble of cycles interrupts the stable branch at small
    K.""",
)

# %% [markdown]
# ## Figure 5.8: ratio dependence
#
# In the Arditi-Ginzburg model, what a predator eats depends only on the number of prey for each
# predator. This is {term}`ratio dependence`. The predator is steady at one such ratio, so its
# isocline is a ray from the origin.
#
# Double $K$, $x$ and $y$ together, and every rate per head stays the same. So the three panels are
# one picture at three sizes, and $K$ can never change the stability of $E^*$.

# %% mystnb={"figure": {"name": "thesis-figure-5-8"}} needs=["pictures"]
rates = {"r": r_ratio, "a": a_ratio, "c": c_ratio, "e": e_ratio, "m": m_ratio}
ratio = gause.models.arditi_ginzburg(**rates, K=K_1_ratio)
enriched(ratio, K_1_ratio, K_2_ratio, K_3_ratio, left_end="")

# %% tags=["caption"]
chapter.caption(
    """**Figure 5.8.** The Arditi-Ginzburg model with $r = {r_ratio}$, $a = {a_ratio}$,
    $c = {c_ratio}$, $e = {e_ratio}$, $m = {m_ratio}$. The values of $K$ are chosen. The arc's
    left end $x_L$ is at $E_1$.""",
    alt="""With ratio dependence, a richer land only magnifies the picture. Three phase
    portraits have the same shape and a growing size, with a stable equilibrium on a ray from
    the origin.""",
)

# %%
compare("thesis-figure-5.8")

# %% [markdown]
# The solid lines are straight: both densities are proportional to $K$.

# %% mystnb={"figure": {"name": "thesis-enrichment-ratio-diagram"}}
response(gause.diagram(ratio, "K", K_range_ratio))

# %% tags=["caption"]
chapter.caption(
    """**Bifurcation diagram** (ours), with the parameters of Figure 5.8.""",
    printed="""It has no bifurcation and no cycle.""",
    alt="""Prey and predator both rise in proportion to K.""",
)

# %% [markdown]
# ## Try it

# %% [markdown] tags=["exercise"]
# Stronger crowding should shrink the bubble of cycles in the variable-territory model. Raise
# $\alpha$ from 40, and ask `gause.bifurcations` for the Hopf points in $K$. At about which $\alpha$
# is the bubble gone?


# %% tags=["solution"]
def hopf_points(alpha: float) -> list[float]:
    found = gause.bifurcations(thesis.ENRICHED_TERRITORY.at(alpha=alpha), "K", (0.2, 4))
    return [b.value for b in found if b.kind == "hopf"]


gause.Table(
    {"α": alpha, "Hopf points in K": hopf_points(alpha) or "none"} for alpha in (43, 45, 46)
)

# %% [markdown] tags=["solution"]
# The two Hopf points close in on each other, and are gone somewhere between $\alpha = 45$ and 46.
# The thesis leaves the general condition open, and [a later chapter](../beyond/enrichment.py) gives
# a formula for this value.
