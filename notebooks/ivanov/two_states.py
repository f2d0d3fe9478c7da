# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Two ways to live together
#
# Can the same two species, on the same land, have two different steady states together? They can if
# the predator's gain from feeding rises in two steps. This is the main finding of [Ivanov and
# Dimitrova](../../book/sources.md), and their Examples 6–11 show it on ever richer land.
#
# ## The model
#
# As [before](model.py), prey $x$ and predators $y$ obey
#
# $$
# \begin{aligned}
# \dot x &= rx\left(1 - \frac{x}{K}\right) - \frac{axy}{b + x}, \\
# \dot y &= \bigl(\mathcal E(x) - \eta x\bigr)\,y.
# \end{aligned}
# $$
#
# The prey multiply at the rate $r = 3$. A predator eats at most $a = 12$ prey in a unit of time,
# and half as many at the density $b = 6$. The prey kill predators at the rate $\eta x$, with
# $\eta = 1.375$. Only the {term}`carrying capacity` $K$ changes from one example to the next.
#
# The gain $\mathcal E$ is a predator's births less its other deaths, now with the second set of
# rates in [Figure 7](#ivanov-figure-7). It equals the loss $\eta x$ at four densities of prey,
# which do not depend on $K$. Each such density below $K$ gives a positive {term}`equilibrium`, and
# we call these $E_1$ to $E_4$, from left to right. Their prey densities are $N_1$ to $N_4$, and
# their predator densities are $P_1$ to $P_4$.
#
# Two of the equilibria, $E_2$ and $E_4$, are always {term}`saddles <Saddle>`. The other two, $E_1$
# and $E_3$, are {term}`stable` until the peak $N_c$ of the prey {term}`isocline` passes them, and
# they find themselves on the red {term}`arc`. At $E_0 = (0, 0)$ and $E_K = (K, 0)$ there are no
# predators.

# %% tags=["hide-input"]
import numpy as np
from matplotlib.axes import Axes

import gause
from gause import plot
from gause.published import compare, ivanov

NAMES, ON_AXIS = ["$E_1$", "$E_2$", "$E_3$", "$E_4$"], ["$E_0$", "$E_K$"]
TINTS = dict(zip(["$E_1$", "$E_3$", "$E_K$", "the cycle"], plot.TINTS, strict=True))


def name(model: gause.Model, ax: Axes, tint: bool = True) -> None:
    """Write the paper's names, and tint the basins."""
    names = NAMES[: sum(e.positive for e in gause.equilibria(model))]
    if tint:
        plot.basins(model, ax, names, ON_AXIS, TINTS)
    plot.name_equilibria(model, ax, names, ON_AXIS)
    plot.name_arc(model, ax, ["", "$N_c$"])


def sketch(model: gause.Model, ax: Axes, saddle: int, stable: bool = True, **view: object) -> None:
    """A portrait with no predator isoclines, and with the separatrices of one saddle alone."""
    ax.locator_params("y", nbins=5)
    ax.set(xlabel="prey $x$", ylabel="predator $y$", **view)
    prey = np.linspace(*ax.get_xlim(), 400)
    ax.plot(prey, gause.prey_isocline(model, prey), lw=0.7, label="prey isocline")
    plot.arc(model, ax)
    chosen = plot.equilibria(model, ax)[saddle]
    curves = [s for s in gause.separatrices(model) if s.saddle == chosen]
    plot.separatrices(model, ax, [s for s in curves if stable or not s.stable], turns=1)
    plot.cycles(model, ax)
    name(model, ax)


def overview(model: gause.Model, ax: Axes) -> None:
    """On a logarithmic scale, which parts the first three equilibria."""
    ax.set_xscale("log")
    ax.set_xticks([1, 1.5, 2, 3, 5, 10], ["1", "1.5", "2", "3", "5", "10"])
    ax.minorticks_off()
    sketch(model, ax, 4, xlim=(0.75, 11), ylim=(-0.05, 2.6))
    ax.set_xlabel("prey $x$, on a logarithmic scale")


# %%
model = ivanov.EXAMPLE_6  # K = 3

# %% [markdown]
# ## Figures 12 and 13: two ways to live together
#
# In Example 6 both $E_1$ and $E_3$ are stable. This {term}`bistability` is new: in the earlier
# examples the only other outcome was the loss of the predator.
#
# Look at the {term}`basin` of $E_1$, the starts that lead there. It is a narrow tongue between the
# two dashed {term}`separatrices <Separatrix>` that run into $E_2$. The two grey
# {term}`orbits <Orbit>` start close together, but one is inside the tongue and the other is not.

