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

# %% tags=["parameters"]
# Change a value here, and run the chapter again. The text describes the book's own values.
r = 3
a = 12
b = 6
eta = 1.375
beta = 5.5  # the second set of rates
A1 = 1
A2 = 2
theta1 = 1.5
theta2 = 5
D1 = 0.5
D2 = 4
K_range = (1, 10.5)  # of the bifurcation diagram
K_after_1 = 9.09  # the two panels between Examples 9 and 10
K_after_3 = 9.24
K_17 = 3  # Figure 17
start_17 = (1.1, 1.1)
cull_17 = 0.4  # the share of the predators that is killed
t_17 = 15  # when
until_17 = 35
K_18 = 8.34  # Figure 18
start_18 = (1.22, 1.54)
cull_18 = 0.05
t_18 = 50
until_18 = 200

# %% tags=["hide-input"]
import numpy as np

import gause
from gause import plot
from gause.published import Chapter, ivanov

chapter = Chapter("ivanov/shocks", globals())
compare = chapter.compare
NAMES = plot.Names(
    only="$E_1$",
    several="$E_#$",
    origin="$E_0$",
    prey_alone="$E_K$",
    arc=("", "$N_c$"),
    tints=dict(zip(["$E_1$", "$E_3$", "$E_K$", "the cycle"], plot.TINTS, strict=True)),
)

# %% name="land"
rates = dict(beta=beta, A1=A1, A2=A2, theta1=theta1, theta2=theta2, D1=D1, D2=D2)


def land(capacity: float) -> gause.Model:
    return ivanov.model(r=r, K=capacity, a=a, b=b, eta=eta, **rates)


# %%
diagram = gause.diagram(land(K_17), "K", K_range)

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

# %% mystnb={"figure": {"name": "ivanov-diagram"}}
titles = ["All of it", "The cycles"][: 1 + bool(diagram.cycles)]
figure, (whole, *detail) = plot.panels(titles, columns=1, aspect=0.42)
inner = [branch for branch in diagram.equilibria if branch.y.any()]
plot.view(whole, inner or diagram, diagram.cycles, (np.array(K_range), np.nan), room=(0, 0.2))
plot.diagram(diagram, whole, names=NAMES)
for ax in detail:
    plot.view(ax, diagram.cycles, room=(0.15, 0.1), within=diagram)
    plot.diagram(diagram, ax, names=NAMES)
    plot.zoom(whole, ax)
for ax, numbers in zip(figure.axes, ((6, 7), (8, 9, 10, 11)), strict=False):
    places = [getattr(ivanov, f"EXAMPLE_{n}").params["K"] for n in numbers]
    words = [
        chapter.printed(f"Example {n}", f"{at:g}") for n, at in zip(numbers, places, strict=True)
    ]
    ax.secondary_xaxis("top").set_xticks(places, words, size=8)
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**Bifurcation diagram** (ours) for Examples 6–11, with the other parameters of Figure 12.
    A band spans a cycle from its least to its greatest $x$.""",
    alt="""Examples 6 to 11 are six stops on one road, along which the land grows richer. Prey
    density against K: four level branches, a tiny bubble of cycles on the lowest, and a large
    band of cycles that ends on the highest.""",
)

# %% [markdown]
# Each equilibrium is born in a {term}`transcritical bifurcation`. A cycle is born or dies at a
# {term}`Hopf point <Hopf bifurcation>`, at a {term}`fold of cycles`, or in a
# {term}`homoclinic loop`, where it touches a saddle. At a
# {term}`heteroclinic connection`, only the shapes of the {term}`basins <Basin>` change. The diagram
# has the two that a {term}`separatrix` makes on its first turn. More follow after a full turn, from
# $K = 6.33$ on. [A short script](../../book/errata.md#in-ivanovs-example-6) finds both kinds
# without our library.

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

# %% mystnb={"figure": {"name": "ivanov-between"}}
figure, axes = plot.panels([f"$K$ = {K_after_1:.7g}", f"$K$ = {K_after_3:.7g}"])
for ax, here in zip(axes, (land(K_after_1), land(K_after_3)), strict=True):
    found = plot.scene(here)
    plot.view(ax, found.positive[:3], found.cycles, room=0.08, within=here)
    if not plot.cycles(here, ax):
        plot.isoclines(here, ax)
    plot.equilibria(here, ax)
    plot.shade(here, ax, NAMES)
    plot.name_equilibria(here, ax, NAMES)
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**Between Examples 9 and 10** (ours): the basin of $E_3$ shrinks. The other parameters
    are those of Example 6.""",
    alt="""The basin of a stable state shrinks inside an unstable cycle as the land grows
    richer. Two portraits with a large stable cycle. The basin inside it is bounded by an
    unstable cycle round three equilibria, then by one round the third alone.""",
)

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


