"""The search for an atlas: cut the rectangle along lines, and follow every curve that they cross.

The lines are the four edges, a coarse grid, and then one between each two levels at which a curve
ends or turns back, until no new curve appears. Only a closed curve, or one that joins two others,
can lie between them all.
"""

import math
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Executor
from copy import copy
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from gause._analysis.equilibria import equilibria
from gause._bifurcations.atlas.result import Atlas, Curve, Point
from gause._bifurcations.atlas.rules import Abrupt, CycleFold, Local, Loop, rules
from gause._bifurcations.atlas.trace import AXES, EDGE, LOST, Plane, Rule, follow, touches
from gause._bifurcations.cycle_folds import Cycles
from gause._bifurcations.local import local_bifurcations
from gause._bifurcations.result import Path, checked_range, spread
from gause._bifurcations.search import search
from gause._display import Results
from gause._errors import UndecidedError
from gause._model.family import Array
from gause._model.model import Model

_KINDS = ("transcritical", "fold", "hopf", "homoclinic", "heteroclinic", "fold of cycles")
_QUARTERS = np.array([[3, 2, 1], [1, 2, 3]]) / 4
_BORN = {"bogdanov-takens": "homoclinic", "bautin": "fold of cycles"}

Line = tuple[int, float]  # which parameter is held, and at what value
Seed = tuple[Rule, Array]


class Cut(NamedTuple):
    """What a line crosses. `strays` are bifurcations that obey no rule, each with its kind."""

    seeds: list[Seed]
    strays: list[tuple[str, Array]]
    doubts: list[str]


class Mark(NamedTuple):
    kind: str
    z: Array
    present: tuple[bool, bool]


class Track(NamedTuple):
    """A curve in z, one point to a row."""

    rule: Rule
    path: Array
    ends: tuple[str, str]


def atlas(
    model: Model,
    bounds: Mapping[str, tuple[float, float]],
    executor: Executor | None = None,
    *,
    cycles: bool = True,
) -> Atlas:
    """The curves and points of bifurcation over a rectangle, such as {"m": (0, 1), "K": (2, 9)}.

    An `executor` shares out the work, and does not change the result. With `cycles=False` it
    leaves out loops and folds of cycles. What it cannot settle is in `undecided`, with a warning.
    """
    ranges = _checked(model, bounds)
    if not (executor is None or isinstance(executor, Executor)):
        raise ValueError("executor must be a concurrent.futures.Executor; from Dask, take "
                         "client.get_executor().")  # fmt: skip
    box = np.array(list(ranges.values()))
    size = abs(box).max(axis=1)
    plane = Plane(model, tuple(ranges), _off_zero(box, 1e-8 * size), 1e-4 * size)
    survey = Survey(plane, executor.map if executor else map)
    grid = [
        (i, value) for i, (a, b) in enumerate(plane.bounds.tolist()) for value in spread(a, b, 7)
    ]
    survey.cut(grid, cycles=False)
    if cycles:
        # Zero is often singular, and orbits need more room from it than equilibria do.
        for mark in survey.marks:
            size = np.minimum(size, 10 * abs(plane.values(mark.z)) + 1e-4 * size)
        survey.plane = replace(plane, bounds=_off_zero(box, 1e-4 * size))
    survey.complete(cycles)
    doubts = tuple(dict.fromkeys(survey.doubts + list(survey.loose_ends(cycles))))
    if doubts:
        text = f"The atlas is incomplete; see its `undecided`. {doubts[0]}"
        warnings.warn(text, RuntimeWarning, stacklevel=2)
    curves = [_curve(track, box) for track in survey.tracks]
    curves.sort(key=lambda c: (_KINDS.index(c.kind), c.size or "", c.ends))
    points = [_point(mark, plane) for mark in survey.marks]
    points.sort(key=lambda p: (p.kind, *p.params.values()))
    return Atlas(model, ranges, Results(curves), Results(points), doubts)


