"""Claims that are tried on cases: a condition, a bound, a limit, or an outcome for each side.

A claim that no case refutes has not yet been checked. It agrees only if the cases also come
close to where it could fail, and otherwise its row begins with UNTESTED.
"""

import operator
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import sympy as sp

from gause.published._claim import Claim, Finding, Note
from gause.published._formula import Mend, as_math
from gause.published._sample import Sample
from gause.published._tex import Notation, read

Values = Mapping[str, Any]  # a number or an array for each phrase of the print

UNTESTED = "untested"
SHARP = 0.01  # of a bound: one that is out by more than this is refuted, or else not reached
NEAR = 0.1  # of a limit's size: a run that ends further off could not tell it from its neighbours
NOISE = 1e-9  # a gap this small is an orbit's error, and need not shrink any further

_HOLDS: dict[str, Callable[..., Any]] = {
    "<": operator.lt,
    ">": operator.gt,
    r"\le": operator.le,
    r"\ge": operator.ge,
}


class Case(NamedTuple):
    """One trial: what the phrases of the print come to, and whether the conclusion is true."""

    values: Values
    true: bool = True
    name: str = "a random model"


class Run(NamedTuple):
    """The phrases at each step towards a limit, and whether the claim's hypothesis covers them."""

    steps: Sequence[Values]
    covered: bool = True


class _Relation(NamedTuple):
    """One relation of a print, with a function that gives its two sides."""

    sign: str
    sides: Callable[[Values], Any]

    def is_sharp(self, case: Case) -> bool:
        left, right = self.sides(case.values)
        return bool(np.allclose(left, right, rtol=SHARP, atol=0))

    def holds(self, case: Case) -> bool:
        return bool(np.all(_HOLDS[self.sign](*self.sides(case.values))))


def phrases(cases: Iterable[Values]) -> list[str]:
    """Those for which every case has a value."""
    first, *others = cases
    return [phrase for phrase in first if all(phrase in values for values in others)]


def _relations(
    printed: str, cases: Iterable[Values], notation: Notation | None = None
) -> list[_Relation]:
    letters = {phrase: sp.Symbol(f"_{i}", real=True) for i, phrase in enumerate(phrases(cases))}

    def compiled(sides: sp.Tuple) -> Callable[[Values], Any]:
        if unknown := sides.free_symbols - set(letters.values()):
            raise ValueError(f"The cases give no value to {min(map(str, unknown))} in {printed}.")
        f = sp.lambdify(list(letters.values()), list(sides), "scipy")
        return lambda values: f(*(values[phrase] for phrase in letters))

    relations = read(printed, {**(notation or {}), **letters})
    return [_Relation(r.sign, compiled(sp.Tuple(r.left, r.right))) for r in relations]


def _listed(counts: Iterable[int]) -> str:
    *most, last = map(str, counts)
    return f"{', '.join(most)} and {last}" if most else last


def _pairs(counts: list[int]) -> str:
    return f"{_listed(counts)} close pair{'s' * (counts != [1])}"


def _with_the_right_one(
    trial: Callable[[str], tuple[str, str]], printed: str, mend: Mend | None
) -> tuple[str, str]:
    """Our mend of a wrong print is shown only if it passes the same trial."""
    text, verdict = trial(printed)
    right = mend and printed.replace(*mend, 1)
    if verdict == "differs" and right and (instead := trial(right))[1] == "agrees":
        text += f"; it should be {right}, which is {instead[0]}"
    return text, verdict


def condition(
    id: str,
    where: str,
    what: str,
    printed: str,
    cases: Callable[[], Sample[Case]],
    note: Note = "",
    sufficient: bool = False,
    mend: Mend | None = None,
) -> Claim:
    """Printed inequalities, with the conclusion that is true just when they hold.

    If they are only `sufficient`, it may be true in other cases as well.
    """

    def judge(printed: str, sample: Sample[Case]) -> tuple[str, str]:
        """The conclusion must be true in every case that meets the print, and false in every other
        unless the print is only sufficient. It must be false in some case. Each inequality must
        also be straddled: of two close cases, one meets it and the other fails it and no other.
        """
        return _with_the_right_one(lambda p: _try_condition(p, sample, sufficient), printed, mend)

    return Claim(id, where, what, as_math(printed), cases, judge, note, "random models")


def _try_condition(printed: str, sample: Sample[Case], sufficient: bool) -> tuple[str, str]:
    relations = _relations(printed, (case.values for case in sample))
    failing = sample.map(lambda case: {i for i, r in enumerate(relations) if not r.holds(case)})
    for case, failed in zip(sample, failing, strict=True):
        if case.true == bool(failed) and not (sufficient and failed):
            return f"wrong for {case.name}", "differs"

    inside, false = sum(not failed for failed in failing), sum(not case.true for case in sample)
    straddling = [
        sum({i} in (one, other) and i in one ^ other for one, other in failing.pairs)
        for i in range(len(relations))
    ]
    counts = f"{inside} cases that meet it and {len(sample) - inside} that do not"
    if sufficient:
        counts += f" ({false} of them without the conclusion)"
    across = "it" if len(relations) == 1 else "its inequalities"
    counts += f", with {_pairs(straddling)} across {across}"
    if not (inside and false and all(straddling)):
        return f"{UNTESTED}: a side is not reached, in {counts}", "differs"
    return f"right in {counts}", "agrees"


