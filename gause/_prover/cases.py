"""Rates with cases, as one kind of switch. A proof needs them to meet where they change."""

from itertools import pairwise
from typing import Any

import sympy as sp
from sympy.logic.boolalg import ITE

from gause._prover.exact import NotProved, System, x, y


class Switch(sp.Function):  # type: ignore[misc]
    """Switch(gap, below, above) is `below` where gap < 0, and `above` where gap > 0.

    Where the gap is zero it is one or the other, and a bound covers both.
    """

    nargs = 3

    def _eval_derivative(self, z: sp.Symbol) -> sp.Expr:
        gap, below, above = self.args
        return _switch(gap, below.diff(z), above.diff(z))


def plain(system: System) -> System:
    """The same equations, shown to have no jump, in the few functions that we bound."""
    if letters := sp.Tuple(system.dx, system.dy).free_symbols - {x, y, *system.ranges}:
        raise ValueError(f"The equations hold {min(map(str, letters))}, which has no value.")
    _check_joins(sp.Tuple(system.dx, system.dy))
    return system.changed(_plain)


def _switch(gap: sp.Expr, below: sp.Expr, above: sp.Expr) -> sp.Expr:
    return below if below == above else Switch(gap, below, above)


def _plain(f: sp.Expr) -> sp.Expr:
    if isinstance(f, sp.Piecewise):
        *cases, (value, last) = f.args
        if last is not sp.true:
            raise NotProved("A rate with cases has no last case for all other points.")
        value = _plain(value)
        for case, when in reversed(cases):
            value = _chosen(when, _plain(case), value)
        return value
    if f.is_Atom:
        return f
    first, *rest = args = [_plain(arg) for arg in f.args]
    if isinstance(f, sp.Min | sp.Max):
        for other in rest:
            pair = (first, other) if isinstance(f, sp.Min) else (other, first)
            first = _switch(first - other, *pair)
        return first
    match f.func:
        case sp.Abs:
            return _switch(first, -first, first)
        case sp.tanh:
            return 1 - 2 / (sp.exp(2 * first) + 1)
        case sp.sinh | sp.cosh:
            return f.func(first).rewrite(sp.exp, deep=False)
        case sp.tan:
            return sp.sin(first) / sp.cos(first)
    return f.func(*args)


def _chosen(when: Any, then: sp.Expr, otherwise: sp.Expr) -> sp.Expr:
    if isinstance(when, ITE):
        test, *branches = when.args
        return _chosen(test, *(_chosen(branch, then, otherwise) for branch in branches))
    if isinstance(when, sp.Not):
        return _chosen(when.args[0], otherwise, then)
    if isinstance(when, sp.And):
        return _chosen(when.args[0], _chosen(sp.And(*when.args[1:]), then, otherwise), otherwise)
    if isinstance(when, sp.Or):
        return _chosen(when.args[0], then, _chosen(sp.Or(*when.args[1:]), then, otherwise))
    if when in (sp.true, sp.false):
        return then if when else otherwise
    if isinstance(when, sp.Lt | sp.Le | sp.Gt | sp.Ge):
        return _switch(_plain(when.lts - when.gts), then, otherwise)
    raise NotProved(f"The condition {when} is not an inequality.")


def _check_joins(rates: sp.Tuple) -> None:
    """abs, min and max cannot jump. Any other cases must be equal, exactly, where they change."""
    conditions = rates.atoms(sp.Rel)
    if others := [c for c in conditions if c.free_symbols not in ({x}, {y})]:
        raise NotProved(
            f"A rate may jump where {min(others, key=str)}: a proof needs each condition to be on "
            "one density, with exact numbers."
        )
    for z in (x, y):
        own = [c for c in conditions if c.has(z)]
        joins = sorted({join for c in own for join in _joins(c, z)})
        ends = [0, *joins, joins[-1] + 1] if joins else []
        sides = [
            rates.xreplace({c: c.subs(z, (a + b) / 2) for c in own}) for a, b in pairwise(ends)
        ]
        for join, pair in zip(joins, pairwise(sides), strict=True):
            if not _agree([rates, *pair], z, join):
                raise NotProved(
                    f"A rate may jump at {z} = {join}, and a proof needs it to be continuous."
                )


def _joins(condition: sp.Basic, z: sp.Symbol) -> list[sp.Rational]:
    """The values at which a condition can change: the zeros and poles of its two sides."""
    gap = condition.lhs - condition.rhs
    if gap.is_rational_function(z):
        polynomial = sp.Poly(sp.Mul(*sp.fraction(sp.together(gap))), z)
        if polynomial.domain in (sp.ZZ, sp.QQ):
            roots: list[sp.Rational] = polynomial.real_roots()
            if all(root.is_Rational or root < 0 for root in roots):
                return [root for root in roots if root > 0]
    raise NotProved(f"A proof needs the condition {condition} to change at rational values of {z}.")


def _agree(formulas: list[sp.Tuple], z: sp.Symbol, join: sp.Rational) -> bool:
    """They are the same at the join, exactly and for every value of the other density."""
    try:
        first, *others = (sp.Matrix(f.subs(z, join)) for f in formulas)
    except TypeError:  # a condition has a pole here
        return False
    return all((first - other).expand().is_zero_matrix for other in others)
