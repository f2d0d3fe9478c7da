import numpy as np
import pytest
import zoo
from independent import System

import gause
from gause import Model
from gause.published import cari, thesis


def test_lotka_volterra_keeps_its_first_integral():
    path = gause.orbit(zoo.CENTRE, (30, 1), 500)
    energy = 0.2 * path.x - 0.6 * path.log_x + 0.5 * path.y - path.log_y
    assert path.t[-1] == 500 and np.ptp(energy) < 1e-8


def test_prey_alone_is_logistic_in_both_directions():
    for duration in (40, -40):
        path = gause.orbit(thesis.RMA, (1, 0), duration)
        assert path.x == pytest.approx(5 / (1 + 4 * np.exp(-0.2 * path.t)), rel=1e-10)
        assert not path.y.any()


def test_a_density_below_the_smallest_float_keeps_its_logarithm():
    path = gause.orbit(thesis.RMA, (0, 2), 1e4)
    assert path.log_y[-1] == pytest.approx(np.log(2) - 0.31e4, rel=1e-12)


@pytest.mark.parametrize("model", [zoo.DEEP, thesis.RMA.at(eps=0.001), thesis.SLOW_FAST_AG])
def test_orbits_against_scipy(model):
    expected = System(model).follow((1, 1), model.params.get("eps", 1), 60).y[:, -1]
    path = gause.orbit(model, (1, 1), 60)
    assert (path.log_x[-1], path.log_y[-1]) == pytest.approx(expected, rel=1e-7, abs=1e-7)


def test_blowing_up_and_running_out_of_steps_are_told_apart(monkeypatch):
    with pytest.raises(gause.BlowUpError, match="blows up near t = 1:"):
        gause.orbit(Model("x^2", "x", "x", "1"), (1, 0), 5)
    monkeypatch.setattr("gause._analysis.orbits._BUDGET", 2000)
    with pytest.raises(gause.BudgetError, match="budget of 2,000 steps"):
        gause.orbit(zoo.CENTRE, (1, 1), 1e9)


@pytest.mark.parametrize(
    ("start", "duration", "message"),
    [((-1, 1), 1, "negative"), ((1, np.nan), 1, "finite"), ((1, 1), np.inf, "duration")],
)
def test_a_bad_start(start, duration, message):
    with pytest.raises(ValueError, match=message):
        gause.orbit(zoo.CENTRE, start, duration)


@pytest.mark.parametrize("turns", [1, 3])
def test_a_separatrix_is_cut_after_its_turns(turns):
    (spiral,) = gause.separatrices(cari.BAZYKIN.at(m=0.089), turns)
    x = spiral.orbit.x[spiral.orbit.x < 4.99]  # once it has left (K, 0)
    bends = np.count_nonzero(np.diff(np.sign(np.diff(x))))
    assert bends == 2 * turns and spiral.limit is None


@pytest.mark.parametrize("turns", [0, -1, 2.5, "3", None])
def test_a_bad_number_of_turns(turns):
    with pytest.raises(ValueError, match="give a whole number"):
        gause.separatrices(cari.BAZYKIN, turns)


def test_the_unstable_separatrices_of_a_saddle_reach_both_sinks():
    model = cari.BAZYKIN.at(m=0.119)
    sinks = [e for e in gause.equilibria(model) if e.stability == "stable"]
    inner = [s for s in gause.separatrices(model) if s.saddle.positive]
    assert [s.stable for s in inner] == [False, False, True, True]
    assert [s.limit for s in inner[:2]] == sinks
    for s in inner[2:]:  # from well along a stable one, another solver returns to the saddle
        i = np.argmax(abs(s.orbit.y - s.saddle.y) > 0.05)
        path = System(model).follow((s.orbit.x[i], s.orbit.y[i]), 1, -s.orbit.t[i])
        assert np.exp(path.y[:, -1]) == pytest.approx((s.saddle.x, s.saddle.y), rel=1e-5)


def test_an_orbit_through_a_kink_keeps_its_first_integral():
    """With q = min(x, 2), the prey's part of the integral changes its formula at x = 2."""
    path = gause.orbit(Model("x", "x", "min(x, 2)", "1"), (1, 0.2), 300)
    prey = np.where(path.x < 2, path.x, 2 + 2 * np.log(path.x / 2)) - path.log_x
    assert path.x.max() > 3 and np.ptp(prey + path.y - path.log_y) < 1e-9
