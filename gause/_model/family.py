"""A model without its parameter values: the symbolic work, done once and shared."""

from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
import sympy as sp
from numpy.typing import NDArray

from gause._model.parse import symbol

Array = NDArray[np.float64]
Compiled = Callable[..., list[Any]]

x, y, eps = symbol("x"), symbol("y"), symbol("eps")
TINY = 1e-100  # stands for a density of zero, where a per-capita rate would be 0/0


class Family:
    """The functions g, p, q, d and the order of the parameters, of which `eps` is one.

    Everything is written in the per-capita rates F = x'/x and G = y'/y, which stay finite when a
    population is too small for a float. With u = ln x and v = ln y they are u' and v'.
    """

    def __init__(self, functions: tuple[sp.Expr, ...], names: tuple[str, ...]) -> None:
        self.g, self.p, self.q, self.d = (_by_pieces(f) for f in functions)
        self.symbols = tuple(symbol(name) for name in names)
        self.growth, self.attack = _over_x(self.g), _over_x(self.p)
        self.F = (self.growth - self.attack * y) / eps
        self.G = self.q - self.d
        self.slopes = [z * f.diff(z) for f in (self.F, self.G) for z in (x, y)]
        self.growth_symbols = self.g.free_symbols
        self.predator_dependent = bool(self.p.has(y))

    def compile(self, expressions: Sequence[sp.Expr]) -> Compiled:
        """A NumPy function of (x, y, *parameters) that returns the list of values."""
        # Positional names, since a parameter may be called lambda or exp.
        names = {s: sp.Symbol(f"a{i}_", real=True) for i, s in enumerate((x, y, *self.symbols))}
        body = [sp.sympify(e).xreplace(names) for e in expressions]
        function: Compiled = sp.lambdify(
            list(names.values()), body, [{"select": _select}, np], cse=_shared, docstring_limit=0
        )
        return function

    @cached_property
    def terms(self) -> Compiled:
        """g/x and p/x."""
        return self.compile([self.growth, self.attack])

    @cached_property
    def scaled_growth(self) -> Compiled:
        """g/x over the size of its terms, so that rounding error is about 1e-16."""
        return self.compile([self.growth / (_size(self.growth) + 1e-300)])

    @cached_property
    def scaled_surplus(self) -> Compiled:
        """q − d, scaled in the same way."""
        return self.compile([self.G / (_size(self.q) + _size(self.d) + 1e-300)])

    @cached_property
    def rates(self) -> Compiled:
        """F, G, F_u, F_v, G_u, G_v."""
        return self.compile([self.F, self.G, *self.slopes])

    @cached_property
    def functions(self) -> Compiled:
        """g, p, q, d."""
        return self.compile([self.g, self.p, self.q, self.d])

    @cached_property
    def joins(self) -> Compiled | None:
        """Functions that change sign where a piecewise rate changes its formula."""
        tests = {r for f in (self.g, self.p, self.q, self.d) for r in f.atoms(sp.Rel)}
        gaps = sorted((r.lhs - r.rhs for r in tests if r.has(x, y)), key=str)
        return self.compile(gaps) if gaps else None

    @cached_property
    def taylor(self) -> Compiled:
        """The derivatives of x' and then of y', each in the order of TAYLOR_ORDERS."""
        derivatives = []
        for f in ((self.g - self.p * y) / eps, self.G * y):
            table = {(0, 0): f}
            for i, j in TAYLOR_ORDERS:
                table[i, j] = table[i - 1, j].diff(x) if i else table[i, j - 1].diff(y)
            derivatives += [table[order] for order in TAYLOR_ORDERS]
        return self.compile(derivatives)


TAYLOR_ORDERS = [(n - j, j) for n in (1, 2, 3) for j in range(n + 1)]
family = lru_cache(maxsize=256)(Family)


def _shared(expressions: Sequence[sp.Expr]) -> Any:
    return sp.cse(expressions, sp.numbered_symbols("c_"), order="none", list=False)


def _select(conditions: list[Any], choices: list[Any], default: float) -> Any:
    """np.select, several times faster on the short lists that Piecewise makes."""
    result: Any = default
    for condition, choice in zip(conditions[::-1], choices[::-1], strict=True):
        result = np.where(condition, choice, result)
    return result


def _size(f: sp.Expr) -> sp.Expr:
    """What |f| would be if none of its terms cancelled."""
    if f.is_Add or f.is_Mul:
        return f.func(*map(_size, f.args))
    if f.is_Pow and f.exp.is_Integer and f.exp > 0:
        return _size(f.base) ** f.exp
    if isinstance(f, sp.Piecewise):
        return sp.Piecewise(*((_size(e), c) for e, c in f.args))
    if f.is_number or f in (x, y):
        return abs(f) if f.is_number else f
    fabs = sp.Function("fabs")  # NumPy's, which SymPy will not spend time on
    return fabs(f) + 1 if isinstance(f, sp.log | sp.sin | sp.cos) else fabs(f)


def _by_pieces(f: sp.Expr) -> sp.Expr:
    """min, max and abs as Piecewise, whose derivatives need no delta functions."""

    def least(first: sp.Expr, *rest: sp.Expr) -> sp.Expr:
        other = least(*rest) if len(rest) > 1 else rest[0]
        return sp.Piecewise((first, first <= other), (other, True))

    f = f.replace(sp.Abs, lambda a: sp.Piecewise((a, a >= 0), (-a, True)))
    return f.replace(sp.Min, least).replace(sp.Max, lambda *args: -least(*(-a for a in args)))


def _over_x(f: sp.Expr) -> sp.Expr:
    """f/x in a form that keeps its digits as x tends to zero."""
    exact = _cancel_x(f)
    if exact is not None:
        return exact
    slope = f.diff(x)
    start = slope.subs(x, 0)
    if start.has(sp.nan, sp.zoo, sp.oo, -sp.oo) or start == 0 or f.has(sp.Piecewise):
        return f / x
    # f/x is the mean of f' over (0, x). Where f' barely changes, 1 - exp(-x) and its like
    # cancel, but three Gauss points give the mean to rounding error.
    node = 0.15**0.5
    mean = sum(
        sp.Rational(w, 18) * slope.subs(x, s * x)
        for w, s in ((5, 0.5 - node), (8, 0.5), (5, 0.5 + node))
    )
    change = (slope - start) ** 2 + (slope.subs(x, x / 2) - start) ** 2
    return sp.Piecewise((mean, change <= 1e-5 * start**2), (f / x, True))


def _cancel_x(f: sp.Expr) -> sp.Expr | None:
    if f in (x, 0):
        return f / x
    if f.is_Pow and not f.exp.is_negative and not f.exp.has(x):
        base = _cancel_x(f.base)
        return None if base is None else base * f.base ** (f.exp - 1)
    if f.is_Mul:
        for i, factor in enumerate(f.args):
            if (rest := _cancel_x(factor)) is not None:
                return sp.Mul(*f.args[:i], rest, *f.args[i + 1 :])
    if f.is_Add and None not in (terms := [_cancel_x(term) for term in f.args]):
        return sp.Add(*terms)
    if isinstance(f, sp.Piecewise):
        return sp.Piecewise(*((_over_x(e) if e.subs(x, 0) == 0 else e / x, c) for e, c in f.args))
    return None
