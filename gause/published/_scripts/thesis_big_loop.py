"""The big homoclinic loop of the thesis's Figure 4.7, and the cycle that ends in it.

The model is Bazykin's, with line 1 of Table 4.6. Between its two folds it has a saddle. Follow the
separatrix that leaves the saddle to the left: at the loop it changes the side on which it comes
back. The cycle beside a loop is stable just when the saddle's eigenvalues have a negative sum.

Confirms: thesis-4.3-first-global-big-cycle
"""

from functools import partial

import numpy as np
from numpy.polynomial import Polynomial
from scipy.integrate import solve_ivp
from scipy.optimize import bisect

M, N, P, Q = 5 - 0.03, 2, 1 / 4, 1 / 5
r, K, a, c, e, alpha = M, M / N, (M - N) * (Q + 1), Q, (P + 1 / N) / (M - N), 1 / N  # by (4.19)
X = Polynomial([0, 1])
h = r * (1 - X / K) * (c + X) / a  # the prey isocline


def field(t: float, z: np.ndarray, m: float) -> list[float]:
    x, y = z.tolist()
    return [r * x * (1 - x / K) - a * x * y / (c + x), (e * a * x / (c + x) - m - alpha * y) * y]


def saddle(m: float) -> tuple[np.ndarray, np.ndarray]:
    """The middle one of the three equilibria, and its Jacobian matrix."""
    x = sorted((e * a * X - (m + alpha * h) * (c + X)).roots().astype(float))[1]
    p, y = a * x / (c + x), h(x)
    J = [[p * h.deriv()(x), -p], [y * e * a * c / (c + x) ** 2, -alpha * y]]
    return np.array([x, y]), np.array(J)


def side(m: float) -> int:
    """1 if the separatrix goes round all three equilibria and passes over the saddle, else -1."""
    point, J = saddle(m)
    rates, vectors = np.linalg.eig(J)
    out = vectors[:, np.argmax(rates)]

    def passes(t: float, z: np.ndarray) -> float:
        return float(z[0] - point[0])

    vars(passes).update(terminal=True, direction=-1)
    start = point - 1e-7 * out / out[0]
    flow = partial(field, m=m)
    path = solve_ivp(flow, (0, 100), start, "DOP853", events=passes, rtol=1e-10, atol=1e-12)
    return 1 if path.status == 1 else -1


turns = (e * a * c - alpha * h.deriv() * (c + X) ** 2).roots().astype(float)
low, high = sorted(e * a * x / (c + x) - alpha * h(x) for x in turns if x > 0)
print(f"There are three equilibria for m between {low:.6f} and {high:.6f}")

margin = (high - low) / 100
loop = bisect(side, low + margin, high - margin, xtol=1e-9)
quantity = np.trace(saddle(loop)[1])
print(f"The big loop is at m = {loop:.8f}")
found = f"{'stable' if quantity < 0 else 'unstable'} (saddle quantity {quantity:.6f})"
print(f"thesis-4.3-first-global-big-cycle: printed stable; computed {found}")
