"""Hold a table of regimes against counts of equilibria and cycles, at values along its range."""

import math
from collections import Counter
from functools import cache
from itertools import combinations, pairwise

from tests.soak import census
from tests.soak.equations import CannotTell

STEPS = 9  # values through the range at which all is counted, whatever the table says
OFF_MIDDLE = 0.31  # of a regime that holds none of those: all is counted there too
BESIDE = 1e-5  # relative: equilibria are counted this far on each side of a boundary
CLEAR = 2e-3  # and cycles no nearer; they are then neither too small nor too slow to be found
NEAR_ZERO = 0.01  # of a range that holds zero: a value below this gets the room of one so large
NARROWEST = 1e-6  # relative: ends are placed to 1e-8, and a narrower regime is not looked into
MEET = 0.02  # relative: two equilibria so near, beside a transcritical point, pass each other
GLOBAL = ("homoclinic", "heteroclinic", "fold of cycles")


class Wrong(Exception):
    pass


class Table:
    """Each check raises Wrong or CannotTell, or passes. `seen` counts what was looked at."""

    def __init__(self, case, equations, algebra, answer, seen):
        self.name, self.low, self.high = case.vary
        self.argument, self.algebra, self.seen = case.cycles, algebra, seen
        self.regimes, self.bifurcations = list(answer.regimes), list(answer.bifurcations)
        self.points = cache(algebra.at)
        self.census = cache(lambda: census.Census(equations))
        self.count, self.agreed = cache(self.count), set()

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

    def kinds(self, points):
        """How many there are of each stability, inside and on each axis."""
        places = {(1, 1): "inside", (1, 0): "on y = 0", (0, 1): "on x = 0", (0, 0): "at the origin"}
        listed = [e for e in points if e.x or e.y or not self.algebra.open_origin]
        if any(e.stability is None for e in listed):
            raise CannotTell("the kind of an equilibrium is too close to call")
        return Counter(f"{e.stability} {places[e.x > 0, e.y > 0]}" for e in listed)

    def equilibria(self, regime, value):
        said, true = self.kinds(regime.equilibria), self.kinds(self.points(value))
        if said != true:
            raise Wrong(
                f"{self.where(regime, value)} lacks the equilibria {[*(true - said).elements()]} "
                f"and has in excess {[*(said - true).elements()]}"
            )
        self.seen["counts of equilibria"] += 1

    def count(self, value, care):
        if self.argument == "counted":
            return self.census().at(value, self.points(value), care)
        repels = self.kinds(self.points(value))["unstable inside"]
        return census.Count([math.nan] * repels * (self.argument == "one if unstable"), [])

    def cycles(self, regime, value):
        """A quick count may acquit the library. Only a careful one, which agrees, may convict."""
        said = _stabilities(regime)
        for care in (census.QUICK, census.CAREFUL):
            count = self.count(value, care)
            found = len(count.stable), len(count.unstable)
            if found == said:
                break
        too_few = found[0] > said[0] or found[1] > said[1]
        if count.doubt and not too_few:
            raise CannotTell(f"cycles at {self.name} = {value!r}: {count.doubt}")
        if found != said and count.horizon and not too_few:
            raise CannotTell(f"cycles at {self.name} = {value!r}: one may lie too far out")
        if found != said:
            raise Wrong(
                f"{self.where(regime, value)} has {said} stable and unstable cycles, "
                f"and the count is {found}"
            )
        if self.argument in ("closed", "counted"):
            centre = self.kinds(self.points(value))["non-hyperbolic inside"] > 0
            if centre != ("closed orbits" in regime.description):
                truth = "orbits close" if centre else "no band of orbits closes"
                raise Wrong(f"{self.where(regime, value)} says {regime.description!r}; {truth}")
        self.agreed.add(value)
        self.seen["counts of cycles"] += 1
        self.seen["cycles found"] += sum(found)

    def boundary(self, left, right):
        """What is listed there must happen. The cycles on each side have been counted."""
        here = [b for b in self.bifurcations if left.high <= b.value <= right.low]
        sides = [self.points(self.inside(left, BESIDE)[1])]
        sides.append(self.points(self.inside(right, BESIDE)[0]))
        before, after = map(self.kinds, sides)
        cycles_change = _stabilities(left) != _stabilities(right)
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


def _stabilities(regime):
    stable = sum(bool(cycle.stable) for cycle in regime.cycles)
    return stable, len(regime.cycles) - stable


def _two_meet(points):
    return any(
        all(math.isclose(a[i], b[i], rel_tol=MEET) for i in (0, 1))
        for a, b in combinations(points, 2)
    )
