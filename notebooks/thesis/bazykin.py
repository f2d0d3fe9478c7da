# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Bazykin's model: loops and folds of cycles
#
# A cycle is born at a Hopf point, but how does it die? In §4.3 the thesis shows two ways. The
# cycle may run into a saddle, in a *homoclinic loop*, or into another cycle, in a *fold of
# cycles*. The thesis catches each event between two simulations. Here we redraw those, and then
# compute the values. Both loops lie where it says. The fold of cycles comes a little sooner.
#
# ## The model
#
# Predators compete, so each dies at the rate $d = m + \alpha y$. Then $G = \alpha$, and the arc
# $\mathcal{A}$ is where $H$ rises above that level.

# %%
import numpy as np
from scipy.interpolate import CubicSpline

import gause
from gause import plot
from gause.published import compare, thesis

first, second = thesis.BAZYKIN_1, thesis.BAZYKIN_2
first

# %% [markdown]
# ## The Hopf point in closed form
#
# At a Hopf point the sign of $\rho$ tells which cycle is born: a stable one if $\rho < 0$, an
# unstable one if $\rho > 0$. Proposition 4.4 writes the [general formula](general.py) (3.26) out
# for this mortality:
#
# $$
# \rho = \frac{1}{16(q_1 - \alpha h_1)}
# \left(c_0 + \frac{c_1}{p_0}\alpha + \frac{c_2}{p_0}\alpha^2 - \frac{p_2 h_0^2}{p_0^2}\alpha^3\right),
# $$
#
# $$
# \begin{aligned}
# c_0 &= 2p_1q_1h_2 + p_0q_1h_3 - p_0q_2h_2, \\
# c_1 &= p_2q_1h_0 + p_0^2h_2^2 - p_1q_2h_0 - p_0q_1h_2, \\
# c_2 &= q_2h_0 - p_1h_0h_2 - p_0h_0h_3.
# \end{aligned}
# $$
#
# A subscript on $p$, $q$ or $h$ counts derivatives at the Hopf point. We check this formula, and
# each step of its proof, for arbitrary $g$, $p$ and $q$.

# %%
compare("thesis-4.3-formula", "thesis-4.3-proof")

# %% [markdown]
# Finding the Hopf point means solving a cubic. The thesis avoids that with a form that it takes
# from Lu and Huang (its reference 43), in which $(1, 1)$ is always an equilibrium:
#
# $$
# \begin{gathered}
# r = M, \quad K = M/N, \quad a = (M - N)(Q + 1), \quad c = Q, \\
# e = \frac{P + 1/N}{M - N}, \quad \alpha = 1/N, \quad m = P.
# \end{gathered}
# $$
#
# The trace there is zero when $M$ is $M^* = (N^2 Q + 2N^2 + Q + 1)/N$.

# %%
compare("thesis-4.3-form")

# %% [markdown]
# (thesis-table-4-6)=
# ## Table 4.6: the two parameter sets
#
# Both sets have $M$ just below $M^*$. We add the usual parameters, which stay fixed while $m$
# moves away from $P$.

# %%
gause.Table(
    {"figures": figures, **form, **{k: model.params[k] for k in "rKace"}, "α": 1 / form["N"]}
    for figures, form, model in [
        ("4.6, 4.7", thesis.BAZYKIN_1_MNPQ, first),
        ("4.8", thesis.BAZYKIN_2_MNPQ, second),
    ]
)

# %% [markdown]
# ## Figure 4.6: the arc
#
# $H$ is above $G$ on nearly all of the rising branch. The predator isocline would reach the left
# end of the arc only at a negative $m$, so there is just one Hopf point, at the right end.

# %% mystnb={"figure": {"name": "thesis-figure-4-6", "caption": "**Figure 4.6.** (a) $H$ and $G$. (b) The arc on the prey isocline; we add the predator isocline at $m = 0.25$. Line 1 of Table 4.6: $r = 4.97$, $K = 2.485$, $a = 3.564$, $c = 0.2$, $e = 25/99$, $\\alpha = 0.5$."}, "image": {"alt": "H rises far above the level line G and falls back. Beside it, a parabola whose rising side is almost all red."}}
WHOLE = {"xlim": (-0.05, 2.6), "ylim": (-0.02, 1.2)}
figure, (left, right) = plot.panels(["(a) $H$ and $G$", "(b) The arc"])
plot.trace_picture(first, left, xlim=(0, 1.3))
plot.isocline_picture(first, right, **WHOLE)
plot.legend(figure)

# %%
compare("thesis-4.3-first-arc", "thesis-4.3-first-tangency", "thesis-4.3-first-abscissa")

