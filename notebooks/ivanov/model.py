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
# model says so, and the prey also fight back? Ivanov and Dimitrova (2017) find up to four positive
# equilibria, and more than one way for the two species to live together.
#
# Their model lies outside the thesis's hypotheses. The local results carry over all the same: the
# arc still decides stability. The global ones need care, and so do the paper's own Theorems 3
# and 4. This chapter has the theory, and [the next](examples.py) has the eleven examples.
#
# ## The model
#
# With $x$ and $y$ for the paper's $N$ and $P$, model (4) is
#
# $$
# g = rx\left(1 - \frac{x}{K}\right), \qquad p = \frac{ax}{b + x}, \qquad
# q = \mathcal B(p), \qquad d = \mathcal D(p) + \eta x.
# $$
#
# Births $\mathcal B$ and deaths $\mathcal D$ depend on the intake $p$, which the paper calls
# $\mathcal F$. The term $\eta x$ counts the predators that are killed by prey. The tables of
# claims keep the paper's letters.

# %%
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


# %% [markdown]
# ## Figure 7: the two rates
#
# Each rate is a smooth step, half a wave of a cosine between two flat pieces. Births rise from 0
# to $\beta$ as the intake goes from $A_1$ to $A_2$. Deaths fall from $D_2$ to $D_1$ as it goes
# from $\theta_1$ to $\theta_2$. The paper has two sets of values: the steps coincide in the first,
# and are staggered in the second.

# %% mystnb={"figure": {"name": "ivanov-figure-7", "caption": "**Figure 7.** The birth and death rates. First set, equation (10): $\\beta = 3$, $A_1 = \\theta_1 = 2$, $A_2 = \\theta_2 = 5$, $D_1 = 0.1$, $D_2 = 1.5$. Second set: $\\beta = 5.5$, $A_1 = 1$, $A_2 = 2$, $\\theta_1 = 1.5$, $\\theta_2 = 5$, $D_1 = 0.5$, $D_2 = 4$. The paper does not say which it draws."}, "image": {"alt": "Two panels, each with a birth rate that steps up and a death rate that steps down as the intake rises."}}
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
# Write $\mathcal E(x) = \mathcal B - \mathcal D$ for the gain from feeding. It never falls as prey
# grow more common, but it may rise in one step or in two.


# %%
def gain(model: gause.Model, ax: Axes, width: float) -> tuple[np.ndarray, np.ndarray]:
    """Draw the graph of E up to x = width, and return its points."""
    prey = np.linspace(0, width, 1201)
    values = graph(model.q - model.d, model.at(eta=0), prey)
    ax.plot(prey, values, lw=1.8, label=r"gain $\mathcal{E}(x)$")
    ax.axhline(0, color="grey", lw=0.5)
    ax.set(xlim=(0, width), xlabel="prey $x$", ylabel="rate")
    return prey, values


# %% mystnb={"figure": {"name": "ivanov-figure-1", "caption": "**Figure 1.** The gain. Chosen: (a) the first set with $a = 5$, $b = 1$, as in Example 1; (b) the second with $a = 12$, $b = 6$, as in Example 6."}, "image": {"alt": "Two rising curves: an S with one inflection point, and a double S with three."}}
figure, axes = plot.panels(["(a) One inflection point", "(b) Three"], aspect=0.65)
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
# The predators are steady where the gain equals the loss, $\mathcal E(x) = \eta x$. So the predator
# isocline is a set of vertical lines, one for each crossing of a curve and a straight line. With
# too few prey the predators starve, and with too many they are overwhelmed.
#
# The steepest line that still meets the curve touches it at $N_0$. There two equilibria merge, so
# the library finds $N_0$ and the slope $\mathcal E'(N_0)$ as a fold along $\eta$. (A large $K$
# keeps it in view.)

