# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # How the numbers are found
#
# This book says that a {term}`cycle <Limit cycle>` has a certain period, or vanishes at a certain
# death rate, and gives seven digits. Sometimes it says that a printed value is wrong. Why should
# you believe it?
#
# Four ideas do nearly all the work, and this chapter shows each in a few lines. It ends with a
# page of plain NumPy and SciPy that finds three of the book's numbers again, without our library.
#
# ## First, what needs no orbit
#
# An {term}`equilibrium` is a root of two equations, $\dot x = 0$ and $\dot y = 0$. The first gives the
# predators $y$ as a function of the prey $x$, whose graph is the prey's {term}`isocline`. Put that
# function into the second, and one equation in $x$ is left. The library samples that equation on a
# fine grid, and closes in on each change of sign. An isocline with several branches is followed
# along each. As a check, it counts how often the flow turns round as one walks along a large box:
# that number must equal the nodes and foci inside it, less the saddles.
#
# Add a third equation, and a parameter as a third unknown, and you have a local
# {term}`bifurcation`. At a {term}`fold` the {term}`determinant` of the {term}`Jacobian matrix` is
# zero. At a {term}`Hopf point <Hopf bifurcation>` its {term}`trace` is zero.
# {term}`Newton's method` solves these equations to ten digits.
#
# Cycles have no such formula. To find one, we have to follow {term}`orbits <orbit>`.
#
# ## Follow the logarithms
#
# Take the model of [First steps](../smith/first_steps.py), for prey $x$ and predators $y$:
#
# $$
# \begin{aligned}
# \dot x &= x\left(1 - \frac{x}{k}\right) - \frac{mxy}{1 + x}, \\
# \dot y &= \left(\frac{mx}{1 + x} - c\right) y.
# \end{aligned}
# $$
#
# A well-fed predator breeds at the rate $m = 2$, and any predator dies at the rate $c = 1$. Make the
# land very rich, so that it feeds $k = 100$ prey. The predators then boom, eat nearly all the prey,
# and starve. The next boom must wait until the few survivors have bred.
#
# We follow this three times with RK45, the method that SciPy's `solve_ivp` uses by default. The
# first two runs differ only in their tolerances. The third follows $u = \ln x$ and $v = \ln y$,
# which obey $\dot u = \dot x/x$ and $\dot v = \dot y/y$.

# %% tags=["hide-input"]
import numpy as np
from scipy.integrate import solve_ivp

import gause
from gause import plot
from gause.published import caption, smith, thesis

# %%
k, m, c = 100, 2, 1


def per_head(x: float, y: float) -> np.ndarray:
    return np.array([1 - x / k - m * y / (1 + x), m * x / (1 + x) - c])


span, start, tight = (0, 700), np.array([5.0, 2.0]), {"rtol": 1e-9, "atol": 1e-12}
usual = solve_ivp(lambda t, z: z * per_head(*z), span, start)
careful = solve_ivp(lambda t, z: z * per_head(*z), span, start, **tight)
with np.errstate(all="ignore"):  # a trial step may overflow, and is then refused
    in_logs = solve_ivp(lambda t, z: per_head(*np.exp(z)), span, np.log(start), **tight)

# %% [markdown]
# In the first panel, watch the prey fall from their first boom. In the other two, compare the depths
# of the crashes, and then the times between them.

# %% mystnb={"figure": {"name": "methods-logarithms"}}
(deep,) = gause.cycles(smith.SCALED.at(k=k))
runs = {
    "Densities, tight tolerances": (careful.t, np.log10(careful.y[0])),
    "Logarithms": (in_logs.t, in_logs.y[0] / np.log(10)),
}
figure, (default, *axes) = plot.panels(["Densities, default tolerances", *runs])
default.plot(usual.t, usual.y[0], lw=1)
default.axhspan(-60, 0, color=plot.TINTS[2], label="impossible")
default.set(xlim=(0, 40), ylim=(-60, 110), xlabel="time", ylabel="prey $x$")
for ax, (time, power) in zip(axes, runs.values(), strict=True):
    ax.plot(time, power, lw=1, label="prey")
    ax.axhline(np.log10(deep.orbit.x.min()), color=plot.GREY, ls=":", label="the true lowest point")
    ax.set(xlim=span, ylim=(-64, 6), xlabel="time")
    ax.set_yticks([0, -20, -40, -60], ["1", "$10^{-20}$", "$10^{-40}$", "$10^{-60}$"])
