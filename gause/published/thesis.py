"""The parameter sets of Hammoum's thesis (2023). Each has the m or K of one of its figures."""

from gause import models
from gause._model.model import Model

# Figure 2.2, and Figure 5.4 with eps = 0.001
RMA = models.rosenzweig_macarthur(r=0.2, K=5, a=0.6, c=0.3, e=0.6, m=0.31)

# Table 4.4
HSU = models.hsu(r=0.2, K=5, a=0.5, c=0.3, e=0.6, alpha=0.2, delta=0.7, m=0.19)

# Table 4.6
BAZYKIN_1_MNPQ = {"M": 5 - 0.03, "N": 2, "P": 1 / 4, "Q": 1 / 5}
BAZYKIN_2_MNPQ = {"M": 5 - 0.0015, "N": 2, "P": 4 / 3 - 0.07, "Q": 1 / 5}
BAZYKIN_1 = models.bazykin_mnpq(**BAZYKIN_1_MNPQ)
BAZYKIN_2 = models.bazykin_mnpq(**BAZYKIN_2_MNPQ)

# Table 4.11. In its second line α = δ − m, so that α moves with m.
CAVANI_FARKAS_1 = models.cavani_farkas(r=0.28, K=5, a=0.55, c=0.2, e=0.75, alpha=0.84, m=0.062)
CAVANI_FARKAS_2 = Model(
    g=CAVANI_FARKAS_1.g,
    p=CAVANI_FARKAS_1.p,
    q=CAVANI_FARKAS_1.q,
    d="m + (delta - m)*y/(1 + y)",
    params={"r": 1, "K": 1, "a": 1, "c": 0.1, "e": 3, "delta": 2.8, "m": 1.5},
)

# Table 4.14
TERRITORY_1 = models.variable_territory(
    r=1.75, K=8, a=800, c=0.3, e=0.004, alpha=169.6, delta=1e-6, m=2.4
)
TERRITORY_2 = models.variable_territory(
    r=4.97, K=2.485, a=3.564, c=0.2, e=0.2525, alpha=40, delta=80, m=0.257
)

# Figures 5.2 and 5.3; Figure 5.5
SLOW_FAST_TERRITORY = TERRITORY_1.at(m=0.24)
SLOW_FAST_AG = models.arditi_ginzburg(r=0.6, K=5, a=0.36, c=0.5, e=0.84, m=0.1)

# Figures 5.6, 5.7 and 5.8
ENRICHED_RMA = models.rosenzweig_macarthur(r=4.97, K=5, a=0.6, c=0.3, e=0.6, m=0.33)
ENRICHED_TERRITORY = TERRITORY_2.at(m=0.3)
ENRICHED_AG = SLOW_FAST_AG.at(m=0.2)
