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

# %% tags=["parameters"]
# Change a value here, and run the chapter again. The text describes the book's own values.
r = 4.97  # line 2 of Table 4.14
K = 2.485
a = 3.564
c = 0.2
e = 0.2525
alpha = 40
delta = 80
m_a = 0.1  # the panels of Figure 4.14
m_b = 0.2528
m_c = 0.2557
m_d = 0.25864
m_e = 0.25865
m_f = 0.25167
m_d_prime = 0.25858
m_e_prime = 0.25859
m_f_prime = 0.27
m_1 = 0.257  # the panels of "The two cycles meet"
m_2 = 0.2585
m_3 = 0.2585845
m_4 = 0.258585

# %% tags=["hide-input"]
import numpy as np
from matplotlib.axes import Axes

import gause
from gause import plot
from gause.published import Chapter, thesis

chapter = Chapter("thesis/territory_fold", globals())
compare = chapter.compare

# %% name="model"
# Each panel sets its own m.
model = gause.models.variable_territory(r=r, K=K, a=a, c=c, e=e, alpha=alpha, delta=delta, m=0)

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

# %%
diagram = gause.diagram(model.at(m=m_1), "m", (0, max(e * a, m_a, m_b, m_c, m_d, m_e, m_f)))
diagram

# %%
compare("thesis-4.5-second-arc", "thesis-table-4.13")

# %% [markdown]
# In this {term}`bifurcation diagram`, a shaded band shows how far the prey swings on a cycle. In
# the right panel, the narrow band that opens from the Hopf point is the unstable cycle. Its edges
# turn upright just before they join those of the wide band. The cycle does the last of its growing
# in a range of $m$ too thin to draw. Cycles that grow so suddenly are called
# {term}`canards <Canard>`.

# %% mystnb={"figure": {"name": "thesis-territory-second-diagram"}}
crowded = [b for b in diagram.bifurcations if b.kind != "transcritical"]
figure, (whole, *detail) = plot.panels(["All of it", "Closer"][: 1 + bool(crowded)])
plot.diagram(diagram, whole, names=plot.Names(only="", several=""))
for ax in detail:
    plot.view(
        ax,
        crowded,
        (crowded[0].value, np.array([0, K])),
        room=(0.25, 0.05),
        least=(0.03, 0),
        within=diagram,
    )
    plot.diagram(diagram, ax, names=plot.Names(only="", prey_alone=""))
chapter.finish(figure, columns=5)

# %% tags=["caption"]
chapter.caption(
    """**Bifurcation diagram** (ours), for line 2 of Table 4.14. A band spans a cycle from its
    least to its greatest $x$. The upright line marks the fold of cycles. $E_2$ is the prey
    alone.""",
    alt="""A large stable cycle up to m near 0.26. The detail shows an S-shaped branch, then an
    unstable cycle that grows and abruptly joins the stable one.""",
)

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


# %% tags=["hide-input"] name="last row" needs=["model"]
def overlay(cases: dict[str, gause.Model], ax: Axes) -> None:
    """The green orbits of (d′), (d) and (e), where that of (d) turns back."""
    styles = {
        "d′": {"color": plot.GREEN, "lw": 0.9},
        "d": {"color": plot.GREEN, "lw": 4, "alpha": 0.25, "arrows": 0},
        "e": {"color": "k", "lw": 0.9, "ls": ":", "arrows": 0},
    }
    scenes = {letter: plot.scene(cases[letter]) for letter in styles}
    paths = {k: s.orbit for k in styles for s in scenes[k].leaving if not s.saddle.positive}
    if "d" not in paths:  # no predator can invade
        plot.close_up(cases["d"], ax, names=plot.Names())
        return
    x, y = (z[paths["d"].y.argmax() :] for z in (paths["d"].x, paths["d"].y))  # from its top on
    subject = [[found.positive for found in scenes.values()], scenes["d"].cycles, (x.min(), y)]
    plot.view(ax, subject, room=(0.9, 0.4), least=0.2, within=cases["d"])
    for letter, path in paths.items():
        plot.orbit(path, ax, turns=1, label=f"orbit in ({letter})", **styles[letter])
    plot.equilibria(cases["d"], ax)
    plot.name_equilibria(cases["d"], ax)


