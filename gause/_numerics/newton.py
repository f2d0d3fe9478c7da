"""Newton's method: the one loop, and its use on equations from many seeds at once."""

import math
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from gause._model.family import Array

_TRIES = 8  # from a good guess it needs three or four, if it converges at all
_TRIES_FROM_AFAR = 40  # enough to cross many decades at a limited step, and then to converge
_MOST_REBOUNDS = 4  # steps that undo over half of the last; so it circles a near miss for ever
DIFFERENCE = 1e-8  # relative; the root of rounding error, which is best for a one-sided quotient
_LARGEST = 1e38  # of a float32
_SETTLED = 1e-11  # a relative step after which the next would be below rounding error

Z = TypeVar("Z", float, complex, Array)


def newton(step: Callable[[Z], Z], z: Z, settled: float, tries: int = _TRIES) -> Z | None:
    """Add `step(z)`, which is −f/f′, until it is shorter than `settled`. A NaN gives up."""
    for _ in range(tries):
        move = step(z)
        length = abs(move).max() if isinstance(move, np.ndarray) else abs(move)
        if not length < math.inf:
            break
        z = z + move
        if length < settled:
            return z
    return None


def solutions(
    f: Callable[[Array], Array],
    seeds: Array,
    reach: Array,
    scale: Array,
    far: float = math.inf,
    settled: Any = _SETTLED,
) -> Array:
    """The solutions of f(z) = 0 that the seeds lead to, one column each, with repeats.

    `seeds` has a row per unknown. No step is longer than `reach`, and `scale` is the size below
    which an unknown counts as zero. Differences only steer the steps: f alone fixes the answer.
    A run is given up where f is NaN, or `far` times the reach beyond all the seeds. It has
    converged when its relative step is under `settled`, which may be a column.
    """
    n, seeds = len(seeds), np.array(seeds, float)
    if not seeds.size:
        return seeds
    reach, scale = reach[:, None], scale[:, None]
    low, high = seeds.min(axis=1)[:, None] - far * reach, seeds.max(axis=1)[:, None] + far * reach
    shifts = DIFFERENCE * np.eye(n, n + 1, 1)[:, :, None]  # none, then one in each unknown
    done, running = [np.empty((n, 0))], np.arange(seeds.shape[1])
    last, rebounds = np.zeros_like(seeds), np.zeros(seeds.shape[1])

    def step(every: Array) -> Array:
        """It is zero for each run that has converged or been given up."""
        nonlocal running, last
        z = every[:, running]
        size = np.maximum(abs(z), scale)
        trials = (z[:, None, :] + size[:, None, :] * shifts).reshape(n, -1)
        values = np.asarray(f(trials)).reshape(n, n + 1, -1)
        jacobian = (values[:, 1:] - values[:, :1]).transpose(2, 0, 1) / DIFFERENCE
        determinant = np.linalg.det(jacobian)
        alive = np.isfinite(determinant) & (determinant != 0)
        move = -np.linalg.solve(jacobian[alive], values[:, 0].T[alive, :, None])[..., 0].T
        there = (abs(move) < settled).all(axis=0)
        move *= size[:, alive] / reach
        move /= np.maximum(1, abs(move).max(axis=0, initial=0))
        z, running = z[:, alive] + move * reach, running[alive]
        done.append(z[:, there])
        before = last[:, running]
        rebounds[running] += (before * (2 * move + before)).sum(axis=0) < 0
        on = ~there & (rebounds[running] < _MOST_REBOUNDS) & ((low < z) & (z < high)).all(axis=0)
        running, last = running[on], np.zeros_like(every)
        last[:, running] = move[:, on]
        return last * reach

    with np.errstate(all="ignore"):
        newton(step, seeds, math.ulp(0), _TRIES_FROM_AFAR)
    return np.hstack(done)


def distinct(found: Array) -> Array:
    """Without the columns that repeat an earlier one to seven digits."""
    rounded = found.clip(-_LARGEST, _LARGEST).astype(np.float32).T.tolist()
    first = {tuple(z): i for i, z in reversed(list(enumerate(rounded)))}
    return found[:, sorted(first.values())]
