# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Variable territory: a large cycle vanishes
#
# Can large oscillations stop with no warning? In the thesis's second example of the
# variable-territory model (§4.5) they do. The {term}`cycle <Limit cycle>` keeps its full size as
# the predator's death rate rises, and then is gone. What destroys it is an unstable cycle, which
# grows unseen inside it.
#
# The calculation confirms this account. The last printed digits seem to come from a value of $e$
# with more digits than the thesis gives, and we show how much that matters.
#
# ## The model
#
# The prey $x$ and the predator $y$ obey the equations of [the previous chapter](territory.py):
#
# $$
# \begin{aligned}
# \dot x &= rx\left(1 - \frac{x}{K}\right) - \frac{axy}{c + x}, \\
# \dot y &= \left(\frac{eax}{c + x} - m - \frac{\alpha y}{\delta + x}\right) y.
# \end{aligned}
# $$
#
# The prey has the growth rate $r$ and the {term}`carrying capacity` $K$. A predator eats at most
# $a$ prey in a unit of time, and half as many when the prey density is $c$. Each prey eaten yields
# $e$ predators. A lone predator dies at the rate $m$. Crowding, of strength $\alpha$, is eased by
# prey once their density is comparable with $\delta$.
#
# The second set of parameters, line 2 of [Table 4.14](#thesis-table-4-14), has
# $\delta = 80$, which is far above any prey density here. So $\alpha/(\delta + x)$ is nearly the
# constant $40/80$, and the model is very nearly the first example of [Bazykin's model](bazykin.py).

# %%
import gause
from gause import plot
from gause.published import compare, thesis

model = thesis.TERRITORY_2

# %% [markdown]
# (thesis-table-4-13)=
# ## Table 4.13: the regimes of the second set
#
# A predator that dies slowly overeats its prey. So for a small $m$, the populations swing on a big
# stable cycle. Between two {term}`folds <Fold>` there are three {term}`equilibria <Equilibrium>`
# inside it, of which the middle one is a {term}`saddle`. None of the three attracts. Then the one
# that remains, $E^*$, becomes {term}`stable` in a {term}`subcritical` {term}`Hopf bifurcation`,
# which puts a small unstable cycle round it.
#
# In Bazykin's model that small cycle ran into the saddle. Here the saddle has already gone. So the
# unstable cycle grows until it meets the stable one, and both vanish in a {term}`fold of cycles`.
# The printed table leaves out that event, which we mark †.

# %% computes=["thesis-table-4.13", "thesis-4.5-second-global"]
diagram = gause.diagram(model, "m", (0, 1))
diagram

# %%
compare("thesis-4.5-second-arc", "thesis-table-4.13")

# %% [markdown]
# In the right panel, the narrow band that opens from the Hopf point is the unstable cycle. Its
# edges turn upright just before they join those of the wide band. The cycle does the last of its
# growing in a range of $m$ too thin to draw. Cycles that grow so suddenly are called
# {term}`canards <Canard>`.

# %% mystnb={"figure": {"name": "thesis-territory-second-diagram", "caption": "**Bifurcation diagram** (ours), for line 2 of Table 4.14. A band spans a cycle from its least to its greatest $x$."}, "image": {"alt": "A large stable cycle up to m near 0.26. The detail shows an S-shaped branch, then an unstable cycle that grows and abruptly joins the stable one."}}
figure, (whole, detail) = plot.panels(["All of it", "Near $m$ = 0.255"])
plot.diagram(diagram, whole, ylim=(-0.05, 2.6))
plot.diagram(diagram, detail, xlim=(0.2505, 0.2605), ylim=(-0.05, 2.6))
plot.legend(figure, columns=5)

# %% [markdown]
# ## Figure 4.14: a large cycle vanishes
#
# These {term}`phase portraits <Phase portrait>` follow the table. The green {term}`orbit` starts
# beside $E_2 = (K, 0)$, as when a few predators arrive in a land full of prey. The key calls it the
# {term}`separatrix` from the axis. Panels (a) to (f) have the printed values.
#
# - In (a) to (c) all is as the thesis describes. No equilibrium attracts, and the orbit joins the
#   big cycle. The zoom of (b) separates its three equilibria.
# - In (d) the thesis finds two cycles, and in (e) none. With $e$ as printed, both values of $m$ lie
#   just beyond the fold of cycles, and the two panels are alike.
# - One more digit of $e$ gives the change described. In (d′) there are two cycles, and a tint marks
#   the {term}`basin` of each future: the starts that lead to it. In (e′) the cycles have gone. The
#   green orbit, which joined the big cycle, now winds in to $E^*$. The zooms under these two panels
#   show the difference.
# - At the last $m$ that the thesis gives, drawn as (f), $E^*$ is not yet stable. Panel (f′) has a
#   larger $m$, and fits the description.

