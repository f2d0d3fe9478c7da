"""The curve of heteroclinic connections in the book's atlas of the Cavani-Farkas model.

The values are those of line 1 of the thesis's Table 4.11. Between two folds the model has a saddle,
and the separatrix of (K, 0) either passes over it or turns back short of it. In between, it runs
into the saddle. The book draws this curve. The printed values are gause's, on three lines.

Finding: cavani-farkas-atlas-heteroclinic
"""

import numpy as np
from numpy.polynomial import Polynomial
from scipy.integrate import odeint
from scipy.optimize import bisect

r, K, a, c, e = 0.28, 5, 0.55, 0.2, 0.75
X = Polynomial([0, 1])
h = r * (1 - X / K) * (c + X) / a  # the prey isocline


def field(z: np.ndarray, t: float, m: float, alpha: float) -> list[float]:
    x, y = z.tolist()
    p = a * x / (c + x)
    return [r * x * (1 - x / K) - p * y, (e * p - m - alpha * y / (1 + y)) * y]


def saddle(m: float, alpha: float) -> tuple[float, float]:
    """The middle one of the three positive equilibria."""
    roots = ((e * a * X - m * (c + X)) * (1 + h) - alpha * h * (c + X)).roots().tolist()
    _, x, _ = sorted(x.real for x in roots if x.imag == 0 and 0 < x.real < K)
    return x, h(x)


def separatrix(m: float, alpha: float) -> np.ndarray:
    times = np.linspace(0, 5000, 5001)
    return np.asarray(odeint(field, [K, 1e-8], times, args=(m, alpha), rtol=1e-12, atol=1e-14))


def side(m: float, alpha: float) -> float:
    """Negative if it passes over the saddle."""
    return float(separatrix(m, alpha)[:, 0].min() - saddle(m, alpha)[0])


found = []
for alpha in (0.403, 0.406, 0.408):
    turns = (e * a * c * (1 + h) ** 2 - alpha * h.deriv() * (c + X) ** 2).roots().tolist()
    folds = [x.real for x in turns if x.imag == 0 and 0 < x.real < K]
    low, high = sorted(e * a * x / (c + x) - alpha * h(x) / (1 + h(x)) for x in folds)
    margin = (high - low) / 1000
    m = bisect(side, low + margin, high - margin, args=(alpha,), xtol=1e-12)
    miss = np.hypot(*(separatrix(m, alpha) - saddle(m, alpha)).T).min()
    print(f"At alpha = {alpha}, m = {m:.10f}, the separatrix comes within {miss:.0e} of the saddle")
    found.append(f"{m:.10f}")

printed = "0.2119624, 0.2108081, 0.2100382"
print(f"cavani-farkas-atlas-heteroclinic: printed {printed}; computed {', '.join(found)}")
