"""The one rule for when an orbit has arrived at an equilibrium, and need be followed no further.

Each equilibrium that can hold an orbit has a trap: a small box round it in u and v. The orbit has
arrived when it ends a piece in the trap, and each species that is absent there is not recovering.
"""

import math
from typing import Any

from gause._analysis.kinds import Equilibrium, is_singular
from gause._flow.events import Event
from gause._flow.field import FLOOR
from gause._flow.piece import Fate, Piece

_INSIDE = 1e-6  # in u and v, relative to the size of the motion: well within a sink's basin
_STALLED = 1e-5  # the same for a non-hyperbolic point, which an orbit takes for ever to near
WIDEST = 1e-4  # of any trap
_PARKED, _LEFT = 1e-9, 100.0  # so near to a saddle or a sink, for so many e-folds of its rates
_GONE = -20.0  # u or v, at a sink on an axis
_GONE_FOR_GOOD = -2000.0  # at a singular one, which an orbit can pass very closely and yet leave
_NO_RATIO = -1e12  # with u and v both below this, x/y has too few digits to show a way back


class Sinks(Event):
    """The traps of all the `points`. That of a sink has the radius `inside`, if one is given."""

    def __init__(
        self, points: list[Equilibrium], origin: tuple[float, float], inside: float = 0.0
    ) -> None:
        self._points, self._inside = points, inside
        self._places = [
            [
                math.log(z / unit) if z else -math.inf
                for z, unit in zip((e.x, e.y), origin, strict=True)
            ]
            for e in points
        ]

    def within(self, piece: Piece) -> Piece:
        u, v, _ = piece.states[-1].tolist()
        for number, (a, b) in enumerate(self._places):
            if a == b == -math.inf and is_singular(self._points[number]):
                lost = piece.states[:, :2].max(axis=1) < _NO_RATIO
                if lost.any():
                    return piece.ending(max(int(lost.argmax()), 1), Fate.AT_REST, number)
            near = _holds(u, a, WIDEST, _GONE) and _holds(v, b, WIDEST, _GONE)
            if near and (row := self._caught(piece, self._points[number], a, b)):
                return piece.ending(row, Fate.AT_REST, number)
        return piece

    def _caught(self, piece: Piece, e: Equilibrium, a: float, b: float) -> int:
        """The row from which e, whose place is (a, b), holds the orbit; or 0 if it does not."""
        radius = self._inside or _INSIDE * (min(piece.flow.size, 1) if e.positive else 1)
        attracts = e.stability == ("stable" if piece.flow.sense > 0 else "unstable")
        if e.positive and e.kind.endswith("node"):  # no orbit so near to it comes round again
            radius = max(radius, _PARKED)
        traps = [(radius, 0.0)] * attracts  # each a radius, and for how long it must hold
        if e.kind == "non-hyperbolic":
            traps = [(radius if a == b == 0 else _STALLED, 0.0)]
        elif e.positive and (attracts or e.kind == "saddle"):  # rounding error may keep it there
            traps.append((_PARKED, _LEFT / min(abs(rate.real) for rate in e.eigenvalues)))
        gone, (u, v, _) = _GONE_FOR_GOOD if is_singular(e) else _GONE, piece.states.T
        for radius, time in traps:
            held = _holds(u, a, radius, gone) & _holds(v, b, radius, gone)
            row = 0 if held.all() else len(held) - int(held[::-1].argmin())
            if held[-1] and piece.t[-1] - piece.t[row] >= time and not _recovers(piece, e):
                return max(row, 1)
        return 0


def _holds(z: Any, place: float, radius: float, gone: float) -> Any:
    return z < gone if place == -math.inf else abs(z - place) < radius


def _recovers(piece: Piece, e: Equilibrium) -> bool:
    """A species that e lacks grows here; or will, once the other has gone, however late."""
    for i, density in enumerate((e.x, e.y)):
        state = piece.states[-1].tolist()
        if not (e.x or e.y or is_singular(e)):  # as with a weak Allee effect
            state[i], state[1 - i] = _GONE, FLOOR
        if not density and piece.velocity(state)[i] > 0:
            return True
    return False
