"""An orbit, piece by piece. Every decision about an orbit is made here, for both engines.

A state is (u, v, w), as in `field.py`. For each piece the engine takes a run of steps, by the
method that `pace.py` asks for. The run is then cut short at the first of these that it meets:

- a join, since a step across one can hide its own error;
- the end of a stretch of sliding;
- an axis that it reaches in finite time. In logarithms it never gets there, but it falls faster
  and faster, and is followed until the time that is left is below rounding error.
"""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from gause._errors import UndecidedError
from gause._model.family import Array
from gause._model.system import System
from gause._numerics import engines, joins, landing
from gause._numerics.engines.seam import Settings, Solver, State, Steps
from gause._numerics.field import FLOOR, field
from gause._numerics.pace import Pace

TOLERANCE = 1e-12  # of one step, in u and v
FOREVER = 1e200
ABSENT = -1e150  # the logarithm of a population that is not there

_SMALLEST_SIZE = 1e-3  # a finer tolerance than this times TOLERANCE would be below rounding error
_RELATIVE = 10  # the relative tolerance is this much finer: it only matters far from the origin
LOOSER = 100  # the tolerance of w against that of u and v: it only gives a slope
_SHIFT = 4.0  # an implicit method's difference quotients scale with the state: keep it off zero
_SPLIT_UNTIL = 100_000  # steps, after which an orbit has points enough for any picture
_CLOCK = 1e12  # steps this much shorter than the time are lost in its rounding
_FEW_STEPS = 8  # a run that fails within these has made no headway
_LEAST_COST = 48  # a piece costs as much as this many steps, however short it is

_ARRIVED = 35.0  # e-folds of the time that is left, which bring it to rounding error
_PURE = 1.001  # the rate of fall may grow this much faster than its leading term, from rounding
_LEAP_FROM = -1e9  # u or v: from a lesser depth, the implicit method comes back well enough
_FIRST_ARRIVAL = -92.0  # u or v just after an inflow starts: 1e-40, far below any density sought

_AT_REST = 1e-7  # a step this short across a kink is the noise of an equilibrium on it
_LET_GO = 1e-7  # sliding ends once its grip is this far below zero, so that it does not restart
_NUDGE = 1e-13  # how far beyond a jump an orbit is put down: above rounding, below the tolerance
_SHORT_HOP = 1e-2  # in u and v, from one crossing of a jump to the next
_MOST_HOPS = 200  # short ones in a row; then it is closing in on a point, and would never end

_RETRACE = 10_000  # steps, to go over part of one step again; it usually takes two
_NO_TIME = 4e-14  # of a stretch of time: what is left of it is rounding error


class Method(NamedTuple):
    stiff: float = 0.0  # the tolerance of the implicit method, or 0 for the explicit one
    join: int | None = None  # the one along which the orbit slides


