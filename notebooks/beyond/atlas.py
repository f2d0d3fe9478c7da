# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # An atlas of three models
#
# Why does the thesis need five decimals of the predators' mortality $m$ to show some of its
# {term}`phase portraits <Phase portrait>`? The thesis's richest examples vary $m$ and hold the
# strength of competition $\alpha$ fixed, so each example follows one line across the plane of $m$
# and $\alpha$. Here we draw that whole plane, which we call an *atlas*. Two
# {term}`cycles <Limit cycle>` coexist only in a thin sliver of it, and the delicate examples cut
# across that sliver.
#
# **These results are ours, not the authors'.** They are numerical evidence, not proofs. The search
# cuts the plane along a set of lines and follows every curve that they cross, so it could miss a
# small curve between them. Figures and tables with numbers such as 4.7 are the thesis's.
#
# ## The models
#
# The prey $x$ and the predators $y$ obey
#
# $$
# \begin{aligned}
# \dot x &= rx\left(1 - \frac{x}{K}\right) - \frac{axy}{c + x}, \\
# \dot y &= \left(\frac{eax}{c + x} - d\right)y.
# \end{aligned}
# $$
#
# Rare prey multiply at the rate $r$, and $K$ is their {term}`carrying capacity`. A predator eats at
# most at the rate $a$, and half as fast when $x = c$. It turns food into offspring with the
# efficiency $e$. Its death rate $d$ is $m$ plus a term for crowding. That term is $\alpha y$ in
# [Bazykin's model](../thesis/bazykin.py). In the [variable-territory model](../thesis/territory.py)
# it is $\alpha y/(\delta + x)$, so that crowding is eased once the prey density is well above
# $\delta$. In the [Cavani-Farkas model](../thesis/cavani_farkas.py) it is $\alpha y/(1 + y)$, which
# has a ceiling.
#
# Predators that are long-lived and tolerate each other overeat their prey, and the
# {term}`populations <Population>` cycle. A larger $m$ or $\alpha$ holds the predators back, and in
# the end the populations settle at an {term}`equilibrium`. All the intricate behaviour lies along
# the border between these two cases.
#
# ## How to read an atlas
#
# The portrait changes only when the parameters cross a curve of {term}`bifurcations <Bifurcation>`.
#
# | Curve | What happens across it |
# |---|---|
# | {term}`transcritical <Transcritical bifurcation>` | A *positive* equilibrium, one with both species, reaches the $x$ axis: the predators die out. |
# | {term}`fold` | Two equilibria meet and vanish. |
# | {term}`Hopf <Hopf bifurcation>` | An equilibrium changes stability and sheds a cycle, which is {term}`stable` if the {term}`coefficient <First Lyapunov coefficient>` $\rho$ is negative. |
# | {term}`homoclinic <Homoclinic loop>` | A cycle touches a {term}`saddle`, and is gone. A small loop surrounds one equilibrium, and a big loop two. |
# | {term}`heteroclinic <Heteroclinic connection>` | The {term}`orbit` that leaves $(K, 0)$, where the prey lives alone, passes from one side of a saddle to the other. No equilibrium or cycle changes. |
# | {term}`fold of cycles` | A stable and an unstable cycle meet and vanish. |
#
# The curves start from three kinds of point.
#
# | Point | What happens there | What is born |
# |---|---|---|
# | {term}`cusp` | Three equilibria merge. | Two curves of folds, with a wedge between them |
# | {term}`Bogdanov-Takens <Bogdanov-Takens point>` | A fold is also a Hopf point: both eigenvalues of the {term}`Jacobian matrix` are zero. | A Hopf curve and a curve of homoclinic loops |
# | {term}`Bautin <Bautin point>` | $\rho = 0$ at a Hopf point. | A curve of folds of cycles |
#
# ## Eleven portraits
#
# The curves cut the plane into regions. We call two regions alike if they have the same equilibria
# with the same cycles round them, and give each kind a letter. Each of Figures 4.7, 4.14 and 4.10
# follows a line of fixed $\alpha$, and between them these three lines pass through ten kinds. We
# found the eleventh on a line of our own.

