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
# the predator's death rate rises, and then is gone. What destroys the cycle is an unstable cycle,
# which grows unseen inside it.
#
# The calculation confirms this account. The cycle goes at a slightly lower death rate than printed.
# The thesis seems to have used more digits of one parameter than it gives, and we show how much
# those digits matter.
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
# A predator that dies slowly overeats its prey. So for a small $m$, the
# {term}`populations <Population>` swing on a big {term}`stable` cycle. Inside the cycle lies an
# unstable {term}`equilibrium` $E^*$. The table of {term}`regimes <Regime>` calls it *positive*,
# since both species are present.
#
# As $m$ rises, two more equilibria appear at one {term}`fold`, and two vanish at another. In
# between there are three, $E_1^*$ to $E_3^*$. The middle one is a {term}`saddle`, and none of them
# attracts. Then the one that remains becomes stable, in a {term}`Hopf bifurcation`. The
# {term}`first Lyapunov coefficient` $\rho$ is positive, so this {term}`bifurcation` is
# {term}`subcritical`: it puts a small unstable cycle round $E^*$.
#
# In Bazykin's model that small cycle ran into the saddle. Here the saddle has already gone. So the
# unstable cycle grows until it meets the stable one, and both vanish in a {term}`fold of cycles`.
# The printed table leaves out that event, which we mark †. Much later, at the
# {term}`transcritical bifurcation`, the predator dies out.

# %% computes=["thesis-table-4.13", "thesis-4.5-second-global"]
diagram = gause.diagram(model, "m", (0, 1))
diagram

# %%
compare("thesis-4.5-second-arc", "thesis-table-4.13")

# %% [markdown]
# In this {term}`bifurcation diagram`, a shaded band shows how far the prey swings on a cycle. In
# the right panel, the narrow band that opens from the Hopf point is the unstable cycle. Its edges
# turn upright just before they join those of the wide band. The cycle does the last of its growing
# in a range of $m$ too thin to draw. Cycles that grow so suddenly are called
# {term}`canards <Canard>`.

# %% mystnb={"figure": {"name": "thesis-territory-second-diagram", "caption": "**Bifurcation diagram** (ours), for line 2 of Table 4.14. A band spans a cycle from its least to its greatest $x$. The upright line marks the fold of cycles. $E_2$ is the prey alone."}, "image": {"alt": "A large stable cycle up to m near 0.26. The detail shows an S-shaped branch, then an unstable cycle that grows and abruptly joins the stable one."}}
figure, (whole, detail) = plot.panels(["All of it", "Near $m$ = 0.255"])
plot.diagram(diagram, whole, ylim=(-0.05, 2.6))
plot.diagram(diagram, detail, xlim=(0.2505, 0.2605), ylim=(-0.05, 2.6))
for i, m in enumerate((0.2545, 0.2535, 0.2535), 1):
    plot.label(detail, (m, gause.equilibria(model.at(m=m))[i].x), f"$E_{i}^*$")
plot.label(whole, (0.5, model.params["K"]), "$E_2$")
plot.legend(figure, columns=5)

# %% [markdown]
# ## Figure 4.14: a large cycle vanishes
#
# These {term}`phase portraits <Phase portrait>` follow the table. Each species is steady on its
# {term}`isocline`, and an equilibrium on the thick {term}`arc` is unstable. The green {term}`orbit`
# starts beside $E_2 = (K, 0)$, as when a few predators arrive in a land full of prey. The key calls
# it the {term}`separatrix` from the axis. Panels (a) to (f) have the printed values.
#
# - In (a) to (c) all is as the thesis describes. No equilibrium attracts, and the orbit joins the
#   big cycle. The zoom of (b) separates its three equilibria. The box in (c) shows $E^*$ still on
#   the arc, just short of its right end $x_R$.
# - In (d) the thesis finds two cycles, and in (e) none. We find none in either, so these two panels
#   are alike. The graph in the last row shows why: both values of $m$ lie just beyond the fold of
#   cycles.
# - Panels (d′) and (e′) take the same step in $m$ a little earlier, across the fold, and show the
#   change described. In (d′) there are two cycles, and a tint marks the {term}`basin` of each
#   future: the starts that lead to it. In (e′) the cycles have gone. The first zoom lays the orbits
#   of three panels over each other. In (d′) the orbit escapes to the left, along the big cycle. In
#   (d) and (e) it turns back, and winds in to $E^*$.
# - At the last $m$ that the thesis gives, drawn as (f), $E^*$ is not yet stable. The thesis
#   describes an orbit that ends at a stable $E^*$, as in (f′), which has a larger $m$.

