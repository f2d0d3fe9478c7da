"""What goes into a proof and what comes out: exact equations, and exact bounds."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from fractions import Fraction
from typing import Any, NamedTuple

import sympy as sp

from gause._errors import UndecidedError
from gause._model.model import Model, equations_with, written_as
from gause._model.parse import parameter
from gause._model.typed import exactly

Exact = int | str | Fraction  # such as 2, "1.2633" or "4/3"

x, y = sp.symbols("x y", real=True)

# A float that may have been rounded stands for every number this near to it: some fifty roundings.
BLUR = sp.Rational(1, 10**14)


class NotProved(UndecidedError):
    """A check failed. That does not show the statement to be false."""


def rational(value: Exact) -> sp.Rational:
    if isinstance(value, float | sp.Float):
        raise ValueError(f'The float {value} is already rounded; give it as text, "{value}".')
    return sp.Rational(Fraction(str(value)))


class Bounds(NamedTuple):
    """Two numbers with a third between them. They print rounded outwards."""

    low: Any  # rationals within the prover, and floats as it hands them out
    high: Any

    def holds(self, value: Exact) -> bool:
        return bool(sp.Rational(self.low) <= rational(value) <= sp.Rational(self.high))

    @property
    def sign(self) -> int:
        if self.holds(0):
            raise NotProved(f"A number in {self} has no certain sign.")
        return 1 if self.low > 0 else -1

    def __format__(self, digits: str) -> str:
        low, high = (
            Context(int(digits or 7), rounding).divide(Decimal(int(end.p)), Decimal(int(end.q)))
            for end, rounding in zip(
                map(sp.Rational, self), (ROUND_FLOOR, ROUND_CEILING), strict=True
            )
        )
        return f"[{low:g}, {high:g}]"

    def __str__(self) -> str:
        return format(self)


@dataclass(frozen=True)
class System:
    """The equations x′ = dx, y′ = dy, with no rounded number in them.

    A letter in `ranges` has any one value within its bounds, and a proof holds for each.
    """

    dx: sp.Expr
    dy: sp.Expr
    ranges: Mapping[sp.Symbol, Bounds] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if rounded := self.dx.atoms(sp.Float) | self.dy.atoms(sp.Float):
            raise ValueError(f"The equations hold the float {min(rounded)}; write a fraction.")

    @classmethod
    def of(cls, model: Model, /, free: str = "", **exact: Exact | tuple[Exact, Exact]) -> "System":
        """A model's equations. The parameter named by `free` stays a letter.

        Any other is read as the decimal that was typed, so that 0.19 is 19/100, unless `exact`
        gives it another value, or a range.
        """
        if not isinstance(model, Model):
            raise ValueError(f"The model is a {type(model).__name__}; give a gause.Model.")
        params = {"eps": 1.0, **model.params}
        if unknown := {free, *exact} - {"", *params}:
            raise ValueError(f"The model has no parameter {min(unknown)}.")
        if "eps" in {free, *exact}:
            model = model.at(eps=params["eps"])  # only then do the equations show it
        values: dict[sp.Symbol, sp.Expr] = {}
        ranges: dict[sp.Symbol, Bounds] = {}

        def letter(name: str, bounds: Bounds) -> sp.Symbol:
            """With its sign, so that SymPy knows 0 to the power of it."""
            known = {"positive": True} if bounds.low > 0 else {"real": True}
            ranges[symbol := sp.Dummy(name, **known)] = bounds
            return symbol

        for name, value in params.items():
            given = exact.get(name, exactly(value))
            if name == free:
                continue
            if given is None or isinstance(given, tuple):
                bounds = Bounds(*map(rational, given)) if given else _blurred(value)
                values[parameter(name)] = letter(name, bounds)
            else:
                values[parameter(name)] = rational(given)
        # Such as exponents. They are replaced before any two can be subtracted.
        floats = sorted(sp.Tuple(*written_as(model).values()).atoms(sp.Float))
        letters = {f: letter(f"the number {float(f):.12g}", _blurred(float(f))) for f in floats}
        dx, dy = (f.xreplace(values) for f in equations_with(model, letters))
        return cls(dx, dy, ranges)

    def changed(self, change: Callable[[sp.Expr], sp.Expr]) -> "System":
        return replace(self, dx=change(self.dx), dy=change(self.dy))

    def _repr_latex_(self) -> str:
        lines = rf"\dot x &= {sp.latex(self.dx)} \\[3pt] \dot y &= {sp.latex(self.dy)}"
        return rf"$\displaystyle \begin{{aligned}}{lines}\end{{aligned}}$"


def _blurred(value: float) -> Bounds:
    middle = sp.Rational(value)
    return Bounds(middle - BLUR * abs(middle), middle + BLUR * abs(middle))
