"""Claims whose print is a formula, which algebra can decide."""

import operator
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any, NamedTuple

import sympy as sp
from sympy.core.function import AppliedUndef

from gause.published._claim import Claim, Note
from gause.published._tex import Notation, Relation, eps, read

Mend = tuple[str, str]  # a piece of a wrong print, and what we would put in its place


class Given(NamedTuple):
    """A derived formula, with values to put both into it and into the print."""

    derived: Any
    values: Mapping[sp.Symbol, sp.Expr]


def formula(
    id: str,
    where: str,
    what: str,
    printed: str,
    derive: Callable[[], Any],
    note: Note = "",
    notation: Notation | None = None,
    mend: Mend | None = None,
) -> Claim:
    """A printed formula or matrix, which must be the derived one as a function of its letters.

    For an equation, derive its left side less its right. For an inequality, derive the quantity
    that it says is positive. A `mend` lets the row give the right formula in the source's own
    notation. It is shown only if it passes the check that the print failed.
    """

    def judge(printed: str, found: Any) -> tuple[str, str]:
        """The print is read from its TeX. It agrees if it is the derived formula for all values of
        its letters, in exact algebra. An inequality agrees if it differs from the derived one by a
        factor that is known to be positive.
        """
        relations = read(printed, notation)
        fault = _first_fault(relations, found)
        if fault is None:
            equation = relations[-1].sign == "="
            return "an identity" if equation else "the same condition, by algebra", "agrees"
        right = mend and printed.replace(*mend, 1)
        if not right or _first_fault(read(right, notation), found):
            right = _in_tex(fault.true, fault.sign)
        return right + _factor(fault), "differs"

    return Claim(id, where, what, as_math(printed), derive, judge, note, "symbolic")


def as_math(printed: str) -> str:
    return printed if "$" in printed else f"${printed}$"


class _Fault(NamedTuple):
    """What a relation says is zero, or positive, and what truly is."""

    said: sp.Expr
    sign: str
    true: sp.Expr


def _first_fault(relations: list[Relation], found: Any) -> _Fault | None:
    derived, values = found if isinstance(found, Given) else (found, {})
    entries = list(derived) if isinstance(derived, sp.MatrixBase) else [derived] * len(relations)
    for (left, sign, right), entry in zip(relations, entries, strict=True):
        said, true = (sp.sympify(f).xreplace(values) for f in (left - right, entry))
        if sign == "=" and not same(said, true):
            return _Fault(said, "=", true)
        if sign != "=" and not _same_sign(said if sign in (">", r"\ge") else -said, true):
            return _Fault(said, ">", true)
    return None


def same(first: sp.Expr, second: sp.Expr) -> bool:
    """Whether two expressions are one function. A point where they differ settles it quickly."""
    first, second = _in_letters(first, second)
    gap = first - second
    there = _at_a_point(gap, 11)
    if there.is_finite and there.is_zero is False:
        return False
    try:  # most are rational functions, and a ring of polynomials is far quicker than simplifying
        return not sp.field(list(gap.free_symbols) or [eps], sp.QQ)[0].from_expr(gap)
    except ValueError:
        return bool(sp.simplify(gap) == 0)


def _in_letters(first: sp.Expr, second: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
    """With a new letter for each unknown function and for each of its derivatives."""
    unknown = sp.Tuple(first, second).atoms(sp.Derivative, AppliedUndef)
    letters = {f: sp.Dummy(real=True) for f in sorted(unknown, key=str)}
    return first.xreplace(letters), second.xreplace(letters)


def _at_a_point(f: sp.Expr, least: int) -> sp.Expr:
    """In exact arithmetic, with the primes from `least` on for its letters."""
    primes = map(sp.Integer, sp.primerange(least, 1000))
    return f.xreplace(dict(zip(sorted(f.free_symbols, key=str), primes, strict=False)))


def _same_sign(said: sp.Expr, true: sp.Expr) -> bool:
    said, true = _in_letters(said, true)
    return bool(sp.factor(true / said).is_positive)


def _factor(fault: _Fault) -> str:
    """Words for a print that is out by a constant factor, and none for any other."""
    ratio = _at_a_point(operator.truediv(*_in_letters(fault.said, fault.true)), 101)
    if fault.sign == "=" and ratio.is_Rational and ratio and same(fault.said, ratio * fault.true):
        return f"; the print is ${ratio}$ times this"
    return ""


@cache
def _in_tex(true: sp.Expr, sign: str) -> str:
    tex: str = sp.latex(true, symbol_names={eps: r"\varepsilon"})
    return f"${tex}$" if sign == "=" else f"${tex} > 0$"
