# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Nonlinear birth and death rates
#
# A starving predator does not breed at all, and a full one cannot breed any faster. What if the
# model says so, and the prey also fight back? [Ivanov and Dimitrova (2017)](../../book/sources.md)
# find that the two species can then live together in more than one way.
#
# This chapter builds their model, counts its steady states, and finds which are {term}`stable`. The
# [next](examples.py) begins their eleven examples.
#
# ## The model
#
# For prey $x$ and predators $y$, the paper's model (4) is
#
# $$
# \begin{aligned}
# \dot x &= rx\left(1 - \frac{x}{K}\right) - p(x)\,y, \\
# \dot y &= \bigl(\mathcal B(p) - \mathcal D(p) - \eta x\bigr)\,y.
# \end{aligned}
# $$
#
# The prey multiply at the rate $r$, up to the {term}`carrying capacity` $K$. One predator eats
# $p = ax/(b + x)$ prey in a unit of time. This intake is its {term}`functional response`: it rises
# to $a$, and is half of that when the prey density is $b$.
#
# The predator's birth rate $\mathcal B$ and death rate $\mathcal D$ both depend on the intake. The
# last term, $\eta x$, counts the predators that are killed by prey, as lions may be by buffalo.
#
# The paper writes $N$, $P$ and $\mathcal F$ for our $x$, $y$ and $p$. We keep its names for special
# points, such as $N_1$, and the tables of {term}`claims <Claim>` keep all its letters.

# %% tags=["hide-input"]
import numpy as np
import sympy as sp
from matplotlib.axes import Axes

import gause
from gause import plot, theorems
from gause.published import compare, ivanov


def graph(f: sp.Expr, model: gause.Model, prey: np.ndarray) -> np.ndarray:
    """The values of an expression in x, with the model's parameters."""
    values = {sp.Symbol(name, real=True): value for name, value in model.params.items()}
    return sp.lambdify(sp.Symbol("x", real=True), f.subs(values))(prey)


def gain(model: gause.Model, ax: Axes, width: float) -> tuple[np.ndarray, np.ndarray]:
    """Draw the graph of E up to x = width, and return its points."""
    prey = np.linspace(0, width, 1201)
    values = graph(model.q - model.d, model.at(eta=0), prey)
    ax.plot(prey, values, lw=1.8, label=r"gain $\mathcal{E}(x)$")
    ax.axhline(0, color=plot.GREY, lw=0.5)
    ax.set(xlim=(0, width), xlabel="prey $x$", ylabel="rate")
    return prey, values


def crossings(model: gause.Model, ax: Axes, width: float) -> None:
    """Draw the gain, the loss and K, and name the equilibria."""
    eta = model.params["eta"]
    gain(model, ax, width)
    ax.plot([0, width], [0, eta * width], "k", lw=1, label=r"loss $\eta x$")
    ax.axvspan(model.params["K"], width, color="grey", alpha=0.15, lw=0, label="$x > K$")
    for i, point in enumerate((e for e in gause.equilibria(model) if e.positive), 1):
        ax.plot(point.x, eta * point.x, "ko", ms=4, label="equilibrium")
        ax.annotate(f"$N_{i}$", (point.x, eta * point.x), (2, -12), textcoords="offset points")


# %% [markdown]
# ## Figure 7: the two rates
#
# Each rate is a smooth step, half a wave of a cosine between two flat pieces. A predator does not
# breed until its intake reaches $A_1$. Its birth rate then rises, and levels off at $\beta$ when
# the intake is $A_2$. Its death rate is $D_2$ while it starves, and falls to $D_1$ as the intake
# goes from $\theta_1$ to $\theta_2$.
#
# The paper has two sets of values. Compare where the steps lie. In the first set they coincide. In
# the second they are staggered: breeding pays off early, and good health comes later.

