"""The first Lyapunov coefficient by the thesis's closed formula (3.26)."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import sympy as sp

from gause._analysis.hypotheses import predator_witness
from gause._analysis.lyapunov import HOPF_TRACE
from gause._model import algebra
from gause._model.family import Expressions, Family
from gause._model.model import Model, system_of

# (3.24): h0 to h3, p0 to p2, q1, q2, and the derivatives of d, in which 1 is x and 2 is y.
NOTATION = (
    *("h0", "h1", "h2", "h3", "p0", "p1", "p2", "q1", "q2"),
    *("d1", "d2", "d11", "d12", "d22", "d112", "d122", "d222"),
)


def rho(model: Model, x: float, y: float) -> float:
    """The first Lyapunov coefficient ρ at a Hopf point, by the closed formula of thesis (3.26).

    `gause.rho` gives the same number from the normal form, by other algebra.

    Parameters
    ----------
    model : Model
        With its parameters at the bifurcation. Its p must be free of y; q and d need not be.
    x, y : float
        The equilibrium, as a `Bifurcation` gives it.

    Returns
    -------
    float
        Negative if the bifurcation is supercritical.

    Raises
    ------
    ValueError
        If p depends on y, or (x, y) is not a Hopf point.

    Examples
    --------
    With d = m the formula comes down to thesis (2.13), −r/(2 K (c + K)), which is −1/24 here.

    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.5)
    >>> round(gause.theorems.rho(model, 1, 4 / 3), 6)
    -0.041667
    """
    system = system_of(model)
    if point := predator_witness(system, system.family.p):
        raise ValueError(f"(3.26) needs a p free of y, but it varies at {point}; use gause.rho.")
    values = system.stacked(_derivatives_of(system.family), x, y).tolist()
    at = dict(zip(NOTATION, values, strict=True))
    det = at["p0"] * y * (at["q1"] - at["d1"] - at["h1"] * at["d2"])  # (3.19)
    trace = at["p0"] * at["h1"] - y * at["d2"]  # (3.20)
    if not (det > 0 and abs(trace) < HOPF_TRACE * math.sqrt(det)):
        raise ValueError(f"({x:g}, {y:g}) is not a Hopf point; take one from `bifurcations`.")
    return float(from_derivatives(values))


def formula_3_26(g: sp.Expr, p: sp.Expr, q: sp.Expr, d: sp.Expr, h: sp.Expr) -> sp.Expr:
    """ρ as an expression in the x of a Hopf point, at which y = h. It takes ε = 1."""
    return from_derivatives(_derivatives(g, p, q, d, h))


@lru_cache(maxsize=64)
def _derivatives_of(f: Family) -> Expressions:
    # The predator feels only q − d, so a q that depends on y can be counted in d.
    q, d = (0, f.d - f.q) if f.q.has(algebra.y) else (f.q, f.d)
    return tuple(_derivatives(f.g / f.eps, f.p / f.eps, q, d, algebra.y))


def _derivatives(g: sp.Expr, p: sp.Expr, q: sp.Expr, d: sp.Expr, h: sp.Expr) -> list[sp.Expr]:
    """The values of NOTATION. The slopes of the isocline come from g/p, so h may be a symbol."""
    table = {"h0": g / p, "p0": sp.sympify(p), "q0": sp.sympify(q), "d": sp.sympify(d)}
    for name in NOTATION:
        if name[0] == "d":
            table[name] = table[name[:-1]].diff(algebra.x if name[-1] == "1" else algebra.y)
        elif name[1] != "0":
            table[name] = table[f"{name[0]}{int(name[1]) - 1}"].diff(algebra.x)
    return [h, *(table[name].subs(algebra.y, h) for name in NOTATION[1:])]


def from_derivatives(values: Sequence[Any]) -> Any:
    """(3.26), term for term as printed, for numbers or symbols in the order of NOTATION."""
    h0, h1, h2, h3, p0, p1, p2, q1, q2, d1, d2, d11, d12, d22, d112, d122, d222 = values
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
