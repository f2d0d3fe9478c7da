# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # How far the theorems reach
#
# The eleven examples show what the model of [Ivanov and Dimitrova](../../book/sources.md) can do.
# Their theorems say what it must do, for any rates of the same general shape. This chapter tests
# two of them beyond the examples. It ends with the simpler model against which the paper measures
# its own.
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
# The prey multiply at the rate $r$, up to the {term}`carrying capacity` $K$. A predator eats
# $p = ax/(b + x)$ prey in a unit of time, and the prey kill it at the rate $\eta x$. Its gain
# $\mathcal E$ from feeding rises in one smooth step, from $-D_2$ when it starves.
#
# The first positive {term}`equilibrium`, $E_1$, has the prey density $N_1$. It is {term}`stable` if
# it lies right of the peak of the prey {term}`isocline`, which is at $N_c = (K - b)/2$. It is
# unstable on the red {term}`arc`, which rises from $x_L = 0$ to that peak.
#
# The origin $E_0$ is a {term}`saddle`. There may also be a positive saddle $E_2$, and then
# $E_K = (K, 0)$ is stable too. The tables of {term}`claims <Claim>` keep the paper's $N$, $P$ and
# $\mathcal F$ for our $x$, $y$ and $p$.

# %% tags=["parameters"]
# Change a value here, and run the chapter again. The text describes the book's own values.
K = 13  # Figure 4: the species of Example 3, on richer land
a = 6
b = 4
eta = 0.15
beta = 3  # the first set of rates
A1 = 2
A2 = 5
theta1 = 2
theta2 = 5
D1 = 0.1
D2 = 1.5

# %% tags=["hide-input"]
import numpy as np
from matplotlib.axes import Axes

import gause
from gause import plot, theorems
from gause.published import Chapter, caption, ivanov

chapter = Chapter("ivanov/reach", globals())
compare = chapter.compare
TINTS = {"$E_1$": plot.TINTS[0], "$E_K$": plot.TINTS[2], "the cycle": plot.TINTS[3]}


def portrait(model: gause.Model, ax: Axes, turns: int, top: str) -> None:
    """With the paper's names, and with basins if there is more than one."""
    names = plot.Names("$E_1$", "$E_#$", 1, "$E_0$", "$E_K$", ("$x_L$", top), TINTS)
    plot.portrait(model, ax, turns=turns, names=names, basins=True)


# %% [markdown]
# ## Figure 4: is a stable equilibrium globally stable?
#
# Suppose that $E_1$ is stable, and is the only positive equilibrium. Theorem 3 says that $E_1$ is
# then {term}`globally stable`: it attracts every {term}`orbit` that has both species.
#
# The proof looks for a {term}`Lyapunov function`, a kind of energy that never rises. In the figure,
# the dashed line is level with $E_1$. The proof would be easy if the prey's parabola stayed above
# that line everywhere left of $N_1$. But look at the left end of the figure. Left of $K - b - N_1$,
# the mirror image of $N_1$, the parabola is below that line. There the proof has to work hardest.

# %% tags=["hide-input"] name="marks"
rates = dict(beta=beta, A1=A1, A2=A2, theta1=theta1, theta2=theta2, D1=D1, D2=D2)
sample = ivanov.model(r=1, K=K, a=a, b=b, eta=eta, **rates)  # r moves nothing in this figure
first = [point.x for point in plot.scene(sample).positive[:1]]
marks = {"$N_c$": (K - b) / 2}
for N1 in first:
    marks |= {"$N_1$": N1, "$K - b - N_1$": K - b - N1}
left = "$N_1$ is left of the peak, so $E_1$ is not stable" * any((K - b) / 2 > N1 for N1 in first)


def f(x: np.ndarray) -> np.ndarray:
    return (1 - x / K) * (b + x)


# %% mystnb={"figure": {"name": "ivanov-figure-4"}} needs=["marks"]
prey = np.linspace(0, K, 200)
figure, (ax,) = plot.panels([left if first else "No positive equilibrium"], aspect=0.32)
plot.view(ax, (prey, f(prey)), (0, 1.08 * f(prey).max()), room=0)
ax.plot(prey, f(prey), lw=1.8, label="$f(x)$")
for N1 in first:
    ax.axhline(f(N1), color="k", lw=0.7, ls="--", label="$f(N_1)$")
for name, x in marks.items():
    ax.plot([x, x], [0, f(x)], color=plot.GREY, ls=":", label=f"_{name}")
    plot.label(ax, (x, 0), name)
