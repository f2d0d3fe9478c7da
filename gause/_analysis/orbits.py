"""Orbits: the flow from one start, for a given time."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from gause._analysis.kinds import Equilibrium
from gause._analysis.walls import Walls
from gause._display import Result, Row
from gause._errors import BlowUpError, BudgetError, UndecidedError
from gause._flow.axes import SPECIES, logarithms, start_at
from gause._flow.events import Box, Event
from gause._flow.flow import Flow
from gause._flow.follow import Path, follow
from gause._flow.piece import Fate, Piece
from gause._model.family import Array
from gause._model.model import Model, system_of
from gause._numerics.engines.interface import State

_BUDGET = 5_000_000  # steps: some minutes, and some hundred MB
LEAST_STEPS, _POINTS_TO_A_STEP = 100, 3  # so that a picture of the orbit is smooth
_DENSE = 100_000  # steps, after which an orbit has points enough for any picture
_TWO_NUMBERS = "Give the start as two numbers (x, y), and a duration."


@dataclass(frozen=True, eq=False)
class Orbit(Result):
    """A solution, as arrays of times and densities.

    Attributes
    ----------
    t, x, y : array
        The times, from 0, and the two densities.
    log_x, log_y : array
        Their logarithms, which stay right when a density is too small for a float.
    extinct : str or None
        "prey" or "predator" if that species reaches zero, which it does at `t[-1]`.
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

    Attributes
    ----------
    saddle : Equilibrium
    stable : bool
    orbit : Orbit
        From the saddle onwards, so that the times of a stable one are negative.
    limit : Equilibrium or None
        The equilibrium at its far end; None if it winds on, dies out or leaves the picture.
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
    """The solution of ε x′ = g − p y, y′ = (q − d) y from one start.

    Parameters
    ----------
    model : Model
    start : (float, float)
        x and y at the time 0. Either may be zero.
    duration : float
        For how long to follow it. A negative one runs backwards.

    Returns
    -------
    Orbit
        It ends early if a species dies out.

    Raises
    ------
    BlowUpError
        If a density or a rate grows without bound.
    BudgetError
        If it takes over 5,000,000 steps.
    UndecidedError
        If it comes within rounding error of a line such as x = 1 that is made of orbits, and
        would then have to leave it.

    Examples
    --------
    With no predators the prey is logistic, and x(1) = 1/(1 + 1/e).

    >>> import gause
    >>> path = gause.orbit(gause.Model("x*(1 - x)", "x", "x", "1/2"), (0.5, 0), 1)
    >>> print(f"{path.x[-1]:.8f}")
    0.73105858
    """
    system, (origin, state) = system_of(model), as_start(start)
    try:
        duration = float(duration)
    except (TypeError, ValueError):
        raise ValueError(_TWO_NUMBERS) from None
    if not (math.isfinite(duration) and duration):
        raise ValueError(f"The duration is {duration:g}; give a finite time other than zero.")
    flow, longest = Flow(system, origin, 1 if duration > 0 else -1), abs(duration) / LEAST_STEPS
    result = as_orbit(to_its_end(flow, state, [], abs(duration), longest), longest)
    result.log_x[0], result.log_y[0] = logarithms(np.array(state), origin)  # exactly as given
    result.t[-1] = result.t[-1] if result.extinct else duration
    return result


def as_start(start: tuple[float, float]) -> tuple[tuple[float, float], State]:
    """A user's start, as the units of x and y and the state in them."""
    try:
        x, y = map(float, start)
    except (TypeError, ValueError):
        raise ValueError(_TWO_NUMBERS) from None
    if not (0 <= x < math.inf and 0 <= y < math.inf):
        raise ValueError(f"The start is ({x:g}, {y:g}); densities must be finite, not negative.")
    return start_at(x, y)


def to_its_end(
    flow: Flow, state: State, until: list[Event], duration: float, longest: float = math.inf
) -> Path:
    """The orbit from a user's start. It is an error if it blows up, or cannot be followed."""
    walls = Walls(flow, state)
    path = follow(flow, state, [Box(), walls, *until], _BUDGET, duration, longest)
    x, y = np.exp(logarithms(np.array(state), flow.origin))
    if path.fate is Fate.ESCAPED:
        raise BlowUpError(
            f"The orbit from ({x:g}, {y:g}) blows up near t = {flow.sense * path.time:.4g}: a "
            "density or a rate grows without bound. Stop earlier, or limit the growth."
        )
    if path.fate is Fate.LOST:
        i, level = walls.lines[path.which]
        raise UndecidedError(
            f"The orbit from ({x:g}, {y:g}) comes within rounding error of the line {'xy'[i]} = "
            f"{level:g}, which no orbit crosses, and cannot be followed beyond t = "
            f"{flow.sense * path.time:.4g}. Ask for a shorter time."
        )
    if path.fate is Fate.OUT_OF_STEPS:
        raise BudgetError(
            f"The orbit from ({x:g}, {y:g}) used its budget of {_BUDGET:,} steps by "
            f"t = {flow.sense * path.time:.4g}. Ask for a shorter time, or continue from there."
        )
    return path


def as_orbit(
    path: Path,
    longest: float = math.inf,
    dense: int = _DENSE,
    finish: Callable[[Piece], Piece] = lambda piece: piece,
) -> Orbit:
    """The path, with more points in its first `dense` steps, and any that `finish` adds."""
    flow, elapsed = path.pieces[0].flow, 0.0
    times, states = [np.zeros(1)], [path.pieces[0].states[:1]]
    for piece in path.pieces:
        full = finish(piece.split(_POINTS_TO_A_STEP, longest) if dense > 0 else piece)
        times.append(elapsed + full.t[1:])
        states.append(full.states[1:])
        elapsed, dense = elapsed + piece.t[-1], dense - len(piece.t)
    t, logs, extinct = np.concatenate(times), logarithms(np.vstack(states), flow.origin), None
    if path.fate is Fate.EXTINCT:
        logs[-1, path.which], extinct = -np.inf, SPECIES[path.which]
        distinct = np.diff(t, append=np.inf) > 0  # the last steps are below the rounding of t
        t, logs = t[distinct], logs[distinct]
    return Orbit(flow.sense * t + 0.0, logs[:, 0].copy(), logs[:, 1].copy(), extinct)