# %% [markdown]
# (thesis-table-4-7)=
# ## Table 4.7: the regimes of the first set
#
# The search is given the model and a wide range of $m$, and nothing else. A *fold* is what the
# thesis calls a saddle-node. Rows marked † are global bifurcations, which no picture of isoclines
# can show and the printed table leaves out. The *saddle quantity* is the sum of the saddle's
# eigenvalues: a loop attracts if it is negative and repels if it is positive.

# %%
first_diagram = gause.diagram(first, "m", (0, 1))
first_diagram

# %%
compare("thesis-table-4.7")

# %% [markdown]
# All but the last of these bifurcations crowd round $m = 0.25$.

# %% mystnb={"figure": {"name": "thesis-bazykin-first-diagram", "caption": "**Bifurcation diagram** (ours), for line 1 of Table 4.6. A band spans a cycle from its least to its greatest $x$."}, "image": {"alt": "A large stable cycle up to m near 0.25, then a stable equilibrium. The detail shows an S-shaped branch, and a small unstable cycle that grows until it touches the saddle."}}
figure, (whole, detail) = plot.panels(["All of it", "Near $m$ = 0.25"], aspect=0.9)
plot.diagram(first_diagram, whole, ylim=(-0.05, 2.6))
plot.diagram(first_diagram, detail, xlim=(0.2455, 0.2545), ylim=(-0.05, 2.6))
plot.legend(figure)

# %% [markdown]
# ## Figure 4.7: from one cycle to two, to one, to none
#
# Figures 4.7 and 4.8 are sheets of portraits, drawn by one function. Their zooms leave out the
# isoclines, which would hide the orbits that run along them.


# %%
def sheet(model: gause.Model, panels: dict[str, tuple], turns: int) -> tuple:
    """Draw panels given as {letter: (m, limits)}, and return their axes by letter."""
    figure, axes = plot.panels([f"({k}) $m$ = {m:.7g}" for k, (m, _) in panels.items()])
    wholes = {}
    for ax, (m, limits) in zip(axes, panels.values(), strict=True):
        here, place = model.at(m=m), ax.get_subplotspec()
        if limits is WHOLE:
            wholes[m] = plot.portrait(here, ax, turns=turns, **limits)
        else:
            ax.set(**limits)
            ax.set_title(ax.get_title("left") + ", zoom", loc="left", fontsize=9)
            plot.separatrices(here, ax, turns=turns)
            plot.cycles(here, ax)
            plot.equilibria(here, ax)
            if m in wholes:
                plot.zoom(wholes[m], ax)
        ax.set_xlabel("prey $x$" if place.is_last_row() else "")
        ax.set_ylabel("predator $y$" if place.is_first_col() else "")
    return figure, dict(zip(panels, axes, strict=True))


# %% [markdown]
# - In (a) and (b) no equilibrium attracts, and orbits settle on the big blue cycle.
# - In (d) the right equilibrium has become stable. The zoom (g) shows the small red cycle round it,
#   which repels.
# - From (e) to (f) the small cycle is lost. Follow the magenta separatrix that leaves the saddle
#   to the right. In (h) it runs round the red cycle, which hides the green separatrix, and escapes
#   to the left. In (i) it comes back inside the green one, and is caught.
# - From (j) to (l) the big cycle is lost too, and almost every orbit ends at the blue point.

# %% mystnb={"figure": {"name": "thesis-figure-4-7", "caption": "**Figure 4.7.** Phase portraits for line 1 of Table 4.6, with the parameters of Figure 4.6. The text does not say what (k) shows, nor which of (h) and (i) is which: these are inferred. The limits of the zooms are chosen, and spirals are cut after two turns."}, "image": {"alt": "Twelve phase portraits. A big stable cycle surrounds one equilibrium, then three. A small unstable cycle appears round the right one, grows and is lost at the saddle. Then the big cycle is lost."}}
NEAR = {"xlim": (0.5, 1.4), "ylim": (0.81, 1.05)}
panels = {
    "a": (0.24, WHOLE),
    "b": (0.2474, WHOLE),
    "c": (0.2474, {"xlim": (0.3, 1.2), "ylim": (0.66, 1.06)}),
    "d": (0.25, WHOLE),
    "e": (0.25167, WHOLE),
    "f": (0.25168, WHOLE),
    "g": (0.25, {"xlim": (0.62, 1.3), "ylim": (0.87, 1.05)}),
    "h": (0.25167, NEAR),
    "i": (0.25168, NEAR),
    "j": (0.25214, WHOLE),
    "k": (0.25214, NEAR),
    "l": (0.25215, WHOLE),
}
figure, _ = sheet(first, panels, turns=2)
plot.legend(figure)

