# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown] was=["eleven-examples-and-their-basins"]
# # When the prey fight back
#
# Can prey keep their predator out? If they are fierce enough, they can. If they are less fierce, it
# depends on who arrives first. Here are the first five of the eleven examples in section III-E of
# [Ivanov and Dimitrova's paper](../../book/sources.md). The [next chapter](two_states.py) has the
# other six.
#
# ## The model
#
# As in [the last chapter](model.py), prey $x$ and predators $y$ obey
#
# $$
# \begin{aligned}
# \dot x &= rx\left(1 - \frac{x}{K}\right) - \frac{axy}{b + x}, \\
# \dot y &= \bigl(\mathcal E(x) - \eta x\bigr)\,y.
# \end{aligned}
# $$
#
# The prey multiply at the rate $r = 3$, up to the {term}`carrying capacity` $K$. A predator eats at
# most $a$ prey in a unit of time, and half as many when their density is $b$. The prey kill
# predators at the rate $\eta x$.
#
# The gain $\mathcal E$ is a predator's births less its other deaths. Here it rises in one smooth
# step, from $-1.5$ to $2.9$, as the intake goes from 2 to 5. These are the first set of rates in
# [Figure 7](#ivanov-figure-7).
#
# The prey hold steady on a parabola, their {term}`isocline`. Its rising half is the red
# {term}`arc`, from $x_L = 0$ to the peak $N_c$. The predators hold steady on at most two vertical
# lines, $x = N_1$ and $x = N_2$. Where these cross the parabola, there are positive
# {term}`equilibria <Equilibrium>`, $E_1$ and $E_2$. At $E_0 = (0, 0)$ and $E_K = (K, 0)$ there are
# no predators. The tables of {term}`claims <Claim>` keep the paper's letters, $N$ for the prey and
# $P$ for the predators.

# %% [markdown]
# ## Drawing a basin
#
# A {term}`stable` equilibrium or {term}`cycle <Limit cycle>` is an {term}`attractor`, and the
# starts that lead to it are its {term}`basin`. We tint the basins in each {term}`phase portrait`
# that has two positive equilibria. Grey always marks the starts from which the predator is lost.
#
# No grid of simulations is needed for that, because the edge of a basin is itself made of
# {term}`orbits <Orbit>`. It is either an unstable cycle, or the two orbits that run into a
# {term}`saddle`, its stable {term}`separatrices <Separatrix>`. The function `plot.basins` follows
# those edges and fills in between them.

# %% tags=["hide-input"]
import numpy as np
from matplotlib.axes import Axes

import gause
from gause import plot
from gause.published import compare, ivanov

TINTS = {"$E_1$": plot.TINTS[0], "$E_K$": plot.TINTS[2], "the cycle": plot.TINTS[3]}


def portrait(model: gause.Model, ax: Axes, turns: int = 2, **view: object) -> None:
    """With the paper's names, and with basins wherever there is a saddle to part them."""
    plot.portrait(model, ax, turns=turns, **view)
    names = ["$E_1$", "$E_2$"][: sum(e.positive for e in gause.equilibria(model))]
    if len(names) == 2:
        plot.basins(model, ax, names, ["", "$E_K$"], TINTS)
    plot.name_equilibria(model, ax, names, ["$E_0$", "$E_K$"])
    plot.name_arc(model, ax, ["$x_L$", "$N_c$"])


def arrows(model: gause.Model, ax: Axes, n: int = 10) -> None:
    """The direction of motion, over the visible part of the plane."""
    grid = np.meshgrid(*(np.linspace(*z, n + 2)[1:-1] for z in (ax.get_xlim(), ax.get_ylim())))
    flow = model.rhs(*grid)
    size = {"units": "inches", "width": 0.011, "scale": 7}
    ax.quiver(*grid, *flow / np.hypot(*flow), angles="xy", pivot="mid", color="darkgrey", **size)


# %% [markdown]
# ## Figure 8: the prey win
#
# In Example 1 the prey fight back so well that the predators decline at every density of prey. See
# how each orbit sinks to the axis, and ends at $E_K = (K, 0)$.

# %%
first = ivanov.EXAMPLE_1  # a = 5, b = 1, K = 6, eta = 1

