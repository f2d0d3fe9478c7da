"""A case's text as exact SymPy expressions, in its usual units. The library has no part in this."""

import re
from typing import NamedTuple

import sympy as sp

x, y = sp.symbols("x y", positive=True)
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
    level: sp.Rational | None


def read(case):
    X, Y, T = (sp.Rational(str(unit)) for unit in case.units)
    names = {name: sp.Rational(str(value)) for name, value in case.params.items()}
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
