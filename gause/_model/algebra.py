"""Rewritings of SymPy expressions that keep their value and make them safe to evaluate."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import lru_cache

import sympy as sp
from sympy.codegen.cfunctions import expm1

from gause._model.cost import parts
from gause._model.parse import symbol
from gause._model.pieces import Piecewise, in_each_case

x, y, eps = symbol("x"), symbol("y"), symbol("eps")

NOT_FINITE = (sp.nan, sp.zoo, sp.oo, -sp.oo)
SMALLEST = 1e-300  # added to a denominator, so that 0/0 is 0
_MANY_FACTORS = 10  # the slope of n factors has n² of them, but by halves only n log n
_MOST_WRITTEN = 30_000  # parts, in multiplying out: about a second's work

# Three Gauss points give the mean of f′ to rounding error while the square of its relative change
# is below this. Beyond it, f/z loses no more than three digits.
_NEARLY_STRAIGHT = 1e-5
_GAUSS = ((5, 0.5 - 0.15**0.5), (8, 0.5), (5, 0.5 + 0.15**0.5))  # weights in 18ths, and nodes
# That writes f′ out five times. With more parts than this, f′(0) alone serves for as long as it is
# better than f/z, and the worst point has half the digits.
_LONG_SLOPE = 400
_HALF_THE_DIGITS = 1e-8


class fabs(sp.Function):  # type: ignore[misc]
    """An absolute value on which SymPy will not spend time."""


@lru_cache(maxsize=4096)
def size(f: sp.Expr) -> sp.Expr:
    """What |f| would be if none of its terms cancelled."""
    if f.is_Add or f.is_Mul:
        return f.func(*map(size, f.args))
    if f.is_Pow and f.exp.is_Integer and f.exp > 0:
        return size(f.base) ** f.exp
    if isinstance(f, sp.Piecewise):
        return in_each_case(f, size)
    if f.is_number or f in (x, y):
        return abs(f) if f.is_number else f
    # Near their zeros, these pass on the rounding of their argument.
    return fabs(f) + 1 if isinstance(f, sp.log | sp.sin | sp.cos) else fabs(f)


@lru_cache(maxsize=1024)
def scaled(f: sp.Expr) -> sp.Expr:
    """f over the size of its terms, so that rounding error is about 1e-16."""
    return f / (size(f) + SMALLEST) if f.is_number else quotient(f, size(f) + SMALLEST)


def quotient(f: sp.Expr, g: sp.Expr) -> sp.Expr:
    """f/g, without SymPy's slow question whether a term of g is infinite."""
    return sp.Mul(f, sp.Pow(g, -1, evaluate=False), evaluate=False)


@lru_cache(maxsize=4096)
def at_zero(f: sp.Expr, z: sp.Symbol) -> sp.Expr:
    """NaN if a divisor vanishes. Unlike xreplace, it works out a part that recurs only once."""
    if f.is_Atom:
        return sp.S.Zero if f == z else f
    args = tuple(at_zero(arg, z) for arg in f.args)
    if f.is_Pow and f.exp.is_negative and args[0] == 0:
        return sp.nan
    if f.is_Mul and sp.S.Zero in args and not any(arg.has(*NOT_FINITE) for arg in args):
        return sp.S.Zero  # SymPy would ask that same question
    return f if args == f.args else f.func(*args)


@lru_cache(maxsize=4096)
def derivative(f: sp.Expr, z: sp.Symbol) -> sp.Expr:
    """As f.diff(z), without the questions that SymPy asks of each part, which take the time."""
    if f.is_Atom:
        return sp.S.One if f == z else sp.S.Zero
    if f.is_Add:
        return sp.Add(*(derivative(term, z) for term in f.args))
    if f.is_Mul and len(f.args) > _MANY_FACTORS:
        a, b = sp.Mul(*f.args[::2]), sp.Mul(*f.args[1::2])
        return derivative(a, z) * b + a * derivative(b, z)
    if f.is_Mul:
        slopes = enumerate(derivative(factor, z) for factor in f.args)
        return sp.Add(*(sp.Mul(*f.args[:i], s, *f.args[i + 1 :]) for i, s in slopes if s != 0))
    if f.is_Pow and not f.exp.has(z):
        slope = derivative(f.base, z)
        return slope if slope == 0 else f * (slope * f.exp / f.base)
    if isinstance(f, sp.Piecewise):
        return in_each_case(f, lambda value: derivative(value, z))
    if f.is_Function and len(f.args) == 1:
        slope = derivative(f.args[0], z)
        return slope if slope == 0 else f.fdiff() * slope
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


