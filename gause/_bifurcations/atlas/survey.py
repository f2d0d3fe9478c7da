"""Which lines to cut, which seeds to follow, and how the curves join up.

The lines are the four edges, a coarse grid, and then one between each two levels at which a curve
ends or turns back, until no new curve appears. Only a closed curve, or one that joins two others,
can lie between them all.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import numpy as np

from gause._analysis.equilibria import isolated_equilibria
from gause._bifurcations.atlas.lines import Line, crossed
from gause._bifurcations.atlas.rules import Counted, CycleFold, Local, Loop
from gause._bifurcations.atlas.trace import EDGE, LOST, Plane, Rule, Seed, touches
from gause._bifurcations.atlas.tracks import BORN, Mark, Track, traced
from gause._bifurcations.result import GLOBAL
from gause._model.family import Array

_QUARTERS = np.array([[3, 2, 1], [1, 2, 3]]) / 4
_ROUNDS, _NEARER = 7, 5  # of new lines; each lies this much nearer to a barren point than the last
_NARROW, _MIDDLE = 1e-3, 0.1  # a band between two levels needs a line this far inside, if wider
_LEVEL = 1e-9  # in w: a curve that rises by less is level, and does not turn
_SAME = 1e-6  # in z: two points that were solved for to 1e-8 are one
# In z, how near a curve can be followed to what ends it: a point, a curve, or its own twin.
_TO_A_POINT, _TO_A_CURVE, _TO_A_TWIN = 0.01, 3e-4, 3e-3
# The curves that stop each kind, though they concern an equilibrium that it does not follow.
_STOPS = {
    "fold of cycles": ("homoclinic", "heteroclinic"),
    "heteroclinic": ("transcritical", "fold"),
}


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
        for cut in self.map(crossed, [(self.plane, line, cycles) for line in lines]):
            seeds += cut.seeds
            self.strays += cut.strays
            self.doubts += cut.doubts
        seeds.sort(key=lambda seed: self.plane.room(seed[1]))
        while seeds := [seed for seed in seeds if not self.has(*seed)]:
            # Seeds with one label may be on one curve, so they take turns; the innermost first.
            first = [seed for seed in seeds if not isinstance(seed[0], Counted)] or seeds
            batch = list({(rule.kind, rule.label): (rule, z) for rule, z in first}.values())
            seeds = [seed for seed in seeds if all(seed[1] is not z for _, z in batch)]
            for tracks, marks in self.map(traced, batch):
                self.tracks += tracks
                for mark in marks:
                    if not any(_same(mark, other) for other in self.marks):
                        self.marks.append(mark)
        self.tracks = [self.joined(track) for track in self.tracks]

    def has(self, rule: Rule, z: Array) -> bool:
        if isinstance(rule, Counted):  # it may be a smooth curve on which Newton's method failed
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
        for attempt in range(_ROUNDS):
            cuts = [math.asinh(value / plane.unit[1]) for i, value in (*done, *lines) if i]
            for a, b in pairwise(np.unique(np.clip([low, high, *self.levels()], low, high))):
                inside = (a + _MIDDLE * (b - a) < w < b - _MIDDLE * (b - a) for w in cuts)
                if b - a > _NARROW * min(1, high - low) and not any(inside):
                    lines.append((1, plane.unit[1] * math.sinh((a + b) / 2)))
            for mark in self.barren() if cycles and attempt > 1 else ():
                for i in (0, 1):
                    near = plane.values(mark.z)[i] * (1 + np.array([-1, 1]) / _NEARER**attempt)
                    lines += [(i, value) for value in np.clip(near, *plane.bounds[i]).tolist()]
            self.cut(sorted(set(lines) - done), cycles)
            done, lines = done | set(lines), []

    def levels(self) -> Iterator[float]:
        yield from (mark.z[3] for mark in self.marks)
        for rule, path, ends in self.tracks:
            if rule.kind != "transcritical":
                rise = np.diff(path[:, 3])
                turns = (rise[1:] * rise[:-1] < 0) & (abs(rise[1:]) > _LEVEL)
                yield from path[np.r_[ends[0] != EDGE, turns, ends[1] != EDGE][: len(path)], 3]

    def barren(self) -> list[Mark]:
        """The points that lack the global curve which theory says is born there."""
        reached = [
            z[2:] for t in self.tracks if t.rule.kind in BORN.values() for z in t.path[[0, -1]]
        ]
        marks = (m for m in self.marks if m.kind in BORN and self.plane.room(m.z) > 0)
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
        gaps = [(gap, m) for gap, m in gaps if BORN.get(m.kind) == rule.kind and gap < _TO_A_POINT]
        if gaps:
            mark = min(gaps, key=lambda pair: pair[0])[1]
            return mark.kind, [np.r_[z[: part.start], mark.z[part]]]
        for other in self.tracks:
            stops = other.rule.kind in _STOPS.get(rule.kind, ())
            if stops and touches(other.path[:, 2:], z[2:], _TO_A_CURVE):
                return other.rule.kind, []
            twin = isinstance(rule, CycleFold) and other.rule.kind == rule.kind
            twin = twin and other.rule.label != rule.label
            if twin and abs(other.path[[0, -1]] - z).max(axis=1).min() < _TO_A_TWIN:
                return "cusp of cycles", []
        if not isinstance(rule, Loop):
            return LOST, []
        near = [
            e
            for e in isolated_equilibria(self.plane.at(z))
            if abs(e.x / math.exp(z[0]) - 1) < _TO_A_TWIN
        ]
        if len(near) < 2:
            return LOST, []
        return "fold" if len({e.positive for e in near}) == 1 else "transcritical", []

    def loose_ends(self, cycles: bool) -> Iterator[str]:
        for rule, path, ends in self.tracks:
            for z, end in zip(path[[0, -1]], ends, strict=True):
                if end == LOST:
                    yield f"The {rule.kind} curve could not be followed past {self.plane.where(z)}."
        for kind, z in self.strays:
            kinds = GLOBAL if kind == "fold of cycles" else (kind,)
            if not self.passes(z, *kinds):
                yield f"No curve could be followed from the {kind} at {self.plane.where(z)}."
        for kind, z, _ in self.barren() if cycles else ():
            yield f"No {BORN[kind]} curve was found at the {kind} point {self.plane.where(z)}."


def _same(a: Mark, b: Mark) -> bool:
    return a.kind == b.kind and bool(abs(a.z - b.z).max() < _SAME)
