# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Slow change and sudden shocks
#
# A community can be changed in two ways. Its land may slowly grow richer, or a sudden blow may kill
# some of its members. This chapter tries both on [Examples 6–11](two_states.py) of [Ivanov and
# Dimitrova](../../book/sources.md). Either can bring a change that does not undo itself.
#
# ## The model
#
# For prey $x$ and predators $y$,
#
# $$
# \begin{aligned}
# \dot x &= rx\left(1 - \frac{x}{K}\right) - \frac{axy}{b + x}, \\
# \dot y &= \bigl(\mathcal E(x) - \eta x\bigr)\,y.
# \end{aligned}
# $$
#
# The prey multiply at the rate $r = 3$, up to the {term}`carrying capacity` $K$. A predator eats at
# most $a = 12$ prey in a unit of time, and half as many at the density $b = 6$. Its gain
# $\mathcal E$ from that food rises in two steps, and the prey kill it at the rate $\eta x$, with
# $\eta = 1.375$.
#
# There are up to four positive {term}`equilibria <Equilibrium>`, $E_1$ to $E_4$, in order of their
# prey. Of these, $E_2$ and $E_4$ are {term}`saddles <Saddle>`. At $E_K = (K, 0)$ the predator is
# lost.

# %% tags=["hide-input"]
import numpy as np
from matplotlib.axes import Axes

import gause
from gause import plot
from gause.published import compare, ivanov

# %%
model = ivanov.EXAMPLE_6

# %%
diagram = gause.diagram(model, "K", (1, 10.5))

# %% [markdown]
# ## Examples 6–11 in one diagram
#
# The six examples are six stops along one road, and a {term}`bifurcation diagram` shows the whole
# road. In the upper panel the equilibria appear one by one. Each keeps its density of prey, so its
# branch is level. The slanting line is $E_K$.
#
# All the {term}`cycles <Limit cycle>` live in a short stretch near the end, which the lower panel
# enlarges. Look for the tiny bubble on $E_1$, just right of Example 8, and for the large band that
# ends on $E_4$.

# %% mystnb={"figure": {"name": "ivanov-diagram", "caption": "**Bifurcation diagram** (ours) for Examples 6–11, with the other parameters of Figure 12. A band spans a cycle from its least to its greatest $x$."}, "image": {"alt": "Examples 6 to 11 are six stops on one road, along which the land grows richer. Prey density against K: four level branches, a tiny bubble of cycles on the lowest, and a large band of cycles that ends on the highest."}}
figure, (whole, detail) = plot.panels(["All of it", "The cycles"], columns=1, aspect=0.42)
plot.diagram(diagram, whole, ylim=(0.6, 4.2))
plot.diagram(diagram, detail, xlim=(8.2, 10.1), ylim=(0.8, 3.6))
for ax, numbers in ((whole, (6, 7)), (detail, (8, 9, 10, 11))):
    places = [getattr(ivanov, f"EXAMPLE_{n}").params["K"] for n in numbers]
    ax.secondary_xaxis("top").set_xticks(places, [f"Example {n}" for n in numbers], size=8)
plot.zoom(whole, detail)
for ax, K in ((whole, 6), (detail, 8.7)):
    for i, point in enumerate(gause.equilibria(model.at(K=K))[1:5], 1):
        plot.label(ax, (K, point.x), f"$E_{i}$")
plot.legend(figure)

# %% [markdown]
# Each equilibrium is born in a {term}`transcritical bifurcation`. A cycle is born or dies at a
# {term}`Hopf point <Hopf bifurcation>`, at a {term}`fold of cycles`, or in a
# {term}`homoclinic loop`, where it touches a saddle. At the two
# {term}`heteroclinic connections <Heteroclinic connection>`, only the shapes of the
# {term}`basins <Basin>` change.

# %% [markdown] fold="Every regime, with its values of $K$"
# Each {term}`regime` lists its equilibria in order, from $E_1$ to $E_4$. A dagger marks an event
# that cannot be seen from the equilibria alone. A loop attracts if its {term}`saddle quantity` is
# negative.

# %% fold="Every regime, with its values of $K$"
diagram

# %% [markdown]
# ## Between Examples 9 and 10
#
# The paper steps from Example 9, where $E_3$ is {term}`stable`, to Example 10, where a large cycle
# is. One might expect that cycle to grow out of $E_3$. In fact the model passes four
# {term}`bifurcations <Bifurcation>` on the way.
#
# 1. A stable and an unstable cycle are born together, round all of $E_1$, $E_2$ and $E_3$.
# 2. The unstable cycle shrinks on to the saddle $E_2$, and is gone.
# 3. An unstable cycle comes back out of that saddle, now round $E_3$ alone.
# 4. That cycle closes in on $E_3$, which loses its stability in a {term}`subcritical` Hopf
#    bifurcation.
#
# The two panels show the plane after steps 1 and 3. In each the dashed cycle is the edge of the
# basin of $E_3$, the starts that lead there. See how that basin shrinks, until the least nudge is
# enough to start large swings.