class Piece(NamedTuple):
    """Consecutive steps. `t` starts at zero, and `states` has a row for each time."""

    t: Array
    states: Array
    method: Method
    ended: bool = False  # it reached the time asked for
    failed: bool = False  # the step size fell to nothing
    extinct: str | None = None  # the species that died out at its end

    def until(self, i: int, t: float, state: State | Array) -> "Piece":
        """The piece up to row i, and then one more point."""
        times, states = np.append(self.t[: i + 1], t), np.vstack([self.states[: i + 1], state])
        return Piece(times, states, self.method)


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
        self._senses = [sense, sense, sense]  # 0 for a coordinate that is held still
        self._free = self._solver(origin, None)

    def _solver(self, origin: tuple[float, float], join: int | None) -> Solver:
        system = self.system
        rates = field(system.family, system.boundary.deep_rates, join)
        return engines.chosen().solver(rates, (*self._senses, *origin, *system.args))

    def velocity(self, join: int | None = None) -> Callable[[State], list[float]]:
        """The velocity as a function of the state: in free motion, or sliding along a `join`."""
        return (self._free if join is None else self._solver(self.origin, join)).velocity

    def densities(self, states: Array) -> Array:
        """x and y, kept within the range of a float."""
        return np.asarray((np.exp(states[..., :2].clip(FLOOR, -FLOOR)) * self.origin).T)

    def pieces(
        self,
        start: State,
        duration: float,
        budget: int,
        longest: float = math.inf,
        split: int = 1,
        steps: int = 64,
        dense: int = _SPLIT_UNTIL,
    ) -> Iterator[Piece]:
        """The orbit, so that the caller can stop it. It just stops after `budget` steps.

        The first piece has `steps` steps. None is longer than `longest`, and each of the first
        `dense` gets `split` points.
        """
        pace, used, hops, whole_time = Pace(steps, self.tolerance), 0, 0, duration
        state = np.array(start)
        while used < budget:
            state, extinct = self._off_the_axes(state)
            if extinct:
                yield Piece(np.zeros(1), state[None], Method(), extinct=extinct)
                return
            state, join, hopped = self._off_the_joins(state, duration < _NO_TIME * whole_time)
            method = Method(pace.stiff, join)
            run = self._run(state.tolist(), duration, method, pace.steps, pace.first, longest)
            failed = run.failed and not _only_the_clock_failed(run)
            if failed and method.stiff:
                used += pace.steps
                pace.after_implicit_failure()
                continue
            whole = Piece(run.t, run.states, method, run.ended, failed)
            piece = self._to_an_axis(self._to_a_join(whole))
            if piece is whole and method.stiff and not run.ended:
                piece = self._with_a_leap(piece, min(duration - piece.t[-1], longest))
            duration -= piece.t[-1]
            parts = split if used < dense else 1
            used += max(len(piece.t), _LEAST_COST)
            piece = piece._replace(ended=True) if duration <= 0 else piece
            yield self._split(piece, parts if piece.t[-1] <= run.t[-1] else 1, longest)
            if piece.ended or piece.failed or piece.extinct:
                return
            if piece is whole:
                pace.after(run)
            else:
                pace.after_a_join()
            hops = self._counted(hops, hopped, piece)
            state = piece.states[-1]

    def _run(
        self,
        state: State,
        duration: float,
        method: Method,
        steps: int,
        first: float = 0.0,
        longest: float = math.inf,
        times: Array | None = None,
    ) -> Steps:
        """One call of the engine."""
        u, v, w = state
        stiff, join = method
        if not stiff and join is None and math.isfinite(w):
            atol_w = LOOSER * self.tolerance
            settings = Settings(False, self.rtol, self.atol, atol_w, steps, first, longest)
            return self._free.advance(state, duration, settings, times)
        atol = stiff or self.atol
        settings = Settings(bool(stiff), self.rtol, atol, LOOSER * atol, steps, first, longest)
        du, dv, dw = (math.copysign(_SHIFT, z) if stiff else 0.0 for z in (u, v, 1))
        solver = self._solver((self.origin[0] / math.exp(du), self.origin[1] / math.exp(dv)), join)
        run = solver.advance((u + du, v + dv, dw), duration, settings, times)
        states = run.states + (-du, -dv, w - dw)
        states[0] = state
        return run._replace(states=states)

    def _split(self, piece: Piece, parts: int, longest: float) -> Piece:
        """The same piece with `parts` points to a step, each as accurate as the steps."""
        n = len(piece.t) - 1
        if parts == 1 or n == 0 or piece.failed or piece.extinct:
            return piece
        t = np.interp(np.arange(n * parts + 1) / parts, np.arange(n + 1), piece.t)
        if not (np.diff(t) > 0).all():
            return piece
        steps = 4 * n + 100  # room to spare, since it may not take the same steps
        start = piece.states[0].tolist()
        again = self._run(start, t[-1], piece.method, steps, piece.t[1], longest, t)
        if len(again.t) != len(t):
            return piece
        states = again.states.copy()
        states[::parts] = piece.states
        for i in self._steps_near_a_join(piece):  # an interpolant may sample the other side
            for j in range(i * parts + 1, (i + 1) * parts):
                states[j] = self._retraced(piece, i, t[j] - piece.t[i])
        return piece._replace(t=t, states=states)

    def _retraced(self, piece: Piece, i: int, t: float) -> State:
        """The state at the time t into step i."""
        run = self._run(piece.states[i].tolist(), t, piece.method, _RETRACE, t)
        if not (run.ended or run.t[-1] > t - _NO_TIME * (piece.t[i + 1] - piece.t[i])):
            raise UndecidedError(
                f"A step of an orbit could not be retraced, with {self.system}. "
                "Move a parameter slightly."
            )
        state: State = run.states[-1].tolist()
        return state

    def land(self, piece: Piece, i: int, f: landing.Function) -> tuple[float, State]:
        """The time and state within step i at which f changes sign."""
        (start, end), (early, late) = piece.states[i : i + 2].tolist(), piece.t[i : i + 2].tolist()
        retraced, velocity = partial(self._retraced, piece, i), self.velocity(piece.method.join)
        step = landing.Step(start, end, late - early, self.tolerance, retraced, velocity)
        t, state = landing.landed(step, f, bool(piece.method.stiff))
        return early + t, state

    # The axes

    def _off_the_axes(self, state: Array) -> tuple[Array, str | None]:
        """An absent species stays so, unless it flows in. If it flows out, it has died out."""
        if min(state[0], state[1]) > ABSENT / 2 and all(self._senses):
            return state, None
        state = state.copy()
        for i, axis in enumerate(self.system.boundary.axes):
            if state[i] < ABSENT / 2:
                push = self._push(i, state) if axis.crossed else 0.0
                if push < 0:
                    return state, axis.species
                state[i] = _FIRST_ARRIVAL if push else ABSENT
            self._senses[i] = self.sense * int(state[i] > ABSENT / 2)
        self._senses[2] = self.sense * all(self._senses[:2])
        self._free = self._solver(self.origin, None)
        return state, None

    def _push(self, i: int, states: Array) -> Array:
        """The velocity across axis i, on it."""
        x, y = self.densities(states) * (states[..., :2].T > ABSENT / 2)
        push: Array = self.system.stacked((self.system.boundary.axes[i].push,), x, y)[0]
        return self.sense * push

    def _to_an_axis(self, piece: Piece) -> Piece:
        """Cut a piece where a species dies out, or where an absent one starts to flow in."""
        for i, axis in enumerate(self.system.boundary.axes):
            if not axis.reachable or len(piece.t) < 2:
                continue
            if not self._senses[i]:
                piece = self._to_an_inflow(piece, i) if axis.crossed else piece
                continue
            power = 1 - float(self.system.evaluate((axis.order,), 1.0, 1.0)[0])
            z = piece.states[:, i]
            for row in np.flatnonzero((power * z[1:] < -_ARRIVED) & (z[1:] < z[:-1])).tolist():
                if self._has_arrived(piece.states[row + 1], i, power):
                    piece = piece.until(row, piece.t[row + 1], piece.states[row + 1])
                    piece = piece._replace(extinct=axis.species)
                    break
        return piece

    def _to_an_inflow(self, piece: Piece, i: int) -> Piece:
        moved = np.flatnonzero(self._push(i, piece.states[1:]))
        if not len(moved):
            return piece
        row = int(moved[0])
        t, start = self.land(piece, row, lambda state: bool(self._push(i, np.array(state))) - 0.5)
        return piece.until(row, t, landing.PROBE * (piece.states[row + 1] - start) + start)

    def _with_a_leap(self, piece: Piece, most: float) -> Piece:
        """Far below the floor, with the other species at rest, a density recovers at a fixed rate.

        That can take 1e50 explicit steps' worth of time, which no implicit method covers safely.
        """
        state = piece.states[-1]
        i = int(state[:2].argmin())
        if state[i] > _LEAP_FROM or np.ptp(piece.states[:, 1 - i]) > _AT_REST:
            return piece
        end = np.where(np.arange(3) == i, 2 * FLOOR, state)
        rates, later = (self.velocity(piece.method.join)(s.tolist()) for s in (state, end))
        if not (rates[i] > 0 and rates == later):
            return piece
        if (time := (end[i] - state[i]) / rates[i]) > most:
            time, end[i] = most, state[i] + most * rates[i]
        end[2] += time * rates[2]
        return piece.until(len(piece.t) - 1, piece.t[-1] + time, end)

    def _has_arrived(self, state: Array, i: int, power: float) -> bool:
        """It falls at a rate that grows as a power of 1/density, and has done for long enough."""
        deeper = state.copy()
        deeper[i] -= 1 / power
        here, there = (self.velocity()(s.tolist())[i] for s in (state, deeper))
        if not there < here < 0:
            return False
        share = math.log(there / here)  # 1 if the leading term has taken over
        return share < _PURE and share * power * state[i] < -_ARRIVED

    # The joins

    def _sides(self, join: int, states: Array) -> joins.Sides:
        return joins.sides(self.system, join, *self.densities(states))

    def _distances(self, states: Array) -> Array:
        return joins.distances(self.system, *self.densities(states))

    def _distance(self, join: int, state: State) -> float:
        return float(self._distances(np.array(state))[join])

    def _steps_near_a_join(self, piece: Piece) -> list[int]:
        """Those that end within a few steps of one. In sliding, the rates do not jump."""
        if not self.system.family.joins or piece.method.join is not None:
            return []
        gaps = abs(self._distances(piece.states)).min(axis=0)
        longest = abs(np.diff(piece.states[:, :2], axis=0)).max()
        return np.flatnonzero(np.minimum(gaps[:-1], gaps[1:]) < 2 * longest).tolist()

    def _off_the_joins(self, state: Array, last: bool) -> tuple[Array, int | None, int | None]:
        """For a state on a jump: the state to go on from; the join if it slides; or if it hops.

        If the orbit is all but over (`last`), the jump belongs to whatever follows it.
        """
        if not self.system.family.joins or last:
            return state, None, None
        distances = self._distances(state)
        for join in np.flatnonzero(abs(distances) < joins.ON_LINE).tolist():
            sides = self._sides(join, state)
            if not sides.jumps:
                continue
            normal, (below, above) = np.r_[sides.normal * np.abs(self._senses[:2]), 0], sides.speeds
            state = state - distances[join] * normal
            if sides.grip(self.sense) > -_LET_GO / 2 and self.sense * (below - above) > 0:
                state[2] = -math.inf  # all orbits nearby join this one
                return state, join, None
            way = math.copysign(1, self.sense * (below + above))
            state += way * _NUDGE * (1 + abs(state[:2] * normal[:2]).max()) * normal
            if below * above > 0:  # the jump stretches areas by the ratio of the speeds
                state[2] += way * math.log(above / below)
            return state, None, join
        return state, None, None

    def _to_a_join(self, piece: Piece) -> Piece:
        if not self.system.family.joins or len(piece.t) < 2:
            return piece
        sliding = piece.method.join
        if sliding is not None:
            piece = self._to_the_end_of_sliding(piece, sliding)
        distances = self._distances(piece.states)
        crossed = (distances[:, :-1] > 0) != (distances[:, 1:] > 0)
        crossed[:, 0] &= abs(distances[:, 0]) > joins.ON_LINE  # it has just landed there
        if sliding is not None:
            crossed[abs(distances).max(axis=1) < joins.BESIDE] = False  # this line, by any name
        still = abs(np.diff(piece.states[:, :2], axis=0)).max(axis=1) < _AT_REST
        for join in np.flatnonzero((crossed & still).any(axis=1)).tolist():
            if not self._sides(join, piece.states[(crossed[join] & still).argmax()]).jumps:
                crossed[join] &= ~still
        if not crossed.any():
            return piece
        i = int(crossed.any(axis=0).argmax())
        hits = [
            (*self.land(piece, i, partial(self._distance, k)), k)
            for k in np.flatnonzero(crossed[:, i]).tolist()
        ]
        t, state, join = min(hits, key=lambda hit: hit[0])
        if sliding is not None and self._jumps_beside(join, sliding, np.array(state)):
            raise joins.refusal(self.system, [sliding, join], "an orbit slides to where they cross")
        return piece.until(i, t, state)

    def _jumps_beside(self, join: int, other: int, state: Array) -> bool:
        """The rates jump across one line, on either side of its crossing with another."""
        away = np.r_[self._sides(other, state).normal, 0] * _SHORT_HOP**2
        return any(self._sides(join, state + way * away).jumps for way in (-1, 1))

    def _to_the_end_of_sliding(self, piece: Piece, join: int) -> Piece:
        def hold(states: Array) -> Array:
            return np.asarray(self._sides(join, states).grip(self.sense) + _LET_GO)

        loose = np.flatnonzero(~(hold(piece.states[1:]) > 0))
        if not len(loose):
            return piece
        i = int(loose[0])
        end = self.land(piece, i, lambda state: float(np.nan_to_num(hold(np.array(state)))))
        return piece.until(i, *end)

    def _counted(self, hops: int, join: int | None, piece: Piece) -> int:
        """How many short hops over a jump the orbit has made in a row."""
        if not self.system.family.joins or np.ptp(piece.states[:, :2], axis=0).max() > _SHORT_HOP:
            return 0
        if join is not None and hops >= _MOST_HOPS:
            raise joins.refusal(self.system, [join], "an orbit crosses it ever faster")
        return hops + (join is not None)


def _only_the_clock_failed(run: Steps) -> bool:
    """The steps were lost in the rounding of t, which the next piece starts again from zero."""
    return len(run.t) > _FEW_STEPS and run.t[-1] > _CLOCK * (run.t[-1] - run.t[-2])