plot.legend(figure)

# %% tags=["caption"]
caption(
    """**One orbit, three answers** (ours). The prey density, with $k = 100$, $m = 2$, $c = 1$.
    The last two panels have a logarithmic scale. The dotted line is the lowest point of the
    cycle that `gause.cycles` finds.""",
    alt="""A solver that follows the densities makes the prey negative, or cuts each crash
    short. In logarithms the prey falls to ten to the minus 58.""",
)

# %% [markdown]
# The first run steps right across zero. It is left with a negative number of prey, and soon gives up.
#
# The second run is more dangerous, because it reports success and shows a tidy cycle. A solver
# accepts a step when its error is below `atol` plus `rtol` times the value. Once $x$ is far below
# `atol`, even an error much larger than $x$ passes that test. So the crash is cut short, the prey
# recover too soon, and the period comes out at about half of its true value.
#
# The third run is right. An error of $10^{-9}$ in $\ln x$ is an error of one part in $10^9$ in $x$,
# however small $x$ is. And $x = e^u$ can never turn negative. So the library works in logarithms. It
# uses a method of order 8, and changes to an implicit one wherever the equations are {term}`stiff`.
#
# ## A cycle is a start that comes back
#
# One could find a cycle by running an orbit until it seems to repeat. But an orbit never settles on
# an unstable cycle, and a slow spiral can pass for a cycle when there is none.
#
# So ask a sharper question. Every cycle goes round an equilibrium $(x^*, y^*)$, and crosses the
# vertical line below it. Start on that line at the *depth* $s = \ln(y^*/y)$, go once round, and note
# the depth $P(s)$ at which you come back. $P$ is the {term}`return map`, and $P(s) - s$ is the
# {term}`displacement`. A cycle is a depth at which the displacement is zero. The library gives you
# the map as a function, which takes one depth or many.

# %%
model = smith.SCALED.at(k=3.6)
P = gause.return_map(model)
depths = np.linspace(0.01, 2.4, 30)
moved = P.displacement(depths)

# %% [markdown]
# The left panel has a logarithmic scale for $y$, so a depth is simply a distance down the line. The
# orbit from A comes back further out, and the one from B comes back further in. So some start
# between them comes back exactly. On the right, that start is where the curve crosses zero.

# %% mystnb={"figure": {"name": "methods-return-map"}}
(cycle,) = gause.cycles(model)
centre = P.centre
figure, (plane, graph) = plot.panels(["Two turns", "Every turn"])
plane.set(xlim=(0, 3.4), yscale="log", ylim=(0.05, 2.2), xlabel="prey $x$", ylabel="predator $y$")
plane.set_yticks([0.1, 0.3, 1], ["0.1", "0.3", "1"])
plane.plot([centre.x] * 2, [0.05, centre.y], color="k", lw=1, label="the line")
plot.cycles(model, plane, [cycle])
plot.equilibria(model, plane)
graph.axhline(0, color=plot.GREY, lw=0.6)
graph.plot(depths, moved, color="k", lw=1.2)
graph.set(xlim=(0, 2.4), xlabel="depth $s$", ylabel="displacement $P(s) - s$")
for name, depth in {"A": 0.55, "B": 2.2}.items():
    back, turn = P(depth), P.orbit(depth)
    plot.orbit(turn, plane, turns=2, color=plot.GREEN, lw=1)
    plane.plot(
        centre.x, centre.y * np.exp(-back), ">", color=plot.ORANGE, ms=5, zorder=6, label="return"
    )
    for ax, point in ((plane, (centre.x, turn.y[0])), (graph, (depth, back - depth))):
        ax.plot(*point, "ks", ms=4, label="start")
        plot.label(ax, point, name)
(on_cycle,) = P.zeros()
graph.plot(on_cycle, 0, "o", color=plot.BLUE)
plot.label(graph, (on_cycle, 0), "the cycle")
plot.name_equilibria(model, plane, ["$(x^*, y^*)$"])
plot.legend(figure)

