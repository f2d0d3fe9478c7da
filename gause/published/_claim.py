"""A claim is one thing that a source states. Here are its plain kinds, and the rule for a verdict.

A claim has two halves. Its calculation takes no argument, so it cannot see the print. Its judge
reads the print and holds it against what the calculation found.
"""

import math
from collections.abc import Callable, Collection
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any, Literal, NamedTuple

from gause._display import Result, Row
from gause.published import _evidence

Kind = Literal["conclusion", "number", "slip", "question"]
Evidence = Literal[
    "proved", "exact algebra", "the source's own text", "numerical evidence by two routes"
]
Method = Literal["symbolic", "random models", "numerical"]


@dataclass(frozen=True)
class Erratum:
    """Why a claim is known to differ: the right value, the likely cause, what follows from it.

    Claims that share one cause share one Erratum, and the errata page lists them together.
    `kind` is a "slip" of print, a "number" that is off while the conclusion stands, or a
    "conclusion" that changes. A "question" is no error: the author said that it was a guess.
    `extraction` is true if a fault in the extraction of the text could explain the difference.
    Where a claim has a proof, its own copy of the Erratum has the `evidence` "proved", and `proved`
    says what the proof shows, which the chapter of proofs lists at the anchor `proof`.
    """

    title: str
    note: str
    changes_conclusion: bool = False
    kind: Kind = "slip"
    evidence: Evidence = field(default="numerical evidence by two routes", compare=False)
    extraction: bool = False
    proved: str = field(default="", compare=False)
    proof: str = field(default="", compare=False)

    def __post_init__(self) -> None:
        if self.changes_conclusion or self.kind == "conclusion":
            self.__dict__.update(changes_conclusion=True, kind="conclusion")


Note = Erratum | str


class Finding(NamedTuple):
    """The phrases that a calculation bears out, and what to show as its result."""

    true: Collection[str]
    text: str


@dataclass(frozen=True)
class Check(Result):
    """A claim beside its calculation, as `verify` and `compare` give it.

    Attributes
    ----------
    id, source : str
        The claim's name, and that of its source, with which it begins.
    where, what : str
        Its place in the source, and what it is about.
    printed, computed : str
        What the source says, and what the calculation found.
    verdict : str
        "agrees"; "truncated", if it agrees when cut off rather than rounded; or "differs".
    note : str
        A remark, or "".
    erratum : object or None
        Why it is known to differ, if it is.
    expected : bool
        Whether it differs exactly when it has an erratum.
    method : str
        "symbolic", "random models" or "numerical".
    ours : bool
        True for a printed example run again with values that we changed. No tally counts those.
    """

    id: str
    source: str
    where: str
    what: str
    printed: str
    computed: str
    verdict: str
    note: str
    erratum: Erratum | None
    method: Method = "numerical"
    ours: bool = False

    @property
    def expected(self) -> bool:
        """It differs if, and only if, it is a known erratum."""
        return (self.verdict == "differs") == (self.erratum is not None)

    def _row(self) -> Row:
        names = ("where", "what", "printed", "computed", "verdict")
        return {name: getattr(self, name) for name in names}


@dataclass(frozen=True)
class Claim:
    """`id` starts with the source. `printed` is text, so that its digits count.

    `judge` takes the print and the result of `calculate`, and gives a text and a verdict.
    """

    id: str
    where: str
    what: str
    printed: str
    calculate: Callable[[], Any]
    judge: Callable[[str, Any], tuple[str, str]]
    _note: Note = ""
    method: Method = "numerical"
    ours: bool = False

    @property
    def source(self) -> str:
        return self.id.split("-")[0]

    @property
    def erratum(self) -> Erratum | None:
        if not isinstance(self._note, Erratum):
            return None
        return replace(self._note, **_evidence.of_claim(self.id))

    def check(self) -> Check:
        return self.judged(self.calculate())

    def judged(self, found: Any) -> Check:
        computed, verdict = self.judge(self.printed, found)
        note = self._note.note if isinstance(self._note, Erratum) else self._note
        place = (self.id, self.source, self.where, self.what)
        return Check(
            *place, self.printed, computed, verdict, note, self.erratum, self.method, self.ours
        )


def symbolic(claim: Claim) -> Claim:
    """Mark a claim whose calculation is exact, with no floating point."""
    return replace(claim, method="symbolic")


def sampled(claim: Claim) -> Claim:
    """Mark a general statement that is tried on seeded random models."""
    return replace(claim, method="random models")


def example(claim: Claim) -> Claim:
    """Mark a general statement that one numerical example is enough to refute."""
    return replace(claim, method="numerical")


def verdict_if(holds: bool) -> str:
    return "agrees" if holds else "differs"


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
    id: str, where: str, what: str, printed: str, f: Callable[[], float], note: Note = ""
) -> Claim:
    """A printed number."""

    def judge(printed: str, value: float) -> tuple[str, str]:
        """The print agrees if the value rounds to it: the two are no more than half a unit of its
        last digit apart. It is truncated if the value gives it when cut off. Else it differs."""
        return _digits(printed, float(value)), verdict(printed, float(value))

    return Claim(id, where, what, printed, f, judge, note)


def bracket(
    id: str, where: str, what: str, printed: str, f: Callable[[], float], note: Note = ""
) -> Claim:
    """A value said to lie between two numbers, printed as "(low, high)"."""

    def judge(printed: str, value: float) -> tuple[str, str]:
        """The print agrees if the value lies strictly between its two numbers."""
        low, high = printed.strip("()").split(",")
        return _digits(low, float(value)), verdict_if(float(low) < value < float(high))

    return Claim(id, where, what, printed, f, judge, note)


def statement(
    id: str, where: str, what: str, printed: str, f: Callable[[], str | Finding], note: Note = ""
) -> Claim:
    """A kind or a regime, in words. The calculation gives its own words, which must be the same."""

    def judge(printed: str, found: str | Finding) -> tuple[str, str]:
        """The calculation puts what it finds into words of its own. The print agrees if it is
        those words, or one of several phrases that the calculation finds to be true."""
        true, text = Finding([found], found) if isinstance(found, str) else found
        return text, verdict_if(printed in true)

    return Claim(id, where, what, printed, f, judge, note)
