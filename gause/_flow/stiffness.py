"""Which method takes the next piece of an orbit, and how many steps it gets.

The explicit method does the work. On a slow manifold its steps are held down by stability, and it
crawls: one coordinate hardly moves over hundreds of steps. The implicit method then has a trial,
and keeps the orbit for as long as its steps are the longer by enough to pay for their cost.
"""

import numpy as np

from gause._flow.field import FLOOR
from gause._flow.flow import Flow, Mode
from gause._flow.piece import Fate, Piece
from gause._numerics.engines.interface import Band, State, Steps

_LONG_RUN = 256  # explicit steps; a shorter run may be no more than a tight corner
_LONGEST_RUN = 4096  # so that an event can stop an orbit before much is wasted
_SHORTEST_RUN = 32  # a call of the engine costs about as much as this many steps
_MORE = 0.6  # the next run, against all the explicit steps so far
_IMPLICIT_RUN = 256  # long enough for a multistep method to reach its full order
_AFTER_AN_EVENT = 48  # the next one is seldom farther
_CRAWL = 2e-4  # travel in u or v per step; a step limited by accuracy goes some 100 times as far
_LEVEL = 20  # half a run that takes less than this part of its time is not held down, but racing
_STRAIGHT = 1.01  # travel over net move: so long a run that never turns is crawling too
_GAIN = 2  # an implicit step costs about this many explicit ones
_ROUNDING = 1e-13  # the error that rounding in the rates leaves, per explicit step's worth of time
_COARSEST = 1e-7  # however long the step
_CLOCK = 1e12  # steps this much shorter than the time are lost in its rounding
_FEW_STEPS = 8  # a run that fails within these has made no headway
_LEAP_FROM = -1e5  # u or v: from a lesser depth, the implicit method comes back well enough


class Stepper:
    """Makes the pieces of one orbit. The first has so many `steps`, and none is over `longest`."""

    def __init__(self, flow: Flow, steps: int, longest: float) -> None:
        self._flow, self._longest = flow, longest
        self._steps, self._taken = steps, 0  # explicit ones: in the next run, and so far
        self._crawl = 0.0  # the mean explicit step, when the implicit method took over
        self._implicit = False
        self._first = 0.0  # the step to start with, or 0 if none is known

    def advance(self, state: State, mode: Mode, duration: float, band: Band) -> Piece:
        flow, stiff = self._flow, 0.0
        if self._implicit:
            stiff = max(flow.tolerance, min(_ROUNDING * self._first / self._crawl, _COARSEST))
        steps = _IMPLICIT_RUN if stiff else self._steps
        run = flow.run(state, duration, mode, stiff, steps, self._first, self._longest, None, band)
        failed = run.failed and not _only_the_clock_failed(run)
        if failed and stiff:
            self._implicit, self._first, self._steps = False, 0.0, _LONGEST_RUN
            return self.advance(state, mode, duration, band)
        fate = Fate.ESCAPED if failed else Fate.TIME_UP if run.ended else None
        piece = Piece(run.t, run.states, flow, mode, stiff, fate=fate)
        return _with_a_leap(piece, duration - run.t[-1], self._longest) if stiff else piece

    def after(self, piece: Piece, whole: bool) -> None:
        """Learn from a piece that the orbit goes on from. It is `whole` if no event cut it."""
        t, states = piece.t, piece.states
        if not whole or piece.leaps:
            self._first, self._steps, self._taken = 0.0, _AFTER_AN_EVENT, 0
            return
        steps = _IMPLICIT_RUN if self._implicit else min(self._steps, len(t) - 1)
        mean, self._first = t[-1] / steps, t[-1] - t[-2]
        if self._implicit:
            self._implicit = mean > _GAIN * self._crawl
            self._first = self._first if self._implicit else 0.0
            return
        if steps >= _LONG_RUN and 1 / _LEVEL < t[len(t) // 2] / t[-1] < 1 - 1 / _LEVEL:
            travel = np.abs(np.diff(states[:, :2], axis=0)).sum(axis=0)
            ahead = abs(states[-1, :2] - states[0, :2])
            straight = steps == _LONGEST_RUN and (travel < _STRAIGHT * ahead).all()
            self._implicit, self._crawl = bool(straight or travel.min() < _CRAWL * steps), mean
        self._taken += steps
        self._steps = min(max(int(_MORE * self._taken), _SHORTEST_RUN), _LONGEST_RUN)


def _only_the_clock_failed(run: Steps) -> bool:
    """The steps were lost in the rounding of t, which the next piece starts again from zero."""
    return len(run.t) > _FEW_STEPS and run.t[-1] > _CLOCK * (run.t[-1] - run.t[-2])


def _with_a_leap(piece: Piece, most: float, longest: float) -> Piece:
    """Far below the floor, with the other species at rest, a density recovers at a fixed rate.

    That can take 1e50 explicit steps' worth of time, which no implicit method covers safely.
    """
    state = piece.states[-1]
    i = int(state[:2].argmin())
    if piece.fate or state[i] > _LEAP_FROM or np.ptp(piece.states[:, 1 - i]) > _COARSEST:
        return piece
    end = np.where(np.arange(3) == i, 2 * FLOOR, state)
    rates, later = (piece.velocity(s.tolist()) for s in (state, end))
    if not (rates[i] > 0 and rates == later):
        return piece
    if (time := (end[i] - state[i]) / rates[i]) > most:
        time, end[i] = most, state[i] + most * rates[i]
    end[2] += time * rates[2]
    rows = 2 + int(time / longest)  # all the way at once, with points enough for a picture
    times = np.linspace(0, time, rows)[1:]
    states = state + np.outer(times, np.where(np.arange(3) == 1 - i, 0, rates))
    states[-1] = end  # exactly, since the sum above has lost its digits
    t, states = np.r_[piece.t, piece.t[-1] + times], np.r_[piece.states, states]
    return piece._replace(t=t, states=states, leaps=True)
