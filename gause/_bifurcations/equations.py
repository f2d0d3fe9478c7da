"""The equations of each kind of local bifurcation, inside the quadrant and on its edge."""

from functools import lru_cache

import numpy as np
import sympy as sp

from gause._model.algebra import derivative, x, y
from gause._model.axes import Boundary
from gause._model.family import Array, Expressions, Family
from gause._model.system import System

Place = tuple[bool, bool]  # whether x > 0, and whether y > 0

# The terms of Rates that vanish.
EQUATIONS: dict[Place, dict[str, tuple[str, ...]]] = {
    (True, True): {"fold": ("F", "G", "det"), "hopf": ("F", "G", "trace")},
    (True, False): {"fold": ("F", "F_u"), "transcritical": ("F", "G")},
    (False, True): {"fold": ("G", "G_v"), "transcritical": ("F", "G")},
    (False, False): {"prey": ("F",), "predator": ("G",)},
}


def has_equations(system: System, place: Place) -> bool:
    """On an axis that the flow crosses, a point is at rest by a coincidence, which they ignore."""
    return sum(place) != 1 or not system.boundary.axes[int(place[0])].crossed


def rates_at(system: System, place: Place) -> Expressions:
    """The six expressions of Rates. On an axis they are limits, so no small sample enters."""
    return system.family.rates if all(place) else _limits(system.family, system.boundary, place)


@lru_cache(maxsize=256)
def _limits(family: Family, boundary: Boundary, place: Place) -> Expressions:
    zero = sp.S.Zero
    if place == (True, False):
        axis = boundary.axes[1]
        F = axis.along / family.eps
        return F, axis.jacobian[3], x * derivative(F, x), zero, zero, zero
    if place == (False, True):
        axis = boundary.axes[0]
        return axis.jacobian[0], axis.along, zero, zero, zero, y * derivative(axis.along, y)
    a, b, c, d = boundary.origin_jacobians[:4]
    F, G = (a, d) if b == 0 or c == 0 else (a * d - b * c, sp.S.One)
    return F, G, zero, zero, zero, zero


def densities(place: Place, logs: Array) -> tuple[Array, Array]:
    """x and y, from the logarithms of those that are present."""
    rows = iter(logs)
    prey, predator = (np.exp(next(rows)) if present else np.array(0.0) for present in place)
    return prey, predator
