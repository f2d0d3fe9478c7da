"""The last regime of both examples in the CARI paper.

Find the last m at which a positive equilibrium changes its stability, and then list the positive
equilibria from there to m = e a, beyond which no amount of prey feeds the predator.

Confirms: cari-3.1-regime-4 cari-3.2-regime-2
"""

import sympy as sp

x, y, m = sp.symbols("x y m")
r, K, a, c, e = map(sp.Rational, ["0.19", "5", "0.6", "0.3", "0.58"])
p = a * x / (c + x)
h = r * x * (1 - x / K) / p  # the prey isocline
crowding = {
    "cari-3.1-regime-4": sp.Rational("0.43") * y,  # Bazykin
    "cari-3.2-regime-2": sp.Rational("0.27") * y / (sp.Rational("0.25") + x),  # variable territory
}


def zeros(f: sp.Expr) -> list[sp.Float]:
    return [root.n(30) for root in sp.real_roots(sp.numer(sp.cancel(f))) if 0 < root < K]


print(f"The predator dies out at m = e a K/(c + K) = {float(e * p.subs(x, K)):.6f}")
for claim, term in crowding.items():
    steady = (e * p - term).subs(y, h)  # the m at which (x, h(x)) is an equilibrium
    J = sp.Matrix([p * (h - y), (e * p - m - term) * y]).jacobian([x, y]).subs({y: h, m: steady})
    trace, det = sp.cancel(J.trace()), sp.cancel(J[0, 0] * J[1, 1] - J[0, 1] * J[1, 0])
    last = sp.Rational(max(steady.subs(x, root) for root in zeros(trace) + zeros(det)))
    print(f"The last change of stability is at m = {float(last):.6f}")

    seen = []
    for step in range(1, 21):
        points = zeros(steady - last - (e * a - last) * step / 20)
        kinds = ["stable" if trace.subs(x, n) < 0 < det.subs(x, n) else "unstable" for n in points]
        seen.append(", ".join(kinds) or "none")
    print(f"{claim}: printed stable; computed {'; then '.join(dict.fromkeys(seen))}")
