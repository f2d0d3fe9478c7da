"""Thesis, §4.2: Hsu's model, in which the death rate depends on the prey alone."""

from functools import partial

import numpy as np
import sympy as sp

from gause._model.family import x
from gause._model.parse import symbol
from gause.published import _measure as measure
from gause.published._claim import Claim, Erratum, Finding, statement
from gause.published._claims import common_normal_form as general
from gause.published._claims.common_gause import (
    K,
    VerticalIsocline,
    a,
    alpha,
    c,
    delta,
    e,
    formula,
    m,
    r,
)
from gause.published._claims.common_normal_form import d1, d11, h2, h3, p0, p1, q1, q2
from gause.published.thesis import HSU

FACTOR = Erratum(
    "A factor of 8 in the proof of Proposition 4.3",
    "The printed $\\rho$ is 8 times what (4.9) gives: an 8 is missing from its denominator. Only "
    "the sign is used, so the proposition stands, and Table 4.5 has the right value.",
)
RADICAL = Erratum(
    "The sign under the radical in §4.2.2",
    "The quadratic's constant term is negative, so the sign under the radical is a plus. As "
    "printed, the root is complex for Figure 4.4(a). The value of $m_R$ is not affected.",
)

EXAMPLE = VerticalIsocline(HSU, "4.2.2", "4.5")
_linear = e * a * delta - delta * m - c * m - alpha
_root = -delta / 2 + (
    c * m + alpha + sp.sqrt(_linear**2 - 4 * c * (e * a - m) * (alpha + m * delta))
) / (2 * (e * a - m))


def _rho() -> sp.Expr:
    return general.at_top(general.hsu_rho(), HSU)


def _sign() -> Finding:
    """With K > c, d′ ≤ 0 and d″ ≥ 0, every term of ρ has one sign."""
    positive = {s: sp.Dummy(positive=True) for s in (r, a, c, e)}
    fall, bend, gap = (
        sp.Dummy(nonnegative=True),
        sp.Dummy(nonnegative=True),
        sp.Dummy(positive=True),
    )
    rho = _rho().xreplace({K: c + gap, d1: -fall, d11: bend}).xreplace(positive)
    negative = bool(sp.factor(rho).is_negative)
    return Finding(negative, "$\\rho < 0$ for all parameters" if negative else "not shown")


def _is_root() -> Finding:
    """In exact arithmetic, with the parameters of Figure 4.4(a)."""
    exact = {symbol(name): sp.Rational(str(v)) for name, v in HSU.params.items()}
    printed = _root.xreplace(exact)
    solves = sp.expand(sp.numer(sp.together(HSU.q - HSU.d)).xreplace(exact | {x: printed})) == 0
    true = measure.positive(HSU)[0].x
    text = f"it gives {complex(printed):.4g} at $m$ = 0.19, where $x^*$ = {true:.4g}"
    return Finding(bool(solves), text.replace("j", "i"))


def _destination(value: float) -> str:
    model = HSU.at(m=value)
    (separatrix,) = measure.separatrices(model)
    if separatrix.limit:
        return "$E^*$" if separatrix.limit.positive else "an axis"
    for cycle in measure.cycles(model):
        last = separatrix.orbit.x[separatrix.orbit.t > separatrix.orbit.t[-1] - cycle.period]
        if np.allclose([last.min(), last.max()], [cycle.orbit.x.min(), cycle.orbit.x.max()], 0.01):
            return "the cycle"
    return "neither $E^*$ nor a cycle"


def _panel(panel: str, value: float, kinds: str, cycles: str, end: str) -> list[Claim]:
    model, where = HSU.at(m=value), f"§4.2.2, Figure 4.4({panel})"
    rows = {
        "kind": ("Positive equilibria", kinds, partial(measure.stabilities, model)),
        "cycle": ("Cycles", cycles, partial(measure.cycle_kinds, model)),
        "separatrix": ("End of the separatrix of $E_2$", end, partial(_destination, value)),
    }
    return [
        statement(f"thesis-figure-4.4-{panel}-{id}", where, f"{what} at $m = {value}$", text, found)
        for id, (what, text, found) in rows.items()
    ]


CLAIMS: list[Claim] = [
    formula(
        "4.2-hopf-rho",
        "(4.9)",
        "$16(q_1 - d_1)\\rho$",
        2 * p1 * q1 * h2
        + p0 * q1 * h3
        - p0 * q2 * h2
        - (p0 * h3 + 2 * p1 * h2) * d1
        + p0 * h2 * d11,
        lambda: 16 * (q1 - d1) * general.hsu_rho(),
        shown="$2p_1q_1h_2 + p_0q_1h_3 - p_0q_2h_2 - (p_0h_3 + 2p_1h_2)d_1 + p_0h_2d_{11}$",
    ),
    formula(
        "4.2-hopf-b0",
        "Proof of Proposition 4.2",
        "$b_0 = 16p_0(q_1 - d_1)\\rho$",
        2 * p0 * p1 * q1 * h2
        + p0**2 * q1 * h3
        - p0**2 * q2 * h2
        - (p0**2 * h3 + 2 * p0 * p1 * h2) * d1
        + p0**2 * h2 * d11,
        lambda: 16 * p0 * (q1 - d1) * general.hsu_rho(),
        shown="$p_0$ times the sum in (4.9)",
    ),
    formula(
        "4.2-hopf-proof",
        "Proof of Proposition 4.3",
        "$\\rho$ for the functions (4.1)",
        -r
        * ((K - c) * (c + K) ** 2 * d11 - 8 * c * (c + K) * d1 + 16 * e * a * c)
        / ((4 * e * a * c - (c + K) ** 2 * d1) * (c + K) * K),
        _rho,
        FACTOR,
        shown="$-\\frac{r[(K - c)(c + K)^2 d_{11} - 8c(c + K)d_1 + 16eac]}"
        "{[4eac - (c + K)^2 d_1](c + K)K}$",
    ),
    statement(
        "thesis-4.2-hopf-sign",
        "Proposition 4.3",
        "If $d'' \\ge 0$, the Hopf point is",
        "supercritical",
        _sign,
    ),
    formula(
        "4.2-hopf-bend",
        "§4.2.1",
        "$d''$ for (4.11)",
        2 * alpha / (delta + x) ** 3,
        lambda: HSU.d.diff(x, 2),
    ),
    formula(
        "4.2-isocline-quadratic",
        "§4.2.2",
        "$(c + x)(\\delta + x)(q - d)$",
        (e * a - m) * x**2 + _linear * x - c * (alpha + m * delta),
        lambda: (c + x) * (delta + x) * (HSU.q - HSU.d),
        shown="$(ea - m)x^2 + Bx - c(\\alpha + m\\delta)$",
    ),
    statement(
        "thesis-4.2-isocline-root",
        "§4.2.2",
        "Its positive root",
        "$-\\frac{\\delta}{2} + \\frac{cm + \\alpha + "
        "\\sqrt{B^2 - 4c(ea - m)(\\alpha + m\\delta)}}{2(ea - m)}$",
        _is_root,
        RADICAL,
    ),
    *EXAMPLE.arc("4.3", "2.35"),
    *EXAMPLE.rows("0.20046", "-0.0034"),
    *_panel("a", 0.19, "unstable", "stable", "the cycle"),
    *_panel("b", 0.22, "stable", "none", "$E^*$"),
    *EXAMPLE.dulac("4.5", 0.22),
]
