"""Separatrices: the orbits that start just beside a saddle, along its eigenvectors."""

import math
from collections.abc import Iterator
from numbers import Integral
from typing import NamedTuple

from gause._analysis import on_axes, on_jumps
from gause._analysis.equilibria import extent, isolated_equilibria
from gause._analysis.kinds import ONE_LINE, Equilibrium, is_smooth
from gause._analysis.orbits import Separatrix, as_orbit
from gause._analysis.sinks import WIDEST, Sinks
from gause._display import Results
from gause._flow.events import Box, Lines
from gause._flow.flow import TOLERANCE, Flow
from gause._flow.follow import follow
from gause._flow.piece import Fate
from gause._model.model import Model, system_of
from gause._model.system import System
from gause._numerics.engines.interface import State

_OFFSET = 1e-6  # of the room round a saddle; the eigenvector's error is the square of this
_UNPARKED, _STRAIGHT = (
    1e-8,
    1e-3,
)  # but beside a fold it must clear rounding error, within this part
_OFF_AXIS = 1e-10  # of the least density about; the flow pulls such a start on to the separatrix
_BUDGET = 200_000  # steps
_MOST_TURNS = 40
_DENSE = 1500  # steps that get extra points: a dozen turns, which is all that a picture shows
_FAR = 20  # times the size of the picture


class Branch(NamedTuple):
    """Where to start a separatrix, and in which direction of time to follow it."""

    x: float
    y: float
    sense: int


def separatrices(model: Model, turns: int = _MOST_TURNS) -> Results[Separatrix]:
    """The orbits that leave or reach each saddle, apart from those that lie on an axis.

    Each starts beside its saddle, along an eigenvector. It is followed until it reaches an
    equilibrium or an axis, has made its turns, or is far outside the picture.

    Parameters
    ----------
    model : Model
    turns : int, optional
        A spiral is cut after so many.

    Returns
    -------
    list of Separatrix
        By saddle; the unstable ones first, and left before right.

    Examples
    --------
    A few predators invade at the saddle (1, 0), and settle where x = 1/2 and y = 1 − x.

    >>> import gause
    >>> (invasion,) = gause.separatrices(gause.Model("x*(1 - x)", "x", "x", "1/2"))
    >>> print(f"{invasion.saddle.x:g} to {invasion.limit.x:g}, {invasion.limit.y:g}")
    1 to 0.5, 0.5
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
    picture = extent(system, points)
    return Results(
        _followed(system, saddle, branch, points, picture, most_turns)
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
        room = clearance(saddle, [e for e in points if e.positive])
        offset = max(_OFFSET * room, min(_UNPARKED, _STRAIGHT * room))
        for sense, (du, dv) in zip((1, -1), _directions(system, saddle), strict=True):
            for side in (-1, 1):
                step = side * offset / math.hypot(du, dv)
                yield Branch(x * math.exp(step * du), y * math.exp(step * dv), sense)
    elif on_axes.has_a_way_in(system, saddle):
        inner = [e for e in points if e.positive]
        width, top = extent(system, points)
        x = x or _OFF_AXIS * min([width, *(e.x for e in inner)])
        y = y or _OFF_AXIS * min([top, *(e.y for e in inner)])
        yield Branch(x, y, 1 if on_axes.leaves_the_axis(system, saddle) else -1)


def _directions(system: System, saddle: Equilibrium) -> list[tuple[float, float]]:
    """The unstable and the stable one, in (ln x, ln y)."""
    if not is_smooth(saddle):
        return on_jumps.directions(system, saddle)
    _, _, F_u, F_v, G_u, G_v = system.rates(saddle.x, saddle.y)
    found = []
    for rate in (rate.real for rate in saddle.eigenvalues[::-1]):
        # Either row of the Jacobian gives it. The one with the greater diagonal has not cancelled.
        du, dv = (-F_v, F_u - rate) if abs(F_u - rate) > abs(G_v - rate) else (G_v - rate, -G_u)
        found.append((-du, -dv) if (du, dv) < (0, 0) else (du, dv))
    return found


def clearance(point: Equilibrium, points: list[Equilibrium]) -> float:
    """The distance in ln x to the nearest other equilibrium, or in ln y if it is right above."""
    gaps = [1.0]
    for e in (e for e in points if e.x and e is not point):
        across = abs(math.log(e.x / point.x))
        gaps.append(across if across > ONE_LINE else abs(math.log(e.y / point.y)) if e.y else 1.0)
    return min(filter(None, gaps))


def launch(
    system: System,
    saddle: Equilibrium,
    branch: Branch,
    points: list[Equilibrium],
    tolerance: float = TOLERANCE,
) -> tuple[Flow, State]:
    """The flow in units of the saddle, and the start of the branch in them."""
    x, y = (saddle.x, saddle.y) if saddle.positive else extent(system, points)
    x, y, size = saddle.x or x, saddle.y or y, clearance(saddle, points) if saddle.positive else 1.0
    start = (math.log(branch.x / x), math.log(branch.y / y), 0.0)
    return Flow(system, (x, y), branch.sense, size, tolerance), start


def _followed(
    system: System,
    saddle: Equilibrium,
    branch: Branch,
    points: list[Equilibrium],
    picture: tuple[float, float],
    turns: int,
) -> Separatrix:
    flow, start = launch(system, saddle, branch, points)
    right, top = (math.log(_FAR * a / b) for a, b in zip(picture, flow.origin, strict=True))
    box, sinks = Box(right=right, top=top), Sinks(points, flow.origin)
    path = follow(flow, start, [box, sinks, Lines(flow, start[0], turns=2 * turns)], _BUDGET)
    end = path.pieces[-1]
    if end.fate is Fate.TURNED:  # so that no answer hangs on a spiral that grazes its trap
        end = Sinks(points, flow.origin, WIDEST).within(end)
    limit = points[end.which] if end.fate is Fate.AT_REST else None
    return Separatrix(saddle, branch.sense < 0, as_orbit(path, dense=_DENSE), limit)
