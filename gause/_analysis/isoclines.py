"""The prey isocline y = h(x), the functions H and G on it, and the arc where H ≥ G.

If more predators always take more prey, each x has at most one y at which the prey is steady, and
it has one only where g > 0. The isocline is then a graph over those intervals, the windows.
"""

from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np
import sympy as sp
from numpy.typing import ArrayLike

from gause._errors import UndecidedError
from gause._flow.joins import drops
from gause._model import algebra
from gause._model.algebra import derivative, scaled
from gause._model.family import TINY, TOP, Array, Family
from gause._model.model import Model, system_of
from gause._model.system import System
from gause._numerics.roots import HALF_LINE, SPARSE, CurveOfRoots, Root, roots, span

HIGHEST = 1e50  # a height beyond this is TOP
_HALVINGS = 59  # take an interval of 120 decades down to rounding error
_SURE = 1e-10  # a scaled rate beyond this has a sign, however it was rounded
_LEVEL = 1e-13  # a scaled trace within this of zero counts as H = G
_LEVEL_SUM = 10 * _LEVEL  # the same for its sum over an interval, whose errors mostly cancel


class NotAGraph(UndecidedError, ValueError):
    """The theory of the sources needs one height of the prey isocline for each x."""


def zeros(system: System, f: sp.Expr, what: str, jumps: bool = False) -> list[Root]:
    """The densities at which f vanishes, for an f that has only one of the two."""
    # Most parameters leave f alone, so a search along one of them needs these only once.
    return _zeros(system.only_for(f), f, what, jumps and f.has(sp.Piecewise))


@lru_cache(maxsize=256)
def _zeros(system: System, f: sp.Expr, what: str, jumps: bool) -> list[Root]:
    expressions = (scaled(f),)

    def value(z: Any) -> Any:
        return system.evaluate(expressions, z, z)[0]

    ends = np.broadcast_to(value([1 / TOP, HALF_LINE[0], HALF_LINE[-1], TOP]), 4)
    if f.has(algebra.x) and min(ends[0] * ends[1], ends[2] * ends[3]) < -(_SURE**2):
        raise UndecidedError(f"{what} lie outside 1e-18 < x < 1e18; choose another unit for x.")
    return roots(value, HALF_LINE, what, jumps)


def growth_zeros(system: System, jumps: bool = False) -> list[Root]:
    """The x > 0 at which g vanishes; and, if asked, those at which it jumps across zero."""
    return zeros(system, system.family.growth, "The zeros of g", jumps)


def windows(system: System) -> list[tuple[float, float]]:
    """The intervals of x on which g > 0."""
    return _windows(system.only_for(system.family.growth))


@lru_cache(maxsize=64)
def _windows(system: System) -> list[tuple[float, float]]:
    if not np.any(system.growth(SPARSE) != 0):
        return []
    ends = [0.0, *(root.x for root in growth_zeros(system, jumps=True)), np.inf]
    return [(a, b) for a, b in pairwise(ends) if system.growth(min((a + b) / 2, 2 * a + 1)) > 0]


def is_spared(system: System, x: float) -> bool:
    """No prey is eaten at this density, however many predators there are, as in a refuge."""
    return not np.any(system.evaluate((system.family.attack,), x, SPARSE)[0])


def height(system: System, x: Any) -> Any:
    """h(x) where g > 0, kept finite."""
    family = system.family
    if family.height is not None:
        return system.evaluate((family.height,), x, 1.0)[0] + 0 * x
    # p y rises with y, so the root of g = p y is unique: bisect in ln y.
    y, factor = 1.0 + 0 * x, TOP**0.5
    for _ in range(_HALVINGS):
        y = y * factor ** np.sign(system.evaluate((family.prey_rate,), x, y)[0])
        factor **= 0.5
    return y


def helped_at(system: System) -> Array:
    """Values of x at which more predators can mean more prey. The isocline may fold there."""
    return _helped_at(system.only_for(system.family.attack))


@lru_cache(maxsize=64)
def _helped_at(system: System) -> Array:
    x, y = (
        (SPARSE[:, None], SPARSE)
        if system.family.predator_dependent
        else (HALF_LINE[::4, None], 1.0)
    )
    appetite = system.stacked(_appetite(system.family), x, y)[0]
    helped = (appetite < -_SURE).any(axis=1) | drops(system, system.family.attack, x)
    return np.asarray(x[helped, 0])


@lru_cache(maxsize=256)
def _appetite(family: Family) -> tuple[sp.Expr]:
    return (scaled(derivative(family.p * algebra.y, algebra.y)),)


def fold_of_isocline(system: System) -> NotAGraph | None:
    """The error to raise where the prey isocline has to be a graph, if it is not one."""
    inside = [x for x in helped_at(system) if system.growth(x) > 0]
    if not inside:
        return None
    return NotAGraph(
        f"The prey isocline is not a graph over x: at x = {inside[-1]:.4g}, more predators can "
        "eat fewer prey. H, G, the arc and the search for cycles need p*y to rise with y."
    )


def _graph(model: Model) -> System:
    system = system_of(model)
    if error := fold_of_isocline(system):
        raise error
    return system


