"""The positive zeros of one equation, or the common ones of two, at any value of p.

A resultant removes y and leaves one equation in x. Where that is a polynomial with rational
coefficients, in x or a root of x, its zeros are isolated exactly, and none can be missed. Otherwise
(an exponential, a logarithm, an awkward power) they are changes of sign on a grid, in 60 digits,
which is evidence and not proof.
"""

import math
from itertools import pairwise

import numpy as np
import sympy as sp
from flint import acb_poly, arb, fmpq, fmpq_mpoly_ctx, fmpq_poly
from scipy.optimize import minimize_scalar

from tests.soak.equations import CannotTell, p, x, y

BITS = 200  # 60 digits
ZERO = 1e-25  # of its terms: far above the rounding at 60 digits, far below any chance value
SHARP = 1e-45  # relative: a zero is refined so far, which leaves a residual well under ZERO
HIGHEST_ROOT = 10  # of x; with a higher one the polynomial is too long
GRID = 1.0001 * 10 ** np.r_[-20:-3:0.25, -3:1:0.0125, 1:8:0.25]  # off the round numbers


class Curve:
    """Where an expression in z and p is zero."""

    def __init__(self, expression, z):
        self.root = _root([expression], z)
        ring = _Ring([plain := expression.xreplace({z: z**self.root})], z)
        self.condition = _Condition(ring, ring.numerator(plain))
        self.exact = self.condition.exact

    def zeros(self, value):
        return [a**self.root for a in self.condition.zeros(value, self.root)]


class Crossings:
    """Where both rates are zero. They must be rational in one variable, or in a root of it."""

    def __init__(self, field):
        self.roots = {z: _root(field, z) for z in (x, y)}
        field = [rate.xreplace({z: z**n for z, n in self.roots.items()}) for rate in field]
        self.order = (y, x) if any(a.has(y) for rate in field for a in _awkward(rate)) else (x, y)
        ring = _Ring(field, *self.order)
        if any(atom.has(self.order[1]) for atom in ring.atoms):
            raise CannotTell("the rates are rational in neither variable")
        P, Q = map(ring.numerator, field)
        m, n = (rate.degrees()[1] for rate in (P, Q))
        resultant = P.resultant(Q, 1) if m * n else Q if m else P if n else P.gcd(Q)
        if resultant.is_zero() or not (m or n or resultant.is_constant()):
            raise CannotTell("the equilibria fill a curve")
        self.ring, self.condition = ring, _Condition(ring, resultant)
        self.coefficients = [_by_power(rate, 1) for rate in (P, Q)]
        self.exact = self.condition.exact

    def zeros(self, value):
        found = []
        for a in self.condition.zeros(value, self.roots[self.order[0]]):
            values = self.ring.values(a, arb(value))
            for b in _common(*([_snapped(c, values) for c in rate] for rate in self.coefficients)):
                place = dict(zip(self.order, (a, b), strict=True))
                found.append(tuple(place[z] ** self.roots[z] for z in (x, y)))
        return found


def function(expression, *variables):
    """For balls. It is built far sooner than by lambdify."""
    if expression in variables:
        index = variables.index(expression)
        return lambda *z: z[index]
    if expression.is_Rational:
        number = fmpq(expression.p, expression.q)
        return lambda *_: arb(number)
    parts = [function(part, *variables) for part in expression.args]
    if expression.is_Add or expression.is_Mul:
        join = sum if expression.is_Add else math.prod
        return lambda *z: join([part(*z) for part in parts])
    if expression.is_Pow:
        if expression.exp.is_Integer:
            n = int(expression.exp)
            return lambda *z: _power(parts[0](*z), n)
        return lambda *z: parts[0](*z) ** parts[1](*z)
    method = {sp.exp: arb.exp, sp.log: arb.log}[expression.func]
    return lambda *z: method(parts[0](*z))


class _Ring:
    """Polynomials in `kept`, `removed`, p, and the expressions' awkward parts."""

    def __init__(self, expressions, kept, removed=None):
        self.atoms = sorted({a for e in expressions for a in _awkward(e)}, key=sp.default_sort_key)
        symbols = [kept, removed, p, *self.atoms]
        self.context = fmpq_mpoly_ctx.get(("v", len(symbols)))
        self.names = dict(zip(symbols, self.context.gens(), strict=True))
        self.parts = [function(atom, kept, p) for atom in self.atoms if not atom.has(removed or ())]

    def values(self, a, value):
        return [a, 1, value, *(part(a, value) for part in self.parts)]

    def numerator(self, expression):
        """Without factors such as x and y, which are not zero inside."""
        top, bottom = self.fraction(expression)
        return top if top.is_zero() else top / top.gcd(bottom) / _monomial(top / top.gcd(bottom))

    def fraction(self, expression):
        one = self.context.constant(1)
        if expression in self.names:
            return self.names[expression], one
        if expression.is_Rational:
            return one * fmpq(expression.p, expression.q), one
        if expression.is_Pow:
            n = int(expression.exp)
            return [part ** abs(n) for part in self.fraction(expression.base)][
                :: 1 if n > 0 else -1
            ]
        top, bottom = one * int(expression.is_Mul), one
        for a, b in map(self.fraction, expression.args):
            top, bottom = top * a if expression.is_Mul else top * b + a * bottom, bottom * b
        return top, bottom