# %% fold="Imports"
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from scipy.interpolate import CubicSpline

import gause
from gause import models, plot
from gause.published import caption, cari, thesis

# %%
lines = [
    ("Bazykin", thesis.BAZYKIN_1, (0.1, 0.9)),
    ("territory", thesis.TERRITORY_2, (0.255, 0.26)),
    ("Cavani-Farkas", thesis.CAVANI_FARKAS_1, (0.03, 0.07)),
    ("Cavani-Farkas", thesis.CAVANI_FARKAS_1.at(alpha=0.4007), (0.21282, 0.21283)),
]
tables = [gause.regimes(line, "m", stretch) for _, line, stretch in lines]

# %% tags=["hide-input"]
kinds, examples, rows = set(), {}, []
for (name, line, _), table in zip(lines, tables, strict=True):
    for regime in table.regimes:
        prey = [e.x for e in regime.equilibria if e.positive]
        inside = [c.orbit.x.min() < x < c.orbit.x.max() for c in regime.cycles for x in prey]
        if (kind := (regime.description, *inside)) not in kinds:
            kinds.add(kind)
            letter = "ABCDEFGHIJK"[len(examples)]
            examples[letter] = line.at(m=regime.value)
            where = {"model": name, "m": regime.value, "α": line.params["alpha"]}
            contents = regime.description.removesuffix(f"; {regime.outcome}")
            rows.append({"region": letter, "behaviour": contents, **where})
gause.Table(rows, digits=7)

# %% [markdown]
# In the portraits, the positive equilibria are $E_1^*$ to $E_3^*$, or $E^*$ if there is only one.
# The thin curves are {term}`separatrices <Separatrix>`, the orbits that leave a saddle or run into
# one. Where there are two futures, a tint marks the {term}`basin` of each: the starts that lead to
# it.
#
# Rows D and J of the table read alike, and so do rows C and K. Look at what their cycles surround.
# The cycle of D surrounds all three equilibria, and that of J only $E_1^*$. The dashed, unstable
# cycle of C surrounds only $E_3^*$, and that of K all three.

# %% mystnb={"figure": {"name": "atlas-portraits"}}
figure, axes = plot.panels([*examples, "C, magnified"], aspect=0.75)
closer = {
    axes[10]: {"xlim": (0.5, 2.7), "ylim": (0.3, 0.76)},
    axes[11]: {"xlim": (0.55, 1.4), "ylim": (0.85, 1.06)},
}
tinted = ["$E_1^*$", "", "$E_3^*$ or $E^*$"]
for ax, letter in zip(axes, [*examples, "C"], strict=True):
    example = examples[letter]
    K = example.params["K"]
    top = 1.25 * gause.prey_isocline(example, K / 2)
    ax.set(xlim=(-0.03 * K, 1.05 * K), ylim=(0, top))
    ax.set(**closer.get(ax, {}))
    plot.separatrices(example, ax, turns=2)
    plot.cycles(example, ax)
    plot.equilibria(example, ax)
    if letter == "G":
        plot.orbit(gause.orbit(example, (0.3, 1), 200), ax)
    if letter in "CDHIJK":
        plot.basins(example, ax, tinted[2:] if letter == "H" else tinted)
    plot.name_equilibria(example, ax, boundary=["$E_1$", "$E_2$"] * (letter in "AFG"))
    place = ax.get_subplotspec()
    ax.set(xlabel="prey $x$" * place.is_last_row(), ylabel="predator $y$" * place.is_first_col())
plot.legend(figure)

# %% tags=["caption"]
caption(
    r"""**A portrait for each region** (ours), at the $m$ and $\alpha$ of the table above. A to
    G are Bazykin's model with line 1 of Table 4.6; H is the variable-territory model with line
    2 of Table 4.14; I to K are the Cavani-Farkas model with line 1 of Table 4.11. $E_1$ has no
    animals, and $E_2$ has prey alone.""",
    alt="""The eleven kinds of phase portrait in the atlas, with up to three positive equilibria
    and up to two cycles.""",
)

