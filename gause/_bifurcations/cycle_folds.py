"""Folds of cycles: where a count of all cycles changes by two."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from gause._analysis.cycles import Crossing, survey
from gause._analysis.scan import Scan
from gause._bifurcations.result import Bifurcation, Path, spread
from gause._errors import UndecidedError
from gause._model.family import Array

Census = Counter[tuple[int, int, bool]]


class Cycles:
    """The cycles along a path, each value counted once."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.seen: dict[float, list[Crossing]] = {}
        self.margins: dict[float, Array] = {}

    def at(self, value: float) -> list[Crossing]:
        if value not in self.seen:
            found = survey(self.path.at(value), self.path.points(value))
            self.seen[value], self.margins[value] = found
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
            scan = Scan(self.path.at(value), points[index], points)
            r = math.sqrt(np.interp(value, (a, b), np.square(ends)))  # exact near a Hopf point
            turn = scan.newton(r, before.stable, enclosed, 0.8 * min(ends), 1.25 * max(ends))
            if turn is None or any(abs(c.turn.r - turn.r) < 1e-6 * r for c in found):
                return
            found.append(Crossing(scan, turn, before.stable))
        self.seen[value] = found

    def census(self, value: float) -> Census:
        """Cycles by the equilibria that they surround, and by stability."""
        return Counter((*place(c), c.stable) for c in self.at(value))


def place(crossing: Crossing) -> tuple[int, int]:
    section = crossing.scan.section
    return section.points.index(section.centre), crossing.turn.enclosed


def cycle_folds(cycles: Cycles, a: float, b: float) -> Iterator[Bifurcation]:
    """The folds in an interval that has no other bifurcation."""
    values = spread(a, b, 7)
    for _ in range(6):
        values = sorted({*values, *_suspects(cycles, values)})
    for start, stop in pairwise(values):
        yield from folds_between(cycles, start, stop)


def _suspects(cycles: Cycles, values: list[float]) -> Iterator[float]:
    """Where the margin dips, two cycles may come and go between one value and the next."""
    for trio in zip(values, values[1:], values[2:], strict=False):
        first, *others = map(cycles.census, trio)
        left, middle, right = (cycles.margins[value] for value in trio)
        dips = (middle < np.minimum(left, right)) & (middle < 0.7 * np.maximum(left, right))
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
    narrow = b - a < 1e-11 * max(abs(a), abs(b))
    if simple:
        inner, outer = min(pairs, key=lambda pair: pair[1].turn.r / pair[0].turn.r)
        value = (a + b) / 2 if narrow else _newton(cycles.path, inner, outer, with_, without)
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


def _newton(
    path: Path, inner: Crossing, outer: Crossing, start: float, stop: float
) -> float | None:
    """Solve image = r and slope = 1 for ln r and the parameter; None if the bracket is too wide."""
    index, enclosed = place(inner)
    low, high = math.log(inner.turn.r), math.log(outer.turn.r)

    def f(log_r: float, part: float) -> np.ndarray:
        value = start + part * (stop - start)
        points = path.points(value)
        scan = Scan(path.at(value), points[index], points)
        turn = scan.turn(math.exp(log_r))
        valid = turn.enclosed == enclosed and turn.image > 0
        return np.array([scan.drift(turn), turn.log_slope]) if valid else np.full(2, np.nan)

    log_r, part = max((low + high) / 2, high - 0.35), 0.0
    dr, dp = 1e-5, max(1e-6, 1e-10 * abs(start / (stop - start)))
    for _ in range(10):
        here = f(log_r, part)
        if not np.isfinite(here).all():
            return None
        jacobian = np.array(
            [(f(log_r + dr, part) - here) / dr, (f(log_r, part + dp) - here) / dp]
        ).T
        if not np.isfinite(jacobian).all() or not np.linalg.det(jacobian):
            return None
        step = np.linalg.solve(jacobian, here)
        log_r, part = log_r - step[0], part - step[1]
        if not (low - 0.3 < log_r < high + 0.3 and -1e-3 < part < 1 - dp):
            return None
        if abs(step[1] * (stop - start)) < 2e-11 * abs(start) and abs(step[0]) < 1e-4:
            return float(start + part * (stop - start))
    return None
