"""Thesis, section 5.1 and the conclusion: a fast prey and a slow predator."""

from collections.abc import Callable
from functools import cache, partial

import numpy as np
import sympy as sp
from numpy.typing import NDArray
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

from gause import Equilibrium, Model, equilibria, orbit, prey_isocline, slowfast
from gause.published import _measure as measure
from gause.published import _random as random
from gause.published._claim import (
    Claim,
    Erratum,
    Finding,
    Note,
    number,
    sampled,
    statement,
    symbolic,
)
from gause.published._claims.common_gause import a, formula
from gause.published._claims.common_general import (
    at_equilibrium,
    field,
    g,
    in_letters,
    notation,
    p,
    signs,
)
from gause.published._claims.common_normal_form import d1, d2, h0, linear_root, q1
from gause.published._formula import Given, Mend
from gause.published._sample import straddle
from gause.published._tex import eps, symbol, x, y
from gause.published._trials import Run, Values, limit
from gause.published.thesis import RMA
from gause.published.thesis import SLOW_FAST_AG as AG
from gause.published.thesis import SLOW_FAST_TERRITORY as TERRITORY

EXIT = Erratum(
    "The two ends of the passage along the axis",
    "The orbit reaches the axis where it attracts and leaves where it repels, so the sentence "
    "after (5.7) needs $y_{out}$ in place of $y_{in}$. The description of Figure 5.3 has it the "
    "right way round, and the formula holds.",
    evidence="the source's own text",
)
PARABOLA = Erratum(
    "The shape of the Arditi-Ginzburg prey isocline",
    "The printed formula is right. Its graph is a hump like the parabola of the earlier models, "
    "but is part of a hyperbola. Nothing depends on the name.",
    evidence="exact algebra",
)
EARLY = Erratum(
    "The value of $\\varepsilon$ in Figure 5.5(b)",
    "The Hopf point is at $\\varepsilon = 0.6165$, so at 0.62 the equilibrium is still just "
    "stable. An orbit there closes in so slowly that in a simulation it can pass for a cycle. "
    "The description holds for $\\varepsilon$ between 0.4888 and 0.6165.",
    kind="number",
    extraction=True,
)
GUESS = Erratum(
    "How the Arditi-Ginzburg cycle ends",
    "The conclusion rightly says that the cycle disappears at a second threshold, and leaves open "
    "how: “probably” in a saddle-node of cycles. The calculation puts that threshold at "
    "$\\varepsilon = 0.48879$, and finds a heteroclinic loop through $(K, 0)$ and the origin. The "
    "period grows without bound, and we find no second cycle.",
    kind="question",
)
LETTER = Erratum(
    "$N$ for $x$ in (5.9) and (5.10)",
    "The last factor of the prey's equation is $x$, as the isocline that follows has it. There is "
    "no $N$ in this model.",
    evidence="the source's own text",
)

Calculation = Callable[[], str | Finding]

_RANGE = (0.001, 1.0)
_SMALL = (0.1, 0.01, 0.001)
_singular = cache(slowfast.singular_cycle)
_APART = 0.02  # two starts, either side of the edge of a basin
_TINY = (1e-4, 1e-5, 1e-6)  # so near that edge, the prey must be this much faster to keep its side
_NOTATION = {
    **notation("0", "y"),
    **notation("x"),
    **notation("x^*", "h(x^*)"),
    **notation("j(y)", "y"),
    r"\varphi'(h(x^*))": d2 / (q1 - d1),  # (3.11)
}
_SIGNS = signs("p0 p1 h0 q1 eps", "d1")  # by H1 to H3


def _axis() -> Given:
    """The axis attracts where the slope in x of the fast equation is negative."""
    return Given(-in_letters((g - y * p).diff(x)), _SIGNS)


def _branch() -> Given:
    return Given(-in_letters(field()[0].diff(x)).subs(y, h0), _SIGNS)


def _jacobian() -> sp.Matrix:
    """At a positive equilibrium of (5.1)."""
    return sp.diag(1 / eps, 1) * at_equilibrium()


def _reduced(model: Model, prey: Callable[[float], float], start: float, time: float) -> float:
    """The y that the reduced problem reaches, along the slow curve x = prey(y)."""

    def rate(t: float, state: NDArray[np.float64]) -> list[float]:
        there = random.at(model, prey(state[0]), state[0])
        return [(there.q - there.d) * state[0]]

    return float(solve_ivp(rate, (0, time), [start], rtol=1e-11, atol=0).y[0, -1])


