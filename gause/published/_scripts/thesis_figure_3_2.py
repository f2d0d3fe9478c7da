"""The rule under Figure 3.2 of the thesis.

Take g = x (1 - x/3.5), p = q = tanh x and d = 0.1. The prey isocline h = g/p starts above its
hump, and the equilibrium lies on its first descent. Try (3.33) and the rule there.

Confirms: thesis-figure-3.2-rule
"""

import numpy as np

K, d = 3.5, 0.1
x = np.linspace(1e-9, K, 1_000_000)
h = x * (1 - x / K) / np.tanh(x)
x_star = np.arctanh(d)
y_star = x_star * (1 - x_star / K) / d

dip, hump = h[1:-1][np.diff(np.sign(np.diff(h))) != 0]
print(f"h(0) = {h[0]:.6f}, y* = {y_star:.6f}; the hump is at {hump:.6f}, the dip at {dip:.6f}")

condition = bool(np.all((x - x_star) * (h - y_star) <= 0))
rule = bool(y_star < min(h[0], dip))
found = f"{'right' if rule == condition else 'wrong'} (3.33 is {condition}, the rule {rule})"
print(f"thesis-figure-3.2-rule: printed y* < min(h(0), y_min); computed {found}")