ax.set(xlabel="prey $x$", ylabel="$f(x)$")
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**Figure 4.** The parabola $f = (1 - x/K)(b + x)$, which is the prey isocline times
    $a/r$. Chosen: Example 3 with $K = {K}$.""",
    alt="""The prey's parabola, and the stretch on which the proof of global stability is
    hardest. A parabola cut by a horizontal line at two points, one on either side of its peak.""",
)

# %% [markdown]
# The theorem's conclusion holds in the paper's Example 3, but not in every model that meets its
# hypotheses. To find one where it fails, we look for a {term}`subcritical`
# {term}`Hopf bifurcation`, since there an unstable {term}`cycle <Limit cycle>` surrounds a stable
# equilibrium. That needs the {term}`first Lyapunov coefficient` $\rho$ to be positive. By [the
# thesis's formula](../thesis/general.py), $\rho$ has the sign of
#
# $$
# \frac{\mathcal E''}{\mathcal E' - \eta} - \frac{2p'}{p}.
# $$
#
# A prime marks a derivative with respect to $x$, taken at $E_1$. So we want $E_1$ at the foot of
# the step, where the gain bends sharply upwards. A hardier predator puts it there. Take Example 3,
# and lower the two losses to $D_2 = 0.2$ and $\eta = 0.01$. The rates are still the paper's own
# smooth steps, and the gain still has one inflection point. So the paper's hypotheses on the
# births, the deaths and the gain, which it calls (B), (D) and (E), all hold.

# %%
hardy = ivanov.EXAMPLE_3.at(D2=0.2, eta=0.01, K=9.6)
gause.regimes(hardy, "K", (7, 12))

# %% [markdown]
# Between the {term}`fold of cycles` and the Hopf point, $E_1$ is stable and yet there are two
# cycles. In the left panel, see how the {term}`basin` of $E_1$ ends at the dashed cycle. Every
# start outside it leads to lasting swings.
#
# In the right panel the gain has a steeper step, and the same thing happens beside a saddle. There
# Theorem 4 would have $E_1$ attract everything on its side of the saddle's stable
# {term}`separatrices <Separatrix>`.

# %% mystnb={"figure": {"name": "ivanov-two-cycles"}}
figure, axes = plot.panels(["First case: one positive equilibrium", "Second case: two"])
for ax, case in zip(axes, (hardy, ivanov.AGAINST_THEOREM_4), strict=True):
    portrait(case, ax, turns=1, top="$N_c$")
plot.legend(figure)

# %% tags=["caption"]
caption(
    r"""**A stable equilibrium inside two cycles** (ours). Both panels have $r = 3$, $a = 6$,
    $b = 4$ and the first set of rates with $D_2 = 0.2$. Left: $\eta = 0.01$, $K = 9.6$. Right:
    $\eta = 0.38$, $K = 8.2$, $A_2 = \theta_2 = 2.3$.""",
    alt="""A stable equilibrium inside two cycles attracts only the starts near it. Two phase
    portraits. In each a stable equilibrium has a small shaded basin, bounded by an unstable
    cycle inside a stable one.""",
)

# %%
compare("ivanov-global")

# %% [markdown]
# ## Proposition 9: a Bogdanov-Takens point
#
# Two things can happen to $E_1$. It can merge with $E_2$ in a {term}`fold`. That happens when the
# line $\eta x$ just touches the graph of the gain, at a prey density that we call $N_0$. And $E_1$
# can lose its stability at the peak of the parabola. With two parameters to tune, we can make both
# happen at once, by taking $K = 2N_0 + b$. Both eigenvalues are then zero, and we have a
# {term}`Bogdanov-Takens point`.
#
# Such a point tells us what to expect around it. Theory says that a curve of Hopf points and a
# curve of {term}`homoclinic loops <Homoclinic loop>` both end there. So somewhere nearby a cycle is
# born, and then dies on the saddle.
#
# The paper gives no example. We take the rates of Example 1, let $\eta$ approach the fold, and look
# for both events along $K$. The table gives the value of $K$ at which each happens.

# %%
along_eta = gause.bifurcations(ivanov.EXAMPLE_1.at(K=50), "eta", (0.1, 1), cycles=False)
fold = next(point for point in along_eta if point.kind == "fold")
cusp = ivanov.EXAMPLE_1.at(eta=fold.value, K=2 * fold.x + ivanov.EXAMPLE_1.params["b"])
near = [
    {"η": loss} | {z.kind: z.value for z in gause.bifurcations(cusp.at(eta=loss), "K", (7.3, 8.7))}
    for loss in (0.44, 0.445, 0.448, 0.45, 0.451, 0.4515)
]
near.append({"η": fold.value, "hopf": cusp.params["K"], "homoclinic": cusp.params["K"]})
gause.Table(near, digits=5)

# %% [markdown]
# The last row is the point of the proposition. The other rows come from the search, and close in on
# it. On the left below, see how the band of cycles narrows to that point. On the right are the
# orbits at the point itself. They outline the sharp beak from which this kind of equilibrium is
# called a {term}`cusp`.

# %% mystnb={"figure": {"name": "ivanov-bogdanov-takens"}}
etas, hopf, loop = np.array([[row[k] for k in ("η", "hopf", "homoclinic")] for row in near]).T
figure, (plane, phase) = plot.panels(["The parameters", "The orbits"])
plane.fill_between(etas, hopf, loop, color=plot.TINTS[0], label="a stable cycle")
plane.plot(etas, hopf, ".-", color=plot.BLUE, label="Hopf")
plane.plot(etas, loop, ".--", color=plot.ORANGE, label="homoclinic loop")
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
    plot.orbit(path, phase, turns=2, color=plot.GREEN, lw=1.2, label="round the cusp")
phase.plot(fold.x, top, "kD", ms=5)
plot.label(phase, (fold.x, top), "$E_1 = E_2$")
plot.legend(figure)

# %% tags=["caption"]
caption(
    """**The Bogdanov-Takens point** (ours), for $r = 3$, $a = 5$, $b = 1$ and the first set of
    rates. Left: the values of the table, joined by straight lines. Right: orbits at the point
    itself, where the equilibrium is a cusp.""",
    alt="""Folds, Hopf points and homoclinic loops meet at a Bogdanov-Takens point. A Hopf curve
    and a curve of loops meet a vertical fold line at one point, with stable cycles between
    them. Beside it, orbits sweep round a cusp at the top of the parabola.""",
)

# %% [markdown]
# Two coefficients in the proof differ from ours. The proof needs only that neither is zero, and
# that stays true.

# %%
compare("ivanov-cusp")

# %% [markdown]
# ## The model with linear rates
#
# Are the steps really needed for two ways to live together? The paper compares its model with model
# (3), which it takes from Tang and Xiao (2015). With $m$ for the paper's $d$,
#
# $$
# \begin{aligned}
# \dot x &= rx\left(1 - \frac{x}{K}\right) - \frac{axy}{b + x^2}, \\
# \dot y &= \left(\frac{\chi ax}{b + x^2} - m - \eta x\right) y.
# \end{aligned}
# $$
#
# Each kill now gives $\chi$ young, and the predator dies at the constant rate $m$ unless the prey
# kill it. The {term}`functional response` has a hump, as when prey defend themselves in groups. So
# this model too breaks the thesis's hypotheses.

# %% fold="Which hypotheses fail"
theorems.hypotheses(ivanov.TANG_XIAO)

# %% [markdown]
# The predators hold steady at the roots of a cubic, which has at most two positive ones. So this
# model can do what Examples 1–5 do, but it never has two stable positive equilibria.
#
# The first five panels are the cases that the paper lists. Here the prey isocline may dip before it
# rises, and the arc then runs from the dip, $x_L$, to the top, $x_R$. Look at the two with tinted
# basins: in each, the second outcome is the loss of the predator. In the sixth panel the cycle has
# met the saddle and gone.

# %% mystnb={"figure": {"name": "ivanov-tang-xiao"}}
pairs = [(0.3, 0.05), (1.5, 0.05), (1.97, 0.05), (1.7, 0.12), (2.1, 0.05), (2.5, 0.05)]
figure, axes = plot.panels([rf"$K$ = {land}, $\eta$ = {loss}" for land, loss in pairs])
for ax, (land, loss) in zip(axes, pairs, strict=True):
    portrait(ivanov.TANG_XIAO.at(K=land, eta=loss), ax, turns=2, top="$x_R$")
plot.legend(figure)

# %% tags=["caption"]
caption(
    r"""**Model (3)** (ours). The paper prints no values; we chose $r = a = b = \chi = 1$,
    $m = 0.3$.""",
    alt="""With linear rates, predator and prey never have two ways to live together. Six phase
    portraits, with none, one or two positive equilibria, and with or without a stable cycle.""",
)

# %%
compare("ivanov-linear")

# %% [markdown] was=["model#try-it"]
# ## Try it

# %% [markdown] tags=["exercise"]
# Make the predator of our first case a little less hardy, with `hardy.at(D2=0.36)`. The Hopf
# bifurcation is now {term}`supercritical`. Does that save Theorem 3?

# %% tags=["solution"]
gause.regimes(hardy.at(D2=0.36), "K", (10, 11))

# %% [markdown] tags=["solution"]
# It does not. Two large cycles still surround $E_1$ while it is stable. The small cycle from the
# Hopf point then makes a third, for a moment. So $\rho$ speaks only of what happens close to the
# equilibrium.