# %% mystnb={"figure": {"name": "ivanov-figure-8", "caption": "**Figure 8.** Example 1: $a = 5$, $b = 1$, $K = 6$, $\\eta = 1$, $r = 3$ and the first set of rates (Figure 7). The starts are chosen."}, "image": {"alt": "Prey that fight back well enough drive their predator out from every start. Orbits fall towards the prey axis and run along it to the point (K, 0)."}}
figure, (ax,) = plot.panels(aspect=0.36)
starts = [(x, 2.4) for x in (1.5, 3, 4.5, 6)] + [(0.3, 0.6), (1.5, 1.2)]
portrait(first, ax, starts=starts, ylim=(-0.03, 2.5))
plot.legend(figure, 5)

# %%
compare("ivanov-example-1")

# %% [markdown]
# ## Figure 9: one positive equilibrium
#
# With milder prey, the model behaves like [Rosenzweig and MacArthur's](../smith/first_steps.py).
# Look at where $E_1$ lies against the peak $N_c$ of the prey isocline.
#
# In Example 2 it is just left of the peak, on the arc. So it is unstable, and a cycle surrounds it.
# In Example 3 it is far to the right. There it is stable and attracts every orbit, though it holds
# very few predators.

# %%
second = first.at(eta=0.3)
third = first.at(a=6, b=4, eta=0.15)

# %% mystnb={"figure": {"name": "ivanov-figure-9", "caption": "**Figure 9.** (a) Example 2: $a = 5$, $b = 1$, $K = 6$, $\\eta = 0.3$. (b) Example 3: $a = 6$, $b = 4$, $K = 6$, $\\eta = 0.15$. Both have $r = 3$ and the first set of rates (Figure 7). The starts and the zoom are chosen."}, "image": {"alt": "Milder prey live with their predator, on a cycle or at rest. Orbits wind on to a cycle; orbits slide down the parabola to a stable node, which a zoom shows just above the prey axis."}}
figure, (left, right, detail) = plot.panels(["(a) Example 2", "(b) Example 3", "(b), near $E_1$"])
portrait(second, left, turns=1, starts=[(3.1, 1.2)], xlim=(0.8, 4.4), ylim=(0.3, 2.1))
portrait(third, right, starts=[(1, 1), (3, 3), (6, 3)], ylim=(-0.03, 3.2))
near = {"xlim": (5.7, 6.1), "ylim": (-0.003, 0.22)}
portrait(third, detail, starts=[(5.7, 0.15), (6.08, 0.2)], **near)
plot.zoom(right, detail)
plot.legend(figure)

# %% [markdown]
# The two printed {term}`traces <Trace>` differ from ours. Their signs agree, and only the signs
# matter.

# %%
compare("ivanov-example-2", "ivanov-example-3")

# %% [markdown]
# ## Figure 10: two positive equilibria
#
# Examples 4 and 5 put the species of Example 3 on richer land. A saddle $E_2$ appears, and $E_K$ is
# stable again. Prey that once become numerous can now keep the predator out. This is
# {term}`bistability`.
#
# Read the right column from the top. In (a) the predator survives from the starts in the basin of
# $E_1$. In (b) the land is richer, and $E_1$ has given way to a cycle. By (c) the cycle has
# swollen, met the saddle and vanished. The predator is then lost from almost every start.
#
# The paper's text keeps $b = 4$ from Example 3. With that value the story is over before $K = 22$,
# as the left column shows. The right column has $b = 6$, which gives the printed $E_1$ and all
# three outcomes that the paper describes.

# %% mystnb={"figure": {"name": "ivanov-figure-10", "caption": "**Figure 10.** (a) Example 4 and (b, c) Example 5, with $a = 6$, $\\eta = 0.15$, $r = 3$ and the first set of rates (Figure 7). Left, $b = 4$ as printed; right, $b = 6$, inferred from the printed equilibria. Figure 6 enlarges (b) and (c) of the right column."}, "image": {"alt": "Richer land turns the predator's refuge into a cycle, and then takes it away. Six phase portraits. In the three on the left, orbits go to (K, 0). Those on the right show a basin of a stable focus, a basin of a cycle, and neither."}}
cases = [(n, K, b) for n, K in zip("abc", (22, 31, 32), strict=True) for b in (4, 6)]
figure, axes = plot.panels([f"({n}) $K$ = {K}, $b$ = {b}" for n, K, b in cases], 2, aspect=0.62)
for ax, (_, K, b) in zip(axes, cases, strict=True):
    portrait(third.at(K=K, b=b), ax, ylim=(-0.1, 8.8))
