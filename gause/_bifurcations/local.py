"""Transcritical, fold and Hopf points.

Newton's method on each one's defining equations starts from every equilibrium on a grid of
parameter values, so it finds two points within one step of the grid. Then the equilibria must be
the same from one point to the next; where they are not, bisection finds what Newton could not.
"""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from gause._analysis.equilibria import Equilibrium
from gause._analysis.lyapunov import rho
from gause._bifurcations.result import Bifurcation, Path, narrowed, spread
from gause._errors import UndecidedError
from gause._model.family import TINY, Array
from gause._numerics.roots import newton

# For each place (x > 0, y > 0), the equations of each kind of point, in the rates and their slopes.
_EQUATIONS: dict[tuple[bool, bool], dict[str, tuple[str, ...]]] = {
    (True, True): {"fold": ("F", "G", "det"), "hopf": ("F", "G", "trace")},
    (True, False): {"fold": ("F", "Fu"), "transcritical": ("F", "G")},
    (False, True): {"fold": ("G", "Gv"), "transcritical": ("F", "G")},
    (False, False): {"prey": ("F",), "predator": ("G",)},
}


def local_bifurcations(path: Path) -> list[Bifurcation]:
    found: list[Bifurcation] = []
    searched: set[tuple[float, float]] = set()
    for _ in range(50):
        fresh = [interval for interval in path.intervals(found) if interval not in searched]
        if not fresh:
            return sorted(found, key=lambda b: (b.value, b.x))
        searched.update(fresh)
        grids = [_grid(path, a, b) for a, b in fresh]
        before = found
        for point in _solve(path, [value for grid in grids for value in grid]):
            if not any(_same(point, other) for other in found if not other.note):
                # Bisection may have seen this point first, less sharply.
                found = [b for b in found if not (b.note and _same(point, b, 1e-6))] + [point]
        if found is not before:
            searched.difference_update(fresh)
        else:
            found += [point for grid in grids for point in _abrupt(path, grid)]
    raise UndecidedError(f"The equilibria change too often along {path.name}; narrow the range.")


def _same(a: Bifurcation, b: Bifurcation, apart: float = 1e-9) -> bool:
    apart = max(apart, 1e-7 * (a.kind == "transcritical"))
    close = math.isclose(a.value, b.value, rel_tol=apart)
    return close and a.kind == b.kind and math.isclose(a.x, b.x, rel_tol=1e4 * apart)


def _grid(path: Path, a: float, b: float) -> list[float]:
    """Parameter values, closer together where the equilibria move fast."""
    known = sorted(value for value in path.seen if a < value < b)
    values = [a, *known, b] if len(known) >= 8 else sorted({*spread(a, b, 12), *known})
    for _ in range(5):
        middles = [(s + t) / 2 for s, t in pairwise(values) if _leaps(path, s, t)]
        values = sorted(values + middles)
    return values


def _leaps(path: Path, a: float, b: float) -> bool:
    before, after = ([e.x for e in path.points(value) if e.positive] for value in (a, b))
    if len(before) != len(after) or b - a < 1e-3 * abs(b):
        return False
    return any(abs(math.log(s / t)) > 0.5 for s, t in zip(before, after, strict=True))


def _solve(path: Path, values: list[float]) -> Iterator[Bifurcation]:
    width = path.high - path.low
    scale = 1e-3 * min(abs(v) for v in values if v)
    seeds = [
        (e, v) for v in values for e in path.points(v) if not math.isnan(e.eigenvalues[0].real)
    ]
    for place, systems in _EQUATIONS.items():
        here = [(e.x, e.y, v) for e, v in seeds if (e.x > 0, e.y > 0) == place]
        if not here:
            continue
        x, y, mu = np.array(here).T
        start = np.array([*(np.log(z) for z, on in zip((x, y), place, strict=True) if on), mu])
        ones = [1.0] * sum(place)
        for kind, names in systems.items():

            def f(
                z: Array, place: tuple[bool, bool] = place, names: tuple[str, ...] = names
            ) -> Array:
                terms = _terms(path, place, z)
                return np.array([terms[name] for name in names])

            solutions = newton(f, start, np.array([*ones, width]), np.array([*ones, scale]))
            _, first = np.unique(np.float32(solutions.clip(-1e38, 1e38)), axis=1, return_index=True)
            for z in solutions[:, first].T:
                yield from _described(path, kind, place, z, scale)


def _densities(place: tuple[bool, bool], z: Array) -> tuple[Array, Array]:
    logs = iter(z)
    x, y = (np.exp(next(logs)) if on else np.array(TINY) for on in place)
    return x, y


