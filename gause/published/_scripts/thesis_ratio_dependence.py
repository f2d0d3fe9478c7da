"""Where the cycle of the Arditi-Ginzburg model begins and ends, as eps falls.

The values are those of the thesis's Figure 5.5. In x and u = y/x the origin opens into a line,
which has a saddle. There is a loop when the separatrix of (K, 0) runs into that saddle.

Confirms: thesis-figure-5.5-b-equilibrium thesis-figure-5.5-b-cycle thesis-conclusion-ratio-guess
"""

import math
from functools import partial
from itertools import pairwise

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

Point = tuple[float, float]
r, K, a, c, e, m = 0.6, 5, 0.36, 0.5, 0.84, 0.1
u_star = (e * a / m - 1) / c  # y/x at the equilibrium
x_star = K * (1 - a * u_star / (1 + c * u_star) / r)
NEAR = -25  # the logarithm of the distance from a saddle at which its separatrix is started


def field(t: float, z: np.ndarray, eps: float) -> Point:
    """In ln x and ln u."""
    x, u = math.exp(z[0]), math.exp(z[1])
    prey = (r * (1 - x / K) - a * u / (1 + c * u)) / eps
    return prey, e * a / (1 + c * u) - m - prey


def trace(eps: float) -> float:
    """Of the Jacobian matrix at the equilibrium, which is stable if this is negative."""
    share = a * u_star / (1 + c * u_star) ** 2
    return (share - r * x_star / K) / eps - e * c * share


def follow(start: Point, eps: float, time: float, way: int) -> float:
    """ln x where the orbit from (ln x, ln u) next passes u = u*, with u rising if `way` is 1."""

    def crossing(t: float, z: np.ndarray) -> float:
        return float(z[1] - math.log(u_star))

    vars(crossing).update(terminal=True, direction=way)
    rates = partial(field, eps=eps)
    path = solve_ivp(rates, (0, time), start, "DOP853", events=crossing, rtol=1e-12, atol=1e-12)
    assert path.status == 1, "the orbit does not come back"
    return float(path.y[0, -1])


def separatrices(eps: float) -> Point:
    """Where that which leaves (K, 0) passes u = u*, and that which runs into the saddle."""
    u = (r - eps * (e * a - m)) / (a - r * c - eps * m * c)
    return follow((math.log(K), NEAR), eps, 1e4, 1), follow((NEAR, math.log(u)), eps, -1e4, -1)


def cycles(eps: float) -> str:
    """From the smallest to the largest. All lie inside both separatrices."""
    leaving, arriving = separatrices(eps)
    outwards = []
    for log_x in np.linspace(math.log(x_star), min(leaving, arriving), 22)[1:-1]:
        start = log_x, math.log(u_star)
        outwards.append(follow(start, eps, 1e4, -1) < follow(start, eps, -1e4, 1))
    outwards.append(leaving > arriving)
    kinds = ["stable" if i else "unstable" for i, o in pairwise(outwards) if i != o]
    return ", ".join(kinds) or "none"


hopf = brentq(trace, 0.01, 1)
print(f"The Hopf point is at eps = {hopf:.9f}; panel (b) has eps = 0.62")
stability = "stable" if trace(0.62) < 0 else "unstable"
print(f"thesis-figure-5.5-b-equilibrium: printed unstable; computed {stability}")
print(f"thesis-figure-5.5-b-cycle: printed stable; computed {cycles(0.62)}")

loop = brentq(lambda eps: np.subtract(*separatrices(eps)), hopf / 2, hopf, xtol=1e-12)
above, below = cycles(loop + 1e-3), cycles(loop - 1e-3)
print(f"The separatrices meet at eps = {loop:.10f}. Cycles just above: {above}; below: {below}")
found = "a heteroclinic loop" if (above, below) == ("stable", "none") else "something else"
print(f"thesis-conclusion-ratio-guess: printed probably a saddle-node of cycles; computed {found}")
