"""All roots of a function on a grid's span, and Newton's method from many seeds at once."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import brentq

from gause._errors import UndecidedError
from gause._model.family import Array

NOISE = 4e-15  # below this, a function scaled to order one has no sign

HALF_LINE: Array = np.logspace(-18, 18, 2161)
_UNIT: Array = 1 / (1 + np.exp(-np.r_[-36:-8:0.1, -8:8:0.02, 8:29:0.1]))


class Root(NamedTuple):
    x: float
    double: bool


@lru_cache(maxsize=16)
def span(a: float, b: float) -> Array:
    """A grid inside (a, b) that crowds towards both ends, and so has no scale of its own."""
    if b == np.inf:
        return a * (1 + np.geomspace(1e-13, 1e18, 1861)) if a else HALF_LINE
    inside: Array = a + (b - a) * _UNIT
    return np.unique(inside[inside > a * (1 + 1e-13)]) if a else inside


def roots(f: Callable[[Any], Any], grid: Array, what: str, jumps: bool = False) -> list[Root]:
    """Every root of f, which takes arrays and is scaled to order one; `jumps` count if asked.

    A dip towards zero, or a crossing that is not straight, may hide more roots than it shows,
    so each is looked at again on a finer grid, down to rounding error.
    """
    found: list[Root] = []
    grids = [(grid, 0)]
    for grid, depth in grids:
        certain, finer = _look(f, grid, what, jumps, depth)
        found += certain
        grids += [(part, depth + 1) for part in finer]
        if len(grids) > 500:
            raise _too_many(what)
    return sorted(found)


def _too_many(what: str) -> UndecidedError:
    return UndecidedError(f"{what} are too many to list; damp the model's sine or tangent.")


def _look(
    f: Callable[[Any], Any], grid: Array, what: str, jumps: bool, depth: int
) -> tuple[list[Root], list[Array]]:
    """The roots that this grid shows, and finer grids for where it leaves doubt."""
    values = np.broadcast_to(f(grid), grid.shape)
    least, most = values.min(), values.max()
    if least * most > 0 and min(abs(least), abs(most)) > 4 * abs(np.diff(values)).max() + NOISE:
        return [], []
    signed = np.flatnonzero(np.abs(values) > NOISE)
    x, v = grid[signed], values[signed]
    continuum = f"{what} fill a whole curve, so they cannot be listed; move a parameter slightly."
    if len(x) < 2:
        if depth or np.isnan(values).all():
            return [], []
        raise UndecidedError(continuum)
    crossing = v[:-1] * v[1:] < 0
    if np.count_nonzero(crossing) > 100:
        raise _too_many(what)
    skipped = signed[1:] - signed[:-1] - 1
    doubtful = np.zeros(len(crossing), bool)
    if depth < 9 and x[-1] - x[0] > 1e-9 * x[-1]:
        rise = v[1:] - v[:-1]
        slope = rise / (x[1:] - x[:-1])
        bent = abs(slope[1:] - slope[:-1]) > 0.4 * np.maximum(abs(slope[:-1]), abs(slope[1:]))
        near = abs(v[1:-1]) < 2 * (abs(rise[:-1]) + abs(rise[1:]))
        dip = (rise[:-1] * v[1:-1] <= 0) & (rise[1:] * v[1:-1] >= 0)
        if np.count_nonzero(dip) > 12:  # a sine, faster than the grid: the samples are its range
            dip &= abs(v[1:-1]) < 0.1 * np.median(abs(v[1:-1][dip]))
        flagged = bent & near & (dip | crossing[:-1] | crossing[1:])
        flagged &= abs(v[:-2]) + abs(v[2:]) > 20 * NOISE
        doubtful[:-1] |= flagged
        doubtful[1:] |= flagged
    found = []
    for i in np.flatnonzero(crossing | (skipped > 0)):
        if np.isnan(values[signed[i] : signed[i + 1]]).any():
            continue
        if not depth and skipped[i] > 5 and x[i + 1] > 1.05 * x[i]:
            raise UndecidedError(continuum)
        if doubtful[i]:
            continue
        if not crossing[i]:
            found.append(Root(float(x[i] + x[i + 1]) / 2, True))
            continue
        root = brentq(f, x[i], x[i + 1], xtol=1e-300, rtol=9e-16, disp=False)
        if jumps or abs(f(root)) < 0.01 * min(abs(v[i]), abs(v[i + 1])) + 1e-3:
            found.append(Root(root, False))
    if not doubtful.any():
        return found, []
    edges = np.flatnonzero(np.diff(doubtful, prepend=False, append=False)).reshape(-1, 2)
    return found, [np.linspace(x[i], x[j], min(16 * (j - i), 256) + 1) for i, j in edges]


def newton(f: Callable[[Array], Array], seeds: Array, reach: Array, scale: Array) -> Array:
    """The solutions of f(z) = 0 that the seeds lead to, one column each, with repeats.

    `seeds` has a row per unknown. No step is longer than `reach`, and `scale` is the size below
    which an unknown counts as zero. Differences only steer the steps: f alone fixes the answer.
    """
    n = len(seeds)
    z, done = np.array(seeds, float), [np.empty((n, 0))]
    reach, scale = reach[:, None], scale[:, None]
    for _ in range(40):
        if not z.size:
            break
        size = np.maximum(abs(z), scale)
        shifts = 1e-8 * size[:, None, :] * np.eye(n, n + 1, 1)[:, :, None]
        with np.errstate(all="ignore"):
            values = np.asarray(f((z[:, None, :] + shifts).reshape(n, -1))).reshape(n, n + 1, -1)
            jacobian = (values[:, 1:] - values[:, :1]).transpose(2, 0, 1) / 1e-8
            determinant = np.linalg.det(jacobian)
            alive = np.isfinite(determinant) & (determinant != 0)
            step = np.linalg.solve(jacobian[alive], values[:, 0].T[alive, :, None])[..., 0].T
            settled = abs(step).max(axis=0, initial=0) < 1e-11
            step *= size[:, alive]
            z = z[:, alive] - step / np.maximum(1, abs(step / reach).max(axis=0, initial=0))
        done.append(z[:, settled])
        z = z[:, ~settled]
    return np.hstack(done)
