"""Two cases in which cycles surround a stable equilibrium, against Ivanov's Theorems 3 and 4.

The rates are the paper's own, which meet (B) and (D) for any positive values in the right order.
For each case this counts the equilibria and the inflection points, and looks for the attractors.

Confirms: ivanov-global-theorem-3 ivanov-global-theorem-4
"""

import math
from itertools import pairwise

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

r, K, a, b, eta = 3, 9.6, 6, 4, 0.01
beta, A1, A2, theta1, theta2, D1, D2 = 3, 2, 5.0, 2, 5.0, 0.1, 0.2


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


def turn(P: float, N: float) -> float:
    """The rise in ln P over one turn from (N, P), below an equilibrium; NaN if it makes none."""

    def crossing(t: float, z: np.ndarray) -> float:
        return float(z[0] - math.log(N))

    z = np.log([N, P])
    for way in (-1, 1):
        vars(crossing).update(terminal=True, direction=way)
        path = solve_ivp(field, (0, 100), z, "DOP853", events=crossing, rtol=1e-10, atol=1e-12)
        if path.status != 1:
            return math.nan
        z = path.y[:, -1]
    return float(z[1] - math.log(P))


def attractors() -> str:
    """The stable equilibria, and the stable cycles, each of which passes below an equilibrium."""
    points = equilibria()
    found = [f"E{i}" for i, point in enumerate(points, 1) if kind(*point) == "stable"]
    found += ["EK"] * (growth(K) < 0)
    for N, top in (point for point in points if kind(*point) != "saddle"):
        rises = [(P, turn(P, N)) for P in top * (1 - np.geomspace(0.01, 0.95, 25))]
        for (inner, before), (outer, after) in pairwise(rises):
            if before * after < 0:
                P = brentq(turn, inner, outer, args=(N,), xtol=1e-10)
                if abs(turn(P, N)) < 1e-8:  # or it is only a jump, at a separatrix
                    stable = before < 0
                    print(f"  {'A stable' if stable else 'An unstable'} cycle: ({N:.6f}, {P:.6f})")
                    found += ["a cycle"] * stable
    return ", ".join(found)


def hypotheses() -> str:
    bend = np.diff([growth(N) for N in np.linspace(0, 25, 2000)], 2)  # straight from 20 on
    inflections = np.count_nonzero(np.diff(bend[abs(bend) > 1e-12] > 0))
    return f"equilibria {[kind(*point) for point in equilibria()]}; inflection points {inflections}"


print(f"First case: {hypotheses()}")
print(f"ivanov-global-theorem-3: printed E1; computed {attractors()}")
K, eta, A2, theta2 = 8.2, 0.38, 2.3, 2.3
print(f"Second case: {hypotheses()}")
print(f"ivanov-global-theorem-4: printed E1, EK; computed {attractors()}")
