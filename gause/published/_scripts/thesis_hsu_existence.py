"""Condition (4.4) of the thesis, tried on Hsu's model.

Take the values of Table 4.4 with m = 0.27, and count the positive equilibria exactly.

Confirms: thesis-4-existence
"""

import sympy as sp

x, m = sp.Symbol("x"), sp.Rational("0.27")
K, a, c, e, alpha, delta = map(sp.Rational, ["5", "0.5", "0.3", "0.6", "0.2", "0.7"])
q, d = e * a * x / (c + x), m + alpha / (delta + x)

count = sp.Poly(sp.numer(sp.cancel(q - d)), x).count_roots(0, K)
print(f"q(K) = {float(q.subs(x, K)):.6f}, m = {float(m)}, d(K) = {float(d.subs(x, K)):.6f}")

found = "wrong" if q.subs(x, K) > m and count == 0 else "right"
print(f"thesis-4-existence: printed eaK/(c + K) > m; computed {found} ({count} equilibria)")
