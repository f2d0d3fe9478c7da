"""Which condition gives the sign of l' in the proof of the thesis's Theorem 3.6.

The proof needs l' to be positive left of x* and negative right of it. Take g = x (1 - x/3.5),
p = q and d = 0.7 or 0.1, with two responses p, and see which condition holds just when that does.

Confirms: thesis-3.5-dulac-label
"""

import numpy as np
import sympy as sp
from scipy.optimize import brentq

x, K = sp.Symbol("x"), 3.5

fits = {"(3.16)": True, "(3.34)": True}
for p, d in ((x / (1 + x), 0.7), (sp.tanh(x), 0.1)):
    star = brentq(sp.lambdify(x, p - d), 0, K)
    push = p * (x * (1 - x / K) / p).diff(x)  # p h', which is the trace at an equilibrium
    beta = -(push.diff(x) / p.diff(x)).subs(x, star)
    slope = sp.lambdify(x, (push + beta * (p - d)).diff(x))  # l'
    phi = sp.lambdify(x, push.diff(x) / p.diff(x))

    prey = np.linspace(0.001, K, 1000)
    needed = bool(np.all((prey - star) * slope(prey) < 0))
    holds = {
        "(3.16)": bool(push.subs(x, star) < 0),
        "(3.34)": bool(np.all((prey - star) * (phi(prey) - phi(star)) < 0)),
    }
    print(f"p = {p}: l' has the sign needed: {needed}; {holds}")
    fits = {name: fits[name] and holds[name] == needed for name in fits}

found = " and ".join(name for name in fits if fits[name])
print(f"thesis-3.5-dulac-label: printed (3.16); computed {found}")
