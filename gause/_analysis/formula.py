"""The first Lyapunov coefficient by the thesis's closed formula (3.26)."""

import sympy as sp

from gause._model.family import x, y


def formula_3_26(g: sp.Expr, p: sp.Expr, q: sp.Expr, d: sp.Expr, h: sp.Expr) -> sp.Expr:
    """ρ as an expression in the x of a Hopf point, at which y = h. It takes ε = 1.

    The slope and bends of the prey isocline come from g/p, so `h` may be a symbol or a number.
    """
    p0, p1, p2 = (sp.diff(p, x, n) for n in range(3))
    q1, q2 = (sp.diff(q, x, n) for n in (1, 2))
    h0, h1, h2, h3 = h, *(sp.diff(g / p, x, n) for n in (1, 2, 3))
    d1, d2, d11, d12, d22, d112, d122, d222 = (
        sp.diff(d, x, i, y, j).subs(y, h)
        for i, j in ((1, 0), (0, 1), (2, 0), (1, 1), (0, 2), (2, 1), (1, 2), (0, 3))
    )
    # fmt: off
    b0 = (
        2*p0*p1*q1*h2 + p0**2*q1*h3 - p0**2*q2*h2 + (p0**2*h2 - p0*h0*d12)*d11
        + (p0*q2 - q1*h0*d22)*h0*d12 - 2*q1**2*h0*d22 - p0*q1*h0*d112 - q1**2*h0**2*d222
        - (p0**2*h3 + 2*p0*p1*h2 - p0*h0*d112 - h0**2*d12*d22 - 2*q1*h0**2*d222 - 4*q1*h0*d22)*d1
        - (h0*d222 + 2*d22)*h0*d1**2
    )
    b1 = (
        p0*p2*q1*h0 + p0**3*h2**2 - p0*p1*q2*h0 - p0**2*q1*h2 + p0*p1*h0*d11
        + p0*h0*(p0*h2 - 2*q1)*d12 + (p1*q1 + p0*q2)*h0**2*d22 - 2*p0*h0**2*d12**2
        - q1*h0**3*d22**2 - p0*h0**2*d11*d22 - 2*p0*q1*h0**2*d122
        + (p0**2*h2 - p0*p2*h0 - p1*h0**2*d22 + h0**3*d22**2 + 2*p0*h0*d12 + 2*p0*h0**2*d122)*d1
    )
    b2 = (
        p0*q2 - p0*p1*h2 - p0**2*h3 - p0*d11 + 2*p1*h0*d12 + q1*h0*d22 - 2*h0**2*d12*d22
        + q1*h0**2*d222 + p0*h0*d112 - (d22 + h0*d222)*h0*d1
    )
    omega_squared = p0*h0*(q1 - d1 - h1*d2)  # (3.25)
    return (
        p0*h0*b0 + h0*b1*d2 + h0**2*b2*d2**2 + (2*h0*d122 - p2)*h0**3*d2**3
    ) / (16*p0*omega_squared)
    # fmt: on
