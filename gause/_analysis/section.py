"""The vertical line through an equilibrium, as a Poincaré section, and one turn from it.

The zeros of x′ part the line into stretches, and the flow crosses each one way only. An orbit that
crosses one stretch twice is walled in by its own path, so a turn ends there: it has come back if
that is the stretch it started from. A point below the equilibrium is known by its depth,
r = ln(y*/y), and every cycle round the equilibrium has such a point.

If the isocline x′ = 0 is a graph, as in the Gause form, the stretches are the two halves of the
line. A closed orbit then turns exactly once on each side, and holds every equilibrium between its
extremes of x. So an orbit that turns twice on one side can be given up at once.
"""

import math
from bisect import bisect
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from gause._analysis.isoclines import fold_of_isocline, is_a_graph, windows
from gause._analysis.kinds import Equilibrium, is_smooth
from gause._analysis.separatrices import Branch, clearance
from gause._analysis.sinks import Sinks
from gause._analysis.walls import Walls
from gause._analysis.winding import goes_round, indices
from gause._errors import BudgetError
from gause._flow.events import Box, Lines, Pass
from gause._flow.flow import LOOSER, TOLERANCE, Flow
from gause._flow.follow import Path, follow
from gause._flow.piece import Fate
from gause._model import algebra
from gause._model.algebra import SMALLEST
from gause._model.family import Array
from gause._model.system import System
from gause._numerics.curves import on_line
from gause._numerics.engines.interface import State

BUDGET = 1_000_000  # steps for one turn
UNBOUNDED = 100.0  # in u or v: growth by 1e43 does not come back
RETURN_ERROR = 1e-10  # relative error of one return: a hundred steps at the solver's tolerance
ROUNDING = 3e-14  # absolute error of a point on the section
_SLOPE_ERROR = 1e-7  # of the log of the slope, whose integral is taken 100 times more coarsely
_STEEPEST = 3.0  # the log of the greatest growth in one turn that is told apart from more
_DEEP = 1e12  # in −u; only an orbit that dies out or spirals off to infinity goes lower
_DEEPEST = 1e100  # unless x has a vast capacity, or the origin is so slow that it holds orbits
_ABYSS = 1e140  # in −v; the time to get there is as much as an engine can count
_PAST = 1000  # times the tolerance: an orbit this far past a vertical line has really passed it
_ORDER = 8  # of the explicit method: its steps grow as this root of the tolerance
_MOST_TURNS = 12  # in x, on one side of a line: no closed orbit is taken to meander more
_AT_CENTRE = 1e-7  # relative: a zero of x′ so near to the equilibrium is that one
_USUAL_WORK = 2.0  # for half a turn: the number of steps, times that root


@dataclass
class Return:
    """One turn from the depth r. `enclosed` counts the saddles inside it.

    If the orbit does not come back, `enclosed` is None and the rest is NaN. A turn that was taken
    at a coarse tolerance has an `error`, and one that was taken in full keeps its `path`. A closed
    orbit that is not `own` belongs to another stretch, or to another equilibrium.
    """

    r: float
    image: float
    log_slope: float
    period: float
    enclosed: int | None
    error: float = 0.0
    path: Path | None = None
    own: bool = True
    too_deep: bool = False  # it was given up, though it may yet come back

    @property
    def escaped(self) -> bool:
        return self.enclosed is None

    @cached_property
    def doubt(self) -> float:
        """How far the image of a full turn may be wrong."""
        return self.path.error_at_the_end() if self.path else 0.0


def within_budget(path: Path) -> Path:
    """A search cannot go on without the end of each of its orbits."""
    if path.fate is Fate.OUT_OF_STEPS:
        raise BudgetError(
            f"An orbit used its budget of {BUDGET:,} steps within one turn, with "
            f"{path.pieces[0].flow.system}. Move a parameter away from its extreme value."
        )
    return path


def most_turns(system: System) -> int:
    """An orbit that turns so often in x, with no upright line crossed, winds round something."""
    return 2 if is_a_graph(system) else _MOST_TURNS


def tangents(system: System, e: Equilibrium) -> list[float]:
    """The y at which x′ changes sign on the upright line through e, apart from e's own."""
    found = [] if is_a_graph(system) else on_line(system, system.family.prey_rate, algebra.x, e.x)
    return [y for y, double in found if not (double or math.isclose(y, e.y, rel_tol=_AT_CENTRE))]