# %% tags=["caption"]
caption(
    """**The return map** (ours), for the model above with $k = 3.6$. Squares are starts, and
    triangles show where they come back.""",
    alt="""One turn from inside a cycle and one from outside both end nearer to it. The
    displacement crosses zero at the cycle.""",
)

# %% [markdown]
# The search for a cycle has become a search for a root. The time of the turn is the period, and the
# slope $P'(s)$ is the {term}`multiplier`: the cycle is {term}`stable` if that slope is below 1.
# An unstable cycle is a root like any other, and is just as easy to find.
#
# The library needs far fewer turns than we drew. Orbits cannot cross, so no cycle passes between a
# start and its return. Each turn clears that whole stretch of the line, and the search goes on in
# the gaps.
#
# ## Two cycles meet
#
# Now take [Bazykin's model](../thesis/bazykin.py), in which crowded predators die faster:
#
# $$
# \begin{aligned}
# \dot x &= rx\left(1 - \frac{x}{K}\right) - \frac{axy}{c + x}, \\
# \dot y &= \left(\frac{eax}{c + x} - m - \alpha y\right) y.
# \end{aligned}
# $$
#
# The prey grow at the rate $r$ up to the capacity $K$. A predator kills at most $a$ prey in a unit of
# time, half as many when their density is $c$, and turns each kill into $e$ young. Here $m$ is the
# predator's death rate, and $\alpha y$ adds the deaths from crowding.
#
# With the parameters of [thesis Figure 4.8](#thesis-figure-4-8), a stable cycle can surround an
# unstable one. As $m$ rises the two draw together and vanish, in a {term}`fold of cycles`.

# %%
second = thesis.BAZYKIN_2
hopf, fold = gause.bifurcations(second, "m", (1.2, 1.3))

shallow = np.linspace(0.001, 0.14, 30)
values = (1.26331, fold.value, 1.263345)
humps = [gause.return_map(second.at(m=value)).displacement(shallow) for value in values]

# %% [markdown]
# Watch the hump sink. While it stands above zero it has two roots, which are the two cycles. At the
# fold it just touches zero. After that every turn moves inwards, and there is no cycle.

# %% mystnb={"figure": {"name": "methods-fold"}}
before = second.at(m=values[0])
figure, (ax,) = plot.panels(aspect=0.42)
ax.set(xlim=(0, shallow[-1]), ylim=(-3, 2), xlabel="depth $s$")
ax.axhline(0, color=plot.GREY, lw=0.6)
cases = {"two cycles": "-", "the fold": "--", "no cycle": ":"}
for value, hump, (name, dashes) in zip(values, humps, cases.items(), strict=True):
    ax.plot(shallow, 1e4 * hump, dashes, label=f"$m$ = {value:.7g}: {name}")
for closed, depth in zip(gause.cycles(before), gause.return_map(before).zeros(), strict=True):
    word = "stable" if closed.stable else "unstable"
    ax.plot(depth, 0, "o", color=plot.BLUE, mfc=None if closed.stable else "white")
    plot.label(ax, (depth, 0), f"{word} cycle")
ax.set_ylabel(r"displacement $\times\ 10^4$")
plot.legend(figure, 3)

# %% tags=["caption"]
caption(
    """**A fold of cycles** (ours), with line 2 of thesis Table 4.6. The dots are the cycles
    that `gause.cycles` finds at the first value of $m$.""",
    alt="""A hump in the displacement crosses zero twice, then touches zero, then misses it, as
    two cycles merge and vanish.""",
)

# %% [markdown]
# Note the scale. Near the fold a turn moves an orbit by about one part in ten thousand, so a
# simulation looks much the same on both sides. The displacement leaves no such doubt. The library
# counts the cycles at several values of $m$. Where the count drops by two, it solves $P(s) = s$ and
# $P'(s) = 1$ together, for $s$ and $m$.
#
# ## A loop, by halving
#
# A cycle can also end by growing until it touches a {term}`saddle`. At that moment a
# {term}`separatrix` leaves the saddle, goes round, and comes back to it: a {term}`homoclinic loop`.
# The loop takes an infinite time, so the return map cannot find it.
#
# But just before and just after, the separatrix misses the saddle on opposite sides. That gives a
# question with a yes or a no for an answer: does the separatrix get past the vertical line through
# the saddle? {term}`Bisection` on that answer closes in on the loop. We try it on the same
# equations, with the parameters of [thesis Figure 4.7](#thesis-figure-4-7). The table gives the two
# values of $m$ that are left after 18 tries, and the library's answer.


