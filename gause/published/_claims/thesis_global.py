"""Thesis, §3.5.4 and §3.5.5: global stability, and when there is no cycle."""

from collections.abc import Callable
from functools import cache, partial

import numpy as np
import sympy as sp
from numpy.typing import NDArray

from gause import Model, orbit, prey_isocline, theorems
from gause.published import _measure as measure
from gause.published import _random as random
from gause.published._claim import Claim, Erratum, Finding, Note, example, sampled, statement
from gause.published._claims.common_gause import formula, m, tanh_model
from gause.published._claims.common_general import d, field, h, p, q
from gause.published._formula import Mend
from gause.published._random import Point
from gause.published._sample import Sample, joined, straddle
from gause.published._tex import symbol, x, y
from gause.published._trials import Case, Outcome, Values, condition, outcomes

LYAPUNOV = Erratum(
    "Two slips in the proof of Theorem 3.5",
    "The last term of $dV/dt$ takes a plus sign, and the mean value theorem gives $(y - y^*)$ to "
    "the first power. The formula that the proof then reaches is right.",
    evidence="exact algebra",
    extraction=True,
)
STRICT = Erratum(
    "Theorem 3.5 needs a strict inequality when $d_y = 0$",
    "Condition (3.33) lets $h$ be flat round $x^*$, as $h = 1 - \\max(0, x - 2)^2$ is. With a "
    "constant death rate $E^*$ is then a centre. The text has a falling branch in mind, none of "
    "its models is flat like this, and with $<$ for $x \\ne x^*$ the theorem holds as proved.",
    extraction=True,
)
ONLY_IF = Erratum(
    "The rule under Figure 3.2 is sufficient, but not necessary",
    "We read $y_{min}$ as the lowest dip of $h$. If the prey isocline starts higher than its hump, "
    "the top of its first descent meets (3.33) too, though it lies above the dip. So Theorem 3.5 "
    "reaches a little further than is claimed.",
)
LABEL = Erratum(
    "“(3.16)” for “(3.34)” in the proof of Theorem 3.6",
    "The sign of $l'$ comes from the theorem's own condition, (3.34). The trace condition (3.16) "
    "can hold without it, as it does in our Figure 3.2(c). The proof is otherwise right.",
    evidence="the source's own text",
)
NARROW = (
    "Theorem 3.7 is true, but narrow. As $y \\to 0$ its condition leaves $ph' \\le 0$, so the prey "
    "isocline must never rise. No example of chapter 4 meets it, since all have $\\hat x > 0$."
)

# Of K, at which a condition on all of (0, K) is tried. A hump of h is born at the axis.
SHARES = np.r_[np.geomspace(1e-5, 1e-3, 9), (np.arange(400) + 0.5) / 400]
BESIDE = np.array([1 - 1e-4, 1 + 1e-4])  # of x*, where it is tried too: nearer than a close pair
HEIGHTS = np.geomspace(1e-12, 1e3, 16)[:, None]  # at which a condition on all y is tried

_x, _y, _beta, _q = map(symbol, ("x^*", "y^*", "beta", "q^*"))
_d_star, _prey_d = d.subs(y, _y), sp.Function("d")(x)
_phi = (p * h.diff(x)).diff(x) / (q - _prey_d).diff(x)
_NOTATION = {
    **{f"{f.name}{chr(39) * n}(x)": f.diff(x, n) for f in (h, p, q) for n in range(3)},
    **{"d(x, y)": d, "d(x, y^*)": _d_star, "d_y(x, y)": d.diff(y)},
    # What the mean value theorem makes of these, since q(x*) = d(x*, y*)
    "q'(c_1)": (q - _q) / (x - _x),
    "d_x(c_1, y^*)": (_d_star - _q) / (x - _x),
    "d_y(x, c_2)": (d - _d_star) / (y - _y),
    # The proof of Theorem 3.6 takes β = −φ̃(x*).
    **{r"\tilde d(x)": _prey_d - m, r"\tilde d'(x)": _prey_d.diff(x)},
    **{r"\tilde\phi(x)": _phi, r"\tilde\phi(x^*)": -_beta},
}


def _dV() -> sp.Expr:
    """The derivative along orbits of the function V in the proof of Theorem 3.5."""
    return sp.Matrix([(q - _d_star) / p, (y - _y) / y]).dot(field())


def _divergence(weight: sp.Expr, death: sp.Expr) -> sp.Expr:
    prey, predator = weight * field(death)
    return prey.diff(x) + predator.diff(y)


def _prey(point: Point) -> NDArray[np.float64]:
    return np.sort(np.r_[point.model.params["K"] * SHARES, point.x * BESIDE])


def _values(point: Point) -> Values:
    """All that (3.33), (3.34) and (3.36) speak of."""
    model, prey = point.model, _prey(point)
    curve, star = random.at(model, prey), random.at(model, point.x)
    return {
        **{"x": prey, "y": HEIGHTS, "x^*": point.x, "h(x)": curve.h, "h(x^*)": star.h},
        **{"p(x)": curve.p, "h'(x)": curve.dh, "h'(x^*)": star.dh},
        "d_y(x, y)": random.at(model, prey, HEIGHTS).d_y,
        r"\tilde\phi(x)": curve.bend / curve.gain,
        r"\tilde\phi(x^*)": star.bend / star.gain,
    }


