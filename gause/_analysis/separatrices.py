"""Separatrices: the orbits that start just beside a saddle, along its eigenvectors."""

import math
from collections.abc import Iterator
from numbers import Integral
from typing import NamedTuple

import numpy as np

from gause._analysis.equilibria import extent, isolated_equilibria
from gause._analysis.kinds import Equilibrium, is_smooth
from gause._analysis.orbits import HUGE, POINTS_TO_A_STEP, Separatrix, joined
from gause._display import Results
from gause._model.family import Array
from gause._model.model import Model, system_of
from gause._model.system import System
from gause._numerics import joins
from gause._numerics.flow import FOREVER, Flow

_OFFSET = 1e-6  # of the room round a saddle; the eigenvector's error is the square of this
_OFF_AXIS = 1e-10  # of the least density about; the flow pulls such a start on to the separatrix
_BUDGET = 200_000  # steps
_MOST_TURNS = 40
_DENSE = 1500  # steps that get extra points: a dozen turns, which is all that a picture shows
_FAR = 20  # times the size of the picture
_THERE = 1e-6  # of the picture: so near to a sink, it stays
_ALMOST = 1e-5  # the same at the last turn, so that no answer hangs on a spiral that grazes that
_STILL = 1e-9  # of the picture: so short a move in x has no direction


class Branch(NamedTuple):
    """Where to start a separatrix, and in which direction of time to follow it."""

    x: float
    y: float
    sense: int


def separatrices(model: Model, turns: int = _MOST_TURNS) -> Results[Separatrix]:
    """The separatrices of every saddle, apart from those on the axes.

    Each is followed until it reaches an equilibrium or an axis, has made so many `turns`, or is
    far outside.
    """
    if not (isinstance(turns, Integral) and turns >= 1):
        raise ValueError(f"turns is {turns!r:.40}; give a whole number, 1 or more.")
    return _all(model, turns, (1, -1))


def stable_separatrices(model: Model) -> Results[Separatrix]:
    """The others often wind on to a cycle, which takes the longest."""
    return _all(model, _MOST_TURNS, (-1,))


def _all(model: Model, most_turns: int, senses: tuple[int, ...]) -> Results[Separatrix]:
    system = system_of(model)
    points = isolated_equilibria(system)
    box = extent(system, points)
    return Results(
        _followed(system, saddle, branch, points, box, most_turns)
        for saddle in points
        if saddle.kind == "saddle"
        for branch in branches(system, saddle, points)
        if branch.sense in senses
    )


def branches(system: System, saddle: Equilibrium, points: list[Equilibrium]) -> Iterator[Branch]:
    """The separatrices that are not on an axis: unstable first, then left before right."""
    x, y = saddle.x, saddle.y
    if saddle.positive:
        # Next to the axis it moves in y alone, so only positive neighbours limit the step.
        offset = _OFFSET * clearance(saddle, [e for e in points if e.positive])
        for sense, (du, dv) in zip((1, -1), _directions(system, saddle), strict=True):
            for side in (-1, 1):
                step = side * offset / math.hypot(du, dv)
                yield Branch(x * math.exp(step * du), y * math.exp(step * dv), sense)
    elif x or y or any(axis.crossed for axis in system.boundary.axes):
        inner = [e for e in points if e.positive]
        width, top = extent(system, points)
        x = x or _OFF_AXIS * min([width, *(e.x for e in inner)])
        y = y or _OFF_AXIS * min([top, *(e.y for e in inner)])
        yield Branch(x, y, 1 if leaves_the_axis(system, saddle) else -1)


def leaves_the_axis(system: System, saddle: Equilibrium) -> bool:
    """The separatrix of a saddle on an axis that lies off the axis is its unstable one."""
    if not is_smooth(saddle):
        return saddle.eigenvalues[0].real == -math.inf
    if not (saddle.x or saddle.y):  # one axis is an orbit, unless each species feeds the other
        a, b, c, d = system.evaluate(system.boundary.origin_jacobians[:4], 0, 0)
        return bool(b * c > 0 or (a if c else d) > 0)
    diagonal = system.boundary.axes[int(saddle.x > 0)].jacobian[::3]
    return bool(system.evaluate(diagonal, saddle.x, saddle.y)[int(saddle.x > 0)] > 0)


def _directions(system: System, saddle: Equilibrium) -> list[tuple[float, float]]:
    """The unstable and the stable one, in (ln x, ln y)."""
    if is_smooth(saddle):
        rates = system.rates(saddle.x, saddle.y)
        if not rates.F_v:  # nothing is eaten there, and one direction is upright
            slanted = (abs(rates.F_u - rates.G_v), rates.G_u * np.sign(rates.F_u - rates.G_v))
            return [slanted, (0, 1)] if rates.F_u > 0 else [(0, 1), slanted]
        return [(-rates.F_v, rates.F_u - rate.real) for rate in saddle.eigenvalues[::-1]]
    join = int(abs(joins.distances(system, saddle.x, saddle.y)).argmin())
    (n_u, n_v), below, _ = joins.sides(system, join, saddle.x, saddle.y)
    along, across = (-n_v, n_u), (below.F, below.G)
    return [along, across] if saddle.eigenvalues[0].real == -math.inf else [across, along]


def clearance(point: Equilibrium, points: list[Equilibrium]) -> float:
    """The distance in ln x to the nearest other equilibrium, if under one."""
    return min([1.0, *(abs(math.log(e.x / point.x)) for e in points if e.x not in (0, point.x))])


def _followed(
    system: System,
    saddle: Equilibrium,
    branch: Branch,
    points: list[Equilibrium],
    box: tuple[float, float],
    most_turns: int,
) -> Separatrix:
    attracting = ("stable" if branch.sense > 0 else "unstable", "non-hyperbolic")
    ends = [e for e in points if e.stability in attracting]
    pieces, turns, limit = [], _Turns(), None
    flow = Flow(system, (branch.x, branch.y), branch.sense)
    for piece in flow.pieces(
        (0.0, 0.0, 0.0), FOREVER, _BUDGET, split=POINTS_TO_A_STEP, dense=_DENSE
    ):
        seen = np.exp(np.minimum(piece.states[:, :2], HUGE)) * flow.origin / box
        wound = turns.counted(seen[:, 0]) >= most_turns
        done, near = (seen.max(axis=1) > _FAR) | wound, np.where(wound, _ALMOST, _THERE)
        for end in ends:
            there = np.hypot(*(seen - np.divide((end.x, end.y), box)).T) < near
            stays = there[-1] if end.kind == "non-hyperbolic" else there.any()  # it may pass one
            if stays and not done[: there.argmax()].any():
                done, limit = there, end
        if done.any():
            last = min(max(int(done.argmax()), 1), len(done) - 1)
            pieces.append(piece.until(last - 1, piece.t[last], piece.states[last]))
            break
        pieces.append(piece)
    return Separatrix(saddle, branch.sense < 0, joined(pieces, flow), limit)


class _Turns:
    """Counts them point by point, so that the count does not depend on where a piece ends."""

    def __init__(self) -> None:
        self._way, self._halves = 0.0, 0

    def counted(self, x: Array) -> Array:
        moves = np.diff(x, prepend=x[0])
        rows = np.flatnonzero(abs(moves) > _STILL)
        ways, changes = np.r_[self._way, np.sign(moves[rows])], np.zeros(len(x))
        changes[rows] = ways[1:] * ways[:-1] < 0
        halves = self._halves + changes.cumsum()
        self._way, self._halves = ways[-1], halves[-1]
        return np.asarray(halves / 2)
