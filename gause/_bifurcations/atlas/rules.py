"""The rule for each kind of curve: how a guess is brought on to it.

A local curve has equations, and Newton's method solves them. A loop, a fold of cycles or a change
at a kink has only two sides, so a root is sought along a short line across it.
"""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

import numpy as np
from scipy.optimize import brentq

from gause._analysis.equilibria import isolated_equilibria
from gause._analysis.kinds import Equilibrium
from gause._analysis.lyapunov import rho_of
from gause._analysis.return_map import centres
from gause._analysis.section import Section
from gause._bifurcations.atlas.trace import AXES, Rule
from gause._bifurcations.routes import STEPS, Route, parting, sources
from gause._errors import UndecidedError
from gause._flow.piece import Fate
from gause._model.algebra import SMALLEST
from gause._model.family import Array, Expressions
from gause._model.system import Rates
from gause._numerics.newton import solutions
from gause._numerics.roots import roots

_ALONG, _AROUND = 1e-5, 0.01  # in z: steps for a cusp's test, and for the scale of its terms
_SHARP = 1e-3  # _ALONG over _AROUND, which brings that test to order one
_SIGNED = 1e-10  # a test below this is rounding error
_TRIALS = (64, 8, 1, 1024, 16384)  # parts of the reach; the last are for a very narrow `side`
_ACROSS = 1e-9  # in z: about the error of a return, so a root can be placed no better
_SECANTS = 9  # a smooth function needs two or three, or six from afar
_RESOLVED = 100  # times its accuracy: a root so far away shows the slope
_SLACK = 1.5  # times the reach, for two corrections one after the other
_SAME_WIDTH = 0.5  # in the log of the width: an orbit that differs by more is of another family
_WIDER = 1.1  # times the last width, from which such an orbit counts as too large
_STEEP = 50  # stands for the slope of such an orbit; larger than any that is met near a fold
_OUTWARDS = [2 / 4**k for k in range(5, -1, -1)]  # steps in ln r, to bracket the extreme
_LOST = (Fate.ESCAPED, Fate.EXTINCT, Fate.TIME_UP)  # an orbit that ends so is too large
_EXTREME = 1e-6  # in ln r; its square is the error in the drift

T = TypeVar("T")


@dataclass(eq=False)
class Local(Rule):
    """An equilibrium with the species `present`, at which the terms called `names` vanish."""

    present: tuple[bool, bool]
    rates: Expressions
    names: tuple[str, ...]

    longest, shortest, parts = 0.1, 1e-7, 100  # finer than for the others, since a point is cheap

    def terms(self, z: Array) -> Rates:
        x, y = (np.exp(z[i]) * on for i, on in enumerate(self.present))
        return Rates(*self.plane.system.stacked(self.rates, x, y, self.plane.params(z)))

    def equations(self, z: Array) -> Array:
        terms = self.terms(z)
        return np.array(
            [*(getattr(terms, name) for name in self.names), *z[:2][~np.array(self.present)]]
        )

    def solve(self, guess: Array, rows: Array, reach: float) -> Array | None:
        """Newton's method, at right angles to each of `rows`."""

        def f(z: Array) -> Array:
            return np.vstack([self.equations(z), rows @ (z - guess[:, None])])

        found = solutions(f, guess[:, None], np.ones(4), np.ones(4), far=1 + reach).T
        return found[0] if len(found) and np.linalg.norm(found[0] - guess) < reach else None

    def correct(self, guess: Array, across: Array, reach: float) -> Array | None:
        return self.solve(guess, across[None], reach)

    def test(self, kind: str, z: Array) -> float:
        """A number without units that changes sign at this kind of point."""
        terms = self.terms(z)
        if kind == "bogdanov-takens":
            name, power = ("det", 2) if self.kind == "hopf" else ("trace", 1)
            return float(getattr(terms, name) / abs(terms.F_v) ** power)
        if kind == "cusp":  # the fold's own condition is stationary along the null vector
            null = np.array([-terms.F_v, terms.F_u] if all(self.present) else self.present)
            shift = _ALONG * np.r_[null, 0, 0] / math.hypot(*null.tolist())
            ahead, behind, *sizes = (
                float(getattr(self.terms(z + s), self.names[-1]))
                for s in (shift, -shift, *(_AROUND * AXES))
            )
            return (ahead - behind) / (_SHARP * math.hypot(*sizes) + SMALLEST)
        x, y = np.exp(z[:2])
        with suppress(ValueError):  # a neutral saddle has no ρ
            return float(np.tanh(rho_of(self.plane.at(z), x, y) * x**2 / np.sqrt(terms.det)))
        return math.nan

    def zeros(self, kind: str, path: Array) -> Iterator[tuple[float, Array]]:
        """The points of this kind on a curve, each with its place as a fractional row of `path`."""

        def point(t: float) -> Array | None:
            i = min(int(t), len(path) - 2)
            chord = path[i + 1] - path[i]
            guess = path[i] + (t - i) * chord
            return guess if t % 1 == 0 else self.correct(guess, chord, math.hypot(*chord))

        def f(t: float) -> float:
            z = point(t - 1)
            return math.nan if z is None else self.test(kind, z)

        grid = np.arange(1.0, len(path) + 1)
        values = np.array([f(t) for t in grid])
        known = dict(zip(grid, np.where(abs(values) > _SIGNED, values, np.nan), strict=True))
        grid = grid[abs(values) > _SIGNED]
        along = np.vectorize(lambda t: known[t] if t in known else f(t), otypes=[float])
        for root in roots(along, grid, f"The {kind} points") if len(grid) > 1 else ():
            if not root.double and (z := point(root.x - 1)) is not None:
                yield root.x - 1, z