def _checked(model: Model, bounds: object) -> dict[str, tuple[float, float]]:
    if not isinstance(model, Model):
        raise ValueError(f"The model is a {type(model).__name__}; give a gause.Model.")
    pairs = bounds.items() if isinstance(bounds, Mapping) else ()
    ranges = {model._name(name): checked_range(model._name(name), ends) for name, ends in pairs}
    if len(ranges) != 2:
        raise ValueError("Give two parameters with their ranges, as in {'m': (0, 1), 'K': (2, 9)}.")
    return ranges


def _off_zero(box: Array, margins: Array) -> Array:
    return np.where(box == 0, margins[:, None] * (1, -1), box)


def _curve(track: Track, box: Array) -> Curve:
    plane, size = track.rule.plane, track.rule.label[0]
    values = np.clip(plane.values(track.path.T), box[:, :1], box[:, 1:])
    way = 1 if (track.ends[0], values[0, 0]) <= (track.ends[1], values[0, -1]) else -1
    params, (start, stop) = dict(zip(plane.names, values[:, ::way], strict=True)), track.ends[::way]
    return Curve(track.rule.kind, params, (start, stop), str(size) if size else None)


def _point(mark: Mark, plane: Plane) -> Point:
    x, y = (np.exp(mark.z[:2]) * mark.present).tolist()
    return Point(mark.kind, {name: float(v) for name, v in plane.params(mark.z).items()}, x, y)