plot.legend(figure)

# %% [markdown]
# With $b = 4$, as printed, most of the claims differ.

# %%
compare("ivanov-example-4", "ivanov-example-5")

# %% [markdown]
# With $b = 6$ all of them agree, but for one digit of $N_2$. This variation is ours, so these rows
# count in no tally of the paper's claims.

# %%
compare("ivanov-mended")

# %% [markdown]
# ## Figures 5 and 6: how the proofs see it
#
# The isoclines cut the plane into six regions, and in each the motion keeps one general direction.
# The proofs of Theorems 4–7 follow an orbit from region to region.
#
# Look at the dashed stable separatrices of $E_2$. Inside them is $\Omega_{in}$, where orbits go
# round through II, III, IV and V, and the predator lives. Outside is $\Omega_{out}$, which drains
# through region VI. There the prey multiply and the predators decline, all the way to $E_K$.

# %%
fourth = third.at(K=22, b=6)

# %% mystnb={"figure": {"name": "ivanov-figure-5", "caption": "**Figure 5.** The six regions, numbered as the proofs imply. Chosen: Example 4 with $b = 6$. The basin of $E_1$ is $\\Omega_{in}$, and that of $E_K$ is $\\Omega_{out}$."}, "image": {"alt": "A saddle's separatrices part the starts at which the predator lives from those at which it is lost. A parabola and two vertical lines make six numbered regions. A dashed separatrix curls round the stable equilibrium."}}
edges = np.array([e.x for e in gause.equilibria(fourth)])
middles = (edges[:-1] + edges[1:]) / 2

figure, (ax,) = plot.panels(aspect=0.48)
portrait(fourth, ax, ylim=(-0.1, 8))
arrows(fourth, ax, 14)
for x, above, below in zip(middles, ("III", "II", "I"), ("IV", "V", "VI"), strict=True):
    h = gause.prey_isocline(fourth, x)
    ax.text(x, h + 2, above, ha="center", weight="bold")
    ax.text(x, h / 3, below, ha="center", weight="bold")
plot.legend(figure)

# %% [markdown]
# Once $E_1$ is unstable, all depends on the dashed separatrix that reaches $E_2$ from the lower
# left. Follow that separatrix backwards. In (b) it goes round the outside and meets the line
# $x = N_2$ again, so it shelters a cycle. In (a) it spirals into $E_1$, and shelters nothing.

# %% mystnb={"figure": {"name": "ivanov-figure-6", "caption": "**Figure 6.** The stable manifold of $E_2$ meets $x = N_2$ (a) once, (b) twice. Chosen: Example 5 with $b = 6$."}, "image": {"alt": "A cycle exists just when the saddle's stable separatrix passes round the outside. In one panel the dashed separatrix spirals out of the unstable focus to the saddle. In the other it passes round a cycle from outside."}}
figure, axes = plot.panels(["(a) $K$ = 32", "(b) $K$ = 31"])
for ax, K in zip(axes, (32, 31), strict=True):
    portrait(fourth.at(K=K), ax, turns=3, xlim=(8, 19), ylim=(4.5, 6.6))
plot.legend(figure)

# %%
compare("ivanov-figure-6")

# %% [markdown]
# ## Try it

# %% [markdown] tags=["exercise"]
# With $b = 6$, the prey density at $E_1$ is $N_1 = 12$, and the peak is at $(K - b)/2$. Work out
# the $K$ at which $E_1$ loses its stability. Then ask `gause.bifurcations` where the cycle is lost.

# %% tags=["solution"]
gause.bifurcations(fourth, "K", (29, 32))

# %% [markdown] tags=["solution"]
# The peak reaches $N_1$ at $K = 30$, in a {term}`Hopf bifurcation`. The cycle ends between the two
# panels of Figure 6, when the separatrix returns exactly to its saddle in a
# {term}`homoclinic loop`. No formula gives that value. [How the numbers are
# found](../guide/methods.py) shows how to close in on it.
