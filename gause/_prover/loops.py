"""A separatrix of one saddle runs into another, or the same, at some value of a parameter.

Both separatrices are followed to one level. If they reach it for every value in a range, the gap
between them is continuous there. If it has opposite signs at the two ends, it vanishes on the way.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from flint import arb, arb_mat

from gause._prover.balls import UNIT, Box, apart, ball, bounds, column, inverse, precision
from gause._prover.cases import plain
from gause._prover.equilibria import Equilibrium, on_axes, positive
from gause._prover.exact import Bounds, Exact, NotProved, System, rational
from gause._prover.field import Field, logarithmic
from gause._prover.flow import Flow, Front

SLOPES = [2.0**-k for k in range(30, 2, -1)]  # of the cone's sides, narrowest first
AFAR = 1000
REMAINDER = 1e-21  # of a step: it counts against the small distance from the saddle

Path = list[tuple[float, float]]  # for a picture, in logarithms


@dataclass(frozen=True)
class Branch:
    """A separatrix: of the saddle nearest to a point, on the side to which `towards` points.

    It is taken up at the distance `reach` from the saddle. The nearer, the better it is known; but
    a range of the parameter moves the saddle, so for that the start is `AFAR` times as far.
    """

    near: tuple[float, float]
    towards: tuple[float, float]
    reach: float = 1e-8


@dataclass(frozen=True)
class Section:
    """A segment of the line y = level. The flow crosses it upwards if `sense` is 1."""

    level: Exact
    span: tuple[Exact, Exact]
    sense: int


@dataclass(frozen=True)
class Connection:
    """At some `value` the separatrices meet."""

    value: Bounds
    gaps: tuple[Bounds, Bounds]  # in ln x, at the two ends of that range
    trace: Bounds  # of the saddle that is left, all through the range


@precision()
def connection(
    family: Callable[[Exact | tuple[Exact, Exact]], System],
    ends: tuple[Exact, Exact],
    leaving: Branch,
    arriving: Branch,
    section: Section,
) -> Connection:
    """`family` gives the system at one value of the parameter, or for a range of them."""
    whole, *systems = (family(value) for value in (ends, *ends))
    places = []
    for branch, way in ((leaving, 1), (arriving, -1)):
        saddle = _nearest(whole, branch)
        frame = _frame(whole, saddle, branch, way)
        _crossing(whole, saddle, frame * (AFAR * branch.reach), section, way)  # so it is continuous
        own = [(system, _same(system, saddle, branch)) for system in systems]
        places.append([_crossing(*pair, frame * branch.reach, section, way)[0] for pair in own])
    low, high = (out - back for out, back in zip(*places, strict=True))
    if not low * high < 0:
        raise NotProved(
            f"The gap between the separatrices, {bounds(low):3} and then {bounds(high):3}, "
            "was not shown to change sign."
        )
    trace = bounds(_nearest(whole, leaving).trace)
    return Connection(Bounds(*map(rational, ends)), (bounds(low), bounds(high)), trace)


@precision()
def separatrix(system: System, branch: Branch, section: Section, way: int) -> tuple[Bounds, Path]:
    """The x at which it first meets the section, forwards if `way` is 1; and its path there."""
    saddle = _nearest(system, branch)
    frame = _frame(system, saddle, branch, way) * branch.reach
    place, path = _crossing(system, saddle, frame, section, way)
    return bounds(place.exp()), path


def _nearest(system: System, branch: Branch) -> Equilibrium:
    found = positive(system) if all(branch.near) else on_axes(system)
    if not (saddles := [e for e in found if e.kind == "saddle"]):
        raise NotProved("There is no saddle.")
    return min(saddles, key=lambda e: math.dist(map(float, e.box), branch.near))


def _same(system: System, saddle: Equilibrium, branch: Branch) -> Equilibrium:
    """Where the Jacobian is never singular the field is one to one, so it has one zero at most."""
    found = _nearest(system, branch)
    u, v = map(arb.union, found.box, saddle.box)
    a, b, c, d = Field(plain(system)).slopes((u, v)).entries()
    if not a * d - b * c < 0:
        raise NotProved("The saddle was lost within the range.")
    return found


def _frame(system: System, saddle: Equilibrium, branch: Branch, way: int) -> arb_mat:
    """The eigenvector along the branch and the other one, in floats. Any frame is sound."""
    jacobian = np.array(Field(plain(system)).slopes(saddle.box).mid().tolist(), float)
    rates, axes = np.linalg.eig(way * jacobian)
    axes = axes[:, np.argsort(-rates)]
    return arb_mat((axes * np.sign(axes[:, 0] @ branch.towards)).tolist())


def _crossing(
    system: System, saddle: Equilibrium, frame: arb_mat, section: Section, way: int
) -> tuple[arb, Path]:
    """Every step before the last is shown to miss the section, so the crossing is the first."""
    timed = plain(system).changed(lambda f: way * f)
    cone, start = _cone(Field(timed), saddle, frame)
    span, level = ball(Bounds(*section.span)), ball(section.level)
    if not apart(cone, (span, level)):
        raise NotProved("The section passes too near to the saddle.")
    left, right = (ball(end).log() for end in section.span)
    span, level, sense = left.union(right), level.log(), way * section.sense
    flow, path = Flow(logarithmic(timed), REMAINDER), []
    for step in flow.steps(start):
        path.append(step.start.point)
        before, after = (sense * (end.box()[1] - level) for end in (step.start, step.end))
        onwards = sense * flow.field.rates(step.tube)[1] > 0
        if not (apart(step.tube, (span, level)) or onwards and after < 0):
            break
    if onwards and before < 0 < after and (last := flow.across(step, level, sense)):
        place, time = flow.place(last, level), last.time + flow.landing(last, level)[1]
        if left < place < right and step.start.time < time < step.end.time:
            return place, [*path, last.point]
    raise NotProved("A separatrix was not shown to cross the section where it first meets it.")


def _cone(field: Field, saddle: Equilibrium, frame: arb_mat) -> tuple[Box, Front]:
    """A box that holds the start of the unstable separatrix, and the segment by which it leaves.

    Write z = saddle + frame × ξ. If ξ₁ grows in the cone |ξ₂| ≤ slope × ξ₁, and the flow crosses
    its sides inwards, then the separatrix starts in the cone and leaves by the mouth, ξ₁ = 1.
    """
    for slope in map(arb, SLOPES):
        across = slope * UNIT
        u, v = (column(saddle.box) + frame * column([arb(0).union(arb(1)), across])).entries()
        a, b, c, d = (inverse(frame) * field.slopes((u, v)) * frame).entries()
        growth = a + b * across
        if field.smooth((u, v)) and growth > 0 and abs(c) + slope * d < slope * growth:
            mouth = column(saddle.box) + frame * column([arb(1), arb(0)])
            return (u, v), _in_logarithms(mouth, frame, across)
    raise NotProved("No cone at the saddle was shown to hold its separatrix.")


def _in_logarithms(point: arb_mat, frame: arb_mat, across: arb) -> Front:
    """The segment point + frame × (0, across), kept thin by the mean value theorem."""
    centre, unsure = point.mid(), column(z.rad() * UNIT for z in point.entries())
    sides = inverse(frame) * unsure + column([arb(0), across])
    u, v = (centre + frame * sides).entries()
    if not (u > 0 and v > 0):
        raise NotProved("The separatrix does not enter the positive quadrant.")
    start = Front.of((centre[0, 0].log(), centre[1, 0].log()))
    scaled = arb_mat(2, 2, [1 / u, 0, 0, 1 / v]) * frame
    return replace(start, frame=scaled, sides=sides + inverse(scaled) * start.sides)
