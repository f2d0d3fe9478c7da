"""All fixed points of the return map round one equilibrium.

An orbit from r to its image closes a curve that no cycle can cross, so each turn clears the whole
interval between the two. The steps are:

1. Take a turn on each side of every jump of the map, which is where a stable separatrix meets
   the section, and one far outside.
2. Between two turns, take another wherever a cycle could still hide: the gap that they leave is
   wide, or a cubic through their drifts and slopes bends towards zero.
3. Each change of sign of the drift is then one cycle. It is solved for when it is asked for.

The first two steps need little more than a sign, so a turn is first taken at a coarse tolerance,
with a bound on its error. It is taken again in full if that leaves any doubt.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from gause._analysis.kinds import Equilibrium, is_smooth
from gause._analysis.section import Return, Section
from gause._analysis.separatrices import branches, clearance, leaves_the_axis
from gause._model.system import System
from gause._numerics.flow import LOOSER, TOLERANCE

RETURN_ERROR = 1e-10  # relative error of one return: a hundred steps at the solver's tolerance
_ROUNDING = 3e-14  # absolute error of a point on the section
_FINEST = _ROUNDING / 30  # a displacement of a few units in the last place, which no step betters
_SMALL = 0.01  # below this r, the error of a return no longer shrinks with it
_SLOPE_ERROR = 1e-7  # of the log of the slope, whose integral is taken 100 times more coarsely
_SOLVED = 2e-11  # relative step of Newton's method that is within the error of a return
_GAIN = 10  # a step of that method that gains less, on a gap so small, has met the noise
_TRIES = 8  # of that method: it needs three or four, if it converges at all
SAME_CYCLE = 3e-6  # two fixed points so near, relatively, are one

_COARSE = 1e-8  # a tolerance that takes a third of the steps
_CLEAR = 30  # times its error: a coarse displacement this large has a sign, and a size
_ON_COURSE = 1e-4  # the root of _COARSE: with less error, no saddle was passed on the wrong side
_NARROW = 0.03  # of r: a gap so narrow is at a jump or a tangency, where a coarse turn is in vain

_FAR_OUT = 30.0  # in r: predators at 1e-13 of their steady number
_MOST_DOUBLINGS = 30  # of that, while orbits still spiral outwards
_LINEAR = 1e-3  # of the unit: nearer to the centre, the eigenvalues tell the drift
_STEEPEST = 3.0  # the log of the greatest growth in one turn that is told apart from more
_MOST_HALVINGS = 60  # of one gap; enough to reach rounding error
_WIDE, _WIDE_NEAR = 1.6, 0.2  # a gap is wide if its ends are in this ratio, plus this per unit/r
_DESCENT = 8  # in a gap of many decades, the next turn is this factor nearer to the centre
_BEND = 0.8  # a cubic that comes nearer to zero than this part of its ends calls for a look
_SMOOTH = 5.0  # a log slope beyond which a cubic says nothing of the map
_UPRIGHT = 50.0  # a log slope that stands for any greater, which might overflow
_RIPPLE = 0.3  # an extreme of the drift this near to that at the centre, relatively, is no news
_OFF_THE_ENDS = 0.02  # of a gap: a new turn stays this far inside it

_PLACES = 1 / (1 + np.geomspace(1e3, 1e-3, 61))  # in a gap, crowding towards its ends
_HERMITE = np.array(
    [
        (1 + 2 * _PLACES) * (1 - _PLACES) ** 2,
        _PLACES * (1 - _PLACES) ** 2,
        _PLACES**2 * (3 - 2 * _PLACES),
        _PLACES**2 * (_PLACES - 1),
    ]
)


class Margin(NamedTuple):
    """How far the map is from gaining or losing a cycle, as drifts of at most one."""

    at_centre: float = 1.0
    at_extreme: float = 1.0


@dataclass
class Crossing:
    """A cycle, known only by where it crosses a section: at an r between `low` and `high`."""

    scan: "Scan"
    stable: bool
    enclosed: int | None
    low: float
    high: float
    solve: Callable[[], Return]

    @cached_property
    def turn(self) -> Return:
        """In the direction of time in which the cycle attracts."""
        return self.solve()

    @classmethod
    def at(cls, scan: "Scan", turn: Return, stable: bool) -> "Crossing":
        return cls(scan, stable, turn.enclosed, turn.r, turn.r, lambda: turn)

    def repeats(self, other: "Crossing") -> bool:
        room = SAME_CYCLE * self.high
        if self.stable != other.stable or max(self.low - other.high, other.low - self.high) > room:
            return False
        return abs(self.turn.r - other.turn.r) < SAME_CYCLE * self.turn.r


class Scan:
    """The cycles whose leftmost equilibrium is `centre`, so that none is found twice."""

    def __init__(self, system: System, centre: Equilibrium, points: list[Equilibrium]) -> None:
        saddles = (e.x for e in points if e.positive and e.kind == "saddle" and e.x < centre.x)
        left = max((math.log(x / centre.x) for x in saddles), default=-math.inf)
        self.section = Section(system, centre, points, left)
        self.unit = _unit(system, centre, points)
        self.start = _drift_at(centre)
        reachable = any(axis.reachable for axis in system.boundary.axes)
        self._smooth = not (system.family.joins or reachable)
        self.margin = Margin()  # set by fixed_points

    def turn(self, r: float, sense: int = 1) -> Return:
        return self.section.turn(r, sense) if r else Return(0.0, 0.0, 0.0, math.nan, 0)

    def _glance(self, r: float) -> Return:
        """A coarse turn, if that is beyond doubt. Its error bound needs a smooth flow."""
        if self._smooth:
            turn = self.section.turn(r, 1, _COARSE)
            near_a_cycle = abs(turn.image - r) < _CLEAR * turn.error
            if turn.error < _ON_COURSE * math.sqrt(self.unit) and not near_a_cycle:
                return turn
        return self.turn(r)

    def drift(self, turn: Return) -> float:
        """The relative displacement, positive outwards."""
        return turn.image / turn.r - 1 if turn.r else self.start

    def neutral(self, turn: Return) -> bool:
        """The orbit closes to rounding error, and so do its neighbours: it has no sign."""
        if not turn.r:
            return self.start == 0
        noise = RETURN_ERROR + _ROUNDING / turn.r
        return abs(self.drift(turn)) < noise and abs(turn.log_slope) < LOOSER * noise + _SLOPE_ERROR

    def fixed_points(self) -> list[Crossing]:
        ends = self._outline()
        samples = ends[:1]
        for a, b in pairwise(ends):
            samples += [*self._fill(a, b, 0), b]
        signed = [turn for turn in samples if not self.neutral(turn)]
        self.margin = self._margin(signed)
        found: list[Crossing] = []
        for a, b in pairwise(signed):
            if (new := self._cycle_between(a, b)) and not any(map(new.repeats, found)):
                found.append(new)
        return found

    # Step 1

    def _outline(self) -> list[Return]:
        section = self.section
        low, high = section.window
        jumps = [
            section.first_hit(branch)
            for e in section.points
            if e.kind == "saddle" and e.x and low <= e.x <= high
            if e.positive or not leaves_the_axis(section.system, e)
            for branch in branches(section.system, e, section.points)
            if branch.sense < 0
        ]
        starts = [r + side * _room(r) for r in jumps if r for side in (-1, 1)]
        turns = [self.turn(r) for r in sorted({0.0, *(r for r in starts if r > 0)})]
        turns.append(self._glance(_FAR_OUT + 2 * turns[-1].r))
        for _ in range(_MOST_DOUBLINGS):
            if not turns[-1].image > turns[-1].r or self.neutral(turns[-1]):
                break
            turns.append(self._glance(2 * turns[-1].image))
        return turns

    # Step 2

    def _fill(self, a: Return, b: Return, depth: int) -> list[Return]:
        r = self._next_look(a, b, depth)
        if r is None or not a.r < r < b.r or depth > _MOST_HALVINGS:
            return []
        middle = self.turn(r) if b.r - a.r < _NARROW * r else self._glance(r)
        return [*self._fill(a, middle, depth + 1), middle, *self._fill(middle, b, depth + 1)]

    def _next_look(self, a: Return, b: Return, depth: int) -> float | None:
        """Where to look between two turns, or None if nothing can hide there."""
        low = a.image - a.error if a.image > a.r else a.r  # the gap that the two orbits leave
        high = b.image + b.error if b.image < b.r else b.r
        if high - low < 3 * _room(high) or high < _LINEAR * self.unit:
            return None
        middle = max(math.sqrt(low * high), high / _DESCENT)
        if a.enclosed != b.enclosed:  # a jump of the map that no separatrix announced
            return middle
        if a.escaped:  # both do: look twice for a band that comes back
            return middle if depth < 2 else None
        if high > low * (_WIDE + _WIDE_NEAR * self.unit / high):
            return middle
        if self.neutral(a) or self.neutral(b) or not (a.r and a.image and b.image):
            return None
        if self.drift(a) * self.drift(b) <= 0:
            return middle if self._may_cross_thrice(a, b) else None
        dip, room = self._dip(a, b), _OFF_THE_ENDS * (high - low)
        return None if dip is None else min(max(dip, low + room), high - room)

    def _ends(self, a: Return, b: Return) -> list[float]:
        """The drift at a, its slope per width of the gap, and the same at b."""

        def slope(turn: Return) -> float:
            steepness = math.exp(min(turn.log_slope, _UPRIGHT))
            return (steepness - turn.image / turn.r) * (b.r - a.r) / turn.r

        return [self.drift(a), slope(a), self.drift(b), slope(b)]

    def _may_cross_thrice(self, a: Return, b: Return) -> bool:
        ends = self._ends(a, b)
        signs = np.sign([ends[0], *(ends @ _HERMITE), ends[2]])
        return int(np.count_nonzero(np.diff(signs))) > 1 and max(a.log_slope, b.log_slope) < _SMOOTH

    def _dip(self, a: Return, b: Return) -> float | None:
        """The r at which a drift of one sign comes nearest to zero, if that is near enough."""
        drift_a, slope_a, drift_b, slope_b = ends = self._ends(a, b)
        heights = math.copysign(1, drift_a) * (ends @ _HERMITE)
        nearest = min(abs(drift_a), abs(drift_b))
        # A cubic can understate a dip, so one that is certain is followed until it is shallow.
        certain = drift_a * slope_a < 0 < drift_b * slope_b
        deep = certain and nearest < min(abs(slope_a), abs(slope_b)) + abs(drift_a - drift_b)
        if heights.min() > _BEND * nearest and not deep:
            return None
        return float(a.r + (b.r - a.r) * _PLACES[heights.argmin()])

    def _margin(self, samples: list[Return]) -> Margin:
        drifts = [self.drift(turn) for turn in samples if not turn.escaped]
        triples = zip(drifts, drifts[1:], drifts[2:], strict=False)
        extremes = [b for a, b, c in triples if (b - a) * (c - b) < 0]
        extremes = [b for b in extremes if not math.isclose(b, self.start, rel_tol=_RIPPLE)]
        return Margin(min(1.0, abs(self.start)), min([1.0, *map(abs, extremes)]))

    # Step 3

    def _cycle_between(self, a: Return, b: Return) -> Crossing | None:
        if a.enclosed != b.enclosed:
            return self._beside_a_jump(a, b) if b.r - a.r < 4 * _room(b.r) else None
        if a.escaped or (self.drift(a) > 0) == (self.drift(b) > 0):
            return None
        return Crossing(self, self.drift(a) > 0, a.enclosed, a.r, b.r, partial(self._solve, a, b))

    def _beside_a_jump(self, a: Return, b: Return) -> Crossing | None:
        """A repelling cycle can hug a separatrix more closely than floats resolve.

        Backwards in time it attracts, so a turn from the jump comes back all but on it.
        """
        back = self.turn((a.r + b.r) / 2, -1)
        pull = -math.expm1(min(back.log_slope, 0))
        if not abs(back.image - back.r) < SAME_CYCLE / 3 * back.r * pull:
            return None
        turn = self.turn(back.image, -1)
        return None if turn.escaped else Crossing.at(self, turn, False)

    def _solve(self, a: Return, b: Return) -> Return:
        stable = self.drift(a) > 0
        found = self.newton(self._guess(a, b), stable, a.enclosed, a.r, b.r)
        return found or self._brent(a, b, stable)

    def _guess(self, a: Return, b: Return) -> float:
        drift_a, drift_b = self.drift(a), self.drift(b)
        if max(abs(a.log_slope), abs(b.log_slope)) > 1:  # one turn does better than any formula
            return (b.image if drift_a > 0 else math.sqrt(a.r * b.r)) or b.r / 2
        if not a.r:  # near a Hopf point, the drift is linear in r²
            return b.r * math.sqrt(drift_a / (drift_a - drift_b))
        heights = self._ends(a, b) @ _HERMITE
        return a.r + (b.r - a.r) * float(_PLACES[abs(heights).argmin()])

    def newton(
        self, r: float, stable: bool, enclosed: int | None, low: float, high: float
    ) -> Return | None:
        """A cycle between low and high, sought in the direction of time in which it attracts."""
        last = math.inf
        for _ in range(_TRIES):
            turn = self.turn(r, 1 if stable else -1) if low <= r <= high else None
            if turn is None or turn.enclosed != enclosed or not turn.log_slope < 0:
                break
            gap, step = abs(turn.image - r), (turn.image - r) / -math.expm1(turn.log_slope)
            only_noise = last / _GAIN < gap < _SOLVED * r + _ROUNDING
            if abs(step) < _SOLVED * r or gap < _FINEST or only_noise:
                return turn
            last, r = gap, r + step if low <= r + step <= high else turn.image
        return None

    def _brent(self, a: Return, b: Return, stable: bool) -> Return:
        """Slower than Newton's method, but it needs nothing but the change of sign."""
        seen = {a.r: a, b.r: b}

        def drift(r: float) -> float:
            if r not in seen:
                seen[r] = self.turn(r)
            return self.drift(b if seen[r].escaped else seen[r])

        sense = 1 if stable else -1
        r = brentq(drift, a.r, b.r, xtol=_FINEST, rtol=TOLERANCE, disp=False)
        turn = self.turn(r or _LINEAR**3 * self.unit, sense)
        if turn.log_slope < -1 and abs(turn.image - r) < SAME_CYCLE / 3 * r:
            turn = self.turn(turn.image, sense)  # it attracts strongly, so that is nearer still
        return turn._replace(enclosed=a.enclosed)  # the change of sign is proof enough


def _unit(system: System, centre: Equilibrium, points: list[Equilibrium]) -> float:
    """The r at which a small orbit reaches the next equilibrium, if that is under one."""
    if not is_smooth(centre):
        return clearance(centre, points)
    spin = math.sqrt(abs(centre.eigenvalues[0] * centre.eigenvalues[1]))
    aspect = spin / abs(float(system.rates(centre.x, centre.y).F_v))
    return min(1.0, aspect * clearance(centre, points))


def _drift_at(centre: Equilibrium) -> float:
    """The drift as r tends to zero, from the eigenvalues."""
    if centre.kind == "non-hyperbolic":
        return 0.0
    rate = centre.eigenvalues[1]
    growth = 2 * math.pi * rate.real / abs(rate.imag) if rate.imag else rate.real * math.inf
    return math.expm1(min(growth, _STEEPEST))


def _room(r: float) -> float:
    """How far to stand from a jump of the map, to be sure of the side."""
    return 3 * RETURN_ERROR * max(r, _SMALL)
