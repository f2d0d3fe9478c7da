"""Every equilibrium: rule out all but a few specks, and give those Newton's test."""

from dataclasses import dataclass

import sympy as sp
from flint import arb

from gause._prover.balls import UNIT, Box, apart, bounds, column, inverse, precision, sign, within
from gause._prover.cases import plain
from gause._prover.exact import Bounds, NotProved, System, x, y
from gause._prover.field import Field, divisors, per_head
from gause._prover.ranges import QUADRANT, Cell, Formula, cover

SPECK = 0.25  # in ln x and ln y: Newton's test is hopeless on a larger box
REFINEMENTS = 8  # each doubles the digits
MAX_BOXES = 12_000  # isoclines that all but touch need some thousands
_FEW_BOXES = 20
MAX_DEGREE = 8  # of two numerators together, beyond which their resultant takes too long


@dataclass(frozen=True)
class Equilibrium:
    """Exactly one equilibrium lies in the box. Its kind is "undecided" if bounds cannot tell."""

    box: Box
    kind: str
    trace: arb

    @property
    def x(self) -> Bounds:
        return bounds(self.box[0])

    @property
    def y(self) -> Bounds:
        return bounds(self.box[1])

    @property
    def stability(self) -> str:
        return self.kind.split()[0]


@precision()
def positive(system: System) -> list[Equilibrium]:
    """All with x > 0 and y > 0, by x."""
    system = plain(system)
    return [_classified(Field(system), box) for box in _zeros(per_head(system))]


@precision()
def on_axes(system: System) -> list[Equilibrium]:
    """All on each axis, and at the origin, if the equations have a value there as they stand."""
    system = plain(system)
    field, found = Field(system), []
    rates = sp.Tuple(system.dx, system.dy)
    if (origin := _along(rates, x, y)) and _vanish(origin, system, (arb(0), arb(0))):
        found.append((arb(0), arb(0)))
    for own, other, i in ((x, y, 0), (y, x, 1)):
        if axis := _along(rates, other):
            # The zeros of f(x) are those of the pair f(x), y − 1.
            along, across = (f.xreplace({own: x}) for f in (axis[i], axis[1 - i]))
            if any(Formula(across, system).keeps(way, QUADRANT, _FEW_BOXES) for way in (1, -1)):
                continue  # the flow crosses this axis, as with an inflow
            for z, _ in _zeros(System(sp.factor_terms(along) / x, y - 1, system.ranges)):
                if _vanish(sp.Tuple(across, 0), system, (z, arb(0))):
                    found.append((arb(0), z) if i else (z, arb(0)))
    return [_classified(field, box) for box in found]


def singular(system: System) -> bool:
    """`on_axes` passes over an axis or the origin."""
    system = plain(system)
    return _along(sp.Tuple(system.dx, system.dy), x, y) is None


def _along(rates: sp.Tuple, *absent: sp.Symbol) -> sp.Tuple | None:
    """None if that divides by zero, even in a term that it also multiplies by zero."""
    zero = dict.fromkeys(absent, sp.S.Zero)
    return None if any(f.xreplace(zero).is_zero for f in divisors(rates)) else rates.xreplace(zero)


def _vanish(rates: sp.Tuple, system: System, box: Box) -> bool:
    if all(rate == 0 for rate in rates):
        return True
    values = Field(System(rates[0], rates[1], system.ranges)).rates(box)
    if any(map(sign, values)) or all(value.is_zero() for value in values):
        return not any(map(sign, values))
    raise NotProved("A point on an axis was shown neither to be an equilibrium, nor to be none.")


@precision()
def cells(system: System) -> list[Cell]:
    """The boxes into which `positive` cuts the quadrant, in logarithms, for a picture."""
    return _search(per_head(plain(system)))[1]


def _zeros(rates: System) -> list[Box]:
    try:
        return sorted(_search(rates)[0], key=lambda box: (float(box[0]), float(box[1])))
    except NotProved as failure:
        raise NotProved(
            f"The equilibria were not isolated; two may merge, or they may fill a curve. {failure}"
        ) from None


def _search(rates: System) -> tuple[list[Box], list[Cell]]:
    """The common zeros of two formulas in the open quadrant."""
    formulas, field = [Formula(f, rates) for f in (rates.dx, rates.dy)], Field(rates)
    eliminated = [Formula(f, rates) for f in _resultants(rates)]
    found: list[tuple[Box, Box]] = []  # each zero, and a box that holds no other

    def settled(cell: Cell) -> bool:
        if any(f.sign(cell) for f in formulas):
            return True
        if not all(high - low <= SPECK for low, high in cell):
            return any(f.sign(cell) for f in eliminated)
        u, v = (arb(low).exp().union(arb(high).exp()) for low, high in cell)
        room = u + u.rad() * UNIT, v + v.rad() * UNIT  # or a zero on an edge would never pass
        zero = _newton(field, room)
        if apart(zero, (u, v)):
            return True
        if not within(zero, room):
            return False
        for _ in range(REFINEMENTS):
            better = _newton(field, zero)
            zero = better if within(better, room) else zero
        if any(within(zero, other) or within(known, room) for known, other in found):
            return True
        if not all(apart(zero, known) for known, _ in found):
            return False
        found.append((zero, room))
        return True

    parts = cover(settled, QUADRANT, MAX_BOXES)
    return [zero for zero, _ in found], parts


def _resultants(rates: System) -> list[sp.Expr]:
    """Polynomials in x alone and in y alone that vanish at every common zero, if there are such.

    They settle a corner of the quadrant into which both isoclines run, as with ratio dependence.
    """
    pair = (rates.dx, rates.dy)
    if not all(f.is_rational_function(x, y) for f in pair):
        return []
    tops = [sp.numer(sp.together(f)) for f in pair]
    degrees = {z: sum(sp.degree(top, z) for top in tops) for z in (x, y)}
    usable = (z for z, degree in degrees.items() if 0 < degree <= MAX_DEGREE)
    return [sp.factor_terms(sp.expand(sp.resultant(*tops, z))) for z in usable]


def _newton(field: Field, box: Box) -> Box:
    """Newton's step from the middle, with every Jacobian of the box. It holds each zero of the box.

    If it lies strictly inside the box, there is exactly one.
    """
    point = box[0].mid(), box[1].mid()
    u, v = (column(point) - inverse(field.slopes(box)) * column(field.rates(point))).entries()
    return u, v


def _classified(field: Field, box: Box) -> Equilibrium:
    a, b, c, d = field.slopes(box).entries()
    trace, determinant, kind = a + d, a * d - b * c, "undecided"
    if field.smooth(box) and determinant < 0:
        kind = "saddle"
    elif field.smooth(box) and determinant > 0 and sign(trace):
        real = 1 if (b * c).is_zero() else sign((a - d) * (a - d) + 4 * b * c)
        shape = ("", " node", " focus")[real]
        kind = ("stable" if trace < 0 else "unstable") + shape
    return Equilibrium(box, kind, trace)
