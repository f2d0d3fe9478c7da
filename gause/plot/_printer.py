"""A model's expressions as JavaScript. No name from the model gets into the code."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import sympy as sp
from sympy.printing.jscode import JavascriptCodePrinter

from gause._model.model import Model


@dataclass(frozen=True)
class Expressions:
    """What the live plane evaluates. `Code` in _live/types.js says what each is."""

    symbols: tuple[sp.Symbol, ...]  # the prey, the predator, then the parameters
    rates: tuple[sp.Expr, ...]
    growth: tuple[sp.Expr, ...]
    joins: tuple[sp.Expr, ...]


def expressions(model: Model) -> Expressions:
    """The library's own. This is all that the live plane takes from the inside of a model."""
    family = model._system.family
    x, y = (sp.Symbol(name, real=True) for name in "xy")
    tests = {r for f in (family.g, family.p, family.q, family.d) for r in f.atoms(sp.Rel)}
    return Expressions(
        symbols=(x, y, *family.symbols),
        rates=(family.F, family.G, *family.rates[2:]),
        growth=(family.growth,),
        joins=tuple(sorted((r.lhs - r.rhs for r in tests if r.has(x, y)), key=str)),
    )


class _Printer(JavascriptCodePrinter):  # type: ignore[misc]
    def _print_Float(self, number: sp.Float) -> str:
        return repr(float(number))  # SymPy's 15 digits are not the same float

    def _print_Pow(self, power: sp.Pow) -> str:
        base, n = power.args
        if n.is_Integer and 2 <= abs(n) <= 3:  # several times as fast as Math.pow
            product = "*".join([f"({self._print(base)})"] * abs(int(n)))
            return f"({product})" if n > 0 else f"(1/({product}))"
        return f"({super()._print_Pow(power)})"

    def _print_Piecewise(self, pieces: sp.Piecewise) -> str:
        cases = "".join(f"{self._print(c)} ? {self._print(e)} : " for e, c in pieces.args)
        return f"({cases}NaN)"

    def _print_BooleanTrue(self, _: Any) -> str:
        return "true"

    def _print_BooleanFalse(self, _: Any) -> str:
        return "false"

    def _print_ITE(self, choice: Any) -> str:
        return "({} ? {} : {})".format(*(f"({self._print(part)})" for part in choice.args))

    # SymPy brings these in when it rewrites a tangent or a modulus. Every value here is real.
    def _print_cot(self, call: sp.cot) -> str:
        return f"(1/Math.tan({self._print(call.args[0])}))"

    def _print_re(self, call: sp.re) -> str:
        return f"({self._print(call.args[0])})"

    def _print_im(self, call: sp.im) -> str:
        return "0"

    def _print_arg(self, call: sp.arg) -> str:
        return f"Math.atan2(0, {self._print(call.args[0])})"


def _function(arguments: Sequence[sp.Symbol], values: Sequence[sp.Expr]) -> str:
    places = ["x", "y", *(f"p[{i}]" for i in range(len(arguments) - 2))]
    renamed = {old: sp.Symbol(new, real=True) for old, new in zip(arguments, places, strict=True)}
    body = [sp.sympify(value).xreplace(renamed) for value in values]
    shared, results = sp.cse(body, sp.numbered_symbols("c"), order="none")
    text = _Printer({"strict": True}).doprint
    lines = [f"const {name} = {text(value)};" for name, value in shared]
    lines += [f"out[{i}] = {text(value)};" for i, value in enumerate(results)]
    return "(x, y, p, out) => {\n" + "\n".join(lines) + "\n}"


@lru_cache(maxsize=64)
def javascript(found: Expressions, names: tuple[str, ...]) -> str:
    """An object of the type `Code`, which takes the parameters in the order of `names`."""
    parameters = sorted(found.symbols[2:], key=lambda symbol: names.index(symbol.name))
    arguments = [*found.symbols[:2], *parameters]
    parts = ("rates", "growth", "joins")
    functions = (f"{part}: {_function(arguments, getattr(found, part))}" for part in parts)
    return "{" + ",\n".join([*functions, f"joinCount: {len(found.joins)}"]) + "}"
