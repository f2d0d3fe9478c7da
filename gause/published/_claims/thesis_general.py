"""Thesis, chapter 3: the model with a general death rate, and its theorems."""

from collections.abc import Callable

import numpy as np
import sympy as sp

from gause._analysis.conditions import conditions
from gause._analysis.equilibria import criterion, equilibria
from gause._analysis.formula import NOTATION, from_derivatives
from gause._analysis.formula import rho as formula_rho
from gause._analysis.hypotheses import hypotheses
from gause._analysis.isoclines import G, H, prey_isocline
from gause._analysis.orbits import orbit
from gause._model.family import x, y
from gause._model.model import Model
from gause.published import _measure as measure
from gause.published import cari, thesis
from gause.published._claim import Claim, Erratum, Finding, statement
from gause.published._claims import common_normal_form as general
from gause.published._claims.common_gause import MODELS, alpha, formula, m, parabola, tanh_model
from gause.published._claims.common_normal_form import (
    at_hopf,
    d1,
    d2,
    d11,
    d12,
    d22,
    d112,
    d122,
    d222,
    h0,
    h1,
    h2,
    h3,
    omega,
    p0,
    p1,
    p2,
    q1,
    q2,
)

PRIME = Erratum(
    "A missing prime in Proposition 3.2",
    "The condition is $\\psi'(x^*) > h'(x^*)$, as the proof and Theorem 3.3 have it. The prime "
    "may have been lost only in the extraction of the text.",
)
LYAPUNOV = Erratum(
    "Two slips in the proof of Theorem 3.5",
    "The last term of $dV/dt$ takes a plus sign, and the mean value theorem gives $(y - y^*)$ to "
    "the first power. The formula that the proof then reaches is right.",
)
STRICT = Erratum(
    "Theorem 3.5 needs a strict inequality when $d_y = 0$",
    "Condition (3.33) lets $h$ be flat round $x^*$, as $h = 1 - \\max(0, x - 2)^2$ is. With a "
    "constant death rate $E^*$ is then a centre. The text has a falling branch in mind, none of "
    "its models is flat like this, and with $<$ for $x \\ne x^*$ the theorem holds as proved.",
)
ONLY_IF = Erratum(
    "The rule under Figure 3.2 is sufficient, but not necessary",
    "We read $y_{min}$ as the lowest dip of $h$. If the prey isocline starts higher than its hump, "
    "the top of its first descent meets (3.33) too, though it lies above the dip. So Theorem 3.5 "
    "reaches a little further than is claimed.",
)
NARROW = (
    "Theorem 3.7 is true, but narrow. As $y \\to 0$ its condition leaves $ph' \\le 0$, so the prey "
    "isocline must never rise. No example of chapter 4 meets it, since all have $\\hat x > 0$."
)

_h, _p, _q = (sp.Function(name)(x) for name in "hpq")
_d, _own_d = sp.Function("d")(x, y), sp.Function("d")(x)
_star, _beta, _top, _D = sp.symbols("y^* beta delta_max D")
_d_star = _d.subs(y, _star)
_gain = _q.diff(x) - _d.diff(x)
_phi = (_p.diff(x) * _h.diff(x) + _p * _h.diff(x, 2)) / (_q - _own_d).diff(x)


def _field(d: sp.Expr = _d) -> sp.Matrix:
    return sp.Matrix([_p * (_h - y), (_q - d) * y])


def _at_equilibrium() -> sp.Matrix:
    """The Jacobian where y = h and q = d, in the notation (3.24)."""
    slopes = {_h.diff(x): h1, _q.diff(x): q1, _d.diff(x): d1, _d.diff(y): d2}
    values = {_h: h0, _p: p0, _q: 0, _d: 0, y: h0}
    return _field().jacobian([x, y]).xreplace(slopes | values)


