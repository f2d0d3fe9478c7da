"""A print as an author types it, and its verdict among all the results of its kind."""

import math
import re

from gause._errors import UndecidedError, nearest
from gause._model.parse import plain
from gause.published._claim import _digits, verdict, verdict_if
from gause.published._quantities import COMPLEX, PAIR, WORDS, Found, Quantity

Print = str | tuple[str, ...]  # a kind, or numbers with their digits

_KINDS = [
    *(f"{a}{b}" for a in ("stable", "unstable") for b in ("", " node", " focus")),
    *("node", "focus", "saddle", "non-hyperbolic"),
]
_BEST_FIRST = ("agrees", "truncated", "differs")
_ZERO = "0.000000000000"  # for the part of an eigenvalue that is left out
_DECIMAL = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,3})?", re.ASCII)
_COMPLEX = re.compile(
    r"(?:(?P<real>.+?)(?:±|\+/?-|(?<![e^(])[-+])|±|[-+])?(?P<imaginary>.+?)\*?[ij]"
)


def read(text: str, example: str) -> Print:
    """It must have the form of the `example`, though an eigenvalue may be real."""
    try:
        return _kind(text) if example == WORDS else _numbers(text, example)
    except ValueError as error:
        raise ValueError(f"printed = {text[:40]!r}: {error}") from None


def _kind(text: str) -> str:
    if (kind := plain(text).lower()) not in _KINDS:
        raise ValueError(f"it is no kind of equilibrium. {nearest(kind, _KINDS)}")
    return kind


def _numbers(text: str, example: str) -> tuple[str, ...]:
    if re.search(r"\d +\d", text):
        raise ValueError(f"it has a space between digits; write it as in {example}.")
    # Within double quotes, TOML reads the \t of \times as a tab.
    tight = re.sub(r"\\times| imes", "*", plain(text).lower()).replace(" ", "").strip("$")
    tight = tight.replace("{", "(").replace("}", ")")
    if example == PAIR:
        # With no brackets and no space, 0,26 is more likely one number.
        inner = tight[1:-1] if tight[:1] + tight[-1:] in ("()", "[]") else tight
        parts = inner.split(",")
        if len(parts) != 2 or re.fullmatch(r"\d+,\d+", text):
            alone = ' For one coordinate of an equilibrium, what is "x" or "y".' * (len(parts) < 2)
            raise ValueError(f"it must be a pair such as {PAIR}, with decimal points.{alone}")
    elif example == COMPLEX and (match := _COMPLEX.fullmatch(tight)):
        parts = [match["real"] or _ZERO, match["imaginary"]]
    else:
        parts = [tight]
    return tuple(map(_decimal, parts))


def _decimal(text: str) -> str:
    """As `Decimal` reads it, with the digits that were typed."""
    digits = re.sub(
        r"[*x]10\^\(?([-+]?\d+)\)?$", r"e\1", re.sub(r"^([-+]?)10\^", r"\g<1>1*10^", text)
    )
    if _DECIMAL.fullmatch(digits) and math.isfinite(float(digits)):
        return digits
    if "," in text:
        raise ValueError("it has a comma; write one number, with a decimal point.")
    raise ValueError("it is not a decimal number; write one such as 0.074 or 7.4e-2.")


def judged(printed: Print, found: list[Found], quantity: Quantity) -> tuple[str, str]:
    """The best verdict that any result gives, and that result; of equals, the nearest.

    It raises an UndecidedError where a doubt, or the accuracy, stands in the way of "differs".
    """
    sure = [f for f in found if not f.doubt]
    if isinstance(printed, str):
        kinds = [f.kind for f in sure]
        fitting = [kind for kind in kinds if set(printed.split()) <= set(kind.split())]
        return ", ".join(fitting[:1] or kinds) or "none", verdict_if(bool(fitting))

    # An eigenvalue that is printed as real is held to be real.
    wanted = (*printed, _ZERO)[:2] if quantity.example == COMPLEX else printed

    def standing(f: Found) -> tuple[int, float]:
        worst = max(_BEST_FIRST.index(word) for word in map(verdict, wanted, f.numbers))
        return worst, math.dist(map(float, wanted), f.numbers)

    best = min(sure, key=standing, default=None)
    word = _BEST_FIRST[standing(best)[0]] if best else "differs"
    for f in found if word == "differs" else ():
        if all(
            _may_agree(*pair, quantity.accuracy) for pair in zip(wanted, f.numbers, strict=False)
        ):
            finer = f"The print has more digits than are computed, to {quantity.accuracy:g} of it"
            raise UndecidedError(f.doubt or f"{finer}: {_shown(wanted, f, quantity)}")
    if best is None:
        return "none", word
    others = f" (the nearest of {len(sure)})" * (word == "differs" and len(sure) > 1)
    return _shown(wanted, best, quantity) + others, word


def _may_agree(printed: str, value: float, accuracy: float) -> bool:
    """Some number within the accuracy of the value would give the print."""
    low, high = sorted(value * (1 + sign * accuracy) for sign in (-1, 1))
    return verdict(printed, min(max(float(printed), low), high)) != "differs"


def _shown(printed: tuple[str, ...], found: Found, quantity: Quantity) -> str:
    first, *rest = map(_digits, printed, found.numbers)
    if quantity.example == PAIR:
        return f"({first}, {rest[0]})"
    return f"{first} ± {rest[0]}i" if any(found.numbers[1:]) else first
