"""Every equilibrium, by algebra.

Both rates are rational in y, so a resultant removes y and leaves one equation in x. Where that is
a polynomial with rational coefficients, in x or a root of x, its zeros are isolated exactly, and
none can be missed. Otherwise (an exponential, a logarithm, an awkward power) they are changes of
sign on a grid, in 60 digits, which is evidence and not proof.
"""

from itertools import dropwhile, pairwise
from typing import NamedTuple

import mpmath
import numpy as np
import sympy as sp

from tests.soak.equations import CannotTell, x, y

DIGITS = 60
ZERO = 1e-25  # of its terms: far above the rounding at 60 digits, far below any chance value
CLOSE_CALL = 1e-7  # so near to a change of kind, double precision may say either
HIGHEST_ROOT = 10  # of x; with a higher one the polynomial is too long
GRID = 10 ** np.r_[-20:-3:0.25, -3:1:0.0125, 1:8:0.25]


class Point(NamedTuple):
    """`kind` is None in a close call. On a jump it is only stable, unstable or saddle."""

    x: float
    y: float
    kind: str | None


def equilibria(equations):
    """The equilibria with x, y ≥ 0, and whether the list is exact."""
    below, above, axis, level = equations
    search, points = _Search(), []
    with mpmath.workdps(DIGITS):
        for side, field in [(0, below)] if level is None else [(-1, below), (1, above)]:
            jacobian = _function(list(sp.Matrix(field).jacobian([x, y])), x, y)
            for z in search.on_axes(field) + search.inside(field):
                if side and abs(z[axis] / level - 1) < CLOSE_CALL:
                    raise CannotTell("an equilibrium touches the jump")
                if not side or side * (z[axis] - level) > 0:
                    points.append(Point(*map(float, z), _kind(jacobian, *z)))
        if level is not None:
            points += search.on_jump(equations)
    return sorted(points, key=lambda point: point[:2]), search.exact


class _Search:
    exact = True

    def inside(self, field):
        symbols = {atom: sp.Dummy() for rate in field for atom in _awkward(rate)}
        back = {symbol: atom for atom, symbol in symbols.items()}
        P, Q = (_numerator(rate.xreplace(symbols), y, x, *back) for rate in field)
        if not P.degree(y) and not Q.degree(y) and P.gcd(Q).is_ground:
            return []
        resultant = P.resultant(Q) if P.degree(y) * Q.degree(y) else Q if P.degree(y) else P
        if resultant.is_zero or not (P.degree(y) or Q.degree(y)):
            raise CannotTell("the equilibria fill a curve")
        # A repeated factor would not change sign.
        condition = resultant.terms_gcd()[1].sqf_part().as_expr().xreplace(back)
        in_y = [sp.Poly(p.as_expr(), y).all_coeffs() for p in (P, Q)]
        coefficients = _function([[c.xreplace(back) for c in p] for p in in_y], x)
        return [(a, b) for a in self.zeros(condition, x) for b in _common(*coefficients(a))]

    def on_axes(self, field):
        with_no_y, with_no_x = ([_at_zero(rate, z) for rate in field] for z in (y, x))
        found = [(a, 0) for a in self.shared_zeros(*with_no_y, x)]
        found += [(0, b) for b in self.shared_zeros(*with_no_x[::-1], y)]
        return found + [(0, 0)] * all(_at_zero(rate, y) == 0 for rate in with_no_x)

    def shared_zeros(self, along, across, z):
        if along == 0 and across == 0:
            raise CannotTell("the equilibria fill an axis")
        along, across = (across, along) if along == 0 else (along, across)
        return [a for a in self.zeros(along, z) if abs(_function(across, z)(a)) < ZERO]

    def on_jump(self, equations):
        """Filippov's: where the two sides push against each other, and the mean of them is zero."""
        below, above, k, level = equations
        fixed, free = (x, y) if k == 0 else (y, x)
        a, b = ([rate.subs(fixed, level) for rate in field] for field in (below, above))
        mixed = a[k] * b[1 - k] - b[k] * a[1 - k]
        places = self.zeros(mixed, free) + [0] * (_at_zero(mixed, free) == 0)
        values = _function([a[k], b[k], (mixed / (a[k] - b[k])).diff(free)], free)
        points = []
        for place in places:
            up, down, slope = values(place or mpmath.mpf("1e-40"))
            if min(abs(up), abs(down)) < ZERO or up * down > 0:
                continue
            attracting = int(up > 0) + int(slope < 0)
            kind = ("unstable", "saddle", "stable")[attracting]
            z = (level, place) if k == 0 else (place, level)
            clear = CLOSE_CALL < abs(slope) < 1 / CLOSE_CALL
            points.append(Point(*map(float, z), kind if clear else None))
        return points

    def zeros(self, expression, z):
        """The positive zeros of a function of z."""
        if not expression.has(z):
            return []
        root = sp.ilcm(1, 1, *(p.exp.q for p in expression.atoms(sp.Pow) if p.base.has(z)))
        plain = expression.subs(z, z**root)
        if root <= HIGHEST_ROOT and not _awkward(plain):
            polynomial = _numerator(plain, z).sqf_part()
            return [_refined(polynomial, *ends) ** root for ends, _ in polynomial.intervals(inf=0)]
        self.exact = False
        f = _function(expression, z)
        samples = [(a, f(a)) for a in map(mpmath.mpf, GRID * 1.0001)]  # off the round numbers
        return [_bisected(f, a, b) for (a, fa), (b, fb) in pairwise(samples) if fa * fb < 0]


