"""What a case has at any value of its parameter, to be held against what the library lists."""

from collections import Counter
from functools import cache

from tests.soak import census
from tests.soak.algebra import Algebra
from tests.soak.equations import CannotTell, read

PLACES = {(1, 1): "inside", (1, 0): "on y = 0", (0, 1): "on x = 0", (0, 0): "at the origin"}


class Wrong(Exception):
    pass


class Counts:
    def __init__(self, case):
        name = case.vary[0] if case.vary else None
        equations = read(case, name)
        self.own, self.argument = case.params.get(name, 0), case.cycles
        self.algebra, self.census = Algebra(equations), census.Census(equations)
        self.points = cache(self.algebra.at)

    def comparable(self, points):
        return [e for e in points if e.x or e.y or not self.algebra.open_origin]

    def kinds(self, points):
        """How many there are of each stability, inside and on each axis."""
        if any(e.stability is None for e in points):
            raise CannotTell("the kind of an equilibrium is too close to call")
        return Counter(f"{e.stability} {PLACES[e.x > 0, e.y > 0]}" for e in self.comparable(points))

    def hold_equilibria(self, listed, value, where):
        said, true = self.kinds(listed), self.kinds(self.points(value))
        if said != true:
            lacks, excess = list((true - said).elements()), list((said - true).elements())
            raise Wrong(f"{where} lacks the equilibria {lacks} and has in excess {excess}")

    def hold_cycles(self, listed, value, where):
        """A quick count may acquit the library. Only a careful one, which agrees, may convict."""
        said, doubt = stabilities(listed), ""
        if self.argument == "counted":
            for care in (census.QUICK, census.CAREFUL):
                count = self.census.at(value, self.points(value), care)
                found, doubt = (len(count.stable), len(count.unstable)), count.doubt
                if found == said:
                    break
            else:
                doubt = doubt or "a cycle may lie too far out" * count.horizon
        elif self.argument == "one if unstable":
            found = self.kinds(self.points(value))["unstable inside"], 0
        else:
            found = 0, 0
        if doubt and found[0] <= said[0] and found[1] <= said[1]:
            raise CannotTell(f"{where} has {said} stable and unstable cycles, but {doubt}")
        if found != said:
            raise Wrong(f"{where} has {said} stable and unstable cycles, and the count is {found}")


def stabilities(cycles):
    stable = sum(bool(cycle.stable) for cycle in cycles)
    return stable, len(cycles) - stable