def _shape(point: Point) -> tuple[object, ...]:
    """The stability; whether h, and φ̃, take their value at x* again; and whether h has a hump."""
    curve, star = random.at(point.model, _prey(point)), random.at(point.model, point.x)
    levels = (curve.h > star.h, curve.bend / curve.gain > star.bend / star.gain)
    again = (np.count_nonzero(np.diff(above)) > 1 for above in levels)
    return point.stability(), *again, curve.dh.max() > 0


def _flattening(model: Model) -> Sample[Point]:
    """As c rises, the hump of h moves to the axis and is gone."""
    capacity = model.params["K"]
    grid = (capacity / 2, 4 * capacity)
    return straddle(lambda c: random.placed(model.at(c=c), capacity / 2), grid, _shape)


@cache
def _points(crowded: bool) -> Sample[Point]:
    """Models with one positive equilibrium, on both sides of each change of `_shape`.

    The random family has no stable equilibrium inside a cycle. The tanh model has, beside its
    subcritical Hopf point, and only such a case shows that local stability is not enough.
    """
    models = random.models(2, b=0) if crowded else random.models(2, b=0, alpha=0)
    dipping = [] if crowded else [random.near(tanh_model(K)) for K in (3, 6)]
    points = joined(random.along_isocline(model, _shape) for model in dipping + models)
    points += joined(map(_flattening, models))
    return points.where(_alone)


@cache
def _trials(crowded: bool) -> Sample[Case]:
    """Is the equilibrium stable, with no cycle round it?"""

    def case(point: Point) -> Case:
        settles = point.stability() == "stable" and not measure.cycles(point.model)
        return Case(_values(point), settles)

    return _points(crowded).map(case)


def _alone(point: Point) -> bool:
    return point.model.params["m"] > 0 and len(measure.positive(point.model)) == 1


def _any_trials() -> Sample[Case]:
    return _trials(crowded=False) + _trials(crowded=True)


def _flat() -> Sample[Case]:
    """This h never rises, so it meets (3.33) wherever E* lies."""
    model = Model("x/(1 + x)*(1 - max(0, x - 2)^2)", "x/(1 + x)", "x/(1 + x)", "0.5")
    (point,), swing = measure.positive(model), 0.2
    path = orbit(model, ((1 + swing) * point.x, point.y), 400)
    settles = path.x[path.t > 350].max() < (1 + swing / 2) * point.x
    covered = all(h.answer == "holds" for h in theorems.hypotheses(model))
    prey = 3 * SHARES
    heights = np.round(prey_isocline(model, prey) - point.y, 12)  # flat means exactly flat
    values = {"x": prey, "x^*": point.x, "h(x)": heights, "h(x^*)": 0}
    flat = Case(values, settles or not covered, "a flat $h$, where orbits close")
    return Sample((flat,)) + _any_trials()


def _rule() -> Sample[Case]:
    model = tanh_model(3.5)
    (point,) = measure.positive(model)
    start, dip = (float(prey_isocline(model, at)) for at in (0, measure.arc(model)[0][0]))
    answer = theorems.conditions(model)[0].answer
    heights = f"$y^*$ = {point.y:.4f} and $y_{{min}}$ = {dip:.4f}"
    name = f"our panel (c), where (3.33) {answer} with {heights}"
    return Sample((Case({"y^*": point.y, "h(0)": start, "y_{min}": dip}, answer == "holds", name),))


def _below_every_dip() -> Sample[Case]:
    """Does h stay above y* on the left of x*, and below it on the right?"""

    def case(point: Point) -> Case:
        prey = _prey(point)
        heights = random.at(point.model, prey).h
        dips = heights[1:-1][np.diff(np.sign(np.diff(heights))) > 0]
        values = {"y^*": point.y, "h(0)": heights[0], "y_{min}": dips.min(initial=np.inf)}
        return Case(values, np.array_equal(heights > point.y, prey < point.x))

    dipping = random.along_isocline(random.near(tanh_model(4.5)), _shape)
    return (dipping + _points(crowded=False)).map(case)


def _reason() -> Finding:
    """Which of the two conditions holds just when l′ falls through zero at x*, and only there."""

    def outcome(point: Point) -> tuple[bool, set[str]]:
        model, prey = point.model, _prey(point)
        curve, star = random.at(model, prey), random.at(model, point.x)
        slope = curve.bend - star.bend / star.gain * curve.gain
        needed = bool(np.all((prey - point.x) * slope < 0))
        change = theorems.phi_tilde(model, prey) - theorems.phi_tilde(model, point.x)
        holds = {"(3.16)": star.dh < 0, "(3.34)": np.all((prey - point.x) * change < 0)}
        return needed, {name for name in holds if holds[name] == needed}

    sample = _points(crowded=False).map(outcome)
    always = " or ".join(sorted(set.intersection(*(fits for _, fits in sample)))) or "neither"
    return outcomes(sample.map(lambda case: Outcome(int(case[0]), always)), [{0, 1}])


