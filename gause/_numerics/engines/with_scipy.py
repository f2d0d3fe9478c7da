"""The engine that runs everywhere: SciPy's steppers, on a right-hand side in plain Python floats.

The explicit method is DOP853, and the implicit one VODE's backward differentiation formulas.
"""

import math
import threading
import warnings
from collections.abc import Callable, Sequence, Sized
from functools import cache, lru_cache
from typing import Any

import numpy as np
from scipy.integrate import DOP853, ode

from gause._model import code
from gause._model.family import Array
from gause._numerics.engines.interface import Field, Settings, State, Steps
from gause._numerics.engines.signals import deferred

_MOST_TRIES = 100_000  # of steps in one call, with the rejected ones; the callback stops it sooner
_GROWTH = 1e4  # of VODE's step in one call; left to grow by 1e30, it loses the state unawares
_SAFETY = 0.8  # of the step that DOP853 expects to pass; its own 0.9 has more steps rejected
_TOO_STIFF = -4  # DOP853's own opinion, which is not wanted: the caller judges that

_ONE_AT_A_TIME = threading.RLock()  # the steppers are shared, and some keep global state


class WithSciPy:
    name = "scipy"

    def solver(self, field: Field, values: Sequence[float]) -> "_Solver":
        return _Solver(field, values)


@lru_cache(maxsize=512)
def _function(field: Field, arrays: bool) -> code.Compiled:
    return code.function(field.arguments, field.steps, field.results, arrays)


@lru_cache(maxsize=256)
def _callback(field: Field) -> Callable[..., "Function"]:
    """What sets the values of the function that a stepper calls, and gives that function.

    It is called a dozen times a step, so a second call, or a new list for the rates, would cost as
    much as their arithmetic. There is one to a field, since SciPy 1.17 never frees it.
    """
    (u, v, *values), lines, (du, dv, dw) = code.written(
        field.arguments, field.steps, field.results, False
    )
    body = "; ".join([*lines, f"slots[0] = {du}; slots[1] = {dv}; slots[2] = weight * {dw}"])
    given = ", ".join(["weight", "velocity", *values])
    text = f"""def f(out, slots):
        {given.replace(",", " =")} = None
        def bound(*values):
            nonlocal {given}
            {given} = values
            return rates
        def rates(t, z):
            {u}, {v}, _ = z.tolist()
            try:
                {body}
            except FLOAT_ERRORS:
                slots[0], slots[1], dw = velocity(({u}, {v}))
                slots[2] = weight * dw
            return out
        return bound"""
    out = np.zeros(3)
    bound: Callable[..., Function] = code.defined(text, False)(out, out.data)
    return bound


class _Solver:
    def __init__(self, field: Field, values: Sequence[float]) -> None:
        self._field, self._values = field, tuple(map(float, values))
        self._rates = _function(field, False)

    def velocity(self, state: State) -> list[float]:
        u, v = float(state[0]), float(state[1])
        try:
            return self._rates(u, v, *self._values)
        except code.FLOAT_ERRORS:
            # Python raises where NumPy, like compiled code, goes on with inf or NaN.
            with np.errstate(all="ignore"):
                rates = _function(self._field, True)(*np.array([u, v, *self._values]))
            return list(map(float, rates))

    def advance(
        self, state: State, duration: float, settings: Settings, times: Array | None = None
    ) -> Steps:
        weight = float(settings.atol / settings.atol_w)  # DOP853 has one tolerance: w is scaled
        start = [state[0], state[1], 0.0]
        quiet = warnings.catch_warnings(action="ignore", category=UserWarning)  # `failed` says it
        with _ONE_AT_A_TIME, quiet, deferred() as raised:
            f = _callback(self._field)(weight, self.velocity, *self._values)
            if settings.implicit:
                rows, failed = _implicit(f, start, duration, settings, times, raised)
            else:
                rows, failed = _explicit(f, start, duration, settings, raised)
        table = np.array(rows, float).reshape(-1, 4)
        with np.errstate(over="ignore"):
            table[:, 3] = state[2] + table[:, 3] / weight
        run = Steps(table[:, 0], table[:, 1:], not failed and rows[-4] >= duration, failed)
        return run if times is None or settings.implicit else self._within(run, times)

    def _within(self, run: Steps, times: Array) -> Steps:
        """Each time is reached by part of a step of DOP853, which NumPy takes for all at once."""
        times = times[times <= run.t[-1]]
        rows = np.searchsorted(run.t, times, "right") - 1
        h, start = times - run.t[rows], run.states[rows].T
        rates, slopes = _function(self._field, True), np.zeros((DOP853.n_stages, *start.shape))
        with np.errstate(all="ignore"):
            for stage, weights in enumerate(DOP853.A):
                u, v, _ = start + h * np.tensordot(weights, slopes, 1)
                slopes[stage] = np.broadcast_arrays(*rates(u, v, *np.array(self._values)), h)[:3]
        return run._replace(t=times, states=(start + h * np.tensordot(DOP853.B, slopes, 1)).T)


