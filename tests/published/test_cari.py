"""Each difference from the CARI paper, again by a route that shares no code with the first."""

import numpy as np
import pytest
import sympy as sp
from independent import System

from gause.published import cari, compare

BAZYKIN, TERRITORY = System(cari.BAZYKIN, "m"), System(cari.VARIABLE_TERRITORY, "m")


def computed(id):
    return float(compare(id)[0].computed)


@pytest.mark.confirms("cari-3.1-fold-x1")
def test_first_fold_is_the_root_of_the_papers_own_cubic():
    x, _, _ = BAZYKIN.special("fold", (2.11, 0.44, 0.114))
    assert computed("cari-3.1-fold-x1") == pytest.approx(x, abs=1e-4)
    assert max(np.roots([-15.83333334, 27.70833334, 20.9, -27.00008721])) == pytest.approx(x)


@pytest.mark.confirms("cari-figure-5-1-x1")
def test_abscissa_of_figure_5_1():
    x, _ = BAZYKIN.equilibrium((0.13, 0.13), 0.04)
    assert computed("cari-figure-5-1-x1") == pytest.approx(x, abs=1e-5)
    assert round(BAZYKIN.equilibrium((0.13, 0.13), 0.05)[0], 2) == 0.13


@pytest.mark.confirms("cari-figure-5-4-kind")
@pytest.mark.parametrize("m", [0.22, 0.221])
def test_the_node_is_a_focus(m):
    point = BAZYKIN.equilibrium((4.1, 0.24), m)
    rate = BAZYKIN.eigenvalues(point, m)[0]
    assert round(point[0], 2) == 4.14
    assert rate.real < 0 and abs(rate.imag) > 0.02


@pytest.mark.confirms(
    "cari-figure-6-2", "cari-figure-7-2-kind", "cari-figure-7-2-x1", "cari-figure-7-2-cycle"
)
def test_appendix_b_describes_m_02():
    point = TERRITORY.equilibrium((0.3, 0.2), 0.089)
    assert computed("cari-figure-7-2-x1") == pytest.approx(point[0], abs=1e-5)
    assert TERRITORY.eigenvalues(point, 0.089)[0].real < 0
    # An orbit from outside any possible cycle reaches the equilibrium, so there is none.
    end = np.exp(TERRITORY.follow((5, 1e-6), 0.089, 4000).y[:, -1])
    assert end == pytest.approx(point, rel=1e-5)
    point = TERRITORY.equilibrium((1, 0.3), 0.2)
    assert round(point[0], 2) == 1.04 and TERRITORY.eigenvalues(point, 0.2)[0].real > 0


@pytest.mark.confirms("cari-3.1-regime-4", "cari-3.2-regime-2")
@pytest.mark.parametrize("system", [BAZYKIN, TERRITORY])
def test_no_positive_equilibrium_at_large_m(system):
    x, y, m = sp.symbols("x y mu_", real=True)
    height = sp.solve(system.rates[0], y)[0]
    surplus = sp.numer(sp.together(system.rates[1].subs({y: height, m: sp.Rational(34, 100)})))
    assert sp.Poly(surplus, x).count_roots(0, 5) == 0


@pytest.mark.confirms("cari-2-bound")
def test_an_equilibrium_breaks_the_bound_but_not_the_bound_over_m():
    x, y = BAZYKIN.equilibrium((4.8, 0.05), 0.3)
    M = (0.19 + 0.3) ** 2 * 5 / (4 * 0.19)
    assert M < x + y / 0.58 < M / 0.3


@pytest.mark.confirms("cari-2-condition")
def test_without_the_prime_a_saddle_passes_as_stable():
    x, y = BAZYKIN.equilibrium((1.46, 0.39), 0.119)
    rates = BAZYKIN.eigenvalues((x, y), 0.119)
    assert 0.19 / (0.6 * 5) * (5 - 0.3 - 2 * x) < y  # h′ < φ
    assert rates.sum() < 0 and rates.prod() < 0


@pytest.mark.confirms("cari-1-equation")
def test_crowding_changes_only_the_predators_rate():
    plain = System(cari.ROSENZWEIG_MACARTHUR, "m")
    assert plain.rates[0] == BAZYKIN.rates[0] and plain.rates[1] != BAZYKIN.rates[1]


@pytest.mark.confirms("cari-3-capacity")
def test_twice_the_prey_halve_the_harm_of_crowding():
    x, y = sp.symbols("x y", real=True)
    rate = System(cari.VARIABLE_TERRITORY.at(delta=0), "m").rates[1]
    once, twice = (1 / (rate.subs({x: n, y: 0}) - rate.subs({x: n, y: 1})) for n in (1, 2))
    assert twice == 2 * once
