"""The one rule for when an orbit has arrived at an equilibrium, and need be followed no further.

Each equilibrium that can hold an orbit has a trap: a small box round it in u and v. The orbit has
arrived when it ends a piece in the trap, and each species that is absent there is not recovering.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from gause._analysis.kinds import Equilibrium, is_singular
from gause._flow.events import Event
from gause._flow.field import FLOOR
from gause._flow.flow import Flow
from gause._flow.piece import Fate, Piece

_INSIDE = 1e-6  # in u and v, relative to the size of the motion: well within a sink's basin
_STALLED = 1e-5  # the same for a non-hyperbolic point, which an orbit takes for ever to near
_PARKED, _LEFT = 1e-9, 100.0  # so near to a saddle, for so many e-folds of its rates
_GONE = -20.0  # u or v, at a sink on an axis
_GONE_FOR_GOOD = -2000.0  # at a singular one, which an orbit can pass very closely and yet leave


class _Trap(NamedTuple):
    """The bounds on u and v round equilibrium `number`, and for how long they must hold."""

    number: int
    left: float
    right: float
    bottom: float
    top: float
    time: float

    def holds(self, u: Any, v: Any) -> Any:
        return (self.left < u) & (u < self.right) & (self.bottom < v) & (v < self.top)


class Sinks(Event):
    """`slack` makes the traps so many times as wide."""

    def __init__(self, flow: Flow, points: list[Equilibrium], slack: float = 1.0) -> None:
        self._points, self._traps = points, []
        attracting = "stable" if flow.sense > 0 else "unstable"
        for number, e in enumerate(points):
            radius, time, stability = slack * _INSIDE * min(flow.size, 1), 0.0, e.stability
            if stability == "saddle" and e.positive:  # within rounding error, it would never leave
                radius, time = _PARKED, _LEFT / min(map(abs, e.eigenvalues))
            elif stability == "non-hyperbolic":
                radius = radius if (e.x, e.y) == flow.origin else _STALLED
            elif stability != attracting:
                continue
            gone = (-math.inf, (_GONE_FOR_GOOD if is_singular(e) else _GONE) + math.log(slack))
            (left, right), (bottom, top) = (
                ((z := math.log(density / unit)) - radius, z + radius) if density else gone
                for density, unit in zip((e.x, e.y), flow.origin, strict=True)
            )
            self._traps.append(_Trap(number, left, right, bottom, top, time))

    def within(self, piece: Piece) -> Piece:
        u, v, _ = piece.states[-1].tolist()
        for trap in self._traps if piece.fate is not Fate.EXTINCT else ():
            if trap.holds(u, v) and not _recovers(piece, self._points[trap.number]):
                outside = np.flatnonzero(~trap.holds(*piece.states[:, :2].T))
                row = int(outside[-1]) + 1 if len(outside) else 0
                if piece.t[-1] - piece.t[row] >= trap.time:
                    return piece.ending(max(row, 1), Fate.AT_REST, trap.number)
        return piece


def _recovers(piece: Piece, e: Equilibrium) -> bool:
    """A species that e lacks grows here; or will, once the other has gone, however late."""
    for i, density in enumerate((e.x, e.y)):
        state = piece.states[-1].tolist()
        if not (e.x or e.y or is_singular(e)):  # as with a weak Allee effect
            state[i], state[1 - i] = _GONE, FLOOR
        if not density and piece.velocity(state)[i] > 0:
            return True
    return False
