"""The equilibria on the axes and at the origin, from the limits of the velocity there.

A point of an axis is at rest if the other species is steady there, and nothing flows across.
"""

import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np
import sympy as sp

from gause._analysis.isoclines import zeros
from gause._analysis.kinds import (
    Equilibrium,
    is_singular,
    is_smooth,
    singular,
    with_eigenvalues,
    with_jacobian,
)
from gause._model.algebra import scaled, size
from gause._model.axes import Axis, Boundary
from gause._model.family import Expressions
from gause._model.system import System
from gause._numerics.roots import SPARSE, Root

_VANISHES = 1e-14  # a rate this small beside its own terms is zero
_COINCIDES = 1e-12  # the same, for one evaluated at the computed root of another
_AGREE = 1e-9  # two limits that differ by less, relatively, are one


def on_axes(system: System) -> Iterator[Equilibrium]:
    """Those that are isolated, and so not on a line at rest."""
    lines = lines_at_rest(system)
    if not lines and not any(map(_flows, system.evaluate(_origin(system.boundary)[0], 0.0, 0.0))):
        yield _at_origin(system)
    for axis in system.boundary.axes:
        if axis not in lines:
            yield from (_on_axis(system, axis, root) for root in _rest_points(system, axis))


def lines_at_rest(system: System) -> list[Axis]:
    """The axes of which every point is an equilibrium, such as the x axis of an SIR model."""
    return [
        axis
        for axis in system.boundary.axes
        if _is_zero(system, axis.along) and (not axis.crossed or _is_zero(system, axis.push))
    ]


def has_a_way_in(system: System, saddle: Equilibrium) -> bool:
    """A saddle on the edge has a separatrix inside the quadrant, unless both axes are its own."""
    return bool(saddle.x or saddle.y) or any(axis.crossed for axis in system.boundary.axes)


def leaves_the_axis(system: System, saddle: Equilibrium) -> bool:
    """That separatrix is its unstable one."""
    if not is_smooth(saddle):
        return saddle.eigenvalues[0].real == -math.inf
    if not (saddle.x or saddle.y):  # one axis is an orbit, unless each species feeds the other
        a, b, c, d = system.evaluate(system.boundary.origin_jacobians[:4], 0, 0)
        return bool(b * c > 0 or (a if c else d) > 0)
    diagonal = system.boundary.axes[int(saddle.x > 0)].jacobian[::3]
    return bool(system.evaluate(diagonal, saddle.x, saddle.y)[int(saddle.x > 0)] > 0)


def is_a_target(system: System, e: Equilibrium) -> bool:
    """A single orbit from inside the quadrant can run into it."""
    if e.kind != "saddle":
        return not e.x and is_singular(e)
    return e.positive or (has_a_way_in(system, e) and not leaves_the_axis(system, e))


def grazing_points(system: System, species: int) -> list[tuple[float, float]]:
    """Where the flow across the axis on which a species is absent changes direction."""
    axis = system.boundary.axes[species]
    if not axis.push.has(axis.running):
        return []
    found = zeros(system, axis.push, "The turning points on an axis", jumps=True)
    return [(root.x, 0.0) if species else (0.0, root.x) for root in found]


def _flows(scaled_speed: float) -> bool:
    return not abs(scaled_speed) < _VANISHES


def _is_zero(system: System, f: sp.Expr) -> bool:
    if f is sp.nan or _flows(system.evaluate((scaled(f),), math.e, math.e)[0]):  # a quick no
        return False
    return bool(np.all(abs(system.evaluate((scaled(f),), SPARSE, SPARSE)[0]) < _VANISHES))


def _rest_points(system: System, axis: Axis) -> list[Root]:
    if axis.along is sp.nan or (axis.crossed and axis.order != 0):
        return []  # a velocity is infinite
    what = "The zeros of g" if axis.species == "predator" else "The equilibria with x = 0"
    if axis.crossed and _is_zero(system, axis.along):
        return zeros(system, axis.push, what)
    steady = zeros(system, axis.along, what)
    if not axis.crossed:
        return steady
    push = (scaled(axis.push),)
    return [root for root in steady if abs(system.evaluate(push, root.x, root.x)[0]) < _COINCIDES]


@lru_cache(maxsize=256)
def _with_sizes(jacobian: Expressions) -> Expressions:
    """The matrix, and the size of the terms of each entry on its diagonal."""
    return (*jacobian, *(f if f is sp.nan else size(f) for f in jacobian[::3]))


@lru_cache(maxsize=256)
def _origin(boundary: Boundary) -> tuple[Expressions, Expressions]:
    """The scaled velocity; and the Jacobian along x = y, with sizes, then the other diagonals."""
    jacobians = boundary.origin_jacobians
    speeds = tuple(f if f is sp.nan else scaled(f) for f in boundary.origin_velocity)
    return speeds, (*_with_sizes(jacobians[:4]), *jacobians[4:8:3], *jacobians[8:12:3])


def _on_axis(system: System, axis: Axis, root: Root) -> Equilibrium:
    x, y = (0.0, root.x) if axis.species == "prey" else (root.x, 0.0)
    values = system.evaluate(_with_sizes(axis.jacobian), x, y)
    return _classified(x, y, list(map(float, values)), root.double)


def _at_origin(system: System) -> Equilibrium:
    """It is singular if the Jacobian has a different limit along different paths."""
    values = list(map(float, system.evaluate(_origin(system.boundary)[1], 0.0, 0.0)))
    for own, scale, others in zip(
        values[:4:3], values[4:6], (values[6::2], values[7::2]), strict=True
    ):
        if not all(abs(other - own) <= _AGREE * scale for other in others):
            return singular(0, 0)
    return _classified(0.0, 0.0, values[:6], False)


def _classified(x: float, y: float, values: list[float], double: bool) -> Equilibrium:
    a, b, c, d, size_a, size_d = values
    triangular = b == 0 or c == 0  # as it is wherever the axis is an orbit
    if not math.isfinite(a + d if triangular else a + b + c + d):
        return singular(x, y)
    if not triangular:
        return with_jacobian(x, y, [a, b, c, d], double)
    flat = double or abs(a) <= _VANISHES * size_a or abs(d) <= _VANISHES * size_d
    return with_eigenvalues(x, y, complex(a), complex(d), flat)
