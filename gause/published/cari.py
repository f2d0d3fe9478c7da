"""The parameter sets of Hammoum, Sari and Yadi (CARI 2022): Figure 1, with e from Figure 2."""

from gause import models

_COMMON = {"r": 0.19, "K": 5, "a": 0.6, "c": 0.3, "e": 0.58}

# The paper varies m. These are its values in Figures 5(2) and 7(1).
ROSENZWEIG_MACARTHUR = models.rosenzweig_macarthur(**_COMMON, m=0.089)
BAZYKIN = models.bazykin(**_COMMON, alpha=0.43, m=0.089)
VARIABLE_TERRITORY = models.variable_territory(**_COMMON, alpha=0.27, delta=0.25, m=0.04)

M_RANGE = (0.0, 0.35)  # our choice: it runs past the extinction of the predator
