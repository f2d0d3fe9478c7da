"""The one module that integrates: CyRK's steppers on the compiled right-hand side.

A state is (u, v, w): u = ln(x/x₀), v = ln(y/y₀), and w, the integral of the divergence. In these
coordinates a density cannot turn negative, and is as accurate at 1e-600 as at 1.
"""

import ctypes
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import brentq

from gause._model.family import Array
from gause._model.model import Model
from gause._numerics.jit import compiled

TOLERANCE = 1e-12
FOREVER = 1e200


@cache
def _cyrk() -> Any:
    """Imported at the first orbit, since it takes a second and local analysis never needs it."""
    import CyRK

    return CyRK


class Piece(NamedTuple):
    """Consecutive steps of the solver. `t` starts at zero; `states` has a row per step."""

    t: Array
    states: Array
    stiff: float  # Radau's absolute tolerance, or 0 for the explicit method
    ended: bool  # it reached the time asked for
    failed: bool  # the step size fell to nothing


class Flow:
    """The flow of a model, forwards (`sense` 1) or backwards (−1), in units of `origin`.

    `size` is the scale of the motion in u and v, so that a tiny cycle gets as many digits as a
    large one.
    """

    def __init__(
        self, model: Model, origin: tuple[float, float], sense: int = 1, size: float = 1.0
    ) -> None:
        self._model, self._origin = model, origin
        self._rates = compiled(model._family)
        self._args = np.array([sense, *origin, *model._values.values()])
        self._address = self._args.ctypes.data
        floor = TOLERANCE * min(1.0, max(size, 1e-3))
        self._rtol = (ctypes.c_double * 3)(TOLERANCE / 10, TOLERANCE / 10, TOLERANCE)
        self._atol = (ctypes.c_double * 3)(floor, floor, 100 * TOLERANCE)

    def velocity(self, state: Array) -> Array:
        rate = (ctypes.c_double * 3)()
        self._rates(rate, 0.0, (ctypes.c_double * 3)(*state.tolist()), self._address)
        return np.frombuffer(memoryview(rate))

    def run(
        self,
        state: Array,
        duration: float,
        steps: int,
        stiff: float = 0.0,
        first: float = 0.0,
        longest: float = np.inf,
        times: Array | None = None,
    ) -> Piece:
        """At most `steps` steps, reported where they end, or else at the given `times`."""
        cyrk = _cyrk()
        api, codes = cyrk.nb.numba_solver, cyrk.CyrkErrorCodes
        method, args, address, atol = cyrk.ODEMethod.VERN8, self._args, self._address, self._atol
        if stiff:
            # Radau's difference quotients scale with the state, so keep the state off zero.
            shift = np.copysign(4.0, state)
            args = args * np.r_[1, np.exp(-shift[:2]), np.ones(len(args) - 3)]
            method, address, state = cyrk.ODEMethod.RADAU, args.ctypes.data, state + shift
            atol = (ctypes.c_double * 3)(stiff, stiff, 100 * stiff)
        wanted = (None, 0) if times is None else (times.ctypes.data, len(times))
        result = api.c_numba_cysolve_ivp(
            *(self._rates.address, 0.0, duration, (ctypes.c_double * 3)(*state.tolist()), 3),
            *(method, min(steps, 1024) + 2, 0, address, args.nbytes, steps, 2000, False, *wanted),
            *(None, None, 0, self._rtol, 3, atol, 3, longest),
            *(min(first, duration / 2, longest), True),
        )
        try:
            n, status = api.c_get_size(result), api.c_get_status(result)
            t = np.frombuffer(ctypes.string_at(api.c_get_t_ptr(result), 8 * n))
            states = np.frombuffer(ctypes.string_at(api.c_get_y_ptr(result), 24 * n)).reshape(n, 3)
        finally:
            api.c_free(result)
        if n == 0:
            t, states = np.zeros(1), state[None, :]
        ended = status == codes.SUCCESSFUL_INTEGRATION
        failed = not ended and status != codes.MAX_STEPS_USER_EXCEEDED
        return Piece(t, states - shift if stiff else states, stiff, ended, failed)

    def _split(self, piece: Piece, parts: int, longest: float) -> Piece:
        """The same piece with `parts` points to a step, from the solver's own interpolant."""
        n = len(piece.t) - 1
        if parts == 1 or n == 0 or piece.failed:
            return piece
        t = np.interp(np.arange(n * parts + 1) / parts, np.arange(n + 1), piece.t)
        again = self.run(piece.states[0], t[-1], 4 * n + 99, piece.stiff, piece.t[1], longest, t)
        if len(again.t) != len(t):
            return piece
        states = again.states.copy()
        states[::parts] = piece.states
        return piece._replace(t=t, states=states)

    def _to_join(self, piece: Piece) -> Piece:
        """Cut a piece where a rate changes formula: a step across that can hide its own error."""
        joins = self._model._family.joins
        if joins is None or len(piece.t) < 2:
            return piece

        def gaps(states: Array) -> list[Any]:
            x, y = (np.exp(states[..., :2].clip(-700, 700)) * self._origin).T
            return self._model._call(joins, x, y)

        values = np.array(gaps(piece.states))
        crossed = (values[:, :-1] > 0) != (values[:, 1:] > 0)
        crossed[:, 0] &= abs(values[:, 0]) > 1e-10 * abs(values).max(axis=1)  # just landed there
        crossed &= abs(np.diff(piece.states[:, :2], axis=0)).max(axis=1) > 1e-7  # or at rest there
        if not crossed.any():
            return piece
        i = int(crossed.any(axis=0).argmax())
        hits = [
            self.land(piece, i, lambda state, k=k: gaps(state)[k])  # type: ignore[misc]
            for k in np.flatnonzero(crossed[:, i])
        ]
        t, state = min(hits, key=lambda hit: hit[0])
        times, states = np.r_[piece.t[: i + 1], t], np.vstack([piece.states[: i + 1], state])
        return Piece(times, states, piece.stiff, False, False)

    def pieces(
        self,
        state: Array,
        duration: float,
        budget: int,
        longest: float = np.inf,
        split: int = 1,
        steps: int = 64,
    ) -> Iterator[Piece]:
        """The orbit piece by piece, so that the caller can stop it. Gives up after `budget` steps.

        Verner's explicit method of order 8 does the work. Where it crawls along a slow manifold,
        the implicit Radau method takes over for as long as its steps are longer.
        """
        stiff, step, crawl, used = False, 0.0, 0.0, 0
        while used < budget:
            count = 128 if stiff else steps
            # Rounding in the rates, over a very long step, sets a floor to its accuracy.
            tolerance = min(max(TOLERANCE, 1e-13 * step / crawl), 1e-7) if stiff else 0.0
            piece = self.run(state, duration, count, tolerance, step, longest)
            used += count
            if piece.failed and len(piece.t) > 8 and piece.t[-1] > 1e12 * np.diff(piece.t)[-1]:
                piece = piece._replace(failed=False)  # only the clock ran out of digits: reset it
            if stiff and piece.failed:
                stiff, step, steps = False, 0.0, 4096
                continue
            whole, piece = piece, self._to_join(piece)
            yield self._split(piece, split if used < 100_000 else 1, longest)
            if piece.ended or piece.failed:
                return
            state, duration = piece.states[-1], duration - piece.t[-1]
            step = piece.t[-1] - piece.t[-2]
            if piece is not whole:
                step, steps, used = 0.0, 48, used - count + max(len(piece.t), 48)
            elif stiff:
                stiff = piece.t[-1] > 2 * count * crawl
                step = step if stiff else 0.0
            elif steps < 256:
                steps *= 2
            else:
                travel = np.abs(np.diff(piece.states[:, :2], axis=0)).sum(axis=0)
                stiff, crawl = bool(travel.min() < 2e-4 * steps), piece.t[-1] / steps
                steps = min(2 * steps, 4096)
            if duration <= 0:
                return

    def land(self, piece: Piece, i: int, f: Callable[[Array], float]) -> tuple[float, Array]:
        """The time and state within step i at which f changes sign."""
        start, width = piece.states[i], piece.t[i + 1] - piece.t[i]
        seen: dict[float, Array] = {0.0: start, width: piece.states[i + 1]}

        def state(t: float) -> Array:
            if t not in seen:
                seen[t] = self.run(start, t, 10_000, piece.stiff, t).states[-1]
            return seen[t]

        def tangent(t: float) -> tuple[float, float]:
            """f, and where its tangent meets zero."""
            here, h = state(t), 1e-7 * width
            value = f(here)
            rise = f(here + h * self.velocity(here)) - value
            return value, t - value / rise * h if rise else -width

        if not piece.stiff:  # Newton's method, from a cubic through both ends
            (first, early), (last, late) = tangent(0.0), tangent(width)
            s = first / (first - last)
            t = s * s * (3 - 2 * s) * width + (1 - s) ** 2 * early + s**2 * (late - width)
            for _ in range(5):
                if not 0 < t < width:
                    break
                better = tangent(t)[1]
                if abs(better - t) < 2e-7 * width:
                    return piece.t[i] + better, state(t) + (better - t) * self.velocity(state(t))
                t = better
        t = brentq(lambda t: f(state(t)), 0.0, width, xtol=1e-13 * width, disp=False)
        return piece.t[i] + t, state(t)
