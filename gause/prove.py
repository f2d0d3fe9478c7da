"""Proofs by computer, for any model: its equilibria, its cycles, or that it has none.

They need the extra `[proofs]`. Each takes a model and nothing else. The ordinary search supplies
guesses, and no conclusion rests on it: every rounding and every truncation is bounded. What cannot
be proved raises `gause.UndecidedError`, which does not show it to be false.

A decimal means the rational that was typed, in an expression as in a parameter: 0.19 is 19/100.
A Python float of more than 12 digits may be 1/3, or a longer decimal, or a result that was rounded.
A proof then holds for every value within a relative 1e-14 of it, and says so. To give such a
parameter exactly, give it as text or as a `fractions.Fraction`.

The rates must be continuous. They may have `abs`, `min` and `max`, and cases that meet at rational
values of one density.
"""

import math
from contextlib import suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple, TypeVar

import numpy as np
import sympy as sp

from gause._analysis import cycles as _search
from gause._display import Result, Results, Rounded, Row, Table, Tabular
from gause._errors import UndecidedError
from gause._model.model import Model
from gause._prover import exact, need_flint

if TYPE_CHECKING:
    from gause._prover.cycles import Guess
    from gause._prover.equilibria import Equilibrium

__all__ = ["Bounds", "cycles", "equilibria", "no_cycle"]


class Bounds(NamedTuple):
    """A pair of floats with the true value between them. They are shown rounded outwards.

    Attributes
    ----------
    low, high : float
    """

    low: float
    high: float

    def __format__(self, digits: str) -> str:
        return format(exact.Bounds(*self), digits)

    def __str__(self) -> str:
        return format(self)


def _outwards(bounds: exact.Bounds) -> Bounds:
    low, high = map(float, bounds)
    return Bounds(
        low if sp.Rational(low) <= bounds.low else math.nextafter(low, -math.inf),
        high if sp.Rational(high) >= bounds.high else math.nextafter(high, math.inf),
    )


class _Cell(Rounded):
    def __init__(self, bounds: Bounds) -> None:
        super().__init__("[{}, {}]", *bounds)
        self._bounds = bounds

    def __str__(self) -> str:
        return str(self._bounds)


@dataclass(frozen=True)
class _Equilibrium(Result):
    x: Bounds
    y: Bounds
    kind: str

    @property
    def stability(self) -> str:
        return self.kind.split()[0]

    @property
    def positive(self) -> bool:
        return self.x.low > 0 and self.y.low > 0

    def _row(self) -> Row:
        return {"x": _Cell(self.x), "y": _Cell(self.y), "kind": self.kind}


@dataclass(frozen=True)
class _Cycle(Result):
    period: Bounds
    stable: bool
    x: Bounds
    y: Bounds

    def _row(self) -> Row:
        through = {"through x": _Cell(self.x), "y": _Cell(self.y)}
        return {"period": _Cell(self.period), "stable": self.stable, **through}


_R = TypeVar("_R", bound=Result)


class _Proved(Results[_R]):
    statement = ""

    @property
    def _remark(self) -> str:
        return self.statement


@dataclass(frozen=True, repr=False)
class _Absence(Tabular):
    statement: str
    equilibria: tuple[_Equilibrium, ...]

    @property
    def _remark(self) -> str:
        return self.statement

    def _tables(self) -> list[Table]:
        return [Table(e._row() for e in self.equilibria)] if self.equilibria else []

    def __repr__(self) -> str:
        return "\n".join([*map(repr, self._tables()), self.statement])


def equilibria(model: Model) -> _Proved[_Equilibrium]:
    """Prove where all the equilibria are, and of what kind.

    The whole quadrant is searched, out to infinity. An axis, or the origin, is left out if the
    equations divide by zero there as they stand.

    Parameters
    ----------
    model : Model

    Returns
    -------
    list
        By x. Each has `Bounds` for `.x` and `.y` that hold just one equilibrium, `.positive`, and a
        `.kind` and `.stability` as in `gause.Equilibrium`; these are "undecided" where the Jacobian
        does not settle them, as at a centre. The list's `.statement` says what was proved.

    Raises
    ------
    UndecidedError
        If two equilibria cannot be told apart, they fill a curve, or a rate jumps.

    Examples
    --------
    >>> import gause
    >>> model = gause.Model("x*(1 - x)", "x", "3*x", "1")
    >>> point = gause.prove.equilibria(model)[1]
    >>> print(point.x, point.kind)
    [0.3333333, 0.3333334] stable focus
    >>> gause.prove.equilibria(model).statement
    'Proved: there is exactly 1 positive equilibrium, and there are 2 on the axes.'
    """
    system = _system(model)
    from gause._prover.equilibria import on_axes, positive, singular

    inner, outer = positive(system), on_axes(system)
    found = _Proved(sorted(map(_equilibrium, inner + outer), key=lambda e: (e.x, e.y)))
    many = (
        "is exactly 1 positive equilibrium"
        if len(inner) == 1
        else f"are exactly {len(inner)} positive equilibria"
    )
    found.statement = _said(
        system,
        f"there {many if inner else 'is no positive equilibrium'}, and there "
        f"{'is' if len(outer) < 2 else 'are'} {len(outer) or 'none'} on the axes.",
        singular(system) and "Nothing is said of where the equations divide by zero on an axis.",
    )
    return found