def bound(
    id: str,
    where: str,
    what: str,
    printed: str,
    cases: Callable[[], Sample[Case]],
    note: Note = "",
    mend: Mend | None = None,
) -> Claim:
    """Printed inequalities that are said always to hold, so that they have no other side."""

    def judge(printed: str, sample: Sample[Case]) -> tuple[str, str]:
        """The print must hold in every case. Each of its inequalities must also come within 1% of
        equality in some case, since a tighter bound would otherwise pass as well.
        """
        return _with_the_right_one(lambda p: _try_bound(p, sample), printed, mend)

    return Claim(id, where, what, as_math(printed), cases, judge, note, "random models")


def _try_bound(printed: str, sample: Sample[Case]) -> tuple[str, str]:
    relations = _relations(printed, (case.values for case in sample))
    for case in sample:
        if not all(relation.holds(case) for relation in relations):
            return f"wrong for {case.name}", "differs"
    sharp = [sum(map(relation.is_sharp, sample)) for relation in relations]
    counts = f"all {len(sample)} cases, with {_listed(sharp)} within {SHARP:.0%} of equality"
    if not all(sharp):
        return f"{UNTESTED}: the bound is not reached, though it holds in {counts}", "differs"
    return f"right in {counts}", "agrees"


def limit(
    id: str,
    where: str,
    what: str,
    printed: str,
    runs: Callable[[], Sequence[Run]],
    along: str,
    note: Note = "",
    notation: Notation | None = None,
) -> Claim:
    """Printed limits, each tried along runs towards it."""

    def judge(printed: str, runs: Sequence[Run]) -> tuple[str, str]:
        """Along each run that the claim covers, the gap between the two sides must halve at every
        step, and end within a tenth of their size. A run from just outside its hypothesis must not
        do so, or else the other side has not been reached.
        """
        relations = _relations(printed, (step for run in runs for step in run.steps), notation)
        inside = [_approach(relations, run) for run in runs if run.covered]
        outside = [_approach(relations, run) for run in runs if not run.covered]
        if not all(run.shrinks for run in inside):
            return f"wrong: the gap does not shrink {along}", "differs"
        if not inside or not all(run.ends_near for run in inside):
            return f"{UNTESTED}: no run comes near the limit {along}", "differs"
        if any(run.shrinks for run in outside):
            return f"{UNTESTED}: the other side of its hypothesis is not reached", "differs"
        first, *_, last = np.max([run.gaps for run in inside], axis=0)
        text = f"the gap shrinks from {first:.1g} to {last:.1g} {along}"
        if len(runs) > 1:
            text += f", at worst, in {len(inside)} random cases"
        if outside:
            text += f"; it stays in {len(outside)} that start just outside the basin"
        return text, "agrees"

    return Claim(id, where, what, as_math(printed), runs, judge, note)


class _Approach(NamedTuple):
    gaps: Any  # the greatest at each step
    shrinks: bool
    ends_near: bool


def _approach(relations: list[_Relation], run: Run) -> _Approach:
    sides = np.array([[r.sides(step) for step in run.steps] for r in relations], float)
    gaps, sizes = abs(sides[..., 0] - sides[..., 1]), abs(sides).max(axis=(1, 2))
    shrinks = np.all(gaps[:, 1:] < gaps[:, :-1] / 2 + NOISE)
    ends_near = np.all(gaps[:, -1] < NEAR * sizes + NOISE)
    return _Approach(gaps.max(axis=0), bool(shrinks), bool(ends_near))


class Outcome(NamedTuple):
    """Which of a statement's alternatives a case falls under, by number, and what is seen there."""

    side: int
    seen: str


def outcomes(sample: Sample[Outcome], borders: Sequence[set[int]], joint: str = ", ") -> Finding:
    """What is seen on each side in turn. It bears nothing out unless each border is straddled."""
    sides = sorted(set().union(*borders))
    seen = [[case.seen for case in sample if case.side == side] for side in sides]
    said = [" or ".join(sorted(set(each))) or "no case" for each in seen]
    words = said[0] if len(set(said)) == 1 else joint.join(said)
    across = [sum({a.side, b.side} == border for a, b in sample.pairs) for border in borders]
    text = f"{words}, in {_listed(map(len, seen))} random cases"
    text += f", with {_pairs(across)} across the border{'s' * (len(borders) > 1)}"
    return Finding([words], text) if all(across) else Finding([], f"{UNTESTED}: {text}")