# %% mystnb={"figure": {"name": "ivanov-between", "caption": "**Between Examples 9 and 10** (ours): the basin of $E_3$ shrinks. The other parameters are those of Example 6."}, "image": {"alt": "The basin of a stable state shrinks inside an unstable cycle as the land grows richer. Two portraits with a large stable cycle. The basin inside it is bounded by an unstable cycle round three equilibria, then by one round the third alone."}}
values, names = (9.09, 9.24), ["$E_1$", "$E_2$", "$E_3$", "$E_4$"]
figure, axes = plot.panels([f"$K$ = {K}" for K in values])
for ax, K in zip(axes, values, strict=True):
    case = model.at(K=K)
    ax.set(xlim=(0.98, 2.38), ylim=(1.28, 1.88), xlabel="prey $x$", ylabel="predator $y$")
    inner, _ = plot.cycles(case, ax)
    ax.axvspan(*ax.get_xlim(), color=plot.TINTS[3], label="basin of the stable cycle")
    ax.fill(inner.orbit.x, inner.orbit.y, color=plot.TINTS[1], label="basin of $E_3$")
    plot.equilibria(case, ax)
    plot.name_equilibria(case, ax, names)
plot.legend(figure)

# %% [markdown]
# The paper adds that the stages of Examples 6–11 also occur with only three positive equilibria.
# With its own values, $E_4$ appears long before the first Hopf point. So we make the [steps of the
# birth and death rates](#ivanov-figure-7) taller. Births now level off at $\beta = 15.5$. Deaths
# start from $D_2 = 14$, and fall until the intake is $\theta_2 = 8.4$. With these rates we find
# every stage.

# %%
compare("ivanov-three")

# %% [markdown]
# ## Figures 17 and 18: a shock that lasts
#
# Here is what a basin means to an ecologist. At the time $t_P$, cull some of the predators. If
# there were one stable state, the community would recover. With {term}`bistability`, the cull may
# push it into another basin, and there it stays.


# %%
def culled(
    model: gause.Model, start: tuple, when: float, until: float, survivors: float
) -> np.ndarray:
    """The times, prey and predators, if only a share of the predators outlive the time `when`."""
    before = gause.orbit(model, start, when)
    after = gause.orbit(model, (before.x[-1], survivors * before.y[-1]), until - when)
    return np.hstack([[before.t, before.x, before.y], [when + after.t, after.x, after.y]])


from_rest = culled(model, (1.1, 1.1), when=15, until=35, survivors=0.6)
from_cycle = culled(model.at(K=8.34), (1.22, 1.54), when=50, until=200, survivors=0.95)

# %% [markdown]
# Compare the levels before and after the dotted line. The community had settled at $E_1$. After the
# cull it settles at $E_3$, with more prey and fewer predators, although nothing in the model has
# changed.


# %% mystnb={"figure": {"name": "ivanov-figure-17", "caption": "**Figure 17.** From $E_1$ to $E_3$ in Example 6. Chosen: the start $(1.1, 1.1)$, and a cull of 40% of the predators at $t_P = 15$."}, "image": {"alt": "One cull moves the community from one stable state to the other, for good. Both densities settle, jump at the cull, and settle again with more prey and fewer predators."}}
def history(ax: Axes, time: np.ndarray, prey: np.ndarray, predator: np.ndarray, cull: int) -> None:
    ax.plot(time, prey, label="prey")
    ax.plot(time, predator, "--", label="predator")
    ax.axvline(cull, color=plot.GREY, ls=":", label="the cull, $t_P$")
    ax.set(xlim=(0, time[-1]), xlabel="time", ylabel="density")


figure, (ax,) = plot.panels(aspect=0.36)
history(ax, *from_rest, cull=15)
plot.legend(figure)

# %% [markdown]
# A shock can also put an end to a cycle. Here the community starts on the small cycle round $E_1$,
# and loses only one predator in twenty. See how the swings then die away, round the higher prey
# density of $E_3$.

# %% mystnb={"figure": {"name": "ivanov-figure-18", "caption": "**Figure 18.** From the cycle to $E_3$. Inferred: the regime of Example 8, here at $K = 8.34$. Chosen: the start $(1.22, 1.54)$, and a cull of 5% at $t_P = 50$."}, "image": {"alt": "A small cull ends a cycle, and the community comes to rest. Small steady oscillations, then after the cull a damped oscillation about a higher prey density."}}
figure, (ax,) = plot.panels(aspect=0.36)
history(ax, *from_cycle, cull=50)
plot.legend(figure)

# %%
compare("ivanov-figure-17", "ivanov-figure-18")

# %% [markdown] was=["examples#try-it"]
# ## Try it

# %% [markdown] tags=["exercise"]
# Cull the predators of Example 7, which has $K = 5$, when they are at rest at $E_1$. Which culls
# does the community shrug off, which move it to $E_3$, and which doom the predator? Read your
# answers off [Figure 13](#ivanov-figure-13) first, by going straight down from $E_1$.

# %% tags=["solution"]
seventh = model.at(K=5)
states = dict(zip(["E₀", "E₁", "E₂", "E₃", "E₄", "(K, 0)"], gause.equilibria(seventh), strict=True))


def fate(survivors: float) -> str:
    prey = culled(seventh, (states["E₁"].x, states["E₁"].y), 1, 300, survivors)[1, -1]
    return min(states, key=lambda name: abs(states[name].x - prey))


gause.Table({"survivors": s, "ends at": fate(s)} for s in (0.99, 0.9, 0.6, 0.5, 0.3))

# %% [markdown] tags=["solution"]
# The community shrugs off a very small cull, and a larger one moves it to $E_3$. But a larger one
# still can bring it back to $E_1$, because the basin of $E_1$ winds round underneath. The largest
# culls let the prey become so numerous that the predator is lost.