# %% [markdown]
# ## Bazykin's model
#
# `gause.atlas` needs the model and a rectangle of parameters, and nothing else. Here it finds one
# cusp, one Bogdanov-Takens point and one Bautin point. The columns $x$ and $y$ give the equilibrium
# at each.

# %%
bazykin = gause.atlas(thesis.BAZYKIN_1, {"m": (0, 0.9), "alpha": (0.1, 1)})
bazykin.points

# %% [markdown] fold="Where each curve ends"
# A curve of loops stops at a fold, since the saddle that a loop needs vanishes there.

# %% fold="Where each curve ends"
bazykin.curves

# %% [markdown]
# The curves cut the rectangle into regions. Each has the `params` of a point inside it, and the
# regime there.

# %% fold="The regimes of its regions"
gause.Table({"regime": words} for words in sorted(r.description for r in bazykin.regions))

# %% [markdown]
# In the first panel below, nearly all the curves lie on what looks like one line. So the other
# panels measure $m$ from the Hopf curve, which then stands upright, and magnify its surroundings.
# Look in the last panel for the row of dots: those are the portraits of
# [Figure 4.7](#thesis-figure-4-7). A capital letter names one of the eleven portraits, and a line
# leads from it to a region that is too thin to hold it.


# %% fold="The code that draws an atlas"
def hopf(atlas: gause.Atlas) -> Any:
    """The Hopf curve that starts furthest to the right."""
    return max((c for c in atlas.curves if c.kind == "hopf"), key=lambda c: c.params["m"][0])


def marks(model: gause.Model, panels: dict[str, float]) -> list[tuple]:
    return [(label, model.at(m=m).params) for label, m in panels.items()]


def draw(atlas: gause.Atlas, ax: Axes, along: Any = None, **view: Any) -> None:
    plot.atlas(atlas, ax, along=along, **view)
    plot.regions(atlas, ax, examples)


# %% mystnb={"figure": {"name": "atlas-bazykin"}}
panels = {"a": 0.24, "b": 0.2474, "d": 0.25, "e": 0.25167, "j": 0.25214}
dots, edge = marks(thesis.BAZYKIN_1, panels), hopf(bazykin)
figure, axes = plot.panels(["The plane", "Beside the Hopf curve", "Round Figure 4.7"], aspect=1.4)
draw(bazykin, axes[0], marks=dots[:1])
draw(bazykin, axes[1], edge, xlim=(-0.011, 0.007), ylim=(0.1, 0.67), marks=dots[:1])
draw(bazykin, axes[2], edge, xlim=(-0.004, 0.004), ylim=(0.47, 0.57), marks=dots)
plot.zoom(axes[1], axes[2])
plot.legend(figure)

# %% tags=["caption"]
caption(
    """**The atlas of Bazykin's model** (ours), with $r = 4.97$, $K = 2.485$, $a = 3.564$,
    $c = 0.2$, $e = 25/99$, which is line 1 of Table 4.6. Dots are the panels of Figure 4.7; at
    this scale (f) falls on (e), and (l) on (j). Above the Bogdanov-Takens point, $m$ is
    measured from a smooth extension of the Hopf curve.""",
    alt="""In Bazykin's model, Figure 4.7 runs through the overlap of a wedge of three
    equilibria and a crescent of two cycles. Three views of the plane of m and alpha. In the
    first the curves nearly coincide. The others open them into a wedge from the cusp, crossed
    by a thin crescent from the Bautin point.""",
)

