"""Homoclinic loops, and heteroclinic connections from one saddle to another.

Each unstable separatrix has a route (`routes.py`), which changes only where it runs into a saddle.
Bisection on the route needs no smoothness. So it works on canards, where the distance between two
separatrices is a step function in all but name.
"""

from collections.abc import Iterator
from functools import cache
from itertools import pairwise

from gause._analysis.kinds import Equilibrium, is_singular
from gause._bifurcations.path import CLEAR, Path, narrowed, spread
from gause._bifurcations.result import Bifurcation
from gause._bifurcations.routes import Route, parting, sources
from gause._errors import UndecidedError

_SAMPLES = 14  # values between each two local bifurcations
_ACCURACY = 1e-11  # relative, of the bisection: about the error of a separatrix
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


def _along(path: Path, a: float, b: float, source: int, branch: int) -> Iterator[Bifurcation]:
    @cache
    def route(value: float) -> Route:
        if len(path.points(value)) != len(path.points((a + b) / 2)):
            raise UndecidedError(
                f"Equilibria come and go near {path.name} = {value:.10g}, between the values that "
                "the search looked at. Search a narrower range round that value."
            )
        return Route(path.at(value), path.points(value), source, branch)

    def signature(value: float) -> object:
        return route(value).signature

    for start, stop in pairwise(spread(a, b, _SAMPLES)):
        while start < stop and signature(start) != signature(stop):
            low, start = narrowed(signature, start, stop, _ACCURACY)
            if (place := parting(route(low), route(start))) is None:
                continue
            value, points = (low + start) / 2, path.points(start)
            before, after = path.beside(value, CLEAR / 10)
            if signature(max(before, a)) == signature(min(after, b)):
                raise UndecidedError(
                    f"A separatrix changes its route at {path.name} = {value:.10g}, but is the "
                    "same on both sides. Leave that value out of the range, or pass cycles=False."
                )
            yield _described(value, points[source], points[place.target], place.passes)


def _described(value: float, saddle: Equilibrium, target: Equilibrium, passes: int) -> Bifurcation:
    if target is saddle:
        size, quantity = "big" if passes else "small", sum(saddle.eigenvalues).real
        return Bifurcation("homoclinic", value, saddle.x, saddle.y, None, size, quantity)
    what = "singular point" if is_singular(target) else "saddle"
    note = (
        f"From the saddle at ({saddle.x:.6g}, {saddle.y:.6g}) "
        f"to the {what} at ({target.x:.6g}, {target.y:.6g})."
    )
    return Bifurcation("heteroclinic", value, saddle.x, saddle.y, note=note)
