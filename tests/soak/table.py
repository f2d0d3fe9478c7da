"""Hold a table of regimes against counts of equilibria and cycles, at values along its range."""

import math
from itertools import combinations, pairwise

from tests.soak.counts import Wrong, stabilities
from tests.soak.equations import CannotTell

STEPS = 9  # values through the range at which all is counted, whatever the table says
OFF_MIDDLE = 0.31  # of a regime that holds none of those: all is counted there too
BESIDE = 1e-5  # relative: equilibria are counted this far on each side of a boundary
CLEAR = 2e-3  # and cycles no nearer; they are then neither too small nor too slow to be found
NEAR_ZERO = 0.01  # of a range that holds zero: a value below this gets the room of one so large
NARROWEST = 1e-6  # relative: ends are placed to 1e-8, and a narrower regime is not looked into
MEET = 0.02  # relative: two equilibria so near, beside a transcritical point, pass each other
GLOBAL = ("homoclinic", "heteroclinic", "fold of cycles")


class Table:
    """Each check raises Wrong or CannotTell, or passes. `seen` counts what was looked at."""

    def __init__(self, case, counts, answer, seen):
        self.name, self.low, self.high = case.vary
        self.counts, self.seen, self.agreed = counts, seen, set()
        self.regimes, self.bifurcations = list(answer.regimes), list(answer.bifurcations)

    def checks(self):
        """Pairs of a check and its arguments."""
        self.is_whole()
        values = [self.within(self.low, self.high, (i + 0.47) / STEPS) for i in range(STEPS)]
        for regime in self.regimes:
            self.seen["regimes"] += 1
            if not self.is_wide(regime):
                self.seen["regimes too narrow to judge"] += 1
                continue
            low, high = self.inside(regime, CLEAR)
            own = [min(max(v, low), high) for v in values if regime.low <= v < regime.high]
            for value in own or [self.within(low, high, OFF_MIDDLE)]:
                yield self.equilibria, regime, value
                yield self.cycles, regime, value
            for value in self.inside(regime, BESIDE):
                yield self.if_it_can, self.equilibria, regime, value
            for value in {low, high} - set(own):
                yield self.if_it_can, self.cycles, regime, value
        for pair in pairwise(self.regimes):
            if all(map(self.is_wide, pair)):
                yield self.if_it_can, self.boundary, *pair

    def is_whole(self):
        ends = [self.low, *(end for r in self.regimes for end in (r.low, r.high)), self.high]
        # The library leaves out a stretch that lies wholly within its own margins.
        for a, b in zip(ends[::2], ends[1::2], strict=True):
            if abs(b - a) > CLEAR * self.size(a):
                raise Wrong(f"its regimes do not join between {a:.9g} and {b:.9g}")
        for b in self.bifurcations:
            if any(r.low < b.value < r.high for r in self.regimes):
                raise Wrong(f"its {b.kind} at {b.value:.9g} is inside a regime")

    def within(self, low, high, part):
        return low * (high / low) ** part if low > 0 else low + part * (high - low)

    def size(self, value):
        return max(abs(value), NEAR_ZERO * (self.high - self.low) * (self.low <= 0))

    def is_wide(self, regime):
        return regime.high - regime.low > NARROWEST * self.size(regime.high)

    def inside(self, regime, room):
        most = (regime.high - regime.low) / 4
        low, high = (min(room * self.size(end), most) for end in (regime.low, regime.high))
        return regime.low + low, regime.high - high

    def if_it_can(self, check, *arguments):
        """Beside a boundary much is too close to call. That is counted, and spoils no verdict."""
        try:
            check(*arguments)
        except CannotTell:
            self.seen["further looks that could not tell"] += 1

    def equilibria(self, regime, value):
        self.counts.hold_equilibria(regime.equilibria, value, self.where(regime, value))
        self.seen["counts of equilibria"] += 1

    def cycles(self, regime, value):
        where = self.where(regime, value)
        self.counts.hold_cycles(regime.cycles, value, where)
        # Only a first integral makes a centre of an equilibrium that is linearly one.
        centre = self.counts.kinds(self.counts.points(value))["non-hyperbolic inside"]
        closed = self.counts.argument == "closed" and centre > 0
        if closed != ("closed orbits" in regime.description):
            truth = "orbits close" if closed else "no band of orbits closes"
            raise Wrong(f"{where} says {regime.description!r}; {truth}")
        self.agreed.add(value)
        self.seen["counts of cycles"] += 1
        self.seen["cycles found"] += len(regime.cycles)

    def boundary(self, left, right):
        """What is listed there must happen. The cycles on each side have been counted."""
        here = [b for b in self.bifurcations if left.high <= b.value <= right.low]
        sides = [self.counts.points(self.inside(left, BESIDE)[1])]
        sides.append(self.counts.points(self.inside(right, BESIDE)[0]))
        before, after = map(self.counts.kinds, sides)
        cycles_change = stabilities(left.cycles) != stabilities(right.cycles)
        for b in here if len(here) == 1 else []:
            happens = {
                "fold": abs(before.total() - after.total()) >= 2,
                "hopf": before["stable inside"] != after["stable inside"],
                "transcritical": before != after or all(map(_two_meet, sides)),
                "homoclinic": cycles_change or bool(b.note),  # a note tells of a fold beside it
                "fold of cycles": cycles_change,
            }.get(b.kind, before != after or cycles_change or None)
            if happens is False:
                raise Wrong(f"there is no {b.kind} at {self.name} = {b.value!r}")
            if b.kind in GLOBAL:
                beside = {self.inside(left, CLEAR)[1], self.inside(right, CLEAR)[0]}
                happens = cycles_change and beside <= self.agreed
            self.seen[f"{b.kind} {'confirmed' if happens else 'not confirmed'}"] += 1

    def where(self, regime, value):
        return f"at {self.name} = {value!r}, the regime ({regime.low:.9g}, {regime.high:.9g})"


def _two_meet(points):
    return any(
        all(math.isclose(a[i], b[i], rel_tol=MEET) for i in (0, 1))
        for a, b in combinations(points, 2)
    )
