"""The heteroclinic connections of Ivanov's Example 6, as K grows.

A separatrix leaves the saddle E4 to the left. The number of times that it crosses the line N = N2
can change only when it runs into the saddle E2, so bisect on that number, from the birth of E4 to
the Hopf point of E1. The printed values are the book's, for the two connections that are made on
the first turn. The next two come after a full turn, where the book's search does not look.

Finding: ivanov-example-6-heteroclinic
"""

import math
from itertools import pairwise

import numpy as np
from scipy.integrate import odeint
from scipy.optimize import bisect, brentq

r, a, b, eta = 3, 12, 6, 1.375
beta, A1, A2, theta1, theta2, D1, D2 = 5.5, 1, 2, 1.5, 5, 0.5, 4


def step(F: float, low: float, high: float) -> float:
    """It rises from 0 to 1 as the intake F goes from `low` to `high`."""
    return math.sin(math.pi / 2 * (min(max(F, low), high) - low) / (high - low)) ** 2


def growth(N: float) -> float:
    """The predator's births less its deaths, for each one of them."""
    F = a * N / (b + N)
    return beta * step(F, A1, A2) - D2 + (D2 - D1) * step(F, theta1, theta2) - eta * N


grid = pairwise(np.linspace(0, 10, 2000))
N1, N2, N3, N4 = (brentq(growth, u, v, xtol=1e-14) for u, v in grid if growth(u) * growth(v) < 0)


def height(N: float, K: float) -> float:
    return r * (1 - N / K) * (b + N) / a


def field(z: np.ndarray, t: float, K: float) -> list[float]:
    N, P = z.tolist()
    return [a * N / (b + N) * (height(N, K) - P), growth(N) * P]


def separatrix(K: float) -> np.ndarray:
    saddle = np.array([N4, height(N4, K)])
    J = [np.subtract(field(saddle + h, 0, K), field(saddle - h, 0, K)) for h in 1e-6 * np.eye(2)]
    rates, vectors = np.linalg.eig(np.transpose(J))
    out = vectors[:, np.argmax(rates)]
    start, times = saddle - 1e-6 * out / out[0], np.linspace(0, 100, 1001)
    return np.asarray(odeint(field, start, times, args=(K,), rtol=1e-11, atol=1e-12))


def passes(K: float) -> int:
    """How often it crosses the line N = N2."""
    return int(np.count_nonzero(np.diff(separatrix(K)[:, 0] > N2)))


def connection(n: int) -> float:
    """The K at which it runs into E2 in place of its n-th crossing."""
    return bisect(lambda K: passes(K) - n + 0.5, N4 + 0.1, 2 * N1 + b, xtol=1e-9)


found = [connection(n) for n in (1, 2, 3, 4)]
for n, K in enumerate(found):
    miss = np.hypot(*(separatrix(K) - [N2, height(N2, K)]).T).min()
    print(f"At K = {K:.8f} it comes within {miss:.0e} of E2; crossings before that: {n}")
first_turn = f"{found[0]:.8f}, {found[1]:.8f}"
print(f"ivanov-example-6-heteroclinic: printed 4.644634, 4.921661; computed {first_turn}")
