"""Thesis, §3.5.3: the Hopf bifurcation, and the formula for ρ."""

from collections.abc import Callable
from functools import partial

import numpy as np
import sympy as sp

from gause import G, H, Model, theorems
from gause.published import _measure as measure
from gause.published import _random as random
from gause.published import thesis
from gause.published._claim import Claim, Finding, sampled, statement
from gause.published._claims import common_general as general
from gause.published._claims import common_normal_form as normal
from gause.published._claims.common_gause import formula, m, tanh_model
from gause.published._claims.common_general import at_equilibrium, field, h, notation, p, q
from gause.published._claims.common_normal_form import AT_HOPF, N, P, d2, h0, h1, omega, p0
from gause.published._formula import Given
from gause.published._random import Point
from gause.published._sample import joined, straddle
from gause.published._tex import symbol, x, y
from gause.published._trials import Outcome, outcomes

APART = 0.02  # a pair of Hopf points: any closer to a degenerate one, a small cycle is too weak
SMALL = 0.1  # of its x: the greatest width of a cycle that counts as born at the Hopf point
STEP = 1e-5  # from a Hopf point, relative to its x: here a cycle born at that point is still small

_D, _H, _G = symbol("D"), sp.Function("H")(x), sp.Function("G")(x)
_HEIGHT = r"h'(\tilde x)N + \frac{\omega}{p(\tilde x)}P"
_NOTATION = {
    **notation(r"\tilde x", r"\tilde y"),
    **{"p(N)": p, "h(N)": h, "q(N)": q, f"D(N, {_HEIGHT})": _D - m},
    **{"H(x^*)": p0 * h1 / h0, "G(x^*)": d2, "h(x^*)": h0},
    **{r"H'(\tilde x)": _H.diff(x), r"G'(\tilde x)": _G.diff(x)},
}

_PARTS = [
    r"\frac{1}{p_0^2}[p_0^2 p_2 h_1 + 3p_0^2 p_1 h_2 + p_0^3 h_3 + p_0^2 q_2 - p_0^2 d_{11}"
    r" - 4p_0^2 h_1 d_{12} - 3(\omega^2 + p_0^2 h_1^2)d_{22} - p_0^2 h_0 d_{112}"
    r" - (\omega^2 + p_0^2 h_1^2)h_0 d_{222} - 2p_0^2 h_0 h_1 d_{122}]",
    r"-\omega p_1 h_2",
    r"\frac{1}{p_0\omega}[p_1 h_1 + q_1 - d_1 - 2h_1 d_2 - h_0 d_{12} - h_0 h_1 d_{22}]"
    r"[p_0^2 q_2 h_0 - p_0^3 h_1 h_2 + 2p_0^2 q_1 h_1 - 2p_0^2 h_1 d_1"
    r" - 2(\omega^2 + p_0^2 h_1^2)d_2 - p_0^2 h_0 d_{11} - 2p_0^2 h_0 h_1 d_{12}"
    r" - (\omega^2 + p_0^2 h_1^2)h_0 d_{22}]",
    r"\frac{p_0^2 h_2}{\omega}[q_2 h_0 - p_0 h_1 h_2 + 2q_1 h_1 - 2h_1 d_1 - 2h_1^2 d_2"
    r" - h_0 d_{11} - 2h_0 h_1 d_{12} - h_0 h_1^2 d_{22}]",
]
RHO = (
    r"$\frac{1}{16p_0\omega^2}(p_0 h_0 b_0 + h_0 b_1 d_2 + h_0^2 b_2 d_2^2"
    r" + (2h_0 d_{122} - p_2)h_0^3 d_2^3)$, where "
    r"$b_0 = 2p_0 p_1 q_1 h_2 + p_0^2 q_1 h_3 - p_0^2 q_2 h_2 + (p_0^2 h_2 - p_0 h_0 d_{12})d_{11}"
    r" + (p_0 q_2 - q_1 h_0 d_{22})h_0 d_{12} - 2q_1^2 h_0 d_{22} - p_0 q_1 h_0 d_{112}"
    r" - q_1^2 h_0^2 d_{222} - (p_0^2 h_3 + 2p_0 p_1 h_2 - p_0 h_0 d_{112} - h_0^2 d_{12} d_{22}"
    r" - 2q_1 h_0^2 d_{222} - 4q_1 h_0 d_{22})d_1 - (h_0 d_{222} + 2d_{22})h_0 d_1^2$, "
    r"$b_1 = p_0 p_2 q_1 h_0 + p_0^3 h_2^2 - p_0 p_1 q_2 h_0 - p_0^2 q_1 h_2 + p_0 p_1 h_0 d_{11}"
    r" + p_0 h_0(p_0 h_2 - 2q_1)d_{12} + (p_1 q_1 + p_0 q_2)h_0^2 d_{22} - 2p_0 h_0^2 d_{12}^2"
    r" - q_1 h_0^3 d_{22}^2 - p_0 h_0^2 d_{11} d_{22} - 2p_0 q_1 h_0^2 d_{122}"
    r" + (p_0^2 h_2 - p_0 p_2 h_0 - p_1 h_0^2 d_{22} + h_0^3 d_{22}^2 + 2p_0 h_0 d_{12}"
    r" + 2p_0 h_0^2 d_{122})d_1$ and "
    r"$b_2 = p_0 q_2 - p_0 p_1 h_2 - p_0^2 h_3 - p_0 d_{11} + 2p_1 h_0 d_{12} + q_1 h_0 d_{22}"
    r" - 2h_0^2 d_{12} d_{22} + q_1 h_0^2 d_{222} + p_0 h_0 d_{112}"
    r" - (d_{22} + h_0 d_{222})h_0 d_1$"
)


