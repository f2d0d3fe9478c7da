"""Where an unstable separatrix goes, as a short list that changes only at a connection.

The flow crosses the vertical line through a saddle everywhere but at the saddle. So the list of
the lines that a separatrix crosses can change only by its running into a saddle. The list is kept
to one turn: each line at most twice. Beside it stands how the orbit is lost, if it is, which
changes when it runs into a saddle on the y axis or into a singular origin.

If the isocline x′ = 0 is no graph, the flow touches such a line at other points too. A list that
changes at one of those has met no saddle.
"""

import math
from typing import NamedTuple

import numpy as np

from gause._analysis.equilibria import extent
from gause._analysis.isoclines import runs_along
from gause._analysis.kinds import Equilibrium
from gause._analysis.on_axes import grazing_points, is_a_target
from gause._analysis.section import BUDGET, UNBOUNDED, most_turns, tangents, within_budget
from gause._analysis.separatrices import Branch, branches, launch
from gause._analysis.sinks import Sinks
from gause._analysis.winding import goes_round
from gause._flow.events import Box, Lines, Pass
from gause._flow.flow import TOLERANCE
from gause._flow.follow import follow
from gause._flow.piece import Fate
from gause._model import algebra
from gause._model.family import TINY, Array
from gause._model.system import System

STEPS = 96  # of a usual route
_TOGETHER = 1e-5  # relative; two orbits that a saddle has parted end much farther apart
_BEHIND = 0.01  # of the room round a saddle: where a separatrix is still straight
_ALONG = 1e-14  # relative: a start no farther than this from a line is on it
_STEEPEST = 20  # a higher power of a gap would underflow

Loss = tuple[Fate, int]  # with the species that dies out, or the sink on the y axis, by number
_INFINITY = (Fate.ESCAPED, -1)


def sources(system: System, points: list[Equilibrium]) -> list[tuple[int, int]]:
    """Each unstable separatrix that has something to run into, as (saddle, branch) by number."""
    if not any(is_a_target(system, e) for e in points):
        return []
    return [
        (index, number)
        for index, e in enumerate(points)
        if e.kind == "saddle"
        for number, branch in enumerate(branches(system, e, points))
        if branch.sense > 0 and not _is_straight(system, e, branch)
    ]


def _is_straight(system: System, saddle: Equilibrium, branch: Branch) -> bool:
    """It lies on a line of orbits, like an axis, and so has no choice of route."""
    lines = ((algebra.x, saddle.x, branch.x), (algebra.y, saddle.y, branch.y))
    return any(
        math.isclose(level, start, rel_tol=_ALONG) and runs_along(system, held, level)
        for held, level, start in lines
    )