class Section:
    """The return map round `centre`. It leaves cycles round any of `others` to their own maps."""

    def __init__(
        self,
        system: System,
        centre: Equilibrium,
        points: list[Equilibrium],
        others: list[Equilibrium] | None = None,
    ) -> None:
        self.system, self.centre, self.points = system, centre, points
        self.origin, self.simple = (centre.x, centre.y), is_a_graph(system)
        self._turns = most_turns(system)
        self._tangents = sorted([0.0, *(math.log(y / centre.y) for y in tangents(system, centre))])
        self._below = self._tangents.index(0.0)  # the number of the stretch under the centre
        self._gause = not fold_of_isocline(system)
        room, around = _PAST * TOLERANCE, windows(system) if self._gause else []
        around = [(a, b) for a, b in around if a * (1 - room) < centre.x <= b * (1 + room)]
        self.window = low, high = around[0] if around else (0.0, math.inf)
        slow = any(e.kind == "non-hyperbolic" and not e.positive for e in points)
        self._deepest = _DEEPEST if slow or high < math.inf else _DEEP
        self._left = math.log(low / centre.x) if low else -self._deepest
        self._right = min(math.log(high / centre.x), UNBOUNDED)
        self._saddles = [self._place(e) for e in points if e.positive and e.kind == "saddle"]
        self._others = [self._place(e) for e in others or () if indices(e) == (1, 1)]
        if self.simple and others:  # a cycle that passes a saddle also holds what lies beyond it
            self._left = max([self._left, *(u for u, _ in self._saddles if u < 0)])
            self._saddles = [(u, v) for u, v in self._saddles if u > self._left]
        self._sinks = Sinks(points, self.origin)
        self._work = {1: _USUAL_WORK, 2: 2 * _USUAL_WORK}  # by legs; one turn is much like the last

    @classmethod
    def rightwards(
        cls, system: System, centre: Equilibrium, points: list[Equilibrium]
    ) -> "Section":
        """For the cycles whose leftmost equilibrium is `centre`, so that none is found twice."""
        before = points[: points.index(centre)]
        return cls(system, centre, points, [e for e in before if e.positive])

    @property
    def stretches(self) -> list[tuple[float, float]]:
        """Those below the centre, each from its least depth to its greatest."""
        return list(pairwise([*(abs(v) for v in self._tangents[self._below :: -1]), math.inf]))

    def way(self, v: float) -> int:
        """1 if the flow crosses the line rightwards at v, and otherwise −1."""
        if self._gause:
            return 1 if v < 0 else -1
        k, ends = bisect(self._tangents, v), self._tangents
        middle = (ends[k - 1] + ends[k]) / 2 if 0 < k < len(ends) else v + math.copysign(1, v)
        rate = self.system.rates(self.centre.x, self.centre.y * math.exp(max(middle, -UNBOUNDED))).F
        return 1 if rate > 0 else -1

    def turn(self, r: float, sense: int = 1, tolerance: float = TOLERANCE) -> Return:
        if not r:
            return Return(0.0, 0.0, 0.0, math.nan, 0)
        flow = Flow(self.system, self.origin, sense, r, tolerance)
        path, (start, *crossed) = self._follow(flow, (0.0, -r, 0.0), 2)
        error, states = path.error() if tolerance > TOLERANCE else 0.0, path.states
        enclosed = sum(self.surrounds(states, at, _PAST * TOLERANCE) for at in self._saddles)
        stopped = path.fate is Fate.CROSSED
        inmost = max((k for k in crossed if k <= self._below), default=start)
        if stopped and len(crossed) > 1 and crossed[-1] == start and (v := path.end[1]) < 0:
            if not (self.simple or self.surrounds(states, (0.0, 0.0))):
                return Return(r, math.nan, math.nan, math.nan, None, error)
            others = () if self.simple else self._others
            own = inmost == start and not any(self.surrounds(states, at) for at in others)
            kept = None if error else path
            return Return(r, -v, path.log_slope(), path.time, enclosed, error, kept, own)
        fell = path.fate is Fate.AT_REST and path.which == self.points.index(self.centre)
        if stopped and crossed[-1] == [start, *crossed][-2]:
            # Only rounding makes an orbit cross one stretch twice running: it is at the centre.
            fell = self.centre.stability != ("unstable" if sense > 0 else "stable")
        elif stopped:
            fell = inmost > start and self.surrounds(states, (0.0, 0.0))
        if fell:
            return Return(r, 0.0, -math.inf, math.inf, enclosed, error)
        too_deep = path.fate is Fate.ESCAPED and not -self._deepest < path.end[0] < UNBOUNDED
        return Return(r, math.nan, math.nan, math.nan, None, error, too_deep=too_deep)

    def surrounds(self, states: Array, place: tuple[float, float], room: float = 0.0) -> bool:
        """A turn, closed along the line, goes round the point with these u and v."""
        u, v = states[:, 0], states[:, 1]
        between = bool(u.min() + room < place[0] < u.max() - room)
        return between and (self.simple or goes_round(u, v, place))

    def _place(self, e: Equilibrium) -> tuple[float, float]:
        return math.log(e.x / self.centre.x), math.log(e.y / self.centre.y)

    def leg(self, state: State, sense: int, size: float) -> Path:
        """The orbit to its next crossing."""
        return self._follow(Flow(self.system, self.origin, sense, size), state, 1)[0]

    def depths(self, state: State, sense: int, size: float = 0.0) -> list[float]:
        """Those at which an orbit first meets each stretch below the centre."""
        found: dict[int, float] = {}
        for _ in range(len(self._tangents) + 1):
            path = self.leg(state, sense, size or abs(state[0]) + abs(state[1]))
            if path.fate is not Fate.CROSSED:
                break
            state = path.end
            if state[1] < 0:
                found.setdefault(bisect(self._tangents, state[1]), -state[1])
            if len(found) > self._below:
                break
        return list(found.values())

    def first_hits(self, branch: Branch) -> list[float]:
        """The same for a separatrix. Each leg gets a tolerance to suit its own size."""
        u, v = math.log(branch.x / self.origin[0]), math.log(branch.y / self.origin[1])
        return self.depths((u, v, 0.0), branch.sense)

    def _follow(self, flow: Flow, state: State, legs: int) -> tuple[Path, list[int]]:
        """One leg, or a whole turn; and the stretches of its start and of its crossings."""
        room, step = _PAST * flow.tolerance, flow.tolerance ** (1 / _ORDER)
        box = Box(self._left - room, self._right + room, UNBOUNDED, -_ABYSS)
        side = state[0] or math.copysign(math.ulp(0), flow.sense * self.way(state[1]))
        stretches = [bisect(self._tangents, state[1])]

        def is_enough(passes: list[Pass]) -> bool:
            stretches.append(passes[-1].above(self._tangents))
            return legs == 1 or stretches[-1] in stretches[:-1]

        line, usual = Lines(flow, side, [0.0], is_enough, self._turns), self._work[legs] / step
        until = [box, self._sinks, line]
        if not self._gause:  # in that form, only a refuge has such a line
            until.insert(0, Walls(flow, state))
        path = within_budget(follow(flow, state, until, BUDGET, steps=round(usual)))
        if path.fate is not Fate.CROSSED:
            self._work[legs] = (path.steps * step + self._work[legs]) / 2
            return path, stretches
        self._work[legs], last = path.steps * step, line.passes[-1]
        path.pieces[-1] = last.piece.until(last.row - 1, *last.landed(), Fate.CROSSED)
        return path, stretches

    def drift(self, turn: Return) -> float:
        """The relative displacement, positive outwards. At the centre, the eigenvalues give it."""
        if turn.r:
            return turn.image / turn.r - 1
        if self.centre.kind == "non-hyperbolic":
            return 0.0
        rate = self.centre.eigenvalues[1]
        growth = 2 * math.pi * rate.real / abs(rate.imag) if rate.imag else rate.real * math.inf
        return math.expm1(min(growth, _STEEPEST))

    def neutral(self, turn: Return) -> bool:
        """The orbit closes to within its error, and so do its neighbours: it has no sign."""
        if not turn.r:
            return self.drift(turn) == 0
        noise = RETURN_ERROR + (ROUNDING + turn.doubt) / turn.r
        level = abs(turn.log_slope) < LOOSER * (noise + turn.doubt) + _SLOPE_ERROR
        return level and abs(self.drift(turn)) < noise

    @cached_property
    def unit(self) -> float:
        """The r at which a small orbit reaches the next equilibrium, if that is under one."""
        centre, room = self.centre, clearance(self.centre, self.points)
        if not is_smooth(centre):
            return room
        spin = math.sqrt(abs(centre.eigenvalues[0] * centre.eigenvalues[1]))
        push = abs(float(self.system.rates(centre.x, centre.y).F_v))
        return min(1.0, room * spin / (push + SMALLEST), self.stretches[0][1])