# %% mystnb={"figure": {"name": "ivanov-figure-12", "caption": "**Figure 12.** Example 6, with $K = 3$, $r = 3$, $a = 12$, $b = 6$, $\\eta = 1.375$ and the second set of rates (Figure 7): (a) the isoclines, (b) the basins, with two chosen orbits."}, "image": {"alt": "Predator and prey have two stable states, and one basin is a narrow tongue. A falling curve crosses three vertical lines. Beside it, a blue tongue reaches in to the first crossing, and the rest is the basin of the third."}}
figure, (left, right) = plot.panels(["(a) Isoclines", "(b) Basins"], aspect=0.8)
plot.isocline_picture(model, left, ylim=(-0.03, 2.2))
plot.portrait(model, right, turns=2, xlim=(0.85, 2.05), ylim=(0.6, 1.5))
for start in ((2.05, 1.16), (2.05, 1.3)):
    plot.orbit(gause.orbit(model, start, 100), right, turns=2, lw=1.3)
name(model, left, tint=False)
name(model, right)
plot.legend(figure)

# %% [markdown]
# Our copy of the text has lost the coordinates of $E_2$. The rest agrees.

# %%
compare("ivanov-example-6")

# %% [markdown]
# Example 7 has $K = 5$, which uncovers the saddle $E_4$. With it comes a third outcome, the loss of
# the predator. In (b), see how the three basins are wound one inside another. A start with a few
# more predators may end somewhere quite different.

# %% mystnb={"figure": {"name": "ivanov-figure-13", "caption": "**Figure 13.** Example 7, $K = 5$: (a) the isoclines, (b) the basins, with zooms of our own. The other parameters are those of Figure 12."}, "image": {"alt": "Three basins, wound one inside another: two with the predator and one without. A falling curve crosses four vertical lines. Three basins are wound one inside another."}}
seventh = model.at(K=5)
figure, axes = plot.panels(
    ["(a) Isoclines", "(a), closer", "(b) Basins", "(b), closer"], aspect=0.7
)
views = ({"xlim": (0.4, 5.2), "ylim": (-0.03, 3.3)}, {"xlim": (0.95, 1.85), "ylim": (1.15, 1.6)})
for upper, lower, view in zip(axes[:2], axes[2:], views, strict=True):
    plot.isocline_picture(seventh, upper, **view)
    sketch(seventh, lower, 2 if upper is axes[1] else 4, **view)
plot.zoom(*axes[:2])
plot.name_equilibria(seventh, axes[0], ["", "", "", "$E_4$"], ON_AXIS)
name(seventh, axes[1], tint=False)
plot.legend(figure)

# %% [markdown]
# For Example 7 the paper repeats three predator densities from Example 6. In fact those rise with
# $K$, although the prey densities do not.

# %%
compare("ivanov-example-7")

# %% [markdown]
# ## Figure 14: a cycle beside an equilibrium
#
# On richer land the peak passes $E_1$, and a small {term}`limit cycle` is born round it in a
# {term}`Hopf bifurcation`. Example 8 describes that cycle. At the printed $K = 8.3$, though, the
# Hopf point at $K = 8.32$ is still a little way off.
#
# In (a), most of the starts that keep the predator lead to $E_3$. The basin of $E_1$ is too small
# to see there, so compare the two zooms. On the left the arc stops short of $E_1$, which is still
# stable. Orbits close in on it so slowly that a simulation would look periodic. On the right, at a
# $K$ of our own choosing, the arc has passed $E_1$ and the cycle is there.

# %% mystnb={"figure": {"name": "ivanov-figure-14", "caption": "**Figure 14.** Example 8: (a) the basins, with the separatrices of $E_4$; (b) near $E_1$, with those of $E_2$. The value $K = 8.3$ is printed, and $K = 8.34$ is chosen. The other parameters are those of Figure 12."}, "image": {"alt": "A small cycle is born round one stable state, while the other stays at rest. A wide panel shows four equilibria and the basins; in two zooms a small basin holds a stable focus, and then a stable cycle."}}
titles = ["(a) $K$ = 8.3", "", "(b) $K$ = 8.3, as printed", "(b) $K$ = 8.34"]
figure, (whole, spare, *zooms) = plot.panels(titles, aspect=0.75)
spare.remove()
whole.set_subplotspec(whole.get_gridspec()[0, :])
overview(model.at(K=8.3), whole)
for ax, K in zip(zooms, (8.3, 8.34), strict=True):
    sketch(model.at(K=K), ax, 2, xlim=(1.11, 1.3), ylim=(1.48, 1.61), xticks=(1.15, 1.2, 1.25))
plot.legend(figure)

# %%
compare("ivanov-example-8", "ivanov-later-8")