# %% [markdown]
# The middle panel shows why so many decimals are needed. A thin crescent grows from the Bautin
# point, between the Hopf curve and the fold of cycles. In its regions H and C there are two cycles.
# A wedge grows from the cusp, between the two folds. In its regions B to E there are three
# equilibria. Figure 4.7 runs through the overlap of the crescent and the wedge, barely above the
# level at which the two curves of loops end. With a slightly smaller $\alpha$, the thesis would
# have met no loop at all.
#
# Region K lies between the big loop and the fold of cycles. Here those two curves run so close
# together that the region cannot be drawn.

# %% [markdown] fold="The crescent and the loops, measured"
# The table gives the width of the crescent, and shows how little room Figure 4.7 has to spare
# in $\alpha$.

# %% fold="The crescent and the loops, measured"
(crescent,) = [c.params for c in bazykin.curves if c.kind == "fold of cycles"]
rising = np.argsort(edge.params["alpha"])
m_on_edge = CubicSpline(edge.params["alpha"][rising], edge.params["m"][rising])
widths = crescent["m"] - m_on_edge(crescent["alpha"])
measures = {"greatest width of the crescent in m": f"{widths.max():.2g}"}
measures["α in Figure 4.7"] = f"{thesis.BAZYKIN_1.params['alpha']:.3f}"
for curve in bazykin.curves:
    if curve.kind == "homoclinic":
        measures[f"least α with a {curve.size} loop"] = f"{curve.params['alpha'].min():.3f}"
gause.Table({"measure": name, "value": value} for name, value in measures.items())

# %% [markdown]
# [Figure 4.8](#thesis-figure-4-8) has another $e$, so it has a plane of its own. Its line passes near
# the tip of the crescent, where $\rho$ is nearly zero. The crescent's width shrinks there like the
# square of the distance from the Bautin point, which is why the two cycles last for so short a range
# of $m$. In the right panel below, the dots b and d, which the thesis gives for two cycles, both fall
# just outside region H.

# %%
tip = gause.atlas(thesis.BAZYKIN_2, {"m": (1.19, 1.33), "alpha": (0.45, 0.56)})

# %% fold="Its Bautin point"
tip.points

# %% mystnb={"figure": {"name": "atlas-bazykin-tip"}}
dots = marks(thesis.BAZYKIN_2, {"a": 1.217, "b": 4 / 3 - 0.07, "d": 1.2636, "f": 1.2637})
figure, (whole, detail) = plot.panels(["The plane", "Beside the Hopf curve"])
draw(tip, whole, marks=dots[:2])
draw(tip, detail, hopf(tip), xlim=(-2e-4, 6e-4), marks=dots)
plot.legend(figure)

# %% tags=["caption"]
caption(
    r"""**Round Figure 4.8** (ours), with $r = 4.9985$, $K = 2.49925$, $a = 3.5982$, $c = 0.2$,
    $e \approx 0.58807$, which is line 2 of Table 4.6. Dots are its panels, at the printed $m$.""",
    alt="""The two cycles of Figure 4.8 live in a narrow horn that opens from a Bautin point.
    Panel b lies just outside the horn, and panels d and f further out.""",
)

# %% [markdown]
# ## The variable-territory model
#
# With $\delta = 80$ and $x$ near 1, the death rate $m + \alpha y/(\delta + x)$ is nearly Bazykin's,
# and so is the atlas. But follow the dots of [Figure 4.14](#thesis-figure-4-14) in the last panel.
# The dots pass just below region C, and leave the wedge before they reach the Hopf curve. So that
# figure shows a fold of cycles, and no loop.

# %%
territory = gause.atlas(thesis.TERRITORY_2, {"m": (0.05, 0.9), "alpha": (10, 80)})

# %% fold="The special points of this atlas"
territory.points

# %% mystnb={"figure": {"name": "atlas-territory"}}
panels = {"a": 0.1, "b": 0.2528, "c": 0.2557, "d": 0.25864}
dots, edge = marks(thesis.TERRITORY_2, panels), hopf(territory)
figure, axes = plot.panels(["The plane", "Beside the Hopf curve", "Round Figure 4.14"], aspect=1.4)
draw(territory, axes[0], marks=dots[:1])
draw(territory, axes[1], edge, xlim=(-0.011, 0.007), ylim=(10, 56))
draw(territory, axes[2], edge, xlim=(-0.004, 0.004), ylim=(38.5, 46.5), marks=dots)
plot.zoom(axes[1], axes[2])
plot.legend(figure)

