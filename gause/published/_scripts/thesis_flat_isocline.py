"""Theorem 3.5 of the thesis, for a prey isocline that is flat round the equilibrium.

Take h = 1 - max(0, x - 2)^2, p = q = x/(1 + x) and d = 1/2, so that the equilibrium is (1, 1).
This h never rises, so it meets (3.33). If an orbit closes, the equilibrium does not attract all.

Confirms: thesis-3.5-lyapunov-flat
"""

import numpy as np
from scipy.integrate import solve_ivp


def h(x: float) -> float:
    return 1 - max(0, x - 2) ** 2


def field(t: float, z: np.ndarray) -> list[float]:
    x, y = z
    return [x / (1 + x) * (h(x) - y), (x / (1 + x) - 1 / 2) * y]


met = all((x - 1) * (h(x) - h(1)) <= 0 for x in np.linspace(0, 3, 1000))
print(f"Condition (3.33) is met: {met}")

closed = []
for start in (0.99, 0.9, 0.8):
    path = solve_ivp(
        field, (0, 50), [1, start], "DOP853", events=lambda t, z: z[0] - 1, rtol=1e-12, atol=1e-12
    )
    assert path.y_events
    back = [y for _, y in path.y_events[0] if y < 1][1]
    print(f"The orbit from (1, {start}) comes back to (1, {back:.10f})")
    closed.append(abs(back - start) < 1e-9)

found = "wrong (orbits close)" if met and all(closed) else "right"
print(f"thesis-3.5-lyapunov-flat: printed (x - x*)[h(x) - h(x*)] <= 0; computed {found}")
