"""Bounds on a formula over a box of the open quadrant that may reach an axis, or infinity.

A ball cannot be long, so a range has two ends. It also knows a sign that its ends cannot show: the
range of x near the axis starts at 0, yet x is positive.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from functools import reduce
from itertools import product
from typing import NamedTuple

import sympy as sp
from flint import arb

from gause._prover.cases import Switch
from gause._prover.exact import Bounds, NotProved, System, x, y
from gause._prover.tape import constant

FAR = 128.0  # in ln x or ln y: a box is cut no further out than e¹²⁸
FINEST = 2.0**-40  # nor finer than this
MAX_BOXES = 4000  # more mean a curve of zeros, or a pole

Span = tuple[float, float]  # of ln x or ln y
Cell = tuple[Span, Span]
LINE: Span = (-math.inf, math.inf)
QUADRANT: Cell = (LINE, LINE)


class Undefined(Exception):
    """The formula may have no value somewhere in the box."""


class Range(NamedTuple):
    """Finite values from `low` to `high`, which are exact or infinite. `sign` is 0 if unknown."""

    low: arb
    high: arb
    sign: int


def _between(ends: list[arb], sign: int = 0) -> Range:
    if any(end.is_nan() for end in ends):
        raise Undefined
    low, high = min(end.lower() for end in ends), max(end.upper() for end in ends)
    low, high = max(low, arb(0)) if sign > 0 else low, min(high, arb(0)) if sign < 0 else high
    return Range(low, high, 1 if low > 0 else -1 if high < 0 else sign)


def _sum(a: Range, b: Range) -> Range:
    signs = 1 if a.low >= 0 and b.low >= 0 else -1 if a.high <= 0 and b.high <= 0 else 0
    return _between([a.low + b.low, a.high + b.high], signs if a.sign or b.sign else 0)


def _product(a: Range, b: Range) -> Range:
    ends = [arb(0) if p.is_zero() or q.is_zero() else p * q for p, q in product(a[:2], b[:2])]
    return _between(ends, a.sign * b.sign)


def _inverse(a: Range) -> Range:
    if not a.sign:
        raise Undefined
    return _between([a.sign * arb.pos_inf() if end.is_zero() else 1 / end for end in a[:2]], a.sign)


def _power(a: Range, n: int) -> Range:
    if n % 2 == 0 and not a.sign:
        a = _between([arb(0), abs(a.low), abs(a.high)])
    return reduce(_product, [a] * n)


def _exp(a: Range) -> Range:
    return _between([end.exp() for end in a[:2]], 1)


def _log(a: Range) -> Range:
    if a.sign != 1:
        raise Undefined
    return _between([arb.neg_inf() if end.is_zero() else end.log() for end in a[:2]])


def _wave(name: str, a: Range) -> Range:
    if a.low.is_finite() and a.high.is_finite():
        return _between([getattr(a.low.union(a.high), name)()])
    return _between([arb(-1), arb(1)])


_FUNCTIONS: dict[type, Callable[[Range], Range]] = {
    sp.exp: _exp,
    sp.log: _log,
    sp.atan: lambda a: _between([end.atan() for end in a[:2]], a.sign),
    sp.sin: lambda a: _wave("sin", a),
    sp.cos: lambda a: _wave("cos", a),
}


class Formula:
    """Of x and y, from a system that `plain` has made."""

    def __init__(self, f: sp.Expr, system: System) -> None:
        self._f, self._system = f, system
        self._range = _compiled(f, system.ranges)
        self._turned: dict[tuple[bool, ...], Formula] = {}

    def on(self, cell: Cell) -> Range | None:
        """None if it may be undefined there."""
        try:
            return self._range(*(_exp(Range(arb(low), arb(high), 0)) for low, high in cell))
        except Undefined:
            return None

    def sign(self, cell: Cell) -> int:
        """0 if it has none for certain."""
        found = self.on(cell)
        if not (found and found.sign) and (far := tuple(high == math.inf for _, high in cell)) != (
            False,
            False,
        ):
            # x/(1 + x) has no bound as it stands, for large x. With t = 1/x it is 1/(t + 1).
            if far not in self._turned:
                turn = {z: 1 / z for z, large in zip((x, y), far, strict=True) if large}
                self._turned[far] = Formula(sp.together(self._f.xreplace(turn)), self._system)
            u, v = ((-b, -a) if large else (a, b) for (a, b), large in zip(cell, far, strict=True))
            found = self._turned[far].on((u, v))
        return found.sign if found else 0

    def keeps(self, sign: int, cell: Cell, most: int = MAX_BOXES) -> bool:
        """It has this sign in all the box."""

        def settled(part: Cell) -> bool:
            if (found := self.sign(part)) == -sign:
                raise NotProved
            return found == sign

        return everywhere(settled, cell, most)


def _compiled(f: sp.Expr, ranges: Mapping[sp.Symbol, Bounds]) -> Callable[[Range, Range], Range]:
    if f in (x, y):
        return (lambda u, v: u) if f == x else (lambda u, v: v)
    if not f.has(x, y, Switch):
        value = constant(f, ranges)
        return lambda u, v: _between([value])
    first, *rest = parts = [_compiled(part, ranges) for part in f.args]
    if f.is_Add or f.is_Mul:
        combine = _sum if f.is_Add else _product
        return lambda u, v: reduce(combine, [part(u, v) for part in parts])
    if f.is_Pow and f.exp.is_Integer:
        n = int(f.exp)
        return lambda u, v: _power(first(u, v), n) if n > 0 else _inverse(_power(first(u, v), -n))
    if f.is_Pow:
        return lambda u, v: _exp(_product(rest[0](u, v), _log(first(u, v))))
    if isinstance(f, Switch):

        def either(u: Range, v: Range) -> Range:
            if side := first(u, v).sign:
                return rest[side > 0](u, v)
            a, b = (case(u, v) for case in rest)
            return _between([*a[:2], *b[:2]], a.sign if a.sign == b.sign else 0)

        return either
    if function := _FUNCTIONS.get(f.func):
        return lambda u, v: function(first(u, v))
    raise NotProved(f"The prover has no bounds for {f}.")


def cover(settled: Callable[[Cell], bool], whole: Cell, most: int = MAX_BOXES) -> list[Cell]:
    """Cut a box into parts until each is settled, and give those."""
    cells, done = [whole], []
    for count, cell in enumerate(cells):  # the list grows on the way
        if settled(cell):
            done.append(cell)
        else:
            parts = list(_quarters(cell))
            if count > most or len(parts) == 1:
                u, v = (math.exp(min(FAR, max(-FAR, _cut(span)))) for span in cell)
                raise NotProved(f"The bounds settle nothing near ({u:.4g}, {v:.4g}).")
            cells += parts
    return done


def everywhere(settled: Callable[[Cell], bool], whole: Cell, most: int = MAX_BOXES) -> bool:
    try:
        cover(settled, whole, most)
    except NotProved:
        return False
    return True


def _cut(span: Span) -> float:
    low, high = span
    if span == LINE:
        return 0.0
    if math.isinf(high) or math.isinf(low):
        return low + max(1, abs(low)) if math.isinf(high) else high - max(1, abs(high))
    return (low + high) / 2


def _quarters(cell: Cell) -> Iterator[Cell]:
    def parts(span: Span) -> list[Span]:
        (low, high), cut = span, _cut(span)
        return [(low, cut), (cut, high)] if high - low > FINEST and abs(cut) <= FAR else [span]

    return product(parts(cell[0]), parts(cell[1]))
