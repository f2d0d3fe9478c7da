"""The equilibria at one value of a parameter, from those at a value on each side of it.

Between two local bifurcations their number and kinds are known, so there is nothing to search
for: Newton's method starts between each one's two places.
"""

import math
from itertools import pairwise

from gause._analysis.kinds import Equilibrium, is_smooth, signature, with_jacobian
from gause._bifurcations.equations import rates_at
from gause._flow import follow
from gause._model.system import System
from gause._numerics.newton import newton

_SETTLED = 1e-13  # in ln x and ln y: after a step this short, the error is that of rounding
_APART = 1e-7  # relative: two that are nearer in x may be one, reached twice


def followed(
    system: System, before: list[Equilibrium], after: list[Equilibrium], part: float
) -> list[Equilibrium] | None:
    """`part` of the way from one list to the other; None if that cannot be trusted."""
    if not follow.is_smooth(system) or signature(before) != signature(after):
        return None
    found = []
    for a, b in zip(before, after, strict=True):
        if not is_smooth(a) or a.kind == "non-hyperbolic":
            return None
        e = _solved(system, _between(a.x, b.x, part), _between(a.y, b.y, part))
        if e is None:
            return None
        found.append(e)
    in_order = all(a.x < b.x * (1 - _APART) or not b.x and a.y < b.y for a, b in pairwise(found))
    return found if in_order and signature(found) == signature(before) else None


def _between(a: float, b: float, part: float) -> float:
    return a + part * (b - a)


def _solved(system: System, x: float, y: float) -> Equilibrium | None:
    """A species that is absent stays so, and its rate per head is then an eigenvalue."""
    expressions, jacobian = rates_at(system, (x > 0, y > 0)), list[float]()

    def step(z: complex) -> complex:
        """z is u + iv, as plain floats are several times faster than an array."""
        here = x * math.exp(z.real), y * math.exp(z.imag)
        F, G, a, b, c, d = map(float, system.evaluate(expressions, *here))
        if not x:
            F, a = 0.0, F
        if not y:
            G, d = 0.0, G
        jacobian[:] = a, b, c, d
        move = complex(b * G - d * F, c * F - a * G) / (a * d - b * c or math.nan)
        return move if abs(move) < 1 else math.nan  # or it is on its way to another

    if (z := newton(step, 0j, _SETTLED)) is None:
        return None
    return with_jacobian(x * math.exp(z.real), y * math.exp(z.imag), jacobian, False)