class Route:
    """The separatrix `branch` of saddle number `source`, followed for one turn.

    The engine runs ahead of the decisions, so it helps to know about how many `steps` it takes.
    """

    def __init__(
        self,
        system: System,
        points: list[Equilibrium],
        source: int,
        branch: int,
        steps: int = STEPS,
        tolerance: float = TOLERANCE,
    ) -> None:
        self.system, self.points, self.source = system, points, source
        saddle = points[source]
        self.flow, start = launch(
            system, saddle, list(branches(system, saddle, points))[branch], points, tolerance
        )
        self._saddles = [i for i, e in enumerate(points) if e.x and is_a_target(system, e)]
        places = [math.log(points[i].x / self.flow.origin[0]) for i in self._saddles]
        self._lines = Lines(self.flow, start[0], places, self._has_gone_round, most_turns(system))
        until = [Box(right=UNBOUNDED, top=UNBOUNDED), Sinks(points, self.flow.origin), self._lines]
        self._path = path = within_budget(follow(self.flow, start, until, BUDGET, steps=steps))
        self.steps, self.passes = path.steps, self._lines.passes
        if path.fate is Fate.CROSSED and self._saddles[self.passes[-1].line] != source:
            self.passes.pop()  # one more than a closed orbit makes, which starts another turn
        self.crossings = tuple(self._saddles[step.line] for step in self.passes)
        self.lost: Loss | None = None
        if path.fate is Fate.EXTINCT or (path.fate is Fate.AT_REST and not points[path.which].x):
            self.lost = path.fate, path.which
        elif path.fate in (Fate.ESCAPED, Fate.TIME_UP):
            self.lost = _INFINITY

    def _has_gone_round(self, passes: list[Pass]) -> bool:
        line, saddle = passes[-1].line, self._saddles[passes[-1].line]
        stretches = len(tangents(self.system, self.points[saddle])) + 2
        return sum(step.line == line for step in passes) == stretches + (saddle != self.source)

    @property
    def signature(self) -> tuple[tuple[int, ...], Loss | None]:
        return self.crossings, self.lost

    @property
    def end(self) -> Array:
        """The last point, with 0 for a species that has died out."""
        alive = [self.lost != (Fate.EXTINCT, species) for species in (0, 1)]
        return np.asarray(self.flow.densities(np.array(self._path.end)) * alive)

    def nearest(self, x: float, y: float, relative: bool = False) -> float:
        """How near it comes to a point, once it has left its saddle.

        The units are those of the picture; or if `relative`, the point's own where it has them.
        """
        path = self.flow.densities(self._path.states)
        width, top = extent(self.system, self.points)
        if relative:
            width, top = x or width, y or top
        gaps = np.hypot((path[0] - x) / width, (path[1] - y) / top)
        closing = np.flatnonzero(np.diff(gaps) < 0)
        return float(gaps[closing[0] :].min()) if len(closing) else math.inf

    def is_big(self) -> bool:
        """As a loop, it holds the other two separatrices of its saddle."""
        start, *rest = self._path.states[:, :2]
        gaps = np.hypot(*np.transpose(rest))
        left = int(np.argmax(np.diff(gaps) < 0))
        u, v = np.transpose([(0.0, 0.0), *rest[: left + int(gaps[left:].argmin())]])
        behind = -start * _BEHIND * self.flow.size / math.hypot(*start)
        return goes_round(u, v, tuple(behind))

    def touches(self, number: int) -> bool:
        """The pass of that number is nearer to another point of tangency than to the saddle."""
        e = self.points[self.crossings[number]]
        if not (others := tangents(self.system, e)):
            return False
        y = self.flow.origin[1] * math.exp(self.passes[number].landed()[1][1])
        return any(abs(y - other) < abs(y - e.y) for other in others)

    def miss(self, target: int, passes: int) -> float:
        """How far it misses a saddle after so many `passes` of its line: positive if it crosses.

        Only the sign is exact. Near the saddle the linear flow keeps ξ η^(λ/μ) constant, and that
        is in proportion to the gap between the two separatrices, which speeds a search.
        """
        e = self.points[target]
        own = [i for i, saddle in enumerate(self.crossings) if saddle == target]
        crosses = len(own) > passes
        mu, lam = (abs(rate.real) for rate in e.eigenvalues)
        if not (e.positive and math.isfinite(lam + mu)):
            return 1.0 if crosses else -1.0
        line, level = np.log(np.divide((e.x, e.y), self.flow.origin)).tolist()
        if crosses:
            _, (_, v, _) = self.passes[own[passes]].landed()
            xi = eta = abs((v - level) * self.system.rates(e.x, e.y).F_v) / (lam + mu)
        else:
            since = own[-1] + 1 if own else 0
            turns = (u for before, u in self._lines.turns if before >= since)
            gap = min((abs(u - line) for u in turns), default=1.0)
            xi, eta = gap * mu / (lam + mu), gap * lam / (lam + mu)
        size = min(xi, 1) * min(eta, 1) ** min(lam / mu, _STEEPEST) + TINY  # and never zero
        return float(size if crosses else -size)


class Parting(NamedTuple):
    """Two routes part at saddle number `target`, after so many `passes` of its line."""

    target: int
    passes: int


def parting(a: Route, b: Route) -> Parting | None:
    """The saddle between two routes that start all but together, or None if there is none.

    They can also part where one of them just touches an axis and dies out. And they may not part
    at all, but be lost at one place, just short of a saddle's line and just beyond it.
    """
    if a.lost and a.lost == b.lost and np.allclose(a.end, b.end, rtol=_TOGETHER, atol=0):
        return None
    points, shared = a.points, 0
    while shared < min(len(a.passes), len(b.passes)) and a.crossings[shared] == b.crossings[shared]:
        shared += 1
    ahead = [route for route in (a, b) if len(route.passes) > shared]
    for route in ahead:
        rest, other = route.crossings[shared + 2 :], (b if route is a else a).crossings[shared:]
        there_and_back = route.crossings[shared : shared + 2] == (route.crossings[shared],) * 2
        if there_and_back and rest == other and a.lost == b.lost and route.touches(shared):
            return None
    targets = [route.crossings[shared] for route in ahead if not route.touches(shared)]
    places: dict[int | None, list[tuple[float, float]]] = {}
    if a.lost or b.lost:
        targets += [i for i, e in enumerate(points) if not e.x and is_a_target(a.system, e)]
        gone = (species for species in (0, 1) if (Fate.EXTINCT, species) in (a.lost, b.lost))
        if grazes := [point for species in gone for point in grazing_points(a.system, species)]:
            places[None] = grazes
    places |= {i: [(points[i].x, points[i].y)] for i in targets}
    if _INFINITY in (a.lost, b.lost) and a.crossings == b.crossings:
        return None

    def distance(key: int | None) -> float:
        return min(max(a.nearest(*point), b.nearest(*point)) for point in places[key])

    target = min(places, key=distance) if len(places) > 1 else next(iter(places), None)
    return None if target is None else Parting(target, a.crossings[:shared].count(target))
