"""One step of Taylor's method, with every error bounded.

The state is a disc that holds the true solution. A step follows the disc's centre by a Taylor
polynomial with Lagrange's remainder, and its radius by Grönwall's inequality. A disc, unlike a
box, does not swell merely because the flow turns it.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from flint import arb

from gause._prover.balls import Box, Field, ball, bounds, precision, widened, within
from gause._prover.exact import Bounds, Exact, NotProved, System, rational

# None of these can make a proof wrong. A poor choice makes it slow, or makes it fail.
REMAINDER = 1e-22  # allowed in one step; a turn may magnify it 10¹² times
FIRST_STEP = 2.0**-6
SHORTEST_STEP = 2.0**-60  # a join is crossed at first order, by a step near √REMAINDER
GROWTH = 1.125  # of the step after a success; a failure halves it
MAX_TRIES = 20_000  # steps in one orbit, with those that fail


@dataclass(frozen=True)
class Disc:
    centre: Box  # two exact numbers
    radius: arb

    @classmethod
    def about(cls, box: Box, margin: arb | int = 0) -> "Disc":
        """A disc that holds every point within `margin` of the box."""
        return cls((box[0].mid(), box[1].mid()), (margin + box[0].rad() + box[1].rad()).upper())

    @property
    def box(self) -> Box:
        return widened(self.centre, self.radius)


@dataclass(frozen=True)
class Step:
    """Every solution from the starting disc stays in `tube`, and is in `end` after the step."""

    tube: Box
    end: Disc


def step(field: Field, start: Disc, h: arb) -> Step | None:
    """None if a check fails. A shorter step may then pass."""
    path = _path(field, start.centre, h)
    if path is None:
        return None
    end = _taylor(field, start.centre, path, h)
    if end is None:
        return None
    # While two solutions are in a convex set, their distance grows at a rate of at most μ, the
    # greatest eigenvalue there of the Jacobian's symmetric part. This is Gershgorin's bound on it.
    margin = (4 * start.radius + REMAINDER).upper()
    tube = widened(path, margin)
    a, b, c, d = slopes = field.slopes(tube)
    if not all(slope.is_finite() for slope in slopes):
        return None
    mu = (a.upper().max(d.upper()) + (b + c).abs_upper() / 2).upper()
    radius = start.radius * (mu * h).exp()
    # So no solution from the disc gets as far as the margin, and none leaves the tube.
    return Step(tube, Disc.about(end, radius)) if radius < margin else None


def _path(field: Field, point: Box, h: arb) -> Box | None:
    """A box that holds the solution from `point` for all times in [0, h].

    If point + [0, h] f(B) lies strictly inside B, the solution cannot reach the edge of B.
    """
    times, reach = h.union(arb(0)), point
    for _ in range(4):
        u, v = (z + arb(0, 1) * (z.rad() / 4 + REMAINDER) for z in reach)
        dx, dy = field.rates((u, v))
        reach = point[0] + times * dx, point[1] + times * dy
        if within(reach, (u, v)):
            return reach
    return None


def _taylor(field: Field, point: Box, path: Box, h: arb) -> Box | None:
    """The solution at time h. Lagrange's remainder is the next term, somewhere on the path."""
    for order, last in enumerate(field.taylor(path), 1):
        if all(term.rad() * h**order < REMAINDER and term.is_finite() for term in last):
            terms = [point, *islice(field.taylor(point), order - 1), last]
            u, v = arb(0), arb(0)
            for a, b in reversed(terms):
                u, v = u * h + a, v * h + b
            return (u, v) if len(terms) == order + 1 else None
    return None


class Lengths:
    """The lengths of step to try. Each is longer than the last, unless that one was refused."""

    def __init__(self) -> None:
        self._h = FIRST_STEP

    def __iter__(self) -> Iterator[float]:
        for _ in range(MAX_TRIES):
            self._h *= GROWTH
            yield self._h

    def refuse(self, at: Disc) -> None:
        self._h /= 2 * GROWTH
        if self._h < SHORTEST_STEP:
            u, v = map(float, at.centre)
            raise NotProved(f"No step, however short, can be bounded near ({u:.4g}, {v:.4g}).")


@precision()
def solve(system: System, start: tuple[Exact, Exact], duration: Exact) -> tuple[Bounds, Bounds]:
    """Bounds on x and y after the given time."""
    field, disc = Field(system), Disc.about((ball(start[0]), ball(start[1])))
    left, lengths = rational(duration), Lengths()
    if left <= 0:
        raise ValueError("The duration must be positive.")
    for length in lengths:
        h = min(bounds(arb(length)).low, left)
        if taken := step(field, disc, ball(h)):
            disc, left = taken.end, left - h
            if left == 0:
                return bounds(disc.box[0]), bounds(disc.box[1])
        else:
            lengths.refuse(disc)
    raise NotProved(f"The time {duration} was not reached in {MAX_TRIES} steps.")
