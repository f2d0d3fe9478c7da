"""The vertical line through an equilibrium, as a Poincaré section.

Since p y rises with y, the flow crosses that line rightwards below the equilibrium and leftwards
above it. A closed orbit therefore turns exactly once on each side, and stays where g > 0. An
orbit that turns twice on one side, leaves that interval, dies out or nears a sink can be given
up at once. A point of the lower half of the line is known by its depth, r = ln(y*/y).
"""

import math
from bisect import bisect
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from gause._analysis.isoclines import fold_of_isocline, windows
from gause._analysis.kinds import Equilibrium
from gause._analysis.separatrices import Branch
from gause._analysis.sinks import INSIDE, sink_reached
from gause._errors import BudgetError
from gause._model.algebra import SMALLEST
from gause._model.family import Array
from gause._model.system import System
from gause._numerics.engines.seam import State
from gause._numerics.flow import FOREVER, TOLERANCE, Flow, Piece

BUDGET = 1_000_000  # steps for one turn
UNBOUNDED = 100.0  # in u or v: growth by 1e43 does not come back
_DEEPEST = 1e12  # in −u; only an orbit that is dying out goes lower
_PAST = 1000  # times the tolerance: an orbit this far past a vertical line has really passed it
_ROUNDING = _PAST * TOLERANCE
_WOBBLE = 1e4  # times the tolerance: the solver's error in u, with room to spare
_ADDED_UP = 10  # the errors of all the steps, against the worst that one may make
_ORDER = 8  # of the explicit method: its steps grow as this root of the tolerance
_USUAL_WORK = 2.0  # for half a turn: the number of steps, times that root
_MOST_STEPS = 256  # in the first piece, so that a stiff orbit is soon noticed


@dataclass
class Leg:
    """An orbit up to `row` of its last piece. `fate` is crossed, fell, escaped or stayed.

    It fell if it reached the centre, and stayed if it stopped or turned elsewhere.
    """

    fate: str
    farthest: float  # from the line since it last crossed, in u
    flow: Flow
    pieces: list[Piece]
    row: int

    @cached_property
    def _end(self) -> tuple[float, State]:
        last = self.pieces[-1]
        if self.fate != "crossed":
            return last.t[self.row], last.states[self.row].tolist()
        t, (_, v, w) = self.flow.land(last, self.row - 1, itemgetter(0))
        return t, (0.0, v, w)

    @property
    def state(self) -> State:
        return self._end[1]

    @property
    def path(self) -> list[Piece]:
        """The pieces, without the steps beyond its end."""
        return [*self.pieces[:-1], self.pieces[-1].until(self.row - 1, *self._end)]

    @property
    def time(self) -> float:
        return float(sum(piece.t[-1] for piece in self.pieces[:-1]) + self._end[0])

    @property
    def is_above(self) -> bool:
        """It crosses the upper half of the line. The steps on both sides usually tell."""
        before, after = self.pieces[-1].states[self.row - 1 : self.row + 1, 1].tolist()
        return bool((before if before * after > 0 else self.state[1]) > 0)

    def error(self) -> float:
        """A bound, to first order, on how far the solver has strayed across the orbit.

        From one point to a later one, the flow stretches a gap across it by the growth of areas,
        exp(Δw), over that of the speed. The most for any two points multiplies the tolerance.
        """
        *whole, last = self.pieces
        rows = [
            *((p.t, p.states) for p in whole),
            (last.t[: self.row + 1], last.states[: self.row + 1]),
        ]
        with np.errstate(all="ignore"):
            logs = np.concatenate([_log_spacing(t, states) for t, states in rows])
            stretch = float(np.exp((logs - np.minimum.accumulate(logs)).max(initial=0)))
        depth = max(float(abs(states[:, :2]).max()) for _, states in rows)
        return _ADDED_UP * (self.flow.atol + self.flow.rtol * depth) * stretch


def _log_spacing(t: Array, states: Array) -> Array:
    """w − ln(speed) in each step: the logarithm of the gap to a neighbouring orbit."""
    moves = states[1:] - states[:-1]
    return np.asarray(states[1:, 2] - np.log(np.hypot(moves[:, 0], moves[:, 1]) / (t[1:] - t[:-1])))


class Return(NamedTuple):
    """One turn from the depth r. `enclosed` counts the saddles inside it.

    If the orbit does not come back, `enclosed` is None and the rest is NaN. A turn that was taken
    at a coarse tolerance has an `error`, and one that was taken in full keeps its `orbit`.
    """

    r: float
    image: float
    log_slope: float
    period: float
    enclosed: int | None
    error: float = 0.0
    orbit: Leg | None = None

    @property
    def escaped(self) -> bool:
        return self.enclosed is None


def wobble(flow: Flow, u: float) -> float:
    """How far u must go back for that to be a turn, and not the solver's error."""
    return _WOBBLE * flow.atol + flow.tolerance * abs(u)


