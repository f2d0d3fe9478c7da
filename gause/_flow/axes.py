"""The events at the edge of the quadrant: a species dies out, or an absent one starts to flow in.

In logarithms an orbit never gets to an axis. But if it reaches one in finite time it falls faster
and faster, and is followed until the time that is left is below rounding error.
"""

import math

import numpy as np

from gause._flow.events import Event
from gause._flow.flow import Flow, Mode
from gause._flow.piece import PROBE, Fate, Piece
from gause._model.family import Array
from gause._numerics.engines.interface import State

SPECIES = ("prey", "predator")
ABSENT = -1e150  # the logarithm of a population that is not there
_ARRIVED = 35.0  # e-folds of the time that is left, which bring it to rounding error
_PURE = 1.001  # the rate of fall may grow this much faster than its leading term, from rounding
_FIRST_ARRIVAL = -92.0  # u or v just after an inflow starts: 1e-40, far below any density sought


def start_at(x: float, y: float) -> tuple[tuple[float, float], State]:
    """Units for an orbit from (x, y), either of which may be zero, and its first state in them."""
    return (x or 1.0, y or 1.0), (0.0 if x else ABSENT, 0.0 if y else ABSENT, 0.0)


def logarithms(states: Array, origin: tuple[float, float]) -> Array:
    """ln x and ln y, which are −∞ for a species that is absent."""
    return np.where(states[..., :2] < ABSENT / 2, -np.inf, states[..., :2]) + np.log(origin)


class Axes(Event):
    def __init__(self, flow: Flow) -> None:
        self._flow, self._axes = flow, flow.system.boundary.axes

    def before(self, state: State, mode: Mode) -> tuple[State, Mode]:
        """An absent species stays so, unless it flows in."""
        u, v = (
            z
            if z > ABSENT / 2
            else _FIRST_ARRIVAL
            if self._push(i, np.array(state)) > 0
            else ABSENT
            for i, z in enumerate(state[:2])
        )
        return (u, v, state[2]), mode._replace(moving=(u > ABSENT, v > ABSENT))

    def within(self, piece: Piece) -> Piece:
        for i, axis in enumerate(self._axes):
            if axis.reachable:
                piece = (
                    self._to_zero(piece, i) if piece.mode.moving[i] else self._to_a_push(piece, i)
                )
        return piece

    def _push(self, i: int, states: Array) -> Array:
        """The velocity across axis i, on it."""
        flow, axis = self._flow, self._axes[i]
        x, y = flow.densities(states) * (states[..., :2].T > ABSENT / 2)
        push: Array = flow.system.stacked((axis.push,), x, y)[0]
        return flow.sense * push if axis.crossed else np.zeros_like(push)

    def _to_a_push(self, piece: Piece, i: int) -> Piece:
        """An absent species that flows out has died out; one that flows in is there at once."""
        pushes = self._push(i, piece.states)
        if pushes[0] < 0:
            return piece.ending(0, Fate.EXTINCT, i)
        if not pushes[1:].any():
            return piece
        row = int((pushes[1:] != 0).argmax())
        t, start = piece.land(row, lambda state: bool(self._push(i, np.array(state))) - 0.5)
        return piece.until(row, t, PROBE * (piece.states[row + 1] - start) + start)

    def _to_zero(self, piece: Piece, i: int) -> Piece:
        """It falls at a rate that grows as a power of 1/density, and has done for long enough."""
        power = 1 - float(self._flow.system.evaluate((self._axes[i].order,), 1.0, 1.0)[0])
        z = piece.states[:, i]
        for row in (1 + np.flatnonzero((power * z[1:] < -_ARRIVED) & (z[1:] < z[:-1]))).tolist():
            deeper = piece.states[row].copy()
            deeper[i] -= 1 / power
            here, there = (piece.velocity(s.tolist())[i] for s in (piece.states[row], deeper))
            if there < here < 0:
                share = math.log(there / here)  # 1 if the leading term has taken over
                if share < _PURE and share * power * z[row] < -_ARRIVED:
                    return piece.ending(row, Fate.EXTINCT, i)
        return piece
