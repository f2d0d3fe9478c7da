import numpy as np
import pytest
import zoo
from independent import System

import gause
from gause.published import cari, thesis


def confirm(model, cycle):
    """SciPy, started on the cycle below an equilibrium inside it, comes back after one period."""
    path = cycle.orbit
    system, sense = System(model), 1 if cycle.stable else -1
    end = system.follow((path.x[0], path.y[0]), model.params.get("eps", 1), sense * cycle.period)
    assert end.y[:, -1] == pytest.approx((path.log_x[0], path.log_y[0]), abs=2e-6)
    assert (path.log_x[-1], path.log_y[-1]) == pytest.approx(end.y[:, 0], abs=2e-6)


def test_a_cycle_far_below_the_absolute_tolerance():
    (cycle,) = gause.cycles(zoo.DEEP)
    assert cycle.stable and cycle.period == pytest.approx(182.73768, abs=1e-5)
    assert cycle.orbit.x.min() == pytest.approx(2.47e-56, rel=2e-3, abs=0)
    confirm(zoo.DEEP, cycle)


def test_a_cycle_below_the_smallest_float():
    model = thesis.RMA.at(eps=0.001)
    (cycle,) = gause.cycles(model)
    assert cycle.stable and cycle.period == pytest.approx(184.13886, abs=1e-5)
    assert cycle.orbit.log_x.min() == pytest.approx(-1388, abs=1)


def test_a_cycle_that_no_hopf_point_leads_to():
    small, big = gause.cycles(thesis.BAZYKIN_1)
    assert (small.stable, big.stable) == (False, True)
    assert big.period == pytest.approx(24.04355254, abs=3e-7)  # AUTO-07p
    confirm(thesis.BAZYKIN_1, small)


@pytest.mark.parametrize(
    ("model", "stable"),
    [
        (zoo.TANH, [False, True]),
        (zoo.ALLEE, [True]),
        (zoo.HARVEST.at(m=0.57), [True]),
        (zoo.IVLEV, [True]),
        (zoo.GROUP_DEFENCE.at(C=2.2), [True]),
        (zoo.GOMPERTZ.at(m=0.9), [True]),
        (zoo.HUMPS.at(m=2.386), [False, True]),
    ],
)
def test_cycles_of_other_models(model, stable):
    found = gause.cycles(model)
    assert [c.stable for c in found] == stable
    for cycle in found:
        confirm(model, cycle)
        assert (cycle.multiplier < 1) == cycle.stable


def test_the_multiplier_is_the_slope_of_the_return_map():
    (cycle,) = gause.cycles(cari.BAZYKIN)
    line, height = cycle.orbit.x[0], cycle.orbit.y[0]
    low, high = (System(cari.BAZYKIN).turn(line, height + h, 1)[0] for h in (-1e-5, 1e-5))
    assert cycle.multiplier == pytest.approx((high - low) / 2e-5, rel=1e-5)


def test_a_centre_has_no_limit_cycle():
    assert gause.cycles(zoo.CENTRE) == []


def test_a_long_transient_is_not_a_cycle():
    """Just before the Hopf point, x* = (K − c)/2, a spiral takes a million turns to fade."""
    m = 0.36 * 2.35 / 2.65
    assert gause.cycles(thesis.RMA.at(m=m + 1e-8)) == []
    assert len(gause.cycles(thesis.RMA.at(m=m - 1e-8))) == 1


@pytest.mark.parametrize(
    ("model", "name", "bounds"),
    [(cari.BAZYKIN, "m", (0, 0.3)), (thesis.BAZYKIN_1, "m", (0, 1)), (zoo.TANH, "K", (1, 20))],
)
def test_rho_predicts_the_size_of_small_cycles(model, name, bounds):
    """R′ = (trace/2) R + ρ R³ is at rest at R² = −trace/2ρ, with an error that falls with R²."""
    hopf = next(b for b in gause.bifurcations(model, name, bounds, cycles=False) if b.rho)
    errors = []
    for step in (3e-4, 3e-5):
        for near in (model.at(**{name: hopf.value * (1 + s)}) for s in (-step, step)):
            point = min(gause.equilibria(near), key=lambda e: abs(e.x - hopf.x))
            square = -sum(point.eigenvalues).real / (2 * hopf.rho)
            if square > 0:
                cycle = gause.cycles(near)[0]
                assert cycle.stable == (hopf.rho < 0)
                errors.append(abs(np.ptp(cycle.orbit.x) / 2 / square**0.5 - 1))
    assert errors[0] < 0.05 and errors[1] < errors[0] / 5
