"""A bifurcation, and the path through parameter space along which it is sought."""

import math
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from gause._analysis.equilibria import Equilibrium, equilibria
from gause._display import Result, Row
from gause._model.model import Model

_CLEAR = 1e-8  # how far a search stands from a bifurcation, relative to its value
_ROOM = {"transcritical": 1e-6, "infinity": 1e-4}  # where all motion is slow or vast


@dataclass(frozen=True)
class Bifurcation(Result):
    """(x, y) is the equilibrium concerned; for a fold of cycles, one that the cycle surrounds.

    A Hopf point has `rho`, negative if it is supercritical. A homoclinic loop has a `size`, small
    or big, and a `saddle_quantity`, the sum of the saddle's eigenvalues: negative if the loop
    attracts. `note` says what else happens too close to this value to be told apart from it.
    """

    kind: str
    value: float
    x: float
    y: float
    rho: float | None = None
    size: str | None = None
    saddle_quantity: float | None = None
    note: str = ""

    def _row(self) -> Row:
        return {
            "bifurcation": f"{self.kind} ({self.size})" if self.size else self.kind,
            "value": f"{self.value + 0.0:.7g}",
            "x": self.x,
            "y": self.y,
            "ρ": self.rho,
            "saddle quantity": self.saddle_quantity,
            "note": self.note,
        }


def checked_range(name: str, bounds: tuple[float, float]) -> tuple[float, float]:
    try:
        low, high = map(float, bounds)
    except (TypeError, ValueError):
        raise ValueError(f"Give the range of {name} as two numbers, (low, high).") from None
    if not (math.isfinite(low) and math.isfinite(high)):
        raise ValueError(f"The range of {name} is ({low:g}, {high:g}); give finite ends.")
    if max(-low, high) > 1e30:
        raise ValueError(f"The range of {name} is too wide; keep its ends within ±1e30.")
    if low >= high:
        fault = "empty" if low == high else "reversed"
        raise ValueError(
            f"The range of {name}, ({low:g}, {high:g}), is {fault}; put the low end first."
        )
    if name == "eps" and low < 0:
        raise ValueError("eps must be positive; start its range at 0 or above.")
    return low, high


class Path:
    """A model along one parameter, which remembers the equilibria that it has found."""

    def __init__(self, model: Model, name: str, bounds: tuple[float, float]) -> None:
        self.model, self.name = model, model._name(name)
        self.low, self.high = checked_range(self.name, bounds)
        self.seen: dict[float, list[Equilibrium]] = {}
        for value in [0.0] * (self.low < 0 < self.high) + [self.low] * (self.low < 0):
            try:
                model.at(**{self.name: value})
            except ValueError as error:
                raise ValueError(
                    f"The range of {self.name} includes {value:g}, where the model fails; start "
                    f"it at 0 or above. {error}"
                ) from None

    def at(self, value: float) -> Model:
        return self.model._with({self.name: float(value)})

    def points(self, value: float) -> list[Equilibrium]:
        if value not in self.seen:
            self.seen[value] = equilibria(self.at(value))
        return self.seen[value]

    def intervals(self, found: list[Bifurcation]) -> Iterator[tuple[float, float]]:
        """The stretches between bifurcations, each drawn back a little from its ends.

        Zero is often singular (no mortality, no capacity, no time scale), and gets more room,
        though not so much as to hide the scale of the model's own value.
        """
        own = 0.1 * abs(self.model._values[self.name]) or math.inf
        cuts = sorted({self.low, self.high, *(b.value for b in found)})
        room = {b.value: _ROOM[b.kind] for b in found if b.kind in _ROOM}
        for a, b in pairwise(cuts):
            start = a + (room.get(a, _CLEAR) * abs(a) or min(1e-4 * b, own))
            stop = b - (room.get(b, _CLEAR) * abs(b) or min(-1e-4 * a, own))
            if start < stop:
                yield start, stop


def spread(a: float, b: float, n: int) -> list[float]:
    """Values from a to b that crowd towards the ends, and miss no decade."""
    values = a + (b - a) * (1 - np.cos(np.arange(1, n - 1) / (n - 1) * np.pi)) / 2
    if a * b > 0:
        decades = np.geomspace(a, b, 2 + int(2 * abs(math.log10(b / a))))[1:-1]
        values = np.r_[values, decades[abs(decades) < max(abs(a), abs(b)) / 8]]
    return [a, *sorted(values.tolist()), b]


def narrowed(
    signature: Callable[[float], Hashable], a: float, b: float, accuracy: float
) -> tuple[float, float]:
    """Bisect to a place at which the signature stops being the one at a."""
    first, floor = signature(a), 1e-9 * (b - a)
    while b - a > accuracy * max(abs(a), abs(b), floor):
        middle = (a + b) / 2
        a, b = (middle, b) if signature(middle) == first else (a, middle)
    return a, b
