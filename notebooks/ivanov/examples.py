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

# %% tags=["parameters"]
# Change a value here, and run the chapter again. The text describes the book's own values.
r = 3
beta = 3  # the first set of rates
A1 = 2
A2 = 5
theta1 = 2
theta2 = 5
D1 = 0.1
D2 = 1.5
a = 5  # Example 1, and Example 2 but for eta
b = 1
K = 6  # also Example 3
eta = 1
eta_2 = 0.3
a_3 = 6  # Examples 3 to 5
b_3 = 4
eta_3 = 0.15
b_inferred = 6  # which Examples 4 and 5 seem to have had
K_4 = 22
K_5_b = 31  # Example 5, in Figure 10(b) and (c)
K_5_c = 32
starts_1 = [(1.5, 2.4), (3, 2.4), (4.5, 2.4), (6, 2.4), (0.3, 0.6), (1.5, 1.2)]
starts_2 = [(3.1, 1.2)]
starts_3 = [(1, 1), (3, 3), (6, 3)]

# %% tags=["hide-input"]
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

import gause
from gause import plot
from gause.published import Chapter, ivanov

chapter = Chapter("ivanov/examples", globals())
compare = chapter.compare
NAMES = plot.Names(
    only="$E_1$",
    several="$E_#$",
    origin="$E_0$",
    prey_alone="$E_K$",
    arc=("$x_L$", "$N_c$"),
    tints=dict(zip(["$E_1$", "$E_3$", "$E_K$", "the cycle"], plot.TINTS, strict=True)),
)

# %% tags=["hide-input"] name="portrait"
rates = dict(beta=beta, A1=A1, A2=A2, theta1=theta1, theta2=theta2, D1=D1, D2=D2)


def portrait(model: gause.Model, ax: Axes, turns: int = 2, starts: Sequence = ()) -> None:
    """With the paper's names, and with basins wherever there is a saddle or a second outcome."""
    plot.portrait(model, ax, turns=turns, starts=starts, names=NAMES)
    if plot.scene(model).saddles or len(plot.scene(model).attractors) > 1:
        plot.shade(model, ax, NAMES)


def view_of_the_first(model: gause.Model, ax: Axes) -> None:
    """A zoom on E_1 and its cycles, or on E_1 and E_K if those two are close."""
    found = plot.scene(model)
    first, alone = found.positive[0], found.equilibria[-1]
    if first.x > 0.9 * alone.x and not found.cycles:
        plot.view(ax, first, alone, room=2, within=model)
    else:
        plot.view(ax, first, found.small_cycles, least=0.5, within=model)


# %% [markdown]
# ## Figure 8: the prey win
#
# In Example 1 the prey fight back so well that the predators decline at every density of prey. See
# how each orbit sinks to the axis, and ends at $E_K = (K, 0)$.

# %% name="first" needs=["portrait"]
first = ivanov.model(r=r, K=K, a=a, b=b, eta=eta, **rates)

# %% mystnb={"figure": {"name": "ivanov-figure-8"}} needs=["first"]
figure, (ax,) = plot.panels(aspect=0.36)
plot.view(ax, first, starts_1)
portrait(first, ax, starts=starts_1)
chapter.finish(figure, columns=5)

# %% tags=["caption"]
chapter.caption(
    r"""**Figure 8.** Example 1: $a = {a}$, $b = {b}$, $K = {K}$, $\eta = {eta}$, $r = {r}$ and
    the first set of rates (Figure 7). The starts are chosen.""",
    alt="""Prey that fight back well enough drive their predator out from every start. Orbits
    fall towards the prey axis and run along it to the point (K, 0).""",
)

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

# %% name="milder" needs=["portrait"]
second = ivanov.model(r=r, K=K, a=a, b=b, eta=eta_2, **rates)
third = ivanov.model(r=r, K=K, a=a_3, b=b_3, eta=eta_3, **rates)

# %% mystnb={"figure": {"name": "ivanov-figure-9"}} needs=["milder"]
cycling, resting = plot.scene(second), plot.scene(third)
titles = ["(a)" + chapter.printed(" Example 2"), "(b)" + chapter.printed(" Example 3")]
figure, (left, right, *detail) = plot.panels(titles + ["(b), near $E_1$"] * bool(resting.positive))
plot.view(
    left, cycling.positive or second, cycling.cycles, starts_2, room=0.3, least=0.9, within=second
)
portrait(second, left, turns=1, starts=starts_2)
plot.view(right, third, starts_3)
portrait(third, right, starts=starts_3)
for ax in detail:
    view_of_the_first(third, ax)
    corners = ax.transLimits.inverted().transform([(0.02, 0.7), (0.95, 0.9)]).clip(0)
    portrait(third, ax, starts=corners)
    plot.zoom(right, ax)
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    r"""**Figure 9.** (a) Example 2: $a = {a}$, $b = {b}$, $K = {K}$, $\eta = {eta_2}$. (b)
    Example 3: $a = {a_3}$, $b = {b_3}$, $K = {K}$, $\eta = {eta_3}$. Both have $r = {r}$ and
    the first set of rates (Figure 7). The starts and the zoom are chosen.""",
    alt="""Milder prey live with their predator, on a cycle or at rest. Orbits wind on to a
    cycle; orbits slide down the parabola to a stable node, which a zoom shows just above the
    prey axis.""",
)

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


