"""CARI paper, section 3.2 and Appendix B: the variable-territory model."""

from functools import partial

from gause.published._claim import Erratum, number
from gause.published._claims.common_cari import EXTINCTION, INSIDE, OUTSIDE, Example
from gause.published.cari import VARIABLE_TERRITORY

WRONG_M = Erratum(
    "The middle value of m in Appendix B",
    "At $m = 0.089$, which is below $m_L$, the equilibrium is stable and there is no cycle. The "
    "printed abscissa 1.04 and the cycle both belong to $m = 0.2$; 0.089 is the value of "
    "Appendix A. The regimes of section 3.2 stand.",
    kind="number",
)

PAPER = Example(VARIABLE_TERRITORY, "3.2", "B", 6)

CLAIMS = [
    number("cari-3.2-arc-left", "§3.2, step 1", "$x_L$", "0.4", partial(PAPER.arc, 0)),
    number("cari-3.2-arc-right", "§3.2, step 1", "$x_R$", "1.285", partial(PAPER.arc, 1)),
    PAPER.degree("arc-degree", "step 1", "$H = G$", "3", PAPER.arc_equation),
    PAPER.value("hopf-left", "step 2", "Hopf point $m_L$", "0.114", "hopf", 0),
    PAPER.value("hopf-right", "step 2", "Hopf point $m_R$", "0.216", "hopf", 1),
    PAPER.regime(0, "$m < m_L$", "stable"),
    PAPER.regime(1, "$m_L < m < m_R$", "unstable"),
    PAPER.cycle(1, "$m_L < m < m_R$"),
    PAPER.regime(2, "$m > m_R$", "stable", EXTINCTION),
    PAPER.criterion(1, 0.04, OUTSIDE),
    PAPER.criterion(2, 0.089, INSIDE, WRONG_M),
    PAPER.criterion(3, 0.24, OUTSIDE),
    PAPER.kinds(1, 0.04, "stable focus"),
    PAPER.abscissa(1, 0.04, 0, "x^*", "0.18"),
    PAPER.kinds(2, 0.089, "unstable focus", WRONG_M),
    PAPER.abscissa(2, 0.089, 0, "x^*", "1.04", WRONG_M),
    PAPER.cycles(2, 0.089, "stable", WRONG_M),
    PAPER.kinds(3, 0.24, "stable focus"),
    PAPER.abscissa(3, 0.24, 0, "x^*", "1.74"),
]