@dataclass
class Survey:
    """What has been found so far. All the work goes through `map`."""

    plane: Plane
    map: Callable[..., Iterable[Any]]
    tracks: list[Track] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    strays: list[tuple[str, Array]] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)

    def cut(self, lines: list[Line], cycles: bool) -> None:
        seeds: list[Seed] = []
        for cut in self.map(_cut, [(self.plane, line, cycles) for line in lines]):
            seeds += cut.seeds
            self.strays += cut.strays
            self.doubts += cut.doubts
        seeds.sort(key=lambda seed: self.plane.room(seed[1]))
        while seeds := [seed for seed in seeds if not self.has(*seed)]:
            # Seeds with one label may be on one curve, so they take turns; the innermost first.
            first = [seed for seed in seeds if not isinstance(seed[0], Abrupt)] or seeds
            batch = list({(rule.kind, rule.label): (rule, z) for rule, z in first}.values())
            seeds = [seed for seed in seeds if all(seed[1] is not z for _, z in batch)]
            for tracks, marks in self.map(_trace, batch):
                self.tracks += tracks
                for mark in marks:
                    if not any(_same(mark, other) for other in self.marks):
                        self.marks.append(mark)
        self.tracks = [self.joined(track) for track in self.tracks]

    def has(self, rule: Rule, z: Array) -> bool:
        if isinstance(rule, Abrupt):  # it may be a smooth curve on which Newton's method failed
            return self.passes(z, rule.kind)
        alike = (t for t in self.tracks if (t.rule.kind, t.rule.label) == (rule.kind, rule.label))
        return any(touches(t.path, z) for t in alike)

    def passes(self, z: Array, *kinds: str) -> bool:
        """A curve of one of these kinds runs through the parameters of z."""
        return any(touches(t.path[:, 2:], z[2:]) for t in self.tracks if t.rule.kind in kinds)

    def complete(self, cycles: bool) -> None:
        """Cut between the levels at which the picture changes, and close to any barren point."""
        plane, done = self.plane, set[Line]()
        low, high = plane.w(plane.bounds)[1]
        lines = [(i, value) for i in (0, 1) for value in plane.bounds[i].tolist()]
        lines += [(1, value) for value in (plane.bounds[1] @ _QUARTERS).tolist()]
        for attempt in range(7):
            cuts = [math.asinh(value / plane.unit[1]) for i, value in (*done, *lines) if i]
            for a, b in pairwise(np.unique(np.clip([low, high, *self.levels()], low, high))):
                inside = (a + 0.1 * (b - a) < w < b - 0.1 * (b - a) for w in cuts)
                if b - a > 1e-3 * min(1, high - low) and not any(inside):
                    lines.append((1, plane.unit[1] * math.sinh((a + b) / 2)))
            for mark in self.barren() if cycles and attempt > 1 else ():
                for i in (0, 1):
                    near = plane.values(mark.z)[i] * (1 + np.array([-1, 1]) / 5**attempt)
                    lines += [(i, value) for value in np.clip(near, *plane.bounds[i]).tolist()]
            self.cut(sorted(set(lines) - done), cycles)
            done, lines = done | set(lines), []

    def levels(self) -> Iterator[float]:
        yield from (mark.z[3] for mark in self.marks)
        for rule, path, ends in self.tracks:
            if rule.kind != "transcritical":
                rise = np.diff(path[:, 3])
                turns = (rise[1:] * rise[:-1] < 0) & (abs(rise[1:]) > 1e-9)
                yield from path[np.r_[ends[0] != EDGE, turns, ends[1] != EDGE][: len(path)], 3]

    def barren(self) -> list[Mark]:
        """The points that lack the global curve which theory says is born there."""
        reached = [
            z[2:] for t in self.tracks if t.rule.kind in _BORN.values() for z in t.path[[0, -1]]
        ]
        marks = (m for m in self.marks if m.kind in _BORN and self.plane.room(m.z) > 0)
        return [m for m in marks if not any((z == m.z[2:]).all() for z in reached)]

    def joined(self, track: Track) -> Track:
        """The same track, with each lost end tied to what stopped it."""
        for _ in range(2):
            rule, path, (start, stop) = track
            if stop == LOST and not isinstance(rule, Local):
                stop, extra = self.obstacle(track)
                path = np.vstack([path, *extra])
            track = Track(rule, path[::-1], (stop, start))
        return track

    def obstacle(self, track: Track) -> tuple[str, list[Array]]:
        rule, z = track.rule, track.path[-1]
        part = slice(2 * isinstance(rule, CycleFold), 4)
        gaps = [(np.linalg.norm((m.z - z)[part]), m) for m in self.marks]
        gaps = [(gap, m) for gap, m in gaps if _BORN.get(m.kind) == rule.kind and gap < 0.01]
        if gaps:
            mark = min(gaps, key=lambda pair: pair[0])[1]
            return mark.kind, [np.r_[z[: part.start], mark.z[part]]]
        if isinstance(rule, CycleFold):
            for other in self.tracks:
                if other.rule.kind.endswith("clinic") and touches(other.path[:, 2:], z[2:], 3e-4):
                    return other.rule.kind, []
                twin = other.rule.kind == rule.kind and other.rule.label != rule.label
                if twin and abs(other.path[[0, -1]] - z).max(axis=1).min() < 3e-3:
                    return "cusp of cycles", []
        if not isinstance(rule, Loop):
            return LOST, []
        near = [e for e in equilibria(self.plane.at(z)) if abs(e.x / math.exp(z[0]) - 1) < 3e-3]
        if len(near) < 2:
            return LOST, []
        return "fold" if len({e.positive for e in near}) == 1 else "transcritical", []

    def loose_ends(self, cycles: bool) -> Iterator[str]:
        for rule, path, ends in self.tracks:
            for z, end in zip(path[[0, -1]], ends, strict=True):
                if end == LOST:
                    yield f"The {rule.kind} curve could not be followed past {self.plane.where(z)}."
        for kind, z in self.strays:
            kinds = _KINDS[3:] if kind == "fold of cycles" else (kind,)
            if not self.passes(z, *kinds):
                yield f"No curve could be followed from the {kind} at {self.plane.where(z)}."
        for kind, z, _ in self.barren() if cycles else ():
            yield f"No {_BORN[kind]} curve was found at the {kind} point {self.plane.where(z)}."