def cycle_sizes(marked: dict[str, float], ax: Axes) -> None:
    """Each cycle's greatest x against m, across the marked values."""
    low, high = min(marked.values()), max(marked.values())
    step = (high - low or high / 100) / 3
    near = gause.diagram(model, "m", (max(low - step, 0), high + step))
    ends = [b for b in near.bifurcations if b.kind in ("hopf", "homoclinic", "fold of cycles")]
    plot.remark(ax, "Where the cycles end" if ends else "No cycle ends near these panels")
    if near.cycles:
        tops = [(branch.values, branch.x[1]) for branch in near.cycles]
        plot.view(
            ax,
            tops,
            (np.array([max(low - step, 0), high + step]), np.nan),
            room=(0, 0.3),
            least=(0, 0.3),
        )
        ax.set(xlabel="$m$", ylabel="a cycle's greatest $x$")
        for branch, points in zip(near.cycles, tops, strict=True):
            look = (
                (plot.BLUE, "-", "stable")
                if branch.stable
                else (plot.RED, (0, (3, 1.2)), "unstable")
            )
            ax.plot(*points, color=look[0], ls=look[1], lw=2.1, label=f"{look[2]} cycle")
        for b in ends:
            name = {"hopf": "Hopf point", "homoclinic": "homoclinic loop"}.get(b.kind, b.kind)
            dashes = {"hopf": "--", "homoclinic": "-."}.get(b.kind, "-")
            ax.axvline(b.value, color=plot.ORANGE, lw=1, ls=dashes, zorder=1, label=name)
    else:
        plot.diagram(near, ax, names=plot.Names())
        for branch in ax.lines:  # in the portraits' key, these words stand for markers
            branch.set_label(f"{branch.get_label()}, along $m$")
    ax.ticklabel_format(useOffset=False)
    for letter, value in marked.items():
        ax.axvline(value, color=plot.GREY, lw=0.8, ls=":", label=f"_({letter})")
        plot.label(ax, (value, np.interp(0.08, [0, 1], ax.get_ylim())), f"({letter})")


# %% mystnb={"figure": {"name": "thesis-figure-4-14"}} needs=["last row"]
printed = {"a": m_a, "b": m_b, "c": m_c, "d": m_d, "e": m_e, "f": m_f}
deaths = printed | {"d′": m_d_prime, "e′": m_e_prime, "f′": m_f_prime}
cases = {letter: model.at(m=m) for letter, m in deaths.items()}
titles = [f"({letter}) $m$ = {m:.7g}" for letter, m in deaths.items()]
figure, axes = plot.panels([*titles, "Zoom of (d′), (d) and (e)", "", "Zoom of (b)"], aspect=0.88)
plot.view(axes[:9], cases.values())
for ax, (letter, here) in zip(axes, cases.items(), strict=False):
    names = {"a": plot.Names(), "b": None}.get(letter, plot.Names().positive_only)
    plot.portrait(here, ax, turns=2, names=names, basins=True)
plot.magnify(cases["c"], axes[2])
overlay(cases, axes[9])
cycle_sizes({letter: deaths[letter] for letter in ("d′", "e′", "d", "e")}, axes[10])
plot.close_up(cases["b"], axes[11], turns=2, names=plot.Names())
plot.zoom(axes[1], axes[11])
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    r"""**Figure 4.14.** Phase portraits for line 2 of Table 4.14: $r = {r}$, $K = {K}$,
    $a = {a}$, $c = {c}$, $e = {e}$, $\alpha = {alpha}$, $\delta = {delta}$. The last row is
    ours, and its zooms leave out the isoclines. Spirals are cut short. $E_1$ has no animals.""",
    printed="""The text gives the $m$ of (f) but names no panel for it. The values of $m$ in the
    third row are chosen.""",
    alt="""A large stable cycle vanishes at full size when an unstable cycle grows to meet it.
    Nine phase portraits, two zooms and a graph of the cycles' sizes. The stable cycle surrounds
    one, three, then one equilibrium. An unstable cycle lies inside it just before both vanish.""",
)

# %%
compare("thesis-figure-4.14", "thesis-4.5-second-global")

# %% [markdown]
# ## The fold of cycles, close up
#
# Here is the whole life of the unstable cycle. Watch the basin of $E^*$, inside the dashed unstable
# cycle. The basin swells until that cycle hugs the stable one along the top. A tiny step in $m$
# later both cycles are gone, and every start leads to $E^*$.

# %% mystnb={"figure": {"name": "thesis-territory-fold"}}
meeting = [model.at(m=m) for m in (m_1, m_2, m_3, m_4)]
figure, axes = plot.panels([f"$m$ = {here.params['m']:.7g}" for here in meeting], aspect=0.55)
plot.view(axes, *meeting)
for ax, here in zip(axes, meeting, strict=True):
    for layer in (plot.separatrices, plot.cycles, plot.equilibria, plot.shade):
        layer(here, ax)
    plot.name_equilibria(here, ax, plot.Names() if ax is axes[-1] else None)
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**The two cycles meet** (ours), for line 2 of Table 4.14, without the isoclines. The
    values of $m$ are chosen.""",
    alt="""Four panels: a small unstable cycle inside a big stable one, two ever larger ones,
    and a spiral with no cycle.""",
)

# %% [markdown]
# Why does the thesis find the fold a little later? The table shows that the last digits of the
# yield $e$ are enough to move it that far. The first row has $e$ as printed. The second puts the
# fold between the thesis's two values of $m$. The third has the $e = 25/99$ of Bazykin's example,
# and gives the printed $\rho = 1.3839$. No row gives both the printed fold and the printed $\rho$.


# %% tags=["hide-input"]
def results(e: float) -> dict[str, float]:
    *_, hopf, fold = gause.bifurcations(thesis.TERRITORY_2.at(e=e), "m", (0.2557, 0.3))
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
gause.bifurcations(thesis.TERRITORY_2.at(delta=400, alpha=200), "m", (0.245, 0.26))

# %% [markdown] tags=["solution"]
# They have. The second fold now comes last, so the saddle is still there when the unstable cycle
# reaches it. The events are in the order of [Table 4.7](#thesis-table-4-7).
