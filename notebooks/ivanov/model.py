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

# %% tags=["parameters"]
# Change a value here, and run the chapter again. The text describes the book's own values.
beta = 3  # the first set of rates
A1 = 2
A2 = 5
theta1 = 2
theta2 = 5
D1 = 0.1
D2 = 1.5
a = 5  # with it, as in Examples 1 and 2
b = 1
eta = 0.3
eta_steep = 1  # the line of Example 1, in Figure 2
K_a = 2  # the panels of Figure 3
K_b = 3
K_c = 6
K_d = 11
beta_second = 5.5  # the second set of rates
A1_second = 1
A2_second = 2
theta1_second = 1.5
theta2_second = 5
D1_second = 0.5
D2_second = 4
a_second = 12  # with it, as in Examples 6 to 11
b_second = 6
eta_second = 1.375
K_second = 5  # Figure 11

# %% tags=["hide-input"]
import numpy as np
import sympy as sp
from matplotlib.axes import Axes

import gause
from gause import plot, theorems
from gause.published import Chapter, ivanov

chapter = Chapter("ivanov/model", globals())
compare = chapter.compare

# %% tags=["hide-input"] name="first rates"
rates = dict(beta=beta, A1=A1, A2=A2, theta1=theta1, theta2=theta2, D1=D1, D2=D2)

# %% tags=["hide-input"] name="second rates"
rates_second = dict(
    beta=beta_second,
    A1=A1_second,
    A2=A2_second,
    theta1=theta1_second,
    theta2=theta2_second,
    D1=D1_second,
    D2=D2_second,
)

# %% tags=["hide-input"] name="graphs"
x = sp.Symbol("x", real=True)
COUNTS = ("none", "one", "two", "three", "four", "five", "six")


def feeding(rates: dict[str, float], a: float, b: float, eta: float = 0) -> gause.Model:
    """The predator's equation has no r or K in it. This K is so large that it hides no crossing."""
    return ivanov.model(r=1, K=1e5 * b, a=a, b=b, eta=eta, **rates)


def graph(f: sp.Expr, model: gause.Model, prey: np.ndarray) -> np.ndarray:
    """The values of an expression in x, with the model's parameters and no loss to the prey."""
    values = {sp.Symbol(name, real=True): value for name, value in model.at(eta=0).params.items()}
    return sp.lambdify(x, f.subs(values))(prey) + 0 * prey


def crossings(model: gause.Model) -> list[float]:
    """The prey densities at which the gain equals the loss."""
    return [point.x for point in plot.scene(model).positive]


def draw_gain(model: gause.Model, ax: Axes, *held: float) -> None:
    """The graph of E, in a view that holds most of its rise, and these prey densities."""
    prey = model.params["b"] * np.r_[0, np.geomspace(1e-3, 1e3, 2000)]
    rise = graph(model.q - model.d, model, prey) + model.params["D2"]
    most = prey[np.argmax(rise >= 0.9 * rise[-1])] or 10 * model.params["b"]
    prey = np.linspace(0, max([1.4 * most, *(1.1 * place for place in held)]), 1201)
    gain = graph(model.q - model.d, model, prey)
    plot.view(ax, (prey, gain), (0, 0), room=(0, 0.12))
    ax.plot(prey, gain, color=plot.BLUE, lw=1.8, label=r"gain $\mathcal{E}(x)$")
    ax.axhline(0, color=plot.GREY, lw=0.5, label="_zero")
    ax.set(xlabel="prey $x$", ylabel="rate")


def draw_loss(model: gause.Model, ax: Axes, K: float, unnamed: int = 0) -> None:
    """The line ηx, the land that lies beyond K, and the equilibria that K leaves uncovered."""
    eta, right = model.params["eta"], max(ax.get_xlim()[1], K)
    ax.plot([0, right], [0, eta * right], "k", lw=1, label=r"loss $\eta x$")
    ax.axvspan(K, right, color="grey", alpha=0.15, lw=0, label="$x > K$")
    for i, place in enumerate(crossings(model), 1):
        if place < K:
            ax.plot(place, eta * place, "ko", ms=4, label="equilibrium")
            plot.label(ax, (place, eta * place), f"$N_{i}$" if i > unnamed else "")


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

