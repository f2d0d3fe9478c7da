"""The equilibria on a line where a rate jumps: the two sides pull in exactly opposite directions.

Filippov's mixture of them is then zero. Along the line, that is where their cross product
vanishes.
"""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
import sympy as sp

from gause._analysis.isoclines import zeros
from gause._analysis.kinds import Equilibrium, singular, with_eigenvalues
from gause._flow import joins
from gause._flow.joins import Line
from gause._model import algebra
from gause._model.algebra import SMALLEST
from gause._model.axes import Axis
from gause._model.family import TINY
from gause._model.system import System
from gause._numerics.roots import HALF_LINE, SPARSE, CurveOfRoots, roots

_BESIDE = 1e-13  # these points are on the line to rounding error, so its sides can be this near
_STEP = 1e-5  # relative, for a central difference along the line
_GRAZING = 1e-8  # of the velocity: with less across the line, neither side leads on to it
_PARALLEL = 1e-11  # an angle that is no more than the gap between the sides makes
_SAMPLES = SPARSE * math.e  # none is round, and so none is where two joins cross
_SAME = 1e-9  # relative distance within which two are one, found on two names of one line


def on_jumps(system: System) -> list[Equilibrium]:
    if not system.family.joins:
        return []
    found: list[Equilibrium] = []
    for join in range(len(system.family.joins)):
        for line in _lines(system, join):
            for e in _on_line(system, join, line):
                if not any(np.allclose((e.x, e.y), (f.x, f.y), _SAME, 0) for f in found):
                    found.append(e)
    return found + [e for axis in system.boundary.axes for e in _on_an_axis(system, axis)]


def stretch_at_rest(system: System) -> str:
    """The name of a jump whose sides are parallel all along it and somewhere opposed, if any is."""
    for join in range(len(system.family.joins)):
        for line in _lines(system, join):
            if _angle(system, join, line) < _PARALLEL:
                agreement = partial(_product, system, join, line, False)
                changes = roots(agreement, HALF_LINE, "The ends of sliding", jumps=True)
                if any(not root.double for root in changes) or np.any(agreement(_SAMPLES) < 0):
                    return joins.line_name(system, join)
    return ""


def is_on_a_jump(system: System, x: float, y: float) -> bool:
    if not system.family.joins:
        return False
    near = abs(joins.distances(system, x, y)) < joins.ON_LINE
    return any(joins.sides(system, int(join), x, y).jumps for join in np.flatnonzero(near))


def directions(system: System, saddle: Equilibrium) -> list[tuple[float, float]]:
    """The unstable and the stable one of a saddle on a jump, in (ln x, ln y)."""
    join = int(abs(joins.distances(system, saddle.x, saddle.y)).argmin())
    (n_u, n_v), below, _ = joins.sides(system, join, saddle.x, saddle.y)
    along, across = (-n_v, n_u), (below.F, below.G)
    return [along, across] if saddle.eigenvalues[0].real == -math.inf else [across, along]


def _lines(system: System, join: int) -> Iterator[Line]:
    gap = system.family.joins[join]
    if gap.has(algebra.x) and gap.has(algebra.y):
        yield from joins.graphs(system, join)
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


def _product(system: System, join: int, line: Line, cross: bool, t: Any) -> Any:
    """The cross or inner product of the two sides' rates, scaled; NaN where they do not jump."""
    with np.errstate(all="ignore"):
        _, below, above = found = joins.sides(system, join, *line(t), _BESIDE)
        (f, g), (F, G) = (
            (abs(r.F) + abs(r.F_u) + abs(r.F_v), abs(r.G) + abs(r.G_u) + abs(r.G_v))
            for r in (below, above)
        )
        if cross:
            value = (below.F * above.G - below.G * above.F) / (f * G + g * F + SMALLEST)
        else:
            value = (below.F * above.F + below.G * above.G) / (f * F + g * G + SMALLEST)
        return np.where(found.jumps, value, np.nan)[()]


def _angle(system: System, join: int, line: Line) -> float:
    """The usual sine of the angle between the two sides' velocities; NaN for a kink."""
    with np.errstate(all="ignore"):
        _, below, above = found = joins.sides(system, join, *line(_SAMPLES), _BESIDE)
        sines = np.sin(np.arctan2(below.G, below.F) - np.arctan2(above.G, above.F))[found.jumps]
    return float(np.median(abs(sines))) if len(sines) else math.nan


def _on_line(system: System, join: int, line: Line) -> Iterator[Equilibrium]:
    def sides(t: Any) -> joins.Sides:
        return joins.sides(system, join, *line(t), _BESIDE)

    def drift(t: float) -> float:
        """The rate of change of ln t in the sliding flow."""
        found = sides(t)
        (inward, outward), upright = found.speeds, found.normal[1] == 0
        below, above = (r.G if upright else r.F for r in (found.below, found.above))
        return float((inward * above - outward * below) / (inward - outward))

    if not _angle(system, join, line) > _PARALLEL:
        return
    cross = partial(_product, system, join, line, True)
    for t, double in roots(cross, HALF_LINE, "The equilibria on a jump"):
        here = sides(t)
        if here.below.F * here.above.F + here.below.G * here.above.G >= 0:
            continue
        if abs(here.speeds[0]) < _GRAZING * math.hypot(here.below.F, here.below.G):
            yield singular(*line(t))
            continue
        along = (drift(t * (1 + _STEP)) - drift(t * (1 - _STEP))) / (2 * _STEP)
        across = -math.copysign(math.inf, here.speeds[0])
        yield with_eigenvalues(*line(t), complex(along), complex(across), double)


def _on_an_axis(system: System, axis: Axis) -> Iterator[Equilibrium]:
    """Where the rate of the one species that is present jumps across zero."""
    if not axis.along.has(sp.Piecewise) or axis.crossed:
        return
    own = int(axis.species == "prey")  # the number of the species that is present

    def place(z: float, absent: float) -> tuple[float, float]:
        return (absent, z) if own else (z, absent)

    smooth, every = (zeros(system, axis.along, "The equilibria", jumps) for jumps in (False, True))
    for z, _ in (root for root in every if root not in smooth):
        if is_on_a_jump(system, *place(z, TINY)):
            low, high = (system.rates(*place(z * (1 + way * _BESIDE), TINY)) for way in (-1, 1))
            share = low[own] / (low[own] - high[own])  # of the high side, in Filippov's mixture
            invasion = complex(share * high[1 - own] + (1 - share) * low[1 - own])
            along = complex(-math.copysign(math.inf, low[own]))
            if axis.reachable:  # the other species' rate per head has no limit
                yield singular(*place(z, 0))
            else:
                yield with_eigenvalues(*place(z, 0), along, invasion, not invasion)
