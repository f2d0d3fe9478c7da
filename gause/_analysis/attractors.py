"""The attractor that the orbit from a start reaches."""

from collections.abc import Sequence

import numpy as np

from gause._analysis.cycles import Cycle
from gause._analysis.equilibria import extent
from gause._analysis.kinds import Equilibrium
from gause._analysis.orbits import as_start, to_its_end
from gause._analysis.sinks import WIDEST, Sinks
from gause._flow.events import Event
from gause._flow.flow import Flow
from gause._flow.piece import Fate, Piece
from gause._model.system import System

_PATIENCE = 25_000.0  # in units of the equilibria's typical time: some thousands of turns
_ON = 2e-3  # of the picture: about the spacing of the points that a cycle is drawn with


class _Cycles(Event):
    """The orbit ends a piece on one of them."""

    def __init__(self, cycles: Sequence[Cycle], picture: tuple[float, float]) -> None:
        self._picture = np.array(picture)
        self._outlines = [np.column_stack([c.orbit.x, c.orbit.y]) for c in cycles]

    def within(self, piece: Piece) -> Piece:
        points = piece.flow.densities(piece.states[[0, -1]]).T
        for number, outline in enumerate(self._outlines if piece.fate is None else ()):
            gaps = np.linalg.norm((outline - points[:, None]) / self._picture, axis=-1)
            if gaps.min(axis=1).max() < _ON and np.ptp(piece.states[:, 0]) > _ON:
                return piece._replace(fate=Fate.ON_A_CYCLE, which=number)
        return piece


def attractor(
    system: System, start: tuple[float, float], points: list[Equilibrium], cycles: Sequence[Cycle]
) -> Equilibrium | Cycle | None:
    """A stable one of the `points` or the `cycles`; None if a long time leads to none of them."""
    sinks, stable = [e for e in points if e.stability == "stable"], [c for c in cycles if c.stable]
    origin, state = as_start(start)
    until = [Sinks(sinks, origin, WIDEST), _Cycles(stable, extent(system, points))]
    rates = [abs(rate) for e in points for rate in e.eigenvalues if 0 < abs(rate) < np.inf]
    path = to_its_end(
        Flow(system, origin), state, until, _PATIENCE / float(np.median(rates or 1.0))
    )
    if path.fate is Fate.AT_REST:
        return sinks[path.which]
    return stable[path.which] if path.fate is Fate.ON_A_CYCLE else None
