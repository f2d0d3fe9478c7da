"""Errata on a cycle that is not there, and on the place of a fold of cycles."""

from collections.abc import Callable
from fractions import Fraction

from gause import Model, prove
from gause._prover.absence import no_cycle
from gause._prover.equilibria import Equilibrium, positive
from gause._prover.exact import rational
from gause.published import cari, ivanov, thesis
from gause.published._proofs import points
from gause.published._proofs.proof import (
    LINE_2,
    Excludes,
    Proof,
    Shown,
    exact,
    naming,
    other_than,
    require,
)

_NONE = "there is no cycle in the positive quadrant"


def _none(model: Model) -> list[Equilibrium]:
    system = exact(model)
    return no_cycle(system).equilibria or positive(system)


def _fold(model: Model, two: float, none: str) -> tuple[str, Excludes]:
    """Cycles that exist at one value cannot be followed past another, at which there are none."""
    require(
        len(prove.cycles(model.at(m=two))) == 2 and two < Fraction(none), "there are two cycles"
    )
    words = f"At $m = {two}$ there are two, so they come to an end between these values."
    return words, lambda printed: bool(
        rational(printed.strip("()").split(",")[0]) >= rational(none)
    )


def _figure_4_8_b() -> Shown:
    _none(LINE_2)
    fold, bracket = _fold(LINE_2, 1.263325, str(Fraction(4, 3) - Fraction("0.07")))
    words = f"At $m = 4/3 - 0.07$ {_NONE}. {fold}"
    return Shown(words, [other_than([]), naming("cycle"), bracket], (LINE_2, ()))


def _figure_4_8_d() -> Shown:
    _none(model := LINE_2.at(m=1.2636))
    return Shown(f"At $m = 1.2636$ {_NONE}.", [other_than([])], (model, ()))


def _figure_4_14_d() -> Shown:
    _none(model := thesis.TERRITORY_2.at(m=0.25864))
    fold, bracket = _fold(model, 0.25858, repr(model.params["m"]))
    return Shown(f"At $m = 0.25864$ {_NONE}. {fold}", [other_than([]), bracket], (model, ()))


def _figure_5_5_b() -> Shown:
    found = _none(model := thesis.SLOW_FAST_AG.at(eps=0.62))
    words = rf"At $\varepsilon = 0.62$ {_NONE}, and {points.described(found)}."
    return Shown(words, [points.stabilities(found), other_than([])], (model, ()))


def _figure_7_2() -> Shown:
    found = _none(model := cari.VARIABLE_TERRITORY.at(m=0.089))
    require(all(point.trace < 0 for point in found), "the equilibrium is off the arc")
    words = f"At $m = 0.089$ {_NONE}, and {points.described(found)}."
    words += " Its trace is negative, so it is off the arc."
    tests = [naming("on the arc"), points.kinds(found), points.x(1)(found), other_than([])]
    return Shown(words, tests, (model, ()))


def _example_5() -> Shown:
    _none(ivanov.EXAMPLE_5)
    return Shown(f"With $K = 31$ and $b = 4$ {_NONE}.", [naming("a cycle")], (ivanov.EXAMPLE_5, ()))


def _proof(calculate: Callable[[], Shown], name: str, *claims: str) -> Proof:
    """A claim that starts with a dash goes on from the name."""
    return Proof(name, "absence", tuple(name * (id[0] == "-") + id for id in claims), calculate)


PROOFS = [
    _proof(
        _figure_4_8_b, "thesis-figure-4.8-b", "-cycles", "-axis", "thesis-4.3-second-global-fold"
    ),
    _proof(_figure_4_8_d, "thesis-figure-4.8-d", "-cycles"),
    _proof(_figure_4_14_d, "thesis-figure-4.14-d", "-cycles", "thesis-4.5-second-global-fold"),
    _proof(_figure_5_5_b, "thesis-figure-5.5-b", "-equilibrium", "-cycle"),
    _proof(_figure_7_2, "cari-figure-7-2", "cari-figure-6-2", "-kind", "-x1", "-cycle"),
    _proof(_example_5, "ivanov-example-5", "-31-basins-2"),
]