def _awkward(expression):
    """Its parts that are not rational."""
    powers = {p for p in expression.atoms(sp.Pow) if not p.exp.is_Integer}
    return powers | expression.atoms(sp.exp, sp.log)


def _numerator(expression, *variables):
    """Without factors such as x and y, which are not zero inside. No denominator is zero there."""
    fraction = sp.field(variables, sp.QQ)[0].from_expr(expression)
    return sp.Poly.from_dict(dict(fraction.numer), *variables).terms_gcd()[1]


def _at_zero(expression, z):
    """The generator has a logarithm of z only in z log(K/z), which tends to 0."""
    logarithms = {atom: sp.Dummy() for atom in expression.atoms(sp.log) if atom.has(z)}
    return expression.xreplace(logarithms).subs(z, 0)


def _function(expression, *variables):
    return sp.lambdify(variables, expression, "mpmath", docstring_limit=0)


def _refined(polynomial, low, high):
    """The one zero in an interval. An end that is a zero as well belongs to its neighbour."""
    if low != high:
        low, high = polynomial.refine_root(low, high, eps=high / 10**6)
    if low == high:
        return mpmath.mpf(low.p) / low.q
    coefficients = [mpmath.mpf(c.p) / c.q for c in polynomial.all_coeffs()]
    ends = (mpmath.mpf(end.p) / end.q for end in (low, high))
    return _bisected(lambda a: mpmath.polyval(coefficients, a), *ends)


def _bisected(f, low, high):
    rising = f(high) > 0
    while high - low > high * 10.0 ** (15 - DIGITS):
        middle = (low + high) / 2
        low, high = (low, middle) if (f(middle) > 0) == rising else (middle, high)
    return high


def _common(first, second):
    """The positive zeros that two polynomials share, from their coefficients."""

    def vanishes(p, b):
        return abs(mpmath.polyval(p, b)) <= ZERO * mpmath.polyval([*map(abs, p)], b)

    first, second = ([*dropwhile(lambda c: c == 0, p)] for p in (first, second))
    # A lone coefficient is a condition on x alone, and the resultant has seen to it.
    in_y = sorted((p for p in (first, second) if len(p) > 1), key=len)
    if not in_y:
        return []
    first, *others = in_y
    found = mpmath.polyroots(first, maxsteps=2000, extraprec=400)
    real = [b.real for b in found if abs(b.imag) <= ZERO * abs(b) and ZERO < b.real < 1 / ZERO]
    return [b for b in real if all(vanishes(p, b) for p in others)]


def _kind(jacobian, a, b):
    """An axis is approached from two sides: if the limits differ, there is no derivative."""
    near, nearer = mpmath.mpf("1e-300"), mpmath.mpf("1e-30000")
    one, other = (jacobian(a or s, b or t) for s, t in ((near, nearer), (nearer, near)))
    if any(abs(p - q) > ZERO * (1 + abs(p)) for p, q in zip(one, other, strict=True)):
        return "non-hyperbolic"
    fx, fy, gx, gy = one
    trace, determinant = fx + gy, fx * gy - fy * gx
    if abs(determinant) < ZERO**2:
        return "non-hyperbolic"
    if abs(determinant) < CLOSE_CALL * (abs(fx * gy) + abs(fy * gx)):
        return None
    if determinant < 0:
        return "saddle"
    discriminant = trace**2 - 4 * determinant
    if min(abs(trace) / mpmath.sqrt(determinant), abs(discriminant) / determinant) < CLOSE_CALL:
        return None
    return f"{'stable' if trace < 0 else 'unstable'} {'node' if discriminant > 0 else 'focus'}"
