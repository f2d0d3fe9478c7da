"""Where an unstable separatrix goes, as a short list that changes only at a connection.

The flow crosses the vertical line through a saddle everywhere but at the saddle. So the list of
the lines that a separatrix crosses can change only by its running into a saddle. The list is kept
to one turn: each line at most twice. Beside it stands how the orbit is lost, if it is, which
changes when it runs into a saddle on the y axis or into a singular origin.
"""

import math
from bisect import bisect
from typing import NamedTuple

import numpy as np

from gause._analysis.equilibria import extent
from gause._analysis.isoclines import zeros
from gause._analysis.kinds import Equilibrium, is_singular
from gause._analysis.section import BUDGET, UNBOUNDED, first_piece, out_of_steps, wobble
from gause._analysis.separatrices import Branch, branches, clearance, leaves_the_axis
from gause._analysis.sinks import sink_reached
from gause._model.family import TINY, Array
from gause._model.system import System
from gause._numerics.flow import FOREVER, Flow, Piece

STEPS = 96  # of a usual route
_TOGETHER = 1e-5  # relative; two orbits that a saddle has parted end much farther apart
_STEEPEST = 20  # a higher power of a gap would underflow


def sources(system: System, points: list[Equilibrium]) -> list[tuple[int, int]]:
    """Each unstable separatrix that has something to run into, as (saddle, branch) by number."""
    if not (_lines(system, points) or _corners(system, points)):
        return []
    return [
        (index, number)
        for index, e in enumerate(points)
        if e.kind == "saddle"
        for number, branch in enumerate(branches(system, e, points))
        if branch.sense > 0
    ]


def _is_target(system: System, e: Equilibrium) -> bool:
    return e.kind == "saddle" and (e.positive or not leaves_the_axis(system, e))


def _lines(system: System, points: list[Equilibrium]) -> list[int]:
    """The saddles with x > 0 that can be reached from inside the quadrant."""
    return [i for i, e in enumerate(points) if e.x and _is_target(system, e)]


def _corners(system: System, points: list[Equilibrium]) -> list[int]:
    """The same on the y axis, and the singular points there."""
    crossed = any(axis.crossed for axis in system.boundary.axes)
    return [
        i
        for i, e in enumerate(points)
        if not e.x and (is_singular(e) or ((e.y or crossed) and _is_target(system, e)))
    ]


