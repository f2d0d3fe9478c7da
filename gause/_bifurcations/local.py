"""Transcritical, fold and Hopf points.

Newton's method on each one's defining equations starts from every equilibrium on a grid of
parameter values, so it finds two points within one step of the grid. That is repeated between the
points found, until nothing new appears. The equilibria must then be the same from one point to the
next; where they are not, `nonsmooth.py` finds what Newton's method could not.
"""

import math
from collections.abc import Iterator
from functools import partial
from itertools import compress, pairwise

import numpy as np

from gause._analysis.kinds import is_smooth
from gause._analysis.lyapunov import signed_rho
from gause._bifurcations.equations import EQUATIONS, Place, densities, has_equations, rates_at
from gause._bifurcations.nonsmooth import (
    change_at_zero,
    first_change,
    pair_survives,
    stays_a_centre,
)
from gause._bifurcations.path import Path, narrowed, spread
from gause._bifurcations.result import Bifurcation, Nonsmooth
from gause._errors import UndecidedError
from gause._flow import joins
from gause._model.algebra import scaled
from gause._model.family import Array, Expressions
from gause._model.system import Rates
from gause._numerics.newton import distinct, solutions
from gause._numerics.roots import HIGHEST, LOWEST

_MOST_ROUNDS = 50  # each finds at least one point
_GRID, _ENOUGH = 12, 8  # values to a stretch, unless it has this many from an earlier round
_LEAP, _MOST_HALVINGS = 0.5, 5  # a step over which ln x moves farther is halved, so often at most
_FAR = 5  # in ln x and ln y: the seeds lie all along the branches, so none strays so far from them
_SHORT = 1e-3  # of the value: a step that is not worth halving
_ON_A_JOIN = 1e-5  # of the value: how closely a passage of a join is bracketed
_SAME = 1e-9  # relative; two runs of Newton's method that end so near have found one point
_SAME_CROSSING = 1e-7  # for a transcritical point, where it converges slowly
_SAME_INNER_CROSSING = 1e-6  # off the axes it is a double root, with half the digits
_SAME_BISECTED = 1e-6  # for one that bisection found first
_SAME_X = 1e4  # at a fold x is this much less sharp than the parameter
_INSIDE = 1e-14  # relative; a point nearer to an end of the range is at that end
_HALF, _AT_REST = math.log(2), 1e-10  # a step in ln x, and a scaled rate that Newton takes for zero
_ZERO = 1e-12  # of the least value in use: Newton's method cannot tell less from zero

Seeds = dict[tuple[Place, Expressions], list[list[float]]]


def local_bifurcations(path: Path) -> list[Bifurcation]:
    """They include the changes that only part two regimes, as `Unlisted`."""
    found = list(change_at_zero(path))
    searched: set[tuple[float, float]] = set()
    for _ in range(_MOST_ROUNDS):
        fresh = [interval for interval in path.intervals(found) if interval not in searched]
        if not fresh:
            return sorted(found, key=lambda b: (b.value, b.x))
        grids = [_grid(path, a, b) for a, b in fresh]
        before = found
        for point in _solve(path, [value for grid in grids for value in grid]):
            if not any(_same(point, b, _SAME) for b in found if not isinstance(b, Nonsmooth)):
                found = [*(b for b in found if not _is_bettered(b, point)), point]
        if found is before:
            searched.update(fresh)
            found += filter(None, (first_change(path, grid) for grid in grids))
    raise UndecidedError(f"The equilibria change too often along {path.name}; narrow the range.")


def _same(a: Bifurcation, b: Bifurcation, apart: float) -> bool:
    if a.kind == "transcritical":
        apart = max(apart, _SAME_INNER_CROSSING if a.x and a.y else _SAME_CROSSING)
    close = math.isclose(a.value, b.value, rel_tol=apart)
    return close and a.kind == b.kind and math.isclose(a.x, b.x, rel_tol=_SAME_X * apart)


def _is_bettered(b: Bifurcation, point: Bifurcation) -> bool:
    """Bisection found it first, but it has a smooth equation after all."""
    return isinstance(b, Nonsmooth) and _same(point, b, _SAME_BISECTED)


def _grid(path: Path, a: float, b: float) -> list[float]:
    """Parameter values, closer together where the equilibria move fast."""
    known = sorted(value for value in path.seen if a < value < b)
    values = [a, *known, b] if len(known) >= _ENOUGH else sorted({*spread(a, b, _GRID), *known})
    for _ in range(_MOST_HALVINGS):
        middles = [(s + t) / 2 for s, t in pairwise(values) if _leaps(path, s, t)]
        if not middles:
            break
        values = sorted(values + middles)
    # An equilibrium that passes a join can change its kind on it, and change back beyond.
    cases = partial(_cases, path)
    steps = (pair for pair in pairwise(values) if cases(pair[0]) != cases(pair[1]))
    return sorted({*values, *(v for pair in steps for v in narrowed(cases, *pair, _ON_A_JOIN))})


