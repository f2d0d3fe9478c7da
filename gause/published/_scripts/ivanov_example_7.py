"""The ordinates in Example 7 of Ivanov and Dimitrova.

Find the equilibria at the example's K = 5, and at the K = 3 of Example 6.

Confirms: ivanov-example-7-y1 ivanov-example-7-y2 ivanov-example-7-y3
"""

import math
from itertools import pairwise

import numpy as np
from scipy.optimize import brentq

r, K, a, b, eta = 3, 5, 12, 6, 1.375
beta, A1, A2, theta1, theta2, D1, D2 = 5.5, 1, 2, 1.5, 5, 0.5, 4


def step(F: float, low: float, high: float) -> float:
    """It rises from 0 to 1 as the intake F goes from `low` to `high`."""
    return math.sin(math.pi / 2 * (min(max(F, low), high) - low) / (high - low)) ** 2


def growth(N: float) -> float:
    """The predator's births less its deaths, for each one of them."""
    F = a * N / (b + N)
    return beta * step(F, A1, A2) - D2 + (D2 - D1) * step(F, theta1, theta2) - eta * N


def equilibria() -> list[tuple[float, float]]:
    """The positive ones, as (N, P), from left to right."""
    grid = pairwise(np.linspace(0, K, 2000))
    prey = [brentq(growth, u, v, xtol=1e-14) for u, v in grid if growth(u) * growth(v) < 0]
    return [(N, r * (1 - N / K) * (b + N) / a) for N in prey]


P1, P2, P3, P4 = (P for N, P in equilibria())
print(f"ivanov-example-7-y1: printed 1.09786; computed {P1:.9f}")
print(f"ivanov-example-7-y2: printed 1.05052; computed {P2:.9f}")
print(f"ivanov-example-7-y3: printed 0.86488; computed {P3:.9f}")
K = 3
print("At K = 3 the ordinates are", ", ".join(f"{P:.6f}" for _, P in equilibria()))
