"""Newton's method from many seeds at once."""

import math
from collections.abc import Callable

import numpy as np

from gause._model.family import Array

_MOST_STEPS = 40  # enough to cross many decades at a limited step, and then to converge
_MOST_REBOUNDS = 4  # steps that undo over half of the last; so it circles a near miss for ever
_DIFFERENCE = 1e-8  # relative; the root of rounding error, which is best for a one-sided quotient
_LARGEST = 1e38  # of a float32
_SETTLED = 1e-11  # a relative step after which the next would be below rounding error


def newton(
    f: Callable[[Array], Array], seeds: Array, reach: Array, scale: Array, far: float = math.inf
) -> Array:
    """The solutions of f(z) = 0 that the seeds lead to, one column each, with repeats.

    `seeds` has a row per unknown. No step is longer than `reach`, and `scale` is the size below
    which an unknown counts as zero. Differences only steer the steps: f alone fixes the answer.
    A run is given up once it is `far` times the reach beyond all the seeds.
    """
    n = len(seeds)
    z, done = np.array(seeds, float), [np.empty((n, 0))]
    if not z.size:
        return z
    last, rebounds = np.zeros_like(z), np.zeros(z.shape[1])
    reach, scale = reach[:, None], scale[:, None]
    low, high = z.min(axis=1)[:, None] - far * reach, z.max(axis=1)[:, None] + far * reach
    shifts = _DIFFERENCE * np.eye(n, n + 1, 1)[:, :, None]  # none, then one in each unknown
    for _ in range(_MOST_STEPS):
        size = np.maximum(abs(z), scale)
        with np.errstate(all="ignore"):
            trials = (z[:, None, :] + size[:, None, :] * shifts).reshape(n, -1)
            values = np.asarray(f(trials)).reshape(n, n + 1, -1)
            jacobian = (values[:, 1:] - values[:, :1]).transpose(2, 0, 1) / _DIFFERENCE
            determinant = np.linalg.det(jacobian)
            alive = np.isfinite(determinant) & (determinant != 0)
            step = np.linalg.solve(jacobian[alive], values[:, 0].T[alive, :, None])[..., 0].T
            settled = abs(step).max(axis=0, initial=0) < _SETTLED
            step *= size[:, alive] / reach
            step /= np.maximum(1, abs(step).max(axis=0, initial=0))
            z, last = z[:, alive] - step * reach, last[:, alive]
            rebounds = rebounds[alive] + ((last * (2 * step + last)).sum(axis=0) < 0)
        done.append(z[:, settled])
        on = ~settled & (rebounds < _MOST_REBOUNDS) & ((low < z) & (z < high)).all(axis=0)
        if not on.any():
            break
        z, last, rebounds = z[:, on], step[:, on], rebounds[on]
    return np.hstack(done)


def distinct(solutions: Array) -> Array:
    """Without the columns that repeat an earlier one to seven digits."""
    rounded = solutions.clip(-_LARGEST, _LARGEST).astype(np.float32).T.tolist()
    first = {tuple(z): i for i, z in reversed(list(enumerate(rounded)))}
    return solutions[:, sorted(first.values())]
