"""The curve on which a function of both densities vanishes, and the roots of another along it.

One density runs along a grid, and the other is solved for. That gives a graph for each time that
the curve meets a line of the grid. The grid is cut wherever a graph folds or leaves the range of
densities. There the curve can run along the line of the cut, so that line is searched as well.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property, lru_cache, partial
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import sympy as sp
from scipy.optimize import brentq

from gause._model.algebra import SMALLEST, at_zero, derivative, quotient, scaled, size, x, y
from gause._model.code import over
from gause._model.family import TOP, Array, Expressions
from gause._model.system import System
from gause._numerics.roots import (
    HIGHEST,
    LOWEST,
    NOISE,
    SPARSE,
    WHOLE_LINE,
    CurveOfRoots,
    Root,
    roots,
    span,
)

_ASIDE = 1e-12  # relative: a little more than a grid's distance from the end of its span
_FAR = np.geomspace(SPARSE[-1], HIGHEST, 4)[1:]
_LEVELS = np.r_[1 / _FAR[::-1], SPARSE[::4] * 1.2345, _FAR]  # one to a decade, and none is round
_LEVEL = 1e-12  # a scaled slope under this may be rounding error
_MOST_DEGREE = 4  # each costs one more search of every line
_PROBED = 16  # one sample in so many shows where a part lies
_THIN = 3  # and one in so many serves where each must be solved for
_THINNED = WHOLE_LINE[::_THIN]
_FEW = 8  # brackets: more are halved all at once, and not solved one by one
_SPARE = 8  # samples, at each end of the part of a line that is searched
_HALVINGS = 59  # take the widest bracket down to rounding error


class Meeting(NamedTuple):
    """A point at which both functions vanish; `double` if one of them only touches zero."""

    x: float
    y: float
    double: bool


class _Graph(NamedTuple):
    """The solution number `n`, at each point of a grid."""

    n: int
    grid: Array
    levels: Array


Outline = tuple[list[_Graph], list[tuple[Root, Array]]]  # and the cuts, each with its grid


class Curve:
    """Where f is zero, as graphs of the density `solved` over the other one.

    Once f is cleared of fractions it may be a polynomial in that density, of a low `degree`, and
    then no solution can hide. If it is linear the curve is `explicit`.
    """

    def __init__(self, system: System, f: sp.Expr, solved: sp.Symbol) -> None:
        self.system, self.solved = system, solved
        self._key = system.only_for(f), f, solved
        self.f = cleared(*self._key)[0]
        self.degree = _degree(self.f, solved)
        self.explicit = self.degree == 1

    def meetings(self, g: sp.Expr, what: str) -> Iterator[Meeting]:
        """The roots of g, which is scaled to order one. `what` names them, for an error."""
        graphs, cuts = _outline(*self._key)
        for graph in graphs:
            yield from self._on_graph(g, graph, what)
        for cut, grid in cuts:
            yield from self._on_cut(g, cut, grid, what)

    def outline(self) -> Outline:
        edges = (on_line(self.system, self.f, self.solved, level) for level in (LOWEST, HIGHEST))
        cuts, graphs = sorted(set(self._folds()).union(*edges)), []
        for a, b in pairwise([0.0, *sorted({cut.x for cut in cuts}), np.inf]):
            grid = span(a, b) if self.explicit else _thinned(span(a, b))
            for count in range(self.graphs_over(grid[::_PROBED]) if len(grid) else 0):
                graphs.append(_Graph(count, grid, self._graph(count, grid)))
        return graphs, [(cut, self._along(cut)) for cut in cuts]

    def _along(self, cut: Root) -> Array:
        """The part of a cut that the curve may run along. At a fold it lies between two samples."""
        along = self.explicit and self._is_on(cut, WHOLE_LINE)  # one answer, if f lacks the density
        on = np.flatnonzero(np.broadcast_to(along, WHOLE_LINE.shape)).tolist()
        return WHOLE_LINE[max(on[0] - _SPARE, 0) : on[-1] + _SPARE] if on else WHOLE_LINE

    def _is_on(self, cut: Root, level: Any) -> Any:
        sides = (cut.x * (1 - _ASIDE), cut.x * (1 + _ASIDE))
        before, after = (self._value(scaled(self.f), side, level) for side in sides)
        return (before * after < 0) | (abs(before + after) < 2 * NOISE)

    def _place(self, running: Any, solved: Any) -> tuple[Any, Any]:
        return (running, solved) if self.solved == y else (solved, running)

    def _value(self, f: sp.Expr, running: Any, solved: Any) -> Any:
        return self.system.evaluate((f,), *self._place(running, solved))[0]

    def _on_graph(self, g: sp.Expr, graph: _Graph, what: str) -> Iterator[Meeting]:
        def value(t: Any) -> Any:
            return self._value(g, t, graph.levels if t is graph.grid else self._graph(graph.n, t))

        for t, double in roots(value, graph.grid, what):
            yield Meeting(*self._place(t, float(self._graph(graph.n, t))), double)

    def _on_cut(self, g: sp.Expr, cut: Root, grid: Array, what: str) -> Iterator[Meeting]:
        try:
            found = roots(partial(self._value, g, cut.x), grid, what)
        except CurveOfRoots:
            if np.all(self._is_on(cut, SPARSE)):
                raise
            return
        for level, double in (root for root in found if self._is_on(cut, root.x)):
            yield Meeting(*self._place(cut.x, level), double or cut.double)

    def graphs_over(self, probes: Array) -> int:
        """The most solutions that one of these running values has."""
        if self.explicit:
            level = self._by_formula(probes)
            return int(np.any((level > LOWEST) & (level < HIGHEST)))
        return len(self._solutions(scaled(self.f), probes, self._levels(probes), slice(None)).T)

    def level(self, running: Any, count: int = 0) -> Any:
        """The solution of that number, counted from below; NaN where there is none."""
        if self.explicit:
            level = self._by_formula(running)
            return np.where(level > 0, level, np.nan)[()]
        column = np.ravel(running).astype(float)
        found = self._solutions(
            scaled(self.f), column, self._levels(column), slice(count, count + 1)
        )
        return found.reshape(np.shape(running))[()]

    def _by_formula(self, running: Any) -> Any:
        formula = _formula(self.f, self.solved)
        return self.system.evaluate(formula, *self._place(running, 1.0))[0] + 0 * running

    def _graph(self, count: int, running: Any) -> Any:
        """The same between two cuts, where rounding error must not end a graph early."""
        if self.explicit:
            level = abs(self._by_formula(running))
            return (min if isinstance(level, float) else np.minimum)(level, TOP) + 1 / TOP
        return self.level(running, count)

    def _folds(self) -> Iterator[Root]:
        """Two graphs meet, and end, where an extreme of f is zero."""

        def extreme(count: int, running: Any) -> Any:
            level = self._extremes(np.atleast_1d(running), slice(count, count + 1))
            return self._value(scaled(self.f), running, level.reshape(np.shape(running))[()])

        grid = _THINNED
        for count in range(self._extremes(grid, slice(None)).shape[1] if self._folded else 0):
            with suppress(CurveOfRoots):  # f only touches zero there
                yield from roots(partial(extreme, count), grid, "The folds of an isocline")

    def _extremes(self, running: Array, which: slice, order: int = 1) -> Array:
        """The zeros of the derivative of that order."""
        slope = _slope(self.f, self.solved, order)
        return self._solutions(slope, running, self._levels(running, order + 1), which, _LEVEL)

    def _levels(self, running: Array, order: int = 1) -> Array:
        """By Rolle's theorem, the zeros of one derivative part those of the one before."""
        levels = np.broadcast_to(_LEVELS, (len(running), len(_LEVELS)))
        wanted = order < self.degree if self.degree else order == 1 and self._folded
        extremes = self._extremes(running, slice(None), order) if wanted else np.empty(0)
        return np.sort(np.hstack([levels, extremes])) if extremes.size else levels

    @cached_property
    def _folded(self) -> bool:
        if self.degree:
            return not self.explicit
        return bool(self._extremes(WHOLE_LINE[::_PROBED], slice(None)).size)

    def _solutions(
        self, f: sp.Expr, running: Array, levels: Array, which: slice, least: float = 0.0
    ) -> Array:
        """A row for each running value, with those zeros of a scaled f in order, and then NaN.

        A value under the `least` has no sign.
        """
        values = self._value(f, running[:, None], levels)
        changes = _changes(
            np.broadcast_to(np.where(abs(values) < least, np.nan, values), levels.shape)
        )
        rows, steps = np.nonzero(changes)
        ranks = changes.cumsum(axis=1)[rows, steps] - 1
        found = np.full((len(running), max(ranks.max(initial=-1) + 1, which.stop or 0)), np.nan)
        wanted = np.isin(ranks, np.arange(found.shape[1])[which])
        rows, steps = rows[wanted], steps[wanted]
        brackets = running[rows], levels[rows, steps], levels[rows, steps + 1]
        found[rows, ranks[wanted]] = _solved(partial(self._value, f), *brackets)
        return found[:, which]