# %%
along_eta = gause.bifurcations(ivanov.EXAMPLE_1.at(K=50), "eta", (0.1, 1), cycles=False)
fold = next(point for point in along_eta if point.kind == "fold")
fold

# %% mystnb={"figure": {"name": "ivanov-figure-2", "caption": "**Figure 2.** The solutions of $\\mathcal E(x) = \\eta x$. Chosen: the gain of Figure 1(a), and the slopes $\\eta$ of Examples 1 and 2."}, "image": {"alt": "An S-shaped curve and three lines through the origin: one misses it, one touches it and one crosses it twice."}}
figure, (ax,) = plot.panels(aspect=0.45)
gain(ivanov.EXAMPLE_1, ax, 12)
lines = {1: (":", "none"), fold.value: ("--", "one, double"), 0.3: ("-", "two")}
for eta, (dashes, count) in lines.items():
    ax.plot([0, 12], [0, 12 * eta], dashes, c="k", lw=1, label=rf"$\eta$ = {eta:.4g}: {count}")
ax.plot(fold.x, fold.value * fold.x, "ko", ms=4)
ax.annotate("$N_0$", (fold.x, fold.value * fold.x), (-14, 6), textcoords="offset points")
ax.set_ylim(-1.8, 4)
plot.legend(figure)

# %% [markdown]
# A crossing counts only if it lies to the left of $K$. The crossings do not move with $K$, so
# enrichment uncovers them one by one.


# %%
def crossings(model: gause.Model, ax: Axes, width: float) -> None:
    """Draw the gain, the loss and K, and name the equilibria."""
    eta = model.params["eta"]
    gain(model, ax, width)
    ax.plot([0, width], [0, eta * width], "k", lw=1, label=r"loss $\eta x$")
    ax.axvspan(model.params["K"], width, color="grey", alpha=0.15, lw=0, label="$x > K$")
    for i, point in enumerate((e for e in gause.equilibria(model) if e.positive), 1):
        ax.plot(point.x, eta * point.x, "ko", ms=4, label="equilibrium")
        ax.annotate(f"$N_{i}$", (point.x, eta * point.x), (2, -12), textcoords="offset points")


# %% mystnb={"figure": {"name": "ivanov-figure-3", "caption": "**Figure 3.** The number of positive equilibria when $\\eta < \\mathcal E'(N_0)$. Chosen: the gain of Figure 1(a), $\\eta = 0.3$, and $K$ = 2, 3, 6, 11."}, "image": {"alt": "Four panels of a curve and a line that cross twice. A grey region beyond K hides both crossings, then one, then one, then none."}}
cases = [("a", ">", ">", 2), ("b", ">", "<", 3), ("c", "<", "<", 6), ("d", "<", ">", 11)]
titles = [rf"({n}) $N_0 {s} K$, $\eta K {t} \mathcal{{E}}(K)$" for n, s, t, _ in cases]
figure, axes = plot.panels(titles, aspect=0.58)
for ax, (*_, K) in zip(axes, cases, strict=True):
    crossings(ivanov.EXAMPLE_2.at(K=K), ax, 12)
    ax.axvline(fold.x, color="grey", ls=":", lw=1, label="$N_0$")
plot.legend(figure, 5)

# %%
compare("ivanov-count")

# %% [markdown]
# ## Figure 11: four crossings
#
# With two steps in the gain, the line can cross it four times. The first three crossings are
# close, and the curve barely leaves the line between them. That is why Examples 6–11 are delicate.

# %% mystnb={"figure": {"name": "ivanov-figure-11", "caption": "**Figure 11.** Four solutions of $\\mathcal E(x) = \\eta x$, with the gain of Figure 1(b) and $\\eta = 1.375$. The $K = 5$ of Example 7 and the zoom are our choices."}, "image": {"alt": "A line crosses a double S four times; a zoom separates the first three crossings."}}
figure, (whole, detail) = plot.panels(["All four", "The first three"])
crossings(ivanov.EXAMPLE_7, whole, 5.5)
crossings(ivanov.EXAMPLE_7, detail, 5.5)
detail.set(xlim=(1.05, 1.85), ylim=(1.2, 2.7))
for name in whole.texts[:3]:
    name.set_visible(False)