# %% mystnb={"figure": {"name": "ivanov-figure-7"}} needs=["graphs", "first rates", "second rates"]
sets = {"First set": (rates, " (Examples 1–5)"), "Second set": (rates_second, " (Examples 6–11)")}
figure, axes = plot.panels(
    [name + chapter.printed(uses) for name, (_, uses) in sets.items()], aspect=0.6
)
for ax, (chosen, _) in zip(axes, sets.values(), strict=True):
    eater = feeding(chosen, a=1.2 * max(chosen["A2"], chosen["theta2"]), b=1)  # it tops both steps
    prey = np.r_[0, np.geomspace(0.01, 1000, 600)]
    intake, births, deaths = (graph(f, eater, prey) for f in (eater.p, eater.q, eater.d))
    ax.plot(intake, births, label=r"births $\mathcal{B}$")
    ax.plot(intake, deaths, "--", label=r"deaths $\mathcal{D}$")
    ax.set(xlabel="intake $p$", ylabel="rate", xmargin=0)
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    r"""**Figure 7.** The birth and death rates. First set, equation (10): $\beta = {beta}$,
    $A_1 = {A1}$, $A_2 = {A2}$, $\theta_1 = {theta1}$, $\theta_2 = {theta2}$, $D_1 = {D1}$,
    $D_2 = {D2}$. Second set: $\beta = {beta_second}$, $A_1 = {A1_second}$, $A_2 = {A2_second}$,
    $\theta_1 = {theta1_second}$, $\theta_2 = {theta2_second}$, $D_1 = {D1_second}$,
    $D_2 = {D2_second}$. The paper does not say which it draws.""",
    alt="""A predator's births step up, and its deaths step down, as it eats more. Two panels,
    each with a birth rate that steps up and a death rate that steps down as the intake rises.""",
)

# %% [markdown]
# ## Figure 1: what a predator gains
#
# Call $\mathcal E(x) = \mathcal B - \mathcal D$ the predator's *gain* from feeding. The gain never
# falls as prey grow more common. With the first set it rises in one step, and with the second in
# two. The dots mark the inflection points, where the curve changes the way that it bends.


# %% tags=["hide-input"] name="inflections" needs=["graphs"]
def inflections(model: gause.Model) -> np.ndarray:
    """Where the gain's second derivative changes sign."""
    prey = model.params["b"] * np.geomspace(1e-3, 1e3, 60_001)
    bend = graph((model.q - model.d).diff(x, 2), model, prey)
    return prey[1:][bend[:-1] * bend[1:] < 0]


# %% mystnb={"figure": {"name": "ivanov-figure-1"}} needs=["inflections", "first rates", "second rates"]
cases = (feeding(rates, a, b), feeding(rates_second, a_second, b_second))
bends = [inflections(case) for case in cases]
words = {0: "No inflection point", 1: "One inflection point", 3: chapter.printed("Three")}
titles = [words.get(len(z)) or f"{COUNTS[len(z)].title()} inflection points" for z in bends]
figure, axes = plot.panels([f"(a) {titles[0]}", f"(b) {titles[1]}"], aspect=0.6)
for ax, case, places in zip(axes, cases, bends, strict=True):
    draw_gain(case, ax, *places)
    for place, gain in zip(places, graph(case.q - case.d, case, places), strict=True):
        ax.plot(place, gain, "ko", ms=4, label="inflection point")
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    """**Figure 1.** The gain. Chosen, as in Examples 1 and 6: (a) the first set of rates with
    $a = {a}$, $b = {b}$; (b) the second with $a = {a_second}$, $b = {b_second}$.""",
    alt="""The predator's gain from feeding rises in one step or in two. Two rising curves: an S
    with one inflection point, and a double S with three.""",
)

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

# %% name="touch" needs=["graphs", "first rates"]
roomy = feeding(rates, a, b, eta)
prey = b * np.geomspace(1e-3, 1e3, 400)
steepest = max(graph(roomy.q - roomy.d, roomy, prey) / prey)  # roughly: it only sets the range
along_eta = (
    gause.bifurcations(roomy, "eta", (0.9 * steepest, 2 * steepest), cycles=False)
    if steepest > 0
    else []
)
touching = [point for point in along_eta if point.kind == "fold"][-1:]  # empty if no line touches

# %% mystnb={"figure": {"name": "ivanov-figure-2"}} needs=["touch"]
meets = {slope: crossings(roomy.at(eta=slope)) for slope in (eta_steep, eta)}
lines = [
    (slope, dashes, COUNTS[len(meets[slope])]) for slope, dashes in ((eta_steep, ":"), (eta, "-"))
]
lines += [(fold.value, "--", "one, double") for fold in touching]
figure, (ax,) = plot.panels(["" if touching else "No line touches the gain"], aspect=0.4)
draw_gain(roomy, ax, *meets[eta], *meets[eta_steep], *(fold.x for fold in touching))
for slope, dashes, count in lines:
    prey = np.array(ax.get_xlim())
    ax.plot(prey, slope * prey, dashes, c="k", lw=1, label=rf"$\eta$ = {slope:.4g}: {count}")
