"""All fixed points of the return map round one equilibrium.

An orbit from r to its image closes a curve that no cycle can cross, so each turn clears the whole
interval between the two. The map jumps only where a stable separatrix meets the section. What is
left is sampled, more finely wherever the displacement bends towards zero.
"""

import math
from itertools import pairwise

import numpy as np
from scipy.optimize import brentq

from gause._analysis.equilibria import Equilibrium
from gause._analysis.orbits import branches, clearance
from gause._analysis.section import Return, Section
from gause._model.model import Model

_S = 1 / (1 + np.geomspace(1e3, 1e-3, 61))  # places in an interval, crowding towards its ends
_HERMITE = np.array(
    [(1 + 2 * _S) * (1 - _S) ** 2, _S * (1 - _S) ** 2, _S**2 * (3 - 2 * _S), _S**2 * (_S - 1)]
)


class Scan:
    """The cycles whose leftmost equilibrium is `centre`, so that none is found twice."""

    def __init__(self, model: Model, centre: Equilibrium, points: list[Equilibrium]) -> None:
        self.section = Section(model, centre, points)
        self.left = max((u for u in self.section.saddles if u < 0), default=-math.inf)
        rate = centre.eigenvalues[1]
        spin = math.sqrt(abs(rate * centre.eigenvalues[0]))
        aspect = spin / abs(float(model._rates(centre.x, centre.y)[3]))
        self.unit = min(1.0, aspect * clearance(centre, points))
        # The relative displacement as r → 0, from the eigenvalues.
        growth = 2 * math.pi * rate.real / abs(rate.imag) if rate.imag else rate.real * math.inf
        self.start = math.expm1(min(growth, 3.0)) if centre.kind != "non-hyperbolic" else 0.0
        self.margin = (1.0, 1.0)  # set by fixed_points

    def turn(self, r: float, sense: int = 1) -> Return:
        if r == 0:
            return Return(0.0, 0.0, 0.0, math.nan, 0)
        return self.section.turn(r, sense, self.left)

    def drift(self, turn: Return) -> float:
        """The relative displacement, positive outwards."""
        return turn.image / turn.r - 1 if turn.r else self.start

    def neutral(self, turn: Return) -> bool:
        """The orbit closes to rounding error, and so do its neighbours: it has no sign."""
        if not turn.r:
            return self.start == 0
        noise = 1e-10 + 3e-14 / turn.r
        return abs(self.drift(turn)) < noise and abs(turn.log_slope) < 100 * noise + 1e-7

    def fixed_points(self) -> list[tuple[Return, bool]]:
        """Each cycle's turn, in the direction of time in which it attracts; and if it is stable."""
        samples = self._samples()
        found = []
        signed = [s for s in samples if not self.neutral(s)]
        self.margin = self._margin(signed)
        for a, b in pairwise(signed):
            if a.enclosed == b.enclosed >= 0 and (self.drift(a) > 0) != (self.drift(b) > 0):
                found.append((self._solve(a, b), self.drift(a) > 0))
            elif a.enclosed != b.enclosed and b.r - a.r < 4 * _room(b.r):
                # A repelling cycle can hug the separatrix more closely than floats resolve.
                back = self.turn((a.r + b.r) / 2, -1)
                if abs(back.image - back.r) < -1e-6 * back.r * math.expm1(min(back.log_slope, 0)):
                    found.append((self.turn(back.image, -1), False))
        found = [f for f in found if f[0].enclosed >= 0]
        return [
            (turn, stable)
            for i, (turn, stable) in enumerate(found)
            if not any(s == stable and abs(t.r - turn.r) < 3e-6 * turn.r for t, s in found[:i])
        ]

    def _margin(self, samples: list[Return]) -> tuple[float, float]:
        """The displacement at the centre, and the least at an extreme. At zero, cycles are born."""
        drifts = [self.drift(s) for s in samples if s.enclosed >= 0]
        triples = zip(drifts, drifts[1:], drifts[2:], strict=False)
        extremes = [b for a, b, c in triples if (b - a) * (c - b) < 0]
        extremes = [b for b in extremes if not math.isclose(b, self.start, rel_tol=0.3)]
        return min(1.0, abs(self.start)), min([1.0, *map(abs, extremes)])

    def _samples(self) -> list[Return]:
        section = self.section
        low, high = section.window
        jumps = [
            section.first_hit(branch)
            for e in section.points
            if e.kind == "saddle" and e.x and low <= e.x <= high
            for branch in branches(section.model, e, section.points)
            if branch.sense < 0
        ]
        starts = [r + side * _room(r) for r in jumps if r for side in (-1, 1)]
        starts = sorted({0.0, *(r for r in starts if r > 0), 30 + 2 * max(starts, default=0)})
        ends = [self.turn(r) for r in starts]
        while ends[-1].image > ends[-1].r and len(ends) < 30 and not self.neutral(ends[-1]):
            ends.append(self.turn(2 * ends[-1].image))
        samples = ends[:1]
        for a, b in pairwise(ends):
            samples += [*self._fill(a, b, 0), b]
        return samples

    def _fill(self, a: Return, b: Return, depth: int) -> list[Return]:
        r = self._next(a, b, depth)
        if r is None or not a.r < r < b.r or depth > 60:
            return []
        middle = self.turn(r)
        return [*self._fill(a, middle, depth + 1), middle, *self._fill(middle, b, depth + 1)]

    def _next(self, a: Return, b: Return, depth: int) -> float | None:
        """Where to look between two turns, or None if nothing can hide there."""
        low, high = np.fmax(a.r, a.image), np.fmin(b.r, b.image)
        if high - low < 3 * _room(high) or high < 1e-3 * self.unit:
            return None
        middle = math.sqrt(low * high) if low > high / 64 else high / 8
        if a.enclosed != b.enclosed:
            return middle
        if a.enclosed < 0:
            return middle if depth < 2 else None
        if high > low * (1.6 + 0.2 * self.unit / high):
            return middle
        if self.neutral(a) or self.neutral(b) or not a.r or not (a.image and b.image):
            return None
        width = b.r - a.r
        da, db = self.drift(a), self.drift(b)
        sa, sb = ((math.exp(min(t.log_slope, 50)) - t.image / t.r) * width / t.r for t in (a, b))
        cubic = np.array([da, sa, db, sb]) @ _HERMITE
        if da * db <= 0:
            wavy = np.count_nonzero(np.diff(np.sign([da, *cubic, db]))) > 1
            return middle if wavy and max(a.log_slope, b.log_slope) < 5 else None
        dip = np.sign(da) * cubic
        # A cubic can understate a dip, so one that is certain is followed until it is shallow.
        nearest = min(abs(da), abs(db))
        deep = da * sa < 0 < db * sb and nearest < min(abs(sa), abs(sb)) + abs(da - db)
        if dip.min() > 0.8 * nearest and not deep:
            return None
        room = 0.02 * (high - low)
        return float(np.clip(a.r + width * _S[dip.argmin()], low + room, high - room))

    def newton(
        self, r: float, stable: bool, enclosed: int, low: float, high: float
    ) -> Return | None:
        """A cycle between low and high, sought in the direction of time in which it attracts."""
        for _ in range(8):
            turn = self.turn(r, 1 if stable else -1) if low <= r <= high else None
            if turn is None or turn.enclosed != enclosed or not turn.log_slope < 0:
                break
            step = (turn.image - r) / -math.expm1(turn.log_slope)
            if abs(step) < 2e-11 * r:
                return turn
            r += step
        return None

    def _solve(self, a: Return, b: Return) -> Return:
        seen = {a.r: a, b.r: b}

        def drift(r: float) -> float:
            if r not in seen:
                seen[r] = self.turn(r)
            value = self.drift(seen[r])
            return value if math.isfinite(value) else self.drift(b)

        stable = self.drift(a) > 0
        sense = 1 if stable else -1
        r = (b.image if stable else math.sqrt(a.r * b.r)) or b.r / 2
        if turn := self.newton(r, stable, a.enclosed, a.r, b.r):
            return turn
        r = brentq(drift, a.r, b.r, xtol=1e-15, rtol=1e-12, disp=False)
        turn = self.turn(r or 1e-9 * self.unit, sense)
        if turn.log_slope < -1 and abs(turn.image - r) < 1e-6 * r:
            turn = self.turn(turn.image, sense)
        return turn._replace(enclosed=a.enclosed)  # the change of sign is proof enough


def _room(r: float) -> float:
    """How far to stand from a jump of the map, to be sure of the side."""
    return 3e-10 * max(r, 0.01)
