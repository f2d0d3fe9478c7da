"""Thesis, Appendices A and B: what can be calculated in its summary of the standard theory."""

from functools import partial

import numpy as np
import sympy as sp

from gause.published import _random as random
from gause.published._claim import Claim, Erratum
from gause.published._claims.common_gause import formula
from gause.published._random import Point
from gause.published._sample import Sample
from gause.published._tex import eps, symbol
from gause.published._trials import Case, condition

TIME = Erratum(
    "The time in (B.5)",
    "The reduced problem runs in the slow time $t$, as (5.3) and (5.4) have it. In the fast time "
    "$\\tau = t/\\varepsilon$ its right side would carry a factor $\\varepsilon$.",
    evidence="exact algebra",
    extraction=True,
)

_G1, _G2, _t, _tau = map(symbol, ("G_1", "G_2", "t", "tau"))
_NOTATION = {"G_1(x, y, 0)": _G1, r"G_2(\xi(y), y, 0)": _G2}


def _matrices(stability: str) -> Sample[Case]:
    """The Jacobians of random models: do their eigenvalues give this stability?"""

    def case(point: Point) -> Case:
        A = point.model.jacobian(point.x, point.y)
        values = {r"\det(A)": np.linalg.det(A), r"\operatorname{tr} A": np.trace(A)}
        return Case(values, point.stability() == stability)

    return random.either_side_of_stability(paper=False).map(case)


def _in_fast_time(row: int) -> sp.Expr:
    """(B.1) by the chain rule, with τ = t/ε."""
    (old_time,) = sp.solve(_tau - _t / eps, _t)
    return (_G1 / eps, _G2)[row] * old_time.diff(_tau)


CLAIMS: list[Claim] = [
    *(
        condition(
            f"thesis-appendix-a-{words.split()[-1]}",
            "Theorem A.2",
            f"An equilibrium is {words} if",
            printed,
            partial(_matrices, words.split()[-1]),
        )
        for words, printed in (
            ("a saddle", r"\det(A) < 0"),
            ("stable", r"$\det(A) > 0$ and $\operatorname{tr} A < 0$"),
            ("unstable", r"$\det(A) > 0$ and $\operatorname{tr} A > 0$"),
        )
    ),
    formula(
        "appendix-b-fast",
        "(B.2), (B.3)",
        r"$dx/d\tau$ in the fast equation",
        "G_1(x, y, 0)",
        partial(_in_fast_time, 0),
        notation=_NOTATION,
    ),
    formula(
        "appendix-b-slow",
        "(B.5)",
        r"$dy/d\tau$ in the reduced problem",
        r"G_2(\xi(y), y, 0)",
        partial(_in_fast_time, 1),
        TIME,
        _NOTATION,
        mend=("G_2", r"\varepsilon G_2"),
    ),
]
