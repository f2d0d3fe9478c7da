"""What goes into a proof and what comes out: exact equations, and exact bounds."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from fractions import Fraction

import sympy as sp

from gause._model.model import Model

Exact = int | str | Fraction  # such as 2, "1.2633" or "4/3"

x, y = sp.symbols("x y", real=True)
TYPED_DIGITS = 8  # a parameter with more digits was computed, and so rounded


class NotProved(ArithmeticError):
    """A check failed. That does not show the statement to be false."""


def rational(value: Exact) -> sp.Rational:
    if isinstance(value, float | sp.Float):
        raise ValueError(f'The float {value} is already rounded; give it as text, "{value}".')
    return sp.Rational(Fraction(str(value)))


@dataclass(frozen=True)
class Bounds:
    """Two rationals with a number between them. They print rounded outwards."""

    low: sp.Rational
    high: sp.Rational

    def holds(self, value: Exact) -> bool:
        return bool(self.low <= rational(value) <= self.high)

    @property
    def sign(self) -> int:
        if self.holds(0):
            raise NotProved(f"A number in {self} has no certain sign.")
        return 1 if self.low > 0 else -1

    def __format__(self, digits: str) -> str:
        low, high = (
            Context(int(digits or 7), rounding).divide(Decimal(int(end.p)), Decimal(int(end.q)))
            for end, rounding in ((self.low, ROUND_FLOOR), (self.high, ROUND_CEILING))
        )
        return f"[{low:f}, {high:f}]"

    def __str__(self) -> str:
        return format(self)


@dataclass(frozen=True)
class System:
    """The equations x′ = dx, y′ = dy, with no rounded number in them."""

    dx: sp.Expr
    dy: sp.Expr

    def __post_init__(self) -> None:
        if rounded := self.dx.atoms(sp.Float) | self.dy.atoms(sp.Float):
            raise ValueError(f"The equations hold the float {min(rounded)}; write a fraction.")

    @classmethod
    def of(cls, model: Model, /, free: str = "", **exact: Exact) -> "System":
        """A model's equations. The parameter named by `free` stays a letter.

        Any other that is not in `exact` is read as the decimal that was typed: 0.19 is 19/100.
        """
        params = {"eps": 1.0, **model.params}
        if unknown := {free, *exact} - {"", *params}:
            raise ValueError(f"The model has no parameter {min(unknown)}.")
        values = {"x": x, "y": y}
        for name, value in params.items():
            typed = f"{value:.{TYPED_DIGITS}g}"
            if name == free:
                values[name] = sp.Symbol(name, real=True)
            elif name in exact or float(typed) == value:
                values[name] = rational(exact.get(name, typed))
            else:
                raise ValueError(f"{name} = {value} has been rounded; give its exact value.")
        g, p, q, d = (
            f.xreplace({s: values[s.name] for s in f.free_symbols})
            for f in (model.g, model.p, model.q, model.d)
        )
        return cls((g - p * y) / values["eps"], (q - d) * y)

    def _repr_latex_(self) -> str:
        lines = rf"\dot x &= {sp.latex(self.dx)} \\[3pt] \dot y &= {sp.latex(self.dy)}"
        return rf"$\displaystyle \begin{{aligned}}{lines}\end{{aligned}}$"
