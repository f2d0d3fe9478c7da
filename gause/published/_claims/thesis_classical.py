"""Thesis, chapter 2: Gause's model and the classical results."""

from functools import partial

import sympy as sp

from gause import models
from gause._analysis.equilibria import equilibria
from gause._analysis.hypotheses import hypotheses
from gause._model.family import x, y
from gause._model.model import Model
from gause.published import _measure as measure
from gause.published._claim import Claim, Finding, statement
from gause.published._claims import common_normal_form as general
from gause.published._claims.common_gause import (
    K,
    a,
    branch_and_stability,
    c,
    classical_rho,
    e,
    formula,
    m,
    parabola,
    r,
)
from gause.published._claims.common_normal_form import linear_root
from gause.published.thesis import RMA

_b0, _d0, _b, _d = sp.symbols("b_0 d_0 b^* d^*")
_VALUES = {"r": 1, "K": 1, "a": 1, "e": 1, "m": 1}


def _centre() -> Finding:
    """The orbits are the level curves of a function that has a strict minimum."""
    model = models.lotka_volterra(r=1, a=1, e=1, m=1)
    V = e * a * x - m * sp.log(x) + a * y - r * sp.log(y)
    drift = V.diff(x) * (model.g - model.p * y) + V.diff(y) * (model.q - model.d) * y
    conserved = sp.expand(drift) == 0
    verb = "is" if conserved else "is not"
    return Finding(conserved, f"$eax - m \\ln x + ay - r \\ln y$ {verb} conserved")


def _dependence(*cases: tuple[str, str]) -> str:
    """What the responses of some catalogue models, given with their own parameters, depend on."""

    def kind(name: str, own: str) -> str:
        values = _VALUES | dict.fromkeys(own, 1)
        if name == "lotka_volterra":
            del values["K"]
        p = getattr(models, name)(**values).p
        if not p.has(y):
            return "prey-dependent"
        ratio = sp.cancel(x * p.diff(x) + y * p.diff(y)) == 0  # Euler: homogeneous of degree 0
        return "ratio-dependent" if ratio else "predator-dependent"

    return ", ".join(dict.fromkeys(kind(*case) for case in cases))


def _type(id: str, what: str, *cases: tuple[str, str]) -> Claim:
    found = partial(_dependence, *cases)
    return statement(f"thesis-table-2.1-{id}", "Table 2.1", what, f"{id}-dependent", found)


def _types() -> str:
    pairs = zip(("logistic", "Holling II"), hypotheses(RMA), strict=False)
    return ", ".join(name if h.answer == "holds" else f"not {name}" for name, h in pairs)


def _on_axis(model: Model) -> str:
    return ", ".join(point.stability for point in equilibria(model) if not point.positive)


def _boundary(id: str, when: str, value: float, printed: str) -> Claim:
    found = partial(_on_axis, RMA.at(m=value))
    what = f"$E_1$ and $E_2$ if ${when}$ (tried at $m = {value}$)"
    return statement(f"thesis-2.3-boundary-{id}", "§2.3", what, printed, found)


def _panel(panel: str, value: float, printed: str) -> Claim:
    found = partial(branch_and_stability, RMA.at(m=value))
    place = (f"thesis-figure-2.2-{panel}", f"§2.4, Figure 2.2({panel})")
    return statement(*place, f"$E^*$ at $m = {value}$", printed, found)


CLAIMS: list[Claim] = [
    statement("thesis-2-centre", "Chapter 2", "Lotka-Volterra has", "a nonlinear centre", _centre),
    formula(
        "2.1-capacity",
        "(2.4)",
        "$K$, from the rates (2.3)",
        (_b0 - _d0) / (_b + _d),
        lambda: linear_root((_b0 - _b * x) - (_d0 + _d * x)),
    ),
    formula(
        "2.2-ratio",
        "(2.6)",
        "Holling II at $x/y$",
        a * x / (c * y + x),
        lambda: RMA.p.subs(x, x / y),
    ),
    _type(
        "prey",
        "Lotka-Volterra, Holling II and III",
        ("lotka_volterra", ""),
        ("holling_2", "c"),
        ("holling_3", "c"),
    ),
    _type("ratio", "Arditi-Ginzburg", ("arditi_ginzburg", "c")),
    _type(
        "predator",
        "Hassell-Varley, Beddington-DeAngelis",
        ("hassell_varley", "n"),
        ("beddington_deangelis", "bc"),
    ),
    statement(
        "thesis-2.3-types",
        "Definitions 2.1, 2.2",
        "The types of (2.4) and (2.5)",
        "logistic, Holling II",
        _types,
    ),
    _boundary("saddles", "x^* < K", 0.33, "saddle, saddle"),
    _boundary("extinct", "x^* > K", 0.35, "saddle, stable"),
    classical_rho("2.3-rho", "(2.8)"),
    formula("2.4-x1", "(2.11)", "$x_1$", m * c / (e * a - m), lambda: linear_root(RMA.q - RMA.d)),
    formula("2.4-h", "(2.11), (4.2)", "$h(x)$", r / (a * K) * (K - x) * (c + x), parabola),
    formula(
        "2.4-top",
        "(2.12), (4.3)",
        "$\\hat x$",
        (K - c) / 2,
        lambda: linear_root(parabola().diff(x)),
    ),
    formula(
        "2.4-rho",
        "(2.13), §4.1.1",
        "$\\rho$",
        -r / (2 * K * (c + K)),
        lambda: general.at_top(general.gause_rho(), RMA),
    ),
    _panel("a", 0.31, "unstable, where h rises"),
    statement(
        "thesis-figure-2.2-a-cycle",
        "§2.4, Figure 2.2(a)",
        "Cycles at $m = 0.31$",
        "stable",
        partial(measure.cycle_kinds, RMA.at(m=0.31)),
    ),
    _panel("b", 0.33, "stable, where h falls"),
]
