"""A claim is one thing that a source states. Here are its kinds, and the rule for a verdict."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from gause._display import Result, Row


@dataclass(frozen=True)
class Erratum:
    """Why a claim is known to differ: the right value, the likely cause, what follows from it.

    Claims that share one cause share one Erratum, and the errata page lists them together.
    """

    title: str
    note: str
    changes_conclusion: bool = False


class Finding(NamedTuple):
    """What a calculation says of a statement that is not one number or one phrase."""

    holds: bool
    text: str


@dataclass(frozen=True)
class Check(Result):
    """A claim beside its calculation. `verdict` is agrees, truncated or differs."""

    id: str
    source: str
    where: str
    what: str
    printed: str
    computed: str
    verdict: str
    note: str
    erratum: Erratum | None

    @property
    def expected(self) -> bool:
        """It differs if, and only if, it is a known erratum."""
        return (self.verdict == "differs") == (self.erratum is not None)

    def _row(self) -> Row:
        names = ("where", "what", "printed", "computed", "verdict")
        return {name: getattr(self, name) for name in names}


@dataclass(frozen=True)
class Claim:
    """`id` starts with the source. `printed` is text, so that its digits count."""

    id: str
    where: str
    what: str
    printed: str
    _judge: Callable[[str], tuple[str, str]]
    _note: Erratum | str

    @property
    def source(self) -> str:
        return self.id.split("-")[0]

    @property
    def erratum(self) -> Erratum | None:
        return self._note if isinstance(self._note, Erratum) else None

    def check(self) -> Check:
        computed, verdict = self._judge(self.printed)
        note = self._note.note if isinstance(self._note, Erratum) else self._note
        place = (self.id, self.source, self.where, self.what)
        return Check(*place, self.printed, computed, verdict, note, self.erratum)


def verdict(printed: str, value: float) -> str:
    """agrees if the value rounds to the print, truncated if it is cut off to it, else differs."""
    if not math.isfinite(value):
        return "differs"
    shown = Decimal(printed)
    unit = Decimal(1).scaleb(int(shown.as_tuple().exponent))
    excess = Decimal(f"{value:.13g}") - shown
    if abs(excess) <= unit / 2:
        return "agrees"
    towards_zero = shown == 0 or (excess > 0) == (shown > 0)
    return "truncated" if towards_zero and abs(excess) < unit else "differs"


def _digits(printed: str, value: float) -> str:
    """Two digits more than the print has."""
    return f"{value + 0.0:.{min(max(len(Decimal(printed).as_tuple().digits) + 2, 5), 12)}g}"


def number(
    id: str, where: str, what: str, printed: str, f: Callable[[], float], note: Erratum | str = ""
) -> Claim:
    """A printed number. The calculation takes no argument, so it cannot see the print."""

    def judge(printed: str) -> tuple[str, str]:
        value = float(f())
        return _digits(printed, value), verdict(printed, value)

    return Claim(id, where, what, printed, judge, note)


def bracket(
    id: str, where: str, what: str, printed: str, f: Callable[[], float], note: Erratum | str = ""
) -> Claim:
    """A value said to lie between two numbers, printed as "(low, high)"."""

    def judge(printed: str) -> tuple[str, str]:
        value, (low, high) = float(f()), printed.strip("()").split(",")
        return _digits(low, value), "agrees" if float(low) < value < float(high) else "differs"

    return Claim(id, where, what, printed, judge, note)


def statement(
    id: str,
    where: str,
    what: str,
    printed: str,
    f: Callable[[], str | Finding],
    note: Erratum | str = "",
) -> Claim:
    """A kind, a regime or a formula. The calculation gives the same words, or a Finding."""

    def judge(printed: str) -> tuple[str, str]:
        found = f()
        holds, text = (found == printed, found) if isinstance(found, str) else found
        return text, "agrees" if holds else "differs"

    return Claim(id, where, what, printed, judge, note)
