"""Each difference from thesis §5.1, again by a route that shares no code with the first.

The conclusion's guess is taken up in test_beyond.py.
"""

from fractions import Fraction

import numpy as np
import pytest
import sympy as sp
from independent import System

from gause.published import compare, thesis

RATIO = System(thesis.SLOW_FAST_AG)


@pytest.mark.confirms("thesis-5.1-exit-side")
def test_the_orbit_enters_where_the_axis_attracts():
    r, K, a, c = map(Fraction, ("1.75", "8", "800", "0.3"))
    y_in = r * (K + c) ** 2 / (4 * a * K)
    assert r - a * y_in / c < 0
    assert compare("thesis-5.1-exit-side")[0].computed == "attracting axis"


@pytest.mark.confirms("thesis-5.1-ratio-shape")
def test_the_printed_isocline_has_two_asymptotes():
    x = sp.Symbol("x")
    r, K, a, c = map(sp.Rational, ("0.6", "5", "0.36", "0.5"))
    line, rest = sp.div(r * x * (x - K), sp.expand(c * r * (K - x) - a * K), x)
    assert sp.degree(line, x) == 1 and rest != 0
    assert compare("thesis-5.1-ratio-shape")[0].computed == "a hyperbola"


@pytest.mark.confirms("thesis-figure-5.5-b-equilibrium", "thesis-figure-5.5-b-cycle")
def test_figure_5_5_b_is_still_stable():
    x, y, hopf = RATIO.special("hopf", (1, 4, 0.62))
    assert f"{hopf:.4f}" in compare("thesis-figure-5.5-b-cycle")[0].note
    assert hopf < 0.62 and RATIO.eigenvalues((x, y), 0.62).real.max() < 0
    # The separatrix of (K, 0) is outside every cycle, and from it inwards each turn closes in.
    outermost = np.exp(RATIO.follow((5, 1e-9), 0.62, 1e4, x).y[1, -1])
    for height in np.linspace(outermost, 0.995 * y, 12):
        assert RATIO.turn(x, height, 0.62)[0] > height
    assert RATIO.turn(x, 0.99 * y, 0.57)[0] < 0.99 * y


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