# %%
compare("thesis-figure-4.7-a", "thesis-figure-4.7-b", "thesis-figure-4.7-d")

# %%
compare(*(f"thesis-figure-4.7-{letter}" for letter in "efjl"))

# %% [markdown]
# ## The two loops, close up
#
# Take away everything but the two separatrices that form each loop. On the left the magenta one
# misses the saddle on one side, and on the right it misses on the other. Somewhere between, it
# hits. The two part long before they reach the saddle, because they run down the repelling side
# of the prey isocline, which magnifies the smallest gap.

# %% mystnb={"figure": {"name": "thesis-bazykin-loops", "caption": "**The separatrices change sides** (ours), at the ends of the two printed brackets. Above, the small loop. Below, the big loop: there the magenta separatrix leaves to the left, goes round outside the frame and returns from the right."}, "image": {"alt": "Four panels. In each left one the unstable separatrix peels off to the left of the stable one; in each right one it peels off to the right and spirals in."}}
ends = {0.25167: "small", 0.25168: "small", 0.25214: "big", 0.25215: "big"}
figure, axes = plot.panels([f"$m$ = {m}" for m in ends])
for ax, (m, loop) in zip(axes, ends.items(), strict=True):
    ax.set(xlabel="prey $x$", ylabel="predator $y$", **NEAR)
    to_left, to_right, _, from_right, _ = gause.separatrices(first.at(m=m))
    leaving, turns = (to_right, 1) if loop == "small" else (to_left, 2)
    plot.separatrices(first, ax, [leaving, from_right], turns)
    plot.equilibria(first.at(m=m), ax)
plot.legend(figure)

# %% [markdown]
# Both brackets hold. The big loop hides one more event: it repels, so the stable cycle cannot end
# in it, and must meet an unstable cycle that the loop gives off.

# %%
compare("thesis-4.3-first-global")

# %% [markdown]
# ## Explore the first set
#
# Click the plane to start an orbit. The arrows beside $m$ step through the regimes of the table,
# and the diagram closes in on the narrow ones. An orbit run backwards finds the unstable cycle.

# %%
shown = {0.24: "a", 0.2474: "b", 0.25: "d", 0.25167: "e", 0.25168: "f", 0.25214: "j", 0.25215: "l"}
plot.explorer(first_diagram, {m: f"Figure 4.7({k})" for m, k in shown.items()})

# %% [markdown]
# (thesis-table-4-8)=
# ## Table 4.8: the regimes of the second set
#
# Now there is never a saddle among the positive equilibria, so there can be no loop. The unstable
# cycle from the Hopf point has only the stable cycle to run into, and it does so almost at once.

# %%
second_diagram = gause.diagram(second, "m", (0, 2))
second_diagram

# %%
compare("thesis-4.3-second-arc", "thesis-table-4.8")

# %% mystnb={"figure": {"name": "thesis-bazykin-second-diagram", "caption": "**Bifurcation diagram** (ours), for line 2 of Table 4.6. The grey line in the detail is $m = 4/3 - 0.07$."}, "image": {"alt": "A large stable cycle that shrinks abruptly near m = 1.26. In the detail, an unstable cycle grows from the Hopf point and joins it, just left of a grey line."}}
figure, (whole, detail) = plot.panels(["All of it", "The two cycles"], aspect=0.9)
plot.diagram(second_diagram, whole)
plot.diagram(gause.diagram(second, "m", (1.2632, 1.26336)), detail, ylim=(0.55, 1.45))
detail.axvline(second.params["m"], color="grey", lw=1, label="$m = 4/3 - 0.07$")
detail.ticklabel_format(useOffset=False)
detail.locator_params("x", nbins=4)
plot.legend(figure)

# %% [markdown]
# ## Figure 4.8: two cycles meet
#
# Panels (a) to (f) have the printed values of $m$. The text finds two cycles in (b) and (d), but
# both values lie beyond the fold, (b) by a hair, and the green orbit winds all the way in. The last
# row has values that show what the text describes. The blue cycle stops the orbit, with a red one
# inside it, in (b′) and (c′). In (e′) the two are about to merge.