def _terms(path: Path, place: tuple[bool, bool], z: Array) -> dict[str, Array]:
    F, G, Fu, Fv, Gu, Gv = path.model._rates(*_densities(place, z), {path.name: z[-1]})
    return {"F": F, "G": G, "Fu": Fu, "Gv": Gv, "trace": Fu + Gv, "det": Fu * Gv - Fv * Gu}


def _described(
    path: Path, kind: str, place: tuple[bool, bool], z: Array, scale: float
) -> Iterator[Bifurcation]:
    usual = min(abs(path.model._values[path.name]) or math.inf, path.high - path.low)
    value = float(z[-1]) if abs(z[-1]) > max(1e-9 * scale, 1e-12 * usual) else 0.0
    x, y = (float(s) * on for s, on in zip(_densities(place, z), place, strict=True))
    inside = path.low + 1e-14 * abs(path.low) < value < path.high - 1e-14 * abs(path.high)
    if not inside or not all(1e-18 < s < 1e18 for s in (x, y) if s):
        return
    if kind == "fold" and _pair_survives(path, value, x, y):
        kind = "transcritical"
    if kind != "hopf":
        yield Bifurcation(kind if any(place) else "transcritical", value, x, y)
    elif _terms(path, place, z)["det"] > 0:  # zero trace at a saddle is no bifurcation
        yield Bifurcation(kind, value, x, y, rho=rho(path.at(value), x, y))


def _pair_survives(path: Path, value: float, x: float, y: float) -> bool:
    """Two equilibria that meet at (x, y) pass through each other, as a fold's do not."""

    def near(e: Equilibrium) -> bool:
        return math.isclose(e.x, x, rel_tol=0.01) and math.isclose(e.y, y, rel_tol=0.1)

    sides = (path.points(value * side) for side in (1 - 1e-5, 1 + 1e-5))
    return all(sum(map(near, points)) == 2 for points in sides)


def _signature(points: list[Equilibrium]) -> tuple[tuple[bool, bool, str], ...]:
    return tuple((e.x > 0, e.y > 0, e.stability) for e in points)


def _abrupt(path: Path, grid: list[float]) -> Iterator[Bifurcation]:
    """The first change that no smooth equation describes: at a kink, a singularity or infinity."""

    def signature(value: float) -> tuple[tuple[bool, bool, str], ...]:
        return _signature(path.points(value))

    for a, b in pairwise(grid):
        if signature(a) == signature(b):
            continue
        a, b = narrowed(signature, a, b, 1e-12)
        value = (a + b) / 2
        fewer, more = sorted((path.points(v) for v in (a, b + 1e-9 * abs(b))), key=len)

        def novelty(e: Equilibrium, others: list[Equilibrium] = fewer) -> float:
            twins = [o for o in others if _signature([o]) == _signature([e])]
            gaps = (abs(o.x - e.x) / (o.x + e.x + TINY) for o in twins)
            return min(gaps, default=2.0) + 0.1 * e.positive

        double = [e for e in path.points(b) if e.kind == "non-hyperbolic" and e.x]
        if double and _pair_survives(path, b, double[0].x, double[0].y):
            # Rounding makes one root of the two for a stretch; they cross in its middle.
            value = (b + narrowed(signature, b, b + 1e-5 * abs(b), 1e-12)[0]) / 2
            x = min((e.x for e in path.points(value)), key=lambda x: abs(x - double[0].x))
            yield Bifurcation("transcritical", value, x, double[0].y)
            return
        e = max(more, key=novelty)
        note = "The model is not smooth here."
        ends = [o for v in (grid[0], grid[-1]) for o in path.points(v)]
        far = e.x > 1e3 * np.median([o.x for o in ends if o.x] or [math.inf]) or (
            e.y > 1e3 * min([o.y for o in ends if o.y] or [math.inf]) and (e.y > 1e6 or not e.x)
        )
        if far and len(more) - len(fewer) != 2:
            value *= abs(value) > 1e-9 * (grid[-1] - grid[0])
            yield Bifurcation("infinity", value, e.x, e.y, note="An equilibrium leaves.")
        elif len(more) == len(fewer):
            kind = "hopf" if e.positive else "transcritical"
            yield Bifurcation(kind, value, e.x, e.y, math.nan if e.positive else None, note=note)
        elif len(more) - len(fewer) == 2:
            yield Bifurcation("fold", value, e.x, e.y, note=note)
        else:
            nearest = min(fewer, key=lambda o: abs(o.x - e.x) + o.y)
            yield Bifurcation("transcritical", value, nearest.x, nearest.y, note=note)
        return
