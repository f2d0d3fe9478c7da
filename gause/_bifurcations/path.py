"""A model along one parameter, and the ways in which a search samples it."""

import math
from bisect import bisect, insort
from collections.abc import Callable, Hashable, Iterator
from itertools import pairwise

import numpy as np

from gause._analysis.equilibria import isolated_equilibria
from gause._analysis.kinds import Equilibrium
from gause._bifurcations.continuation import followed
from gause._bifurcations.result import Bifurcation, OnAJump, Seam, Unlisted, checked_range
from gause._errors import UndecidedError
from gause._model.model import Model, system_of
from gause._model.system import System

CLEAR = 1e-8  # how far a search stands from a bifurcation, relative to its value
_FROM_ZERO = 1e-4  # and from zero, relative to the stretch
_OF_ITS_OWN = 0.1  # but no farther than this part of the model's own value
BESIDE = CLEAR / 10  # where the two sides of a loop are compared: a hundred times its error
_LOW_DECADES = 1 / 8  # of the greater end: below this, even samples are too sparse for a log scale
_FROM_A_CROSSING = 1e-6  # at a transcritical point, where all motion is slow
_FROM_AN_EDGE = 1e-4  # where it is slow or vast, or a cycle grows as this distance and not its root
_NEAREST_ZERO = 1e-9  # of a bracket: a value below this is bisected as though it were this large


class Path:
    """A system along one parameter, which remembers the equilibria that it has found."""

    def __init__(self, system: System, name: str, bounds: tuple[float, float]) -> None:
        self.system, self.name = system, name
        self.low, self.high = bounds
        self.seen: dict[float, list[Equilibrium]] = {}
        self.settled: list[tuple[float, float]] = []  # stretches with no local bifurcation
        self._values: list[float] = []  # those seen, in order
        self._systems: dict[float, System] = {}

    def at(self, value: float) -> System:
        if value not in self._systems:
            self._systems[value] = self.system.at({self.name: float(value)})
        return self._systems[value]

    def points(self, value: float) -> list[Equilibrium]:
        if value not in self.seen:
            self.seen[value] = self._followed(value) or isolated_equilibria(self.at(value))
            insort(self._values, value)
        return self.seen[value]

    def _followed(self, value: float) -> list[Equilibrium] | None:
        i = bisect(self._values, value)
        if not 0 < i < len(self._values):
            return None
        a, b = self._values[i - 1 : i + 1]
        if not any(low <= a and b <= high for low, high in self.settled):
            return None
        return followed(self.at(value), self.seen[a], self.seen[b], (value - a) / (b - a))

    def beside(self, value: float, room: float) -> tuple[float, float]:
        """The values at a relative distance on each side. Zero takes its scale from the range."""
        step = room * (abs(value) or (self.high - self.low) * _FROM_ZERO)
        return value - step, value + step

    def intervals(self, found: list[Bifurcation]) -> Iterator[tuple[float, float]]:
        """The stretches between bifurcations, each drawn back a little from its ends.

        Zero is often singular (no mortality, no capacity, no time scale), and gets more room,
        though not so much as to hide the scale of the model's own value.
        """
        own = _OF_ITS_OWN * abs(self.system.values[self.name]) or math.inf
        cuts = sorted({self.low, self.high, *(b.value for b in found)})
        room = {b.value: _FROM_A_CROSSING for b in found if b.kind == "transcritical"}
        room |= {b.value: _FROM_AN_EDGE for b in found if isinstance(b, Unlisted | OnAJump)}
        room |= {b.value: CLEAR for b in found if isinstance(b, Seam)}
        for a, b in pairwise(cuts):
            start = a + (room.get(a, CLEAR) * abs(a) or min(_FROM_ZERO * b, own))
            stop = b - (room.get(b, CLEAR) * abs(b) or min(-_FROM_ZERO * a, own))
            if start < stop:
                yield start, stop


def checked_bounds(model: Model, name: str, bounds: tuple[float, float]) -> tuple[float, float]:
    """The range of a parameter, over the whole of which the model makes sense."""
    low, high = checked_range(name, bounds)
    if name == "eps" and low < 0 and system_of(model).family.eps != 1:
        raise ValueError("eps must be positive; start its range at 0 or above.")
    for value in [0.0] * (low < 0 < high) + [low] * (low < 0):
        try:
            model.at(**{name: value})
        except ValueError as error:
            raise ValueError(
                f"The range of {name} includes {value:g}, where the model fails; start "
                f"it at 0 or above. {error}"
            ) from None
    return low, high


def path_of(model: Model, name: str, bounds: tuple[float, float]) -> Path:
    """The path that a user asks for."""
    system = system_of(model)
    name = system.name(name)
    return Path(system, name, checked_bounds(model, name, bounds))


def spread(a: float, b: float, n: int) -> list[float]:
    """Values from a to b that crowd towards the ends, and miss no decade."""
    sines = (math.sin((i / (n - 1) - 0.5) * math.pi) for i in range(1, n - 1))
    values = [(a + b) / 2 + (b - a) / 2 * sine for sine in sines]  # with the very middle
    if a * b > 0 and (count := int(2 * abs(math.log10(b / a)))):
        decades = np.geomspace(a, b, 2 + count)[1:-1].tolist()
        values += [value for value in decades if abs(value) < _LOW_DECADES * max(abs(a), abs(b))]
    return [a, *sorted(values), b]


def narrowed(
    signature: Callable[[float], Hashable], a: float, b: float, accuracy: float
) -> tuple[float, float]:
    """Bisect to a place at which the signature stops being the one at a."""
    first, floor = signature(a), _NEAREST_ZERO * (b - a)
    while b - a > accuracy * max(abs(a), abs(b), floor):
        middle = (a + b) / 2
        try:
            a, b = (middle, b) if signature(middle) == first else (a, middle)
        except UndecidedError:  # at the change itself, rounding error can fail a check
            if b - a > CLEAR * max(abs(a), abs(b)):
                raise
            break
    return a, b