def _crossing() -> sp.Expr:
    """The slope of the trace along the prey isocline, at a point where H = G."""
    slope = (h * (_H - _G)).diff(x)
    return slope.xreplace({_H.diff(x): _H.diff(x), _H: _G, h.diff(x): h1, h: h0})


def _linear_part() -> Given:
    rows = [normal.derivative(f"{f}_N") * N + normal.derivative(f"{f}_P") * P for f in "FG"]
    return Given(sp.Matrix(rows), AT_HOPF)


def _changed(row: int) -> Given:
    """F (row 0) or G (row 1) after the change (3.30)."""
    prey, predator = field(_D).subs(y, h1 * x + omega * P / p0)
    rest = (prey + omega * P, (predator - h1 * prey) * p0 / omega - omega * x)[row]
    return Given(rest, {N: x})


def _by_complex_form() -> sp.Expr:
    """ρ = Re(i g₂₀ g₁₁/ω + g₂₁)/2 for z = N + iP, with any F and G: another road to (3.32)."""
    z, z_bar = sp.symbols("z z_bar")
    along, across = (z + z_bar) / 2, (z - z_bar) / (2 * sp.I)
    rate = sum(
        unit
        * symbol(name + "N" * i + "P" * j)
        * along**i
        * across**j
        / (sp.factorial(i) * sp.factorial(j))
        for name, unit in (("F", 1), ("G", sp.I))
        for i in range(4)
        for j in range(max(2 - i, 0), 4 - i)
    )
    terms = sp.Poly(rate, z, z_bar).coeff_monomial
    g20, g11, g21 = 2 * terms(z**2), terms(z * z_bar), 2 * terms(z**2 * z_bar)
    return sp.re(sp.expand(sp.I * g20 * g11)) / (2 * omega) + sp.re(sp.expand(g21)) / 2


def _hopf_point(model: Model, prey: float) -> Point:
    """Here d = m + αy, so G is α. With α = H and the m that fits, the trace is zero at this x."""
    there = random.at(model, prey)
    return random.placed(model.at(alpha=there.p * there.dh / there.h), prey)


def _alternative(point: Point) -> int:
    """0 and 1 if H′ > G′, or else 2 and 3; the first of each if ρ < 0."""
    past = point.x * (1 + STEP)
    return 2 * bool(H(point.model, past) < G(point.model, past)) + (theorems.rho(*point) > 0)


def _small_cycles(point: Point) -> Outcome:
    found = " and ".join(
        f"{side}, {'stable' if cycle.stable else 'unstable'}"
        for side, sign in (("left", -1), ("right", 1))
        for cycle in measure.cycles(random.placed(point.model, point.x * (1 + sign * STEP)).model)
        if np.ptp(cycle.orbit.x) < SMALL * point.x
    )
    return Outcome(_alternative(point), found or "none")


