"""The hypotheses and theorems of chapter 3 of Hammoum's thesis, tried on any model."""

from gause._analysis.conditions import conditions, phi_tilde
from gause._analysis.formula import rho
from gause._analysis.hypotheses import Condition, hypotheses

__all__ = ["Condition", "conditions", "hypotheses", "phi_tilde", "rho"]
