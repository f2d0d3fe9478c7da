"""A system's rates in Arb's ball arithmetic: over a box, and as Taylor series of its solutions.

A comparison of balls is true only if it is true of all their points. A ball that is undefined, as
after a division by zero, makes every comparison false. So each check asks for what it needs, and
never for the absence of the opposite.
"""

import operator
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import reduce
from itertools import pairwise
from typing import Any

import sympy as sp
from flint import arb, arb_series, ctx, fmpq

from gause._prover.exact import Bounds, Exact, NotProved, System, rational, x, y

BITS = 128  # rounding then lies far below the remainder of a step
MAX_ORDER = 24  # of a Taylor series: about the quickest for our tolerance

Box = tuple[arb, arb]
Function = Callable[[Any, Any], Any]  # of two balls, or of two series


@contextmanager
def precision() -> Iterator[None]:
    """Arb's settings are global, so put them back afterwards."""
    before = ctx.prec, ctx.cap
    ctx.prec, ctx.cap = BITS, MAX_ORDER + 1
    try:
        yield
    finally:
        ctx.prec, ctx.cap = before


def ball(value: Exact) -> arb:
    exact = rational(value)
    return arb(fmpq(int(exact.p), int(exact.q)))


def bounds(value: arb) -> Bounds:
    parts = (part.man_exp() for part in (value.mid(), value.rad()))
    middle, radius = (int(mantissa) * sp.Integer(2) ** int(power) for mantissa, power in parts)
    return Bounds(middle - radius, middle + radius)


def widened(box: Box, margin: arb) -> Box:
    return box[0] + margin * arb(0, 1), box[1] + margin * arb(0, 1)


def halves(value: arb) -> tuple[arb, arb]:
    return value.lower().union(value.mid()), value.mid().union(value.upper())


def within(inner: Sequence[arb], outer: Box) -> bool:
    """Strictly inside, and both finite."""
    pairs = zip(inner, outer, strict=True)
    return all(a.is_finite() and b.is_finite() and b.contains_interior(a) for a, b in pairs)


@dataclass(frozen=True)
class _Piece:
    """Between two values of x, each rate is one analytic formula."""

    left: arb
    right: arb
    rates: list[Function]
    slopes: list[Function]


class Field:
    """Where its bounds are finite, the field is continuous and piecewise analytic, so Lipschitz."""

    def __init__(self, system: System) -> None:
        rates = sp.Tuple(system.dx, system.dy)
        conditions = rates.atoms(sp.core.relational.Relational)
        joins = sorted({join for condition in conditions for join in _joins(condition)})
        ends = [joins[0] - 1, *joins, joins[-1] + 1] if joins else [0, 0]
        formulas = [
            rates.xreplace({c: c.subs(x, sp.Rational(a + b, 2)) for c in conditions})
            for a, b in pairwise(ends)
        ]
        walls = pairwise([arb.neg_inf(), *map(ball, joins), arb.pos_inf()])
        self._pieces = [
            _Piece(
                left,
                right,
                [_compiled(f) for f in formula],
                [_compiled(f.diff(z)) for f in formula for z in (x, y)],
            )
            for (left, right), formula in zip(walls, formulas, strict=True)
        ]
        sides = zip(joins, pairwise(formulas), strict=True)
        self._jumps = [ball(join) for join, pair in sides if not _agree([rates, *pair], join)]

    def rates(self, box: Box) -> list[arb]:
        """x′ and y′ at every point of the box."""
        return self._hull(box, [piece.rates for piece in self._met(box)])

    def slopes(self, box: Box) -> list[arb]:
        """The Jacobian, by rows, at every point of the box and on each side of a join."""
        return self._hull(box, [piece.slopes for piece in self._met(box)])

    def smooth(self, box: Box) -> bool:
        return len(self._met(box)) == 1

    def taylor(self, box: Box) -> Iterator[Box]:
        """The Taylor coefficients, from the first, of every solution through a point of the box.

        Each round of z = z(0) + ∫ f(z) dt settles one more. At a join only the first exists.
        """
        dx, dy = self.rates(box)
        yield dx, dy
        if not (self.smooth(box) and dx.is_finite() and dy.is_finite()):
            return
        (piece,), known = self._met(box), [[box[0], dx], [box[1], dy]]
        for k in range(2, MAX_ORDER + 1):
            series = [arb_series(terms, prec=k) for terms in known]
            for terms, f in zip(known, piece.rates, strict=True):
                rate = f(*series) + arb_series([], prec=k)  # a constant rate is not yet a series
                if rate.prec < k:  # a missing term would read as zero
                    raise NotProved("Arb has cut a series short.")
                terms.append(rate[k - 1] / k)
            yield known[0][k], known[1][k]

    def _met(self, box: Box) -> list[_Piece]:
        return [p for p in self._pieces if not (box[0] < p.left or box[0] > p.right)]

    def _hull(self, box: Box, pieces: list[list[Function]]) -> list[arb]:
        if any(box[0].overlaps(jump) for jump in self._jumps):
            return [arb.nan() for _ in pieces[0]]
        return [reduce(arb.union, (f(*box) for f in fs)) for fs in zip(*pieces, strict=True)]


def _joins(condition: sp.Basic) -> list[sp.Rational]:
    """The values of x at which a condition can change: the zeros and poles of its two sides."""
    gap = condition.lhs - condition.rhs
    if gap.free_symbols == {x} and gap.is_rational_function(x):
        polynomial = sp.Poly(sp.Mul(*sp.fraction(sp.together(gap))), x)
        if polynomial.domain in (sp.ZZ, sp.QQ):
            roots: list[sp.Rational] = polynomial.real_roots()
            if all(root.is_Rational for root in roots):
                return roots
    raise ValueError(f"The condition {condition} must change only at rational values of x.")


def _agree(formulas: list[sp.Tuple], join: sp.Rational) -> bool:
    """They are the same at x = join, exactly and for every y."""
    try:
        first, *others = (sp.Matrix(f.subs(x, join)) for f in formulas)
    except TypeError:  # a condition has a pole here
        return False
    return all((first - other).expand().is_zero_matrix for other in others)


def _compiled(f: sp.Expr) -> Function:
    """Only operations that are analytic wherever they are finite."""
    if f in (x, y):
        return (lambda u, v: u) if f == x else (lambda u, v: v)
    if f.is_Rational or f == sp.pi:
        constant = ball(f) if f.is_Rational else arb.pi()
        return lambda u, v: constant
    if f.is_Add or f.is_Mul:
        combine, (first, second) = operator.add if f.is_Add else operator.mul, f.as_two_terms()
        left, right = _compiled(first), _compiled(second)
        return lambda u, v: combine(left(u, v), right(u, v))
    if f.is_Pow and f.exp.is_Integer:
        base, times, invert = _compiled(f.base), abs(int(f.exp)), bool(f.exp < 0)
        return lambda u, v: reduce(operator.mul, [1 / base(u, v) if invert else base(u, v)] * times)
    if f.func in (sp.sin, sp.cos, sp.exp):
        method, inner = operator.methodcaller(f.func.__name__), _compiled(f.args[0])
        return lambda u, v: method(inner(u, v))
    raise ValueError(f"Cannot bound {f}: use x, y, fractions, π, whole powers, sin, cos and exp.")