def _cases(path: Path, value: float) -> tuple[int, ...]:
    """For each equilibrium inside the quadrant and each join: on which side it lies, or 0."""
    system = path.at(value)
    inner = [e for e in path.points(value) if e.positive and system.family.joins]
    gaps = (gap for e in inner for gap in joins.distances(system, e.x, e.y))
    return tuple(int(np.sign(gap)) if abs(gap) > joins.ON_LINE else 0 for gap in gaps)


def _leaps(path: Path, a: float, b: float) -> bool:
    before, after = ([e.x for e in path.points(value) if e.positive] for value in (a, b))
    if len(before) != len(after) or b - a < _SHORT * abs(b):
        return False
    return any(abs(math.log(s / t)) > _LEAP for s, t in zip(before, after, strict=True))


def _seeds(path: Path, values: list[float]) -> Seeds:
    """The smooth equilibria as (ln x, ln y, value), sorted by the rates that hold at them."""
    seeds: Seeds = {}
    for value in values:
        system = path.at(value)
        for e in filter(is_smooth, path.points(value)):
            place = (e.x > 0, e.y > 0)
            if has_equations(system, place):
                logs = [math.log(z) for z in (e.x, e.y) if z]
                seeds.setdefault((place, rates_at(system, place)), []).append([*logs, value])
    return seeds


def _solve(path: Path, values: list[float]) -> Iterator[Bifurcation]:
    least = min(abs(value) for value in values if value)
    for (place, expressions), rows in _seeds(path, values).items():
        ones = [1.0] * sum(place)
        reach, scale = np.array([*ones, path.high - path.low]), np.array([*ones, _SHORT * least])
        for kind, names in EQUATIONS[place].items():
            equations = _Equations(path, place, expressions, names)
            for z in distinct(solutions(equations, np.array(rows).T, reach, scale, _FAR)).T:
                yield from _described(equations, kind, z, least)


class _Equations:
    """Those of one kind of point, in the logarithms of the densities present and the value."""

    def __init__(
        self, path: Path, place: Place, expressions: Expressions, names: tuple[str, ...]
    ) -> None:
        self.path, self.place, self.expressions, self.names = path, place, expressions, names

    def rates(self, z: Array) -> Rates:
        point, changes = densities(self.place, z), {self.path.name: z[-1]}
        return Rates(*self.path.system.stacked(self.expressions, *point, changes))

    def __call__(self, z: Array) -> Array:
        rates = self.rates(z)
        return np.array([getattr(rates, name) for name in self.names])


def _is_rounding(equations: _Equations, z: Array) -> bool:
    """The equilibrium would be one at half the densities too, so they mean nothing."""
    system = equations.path.at(float(z[-1]))
    present = tuple(map(scaled, compress(equations.expressions, equations.place)))
    halved = densities(equations.place, z - _HALF)
    return all(abs(rate) < _AT_REST for rate in system.evaluate(present, *halved))


def _described(equations: _Equations, kind: str, z: Array, least: float) -> Iterator[Bifurcation]:
    path, place = equations.path, equations.place
    usual = min(abs(path.system.values[path.name]) or math.inf, path.high - path.low)
    value = float(z[-1]) if abs(z[-1]) > _ZERO * max(least, usual) else 0.0
    x, y = map(float, densities(place, z))
    if not path.low + _INSIDE * abs(path.low) < value < path.high - _INSIDE * abs(path.high):
        return
    if not all(LOWEST < s < HIGHEST for s, on in zip((x, y), place, strict=True) if on):
        return
    around = path.beside(value, _SAME_BISECTED)
    if all(rates_at(path.at(v), place) != equations.expressions for v in around):
        return  # the limits on the axis have another form there
    if kind == "hopf":
        # Zero trace is no bifurcation at a saddle, nor at a centre that stays one.
        if equations.rates(z).det > 0 and not stays_a_centre(path, value, x, y):
            yield Bifurcation(kind, value, x, y, rho=signed_rho(path.at(float(z[-1])), x, y))
    elif kind == "fold" and not pair_survives(path, value, x, y):
        # As a point runs into an axis, its determinant fades too, until rounding makes it zero.
        if not _is_rounding(equations, z):
            yield Bifurcation(kind, value, x, y)
    else:
        yield Bifurcation("transcritical", value, x, y)
