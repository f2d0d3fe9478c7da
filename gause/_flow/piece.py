"""A run of steps on one smooth field, and the points that lie between its steps.

No interpolant is trusted: a point within a step is reached by taking that step again.
"""

import math
from collections.abc import Callable
from enum import Enum, auto
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from gause._errors import UndecidedError
from gause._flow.flow import MOST_STEPS, Flow, Mode
from gause._model.family import Array
from gause._numerics.engines.interface import State
from gause._numerics.newton import newton

PROBE = 1e-7  # of a step, for a difference quotient along the orbit
NO_TIME = 4e-14  # of a stretch of time: what is left of it is rounding error
_SPARE = 25  # a landing errs this much less than a step

Function = Callable[[State], float]


class Fate(Enum):
    """How an orbit ended."""

    TIME_UP = auto()
    CROSSED = auto()  # the line that it was followed to
    TURNED = auto()  # so often, with no crossing
    AT_REST = auto()  # at an equilibrium
    EXTINCT = auto()  # a density reached zero
    ESCAPED = auto()  # it left its box, or blew up
    OUT_OF_STEPS = auto()


class Piece(NamedTuple):
    """Consecutive steps. `t` starts at zero, and `states` has a row for each time."""

    t: Array
    states: Array
    flow: Flow
    mode: Mode
    stiff: float = 0.0  # the tolerance of the implicit method, or 0 for the explicit one
    leaps: bool = False  # its last step was taken by a formula, and no engine can take it again
    fate: Fate | None = None  # if the orbit ends with it
    which: int = -1  # the equilibrium or the species that the fate is about, by number

    @property
    def velocity(self) -> Callable[[State], list[float]]:
        return self.flow.solver(self.mode).velocity

    def ending(self, row: int, fate: Fate, which: int = -1) -> "Piece":
        """The piece as far as a row, where the orbit ends."""
        return Piece(self.t[: row + 1], self.states[: row + 1], *self[2:6], fate, which)

    def until(self, i: int, t: float, state: State | Array, fate: Fate | None = None) -> "Piece":
        """The piece as far as row i, and then one more point."""
        times, states = np.empty(i + 2), np.empty((i + 2, 3))
        times[:-1], states[:-1] = self.t[: i + 1], self.states[: i + 1]
        times[-1], states[-1] = t, state
        return Piece(times, states, *self[2:6], fate)

    def retraced(self, i: int, t: float) -> State:
        """The state at the time t into step i."""
        run = self.flow.run(self.states[i].tolist(), t, self.mode, self.stiff, MOST_STEPS, t)
        if not (run.ended or run.t[-1] > t - NO_TIME * (self.t[i + 1] - self.t[i])):
            raise UndecidedError(
                f"A step of an orbit could not be retraced, with {self.flow.system}. "
                "Move a parameter slightly."
            )
        state: State = run.states[-1].tolist()
        return state

    def split(self, parts: int, longest: float) -> "Piece":
        """The same with `parts` points to a step, if they can be had as accurately as the steps."""
        n = len(self.t) - 1
        t = np.interp(np.arange(n * parts + 1) / parts, np.arange(n + 1), self.t)
        if n == 0 or self.leaps or self.fate is Fate.EXTINCT or not (np.diff(t) > 0).all():
            return self
        start, steps = self.states[0].tolist(), 4 * n + 100  # it may not take the same steps
        again = self.flow.run(start, t[-1], self.mode, self.stiff, steps, self.t[1], longest, t)
        if len(again.t) != len(t):
            return self
        states = again.states.copy()
        states[::parts] = self.states
        return self._replace(t=t, states=states)

    def land(self, i: int, f: Function) -> tuple[float, State]:
        """The time and the state within step i at which f changes sign."""
        (start, end), (early, late) = self.states[i : i + 2].tolist(), self.t[i : i + 2].tolist()
        first, last = f(start), f(end)
        if not min(first, last) < 0 < max(first, last):  # an end is on the line, to rounding error
            return (early, start) if abs(first) <= abs(last) else (late, end)
        step = _Step(self, i, f, {0.0: start, late - early: end})
        t = None if self.stiff else step.by_newton()  # a stiff flow's velocity cannot be trusted
        t = step.by_brent() if t is None else t
        return early + t, step.state(t)


class _Step:
    """The search for a zero of f within one step, whose states are `known` at some times."""

    def __init__(self, piece: Piece, i: int, f: Function, known: dict[float, State]) -> None:
        self._piece, self._i, self._f, self._known = piece, i, f, known
        self._width, self._tolerance = max(known), piece.flow.tolerance
        self._velocity = piece.velocity
        self._last = math.inf  # the time that was last retraced

    def state(self, t: float) -> State:
        if t not in self._known:
            rest = t - self._last
            if not self._piece.stiff and abs(rest) < 2 * self._tolerance ** (1 / 3) * self._width:
                near = self._known[self._last]  # the midpoint rule covers so short a way
                middle = _moved(near, rest / 2, self._velocity(near))
                self._known[t] = _moved(near, rest, self._velocity(middle))
            else:
                self._known[t], self._last = self._piece.retraced(self._i, t), t
        return self._known[t]

    def _tangent(self, t: float) -> float:
        """The time after which the tangent of f meets zero."""
        if not 0 <= t <= self._width:
            return math.nan
        state, h = self.state(t), PROBE * self._width
        value = self._f(state)
        rise = self._f(_moved(state, h, self._velocity(state))) - value
        return -value / rise * h if rise else math.nan

    def by_newton(self) -> float | None:
        """It starts where a cubic puts the zero, and so mostly retraces the step only once."""
        width, (first, last) = self._width, map(self._f, self._known.values())
        s = first / (first - last)
        t = s * s * (3 - 2 * s) * width + (1 - s) ** 2 * self._tangent(0.0)
        t += s**2 * self._tangent(width)
        found = newton(self._tangent, t, (self._tolerance / _SPARE) ** 0.5 * width)
        return found if found is not None and 0 < found < width else None

    def by_brent(self) -> float:
        """Slower, but it needs nothing but the change of sign."""
        xtol = self._tolerance / _SPARE * self._width
        return brentq(lambda t: self._f(self.state(t)), 0.0, self._width, xtol=xtol, disp=False)


def _moved(state: State, time: float, velocity: State) -> State:
    (u, v, w), (du, dv, dw) = state, velocity
    return u + time * du, v + time * dv, w + time * dw
