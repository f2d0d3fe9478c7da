"""Orbits: the flow from one start, for a given time."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gause._analysis.kinds import Equilibrium
from gause._display import Result, Row
from gause._errors import BlowUpError, BudgetError
from gause._model.family import Array
from gause._model.model import Model, system_of
from gause._numerics.flow import ABSENT, Flow, Piece

_BUDGET = 5_000_000  # steps: some minutes, and some hundred MB
HUGE = 230.0  # growth by a factor of 1e100 counts as blowing up
LEAST_STEPS, POINTS_TO_A_STEP = 100, 3  # so that a picture of the orbit is smooth


@dataclass(frozen=True, eq=False)
class Orbit(Result):
    """Times and densities. The logarithms stay right when a density is too small for a float.

    `extinct` is "prey" or "predator" if the orbit ends early, where that density reaches zero.
    """

    t: Array
    log_x: Array
    log_y: Array
    extinct: str | None = None

    def __repr__(self) -> str:
        end = f", where the {self.extinct} dies out" if self.extinct else ""
        return f"Orbit({len(self.t)} points, to t = {self.t[-1]:g}{end})"

    @property
    def x(self) -> Array:
        return np.exp(self.log_x)

    @property
    def y(self) -> Array:
        return np.exp(self.log_y)

    def _row(self) -> Row:
        x, y = self.x, self.y
        ends = {"from": (x[0], y[0]), "to": (x[-1], y[-1])}
        return ends | {"time": self.t[-1], "dies out": self.extinct}


@dataclass(frozen=True, eq=False)
class Separatrix(Result):
    """An orbit that leaves a saddle, or (if `stable`) reaches it and is followed backwards.

    `limit` is the equilibrium at its far end, or None if it winds on or leaves the picture.
    """

    saddle: Equilibrium
    stable: bool
    orbit: Orbit
    limit: Equilibrium | None

    def _row(self) -> Row:
        end, lost = self.limit, self.orbit.extinct
        return {
            "saddle": (self.saddle.x, self.saddle.y),
            "separatrix": "stable" if self.stable else "unstable",
            "far end": (end.x, end.y) if end else f"no {lost or 'equilibrium'}",
        }


def orbit(model: Model, start: tuple[float, float], duration: float) -> Orbit:
    """The solution from `start` = (x, y) over `duration`; a negative one runs backwards."""
    system = system_of(model)
    try:
        x0, y0 = map(float, start)
        duration = float(duration)
    except (TypeError, ValueError):
        raise ValueError("Give the start as two numbers (x, y), and a duration.") from None
    if not (0 <= x0 < math.inf and 0 <= y0 < math.inf):
        raise ValueError(f"The start is ({x0:g}, {y0:g}); densities must be finite, not negative.")
    if not (math.isfinite(duration) and duration):
        raise ValueError(f"The duration is {duration:g}; give a finite time other than zero.")
    flow = Flow(system, (x0 or 1.0, y0 or 1.0), 1 if duration > 0 else -1)
    state = (0.0 if x0 else ABSENT, 0.0 if y0 else ABSENT, 0.0)
    pieces, time, longest = [], 0.0, abs(duration) / LEAST_STEPS
    for piece in flow.pieces(state, abs(duration), _BUDGET, longest, POINTS_TO_A_STEP):
        pieces.append(piece)
        huge = piece.states[:, :2].max(axis=1) > HUGE
        time += piece.t[huge.argmax() if huge.any() else -1]
        if piece.failed or huge.any():
            raise BlowUpError(
                f"The orbit from ({x0:g}, {y0:g}) blows up near t = {flow.sense * time:.4g}: a "
                "density or a rate grows without bound. Stop earlier, or limit the growth."
            )
    if not (pieces[-1].ended or pieces[-1].extinct):
        raise BudgetError(
            f"The orbit from ({x0:g}, {y0:g}) used its budget of {_BUDGET:,} steps by "
            f"t = {flow.sense * time:.4g}. Ask for a shorter time, or continue from there."
        )
    result = joined(pieces, flow)
    for log, density in ((result.log_x, x0), (result.log_y, y0)):
        log[0] = log[0] if density else -np.inf  # though it flows in at once
    result.t[-1] = result.t[-1] if result.extinct else duration
    return result


def joined(pieces: Sequence[Piece], flow: Flow) -> Orbit:
    times, elapsed = [np.zeros(1)], 0.0
    for piece in pieces:
        times.append(elapsed + piece.t[1:])
        elapsed += piece.t[-1]
    t = np.concatenate(times)
    logs = np.vstack([pieces[0].states[:1], *(piece.states[1:] for piece in pieces)])[:, :2]
    logs = np.where(logs < ABSENT / 2, -np.inf, logs) + np.log(flow.origin)
    if extinct := pieces[-1].extinct:
        logs[-1, ("prey", "predator").index(extinct)] = -np.inf
        distinct = np.diff(t, append=np.inf) > 0  # the last steps are below the rounding of t
        t, logs = t[distinct], logs[distinct]
    return Orbit(flow.sense * t + 0.0, logs[:, 0].copy(), logs[:, 1].copy(), extinct)
