"""The one loop that follows an orbit: piece by piece, until the first event that ends it.

The model brings the events of its axes, jumps and poles to every orbit; the caller adds its own.
Each event sees the piece as those before it have left it, and may cut it shorter. So the earliest
wins, and at a tie the last in the list.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gause._flow.axes import ABSENT, Axes
from gause._flow.events import Budget, Event
from gause._flow.flow import Flow, Mode
from gause._flow.jumps import Jumps
from gause._flow.piece import NO_TIME, Fate, Piece
from gause._flow.poles import Poles, poles
from gause._flow.stiffness import Stepper
from gause._model.algebra import SMALLEST
from gause._model.family import Array
from gause._model.system import System
from gause._numerics.engines.interface import State

FOREVER = 1e200
_USUAL_STEPS = 64  # of an orbit of which nothing is known
_ADDED_UP = 10  # the errors of all the steps, against the worst that one may make
_DEEP = -1e9  # u or v: the wait down there is so long that w loses its digits
_MOST_STEPS = 256  # in the first piece, so that a stiff orbit is soon noticed


class Path(NamedTuple):
    """An orbit that has been followed to its end. `which` is as for its last piece."""

    pieces: list[Piece]
    fate: Fate
    which: int

    @property
    def end(self) -> State:
        state: State = self.pieces[-1].states[-1].tolist()
        return state

    @property
    def time(self) -> float:
        return float(sum(piece.t[-1] for piece in self.pieces))

    @property
    def steps(self) -> int:
        return sum(len(piece.t) - 1 for piece in self.pieces)

    @property
    def states(self) -> Array:
        if len(self.pieces) == 1:
            return self.pieces[0].states
        return np.concatenate([piece.states for piece in self.pieces])

    def log_slope(self) -> float:
        """Of the map from an upright line at its start to one at its end.

        The slope is exp(∫ div) times the ratio of the speeds across the two lines.
        """
        first, last, end = self.pieces[0], self.pieces[-1], self.end
        start = first.states[0].tolist()
        before, after = abs(first.velocity(start)[0]), abs(last.velocity(end)[0])
        growth = end[2] - start[2] if math.isfinite(start[2]) else start[2]
        return float(growth + math.log((before + SMALLEST) / (after + SMALLEST)))

    def error(self) -> float:
        """A bound, to first order, on how far the solver has strayed across a smooth orbit.

        From one point to a later one, the flow stretches a gap across it by the growth of areas,
        exp(Δw), over that of the speed. The most for any two points multiplies the tolerance.
        """
        flow, spacings = self.pieces[0].flow, []
        with np.errstate(all="ignore"):
            for t, states, *_ in self.pieces:
                moves = states[1:] - states[:-1]
                speeds = np.hypot(moves[:, 0], moves[:, 1]) / (t[1:] - t[:-1])
                spacings.append(states[1:, 2] - np.log(speeds))
            logs = np.concatenate(spacings)
            stretch = float(np.exp((logs - np.minimum.accumulate(logs)).max(initial=0)))
        depth = float(abs(self.states[:, :2]).max())
        return _ADDED_UP * (flow.atol + flow.rtol * depth) * stretch

    def error_at_the_end(self) -> float:
        """The same for where it meets an upright line at its end, in v.

        An error counts by its cross product with the velocity, which then grows as areas do. It is
        0 where that growth is not known: at a join, and for an orbit that goes very deep.
        """
        flow, end, worst = self.pieces[0].flow, self.end, 0.0
        if flow.system.family.joins or self.states[:, :2].min() < _DEEP:
            return 0.0
        with np.errstate(all="ignore"):
            for t, states, _, _, stiff, *_ in self.pieces:
                moves = abs(states[1:] - states[:-1])
                errors = (stiff or flow.atol) + flow.rtol * abs(states[1:])
                across = (moves[:, 0] * errors[:, 1] + moves[:, 1] * errors[:, 0]) / np.diff(t)
                grown = across * np.exp(end[2] - states[1:, 2])
                worst = grown[np.isfinite(across)].max(initial=worst)
        return float(_ADDED_UP * worst / (abs(self.pieces[-1].velocity(end)[0]) + SMALLEST))


def is_smooth(system: System) -> bool:
    """The model brings no event to an orbit inside the quadrant."""
    prey, predator = system.boundary.axes
    return not (system.family.joins or prey.reachable or predator.reachable)


def follow(
    flow: Flow,
    start: State,
    until: Sequence[Event],
    budget: int,
    duration: float = FOREVER,
    longest: float = math.inf,
    steps: int = _USUAL_STEPS,
) -> Path:
    """The orbit from `start`, within a `budget` of steps, each up to `longest`, and a `duration`.

    The engine runs ahead of the events, so it helps to know about how many `steps` it will take.
    """
    events = [*until, Budget(budget)]
    if not is_smooth(flow.system) or min(start[0], start[1]) <= ABSENT:
        events[:0] = [Axes(flow), Jumps(flow)] if flow.system.family.joins else [Axes(flow)]
    if poles(flow.system):
        events.insert(0, Poles(flow))
    stepper = Stepper(flow, min(steps * 9 // 8 + 4, _MOST_STEPS), longest)  # a few to spare
    state, mode, left, pieces = start, Mode(), duration, []
    while True:
        for event in events:
            state, mode = event.before(state, mode)
        lows, highs = zip(*[event.band for event in events], strict=True)
        piece = whole = stepper.advance(state, mode, left, (max(lows), min(highs)))
        for event in events:
            piece = event.within(piece)
        pieces.append(piece)
        left -= float(piece.t[-1])
        if piece.fate or left < NO_TIME * duration:
            return Path(pieces, piece.fate or Fate.TIME_UP, piece.which)
        stepper.after(piece, piece is whole)
        state = piece.states[-1].tolist()
