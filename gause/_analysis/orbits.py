"""Orbits and separatrices."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gause._analysis.equilibria import Equilibrium, equilibria, extent
from gause._display import Result, Results, Row
from gause._errors import BlowUpError, BudgetError
from gause._model.family import Array
from gause._model.model import Model
from gause._numerics.flow import FOREVER, Flow, Piece

_BUDGET = 5_000_000
_ABSENT = -1e150  # the logarithm of a population that is not there
_HUGE = 230.0  # growth by a factor of 1e100 counts as blowing up


@dataclass(frozen=True, eq=False)
class Orbit(Result):
    """Times and densities. The logarithms stay right when a density is too small for a float."""

    t: Array
    log_x: Array
    log_y: Array

    def __repr__(self) -> str:
        return f"Orbit({len(self.t)} points, to t = {self.t[-1]:g})"

    @property
    def x(self) -> Array:
        return np.exp(self.log_x)

    @property
    def y(self) -> Array:
        return np.exp(self.log_y)

    def _row(self) -> Row:
        x, y = self.x, self.y
        return {"from": (x[0], y[0]), "to": (x[-1], y[-1]), "time": self.t[-1]}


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
        end = self.limit
        return {
            "saddle": (self.saddle.x, self.saddle.y),
            "separatrix": "stable" if self.stable else "unstable",
            "far end": (end.x, end.y) if end else "no equilibrium",
        }


def orbit(model: Model, start: tuple[float, float], duration: float) -> Orbit:
    """The solution from `start` = (x, y) over `duration`; a negative one runs backwards."""
    try:
        x0, y0 = map(float, start)
        duration = float(duration)
    except (TypeError, ValueError):
        raise ValueError("Give the start as two numbers (x, y), and a duration.") from None
    if not (0 <= x0 < math.inf and 0 <= y0 < math.inf):
        raise ValueError(f"The start is ({x0:g}, {y0:g}); densities must be finite, not negative.")
    if not (math.isfinite(duration) and duration):
        raise ValueError(f"The duration is {duration:g}; give a finite time other than zero.")
    origin, sense = (x0 or 1.0, y0 or 1.0), 1 if duration > 0 else -1
    state = np.array([0.0 if x0 else _ABSENT, 0.0 if y0 else _ABSENT, 0.0])
    flow = Flow(model, origin, sense)
    pieces, time = [], 0.0
    for piece in flow.pieces(state, abs(duration), _BUDGET, abs(duration) / 100, split=3):
        pieces.append(piece)
        time += piece.t[-1]
        huge = piece.states[:, :2].max(axis=1) > _HUGE
        if piece.failed or huge.any():
            time -= piece.t[-1] - piece.t[huge.argmax() if huge.any() else -1]
            raise BlowUpError(
                f"The orbit from ({x0:g}, {y0:g}) blows up near t = {sense * time:.4g}: a density "
                "or a rate grows without bound. Stop earlier, or limit the growth."
            )
    if not pieces[-1].ended:
        raise BudgetError(
            f"The orbit from ({x0:g}, {y0:g}) used its budget of {_BUDGET:,} steps by "
            f"t = {sense * time:.4g}. Ask for a shorter time, or continue from there."
        )
    result = joined(pieces, origin, sense)
    result.t[-1] = duration
    return result


def joined(pieces: Iterable[Piece], origin: tuple[float, float], sense: int) -> Orbit:
    times = [np.zeros(1)]
    states: list[Array] = []
    for piece in pieces:
        states.append(piece.states[1:] if states else piece.states)
        times.append(times[-1][-1:].sum() + piece.t[1:])
    u, v, _ = np.vstack(states).T
    u, v = (np.where(z < _ABSENT / 2, -np.inf, z) for z in (u, v))
    return Orbit(sense * np.concatenate(times) + 0.0, u + np.log(origin[0]), v + np.log(origin[1]))


class Branch(NamedTuple):
    """Where to start a separatrix, and in which direction of time to follow it."""

    x: float
    y: float
    sense: int


def branches(model: Model, saddle: Equilibrium, points: list[Equilibrium]) -> Iterator[Branch]:
    """The separatrices that are not on an axis: unstable first, then left before right."""
    x, y = saddle.x, saddle.y
    if saddle.positive:
        _, _, Fu, Fv, _, _ = model._rates(x, y).tolist()
        # Next to the axis it moves in y alone, so only positive neighbours limit the step.
        offset = 1e-6 * clearance(saddle, [e for e in points if e.positive])
        for sense, rate in zip((1, -1), saddle.eigenvalues[::-1], strict=True):
            du, dv = -Fv, Fu - rate.real
            for side in (-1, 1):
                step = side * offset / math.hypot(du, dv)
                yield Branch(x * math.exp(step * du), y * math.exp(step * dv), sense)
    elif x or y:
        # The flow itself pulls a start beside the saddle on to the separatrix.
        inner = [e for e in points if e.positive]
        width, top = extent(model, points)
        x = x or 1e-10 * min([width, *(e.x for e in inner)])
        y = y or 1e-10 * min([top, *(e.y for e in inner)])
        across = model._rates(x, y)[1 if saddle.x else 0]
        yield Branch(x, y, 1 if across > 0 else -1)


def clearance(point: Equilibrium, points: list[Equilibrium]) -> float:
    """The distance in ln x to the nearest other equilibrium, if under one."""
    return min([1.0, *(abs(math.log(e.x / point.x)) for e in points if e.x not in (0, point.x))])


def separatrices(model: Model) -> Results[Separatrix]:
    """The separatrices of every saddle, apart from those on the axes.

    Each is followed until it reaches an equilibrium, has turned 40 times, or is far outside.
    """
    points = equilibria(model)
    box = extent(model, points)
    return Results(
        _separatrix(model, saddle, branch, points, box)
        for saddle in points
        if saddle.kind == "saddle"
        for branch in branches(model, saddle, points)
    )


def _separatrix(
    model: Model,
    saddle: Equilibrium,
    branch: Branch,
    points: list[Equilibrium],
    box: tuple[float, float],
) -> Separatrix:
    origin = (branch.x, branch.y)
    attracting = ("stable" if branch.sense > 0 else "unstable", "non-hyperbolic")
    ends = [e for e in points if e.stability in attracting]
    pieces, turns, limit = [], 0, None
    flow = Flow(model, origin, branch.sense)
    for piece in flow.pieces(np.zeros(3), FOREVER, 200_000, split=3):
        scaled = np.exp(np.minimum(piece.states[:, :2], _HUGE)) * origin / box
        moves = np.diff(scaled[:, 0])
        moves = np.sign(moves[abs(moves) > 1e-9])
        turns += int(np.count_nonzero(np.diff(moves)))
        done = scaled.max(axis=1) > 20
        for end in ends:
            there = np.hypot(*(scaled - np.divide((end.x, end.y), box)).T) < 1e-6
            if there[-1]:
                done, limit = there, end
        stop = max(done.argmax(), 1) + 1 if done.any() else None
        pieces.append(piece._replace(t=piece.t[:stop], states=piece.states[:stop]))
        if done.any() or turns >= 80:
            break
    return Separatrix(saddle, branch.sense < 0, joined(pieces, origin, branch.sense), limit)