def cycles(model: Model) -> _Proved[_Cycle]:
    """Prove that each limit cycle which `gause.cycles` finds exists, and enclose its period.

    It does not prove that there are no others.

    Parameters
    ----------
    model : Model

    Returns
    -------
    list
        In the order of `gause.cycles`, and never empty. Each has `Bounds` for its least `.period`,
        and for a point `.x`, `.y` of it. It is `.stable` if an orbit close by on each side is
        proved to come nearer in one turn; otherwise both move away. The list's `.statement` says
        what was proved.

    Raises
    ------
    UndecidedError
        If the search finds no cycle, or one of them is not proved: it is too stiff, or at a fold.

    Examples
    --------
    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=4, a=2, c=1, e=1, m=1)
    >>> (cycle,) = gause.prove.cycles(model)
    >>> print(cycle.period)
    [13.07809, 13.07810]
    """
    system = _system(model)
    from gause._prover.cycles import cycles as proved

    if not (found := _search.cycles(model)):
        band = "Orbits seem to close round a centre, which is no limit cycle." * bool(found.bands)
        raise UndecidedError(f"The search finds no cycle to prove. {band or 'Try prove.no_cycle.'}")
    shown = _Proved(
        _Cycle(_outwards(c.period), c.stable, _outwards(c.x), _outwards(c.y))
        for c in proved(system, [_guess(model, cycle) for cycle in found])
    )
    periods = " and ".join(str(cycle.period) for cycle in shown)
    many = (
        "is a cycle with a period" if len(shown) == 1 else f"are {len(shown)} cycles, with periods"
    )
    shown.statement = _said(system, f"there {many} in {periods}.", "Others are not ruled out.")
    return shown


def no_cycle(model: Model) -> _Absence:
    """Prove that no orbit in the whole positive quadrant is periodic.

    It tries Dulac's test with a few weights. Failing that, a cycle would have to surround an
    equilibrium that is no saddle, and it joins each of those to the outside by fences that no cycle
    can cross. Close to a bifurcation this can take a minute.

    Parameters
    ----------
    model : Model

    Returns
    -------
    object
        Its `.statement` says what was proved, and how. `.equilibria` holds the positive ones, as
        `equilibria` gives them, unless the proof had no need of them.

    Raises
    ------
    UndecidedError
        If there seems to be a cycle, an equilibrium may be a centre, a rate has a pole, or an orbit
        is too stiff to follow.

    Examples
    --------
    >>> import gause
    >>> gause.prove.no_cycle(gause.Model("x*(1 - x)", "x", "3*x", "1"))
    Proved: there is no cycle in the positive quadrant, by Dulac's test with the weight 1/(x*y).
    """
    system = _system(model)
    from gause._prover.absence import no_cycle as proved

    found = None
    with suppress(UndecidedError):  # the proof can do without the search
        found = _search.cycles(model)
    if found:
        raise UndecidedError(
            f"The search finds a cycle of period {found[0].period:.6g}; try prove.cycles."
        )
    why = proved(system)
    if why.weight is not None:
        named = why.weight.xreplace(
            dict(zip((exact.x, exact.y), map(sp.Symbol, model.variables), strict=True))
        )
        how = f"by Dulac's test with the weight {named}"
    elif why.ellipses:
        how = "since none can surround an equilibrium: fences join each to the outside"
        how += ", saddles apart" * (len(why.ellipses) < len(why.equilibria))
    else:
        how = "since it would surround an equilibrium that is no saddle, and there is none"
    statement = _said(system, f"there is no cycle in the positive quadrant, {how}.")
    return _Absence(statement, tuple(map(_equilibrium, why.equilibria)))


def _system(model: Model) -> exact.System:
    need_flint()
    return exact.System.of(model)


def _equilibrium(point: "Equilibrium") -> _Equilibrium:
    return _Equilibrium(_outwards(point.x), _outwards(point.y), point.kind)


def _guess(model: Model, cycle: _search.Cycle) -> "Guess":
    """A point where the cycle crosses a level fast, on the side where the prey is not rare."""
    from gause._prover.cycles import Guess
    from gause._prover.flow import MAX_STEPS

    if not abs(cycle.log_multiplier) < MAX_STEPS or not math.isfinite(cycle.period):
        raise UndecidedError(
            f"The cycle of period {cycle.period:.6g} is too stiff to follow with bounds: one turn "
            f"changes the distance to it by the factor exp({cycle.log_multiplier:.2g})."
        )
    path = cycle.orbit
    (usable,) = np.nonzero((path.log_x >= np.median(path.log_x)) & (path.x > 0) & (path.y > 0))
    i = usable[np.argmax(abs(model.rhs(path.x[usable], path.y[usable])[1] / path.y[usable]))]
    return Guess(float(path.log_x[i]), float(path.log_y[i]), cycle.period, cycle.stable)


def _said(system: exact.System, words: str, limit: str | bool = "") -> str:
    blurred = ", ".join(sorted(s.name for s in system.ranges))
    rounded = blurred and (
        f"This holds for all values within a relative {float(exact.BLUR):g} of {blurred}, "
        "which may have been rounded."
    )
    return " ".join(str(part) for part in (f"Proved: {words}", limit, rounded) if part)
