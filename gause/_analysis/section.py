"""The vertical line through an equilibrium, as a Poincaré section.

Since p y rises with y, the flow crosses that line rightwards below the equilibrium and leftwards
above it. A closed orbit therefore turns exactly once on each side, and stays where g > 0. An
orbit that turns twice on one side, leaves that interval, dies out or nears a sink can be given
up at once. A point of the lower half of the line is known by its depth, r = ln(y*/y).
"""

import math
from bisect import bisect
from typing import NamedTuple

import numpy as np

from gause._analysis.isoclines import fold_of_isocline, windows
from gause._analysis.kinds import Equilibrium
from gause._analysis.separatrices import Branch
from gause._analysis.sinks import sink_reached
from gause._errors import BudgetError
from gause._model.algebra import SMALLEST
from gause._model.family import Array
from gause._model.system import System
from gause._numerics.flow import FOREVER, Flow, Piece

BUDGET = 1_000_000  # steps for half a turn
UNBOUNDED = 100.0  # in u or v: growth by 1e43 does not come back
_DEEPEST = 1e12  # in −u; only an orbit that is dying out goes lower
_ROUNDING = 1e-9  # in u: an orbit this far past a vertical line has really passed it
_WOBBLE = 1e-8  # of the size of the motion: the solver's error in u, with room to spare
_WOBBLE_DEEP = 1e-12  # of u itself: the same, where u is vast
_USUAL_STEPS, _MOST_STEPS = 96, 256  # for the first piece of half a turn


class Leg(NamedTuple):
    """Half a turn. `fate` is crossed, fell (into the centre), escaped or stayed."""

    fate: str
    time: float
    state: Array
    farthest: float  # from the line, in u


class Return(NamedTuple):
    """One turn from the depth r. `enclosed` counts the saddles inside it.

    If the orbit does not come back, `enclosed` is None and the rest is NaN.
    """

    r: float
    image: float
    log_slope: float
    period: float
    enclosed: int | None

    @property
    def escaped(self) -> bool:
        return self.enclosed is None


def wobble(size: float, u: float) -> float:
    """How far u must go back for that to be a turn, and not the solver's error."""
    return _WOBBLE * min(size, 1) + _WOBBLE_DEEP * abs(u)


def out_of_steps(system: System) -> BudgetError:
    return BudgetError(
        f"An orbit used its budget of {BUDGET:,} steps within one turn, with {system}. "
        "Move a parameter away from its extreme value."
    )


