"""Each difference from chapter 3 of the thesis, by a route that shares no code with the first."""

import mpmath as mp
import pytest
from independent import System

from gause import Model
from gause.published import cari, compare


@pytest.mark.confirms("thesis-3.5-local-prime")
def test_without_the_prime_a_negative_determinant_passes():
    system = System(cari.BAZYKIN, "m")
    x, y = system.equilibrium((1.46, 0.39), 0.119)
    prey_slope = 0.19 / (0.6 * 5) * (5 - 0.3 - 2 * x)
    predator_slope = 0.58 * 0.6 * 0.3 / (0.3 + x) ** 2 / 0.43
    assert system.eigenvalues((x, y), 0.119).prod() < 0
    assert predator_slope < prey_slope < y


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


@pytest.mark.confirms("thesis-3.5-lyapunov-flat")
@pytest.mark.parametrize("height", [0.99, 0.9, 0.8])
def test_orbits_close_where_the_prey_isocline_is_flat(height):
    h = "(1 if x < 2 else 1 - (x - 2)^2)"
    system = System(Model(f"x/(1 + x)*{h}", "x/(1 + x)", "x/(1 + x)", "0.5"))
    assert system.turn(1, height, 1)[0] == pytest.approx(height, rel=1e-10)


@pytest.mark.confirms("thesis-figure-3.2-rule")
def test_condition_3_33_can_hold_above_the_dip():
    def h(x):
        return x * (1 - x / 3.5) / mp.tanh(x)

    star = mp.atanh(0.1)
    dip, hump = (h(mp.findroot(lambda x: mp.diff(h, x), guess)) for guess in (0.6, 1.4))
    assert dip < hump < h(star)
    assert all((x - star) * (h(x) - h(star)) < 0 for x in mp.linspace(0.001, 3.5, 700))
    assert f"{float(dip):.4f}" in compare("thesis-figure-3.2-rule")[0].computed