def _either_side_of_the_rising_branch(model: Model) -> list[tuple[bool, list[Values]]]:
    """Real orbits beside both reduced problems, each with whether its prey start by falling."""
    grid = np.linspace(0, model.params["K"], 101)
    heights = random.at(model, grid).h
    summit, first = grid[heights.argmax()], (heights[0] + heights.max()) / 2

    def j(height: float) -> float:
        return float(brentq(lambda prey: random.at(model, prey).h - height, summit, grid[-1]))

    def falls(prey: float) -> bool:
        return bool(model.rhs(prey, first)[0] < 0)

    # Short enough for y to stay between h(0) and the summit, where both slow curves attract.
    fastest = max(model.params["e"] * model.params["a"], random.at(model, 0, heights.max()).d)
    time = np.log(heights.max() / first) / fastest / 2
    y_1, y_2 = (_reduced(model, curve, first, time) for curve in (lambda height: 0.0, j))
    slow = {"y_1(t)": y_1, "y_2(t)": y_2, "j(y_2(t))": j(y_2)}

    def steps(prey: float) -> list[Values]:
        paths = (orbit(model.at(eps=value), (prey, first), time) for value in _TINY)
        return [slow | {r"\lim x": path.x[-1], r"\lim y": path.y[-1]} for path in paths]

    (starts,) = straddle(float, (grid[1], summit), falls, _APART).pairs
    return [(falls(prey), steps(prey)) for prey in starts]


@cache
def _fast_orbits() -> list[tuple[bool, list[Values]]]:
    return [run for model in random.models(3) for run in _either_side_of_the_rising_branch(model)]


def _tikhonov(on_axis: bool) -> list[Run]:
    """The rising branch of h parts the basin of the axis from that of the falling branch."""
    return [Run(steps, covered=falls == on_axis) for falls, steps in _fast_orbits()]


def _arc_ends() -> list[Run]:
    summit = (TERRITORY.params["K"] - TERRITORY.params["c"]) / 2
    arcs = (measure.arc(TERRITORY.at(eps=value))[0] for value in _SMALL + _TINY)
    return [Run([{"x_L": left, "x_R": right, r"\hat x": summit} for left, right in arcs])]


def _separatrix(model: Model) -> str:
    """Where the unstable separatrix of (K, 0) ends."""
    (separatrix,) = measure.beginnings(model)
    end = measure.far_end(model, separatrix)
    if isinstance(end, Equilibrium):
        return "the equilibrium" if end.positive else "an axis"
    return "a stable cycle" if end else "elsewhere"


def _portraits(*values: float) -> str:
    return "; ".join(dict.fromkeys(_separatrix(TERRITORY.at(eps=v)) for v in values))


def _corners() -> str:
    """Each corner of the singular cycle, named by the part of the slow curve that it is on."""

    def place(x: float, y: float) -> str:
        if not x:
            return "attracting axis" if y > prey_isocline(TERRITORY, 0) else "repelling axis"
        left, here, right = prey_isocline(TERRITORY, [0.999 * x, x, 1.001 * x])
        if not np.isclose(here, y, rtol=1e-9, atol=0):
            return "off the isocline"
        return "rising branch" if right > here else "falling branch" if left > here else "summit"

    return ", ".join(place(*corner) for corner in _singular(TERRITORY).corners)


def _passages() -> list[Run]:
    """The top and the bottom of the real cycle, beside the corners of the singular one."""
    paths = [measure.cycles(TERRITORY.at(eps=value))[0].orbit for value in _SMALL]
    summit, _, leaving, _ = _singular(TERRITORY).corners
    corners = {r"h(\hat x)": summit[1], "y_{out}": leaving[1]}
    return [Run([corners | {"y_{in}": path.y.max(), "y": path.y.min()} for path in paths])]


def _real_passages() -> list[Run]:
    """Where the real cycle meets the axis and leaves it. Nothing here comes from (5.7)."""
    return [Run([{"y_{in}": v["y_{in}"], "y_{out}": v["y"]} for v in _passages()[0].steps])]


