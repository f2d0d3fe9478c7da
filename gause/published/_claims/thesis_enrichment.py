"""Thesis, section 5.2: the paradox of enrichment."""

from collections.abc import Callable, Iterable
from functools import partial

import numpy as np
import sympy as sp

from gause import Model, prey_isocline
from gause.published import _measure as measure
from gause.published._claim import Claim, Finding, statement, symbolic
from gause.published._tex import symbol, x, y
from gause.published.thesis import ENRICHED_AG as AG
from gause.published.thesis import ENRICHED_RMA as RMA
from gause.published.thesis import ENRICHED_TERRITORY as TERRITORY

# The values of K in Figures 5.7 and 5.8 are not in the text. These start at those of the
# parameter sets that the two figures borrow, and run far beyond any picture.
_RICH = {model: (model.params["K"], 1000.0) for model in (TERRITORY, AG)}


def _trend(values: Iterable[float]) -> str:
    series = np.array(list(values))
    steps = np.sign(np.round(np.diff(series) / abs(series).max(), 12))
    return {(1,): "rises", (0,): "stays", (-1,): "falls"}.get(tuple(set(steps)), "wavers")


def _response(model: Model, bounds: tuple[float, float]) -> str:
    points = [measure.positive(model.at(K=K))[0] for K in np.geomspace(*bounds, 12)]
    return f"prey {_trend(e.x for e in points)}, predator {_trend(e.y for e in points)}"


def _place(K: float) -> str:
    model = RMA.at(K=K)
    (point,) = measure.positive(model)
    return f"{point.stability}, where $h$ {_trend(prey_isocline(model, [point.x, point.x + 1e-3]))}"


def _birth() -> str:
    found = measure.bifurcations(RMA, "K", (5, 7.5))
    return ", ".join(b.kind.capitalize() for b in found) or "none"


def _nearness() -> str:
    paths = [measure.cycles(RMA.at(K=K))[0].orbit for K in (7.5, 8, 9, 10, 12)]
    prey, predator = _trend(o.log_x.min() for o in paths), _trend(o.log_y.min() for o in paths)
    return f"least $x$ {prey}, least $y$ {predator}"


def _throughout(model: Model) -> Finding:
    low, high = _RICH[model]
    seen = measure.throughout(model, "K", (low, high), low, high)
    return Finding([seen], f"{seen} for {low:g} < K < {high:g}")


def _predator_isocline(model: Model) -> sp.Expr:
    values = {symbol(name): sp.Rational(repr(v)) for name, v in model.params.items()}
    (psi,) = sp.solve((model.q - model.d).xreplace(values), y)
    return psi


def _shape(model: Model) -> str:
    """The exact signs of ψ′ and ψ″ for all x > 0."""
    psi = _predator_isocline(model).subs(x, positive := sp.Symbol("x", positive=True))
    slope, bend = (sp.sign(sp.factor(psi.diff(positive, n))) for n in (1, 2))
    bends = {-1: "concave", 0: "straight", 1: "convex"}
    return f"{'rising' if slope == 1 else 'not rising'}, {bends.get(bend, 'bent both ways')}"


def _claim(
    figure: str, id: str, what: str, printed: str, f: Callable[[], str | Finding], note: str = ""
) -> Claim:
    return statement(
        f"thesis-figure-{figure}-{id}", f"§5.2, Figure {figure}", what, printed, f, note
    )


def _isocline(figure: str, model: Model, printed: str) -> Claim:
    found = partial(_shape, model)
    return symbolic(_claim(figure, "isocline", "The predator isocline", printed, found))


_BOTH = "prey rises, predator rises"

CLAIMS: list[Claim] = [
    _claim(
        "5.6", "poor", "The equilibrium at $K = 5$", "stable, where $h$ falls", partial(_place, 5)
    ),
    _claim(
        "5.6",
        "response",
        "From $K = 5$ to 6",
        "prey stays, predator rises",
        partial(_response, RMA, (5, 6)),
    ),
    _claim(
        "5.6",
        "rich",
        "The equilibrium at $K = 7.5$",
        "unstable, where $h$ rises",
        partial(_place, 7.5),
    ),
    _claim(
        "5.6", "cycle", "Cycles at $K = 7.5$", "stable", partial(measure.cycle_kinds, RMA.at(K=7.5))
    ),
    _claim("5.6", "birth", "Bifurcations from $K = 5$ to 7.5", "Hopf", _birth),
    _claim("5.6", "axes", "The cycle at higher $K$", "least $x$ falls, least $y$ falls", _nearness),
    _claim(
        "5.7",
        "response",
        "The equilibrium as $K$ rises",
        _BOTH,
        partial(_response, TERRITORY, _RICH[TERRITORY]),
    ),
    _claim(
        "5.7",
        "stable",
        "The equilibrium stays outside the arc, and is",
        "stable",
        partial(_throughout, TERRITORY),
        "The figure's values of $K$ are not in the text, so we start from that of Table 4.14. In a "
        "poorer environment the equilibrium does cross the arc.",
    ),
    _isocline("5.7", TERRITORY, "rising, concave"),
    _claim(
        "5.8", "response", "The equilibrium as $K$ rises", _BOTH, partial(_response, AG, _RICH[AG])
    ),
    _claim("5.8", "stable", "The equilibrium stays", "stable", partial(_throughout, AG)),
    _isocline("5.8", AG, "rising, straight"),
]