def _jacobian() -> Finding:
    printed = sp.Matrix(
        [[_p * _h.diff(x) + _p.diff(x) * (_h - y), -_p], [_gain * y, _q - _d - _d.diff(y) * y]]
    )
    same = (printed - _field().jacobian([x, y])).expand().is_zero_matrix
    return Finding(bool(same), "an identity" if same else "no identity")


def _examples() -> list[Model]:
    """Between them, these have equilibria of every stability, on and off the arc."""
    return [thesis.RMA, thesis.HSU.at(m=0.22), thesis.BAZYKIN_1, thesis.CAVANI_FARKAS_1]


def _criterion() -> Finding:
    pairs = [(model, point) for model in _examples() for point in measure.positive(model)]
    right = sum(criterion(model, point) == point.stability for model, point in pairs)
    return Finding(right == len(pairs), f"eigenvalues agree at {right} of {len(pairs)} points")


def _either_side(look: Callable[[Model], object], *expected: object) -> Finding:
    """With x₁ just below K and just above it, in each of the five models."""
    right = 0
    for model in MODELS.values():
        edge = _with_equilibrium_at(model, model.params["K"]).params["m"]
        right += tuple(look(model.at(m=edge * k)) for k in (0.999, 1.001)) == expected
    return Finding(right == len(MODELS), f"so in {right} of {len(MODELS)} models")


def _existence() -> Finding:
    return _either_side(lambda model: bool(measure.positive(model)), True, False)


def _boundary() -> Finding:
    return _either_side(
        lambda model: [point.stability for point in equilibria(model) if not point.positive],
        ["saddle", "saddle"],
        ["saddle", "stable"],
    )


def _with_equilibrium_at(model: Model, at: float) -> Model:
    """Each model here has d = m + …, so m can take up what q − d leaves."""
    height = max(float(prey_isocline(model, at)), 1e-12)  # h(K) is 0, and we divide by it
    surplus = model.rhs(at, height)[1] / height
    return model.at(m=model.params["m"] + surplus)


def _rising_and_stable() -> Finding:
    points = measure.positive(thesis.BAZYKIN_1)
    found = [p.x for p in points if p.stability == "stable" and H(thesis.BAZYKIN_1, p.x) > 0]
    return Finding(bool(found), f"at $x$ = {found[0]:.4g} in Figure 4.7(d)" if found else "not so")


def _without_prime() -> Finding:
    """ψ(x*) = y*, so the print asks for y* > h′(x*)."""
    model = cari.BAZYKIN.at(m=0.119)
    (saddle,) = (p for p in measure.positive(model) if p.kind == "saddle")
    by_x, by_y = model.jacobian(saddle.x, saddle.y)[0]
    passed = saddle.y > -by_x / by_y
    return Finding(not passed, f"a saddle of the CARI paper {'meets' if passed else 'fails'} it")


def _linear_part() -> Finding:
    found = [at_hopf(general.derivative(name)) for name in ("F_N", "F_P", "G_N", "G_P")]
    rotation = found == [0, -omega, omega, 0]
    return Finding(rotation, "an identity" if rotation else "no identity")


def _changed(row: int) -> sp.Expr:
    """N′ (row 0) or P′ (row 1) after the change (3.30), with x standing for N."""
    prey, predator = _field(_D).subs(y, h1 * x + omega * general.P / p0)
    return (prey, (predator - h1 * prey) * p0 / omega)[row]


def _part(i: int, printed: sp.Expr) -> Claim:
    def found() -> Finding:
        return measure.identity(at_hopf(printed), at_hopf(general.parts()[i - 1]))

    place = (f"thesis-3.5-hopf-a{i}", "Proof of Theorem 3.4")
    return statement(*place, f"$A_{i}$", "a formula in (3.24)", found)


def _formula_3_26() -> Finding:
    """Every derivative of h, p, q and d is a free symbol, so no model is left out."""
    printed = from_derivatives(sp.symbols(NOTATION))
    return measure.identity(at_hopf(printed), at_hopf(general.general_rho()))