def _on_the_axis() -> dict[str, sp.Expr]:
    """The two growth rates per head at x = 0."""
    prey, predator = sp.cancel((TERRITORY.g - TERRITORY.p * y) / x), TERRITORY.q - TERRITORY.d
    return {r"\tilde F(0, y)": prey.subs(x, 0), r"\tilde G(0, y)": predator.subs(x, 0)}


def _integrand() -> sp.Expr:
    """ε d(ln x)/dy along the axis."""
    prey, predator = _on_the_axis().values()
    return prey / (predator * y)


def _ratio_rates() -> sp.Matrix:
    """x′ and y′/y for the model of Arditi and Ginzburg, whose a the thesis calls a₁."""
    return sp.Matrix([AG.g - AG.p * y, AG.q - AG.d]).subs(a, symbol("a_1"))


def _conic() -> str:
    curve = sp.Poly(sp.numer(sp.cancel((AG.g - AG.p * y) / x)), x, y)
    A, B, C = map(curve.coeff_monomial, (x**2, x * y, y**2))
    value = (B**2 - 4 * A * C).subs({symbol(k): sp.Rational(repr(v)) for k, v in AG.params.items()})
    return "a hyperbola" if value > 0 else "an ellipse" if value < 0 else "a parabola"


def _state(model: Model) -> str:
    at = measure.positive(model)[0].x
    left, right = prey_isocline(model, [0.999 * at, 1.001 * at])
    return f"{measure.stabilities(model)}, on the {'rising' if right > left else 'falling'} branch"


def _extinction() -> Finding:
    starts = [(0.1, 0.1), (1, 4), (5, 0.01), (4, 6)]
    paths = [orbit(AG.at(eps=0.001), start, 400) for start in starts]
    lost = sum(max(o.x[-1], o.y[-1]) < 1e-9 for o in paths)
    return Finding(
        ["die out"] if lost == len(starts) else [], f"from {lost} of {len(starts)} starts"
    )


def _regimes(model: Model) -> str:
    """The cycles in each regime, as ε falls."""
    rows = measure.regimes(model, "eps", _RANGE).regimes[::-1]
    return "; then ".join(measure.cycle_kinds(model.at(eps=row.value)) for row in rows)


def _met(model: Model, i: int) -> str:
    """The i-th bifurcation as ε falls."""
    kind = measure.regimes(model, "eps", _RANGE).bifurcations[-1 - i].kind
    names = {"fold of cycles": "saddle-node of cycles", "heteroclinic": "heteroclinic loop"}
    return names.get(kind, kind.capitalize())


def _guess() -> Finding:
    return Finding([f"probably a {_met(AG, 1)}"], f"a {_met(AG, 1)}")


def _unmoved() -> Finding:
    found = measure.regimes(RMA, "eps", (0.001, 1000)).bifurcations
    return Finding(
        ["different" if found else "equivalent"], f"{len(found)} bifurcations in 0.001 < ε < 1000"
    )


def _theory(
    id: str,
    where: str,
    what: str,
    printed: str,
    f: Callable[[], object],
    note: Note = "",
    mend: Mend | None = None,
) -> Claim:
    return formula(f"5.1-{id}", where, what, printed, f, note, _NOTATION, mend)


def _over(values: tuple[float, ...]) -> str:
    return f"as ε falls from {values[0]:g} to {values[-1]:g}"


def _tends(
    id: str,
    what: str,
    printed: str,
    f: Callable[[], list[Run]],
    values: tuple[float, ...],
    note: str = "",
) -> Claim:
    where = f"Figure {id.split('-')[0]}"
    return limit(f"thesis-figure-{id}", where, what, printed, f, _over(values), note)


def _panel(figure: str, id: str, what: str, printed: str, f: Calculation, note: Note = "") -> Claim:
    letter = f"({id[0]})" if id[1] == "-" else ""
    return statement(
        f"thesis-figure-{figure}-{id}", f"Figure {figure}{letter}", what, printed, f, note
    )


_EXACT = {symbol(name): sp.Rational(repr(value)) for name, value in TERRITORY.params.items()}
_RMA, _AG_B = RMA.at(eps=0.001), AG.at(eps=0.62)