# %% mystnb={"figure": {"name": "ivanov-figure-7", "caption": "**Figure 7.** The birth and death rates. First set, equation (10): $\\beta = 3$, $A_1 = \\theta_1 = 2$, $A_2 = \\theta_2 = 5$, $D_1 = 0.1$, $D_2 = 1.5$. Second set: $\\beta = 5.5$, $A_1 = 1$, $A_2 = 2$, $\\theta_1 = 1.5$, $\\theta_2 = 5$, $D_1 = 0.5$, $D_2 = 4$. The paper does not say which it draws."}, "image": {"alt": "A predator's births step up, and its deaths step down, as it eats more. Two panels, each with a birth rate that steps up and a death rate that steps down as the intake rises."}}
figure, axes = plot.panels(["First set (Examples 1–5)", "Second set (Examples 6–11)"], aspect=0.6)
for ax, example in zip(axes, (ivanov.EXAMPLE_3, ivanov.EXAMPLE_6), strict=True):
    prey = np.r_[0, np.geomspace(0.1, 1000, 400)]
    intake, births, deaths = (
        graph(f, example.at(eta=0), prey) for f in (example.p, example.q, example.d)
    )
    ax.plot(intake, births, label=r"births $\mathcal{B}$")
    ax.plot(intake, deaths, "--", label=r"deaths $\mathcal{D}$")
    ax.set(xlim=(0, 6), xlabel="intake $p$", ylabel="rate")
plot.legend(figure)

# %% [markdown]
# ## Figure 1: what a predator gains
#
# Call $\mathcal E(x) = \mathcal B - \mathcal D$ the predator's *gain* from feeding. The gain never
# falls as prey grow more common. With the first set it rises in one step, and with the second in
# two. The dots mark the inflection points, where the curve changes the way that it bends.

# %% mystnb={"figure": {"name": "ivanov-figure-1", "caption": "**Figure 1.** The gain. Chosen: (a) the first set with $a = 5$, $b = 1$, as in Example 1; (b) the second with $a = 12$, $b = 6$, as in Example 6."}, "image": {"alt": "The predator's gain from feeding rises in one step or in two. Two rising curves: an S with one inflection point, and a double S with three."}}
figure, axes = plot.panels(["(a) One inflection point", "(b) Three"], aspect=0.6)
for ax, example, width in zip(axes, (ivanov.EXAMPLE_1, ivanov.EXAMPLE_6), (9, 5), strict=True):
    prey, values = gain(example, ax, width)
    bend = np.diff(values, 2).round(12)
    turns = np.flatnonzero(bend[:-1] * bend[1:] < 0) + 1
    ax.plot(prey[turns], values[turns], "ko", ms=4, label="inflection point")
plot.legend(figure)

# %%
compare("ivanov-inflections")

# %% [markdown]
# ## Figures 2 and 3: counting equilibria
#
# The predators hold steady where the gain equals the loss to the prey:
#
# $$
# \mathcal E(x) = \eta x.
# $$
#
# That asks where a curve crosses a straight line. Look at the solid line in Figure 2, which crosses
# twice. Only between its crossings do the predators multiply. With fewer prey they starve, and with
# more they are overwhelmed.
#
# Fiercer prey make the line steeper. The steepest line that still meets the curve touches it at
# $N_0$, with the slope $\mathcal E'(N_0)$. There the two crossings merge, so the library finds that
# line as a {term}`fold` along $\eta$.

# %%
roomy = ivanov.EXAMPLE_1.at(K=50)  # a large K keeps both crossings in view
along_eta = gause.bifurcations(roomy, "eta", (0.1, 1), cycles=False)
fold = next(point for point in along_eta if point.kind == "fold")

