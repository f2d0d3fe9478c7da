"""CARI paper, section 3.1 and Appendix A: Bazykin's model."""

from functools import partial

import numpy as np
import sympy as sp

from gause import orbit
from gause.published import _measure as measure
from gause.published._claim import Claim, Erratum, number, statement, verdict_if
from gause.published._claims.common_cari import EXTINCTION, INSIDE, OUTSIDE, Example, isoclines
from gause.published._tex import read, x
from gause.published.cari import BAZYKIN

FOLD = Erratum(
    "The first saddle-node of the Bazykin example",
    "The paper's own cubic has its root at the computed value, and that root gives the printed "
    "$m_1^{SN}$. So 2.11 looks like a slip in copying, and nothing that follows depends on it.",
    kind="number",
)
ABSCISSA = Erratum(
    "The abscissa in Figure 5(1)",
    "At $m = 0.04$ the equilibrium lies a little to the left of the printed abscissa, which "
    "would need $m$ near 0.05. It is a stable focus either way.",
    kind="number",
)
NODE = Erratum(
    "A focus called a node in Appendix A",
    "The text gives $m = 0.22$ and then 0.221, and both yield the printed abscissa. At both the "
    "eigenvalues are complex, so this is a focus, though so strongly damped that it looks like a "
    "node. It is stable, as stated.",
)

PAPER = Example(BAZYKIN, "3.1", "A", 4)
_arc, _event = PAPER.arc, PAPER.event
_CUBIC = "$-27.00008721 + 20.90000000x + 27.70833334x^2 - 15.83333334x^3 = 0$"
_TEN_DIGITS = 1e-9  # the precision of the cubic's coefficients


def _cubic() -> list[float]:
    """The coefficients of h′ = φ′."""
    h, phi = isoclines(BAZYKIN)
    values = {s: BAZYKIN.params[s.name] for s in (h + phi).free_symbols - {x}}
    return list(sp.Poly(sp.numer(sp.cancel((h - phi).diff(x))).subs(values), x).all_coeffs())


def _up_to_a_factor(printed: str, derived: list[float]) -> tuple[str, str]:
    """The print agrees if its coefficients are one multiple of the derived ones, to ten digits."""
    ((left, _, right),) = read(printed)
    said = sp.Poly(left - right, x).all_coeffs()
    if len(said) != len(derived):
        return "another degree", "differs"
    ratios = np.array(said, float) / np.array(derived, float)
    holds = bool(np.ptp(ratios) < _TEN_DIGITS * abs(ratios[0]))
    return "the same up to a factor" if holds else "another cubic", verdict_if(holds)


def _basins() -> str:
    """Where orbits end that start on either side of each stable separatrix."""
    model = BAZYKIN.at(m=0.119)
    names = {f"$E_{i}^*$": e.x for i, e in enumerate(measure.positive(model), 3)}

    def end(start: tuple[float, float]) -> str:
        last = orbit(model, start, 5000).x[-1]
        return next((name for name, at in names.items() if np.isclose(last, at)), "elsewhere")

    found = set()
    for s in measure.separatrices(model):
        if s.stable:
            i = int(np.argmax(abs(s.orbit.log_y - np.log(s.saddle.y)) > 0.3))
            sides = (end((s.orbit.x[i] * k, s.orbit.y[i])) for k in (0.999, 1.001))
            found.add(" from ".join(sorted(sides)))
    return "; ".join(sorted(found))


CLAIMS: list[Claim] = [
    number("cari-3.1-arc-left", "§3.1, step 1", "$x_L$", "0.2", partial(_arc, 0)),
    number("cari-3.1-arc-right", "§3.1, step 1", "$x_R$", "0.338", partial(_arc, 1)),
    PAPER.degree("arc-degree", "step 1", "$H = G$", "3", PAPER.arc_equation),
    PAPER.value("hopf-left", "step 2", "Hopf point $m_L$", "0.074", "hopf", 0),
    PAPER.value("hopf-right", "step 2", "Hopf point $m_R$", "0.103", "hopf", 1),
    Claim(
        "cari-3.1-fold-cubic",
        "§3.1, step 3",
        r"The equation $h' = \varphi'$",
        _CUBIC,
        _cubic,
        _up_to_a_factor,
    ),
    number(
        "cari-3.1-fold-x1",
        "§3.1, step 3",
        "Abscissa $x_1^{SN}$ of the saddle-node at $m_1^{SN}$",
        "2.11",
        lambda: _event("fold", 0).x,
        FOLD,
    ),
    number(
        "cari-3.1-fold-x2",
        "§3.1, step 3",
        "Abscissa $x_2^{SN}$ of the saddle-node at $m_2^{SN}$",
        "0.819",
        lambda: _event("fold", 1).x,
    ),
    PAPER.value("fold-m1", "step 4", "Saddle-node $m_1^{SN}$", "0.114", "fold", 0),
    PAPER.value("fold-m2", "step 4", "Saddle-node $m_2^{SN}$", "0.127", "fold", 1),
    PAPER.regime(0, "$m < m_L$", "stable"),
    PAPER.regime(1, "$m_L < m < m_R$", "unstable"),
    PAPER.cycle(1, "$m_L < m < m_R$"),
    PAPER.regime(2, "$m_R < m < m_1^{SN}$", "stable"),
    PAPER.regime(3, "$m_1^{SN} < m < m_2^{SN}$", "stable, saddle, stable"),
    PAPER.regime(4, "$m > m_2^{SN}$", "stable", EXTINCTION),
    PAPER.criterion(1, 0.04, OUTSIDE),
    PAPER.criterion(2, 0.089, INSIDE),
    PAPER.criterion(3, 0.119, f"{OUTSIDE}; off the arc, h′ > φ′; {OUTSIDE}"),
    PAPER.criterion(4, 0.22, OUTSIDE),
    PAPER.kinds(1, 0.04, "stable focus"),
    PAPER.abscissa(1, 0.04, 0, "x^*", "0.13", ABSCISSA),
    PAPER.kinds(2, 0.089, "unstable focus"),
    PAPER.abscissa(2, 0.089, 0, "x^*", "0.26"),
    PAPER.cycles(2, 0.089, "stable"),
    PAPER.kinds(3, 0.119, "stable focus, saddle, stable node"),
    PAPER.abscissa(3, 0.119, 0, "x_3^*", "0.49"),
    PAPER.abscissa(3, 0.119, 1, "x_4^*", "1.46"),
    PAPER.abscissa(3, 0.119, 2, "x_5^*", "2.45"),
    statement(
        "cari-figure-5-3-basins",
        "§3.1, Figure 5(3)",
        "The saddle's stable manifold parts",
        "$E_3^*$ from $E_5^*$",
        _basins,
    ),
    PAPER.kinds(4, 0.221, "stable node", NODE),
    PAPER.abscissa(4, 0.221, 0, "x^*", "4.14"),
]
