"""Examples 4 and 5 of Ivanov and Dimitrova, with the printed b = 4 and with b = 6.

A cycle must surround E1, so the orbit from beside E1 meets the innermost one, if there is any.

Confirms: ivanov-example-4-22-x1 ivanov-example-4-22-y1 ivanov-example-4-22-x2
ivanov-example-4-22-y2 ivanov-example-4-22-kinds ivanov-example-4-22-attractors
ivanov-example-4-22-basins-2 ivanov-example-5-31-basins-2 ivanov-mended-4-22-x2
"""

import math
from itertools import pairwise

import numpy as np
from scipy.integrate import odeint
from scipy.optimize import brentq

r, K, a, b, eta = 3, 22, 6, 4, 0.15
beta, A1, A2, theta1, theta2, D1, D2 = 3, 2, 5, 2, 5, 0.1, 1.5


def step(F: float, low: float, high: float) -> float:
    """It rises from 0 to 1 as the intake F goes from `low` to `high`."""
    return math.sin(math.pi / 2 * (min(max(F, low), high) - low) / (high - low)) ** 2


def growth(N: float) -> float:
    """The predator's births less its deaths, for each one of them."""
    F = a * N / (b + N)
    return beta * step(F, A1, A2) - D2 + (D2 - D1) * step(F, theta1, theta2) - eta * N


def field(t: float, z: np.ndarray) -> list[float]:
    """In ln N and ln P."""
    N, P = math.exp(z[0]), math.exp(z[1])
    return [r * (1 - N / K) - a * P / (b + N), growth(N)]


def equilibria() -> list[tuple[float, float]]:
    """The positive ones, as (N, P), from left to right."""
    grid = pairwise(np.linspace(0, K, 2000))
    prey = [brentq(growth, u, v, xtol=1e-14) for u, v in grid if growth(u) * growth(v) < 0]
    return [(N, r * (1 - N / K) * (b + N) / a) for N in prey]


def kind(N: float, P: float) -> str:
    """From the signs of the determinant and the trace of the Jacobian matrix."""
    if growth(N + 1e-6) < growth(N - 1e-6):
        return "saddle"
    return "stable" if a * P / (b + N) ** 2 < r / K else "unstable"


def fate(N: float, P: float) -> str:
    path = odeint(field, np.log([N, P]), np.linspace(0, 500, 501), tfirst=True, rtol=1e-10)
    ends = {"E1": equilibria()[0], "EK": (K, 0)}
    return next((name for name in ends if np.allclose(np.exp(path[-1]), ends[name])), "a cycle")


def attractors() -> str:
    """Where the orbits from either side of each equilibrium end."""
    return ", ".join(sorted({fate(k * N, P) for N, P in equilibria() for k in (0.999, 1.001)}))


def parted() -> str:
    """What the stable manifold of the saddle E2 parts."""
    N, P = equilibria()[1]
    one, other = sorted([fate(0.999 * N, P), fate(1.001 * N, P)])
    return f"nothing: both sides go to {one}" if one == other else f"{one} from {other}"


(N1, P1), (N2, P2) = equilibria()
kinds = f"{kind(N1, P1)}, {kind(N2, P2)}"
print(f"ivanov-example-4-22-x1: printed 12; computed {N1:.9f}")
print(f"ivanov-example-4-22-y1: printed 4.0909; computed {P1:.9f}")
print(f"ivanov-example-4-22-x2: printed 16.5587; computed {N2:.9f}")
print(f"ivanov-example-4-22-y2: printed 2.778; computed {P2:.9f}")
print(f"ivanov-example-4-22-kinds: printed stable, saddle; computed {kinds}")
print(f"ivanov-example-4-22-attractors: printed E1, EK; computed {attractors()}")
print(f"ivanov-example-4-22-basins-2: printed E1 from EK; computed {parted()}")
K = 31
print(f"ivanov-example-5-31-basins-2: printed EK from a cycle; computed {parted()}")

b = 6
print(f"With b = 6 and K = 31, the stable manifold of E2 parts {parted()}")
K = 22
(N1, P1), (N2, P2) = equilibria()
print(f"With b = 6 and K = 22, it parts {parted()}; N1 = {N1:.6f}, P1 = {P1:.6f}, P2 = {P2:.6f}")
print(f"ivanov-mended-4-22-x2: printed 16.5587; computed {N2:.9f}")