# %%
def leaving(model: gause.Model) -> tuple[gause.Equilibrium, gause.Orbit]:
    """The saddle, and the separatrix that leaves it to the right."""
    (saddle,) = (e for e in gause.equilibria(model) if e.positive and e.kind == "saddle")
    rates, directions = np.linalg.eig(model.jacobian(saddle.x, saddle.y))
    dx, dy = directions[:, rates.argmax()]
    return saddle, gause.orbit(model, (saddle.x + 1e-6, saddle.y + 1e-6 * dy / dx), 60)


first, low, high, tried = thesis.BAZYKIN_1, 0.250, 0.2525, []
for _ in range(18):
    middle = (low + high) / 2
    saddle, path = leaving(first.at(m=middle))
    escapes = path.x.min() < saddle.x
    low, high = (middle, high) if escapes else (low, middle)
    tried.append((middle, escapes))

(loop,) = gause.bifurcations(first, "m", (0.250, 0.252))
gause.Table([{"last escape": low, "first capture": high, "the library's loop": loop.value}], 9)

# %% [markdown]
# The first two panels show the first two tries. Compare the solid separatrix, which leaves the
# saddle, with the dashed ones, which run into it. First the solid one passes outside, and escapes
# to the left. Then it passes inside, and is caught. The third panel shows the tries closing in on
# the level line, which is the $m$ of the loop.

# %% mystnb={"figure": {"name": "methods-loop"}}
fates = {True: "escapes", False: "caught"}
titles = [f"$m$ = {value:.6g}: {fates[escapes]}" for value, escapes in tried[:2]]
figure, axes = plot.panels([*titles, "The first ten tries"])
for ax, (value, escapes) in zip(axes[:2], tried, strict=False):
    saddle, path = leaving(first.at(m=value))
    ax.set(xlim=(0.45, 1.35), ylim=(0.78, 1.06), xlabel="prey $x$", ylabel="predator $y$")
    ax.axvline(saddle.x, color="k", lw=0.7, ls=":", label="the saddle's line")
    plot.orbit(
        path, ax, turns=1 if escapes else 3, color=plot.MAGENTA, lw=1, label="unstable separatrix"
    )
    arriving = [s for s in gause.separatrices(first.at(m=value)) if s.stable and s.saddle == saddle]
    plot.separatrices(first.at(m=value), ax, arriving, turns=1)
    plot.equilibria(first.at(m=value), ax)
    plot.name_equilibria(first.at(m=value), ax)
for answer, marker in ((True, "<"), (False, "s")):
    points = [(n, value) for n, (value, escapes) in enumerate(tried[:10], 1) if escapes == answer]
    axes[2].plot(*np.transpose(points), marker, ms=4, label=fates[answer])
axes[2].axhline(loop.value, color=plot.GREY, lw=0.6)
axes[2].set(xlabel="try", ylabel="$m$", xticks=(1, 5, 10))
plot.legend(figure)

# %% tags=["caption"]
caption(
    """**A homoclinic loop by bisection** (ours), with line 1 of thesis Table 4.6.""",
    alt="""A separatrix escapes past its saddle at one death rate and is caught at another.
    Bisection closes in on the loop between.""",
)