# %% name="richer" needs=["portrait"]
def richer(capacity: float, half: float) -> gause.Model:
    """The species of Example 3, with this K and this b."""
    return ivanov.model(r=r, K=capacity, a=a_3, b=half, eta=eta_3, **rates)


# %% mystnb={"figure": {"name": "ivanov-figure-10"}} needs=["richer"]
lands = zip("abc", (K_4, K_5_b, K_5_c), strict=True)
cases = [(letter, richer(land, half)) for letter, land in lands for half in (b_3, b_inferred)]
titles = [f"({k}) $K$ = {z.params['K']:.7g}, $b$ = {z.params['b']:.7g}" for k, z in cases]
figure, axes = plot.panels(titles, columns=2, aspect=0.62)
heights = [(0, loop.y) for _, here in cases for loop in plot.scene(here).loops()]
for ax, (_, here) in zip(axes, cases, strict=True):
    plot.view(ax, here, heights)
    portrait(here, ax)
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    r"""**Figure 10.** (a) Example 4 and (b, c) Example 5, with $a = {a_3}$, $\eta = {eta_3}$,
    $r = {r}$ and the first set of rates (Figure 7). Left, $b = {b_3}$; right,
    $b = {b_inferred}$. Figure 6 enlarges (b) and (c) of the right column.""",
    printed="""The left column follows the paper's text, and the right one is inferred from its
    equilibria.""",
    alt="""Richer land turns the predator's refuge into a cycle, and then takes it away. Six
    phase portraits. In the three on the left, orbits go to (K, 0). Those on the right show a
    basin of a stable focus, a basin of a cycle, and neither.""",
)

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

# %% mystnb={"figure": {"name": "ivanov-figure-5"}} needs=["richer"]
fourth = richer(K_4, b_inferred)
found = plot.scene(fourth)
figure, (ax,) = plot.panels(aspect=0.48)
plot.view(ax, fourth, found.loops(stable=True), room=(0.05, 0.12))
portrait(fourth, ax)
plot.flow(fourth, ax, 14)
# The proofs' numerals are for the strips that one or two lines make.
edges = np.array([point.x for point in found.equilibria] if len(found.positive) in (1, 2) else [])
numerals = [("III", "IV"), ("II", "V"), ("I", "VI")]
for x, (above, below) in zip((edges[:-1] + edges[1:]) / 2, numerals, strict=False):
    h = float(gause.prey_isocline(fourth, x))
    ax.text(x, (h + ax.get_ylim()[1]) / 2, above, ha="center", va="center", weight="bold")
    ax.text(x, h / 3, below, ha="center", va="center", weight="bold")
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    r"""**Figure 5.** The regions, numbered as the proofs imply. Chosen: the species of Example
    4, with $K = {K_4}$ and $b = {b_inferred}$. The basin of $E_1$ is $\Omega_{{in}}$, and that
    of $E_K$ is $\Omega_{{out}}$.""",
    alt="""A saddle's separatrices part the starts at which the predator lives from those at
    which it is lost. A parabola and two vertical lines make six numbered regions. A dashed
    separatrix curls round the stable equilibrium.""",
)

# %% [markdown]
# Once $E_1$ is unstable, all depends on the dashed separatrix that reaches $E_2$ from the lower
# left. Follow that separatrix backwards. In (b) it goes round the outside and meets the line
# $x = N_2$ again, so it shelters a cycle. In (a) it spirals into $E_1$, and shelters nothing.

# %% mystnb={"figure": {"name": "ivanov-figure-6"}} needs=["richer"]
figure, axes = plot.panels([f"(a) $K$ = {K_5_c:.7g}", f"(b) $K$ = {K_5_b:.7g}"])
for ax, land in zip(axes, (K_5_c, K_5_b), strict=True):
    here = richer(land, b_inferred)
    found = plot.scene(here)
    subject = (found.positive, found.cycles, found.loops(), found.loops(stable=True))
    plot.view(ax, subject, room=0.2, within=here)
    portrait(here, ax, turns=3)
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**Figure 6.** The stable manifold of $E_2$ meets $x = N_2$ (a) once, (b) twice. Chosen:
    Example 5 with $b = {b_inferred}$.""",
    alt="""A cycle exists just when the saddle's stable separatrix passes round the outside. In
    one panel the dashed separatrix spirals out of the unstable focus to the saddle. In the
    other it passes round a cycle from outside.""",
)

# %%
compare("ivanov-figure-6")

# %% [markdown]
# ## Try it

# %% [markdown] tags=["exercise"]
# With $b = 6$, the prey density at $E_1$ is $N_1 = 12$, and the peak is at $(K - b)/2$. Work out
# the $K$ at which $E_1$ loses its stability. Then ask `gause.bifurcations` where the cycle is lost.

# %% tags=["solution"]
gause.bifurcations(ivanov.EXAMPLE_4.at(b=6), "K", (29, 32))

# %% [markdown] tags=["solution"]
# The peak reaches $N_1$ at $K = 30$, in a {term}`Hopf bifurcation`. The cycle ends between the two
# panels of Figure 6, when the separatrix returns exactly to its saddle in a
# {term}`homoclinic loop`. No formula gives that value. [How the numbers are
# found](../guide/methods.py) shows how to close in on it.
