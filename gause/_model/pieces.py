"""abs, min, max and if-else as one kind of thing: cases, chosen by comparing smooth expressions."""

from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise

import sympy as sp

from gause._model import cost

_FEW = 6  # comparisons: SymPy's work on conditions can double with each


class Piecewise(sp.Piecewise):  # type: ignore[misc]
    """Cases whose conditions are left as they are.

    SymPy's own tidies them at every substitution, in a time that can be exponential. Its printers
    know a function by its name, so this one keeps the name.
    """

    @classmethod
    def eval(cls, *cases: sp.Tuple) -> sp.Expr | None:
        if not cases:
            return sp.nan
        alike = cases[-1].cond is sp.true and len({case.expr for case in cases}) == 1
        return cases[0].expr if alike else None


def sympy_piecewise(*cases: tuple[sp.Expr, sp.Basic]) -> sp.Expr:
    """SymPy's own, for an expression that a user sees, tidied as far as is quick."""

    def ready(when: sp.Basic) -> sp.Basic:
        """SymPy would take apart the cases inside a condition."""
        if not when.has(sp.Piecewise) or len(when.atoms(sp.Rel)) <= _FEW:
            return when
        cost.check(when)
        return by_pieces(when)

    # It would also merge neighbours of one value, and multiply out their conditions.
    alike = [(s, t) for (a, s), (b, t) in pairwise(cases) if a == b and t is not sp.true]
    tidy = sum(len(when.atoms(sp.And)) for when in set().union(*alike)) <= _FEW
    return sp.Piecewise(*((value, ready(when)) for value, when in cases), evaluate=tidy)


def in_each_case(f: sp.Piecewise, change: Callable[[sp.Expr], sp.Expr]) -> sp.Expr:
    return Piecewise(*((change(value), when) for value, when in f.args))


@lru_cache(maxsize=4096)
def by_pieces(f: sp.Basic) -> sp.Basic:
    """min, max and abs as Piecewise, whose derivatives need no delta functions."""
    return cost.check_cases(_rebuilt(f, tuple(map(by_pieces, f.args))))


def _rebuilt(f: sp.Basic, args: tuple[sp.Basic, ...]) -> sp.Basic:
    if isinstance(f, sp.Abs):
        return Piecewise((args[0], _compared(sp.Ge, args[0], sp.S.Zero)), (-args[0], True))
    if isinstance(f, sp.Min):
        return _least(*args)
    if isinstance(f, sp.Max):
        return -_least(*(-a for a in args))
    if isinstance(f, sp.Piecewise):
        return Piecewise(*args)
    if f.is_Relational:
        return _compared(f.func, *args)
    return f if args == f.args else f.func(*args)


def _least(*args: sp.Expr) -> sp.Expr:
    """The first that is no greater than any after it."""
    tests = ([_compared(sp.Le, a, b) for b in args[i + 1 :]] for i, a in enumerate(args))
    return Piecewise(*((a, sp.And(*test)) for a, test in zip(args, tests, strict=True)))


@lru_cache(maxsize=4096)
def _compared(relation: Callable[..., sp.Basic], left: sp.Expr, right: sp.Expr) -> sp.Basic:
    """A comparison for each case of the two sides, so that none has cases within it."""
    parts = sp.preorder_traversal(sp.Tuple(left, right))
    split = next((part for part in parts if isinstance(part, sp.Piecewise)), None)
    if split is None:
        if left.has(sp.zoo, sp.nan) or right.has(sp.zoo, sp.nan):
            raise ValueError("A case of the model compares a value that is not finite, as log(0).")
        test = relation(left, right)
        # SymPy's Piecewise gives it a standard form, so that 2x < 2 and 1 > x make one join.
        return sp.Piecewise((1, test), (0, True)).args[0].cond if test.is_Relational else test
    test = sp.false
    for value, when in reversed(split.args):
        here = _compared(relation, left.xreplace({split: value}), right.xreplace({split: value}))
        test = cost.check_cases(sp.ITE(when, here, test))
    return test
