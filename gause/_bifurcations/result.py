"""A bifurcation, and the range in which one is sought."""

import math
from dataclasses import dataclass

from gause._display import Result, Row

GLOBAL = ("homoclinic", "heteroclinic", "fold of cycles")

# Changes that part two regimes, but are no bifurcations: an equilibrium leaves for infinity, or
# something changes at the edge of the quadrant.
UNLISTED = INFINITY, EDGE = "infinity", "edge"
FADED = "an equilibrium lies too near an axis to be located"
ON_A_JUMP = "The model is not smooth here: the equilibrium meets a jump."

_WIDEST = 1e30  # a power of a parameter must still be a float


@dataclass(frozen=True)
class Bifurcation(Result):
    """(x, y) is the equilibrium concerned; for a fold of cycles, one that the cycle surrounds.

    A Hopf point has `rho`, negative if it is supercritical. A homoclinic loop has a `size`, small
    or big, and a `saddle_quantity`, the sum of the saddle's eigenvalues: negative if the loop
    attracts. `note` names the two saddles of a heteroclinic connection, and says what else happens
    too close to this value to be told apart from it.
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
    if max(-low, high) > _WIDEST:
        raise ValueError(f"The range of {name} is too wide; keep its ends within ±1e30.")
    if low >= high:
        fault = "empty" if low == high else "reversed"
        raise ValueError(
            f"The range of {name}, ({low:g}, {high:g}), is {fault}; put the low end first."
        )
    return low, high
