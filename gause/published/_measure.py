"""What claims measure. Many read one calculation, so each is done once in a process."""

from functools import cache

import numpy as np

import gause
from gause import Bifurcation, Cycle, Equilibrium, Model, Orbit, Separatrix
from gause.published._claim import Finding

COUNTS = ("none", "one", "two", "three", "four", "five", "six")

ARRIVED = 1e-3  # the distance from an equilibrium, over its own, at which an orbit has reached it
ON_CYCLE = 1e-2  # how far a turn's range of x may be from a cycle's: both are read off samples
FIRST_TURNS = 3  # before the first look at a separatrix; most have arrived by then
TURNS = 50  # the longest that an orbit is followed between two looks at it
LOOKS = 100  # the slowest spiral in the sources, in thesis Figure 4.8(b), needs about 45

arc, cycles, separatrices = cache(gause.arc), cache(gause.cycles), cache(gause.separatrices)
bifurcations, regimes = cache(gause.bifurcations), cache(gause.regimes)
equilibria = cache(gause.equilibria)


def positive(model: Model) -> list[Equilibrium]:
    return [e for e in equilibria(model) if e.positive]


def events(model: Model, name: str, bounds: tuple[float, float], kind: str) -> list[Bifurcation]:
    """The bifurcations of one kind, in order."""
    return [b for b in regimes(model, name, bounds).bifurcations if b.kind == kind]


def stabilities(model: Model) -> str:
    """The positive equilibria from left to right, as in "stable, saddle, stable"."""
    return ", ".join(e.stability for e in positive(model)) or "none"


def kinds(model: Model) -> str:
    """The same with node or focus, as in "stable focus, saddle, stable node"."""
    return ", ".join(e.kind for e in positive(model)) or "none"


def cycle_kinds(model: Model) -> str:
    """The cycles from small to large, as in "unstable, stable"."""
    return ", ".join("stable" if c.stable else "unstable" for c in cycles(model)) or "none"


def throughout(
    model: Model, name: str, bounds: tuple[float, float], low: float, high: float
) -> str:
    """The positive equilibria in each regime from `low` to `high`, which are computed values."""
    inside = [r for r in regimes(model, name, bounds).regimes if low < r.value < high]
    found = (", ".join(e.stability for e in r.equilibria if e.positive) or "none" for r in inside)
    return "; then ".join(dict.fromkeys(found))


def at_most(seen: str) -> Finding:
    """The result of `throughout` in the words of the thesis's tables: "at most one, stable"."""
    regimes = [part.split(", ") for part in seen.split("; then ") if part != "none"]
    most = COUNTS[max(map(len, regimes), default=0)]
    kinds = " or ".join(sorted({kind for regime in regimes for kind in regime}))
    return Finding([f"at most {most}, {kinds}"], seen)


@cache
def beginnings(model: Model) -> list[Separatrix]:
    """The first turns of each separatrix, from which `far_end` goes on."""
    return gause.separatrices(model, FIRST_TURNS)


@cache
def far_end(model: Model, separatrix: Separatrix) -> Equilibrium | Cycle | None:
    """Follow a separatrix until it reaches an equilibrium or a cycle; backwards if it is stable.

    The library stops one after some turns, wherever its solver then is. So go on from there.
    """
    if separatrix.limit:
        return separatrix.limit
    attracting = "unstable" if separatrix.stable else "stable"
    points = [e for e in equilibria(model) if e.stability == attracting]
    closed = [c for c in cycles(model) if c.stable != separatrix.stable]
    periods = [2 * np.pi / abs(e.eigenvalues[0]) for e in points] + [c.period for c in closed]
    path, sense = separatrix.orbit, -1 if separatrix.stable else 1
    for look in range(LOOKS if periods else 0):
        end = (path.x[-1], path.y[-1])
        for e in points:
            if np.allclose(end, (e.x, e.y), rtol=ARRIVED, atol=0):
                return e
        for cycle in closed:
            turn = gause.orbit(model, end, sense * cycle.period)
            if np.allclose(_extent(turn), _extent(cycle.orbit), rtol=ON_CYCLE, atol=0):
                return cycle
        path = gause.orbit(model, end, sense * min(FIRST_TURNS * 2**look, TURNS) * min(periods))
    return None


def _extent(path: Orbit) -> tuple[float, float]:
    return path.x.max(), np.ptp(path.x)
