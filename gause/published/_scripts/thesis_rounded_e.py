"""The rounded e of the thesis's Table 4.14.

The model is that of variable territory, with line 2 of that table. Find its Hopf point, rho and its
fold of cycles with the printed e, and then with two values that round to it.

Confirms: thesis-table-4.13-hopf-1-rho thesis-4.5-second-global-fold thesis-figure-4.14-d-cycles
"""

import math
from functools import partial
from itertools import pairwise

import numpy as np
import sympy as sp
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
    """At the Hopf point and beyond it, there is only one."""
    return isocline(brentq(lambda x: field(0, isocline(x), m)[1], 1e-9, K - 1e-9, xtol=1e-15))


def trace(m: float) -> float:
    """Of the Jacobian matrix at the equilibrium, which is stable if this is negative."""
    x, y = map(math.exp, equilibrium(m))
    return x * (a * y / (c + x) ** 2 - r / K) - alpha * y / (delta + x)


def rho(m: float) -> float:
    """At a Hopf point, by the complex normal form in z, where x - x0 = 2 Re z as in the thesis."""
    x, y, z, z_bar = sp.symbols("x y z z_bar")
    x0, y0 = map(math.exp, equilibrium(m))
    p, d = a * x / (c + x), m + alpha * y / (delta + x)
    rates = sp.Matrix([r * x * (1 - x / K) - p * y, (e * p - d) * y])
    j11, j12, j21, j22 = map(float, rates.jacobian([x, y]).subs({x: x0, y: y0}))
    omega = math.sqrt(j11 * j22 - j12 * j21)
    v = (1j * omega - j11) / j12  # the eigenvector is (1, v)
    dx, dy = rates.subs({x: x0 + z + z_bar, y: y0 + v * z + v.conjugate() * z_bar})
    dz = (dy - v.conjugate() * dx) / (2j * v.imag)
    g20, g11, g21 = (
        complex(dz.diff(z, i, z_bar, j).subs({z: 0, z_bar: 0})) for i, j in [(2, 0), (1, 1), (2, 1)]
    )
    return (1j * g20 * g11 / (2 * omega) + g21 / 2).real / 4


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
    depths = outermost(m) * np.geomspace(0.005, 0.999, 15)
    outwards = [drift(depth, m) > 0 for depth in depths] + [False]
    kinds = ["stable" if i else "unstable" for i, o in pairwise(outwards) if i != o]
    return ", ".join(kinds) or "none"


def fold(hopf: float) -> float:
    """The m beyond the Hopf point at which the last orbit stops winding outwards."""

    def greatest(m: float) -> float:
        # These cycles are canards, so the drift is all but level about its greatest value.
        return max(drift(depth, m) for depth in outermost(m) * np.linspace(0.2, 0.8, 3))

    return brentq(greatest, hopf, hopf + 0.005, xtol=1e-10)


hopf = brentq(trace, 0.1, 0.8, xtol=1e-14)
print(f"With e = {e}, the Hopf point is at m = {hopf:.9f}; panel (d) has m = 0.25864")
print(f"thesis-table-4.13-hopf-1-rho: printed 1.3839; computed {rho(hopf):.9f}")
print(f"thesis-4.5-second-global-fold: printed (0.25864, 0.25865); computed {fold(hopf):.10f}")
print(f"thesis-figure-4.14-d-cycles: printed unstable, stable; computed {cycles(0.25864)}")

for e in (0.25252, 25 / 99):
    hopf = brentq(trace, 0.1, 0.8, xtol=1e-14)
    print(f"With e = {e:.7f}: rho = {rho(hopf):.6f}, and the fold is at m = {fold(hopf):.10f}")
