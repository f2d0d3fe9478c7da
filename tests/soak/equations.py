"""A case's text as exact SymPy expressions, in its usual units. The library has no part in this."""

import re
from typing import NamedTuple

import sympy as sp
from sympy.codegen.cfunctions import expm1

x, y = sp.symbols("x y", positive=True)
p = sp.Symbol("p", real=True)  # the parameter that is varied, in the case's own units
_JUMP = re.compile(r" if ([xy]) > (\w+) else 0")


class CannotTell(Exception):
    """The judge has no answer, so the library is neither right nor wrong."""


class Equations(NamedTuple):
    """(x', y') below and above the line on which variable number `axis` equals `level`.

    With no jump the two are the same, and `level` is None.
    """

    below: tuple[sp.Expr, sp.Expr]
    above: tuple[sp.Expr, sp.Expr]
    axis: int
    level: sp.Expr | None


def exactly(number):
    return sp.Rational(str(number))


def read(case, free=None):
    """The parameter named `free` is left as the symbol p."""
    X, Y, T = map(exactly, case.units)
    names = {name: p if name == free else exactly(value) for name, value in case.params.items()}
    names |= {"x": X * x, "y": Y * y}

    def field(switch):
        texts = (_JUMP.sub(f"*{switch}", text).replace("^", "**") for text in (case.dx, case.dy))
        dx, dy = (sp.parse_expr(text, dict(names)) for text in texts)
        return dx * T / X, dy * T / Y

    lines = set(_JUMP.findall(case.dx + case.dy))
    if not lines:
        smooth = field(1)
        return Equations(smooth, smooth, 0, None)
    ((variable, level),) = lines
    axis = "xy".index(variable)
    return Equations(field(0), field(1), axis, names[level] / (X, Y)[axis])


def per_head(field):
    """The rates of ln x and ln y, in a form that keeps its digits at low densities."""

    def divided(rate, z):
        rate = rate.replace(sp.exp, lambda power: expm1(power) + 1)  # or 1 - exp(-x) rounds to 0
        return sum(term / z for term in sp.Add.make_args(rate))

    return [*map(divided, field, (x, y))]
