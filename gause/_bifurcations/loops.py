"""Homoclinic loops, and heteroclinic connections from one saddle to another.

Each unstable separatrix has a route (`routes.py`), which changes only where it runs into a saddle.
Bisection on the route needs no smoothness. So it works on canards, where the distance between two
separatrices is a step function in all but name. Where that distance is smooth, Brent's method has
narrowed the bracket first, and leaves nothing to bisect.
"""

import math
from collections.abc import Iterator
from itertools import pairwise

from scipy.optimize import brentq

from gause._analysis.isoclines import is_a_graph
from gause._analysis.kinds import Equilibrium, is_singular
from gause._bifurcations.path import BESIDE, CLEAR, Path, narrowed, spread
from gause._bifurcations.result import Bifurcation
from gause._bifurcations.routes import STEPS, Route, parting, sources
from gause._errors import UndecidedError
from gause._flow.flow import COARSE, TOLERANCE
from gause._flow.follow import is_smooth

_SAMPLES = 14  # values between each two local bifurcations
_ACCURACY = 1e-11  # relative, of the bisection: about the error of a separatrix
_BLURRED = 10 * _ACCURACY  # so near to a connection, that error can give a third route
_TRIES = 30  # of Brent's method: as many as bisection would take
_WIDE = 1e-3  # relative: over such a step, a connection that breaks opens wider than the next
_GRAZED = 2e-5  # relative: about the root of a separatrix's error
_APART = 100 * CLEAR  # connections pile up on a loop; those nearer to it than this are not listed


def loops(path: Path, a: float, b: float) -> list[Bifurcation]:
    """Those in an interval over which the equilibria keep their kinds."""
    middle = (a + b) / 2
    found = [
        loop
        for source in sources(path.at(middle), path.points(middle))
        for loop in _along(path, a, b, *source)
    ]
    homoclinic = [loop.value for loop in found if loop.kind == "homoclinic"]
    return [
        loop
        for loop in found
        if loop.kind == "homoclinic"
        or all(abs(loop.value - v) > _APART * abs(v) for v in homoclinic)
    ]


class _Separatrix:
    """One unstable separatrix, with its route at each value that has been looked at."""

    def __init__(self, path: Path, middle: float, source: int, branch: int) -> None:
        self.path, self.source, self.branch = path, source, branch
        self._count = len(path.points(middle))
        self._routes: dict[float, Route] = {}

    def route(self, value: float) -> Route:
        if value not in self._routes:
            self._routes[value] = self._followed(value, TOLERANCE, [*self._routes.values()])
        return self._routes[value]

    def _followed(self, value: float, tolerance: float, before: list[Route]) -> Route:
        system, points = self.path.at(value), self.path.points(value)
        if len(points) != self._count:
            raise UndecidedError(
                f"Equilibria come and go near {self.path.name} = {value:.10g}, between the "
                "values that the search looked at. Search a narrower range round that value."
            )
        steps = before[-1].steps if before else STEPS
        return Route(system, points, self.source, self.branch, steps, tolerance)

    def changes(self, values: list[float]) -> list[tuple[float, float]]:
        """The neighbours among these values whose routes differ.

        A coarse route is the true one of a value close by. So it serves between two that agree
        with it, and the others are followed in full.
        """
        rough: dict[float, Route] = {}
        for value in values[1:-1] if is_smooth(self.path.at(values[1])) else ():
            rough[value] = self._followed(value, COARSE, [*rough.values()])
        while True:
            seen = {value: (rough.get(value) or self.route(value)).signature for value in values}
            found = [(a, b) for a, b in pairwise(values) if seen[a] != seen[b]]
            if not (doubtful := rough.keys() & {value for pair in found for value in pair}):
                return found
            rough = {value: route for value, route in rough.items() if value not in doubtful}

    def signature(self, value: float) -> object:
        return self.route(value).signature

    def stays_connected(self, a: float, b: float) -> bool:
        """It runs into one saddle at both values, as a first integral can make it do at all.

        Its route beyond is then a matter of rounding error.
        """
        place = parting(self.route(a), self.route(b)) if b - a > _WIDE * abs(b) else None
        if place is None or self.path.points(a)[place.target].kind != "saddle":
            return False
        saddles = ((value, self.path.points(value)[place.target]) for value in (a, b))
        return all(self.route(value).nearest(e.x, e.y, True) < _GRAZED for value, e in saddles)

    def first_change(self, a: float, b: float) -> tuple[float, float]:
        """Two values that all but coincide, between which the route stops being the one at a."""
        self._close_in(a, b)
        seen = sorted(value for value in self._routes if a <= value <= b)
        a, b = next(pair for pair in pairwise(seen) if len(set(map(self.signature, pair))) == 2)
        return narrowed(self.signature, a, b, _ACCURACY)

    def _close_in(self, a: float, b: float) -> None:
        """Brent's method on how far a saddle is missed. It only chooses the values to look at."""
        place = parting(self.route(a), self.route(b))
        if place and self.route(a).miss(*place) * math.copysign(1, self.route(b).miss(*place)) < 0:
            width = _ACCURACY / 2 * max(abs(a), abs(b))
            brentq(
                lambda v: self.route(v).miss(*place), a, b, xtol=width, maxiter=_TRIES, disp=False
            )


def _along(path: Path, a: float, b: float, source: int, branch: int) -> Iterator[Bifurcation]:
    separatrix = _Separatrix(path, (a + b) / 2, source, branch)
    route, signature = separatrix.route, separatrix.signature
    for start, stop in separatrix.changes(spread(a, b, _SAMPLES)):
        while start < stop and signature(start) != signature(stop):
            if separatrix.stays_connected(start, stop):
                break
            low, high = separatrix.first_change(start, stop)
            start = min(path.beside(high, _BLURRED)[1], stop)
            if (place := parting(route(low), route(start))) is None:
                continue
            value, points = (low + high) / 2, path.points(start)
            before, after = path.beside(value, BESIDE)
            if signature(max(before, a)) == signature(min(after, b)):
                raise UndecidedError(
                    f"A separatrix changes its route at {path.name} = {value:.10g}, but is the "
                    "same on both sides. Leave that value out of the range, or pass cycles=False."
                )
            big = place.target == source and (
                place.passes > 0 if is_a_graph(path.at(start)) else route(start).is_big()
            )
            yield _described(value, points[source], points[place.target], big)


def _described(value: float, saddle: Equilibrium, target: Equilibrium, big: bool) -> Bifurcation:
    if target is saddle:
        size, quantity = "big" if big else "small", sum(saddle.eigenvalues).real
        return Bifurcation("homoclinic", value, saddle.x, saddle.y, None, size, quantity)
    what = "singular point" if is_singular(target) else "saddle"
    note = (
        f"From the saddle at ({saddle.x:.6g}, {saddle.y:.6g}) "
        f"to the {what} at ({target.x:.6g}, {target.y:.6g})."
    )
    return Bifurcation("heteroclinic", value, saddle.x, saddle.y, note=note)
