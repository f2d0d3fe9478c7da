"""What becomes of the populations, in words."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import product

import numpy as np

from gause._analysis.cycles import CycleList
from gause._analysis.equilibria import extent
from gause._analysis.isoclines import fold_of_isocline, windows
from gause._analysis.kinds import Equilibrium
from gause._analysis.sinks import Sinks
from gause._analysis.walls import Walls
from gause._flow.events import Box
from gause._flow.flow import Flow
from gause._flow.follow import Path, follow
from gause._flow.piece import Fate
from gause._model.algebra import derivative, scaled, x
from gause._model.system import PROBES, System
from gause._numerics.roots import HALF_LINE, NOISE

_STARTS = ((0.3, 0.1), (0.6, 0.5), (0.9, 0.9))  # in the picture; none of them is special
_FAR_START = (3.1, 2.9)  # beyond every equilibrium
_NEAR = (1e-3, 1e-5)  # of the picture, from a point on the edge: they give starts on three rays
_BUDGET = 20_000  # steps: some hundred turns
_ESCAPE = 100.0  # in u or v: growth by 1e43 does not come back

Names = tuple[str, str]


@lru_cache(maxsize=64)
def is_predation(system: System) -> bool:
    """y takes from x, never turns its decline into growth, and is not simply harmed by it."""
    family, mesh = system.family, (PROBES[:, None], PROBES)
    rate, taken = system.stacked((scaled(family.prey_rate), scaled(family.attack)), *mesh)
    gain = system.stacked((scaled(derivative(family.G, x)),), HALF_LINE[:, None], PROBES[::4])[0]
    helped = (rate > NOISE) & (taken < -NOISE)
    harmed = np.any(gain < -NOISE) and not np.any(gain > NOISE)
    return system.has_predation and not (helped.any() or harmed)


def outcome(system: System, variables: Names, points: list[Equilibrium], cycles: CycleList) -> str:
    """It is empty if the only attractor is inside the quadrant, and the axes are out of reach."""
    names = ("the prey", "the predator") if is_predation(system) else variables
    ends = [e for e in points if e.stability == "stable" or _draws_orbits_in(system, e, points)]
    ends.sort(key=lambda e: (e.positive, e.y > 0))
    fates = [_at_rest(e, names) for e in ends] + ["they coexist in a cycle"] * sum(
        cycle.stable for cycle in cycles
    )
    if len(fates) == 1 and all(e.positive for e in ends):
        words = []
    else:
        words = [_one_of(fates)] if fates else []
    return "; ".join([*words, *_leaving(system, names, points, bool(fates or cycles.bands))])


def _at_rest(e: Equilibrium, names: Names) -> str:
    if e.positive:
        return "they coexist at rest"
    return f"{names[not e.x]} alone survives" if e.x or e.y else "both die out"


def _one_of(fates: list[str]) -> str:
    counted = (
        f"{fate} in one of {in_letters(n)} ways" if n > 1 else fate
        for fate, n in Counter(fates).items()
    )
    return {1: "", 2: "bistable: "}.get(len(fates), "multistable: ") + ", or ".join(counted)


def in_letters(count: int) -> str:
    return {2: "two", 3: "three", 4: "four", 5: "five"}.get(count, str(count))


def _draws_orbits_in(system: System, e: Equilibrium, points: list[Equilibrium]) -> bool:
    """On the edge, a point that is not hyperbolic is judged by orbits from beside it."""
    if e.positive or e.kind != "non-hyperbolic":
        return False
    width, top = extent(system, points)
    starts = {(e.x or a * width, e.y or b * top) for a, b in product(_NEAR, repeat=2)}
    starts |= {(a * width, b * top) for a, b in _STARTS}
    paths = (_trial(system, start, points) for start in sorted(starts))
    return any(path.fate is Fate.AT_REST and points[path.which] is e for path in paths)


def _leaving(system: System, names: Names, points: list[Equilibrium], held: bool) -> Iterator[str]:
    """A thing happens if nothing else can hold an orbit and all trials show it. Else it "can"."""
    at_risk = [
        i
        for i, axis in enumerate(system.boundary.axes)
        if axis.reachable and np.any(system.evaluate((axis.push,), HALF_LINE, HALF_LINE)[0] < 0)
    ]
    paths = []
    if not (held and _is_limited(system)):
        width, top = extent(system, points)
        starts = [_FAR_START] if held else _STARTS
        paths = [_trial(system, (a * width, b * top), points) for a, b in starts]
    lost = {path.which if path.fate is Fate.EXTINCT else None for path in paths}
    if not held and lost <= set(at_risk):
        yield f"{' or '.join(names[i] for i in at_risk if i in lost)} dies out in finite time"
        return
    yield from (f"{names[i]} can die out in finite time from some starts" for i in at_risk)
    grown = [path for path in paths if path.fate is Fate.ESCAPED and max(path.end[:2]) > _ESCAPE]
    if grown:
        always = not held and len(grown) == len(paths)
        yield "the numbers grow without bound" + ("" if always else " from some starts")


def _is_limited(system: System) -> bool:
    """The first population cannot pass its capacity, and the second lives on it."""
    bounded = not fold_of_isocline(system) and all(b < np.inf for _, b in windows(system))
    return bounded and is_predation(system)


def _trial(system: System, start: tuple[float, float], points: list[Equilibrium]) -> Path:
    flow, state = Flow(system, start), (0.0, 0.0, 0.0)
    return follow(flow, state, [Box(), Walls(flow, state), Sinks(points, start)], _BUDGET)
