"""The slips in the formulas of chapters 2 and 3 of the thesis, by a route of its own."""

import mpmath as mp
import pytest
import sympy as sp
from independent import System

from gause import models
from gause.published import cari, thesis


@pytest.mark.confirms("thesis-3.5-lyapunov-second", "thesis-3.5-lyapunov-mean")
def test_the_lyapunov_function_by_quadrature():
    """h = (5 − x)(1 + x), p = q = x/(1 + x) and d = (1 + y)/12 meet at (3, 8)."""

    def p(x):
        return x / (1 + x)

    def d(y):
        return (1 + y) / 12

    def V(x, y):
        return mp.quad(lambda u: 1 - d(8) / p(u), [3, x]) + mp.quad(lambda u: 1 - 8 / u, [8, y])

    x, y, h = mp.mpf(4), mp.mpf(5), 5
    rate = float(mp.diff(lambda t: V(x + t * p(x) * (h - y), y + t * (p(x) - d(y)) * y), 0))
    first, last = (p(x) - d(8)) * (h - 8), (y - 8) * (d(8) - d(y))
    assert rate == pytest.approx(float(first + last))
    assert rate != pytest.approx(float(first - last))
    assert rate == pytest.approx(float(first - (y - 8) ** 2 / 12))  # where the proof ends
    assert d(8) - d(y) == pytest.approx(-(y - 8) / 12)
    assert d(8) - d(y) != pytest.approx(-((y - 8) ** 2) / 12)


@pytest.mark.confirms("thesis-2.2-consumption")
def test_the_beddington_deangelis_coefficients():
    """With a₂ = 3 and a₃ = 6: rare prey are eaten at the rate 3, and each takes a time of 2."""
    model = models.beddington_deangelis(r=1, K=1, a=3, b=6, c=1, e=1, m=1)
    p = sp.lambdify(sp.symbols("x y a b c", real=True), model.p)
    assert p(1e-9, 0, 3, 6, 1) / 1e-9 == pytest.approx(3)
    assert 1 / p(1e9, 0, 3, 6, 1) == pytest.approx(2)


@pytest.mark.confirms("thesis-3.5-local-capacity")
def test_the_entry_of_3_18_is_minus_the_response():
    x, y = sp.symbols("x y", real=True)
    entry = System(thesis.RMA, "m").J[0, 1].subs({x: 5, y: 0, sp.Symbol("mu_", real=True): 1})
    assert entry == -sp.Rational("0.6") * 5 / sp.Rational("5.3")


@pytest.mark.confirms("thesis-3.5-local-letter")
def test_a_positive_phi_does_not_keep_the_arc_off_the_falling_branch():
    """Let d_y = G be negative. The predator isocline is still at x > 0."""
    system = System(cari.BAZYKIN.at(alpha=-0.1), "m")
    x, y = system.equilibrium((2.45, 0.44), 0.354)
    assert x > (5 - 0.3) / 2 and y > 0 and system.eigenvalues((x, y), 0.354).sum().real > 0