CLAIMS: list[Claim] = [
    _theory("slow-axis", "§5.1", "The axis attracts just where", r"y > \frac{g'(0)}{p'(0)}", _axis),
    _theory("slow-branch", "§5.1", "The prey isocline attracts just where", "h'(x) < 0", _branch),
    _theory(
        "slow-descent",
        "(5.3)",
        "$dy/dt$ on the axis",
        "-d(0, y)y",
        lambda: in_letters(field()[1]).subs(symbol("q0"), 0),
    ),
    _theory(
        "slow-climb",
        "(5.4)",
        "$dy/dt$ on the falling branch",
        "[q(j(y)) - d(j(y), y)]y",
        lambda: in_letters(field()[1]),
    ),
    sampled(
        limit(
            "thesis-5.1-slow-proposition-1",
            "Proposition 5.1",
            "Orbits near the axis, where $y_1$ solves (5.3)",
            r"$\lim x = 0$ and $\lim y = y_1(t)$",
            partial(_tikhonov, True),
            _over(_TINY),
            "The limit of $x$ is for $t > 0$, as Proposition 5.2 has it; the closed bracket at 0 "
            "in Proposition 5.1 may be the extraction's.",
        )
    ),
    sampled(
        limit(
            "thesis-5.1-slow-proposition-2",
            "Proposition 5.2",
            "Orbits near the falling branch, where $y_2$ solves (5.4)",
            r"$\lim x = j(y_2(t))$ and $\lim y = y_2(t)$",
            partial(_tikhonov, False),
            _over(_TINY),
        )
    ),
    _theory(
        "threshold-determinant",
        "§5.1",
        "The determinant is positive just when",
        r"\varphi'(h(x^*))h'(x^*) < 1",
        lambda: Given(_jacobian().det(), _SIGNS),
    ),
    _theory(
        "threshold-trace",
        "§5.1",
        "The trace is negative just when",
        r"h'(x^*) < \varepsilon\frac{d_y(x^*, h(x^*))h(x^*)}{p(x^*)}",
        lambda: Given(-_jacobian().trace(), _SIGNS),
    ),
    _theory(
        "threshold-formula",
        "(5.5)",
        r"The threshold $\tilde\varepsilon$",
        r"\frac{p(x^*)h'(x^*)}{d_y(x^*, h(x^*))h(x^*)}",
        lambda: linear_root(_jacobian().trace(), eps),
    ),
    number(
        "thesis-5.1-threshold-value",
        "§5.1.1",
        "$\\tilde\\varepsilon$",
        "0.6265",
        lambda: slowfast.threshold(TERRITORY),
    ),
    _tends(
        "5.2-arc-left",
        r"The arc's left end as $\varepsilon$ falls",
        r"x_L \to 0",
        _arc_ends,
        _SMALL + _TINY,
    ),
    _tends(
        "5.2-arc-right",
        r"The arc's right end as $\varepsilon$ falls",
        r"x_R \to \hat x",
        _arc_ends,
        _SMALL + _TINY,
    ),
    _panel(
        "5.2",
        "above",
        "(b), (e): end of the separatrix of $E_2$",
        "the equilibrium",
        partial(_portraits, 1, 0.7),
    ),
    _panel(
        "5.2",
        "below",
        "(h), (k): end of the separatrix of $E_2$",
        "a stable cycle",
        partial(_portraits, 0.6, 0.01),
    ),
    _panel("5.2", "birth", "How the cycle is born", "Hopf", partial(_met, TERRITORY, 0)),
    _panel(
        "5.3",
        "corners",
        "$M_3$, $M_4$, $M_5$, $M_6$",
        "summit, attracting axis, repelling axis, falling branch",
        _corners,
    ),
    _tends(
        "5.3-entry",
        "The top of the real cycle",
        r"y_{in} = h(\hat x)",
        _passages,
        _SMALL,
        "The gaps at the top and bottom shrink about as $\\varepsilon^{2/3}$. We read the text's "
        "“$\\varepsilon$-neighbourhood” as one that shrinks with $\\varepsilon$.",
    ),
    _tends("5.3-exit", "The bottom of the real cycle", r"y \to y_{out}", _passages, _SMALL),
    limit(
        "thesis-5.1-exit-relation",
        "(5.7)",
        "The exit relation, between the top and bottom of the real cycle",
        r"\int_{y_{out}}^{y_{in}} \frac{\tilde F(0, y)}{\tilde G(0, y)y}\,dy = 0",
        _real_passages,
        _over(_SMALL),
        notation={phrase: rate.xreplace(_EXACT) for phrase, rate in _on_the_axis().items()},
    ),
    _theory(
        "exit-integrand",
        "§5.1.1",
        "The integrand of (5.7) for the model (5.6)",
        r"\frac{\delta(ay - rc)}{cy(\alpha y + \delta m)}",
        _integrand,
    ),
    statement(
        "thesis-5.1-exit-side",
        "§5.1.1",
        "Where the entry point $(0, y_{in})$ of the slow passage lies",
        "repelling axis",
        lambda: _corners().split(", ")[1],
        EXIT,
    ),
    _panel(
        "5.4",
        "equilibrium",
        "The equilibrium",
        "unstable, on the rising branch",
        partial(_state, _RMA),
    ),
    _panel("5.4", "cycle", "Cycles", "stable", partial(measure.cycle_kinds, _RMA)),
    statement(
        "thesis-figure-5.4-equivalent",
        "§5.1.2",
        "The portraits for all $\\varepsilon$",
        "equivalent",
        _unmoved,
    ),
    _theory(
        "ratio-equation",
        "(5.9), (5.10)",
        "The prey's equation in the Arditi-Ginzburg model",
        r"\left[r\left(1 - \frac{x}{K}\right) - \frac{a_1 y}{cy + x}\right]N",
        lambda: _ratio_rates()[0],
        LETTER,
        mend=("]N", "]x"),
    ),
    _theory(
        "ratio-prey",
        "§5.1.2",
        "The Arditi-Ginzburg prey isocline",
        r"rx\left(\frac{x - K}{cr(K - x) - a_1 K}\right)",
        lambda: linear_root(_ratio_rates()[0], y),
    ),
    symbolic(
        statement(
            "thesis-5.1-ratio-shape",
            "§5.1.2",
            "The shape of the Arditi-Ginzburg prey isocline",
            "a parabola",
            _conic,
            PARABOLA,
        )
    ),
    _theory(
        "ratio-predator",
        "§5.1.2",
        "The Arditi-Ginzburg predator isocline",
        r"\frac{ea_1 - m}{mc}x",
        lambda: linear_root(_ratio_rates()[1], y),
    ),
    statement(
        "thesis-5.1-ratio-origin",
        "§5.1.2",
        "The origin in the Arditi-Ginzburg model",
        "non-hyperbolic",
        lambda: equilibria(AG)[0].kind,
    ),
    _panel(
        "5.5",
        "a-equilibrium",
        "The equilibrium at $\\varepsilon = 1$",
        "stable, on the rising branch",
        partial(_state, AG),
    ),
    _panel(
        "5.5",
        "b-equilibrium",
        "The equilibrium at $\\varepsilon = 0.62$",
        "unstable",
        partial(measure.stabilities, _AG_B),
        EARLY,
    ),
    _panel(
        "5.5",
        "b-cycle",
        "Cycles at $\\varepsilon = 0.62$",
        "stable",
        partial(measure.cycle_kinds, _AG_B),
        EARLY,
    ),
    _panel(
        "5.5",
        "c-cycle",
        "Cycles at $\\varepsilon = 0.001$",
        "none",
        partial(measure.cycle_kinds, AG.at(eps=0.001)),
    ),
    _panel("5.5", "c-extinction", "Both populations", "die out", _extinction),
    statement(
        "thesis-conclusion-territory",
        "Conclusion",
        "Cycles of (5.6) as $\\varepsilon$ falls",
        "none; then stable",
        partial(_regimes, TERRITORY),
    ),
    statement(
        "thesis-conclusion-ratio-cycles",
        "Conclusion",
        "Cycles of (5.10) as $\\varepsilon$ falls",
        "none; then stable; then none",
        partial(_regimes, AG),
    ),
    statement(
        "thesis-conclusion-ratio-birth",
        "Conclusion",
        "How the cycle of (5.10) appears",
        "Hopf",
        partial(_met, AG, 0),
    ),
    statement(
        "thesis-conclusion-ratio-guess",
        "Conclusion",
        "How the cycle of (5.10) disappears (a guess)",
        "probably a saddle-node of cycles",
        _guess,
        GUESS,
    ),
]
