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
    ON_A_CYCLE = auto()
    EXTINCT = auto()  # a density reached zero
    ESCAPED = auto()  # it left its box, or blew up
    LOST = auto()  # rounding error has taken it over
    OUT_OF_STEPS = auto()


class Piece(NamedTuple):
    """Consecutive steps. `t` starts at zero, and `states` has a row for each time."""

    t: Array
    states: Array
    flow: Flow
    mode: Mode
    stiff: float = 0.0  # the tolerance of the implicit method, or 0 for the explicit one
    leaps: bool = False  # its last steps were taken by a formula, and no engine can take them again
    fate: Fate | None = None  # if the orbit ends with it
    which: int = -1  # the equilibrium, cycle or species that the fate is about, by number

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
        width, tolerance = late - early, self.flow.tolerance
        known: dict[float, State] = {0.0: start, width: end}

        def state(t: float) -> State:
            if t not in known:
                known[t] = self.retraced(i, t)
            return known[t]

        # Where the flow is stiff, its velocity cannot be trusted.
        found = None if self.stiff else self._by_newton(f, state, width, first / (first - last))
        if found is None:  # slower, but it needs nothing but the change of sign
            t = brentq(
                lambda t: f(state(t)), 0.0, width, xtol=tolerance / _SPARE * width, disp=False
            )
            found = t, state(t)
        return early + found[0], found[1]

    def _by_newton(
        self, f: Function, retraced: Callable[[float], State], width: float, s: float
    ) -> tuple[float, State] | None:
        """The step is taken again to where a cubic puts the zero; a line puts it at the part `s`.

        What is then left is mostly so short that the midpoint rule covers it within the tolerance.
        """
        tolerance, velocity, h = self.flow.tolerance, self.velocity, PROBE * width
        there, near = (tolerance / _SPARE) ** 0.5 * width, 2 * tolerance ** (1 / 3) * width
        ahead: State | None = None  # the state at the next time, if it needs no engine

        def tangent(state: State) -> tuple[float, State]:
            """The time after which the tangent of f meets zero, and the velocity."""
            value, rates = f(state), velocity(state)
            return -value * h / (f(_moved(state, h, rates)) - value or math.nan), rates

        def step(t: float) -> float:
            nonlocal ahead
            if not 0 < t < width:
                return math.nan
            state = ahead or retraced(t)
            rest, rates = tangent(state)
            if there <= abs(rest) < near:
                rates = velocity(_moved(state, rest / 2, rates))
            ahead = _moved(state, rest, rates) if abs(rest) < near else None
            return rest

        early, late = tangent(retraced(0.0))[0], tangent(retraced(width))[0]
        t = newton(step, s * s * (3 - 2 * s) * width + (1 - s) ** 2 * early + s**2 * late, there)
        return None if t is None or ahead is None else (t, ahead)


def _moved(state: State, time: float, velocity: State) -> State:
    (u, v, w), (du, dv, dw) = state, velocity
    return u + time * du, v + time * dv, w + time * dw
