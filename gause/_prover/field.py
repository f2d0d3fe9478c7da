"""A system's velocity and Jacobian over a box, on each side of any join that crosses it."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

import sympy as sp
from flint import arb, arb_mat

from gause._prover.balls import Box, sign, union
from gause._prover.cases import Switch
from gause._prover.exact import Bounds, System, x, y
from gause._prover.tape import Tape


class Case:
    """Two formulas. If they have a switch, this is the fork at its innermost one."""

    def __init__(self, formulas: sp.Tuple, ranges: Mapping[sp.Symbol, Bounds]) -> None:
        self._formulas, self._ranges = formulas, ranges
        gaps = {s.args[0] for s in formulas.atoms(Switch) if not s.args[0].has(Switch)}
        self._gap = min(gaps, key=sp.default_sort_key, default=None)

    @cached_property
    def rates(self) -> Tape:
        return Tape(self._formulas, self._ranges)

    @cached_property
    def slopes(self) -> Tape:
        return Tape([f.diff(z) for f in self._formulas for z in (x, y)], self._ranges)

    @cached_property
    def _fork(self) -> tuple[Tape, "Case", "Case"]:
        def side(i: int) -> Case:
            chosen = self._formulas.replace(
                Switch, lambda *a: a[i] if a[0] == self._gap else Switch(*a)
            )
            return Case(chosen, self._ranges)

        return Tape([self._gap], self._ranges), side(1), side(2)

    def met(self, box: Box) -> Iterator["Case | None"]:
        """The smooth cases that may hold in the box; None if a condition is undefined there."""
        if self._gap is None:
            yield self
            return
        tape, below, above = self._fork
        (gap,) = tape.values(box)
        if not gap.is_finite():
            yield None
            return
        if not gap > 0:
            yield from below.met(box)
        if not gap < 0:
            yield from above.met(box)


class Field:
    """For a system from `plain`. Where its bounds are finite it is Lipschitz."""

    def __init__(self, system: System) -> None:
        rates = sp.Tuple(system.dx, system.dy)
        self._cases = Case(rates, system.ranges)
        # Within one case f/|f| cancels to ±1, and its jump at f = 0 would go unseen.
        switched = (f for f in divisors(rates) if f.has(Switch))
        self._divisors = [Case(sp.Tuple(f), system.ranges) for f in switched]

    def smooth(self, box: Box) -> Case | None:
        """The one case that holds in all the box, if there is one."""
        first, *others = self._cases.met(box)
        return None if others else first

    def rates(self, box: Box) -> Box:
        dx, dy = _hull([c.rates.values(box) if c else [arb.nan()] * 2 for c in self._met(box)])
        return dx, dy

    def slopes(self, box: Box) -> arb_mat:
        entries = [c.slopes.values(box) if c else [arb.nan()] * 4 for c in self._met(box)]
        return arb_mat(2, 2, _hull(entries))

    def _met(self, box: Box) -> list[Case | None]:
        cases = list(self._cases.met(box))
        for divisor in self._divisors if len(cases) > 1 else ():
            if not sign(
                union(c.rates.values(box)[0] if c else arb.nan() for c in divisor.met(box))
            ):
                return [None]
        return cases


def divisors(rates: sp.Tuple) -> list[sp.Expr]:
    """What must not be zero, for the rates to have a value."""
    bases = [power.base for power in rates.atoms(sp.Pow) if not power.exp.is_nonnegative]
    return bases + [f.args[0] for f in rates.atoms(sp.log)]


def _hull(rows: Sequence[Sequence[arb]]) -> list[arb]:
    return [union(values) for values in zip(*rows, strict=True)]


def per_head(system: System) -> System:
    """x′/x and y′/y, with the density cancelled where it is a factor."""
    return System(sp.factor_terms(system.dx) / x, sp.factor_terms(system.dy) / y, system.ranges)


def logarithmic(system: System) -> System:
    """The flow of the positive quadrant, with x and y now standing for ln x and ln y."""
    return per_head(system).changed(lambda f: f.xreplace({x: sp.exp(x), y: sp.exp(y)}))