class Section:
    """Orbits that go farther to the left than `left`, in u, count as escaping."""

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
        around = [
            (a, b)
            for a, b in windows(system)
            if a * (1 - _ROUNDING) < centre.x <= b * (1 + _ROUNDING)
        ]
        self.window = low, high = around[0] if around else (0.0, math.inf)
        self._reach = {
            -1.0: -max(math.log(low / centre.x) if low else -_DEEPEST, left) + _ROUNDING,
            1.0: min(math.log(high / centre.x), UNBOUNDED) + _ROUNDING,
        }
        self._saddles = [
            math.log(e.x / centre.x) for e in points if e.positive and e.kind == "saddle"
        ]
        self._steps: dict[tuple[float, int], int] = {}  # one leg is much like the last

    def turn(self, r: float, sense: int = 1) -> Return:
        """The return map. Its slope is exp(∫ div) times the ratio of the crossing speeds."""
        start = np.array([0.0, -r, 0.0])
        flow = Flow(self.system, self.origin, sense, r)
        first = self.leg(flow, start)
        above = first.fate == "crossed" and first.state[1] > 0
        last = self.leg(flow, first.state) if above else first
        farthest = max(first.farthest, last.farthest) - _ROUNDING
        enclosed = bisect(self._saddles, max(farthest, 0)) - bisect(self._saddles, 0)
        # Only rounding makes an orbit cross twice on one side: it is then at the centre.
        lost = last.fate == "crossed" and not (above and last.state[1] < 0)
        repels = self.centre.stability == ("unstable" if sense > 0 else "stable")
        if self._fold and sense > 0 and (lost or last.fate not in ("crossed", "fell")):
            raise self._fold  # it may have turned on another branch, and yet be on a cycle
        if last.fate == "fell" or (lost and not repels):
            return Return(r, 0.0, -math.inf, math.inf, enclosed)
        if lost or last.fate != "crossed":
            return Return(r, math.nan, math.nan, math.nan, None)
        _, v, w = last.state.tolist()
        leaving, arriving = (abs(flow.velocity(s)[0]) + SMALLEST for s in (start, last.state))
        return Return(r, -v, w + math.log(leaving / arriving), first.time + last.time, enclosed)

    def leg(self, flow: Flow, state: Array) -> Leg:
        """Follow an orbit to its next crossing."""
        side = math.copysign(1, state[0] or -flow.sense * state[1])
        walk = _Walk(side, self._reach[side], flow.size)
        time, key = 0.0, (side, flow.sense)
        for piece in flow.pieces(state, FOREVER, BUDGET, steps=self._steps.get(key, _USUAL_STEPS)):
            if piece.method.join is not None and abs(piece.states[:, 0]).max() < _ROUNDING:
                return Leg("fell", time, piece.states[-1], side * walk.farthest)  # it slides there
            fate, row = walk.along(piece)
            if fate == "crossed":
                self._steps[key] = min(walk.steps + walk.steps // 8 + 4, _MOST_STEPS)
                t, (_, v, w) = flow.land(piece, row - 1, lambda state: state[0])
                return Leg(fate, time + t, np.array([0, v, w]), side * walk.farthest)
            time += piece.t[row]
            if fate := fate or self._end_of(piece, flow):
                return Leg(fate, time, piece.states[row], side * walk.farthest)
        raise out_of_steps(self.system)

    def _end_of(self, piece: Piece, flow: Flow) -> str:
        sink = sink_reached(piece, self.points, self.origin, flow.sense, flow.size, self.centre)
        if sink is not None:
            return "fell" if sink is self.centre else "stayed"
        return "escaped" if piece.failed or piece.ended or piece.extinct else ""

    def first_hit(self, branch: Branch) -> float | None:
        """The r at which a separatrix first meets the lower half of the line, if it does."""
        u, v = math.log(branch.x / self.origin[0]), math.log(branch.y / self.origin[1])
        state = np.array([u, v, 0.0])
        for _ in range(2):
            size = abs(state[0]) + abs(state[1])
            leg = self.leg(Flow(self.system, self.origin, branch.sense, size), state)
            if leg.fate != "crossed":
                return None
            state = leg.state
            if state[1] < 0:
                return float(-state[1])
        return None


class _Walk:
    """How far from the line an orbit has been on one `side` of it, and how near since."""

    def __init__(self, side: float, reach: float, size: float) -> None:
        self._side, self._reach, self._size = side, reach, size
        self.farthest = 0.0
        self._way_back = 0.0  # the most that it has come back
        self.steps = 0

    def along(self, piece: Piece) -> tuple[str, int]:
        """The fate that this piece settles, if any, and the row at which it does."""
        farthest, way_back = self.farthest, self._way_back
        slack, fate = wobble(self._size, 0), ""
        for row, (u, v, _) in enumerate(piece.states.tolist()):
            away = self._side * u
            if away < 0 and row:
                fate = "crossed"
                break
            if away > self._reach or v > UNBOUNDED:
                fate = "escaped"
                break
            if away > farthest:
                farthest = away
            back = farthest - away
            if back > way_back:
                way_back = back
            elif way_back - back > slack and way_back - back > wobble(self._size, farthest):
                fate = "stayed"  # it has turned away again
                break
        self.farthest, self._way_back, self.steps = farthest, way_back, self.steps + row
        return fate, row