# %% mystnb={"figure": {"name": "ivanov-figure-2", "caption": "**Figure 2.** The solutions of $\\mathcal E(x) = \\eta x$. Chosen: the gain of Figure 1(a), and the slopes $\\eta$ of Examples 1 and 2."}, "image": {"alt": "The predator's gain meets its loss to the prey twice, once or never. An S-shaped curve and three lines through the origin: one misses it, one touches it and one crosses it twice."}}
figure, (ax,) = plot.panels(aspect=0.4)
gain(ivanov.EXAMPLE_1, ax, 12)
lines = {1: (":", "none"), fold.value: ("--", "one, double"), 0.3: ("-", "two")}
for eta, (dashes, count) in lines.items():
    ax.plot([0, 12], [0, 12 * eta], dashes, c="k", lw=1, label=rf"$\eta$ = {eta:.4g}: {count}")
ax.plot(fold.x, fold.value * fold.x, "ko", ms=4)
ax.set_ylim(-1.8, 4)
plot.label(ax, (fold.x, fold.value * fold.x), f"$N_0$ = {fold.x:.5g}")
plot.legend(figure)

# %% [markdown]
# A crossing $N_i$ gives a positive {term}`equilibrium` $E_i$ only if it lies left of $K$, since the
# land cannot feed more prey than that. The crossings do not move with $K$. So watch the grey band
# draw back from (a) to (d): richer land uncovers them one by one. The titles give the paper's test
# for each case. It asks whether $K$ is left of $N_0$, and whether the line is above the curve at
# $K$.

# %% mystnb={"figure": {"name": "ivanov-figure-3", "caption": "**Figure 3.** The number of positive equilibria when $\\eta < \\mathcal E'(N_0)$. Chosen: the gain of Figure 1(a), $\\eta = 0.3$, and $K$ = 2, 3, 6, 11."}, "image": {"alt": "Richer land uncovers the positive equilibria one by one. Four panels of a curve and a line that cross twice. A grey region beyond K hides both crossings, then one, then one, then none."}}
cases = [("a", ">", ">", 2), ("b", ">", "<", 3), ("c", "<", "<", 6), ("d", "<", ">", 11)]
titles = [rf"({n}) $N_0 {s} K$, $\eta K {t} \mathcal{{E}}(K)$" for n, s, t, _ in cases]
figure, axes = plot.panels(titles, aspect=0.55)
for ax, (*_, K) in zip(axes, cases, strict=True):
    crossings(ivanov.EXAMPLE_2.at(K=K), ax, 12)
    ax.axvline(fold.x, color=plot.GREY, ls=":", lw=1, label="$N_0$")
plot.legend(figure, 5)

# %%
compare("ivanov-count")

# %% [markdown]
# ## Figure 11: four crossings
#
# With two steps in the gain, the line can cross the curve four times. In the zoom, see how little
# the curve leaves the line between the first three crossings. There the predators only just gain or
# lose, which is why Examples 6–11 are delicate.

# %% mystnb={"figure": {"name": "ivanov-figure-11", "caption": "**Figure 11.** Four solutions of $\\mathcal E(x) = \\eta x$, with the gain of Figure 1(b) and $\\eta = 1.375$. The $K = 5$ of Example 7 and the zoom are our choices."}, "image": {"alt": "A gain with two steps gives four positive equilibria. A line crosses a double S four times; a zoom separates the first three crossings."}}
figure, (whole, detail) = plot.panels(["All four", "The first three"], aspect=0.68)
crossings(ivanov.EXAMPLE_7, whole, 5.5)
crossings(ivanov.EXAMPLE_7, detail, 5.5)
detail.set(xlim=(1.05, 1.85), ylim=(1.2, 2.7))
for name in whole.texts[:3]:
    name.set_visible(False)
plot.zoom(whole, detail)
plot.legend(figure, 5)