Rows = list[float]  # t, u, v and w of each step in turn: nested lists would set off the collector
Function = Callable[[float, Array], Array]


def _explicit(
    f: Function, start: list[float], duration: float, settings: Settings, raised: Sized
) -> tuple[Rows, bool]:
    rows: Rows = []
    most, (left, right) = 4 * settings.steps, settings.band

    def record(t: float, z: Array) -> int:
        u, v, w = z.tolist()
        rows.extend((t, u, v, w))
        return -1 if len(rows) > most or raised or t and not left <= u <= right else 0

    limits = (_power_of_two(z) for z in (settings.atol, 2 * settings.first, settings.longest))
    stepper = _dop853(settings.rtol, *limits)
    stepper.f = f
    stepper.set_solout(record)
    stepper.set_initial_value(start)
    stepper.integrate(duration)
    stepper.set_solout(None)
    failed = not stepper.successful() and stepper.get_return_code() != _TOO_STIFF
    if len(rows) > 4 and math.isclose(rows[-4], duration, rel_tol=4 * np.finfo(float).eps):
        rows[-4] = duration
    return rows or [0.0, *start], failed


def _power_of_two(z: float) -> float:
    """The greatest that is not above z; or 0, which to SciPy means no limit."""
    return math.ldexp(0.5, math.frexp(z)[1]) if 0 < z < math.inf else 0.0


@cache
def _dop853(rtol: float, atol: float, first: float, longest: float) -> Any:
    """Steppers are used again, since SciPy 1.17 never frees one. Hence the rounded settings."""
    options: dict[str, Any] = {"first_step": first, "max_step": longest, "nsteps": _MOST_TRIES}
    options |= {"rtol": rtol, "atol": atol, "safety": _SAFETY}
    return ode(lambda t, z: z).set_integrator("dop853", **options)


def _implicit(
    f: Function,
    start: list[float],
    duration: float,
    settings: Settings,
    times: Array | None,
    raised: Sized,
) -> tuple[Rows, bool]:
    usual = (settings.first or duration) if times is None else np.diff(times).max()
    stepper: Any = ode(f).set_integrator(
        "vode",
        method="bdf",
        with_jacobian=True,
        # Bands that fill the matrix. With a full one, SciPy 1.17 takes steps no longer than DOP853.
        lband=2,
        uband=2,
        rtol=settings.rtol,
        atol=settings.atol,
        max_step=min(settings.longest, _GROWTH * usual),
        # It starts at order one, and so cannot use the caller's step.
        first_step=min(settings.first, duration) * math.sqrt(settings.atol),
        nsteps=settings.steps,  # on the way to any one time
    )
    stepper.set_initial_value(start)
    rows = [0.0, *start]
    most = settings.steps if times is None else len(times) - 1
    while len(rows) <= 4 * most and rows[-4] < duration and not raised:
        if times is None:
            z = stepper.integrate(duration, step=True)
        else:
            z = stepper.integrate(times[len(rows) // 4])
        if stepper.t > duration:
            z = stepper.integrate(duration)  # it interpolates back
        if not (stepper.successful() and stepper.t > rows[-4]):
            return rows, True
        rows.extend((stepper.t, *z.tolist()))
    return rows, False
