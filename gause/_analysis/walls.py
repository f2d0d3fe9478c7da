"""Straight lines inside the quadrant that are made of orbits, as x = 1 is for a frequency.

No orbit crosses one. But logarithms keep the distance to an axis, and not to such a line. An orbit
that comes within rounding error of it, and should then leave it again, can no longer be followed.
"""

import math
from functools import lru_cache

import numpy as np

from gause._analysis.isoclines import runs_along
from gause._flow.events import Event
from gause._flow.flow import Flow
from gause._flow.piece import Fate, Piece
from gause._model.algebra import x, y
from gause._model.system import System
from gause._numerics.curves import on_line
from gause._numerics.engines.interface import State

_NEAR = 1e-10  # in u or v: the solver's error is a hundredth of this distance


@lru_cache(maxsize=64)
def lines_of_orbits(system: System) -> list[tuple[int, float]]:
    """Each as the density that is constant on it, by number, and its value."""
    rates = ((x, y, system.family.prey_rate), (y, x, system.family.G))
    return [
        (i, root.x)
        for i, (own, other, rate) in enumerate(rates)
        for root in on_line(system, rate, other, math.e)
        if runs_along(system, own, root.x)
    ]


class Walls(Event):
    """The orbit is `LOST` where it is that near to a line which repels it, unless it starts so."""

    def __init__(self, flow: Flow, start: State) -> None:
        self._flow = flow
        self.lines = [
            (i, level)
            for i, level in lines_of_orbits(flow.system)
            if abs(self._place(i, level) - start[i]) > _NEAR
        ]

    def _place(self, i: int, level: float) -> float:
        return math.log(level / self._flow.origin[i])

    def within(self, piece: Piece) -> Piece:
        for number, (i, level) in enumerate(self.lines):
            rows = np.flatnonzero(abs(piece.states[:, i] - self._place(i, level)) < _NEAR)
            rates = self._flow.system.rates(*self._flow.densities(piece.states[rows]))
            if len(rows := rows[self._flow.sense * (rates.G_v if i else rates.F_u) > 0]):
                piece = piece.ending(max(int(rows[0]), 1), Fate.LOST, number)
        return piece
