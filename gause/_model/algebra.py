"""Rewritings of SymPy expressions that keep their value and make them safe to evaluate."""

from functools import lru_cache

import sympy as sp
from sympy.codegen.cfunctions import expm1

from gause._model.parse import symbol

x, y, eps = symbol("x"), symbol("y"), symbol("eps")

NOT_FINITE = (sp.nan, sp.zoo, sp.oo, -sp.oo)
SMALLEST = 1e-300  # added to a denominator, so that 0/0 is 0

# Three Gauss points give the mean of f′ to rounding error while the square of its relative change
# is below this. Beyond it, f/z loses no more than three digits.
_NEARLY_STRAIGHT = 1e-5
_GAUSS = ((5, 0.5 - 0.15**0.5), (8, 0.5), (5, 0.5 + 0.15**0.5))  # weights in 18ths, and nodes


class fabs(sp.Function):  # type: ignore[misc]
    """An absolute value on which SymPy will not spend time."""


def size(f: sp.Expr) -> sp.Expr:
    """What |f| would be if none of its terms cancelled."""
    if f.is_Add or f.is_Mul:
        return f.func(*map(size, f.args))
    if f.is_Pow and f.exp.is_Integer and f.exp > 0:
        return size(f.base) ** f.exp
    if isinstance(f, sp.Piecewise):
        return sp.Piecewise(*((size(e), c) for e, c in f.args))
    if f.is_number or f in (x, y):
        return abs(f) if f.is_number else f
    # Near their zeros, these pass on the rounding of their argument.
    return fabs(f) + 1 if isinstance(f, sp.log | sp.sin | sp.cos) else fabs(f)


@lru_cache(maxsize=1024)
def scaled(f: sp.Expr) -> sp.Expr:
    """f over the size of its terms, so that rounding error is about 1e-16."""
    return f / (size(f) + SMALLEST)


@lru_cache(maxsize=4096)
def derivative(f: sp.Expr, z: sp.Symbol) -> sp.Expr:
    """As f.diff(z), without the questions that SymPy asks of each part, which take the time."""
    if f.is_Atom:
        return sp.S.One if f == z else sp.S.Zero
    if f.is_Add:
        return sp.Add(*(derivative(term, z) for term in f.args))
    if f.is_Mul:
        slopes = enumerate(derivative(factor, z) for factor in f.args)
        return sp.Add(*(sp.Mul(*f.args[:i], s, *f.args[i + 1 :]) for i, s in slopes if s != 0))
    if f.is_Pow and not f.exp.has(z):
        slope = derivative(f.base, z)
        return slope if slope == 0 else f * (slope * f.exp / f.base)
    return f.diff(z)


def real(f: sp.Expr) -> sp.Expr:
    """f without the functions that SymPy brings in of itself. Every part of a rate is real."""
    for function, plainly in (
        (sp.re, lambda a: a),
        (sp.conjugate, lambda a: a),
        (sp.im, lambda a: sp.S.Zero),
        (sp.cot, lambda a: sp.cos(a) / sp.sin(a)),
        (sp.coth, lambda a: 1 / sp.tanh(a)),
        (sp.atan2, lambda zero, a: sp.arg(a, evaluate=False)),
        (sp.arg, lambda a: sp.Piecewise((0, a >= 0), (sp.pi, True))),
        (sp.sign, lambda a: sp.Piecewise((1, a > 0), (-1, True))),
    ):
        if f.has(function):
            f = f.replace(function, plainly)
    return f


def by_pieces(f: sp.Expr) -> sp.Expr:
    """min, max and abs as Piecewise, whose derivatives need no delta functions."""

    def least(first: sp.Expr, *rest: sp.Expr) -> sp.Expr:
        other = least(*rest) if len(rest) > 1 else rest[0]
        return sp.Piecewise((first, first <= other), (other, True))

    if not f.has(sp.Abs, sp.Min, sp.Max):
        return f
    f = f.replace(sp.Abs, lambda a: sp.Piecewise((a, a >= 0), (-a, True)))
    return f.replace(sp.Min, least).replace(sp.Max, lambda *args: -least(*(-a for a in args)))


def divided(f: sp.Expr, z: sp.Symbol) -> sp.Expr | None:
    """f/z, if z is a factor of every term."""
    if f in (z, 0):
        return f / z
    if f.is_Pow and not f.exp.is_negative and not f.exp.has(z):
        base = divided(f.base, z)
        return None if base is None else base * f.base ** (f.exp - 1)
    if f.is_Mul:
        # A plain z is the best factor to take, and a Piecewise the worst.
        for factor in sorted(f.args, key=lambda factor: factor.has(sp.Piecewise)):
            if (rest := divided(factor, z)) is not None:
                return sp.Mul(rest, *(other for other in f.args if other is not factor))
    if f.is_Add and None not in (terms := [divided(term, z) for term in f.args]):
        return sp.Add(*terms)
    if isinstance(f, sp.Piecewise):
        return sp.Piecewise(*((per_capita(e, z), c) for e, c in f.args))
    return None


@lru_cache(maxsize=1024)
def per_capita(f: sp.Expr, z: sp.Symbol) -> sp.Expr:
    """f/z in a form that keeps its digits as z tends to zero."""
    exact, rest = [], []
    for term in sp.Add.make_args(f):
        if (quotient := divided(term, z)) is None:
            rest.append(term)
        else:
            exact.append(quotient)
    return sp.Add(*exact) + _over(sp.Add(*rest), z)


def _over(f: sp.Expr, z: sp.Symbol) -> sp.Expr:
    """f/z where z does not cancel: f(0)/z, which is an inflow or a harvest, plus the mean of f′."""
    if not f.has(z) or f.has(sp.Piecewise):
        return f / z
    slope = derivative(f, z)
    at_zero, start = f.subs(z, 0), slope.subs(z, 0)
    if at_zero != 0 and f.is_polynomial(z):
        return f / z
    if at_zero.has(*NOT_FINITE) or start.has(*NOT_FINITE) or start == 0:
        return f.replace(lambda e: e.is_Add, _with_expm1) / z
    mean = sum(sp.Rational(weight, 18) * slope.subs(z, node * z) for weight, node in _GAUSS)
    change = (slope - start) ** 2 + (slope.subs(z, z / 2) - start) ** 2
    near = change <= _NEARLY_STRAIGHT * start**2
    return at_zero / z + sp.Piecewise((mean, near), ((f - at_zero) / z, True))


def _with_expm1(total: sp.Expr) -> sp.Expr:
    """c exp(u) − c as c expm1(u), which does not cancel for a small u."""
    for term in total.args:
        for factor in sp.Mul.make_args(term):
            if isinstance(factor, sp.exp) and -(c := term / factor) in total.args:
                return total - term + c + c * expm1(factor.args[0])
    return total
