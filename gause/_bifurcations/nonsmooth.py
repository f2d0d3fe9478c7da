"""Changes of the equilibria that no smooth equation describes: at a kink, an axis or infinity.

Bisection finds where the list of equilibria changes. The change is then named from the lists on
its two sides. Not every change is a bifurcation: an equilibrium may leave for infinity, cross an
axis, or sink below the least density that is sought. Such a change parts two regimes, and no more.
"""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from gause._analysis.equilibria import extent
from gause._analysis.kinds import Equilibrium, Signature, is_singular, is_smooth, signature
from gause._bifurcations.path import CLEAR, Path, narrowed
from gause._bifurcations.result import Bifurcation, Faded, Nonsmooth, OnAJump, Seam, Unlisted
from gause._model.family import TINY

_ACCURACY = 1e-12  # relative, of the bisection
_PAST = 1e-9  # relative: far enough past the change for the equilibria to be told apart
_WELL_PAST = 1e-5  # and far enough for two that were one to have parted by some 0.3%
_FAR_PAST = 1e-3  # and for even a slow trace to have left rounding error
_PAIR = (0.01, 0.1)  # in x and in y: within these relative distances, they are that pair
_FAR, _VAST = 1e3, 1e6  # times the usual density, and a density in any units: it is leaving
_MEETS = 1e-3  # of the picture: so near to another equilibrium, it runs into that
_FAINT = 1e-9  # of the picture: still so near to an axis well past the change, it never met it
_NEAR_TIE = 0.1  # in relative distance: what a positive equilibrium has in hand, as the odd one

_NOT_SMOOTH = "The model is not smooth here."
_ON_A_JUMP = "The model is not smooth here: the equilibrium meets a jump."


def change_at_zero(path: Path) -> Iterator[Bifurcation]:
    """A parameter that passes zero can turn an inflow into a harvest."""
    if path.low < 0 < path.high:
        zero, beside = ([a.crossed for a in path.at(v).boundary.axes] for v in (0.0, path.high))
        if zero != beside:
            yield Unlisted("edge", 0.0, 0.0, 0.0)


def pair_survives(path: Path, value: float, x: float, y: float) -> bool:
    """Two equilibria that meet at (x, y) pass through each other, as a fold's do not."""

    def near(e: Equilibrium) -> bool:
        return math.isclose(e.x, x, rel_tol=_PAIR[0]) and math.isclose(e.y, y, rel_tol=_PAIR[1])

    return all(sum(map(near, path.points(v))) == 2 for v in path.beside(value, _WELL_PAST))


def stays_a_centre(path: Path, value: float, x: float, y: float) -> bool:
    def is_centre(v: float) -> bool:
        inner = [e for e in path.points(v) if e.positive and e.kind != "saddle"]
        e = min(inner, key=lambda e: abs(e.x / x - 1) + abs(e.y / y - 1), default=None)
        return e is None or e.kind == "non-hyperbolic"

    return all(is_centre(v) for room in (CLEAR, _FAR_PAST) for v in path.beside(value, room))


def first_change(path: Path, grid: list[float]) -> Bifurcation | None:
    """The first change along the grid."""

    def seen(value: float) -> Signature:
        return signature(path.points(value))

    for a, b in pairwise(grid):
        if seen(a) != seen(b):
            a, b = narrowed(seen, a, b, _ACCURACY)
            return _crossing(path, b) or _named(path, a, b, grid)
    return None


def _crossing(path: Path, start: float) -> Bifurcation | None:
    """Two roots that pass through each other are one, to rounding, for a stretch from `start`."""
    double = [e for e in path.points(start) if e.kind == "non-hyperbolic" and e.x]
    if not (double and pair_survives(path, start, double[0].x, double[0].y)):
        return None
    beyond = path.beside(start, _WELL_PAST)[1]
    stop = narrowed(lambda v: signature(path.points(v)), start, beyond, _ACCURACY)[0]
    value = (start + stop) / 2
    x = min((e.x for e in path.points(value)), key=lambda x: abs(x - double[0].x))
    return Bifurcation("transcritical", value, x, double[0].y)


