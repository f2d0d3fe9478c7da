"""Folds of cycles: where a count of all cycles changes by two.

The cycles are counted at a few values between each two other bifurcations, and at more where a
return map comes near to a new fixed point. Where two counts differ, the bracket is halved until
Newton's method, on a fixed point of slope one, converges inside it.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from gause._analysis.fixed_point import fixed_point
from gause._analysis.return_map import return_maps
from gause._analysis.scan import SAME_CYCLE, Band, Crossing, Margin, Scan
from gause._analysis.section import Section
from gause._bifurcations.path import Path, spread
from gause._bifurcations.result import Bifurcation
from gause._errors import UndecidedError
from gause._model.family import Array
from gause._numerics.newton import DIFFERENCE, solutions

_SAMPLES, _REFINEMENTS = 7, 6  # values to a stretch; and how often a suspect step is halved
_SHORT = 0.02  # of the value: over such a stretch the rates are all but linear in it
_SHORT_OF_RANGE = 1 / 16  # but a search of a narrower range is to look more closely
_BACK_OFF = (0, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2)  # parts of a stretch, tried in turn
_DIP = 0.7  # a margin below both its neighbours, and below this part of one, is suspect
_BRACKET = 1.25  # a cycle that is followed stays within this factor of its two neighbours in r
_NARROW = 1e-11  # relative: a bracket that the error of a return cannot halve again
_STEP_R, _STEP_VALUE = 1e-5, 1e-6  # for differences, in ln r and in parts of the bracket
_LEAST_STEP = 1e-10  # of the value; a shorter step would be lost in the error of a return
_STRAY = 0.3  # in ln r: how far outside the two cycles Newton's method may go
_BEHIND = 1e-3  # of the bracket: how far it may go back from its start
_SETTLED_R = 1e-4  # in ln r; at a fold, its square is the error in the parameter
_CHECK = 1e-7  # relative distance at which the drift must have opposite signs on the two sides

Census = Counter[tuple[int, int | None, bool]]


class Cycles:
    """The cycles along a path, each value counted once."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.seen: dict[float, list[Crossing]] = {}
        self.bands: dict[float, list[Band]] = defaultdict(list)
        self.margins: dict[float, Array] = {}  # the least over the return maps

    def at(self, value: float) -> list[Crossing]:
        if value not in self.seen:
            scans = list(map(Scan, return_maps(self.path.at(value), self.path.points(value))))
            self.seen[value] = [zero for scan in scans for zero in scan.zeros]
            self.bands[value] = [band for scan in scans for band in scan.bands]
            self.margins[value] = np.min([Margin(), *(scan.margin for scan in scans)], axis=0)
        return self.seen[value]

    def follow(self, value: float) -> None:
        """Continue the cycles from the nearest known values on both sides, if that works.

        It is for values within a regime. Where it fails, `at` will search afresh.
        """
        a = max((v for v in self.seen if v <= value), default=value)
        b = min((v for v in self.seen if v >= value), default=value)
        if not a < value < b or self.census(a) != self.census(b):
            return
        points = self.path.points(value)
        found: list[Crossing] = []
        for before, after in zip(self.seen[a], self.seen[b], strict=False):
            (index, enclosed), ends = place(before), (before.turn.r, after.turn.r)
            section = Section.rightwards(self.path.at(value), points[index], points)
            r = math.sqrt(np.interp(value, (a, b), np.square(ends)))  # exact near a Hopf point
            low, high = min(ends) / _BRACKET, max(ends) * _BRACKET
            turn = fixed_point(section, r, before.stable, enclosed, low, high)
            if turn is None or any(abs(c.turn.r - turn.r) < SAME_CYCLE * r for c in found):
                return
            found.append(Crossing.at(section, turn, before.stable))
        self.seen[value] = found

    def census(self, value: float) -> Census:
        """Cycles by the equilibria that they surround, and by stability."""
        return Counter((*place(c), c.stable) for c in self.at(value))


def place(crossing: Crossing) -> tuple[int, int | None]:
    """Its leftmost equilibrium, by number, and how many saddles it surrounds."""
    section = crossing.section
    return section.points.index(section.centre), crossing.enclosed


def cycle_folds(cycles: Cycles, a: float, b: float) -> Iterator[Bifurcation]:
    """The folds in an interval that has no other bifurcation."""
    a, b = _clear_of(cycles, a, b), _clear_of(cycles, b, a)
    if _is_plain(cycles, a, b):
        return
    values = spread(a, b, _SAMPLES)
    for _ in range(_REFINEMENTS):
        values = sorted({*values, *_suspects(cycles, values)})
    for start, stop in pairwise(values):
        yield from folds_between(cycles, start, stop)


