"""The equilibria on a line where a rate jumps: the two sides pull in exactly opposite directions.

Filippov's mixture of them is then zero. Along the line, that is where their cross product
vanishes.
"""

import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import sympy as sp

from gause._analysis.isoclines import growth_zeros, zeros
from gause._analysis.kinds import Equilibrium, singular, with_eigenvalues
from gause._model import algebra
from gause._model.algebra import SMALLEST, scaled
from gause._model.family import TINY
from gause._model.system import System
from gause._numerics import joins
from gause._numerics.roots import HALF_LINE, CurveOfRoots, roots

_BESIDE = 1e-13  # these points are on the line to rounding error, so its sides can be this near
_STEP = 1e-5  # relative, for a central difference along the line
_GRAZING = 1e-8  # of the velocity: with less across the line, neither side leads on to it
_SAMPLES = HALF_LINE[::15]
_SAME = 1e-9  # relative distance within which two are one, found on two names of one line

Line = Callable[[Any], tuple[Any, Any]]  # (x, y) from a density that runs along it


def on_jumps(system: System) -> list[Equilibrium]:
    found: list[Equilibrium] = []
    for join in range(len(system.family.joins)):
        for line in _lines(system, join):
            for e in _on_line(system, join, line):
                if not any(np.allclose((e.x, e.y), (f.x, f.y), _SAME, 0) for f in found):
                    found.append(e)
    return found + list(_on_the_x_axis(system)) if system.family.joins else found


def is_on_a_jump(system: System, x: float, y: float) -> bool:
    if not system.family.joins:
        return False
    near = abs(joins.distances(system, x, y)) < joins.ON_LINE
    return any(joins.sides(system, int(join), x, y).jumps for join in np.flatnonzero(near))


def _lines(system: System, join: int) -> Iterator[Line]:
    gap = system.family.joins[join]
    if gap.has(algebra.x) and gap.has(algebra.y):
        yield from _oblique(system, join)
        return
    try:
        levels = zeros(system, gap, "The joins")
    except CurveOfRoots:  # the two sides are equal throughout, so nothing switches
        return
    for level, _ in levels:
        if gap.has(algebra.x):
            yield lambda t, level=level: (level + 0 * t, t)  # type: ignore[misc]
        else:
            yield lambda t, level=level: (t, level + 0 * t)  # type: ignore[misc]


def _oblique(system: System, join: int) -> Iterator[Line]:
    """One line for each time, counted from below, that a vertical meets the join."""
    gap = (scaled(system.family.joins[join]),)

    def changes(x: Any) -> Any:
        above = system.stacked(gap, np.asarray(x)[..., None], _SAMPLES)[0] > 0
        return np.cumsum(above[..., 1:] != above[..., :-1], axis=-1)

    def line(x: Any, count: int) -> tuple[Any, Any]:
        met = changes(x) >= count
        low, high = _SAMPLES[met.argmax(axis=-1)], _SAMPLES[met.argmax(axis=-1) + 1]
        start = system.evaluate(gap, x, low)[0] > 0
        for _ in range(53):  # one for each bit
            middle = (low + high) / 2
            same = (system.evaluate(gap, x, middle)[0] > 0) == start
            low, high = np.where(same, middle, low), np.where(same, high, middle)
        return x, np.where(met.any(axis=-1), low, np.nan)[()]

    for count in range(1, changes(_SAMPLES).max() + 1):
        yield lambda x, count=count: line(x, count)  # type: ignore[misc]


def _on_line(system: System, join: int, line: Line) -> Iterator[Equilibrium]:
    def sides(t: Any) -> joins.Sides:
        return joins.sides(system, join, *line(t), _BESIDE)

    def cross(t: Any) -> Any:
        """NaN where the rates do not jump."""
        _, below, above = found = sides(t)
        with np.errstate(all="ignore"):
            sizes = [
                (abs(r.F) + abs(r.F_u) + abs(r.F_v), abs(r.G) + abs(r.G_u) + abs(r.G_v))
                for r in (below, above)
            ]
            scale = sizes[0][0] * sizes[1][1] + sizes[0][1] * sizes[1][0] + SMALLEST
            return np.where(found.jumps, (below.F * above.G - below.G * above.F) / scale, np.nan)[
                ()
            ]

    def drift(t: float) -> float:
        """The rate of change of ln t in the sliding flow."""
        found = sides(t)
        (inward, outward), upright = found.speeds, found.normal[1] == 0
        below, above = (r.G if upright else r.F for r in (found.below, found.above))
        return float((inward * above - outward * below) / (inward - outward))

    with np.errstate(all="ignore"):
        if not np.any(sides(_SAMPLES).jumps):
            return
    try:
        found = roots(cross, HALF_LINE, "The equilibria on a jump")
    except CurveOfRoots:  # the two sides are parallel, which matters only if they are opposed
        _, below, above = sides(_SAMPLES)
        if np.any(below.F * above.F + below.G * above.G < 0):
            raise joins.refusal(system, [join], "a whole stretch of it is at rest") from None
        return
    for t, double in found:
        here = sides(t)
        if here.below.F * here.above.F + here.below.G * here.above.G >= 0:
            continue
        if abs(here.speeds[0]) < _GRAZING * math.hypot(here.below.F, here.below.G):
            yield singular(*line(t))
            continue
        along = (drift(t * (1 + _STEP)) - drift(t * (1 - _STEP))) / (2 * _STEP)
        across = -math.copysign(math.inf, here.speeds[0])
        yield with_eigenvalues(*line(t), complex(along), complex(across), double)


def _on_the_x_axis(system: System) -> Iterator[Equilibrium]:
    """Where g jumps across zero."""
    if not system.family.g.has(sp.Piecewise) or system.boundary.axes[1].crossed:
        return
    smooth = growth_zeros(system)
    for x, _ in (root for root in growth_zeros(system, jumps=True) if root not in smooth):
        if is_on_a_jump(system, x, TINY):
            left, right = (system.rates(x * (1 + way * _BESIDE), TINY) for way in (-1, 1))
            invasion = (left.F * right.G - right.F * left.G) / (left.F - right.F)
            along = -math.copysign(math.inf, left.F)
            yield with_eigenvalues(x, 0, complex(along), complex(invasion), not invasion)