class Pass(NamedTuple):
    """A crossing of the line of saddle number `saddle`, in the step before `row` of a piece."""

    saddle: int
    piece: Piece
    row: int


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
    ) -> None:
        self.system, self.points, self.source = system, points, source
        saddle = points[source]
        start = list(branches(system, saddle, points))[branch]
        size = clearance(saddle, points) if saddle.positive else 1.0
        box = (saddle.x, saddle.y) if saddle.positive else extent(system, points)
        self.flow = Flow(system, (saddle.x or box[0], saddle.y or box[1]), 1, size)
        self.passes: list[Pass] = []
        self.turns: list[tuple[int, float]] = []  # how many passes came before each, and its u
        self.lost = ""  # a species, "infinity", or the number of a sink on the y axis
        self._pieces: list[Piece] = []
        self.steps = 0
        self._follow(start, first_piece(steps))

    @property
    def crossings(self) -> tuple[int, ...]:
        return tuple(step.saddle for step in self.passes)

    @property
    def signature(self) -> tuple[tuple[int, ...], str]:
        return self.crossings, self.lost

    @property
    def end(self) -> Array:
        """The last point, with 0 for a species that has died out."""
        last = self._pieces[-1]
        alive = [last.extinct != species for species in ("prey", "predator")]
        return np.asarray(self.flow.densities(last.states[-1]) * alive)

    def _follow(self, start: Branch, steps: int) -> None:
        flow, saddles = self.flow, _lines(self.system, self.points)
        lines = [math.log(self.points[i].x / flow.origin[0]) for i in saddles]
        state = (math.log(start.x / flow.origin[0]), math.log(start.y / flow.origin[1]), 0.0)
        extreme = state[0]  # the farthest u in the present direction
        cell, way, turns = bisect(lines, extreme), 0, 0
        walls = [-math.inf, *lines, math.inf]
        for piece in flow.pieces(state, FOREVER, BUDGET, steps=steps):
            self._pieces.append(piece)
            for row, (u, v, _) in enumerate(piece.states.tolist()):
                self.steps += 1
                if (u - extreme) * way > 0:
                    extreme = u
                elif abs(u - extreme) > wobble(flow, extreme):  # it has turned
                    if way:
                        self.turns.append((len(self.passes), extreme))
                        turns += 1
                    way, extreme = 1 if u > extreme else -1, u
                while u < walls[cell] or u > walls[cell + 1]:
                    step = 1 if u > walls[cell] else -1
                    saddle, cell, turns = saddles[cell - (step < 0)], cell + step, 0
                    if self.crossings.count(saddle) == 2:
                        return
                    self.passes.append(Pass(saddle, piece, row))
                    if saddle == self.source and self.crossings.count(saddle) == 2:
                        return
                if turns == 2:  # between two lines, so its own path now walls it in
                    return
                if u > UNBOUNDED or v > UNBOUNDED:
                    self.lost = "infinity"
                    return
            if sink := sink_reached(piece, self.points, flow.origin, 1, flow.size):
                self.lost = "" if sink.x else str(self.points.index(sink))
                return
            if piece.extinct or piece.failed or piece.ended:
                self.lost = piece.extinct or "infinity"
                return
        raise out_of_steps(self.system)

    def nearest(self, x: float, y: float) -> float:
        """How near it comes to a point, in units of the picture, once it has left its saddle."""
        path: Array = np.hstack([self.flow.densities(piece.states) for piece in self._pieces])
        width, top = extent(self.system, self.points)
        gaps = np.hypot((path[0] - x) / width, (path[1] - y) / top)
        closing = np.flatnonzero(np.diff(gaps) < 0)
        return float(gaps[closing[0] :].min()) if len(closing) else math.inf

    def miss(self, target: int, passes: int) -> float:
        """How far it misses a saddle after so many `passes` of its line: positive if it crosses.

        Only the sign is exact. Near the saddle the linear flow keeps ξ η^(λ/μ) constant, and that
        is in proportion to the gap between the two separatrices, which speeds a search.
        """
        e = self.points[target]
        own = [i for i, step in enumerate(self.passes) if step.saddle == target]
        crosses = len(own) > passes
        mu, lam = (abs(rate.real) for rate in e.eigenvalues)
        if not (e.positive and math.isfinite(lam + mu)):
            return 1.0 if crosses else -1.0
        line, level = np.log(np.divide((e.x, e.y), self.flow.origin)).tolist()
        if crosses:
            _, piece, row = self.passes[own[passes]]
            v = self.flow.land(piece, row - 1, lambda state: state[0] - line)[1][1]
            xi = eta = abs((v - level) * self.system.rates(e.x, e.y).F_v) / (lam + mu)
        else:
            since = own[-1] + 1 if own else 0
            gap = min((abs(u - line) for before, u in self.turns if before >= since), default=1.0)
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
    targets = [route.crossings[shared] for route in (a, b) if len(route.passes) > shared]
    places: dict[int | None, list[tuple[float, float]]] = {}
    if a.lost or b.lost:
        targets += _corners(a.system, points)
        if grazes := _grazing_points(a.system, {a.lost, b.lost}):
            places[None] = grazes
    places |= {i: [(points[i].x, points[i].y)] for i in targets}
    if "infinity" in (a.lost, b.lost) and a.crossings == b.crossings:
        return None

    def distance(key: int | None) -> float:
        return min(max(a.nearest(*point), b.nearest(*point)) for point in places[key])

    target = min(places, key=distance) if len(places) > 1 else next(iter(places), None)
    return None if target is None else Parting(target, a.crossings[:shared].count(target))


def _grazing_points(system: System, lost: set[str]) -> list[tuple[float, float]]:
    """Where the flow across an axis changes direction."""
    return [
        (0.0, root.x) if axis.species == "prey" else (root.x, 0.0)
        for axis in system.boundary.axes
        if axis.species in lost and axis.push.has(axis.running)
        for root in zeros(system, axis.push, "The turning points on an axis", jumps=True)
    ]
