"""What a draft may make a claim about. Each calculation gives every result of its kind.

None of them sees the print.
"""

import cmath
import warnings
from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import NamedTuple

import gause
from gause import Atlas, Equilibrium, Model
from gause._bifurcations.result import GLOBAL
from gause.published import _measure as measure

Range = tuple[str, tuple[float, float]]

# Relative. They are those of the reference, where loops, periods and atlases have the coarser.
FINE, COARSE = 1e-10, 1e-8
# The words by which a note says that one of this kind may hide behind another bifurcation.
_HIDDEN = {"fold of cycles": "fold of cycles lies too close", "homoclinic": "on a loop through"}


class Found(NamedTuple):
    """A result: its `numbers`, or a `kind`. One with a `doubt` may or may not be there.

    A doubt with no numbers is about the whole search.
    """

    numbers: tuple[float, ...] = ()
    doubt: str = ""
    kind: str = ""


class Quantity(NamedTuple):
    """`example` shows the form of a print. `ranges` counts the parameters that must vary."""

    title: str
    example: str
    find: Callable[..., Iterator[Found]]
    ranges: int = 0
    accuracy: float = FINE


def _at_equilibria(
    read: Callable[[Equilibrium], tuple[float, ...]],
) -> Callable[[Model], Iterator[Found]]:
    """An equilibrium at which the model has no derivative has no trace to give."""

    def find(model: Model) -> Iterator[Found]:
        values = map(read, measure.equilibria(model))
        return (Found(value) for value in values if all(map(cmath.isfinite, value)))

    return find


def _eigenvalues(model: Model) -> Iterator[Found]:
    rates = (z for e in measure.equilibria(model) for z in e.eigenvalues if cmath.isfinite(z))
    return (Found((z.real, abs(z.imag))) for z in rates)


def _kinds(model: Model) -> Iterator[Found]:
    """Of the positive equilibria only: nearly every model has a saddle on an axis."""
    return (Found(kind=e.kind) for e in measure.positive(model))


def _periods(model: Model) -> Iterator[Found]:
    cycles = measure.cycles(model)
    yield from (Found((cycle.period,)) for cycle in cycles)
    if cycles.bands:
        yield Found(doubt="A band of closed orbits has no one period.")


def _values(kind: str, model: Model, along: Range) -> Iterator[Found]:
    for b in measure.bifurcations(model, *along, cycles=kind in GLOBAL):
        if b.kind == kind:
            yield Found((b.value,))
        elif kind in _HIDDEN and _HIDDEN[kind] in b.note:
            yield Found((b.value,), f"There is a {b.kind} point at {b.value:.8g}. {b.note}")


def _rhos(model: Model, along: Range) -> Iterator[Found]:
    for b in measure.bifurcations(model, *along, cycles=False):
        if b.rho is not None and cmath.isnan(b.rho):
            yield Found(doubt=f"The Hopf point at {b.value:.8g} has no ρ. {b.note}".strip())
        elif b.rho is not None:
            yield Found((b.rho,))


@cache
def _atlas(model: Model, *ranges: Range) -> Atlas:
    with warnings.catch_warnings():  # the row says so instead
        warnings.filterwarnings("ignore", "The atlas is incomplete")
        return gause.atlas(model, dict(ranges), cycles=False)


def _points(kind: str, model: Model, *ranges: Range) -> Iterator[Found]:
    atlas = _atlas(model, *ranges)
    yield from (Found(tuple(p.params.values())) for p in atlas.points if p.kind == kind)
    yield from (Found(doubt=doubt) for doubt in atlas.undecided)


NUMBER, PAIR, COMPLEX, WORDS = "0.074", "(0.26, 0.17)", "-0.115 ± 0.024i", "stable focus"

QUANTITIES = {
    "equilibrium": Quantity("An equilibrium", PAIR, _at_equilibria(lambda e: (e.x, e.y))),
    "x": Quantity("x at an equilibrium", NUMBER, _at_equilibria(lambda e: (e.x,))),
    "y": Quantity("y at an equilibrium", NUMBER, _at_equilibria(lambda e: (e.y,))),
    "kind": Quantity("The kind of a positive equilibrium", WORDS, _kinds),
    "trace": Quantity(
        "The trace at an equilibrium", NUMBER, _at_equilibria(lambda e: (sum(e.eigenvalues).real,))
    ),
    "determinant": Quantity(
        "The determinant at an equilibrium",
        NUMBER,
        _at_equilibria(lambda e: ((e.eigenvalues[0] * e.eigenvalues[1]).real,)),
    ),
    "eigenvalue": Quantity("An eigenvalue at an equilibrium", COMPLEX, _eigenvalues),
    "period": Quantity("The period of a cycle", NUMBER, _periods, accuracy=COARSE),
    "rho": Quantity("ρ at a Hopf point", NUMBER, _rhos, 1),
    **{
        kind: Quantity(title, NUMBER, partial(_values, kind), 1, COARSE if kind in GLOBAL else FINE)
        for kind, title in {
            "transcritical": "A transcritical point",
            "fold": "A fold",
            "hopf": "A Hopf point",
            "homoclinic": "A homoclinic loop",
            "heteroclinic": "A heteroclinic connection",
            "fold of cycles": "A fold of cycles",
        }.items()
    },
    **{
        kind: Quantity(f"A {kind.title()} point", PAIR, partial(_points, kind), 2, COARSE)
        for kind in ("bogdanov-takens", "bautin")
    },
    "cusp": Quantity("A cusp", PAIR, partial(_points, "cusp"), 2, COARSE),
}
