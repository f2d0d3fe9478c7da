"""The point within one step at which a function of the state changes sign.

No interpolant is trusted: the step is taken again, to the time at which a cubic puts the zero.
What is then left is so short that the midpoint rule covers it within the tolerance.
"""

from collections.abc import Callable
from typing import NamedTuple

from scipy.optimize import brentq

from gause._numerics.engines.seam import State

PROBE = 1e-7  # of a step, for a difference quotient along the orbit
_TRIES = 6  # of Newton's method; it needs two, if it converges at all
_SPARE = 25  # a landing errs this much less than a step

Function = Callable[[State], float]


class Step(NamedTuple):
    """`retraced` gives the state at a time within it, as accurately as the step was taken."""

    start: State
    end: State
    width: float
    tolerance: float
    retraced: Callable[[float], State]
    velocity: Callable[[State], State]


def landed(step: Step, f: Function, stiff: bool) -> tuple[float, State]:
    """The time and the state. Where the flow is `stiff`, its velocity cannot be trusted."""
    first, last = f(step.start), f(step.end)
    if not min(first, last) < 0 < max(first, last):  # an end is on the line, to rounding error
        return (0.0, step.start) if abs(first) <= abs(last) else (step.width, step.end)
    return (None if stiff else _by_newton(step, f)) or _by_brent(step, f)


def _by_newton(step: Step, f: Function) -> tuple[float, State] | None:
    width = step.width
    near, there = step.tolerance ** (1 / 3) * width, step.tolerance**0.5 * width / _SPARE**0.5

    def tangent(state: State) -> tuple[float, float, State]:
        """f, the time after which its tangent meets zero, and the velocity."""
        value, velocity, h = f(state), step.velocity(state), PROBE * width
        rise = f(_moved(state, h, velocity)) - value
        return value, -value / rise * h if rise else -2 * width, velocity

    (first, early, _), (last, late, _) = tangent(step.start), tangent(step.end)
    s = first / (first - last)
    t = s * s * (3 - 2 * s) * width + (1 - s) ** 2 * early + s**2 * late
    state = None
    for _ in range(_TRIES):
        if not 0 < t < width:
            break
        state = step.retraced(t) if state is None else state
        _, rest, velocity = tangent(state)
        t += rest
        if abs(rest) < there:  # the error of a straight line is the square of this
            return t, _moved(state, rest, velocity)
        middle = _moved(state, rest / 2, velocity)
        state = _moved(state, rest, step.velocity(middle)) if abs(rest) < 2 * near else None
    return None


def _moved(state: State, time: float, velocity: State) -> State:
    (u, v, w), (du, dv, dw) = state, velocity
    return u + time * du, v + time * dv, w + time * dw


def _by_brent(step: Step, f: Function) -> tuple[float, State]:
    """Slower, but it needs nothing but the change of sign."""
    seen = {0.0: step.start, step.width: step.end}

    def state(t: float) -> State:
        if t not in seen:
            seen[t] = step.retraced(t)
        return seen[t]

    accuracy = step.tolerance / _SPARE * step.width
    t = brentq(lambda t: f(state(t)), 0.0, step.width, xtol=accuracy, disp=False)
    return t, state(t)