def _clear_of(cycles: Cycles, end: float, other: float) -> float:
    """Beside a Hopf point, orbits can close to within their error, and no count is sure."""
    for value in (end + part * (other - end) for part in _BACK_OFF):
        cycles.at(value)
        flat = any(e.positive and e.kind == "non-hyperbolic" for e in cycles.path.points(value))
        if not (flat or cycles.bands[value]):
            return value
    return end


def _is_plain(cycles: Cycles, a: float, b: float) -> bool:
    """The stretch is short, and no drift at its ends or middle has an extreme, as a fold needs."""
    if b - a > min(_SHORT * abs(b), _SHORT_OF_RANGE * (cycles.path.high - cycles.path.low)):
        return False
    values = (a, (a + b) / 2, b)
    first, *others = map(cycles.census, values)
    return others == [first] * 2 and all(Margin(*cycles.margins[v]).at_extreme == 1 for v in values)


def _suspects(cycles: Cycles, values: list[float]) -> Iterator[float]:
    """Where the margin dips, two cycles may come and go between one value and the next."""
    for trio in zip(values, values[1:], values[2:], strict=False):
        first, *others = map(cycles.census, trio)
        left, middle, right = (cycles.margins[value] for value in trio)
        dips = (middle < np.minimum(left, right)) & (middle < _DIP * np.maximum(left, right))
        if others == [first] * 2 and dips.any():
            yield from ((trio[0] + trio[1]) / 2, (trio[1] + trio[2]) / 2)


def folds_between(cycles: Cycles, a: float, b: float) -> Iterator[Bifurcation]:
    if cycles.census(a) == cycles.census(b):
        return
    without, with_ = sorted((a, b), key=lambda value: len(cycles.at(value)))
    extra = cycles.census(with_) - cycles.census(without)
    born = [c for c in cycles.at(with_) if (*place(c), c.stable) in extra]
    pairs = [(c, d) for c, d in pairwise(born) if c.stable != d.stable and place(c) == place(d)]
    simple = pairs and len(cycles.at(with_)) - len(cycles.at(without)) == 2 == extra.total()
    narrow = b - a < _NARROW * max(abs(a), abs(b))
    if simple:
        inner, outer = min(pairs, key=lambda pair: pair[1].r / pair[0].r)
        value = (a + b) / 2 if narrow else _fold(cycles.path, inner, outer, with_, without)
        if value is not None:
            centre = cycles.path.points(value)[place(inner)[0]]
            yield Bifurcation("fold of cycles", value, centre.x, centre.y)
            return
    if narrow:
        raise UndecidedError(
            f"The cycles change near {cycles.path.name} = {a:.8g} in a way that cannot be "
            "classified. Leave that value out of the range, or pass cycles=False."
        )
    yield from folds_between(cycles, a, (a + b) / 2)
    yield from folds_between(cycles, (a + b) / 2, b)


def _fold(path: Path, inner: Crossing, outer: Crossing, start: float, stop: float) -> float | None:
    """Solve image = r and slope = 1 for ln r and the parameter; None if the bracket is too wide."""
    index, enclosed = place(inner)
    low, high = math.log(inner.r), math.log(outer.r)

    whole = abs(start / (stop - start))  # the value, in parts of the bracket
    differences = np.array([_STEP_R, max(_STEP_VALUE, _LEAST_STEP * whole)])

    def f(log_r: float, part: float) -> tuple[float, float]:
        if not (low - _STRAY < log_r < high + _STRAY and -_BEHIND < part < 1):
            return math.nan, math.nan
        value = start + part * (stop - start)
        points = path.points(value)
        section = Section.rightwards(path.at(value), points[index], points)
        turn = section.turn(math.exp(log_r))
        valid = turn.enclosed == enclosed and turn.image > 0
        return (section.drift(turn), turn.log_slope) if valid else (math.nan, math.nan)

    seed = np.array([[max((low + high) / 2, high - _STRAY)], [0.0]])
    scale = differences / DIFFERENCE
    settled = (np.array([_SETTLED_R, 2 * _NARROW * whole]) / scale)[:, None]
    found = solutions(
        lambda z: np.transpose(list(map(f, *z.tolist()))), seed, scale, scale, settled=settled
    )
    for log_r, part in found.T.tolist():
        beside = min(_CHECK * whole, (1 - part) / 2, part + _BEHIND / 2)
        if f(log_r, part - beside)[0] * f(log_r, part + beside)[0] < 0:  # or it is no fold
            return float(start + part * (stop - start))
    return None