def _named(path: Path, a: float, b: float, grid: list[float]) -> Bifurcation:
    value = (a + b) / 2
    if grid[0] < 0 < grid[-1] and abs(value) < _PAST * (grid[-1] - grid[0]):
        value, (a, b) = 0.0, path.beside(0.0, _PAST)  # no relative distance parts its two sides
    near, clear = (path.beside(b, room)[1] for room in (_PAST, CLEAR))
    same = signature(path.points(near)) == signature(path.points(clear))  # or rounding came first
    sides = sorted((a, near if same else clear), key=lambda v: len(path.points(v)))
    fewer, more = map(path.points, sides)
    e, gained = _odd_one(more, fewer), len(more) - len(fewer)
    if sorted(signature(more)) == sorted(signature(fewer)):
        return Seam("swap", value, e.x, e.y)
    if _is_leaving(e, [*path.points(grid[0]), *path.points(grid[-1])]):
        at_zero = abs(value) < _PAST * (grid[-1] - grid[0])
        return Unlisted("infinity", 0.0 if at_zero else value, e.x, e.y)
    if gained == 2 and sum(o.positive for o in more) - sum(o.positive for o in fewer) != 1:
        return Nonsmooth("fold", value, e.x, e.y, note=_NOT_SMOOTH)
    crossed = any(axis.crossed for v in sides for axis in path.at(v).boundary.axes)
    if gained == 0 and crossed and e.positive != _odd_one(fewer, more).positive:
        return Unlisted("edge", value, e.x, e.y)  # one leaves across an axis as another enters
    if gained == 0 and e.positive:
        if any(o.kind == "non-hyperbolic" and is_smooth(o) for o in (e, _odd_one(fewer, more))):
            return Seam("rounding", value, e.x, e.y)
        if is_smooth(e) and is_smooth(_odd_one(fewer, more)):
            return Nonsmooth("hopf", value, e.x, e.y, math.nan, note=_NOT_SMOOTH)
        return OnAJump("hopf", value, e.x, e.y, math.nan, note=_ON_A_JUMP)
    if gained == 0:
        if is_singular(e) or is_singular(_odd_one(fewer, more)):
            return Unlisted("edge", value, e.x, e.y)  # it gains or loses its derivative, all alone
        return Nonsmooth("transcritical", value, e.x, e.y, note=_NOT_SMOOTH)
    width, top = extent(path.at(sides[0]), fewer)
    later = _odd_one(path.points(path.beside(value, _WELL_PAST)[sides[1] > a]), fewer)
    if value and later.positive and min(later.x / width, later.y / top) < _FAINT:
        return Faded("edge", value, e.x, e.y)
    gaps = {o: abs(o.x - e.x) / width + abs(o.y - e.y) / top for o in fewer}
    open_axis = any(axis.crossed for axis in path.at(value).boundary.axes)
    if min(gaps.values(), default=math.inf) > (_MEETS if open_axis else math.inf) or not gaps:
        return Unlisted("edge", value, e.x, e.y)
    met = min(gaps, key=gaps.__getitem__)
    return Nonsmooth("transcritical", value, met.x, met.y, note=_NOT_SMOOTH)


def _odd_one(points: list[Equilibrium], others: list[Equilibrium]) -> Equilibrium:
    """The one that is least like any of the others. A positive one wins a near tie."""

    def novelty(e: Equilibrium) -> float:
        twins = [o for o in others if signature([o]) == signature([e])]
        gaps = (abs(o.x - e.x) / (o.x + e.x + TINY) for o in twins)
        return min(gaps, default=2.0) + _NEAR_TIE * e.positive

    return max(points, key=novelty)


def _is_leaving(e: Equilibrium, usual: list[Equilibrium]) -> bool:
    """It is on its way to infinity."""
    if e.x > _FAR * np.median([o.x for o in usual if o.x] or [math.inf]):
        return True
    return e.y > _FAR * min([o.y for o in usual if o.y] or [math.inf]) and (e.y > _VAST or not e.x)
