"""Which method takes the next piece of an orbit, and how many steps it gets.

The explicit method does the work. On a slow manifold its steps are held down by stability, and it
crawls: one coordinate hardly moves over hundreds of steps. The implicit method then has a trial,
and keeps the orbit for as long as its steps are the longer by enough to pay for their cost.
"""

import numpy as np

from gause._numerics.engines.seam import Steps

_LONG_RUN = 256  # explicit steps; a shorter run may be no more than a tight corner
_LONGEST_RUN = 4096  # so that the caller can stop an orbit before much is wasted
_SHORTEST_RUN = 32  # a call of the engine costs about as much as this many steps
_MORE = 0.6  # the next run, against all the explicit steps so far
_IMPLICIT_RUN = 256  # long enough for a multistep method to reach its full order
_AFTER_A_JOIN = 48  # the next join is seldom farther
_CRAWL = 2e-4  # travel in u or v per step; a step limited by accuracy goes some 100 times as far
_LEVEL = 20  # half a run that takes less than this part of its time is not held down, but racing
_STRAIGHT = 1.01  # travel over net move: so long a run that never turns is crawling too
_GAIN = 2  # an implicit step costs about this many explicit ones
_ROUNDING = 1e-13  # the error that rounding in the rates leaves, per explicit step's worth of time
_COARSEST = 1e-7  # however long the step


class Pace:
    def __init__(self, steps: int, tolerance: float) -> None:
        self._tolerance = tolerance
        self._explicit_steps, self._taken = steps, 0
        self._crawl = 0.0  # the mean explicit step, when the implicit method took over
        self._implicit = False
        self.first = 0.0  # the step to start with, or 0 if none is known

    @property
    def steps(self) -> int:
        return _IMPLICIT_RUN if self._implicit else self._explicit_steps

    @property
    def stiff(self) -> float:
        """The tolerance of the implicit method, or 0 if it is the explicit one's turn."""
        if not self._implicit:
            return 0.0
        return max(self._tolerance, min(_ROUNDING * self.first / self._crawl, _COARSEST))

    def after(self, run: Steps) -> None:
        """A run took all the steps that it was given."""
        mean, self.first = run.t[-1] / self.steps, run.t[-1] - run.t[-2]
        if self._implicit:
            self._implicit = mean > _GAIN * self._crawl
            self.first = self.first if self._implicit else 0.0
            return
        level = 1 / _LEVEL < run.t[len(run.t) // 2] / run.t[-1] < 1 - 1 / _LEVEL
        if self.steps >= _LONG_RUN and level:
            travel = np.abs(np.diff(run.states[:, :2], axis=0)).sum(axis=0)
            ahead = abs(run.states[-1, :2] - run.states[0, :2])
            straight = self.steps == _LONGEST_RUN and (travel < _STRAIGHT * ahead).all()
            self._implicit, self._crawl = bool(straight or travel.min() < _CRAWL * self.steps), mean
        self._taken += self._explicit_steps
        self._explicit_steps = min(max(int(_MORE * self._taken), _SHORTEST_RUN), _LONGEST_RUN)

    def after_a_join(self) -> None:
        self.first, self._explicit_steps, self._taken = 0.0, _AFTER_A_JOIN, 0

    def after_implicit_failure(self) -> None:
        self._implicit, self.first, self._explicit_steps = False, 0.0, _LONGEST_RUN
