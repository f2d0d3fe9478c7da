"""How much work an expression will make, counted without doing it, and how much is allowed.

Each count is kept, so a part that recurs a million times is looked at once.
"""

from collections.abc import Iterable
from functools import lru_cache
from itertools import combinations
from math import prod

import sympy as sp

MAX_COMPARISONS = 300  # in a model: each is a line on which equilibria are sought
MAX_PARTS = 5000  # in a model: its derivatives and their limits take about a millisecond for each
MAX_CASE_PARTS = 60_000  # in a function with each case written out, most of them copies
MAX_DEGREE = 10_000  # limits are exact, and their digits grow with the degree
MAX_LEVELS = 200  # of SymPy's tree: a walk of a deeper one would overflow Python's stack

TOO_DEEP = f"it has more than {MAX_LEVELS} levels of operations; simplify it"


def check(*expressions: sp.Expr) -> None:
    """Refuse what no calculation would finish with in a few seconds."""
    if _is_too_deep(expressions):
        raise ValueError(TOO_DEEP)
    if sum(map(parts, expressions)) > MAX_PARTS:
        raise ValueError(
            f"it has more than {MAX_PARTS:,} numbers, names and operations; simplify it"
        )
    if max(map(degree, expressions)) > MAX_DEGREE:
        raise ValueError(f"its powers reach a degree above {MAX_DEGREE:,}; use smaller ones")
    check_comparisons(*expressions)


def check_comparisons(*expressions: sp.Basic) -> None:
    switches = set().union(*(f.atoms(sp.Abs, sp.Min, sp.Max, sp.Rel) for f in expressions))
    if sum(map(_comparisons, switches)) > MAX_COMPARISONS:
        raise ValueError(
            f"abs, min, max and if-else make more than {MAX_COMPARISONS} comparisons, counting "
            "each case of what is compared, and twice if it has both species; use fewer"
        )


def check_cases(f: sp.Basic) -> sp.Basic:
    """f, in which the cases have been written out, if it is not too long."""
    if parts(f) > MAX_CASE_PARTS:
        raise ValueError(
            f"With its cases written out, a function has more than {MAX_CASE_PARTS:,} numbers, "
            "names and operations; nest abs, min, max and if-else less."
        )
    return f


def _comparisons(switch: sp.Basic) -> int:
    """One of both densities counts twice, since its line has to be traced."""
    sides = (switch.args[0], sp.S.Zero) if isinstance(switch, sp.Abs) else switch.args
    weight = 2 if {"x", "y"} <= {s.name for s in switch.free_symbols} else 1
    return weight * sum(a * b for a, b in combinations(map(_cases, sides), 2))


@lru_cache(maxsize=4096)
def _cases(f: sp.Basic) -> int:
    """The number of smooth formulas that f can take, at most."""
    if isinstance(f, sp.Piecewise):
        return sum(_cases(value) for value, _ in f.args)
    if isinstance(f, sp.Min | sp.Max):
        return sum(map(_cases, f.args))
    return prod(map(_cases, f.args)) * (2 if isinstance(f, sp.Abs) else 1)


def _is_too_deep(level: Iterable[sp.Basic]) -> bool:
    for _ in range(MAX_LEVELS):  # by id, since a hash would itself walk the tree
        level = {id(arg): arg for f in level for arg in f.args}.values()
    return bool(level)


@lru_cache(maxsize=4096)
def parts(f: sp.Basic) -> int:
    """Numbers, names and operations, each as often as it is written."""
    return 1 + sum(map(parts, f.args))


@lru_cache(maxsize=4096)
def degree(f: sp.Basic) -> float:
    """That of a polynomial, and for the rest as if every exponent were positive."""
    if f.is_Atom:
        return float(f.is_Symbol)
    if f.is_Pow and f.exp.is_Number:
        return degree(f.base) * abs(float(f.exp))
    return (sum if f.is_Mul else max)(map(degree, f.args))


@lru_cache(maxsize=4096)
def terms(f: sp.Basic) -> int:
    """How many there would be if every product were multiplied out, with none collected."""
    return (sum if f.is_Add else prod)(map(terms, f.args))