class Look(NamedTuple, Generic[T]):
    """`side` is positive on one side of a curve, and negative on the other."""

    z: Array
    side: float
    found: T  # on the way to it


class Bracketed(Rule, Generic[T]):
    """A curve known by the side of it on which a point lies, so that it need not be smooth."""

    _gradient = np.full(4, math.nan)  # of `side`, at the last point of the curve

    def look(self, z: Array) -> Look[T]:
        raise NotImplementedError

    def accept(self, below: Look[T], above: Look[T]) -> Array | None:
        """The point of the curve between two that all but coincide, if they do bracket one."""
        raise NotImplementedError

    def correct(self, guess: Array, across: Array, reach: float) -> Array | None:
        guess = np.r_[guess[:2] * isinstance(self, Loop), guess[2:]]
        normal = self.free(guess, across)[0]
        seen: dict[float, float] = {}
        looks: dict[float, Look[T]] = {}

        def f(s: float) -> float:
            if s not in seen:
                seen[s] = math.nan  # where it has no meaning
                with suppress(UndecidedError, ValueError):
                    looks[s] = self.look(guess + s * normal)
                    seen[s] = looks[s].side
            return seen[s]

        trials = [sign * reach / k for k in _TRIALS for sign in (1, -1)]
        s, rate = _root(f, trials, _ACROSS, float(self._gradient @ normal))
        if s is not None:
            self._gradient = rate * normal
            below, above = _around(s, seen)
            with suppress(UndecidedError):
                return self.accept(looks[below], looks[above])
        return None


def _root(
    f: Callable[[float], float], trials: list[float], accuracy: float, rate: float
) -> tuple[float | None, float]:
    """A root near 0, and the slope of f there. `rate` is that of the last such f, or NaN.

    Secants lead to a change of sign if f is smooth. Or else one of the `trials` may have it.
    """
    for a, b in _steps(f, trials, accuracy, rate) if math.isfinite(f(0.0)) else ():
        if f(a) * f(b) <= 0:
            with suppress(ValueError):  # f is NaN in between
                s = brentq(f, a, b, xtol=accuracy, disp=False)
                return s, -f(0.0) / s if abs(s) > _RESOLVED * accuracy else rate
            break
    return None, rate


def _around(root: float, seen: dict[float, float]) -> list[float]:
    """The nearest places at which a function was seen below zero, and above."""
    nearest = sorted(seen, key=lambda t: abs(t - root))
    return [next(t for t in nearest if seen[t] * sign >= 0) for sign in (-1, 1)]


def _steps(
    f: Callable[[float], float], trials: list[float], least: float, rate: float
) -> Iterator[tuple[float, float]]:
    a, reach = 0.0, max(map(abs, trials))
    for _ in range(_SECANTS):
        move = -f(a) / (rate or math.nan)
        if not abs(b := a + math.copysign(max(abs(move), least / 2), move)) < reach:  # or NaN
            break
        yield a, b
        if not abs(f(b)) < abs(f(a)):
            break
        a, rate = b, (f(b) - f(a)) / (b - a)
    yield from ((0.0, s) for s in trials)


Aim = tuple[Route, int]  # with the number of the target


