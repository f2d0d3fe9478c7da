"""Cycles, by the Poincaré-Bendixson theorem. The chapter gives the argument in full.

An orbit from a section to its first return, closed by the gap between its ends, is a fence that
the flow crosses one way only. Two fences whose returns drift in opposite directions bound a ring
that the flow only enters, or only leaves. If no equilibrium is in the ring, a cycle is.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import pairwise

import sympy as sp
from flint import arb

from gause._prover.balls import Box, Field, ball, bounds, halves, precision
from gause._prover.equilibria import Equilibrium, in_box
from gause._prover.exact import Bounds, Exact, NotProved, System, rational
from gause._prover.flow import MAX_TRIES, Disc, Lengths, step

LAST_STEP = 2.0**-20  # the longest that may cross the section: its square is the return's error
HALVINGS = 16  # of the section, at most, to show that y′ > 0 on it


@dataclass(frozen=True)
class Turn:
    """An orbit from the section to its first return."""

    start: sp.Rational
    end: Bounds
    extent: Box
    points: list[tuple[float, float]]  # the ends of its steps, for a picture

    @property
    def drift(self) -> Bounds:
        return Bounds(self.end.low - self.start, self.end.high - self.start)


@dataclass(frozen=True)
class Rings:
    """Between each turn and the next lies a cycle. They differ, and all surround `equilibrium`."""

    turns: list[Turn]
    equilibrium: Equilibrium


@precision()
def cycles(
    system: System, height: Exact, span: tuple[Exact, Exact], starts: Sequence[Exact]
) -> Rings:
    """Prove that there are at least len(starts) − 1 cycles.

    The section is the segment y = height, with x in `span`. The flow must cross it upwards.
    """
    places = [rational(span[0]), *map(rational, starts), rational(span[1])]
    if len(starts) < 2 or any(a >= b for a, b in pairwise(places)):
        raise ValueError("Give two or more starts, in rising order and inside the span.")
    field, level = Field(system), ball(height)
    section = ball(span[0]).union(ball(span[1])), level
    if not _transversal(field, section, HALVINGS):
        raise NotProved("The flow was not shown to cross the whole section upwards.")

    turns = [_turn(field, section, start) for start in places[1:-1]]
    for one, other in pairwise(turns):
        if one.drift.sign == other.drift.sign:
            raise NotProved(
                f"The orbits from x = {float(one.start)} and {float(other.start)} both return "
                f"further {'right' if one.drift.sign > 0 else 'left'}."
            )
        if not max(one.start, one.end.high) < min(other.start, other.end.low):
            raise NotProved("The gaps of two fences overlap; take starts that are further apart.")

    # Each fence has an equilibrium inside it. If a box round them all holds just one, then the
    # fences are nested round that one, and the rings hold none.
    found = in_box(field, _hull([section, *(turn.extent for turn in turns)]))
    if len(found) != 1:
        raise NotProved(f"A box round the rings holds {len(found)} equilibria, and not just one.")
    return Rings(turns, found[0])


def _transversal(field: Field, segment: Box, halvings: int) -> bool:
    if _rising(field, segment):
        return True
    parts = ((half, segment[1]) for half in halves(segment[0]))
    return halvings > 0 and all(_transversal(field, part, halvings - 1) for part in parts)


def _rising(field: Field, box: Box) -> bool:
    return field.rates(box)[1] > 0


def _turn(field: Field, section: Box, start: sp.Rational) -> Turn:
    """Every step before the last is shown to miss the section, so the return is the first."""
    span, level = section
    disc, lengths = Disc.about((ball(start), level)), Lengths()
    tubes: list[Box] = []
    points = [(float(start), float(level))]
    for h in lengths:
        taken = step(field, disc, arb(h))
        if taken is None:
            lengths.refuse(disc)
            continue
        (u, before), after = disc.box, taken.end.box[1]
        apart = not all(map(arb.overlaps, taken.tube, section))
        rising = not apart and _rising(field, taken.tube)
        # A rising orbit misses the level if it starts on or above it, or ends below it.
        if apart or rising and (not tubes or before > level or after < level):
            disc = taken.end
            tubes.append(taken.tube)
            points.append((float(disc.centre[0]), float(disc.centre[1])))
        elif rising and before < level < after and h <= LAST_STEP:
            dx, dy = field.rates(taken.tube)
            end = u + (level - before) * dx / dy  # the mean value theorem, for x as a function of y
            if not (end.is_finite() and span.contains_interior(end)):
                raise NotProved(f"The orbit from x = {float(start)} returns at the section's end.")
            points.append((float(end), float(level)))
            return Turn(start, bounds(end), _hull([*tubes, taken.tube]), points)
        else:
            lengths.refuse(disc)
    raise NotProved(f"The orbit from x = {float(start)} did not return in {MAX_TRIES} steps.")


def _hull(boxes: list[Box]) -> Box:
    u, v = (reduce(arb.union, sides) for sides in zip(*boxes, strict=True))
    return u, v
