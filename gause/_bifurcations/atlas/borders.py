"""Borders between regions that are no bifurcation, as where an equilibrium leaves for infinity.

An atlas has no curve for them. They show as a face whose equilibria are not the same all over.
"""

from contextlib import suppress
from dataclasses import dataclass
from itertools import combinations, product

import numpy as np

from gause._analysis.equilibria import isolated_equilibria
from gause._analysis.kinds import Signature, signature
from gause._bifurcations.atlas.faces import Faces, Wall
from gause._bifurcations.atlas.rules import Bracketed, Look
from gause._bifurcations.atlas.trace import Plane
from gause._bifurcations.atlas.tracks import Track, traced
from gause._errors import UndecidedError
from gause._model.family import Array

_SPANS = np.array([0.001, 0.25, 0.5, 0.75, 0.999])  # of a face's height: where it is sampled
_SHARES = (0.01, 0.5, 0.99)  # of each of those spans
_WIDE = 1000  # times its error: all the samples of such a span are well within its face
_INSET = 1e-3  # a corner of the square is sampled so far in, unless a curve is as near
_CHECKS = 50  # points at which a straight way between two samples must lie in their face

Samples = list[tuple[Array, Signature]]


@dataclass(eq=False)
class Border(Bracketed[None]):
    """The equilibria are as in `sides[0]` on one side, and as in `sides[1]` on the other."""

    sides: tuple[Signature, Signature]

    def look(self, z: Array) -> Look[None]:
        found = signature(isolated_equilibria(self.plane.at(z)))
        here, first, second = ([each[:2] for each in s] for s in (found, *self.sides))
        if here not in (first, second):
            return Look(z, np.nan, None)
        # Who is present decides if it can: right at a border, a stability is lost in rounding.
        same = found == self.sides[0] if first == second else here == first
        return Look(z, 1 if same else -1, None)

    def accept(self, below: Look[None], above: Look[None]) -> Array | None:
        return below.z


def as_wall(plane: Plane, track: Track) -> Wall:
    along = np.cumsum([0, *np.linalg.norm(np.diff(track.path, axis=0), axis=1)])
    return Wall(track.rule.kind, track.ends, along, plane.shares(plane.values(track.path.T).T))


def uneven(plane: Plane, faces: Faces) -> dict[int, Samples]:
    """The faces whose samples differ."""
    points = [np.empty((0, 2))]
    for spans in faces.spans.values():
        if (wide := np.linalg.norm(spans.right - spans.left, axis=1) > _WIDE * spans.error).any():
            left, right, _ = spans.spread(wide, _SPANS)
            points += [left + share * (right - left) for share in _SHARES]
    square = np.array(list(product((-1, 1), repeat=2)))
    for corner in 0.5 + (0.5 - _INSET) * square:
        if np.ptp(faces.at(corner + _INSET / 2 * square)) == 0:
            points.append(corner[None])
    found: dict[int, Samples] = {}
    for point, face in zip(np.vstack(points), faces.at(np.vstack(points)).tolist(), strict=True):
        with suppress(UndecidedError):
            kind = signature(isolated_equilibria(plane.at(plane.z(point))))
            found.setdefault(face, []).append((point, kind))
    return {face: each for face, each in found.items() if len({kind for _, kind in each}) > 1}


def border(plane: Plane, faces: Faces, face: int, samples: Samples) -> Wall | None:
    """One that passes between the nearest two samples that differ."""
    pairs = [(a, b) for a, b in combinations(samples, 2) if a[1] != b[1]]
    pairs.sort(key=lambda pair: float(np.linalg.norm(pair[0][0] - pair[1][0])))
    for (a, before), (b, after) in pairs:
        if (faces.at(np.linspace(a, b, _CHECKS)) == face).all():
            rule, z = Border(plane, "border", (), (before, after)), plane.z(a)
            move = plane.z(b) - z
            seed = rule.correct(z, np.array([0, 0, -move[3], move[2]]), float(np.linalg.norm(move)))
            tracks = traced((rule, seed))[0] if seed is not None else []
            return next((as_wall(plane, track) for track in tracks if len(track.path) > 1), None)
    return None