plot.zoom(whole, detail)
plot.legend(figure, 5)

# %% [markdown]
# ## What carries over from the thesis
#
# The thesis asks that $q$ rise with $x$ and that $d$ not rise, so that $q - d$ is monotone. Here
# $q$ has flat pieces, and $\eta x$ makes $d$ rise.

# %%
theorems.hypotheses(ivanov.EXAMPLE_7)

# %% [markdown]
# Whatever was proved from the Jacobian alone survives. Whatever used a single predator isocline
# does not.
#
# | In the [thesis](../thesis/general.py) | Here |
# |---|---|
# | Proposition 3.1: orbits are positive and bounded | Holds. It is the paper's Propositions 1 and 2. |
# | Theorem 3.1: there is a positive equilibrium if and only if $q(K) > d(K, 0)$ | Only "if" holds. In Figure 3(d) the inequality fails, and there are two. |
# | Theorem 3.2: $(K, 0)$ is stable just when there is no positive equilibrium | Fails. It is stable whenever $q(K) < d(K, 0)$, so the predator may die out where it could have lived. |
# | Proposition 3.3: the trace is positive on the arc | Holds. Since $G = 0$, the arc is the rising half of the parabola. |
# | Theorem 3.3: a saddle is where the prey isocline is the steeper | Needs a direction. All the predator's lines are vertical, and a saddle lies on each across which $q - d$ falls. |
# | Theorem 3.4: the Hopf point and the sign of $\rho$ | Holds where $q - d$ rises, away from the joins of the pieces. |
# | Theorem 3.5: global stability if $y^* < h(0)$ | Holds if there is one positive equilibrium, since the proof needs only the sign of $q - d$. |
# | Theorem 3.6: no cycle, by the function $\tilde\phi$ | Does not apply. It divides by the slope of $q - d$, which has zeros. |
# | Theorem 3.7: no cycle if $h$ falls throughout | Holds, for $K \le b$. So Examples 6 and 7 have none. |
#
# `gause.criterion` keeps the direction of the isocline, so it reads these equilibria rightly
# without an eigenvalue. Here is Example 9.

# %%
gause.Table(
    {"x": e.x, "by the isoclines": gause.criterion(ivanov.EXAMPLE_9, e), "by eigenvalues": e.kind}
    for e in gause.equilibria(ivanov.EXAMPLE_9)
    if e.positive
)

# %%
compare("ivanov-local")

# %% [markdown]
# ## Figure 4: is a stable equilibrium globally stable?
#
# Theorem 3 says that it is, if it is the only positive one. The proof builds a Lyapunov function.
# It has to work hardest left of $K - b - N_1$, the mirror image of $N_1$, where the parabola is
# lower than at $N_1$ although the prey are fewer.

# %% mystnb={"figure": {"name": "ivanov-figure-4", "caption": "**Figure 4.** The parabola $f = (1 - x/K)(b + x)$, which is $h$ times $a/r$. Chosen: Example 3 with $K = 13$."}, "image": {"alt": "A parabola cut by a horizontal line at two points, one on either side of its peak."}}
sample = ivanov.EXAMPLE_3.at(K=13)
K, b, N1 = sample.params["K"], sample.params["b"], gause.equilibria(sample)[1].x
prey, marks = np.linspace(0, K, 200), np.array([K - b - N1, (K - b) / 2, N1])