# %% [markdown]
# ## Figure 15: the cycle is gone
#
# By Example 9 the small cycle has grown until it met the saddle $E_2$, and has vanished. Nothing
# near $E_1$ attracts any more, so there is again just one way to live together.
#
# In (b), both orbits that leave $E_2$ go on to circle $E_3$. The last panel follows a start close
# to $E_1$. The swings grow until the orbit slips past $E_2$. Then it circles $E_3$, and slowly
# closes in.

# %% mystnb={"figure": {"name": "ivanov-figure-15", "caption": "**Figure 15.** Example 9, $K = 9$: (a) the basins, with the separatrices of $E_4$; (b) near $E_1$ and $E_3$, with the start of the unstable separatrices of $E_2$. The orbit in time is ours. The other parameters are those of Figure 12."}, "image": {"alt": "With the small cycle gone, orbits leave one equilibrium and settle at the other. The basin of the third equilibrium holds the first two; against time, swings grow round the first and then shrink round the third."}}
ninth = model.at(K=9)
titles = ["(a) Basins", "", "(b) Near $E_1$ and $E_3$", "From $E_1$ to $E_3$, in time"]
figure, (whole, spare, detail, time) = plot.panels(titles, aspect=0.75)
spare.remove()
whole.set_subplotspec(whole.get_gridspec()[0, :])
overview(ninth, whole)
sketch(ninth, detail, 2, stable=False, xlim=(1.05, 1.95), ylim=(1.44, 1.7))
first, _, third = gause.equilibria(ninth)[1:4]
path = gause.orbit(ninth, (first.x + 0.01, first.y), 300)
time.plot(path.t, path.x, color=plot.GREY, lw=0.6, label="orbit")
time.set(xlim=(0, 300), xlabel="time", ylabel="prey $x$")
time.set_yticks([first.x, third.x], ["$N_1$", "$N_3$"])
plot.legend(figure)

# %%
compare("ivanov-example-9")

# %% [markdown]
# ## Figure 16: a large cycle, and then none
#
# In Example 10 the peak has passed $E_3$ too. No positive equilibrium is stable, and the two
# species cycle. In (b), one orbit reaches the cycle from inside and one from outside. The cycle
# goes round $E_3$, as the paper says, and round $E_1$ and $E_2$ as well.
#
# By Example 11 this cycle has met the saddle $E_4$. In (c) the whole plane is grey, because almost
# every start leads to $E_K$. Richer land has cost the predator its last refuge.

# %% mystnb={"figure": {"name": "ivanov-figure-16", "caption": "**Figure 16.** (a, b) Example 10, $K = 9.4$; the two starts in (b), marked by squares, are chosen. (c) Example 11, $K = 10$. Only the separatrices of $E_4$ are drawn. The other parameters are those of Figure 12."}, "image": {"alt": "A large cycle surrounds three equilibria, until richer land destroys it and the predator is lost. Two orbits approach the cycle from inside and outside; in the last panel the whole plane is the basin of (K, 0)."}}
tenth = model.at(K=9.4)
titles = ["(a) $K$ = 9.4", "(b) Two orbits, $K$ = 9.4", "(c) $K$ = 10"]
figure, axes = plot.panels(titles, columns=1, aspect=0.31)
overview(tenth, axes[0])
axes[1].set(xlim=(0.85, 3.6), ylim=(1.08, 2.15), xlabel="prey $x$", ylabel="predator $y$")
plot.cycles(tenth, axes[1])
plot.equilibria(tenth, axes[1])
for start in ((2.25, 1.58), (3.3, 1.6)):
    plot.orbit(gause.orbit(tenth, start, 80), axes[1], turns=4)
    axes[1].plot(*start, "ks", ms=4)
plot.name_equilibria(tenth, axes[1], NAMES)
overview(model.at(K=10), axes[2])
plot.legend(figure)

# %%
compare("ivanov-example-10", "ivanov-example-11")

# %% [markdown]
# The [next chapter](shocks.py) puts these six examples in one diagram, and asks what a sudden cull
# would do to them.
#
# ## Try it

# %% [markdown] tags=["exercise"]
# At which $K$ does $E_3$ lose its stability? Work it out from the peak, $N_c = (K - b)/2$, and
# check with the eigenvalues just either side.

# %% tags=["solution"]
K = 2 * gause.equilibria(ninth)[3].x + model.params["b"]
gause.Table({"K": k, "E₃": gause.equilibria(model.at(K=k))[3].kind} for k in (K - 0.001, K + 0.001))

# %% [markdown] tags=["solution"]
# The prey density at $E_3$ is 1.6419 for every $K$. The peak reaches it at $K = 9.2838$, between
# Examples 9 and 10.
