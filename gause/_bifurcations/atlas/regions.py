"""The regions of an atlas: a point in each face between its curves, and the regime there."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial import KDTree

from gause._analysis.attractors import surrounds
from gause._analysis.behaviour import Behaviour, behaviour
from gause._analysis.cycles import Cycle, CycleList
from gause._analysis.equilibria import isolated_equilibria
from gause._analysis.kinds import Equilibrium
from gause._bifurcations.atlas.borders import border, uneven
from gause._bifurcations.atlas.faces import Faces, Spans, Wall, Whole
from gause._bifurcations.atlas.trace import Plane
from gause._display import Result, Results, Rounded, Row
from gause._errors import UndecidedError
from gause._model.family import Array
from gause._model.model import Model, system_of
from gause._progress import progress

UNDECIDED = "undecided"

_SURE = 100  # times its error: a face that is somewhere so wide is no artefact of the splines
_THINNEST = 1e-8  # of the square: the accuracy of a curve's points
_SHARES = np.linspace(0.1, 0.9, 9)  # of a span, at which a region's point may lie
_TRIED = np.linspace(0, 1, 150)  # of the height of a face: the spans that are tried for that
_AS_GOOD = 0.95  # of the most room: of such points the middle one is taken, as along a strip
_MOST_BORDERS = 12  # that are added to the curves


@dataclass(frozen=True, eq=False)
class Region(Result):
    """A part of the rectangle that no curve crosses. `Atlas` describes the fields."""

    params: dict[str, float]
    description: str
    outcome: str = ""
    equilibria: Results[Equilibrium] | None = None
    cycles: Results[Cycle] | None = None
    undecided: str = ""

    def _row(self) -> Row:
        values = {name: Rounded("{:.9g}", value) for name, value in self.params.items()}
        return {**values, "behaviour": self.description, "why": self.undecided}


@dataclass(frozen=True, eq=False)
class Chart:
    """What the regions are found from, when they are first wanted."""

    model: Model
    plane: Plane
    walls: tuple[Wall, ...]
    cycles: bool

    @property
    def regions(self) -> Results[Region]:
        return Results(self._survey[1].values())

    def at(self, values: Array) -> Whole:
        """For each row of two values, the number of its region; or -1 in a face that is none."""
        faces, regions = self._survey
        found = faces.at(self.plane.shares(values).clip(_THINNEST, 1 - _THINNEST))
        numbers = np.full(max(found.max(initial=0), *regions) + 1, -1)
        numbers[list(regions)] = range(len(regions))
        return numbers[found]

    @cached_property
    def _survey(self) -> tuple[Faces, dict[int, Region]]:
        walls = list(self.walls)
        for attempt in range(_MOST_BORDERS + 1):
            faces = Faces(walls)
            mixed = uneven(self.plane, faces)
            found = (border(self.plane, faces, *each) for each in mixed.items())
            new = (w for w in found if w and w.along[-1] not in [old.along[-1] for old in walls])
            if attempt == _MOST_BORDERS or not (wall := next(new, None)):
                break
            walls.append(wall)
        outline = KDTree(self._linear(faces.outline))
        sure, slivers = {}, {}
        for face, spans in progress(list(faces.spans.items()), "Regions"):
            widths = np.linalg.norm(spans.right - spans.left, axis=1)
            if (wide := widths > _SURE * spans.error).any() and widths.max() > _THINNEST:
                point = self._roomiest(spans.spread(wide, _TRIED), outline)
                sure[face] = self._region(point, face in mixed)
            elif widths.max() > _THINNEST:
                best = np.argmax(widths / spans.error * (widths > _THINNEST))
                slivers[face] = (spans.left[best] + spans.right[best]) / 2
        # A sliver may be an artefact. It is none if it has a regime that is found nowhere else.
        for face, point in slivers.items():
            region = self._region(point, False)
            if not region.undecided and likeness(region) not in map(likeness, sure.values()):
                sure[face] = region
        order = sorted(sure, key=lambda face: tuple(sure[face].params.values()))
        return faces, {face: sure[face] for face in order}

    def _linear(self, shares: Array) -> Array:
        """As shares of the rectangle in the parameters' own scale."""
        low, high = self.plane.bounds.T
        return np.asarray((self.plane.values(self.plane.z(shares).T).T - low) / (high - low))

    def _roomiest(self, spans: Spans, outline: KDTree) -> Array:
        points = spans.left + _SHARES[:, None, None] * (spans.right - spans.left)
        linear = self._linear(points.reshape(-1, 2)).reshape(points.shape)
        # In a thin face the ends of a span are nearer than any point of the outline.
        ends = (np.linalg.norm(linear - self._linear(end), axis=-1) for end in spans[:2])
        room = np.minimum(outline.query(linear)[0], np.minimum(*ends))
        best = points[room >= _AS_GOOD * room.max()]
        return np.asarray(best[np.linalg.norm(best - best.mean(axis=0), axis=1).argmin()])

    def _region(self, point: Array, mixed: bool) -> Region:
        params = {name: float(v) for name, v in self.plane.params(self.plane.z(point)).items()}
        if mixed:
            why = "The equilibria change within it, on a curve that could not be followed."
            return Region(params, UNDECIDED, undecided=why)
        model = self.model.at(**params)
        try:
            if self.cycles:
                found = behaviour(model)
                return Region(
                    params, found.description, found.outcome, found.equilibria, found.cycles
                )
            points = Results(isolated_equilibria(system_of(model)))
        except UndecidedError as error:
            return Region(params, UNDECIDED, undecided=str(error))
        return Region(params, _without_cycles(points, model.variables), equilibria=points)


def _without_cycles(points: Results[Equilibrium], variables: tuple[str, str]) -> str:
    """The positive equilibria, and those on the axes that are stable."""
    inner = Behaviour(points, CycleList(), "").description.partition("; ")[0]
    outer = [
        f"{variables[not e.x]} alone" if e.x or e.y else "the origin"
        for e in points
        if e.stability == "stable" and not e.positive
    ]
    return inner + f"; stable on the axes: {', '.join(outer)}" * bool(outer)


def likeness(found: Region | Behaviour) -> str:
    """The description, and which equilibria each cycle goes round if there are several."""
    inner = [np.log([e.x, e.y]) for e in found.equilibria or () if e.positive]
    rings = []
    for cycle in found.cycles or () if len(inner) > 1 else ():
        held = [str(i) for i, place in enumerate(inner, 1) if surrounds(cycle, place)]
        rings.append("all" if len(held) == len(inner) else f"no. {', '.join(held)}")
    words = (
        f"; {'the cycles go' if rings[1:] else 'the cycle goes'} round {' and round '.join(rings)}"
    )
    return found.description + words * bool(rings)
