"""The prey isocline y = h(x), the functions H and G on it, and the arc where H ≥ G.

If more predators always take more prey, each x has at most one y at which the prey is steady, and
it has one only where g > 0. The isocline is then a graph over those intervals, the windows.
"""

from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import sympy as sp
from numpy.typing import ArrayLike

from gause._errors import UndecidedError
from gause._flow.joins import drops
from gause._model import algebra
from gause._model.algebra import derivative, scaled, size
from gause._model.family import TINY, TOP, Array, Expressions, Family
from gause._model.model import Model, system_of
from gause._model.system import System
from gause._numerics.curves import Curve
from gause._numerics.roots import (
    HALF_LINE,
    HIGHEST,
    NOISE,
    SPARSE,
    WHOLE_LINE,
    CurveOfRoots,
    Root,
    roots,
    span,
)

_BEYOND = np.logspace(50, 308, 259)  # as far as floats go; too far for most rates, which overflow
_MESH = SPARSE * 1.2345  # none is round, and so none is on a pole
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

    found = roots(value, WHOLE_LINE, what, jumps)
    for far in (_BEYOND, 1 / _BEYOND[::-1]):
        signs = np.broadcast_to(value(far), far.shape)
        if np.any(signs > _SURE) and np.any(signs < -_SURE):
            found += [root for root in roots(value, far, what) if not root.double]
    if f.has(sp.Piecewise) and not jumps:  # one side of a jump can be all but zero
        found = [root for root in found if root.double or abs(value(root.x)) < _SURE]
    return sorted(found)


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


def height(system: System, x: Any) -> Any:
    """h(x), kept finite: TOP where no number of predators can stop the prey, and 0 where g ≤ 0."""
    y = Curve(system, system.family.prey_rate, algebra.y).level(x)
    return np.where(system.growth(x) > 0, np.fmin(y, TOP), 0.0)[()]


@lru_cache(maxsize=64)
def is_a_graph(system: System) -> bool:
    """The prey's rate changes sign at most once on each upright line, in whichever direction."""
    _, falls, rises, _ = _leanings(system)
    return not (np.any(falls & rises) and fold_of_isocline(system))


def runs_along(system: System, held: sp.Symbol, level: float) -> bool:
    """The line on which one density is held at a level is made of orbits."""
    rate = scaled(system.family.prey_rate if held == algebra.x else system.family.G)
    lines = ((level, z) if held == algebra.x else (z, level) for z in (np.e, SPARSE))
    return not any(np.any(abs(system.evaluate((rate,), *line)[0]) > NOISE) for line in lines)


class _Leanings(NamedTuple):
    """At each sample of x: whether F somewhere falls as y rises, rises, or is above g/x."""

    x: Array
    falls: Any
    rises: Any
    gains: Any


def _leanings(system: System) -> _Leanings:
    return _leanings_of(system.only_for(system.family.attack))


@lru_cache(maxsize=64)
def _leanings_of(system: System) -> _Leanings:
    x, y = (_MESH, _MESH) if system.family.predator_dependent else (HALF_LINE[::4], _MESH[:2])
    slope, taken, terms = system.stacked(_appetite(system.family), x[:, None], y)
    with np.errstate(all="ignore"):  # a slope knows nothing of jumps and poles
        slope = np.hstack([slope, np.diff(taken) / (terms[:, 1:] + terms[:, :-1])])
    falls, rises = (slope > _SURE).any(axis=1), (slope < -_SURE).any(axis=1)
    rises |= drops(system, system.family.attack, x[:, None])
    return _Leanings(x, falls, rises, (taken < -_SURE * terms).any(axis=1))


@lru_cache(maxsize=256)
def _appetite(family: Family) -> Expressions:
    """The scaled slope in y of what is taken from the prey per head; that itself; and its size."""
    taken = family.attack * algebra.y
    return scaled(derivative(family.p * algebra.y, algebra.y)), taken, size(taken)


def fold_of_isocline(system: System) -> NotAGraph | None:
    """The error to raise where the theory of the sources is needed, if the model lacks its form."""
    if fault := _fault_of_form(system.only_for(system.family.prey_rate)):
        return NotAGraph(
            f"The first isocline is not a graph over x of the kind that a prey has: {fault}. H, G "
            "and the arc need the Gause form, in which p*y rises with y. Equilibria and cycles "
            "do not."
        )
    return None


@lru_cache(maxsize=64)
def _fault_of_form(system: System) -> str:
    x, falls, rises, gains = _leanings(system)
    for suspect, fault in ((rises, "x′ can rise with y"), (gains, "p can be negative")):
        if suspect.any():  # it does no harm where the prey declines all the same
            rates = system.stacked((scaled(system.family.prey_rate),), x[suspect, None], _MESH)[0]
            if len(found := x[suspect][(rates > NOISE).any(axis=1)]):
                return f"at x = {found[abs(np.log(found)).argmin()]:.3g}, {fault}"
    return "" if falls.any() else "x′ never falls as y rises"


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
