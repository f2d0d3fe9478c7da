"""Poincaré's index: the turns of the field along a closed path count the equilibria inside it.

The path is the edge of a box. The field points straight up or down wherever the edge meets the
isocline F = 0, and the order of those directions gives the turns.
"""

import math
from functools import lru_cache
from typing import Any

import numpy as np
import sympy as sp

from gause._analysis.kinds import Equilibrium
from gause._model.algebra import scaled, x, y
from gause._model.family import Array
from gause._model.system import System
from gause._numerics.curves import cleared, on_line
from gause._numerics.roots import HIGHEST, LOWEST, NOISE, WHOLE_LINE

_ASIDE = 1e-11  # relative: on each side of a computed zero, by far more than its error
_SPINS = 1e6  # a non-hyperbolic point whose frequency is this many times its trace is a centre
_MARGIN = 123.0  # round the equilibria, for a smaller box; no pole is likely on its edge
_SIDES = (1 - _ASIDE, 1 + _ASIDE)
_PROBES = WHOLE_LINE[1:-1:64]  # where the field must have a direction


def indices(e: Equilibrium) -> tuple[int, int]:
    """The least and the greatest index that an equilibrium of its kind can have."""
    if e.kind == "saddle":
        return -1, -1
    spins = abs(e.eigenvalues[0].imag) > _SPINS * abs(sum(e.eigenvalues))
    return (1, 1) if e.kind != "non-hyperbolic" or spins else (-1, 1)


def goes_round(u: Array, v: Array, point: tuple[float, float]) -> bool:
    """The closed polygon with these corners winds round the point."""
    angles = np.unwrap(np.arctan2(np.r_[v, v[0]] - point[1], np.r_[u, u[0]] - point[0]))
    return bool(abs(angles[-1] - angles[0]) > np.pi)


def adds_up(system: System, points: list[Equilibrium]) -> bool:
    """Their indices sum to the winding round a box that holds them, if that is known.

    A rate with a pole is first cleared of it, which reverses an index where the factor is negative.
    """
    turns = winding(system)
    if turns is None:  # a rate overflows out there, or loses its digits
        densities = [1.0, *(z for e in points for z in (e.x, e.y))]
        turns = winding(system, min(densities) / _MARGIN, max(densities) * _MARGIN)
    if turns is None:
        return True
    rates = system.family.prey_rate, system.family.G
    factors = tuple(cleared(system.only_for(f), f, y)[1] for f in rates)
    least = most = 0
    for e in points:
        sign = int(math.prod(map(np.sign, system.evaluate(factors, e.x, e.y))))
        low, high = sorted(sign * index for index in indices(e))
        least, most = least + low, most + high
    return least <= turns <= most


def winding(system: System, low: float = LOWEST, high: float = HIGHEST) -> int | None:
    """Round the square with these sides. None if the field has no direction somewhere on it."""
    F, G = system.family.prey_rate, system.family.G
    if (edge := _edge(system.only_for(F), F, low, high)) is None:
        return None
    points, across, steps = edge
    (up,) = system.stacked((scaled(cleared(system.only_for(G), G, y)[0]),), *points)
    if not np.isfinite(up).all():
        return None
    if not np.all((up[steps] * up[steps + 1] > 0) & (abs(up[steps]) > _ASIDE)):
        return None  # an equilibrium is about to pass the edge
    return int(np.sign(across[steps] * up[steps]).sum()) // 2


@lru_cache(maxsize=64)
def _edge(system: System, F: sp.Expr, low: float, high: float) -> tuple[Array, Array, Any] | None:
    """Points round the square, F at each, and the steps over which that changes sign."""
    F, edges = cleared(system, F, y)[0], []
    for held, level, way in ((y, low, 1), (x, high, 1), (y, high, -1), (x, low, -1)):
        zeros = np.outer([root.x for root in on_line(system, F, held, level)], _SIDES).ravel()
        running = np.sort(np.concatenate([[low, high], _PROBES, zeros]).clip(low, high))[::way]
        edges.append((running, np.full_like(running, level))[:: 1 if held == y else -1])
    points = np.hstack(edges)
    (across,) = system.stacked((scaled(F),), *points)
    steps = np.flatnonzero(across[:-1] * across[1:] < 0)
    return (points, across, steps) if np.all(abs(across) > NOISE) else None
