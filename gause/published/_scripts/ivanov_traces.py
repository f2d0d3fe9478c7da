"""The traces in Examples 2 and 3 of Ivanov and Dimitrova.

The Jacobian matrix is taken by central differences, so Proposition 7 is not used.

Confirms: ivanov-example-2-trace ivanov-example-3-trace
"""

import math
from itertools import pairwise

import numpy as np
from scipy.optimize import brentq

r, K, a, b, eta = 3, 6, 5, 1, 0.3
beta, A1, A2, theta1, theta2, D1, D2 = 3, 2, 5, 2, 5, 0.1, 1.5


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


def trace(N: float, P: float, h: float = 1e-5) -> float:
    def prey(N: float) -> float:
        return r * N * (1 - N / K) - a * N * P / (b + N)

    return (prey(N + h) - prey(N - h)) / (2 * h) + growth(N)


print(f"ivanov-example-2-trace: printed 0.431; computed {trace(*equilibria()[0]):.9f}")
a, b, eta = 6, 4, 0.15
print(f"ivanov-example-3-trace: printed -2.9285; computed {trace(*equilibria()[0]):.9f}")
