"""SymPy expressions as Python functions, of NumPy arrays or of plain floats."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import sympy as sp
from sympy.printing.numpy import NumPyPrinter
from sympy.printing.pycode import PythonCodePrinter

Compiled = Callable[..., list[Any]]
Steps = Sequence[tuple[sp.Symbol, sp.Expr]]

_LONG = 2**31  # NumPy takes a much longer integer for an object, and not for a number


class larger(sp.Function):  # type: ignore[misc]
    """The first argument if it is the larger; else, and if it is NaN, the second."""


class smaller(sp.Function):  # type: ignore[misc]
    """The same for the smaller."""


class _Ours:
    """What both printers do. Symbols get numbers for names: a parameter may be called lambda."""

    _print: Callable[[sp.Basic], str]
    names: dict[sp.Symbol, str]

    def _print_Symbol(self, e: sp.Symbol) -> str:
        return self.names.setdefault(e, f"a{len(self.names)}")

    def _print_Float(self, e: sp.Expr) -> str:
        return repr(float(e)) if math.isfinite(e) else f"float('{float(e)}')"

    def _print_Integer(self, e: sp.Expr) -> str:
        return str(e.p) if abs(e.p) < _LONG else self._print_Float(e)

    _print_Rational = _print_Float

    def _print_fabs(self, e: sp.Expr) -> str:
        return f"abs({self._print(e.args[0])})"

    def _print_larger(self, e: sp.Expr) -> str:
        return "({0} if {0} > {1} else {1})".format(*map(self._print, e.args))

    def _print_smaller(self, e: sp.Expr) -> str:
        return "({0} if {0} < {1} else {1})".format(*map(self._print, e.args))


class _Floats(_Ours, PythonCodePrinter):  # type: ignore[misc]
    pass


class _Arrays(_Ours, NumPyPrinter):  # type: ignore[misc]
    def _print_Piecewise(self, e: sp.Expr) -> str:
        text = "numpy.nan"
        for value, test in reversed(e.args):
            chosen = f"numpy.where({self._print(test)}, {self._print(value)}, {text})"
            text = self._print(value) if test == sp.true else chosen
        return text

    # SymPy's own forms of these need all their parts to have one shape.
    def _print_And(self, e: sp.Expr) -> str:
        return f"({' & '.join(map(self._print, e.args))})"

    def _print_Or(self, e: sp.Expr) -> str:
        return f"({' | '.join(map(self._print, e.args))})"

    def _print_ITE(self, e: sp.Expr) -> str:
        return f"numpy.where({', '.join(map(self._print, e.args))})"


def shared(expressions: Sequence[sp.Expr]) -> tuple[Steps, list[sp.Expr]]:
    """Steps that work out each common part once, and the expressions in terms of them."""
    steps, rest = sp.cse(list(expressions), sp.numbered_symbols("part "), order="none")
    return steps, rest


def function(
    arguments: Sequence[sp.Symbol], steps: Steps, results: Sequence[sp.Expr], arrays: bool
) -> Compiled:
    """Only trees that passed the parser are printed here, and no name of theirs is."""
    printer = (_Arrays if arrays else _Floats)({"order": "none"})
    printer.names = {}
    show = printer.doprint
    lines = [f"def f({', '.join(map(show, arguments))}):"]
    lines += [f"    {show(name)} = {show(value)}" for name, value in steps]
    lines += [f"    return [{', '.join(map(show, results))}]"]
    scope: dict[str, Any] = {"numpy": np, "math": math}
    exec("\n".join(lines), scope)
    compiled: Compiled = scope["f"]
    return compiled