for fold in touching:
    ax.plot(fold.x, fold.value * fold.x, "ko", ms=4, label="_$N_0$")
    plot.label(ax, (fold.x, fold.value * fold.x), f"$N_0$ = {fold.x:.5g}")
chapter.finish(figure)

# %% tags=["caption"]
chapter.caption(
    r"""**Figure 2.** The solutions of $\mathcal E(x) = \eta x$. Chosen: the gain of Figure
    1(a), and the slopes $\eta$ of Examples 1 and 2.""",
    alt="""The predator's gain meets its loss to the prey twice, once or never. An S-shaped
    curve and three lines through the origin: one misses it, one touches it and one crosses it
    twice.""",
)

# %% [markdown]
# A crossing $N_i$ gives a positive {term}`equilibrium` $E_i$ only if it lies left of $K$, since the
# land cannot feed more prey than that. The crossings do not move with $K$. So watch the grey band
# draw back from (a) to (d): richer land uncovers them one by one. The titles give the paper's test
# for each case. It asks whether $K$ is left of $N_0$, and whether the line is above the curve at
# $K$.


# %% tags=["hide-input"] name="cases" needs=["touch"]
def case_of(K: float) -> str:
    """Where K lies against N_0, and the line against the curve at K."""

    def sign(left: float, right: float) -> str:
        return "<" if left < right else ">" if left > right else "="

    gain = graph(roomy.q - roomy.d, roomy, np.array([K], float))[0]
    tests = [f"$N_0 {sign(fold.x, K)} K$" for fold in touching]
    return ", ".join([*tests, rf"$\eta K {sign(eta * K, gain)} \mathcal{{E}}(K)$"])


# %% mystnb={"figure": {"name": "ivanov-figure-3"}} needs=["cases"]
lands = dict(zip("abcd", (K_a, K_b, K_c, K_d), strict=True))
figure, axes = plot.panels([f"({k}) {case_of(K)}" for k, K in lands.items()], aspect=0.55)
for ax, K in zip(axes, lands.values(), strict=True):
    draw_gain(roomy, ax, *lands.values(), *crossings(roomy), *(fold.x for fold in touching))
    draw_loss(roomy, ax, K)
    for fold in touching:
        ax.axvline(fold.x, color=plot.GREY, ls=":", lw=1, label="$N_0$")
    if not crossings(roomy):
        plot.remark(ax, "the line misses the curve")
chapter.finish(figure, columns=5)

# %% tags=["caption"]
chapter.caption(
    r"""**Figure 3.** The number of positive equilibria as $K$ grows. Chosen: the gain of Figure
    1(a), $\eta = {eta}$, and $K$ = {K_a}, {K_b}, {K_c}, {K_d}.""",
    alt="""Richer land uncovers the positive equilibria one by one. Four panels of a curve and a
    line that cross twice. A grey region beyond K hides both crossings, then one, then one, then
    none.""",
)

# %%
compare("ivanov-count")

# %% [markdown]
# ## Figure 11: four crossings
#
# With two steps in the gain, the line can cross the curve four times. In the zoom, see how little
# the curve leaves the line between the first three crossings. There the predators only just gain or
# lose, which is why Examples 6–11 are delicate.

# %% mystnb={"figure": {"name": "ivanov-figure-11"}} needs=["graphs", "second rates"]
stepped = feeding(rates_second, a_second, b_second, eta_second)
places = np.array(crossings(stepped))
close = places[:-1] if len(places) > 2 else []  # all but the last lie close together
every = {0: "No crossing", 1: "The only crossing", 2: "Both crossings"}.get(len(places))
titles = [every or f"All {COUNTS[len(places)]}", f"The first {COUNTS[len(close)]}"]
figure, (whole, *detail) = plot.panels(
    titles[: 1 + bool(len(close))], aspect=0.68 if len(close) else 0.4
)
draw_gain(stepped, whole, K_second, *places)
draw_loss(stepped, whole, K_second, unnamed=len(close))
for ax in detail:
    draw_gain(stepped, ax)
    plot.view(ax, (close, eta_second * close), room=(0.3, 0.6))
    draw_loss(stepped, ax, K_second)
    plot.zoom(whole, ax)
chapter.finish(figure, columns=5)

# %% tags=["caption"]
chapter.caption(
    r"""**Figure 11.** The solutions of $\mathcal E(x) = \eta x$, with the gain of Figure 1(b)
    and $\eta = {eta_second}$. We chose $K = {K_second}$, after Example 7, and the zoom.""",
    alt="""A gain with two steps gives four positive equilibria. A line crosses a double S four
    times; a zoom separates the first three crossings.""",
)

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