# %% tags=["caption"]
caption(
    r"""**The atlas of the variable-territory model** (ours), with $r = 4.97$, $K = 2.485$,
    $a = 3.564$, $c = 0.2$, $e = 0.2525$, $\delta = 80$, which is line 2 of Table 4.14. Dots are
    the panels of Figure 4.14, at the printed $m$; (e) falls on (d).""",
    alt="""In the variable-territory model, Figure 4.14 just misses the curves of homoclinic
    loops. Three views, much like those for Bazykin's model. The row of dots passes just below
    the point at which the Hopf curve leaves the wedge.""",
)

# %% [markdown]
# ## The Cavani-Farkas model
#
# This plane has two Hopf curves, each with its own Bogdanov-Takens and Bautin points.
# [Figure 4.10](#thesis-figure-4-10) crosses the left curve where the regions are roomy (second panel),
# and three decimals of $m$ are enough. The four lower panels close in on the right curve. There the
# whole pattern of Bazykin's model returns in miniature, and region K is wide enough to be seen.
# [A short script](../../book/errata.md#in-the-cavani-farkas-atlas) finds the heteroclinic curve again
# without our library.

# %%
cavani = gause.atlas(thesis.CAVANI_FARKAS_1, {"m": (0.005, 0.42), "alpha": (0.15, 1.3)})
miniature = gause.atlas(cavani.model, {"m": (0.211, 0.2142), "alpha": (0.398, 0.404)})

# %% fold="The five special points"
cavani.points

# %% mystnb={"figure": {"name": "atlas-cavani-farkas"}}
panels = {"a": 0.02, "b": 0.038, "c": 0.062, "d": 0.066, "h": 0.12}
dots, edge = marks(thesis.CAVANI_FARKAS_1, panels), hopf(cavani)
titles = ["The plane", "Round Figure 4.10", "Beside the right Hopf curve", "Round the cusp"]
figure, axes = plot.panels([*titles, "Closer: B and C", "Closer: K"], columns=2, aspect=0.7)
draw(cavani, axes[0])
draw(cavani, axes[1], xlim=(0.01, 0.13), ylim=(0.7, 1), marks=dots)
draw(cavani, axes[2], edge, xlim=(-6e-5, 1.2e-4), ylim=(0.22, 0.41))
draw(miniature, axes[3], edge, xlim=(-1.3e-5, 3.2e-5))
draw(miniature, axes[4], edge, xlim=(-2e-6, 2e-6), ylim=(0.3982, 0.3994))
draw(miniature, axes[5], edge, xlim=(1.6e-5, 2.2e-5), ylim=(0.4001, 0.4017))
for whole, detail in ((0, 1), (2, 3), (3, 4), (3, 5)):
    plot.zoom(axes[whole], axes[detail])
plot.legend(figure)

# %% tags=["caption"]
caption(
    """**The atlas of the Cavani-Farkas model** (ours), with $r = 0.28$, $K = 5$, $a = 0.55$,
    $c = 0.2$, $e = 0.75$, which is line 1 of Table 4.11. Dots are the panels of Figure 4.10;
    (f) all but falls on (d). The fold of cycles from the left Bautin point runs too close to
    its Hopf curve to be seen. The lower views measure $m$ from the right-hand Hopf curve and
    its smooth extension.""",
    alt="""The Cavani-Farkas plane has two Hopf curves, and a miniature of Bazykin's pattern
    beside one of them. Six views. A wide wedge is crossed on the left by a Hopf curve and a
    curve of loops; near its tip, a tiny copy of the pattern of Bazykin's model.""",
)

