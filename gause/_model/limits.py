"""The leading term c zᵏ of an expression, as one density z falls to zero.

It is worked out from the leaves up. Orders add in a product, the least order leads a sum, and
where the leading terms of a sum cancel, l'Hôpital's rule finds the next. The coefficient and the
order stay symbolic. Parameter values enter only through `sign`, which records each question that
it answers, so that a result can be used again wherever the answers are the same.
"""

import math
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

import sympy as sp
from sympy.codegen.cfunctions import expm1

from gause._model import cost
from gause._model.algebra import NOT_FINITE, at_zero, derivative, fabs, scaled, x, y
from gause._model.pieces import Piecewise

CANCELLED = 4e-15  # a sum this small beside its terms is rounding error
_RETRIES = 4  # of l'Hôpital's rule on one sum; each makes the expression several times longer
_MOST_EXPANDED = 200  # terms; whether a longer sum is zero is judged by its value at _ANYWHERE
_ANYWHERE = {x: sp.Float(0.7312), y: sp.Float(1.1873)}
_STEEP = 1000  # the order given to exp(−1/z), which falls faster than any power

_LOG = sp.Dummy("log_z")  # ln z, which is of order 0 and yet has no limit
_VERY_NEGATIVE = -1e100  # its value, where only a sign is wanted


class Lead(NamedTuple):
    """If the coefficient still holds z, as for sin(1/z), no leading term was found."""

    coefficient: sp.Expr
    order: sp.Expr


_ZERO = Lead(sp.S.Zero, sp.Integer(_STEEP))


def sign_of(scaled_value: float) -> int:
    return 0 if abs(scaled_value) <= CANCELLED else 1 if scaled_value > 0 else -1


@lru_cache(maxsize=4096)
def is_plain(f: sp.Expr) -> bool:
    """It has no root, logarithm or case, so its limit is its value wherever that is finite."""
    root = f.is_Pow and not f.exp.is_Integer and f.has(x, y)
    return not (root or isinstance(f, sp.log | sp.Piecewise)) and all(map(is_plain, f.args))