# %% name="cull"
def culled(model: gause.Model, start: tuple, when: float, until: float, share: float) -> np.ndarray:
    """The times, prey and predators, if a share of the predators is killed at the time `when`."""
    if not (when < until and share < 1):
        raise ValueError(
            f"A cull of the share {share:g} at t = {when:g} leaves nothing to follow until "
            f"t = {until:g}; keep the share below 1, and the cull before the end."
        )
    before = gause.orbit(model, start, when)
    after = gause.orbit(model, (before.x[-1], (1 - share) * before.y[-1]), until - when)
    return np.hstack([[before.t, before.x, before.y], [when + after.t, after.x, after.y]])


# %% [markdown]
# Compare the levels before and after the dotted line. The community had settled at $E_1$. After the
# cull it settles at $E_3$, with more prey and fewer predators, although nothing in the model has
# changed.


# %% tags=["hide-input"] name="history" needs=["land", "cull"]
def history(model: gause.Model, start: tuple, when: float, until: float, share: float) -> None:
    time, prey, predator = culled(model, start, when, until, share)
    ends = [plot.scene(model).fate(point) for point in (start, (prey[-1], predator[-1]))]
    alone, after = (
        NAMES.of(model, end) if end else "no attractor that we can name" for end in ends
    )
    title = chapter.printed(
        "", f"Left alone it would reach {alone}; after the cull it reaches {after}"
    )
    figure, (ax,) = plot.panels([title], aspect=0.36)
    ax.plot(time, prey, label="prey")
    ax.plot(time, predator, "--", label="predator")
    ax.axvline(when, color=plot.GREY, ls=":", label="the cull, $t_P$")
    ax.set(xlabel="time", ylabel="density", xmargin=0)
    chapter.finish(figure)


# %% mystnb={"figure": {"name": "ivanov-figure-17"}} needs=["history"]
history(land(K_17), start_17, when=t_17, until=until_17, share=cull_17)

# %% tags=["caption"]
chapter.caption(
    """**Figure 17.** A cull in Example 6, where $K = {K_17}$. Chosen: the start ${start_17}$,
    and a cull of the share {cull_17} of the predators at $t_P = {t_17}$.""",
    alt="""One cull moves the community from one stable state to the other, for good. Both
    densities settle, jump at the cull, and settle again with more prey and fewer predators.""",
)

# %% [markdown]
# A shock can also put an end to a cycle. Here the community starts on the small cycle round $E_1$,
# and loses only one predator in twenty. See how the swings then die away, round the higher prey
# density of $E_3$.

# %% mystnb={"figure": {"name": "ivanov-figure-18"}} needs=["history"]
history(land(K_18), start_18, when=t_18, until=until_18, share=cull_18)

# %% tags=["caption"]
chapter.caption(
    """**Figure 18.** A cull in the regime of Example 8, which is inferred; here $K = {K_18}$.
    Chosen: the start ${start_18}$, and a cull of the share {cull_18} at $t_P = {t_18}$.""",
    alt="""A small cull ends a cycle, and the community comes to rest. Small steady
    oscillations, then after the cull a damped oscillation about a higher prey density.""",
)

# %%
compare("ivanov-figure-17", "ivanov-figure-18")

# %% [markdown] was=["examples#try-it"]
# ## Try it

# %% [markdown] tags=["exercise"]
# Cull the predators of Example 7, which has $K = 5$, when they are at rest at $E_1$. Which culls
# does the community shrug off, which move it to $E_3$, and which doom the predator? Read your
# answers off [Figure 13](#ivanov-figure-13) first, by going straight down from $E_1$.

# %% tags=["solution"]
seventh = ivanov.EXAMPLE_7
states = dict(zip(["E₀", "E₁", "E₂", "E₃", "E₄", "(K, 0)"], gause.equilibria(seventh), strict=True))


def fate(survivors: float) -> str:
    prey = culled(seventh, (states["E₁"].x, states["E₁"].y), 1, 300, 1 - survivors)[1, -1]
    return min(states, key=lambda name: abs(states[name].x - prey))


gause.Table({"survivors": s, "ends at": fate(s)} for s in (0.99, 0.9, 0.6, 0.5, 0.3))

# %% [markdown] tags=["solution"]
# The community shrugs off a very small cull, and a larger one moves it to $E_3$. But a larger one
# still can bring it back to $E_1$, because the basin of $E_1$ winds round underneath. The largest
# culls let the prey become so numerous that the predator is lost.
