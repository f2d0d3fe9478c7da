"""Count the limit cycles of any two equations on the quadrant.

A cycle surrounds an equilibrium that is no saddle, so it crosses the ray below that. Orbits from
the ray are followed once round: forwards for the stable cycles, and backwards for the unstable.
Each goes further out, or further in, or meets some fate. A cycle parts the orbits inside it from
those outside, so the ray is bisected wherever two neighbours differ.
"""

import math
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize_scalar

from tests.soak import turn
from tests.soak.algebra import Point
from tests.soak.equations import CannotTell, Equations, p, x, y


class Care(NamedTuple):
    samples: int  # depths from SHALLOWEST to DEEP
    tolerance: float  # of a step
    edge: float  # relative: how finely two fates are parted
    headroom: float  # in a logarithm: so far above every equilibrium, an orbit has escaped
    budget: int  # steps to a turn


QUICK, CAREFUL = Care(22, 1e-10, 1e-4, 7, 5000), Care(150, 1e-12, 1e-9, 12, 100_000)

SHALLOWEST, DEEP = 1e-3, 30  # in a logarithm, below the equilibrium
DEEPER = (100, 1e3, 1e6, 1e12, 1e24, 1e48, 1e90)  # tried while orbits still go outwards
NOISE = 300  # tolerances: the error of a whole turn
SHARP = 1e-8  # relative: how finely a cycle is bracketed
CLOSES = 1e-5  # relative: with a larger displacement there, the bracket holds a jump and no cycle
PAIR = 1e-3  # relative: a further sample is taken this far on each side of a cycle
ARRIVED = 1e-5  # this near to a sink the linear part rules, unless another equilibrium is near
OUT, IN = "out", "in"
BEYOND = (turn.TOO_DEEP, turn.IN_THE_ORIGIN, turn.SINGULAR)  # such an orbit might yet come back


class Count(NamedTuple):
    """The periods of the cycles that were found.

    `doubt` says why there may be more. `horizon` says that one may lie beyond the orbits followed.
    """

    stable: list[float]
    unstable: list[float]
    doubt: str = ""
    horizon: bool = False


class Census:
    def __init__(self, equations):
        self.rows, self.registers = turn.tape(equations)
        self.axis, self.level = equations.axis, equations.level

    def at(self, value, points, care=QUICK):
        """`points` are the equilibria at that value of p, by algebra."""
        centres = _centres(points)
        if any(e.stability not in ("stable", "unstable") for e in centres):
            raise CannotTell("the kind of an equilibrium is too close to call")
        self.registers[2] = value
        level = math.nan if self.level is None else math.log(self.level.subs(p, value))
        periods, rays = {1: [], -1: []}, []
        for centre in centres:
            pair = [_Ray(self, level, points, centre, sense, care) for sense in periods]
            # Beside a cycle may be one of the other kind, which the samples straddle.
            beside = [s * (1 + d) for ray in pair for s in ray.cycles() for d in (-PAIR, PAIR)]
            for ray, found in zip(pair, periods.values(), strict=True):
                turns = [ray.turn(depth) for depth in ray.cycles(beside)]
                # A cycle round several centres is counted from the first of them.
                found += [t for _, _, t, first in turns if not 0 <= first < centres.index(centre)]
            rays += pair
        doubt = next((ray.doubt for ray in rays if ray.doubt), "")
        return Count(*periods.values(), doubt, any(ray.horizon for ray in rays))


def compile_now():
    """Numba takes some seconds the first time, and then keeps the result on disk."""
    Census(Equations((1 - x, 1 - y), (1 - x, 1 - y), 0, None)).at(0, [Point(1, 1, "stable")])


