"""The slips in the formulas of thesis §5.1, by a route that shares no code with the first."""

import numpy as np
import pytest
import sympy as sp
from independent import System

from gause.published import compare, thesis

RATIO = System(thesis.SLOW_FAST_AG)


@pytest.mark.confirms("thesis-5.1-ratio-shape")
def test_the_printed_isocline_has_two_asymptotes():
    x = sp.Symbol("x")
    r, K, a, c = map(sp.Rational, ("0.6", "5", "0.36", "0.5"))
    line, rest = sp.div(r * x * (x - K), sp.expand(c * r * (K - x) - a * K), x)
    assert sp.degree(line, x) == 1 and rest != 0
    assert compare("thesis-5.1-ratio-shape")[0].computed == "a hyperbola"


@pytest.mark.confirms("thesis-5.1-ratio-equation")
def test_the_prey_equation_ends_in_x():
    x, y, eps = sp.symbols("x y mu_", real=True)
    r, K, a, c = map(sp.Rational, ("0.6", "5", "0.36", "0.5"))
    assert sp.cancel(eps * RATIO.field[0] / (r * (1 - x / K) - a * y / (c * y + x))) == x


@pytest.mark.confirms("thesis-appendix-b-slow")
def test_the_reduced_problem_runs_in_the_slow_time():
    """Beside the axis G₂ is −m y. After t = 1, which is τ = 100, y has fallen by e^−m."""
    end = System(thesis.RMA).follow((1e-9, 2), 0.01, 1).y[1, -1]
    assert end == pytest.approx(np.log(2) - 0.31, abs=1e-6)