# %% mystnb={"figure": {"name": "thesis-figure-4-14", "caption": "**Figure 4.14.** Phase portraits for line 2 of Table 4.14: $r = 4.97$, $K = 2.485$, $a = 3.564$, $c = 0.2$, $e = 0.2525$, $\\alpha = 40$, $\\delta = 80$. The text gives the $m$ of (f) but names no panel for it. The values of $m$ in the third row are chosen. The last row is ours, and its zooms leave out the isoclines. Spirals are cut short. $E_1$ has no animals."}, "image": {"alt": "A large stable cycle vanishes at full size when an unstable cycle grows to meet it. Nine phase portraits, two zooms and a graph of the cycles' sizes. The stable cycle surrounds one, three, then one equilibrium. An unstable cycle lies inside it just before both vanish."}}
printed = {"a": 0.1, "b": 0.2528, "c": 0.2557, "d": 0.25864, "e": 0.25865, "f": 0.25167}
chosen = {"d′": 0.25858, "e′": 0.25859, "f′": 0.27}
cases = {k: model.at(m=m) for k, m in (printed | chosen).items()}
titles = [f"({k}) $m$ = {m}" for k, m in (printed | chosen).items()]
titles += ["Zoom of (d′), (d) and (e)", "Where the cycles end", "Zoom of (b)"]
figure, axes = plot.panels(titles, aspect=0.88)
*_, orbits, sizes, three = axes
for ax, (letter, here) in zip(axes, cases.items(), strict=False):
    plot.portrait(here, ax, turns=2, xlim=(-0.1, 2.6), ylim=(-0.03, 1.25))
    if letter == "a":
        plot.name_arc(here, ax)
    if letter != "b":
        plot.name_equilibria(here, ax, boundary=["$E_1$", "$E_2$"] if letter == "a" else ())
plot.inset(cases["c"], axes[2], (0.26, 0.16), 0.37)
plot.basins(cases["d′"], axes[6])

orbits.set(xlim=(0.45, 1.35), ylim=(0.85, 1.06))
for letter, style in {
    "d′": {"color": plot.GREEN, "lw": 0.9, "turns": 1},
    "d": {"color": plot.GREEN, "lw": 4, "alpha": 0.25, "turns": 1, "arrows": 0},
    "e": {"color": "k", "lw": 0.9, "ls": ":", "turns": 1, "arrows": 0},
}.items():
    (invasion,) = gause.separatrices(cases[letter], turns=2)
    plot.orbit(invasion.orbit, orbits, label=f"orbit in ({letter})" * (letter != "d′"), **style)
plot.equilibria(cases["d"], orbits)
plot.name_equilibria(cases["d"], orbits)
orbits.text(0.48, 0.91, "(d′)", size=8.5)
orbits.text(0.8, 0.9, "(d) and (e)", size=8.5)

sizes.set(xlim=(0.25856, 0.25867), ylim=(1, 2.6), xticks=(0.25858, 0.25864))
sizes.ticklabel_format(useOffset=False)
before = (0.25856, 0.258574, 0.25858, 0.2585835, 0.2585845)
inner, outer = zip(*(gause.cycles(model.at(m=m)) for m in before), strict=True)
sizes.plot(before, [c.orbit.x.max() for c in inner], color=plot.RED, ls=(0, (3, 1.2)), lw=2.1)
sizes.plot(before, [c.orbit.x.max() for c in outer], color=plot.BLUE, lw=2.1)
(fold,) = gause.bifurcations(model, "m", sizes.get_xlim())
sizes.axvline(fold.value, color=plot.ORANGE, lw=1, zorder=1, label="fold of cycles")
for letter, side in {"d′": "right", "e′": "left", "d": "right", "e": "left"}.items():
    m = cases[letter].params["m"]
    sizes.axvline(m, color=plot.GREY, lw=0.8, ls=":")
    sizes.text(m, 1.1, f" ({letter}) ", size=8.5, ha=side)

three.set(xlim=(0.3, 1.22), ylim=(0.66, 1.05))
for layer in (plot.cycles, plot.separatrices, plot.equilibria, plot.name_equilibria):
    layer(cases["b"], three)
plot.zoom(axes[1], three)
for i, ax in enumerate(axes):
    ax.set(xlabel="prey $x$" * (i >= 6), ylabel="predator $y$" * (i % 3 == 0))
sizes.set(xlabel="$m$", ylabel="a cycle's greatest $x$")
plot.legend(figure)

# %%
compare("thesis-figure-4.14", "thesis-4.5-second-global")

# %% [markdown]
# ## The fold of cycles, close up
#
# Here is the whole life of the unstable cycle. Watch the basin of $E^*$, inside the dashed unstable
# cycle. The basin swells until that cycle hugs the stable one along the top. A tiny step in $m$
# later both cycles are gone, and every start leads to $E^*$.

# %% mystnb={"figure": {"name": "thesis-territory-fold", "caption": "**The two cycles meet** (ours), for line 2 of Table 4.14, without the isoclines. The values of $m$ are chosen."}, "image": {"alt": "Four panels: a small unstable cycle inside a big stable one, two ever larger ones, and a spiral with no cycle."}}
values = (0.257, 0.2585, 0.2585845, 0.258585)
figure, axes = plot.panels([f"$m$ = {m}" for m in values], aspect=0.55)
for ax, m in zip(axes, values, strict=True):
    ax.set(xlim=(-0.1, 2.6), ylim=(-0.03, 1.15), xlabel="prey $x$", ylabel="predator $y$")
    for layer in (plot.separatrices, plot.cycles, plot.equilibria, plot.basins):
        layer(model.at(m=m), ax)
    plot.name_equilibria(model.at(m=m), ax, boundary=["$E_1$", "$E_2$"] * (m == values[-1]))
    ax.label_outer()
plot.legend(figure)

# %% [markdown]
# Why does the thesis find the fold a little later? The table shows that the last digits of the
# yield $e$ are enough to move it that far. The first row has $e$ as printed. The second puts the
# fold between the thesis's two values of $m$. The third has the $e = 25/99$ of Bazykin's example,
# and gives the printed $\rho = 1.3839$. No row gives both the printed fold and the printed $\rho$.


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
