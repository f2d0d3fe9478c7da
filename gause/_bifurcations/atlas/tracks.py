"""From a seed to its curves, with the points that lie on them."""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from copy import copy
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from gause._analysis.equilibria import isolated_equilibria
from gause._analysis.section import Section
from gause._bifurcations.atlas.rules import Local
from gause._bifurcations.atlas.trace import Rule, Seed, follow
from gause._errors import UndecidedError
from gause._model.family import Array
from gause._model.system import System

BORN = {"bogdanov-takens": "homoclinic", "bautin": "fold of cycles"}
_BESIDE, _REACH = 1e-3, 0.1  # a point is added this part of a step from a cut, within this in z


class Mark(NamedTuple):
    kind: str
    z: Array
    present: tuple[bool, bool]


class Track(NamedTuple):
    """A curve in z, one point to a row."""

    rule: Rule
    path: Array
    ends: tuple[str, str]


def traced(seed: Seed) -> tuple[list[Track], list[Mark]]:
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
        for _, z, kind in found:
            centre = kind == "bautin" and _is_centre(rule.plane.at(z), math.exp(z[0]))
            marks.append(Mark("centre" if centre else kind, z, rule.present))
        marks += [
            Mark(e, z, rule.present) for e, z in zip(ends, path[[0, -1]], strict=True) if e in BORN
        ]
        rows = [*enumerate(path), *((t, z) for t, z, _ in found)]
        tracks[i] = Track(rule, np.array([z for _, z in sorted(rows, key=lambda r: r[0])]), ends)
    return tracks, marks


def _is_centre(system: System, x: float) -> bool:
    """Even a large orbit closes, so more than ρ vanishes, and no fold of cycles need be born."""
    points = isolated_equilibria(system)
    centre = min((e for e in points if e.positive), key=lambda e: abs(e.x - x))
    section = Section.rightwards(system, centre, points)
    with suppress(UndecidedError):
        turns = (section.turn(section.unit / 2**k) for k in range(4))
        return next((section.neutral(turn) for turn in turns if turn.image > 0), False)
    return False


def _hopf_parts(rule: Local, track: Track) -> Iterator[Track]:
    """Cut a curve of zero trace at its Bogdanov-Takens points, and drop the neutral saddles."""
    kind, (_, path, (start, stop)) = "bogdanov-takens", track
    cuts = [(0.0, path[0], start), *((t, z, kind) for t, z in rule.zeros(kind, path))]
    for (s, a, first), (t, b, last) in pairwise([*cuts, (len(path) - 1.0, path[-1], stop)]):
        rows = [a, *path[math.floor(s) + 1 : math.ceil(t)], b]
        # ρ is infinite at the cut, so a Bautin point beside it needs a neighbour between them.
        for i, j, end in ((0, 1, first), (-1, -2, last)):
            chord = rows[j] - rows[i]
            z = rule.correct(rows[i] + _BESIDE * chord, chord, _REACH) if end == kind else None
            if z is not None:
                rows.insert(i or 1, z)
        if rule.test(kind, rows[len(rows) // 2]) > 0:
            yield Track(rule, np.array(rows), (first, last))
