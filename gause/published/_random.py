"""Seeded random models, for the general statements that SymPy cannot decide.

Most belong to one family, which meets the thesis's H1 to H3. With b = κ = 0 and f = c it is the
model (4) of the CARI paper, with a death rate that meets its (5).
"""

import math
import random
from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import islice
from types import SimpleNamespace
from typing import Any, NamedTuple

import numpy as np
import sympy as sp
from scipy.optimize import brentq

from gause import Model
from gause.published import _measure as measure
from gause.published._sample import Sample, joined, straddle
from gause.published._tex import symbol, x, y

SEED = 2022
FEW = 5  # models, along each of which a threshold is sought that every model has
MANY = 24  # enough to meet folds, the rarest threshold, several times
SPREAD = 0.02  # of the parameters of an example: small enough to leave it its kind of Hopf point
PLACES = np.geomspace(0.02, 0.95, 7)  # of K, at which an equilibrium is put before any bisection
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


def near(model: Model) -> Model:
    """The model with each parameter moved by a random factor, up to 1 + SPREAD."""
    draw = random.Random(SEED)
    factors = {name: _between(draw, 1 / (1 + SPREAD), 1 + SPREAD) for name in sorted(model.params)}
    return model.at(**{name: value * factors[name] for name, value in model.params.items()})


def models(count: int, paper: bool = False, **fixed: float) -> list[Model]:
    """The first models of the family, with some parameters fixed."""
    return [family().at(**values) for values in islice(_drawn(family(), paper, fixed), count)]


def along_m(model: Model, fact: Callable[[Model], object]) -> Sample[Model]:
    """From a predator that hardly dies to one that no amount of prey can feed."""
    hopeless = 2 * model.params["e"] * model.params["a"]
    return straddle(lambda m: model.at(m=m), np.geomspace(LEAST_M, hopeless, 4), fact)


def coexists(model: Model) -> bool:
    return bool(measure.positive(model))


@cache
def either_side_of_extinction(*, paper: bool, **fixed: float) -> Sample[Model]:
    """Models on both sides of the m at which the last positive equilibrium is lost."""
    return joined(along_m(model, coexists) for model in models(FEW, paper, **fixed))


class Point(NamedTuple):
    """A positive equilibrium, with its model."""

    model: Model
    x: float
    y: float

    def stability(self) -> str:
        """From the eigenvalues alone."""
        rates = np.linalg.eigvals(self.model.jacobian(self.x, self.y)).real
        return ("stable", "saddle", "unstable")[np.count_nonzero(rates > 0)]


def placed(model: Model, prey: float) -> Point:
    """Each model here has d = m + …, so m can put an equilibrium anywhere on the prey isocline."""
    there = at(model, prey)
    return Point(model.at(m=model.params["m"] + there.q - there.d), prey, float(there.h))


def along_isocline(model: Model, fact: Callable[[Point], object]) -> Sample[Point]:
    """An equilibrium moved along the prey isocline, wherever that leaves the predator mortal."""
    sample = straddle(partial(placed, model), model.params["K"] * PLACES, fact)
    return sample.where(lambda point: point.model.params["m"] > LEAST_M)


@cache
def either_side_of_stability(*, paper: bool, **fixed: float) -> Sample[Point]:
    """Equilibria on both sides of each Hopf point and each fold."""
    return joined(along_isocline(f, Point.stability) for f in models(MANY, paper, **fixed))


@cache
def _terms(
    g: sp.Expr, p: sp.Expr, q: sp.Expr, d: sp.Expr, names: tuple[str, ...]
) -> dict[str, Callable[..., Any]]:
    h = sp.factor(g / p)
    terms = {"g": g, "h": h, "dh": h.diff(x), "p": p, "q": q, "d": d, "d_y": d.diff(y)}
    terms |= {"gain": (q - d).diff(x), "bend": (p * h.diff(x)).diff(x)}
    letters = [x, y, *map(symbol, names)]
    return {name: sp.lambdify(letters, term, "numpy") for name, term in terms.items()}


def at(model: Model, prey: Any, predators: Any = None) -> SimpleNamespace:
    """g, h, dh = h′, p, q, d, d_y, gain = q′ − d_x and bend = (p h′)′, at y = h if none is given.

    They come straight from the expressions, and not from the library's analysis.
    """
    terms = _terms(model.g, model.p, model.q, model.d, tuple(model.params))
    values = model.params.values()
    height = terms["h"](prey, 0, *values) if predators is None else predators
    return SimpleNamespace(**{name: f(prey, height, *values) for name, f in terms.items()})


def least_prey(model: Model) -> float:
    """The thesis's x₁, at which q = d(x, 0). It is infinite if no prey is enough."""

    def surplus(prey: float) -> float:
        there = at(model, prey, 0)
        return float(there.q - there.d)

    plenty = 1e6
    return float(brentq(surplus, 0, plenty)) if surplus(plenty) > 0 else math.inf