def first_piece(steps: int) -> int:
    """How many steps to ask for, after a like orbit took so many: a few to spare."""
    return min(steps * 9 // 8 + 4, _MOST_STEPS)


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
            -1.0: -max(math.log(low / centre.x) if low else -_DEEPEST, left),
            1.0: min(math.log(high / centre.x), UNBOUNDED),
        }
        self._saddles = [
            math.log(e.x / centre.x) for e in points if e.positive and e.kind == "saddle"
        ]
        self._work = {1: _USUAL_WORK, 2: 2 * _USUAL_WORK}  # by legs; one turn is much like the last

    def turn(self, r: float, sense: int = 1, tolerance: float = TOLERANCE) -> Return:
        """The return map. Its slope is exp(∫ div) times the ratio of the crossing speeds."""
        start = (0.0, -r, 0.0)
        flow = Flow(self.system, self.origin, sense, r, tolerance)
        legs = self.legs(flow, start, 2)
        first = next(legs)
        above = first.fate == "crossed" and first.is_above
        last = next(legs) if above else first
        error = last.error() if tolerance > TOLERANCE else 0.0
        farthest = max(first.farthest, last.farthest) - _ROUNDING
        enclosed = bisect(self._saddles, max(farthest, 0)) - bisect(self._saddles, 0)
        # Only rounding makes an orbit cross twice on one side: it is then at the centre.
        lost = last.fate == "crossed" and not (above and last.state[1] < 0)
        repels = self.centre.stability == ("unstable" if sense > 0 else "stable")
        if self._fold and sense > 0 and (lost or last.fate not in ("crossed", "fell")):
            raise self._fold  # it may have turned on another branch, and yet be on a cycle
        if last.fate == "fell" or (lost and not repels):
            return Return(r, 0.0, -math.inf, math.inf, enclosed, error)
        if lost or last.fate != "crossed":
            return Return(r, math.nan, math.nan, math.nan, None, error)
        (_, v, w), velocity = last.state, flow.velocity()
        speeds = (abs(velocity(start)[0]) + SMALLEST) / (abs(velocity(last.state)[0]) + SMALLEST)
        orbit = None if error else last
        return Return(r, -v, w + math.log(speeds), last.time, enclosed, error, orbit)

    def leg(self, flow: Flow, state: State) -> Leg:
        """Follow an orbit to its next crossing."""
        return next(self.legs(flow, state, 1))

    def legs(self, flow: Flow, state: State, wanted: int) -> Iterator[Leg]:
        """The orbit to each crossing in turn, for as long as it crosses."""
        side = math.copysign(1, state[0] or -flow.sense * state[1])
        walk = _Walk(side, self._reach[side], flow)
        step, steps, pieces = flow.tolerance ** (1 / _ORDER), 0, list[Piece]()
        usual = first_piece(round(self._work[wanted] / step))
        for piece in flow.pieces(state, FOREVER, BUDGET, steps=usual):
            pieces = [*pieces, piece]
            fate, row = walk.along(piece.states, 0)
            if piece.method.join is not None and abs(piece.states[:, 0]).max() < _ROUNDING:
                fate, row = "fell", len(piece.t) - 1  # it slides along the line to the centre
            while fate == "crossed" and not self._is_at_the_centre(piece.states[row], flow):
                self._work[wanted] = (steps + row) * step
                yield Leg(fate, walk.side * walk.farthest, flow, pieces, row)
                walk = _Walk(-walk.side, self._reach[-walk.side], flow)
                fate, row = walk.along(piece.states, row)
            steps += row
            if fate and self._is_at_the_centre(piece.states[row], flow):
                fate = "fell"  # what it does there is rounding error
            if fate := fate or self._end_of(piece, flow):
                self._work[wanted] = (steps * step + self._work[wanted]) / 2
                yield Leg(fate, walk.side * walk.farthest, flow, pieces, row)
                return
        raise out_of_steps(self.system)

    def _is_at_the_centre(self, state: Array, flow: Flow) -> bool:
        attracts = self.centre.stability == ("stable" if flow.sense > 0 else "unstable")
        return attracts and abs(state[0]) + abs(state[1]) < INSIDE * min(flow.size, 1)

    def _end_of(self, piece: Piece, flow: Flow) -> str:
        sink = sink_reached(piece, self.points, self.origin, flow.sense, flow.size, self.centre)
        if sink is not None:
            return "fell" if sink is self.centre else "stayed"
        return "escaped" if piece.failed or piece.ended or piece.extinct else ""

    def first_hit(self, branch: Branch) -> float | None:
        """The r at which a separatrix first meets the lower half of the line, if it does."""
        u, v = math.log(branch.x / self.origin[0]), math.log(branch.y / self.origin[1])
        state: State = (u, v, 0.0)
        for _ in range(2):  # each leg gets a tolerance to suit its own size
            size = abs(state[0]) + abs(state[1])
            leg = self.leg(Flow(self.system, self.origin, branch.sense, size), state)
            if leg.fate != "crossed":
                return None
            state = leg.state
            if state[1] < 0:
                return -state[1]
        return None


class _Walk:
    """How far from the line an orbit has been on one `side` of it, and how near since."""

    def __init__(self, side: float, reach: float, flow: Flow) -> None:
        self.side, self._reach, self._flow = side, reach + _PAST * flow.tolerance, flow
        self.farthest = self._nearest = 0.0

    def along(self, states: Array, first: int) -> tuple[str, int]:
        """The fate that the rows from the `first` on settle, if any; and the row that does."""
        farthest, nearest, fate = self.farthest, self._nearest, ""
        slack = wobble(self._flow, 0)
        for row, away in enumerate((self.side * states[first:, 0]).tolist(), first):
            if away < nearest:
                nearest = away
                if away < 0 and row > first:
                    fate = "crossed"
                    break
            elif farthest - nearest > slack and self._turns_away(farthest, nearest, away):
                fate = "stayed"
                break
            elif away > farthest:
                farthest = nearest = away
                if away > self._reach:
                    fate = "escaped"
                    break
        self.farthest, self._nearest = farthest, nearest
        return "escaped" if states[first : row + 1, 1].max() > UNBOUNDED else fate, row

    def _turns_away(self, farthest: float, nearest: float, away: float) -> bool:
        """It came back towards the line, and has gone out again, by more than the solver errs."""
        return min(farthest, away) - nearest > wobble(self._flow, farthest)
