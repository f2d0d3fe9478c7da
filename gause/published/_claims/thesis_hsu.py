"""Thesis, §4.2: Hsu's model, in which the death rate depends on the prey alone."""

from functools import partial

import sympy as sp

from gause import Equilibrium
from gause.published import _measure as measure
from gause.published._claim import Claim, Erratum, Finding, statement, symbolic
from gause.published._claims import common_normal_form as general
from gause.published._claims.common_gause import (
    K,
    VerticalIsocline,
    a,
    c,
    delta,
    e,
    formula,
    level_at_hopf,
    r,
)
from gause.published._claims.common_normal_form import d1, d11, p0, q1
from gause.published._tex import x
from gause.published.thesis import HSU

FACTOR = Erratum(
    "A factor of 8 in the proof of Proposition 4.3",
    "The printed $\\rho$ is 8 times what (4.9) gives: an 8 is missing from its denominator. Only "
    "the sign is used, so the proposition stands, and Table 4.5 has the right value.",
    evidence="exact algebra",
    extraction=True,
)
RADICAL = Erratum(
    "The sign under the radical in §4.2.2",
    "The quadratic's constant term is negative, so the sign under the radical is a plus. As "
    "printed, the root is complex for Figure 4.4(a). The value of $m_R$ is not affected.",
    evidence="exact algebra",
    extraction=True,
)

EXAMPLE = VerticalIsocline(HSU, "4.2.2", "4.5")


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
    kind = {-1: "supercritical", 1: "subcritical"}.get(sp.sign(sp.factor(rho)), "of either kind")
    return Finding([kind], f"{kind} for all parameters")


def _quadratic() -> sp.Expr:
    return sp.cancel((c + x) * (delta + x) * (HSU.q - HSU.d))


def _root() -> sp.Expr:
    """The greater one, since a predator that can live has ea > m."""
    A, B, C = sp.Poly(_quadratic(), x).all_coeffs()
    return (-B + sp.sqrt(sp.expand(B**2 - 4 * A * C))) / (2 * A)


def _destination(value: float) -> str:
    model = HSU.at(m=value)
    (separatrix,) = measure.beginnings(model)
    end = measure.far_end(model, separatrix)
    if isinstance(end, Equilibrium):
        return "$E^*$" if end.positive else "an axis"
    return "the cycle" if end else "elsewhere"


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
    level_at_hopf("4.2-hopf-level", "Proposition 4.2"),
    formula(
        "4.2-hopf-rho",
        "(4.9)",
        r"$\rho$",
        r"\frac{1}{16(q_1 - d_1)}(2p_1 q_1 h_2 + p_0 q_1 h_3 - p_0 q_2 h_2"
        " - (p_0 h_3 + 2p_1 h_2)d_1 + p_0 h_2 d_{11})",
        general.hsu_rho,
    ),
    formula(
        "4.2-hopf-b0",
        "Proof of Proposition 4.2",
        r"$b_0 = 16p_0(q_1 - d_1)\rho$",
        "2p_0 p_1 q_1 h_2 + p_0^2 q_1 h_3 - p_0^2 q_2 h_2"
        " - (p_0^2 h_3 + 2p_0 p_1 h_2)d_1 + p_0^2 h_2 d_{11}",
        lambda: 16 * p0 * (q1 - d1) * general.hsu_rho(),
    ),
    formula(
        "4.2-hopf-proof",
        "Proof of Proposition 4.3",
        r"$\rho$ of Hsu's model, with the functions (4.1)",
        r"-\frac{r[(K - c)(c + K)^2 d_{11} - 8c(c + K)d_1 + 16eac]}"
        "{[4eac - (c + K)^2 d_1](c + K)K}",
        _rho,
        FACTOR,
        mend=("{[4eac", "{8[4eac"),
    ),
    symbolic(
        statement(
            "thesis-4.2-hopf-sign",
            "Proposition 4.3",
            r"If $d'' \ge 0$, the Hopf point is",
            "supercritical",
            _sign,
        )
    ),
    formula(
        "4.2-hopf-bend",
        "§4.2.1",
        "$d''$ for (4.11)",
        r"\frac{2\alpha}{(\delta + \tilde x)^3}",
        lambda: HSU.d.diff(x, 2),
        notation={r"\tilde x": x},
    ),
    formula(
        "4.2-isocline-quadratic",
        "§4.2.2",
        "The predator isocline",
        r"(ea - m)x^2 + (ea\delta - \delta m - cm - \alpha)x - c(\alpha + m\delta) = 0",
        _quadratic,
    ),
    formula(
        "4.2-isocline-root",
        "§4.2.2",
        r"The abscissa $\varphi(y)$ of the predator isocline in Hsu's model",
        r"-\frac{\delta}{2} + \frac{cm + \alpha + \sqrt{(ea\delta - \delta m - cm - \alpha)^2"
        r" - 4c(ea - m)(\alpha + m\delta)}}{2(ea - m)}",
        _root,
        RADICAL,
        mend=("- 4c", "+ 4c"),
    ),
    *EXAMPLE.arc("4.3", "2.35"),
    *EXAMPLE.rows("0.20046", "-0.0034"),
    *_panel("a", 0.19, "unstable", "stable", "the cycle"),
    *_panel("b", 0.22, "stable", "none", "$E^*$"),
    *EXAMPLE.dulac("4.5", 0.22),
]
