"""A proof, and the ways in which what it shows can exclude a print.

A proof's calculation takes no argument, so it cannot see the print. For each of its claims it gives
a test, and only that reads the print.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any

import sympy as sp

from gause import Model, models
from gause._model.typed import typed
from gause._prover.balls import precision
from gause._prover.cases import plain
from gause._prover.exact import Bounds, NotProved, System
from gause._prover.ranges import QUADRANT, Formula
from gause.published import _evidence
from gause.published._ledger import _matching
from gause.published._tex import read

Excludes = Callable[[str], bool]  # whether the print is certainly wrong


@dataclass(frozen=True)
class Shown:
    """What was proved. `cycles` says it again for a portrait: the periods, or () for no cycle."""

    words: str
    tests: list[Excludes] = field(default_factory=list)  # one for each claim that it settles
    cycles: tuple[Model, tuple[str, ...]] | None = None


@dataclass(frozen=True)
class Proof:
    """`kind` is its section of the chapter. If not `decisive`, it only bears on its claims."""

    name: str
    kind: str
    claims: tuple[str, ...]
    calculate: Callable[[], Shown]
    decisive: bool = True

    def entry(self) -> dict[str, Any]:
        """Run it, and hold each print against it."""
        with precision():
            shown = self.calculate()
            for id, excludes in zip(self.claims if self.decisive else (), shown.tests, strict=True):
                if not excludes(printed(id)):
                    raise NotProved(f"{shown.words} That does not exclude the print of {id}.")
        entry = {
            "kind": self.kind,
            "claims": list(self.claims),
            "decisive": self.decisive,
            "words": shown.words,
        }
        if shown.cycles:
            model, periods = shown.cycles
            entry |= {"model": _evidence.mark(model), "periods": list(periods)}
        return entry


def printed(id: str) -> str:
    (claim,) = (claim for claim in _matching(id) if claim.id == id)
    return claim.printed


def require(holds: object, what: str) -> None:
    if not holds:
        raise NotProved(f"It was not shown that {what}.")


def outside(bounds: Bounds) -> Excludes:
    """No number in the bounds is rounded to the print, or cut off to it."""

    def excludes(printed: str) -> bool:
        shown = Fraction(printed)
        unit = Fraction(10) ** int(Decimal(printed).as_tuple().exponent)
        low, high = shown - unit / (2 if shown > 0 else 1), shown + unit / (2 if shown < 0 else 1)
        return bool(bounds.high < low or bounds.low > high)

    return excludes


def other_than(words: Iterable[str]) -> Excludes:
    """A list of kinds, such as "stable, saddle", of which none is left undecided."""
    found = list(words)
    require("undecided" not in found, "each equilibrium is of one kind")
    return lambda printed: printed != (", ".join(found) or "none")


def naming(*words: str) -> Excludes:
    """The print names something that was shown not to be so."""
    return lambda printed: any(word in printed for word in words)


def omitting(word: str) -> Excludes:
    """The print is a whole list, and lacks something that was shown to belong in it."""
    return lambda printed: word not in printed


def counter_example(values: Mapping[str, Bounds], true: bool) -> Excludes:
    """The inequalities hold though their conclusion is not `true`, or fail though it is."""

    def excludes(printed: str) -> bool:
        letters = {phrase: sp.Dummy(real=True) for phrase in values}
        ranges = {letters[phrase]: bounds for phrase, bounds in values.items()}
        signs = []
        for left, relation, right in read(printed, letters):
            require(relation != "=", "the print is an inequality")
            gap = plain(
                System(
                    left - right if relation in (">", r"\ge") else right - left, sp.S.Zero, ranges
                )
            )
            signs.append(Formula(gap.dx, gap).sign(QUADRANT))
        return -1 in signs if true else set(signs) == {1}

    return excludes


# Thesis Table 4.6, with its fraction 4/3
LINE_1 = models.bazykin_mnpq(M=4.97, N=2, P=0.25, Q=0.2)
LINE_2 = models.bazykin_mnpq(M=4.9985, N=2, P=typed(Fraction(4, 3) - Fraction("0.07")), Q=0.2)


def exact(model: Model, free: str = "") -> System:
    system = System.of(model, free)
    require(not system.ranges, "each parameter is an exact fraction")
    return system