def prey_isocline(model: Model, x: ArrayLike) -> Array:
    """h(x), the predator density at which the prey is steady.

    It solves g = p y for y. If p is free of y, then h = g/p.

    Parameters
    ----------
    model : Model
    x : float or array
        Densities of the prey. At 0 the limit is taken.

    Returns
    -------
    float or array
        In the shape of `x`, with NaN where there is no such density.

    Examples
    --------
    This is the parabola r (K − x)(c + x)/(a K) of thesis (4.2).

    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=4, a=1, c=1, e=1, m=0.5)
    >>> gause.prey_isocline(model, [0, 1, 3, 4, 5])
    array([1. , 1.5, 1. , 0. , nan])
    """
    system, x = _graph(model), np.maximum(np.asarray(x, float), TINY)
    growth, y = system.growth(x), height(system, x)
    steady = np.where((growth > 0) & (y > 0) & (y < HIGHEST), y, np.nan)
    return np.where(growth == 0, 0.0, steady)[()]


def H(model: Model, x: ArrayLike) -> Array:
    """H(x) = p h′/(ε h), the prey's part of the trace.

    It is thesis (3.22), which has ε = 1 and a p free of y. If p depends on y, the slope of p y in y
    takes its place. At a positive equilibrium the trace of the Jacobian is h (H − G).

    Parameters
    ----------
    model : Model
    x : float or array
        Densities of the prey.

    Returns
    -------
    float or array
        In the shape of `x`, with NaN where `prey_isocline` has it.

    Examples
    --------
    At x = 1 this model has p = 1/2, h′ = 1/4 and h = 3/2, so H = 1/12.

    >>> import gause
    >>> model = gause.models.bazykin(r=1, K=4, a=1, c=1, e=1, alpha=0.2, m=0.2)
    >>> print(f"{gause.H(model, 1):.6f}")
    0.083333
    """
    y = prey_isocline(model, x)
    with np.errstate(all="ignore"):
        return np.asarray(system_of(model).rates(np.maximum(x, TINY), y).F_u / y)[()]


def G(model: Model, x: ArrayLike) -> Array:
    """G(x) = ∂(d − q)/∂y at (x, h(x)), the predator's part of the trace.

    It is thesis (3.22), in which q is free of y.

    Parameters
    ----------
    model : Model
    x : float or array
        Densities of the prey.

    Returns
    -------
    float or array
        In the shape of `x`, with NaN where `prey_isocline` has it.

    Examples
    --------
    Bazykin's model has d = m + α y, so G = α everywhere.

    >>> import gause
    >>> model = gause.models.bazykin(r=1, K=4, a=1, c=1, e=1, alpha=0.2, m=0.2)
    >>> gause.G(model, [1, 2, 3])
    array([0.2, 0.2, 0.2])
    """
    y = np.maximum(prey_isocline(model, x), TINY)
    return np.asarray(-system_of(model).rates(np.maximum(x, TINY), y).G_v / y)[()]


def arc(model: Model) -> list[tuple[float, float]]:
    """The parts of the prey isocline on which H ≥ G.

    This is the set 𝒜 of thesis Proposition 3.3. An equilibrium inside it is unstable.

    Parameters
    ----------
    model : Model

    Returns
    -------
    list of (float, float)
        The ends `(x_L, x_R)` of each part, from left to right. There may be none, or several.

    Examples
    --------
    With d = m it runs to the top of the parabola, x = (K − c)/2, thesis (4.3).

    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=4, a=1, c=1, e=1, m=0.5)
    >>> [(left, right)] = gause.arc(model)
    >>> round(left, 9), round(right, 9)
    (0.0, 1.5)
    """
    system = _graph(model)

    def trace(x: Any) -> Any:
        y = height(system, x)
        rates = system.rates(x, y)
        with np.errstate(all="ignore"):
            size = abs(rates.F_u) + abs(rates.G_v) + abs(system.growth(x)) / system.eps
            return np.where(y < HIGHEST, rates.trace / size, np.nan)[()]

    found: list[tuple[float, float]] = []
    for a, b in windows(system):
        for left, right in pairwise([a, *_edges(trace, span(a, b)), b]):
            values = trace(span(left, right))
            if np.nansum(values) > -_LEVEL_SUM and not np.isnan(values).all():
                if found and found[-1][1] == left:
                    left = found.pop()[0]
                found.append((float(left), float(right)))
    return found


def _edges(trace: Callable[[Any], Any], grid: Array) -> list[float]:
    """Where the trace changes sign, or starts or ceases to exist between two of its values."""

    def side(x: Any) -> Any:
        return np.where(trace(x) > -_LEVEL, 1.0, -1.0)[()]

    def exists(x: Any) -> Any:
        return np.where(np.isnan(trace(x)), -1.0, 1.0)[()]

    try:
        edges = roots(trace, grid, "The ends of the arc", jumps=True)
    except CurveOfRoots:  # H = G on a whole interval, as for Lotka-Volterra
        return [root.x for root in roots(side, grid, "The ends of the arc", jumps=True)]
    edges += roots(exists, grid, "The ends of the isocline", jumps=True)
    return sorted(root.x for root in edges)
