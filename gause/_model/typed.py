"""A parameter is a float. One that was given more exactly remembers how, for the proofs."""

import math
from decimal import Decimal
from fractions import Fraction
from numbers import Rational
from typing import Any

TYPED_DIGITS = 12  # a float with more may be 1/3, a longer decimal, or a rounded result
_LONGEST = 1000  # digits or powers of ten: no float tells more apart, and 1e999999999 would hang


class Typed(float):
    """The float nearest to `exact`. Pickled models name this class, so it must stay here."""

    exact: Fraction

    def __new__(cls, exact: Fraction) -> "Typed":
        number = super().__new__(cls, exact)
        number.exact = exact
        return number

    def __reduce__(self) -> tuple[type, tuple[Fraction]]:
        return Typed, (self.exact,)


def fraction(text: str) -> Fraction:
    """The rational that a finite decimal stands for."""
    digits = Decimal(text)
    if len(text) > _LONGEST or abs(digits.adjusted()) > _LONGEST:
        return Fraction(float(text))
    return Fraction(digits)


def exactly(number: float) -> Fraction | None:
    """What was typed for it, unless it may have been rounded."""
    if isinstance(number, Typed):
        return number.exact
    short = f"{number:.{TYPED_DIGITS}g}"
    return Fraction(short) if float(short) == number else None


def typed(value: Any) -> float:
    """As `float`, but it keeps all that a text, a Decimal or a fraction says."""
    number = value if isinstance(value, Typed) else float(value)
    if not (math.isfinite(number) and isinstance(value, str | Decimal | Rational)):
        return number
    if isinstance(value, Rational):
        exact = Fraction(int(value.numerator), int(value.denominator))
    else:
        exact = fraction(str(value))
    return number if exact == exactly(number) else Typed(exact)