# %% mystnb={"figure": {"name": "thesis-figure-4-14", "caption": "**Figure 4.14.** Phase portraits for line 2 of Table 4.14: $r = 4.97$, $K = 2.485$, $a = 3.564$, $c = 0.2$, $e = 0.2525$, $\\alpha = 40$, $\\delta = 80$. The text gives the $m$ of (f) but names no panel for it. The $e$ of (d′) and (e′) and the $m$ of (f′) are chosen. The last row is ours, and leaves out the isoclines. Spirals are cut short."}, "image": {"alt": "A large stable cycle vanishes at full size when an unstable cycle grows to meet it. Nine phase portraits and three zooms. The stable cycle surrounds one, three, then one equilibrium. An unstable cycle lies inside it just before both vanish."}}
printed = {"a": 0.1, "b": 0.2528, "c": 0.2557, "d": 0.25864, "e": 0.25865, "f": 0.25167}
cases = {k: model.at(m=m) for k, m in printed.items()}
cases |= {f"{k}′": cases[k].at(e=0.25252) for k in "de"} | {"f′": model.at(m=0.27)}
zooms = {
    "d′": {"xlim": (0.1, 1.9), "ylim": (0.5, 1.08)},
    "e′": {"xlim": (0.1, 1.9), "ylim": (0.5, 1.08)},
    "b": {"xlim": (0.3, 1.22), "ylim": (0.66, 1.05)},
}
titles = [f"({k}) $m$ = {m}" for k, m in printed.items()]
titles += ["(d′) as (d), $e$ = 0.25252", "(e′) as (e), $e$ = 0.25252", "(f′) $m$ = 0.27"]
figure, axes = plot.panels([*titles, *(f"Zoom of ({k})" for k in zooms)], aspect=0.88)
for ax, (letter, here) in zip(axes, cases.items(), strict=False):
    plot.portrait(here, ax, turns=2, xlim=(-0.1, 2.6), ylim=(-0.03, 1.25))
    if letter == "a":
        plot.name_arc(here, ax)
    if letter != "b":
        plot.name_equilibria(here, ax, boundary=["$E_1$", "$E_2$"] if letter == "a" else ())
for ax, (letter, view) in zip(axes[9:], zooms.items(), strict=True):
    ax.set(**view)
    plot.cycles(cases[letter], ax)
    plot.separatrices(cases[letter], ax, turns=2)
    plot.equilibria(cases[letter], ax)
    plot.name_equilibria(cases[letter], ax)
plot.zoom(axes[1], axes[11])
for ax in (axes[6], axes[9]):
    plot.basins(cases["d′"], ax)
for i, ax in enumerate(axes):
    ax.set(xlabel="prey $x$" * (i >= 9), ylabel="predator $y$" * (i % 3 == 0))
plot.legend(figure)

# %%
compare("thesis-figure-4.14", "thesis-4.5-second-global")

# %% [markdown]
# ## The fold of cycles, close up
#
# With the printed $e$ the same thing happens, a little sooner. Watch the basin of $E^*$, inside the
# dashed unstable cycle. It swells until that cycle hugs the stable one along the top. A tiny step
# in $m$ later both cycles are gone, and every start leads to $E^*$.

# %% mystnb={"figure": {"name": "thesis-territory-fold", "caption": "**The two cycles meet** (ours), for line 2 of Table 4.14, without the isoclines. The values of $m$ are chosen."}, "image": {"alt": "Four panels: a small unstable cycle inside a big stable one, two ever larger ones, and a spiral with no cycle."}}
values = (0.257, 0.25858, 0.2585845, 0.25859)
figure, axes = plot.panels([f"$m$ = {m}" for m in values], aspect=0.55)
for ax, m in zip(axes, values, strict=True):
    ax.set(xlim=(-0.1, 2.6), ylim=(-0.03, 1.15), xlabel="prey $x$", ylabel="predator $y$")
    for layer in (plot.separatrices, plot.cycles, plot.equilibria, plot.basins):
        layer(model.at(m=m), ax)
    plot.name_equilibria(model.at(m=m), ax)
    ax.label_outer()
plot.legend(figure)

# %% [markdown]
# The table shows how much the last digits of $e$ matter. The first row has $e$ as printed. The
# second puts the fold between the thesis's two values of $m$. The third has the $e = 25/99$ of
# Bazykin's example, and gives the printed value of $\rho$, the {term}`first Lyapunov coefficient`.
# No row gives both.


# %% tags=["hide-input"]
def results(e: float) -> dict[str, float]:
    *_, hopf, fold = gause.bifurcations(model.at(e=e), "m", (0.2557, 0.3))
    return {"e": e, "Hopf point": hopf.value, "ρ": hopf.rho, "fold of cycles": fold.value}


gause.Table(map(results, (0.2525, 0.25252, 25 / 99)))

# %% [markdown] was=["territory#explore-the-second-set"]
# ## Explore the second set
#
# Step to the range of $m$ with two cycles, and start an orbit on each side of the unstable one.
# Then slide $m$ upwards, and watch the unstable cycle swell to meet the stable one.

# %%
plot.explorer(diagram, {m: f"Figure 4.14({k})" for k, m in printed.items()})

# %% [markdown]
# ## Try it

# %% [markdown] tags=["exercise"]
# Bring this model closer to Bazykin's by raising $\delta$ and $\alpha$ together, with
# $\alpha = \delta/2$. Have Bazykin's two {term}`homoclinic loops <Homoclinic loop>` come back at
# $\delta = 400$?

# %% tags=["solution"]
gause.bifurcations(model.at(delta=400, alpha=200), "m", (0.245, 0.26))

# %% [markdown] tags=["solution"]
# They have. The second fold now comes last, so the saddle is still there when the unstable cycle
# reaches it. The events are in the order of [Table 4.7](#thesis-table-4-7).