# %% [markdown]
# Bisection is slow but sure. A faster method measures by how much the separatrix misses the saddle,
# and needs that miss to change smoothly with $m$. The library tries it first, to choose its next $m$.
# But in these models a tiny change in $m$ can throw a separatrix right across the plane, so only the
# two fates ever decide.
#
# ## What can be missed
#
# None of this is proof. Two events that fall between neighbouring samples can cancel and be missed.
# The [reference](../../book/reference.md#accuracy-and-limits) says what each search can miss, and a
# [later chapter](../beyond/proofs.py) proves some of the results.
#
# ## Without the library
#
# Here is the model of thesis Figure 4.8 again, from its equations and [Table
# 4.6](#thesis-table-4-6). That table gives four numbers, $M$, $N$, $P$ and $Q$, from which the
# thesis makes the parameters.
#
# The cell below uses nothing from the rest of this page, and does not import gause: paste it into
# any Python that has SciPy. It finds the Hopf point, the period of the cycle in Figure 4.8(a), and
# the fold of cycles.

# %% confirms=["thesis-figure-4.8", "thesis-4.3-second-global-fold"]
import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq, minimize_scalar

M, N, P, Q = 5 - 0.0015, 2, 4 / 3 - 0.07, 1 / 5  # Table 4.6, line 2
r, K, c, alpha = M, M / N, Q, 1 / N  # and equation (4.19)
a, e = (M - N) * (Q + 1), (P + 1 / N) / (M - N)


def rates(x: float, y: float, m: float) -> list[float]:
    """The rates of change of ln x and ln y."""
    return [r * (1 - x / K) - a * y / (c + x), e * a * x / (c + x) - m - alpha * y]


def equilibrium(m: float) -> tuple[float, float]:
    def h(x: float) -> float:
        return r * (1 - x / K) * (c + x) / a

    x = brentq(lambda x: rates(x, h(x), m)[1], 0, K, xtol=1e-15)
    return x, h(x)


def trace(m: float) -> float:
    x, y = equilibrium(m)
    return x * (a * y / (c + x) ** 2 - r / K) - alpha * y


def go_round(depth: float, m: float) -> tuple[float, float]:
    """The displacement after one turn, and the time that the turn takes."""
    u, v = np.log(equilibrium(m))

    def line(t: float, z: np.ndarray) -> float:
        return z[0] - u

    state, time = [u, v - depth], 0.0
    for direction in (-1, 1):  # over the equilibrium, then under it
        line.terminal, line.direction = True, direction
        options = {"method": "DOP853", "events": line, "rtol": 1e-11, "atol": 1e-12}
        run = solve_ivp(lambda t, z: rates(*np.exp(z), m), (0, 100), state, **options)
        state, time = run.y[:, -1], time + run.t[-1]
    return v - state[1] - depth, time


def hump(m: float) -> float:
    """The greatest displacement, as a share of the depth. Cycles exist while it is positive."""
    return -minimize_scalar(lambda s: -go_round(s, m)[0] / s, bounds=(0.01, 0.2)).fun


m_hopf = brentq(trace, 1.2, 1.3, xtol=1e-14)
depth = brentq(lambda s: go_round(s, 1.217)[0], 0.01, 3)
period = go_round(depth, 1.217)[1]
m_fold = brentq(hump, m_hopf, m_hopf + 1e-4, xtol=1e-11)
print(f"Hopf point {m_hopf:.8f}\nperiod {period:.7f}\nfold of cycles {m_fold:.8f}")

# %% [markdown]
# And here are the library's answers. The cell above had to be told roughly where to look, by the
# brackets in its last lines. The library is given only a range of $m$.

# %%
(large,) = gause.cycles(second.at(m=1.217))
print(f"Hopf point {hopf.value:.8f}\nperiod {large.period:.7f}\nfold of cycles {fold.value:.8f}")

# %% [markdown]
# ## Try it

# %% [markdown] tags=["exercise"]
# The thesis shows its two cycles at $m = 1.2636$. Use `go_round` to look for them there, and then at
# $m = 1.2633$.

# %% tags=["solution"]
gause.Table(
    (
        {"depth": s} | {f"m = {m}": go_round(s, m)[0] for m in (1.2636, 1.2633)}
        for s in (0.02, 0.05, 0.1, 0.15, 0.5, 2)
    ),
    digits=3,
)

# %% [markdown] tags=["solution"]
# At 1.2636 every turn that we tried moves inwards, as it should beyond the fold. At 1.2633 the
# displacement changes sign twice, and each change is a cycle. So the thesis's two cycles are real, and
# only the fourth decimal of its $m$ is off.