def _sides() -> Finding:
    """Along two curves of Hopf points, look for a small cycle on both sides of each point."""
    tanh = tanh_model(4.5)
    crowded = Model(tanh.g, tanh.p, tanh.q, "m + alpha*y", {**tanh.params, "alpha": 1})
    curves = ((crowded, (0.5, 1.8)), (thesis.BAZYKIN_2, (0.9, 1.1)))
    points = joined(
        straddle(partial(_hopf_point, random.near(model)), ends, _alternative, APART)
        for model, ends in curves
    )
    return outcomes(points.map(_small_cycles), [{0, 1}, {0, 2}, {2, 3}], "; ")


def _hopf(id: str, where: str, what: str, printed: str, derive: Callable[[], object]) -> Claim:
    return formula(f"3.5-hopf-{id}", where, what, printed, derive, "", _NOTATION)


def _part(i: int, printed: str) -> Claim:
    def derive() -> Given:
        return Given(normal.parts()[i - 1], AT_HOPF)

    return _hopf(f"a{i}", "Proof of Theorem 3.4", f"$A_{i}$", printed, derive)


CLAIMS: list[Claim] = [
    _hopf(
        "determinant",
        "Theorem 3.4, (3.27)",
        "The determinant is positive just when",
        r"q'(\tilde x) - d_x(\tilde x, \tilde y) - h'(\tilde x)d_y(\tilde x, \tilde y) > 0",
        lambda: Given(at_equilibrium().det(), general.signs("p0 h0")),
    ),
    _hopf(
        "trace",
        "Theorem 3.4, (3.28)",
        "The trace",
        "h(x^*)(H(x^*) - G(x^*))",
        lambda: at_equilibrium().trace(),
    ),
    _hopf(
        "crossing",
        "Theorem 3.4, (3.29)",
        "The slope of the trace where that is zero",
        r"h(\tilde x)[H'(\tilde x) - G'(\tilde x)]",
        _crossing,
    ),
    _hopf(
        "rotation",
        "(3.31)",
        r"The linear parts of $\dot N$ and $\dot P$ after (3.30)",
        r"$-\omega P$ and $\omega N$",
        _linear_part,
    ),
    _hopf(
        "f",
        "(3.31)",
        "$F(N, P)$",
        r"p(N)[h(N) - h'(\tilde x)N] - \omega P\left[\frac{p(N)}{p(\tilde x)} - 1\right]",
        lambda: _changed(0),
    ),
    _hopf(
        "g",
        "(3.31)",
        "$G(N, P)$, where $D = d - m$",
        rf"\frac{{1}}{{\omega}}[q(N) - D(N, {_HEIGHT}) - m][p(\tilde x)h'(\tilde x)N + \omega P]"
        r" - \frac{h'(\tilde x)p(N)}{\omega}"
        r"[p(\tilde x)h(N) - p(\tilde x)h'(\tilde x)N - \omega P] - \omega N",
        lambda: _changed(1),
    ),
    _hopf(
        "quoted",
        "(3.32)",
        r"$\rho$ for any $F$ and $G$, against the complex normal form",
        r"$\frac{1}{16}A_1 + \frac{1}{16\omega}[A_2 - A_3 - A_4]$, where "
        "$A_1 = F_{NNN} + F_{NPP} + G_{NNP} + G_{PPP}$, $A_2 = F_{NP}(F_{NN} + F_{PP})$, "
        "$A_3 = G_{NP}(G_{NN} + G_{PP})$ and $A_4 = F_{NN}G_{NN} - F_{PP}G_{PP}$",
        _by_complex_form,
    ),
    *(_part(i, printed) for i, printed in enumerate(_PARTS, 1)),
    # Every derivative of h, p, q and d is a free symbol, so no model is left out.
    _hopf(
        "rho",
        "Theorem 3.4, (3.26)",
        r"$\rho$, for any $d(x, y)$",
        RHO,
        lambda: Given(normal.general_rho(), AT_HOPF),
    ),
    sampled(
        statement(
            "thesis-3.5-hopf-sides",
            "Remark 3.4",
            r"The side of $\tilde x$ that has a small cycle, and of what kind, if $H' > G'$ and "
            r"$\rho < 0$; $\rho > 0$; then likewise if $H' < G'$",
            "right, stable; left, unstable; left, stable; right, unstable",
            _sides,
        )
    ),
]
