"""A Cavani-Farkas model with four Hopf points.

Isolate the roots of H = G exactly. Then, as a check that does not use H or G, take the eigenvalues
at the m which makes each root an equilibrium: at a Hopf point they are imaginary.

Confirms: thesis-4-arc-sextic
"""

import numpy as np
import sympy as sp

x, y, m = sp.symbols("x y m")
r, K, a, c, e, alpha = map(sp.Rational, ["0.25", "1000", "10", "4", "0.9", "0.88"])
p, crowding = a * x / (c + x), alpha * y / (1 + y)
h = r * x * (1 - x / K) / p  # the prey isocline
H, G = p * h.diff(x) / h, crowding.diff(y).subs(y, h)
steady = (e * p - crowding).subs(y, h)  # the m at which (x, h(x)) is an equilibrium
J = sp.Matrix([p * (h - y), (e * p - m - crowding) * y]).jacobian([x, y]).subs({y: h, m: steady})

polynomial = sp.Poly(sp.numer(sp.cancel(H - G)), x)
roots = [float(root) for root in polynomial.real_roots() if 0 < root < (K - c) / 2]
print(f"H = G is of degree {polynomial.degree()}")
for root in roots:
    rate = np.linalg.eigvals(np.array(J.subs(x, root), float))[0]
    print(f"x = {root:.6f}, m = {steady.subs(x, root):.6f}: an eigenvalue is {rate:.9f}")

count = ["no", "one", "two", "three", "four", "five", "six"][len(roots)]
print(f"thesis-4-arc-sextic: printed at most two; computed {count}")
