"""Follow orbits from one zone that no cycle meets to another, over such points only.

Call a point free if no cycle passes through it. Three things carry freedom on.

1. The whole orbit of a free point is free.
2. A fence: if an orbit crosses a segment twice, and the flow crosses all of it one way, the gap
   between the crossings is free. A cycle that came through it could never come back.
3. A band: if each point of such a segment returns elsewhere on it, then all are free.

Everything here is in logarithms.
"""

import math
from dataclasses import dataclass, field

from flint import arb, arb_poly

from gause._prover.balls import UNIT, Box, at, halves, sign, union
from gause._prover.cycles import Return
from gause._prover.exact import NotProved, System
from gause._prover.flow import Flow, Front
from gause._prover.zones import Ellipse, HalfPlane

Zone = Ellipse | HalfPlane

MAX_TURNS = 300  # fences and bands in one walk
HALVINGS = 30  # of a segment, to show that a sign holds on it
DEGREE = 8  # of a band
BAND_REMAINDER = 1e-13  # a band is one turn from exact starts, so it needs few digits
WIDEST_BAND = 0.1
WORTH = 4  # a band costs about as much as this many fences
_CLOSED = 1e-10  # of the distance from the focus: no band could show a drift so small


class Closing(NotProved):
    """There seems to be a cycle, so no other walk is worth trying."""


@dataclass(frozen=True, eq=False)
class Ray:
    """The half-line to the right of a focus, which the flow crosses upwards if `sense` is 1."""

    ellipse: Ellipse
    left: arb
    level: arb
    sense: int


@dataclass
class Walk:
    """What was done on the way, for a picture."""

    points: list[list[tuple[float, float]]] = field(default_factory=list)  # of each orbit followed
    gaps: list[tuple[float, float]] = field(
        default_factory=list
    )  # the two ends of each, on its ray
    bands: list[tuple[float, float]] = field(default_factory=list)


class Walker:
    def __init__(self, system: System, ellipses: list[Ellipse], done: Walk) -> None:
        self._flow, self._coarse, self.done = Flow(system), Flow(system, BAND_REMAINDER), done
        self._rays = []
        for ellipse in ellipses:
            if ellipse.point.kind.endswith("focus"):
                left, level = (z.log().mid() for z in ellipse.point.box)
                sense = sign(self._flow.field.slopes((left, level))[1, 0])
                self._rays.append(Ray(ellipse, left, level, sense))

    def walk(self, start: Box, goals: list[Zone]) -> Zone:
        """From a free point, to the goal that free points are shown to join it to."""
        front, width, earlier = Front.of(start), WIDEST_BAND / 4, math.inf
        crossed: dict[Ray, arb] = {}  # where the present orbit last met each ray
        for ray in self._rays:
            if (start[1] - ray.level).is_zero():
                crossed[ray] = start[0]
        for _ in range(MAX_TURNS):
            ray_or_goal, end = self._leg(front, goals)
            if not isinstance(ray_or_goal, Ray):
                return ray_or_goal
            ray = ray_or_goal
            place = self._flow.place(end, ray.level)
            before = crossed.get(ray, arb.nan())
            if abs(place - before).mid() < _CLOSED * (place - ray.left) or (
                before.is_finite() and before.overlaps(place)
            ):
                raise Closing(f"An orbit seems to close at {_where(place, ray)}, in a cycle.")
            nearest = place.lower() if place > before else place.upper()
            way = 1 if before < nearest <= place else -1 if place <= nearest < before else 0
            if way and self._transversal(ray, union([before, place])):
                # The gap is free, so go on from an exact point of it, with no error to carry.
                self.done.gaps.append((float(before), float(nearest)))
                drift, time = abs(float(place - before)), float(at(end.time))
                place = nearest
                if drift > earlier / 2:  # else fences close in quickly enough
                    place, width = self._bands(ray, nearest, way, drift, time, width)
                earlier = drift if place is nearest else 0.0
                crossed = {}
            crossed[ray] = place
            front = Front.of((place, ray.level))
        raise NotProved(f"An orbit still winds after {MAX_TURNS} turns; there may be a cycle.")

    def _leg(self, front: Front, goals: list[Zone]) -> tuple[Ray | Zone, Front]:
        """Up to a goal, or to the next crossing of a ray."""
        points = [front.point]
        self.done.points.append(points)
        for step in self._flow.steps(front):
            for goal in goals:
                if goal.holds(step.start.box()):
                    return goal, step.start
            for ray in self._rays:
                if step.end.point[0] > ray.left and (
                    end := self._flow.across(step, ray.level, ray.sense)
                ):
                    points.append(end.point)
                    return ray, end
            points.append(step.end.point)
        raise AssertionError  # `steps` has no end but an error

    def _bands(
        self, ray: Ray, place: arb, way: int, drift: float, time: float, width: float
    ) -> tuple[arb, float]:
        """Pass over a band of slow turns at once, if it can be had; and give the next width."""
        room = float(place - (_just_inside(ray, place) if way < 0 else ray.left))
        while (span := min(width, room)) > WORTH * drift:
            far = (place + way * span).mid()
            if self._band(ray, place, far, time):
                self.done.bands.append((float(place), float(far)))
                return far, min(WIDEST_BAND, 1.5 * width)
            width = span / 2
        return place, min(WIDEST_BAND, 1.2 * width)

    def _band(self, ray: Ray, near: arb, far: arb, time: float) -> bool:
        start = arb_poly([(near + far) / 2, (far - near) / 2])
        try:
            *_, last = self._coarse.steps(Front.of((start, ray.level), DEGREE), time)
            turn = Return(self._coarse, start, ray.level, self._coarse.towards(last.end, ray.level))
        except NotProved:
            return False
        if turn.drift(arb(-1)) * turn.drift(arb(1)) < 0:
            raise Closing(f"The drift changes sign near {_where(near, ray)}; there may be a cycle.")
        parts, budget = [UNIT], 4 * HALVINGS
        for s in parts:  # the list grows on the way
            drift = turn.drift(s)
            here = at(start, s)
            if not (sign(drift) and self._transversal(ray, union([here, here + drift]))):
                if len(parts) > budget or not sign(turn.drift(s.mid())):
                    return False
                parts += halves(s)
        return True

    def _transversal(self, ray: Ray, segment: arb, halvings: int = HALVINGS) -> bool:
        def crossing(u: arb) -> int:
            return sign(self._flow.field.rates((u, ray.level))[1])

        if found := crossing(segment):
            return found == ray.sense
        if not halvings or not segment.is_finite() or crossing(segment.mid()) != ray.sense:
            return False
        return all(self._transversal(ray, half, halvings - 1) for half in halves(segment))


def _where(place: arb, ray: Ray) -> str:
    return f"({float(place.exp()):.4g}, {float(ray.level.exp()):.4g})"


def _just_inside(ray: Ray, place: arb) -> arb:
    """A point of the ray in its ellipse, but not much nearer to the focus than it need be."""
    for _ in range(4 * HALVINGS):
        if ray.ellipse.holds((place, ray.level)):
            break
        place = ((place + ray.left) / 2).mid()
    return place
