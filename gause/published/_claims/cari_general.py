"""CARI paper, section 2: the general results and their formulas."""

import sympy as sp

from gause._analysis.equilibria import criterion
from gause._model.family import x, y
from gause._model.model import Model
from gause._model.parse import symbol
from gause.published import _measure as measure
from gause.published._claim import Erratum, Finding, statement
from gause.published._claims.common_cari import isoclines
from gause.published._claims.common_identity import formula
from gause.published.cari import BAZYKIN, VARIABLE_TERRITORY

r, K, a, c, e, m, alpha, delta = map(symbol, ("r", "K", "a", "c", "e", "m", "alpha", "delta"))

PRIME = Erratum(
    "A missing prime in condition (10)",
    "The condition compares the slopes of both isoclines, as the proof and the rest of the paper "
    "have it. Without the prime it would pass the saddle of Figure 5(3) as stable, and fail the "
    "stable focus. (The paper's $\\varphi$ is our $\\psi$.)",
)
BOUND = Erratum(
    "The bound in the proof of Proposition 1",
    "From $\\dot\\sigma + m\\sigma \\le M$ the bound is $M/m$, not $M$. Solutions are bounded "
    "all the same, which is all that the proposition states.",
)


def _bound() -> Finding:
    """An equilibrium is an orbit, so it must obey the bound."""
    model = BAZYKIN.at(m=0.3)
    point, value = measure.positive(model)[0], model.params
    sigma = point.x + point.y / value["e"]
    M = (value["r"] + value["m"]) ** 2 * value["K"] / (4 * value["r"])
    return Finding(sigma <= M, f"$\\sigma$ = {sigma:.3f} and $M$ = {M:.3f} at $m$ = 0.3")


def _condition() -> Finding:
    model = BAZYKIN.at(m=0.119)
    h, psi = (f.subs({symbol(k): v for k, v in model.params.items()}) for f in isoclines(model))
    left, right = measure.arc(model)[0]
    wrong = [
        point
        for point in measure.positive(model)
        if bool((h.diff(x) - psi).subs(x, point.x) < 0 and not left <= point.x <= right)
        != (criterion(model, point) == "stable")
    ]
    return Finding(not wrong, f"misjudges {len(wrong)} of the equilibria at $m$ = 0.119")


def _root(f: sp.Expr) -> sp.Expr:
    """The root of an equation whose numerator is linear in x."""
    slope, constant = sp.Poly(sp.numer(sp.together(f)), x).all_coeffs()
    return -constant / slope


def _psi(model: Model) -> sp.Expr:
    return isoclines(model)[1]


def _h() -> sp.Expr:
    return isoclines(BAZYKIN)[0]


def _slope() -> sp.Expr:
    """Of the curve q = d + m, for any d."""
    d = sp.Function("d")(x, y)
    net = BAZYKIN.q - d - m
    return (-net.diff(y) / net.diff(x)).subs({d.diff(x): _d_x, d.diff(y): _d_y})


_d_x, _d_y = sp.symbols("d_x d_y")
_rise = ((e * a - m) * x - m * c) / (c + x)

CLAIMS = [
    formula("cari-2-formula-h", "(2)", "$h(x)$", r / (a * K) * (K - x) * (c + x), _h),
    formula("cari-2-formula-top", "(3)", "$\\hat x$", (K - c) / 2, lambda: _root(_h().diff(x))),
    formula(
        "cari-2-formula-slope",
        "(7)",
        "$\\varphi'(y)$",
        _d_y * (c + x) ** 2 / (e * a * c - _d_x * (c + x) ** 2),
        _slope,
    ),
    formula(
        "cari-2-formula-H",
        "(11)",
        "$H(x)$",
        a * x * (K - c - 2 * x) / ((K - x) * (c + x) ** 2),
        lambda: BAZYKIN.p * _h().diff(x) / _h(),
    ),
    statement(
        "cari-2-bound",
        "Proposition 1, proof",
        "The bound on $\\sigma = x + y/e$",
        "$\\limsup \\sigma \\le M$",
        _bound,
        BOUND,
    ),
    statement("cari-2-condition", "(10)", "Stability needs", "$h' < \\psi$", _condition, PRIME),
    formula(
        "cari-table-1-rma",
        "Table 1, (2)",
        "$x_1$",
        m * c / (e * a - m),
        lambda: _root(BAZYKIN.q - m),
    ),
    formula(
        "cari-table-1-bazykin",
        "Table 1, Bazykin",
        "$\\psi(x)$",
        _rise / alpha,
        lambda: _psi(BAZYKIN),
    ),
    formula(
        "cari-table-1-territory",
        "Table 1, V-T",
        "$\\psi(x)$",
        (delta + x) * _rise / alpha,
        lambda: _psi(VARIABLE_TERRITORY),
    ),
]