def _same(a: Mark, b: Mark) -> bool:
    return a.kind == b.kind and bool(abs(a.z - b.z).max() < 1e-6)


def _cut(task: tuple[Plane, Line, bool]) -> Cut:
    """The bifurcations on a line. It may meet a degenerate point, so it gets two tries."""
    plane, (held, level), cycles = task
    shift = 1.3e-3 * min(abs(level), np.ptp(plane.bounds[held]))
    for value in (level, level + math.copysign(shift, plane.bounds[held].mean() - level)):
        model = plane.model._with({plane.names[held]: value})
        along = Cycles(Path(model, plane.names[1 - held], tuple(plane.bounds[1 - held].tolist())))
        cut = Cut([], [], [])
        try:
            for b in search(along) if cycles else local_bifurcations(along.path):
                z = np.r_[np.log([b.x or 1, b.y or 1]), plane.w(np.roll([value, b.value], held))]
                tried = [(r, r.correct(z, AXES[2 + held], 1e-5)) for r in rules(plane, b, along)]
                cut.seeds.extend((rule, point) for rule, point in tried if point is not None)
                if b.kind in _KINDS and all(point is None for _, point in tried):
                    cut.strays.append((b.kind, z))
        except UndecidedError as error:
            doubt = f"The line {plane.names[held]} = {value:.6g} could not be searched. {error}"
        else:
            return cut
    return Cut([], [], [doubt])


def _trace(seed: Seed) -> tuple[list[Track], list[Mark]]:
    rule, z = seed
    with np.errstate(all="ignore"):
        ahead, stop = follow(copy(rule), z, 1)
        behind, start = ([z], stop) if stop == "closed" else follow(copy(rule), z, -1)
        track = Track(rule, np.array(behind[:0:-1] + ahead), (start, stop))
        if not isinstance(rule, Local) or rule.kind == "transcritical":
            return [track], []
        if rule.kind == "fold":
            kinds = ("cusp", "bogdanov-takens")[: sum(rule.present)]
            return _marked(rule, [track], kinds)
        return _marked(rule, list(_hopf_parts(rule, track)), ("bautin",))


def _marked(
    rule: Local, tracks: list[Track], kinds: Iterable[str]
) -> tuple[list[Track], list[Mark]]:
    """Find the points of these kinds, and make each a point of its curve."""
    marks = []
    for i, (_, path, ends) in enumerate(tracks):
        found = [(t, z, kind) for kind in kinds for t, z in rule.zeros(kind, path)]
        marks += [Mark(kind, z, rule.present) for _, z, kind in found]
        marks += [
            Mark(e, z, rule.present) for e, z in zip(ends, path[[0, -1]], strict=True) if e in _BORN
        ]
        rows = [*enumerate(path), *((t, z) for t, z, _ in found)]
        tracks[i] = Track(rule, np.array([z for _, z in sorted(rows, key=lambda r: r[0])]), ends)
    return tracks, marks


def _hopf_parts(rule: Local, track: Track) -> Iterator[Track]:
    """Cut a curve of zero trace at its Bogdanov-Takens points, and drop the neutral saddles."""
    kind, (_, path, (start, stop)) = "bogdanov-takens", track
    cuts = [(0.0, path[0], start), *((t, z, kind) for t, z in rule.zeros(kind, path))]
    for (s, a, first), (t, b, last) in pairwise([*cuts, (len(path) - 1.0, path[-1], stop)]):
        rows = [a, *path[math.floor(s) + 1 : math.ceil(t)], b]
        # ρ is infinite at the cut, so a Bautin point beside it needs a neighbour between them.
        for i, j, end in ((0, 1, first), (-1, -2, last)):
            chord = rows[j] - rows[i]
            z = rule.correct(rows[i] + 1e-3 * chord, chord, 0.1) if end == kind else None
            if z is not None:
                rows.insert(i or 1, z)
        if rule.test(kind, rows[len(rows) // 2]) > 0:
            yield Track(rule, np.array(rows), (first, last))
