"""Smooth formulas as a list of elementary operations, for their values and their Taylor series."""

from collections.abc import Iterator, Mapping, Sequence
from functools import reduce
from itertools import count
from operator import mul
from typing import Any

import sympy as sp
from flint import arb

from gause._prover.balls import Value, applied, ball, trimmed
from gause._prover.exact import Bounds, NotProved, x, y

FUNCTIONS = ("exp", "log", "sin", "cos", "atan")


class Tape:
    """Row 0 is x and row 1 is y. Each later row is one operation on earlier ones."""

    def __init__(self, formulas: Sequence[sp.Expr], ranges: Mapping[sp.Symbol, Bounds]) -> None:
        self._ranges = ranges
        self._rows: list[tuple[str, Any, Any]] = [("x", None, None), ("y", None, None)]
        self._known: dict[object, int] = {x: 0, y: 1}
        self._results = [self._row_of(f) for f in formulas]
        self._needed = len(self._rows)  # for values. A series also needs each function's slope.
        self._slopes: dict[int, int] = {}
        for i, (kind, argument, _) in enumerate(self._rows):  # the list grows on the way
            if kind in FUNCTIONS:
                self._slopes[i] = self._slope(i, kind, argument)

    def values(self, point: Sequence[Value], degree: int = 0) -> list[Value]:
        rows = self._values(point, degree, self._needed)
        return [rows[i] for i in self._results]

    def series(self, point: Sequence[Value], degree: int = 0) -> Iterator[tuple[Value, Value]]:
        """The Taylor coefficients, from the first, of the solution of z′ = formulas(z)."""
        rows = [[value] for value in self._values(point, degree, len(self._rows))]
        rates: dict[int, list[Value]] = {
            i: [] for i in self._slopes
        }  # those of an argument's slope
        for k in count(1):
            share = 1 / arb(k)
            u, v = (rows[i][k - 1] * share for i in self._results)
            yield u, v
            rows[0].append(u)
            rows[1].append(v)
            for i, (kind, a, b) in enumerate(self._rows[2:], 2):
                if kind == "sum":
                    term = sum([rows[j][k] * weight for j, weight in a], _ZERO)
                elif kind == "product":
                    term = sum(map(mul, rows[a], reversed(rows[b])))
                elif kind == "inv":  # from a z = 1
                    known = sum(map(mul, rows[a][1:], reversed(rows[i])))
                    term = -trimmed(known, degree) * rows[i][0]
                else:  # from z′ = f′(a) a′
                    rates[i].append(rows[a][k] * k)
                    term = sum(map(mul, rates[i], rows[self._slopes[i]][k - 1 :: -1])) * share
                rows[i].append(trimmed(term, degree) if degree else term)

    def _values(self, point: Sequence[Value], degree: int, end: int) -> list[Value]:
        rows = list(point)
        for kind, a, b in self._rows[2:end]:
            if kind == "sum":
                rows.append(sum([rows[j] * weight for j, weight in a], b))
            elif kind == "product":
                rows.append(trimmed(rows[a] * rows[b], degree))
            else:
                rows.append(applied(kind, rows[a], degree))
        return rows

    def _add(self, kind: str, a: Any, b: Any = None) -> int:
        key = object() if kind == "sum" else (kind, a, b)
        if key not in self._known:
            self._known[key] = len(self._rows)
            self._rows.append((kind, a, b))
        return self._known[key]

    def _slope(self, row: int, kind: str, argument: int) -> int:
        match kind:
            case "exp":
                return row
            case "log":
                return self._add("inv", argument)
            case "sin":
                return self._add("cos", argument)
            case "cos":
                return self._add("sum", [(self._add("sin", argument), arb(-1))], _ZERO)
        square = self._add("product", argument, argument)
        return self._add("inv", self._add("sum", [(square, arb(1))], arb(1)))

    def _row_of(self, f: sp.Expr) -> int:
        if f not in self._known:
            self._known[f] = self._built(f)
        return self._known[f]

    def _built(self, f: sp.Expr) -> int:
        if f.is_Add or f.as_independent(x, y, as_Add=False)[0] != 1 or not f.has(x, y):
            terms = [term.as_independent(x, y, as_Add=False) for term in sp.Add.make_args(f)]
            fixed = sum((constant(c * t, self._ranges) for c, t in terms if not t.has(x, y)), _ZERO)
            varying = [
                (self._row_of(t), constant(c, self._ranges)) for c, t in terms if t.has(x, y)
            ]
            return self._add("sum", varying, fixed)
        if f.is_Mul:
            return self._product([self._row_of(factor) for factor in f.args])
        if f.is_Pow and f.exp.is_Integer:
            base = self._row_of(f.base)
            return self._product([self._add("inv", base) if f.exp < 0 else base] * abs(int(f.exp)))
        if f.is_Pow:
            logarithm = self._add("log", self._row_of(f.base))
            return self._add("exp", self._add("product", self._row_of(f.exp), logarithm))
        if f.func.__name__ in FUNCTIONS:
            return self._add(f.func.__name__, self._row_of(f.args[0]))
        raise NotProved(f"The prover has no bounds for {f}.")

    def _product(self, rows: list[int]) -> int:
        return reduce(lambda a, b: self._add("product", a, b), rows)


_ZERO = arb(0)


def constant(f: sp.Expr, ranges: Mapping[sp.Symbol, Bounds]) -> arb:
    """A formula without x and y. It is undefined if it is not real and finite."""
    if f.is_Rational or f in ranges:
        return ball(ranges.get(f, f))
    if f in (sp.pi, sp.E):
        return arb.pi() if f == sp.pi else arb(1).exp()
    parts = [constant(part, ranges) for part in f.args]
    if f.is_Add or f.is_Mul:
        return sum(parts, _ZERO) if f.is_Add else reduce(mul, parts)
    if f.is_Pow:
        return parts[0] ** parts[1]
    return applied(f.func.__name__, parts[0], 0) if f.func.__name__ in FUNCTIONS else arb.nan()
