"""The faces into which curves cut the unit square, however thin they are.

A line sweeps across the square. Between two levels at which a curve ends, turns or crosses another,
it meets the curves in one order, so each gap between neighbours is a cell. Cells that touch across
a level make a face. The line is slanted, since many curves run exactly along a side.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import make_interp_spline
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from gause._model.algebra import SMALLEST
from gause._model.family import Array

EDGE = "edge"

_SLANT = 0.2137  # radians; no curve has a reason to keep this direction
_TURN = np.array([[np.cos(_SLANT), np.sin(_SLANT)], [-np.sin(_SLANT), np.cos(_SLANT)]])
_PARTS = 256  # chords to a step along a curve, which then stray by 1e-9 or so
_EVERY = 32  # of their ends gives a level; and each one, within a step of a turn
_LEVELS = 200  # more, evenly spaced, for a square with few curves
_PLACED = 1e-9  # the error of a point that was solved for
_APART = 1e-7  # along a curve: nearer points differ by their errors, which would bend a spline
_TOUCH = 1e-12  # cells that share less than this meet only at a crossing
_REACH = 0.02  # the furthest that an end is tied to what stopped it
_BEYOND = 1e-8  # a tie runs on by this much, so as to cross for sure
_ENDS_ON = {"bogdanov-takens": "fold", "bautin": "hopf", "cusp of cycles": "fold of cycles"}

Whole = NDArray[np.intp]


class Wall(NamedTuple):
    """A curve by its `points`, one to a row. It is a smooth function of the rising `along`."""

    kind: str
    ends: tuple[str, str]
    along: Array
    points: Array


class Spans(NamedTuple):
    """Stretches of the sweeping line across one face. `error` is that of their length."""

    left: Array
    right: Array
    error: Array

    def spread(self, chosen: NDArray[np.bool_], shares: Array) -> "Spans":
        """Of the chosen ones, those at these shares of the way from the first to the last."""
        rows, levels = np.flatnonzero(chosen), self.left[chosen] @ _TURN[:, 1]
        wanted = levels.min() + shares * np.ptp(levels)
        rows = rows[np.unique(abs(levels - wanted[:, None]).argmin(axis=1))]
        return Spans(*(part[rows] for part in self))


class Faces:
    """The faces, by number. `spans` has those within the square."""

    def __init__(self, walls: Sequence[Wall]) -> None:
        corners = np.array([(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)], float)
        rim = [_straight(a - _REACH * (b - a), b + _REACH * (b - a)) for a, b in pairwise(corners)]
        curves = [(wall, _smooth(wall)) for wall in walls if (np.diff(wall.along) > _APART).any()]
        kinds = [EDGE] * len(rim) + [wall.kind for wall, _ in curves]
        lines = rim + [line for _, line in curves]
        sides = (np.linspace(a, b, _PARTS) for a, b in pairwise(corners))
        self.outline = np.vstack([*sides, *(line[:, :2] for _, line in curves)])
        named = list(zip(kinds, lines, strict=True))
        ties = [
            _tie(line[i, :2], end, [each for each in named if each[1] is not line])
            for wall, line in curves
            for i, end in zip((0, -1), wall.ends, strict=True)
            if end != "closed"
        ]
        self._pieces = [p for line in lines + ties if len(line) for p in _rising(line)]
        self._sweep()

    def _sweep(self) -> None:
        marked = [np.r_[p[::_EVERY, 1], p[:_PARTS, 1], p[-_PARTS:, 1]] for p in self._pieces]
        levels = np.unique(np.concatenate(marked))
        levels = np.union1d(levels, np.linspace(levels[0], levels[-1], _LEVELS))
        places = np.array([_at(levels, piece[:, 1], piece[:, 0]) for piece in self._pieces])
        self._levels = np.union1d(levels, np.concatenate(list(_crossings(levels, places))))
        known = zip(places, np.isfinite(places), strict=True)
        self._places = np.array([_at(self._levels, levels[on], row[on]) for row, on in known])
        middles = (self._places[:, 1:] + self._places[:, :-1]) / 2
        order, counts = np.argsort(middles, axis=0), np.isfinite(middles).sum(axis=0)
        changes = np.diff(order, axis=1).any(axis=0) | (np.diff(counts) != 0)
        self._cuts = np.r_[0, np.flatnonzero(changes) + 1, len(counts)]
        self._orders = [order[: counts[k], k] for k in self._cuts[:-1]]
        self._faces = self._joined()
        self.spans = self._spans(middles)

    def _joined(self) -> list[Whole]:
        """For each band between two cuts, the face of each of its cells from left to right."""
        firsts = np.cumsum([0, *(len(order) + 1 for order in self._orders)])
        links = []
        for band, k in enumerate(self._cuts[1:-1]):
            below, above = (
                np.r_[-np.inf, self._places[order, k], np.inf]
                for order in self._orders[band : band + 2]
            )
            shared = np.minimum.outer(below[1:], above[1:])
            shared -= np.maximum.outer(below[:-1], above[:-1])
            links.append(np.argwhere(shared > _TOUCH) + firsts[band : band + 2])
        pairs = np.vstack(links).T
        graph = coo_array((np.ones(pairs.shape[1]), tuple(pairs)), shape=(firsts[-1],) * 2)
        return np.split(connected_components(graph, directed=False)[1], firsts[1:-1])

    def _spans(self, middles: Array) -> dict[int, Spans]:
        levels = (self._levels[1:] + self._levels[:-1]) / 2
        errors = np.array([np.interp(levels, piece[:, 1], piece[:, 2]) for piece in self._pieces])
        rows: dict[int, list[Array]] = {}
        for (a, b), order, faces in zip(
            pairwise(self._cuts), self._orders, self._faces, strict=True
        ):
            for (i, j), face in zip(pairwise(order), faces[1:-1].tolist(), strict=True):
                ends = [np.column_stack([middles[k, a:b], levels[a:b]]) @ _TURN.T for k in (i, j)]
                inside = (abs(ends[0] + ends[1] - 1) < 1).all(axis=1)
                if inside.any():
                    row = np.column_stack([*ends, errors[i, a:b] + errors[j, a:b]])
                    rows.setdefault(face, []).append(row[inside])
        stacks = {face: np.vstack(parts) for face, parts in rows.items()}
        return {face: Spans(s[:, :2], s[:, 2:4], s[:, 4]) for face, s in stacks.items()}

    def at(self, points: Array) -> Whole:
        """The face of each point of the square."""
        across, level = (points @ _TURN).T
        bands = np.searchsorted(self._levels[self._cuts[1:-1]], level)
        found = np.empty(len(points), np.intp)
        for band in np.unique(bands):
            here, (a, b) = np.flatnonzero(bands == band), self._cuts[band : band + 2]
            passed = np.zeros(len(here), np.intp)
            for row in self._places[self._orders[band], a : b + 1]:
                passed += np.interp(level[here], self._levels[a : b + 1], row) < across[here]
            found[here] = self._faces[band][passed]
        return found


# A line has a row for each point: its two coordinates, and the error of its place.


def _straight(a: Array, b: Array, error: float = _PLACED) -> Array:
    return np.array([[*a, error], [*b, error]])


def _smooth(wall: Wall) -> Array:
    """A cubic spline. Its error is its greatest distance, in each step, from a quintic one."""
    kept = np.r_[True, np.diff(wall.along) > _APART]
    along, points = wall.along[kept], wall.points[kept]
    steps = np.linspace(along[:-1], along[1:], _PARTS, endpoint=False).T
    degree = min(3, len(along) - 1)
    spline = make_interp_spline(along, points, degree)
    other = make_interp_spline(along, points, 5 if len(along) > 5 else max(degree - 1, 1))
    gap, way = other(steps) - spline(steps), spline(steps, 1)
    aside = abs(gap[..., 0] * way[..., 1] - gap[..., 1] * way[..., 0])
    errors = (aside / (np.linalg.norm(way, axis=-1) + SMALLEST)).max(axis=1) + _PLACED
    dense = np.vstack([spline(steps.ravel()), points[-1]])
    return np.column_stack([dense, np.r_[np.repeat(errors, _PARTS), errors[-1]]])


def _tie(point: Array, end: str, others: list[tuple[str, Array]]) -> Array:
    """A curve stops a little short of what ends it, and two faces would join through the gap."""
    named = [line for kind, line in others if kind == _ENDS_ON.get(end, end)]
    moves = [_towards(line[:, :2] - point) for line in named or [line for _, line in others]]
    move = min(moves, key=np.linalg.norm)
    gap = float(np.linalg.norm(move))
    if not 0 < gap < _REACH:
        return np.empty((0, 3))
    return _straight(
        point - _BEYOND * move / gap, point + move * (1 + _BEYOND / gap), gap + _PLACED
    )


def _towards(points: Array) -> Array:
    """The point of their chords that is nearest to the origin."""
    chords = np.diff(points, axis=0)
    shares = -(points[:-1] * chords).sum(axis=1) / ((chords**2).sum(axis=1) + SMALLEST)
    feet = points[:-1] + shares.clip(0, 1)[:, None] * chords
    return np.asarray(feet[np.linalg.norm(feet, axis=1).argmin()])


def _rising(line: Array) -> Iterator[Array]:
    """Its pieces between turns, as place, level, and error along the sweeping line."""
    turned = line[:, :2] @ _TURN
    chords = np.diff(turned, axis=0)
    stretch = np.linalg.norm(chords, axis=1) / (abs(chords[:, 1]) + SMALLEST)
    rows = np.column_stack([turned, line[:, 2] * np.r_[stretch, stretch[-1]]])
    turns = np.flatnonzero(np.diff(chords[:, 1] > 0)) + 1
    for a, b in pairwise([0, *turns, len(chords)]):
        yield rows[a : b + 1][:: 1 if chords[a, 1] > 0 else -1]


def _at(levels: Array, known: Array, values: Array) -> Array:
    return np.asarray(np.interp(levels, known, values, left=np.nan, right=np.nan))


def _crossings(levels: Array, places: Array) -> Iterator[Array]:
    for one, other in combinations(places, 2):
        gap = one - other
        k = np.flatnonzero(gap[:-1] * gap[1:] < 0)
        yield levels[k] + (levels[k + 1] - levels[k]) * gap[k] / (gap[k] - gap[k + 1])
