"""The bound in the proof of Proposition 1 of the CARI paper.

An equilibrium is an orbit, so it must obey any bound on sigma = x + y/e. Try that of the paper's
Bazykin example at m = 0.3.

Confirms: cari-2-bound
"""

import sympy as sp

x, m = sp.Symbol("x"), sp.Rational("0.3")
r, K, a, c, e, alpha = map(sp.Rational, ["0.19", "5", "0.6", "0.3", "0.58", "0.43"])
p = a * x / (c + x)
h = r * x * (1 - x / K) / p  # the prey isocline

roots = sp.real_roots(sp.numer(sp.cancel(e * p - m - alpha * h)))
(prey,) = [root for root in roots if 0 < root < K]
sigma = float((x + h / e).subs(x, prey))
M = float(K * (r + m) ** 2 / (4 * r))  # the greatest value of r x (1 - x/K) + m x

print(f"The bound M/m = {M / m:.6f} {'holds' if sigma <= M / m else 'fails'}")
found = f"{'right' if sigma <= M else 'wrong'} (sigma = {sigma:.6f}, M = {M:.6f})"
print(f"cari-2-bound: printed limsup sigma(t) <= M; computed {found}")
