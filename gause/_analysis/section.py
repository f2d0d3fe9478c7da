"""The vertical line through an equilibrium, as a Poincaré section, and one turn from it.

Since p y rises with y, the flow crosses that line rightwards below the equilibrium and leftwards
above it. A closed orbit therefore turns exactly once on each side, and stays where g > 0. An
orbit that turns twice on one side, leaves that interval, dies out or nears a sink can be given
up at once. A point of the lower half of the line is known by its depth, r = ln(y*/y).
"""

import math
from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

from gause._analysis.isoclines import fold_of_isocline, windows
from gause._analysis.kinds import Equilibrium, is_smooth
from gause._analysis.separatrices import Branch, clearance
from gause._analysis.sinks import Sinks
from gause._errors import BudgetError
from gause._flow.events import Box, Lines, Pass
from gause._flow.flow import LOOSER, TOLERANCE, Flow
from gause._flow.follow import Path, follow
from gause._flow.piece import Fate
from gause._model.system import System
from gause._numerics.engines.interface import State

BUDGET = 1_000_000  # steps for one turn
UNBOUNDED = 100.0  # in u or v: growth by 1e43 does not come back
RETURN_ERROR = 1e-10  # relative error of one return: a hundred steps at the solver's tolerance
ROUNDING = 3e-14  # absolute error of a point on the section
_SLOPE_ERROR = 1e-7  # of the log of the slope, whose integral is taken 100 times more coarsely
_STEEPEST = 3.0  # the log of the greatest growth in one turn that is told apart from more
_DEEPEST = 1e12  # in −u; only an orbit that is dying out goes lower
_PAST = 1000  # times the tolerance: an orbit this far past a vertical line has really passed it
_ORDER = 8  # of the explicit method: its steps grow as this root of the tolerance
_USUAL_WORK = 2.0  # for half a turn: the number of steps, times that root


class Return(NamedTuple):
    """One turn from the depth r. `enclosed` counts the saddles inside it.

    If the orbit does not come back, `enclosed` is None and the rest is NaN. A turn that was taken
    at a coarse tolerance has an `error`, and one that was taken in full keeps its `path`.
    """

    r: float
    image: float
    log_slope: float
    period: float
    enclosed: int | None
    error: float = 0.0
    path: Path | None = None

    @property
    def escaped(self) -> bool:
        return self.enclosed is None


def within_budget(path: Path) -> Path:
    """A search cannot go on without the end of each of its orbits."""
    if path.fate is Fate.OUT_OF_STEPS:
        raise BudgetError(
            f"An orbit used its budget of {BUDGET:,} steps within one turn, with "
            f"{path.pieces[0].flow.system}. Move a parameter away from its extreme value."
        )
    return path