def _step(
    id: str,
    where: str,
    what: str,
    printed: str,
    derive: Callable[[], object],
    note: Note = "",
    mend: Mend | None = None,
) -> Claim:
    return formula(f"3.5-{id}", where, what, printed, derive, note, _NOTATION, mend)


_PROOF = "Proof of Theorem 3.5"
_LEVEL = r"(x - x^*)[h(x) - h(x^*)] \le 0"
_SHORT_CUT = r"y^* < \min(h(0), y_{min})"

CLAIMS: list[Claim] = [
    _step(
        "lyapunov-first",
        _PROOF,
        "$dV/dt$, first line",
        "[q(x) - d(x, y^*)][h(x) - y] + (y - y^*)[q(x) - d(x, y)]",
        _dV,
    ),
    _step(
        "lyapunov-second",
        _PROOF,
        "$dV/dt$, second line",
        "[q(x) - d(x, y^*)][h(x) - y^*] - (y - y^*)[d(x, y^*) - d(x, y)]",
        _dV,
        LYAPUNOV,
        mend=("- (y - y^*)", "+ (y - y^*)"),
    ),
    _step(
        "lyapunov-mean",
        _PROOF,
        "$d(x, y^*) - d(x, y)$, by the mean value theorem",
        "-d_y(x, c_2)(y - y^*)^2",
        lambda: _d_star - d,
        LYAPUNOV,
        mend=("^2", ""),
    ),
    _step(
        "lyapunov-last",
        _PROOF,
        "$dV/dt$, last form",
        "[q'(c_1) - d_x(c_1, y^*)](x - x^*)[h(x) - y^*] - d_y(x, c_2)(y - y^*)^2",
        _dV,
    ),
    condition(
        "thesis-3.5-lyapunov-condition",
        "Theorem 3.5, (3.33)",
        "Where $h$ is nowhere flat, $E^*$ attracts all if",
        _LEVEL,
        _any_trials,
        "We do not follow every orbit. By the Poincaré-Bendixson theorem, $E^*$ attracts all if it "
        "is stable and there is no cycle, and that is what we look for.",
        sufficient=True,
    ),
    example(
        condition(
            "thesis-3.5-lyapunov-flat",
            "Theorem 3.5, (3.33)",
            r"For any $h$, $E^*$ attracts all if, for $x \ne x^*$,",
            _LEVEL,
            _flat,
            STRICT,
            sufficient=True,
            mend=(r"\le", "<"),
        )
    ),
    example(
        condition(
            "thesis-figure-3.2-rule",
            "§3.5.4, Figure 3.2",
            "(3.33) holds just when",
            _SHORT_CUT,
            _rule,
            ONLY_IF,
        )
    ),
    condition(
        "thesis-figure-3.2-enough",
        "§3.5.4, Figure 3.2",
        "(3.33) holds if",
        _SHORT_CUT,
        _below_every_dip,
        sufficient=True,
    ),
    _step(
        "dulac-power",
        "Proof of Theorem 3.6",
        r"The divergence, with weight $y^{\beta - 1}/p$",
        r"$\frac{l}{p(x)}y^{\beta - 1}$, where $l = p(x)h'(x) + \beta[q(x) - \tilde d(x) - m]$",
        lambda: _divergence(y ** (_beta - 1) / p, _prey_d),
    ),
    _step(
        "dulac-slope",
        "(3.35)",
        r"$l'(x)$, if $\beta = -\tilde\phi(x^*)$",
        r"[q'(x) - \tilde d'(x)][\tilde\phi(x) - \tilde\phi(x^*)]",
        lambda: (p * h.diff(x) + _beta * (q - _prey_d)).diff(x),
    ),
    sampled(
        statement(
            "thesis-3.5-dulac-label",
            "Proof of Theorem 3.6",
            "The sign of $l'$, in the Dulac argument, follows from",
            "(3.16)",
            _reason,
            LABEL,
        )
    ),
    condition(
        "thesis-3.5-dulac-falling",
        "Theorem 3.6, (3.34)",
        "With $d_y = 0$, there is no cycle if",
        r"$h'(x^*) < 0$ and $(x - x^*)[\tilde\phi(x) - \tilde\phi(x^*)] < 0$",
        partial(_trials, crowded=False),
        sufficient=True,
    ),
    _step(
        "dulac-plain",
        "Proof of Theorem 3.7",
        "The divergence, with weight $1/(py)$",
        r"\frac{1}{yp(x)}[p(x)h'(x) - yd_y(x, y)]",
        lambda: _divergence(1 / (p * y), d),
    ),
    condition(
        "thesis-3.5-dulac-condition",
        "Theorem 3.7, (3.36)",
        r"There is no cycle if, on $(0, K) \times \mathbb{R}^+$,",
        "p(x)h'(x) - yd_y(x, y) < 0",
        _any_trials,
        NARROW,
        sufficient=True,
    ),
]
