"""Condition (10) of the CARI paper, with and without its prime.

Hold it against the eigenvalues at the three equilibria of Figure 5(3).

Confirms: cari-2-condition
"""

import numpy as np
import sympy as sp

x, y = sp.symbols("x y")
m = sp.Rational("0.119")
r, K, a, c, e, alpha = map(sp.Rational, ["0.19", "5", "0.6", "0.3", "0.58", "0.43"])
p = a * x / (c + x)
h = r * x * (1 - x / K) / p  # the prey isocline
phi = (e * p - m) / alpha  # the predator isocline
H, G = p * h.diff(x) / h, alpha
J = sp.Matrix([p * (h - y), (e * p - m - alpha * y) * y]).jacobian([x, y]).subs(y, h)

right = True
for prey in map(float, sp.real_roots(sp.numer(sp.cancel(h - phi)))):
    stable = max(np.linalg.eigvals(np.array(J.subs(x, prey), float)).real) < 0
    as_printed = bool(((h.diff(x) < phi) & (H < G)).subs(x, prey))
    with_prime = bool(((h.diff(x) < phi.diff(x)) & (H < G)).subs(x, prey))
    print(f"x = {prey:.6f}: stable {stable}, as printed {as_printed}, with the prime {with_prime}")
    right &= as_printed == stable

printed = "h'(x*) < phi(x*) and H(x*) < G(x*)"
print(f"cari-2-condition: printed {printed}; computed {'right' if right else 'wrong'}")
