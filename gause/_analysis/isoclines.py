"""The prey isocline y = h(x), the functions H and G on it, and the arc where H ≥ G."""

from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from gause._errors import UndecidedError
from gause._model.family import TINY, Array, Family
from gause._model.model import Model
from gause._numerics.roots import HALF_LINE, Root, roots, span

_TOP = 1e60  # stands for h = ∞, where no number of predators can stop the prey


def growth_zeros(model: Model) -> list[Root]:
    """The x > 0 at which g vanishes."""
    # Most parameters leave g alone, so a search along one of them needs these only once.
    family = model._family
    pairs = zip(family.symbols, model._values.values(), strict=True)
    return _zeros(family, tuple(v if s in family.growth_symbols else 1.0 for s, v in pairs))


@lru_cache(maxsize=64)
def _zeros(family: Family, values: tuple[float, ...]) -> list[Root]:
    def scaled(x: Any) -> Any:
        with np.errstate(all="ignore"):
            return family.scaled_growth(np.float64(x), 1.0, *own)[0]

    own = np.array(values)
    ends = np.broadcast_to(scaled([1e-60, HALF_LINE[0], HALF_LINE[-1], 1e60]), 4)
    if ends[0] * ends[1] < -1e-20 or ends[2] * ends[3] < -1e-20:
        raise UndecidedError("g has a zero outside 1e-18 < x < 1e18; choose another unit for x.")
    return roots(scaled, HALF_LINE, "The zeros of g")


def _growth(model: Model, x: Any) -> Any:
    return model._call(model._family.terms, x, 1.0)[0]


@lru_cache(maxsize=16)
def windows(model: Model) -> list[tuple[float, float]]:
    """The intervals of x on which g > 0. Inner equilibria and cycles lie within them."""
    ends = [0.0, *(root.x for root in growth_zeros(model)), np.inf]
    pairs = zip(ends, ends[1:], strict=False)
    return [(a, b) for a, b in pairs if _growth(model, min((a + b) / 2, 2 * a + 1)) > 0]


def height(model: Model, x: Any) -> Any:
    """h(x) where g > 0, kept finite."""
    terms = model._family.terms
    growth, attack = model._call(terms, x, 1.0)
    if not model._family.predator_dependent:
        with np.errstate(all="ignore"):
            return np.minimum(growth / attack, _TOP) + 0 * x
    # p y rises with y, so the root of g = p y is unique: bisect in ln y.
    y, factor = np.ones_like(x, dtype=float), np.sqrt(_TOP)
    for _ in range(59):
        y = y * factor ** np.sign(growth - model._call(terms, x, y)[1] * y)
        factor **= 0.5
    return y


def prey_isocline(model: Model, x: ArrayLike) -> Array:
    """h(x), the predator density at which the prey is steady; NaN where there is none."""
    x = np.maximum(np.asarray(x, float), TINY)
    growth, y = _growth(model, x), height(model, x)
    steady = np.where((growth > 0) & (y < _TOP / 2), y, np.nan)
    return np.where(growth == 0, 0.0, steady)[()]


def H(model: Model, x: ArrayLike) -> Array:
    """p h′/(ε h), thesis (3.22). On the prey isocline the trace is h (H − G)."""
    y = prey_isocline(model, x)
    with np.errstate(all="ignore"):
        return np.asarray(model._rates(np.maximum(x, TINY), y)[2] / y)[()]


def G(model: Model, x: ArrayLike) -> Array:
    """d_y − q_y at (x, h(x)), thesis (3.22), where q_y = 0."""
    y = np.maximum(prey_isocline(model, x), TINY)
    return np.asarray(-model._rates(np.maximum(x, TINY), y)[5] / y)[()]


def arc(model: Model) -> list[tuple[float, float]]:
    """The intervals (x_L, x_R) on which H ≥ G. An equilibrium inside one is unstable."""

    def trace(x: Any) -> Any:
        y = height(model, x)
        _, _, Fu, _, _, Gv = model._rates(x, y)
        with np.errstate(all="ignore"):
            size = abs(Fu) + abs(Gv) + abs(_growth(model, x)) / model._values["eps"]
            return np.where(y < _TOP / 2, (Fu + Gv) / size, np.nan)[()]

    found: list[tuple[float, float]] = []
    for a, b in windows(model):
        grid = span(a, b)
        try:
            ends = [a, *(root.x for root in roots(trace, grid, "", jumps=True)), b]
        except UndecidedError:  # H = G on a whole interval, as for Lotka-Volterra
            ends = [a, *_edges(trace, grid), b]
        for left, right in zip(ends, ends[1:], strict=False):
            values = trace(span(left, right))
            if np.nansum(values) > -1e-12 and not np.isnan(values).all():
                if found and found[-1][1] == left:
                    left = found.pop()[0]
                found.append((float(left), float(right)))
    return found


def _edges(trace: Any, grid: Array) -> list[float]:
    def side(x: Any) -> Any:
        return np.where(trace(x) > -1e-13, 1.0, -1.0)[()]

    return [root.x for root in roots(side, grid, "", jumps=True)]