figure, (ax,) = plot.panels(aspect=0.36)
ax.plot(prey, (1 - prey / K) * (b + prey), lw=1.8, label="$f(x)$")
ax.vlines(marks, 0, (1 - marks / K) * (b + marks), color="grey", ls=":")
ax.axhline((1 - N1 / K) * (b + N1), color="k", lw=0.7, ls="--", label="$f(N_1)$")
ax.set_xticks([0, *marks, K], ["0", "$K - b - N_1$", "$N_c$", "$N_1$", "$K$"])
ax.set(xlim=(0, K), ylim=(0, 6), xlabel="prey $x$", ylabel="$f(x)$")
plot.legend(figure)

# %% [markdown]
# The theorem's conclusion holds in the paper's Example 3, but not in every model that meets its
# hypotheses. The thesis's $\rho$ shows where to look. For this model it has the sign of
#
# $$
# \frac{\mathcal E''}{\mathcal E' - \eta} - \frac{2p'}{p}
# $$
#
# at the Hopf point. If the equilibrium sits at the foot of the step, where the gain bends sharply
# upwards, then $\rho > 0$. Lower losses put it there: take Example 3 with $D_2 = 0.2$ and
# $\eta = 0.01$. The rates are still the paper's own smooth steps, and the gain still has one
# inflection point, so the hypotheses (B), (D) and (E) all hold.

# %%
gause.regimes(ivanov.AGAINST_THEOREM_3, "K", (7, 12))

# %% [markdown]
# Between the fold of cycles and the Hopf point the equilibrium is stable, yet it attracts only
# what lies inside an unstable cycle. A second case, with a steeper step, does the same beside a
# saddle, where Theorem 4 has the equilibrium attract everything on its side of the separatrix.

# %% mystnb={"figure": {"name": "ivanov-two-cycles", "caption": "**A stable equilibrium inside two cycles** (ours). Both panels have $r = 3$, $a = 6$, $b = 4$ and the first set of rates with $D_2 = 0.2$. Left: $\\eta = 0.01$, $K = 9.6$. Right: $\\eta = 0.38$, $K = 8.2$, $A_2 = \\theta_2 = 2.3$."}, "image": {"alt": "Two phase portraits. In each a stable equilibrium has a small shaded basin, bounded by an unstable cycle inside a stable one."}}
figure, axes = plot.panels(["First case: one positive equilibrium", "Second case: two"])
for ax, case in zip(axes, (ivanov.AGAINST_THEOREM_3, ivanov.AGAINST_THEOREM_4), strict=True):
    plot.portrait(case, ax, turns=1)
    fence = next(cycle.orbit for cycle in gause.cycles(case) if not cycle.stable)
    ax.fill(fence.x, fence.y, color="#cfe0f7", label="basin of $E_1$")
plot.legend(figure)

# %%
compare("ivanov-global")

# %% [markdown]
# ## Proposition 9: a Bogdanov-Takens point
#
# Two equilibria merge at $N_0$ when $\eta = \mathcal E'(N_0)$. The trace vanishes there too if
# $N_0$ is at the peak of the parabola, that is, if $K = 2N_0 + b$. Both eigenvalues are then zero.
#
# Theory says that three curves meet at such a point: folds, Hopf points and homoclinic loops. The
# paper gives no example, so we take the rates of Example 1 and look for them along $K$.

# %%
cusp = ivanov.EXAMPLE_1.at(eta=fold.value, K=2 * fold.x + ivanov.EXAMPLE_1.params["b"])
near = [
    {"η": eta} | {z.kind: z.value for z in gause.bifurcations(cusp.at(eta=eta), "K", (7.3, 8.7))}
    for eta in (0.44, 0.445, 0.448, 0.45, 0.451, 0.4515)
]
near.append({"η": fold.value, "hopf": cusp.params["K"], "homoclinic": cusp.params["K"]})
gause.Table(near, digits=5)

# %% [markdown]
# The last row is the point of the proposition. The others come from the search, and close in on it.

