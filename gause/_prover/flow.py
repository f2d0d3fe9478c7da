"""Taylor's method, with every error bounded, for all the solutions from a segment at once.

The solution from the point s of the segment lies at centre(s), a pair of polynomials, give or
take a small rectangle. The rectangle turns with the flow (Lohner's method), so it does not swell
merely because the flow turns it. A single start is the case of degree 0.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from flint import arb, arb_mat, arb_poly

from gause._prover.balls import (
    UNIT,
    Box,
    Value,
    at,
    column,
    inverse,
    middle,
    trimmed,
    within,
)
from gause._prover.exact import NotProved, System
from gause._prover.field import Field

# None of these can make a proof wrong. A poor choice makes it slow, or makes it fail.
REMAINDER = 1e-18  # allowed in one step
MAX_ORDER = 16  # in time: about the quickest for that remainder
FIRST_STEP = 2.0**-4
SHORTEST_STEP = 2.0**-60
GROWTH = 1.5  # of the step after a success; a failure halves it
MAX_STEPS = 20_000  # in one orbit: about half a minute
WIDEST = 0.01  # a rectangle larger than this has lost the orbit
MAX_STRETCH = 16  # of the step × the size of the Jacobian
MATRIX_TAIL = 1e-7  # left over from the series that carries the rectangle
NEWTON_STEPS = 12  # to bring every solution on to a level

_IDENTITY = arb_mat(2, 2, [1, 0, 0, 1])


@dataclass(frozen=True)
class Front:
    """Where the solutions have got to: at centre(s) + frame × sides, after time(s)."""

    centre: tuple[Value, Value]
    frame: arb_mat
    sides: arb_mat  # a column of two balls about zero
    time: Value
    degree: int

    @classmethod
    def of(cls, start: tuple[Value, Value], degree: int = 0) -> "Front":
        u, v = map(middle, start)
        errors = (at(z - c).abs_upper() * UNIT for z, c in zip(start, (u, v), strict=True))
        return cls((u, v), _IDENTITY, column(errors), arb(0), degree)

    @property
    def error(self) -> Box:
        du, dv = (self.frame * self.sides).entries()
        return du, dv

    def box(self, s: arb = UNIT) -> Box:
        u, v = (at(c, s) + e for c, e in zip(self.centre, self.error, strict=True))
        return u, v

    @property
    def point(self) -> tuple[float, float]:
        """Roughly where the middle solution is."""
        u, v = (float(c if isinstance(c, arb) else c[0]) for c in self.centre)
        return u, v


@dataclass(frozen=True)
class Step:
    """Every solution from `start` stays in `tube` until it is at `end`."""

    start: Front
    tube: Box
    end: Front


class Flow:
    def __init__(self, system: System, remainder: float = REMAINDER) -> None:
        self.field, self._remainder = Field(system), remainder

    def steps(self, front: Front, until: float = math.inf) -> Iterator[Step]:
        """Forwards, up to about that time."""
        h = FIRST_STEP
        for _ in range(MAX_STEPS):
            left = until - float(at(front.time))
            if left <= SHORTEST_STEP:
                return
            taken = self.step(front, arb(min(h, left)))
            yield taken
            h = GROWTH * float(at(taken.end.time - front.time))
            front = taken.end
        raise NotProved(f"An orbit needs more than {MAX_STEPS} steps; the model may be stiff.")

    def step(self, front: Front, h: Value) -> Step:
        """For the time h, which may depend on s and be negative; or for a part of it."""
        while not (taken := self._step(front, h)):
            h = h * 0.5
            if not at(h).abs_upper() > SHORTEST_STEP:
                raise NotProved("An orbit has come where no step, however short, can be bounded.")
        if not all(error.rad() < WIDEST for error in taken.end.error):
            raise NotProved("The bounds on an orbit have grown too wide.")
        return taken

    def _step(self, front: Front, h: Value) -> Step | None:
        start = front.box()
        tube = self._tube(start, at(h).union(arb(0)))
        if tube is None:
            return None
        if case := self.field.smooth(tube):
            # Lagrange's remainder is the next term, somewhere in the tube.
            length, series = float(at(h).abs_upper()), case.rates.series(tube)
            for order, last in enumerate(islice(series, MAX_ORDER), 1):
                rest = sum(float(term.rad()) for term in last) * length**order
                if rest < self._remainder:
                    break
            else:
                if not rest < self._remainder * 2**MAX_ORDER:
                    return None
                h = h * (self._remainder / rest) ** (1 / MAX_ORDER)
            terms = [*islice(case.rates.series(front.centre, front.degree), order - 1), last]
        else:
            # At a join only the first term exists. So the step is no longer than it takes to cross.
            terms = [self.field.rates(tube)]
            room = math.sqrt(self._remainder) + 16 * sum(float(z.rad()) for z in start)
            if not sum(float(z.rad()) for z in tube) < room:
                return None
        # The series knows the path far better than the first tube did. No error outgrows `spread`.
        stretch = _norm(self.field.slopes(tube) * at(h))
        if not stretch < MAX_STRETCH:
            return None
        spread = sum(error.abs_upper() for error in front.error) * stretch.exp() * UNIT
        path = _summed([[at(c) for c in term] for term in terms], at(h).union(arb(0)), 0)
        u, v = (
            _common(z, at(c) + p + spread) for z, c, p in zip(tube, front.centre, path, strict=True)
        )
        tube = u, v
        carry = _carried(self.field.slopes(tube) * at(h))
        if carry is None:
            return None
        moves = _summed(terms, h, front.degree)
        end = Front.of((front.centre[0] + moves[0], front.centre[1] + moves[1]))
        image = carry * front.frame
        frame = _frame_along(image, front.sides)
        back = inverse(frame)
        sides = (back * image) * front.sides + back * end.sides
        return Step(front, tube, Front(end.centre, frame, sides, front.time + h, front.degree))

    def _tube(self, start: Box, times: arb) -> Box | None:
        """If start + times × f(B) lies strictly inside B, no solution can reach the edge of B."""
        reach = start
        for _ in range(6):
            u, v = (z + UNIT * (z.rad() / 4 + self._remainder) for z in reach)
            dx, dy = self.field.rates((u, v))
            reach = start[0] + times * dx, start[1] + times * dy
            if within(reach, (u, v)):
                return reach
        return None

    def across(self, step: Step, level: arb, sense: int) -> Front | None:
        """All but on y = level, if the middle solution seems to cross it: up, if `sense` is 1."""
        below, above = (sense * (end.point[1] - float(level)) for end in (step.start, step.end))
        if not below < 0 <= above:
            return None
        share = at(step.end.time - step.start.time) * below / (below - above)
        return self.towards(self.step(step.start, share.mid()).end, level)

    def towards(self, front: Front, level: arb) -> Front:
        """Move each solution a little along its own orbit, until it is all but on y = level."""
        count = front.degree + 1
        nodes = [arb(math.cos(math.pi * (k + 0.5) / count)) for k in range(count)]
        for _ in range(NEWTON_STEPS):
            points = [(at(front.centre[0], s), at(front.centre[1], s)) for s in nodes]
            if all(
                abs(float(v - level)) < self._remainder + float(front.error[1].rad())
                for _, v in points
            ):
                break
            times = [((level - v) / self.field.rates((u, v))[1]).mid() for u, v in points]
            if not all(time.is_finite() for time in times):
                raise NotProved("An orbit runs along its section, and not across it.")
            h = middle(arb_poly.interpolate(nodes, times)) if front.degree else times[0]
            front = self.step(front, h).end
        return front

    def landing(self, front: Front, level: arb, s: arb = UNIT) -> tuple[arb, arb]:
        """For a front that is all but on y = level: how far from its centre's x each solution
        crosses, and how much later.

        In a small box where y′ has one sign, x is a function of y, and the mean value theorem
        bounds it. Both are undefined if there is no such box.
        """
        (u, v), short = front.box(s), level - at(front.centre[1], s)
        margin = arb(0)
        for _ in range(3):
            dx, dy = self.field.rates((u + margin * UNIT, v.union(level)))
            time = (short - front.error[1]) / dy
            if (time * dx).abs_upper() < margin:
                # Taken in this order, an error along the orbit drops out.
                across = (arb_mat(1, 2, [1, -dx / dy]) * front.frame) * front.sides
                return short * dx / dy + across[0, 0], time
            margin = 2 * (time * dx).abs_upper() + self._remainder
        return arb.nan(), arb.nan()

    def place(self, front: Front, level: arb) -> arb:
        """The x at which such a front crosses."""
        place = at(front.centre[0]) + self.landing(front, level)[0]
        if not place.is_finite():
            raise NotProved("An orbit was not shown to cross its section.")
        return place


def _summed(terms: Sequence[Sequence[Value]], h: Value, degree: int) -> list[Value]:
    """The series in h, from its first power."""
    moves: list[Value] = [arb(0), arb(0)]
    for term in reversed(terms):
        moves = [trimmed((m + c) * h, degree) for m, c in zip(moves, term, strict=True)]
    return moves


def _common(first: arb, second: arb) -> arb:
    """The tighter of two bounds on one thing."""
    return second if second.rad() < first.rad() else first


def _norm(matrix: arb_mat) -> arb:
    return sum((entry.abs_upper() for entry in matrix.entries()), arb(0))


def _carried(matrix: arb_mat) -> arb_mat | None:
    """What a step does to the difference of two solutions, given h × the Jacobian in the tube.

    The difference obeys a linear equation whose matrix stays within those bounds. Each term of its
    Peano-Baker series is then within the same term of the exponential's.
    """
    norm = _norm(matrix)
    if not norm < MAX_STRETCH:
        return None
    total, term, tail, k = _IDENTITY, _IDENTITY, norm * norm.exp(), 0
    while not tail < MATRIX_TAIL * min(1.0, float(norm)) + REMAINDER:
        k += 1
        term = term * matrix * (1 / arb(k))
        total, tail = total + term, tail * norm / (k + 1)
    return total + arb_mat(2, 2, [tail * UNIT] * 4)


def _frame_along(image: arb_mat, sides: arb_mat) -> arb_mat:
    """A rotation whose first axis is along the longer side of the rectangle's image."""
    a, b, c, d = map(float, image.entries())
    first, second = (float(side.rad()) for side in sides.entries())
    longer = math.hypot(a, c) * first >= math.hypot(b, d) * second
    angle = math.atan2(c, a) if longer else math.atan2(d, b)
    return arb_mat(2, 2, [math.cos(angle), -math.sin(angle), math.sin(angle), math.cos(angle)])