def _sides() -> Finding:
    """Remark 3.4: the small cycle is on the side where (H − G) ρ < 0, and stable if ρ < 0."""
    cases, right = set(), True
    for model in (cari.BAZYKIN, thesis.BAZYKIN_2, tanh_model(6)):
        for end in (z for z in measure.arc(model)[0] if z > 0.01):
            height = float(prey_isocline(model, end))
            rho = formula_rho(_with_equilibrium_at(model, end), end, height)
            rising = bool(H(model, end * 1.001) > G(model, end * 1.001))
            step = 1e-5 if rising == (rho < 0) else -1e-5
            small = measure.cycles(_with_equilibrium_at(model, end * (1 + step)))[:1]
            right &= any(np.ptp(c.orbit.x) < 0.3 * end and c.stable == (rho < 0) for c in small)
            cases.add((rising, rho < 0))
    return Finding(right, f"{'so' if right else 'not so'} in {len(cases)} of its 4 cases")


def _dV() -> sp.Expr:
    """The derivative along orbits of the function V in the proof of Theorem 3.5."""
    return sp.Matrix([(_q - _d_star) / _p, (y - _star) / y]).dot(_field())


def _mean_value() -> sp.Expr:
    """In Bazykin's model d_y is constant, so the unknown point c₂ drops out."""
    return thesis.BAZYKIN_1.d.subs(y, _star) - thesis.BAZYKIN_1.d


def _flat() -> Finding:
    """This h never rises, so it meets (3.33) wherever E* lies."""
    model = Model("x/(1 + x)*(1 - max(0, x - 2)^2)", "x/(1 + x)", "x/(1 + x)", "0.5")
    (point,) = measure.positive(model)
    path = orbit(model, (1.2 * point.x, point.y), 2000)
    kept = (path.x[path.t > 1900].max() / point.x - 1) / 0.2
    covered = all(h.answer == "holds" for h in hypotheses(model))
    text = f"with a flat $h$, a swing keeps {kept:.0%} of its size"
    return Finding(not covered or kept < 0.5, text)


def _rule() -> Finding:
    model = tanh_model(3.5)
    (point,) = measure.positive(model)
    dip = float(prey_isocline(model, measure.arc(model)[0][0]))
    met = conditions(model)[0].answer == "holds"
    text = f"it {'holds' if met else 'fails'} in (c), where $y^*$ = {point.y:.4f}, "
    return Finding(met == (point.y < dip), text + f"$y_{{min}}$ = {dip:.4f}")


def _divergence(weight: sp.Expr, d: sp.Expr) -> sp.Expr:
    prey, predator = weight * _field(d)
    return prey.diff(x) + predator.diff(y)


def _narrow() -> Finding:
    met = [name for name, model in MODELS.items() if conditions(model)[2].answer == "holds"]
    falling = thesis.BAZYKIN_1.at(c=3, m=0.1)
    answer, cycles = conditions(falling)[2].answer, measure.cycle_kinds(falling)
    text = f"{cycles} found in a case that meets it; {len(met)} of {len(MODELS)} examples do"
    return Finding((answer, cycles) == ("holds", "none"), text)


def _hypotheses(name: str) -> Claim:
    def found() -> str:
        return ", ".join(h.name for h in hypotheses(MODELS[name]) if h.answer == "holds")

    id = f"thesis-table-3.1-{name.lower()}"
    return statement(id, "Chapter 4", f"The {name} model meets", "H1, H2, H3", found)


