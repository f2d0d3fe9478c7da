"""Every branch of an isocline that lies over a grid, with each of its points exact."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from contourpy import contour_generator
from numpy.typing import NDArray

from gause._model.family import TINY, Array
from gause._model.system import System
from gause.plot._outlines import Points

HALVINGS = 52  # take a side of a cell down to rounding error
EARLY, POLE = 5, 1e3  # a rate that grows so much after the first halvings is infinite there


class Change(NamedTuple):
    """A line on which a rate changes sign, by its `points` and by their places in the grid."""

    points: Points
    cells: Points
    finite: NDArray[np.bool_]  # false where it does so through a pole


def branches(system: System, which: int, x: Array, y: Array) -> Iterator[Points]:
    """Of the isocline of x (0) or of y (1)."""
    for points, _, finite in _changes(system, which, x, y):
        runs = np.flatnonzero(np.diff(np.r_[False, finite, False])).reshape(-1, 2)
        yield from (points[start:stop] for start, stop in runs if stop > start + 1)


def poles(system: System, x: Array, y: Array) -> NDArray[np.bool_]:
    """For each x and each y, whether a rate changes sign through a pole beside that node."""
    found = np.zeros((len(x), len(y)), bool)
    for _, cells, finite in (*_changes(system, 0, x, y), *_changes(system, 1, x, y)):
        found[tuple(cells[~finite].astype(int).T)] = True
    return found


def _changes(system: System, which: int, x: Array, y: Array) -> Iterator[Change]:
    if min(len(x), len(y)) < 2:
        return

    def rate(x: Array, y: Array) -> Array:
        return np.asarray(system.stacked(system.family.rates[which : which + 1], x, y)[0])

    values = rate(x, y[:, None])
    lost = np.isnan(values) | (values == 0) & (np.minimum(x, y[:, None]) <= TINY)  # by underflow
    # A contour of the signs passes midway between the two nodes that bracket each point.
    signs = contour_generator(z=np.ma.array(values > 0, float, mask=lost), corner_mask=False)
    for line in map(np.asarray, signs.lines(0.5)):
        nodes = (np.floor(line).astype(int).T, np.ceil(line).astype(int).T)
        a, b = (np.array([x[i], y[j]]) for i, j in nodes)
        first, gaps = rate(*a) > 0, []
        for _ in range(HALVINGS):
            middle = (a + b) / 2
            value = rate(*middle)
            a, b = np.where((value > 0) == first, [middle, b], [a, middle])
            gaps.append(abs(value))
        yield Change(a.T, line, gaps[-1] <= POLE * np.median(gaps[:EARLY], axis=0))