class Limits:
    """Limits at one set of parameter values."""

    def __init__(self, values: Mapping[sp.Symbol, float]) -> None:
        self._values = {name: sp.Float(value) for name, value in values.items()}
        self.answers: dict[sp.Expr, int] = {}
        self._leads: dict[tuple[sp.Expr, sp.Symbol, int], Lead] = {}

    def sign(self, f: sp.Expr) -> int:
        """The sign of f, with 1 for any density in it."""
        f = f.xreplace({x: sp.S.One, y: sp.S.One, _LOG: sp.Float(_VERY_NEGATIVE)})
        if f.is_Number and f.is_finite:
            return int(sp.sign(f))
        if f not in self.answers:
            value = scaled(f).xreplace(self._values).replace(fabs, sp.Abs)
            self.answers[f] = sign_of(float(value) if value.is_real else math.nan)
        return self.answers[f]

    def limit(self, f: sp.Expr, z: sp.Symbol) -> sp.Expr:
        """The limit of f; NaN if it is infinite, or there is none."""
        if f.has(sp.nan) or not f.has(z):
            return f
        if is_plain(f) and not (value := at_zero(f, z)).has(*NOT_FINITE):
            return value
        coefficient, order = self.lead(f, z)
        if self.sign(order) > 0:
            return sp.S.Zero
        return sp.nan if self.sign(order) < 0 or coefficient.has(z, _LOG) else coefficient

    def lead(self, f: sp.Expr, z: sp.Symbol, retries: int = _RETRIES) -> Lead:
        if (f, z, retries) not in self._leads:
            self._leads[f, z, retries] = self._lead(f, z, retries)
        return self._leads[f, z, retries]

    def _lead(self, f: sp.Expr, z: sp.Symbol, retries: int) -> Lead:
        if not f.has(z):
            return _ZERO if self._vanishes(f) else Lead(f, sp.S.Zero)
        if f == z:
            return Lead(sp.S.One, sp.S.One)
        if f.is_Add:
            return self._of_sum(f, z, retries)
        if f.is_Mul:
            leads = [self.lead(factor, z, retries) for factor in f.args]
            coefficients, orders = zip(*leads, strict=True)
            return _ZERO if _ZERO in leads else Lead(sp.Mul(*coefficients), sp.Add(*orders))
        if f.is_Pow:
            return self._of_power(f, z, retries)
        if isinstance(f, sp.Piecewise):
            return self._of_cases(f, z, retries)
        return self._of_function(f, z, retries)

    def push(self, lead: Lead) -> sp.Expr:
        """A coefficient with the right sign, that can be evaluated."""
        return lead.coefficient.xreplace({_LOG: sp.Float(_VERY_NEGATIVE)})

    def least(self, orders: list[sp.Expr]) -> sp.Expr:
        least = orders[0]
        for order in orders[1:]:
            least = order if self.sign(order - least) < 0 else least
        return least

    def _vanishes(self, f: sp.Expr) -> bool:
        if not f.has(x, y, _LOG):
            return self.sign(f) == 0
        if not f.is_Add:
            return False
        if cost.terms(f) > _MOST_EXPANDED:
            return self.sign(f.xreplace(_ANYWHERE)) == 0
        return bool(sp.expand_mul(f) == 0)

    def _of_sum(self, f: sp.Expr, z: sp.Symbol, retries: int) -> Lead:
        leads = [self.lead(term, z, retries) for term in f.args]
        order = self.least([lead.order for lead in leads])
        total = sp.Add(*(c for c, k in leads if self.sign(k - order) == 0))
        if not self._vanishes(total):
            return Lead(total, order)
        if all(lead == _ZERO for lead in leads):
            return _ZERO
        rest = self._by_slope(sp.Add(*(term / z**order for term in f.args)), z, retries)
        return Lead(rest.coefficient, rest.order + order)

    def _by_slope(self, f: sp.Expr, z: sp.Symbol, retries: int) -> Lead:
        """f tends to zero, so it is the integral of its derivative."""
        if not retries or cost.parts(f) > cost.MAX_PARTS:
            return Lead(f, sp.S.Zero)
        slope = self.lead(derivative(f, z), z, retries - 1)
        if slope == _ZERO:
            return _ZERO
        if self.sign(slope.order + 1) <= 0:
            return Lead(f, sp.S.Zero)
        return Lead(slope.coefficient / (slope.order + 1), slope.order + 1)

    def _of_power(self, f: sp.Expr, z: sp.Symbol, retries: int) -> Lead:
        base, exponent = self.lead(f.base, z, retries), self.limit(f.exp, z)
        if base == _ZERO:
            return _ZERO
        order = base.order * exponent
        if exponent.has(sp.nan) or order.has(x, y):
            return Lead(f, sp.S.Zero)
        return Lead(base.coefficient**exponent, order)

    def _of_cases(self, f: sp.Expr, z: sp.Symbol, retries: int) -> Lead:
        """A condition that depends on the other density stays, and so may several cases."""
        tests = {test: self._holds(test, z) for _, when in f.args for test in when.atoms(sp.Rel)}
        cases = []
        for value, when in f.args:
            if (when := when.xreplace(tests)) != sp.false:
                cases.append((self.lead(value, z, retries), when))
            if when == sp.true:
                break
        if not cases:
            return Lead(f, sp.S.Zero)
        order = self.least([lead.order for lead, _ in cases])
        pieces = ((c if self.sign(k - order) == 0 else 0, when) for (c, k), when in cases)
        return Lead(Piecewise(*pieces), order)

    def _holds(self, test: sp.Rel, z: sp.Symbol) -> sp.Basic:
        gap = self.push(self.lead(test.lhs - test.rhs, z))
        return test.func(gap if gap.has(x, y) and not gap.has(z) else self.sign(gap), 0)

    def _of_function(self, f: sp.Expr, z: sp.Symbol, retries: int) -> Lead:
        function, inner = f.func, self.lead(f.args[0], z, retries)
        trend = self.sign(inner.order)
        if function is sp.log and trend:
            return Lead(inner.order * _LOG + sp.log(inner.coefficient), sp.S.Zero)
        if trend > 0:  # each function that vanishes at 0 has the slope 1 there
            return Lead(function(0), sp.S.Zero) if function(0) != 0 else inner
        if trend == 0 and not (function is not sp.log and inner.coefficient.has(_LOG)):
            value = function(inner.coefficient)
            if function is sp.tan and value.has(*NOT_FINITE):
                return self.lead(sp.sin(*f.args) / sp.cos(*f.args), z, retries)
            return (
                self._by_slope(f, z, retries) if self._vanishes(value) else Lead(value, sp.S.Zero)
            )
        way = self.sign(inner.coefficient)  # the argument grows without bound
        if function in (sp.tanh, sp.atan) or (function is expm1 and way < 0):
            return Lead(sp.S.NegativeOne if function is expm1 else function(way * sp.oo), sp.S.Zero)
        if trend < 0 and function in (sp.exp, expm1):
            return Lead(sp.S.One, sp.Integer(-way * _STEEP))
        if trend < 0 and function in (sp.sinh, sp.cosh):
            return Lead(sp.Integer(way if function is sp.sinh else 1), sp.Integer(-_STEEP))
        return Lead(f, sp.S.Zero)