@dataclass(eq=False)
class Loop(Bracketed[Aim]):
    """The separatrix `branch` of a saddle runs into a `target`, after so many `passes` of its line.

    The target is known by where it was at the last point of the curve.
    """

    saddle: Local
    branch: int
    target: Equilibrium
    passes: int

    _steps = STEPS  # of the last route

    def equations(self, z: Array) -> Array:
        return self.saddle.equations(z)

    def correct(self, guess: Array, across: Array, reach: float) -> Array | None:
        start = self.saddle.solve(guess, np.array([across, *self.free(guess, across)]), reach)
        z = None if start is None else super().correct(start, across, reach)
        return z if z is not None and np.linalg.norm(z - guess) < _SLACK * reach else None

    def look(self, z: Array) -> Look[Aim]:
        system = self.plane.at(z)
        points = isolated_equilibria(system)
        source = _nearest(points, *(np.exp(z[:2]) * self.saddle.present))
        target = (
            source if self.kind == "homoclinic" else _nearest(points, self.target.x, self.target.y)
        )
        leaves = (source, self.branch) in sources(system, points)
        if not leaves or points[target].kind != self.target.kind:
            raise UndecidedError("There is no saddle.")
        route = Route(system, points, source, self.branch, self._steps)
        self._steps = route.steps
        return Look(z, self._side(route, target), (route, target))

    def _side(self, route: Route, target: int) -> float:
        if self.target.x:
            return route.miss(target, self.passes)
        # On the y axis, the target parts the orbits that are lost below it from the rest.
        below = [(Fate.EXTINCT, 0), *((Fate.AT_REST, sink) for sink in range(target + 1))]
        return 1 if route.lost in below else -1

    def accept(self, below: Look[Aim], above: Look[Aim]) -> Array | None:
        route, target = below.found
        if parting(route, above.found[0]) != (target, self.passes):
            return None
        self.target, saddle = route.points[target], route.points[route.source]
        return np.concatenate([np.log([saddle.x or 1, saddle.y or 1]), below.z[2:]])


def _nearest(points: list[Equilibrium], x: float, y: float) -> int:
    """The number of the nearest equilibrium that has the same species."""
    alike = [i for i, e in enumerate(points) if (e.x > 0, e.y > 0) == (x > 0, y > 0)]
    if not alike:
        raise UndecidedError("There is no such equilibrium.")
    return min(alike, key=lambda i: abs(points[i].x - x) if x else abs(points[i].y - y))


Extreme = tuple[float, float, float]  # the x, r and width of the orbit with the extreme drift


@dataclass(eq=False)
class CycleFold(Bracketed[Extreme]):
    """Between two cycles that are about to meet, the drift has an extreme; at the fold it is zero.

    The drift compares half a turn forwards with half a turn backwards, which stays accurate on a
    canard. The last fold crossed the line through `x` at `r`, and had the `width` in ln x.
    """

    inner_stable: bool
    x: float
    r: float
    width: float = math.nan

    _bend = math.nan  # of the drift, at the last extreme

    def look(self, z: Array) -> Look[Extreme]:
        """The side is the extreme drift."""
        system = self.plane.at(z)
        points = isolated_equilibria(system)
        centre = min(centres(system, points), key=lambda e: abs(math.log(e.x / self.x)))
        section = Section(system, centre, points)

        seen: dict[float, tuple[float, float, float]] = {}

        def turn(s: float) -> tuple[float, float, float]:
            return seen.get(s) or seen.setdefault(s, halves(s))

        def halves(s: float) -> tuple[float, float, float]:
            """A number that rises through zero at the extreme; the drift; and the width."""
            r = self.r * math.exp(s)
            ahead, back = legs = [section.leg((0.0, -r, 0.0), sense, r) for sense in (1, -1)]
            width = sum(abs(leg.states[:, 0]).max() for leg in legs)
            closes = all(leg.fate is Fate.CROSSED and leg.end[1] > 0 for leg in legs)
            if not closes or abs(math.log(width / self.width)) > _SAME_WIDTH:
                large = any(leg.fate in _LOST for leg in legs) or width > _WIDER * self.width
                return _STEEP if large else -_STEEP, math.nan, width
            drift = math.log(ahead.end[1] / back.end[1])
            slope = ahead.log_slope() - back.log_slope() - drift
            return slope if self.inner_stable else -slope, drift, width

        way = -math.copysign(1, turn(0.0)[0])
        trials = [way * step for step in _OUTWARDS]
        s, self._bend = _root(lambda s: turn(s)[0], trials, _EXTREME, self._bend)
        ends = () if s is None else _around(s, {t: each[0] for t, each in seen.items()})
        if s is None or not all(math.isfinite(turn(end)[1]) for end in ends):
            raise UndecidedError("The drift has no extreme.")
        _, drift, width = turn(s)
        self.r *= math.exp(s)
        return Look(z, drift, (centre.x, self.r, width))

    def accept(self, below: Look[Extreme], above: Look[Extreme]) -> Array | None:
        self.x, self.r, self.width = below.found
        return below.z


@dataclass(eq=False)
class Counted(Bracketed[None]):
    """At a kink or a singular point there is no equation, but a count of equilibria changes."""

    fewer: int

    @staticmethod
    def count(kind: str, points: list[Equilibrium]) -> int:
        return sum(e.positive and (kind != "hopf" or e.stability == "stable") for e in points)

    def look(self, z: Array) -> Look[None]:
        count = self.count(self.kind, isolated_equilibria(self.plane.at(z)))
        return Look(z, count - self.fewer - 0.5, None)

    def accept(self, below: Look[None], above: Look[None]) -> Array | None:
        return below.z if above.side - below.side == (2 if self.kind == "fold" else 1) else None