# %% mystnb={"figure": {"name": "ivanov-bogdanov-takens", "caption": "**The Bogdanov-Takens point** (ours), for $r = 3$, $a = 5$, $b = 1$ and the first set of rates. Left: the values of the table, joined by straight lines. Right: orbits at the point itself, where the equilibrium is a cusp."}, "image": {"alt": "A Hopf curve and a curve of loops meet a vertical fold line at one point, with stable cycles between them. Beside it, orbits sweep round a cusp at the top of the parabola."}}
etas, hopf, loop = np.array([[row[k] for k in ("η", "hopf", "homoclinic")] for row in near]).T
figure, (plane, phase) = plot.panels(["The parameters", "The orbits"])
plane.fill_between(etas, hopf, loop, color="#cfe0f7", label="a stable cycle")
plane.plot(etas, hopf, ".-", label="Hopf")
plane.plot(etas, loop, ".--", label="homoclinic loop")
plane.axvline(fold.value, color="k", lw=1, label="fold")
plane.plot(fold.value, cusp.params["K"], "kD", ms=5, label="Bogdanov-Takens")
plane.set(xlim=(0.44, 0.453), xticks=(0.44, 0.445, 0.45), xlabel=r"$\eta$", ylabel="$K$")

top, prey = gause.prey_isocline(cusp, fold.x), np.linspace(2, 6, 100)
phase.set(xlim=(2, 6), ylim=(1.2, 2.1), xlabel="prey $x$", ylabel="predator $y$")
phase.plot(prey, gause.prey_isocline(cusp, prey), ":k", lw=1, label="prey isocline")
for height in (1.5, 1.8, 1.9, 2.1):
    plot.orbit(gause.orbit(cusp, (6, height), 60), phase, turns=2)
for duration in (-25.1, 120):  # an orbit that just clears the cusp outlines it
    path = gause.orbit(cusp, (fold.x, 1.0003 * top), duration)
    plot.orbit(path, phase, turns=2, color="green", lw=1.2, label="round the cusp")
phase.plot(fold.x, top, "kD", ms=5)
plot.legend(figure)

# %%
compare("ivanov-cusp")

# %% [markdown]
# ## The model with linear rates
#
# The paper measures its model against model (3), which it takes from Tang and Xiao (2015). There
# the rates are linear, but the response has a hump, as when prey defend themselves in groups.
# With the same $g$, and with $m$ for the paper's $d$,
#
# $$
# p = \frac{ax}{b + x^2}, \qquad q = \chi p, \qquad d = m + \eta x.
# $$

# %%
theorems.hypotheses(ivanov.TANG_XIAO)

# %% [markdown]
# The equation $q = d$ is a cubic with at most two positive roots. So this model can do what
# Examples 1–5 do, but it never has two stable positive equilibria. The first five panels are the
# cases that the paper lists. In the sixth the cycle has met the saddle and gone.

# %% mystnb={"figure": {"name": "ivanov-tang-xiao", "caption": "**Model (3)** (ours). The paper prints no values; we chose $r = a = b = \\chi = 1$, $m = 0.3$."}, "image": {"alt": "Six phase portraits, with none, one or two positive equilibria, and with or without a stable cycle."}}
pairs = [(0.3, 0.05), (1.5, 0.05), (1.97, 0.05), (1.7, 0.12), (2.1, 0.05), (2.5, 0.05)]
figure, axes = plot.panels([rf"$K$ = {K}, $\eta$ = {eta}" for K, eta in pairs])
for ax, (K, eta) in zip(axes, pairs, strict=True):
    plot.portrait(ivanov.TANG_XIAO.at(K=K, eta=eta), ax, turns=3)
plot.legend(figure)

# %%
compare("ivanov-linear")

# %% [markdown]
# ## Try it
#
# How low must the death rate be before the Hopf point turns subcritical? Raise `D2` a little at a
# time in `gause.bifurcations(ivanov.AGAINST_THEOREM_3.at(D2=0.25), "K", (7, 20))`, and watch the
# sign of $\rho$. What becomes of the fold of cycles as $\rho$ passes zero?
