"""Where the singular cycle of the thesis's section 5.1.1 reaches the axis x = 0.

The orbit leaves the prey isocline at its top and crosses to the axis at that height, y_in. The axis
attracts there if rare prey decline. The values are those of line 1 of Table 4.14.

Confirms: thesis-5.1-exit-side
"""

import sympy as sp

x, y = sp.symbols("x y")
r, K, a, c = map(sp.Rational, ["1.75", "8", "800", "0.3"])
growth = r * (1 - x / K) - a * y / (c + x)  # of the prey, for each one of them

(h,) = sp.solve(growth, y)
(top,) = sp.solve(h.diff(x), x)
y_in = h.subs(x, top)
rate = growth.subs({x: 0, y: y_in})
print(f"At (0, y_in) = (0, {float(y_in):.6f}) the prey grow at the rate {float(rate):.6f}")

found = "attracting axis" if rate < 0 else "repelling axis"
print(f"thesis-5.1-exit-side: printed repelling axis; computed {found}")
