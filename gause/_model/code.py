"""SymPy expressions as Python functions, of NumPy arrays or of plain floats.

Each distinct part of an expression becomes one line, so it is worked out once. Only trees that
passed the parser are written here, and no name of theirs is: a parameter may be called lambda.
"""

import math
import re
from collections import Counter
from collections.abc import Callable, Sequence
from functools import lru_cache
from types import CodeType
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
_LONGEST_LINE = 150  # so that Python's limit of 200 nested brackets is never met
_LOCAL = re.compile(r"\bt\d+")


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
    names, lines, values = written(arguments, steps, results, arrays)
    text = [f"def f({', '.join(names)}):", *lines, f"return [{', '.join(values)}]"]
    compiled: Compiled = defined("\n    ".join(text), arrays)
    return compiled


def written(
    arguments: Sequence[sp.Symbol], steps: Steps, results: Sequence[sp.Expr], arrays: bool
) -> tuple[list[str], list[str], list[str]]:
    """The parts of that function: the names of its arguments, its lines, and its results."""
    write, names = _Writer(arrays), [f"a{i}" for i in range(len(arguments))]
    write.names = dict(zip(arguments, names, strict=True))
    for name, value in steps:
        write.assign(name, value)
    values = [write(sp.sympify(f)) for f in results]
    *lines, last = _folded([*write.lines, "\t".join(values)])
    return names, lines, last.split("\t") if values else []


def _folded(lines: list[str]) -> list[str]:
    """A value that is used once is written where it is used, which Python runs faster."""
    mentions, waiting, kept = Counter(_LOCAL.findall(" ".join(lines))), dict[str, str](), []
    for line in lines[:-1]:
        name, _, value = _LOCAL.sub(lambda m: waiting.pop(m[0], m[0]), line).partition(" = ")
        if mentions[name] == 2 and len(value) < _LONGEST_LINE:
            waiting[name] = f"({value})"
        else:
            kept.append(f"{name} = {value}")
    return [*kept, _LOCAL.sub(lambda m: waiting.pop(m[0], m[0]), lines[-1])]


def defined(text: str, arrays: bool) -> Any:
    """The function f of a text that was made from those parts."""
    scope = {name: getattr(np if arrays else math, name) for name in _FUNCTIONS}
    scope |= {"where": np.where, "nan": math.nan, "inf": math.inf, "FLOAT_ERRORS": FLOAT_ERRORS}
    exec(_bytecode(text), scope)
    return scope["f"]


@lru_cache(maxsize=256)
def _bytecode(text: str) -> CodeType:
    """Without cases, floats and arrays have the same text."""
    return compile(text, "<model>", "exec")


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
            return self._product(sp.Mul.make_args(e))
        if e.is_Add:
            return self._sum(e.args)
        if e.is_Pow:
            return self._power(e.base, e.exp)
        if isinstance(e, sp.Piecewise):
            return self._cases(e.args)
        args = [self(arg) for arg in e.args]
        if sign := {"And": " & ", "Or": " | ", "over": " / "}.get(name):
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

    def _sum(self, terms: Sequence[sp.Expr]) -> str:
        def signed(term: sp.Expr) -> str:
            if not (term.is_Mul and term.args[0] is sp.S.NegativeOne):
                return f"+ {self(term)}"
            rest = term.args[1:]
            return f"- {self(rest[0]) if len(rest) == 1 else self._line(self._product(rest))}"

        return " ".join(map(signed, terms)).removeprefix("+ ")

    def _product(self, factors: Sequence[sp.Expr]) -> str:
        top = " * ".join(self(f) for f in factors if not _is_divisor(f)) or "1.0"
        bottom = " * ".join(self._power(f.base, -f.exp) for f in factors if _is_divisor(f))
        return f"{top} / ({bottom})" if bottom else top

    def _power(self, base: sp.Expr, exponent: sp.Expr) -> str:
        if exponent == 1:
            return self(base)
        if exponent is sp.S.Half:
            return self._line(f"sqrt({self(base)})")
        if exponent.is_Integer and 0 < exponent.p <= _BY_HAND and not self._in_a_case:
            return self._line(" * ".join([self(base)] * exponent.p))
        return self._line(f"pow({self(base)}, {self(exponent)})")

    def _cases(self, cases: Sequence[tuple[sp.Expr, sp.Basic]]) -> str:
        self(cases[0][1])  # the first test is always made, so its parts can be shared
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
