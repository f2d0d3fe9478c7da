"""A model's expressions as JavaScript. No name from the model gets into the code."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import sympy as sp
from sympy.printing.jscode import JavascriptCodePrinter

from gause._model import algebra
from gause._model.family import Expressions, Family
from gause._model.parse import parameter


class _Printer(JavascriptCodePrinter):  # type: ignore[misc]
    def _print_Float(self, number: sp.Expr) -> str:
        return repr(float(number)).replace("inf", "Infinity")  # 15 digits are not the same float

    _print_Rational = _print_Float

    def _print_Pow(self, power: sp.Pow) -> str:
        base, n = power.args
        if n.is_Integer and 2 <= abs(n) <= 3:  # several times as fast as Math.pow
            product = "*".join([f"({self._print(base)})"] * abs(int(n)))
            return f"({product})" if n > 0 else f"(1/({product}))"
        if n == sp.Rational(1, 3):  # Math.cbrt would take a negative number, as NumPy does not
            return f"Math.pow({self._print(base)}, 1/3)"
        return f"({super()._print_Pow(power)})"

    def _print_expm1(self, call: sp.Expr) -> str:
        return f"Math.expm1({self._print(call.args[0])})"

    def _print_Piecewise(self, pieces: sp.Piecewise) -> str:
        cases = "".join(f"{self._print(c)} ? {self._print(e)} : " for e, c in pieces.args)
        return f"({cases}NaN)"

    def _print_BooleanTrue(self, _: Any) -> str:
        return "true"

    def _print_BooleanFalse(self, _: Any) -> str:
        return "false"

    def _print_ITE(self, choice: Any) -> str:
        return "({} ? {} : {})".format(*(f"({self._print(part)})" for part in choice.args))


def _function(values: Expressions, renamed: Mapping[sp.Symbol, sp.Expr]) -> str:
    body = [algebra.real(sp.sympify(value)).xreplace(renamed) for value in values]
    steps, results = sp.cse(body, sp.numbered_symbols("c"), order="none")
    text = _Printer({"strict": True}).doprint
    lines = [f"const {name} = {text(value)};" for name, value in steps]
    lines += [f"out[{i}] = {text(value)};" for i, value in enumerate(results)]
    return "(x, y, p, out) => {\n" + "\n".join(lines) + "\n}"


@lru_cache(maxsize=64)
def javascript(family: Family, names: tuple[str, ...]) -> str:
    """A `Code` of _live/types.js, with the parameters in the order of `names`. ε is 1 if absent."""
    renamed = {algebra.eps: sp.S.One}
    renamed |= {parameter(name): sp.Symbol(f"p[{i}]", real=True) for i, name in enumerate(names)}
    parts = {"rates": family.rates, "growth": (family.growth,), "joins": family.joins}
    parts["normals"] = sum(family.join_normals, ())
    functions = (f"{part}: {_function(values, renamed)}" for part, values in parts.items())
    return "{" + ",\n".join([*functions, f"joinCount: {len(family.joins)}"]) + "}"
