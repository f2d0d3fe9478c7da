"""Arb's balls, boxes of two balls, and polynomials in one letter s that runs from −1 to 1.

A comparison of balls is true only if it is true of all their points. A ball that is undefined, as
after a division by zero, makes every comparison false. So each check asks for what it needs, and
never for the absence of the opposite.

A polynomial with balls for coefficients stands for any function of s whose value, at each s,
lies in the polynomial's own. What is cut off one goes into the radius of its first term.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import reduce
from typing import Any

import sympy as sp
from flint import arb, arb_mat, arb_poly, arb_series, ctx, fmpq

from gause._prover.exact import Bounds, Exact, NotProved, rational

BITS = 128  # rounding then lies far below the remainder of a step
MAX_DEGREE = 16  # in s

Box = tuple[arb, arb]
Value = Any  # a ball, or a polynomial

UNIT = arb(0, 1)


@contextmanager
def precision() -> Iterator[None]:
    """Arb's settings are global, so put them back afterwards."""
    before = ctx.prec, ctx.cap
    ctx.prec, ctx.cap = BITS, MAX_DEGREE + 2
    try:
        yield
    finally:
        ctx.prec, ctx.cap = before


def ball(value: Exact | Bounds) -> arb:
    if isinstance(value, Bounds):
        return ball(value.low).union(ball(value.high))
    exact = rational(value)
    return arb(fmpq(int(exact.p), int(exact.q)))


def bounds(value: arb) -> Bounds:
    if not value.is_finite():
        raise NotProved("A bound is not finite.")
    parts = (part.man_exp() for part in (value.mid(), value.rad()))
    middle, radius = (int(mantissa) * sp.Integer(2) ** int(power) for mantissa, power in parts)
    return Bounds(middle - radius, middle + radius)


def sign(value: arb) -> int:
    """0 if it has none for certain."""
    return 1 if value > 0 else -1 if value < 0 else 0


def union(values: Iterable[arb]) -> arb:
    return reduce(lambda a, b: a.union(b) if a.is_finite() and b.is_finite() else arb.nan(), values)


def halves(value: arb) -> tuple[arb, arb]:
    return value.lower().union(value.mid()), value.mid().union(value.upper())


def within(inner: Sequence[arb], outer: Sequence[arb]) -> bool:
    """Strictly inside, and both finite."""
    pairs = zip(inner, outer, strict=True)
    return all(a.is_finite() and b.is_finite() and b.contains_interior(a) for a, b in pairs)


def apart(first: Box, second: Box) -> bool:
    return any(a < b or a > b for a, b in zip(first, second, strict=True))


def column(values: Iterable[arb]) -> arb_mat:
    return arb_mat(2, 1, list(values))


def inverse(matrix: arb_mat) -> arb_mat:
    """Undefined if the matrix may be singular."""
    a, b, c, d = matrix.entries()
    return arb_mat(2, 2, [d, -b, -c, a]) * (1 / (a * d - b * c))


def at(value: Value, s: arb = UNIT) -> arb:
    """Its values for these s; for all, if none are given."""
    if isinstance(value, arb):
        return value
    # Expanded about the middle of s, its terms cannot cancel unseen.
    found: arb = value(s) if s is UNIT else value(arb_poly([s.mid(), s.rad()]))(UNIT)
    return found


def trimmed(value: Value, degree: int) -> Value:
    if isinstance(value, arb) or value.degree() <= degree:
        return value
    return value.truncate(degree + 1) + value.right_shift(degree + 1)(UNIT) * UNIT


def middle(value: Value) -> Value:
    """With exact coefficients."""
    return value.mid() if isinstance(value, arb) else arb_poly([c.mid() for c in value.coeffs()])


def applied(function: str, value: Value, degree: int) -> Value:
    """exp, log, sin, cos, atan or inv: of a polynomial, by Taylor's theorem about its middle."""
    if isinstance(value, arb):
        return 1 / value if function == "inv" else getattr(value, function)()
    centre = value[0].mid()
    away = value - centre
    reach = union([centre, at(value)])
    if not applied(function, reach, 0).is_finite():
        return arb.nan()
    near, far = (getattr(arb_series([z, 1], prec=degree + 2), function)() for z in (centre, reach))
    if min(near.prec, far.prec) < degree + 2:  # a missing term would read as zero
        raise NotProved("Arb has cut a series short.")
    total = arb_poly([far[degree + 1]])
    for k in range(degree, -1, -1):
        total = trimmed(total * away, degree) + near[k]
    return total
