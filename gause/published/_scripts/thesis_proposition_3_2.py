"""The condition in Proposition 3.2 of the thesis, with and without its prime.

Hold it against the determinant at the three equilibria of Figure 5(3) in the CARI paper.

Confirms: thesis-3.5-local-prime
"""

import sympy as sp

x, y = sp.symbols("x y")
m = sp.Rational("0.119")
r, K, a, c, e, alpha = map(sp.Rational, ["0.19", "5", "0.6", "0.3", "0.58", "0.43"])
p = a * x / (c + x)
h = r * x * (1 - x / K) / p  # the prey isocline
psi = (e * p - m) / alpha  # the predator isocline
J = sp.Matrix([p * (h - y), (e * p - m - alpha * y) * y]).jacobian([x, y]).subs(y, h)

right = True
for prey in map(float, sp.real_roots(sp.numer(sp.cancel(h - psi)))):
    det = float(J.subs(x, prey).det())
    as_printed = bool((psi > h.diff(x)).subs(x, prey))
    with_prime = bool((psi.diff(x) > h.diff(x)).subs(x, prey))
    print(f"x = {prey:.6f}: det {det:+.6f}, as printed {as_printed}, with the prime {with_prime}")
    right &= as_printed == (det > 0)

found = "right" if right else "wrong"
print(f"thesis-3.5-local-prime: printed psi(x*) > h'(x*); computed {found}")
