"""The hypotheses and theorems of chapter 3 of Hammoum's thesis, tried on any model."""

from gause._analysis.formula import formula_3_26
from gause._analysis.hypotheses import Condition, hypotheses

__all__ = ["Condition", "hypotheses"]

_formula_3_26 = formula_3_26