class Section:
    """The return map round `centre`. Orbits that pass `left`, in u, count as escaping."""

    def __init__(
        self,
        system: System,
        centre: Equilibrium,
        points: list[Equilibrium],
        left: float = -math.inf,
    ) -> None:
        self.system, self.centre, self.points = system, centre, points
        self.origin = (centre.x, centre.y)
        self._fold = fold_of_isocline(system)
        room = _PAST * TOLERANCE
        around = [(a, b) for a, b in windows(system) if a * (1 - room) < centre.x <= b * (1 + room)]
        self.window = low, high = around[0] if around else (0.0, math.inf)
        self._left = max(math.log(low / centre.x) if low else -_DEEPEST, left)
        self._right = min(math.log(high / centre.x), UNBOUNDED)
        self._saddles = [u for u in _saddles(centre, points) if u > self._left]
        self._sinks = Sinks(points, self.origin)
        self._work = {1: _USUAL_WORK, 2: 2 * _USUAL_WORK}  # by legs; one turn is much like the last

    @classmethod
    def rightwards(
        cls, system: System, centre: Equilibrium, points: list[Equilibrium]
    ) -> "Section":
        """For the cycles whose leftmost equilibrium is `centre`, so that none is found twice."""
        left = max((u for u in _saddles(centre, points) if u < 0), default=-math.inf)
        return cls(system, centre, points, left)

    def turn(self, r: float, sense: int = 1, tolerance: float = TOLERANCE) -> Return:
        if not r:
            return Return(0.0, 0.0, 0.0, math.nan, 0)
        flow = Flow(self.system, self.origin, sense, r, tolerance)
        path, passes = self._follow(flow, (0.0, -r, 0.0), 2, _has_come_round)
        error = path.error() if tolerance > TOLERANCE else 0.0
        u, room = path.states[:, 0], _PAST * TOLERANCE
        enclosed = sum(1 for saddle in self._saddles if u.min() + room < saddle < u.max() - room)
        crossed = path.fate is Fate.CROSSED
        if crossed and len(passes) == 2 and (v := path.end[1]) < 0:
            return Return(
                r, -v, path.log_slope(), path.time, enclosed, error, None if error else path
            )
        fell = path.fate is Fate.AT_REST and path.which == self.points.index(self.centre)
        if self._fold and sense > 0 and not fell:
            raise self._fold  # it may have turned on another branch, and yet be on a cycle
        # Only rounding makes an orbit cross twice on one side: it is then at the centre.
        if fell or crossed and self.centre.stability != ("unstable" if sense > 0 else "stable"):
            return Return(r, 0.0, -math.inf, math.inf, enclosed, error)
        return Return(r, math.nan, math.nan, math.nan, None, error)

    def leg(self, state: State, sense: int, size: float) -> Path:
        """The orbit to its next crossing."""
        return self._follow(Flow(self.system, self.origin, sense, size), state, 1, bool)[0]

    def first_hit(self, branch: Branch) -> float | None:
        """The r at which a separatrix first meets the lower half of the line, if it does."""
        u, v = math.log(branch.x / self.origin[0]), math.log(branch.y / self.origin[1])
        state: State = (u, v, 0.0)
        for _ in range(2):  # each leg gets a tolerance to suit its own size
            path = self.leg(state, branch.sense, abs(state[0]) + abs(state[1]))
            if path.fate is not Fate.CROSSED:
                return None
            state = path.end
            if state[1] < 0:
                return -state[1]
        return None

    def _follow(
        self, flow: Flow, state: State, legs: int, enough: Callable[[list[Pass]], bool]
    ) -> tuple[Path, list[Pass]]:
        room, step = _PAST * flow.tolerance, flow.tolerance ** (1 / _ORDER)
        box = Box(self._left - room, self._right + room, UNBOUNDED)
        side = state[0] or math.copysign(math.ulp(0), -flow.sense * state[1])
        line, usual = Lines(flow, side, [0.0], enough), round(self._work[legs] / step)
        path = within_budget(follow(flow, state, [box, self._sinks, line], BUDGET, steps=usual))
        if path.fate is not Fate.CROSSED:
            self._work[legs] = (path.steps * step + self._work[legs]) / 2
            return path, line.passes
        self._work[legs], last = path.steps * step, line.passes[-1]
        path.pieces[-1] = last.piece.until(last.row - 1, *last.landed(), Fate.CROSSED)
        return path, line.passes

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
        """The orbit closes to rounding error, and so do its neighbours: it has no sign."""
        if not turn.r:
            return self.drift(turn) == 0
        noise = RETURN_ERROR + ROUNDING / turn.r
        return abs(self.drift(turn)) < noise and abs(turn.log_slope) < LOOSER * noise + _SLOPE_ERROR

    @cached_property
    def unit(self) -> float:
        """The r at which a small orbit reaches the next equilibrium, if that is under one."""
        centre, room = self.centre, clearance(self.centre, self.points)
        if not is_smooth(centre):
            return room
        spin = math.sqrt(abs(centre.eigenvalues[0] * centre.eigenvalues[1]))
        return min(1.0, room * spin / abs(float(self.system.rates(centre.x, centre.y).F_v)))


def _saddles(centre: Equilibrium, points: list[Equilibrium]) -> list[float]:
    return [math.log(e.x / centre.x) for e in points if e.positive and e.kind == "saddle"]


def _has_come_round(passes: list[Pass]) -> bool:
    """Or else it has first crossed below the centre, which no turn does."""
    return len(passes) == 2 or not passes[0].is_above