class _Condition:
    """A polynomial of a ring, without the variable that is removed."""

    def __init__(self, ring, polynomial):
        # A repeated factor would not change sign.
        factors = [f for f, _ in polynomial.factor_squarefree()[1]]
        polynomial = math.prod(factors, start=ring.context.constant(1))
        polynomial /= _monomial(polynomial)
        self.ring, self.exact = ring, not any(polynomial.degrees()[3:])
        self.terms, self.powers = _terms(polynomial), _by_power(polynomial, 0)

    def zeros(self, value, root):
        if self.exact:
            polynomial = fmpq_poly([_sum(c, [1, 1, value]) for c in self.powers])
            if polynomial.is_zero():
                raise CannotTell("the equilibria fill a curve")
            roots = [a for a, _ in polynomial.complex_roots()]
            return [a.real.mid() for a in roots if a.imag.is_zero() and a.real > 0]

        def f(a):
            return _sum(self.terms, self.ring.values(a, ball))

        ball = arb(value)
        samples = [(a, f(a)) for a in map(arb, GRID ** (1 / root))]
        signed = [(a, fa) for a, fa in samples if fa > 0 or fa < 0]
        signed = sorted([*signed, *_dips(f, signed)], key=lambda sample: sample[0])
        return [_refined(f, *one, *two) for one, two in pairwise(signed) if one[1] * two[1] < 0]


def _power(base, n):
    """FLINT's own is NaN for a ball that holds zero."""
    return math.prod([base] * n) if n > 0 else 1 / math.prod([base] * -n)


def _awkward(expression):
    """Its parts that are not rational."""
    powers = {power for power in expression.atoms(sp.Pow) if not power.exp.is_Integer}
    return powers | expression.atoms(sp.exp, sp.log)


def _root(expressions, z):
    """The n for which they are rational in z^(1/n), or else 1."""
    atoms = {atom for expression in expressions for atom in _awkward(expression) if atom.has(z)}
    if not all(atom.is_Pow and atom.base == z for atom in atoms):
        return 1
    n = math.lcm(*(atom.exp.q for atom in atoms))
    return n if n <= HIGHEST_ROOT else 1


def _monomial(polynomial):
    """The greatest power of the two variables that divides it."""
    powers = [min(m[i] for m in polynomial.monoms()) for i in (0, 1)]
    return math.prod(z**n for z, n in zip(polynomial.context().gens(), powers, strict=False))


def _terms(polynomial):
    return [(c, [(i, int(n)) for i, n in enumerate(m) if n]) for m, c in polynomial.terms()]


def _by_power(polynomial, index):
    """The terms of each coefficient of one variable, from the lowest power up."""
    rows = [[] for _ in range(polynomial.degrees()[index] + 1)]
    for c, powers in _terms(polynomial):
        rows[dict(powers).get(index, 0)].append((c, [(i, n) for i, n in powers if i != index]))
    return rows


def _sum(terms, values):
    total = 0
    for term, powers in terms:
        for i, n in powers:
            term = term * _power(values[i], n)
        total = total + term
    return total


def _snapped(terms, values):
    """Their sum, which is zero if it is only rounding error."""
    parts = [arb(_sum([term], values)) for term in terms]
    total = sum(parts, arb(0)).mid()
    return total if abs(total) > ZERO * sum(map(abs, parts)) else arb(0)


def _dips(f, samples):
    """Further samples, of the other sign, where two zeros lie within one step of the grid."""
    for (a, fa), (_, fb), (c, fc) in zip(samples, samples[1:], samples[2:], strict=False):
        if fa / fb > 1 and fc / fb > 1:
            a, c = float(a), float(c)
            lowest = minimize_scalar(
                lambda z, fb=fb: float(f(arb(z)) / fb), bounds=(a, c), options={"xatol": 0}
            )
            if lowest.fun < 0:
                yield arb(lowest.x), f(arb(lowest.x))


def _refined(f, a, fa, b, fb):
    """The Illinois rule."""
    while abs(b - a) > SHARP * b and (fb > 0 or fb < 0):
        c = ((a * fb.mid() - b * fa.mid()) / (fb.mid() - fa.mid())).mid()
        fc = f(c)
        a, fa, b, fb = (b, fb, c, fc) if fc * fb < 0 else (a, fa / 2, c, fc)
    return b


def _common(*polynomials):
    """The positive zeros that two polynomials share, from their coefficients."""

    def vanishes(coefficients, b):
        terms = [c * b**n for n, c in enumerate(coefficients)]
        return abs(sum(terms)).mid() <= ZERO * sum(map(abs, terms)).mid()

    # A lone coefficient is a condition on x alone, and the resultant has seen to it.
    in_y = [polynomial for polynomial in polynomials if len(polynomial) > 1]
    for coefficients in in_y:
        while coefficients and coefficients[-1].is_zero():
            coefficients.pop()
    in_y = sorted(filter(None, in_y), key=len)
    if not in_y:
        raise CannotTell("the equilibria fill a line")
    first, *others = in_y
    if len(first) <= 2:
        found = [-first[0] / c for c in first[1:]]
    else:
        try:
            roots = acb_poly(first).roots(tol=SHARP, maxprec=20 * BITS)
        except ValueError:
            raise CannotTell("an isocline has a double point") from None
        found = [b.real for b in roots if abs(b.imag).mid() <= ZERO * abs(b).mid()]
    inside = [b.mid() for b in found if b.mid() > 0]
    return [b for b in inside if all(vanishes(other, b) for other in others)]
