"""No cycle in the whole positive quadrant.

A cycle surrounds an equilibrium that is no saddle. So there is none if each such equilibrium is
joined to an axis, or to infinity, by points through which no cycle passes.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from operator import neg

import sympy as sp
from flint import arb

from gause._prover.balls import Box, precision
from gause._prover.cases import plain
from gause._prover.equilibria import Equilibrium, on_axes, positive
from gause._prover.exact import NotProved, System, x, y
from gause._prover.fences import Closing, Walk, Walker, Zone
from gause._prover.field import Field, logarithmic, per_head
from gause._prover.ranges import QUADRANT, Formula, everywhere
from gause._prover.zones import Ellipse, HalfPlane, ellipse, half_planes

WEIGHTS = (1 / (x * y), sp.S.One, 1 / x, 1 / y)  # tried as Dulac's function
MAX_BOXES = 200  # for each of them
ANGLES = (1.0, 4.0, 2.5, 5.5)  # at which orbits leave an ellipse
OFFSETS = (0, 1, -2, 3)  # in logarithms, of the starts on a half-plane's edge from a sink


@dataclass(frozen=True)
class Absence:
    """Why there is none: Dulac's test with a `weight`; no equilibrium to surround; or a walk."""

    weight: sp.Expr | None = None
    equilibria: list[Equilibrium] = field(default_factory=list)
    edges: list[HalfPlane] = field(default_factory=list)
    ellipses: list[Ellipse] = field(default_factory=list)
    walk: Walk = field(default_factory=Walk)


@precision()
def no_cycle(given: System) -> Absence:
    system = plain(given)
    rates = [Formula(f, system) for f in (system.dx, system.dy)]
    if not everywhere(lambda cell: all(f.on(cell) for f in rates), QUADRANT):
        raise NotProved("The rates were not shown to be finite in all of the positive quadrant.")
    for weight in WEIGHTS:
        if _dulac(system, weight):
            return Absence(weight)
    points = positive(given)
    centres = [e for e in points if e.kind != "saddle"]
    if not centres:
        return Absence(equilibria=points)

    flat = Field(system)
    inner = [ellipse(flat, e) for e in centres]
    edges = half_planes(per_head(system), points)
    outside: set[Zone] = {*edges}
    with suppress(NotProved):  # a sink on an axis only helps
        outside |= {ellipse(flat, e) for e in on_axes(given) if e.stability == "stable"}
    return Absence(None, points, edges, inner, _joined(logarithmic(system), outside, edges, inner))


def _joined(
    system: System, outside: set[Zone], edges: list[HalfPlane], inner: list[Ellipse]
) -> Walk:
    """Walk from zone to zone until every ellipse is joined to the outside."""
    done, failures = Walk(), []
    walkers = {1: Walker(system, inner, done), -1: Walker(system.changed(neg), inner, done)}
    groups = [outside] + [set[Zone]([e]) for e in inner]  # each is joined up by free points
    for origin, start, way, wanted in _starts(edges, inner):
        if any({edges[0], wanted} <= group for group in groups) or not origin.holds(start):
            continue
        # An orbit from one half-plane may well pass through the other, and has then gained nothing.
        goals = [z for z in set().union(*groups) - {origin} if not {z, origin} <= {*edges}]
        try:
            joined = {origin, walkers[way].walk(start, goals)}
        except Closing:
            raise
        except NotProved as failure:
            failures.append(str(failure))
            if len(failures) > len(inner):
                break
            continue
        merged = set[Zone]().union(*(group for group in groups if group & joined))
        groups = [merged, *(group for group in groups if not group & joined)]
    if len(groups) > 1:
        raise NotProved(
            [*failures, "No orbit was found that joins each equilibrium to the outside."][0]
        )
    return done


def _dulac(system: System, weight: sp.Expr) -> bool:
    """The weighted field spreads everywhere, or everywhere gathers, so no area comes back whole."""
    dx, dy = (sp.factor_terms(f) * weight for f in (system.dx, system.dy))
    divergence = Formula(sp.factor_terms(dx.diff(x) + dy.diff(y)), system)
    return any(divergence.keeps(sign, QUADRANT, MAX_BOXES) for sign in (-1, 1))


def _starts(
    edges: list[HalfPlane], ellipses: list[Ellipse]
) -> Iterator[tuple[Zone, Box, int, Ellipse]]:
    """A zone, a point in it, a direction of time, and the ellipse that this may join up.

    Forwards comes first, since errors shrink on the way to a sink.
    """
    for angle, offset in zip(ANGLES, OFFSETS, strict=True):
        for e in ellipses:
            sink = e.point.stability == "stable"
            for edge in edges if sink else ():
                along = (e.point.box[1 - edge.axis].log() + offset).mid()
                yield edge, (along, arb(edge.edge)) if edge.axis else (arb(edge.edge), along), 1, e
            yield e, e.inner(angle), -1 if sink else 1, e
