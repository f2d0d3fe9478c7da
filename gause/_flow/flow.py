"""One smooth field, in one direction of time, and the only way into an engine."""

import math
from typing import NamedTuple

from gause._flow.field import densities, field
from gause._model.family import Array
from gause._model.system import System
from gause._numerics import engines
from gause._numerics.engines.interface import ANYWHERE, Band, Settings, Solver, State, Steps

TOLERANCE = 1e-12  # of one step, in u and v
COARSE = 1e-8  # a tolerance that takes a third of the steps, for a first look
LOOSER = 100  # the tolerance of w against that of u and v: it only gives a slope
MOST_STEPS = 20_000  # in one call of an engine, which then takes well under a second

_SMALLEST_SIZE = 1e-3  # a finer tolerance than this times TOLERANCE would be below rounding error
_RELATIVE = 10  # the relative tolerance is this much finer: it only matters far from the origin
_SHIFT = 4.0  # an implicit method's difference quotients scale with the state: keep it off zero


class Mode(NamedTuple):
    """Which of a model's smooth fields is in force."""

    moving: tuple[bool, bool] = (True, True)  # an absent species is held still
    cases: tuple[float, ...] = ()  # the x and y at which each piecewise rate takes its case
    sliding: int | None = None  # along this join; `cases` then has a point on each side of it


class Flow:
    """The flow of a system, forwards (`sense` 1) or backwards (−1), in units of `origin`.

    `size` is the scale of the motion in u and v, so that a tiny cycle gets as many digits as a
    large one.
    """

    def __init__(
        self,
        system: System,
        origin: tuple[float, float],
        sense: int = 1,
        size: float = 1.0,
        tolerance: float = TOLERANCE,
    ) -> None:
        self.system, self.origin, self.sense, self.size = system, origin, sense, size
        self.tolerance, self.rtol = tolerance, tolerance / _RELATIVE
        self.atol = tolerance * min(1.0, max(size, _SMALLEST_SIZE))
        self._last: tuple[tuple[Mode, tuple[float, float]], Solver] | None = None

    def densities(self, states: Array) -> Array:
        return densities(states, self.origin)

    def solver(self, mode: Mode, shift: tuple[float, float] = (0.0, 0.0)) -> Solver:
        """The field of a mode, for states whose u and v have been raised by `shift`."""
        if self._last is None or self._last[0] != (mode, shift):
            system, (prey, predator), sense = self.system, mode.moving, self.sense
            rates = field(system.family, system.boundary.deep_rates, mode.sliding)
            senses = (sense * prey, sense * predator, sense * prey * predator)
            units = (self.origin[0] / math.exp(shift[0]), self.origin[1] / math.exp(shift[1]))
            values = (*senses, *units, *system.args, *mode.cases)
            self._last = (mode, shift), engines.chosen().solver(rates, values)
        return self._last[1]

    def run(
        self,
        state: State,
        duration: float,
        mode: Mode,
        stiff: float,
        steps: int,
        first: float = 0.0,
        longest: float = math.inf,
        times: Array | None = None,
        band: Band = ANYWHERE,
    ) -> Steps:
        """One call of the engine. `stiff` is the implicit method's tolerance, or 0 for explicit."""
        u, v, w = state
        if not math.isfinite(u + v + duration + first):  # an engine would shorten a step for ever
            raise ArithmeticError(f"No step can be taken from {state} for the time {duration}.")
        atol, steps = stiff or self.atol, min(steps, MOST_STEPS)
        atol_w = LOOSER * (stiff or self.tolerance)
        settings = Settings(bool(stiff), self.rtol, atol, atol_w, steps, first, longest, band)
        if not stiff and math.isfinite(w):
            return self.solver(mode).advance(state, duration, settings, times)
        du, dv, dw = (math.copysign(_SHIFT, z) if stiff else 0.0 for z in (u, v, 1))
        run = self.solver(mode, (du, dv)).advance((u + du, v + dv, dw), duration, settings, times)
        states = run.states + (-du, -dv, w - dw)
        states[0] = state
        return run._replace(states=states)
