"""The middle value of m in Appendix B of the CARI paper.

The model is that of variable territory. Look for cycles at the printed m = 0.089, and at m = 0.2.

Confirms: cari-figure-6-2 cari-figure-7-2-kind cari-figure-7-2-x1 cari-figure-7-2-cycle
"""

import math
from functools import partial
from itertools import pairwise

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

Point = tuple[float, float]
r, K, a, c, e, alpha, delta = 0.19, 5, 0.6, 0.3, 0.58, 0.27, 0.25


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
    depths = outermost(m) * np.geomspace(0.005, 0.999, 20)
    outwards = [drift(depth, m) > 0 for depth in depths] + [False]
    kinds = ["stable" if i else "unstable" for i, o in pairwise(outwards) if i != o]
    return ", ".join(kinds) or "none"


def describe(m: float) -> tuple[str, str, float]:
    """The paper's criterion, the kind of the equilibrium, and its abscissa."""
    x, y = map(math.exp, equilibrium(m))
    p, h_slope = a * x / (c + x), r * (K - c - 2 * x) / (a * K)
    H, G = p * h_slope / y, alpha / (delta + x)
    phi_slope = (e * a * c / (c + x) ** 2 + alpha * y / (delta + x) ** 2) / G
    criterion = f"{'on' if H > G else 'off'} the arc, h' {'<' if h_slope < phi_slope else '>'} phi'"
    rates = np.linalg.eigvals([[p * h_slope, -p], [y * G * phi_slope, -y * G]])
    kind = (
        f"{'stable' if max(rates.real) < 0 else 'unstable'} {'focus' if rates[0].imag else 'node'}"
    )
    return criterion, kind, x


criterion, kind, x = describe(0.2)
print(f"At m = 0.2: {criterion}; {kind} at x = {x:.6f}; cycles: {cycles(0.2)}")
criterion, kind, x = describe(0.089)
print("At m = 0.089:")
print(f"cari-figure-6-2: printed on the arc, h' < phi'; computed {criterion}")
print(f"cari-figure-7-2-kind: printed unstable focus; computed {kind}")
print(f"cari-figure-7-2-x1: printed 1.04; computed {x:.9f}")
print(f"cari-figure-7-2-cycle: printed stable; computed {cycles(0.089)}")
