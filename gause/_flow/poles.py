"""The event at a pole of a rate. No orbit gets past one, and its steps would shrink for ever."""

from functools import lru_cache

from gause._flow.events import Event
from gause._flow.flow import Flow
from gause._flow.piece import Fate, Piece
from gause._model.algebra import scaled
from gause._model.family import Expressions
from gause._model.system import System
from gause._numerics.curves import pole

_NEAR = 1e-5  # of a denominator's terms: nearer, their rounding exceeds the solver's tolerance


@lru_cache(maxsize=256)
def poles(system: System) -> Expressions:
    """The scaled denominators that change sign in the quadrant."""
    found = (pole(system, f) for f in (system.family.prey_rate, system.family.G))
    return tuple(scaled(f) for f in found if f is not None)


class Poles(Event):
    """The orbit escapes as it closes in on one."""

    def __init__(self, flow: Flow) -> None:
        self._flow = flow

    def within(self, piece: Piece) -> Piece:
        system = self._flow.system
        gaps = abs(system.stacked(poles(system), *self._flow.densities(piece.states))).min(axis=0)
        closing = (gaps[1:] < _NEAR) & (gaps[1:] < gaps[:-1])
        return piece.ending(int(closing.argmax()) + 1, Fate.ESCAPED) if closing.any() else piece
