"""The equilibrium of Figure 5(1) in the CARI paper.

The positive equilibria of Bazykin's model are the roots of a cubic, which SymPy isolates exactly.

Confirms: cari-figure-5-1-x1
"""

import sympy as sp

x = sp.Symbol("x")
r, K, a, c, e, alpha = map(sp.Rational, ["0.19", "5", "0.6", "0.3", "0.58", "0.43"])
p = a * x / (c + x)
h = r * x * (1 - x / K) / p  # the prey isocline


def abscissa(m: str) -> float:
    cubic = sp.numer(sp.cancel(e * p - sp.Rational(m) - alpha * h))
    (root,) = [root for root in sp.real_roots(cubic) if 0 < root < K]
    return float(root)


print(f"At m = 0.05 the abscissa would be {abscissa('0.05'):.9f}")
print(f"cari-figure-5-1-x1: printed 0.13; computed {abscissa('0.04'):.9f}")
