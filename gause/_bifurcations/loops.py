"""Homoclinic and heteroclinic loops.

An unstable separatrix that comes back to its saddle either passes it or turns short of it. The
loop is where one becomes the other, and bisection on that yes or no needs no smoothness: it works
on canards, where the distance between the separatrices is a step function in all but name.
"""

import math
from collections.abc import Iterator
from functools import cache
from itertools import pairwise

import numpy as np

from gause._analysis.equilibria import Equilibrium
from gause._analysis.isoclines import windows
from gause._analysis.orbits import branches, clearance
from gause._analysis.section import Leg, Section
from gause._bifurcations.result import Bifurcation, Path, narrowed, spread
from gause._model.model import Model

_ACCURACY = 1e-11


def loops(path: Path, a: float, b: float) -> Iterator[Bifurcation]:
    """The loops in an interval over which the equilibria keep their kinds."""
    points = path.points((a + b) / 2)
    for index, saddle in enumerate(points):
        if saddle.kind != "saddle":
            continue
        if saddle.positive:
            for side in (0, 1):
                yield from _search(path, a, b, index, side)
        elif saddle.x and _may_die_out(path.at((a + b) / 2), saddle, points):
            yield from _search(path, a, b, index, 0)


def _may_die_out(model: Model, saddle: Equilibrium, points: list[Equilibrium]) -> bool:
    """The saddle is (K, 0), and at the other end of its interval the prey can be lost."""
    starts = [a for a, b in windows(model) if b == saddle.x]
    traps = any(e.kind != "saddle" or e.y for e in points if not e.x)
    return bool(starts) and (starts[0] > 0 or traps) and any(e.positive for e in points)


def _legs(
    model: Model, points: list[Equilibrium], index: int, side: int
) -> tuple[Section, list[Leg]]:
    saddle = points[index]
    branch = list(branches(model, saddle, points))[side]
    if not saddle.positive:
        section = Section(model, saddle, points)
        return section, [section.leg(section.state(branch) - np.array([1e-12, 0, 0]), 1)]
    section, size = Section(model, saddle, points), clearance(saddle, points)
    legs = [section.leg(section.state(branch), 1, size)]
    if legs[0].fate == "crossed":
        legs.append(section.leg(legs[0].state, 1, size))
    return section, legs


def _search(path: Path, a: float, b: float, index: int, side: int) -> Iterator[Bifurcation]:
    @cache
    def followed(value: float) -> tuple[Section, list[Leg]]:
        return _legs(path.at(value), path.points(value), index, side)

    def passes(value: float) -> int:
        """How often the separatrix passes its saddle; or, from an axis, if it escapes."""
        section, legs = followed(value)
        wanted = "crossed" if path.points(value)[index].positive else "escaped"
        return sum(leg.fate == wanted for leg in legs)

    def route(value: float) -> tuple[int, bool, int]:
        """More than `passes`, so that a narrow window of passing shows between two other fates."""
        section, legs = followed(value)
        return passes(value), legs[-1].fate == "escaped", section.between(legs[-1].farthest)

    for start, stop in pairwise(spread(a, b, 14)):
        while start < stop and route(start) != route(stop):
            low, start = narrowed(route, start, stop, _ACCURACY)
            if passes(low) == passes(start):
                continue
            saddle = path.points(start)[index]
            short, far = sorted((low, start), key=passes)
            section, legs = followed(short)
            turned, passed = legs[-1], followed(far)[1][len(legs) - 1]
            value = (low + start) / 2
            # The two orbits may also part at another saddle, which makes no loop.
            if not saddle.positive:
                if not any(section.left < u < turned.farthest for u in section.saddles):
                    yield Bifurcation("heteroclinic", value, saddle.x, saddle.y)
            elif _parts_at_home(section, turned, passed):
                quantity = sum(saddle.eigenvalues).real
                size = "big" if passes(short) else "small"
                yield Bifurcation("homoclinic", value, saddle.x, saddle.y, None, size, quantity)


def _parts_at_home(section: Section, turned: Leg, passed: Leg) -> bool:
    same_way = section.between(turned.farthest) == section.between(passed.farthest)
    same_way &= math.isclose(turned.farthest, passed.farthest, rel_tol=0.5)
    return turned.fate == "stayed" and same_way and section.between(turned.state[0]) == 0
