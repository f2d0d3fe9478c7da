"""The last value of m in section 4.5.2 of the thesis.

The model is that of variable territory, with line 2 of Table 4.14.

Confirms: thesis-figure-4.14-f-equilibria thesis-figure-4.14-f-axis
"""

import math
from functools import partial
from itertools import pairwise

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

Point = tuple[float, float]
r, K, a, c, e, alpha, delta = 4.97, 2.485, 3.564, 0.2, 0.2525, 40, 80


def field(t: float, z: np.ndarray | Point, m: float) -> Point:
    """In ln x and ln y."""
    x, y = math.exp(z[0]), math.exp(z[1])
    return r * (1 - x / K) - a * y / (c + x), e * a * x / (c + x) - m - alpha * y / (delta + x)


def isocline(x: float) -> Point:
    """The point (ln x, ln y) at which the prey is steady."""
    return math.log(x), math.log(r * (1 - x / K) * (c + x) / a)


def equilibrium(m: float) -> Point:
    """There is only one at the values of m that are used here."""
    return isocline(brentq(lambda x: field(0, isocline(x), m)[1], 1e-9, K - 1e-9, xtol=1e-15))


def trace(m: float) -> float:
    """Of the Jacobian matrix at the equilibrium, which is stable if this is negative."""
    x, y = map(math.exp, equilibrium(m))
    return x * (a * y / (c + x) ** 2 - r / K) - alpha * y / (delta + x)


def follow(start: Point, m: float, time: float, way: int) -> float:
    """ln y where the orbit from (ln x, ln y) next passes x = x*, with x rising if `way` is 1."""
    line = equilibrium(m)[0]

    def crossing(t: float, z: np.ndarray) -> float:
        return float(z[0] - line)

    vars(crossing).update(terminal=True, direction=way)
    rates = partial(field, m=m)
    path = solve_ivp(rates, (0, time), start, "DOP853", events=crossing, rtol=1e-11, atol=1e-12)
    assert path.status == 1, "the orbit does not come back"
    return float(path.y[1, -1])


def drift(depth: float, m: float) -> float:
    """Positive if the orbit from this depth in ln y below the equilibrium winds outwards.

    Half a turn forwards is held against half a turn backwards.
    """
    u, v = equilibrium(m)
    return follow((u, v - depth), m, 1e4, -1) - follow((u, v - depth), m, -1e4, 1)


def outermost(m: float) -> float:
    """The depth at which the separatrix of (K, 0) passes. Every cycle lies inside it."""
    return equilibrium(m)[1] - follow((math.log(K), -20), m, 1e4, 1)


def cycles(m: float) -> str:
    """From the smallest to the largest. The separatrix itself winds inwards."""
    depths = outermost(m) * np.geomspace(0.005, 0.999, 12)
    outwards = [drift(depth, m) > 0 for depth in depths] + [False]
    kinds = ["stable" if i else "unstable" for i, o in pairwise(outwards) if i != o]
    return ", ".join(kinds) or "none"


m = 0.25167
growth = [field(0, isocline(x), m)[1] for x in np.linspace(0.001, K - 0.001, 2000)]
count = sum(left * right < 0 for left, right in pairwise(growth))
found = cycles(m)
print(f"At m = {m}: {count} equilibrium, with the trace {trace(m):.6f}; cycles: {found}")

stability = "stable" if trace(m) < 0 else "unstable"
end = "the equilibrium" if found == "none" else "stable cycle"
print(f"thesis-figure-4.14-f-equilibria: printed stable; computed {stability}")
print(f"thesis-figure-4.14-f-axis: printed the equilibrium; computed {end}")
