"""A bifurcation, and the range in which one is sought."""

import math
from collections.abc import Iterable
from dataclasses import astuple, dataclass

from gause._display import Result, Results, Rounded, Row

GLOBAL = ("homoclinic", "heteroclinic", "fold of cycles")

_WIDEST = 1e30  # a power of a parameter must still be a float


@dataclass(frozen=True)
class Bifurcation(Result):
    """A value of a parameter at which the behaviour changes.

    Attributes
    ----------
    kind : str
        "transcritical", "fold", "hopf", "homoclinic", "heteroclinic" or "fold of cycles".
    value : float
    x, y : float
        The equilibrium concerned; for a fold of cycles, one that the cycle surrounds.
    rho : float or None
        ρ at a Hopf point, which is negative if it is supercritical, and 0 if it is degenerate.
    size : str or None
        "small" or "big", for a homoclinic loop.
    saddle_quantity : float or None
        For a homoclinic loop, the sum of the saddle's eigenvalues: negative if the loop attracts.
    note : str
        It names the two saddles of a heteroclinic connection, and says what else happens too close
        to this value to be told apart from it, such as a cycle that ends on a fold.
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
            "value": Rounded("{:.7g}", self.value + 0.0),
            "x": self.x,
            "y": self.y,
            "ρ": self.rho,
            "saddle quantity": self.saddle_quantity,
            "note": self.note,
        }


class Nonsmooth(Bifurcation):
    """One that only bisection found, since no smooth equation describes it."""


class OnAJump(Nonsmooth):
    """An equilibrium changes its stability as it meets a jump."""


class Unlisted(Bifurcation):
    """It only parts two regimes: an equilibrium crosses an axis, or leaves for infinity."""


class Faded(Unlisted):
    """An equilibrium sinks below the least density that is sought."""


class Seam(Unlisted):
    """It parts two searches, and no regimes.

    Two equilibria change places in the order of x, or the trace of one is lost in rounding error.
    """


def listed(found: Iterable[Bifurcation]) -> Results[Bifurcation]:
    """What a user is given. The kinds above are the search's own."""
    return Results(Bifurcation(*astuple(b)) for b in found if not isinstance(b, Unlisted))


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
