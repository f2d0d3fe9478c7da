"""The stability of (K, 0) in Theorem 2 of the CARI paper, when m > e a.

Then x_1 = m c/(e a - m) is negative, and so less than K. Hold the theorem against the eigenvalues,
in the paper's Bazykin example at m = 0.4.

Confirms: cari-2-stability-any-stable cari-2-stability-any-saddle
"""

import sympy as sp

x, y = sp.symbols("x y")
r, K, a, c, e, alpha, m = map(sp.Rational, ["0.19", "5", "0.6", "0.3", "0.58", "0.43", "0.4"])
p = a * x / (c + x)
J = sp.Matrix([r * x * (1 - x / K) - p * y, (e * p - m - alpha * y) * y]).jacobian([x, y])

x_1 = float(m * c / (e * a - m))
low, high = sorted(map(float, J.subs({x: K, y: 0}).eigenvals()))
print(f"x_1 = {x_1:.6f}, K = {K}; the eigenvalues at (K, 0) are {low:.6f} and {high:.6f}")

stable = "right" if bool(x_1 > K) == (high < 0) else "wrong"
saddle = "right" if bool(x_1 < K) == (low < 0 < high) else "wrong"
print(f"cari-2-stability-any-stable: printed x_1 > K; computed {stable}")
print(f"cari-2-stability-any-saddle: printed x_1 < K; computed {saddle}")
