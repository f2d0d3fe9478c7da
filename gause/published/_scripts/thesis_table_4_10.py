"""The two values of rho in Table 4.10 of the thesis.

The model is that of Cavani and Farkas, with line 2 of Table 4.11. Its Hopf points are the roots of
the trace along the prey isocline. The thesis's formula for rho is not used.

Confirms: thesis-table-4.10-hopf-1-rho thesis-table-4.10-hopf-2-rho
"""

import math

import sympy as sp

x, y, m = sp.symbols("x y m")
r, K, a, c, e, delta = map(sp.Rational, ["1", "1", "1", "0.1", "3", "2.8"])
p = a * x / (c + x)
h = sp.cancel(r * x * (1 - x / K) / p)  # the prey isocline
growth = e * p - m - (delta - m) * y / (1 + y)
field = sp.Matrix([r * x * (1 - x / K) - p * y, growth * y])


def rho(field: sp.Matrix, x0: float, y0: float) -> float:
    """At a Hopf point, by the complex normal form in z, where x - x0 = 2 Re z as in the thesis."""
    j11, j12, j21, j22 = map(float, field.jacobian([x, y]).subs({x: x0, y: y0}))
    omega = math.sqrt(j11 * j22 - j12 * j21)
    v = (1j * omega - j11) / j12  # the eigenvector is (1, v)
    z, z_bar = sp.symbols("z z_bar")
    dx, dy = field.subs({x: x0 + z + z_bar, y: y0 + v * z + v.conjugate() * z_bar})
    dz = (dy - v.conjugate() * dx) / (2j * v.imag)
    g20, g11, g21 = (
        complex(dz.diff(z, i, z_bar, j).subs({z: 0, z_bar: 0})) for i, j in [(2, 0), (1, 1), (2, 1)]
    )
    return (1j * g20 * g11 / (2 * omega) + g21 / 2).real / 4


(steady,) = sp.solve(growth.subs(y, h), m)  # the m at which (x, h(x)) is an equilibrium
trace = field.jacobian([x, y]).trace().subs({y: h, m: steady})
roots = [float(root) for root in sp.real_roots(sp.numer(sp.cancel(trace))) if 0 < root < K]
for n, x0, printed in zip((1, 2), roots, ("-0.3565", "-0.4177"), strict=True):
    value = steady.subs(x, x0)
    found = rho(field.subs(m, value), x0, h.subs(x, x0))
    print(f"A Hopf point at m = {value:.9f}, x = {x0:.9f}")
    print(f"thesis-table-4.10-hopf-{n}-rho: printed {printed}; computed {found:.9f}")
