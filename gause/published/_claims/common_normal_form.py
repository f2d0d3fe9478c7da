"""The general model at a Hopf point, in the notation (3.24), and ρ derived from it by (3.32).

Nothing here uses the closed formula (3.26), so the printed formulas can be held against it.
"""

from functools import cache
from math import factorial

import sympy as sp

from gause import Model
from gause.published._tex import symbol, x

h0, h1, h2, h3, p0, p1, p2, p3, q1, q2, q3 = sp.symbols("h0:4 p0:4 q1:4", real=True)
d1, d2, d11, d12, d22 = sp.symbols("d1 d2 d11 d12 d22", real=True)
d111, d112, d122, d222 = sp.symbols("d111 d112 d122 d222", real=True)
omega, N, P = map(symbol, ("omega", "N", "P"))
_D = (d1, d2, d11, d12, d22, d111, d112, d122, d222)


def _taylor(*derivatives: sp.Expr) -> sp.Expr:
    return sum(f * N**n / factorial(n) for n, f in enumerate(derivatives))


@cache
def _field() -> tuple[sp.Poly, sp.Poly]:
    """N′ and P′ about the point, after (3.30). Terms beyond the third order cannot enter ρ."""
    v = h1 * N + omega * P / p0
    orders = {s: (s.name.count("1"), s.name.count("2")) for s in _D}
    d = sum(s * N**i * v**j / (factorial(i) * factorial(j)) for s, (i, j) in orders.items())
    prey = _taylor(p0, p1, p2, p3) * (_taylor(0, h1, h2, h3) - v)
    predator = (_taylor(0, q1, q2, q3) - d) * (h0 + v)
    return sp.Poly(prey, N, P), sp.Poly((predator - h1 * prey) * p0 / omega, N, P)


def derivative(name: str) -> sp.Expr:
    """A derivative of N′ (F) or of P′ (G) at the point, named as in "G_NNP"."""
    i, j = name.count("N"), name.count("P")
    return _field()["FG".index(name[0])].coeff_monomial(N**i * P**j) * factorial(i) * factorial(j)


# At a Hopf point the trace is 0 and the determinant is ω², which fix d₂ and q₁.
AT_HOPF = {d2: p0 * h1 / h0, q1: omega**2 / (p0 * h0) + d1 + p0 * h1**2 / h0}


@cache
def parts() -> list[sp.Expr]:
    """A₁ to A₄ of (3.32)."""
    f = derivative
    return [
        f("F_NNN") + f("F_NPP") + f("G_NNP") + f("G_PPP"),
        f("F_NP") * (f("F_NN") + f("F_PP")),
        f("G_NP") * (f("G_NN") + f("G_PP")),
        f("F_NN") * f("G_NN") - f("F_PP") * f("G_PP"),
    ]


def general_rho() -> sp.Expr:
    A1, A2, A3, A4 = parts()
    return A1 / 16 + (A2 - A3 - A4) / (16 * omega)


@cache
def hsu_rho() -> sp.Expr:
    """ρ when d depends on x alone, so that h′ = 0 at the Hopf point."""
    vanishing = {s: 0 for s in (h1, *_D) if s == h1 or "2" in s.name}
    rho = sp.expand(general_rho().xreplace(vanishing))
    return sp.factor(rho.subs(omega, sp.sqrt(p0 * h0 * (q1 - d1))))


def gause_rho() -> sp.Expr:
    """ρ when d is constant."""
    return hsu_rho().xreplace({d1: 0, d11: 0})


def linear_root(f: sp.Expr, unknown: sp.Symbol = x) -> sp.Expr:
    """The root of an equation whose numerator is linear in the unknown."""
    slope, constant = sp.Poly(sp.numer(sp.together(f)), unknown).all_coeffs()
    return -constant / slope


def at_top(rho: sp.Expr, model: Model) -> sp.Expr:
    """`rho` with the model's own h, p and q, at the top of its parabola."""
    functions = {"h": sp.cancel(model.g / model.p), "p": model.p, "q": model.q}
    top = linear_root(functions["h"].diff(x))
    values = {
        s: sp.factor(functions[s.name[0]].diff(x, int(s.name[1])).subs(x, top))
        for s in rho.free_symbols - set(_D)
    }
    return sp.factor(rho.xreplace(values))
