"""SymPy expressions as Python functions, of NumPy arrays or of plain floats.

Each distinct part of an expression becomes one line, so it is worked out once. Only trees that
passed the parser are written here, and no name of theirs is: a parameter may be called lambda.
"""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import sympy as sp

from gause._model.algebra import real
from gause._model.pieces import by_pieces

Compiled = Callable[..., list[Any]]
Steps = Sequence[tuple[sp.Symbol, sp.Expr]]

# Where NumPy would give an infinity or NaN, a function of floats raises one of these.
FLOAT_ERRORS = (ArithmeticError, ValueError)

_FUNCTIONS = {"exp", "expm1", "log", "sqrt", "sin", "cos", "tan", "sinh", "cosh", "tanh", "atan"}
_FUNCTIONS |= {"fabs", "pow"}  # all have these names in both math and NumPy
_BY_HAND = 4  # up to this power, multiplying is the faster


class larger(sp.Function):  # type: ignore[misc]
    """The first argument if it is the larger; else, and if it is NaN, the second."""


class smaller(sp.Function):  # type: ignore[misc]
    """The same for the smaller."""


class over(sp.Function):  # type: ignore[misc]
    """A quotient that SymPy leaves alone. Its own 1/0, in one case of several, has no sign."""


def function(
    arguments: Sequence[sp.Symbol], steps: Steps, results: Sequence[sp.Expr], arrays: bool
) -> Compiled:
    """A function of the `arguments` that makes the assignments `steps` and returns `results`."""
    write = _Writer(arrays)
    write.names = {name: f"a{i}" for i, name in enumerate(arguments)}
    head = f"def f({', '.join(write.names.values())}):"
    for name, value in steps:
        write.assign(name, value)
    tail = f"return [{', '.join(write(sp.sympify(f)) for f in results)}]"
    scope = {name: getattr(np if arrays else math, name) for name in _FUNCTIONS}
    scope |= {"where": np.where, "nan": math.nan, "inf": math.inf}
    exec("\n    ".join([head, *write.lines, tail]), scope)
    compiled: Compiled = scope["f"]
    return compiled


class _Writer:
    """Called with an expression, it adds the lines that work it out, and gives its name."""

    def __init__(self, arrays: bool) -> None:
        self.lines: list[str] = []
        self.names: dict[sp.Basic, str] = {}
        self._arrays = arrays
        self._parts: dict[sp.Basic, str] = {}
        self._lines: dict[str, str] = {}
        self._in_a_case = False  # of floats: it may raise where it does not apply, so it must wait

    def assign(self, name: sp.Symbol, value: sp.Expr) -> None:
        text = self(value)
        if name in self.names:
            self._parts.clear()  # they may rest on its old value
        self.names[name] = text

    def __call__(self, e: sp.Basic) -> str:
        if e.is_Symbol:
            return self.names[e]
        if e.is_Atom:
            return _constant(e)
        if e in self._parts:
            return self._parts[e]
        name = self._line(self._formula(e))
        if not self._in_a_case:
            self._parts[e] = name
        return name

    def _line(self, text: str) -> str:
        if text not in self._lines:
            if self._in_a_case:
                return f"({text})"
            self._lines[text] = f"t{len(self.lines)}"
            self.lines.append(f"{self._lines[text]} = {text}")
        return self._lines[text]

    def _formula(self, e: sp.Basic) -> str:
        name = type(e).__name__
        if e.is_Mul or (e.is_Pow and _is_divisor(e)):
            factors = sp.Mul.make_args(e)
            top = " * ".join(self(f) for f in factors if not _is_divisor(f)) or "1.0"
            bottom = " * ".join(self._power(f.base, -f.exp) for f in factors if _is_divisor(f))
            return f"{top} / ({bottom})" if bottom else top
        if e.is_Pow:
            return self._power(e.base, e.exp)
        if isinstance(e, sp.Piecewise):
            return self._cases(e.args)
        args = [self(arg) for arg in e.args]
        if sign := {"Add": " + ", "And": " & ", "Or": " | ", "over": " / "}.get(name):
            return sign.join(args)
        if e.is_Relational:
            return f" {e.rel_op} ".join(args)
        if name == "Not":
            return f"{args[0]} ^ True"
        if name == "ITE":
            return self._choice(*args)
        if name in ("larger", "smaller"):
            return self._choice((" > " if name == "larger" else " < ").join(args), *args)
        if name in _FUNCTIONS or name == "Abs":
            return f"{'fabs' if name == 'Abs' else name}({args[0]})"
        if (plainly := by_pieces(real(e))) != e:
            return self(plainly)
        raise ValueError(f"SymPy rewrites the model with {name}, which is not known; simplify it.")

    def _power(self, base: sp.Expr, exponent: sp.Expr) -> str:
        if exponent == 1:
            return self(base)
        if exponent is sp.S.Half:
            return self._line(f"sqrt({self(base)})")
        if exponent.is_Integer and 0 < exponent.p <= _BY_HAND and not self._in_a_case:
            return self._line(" * ".join([self(base)] * exponent.p))
        return self._line(f"pow({self(base)}, {self(exponent)})")

    def _cases(self, cases: Sequence[tuple[sp.Expr, sp.Basic]]) -> str:
        outer, self._in_a_case = self._in_a_case, not self._arrays
        text = "nan"
        for value, test in reversed(cases):
            text = self(value) if test is sp.true else self._choice(self(test), self(value), text)
        self._in_a_case = outer
        return text

    def _choice(self, test: str, a: str, b: str) -> str:
        return f"where({test}, {a}, {b})" if self._arrays else f"({a} if {test} else {b})"


def _is_divisor(f: sp.Expr) -> bool:
    return bool(f.is_Pow and f.exp.is_Rational and f.exp.p < 0)


def _constant(e: sp.Basic) -> str:
    if e is sp.true or e is sp.false:
        return str(e)
    return f"({float(e)!r})" if e.is_Number or e.is_NumberSymbol else "nan"