class _Ray:
    """The cycles round one equilibrium that attract, in one direction of time."""

    def __init__(self, census, level, points, centre, sense, care):
        self.care, self.doubt, self.horizon = care, "", False
        attracting = "stable" if sense > 0 else "unstable"
        sinks = [e for e in points if e.stability == attracting]
        self.own = sinks.index(centre) if centre in sinks else None
        logs = math.log(centre.x), math.log(centre.y)
        across = int(census.axis == 0 and math.isclose(logs[0], level, abs_tol=ARRIVED))
        self.noise = NOISE * care.tolerance * (1 + max(map(abs, logs)))
        saddles = [e for e in points if e.stability == "saddle" and bool(e.x) != bool(e.y)]
        others = [e[:2] for e in _centres(points) if e != centre]
        places = (
            np.array([_box(e, points) for e in sinks]).reshape(-1, 4),
            np.array([(e.x == 0, math.log(e.x + e.y)) for e in saddles]).reshape(-1, 2),
            np.log(others).reshape(-1, 2),
        )
        before = census.rows, census.registers, census.axis, level, logs, across
        after = (
            float(sense),
            places,
            math.log(max(1, *(max(e[:2]) for e in points))) + care.headroom,
            care.tolerance,
            care.budget,
        )
        self.turn = cache(lambda depth: turn.turn(*before, depth, *after))

    def gain(self, depth):
        """The relative displacement: -1 for an orbit that falls into the centre, or NaN."""
        fate, back, *_ = self.turn(depth)
        return back / depth - 1 if fate in (turn.RETURNED, self.own) else math.nan

    def way(self, depth):
        fate = self.turn(depth)[0]
        if fate == turn.STUCK:
            self.doubt = "an orbit is too slow to follow"
        if fate in (turn.RETURNED, self.own):
            return OUT if self.gain(depth) > 0 else IN
        return fate

    def is_clear(self, depth):
        return not abs(self.gain(depth)) * depth < self.noise * (1 + depth)

    def cycles(self, further=()):
        """The depths at which they cross."""
        depths = np.geomspace(SHALLOWEST, DEEP, self.care.samples).tolist()
        for depth in DEEPER:
            if self.way(depths[-1]) != OUT:
                break
            depths.append(float(depth))
        self.horizon = self.way(depths[-1]) == OUT
        clear = sorted(filter(self.is_clear, [*depths, *self.dips(depths), *further]))
        if any(not (a in clear or b in clear) for a, b in pairwise(depths)):
            self.doubt = "orbits close to within their error"
        if clear and self.way(clear[0]) == (IN if self.own is None else OUT):
            self.doubt = "a cycle is too small to be found"
        return [depth for a, b in pairwise(clear) for depth in self.between(a, b)]

    def dips(self, depths):
        """Where the displacement comes nearest to zero, in case a pair of cycles hides there."""
        found = []
        for a, b, c in zip(depths, depths[1:], depths[2:], strict=False):
            sign = math.copysign(1, self.gain(b))
            left, middle, right = (sign * self.gain(depth) for depth in (a, b, c))
            # A parabola through the three falls below the middle by less than the larger rise.
            if left > middle < right and 2 * middle < max(left, right):
                lowest = minimize_scalar(
                    lambda s, sign=sign: np.nan_to_num(sign * self.gain(float(s)), nan=1),
                    bounds=(a, c),
                    options={"xatol": b * self.care.edge},
                )
                found.append(float(lowest.x))
                if not self.is_clear(found[-1]):
                    self.doubt = "two cycles may be about to meet"
        return found

    def between(self, a, b):
        ways = self.way(a), self.way(b)
        # Between IN and OUT is a cycle that repels, which the other direction of time will find.
        if ways[0] == ways[1] or ways == (IN, OUT) or turn.STUCK in ways:
            return []
        if b / a - 1 > (SHARP if ways == (OUT, IN) else self.care.edge):
            middle = math.sqrt(a * b)
            return self.between(a, middle) + self.between(middle, b)
        self.horizon |= ways[0] == OUT and ways[1] in BEYOND
        closes = all(abs(self.gain(depth)) < CLOSES for depth in (a, b))
        return [a] if ways == (OUT, IN) and closes else []


def _centres(points):
    return [e for e in points if e.x and e.y and e.stability != "saddle"]


def _box(sink, points):
    """In logarithms, round a sink. Beside an axis it is lower than any other equilibrium."""
    sides = []
    for i in (0, 1):
        if sink[i]:
            sides += [math.log(sink[i]) - ARRIVED, math.log(sink[i]) + ARRIVED]
        else:
            sides += [-math.inf, math.log(ARRIVED * min([1, *(e[i] for e in points if e[i])]))]
    return sides