# %% [markdown]
# ## Which equilibria are stable?
#
# In the plane of $x$ and $y$, the prey's {term}`isocline` is the usual parabola, with its peak at
# $N_c = (K - b)/2$. The predator's is a set of vertical lines, one at each crossing. The lines are
# of two kinds, which alternate.
#
# - At $N_1$ and $N_3$, extra prey make the predators multiply, and those bring the prey back down.
#   The [classical rule](../thesis/classical.py) then applies. The equilibrium is unstable on the
#   rising half of the parabola, the {term}`arc`, and stable on the falling half.
# - At $N_2$ and $N_4$, extra prey kill more predators than they feed. With fewer predators, the
#   prey multiply further still. The equilibrium is a {term}`saddle`.
#
# Two equilibria have no predators, $E_0 = (0, 0)$ and $E_K = (K, 0)$. The first is a saddle. The
# second is stable if a lone predator would lose more than it gains there, that is, if
# $\mathcal E(K) < \eta K$.
#
# The function `gause.criterion` applies these rules. Here it is beside the eigenvalues, for Example
# 9, whose peak is at $N_c = 1.5$.

# %%
ninth = ivanov.EXAMPLE_9
gause.Table(
    {"x": e.x, "by the isoclines": gause.criterion(ninth, e), "by eigenvalues": e.kind}
    for e in gause.equilibria(ninth)
    if e.positive
)

# %%
compare("ivanov-local")

# %% [markdown]
# ## What carries over from the thesis
#
# This model has the form of [the thesis's](../thesis/general.py), with births $q = \mathcal B$ and
# deaths $d = \mathcal D + \eta x$. But it breaks two of the thesis's hypotheses. The births have
# flat pieces, against H2, and more prey can raise the death rate, against H3.
#
# Whatever the thesis proved from the {term}`Jacobian matrix` alone survives. Whatever needed a
# single predator isocline does not.

# %% fold="The thesis's results, one by one"
theorems.hypotheses(ivanov.EXAMPLE_7)

# %% [markdown] fold="The thesis's results, one by one"
# | In the thesis | Here |
# |---|---|
# | Proposition 3.1: {term}`orbits <Orbit>` are positive and bounded | Holds. It is the paper's Propositions 1 and 2. |
# | Theorem 3.1: there is a positive equilibrium if and only if $q(K) > d(K, 0)$ | Only "if" holds. In Figure 3(d) the inequality fails, and there are two. |
# | Theorem 3.2: $(K, 0)$ is stable just when there is no positive equilibrium | Fails. It is stable whenever $q(K) < d(K, 0)$, so the predator may die out where it could have lived. |
# | Proposition 3.3: the {term}`trace` is positive on the arc | Holds. Since $G = 0$, the arc is the rising half of the parabola. |
# | Theorem 3.3: a saddle is where the prey isocline is the steeper | Needs a direction. All the predator's lines are vertical, and a saddle lies on each across which $q - d$ falls. |
# | Theorem 3.4: the {term}`Hopf point <Hopf bifurcation>` and the sign of $\rho$ | Holds where $q - d$ rises, away from the joins of the pieces. |
# | Theorem 3.5: global stability if $y^* < h(0)$ | Holds if there is one positive equilibrium, since the proof needs only the sign of $q - d$. |
# | Theorem 3.6: no {term}`cycle <Limit cycle>`, by the function $\tilde\phi$ | Does not apply. It divides by the slope of $q - d$, which has zeros. |
# | Theorem 3.7: no cycle if $h$ falls throughout | Holds, for $K \le b$. So Examples 6 and 7 have none. |

# %% [markdown]
# ## Try it

# %% [markdown] tags=["exercise"]
# Example 7 has four positive equilibria at $\eta = 1.375$. How far can $\eta$ move either way
# before two of them are lost? Look at Figure 11, and then ask `gause.bifurcations`.

# %% tags=["solution"]
gause.bifurcations(ivanov.EXAMPLE_7, "eta", (1.2, 1.5), cycles=False)

# %% [markdown] tags=["solution"]
# Not far. Two equilibria merge in a fold at $\eta = 1.358$, and another two at 1.396. So a change
# of 2% either way is enough, because the curve keeps so close to the line.
