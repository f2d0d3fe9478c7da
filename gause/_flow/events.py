"""What an event is, and those that need no knowledge of the model."""

import math
from bisect import bisect
from collections.abc import Callable, Sequence
from typing import NamedTuple

from gause._flow.flow import Flow, Mode
from gause._flow.piece import Fate, Piece
from gause._numerics.engines.interface import ANYWHERE, Band, State

HUGE = 230.0  # in u or v: growth by a factor of 1e100 counts as blowing up
_LEAST_COST = 48  # a piece costs as much as this many steps, however short it is
_WOBBLE = 1e4  # times the tolerance: the solver's error in u, with room to spare


class Event:
    """Something that can happen to an orbit. One that keeps a count serves only one orbit."""

    band = ANYWHERE  # the orbit may end where u leaves it, so an engine need not go further

    def before(self, state: State, mode: Mode) -> tuple[State, Mode]:
        """Where the next piece starts, and on which field."""
        return state, mode

    def within(self, piece: Piece) -> Piece:
        """The piece itself, or else its part up to the event, with a fate if it ends there."""
        raise NotImplementedError


class Box(Event):
    """The orbit escapes when u passes `left` or `right`, or v passes `top` or `bottom`."""

    def __init__(
        self,
        left: float = -math.inf,
        right: float = HUGE,
        top: float = HUGE,
        bottom: float = -math.inf,
    ) -> None:
        self.band, self._top, self._bottom = (left, right), top, bottom

    def within(self, piece: Piece) -> Piece:
        u, v, (left, right) = piece.states[:, 0], piece.states[:, 1], self.band
        if (
            left <= u[u.argmin()]
            and u[u.argmax()] <= right
            and v[v.argmax()] <= self._top
            and self._bottom <= v[v.argmin()]
        ):
            return piece
        inside = (left <= u) & (u <= right) & (self._bottom <= v) & (v <= self._top)
        return piece.ending(int(inside.argmin()), Fate.ESCAPED)


class Budget(Event):
    def __init__(self, steps: int) -> None:
        self._left = steps

    def within(self, piece: Piece) -> Piece:
        self._left -= max(len(piece.t), _LEAST_COST)
        return piece if piece.fate or self._left > 0 else piece._replace(fate=Fate.OUT_OF_STEPS)


class Pass(NamedTuple):
    """A crossing of the line of this number, at this `u`, in the step before `row` of a piece."""

    line: int
    u: float
    piece: Piece
    row: int

    def landed(self) -> tuple[float, State]:
        """The time within the piece, and the state."""
        u = self.u
        t, (_, v, w) = self.piece.land(self.row - 1, lambda z: z[0] - u)
        return t, (u, v, w)

    def above(self, levels: Sequence[float]) -> int:
        """How many of these values of v it lies above. The steps on both sides may tell of one."""
        steps = self.piece.states[self.row - 1 : self.row + 1, 1].tolist()
        before, after = (bisect(levels, v) for v in steps)
        told = before == after and len(levels) == 1
        return before if told else bisect(levels, self.landed()[1][1])


class Lines(Event):
    """Keeps the passes of an orbit over upright `lines`, given in order of u, and its turns in u.

    The orbit ends when its passes are `enough`, or after so many `turns` without a pass. By
    default that is two, since its own path then walls it in. It starts in the gap that holds `u`.
    """

    def __init__(
        self,
        flow: Flow,
        u: float,
        lines: Sequence[float] = (),
        enough: Callable[[list[Pass]], bool] = bool,
        turns: int = 2,
    ) -> None:
        self.passes: list[Pass] = []
        self.turns: list[tuple[int, float]] = []  # how many passes came before each, and its u
        self._flow, self._enough, self._most = flow, enough, turns
        self._walls, self._gap = [-math.inf, *lines, math.inf], bisect(lines, u)
        self._extreme, self._way = u, 0  # the farthest u in the present direction
        self._since = 0  # turns since the last pass
        self.band = self._sides()

    def within(self, piece: Piece) -> Piece:
        extreme, way, flow = self._extreme, self._way, self._flow
        wobble, tolerance = _WOBBLE * flow.atol, flow.tolerance
        left, right = self.band
        for row, u in enumerate(piece.states[:, 0].tolist()):
            if extreme < u <= right if way > 0 else way and left <= u < extreme:
                extreme = u  # as at nearly every step
                continue
            if u > 2 * HUGE:  # the step blew up, and shows no crossing that could be landed on
                break
            if (u - extreme) * way > 0:
                extreme = u
            elif abs(u - extreme) > wobble + tolerance * abs(extreme):
                if way:
                    self.turns.append((len(self.passes), extreme))
                    self._since += 1
                way, extreme = 1 if u > extreme else -1, u
                if self._since == self._most and left <= u <= right:
                    return piece.ending(row, Fate.TURNED)
            while row and not left <= u <= right:
                line = self._gap - (u < left)
                self.passes.append(Pass(line, self._walls[line + 1], piece, row))
                if self._enough(self.passes):
                    return piece.ending(row, Fate.CROSSED)
                self._gap, self._since = line + (u > right), 0
                left, right = self.band = self._sides()
        self._extreme, self._way = extreme, way
        return piece

    def _sides(self) -> Band:
        """Of the present gap. An orbit that runs along a line, to rounding, has not passed it."""
        left, right = self._walls[self._gap : self._gap + 2]
        return left - self._flow.atol, right + self._flow.atol
