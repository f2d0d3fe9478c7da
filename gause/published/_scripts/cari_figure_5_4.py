"""The kind of the equilibrium in Figure 5(4) of the CARI paper.

The text gives two values of m. At each, take the eigenvalues of the Jacobian matrix.

Confirms: cari-figure-5-4-kind
"""

import numpy as np
import sympy as sp

x, y, m = sp.symbols("x y m")
r, K, a, c, e, alpha = map(sp.Rational, ["0.19", "5", "0.6", "0.3", "0.58", "0.43"])
p = a * x / (c + x)
h = r * x * (1 - x / K) / p  # the prey isocline
growth = e * p - m - alpha * y
J = sp.Matrix([p * (h - y), growth * y]).jacobian([x, y])

for value in ("0.22", "0.221"):
    steady = {y: h, m: sp.Rational(value)}
    roots = sp.real_roots(sp.numer(sp.cancel(growth.subs(steady))))
    (prey,) = [float(root) for root in roots if 0 < root < K]
    rates = np.linalg.eigvals(np.array(J.subs(steady).subs(x, prey), float))
    print(f"At m = {value}: x = {prey:.6f}, with the eigenvalues {rates[0]:.6f}, {rates[1]:.6f}")

stability = "stable" if max(rates.real) < 0 else "unstable"
shape = "focus" if rates[0].imag else "node"
print(f"cari-figure-5-4-kind: printed stable node; computed {stability} {shape}")