@lru_cache(maxsize=16)
def _outline(system: System, f: sp.Expr, solved: sp.Symbol) -> Outline:
    """A search along a parameter that f lacks needs it only once."""
    return Curve(system, f, solved).outline()


@lru_cache(maxsize=64)
def cleared(system: System, f: sp.Expr, solved: sp.Symbol) -> tuple[sp.Expr, sp.Expr]:
    """f as a numerator and a denominator, if that rids it of a pole or makes it a polynomial."""
    top, bottom = _fraction(f)
    simpler = not _degree(f, solved) and _degree(top, solved)
    return (top, bottom) if simpler or pole(system, f) is not None else (f, sp.S.One)


def pole(system: System, f: sp.Expr) -> sp.Expr | None:
    """The denominator of f, if that changes sign somewhere in the quadrant."""
    bottom = _fraction(f)[1]
    return bottom if _changes_sign(system.only_for(bottom), bottom) else None


@lru_cache(maxsize=256)
def _changes_sign(system: System, f: sp.Expr) -> bool:
    across, up = (SPARSE if f.has(z) else np.ones(1) for z in (x, y))
    values = system.evaluate((f,), across[:, None], up)[0]
    return bool(np.any(values > 0) and np.any(values < 0))


@lru_cache(maxsize=1024)
def _fraction(f: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
    """Unlike SymPy's own, it leaves functions, cases and roots whole, and so keeps their domain."""
    if f.is_Pow and f.exp.is_Integer:
        top, bottom = _fraction(f.base)[:: 1 if f.exp > 0 else -1]
        return (top ** abs(f.exp), bottom ** abs(f.exp)) if f.has(x, y) else (f, sp.S.One)
    if not (f.is_Add or f.is_Mul):
        return f, sp.S.One
    tops, bottoms = zip(*map(_fraction, f.args), strict=True)
    if f.is_Mul:
        return sp.Mul(*tops), sp.Mul(*bottoms)
    powers: dict[sp.Expr, sp.Expr] = {}
    for base, power in (pair for b in bottoms for pair in b.as_powers_dict().items()):
        powers[base] = sp.Max(power, powers.get(base, power))
    common = sp.Mul(*(base**power for base, power in powers.items()))
    return sp.Add(*(t * (common / b) for t, b in zip(tops, bottoms, strict=True))), common


@lru_cache(maxsize=1024)
def _slope(f: sp.Expr, solved: sp.Symbol, order: int) -> sp.Expr:
    """A derivative, scaled by the one before: it is small where that is level to rounding error."""
    for _ in range(order - 1):
        f = derivative(f, solved)
    return quotient(solved * derivative(f, solved), size(f) + SMALLEST)


@lru_cache(maxsize=1024)
def _degree(f: sp.Expr, solved: sp.Symbol) -> int:
    """At least 1 for a polynomial of low degree, and 0 for anything else."""
    calls = (
        *f.atoms(sp.Rel),
        *(g for g in f.atoms(sp.Function) if not isinstance(g, sp.Piecewise)),
    )
    if any(call.has(solved) for call in calls):
        return 0
    if any(p.has(solved) and not (p.exp.is_Integer and p.exp > 0) for p in f.atoms(sp.Pow)):
        return 0
    for degree in range(1, _MOST_DEGREE + 1):
        if not (f := derivative(f, solved)).has(solved):
            return degree
    return 0


@lru_cache(maxsize=1024)
def _formula(f: sp.Expr, solved: sp.Symbol) -> Expressions:
    """The one solution of f = 0, for an f that is linear."""
    slope = derivative(f, solved)
    return (over(-at_zero(f, solved), slope) if slope != 0 else sp.nan,)


def on_line(system: System, f: sp.Expr, held: sp.Symbol, level: float) -> list[Root]:
    """Where f vanishes or jumps across zero, while one density is held at a level."""
    return _on_line(system.only_for(f), f, held, level)


@lru_cache(maxsize=512)
def _on_line(system: System, f: sp.Expr, held: sp.Symbol, level: float) -> list[Root]:
    expressions = (scaled(f),)

    def value(z: Any) -> Any:
        return system.evaluate(expressions, *((z, level) if held == y else (level, z)))[0]

    try:
        return roots(value, WHOLE_LINE, "The ends of an isocline", jumps=True)
    except CurveOfRoots:  # it runs along the line, and does not leave through it
        return []


def _thinned(grid: Array) -> Array:
    return np.concatenate([grid[:-1:_THIN], grid[-1:]])


def _changes(values: Array) -> Any:
    """The steps of each row over which the sign changes by more than noise. A NaN has none."""
    before, after = values[:, :-1], values[:, 1:]
    with np.errstate(invalid="ignore"):
        return ((before > 0) != (after > 0)) & (abs(after - before) > NOISE)


def _solved(f: Callable[[Any, Any], Any], running: Array, low: Array, high: Array) -> Any:
    """The zero of f within each bracket."""
    if len(running) < _FEW:
        brackets = zip(running.tolist(), low.tolist(), high.tolist(), strict=True)
        return [_by_brent(partial(f, t), a, b) for t, a, b in brackets]
    positive = f(running, low) > 0
    for _ in range(_HALVINGS):
        middle = np.sqrt(low * high)
        same = (f(running, middle) > 0) == positive
        low, high = np.where(same, middle, low), np.where(same, high, middle)
    return low


def _by_brent(f: Callable[[float], float], low: float, high: float) -> float:
    try:
        return float(brentq(f, low, high, xtol=1e-300, rtol=9e-16, maxiter=300, disp=False))
    except ValueError:  # an end is a zero to rounding error, or f has a gap
        return min(low, high, key=lambda end: abs(f(end)))
