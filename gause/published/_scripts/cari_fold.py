"""The saddle-nodes of the CARI paper's Bazykin example.

Each point (x, h(x)) of the prey isocline is an equilibrium for one m. Two equilibria meet where
that m, as a function of x, turns back.

Confirms: cari-3.1-fold-x1
"""

import sympy as sp

x = sp.Symbol("x")
r, K, a, c, e, alpha = map(sp.Rational, ["0.19", "5", "0.6", "0.3", "0.58", "0.43"])
p = a * x / (c + x)
h = r * x * (1 - x / K) / p  # the prey isocline
m = e * p - alpha * h

turns = sp.real_roots(sp.numer(sp.cancel(m.diff(x))))
folds = sorted((float(m.subs(x, root)), float(root)) for root in turns if 0 < root < K)
for value, prey in folds:
    print(f"A saddle-node at m = {value:.9f}, x = {prey:.9f}")

cubic = -27.00008721 + 20.9 * x + 27.70833334 * x**2 - 15.83333334 * x**3
print("The roots of the paper's own cubic:", *sp.nroots(cubic, 7))
print(f"cari-3.1-fold-x1: printed 2.11; computed {folds[0][1]:.9f}")
