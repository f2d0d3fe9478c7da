"""Seeded random models, for the general statements that SymPy cannot decide.

All belong to one family, which meets the thesis's H1 to H3. With b = κ = 0 and f = c it is the
model (4) of the CARI paper, with a death rate that meets its (5).
"""

import math
import random
from collections.abc import Callable, Iterator
from functools import cache
from itertools import islice
from types import SimpleNamespace
from typing import Any

import sympy as sp
from scipy.optimize import brentq

from gause import Model
from gause.published._tex import symbol, x, y

SEED = 2022
MODELS = 40  # enough to meet saddles, the rarest kind, several times
LEAST_M = 0.02  # a predator that hardly dies makes every orbit slow

# Wide enough for stable, unstable and saddle points. Each is drawn evenly in its logarithm.
_RANGES = {
    **{"r": (0.2, 2), "K": (2, 8), "b": (0.01, 0.3), "a": (0.5, 2), "c": (0.1, 1)},
    **{"e": (0.3, 1), "f": (0.1, 1), "kappa": (0.01, 0.1), "m": (LEAST_M, 2)},
    **{"alpha": (0.05, 1), "beta": (0.01, 1), "gamma": (0.01, 0.3), "delta": (0.2, 2)},
}


@cache
def family() -> Model:
    return Model(
        g="r*x*(1 - x/K)*(1 + b*x)",
        p="a*x/(c + x)",
        q="e*a*x/(f + x)",
        d="m + kappa/(1 + x) + alpha*y/((1 + beta*y)*(1 + gamma*x))",
        params={name: 1 for name in _RANGES if name != "delta"},
    )


def _between(draw: random.Random, low: float, high: float) -> float:
    """To three digits, so that every machine draws the same."""
    return float(f"{low * (high / low) ** draw.random():.3g}")


def _drawn(model: Model, paper: bool, fixed: dict[str, float]) -> Iterator[dict[str, float]]:
    draw = random.Random(SEED)
    while True:
        values = {name: _between(draw, *_RANGES[name]) for name in sorted(model.params)} | fixed
        yield values | ({"b": 0, "kappa": 0, "f": values["c"]} if paper else {})


def like(model: Model, count: int) -> list[Model]:
    """One of the sources' own models, with all of its parameters drawn afresh."""
    return [model.at(**values) for values in islice(_drawn(model, False, {}), count)]


def near(model: Model, spread: float) -> Model:
    """The model with each parameter moved by a random factor, up to 1 + `spread`."""
    draw = random.Random(SEED)
    factors = {name: _between(draw, 1 / (1 + spread), 1 + spread) for name in sorted(model.params)}
    return model.at(**{name: value * factors[name] for name, value in model.params.items()})


@cache
def models(paper: bool = False, **fixed: float) -> list[Model]:
    """Models in which the predator may or may not be able to live."""
    return [family().at(**values) for values in islice(_drawn(family(), paper, fixed), MODELS)]


@cache
def coexisting(paper: bool = False, **fixed: float) -> list[Model]:
    """Models whose m is set to put an equilibrium at a random place on the prey isocline."""
    draw, found = random.Random(SEED + 1), []
    for values in _drawn(family(), paper, fixed):
        there = _at(values | {"m": 0}, values["K"] * _between(draw, 0.05, 0.95))
        if there.q - there.d > LEAST_M:
            found.append(family().at(**values | {"m": round(there.q - there.d, 4)}))
        if len(found) == MODELS:
            break
    return found


@cache
def _terms() -> dict[str, Callable[..., Any]]:
    f = family()
    h = sp.factor(f.g / f.p)
    gain = (f.q - f.d).diff(x)
    terms = {"g": f.g, "h": h, "dh": h.diff(x), "p": f.p, "q": f.q, "d": f.d, "d_y": f.d.diff(y)}
    terms |= {"gain": gain, "bend": (f.p * h.diff(x)).diff(x)}
    letters = [x, y, *map(symbol, sorted(f.params))]
    return {name: sp.lambdify(letters, term, "numpy") for name, term in terms.items()}


def _at(params: dict[str, float], prey: Any, predators: Any = None) -> SimpleNamespace:
    values = [params[name] for name in sorted(params)]
    height = _terms()["h"](prey, 0, *values) if predators is None else predators
    return SimpleNamespace(**{name: f(prey, height, *values) for name, f in _terms().items()})


def at(model: Model, prey: Any, predators: Any = None) -> SimpleNamespace:
    """g, h, dh = h′, p, q, d, d_y, gain = q′ − d_x and bend = (p h′)′, at y = h if none is given.

    They come straight from the expressions, and not from the library's analysis.
    """
    return _at(dict(model.params), prey, predators)


def least_prey(model: Model) -> float:
    """The thesis's x₁, at which q = d(x, 0). It is infinite if no prey is enough."""

    def surplus(prey: float) -> float:
        there = at(model, prey, 0)
        return float(there.q - there.d)

    plenty = 1e6
    return float(brentq(surplus, 0, plenty)) if surplus(plenty) > 0 else math.inf
