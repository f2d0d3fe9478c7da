"""All roots of a function on a grid's span, with no guess.

The function is sampled, and each change of sign goes to Brent's method. Two roots can hide between
neighbouring samples, but only where the samples bend sharply close to zero. Each such place is
sampled again on a finer grid, and so on down to rounding error. A stretch on which the function
is too small to have a sign is one multiple root if it is short, and a curve of roots if it is long.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import brentq

from gause._errors import UndecidedError
from gause._model.family import Array

NOISE = 4e-15  # below this, a function scaled to order one has no sign
_FLICKER = 20 * NOISE  # and below this, it may have one at one sample and none at the next

HALF_LINE: Array = np.logspace(-18, 18, 2161)  # 4% apart
SPARSE = HALF_LINE[::15]  # four to a decade
LOWEST, HIGHEST = 1e-50, 1e50  # of the densities that are searched: their sixth power is a float
_TAIL: Array = np.logspace(18, 50, 257)[1:]  # eight to a decade; out there a rate is like a power
WHOLE_LINE: Array = np.r_[LOWEST, 1 / _TAIL[-2::-1], HALF_LINE, _TAIL[:-1], HIGHEST]
_UNIT: Array = 1 / (1 + np.exp(-np.r_[-36:-8:0.1, -8:8:0.02, 8:29:0.1]))  # 0.5% apart at most
_NEAREST = 1e-13  # to an end of a span, relative to it: a thousand roundings away
_BEYOND: Array = 1 + np.geomspace(_NEAREST, HALF_LINE[-1], 1861)  # 4% apart, as seen from 1

_ROOM = 1.02  # between the end of one grid and the start of another: half a step

_FINER, _MOST_SAMPLES = 16, 256  # a finer grid has this many samples to a step, and in all
_DEEPEST, _NARROWEST = 9, 1e-9  # refinements, and relative width; a dip so narrow is below NOISE
_MOST_GRIDS, _MOST_ROOTS = 500, 100  # more come only from a sine or a tangent
_BENT = 0.4  # change of slope from step to step, relative to the slope
_MANY_DIPS, _DEEP_DIP = 12, 0.1  # so many are a fast sine, and only one this deep is suspect
_CURVE_STEPS, _CURVE_WIDTH = 5, 1.05  # no sign over so many steps and this ratio: no multiple root
_LEAST_JUMP = 1e-3  # a residual under this is no jump or pole
_FALLEN = 100  # nor is one that is this much less than at both neighbouring samples

Function = Callable[[Any], Any]


class Root(NamedTuple):
    x: float
    double: bool


class CurveOfRoots(UndecidedError):
    """The function vanishes on a whole interval."""


@lru_cache(maxsize=16)
def span(a: float, b: float) -> Array:
    """A grid inside (a, b) that crowds towards both ends, and so has no scale of its own."""
    if b == np.inf:
        near = a * _BEYOND if a else WHOLE_LINE
        return np.concatenate([near, WHOLE_LINE[near[-1] * _ROOM < WHOLE_LINE]])
    near = a + (b - a) * _UNIT
    near = np.unique(near[near > a * (1 + _NEAREST)]) if a else near
    # If b is vast, even the nearest of those is far from a.
    endless = span(a, np.inf)
    return np.concatenate([endless[(endless - a) * _ROOM < near[:1].sum() - a], near])


def roots(f: Function, grid: Array, what: str, jumps: bool = False) -> list[Root]:
    """Every root of f, which takes arrays and is scaled to order one; `jumps` count if asked.

    `what` names the roots, for an error.
    """
    found: list[Root] = []
    grids = [(grid, 0)]
    for grid, depth in grids:
        certain, finer = _look(f, grid, what, jumps, depth)
        found += certain
        grids += [(part, depth + 1) for part in finer]
        if len(grids) > _MOST_GRIDS:
            raise _too_many(what)
    return sorted(found)


def _look(
    f: Function, grid: Array, what: str, jumps: bool, depth: int
) -> tuple[list[Root], list[Array]]:
    """The roots that this grid shows, and finer grids for where it leaves doubt."""
    if np.shape(values := f(grid)) != grid.shape:
        values = np.broadcast_to(values, grid.shape)
    if _clear_of_zero(values):
        return [], []
    signed = np.flatnonzero(np.abs(values) > NOISE)
    if not depth and len(sure := np.flatnonzero(np.abs(values) > _FLICKER)):
        signed = signed[(sure[0] <= signed) & (signed <= sure[-1])]  # f may fade towards an end
    x, v = grid[signed], values[signed]
    if len(x) < 2:
        if depth or np.isnan(values).all():
            return [], []
        raise _a_curve(what)
    crossing = v[:-1] * v[1:] < 0
    if np.count_nonzero(crossing) > _MOST_ROOTS:
        raise _too_many(what)
    can_refine = depth < _DEEPEST and x[-1] - x[0] > _NARROWEST * x[-1]
    doubtful = _may_hide_roots(x, v, crossing) if can_refine else np.zeros_like(crossing)
    unsigned = signed[1:] - signed[:-1] - 1  # samples between each two that have a sign

    found = []
    for i in np.flatnonzero(crossing | (unsigned > 0)).tolist():
        if unsigned[i] and np.isnan(values[signed[i] : signed[i + 1]]).any():
            continue  # the function does not exist in between
        if not depth and unsigned[i] > _CURVE_STEPS and x[i + 1] > _CURVE_WIDTH * x[i]:
            raise _a_curve(what)
        if doubtful[i]:
            continue
        if not crossing[i]:
            found.append(Root(float(x[i] + x[i + 1]) / 2, True))
            continue
        root, residual = _between(f, {float(x[k]): float(v[k]) for k in (i, i + 1)})
        if jumps or abs(residual) < min(abs(v[i]), abs(v[i + 1])) / _FALLEN + _LEAST_JUMP:
            found.append(Root(root, False))
    return found, _finer_grids(x, doubtful)


def _between(f: Function, known: dict[float, float]) -> tuple[float, float]:
    """The root between two samples of opposite sign, and f there: NaN if it has a gap instead."""

    def value(x: float) -> float:
        if x not in known:
            known[x] = f(x)
        return known[x] if known[x] == known[x] else 0.0

    root = brentq(value, min(known), max(known), xtol=1e-300, rtol=9e-16, disp=False)  # its finest
    value(root)
    return root, known[root]


def _clear_of_zero(values: Array) -> bool:
    """All have one sign, and lie farther from zero than four of the largest steps."""
    least, most = values.min(), values.max()
    if not least * most > 0:
        return False
    return bool(min(abs(least), abs(most)) > 4 * abs(values[1:] - values[:-1]).max() + NOISE)


def _may_hide_roots(x: Array, v: Array, crossing: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """The steps on both sides of each sample that is near zero, on a sharp dip or crossing."""
    rise, height = v[1:] - v[:-1], abs(v[1:-1])
    dip = (rise[:-1] * v[1:-1] <= 0) & (rise[1:] * v[1:-1] >= 0)
    steps = abs(rise)
    near = height < 2 * (steps[:-1] + steps[1:])  # within two steps' fall of zero
    if (near & dip).any() and np.count_nonzero(dip) > _MANY_DIPS:
        dip &= height < _DEEP_DIP * np.median(height[dip])
    doubtful = np.zeros_like(crossing)
    for i in np.flatnonzero(near & (dip | crossing[:-1] | crossing[1:])).tolist():
        before, after = rise[i] / (x[i + 1] - x[i]), rise[i + 1] / (x[i + 2] - x[i + 1])
        bent = abs(after - before) > _BENT * max(abs(before), abs(after))
        if bent and abs(v[i]) + abs(v[i + 2]) > _FLICKER:  # or the bend is itself noise
            doubtful[i : i + 2] = True
    return doubtful


def _finer_grids(x: Array, doubtful: NDArray[np.bool_]) -> list[Array]:
    """One for each run of doubtful steps."""
    if not doubtful.any():
        return []
    runs = np.flatnonzero(np.diff(doubtful, prepend=False, append=False)).reshape(-1, 2)
    return [np.linspace(x[i], x[j], min(_FINER * (j - i), _MOST_SAMPLES) + 1) for i, j in runs]


def _too_many(what: str) -> UndecidedError:
    return UndecidedError(f"{what} are too many to list; damp the model's sine or tangent.")


def _a_curve(what: str) -> CurveOfRoots:
    return CurveOfRoots(
        f"{what} fill a whole curve, so they cannot be listed; move a parameter slightly."
    )