# %% [markdown]
# ## The plainer examples
#
# The other published sets have no Bogdanov-Takens point in view, and no loop. In each panel the
# Hopf curve is an arch, and there are cycles under it. Look for which dots lie there. The
# [CARI paper's](../cari/bazykin.py) Bazykin example passes just under the top of its arch, so its
# cycles are small. In the paper's [variable-territory example](../cari/territory.py), dot 2 falls
# just short of the arch at the printed $m$, and so has no cycle. The dots of Figure 4.11 enter
# their arch above a Bautin point. There $\rho < 0$, so the Hopf bifurcation is
# {term}`supercritical`, and the cycle starts from nothing.

# %% mystnb={"figure": {"name": "atlas-others"}}
shared = dict(thesis.CAVANI_FARKAS_2.params)
delta = shared.pop("delta")
slanted = models.cavani_farkas(**shared, alpha=delta - shared["m"])
sets = {
    "Paper, Figure 5: Bazykin": (cari.BAZYKIN, (0.01, 0.35), (0.2, 0.6)),
    "Paper, Figure 7: territory": (cari.VARIABLE_TERRITORY, (0.01, 0.35), (0.1, 0.5)),
    "Figure 4.11: Cavani-Farkas": (slanted, (0.1, 2.9), (0.2, 5)),
    "Figure 4.13: territory": (thesis.TERRITORY_1, (0.1, 3.2), (50, 500)),
}
dots = [
    marks(cari.BAZYKIN, {"1": 0.04, "2": 0.089, "3": 0.119, "4": 0.221}),
    marks(cari.VARIABLE_TERRITORY, {"1": 0.04, "2": 0.089, "3": 0.24}),
    [(s, {"m": m, "alpha": delta - m}) for s, m in {"a": 0.5, "c": 1.5, "d": 2.288}.items()],
    marks(thesis.TERRITORY_1, {"a": 0.7, "c": 2.4, "d": 2.8}),
]
figure, axes = plot.panels(list(sets))
for ax, (model, m, alpha), panels in zip(axes, sets.values(), dots, strict=True):
    draw(gause.atlas(model, {"m": m, "alpha": alpha}), ax, marks=panels)
plot.legend(figure)

# %% tags=["caption"]
caption(
    r"""**Four plain atlases** (ours). The other parameters are those of Figures 2 and 3 of the
    paper, and of line 2 of Table 4.11 and line 1 of Table 4.14 of the thesis. Dots are the
    published panels; in Figure 4.11, $\alpha = 2.8 - m$.""",
    alt="""In four plainer examples, the cycles lie under one arch of Hopf points. The first
    also has a wedge of three equilibria, close beside the arch.""",
)

# %% [markdown] fold="An atlas on several cores"
# Pass any `concurrent.futures` executor as the third argument of `gause.atlas`: a
# `ProcessPoolExecutor()`, or `client.get_executor()` from a Dask cluster. The result is the same.
# In a script, start the processes under a guard, since each of them may import the script again:
#
# ```python
# from concurrent.futures import ProcessPoolExecutor
#
# import gause
# from gause.published import cari
#
# if __name__ == "__main__":
#     with ProcessPoolExecutor() as pool:
#         print(gause.atlas(cari.BAZYKIN, {"m": (0, 0.35), "alpha": (0.1, 1)}, pool))
# ```

# %% [markdown]
# ## Try it

# %% [markdown] tags=["exercise"]
# The atlas of Bazykin's model predicts that a slightly smaller $\alpha$ removes both loops of
# Figure 4.7. Test that with `gause.bifurcations` along $m$, at $\alpha = 0.49$. What ends the two cycles
# instead?

# %% tags=["solution"]
found = gause.bifurcations(thesis.BAZYKIN_1.at(alpha=0.49), "m", (0.24, 0.27))
gause.Table(({"bifurcation": b.kind, "m": b.value} for b in found), digits=5)

# %% [markdown] tags=["solution"]
# There is no loop. The saddle vanishes at the second fold before either cycle has reached it. The two
# cycles then surround a single equilibrium (region H), and end together in a fold of cycles.
