"""The two cycles of the thesis's Figure 4.8, and the fold in which they meet.

The model is Bazykin's, with line 2 of Table 4.6.

Confirms: thesis-4.3-second-global-fold thesis-figure-4.8-b-cycles thesis-figure-4.8-b-axis
thesis-figure-4.8-d-cycles
"""

import math
from functools import partial
from itertools import pairwise

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq, minimize_scalar

Point = tuple[float, float]
M, N, P, Q = 5 - 0.0015, 2, 4 / 3 - 0.07, 1 / 5
r, K, a, c, e, alpha = M, M / N, (M - N) * (Q + 1), Q, (P + 1 / N) / (M - N), 1 / N  # by (4.19)


def field(t: float, z: np.ndarray | Point, m: float) -> Point:
    """In ln x and ln y."""
    x, y = math.exp(z[0]), math.exp(z[1])
    return r * (1 - x / K) - a * y / (c + x), e * a * x / (c + x) - m - alpha * y


def isocline(x: float) -> Point:
    """The point (ln x, ln y) at which the prey is steady."""
    return math.log(x), math.log(r * (1 - x / K) * (c + x) / a)


def equilibrium(m: float) -> Point:
    """At the Hopf point and beyond it, there is only one."""
    return isocline(brentq(lambda x: field(0, isocline(x), m)[1], 1e-9, K - 1e-9, xtol=1e-15))


def trace(m: float) -> float:
    """Of the Jacobian matrix at the equilibrium, which is stable if this is negative."""
    x, y = map(math.exp, equilibrium(m))
    return x * (a * y / (c + x) ** 2 - r / K) - alpha * y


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
    depths = outermost(m) * np.geomspace(0.005, 0.999, 30)
    outwards = [drift(depth, m) > 0 for depth in depths] + [False]
    kinds = ["stable" if i else "unstable" for i, o in pairwise(outwards) if i != o]
    return ", ".join(kinds) or "none"


def fold(hopf: float) -> float:
    """The m beyond the Hopf point at which the last orbit stops winding outwards."""

    def greatest(m: float) -> float:
        depths = 0.001, 0.99 * outermost(m)
        return -float(minimize_scalar(lambda s: -drift(s, m) / s, bounds=depths).fun)

    return brentq(greatest, hopf, hopf + 0.005, xtol=1e-10)


hopf = brentq(trace, 0.5, 1.9)
last = fold(hopf)
print(f"The Hopf point is at m = {hopf:.9f}; midway to the fold: {cycles((hopf + last) / 2)}")
print(f"thesis-4.3-second-global-fold: printed (1.2636, 1.2637); computed {last:.10f}")

b, d = cycles(P), cycles(1.2636)
end = "the equilibrium" if b == "none" else "stable cycle"
print(f"Panel (b) has m = {P:.6f}, and panel (d) has m = 1.2636")
print(f"thesis-figure-4.8-b-cycles: printed unstable, stable; computed {b}")
print(f"thesis-figure-4.8-b-axis: printed stable cycle; computed {end}")
print(f"thesis-figure-4.8-d-cycles: printed unstable, stable; computed {d}")

K = 2.499
print(f"With K rounded to {K}, panel (b) has the cycles: {cycles(P)}")
