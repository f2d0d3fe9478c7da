"""A system's velocity and Jacobian over a box, on each side of any join that crosses it."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

import sympy as sp
from flint import arb, arb_mat

from gause._prover.balls import Box, union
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
        self._cases = Case(sp.Tuple(system.dx, system.dy), system.ranges)

    def smooth(self, box: Box) -> Case | None:
        """The one case that holds in all the box, if there is one."""
        first, *others = self._cases.met(box)
        return None if others else first

    def rates(self, box: Box) -> Box:
        dx, dy = _hull(
            [c.rates.values(box) if c else [arb.nan()] * 2 for c in self._cases.met(box)]
        )
        return dx, dy

    def slopes(self, box: Box) -> arb_mat:
        cases = self._cases.met(box)
        return arb_mat(2, 2, _hull([c.slopes.values(box) if c else [arb.nan()] * 4 for c in cases]))


def _hull(rows: Sequence[Sequence[arb]]) -> list[arb]:
    return [union(values) for values in zip(*rows, strict=True)]


def per_head(system: System) -> System:
    """x′/x and y′/y, with the density cancelled where it is a factor."""
    return System(sp.factor_terms(system.dx) / x, sp.factor_terms(system.dy) / y, system.ranges)


def logarithmic(system: System) -> System:
    """The flow of the positive quadrant, with x and y now standing for ln x and ln y."""
    return per_head(system).changed(lambda f: f.xreplace({x: sp.exp(x), y: sp.exp(y)}))