class _TooLong(Exception):
    pass


def multiplied_out(
    summands: Sequence[sp.Expr], opens: Callable[[sp.Expr], bool], once: bool = False
) -> list[sp.Expr]:
    """The terms of the summands, with each factor multiplied out that is a sum and `opens`.

    If `once`, the terms of a sum stay whole. If it would take too long, so do the summands.
    """
    written = 0

    def terms(f: sp.Expr) -> list[sp.Expr]:
        if f.is_Add:
            return [part for term in f.args for part in ([term] if once else terms(term))]
        if not f.is_Mul:
            return [f]
        found = [sp.S.One]
        for factor in f.args:
            found = times(found, terms(factor) if factor.is_Add and opens(factor) else [factor])
        return found

    def times(first: list[sp.Expr], second: list[sp.Expr]) -> list[sp.Expr]:
        """Like terms are collected, but a gain is not set against a loss."""
        nonlocal written
        written += len(second) * sum(map(parts, first)) + len(first) * sum(map(parts, second))
        if written > _MOST_WRITTEN:
            raise _TooLong
        like = defaultdict(list)
        for term in (a * b for a in first for b in second):
            number, rest = term.as_coeff_Mul()
            like[rest, number.is_negative].append(term)
        return [sp.Add(*group) for group in like.values()]

    try:
        return [term for f in summands for term in terms(f)]
    except _TooLong:
        return [term for f in summands for term in sp.Add.make_args(f)]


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
        return in_each_case(f, lambda e: e / z if _may_start_later(e, z) else per_capita(e, z))
    return None


def _may_start_later(f: sp.Expr, z: sp.Symbol) -> bool:
    """Like √(x − R), it may have no value at z = 0, where its case then does not apply."""
    roots = (power.base for power in f.atoms(sp.Pow) if not power.exp.is_Integer)
    insides = (e.xreplace({z: sp.S.Zero}) for e in (*roots, *(e.args[0] for e in f.atoms(sp.log))))
    return any(term.could_extract_minus_sign() for e in insides for term in sp.Add.make_args(e))


@lru_cache(maxsize=1024)
def per_capita(f: sp.Expr, z: sp.Symbol) -> sp.Expr:
    """f/z in a form that keeps its digits as z tends to zero."""
    exact, rest = [], []
    for term in sp.Add.make_args(f):
        if (share := divided(term, z)) is None:
            rest.append(term)
        else:
            exact.append(share)
    return sp.Add(*exact) + _over(sp.Add(*rest), z)


def _over(f: sp.Expr, z: sp.Symbol) -> sp.Expr:
    """f/z where z does not cancel: f(0)/z, which is an inflow or a harvest, plus the mean of f′."""
    if not f.has(z) or f.has(sp.Piecewise):
        return f / z
    slope = derivative(f, z)
    inflow, start = f.subs(z, 0), slope.subs(z, 0)
    if inflow != 0 and f.is_polynomial(z):
        return f / z
    if inflow.has(*NOT_FINITE) or start.has(*NOT_FINITE) or start == 0:
        return f.replace(lambda e: e.is_Add, _with_expm1) / z
    if parts(slope) > _LONG_SLOPE:
        rounded = size(f).xreplace({z: sp.S.Zero}).replace(fabs, sp.Abs)
        near = sp.Le((start * z) ** 2, (_HALF_THE_DIGITS * rounded) ** 2, evaluate=False)
        return inflow / z + Piecewise((start, near), ((f - inflow) / z, True))
    mean = sum(sp.Rational(weight, 18) * slope.xreplace({z: node * z}) for weight, node in _GAUSS)
    change = (slope - start) ** 2 + (slope.xreplace({z: 0.5 * z}) - start) ** 2
    near = sp.Le(change, _NEARLY_STRAIGHT * start**2, evaluate=False)
    return inflow / z + Piecewise((mean, near), ((f - inflow) / z, True))


def _with_expm1(total: sp.Expr) -> sp.Expr:
    """c exp(u) − c as c expm1(u), which does not cancel for a small u."""
    for term in total.args:
        for factor in sp.Mul.make_args(term):
            if isinstance(factor, sp.exp) and -(c := term / factor) in total.args:
                return total - term + c + c * expm1(factor.args[0])
    return total
