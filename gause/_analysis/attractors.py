"""The attractor that the orbit from a start reaches."""

from collections.abc import Sequence

import numpy as np

from gause._analysis.cycles import Cycle
from gause._analysis.kinds import Equilibrium
from gause._analysis.orbits import as_start, to_its_end
from gause._analysis.sinks import WIDEST, Sinks
from gause._flow.axes import logarithms
from gause._flow.events import Event
from gause._flow.flow import Flow
from gause._flow.piece import Fate, Piece
from gause._model.algebra import SMALLEST
from gause._model.family import Array
from gause._model.system import System

_PATIENCE = 25_000.0  # in units of the equilibria's typical time: some thousands of turns
_ON = 2e-3  # of a cycle's own size: well above the error of the chords that it is drawn with
_TURNS = 2  # round an equilibrium, after which an orbit is taken to be circling it


class _Cycles(Event):
    """The orbit begins and ends a piece on one of them, and moves in between."""

    def __init__(self, cycles: Sequence[Cycle]) -> None:
        self._outlines = [np.column_stack([c.orbit.x, c.orbit.y]) for c in cycles]
        self._least = [_ON * min(1, np.ptp(c.orbit.log_x)) for c in cycles]

    def within(self, piece: Piece) -> Piece:
        points = piece.flow.densities(piece.states[[0, -1]]).T
        for number, outline in enumerate(self._outlines if piece.fate is None else ()):
            gap = max(_distance((outline - point) / np.ptp(outline, axis=0)) for point in points)
            if gap < _ON and np.ptp(piece.states[:, 0]) > self._least[number]:
                return piece._replace(fate=Fate.ON_A_CYCLE, which=number)
        return piece


def _distance(outline: Array) -> float:
    """From the origin to its chords."""
    chords = np.diff(outline, axis=0)
    shares = -(outline[:-1] * chords).sum(axis=1) / ((chords**2).sum(axis=1) + SMALLEST)
    return float(np.linalg.norm(outline[:-1] + shares.clip(0, 1)[:, None] * chords, axis=1).min())


def attractor(
    system: System, start: tuple[float, float], points: list[Equilibrium], cycles: Sequence[Cycle]
) -> Equilibrium | Cycle | None:
    """A stable one of the `points` or the `cycles`; None if a long time leads to none of them."""
    sinks, stable = [e for e in points if e.stability == "stable"], [c for c in cycles if c.stable]
    origin, state = as_start(start)
    until = [Sinks(sinks, origin, WIDEST), _Cycles(stable)]
    rates = [abs(rate) for e in points for rate in e.eigenvalues if 0 < abs(rate) < np.inf]
    path = to_its_end(
        Flow(system, origin), state, until, _PATIENCE / float(np.median(rates or 1.0))
    )
    if path.fate is Fate.AT_REST:
        return sinks[path.which]
    if path.fate is Fate.TIME_UP and min(start) > 0:
        logs = logarithms(path.states, origin)
        return _circled(logs[len(logs) // 2 :], points, cycles)
    return stable[path.which] if path.fate is Fate.ON_A_CYCLE else None


def _circled(
    logs: Array, points: list[Equilibrium], cycles: Sequence[Cycle]
) -> Equilibrium | Cycle | None:
    """Where a spiral ends that is too slow to follow, as near a Hopf point.

    It lies in a ring between two cycles, or a cycle and a focus, and by Poincaré and Bendixson it
    tends to the one that is stable.
    """
    places = {e: np.log([e.x, e.y]) for e in points if e.positive}
    held = [e for e, place in places.items() if _turns(logs - place) >= _TURNS]
    inner: list[Equilibrium | Cycle] = [*held] if len(held) == 1 else []
    outer: list[Equilibrium | Cycle] = []
    for cycle in sorted(cycles, key=lambda c: np.ptp(c.orbit.log_x)) if held else ():
        if held == [e for e, place in places.items() if surrounds(cycle, place)]:
            (outer if surrounds(cycle, logs[-1]) else inner).append(cycle)
    return next(filter(_attracts, (*inner[-1:], *outer[:1])), None)


def surrounds(cycle: Cycle, logs: Array) -> bool:
    """The point with this ln x and ln y."""
    return _turns(np.column_stack([cycle.orbit.log_x, cycle.orbit.log_y]) - logs) > 0


def _turns(offsets: Array) -> int:
    """Round the origin, to the nearest whole number."""
    angles = np.unwrap(np.arctan2(offsets[:, 1], offsets[:, 0]))
    return round(abs(float(angles[-1] - angles[0])) / (2 * np.pi))


def _attracts(limit: Equilibrium | Cycle) -> bool:
    return limit.stable if isinstance(limit, Cycle) else limit.stability == "stable"
