"""All zeros of the displacement of one return map.

An orbit from r to its image closes a curve that no cycle can cross, so each turn clears the whole
interval between the two. The steps are:

1. Take a turn on each side of every jump of the map, which is where a stable separatrix meets
   the section, and one far outside.
2. Between two turns, take another wherever a cycle could still hide: the gap that they leave is
   wide, or a cubic through their drifts and slopes bends towards zero. None hides in the core
   of the centre (`core.py`).
3. Each change of sign of the drift is then one cycle. It is solved for when it is asked for. A
   drift has a sign only if it is clear of the error of its turn. Where that error has grown,
   a cycle is sought backwards in time.

The first two steps need little more than a sign, so a turn is first taken at a coarse tolerance,
with a bound on its error. It is taken again in full if that leaves any doubt.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import groupby, pairwise, starmap
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from gause._analysis.core import core
from gause._analysis.fixed_point import FINEST, UPRIGHT, fixed_point, glance, newtons_step
from gause._analysis.kinds import Equilibrium
from gause._analysis.on_axes import is_a_target
from gause._analysis.section import RETURN_ERROR, Return, Section
from gause._analysis.separatrices import branches
from gause._errors import UndecidedError
from gause._flow.flow import TOLERANCE
from gause._flow.follow import is_smooth

_SMALL = 0.01  # below this r, the error of a return no longer shrinks with it
_CLOSE = 0.2  # from a turn with less drift, Newton's step is a good guess
SAME_CYCLE = 3e-6  # two fixed points so near, relatively, are one

_NARROW = 0.03  # of r: a gap so narrow is at a jump or a tangency, where a coarse turn is in vain

_FAR_OUT = 30.0  # in r: predators at 1e-13 of their steady number
_MOST_DOUBLINGS = 30  # of that, while orbits still spiral outwards
_LINEAR = 1e-3  # of the unit: nearer to the centre, the eigenvalues tell the drift
_MOST_HALVINGS = 60  # of one gap; enough to reach rounding error
_WIDE, _WIDE_NEAR = 1.6, 0.2  # a gap is wide if its ends are in this ratio, plus this per unit/r
_LEAP = 1.5  # a turn that changes r by this factor is nowhere near a cycle
_DESCENT = 8  # in a gap of many decades, the next turn is this factor nearer to the centre
_BEND = 0.8  # a cubic that comes nearer to zero than this part of its ends calls for a look
_SMOOTH = 5.0  # a log slope beyond which a cubic says nothing of the map
_RIPPLE = 0.3  # an extreme of the drift this near to that at the centre, relatively, is no news
_OFF_THE_ENDS = 0.02  # of a gap: a new turn stays this far inside it
_BY_THE_LOST = 1e-4  # relative: a cycle nearer to a lost turn repels enough to be found backwards
_TURNS_BACK = 5  # to settle on a cycle that magnifies errors a hundredfold or more
_INSIDE = 1e-5  # relative: how far within a stretch its first and last turns start

_FEWEST, _SIZEABLE = 3, 0.1  # a band has so many closed orbits, and reaches this part of the unit
_CLOSED = 1e-7  # of r: with more doubt than this, a turn is no evidence of one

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
    """A cycle, known only by where it crosses a section: between `low` and `high`, near `r`."""

    section: Section
    stable: bool
    enclosed: int | None
    low: float
    high: float
    r: float
    solve: Callable[[], Return]

    @cached_property
    def turn(self) -> Return:
        """In the direction of time in which the cycle attracts."""
        return self.solve()

    @classmethod
    def at(cls, section: Section, turn: Return, stable: bool) -> "Crossing":
        return cls(section, stable, turn.enclosed, turn.r, turn.r, turn.r, lambda: turn)

    def repeats(self, other: "Crossing") -> bool:
        room = SAME_CYCLE * self.high
        if self.stable != other.stable or max(self.low - other.high, other.low - self.high) > room:
            return False
        return abs(self.turn.r - other.turn.r) < SAME_CYCLE * self.turn.r


class Band(NamedTuple):
    """Closed orbits that fill a ring round `centre`. They were seen from depth `low` to `high`."""

    centre: Equilibrium
    low: float
    high: float


class Scan:
    """The `zeros` on a section, from the centre outwards, and the `margin` by which they stand.

    Where the displacement is zero throughout, it has `bands` instead.
    """

    def __init__(self, section: Section) -> None:
        self.section, self.unit, self.turn = section, section.unit, section.turn
        self.drift, self.neutral = section.drift, section.neutral
        self.zeros: list[Crossing] = []
        self.bands: list[Band] = []
        stretches = [self._sampled(*ends) for ends in section.stretches]
        signed = [turn for turn in stretches[0] if not self.neutral(turn)]
        self.margin = self._margin(signed, self.drift(stretches[0][0]))
        for samples in stretches:
            self._read(samples)
        self._check_the_outermost(stretches[-1])

    def _sampled(self, low: float, high: float) -> list[Return]:
        ends = self._outline(low, high)
        samples = ends[:1]
        for a, b in pairwise(ends):
            samples += [*self._fill(a, b, 0), b]
        return samples

    def _is_lost(self, turn: Return) -> bool:
        """It has no sign because its error has grown, and not because it closes."""
        return turn.doubt > _CLOSED * turn.r and self.neutral(turn)

    def _from_behind(self, r: float) -> Crossing | None:
        """A cycle that repels so strongly that errors swamp it. Backwards in time it attracts."""
        for _ in range(_TURNS_BACK):
            back = self.turn(r, -1)
            if not (back.image > 0 and back.log_slope < -1) or self.neutral(back):
                break
            if abs(back.image - r) < SAME_CYCLE / 30 * r:
                return Crossing.at(self.section, back, False)
            r = back.image
        return None

    def _read(self, samples: list[Return]) -> None:
        """A change of sign is passed over turns that have none, but not over a band."""
        found = [self._beside_a_jump(a, b) for a, b in pairwise(samples)]
        lost = [turn.r for turn in samples if self._is_lost(turn)]
        found += map(self._from_behind, {*lost[:1], *lost[-1:]})
        last: Return | None = None
        for neutral, run in groupby(samples, self.neutral):
            turns = list(run)
            if not neutral:
                found += starmap(self._cycle_between, pairwise([last, *turns] if last else turns))
                last = turns[-1]
            elif band := self._band(turns):
                self.bands.append(band)
                last = None
        for new in sorted(filter(None, found), key=lambda crossing: crossing.low + crossing.high):
            if (self.section.simple or new.turn.own) and not any(map(new.repeats, self.zeros)):
                self.zeros.append(new)

    def _band(self, turns: list[Return]) -> Band | None:
        """Near a Hopf point, the smallest orbits also close to within their error."""
        sure = [t.r for t in turns if t.own and t.doubt < _CLOSED * t.r]
        if len(sure) < _FEWEST or sure[-1] < max(_WIDE * sure[0], _SIZEABLE * self.unit):
            return None
        return Band(self.section.centre, turns[0].r, sure[-1])

    def _check_the_outermost(self, samples: list[Return]) -> None:
        """Where no orbit can leave or settle, those that wind outwards must meet a cycle."""
        section = self.section
        back = [i for i, turn in enumerate(samples[:-1]) if not turn.escaped]
        if not (back and samples[back[-1] + 1].too_deep and self.drift(samples[back[-1]]) > 0):
            return
        edge = [e for e in section.points if not e.positive]
        walled = section.window[1] < math.inf and all(e.kind == "saddle" and not e.y for e in edge)
        if walled and is_smooth(section.system) and not self.neutral(samples[back[-1]]):
            raise UndecidedError(
                f"Orbits wind outwards from ({section.centre.x:.6g}, {section.centre.y:.6g}) until "
                f"they come too near an axis to be followed, with {section.system}. There may be "
                "a vast cycle. Move a parameter away from its extreme value."
            )

    # Step 1

    @cached_property
    def _jumps(self) -> list[float]:
        section = self.section
        low, high = section.window
        return [
            r
            for e in section.points
            if e.x and low <= e.x <= high and is_a_target(section.system, e)
            for branch in branches(section.system, e, section.points)
            if branch.sense < 0
            for r in section.first_hits(branch)
        ]

    def _outline(self, least: float, most: float) -> list[Return]:
        least, most = least * (1 + _INSIDE), most * (1 - _INSIDE)
        starts = [r + side * _room(r) for r in self._jumps for side in (-1, 1)]
        turns = [self.turn(r) for r in sorted({least, *(r for r in starts if least < r < most)})]
        if most < math.inf:
            return [*turns, self.turn(most)]
        turns.append(glance(self.section, _FAR_OUT + 2 * turns[-1].r))
        for _ in range(_MOST_DOUBLINGS):
            if not turns[-1].image > turns[-1].r or self.neutral(turns[-1]):
                break
            turns.append(glance(self.section, 2 * turns[-1].image))
        return turns

    # Step 2

    def _fill(self, a: Return, b: Return, depth: int) -> list[Return]:
        r = self._next_look(a, b, depth)
        if r is None or not a.r < r < b.r or depth > _MOST_HALVINGS:
            return []
        middle = self.turn(r) if b.r - a.r < _NARROW * r else glance(self.section, r)
        depth += a.r > 0  # the turn at the core halves nothing
        return [*self._fill(a, middle, depth), middle, *self._fill(middle, b, depth)]

    @cached_property
    def _core(self) -> float:
        section, least = self.section, _LINEAR * self.unit
        return core(section.system, section.centre, least) if is_smooth(section.system) else least

    def _next_look(self, a: Return, b: Return, depth: int) -> float | None:
        """Where to look between two turns, or None if nothing can hide there."""
        # The gap that the two orbits leave. One that has no sign leaves it all.
        low = a.image - a.error if a.image > a.r and not self.neutral(a) else a.r
        high = b.image + b.error if b.image < b.r and not self.neutral(b) else b.r
        if high - low < 3 * _room(high) or high < _LINEAR * self.unit:
            return None
        if not a.r:
            return self._core if high > self._core else None
        middle = max(math.sqrt(low * high), high / _DESCENT)
        if a.enclosed != b.enclosed:  # a jump of the map, where no separatrix announced one
            # It may lie within a long leap. Images that creep would lead to a cycle, not past it.
            if high * _LEAP < b.r or low > a.r * _LEAP:
                return high if high * _LEAP < b.r else low
            return self._near_a_jump(a, b) or middle
        if a.escaped:  # both do: look twice for a band that comes back
            return middle if depth < 2 else None
        if high > low * (_WIDE + _WIDE_NEAR * self.unit / high):
            return middle
        if self._is_lost(a) != self._is_lost(b):  # a clear turn near the lost one may differ
            return middle if high - low > _BY_THE_LOST * high else None
        if self.neutral(a) or self.neutral(b) or not (a.image and b.image):
            return None
        if self.drift(a) * self.drift(b) <= 0:
            return middle if self._may_cross_thrice(a, b) else None
        dip, room = self._dip(a, b), _OFF_THE_ENDS * (high - low)
        return None if dip is None else min(max(dip, low + room), high - room)

    def _near_a_jump(self, a: Return, b: Return) -> float | None:
        """A separatrix may have been off by a little, of which even the order is not known."""
        for r in self._jumps:
            near, far = sorted((abs(a.r - r), abs(b.r - r)))
            if not a.r < r < b.r and _DESCENT * near < far and near < _BY_THE_LOST * r:
                return r + math.copysign(math.sqrt(near * far), a.r - r)
        return None

    def _ends(self, a: Return, b: Return) -> list[float]:
        """The drift at a, its slope per width of the gap, and the same at b."""

        def slope(turn: Return) -> float:
            steepness = math.exp(min(turn.log_slope, UPRIGHT))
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

    def _margin(self, samples: list[Return], start: float) -> Margin:
        drifts = [self.drift(turn) for turn in samples if not turn.escaped]
        triples = zip(drifts, drifts[1:], drifts[2:], strict=False)
        extremes = [b for a, b, c in triples if (b - a) * (c - b) < 0]
        extremes = [b for b in extremes if not math.isclose(b, start, rel_tol=_RIPPLE)]
        return Margin(min(1.0, abs(start)), min([1.0, *map(abs, extremes)]))

    # Step 3

    def _cycle_between(self, a: Return, b: Return) -> Crossing | None:
        if a.escaped or a.enclosed != b.enclosed or (self.drift(a) > 0) == (self.drift(b) > 0):
            return None
        r = self._guess(a, b)
        solve = partial(self._solve, a, b, r)
        return Crossing(self.section, self.drift(a) > 0, a.enclosed, a.r, b.r, r, solve)

    def _beside_a_jump(self, a: Return, b: Return) -> Crossing | None:
        """A repelling cycle can hug a separatrix more closely than floats resolve.

        Backwards in time it attracts, so a turn from the jump comes back all but on it.
        """
        if a.enclosed == b.enclosed or b.r - a.r >= 4 * _room(b.r):
            return None
        back = self.turn((a.r + b.r) / 2, -1)
        pull = -math.expm1(min(back.log_slope, 0))
        if self.neutral(back) or not abs(back.image - back.r) < SAME_CYCLE / 3 * back.r * pull:
            return None
        turn = self.turn(back.image, -1)
        return None if turn.escaped else Crossing.at(self.section, turn, False)

    def _solve(self, a: Return, b: Return, r: float) -> Return:
        stable = self.drift(a) > 0
        found = fixed_point(self.section, r, stable, a.enclosed, a.r, b.r, r != b.image)
        return found or self._brent(a, b, stable)

    def _guess(self, a: Return, b: Return) -> float:
        drift_a, drift_b = self.drift(a), self.drift(b)
        if max(abs(a.log_slope), abs(b.log_slope)) > 1:  # one turn does better than any formula
            end = a if abs(drift_a) < abs(drift_b) else b
            close = end.r and abs(self.drift(end)) < _CLOSE and end.log_slope * drift_a < 0
            if close and a.r < (r := end.r + newtons_step(end)) < b.r:
                return r
            return (b.image if drift_a > 0 else math.sqrt(a.r * b.r)) or b.r / 2
        if not a.r:  # near a Hopf point, the drift is linear in r²
            return b.r * math.sqrt(drift_a / (drift_a - drift_b))
        heights = self._ends(a, b) @ _HERMITE
        i = min(max(int((heights * drift_a < 0).argmax()), 1), len(heights) - 1)
        pair = heights[i - 1 : i + 1] * drift_b
        return a.r + (b.r - a.r) * float(np.interp(0, pair, _PLACES[i - 1 : i + 1]))

    def _brent(self, a: Return, b: Return, stable: bool) -> Return:
        """Slower than Newton's method, but it needs nothing but the change of sign."""
        seen = {a.r: a, b.r: b}

        def drift(r: float) -> float:
            if r not in seen:
                seen[r] = self.turn(r)
            return self.drift(b if seen[r].escaped else seen[r])

        sense = 1 if stable else -1
        r = brentq(drift, a.r, b.r, xtol=FINEST, rtol=TOLERANCE, disp=False)
        turn = self.turn(r or _LINEAR**3 * self.unit, sense)
        if turn.log_slope < -1 and abs(turn.image - r) < SAME_CYCLE / 3 * r:
            turn = self.turn(turn.image, sense)  # it attracts strongly, so that is nearer still
        return replace(turn, enclosed=a.enclosed)  # the change of sign is proof enough


def _room(r: float) -> float:
    """How far to stand from a jump of the map, to be sure of the side."""
    return 3 * RETURN_ERROR * max(r, _SMALL)