# %% mystnb={"figure": {"name": "thesis-figure-4-8", "caption": "**Figure 4.8.** Phase portraits for line 2 of Table 4.6: $r = 4.9985$, $K = 2.49925$, $a = 3.5982$, $c = 0.2$, $e = (4/3 + 0.43)/2.9985$, $\\alpha = 0.5$. In (b) and (c), $m = 4/3 - 0.07$. That (c) and (e) are zooms is inferred; the values of $m$ in the last row are chosen. After three turns the separatrix is drawn in pale green, up to $t = 12000$."}, "image": {"alt": "Nine phase portraits: one big stable cycle; five in which a slow spiral fills the space up to the equilibrium; then an unstable cycle inside a stable one, and the two almost touching."}}
ROUND = {"xlim": (0.5, 1.55), "ylim": (0.74, 1.1)}
second_panels = {
    "a": (1.217, WHOLE),
    "b": (4 / 3 - 0.07, WHOLE),
    "c": (4 / 3 - 0.07, ROUND),
    "d": (1.2636, WHOLE),
    "e": (1.2636, ROUND),
    "f": (1.2637, WHOLE),
    "b′": (1.26328, WHOLE),
    "c′": (1.26328, ROUND),
    "e′": (1.263325, ROUND),
}
START, END = (2.499, 1e-4), 12000  # beside (K, 0), and long enough for the slowest spiral
paths = {
    m: gause.orbit(second.at(m=m), START, END)
    for m in (1.26328, 1.263325, 4 / 3 - 0.07, 1.2636, 1.2637)
}
PALE = {"color": "#b5dcc3", "lw": 0.5, "zorder": 1, "label": "separatrix, later turns"}
figure, axes = sheet(second, second_panels, turns=3)
for letter, (m, _) in list(second_panels.items())[1:]:
    plot.orbit(paths[m], axes[letter], arrows=0, **PALE)
plot.legend(figure)

# %%
compare("thesis-figure-4.8", "thesis-4.3-second-global")

# %% [markdown]
# ## Why a simulation may see a cycle there
#
# Just beyond a fold, an orbit lingers where the two cycles were. At $m = 4/3 - 0.07$ it goes round
# hundreds of times on nearly the same path before it gives way. Stop the simulation on that
# plateau, and the picture shows a cycle. At the other two printed values the plateau has gone, but
# the orbit still closes in only a little on each turn.

# %% mystnb={"figure": {"name": "thesis-bazykin-ghost", "caption": "**The ghost of a cycle** (ours). The greatest $x$ of each turn, for the pale orbits of Figure 4.8. Only the first two values of $m$ have cycles."}, "image": {"alt": "Five curves against time. Two level off for good, one lingers on a long plateau and then falls to 1, and two fall sooner."}}
times = np.arange(30, END - 10, 40)
figure, (ax,) = plot.panels(aspect=0.42)
for (m, path), dashes in zip(paths.items(), ["-", (0, (8, 2)), "--", "-.", ":"], strict=True):
    peaks = CubicSpline(path.t, path.x)(times[:, None] + np.linspace(0, 10, 300)).max(axis=1)
    ax.plot(times, peaks, ls=dashes, label=f"$m$ = {m:.7g}")
ax.set(xlabel="time", ylabel="greatest $x$")
plot.legend(figure, columns=5)

# %% [markdown]
# Could a rounded parameter explain the print instead? For (b) it could: with $K = 2.499$ there are
# two cycles at $m = 4/3 - 0.07$. But rounding moves the Hopf point and the fold together, and the
# gap between them stays far too narrow to hold the 1.2636 of (d) as well.


# %%
def window(change: dict[str, float]) -> dict[str, float]:
    model = second.at(**change)
    hopf, fold = gause.bifurcations(model, "m", (1.2, 1.3))
    values = {k: model.params[k] for k in "Ke"}
    return values | {"Hopf point": hopf.value, "fold of cycles": fold.value}


gause.Table(map(window, [{}, {"K": 2.499}, {"e": 0.5881}, {"e": 0.588}]), digits=7)

# %% [markdown]
# ## Explore the second set
#
# Step to the sliver of $m$ in which there are two cycles, zoom in, and slide on until they close on
# each other. The buttons give the printed values, and none of them is in the sliver.

# %%
printed = {1.217: "a", 4 / 3 - 0.07: "b", 1.2636: "d", 1.2637: "f"}
plot.explorer(second_diagram, {m: f"Figure 4.8({k})" for m, k in printed.items()})

# %% [markdown]
# ## Try it
#
# The two sets differ mainly in $P$. Take one between them, such as
# `gause.models.bazykin_mnpq(M=4.97, N=2, P=0.27, Q=0.2)`, and ask `gause.regimes` for its table.
# Which go first as $P$ grows, the loops or the saddle-nodes? The [atlas](../beyond/atlas.py)
# follows such changes in two parameters at once.