_w = omega**2 + p0**2 * h1**2
# fmt: off
_PARTS = [
    (
        p0**2*p2*h1 + 3*p0**2*p1*h2 + p0**3*h3 + p0**2*q2 - p0**2*d11 - 4*p0**2*h1*d12
        - 3*_w*d22 - p0**2*h0*d112 - _w*h0*d222 - 2*p0**2*h0*h1*d122
    ) / p0**2,
    -omega*p1*h2,
    (p1*h1 + q1 - d1 - 2*h1*d2 - h0*d12 - h0*h1*d22) * (
        p0**2*q2*h0 - p0**3*h1*h2 + 2*p0**2*q1*h1 - 2*p0**2*h1*d1 - 2*_w*d2 - p0**2*h0*d11
        - 2*p0**2*h0*h1*d12 - _w*h0*d22
    ) / (p0*omega),
    p0**2*h2/omega * (
        q2*h0 - p0*h1*h2 + 2*q1*h1 - 2*h1*d1 - 2*h1**2*d2 - h0*d11 - 2*h0*h1*d12 - h0*h1**2*d22
    ),
]
# fmt: on
_PROOF = "Proof of Theorem 3.5"

CLAIMS: list[Claim] = [
    *map(_hypotheses, MODELS),
    formula(
        "3.3-mortality",
        "(3.2)",
        "Cavani and Farkas's $d$",
        (m + _top * y) / (1 + y),
        lambda: thesis.CAVANI_FARKAS_1.d.subs(alpha, _top - m),
        shown="$(m + \\tilde\\delta y)/(1 + y)$, if $\\alpha = \\tilde\\delta - m$",
    ),
    formula(
        "3.5-local-start",
        "(3.7)",
        "$h(0)$, for the functions (4.1)",
        (thesis.RMA.g.diff(x) / thesis.RMA.p.diff(x)).subs(x, 0),
        lambda: parabola().subs(x, 0),
        shown="$g'(0)/p'(0)$",
    ),
    formula(
        "3.5-local-slope",
        "(3.11)",
        "$\\varphi'(y)$",
        _d.diff(y) / _gain,
        lambda: -(_q - _d).diff(y) / (_q - _d).diff(x),
        shown="$d_y/(q' - d_x)$",
    ),
    statement(
        "thesis-3.5-local-existence",
        "Theorem 3.1",
        "A positive equilibrium exists",
        "just when $q(K) > d(K, 0)$",
        _existence,
    ),
    statement(
        "thesis-3.5-local-boundary",
        "Theorem 3.2",
        "$E_1$ and $E_2$",
        "saddles, but $E_2$ is stable if $x_1 > K$",
        _boundary,
    ),
    statement("thesis-3.5-local-jacobian", "(3.17)", "The Jacobian", "four entries", _jacobian),
    formula(
        "3.5-local-determinant",
        "(3.19), (3.25)",
        "Its determinant",
        h0 * p0 * (q1 - d1 - h1 * d2),
        lambda: _at_equilibrium().det(),
        shown="$hp\\,(q' - d_x - h'd_y)$",
    ),
    formula(
        "3.5-local-trace",
        "(3.21)",
        "Its trace",
        p0 * h1 - h0 * d2,
        lambda: _at_equilibrium().trace(),
        shown="$ph' - h d_y$",
    ),
    statement(
        "thesis-3.5-local-prime",
        "Proposition 3.2",
        "The determinant is positive if",
        "$\\psi(x^*) > h'(x^*)$",
        _without_prime,
        PRIME,
    ),
    statement(
        "thesis-3.5-local-rising",
        "Remark 3.2",
        "Where $h$ rises, $E^*$",
        "can be stable",
        _rising_and_stable,
    ),
    statement(
        "thesis-3.5-local-criterion",
        "Theorem 3.3",
        "The slopes and the arc",
        "decide stability",
        _criterion,
    ),
    statement(
        "thesis-3.5-hopf-rotation",
        "(3.31)",
        "The linear part after (3.30)",
        "$(-\\omega P, \\omega N)$",
        _linear_part,
    ),
    formula(
        "3.5-hopf-f",
        "(3.31)",
        "$F(N, P)$",
        _p * (_h - h1 * x) - omega * general.P * (_p / p0 - 1),
        lambda: _changed(0) + omega * general.P,
        shown="a formula in $p$ and $h$",
    ),
    formula(
        "3.5-hopf-g",
        "(3.31)",
        "$G(N, P)$",
        (_q - _D) * (p0 * h1 * x + omega * general.P) / omega
        - h1 * _p / omega * (p0 * _h - p0 * h1 * x - omega * general.P)
        - omega * x,
        lambda: _changed(1) - omega * x,
        shown="a formula in $p$, $q$, $h$ and $d$",
    ),
    *(_part(i, printed) for i, printed in enumerate(_PARTS, 1)),
    statement(
        "thesis-3.5-hopf-rho",
        "(3.26)",
        "$\\rho$, for any $d(x, y)$",
        "a cubic in $d_2$",
        _formula_3_26,
    ),
    statement(
        "thesis-3.5-hopf-sides",
        "Remark 3.4",
        "The small cycle's side and stability",
        "follow from $\\rho$ and $H' - G'$",
        _sides,
    ),
    formula(
        "3.5-lyapunov-first",
        _PROOF,
        "$dV/dt$, first line",
        (_q - _d_star) * (_h - y) + (y - _star) * (_q - _d),
        _dV,
        shown="$[q - d(x, y^*)](h - y) + (y - y^*)(q - d)$",
    ),
    formula(
        "3.5-lyapunov-second",
        _PROOF,
        "$dV/dt$, second line",
        (_q - _d_star) * (_h - _star) - (y - _star) * (_d_star - _d),
        _dV,
        LYAPUNOV,
        shown="$[q - d(x, y^*)](h - y^*) - (y - y^*)[d(x, y^*) - d]$",
    ),
    formula(
        "3.5-lyapunov-mean",
        _PROOF,
        "$d(x, y^*) - d(x, y)$",
        -alpha * (y - _star) ** 2,
        _mean_value,
        LYAPUNOV,
        shown="$-d_y\\,(y - y^*)^2$",
    ),
    statement(
        "thesis-3.5-lyapunov-flat",
        "Theorem 3.5",
        "If $(x - x^*)(h - y^*) \\le 0$, then $E^*$",
        "attracts all",
        _flat,
        STRICT,
    ),
    statement(
        "thesis-figure-3.2-rule",
        "§3.5.4, Figure 3.2",
        "(3.33) holds",
        "just when $y^* < \\min(h(0), y_{min})$",
        _rule,
        ONLY_IF,
    ),
    formula(
        "3.5-dulac-power",
        "Proof of Theorem 3.6",
        "The divergence, with weight $y^{\\beta - 1}/p$",
        (_p * _h.diff(x) + _beta * (_q - _own_d)) / _p * y ** (_beta - 1),
        lambda: _divergence(y ** (_beta - 1) / _p, _own_d),
        shown="$[ph' + \\beta(q - d)]\\,y^{\\beta - 1}/p$",
    ),
    formula(
        "3.5-dulac-slope",
        "(3.35)",
        "The slope of $ph' + \\beta(q - d)$",
        (_q - _own_d).diff(x) * (_phi + _beta),
        lambda: (_p * _h.diff(x) + _beta * (_q - _own_d)).diff(x),
        shown="$(q' - d')[\\tilde\\phi - \\tilde\\phi(x^*)]$, if $\\beta = -\\tilde\\phi(x^*)$",
    ),
    formula(
        "3.5-dulac-plain",
        "Proof of Theorem 3.7",
        "The divergence, with weight $1/(py)$",
        (_p * _h.diff(x) - y * _d.diff(y)) / (y * _p),
        lambda: _divergence(1 / (_p * y), _d),
        shown="$(ph' - y d_y)/(py)$",
    ),
    statement(
        "thesis-3.5-dulac-condition",
        "Theorem 3.7, (3.36)",
        "$ph' - y d_y < 0$ on $(0, K) \\times \\mathbb{R}^+$",
        "rules out a cycle",
        _narrow,
        NARROW,
    ),
]
