"""Models whose axes are reached, crossed or singular.

Numbers without a formula beside them are from plain SciPy runs at tolerance 1e-12, in coordinates
suited to each case.
"""

import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from zoo import CONSTANT_HARVEST, PLANKTON, POWER, SIR, TUMOUR, in_units

import gause
from gause import Model


def on_axes(model):
    return [(e.x, e.y) for e in gause.equilibria(model) if not e.positive]


def test_a_power_just_under_one_still_has_its_cycle():
    (cycle,) = gause.cycles(POWER.at(n=0.98))
    assert cycle.stable and cycle.period == pytest.approx(91.831454, rel=1e-8)


@pytest.mark.parametrize("n", [0.97, 0.95, 0.899, 0.5])
def test_no_cycle_where_the_prey_dies_out(n):
    assert not gause.cycles(POWER.at(n=n))


@pytest.mark.parametrize("units", [(1, 1, 1), (1e6, 1e-3, 1e2), (1e-5, 1e4, 1e-3)])
def test_the_prey_dies_out_in_finite_time(units):
    X, Y, T = units
    orbit = gause.orbit(in_units(POWER.at(n=0.97), *units), (5 * X, Y), 1000 * T)
    assert orbit.extinct == "prey" and orbit.x[-1] == 0 and orbit.y[-1] > 0
    assert orbit.t[-1] == pytest.approx(158.1164487 * T, rel=1e-9)
    assert np.all(np.diff(orbit.t) > 0)


@pytest.mark.parametrize("n", [0.1, 0.5, 0.9, 0.999])
def test_the_time_of_extinction_in_closed_form(n):
    """With y held at 2, x^(1 − n) falls at the constant rate 2 (1 − n)."""
    orbit = gause.orbit(Model("0", "x^n", "1", "1", {"n": n}), (3, 2), 1e4)
    assert orbit.extinct == "prey"
    assert orbit.t[-1] == pytest.approx(3 ** (1 - n) / (2 * (1 - n)), rel=1e-9)


def test_an_axis_that_is_never_reached():
    orbit = gause.orbit(Model("0", "x^n", "1", "1", {"n": 1}), (3, 2), 1e4)
    assert orbit.extinct is None and orbit.log_x[-1] == pytest.approx(math.log(3) - 2e4)


def test_predators_flow_in():
    assert on_axes(TUMOUR) == [(0, pytest.approx(0.1181 / 0.3743, rel=1e-14))]
    orbit = gause.orbit(TUMOUR, (100, 0), 3000)
    assert orbit.y[0] == 0 and orbit.extinct is None
    assert (orbit.x[-1], orbit.y[-1]) == pytest.approx((447.13423, 0.1729768), rel=3e-7)


def test_the_same_with_the_inflow_written_into_q():
    q = "0.1181/y + 1.131*x/(20.19 + x)"
    by_hand = Model("1.636*x*(1 - 0.002*x)", "x", q, "0.00311*x + 0.3743")
    ours, theirs = ([(e.x, e.y) for e in gause.equilibria(m)] for m in (by_hand, TUMOUR))
    np.testing.assert_allclose(ours, theirs, rtol=1e-12)


def test_a_constant_harvest():
    assert on_axes(CONSTANT_HARVEST) == []
    orbit = gause.orbit(CONSTANT_HARVEST, (0.1, 0.1), 100)
    assert orbit.extinct == "predator" and orbit.y[-1] == 0
    assert (orbit.t[-1], orbit.x[-1]) == pytest.approx((1.9131822, 0.4930778), abs=1e-7)


def test_a_harvest_of_nothing_and_a_stocking():
    assert on_axes(CONSTANT_HARVEST.at(h=0)) == [(0, 0), (pytest.approx(2), 0)]
    assert on_axes(CONSTANT_HARVEST.at(h=-0.05)) == [(0, pytest.approx(0.25))]


def test_backwards_an_inflow_is_a_harvest():
    forwards = gause.orbit(TUMOUR, (100, 0), 0.5)
    back = gause.orbit(TUMOUR, (forwards.x[-1], forwards.y[-1]), -3)
    assert back.extinct == "predator"
    assert (back.t[-1], back.x[-1]) == pytest.approx((-0.5, 100), rel=1e-8)


def test_the_flow_across_an_axis_changes_along_it():
    """On y = 0, y′ = x − 1: predators are lost to the left of x = 1, and flow in to the right."""
    model = Model.from_equations("x*(2 - x) - x*y", "x - 1 - y")
    assert gause.orbit(model, (0.1, 0.01), 10).extinct == "predator"
    orbit = gause.orbit(model, (1.5, 0), 60)
    assert (orbit.x[-1], orbit.y[-1]) == pytest.approx((1.5, 0.5))


def test_prey_flows_in():
    """Without predators 0.5 x (1 − x/6) + 0.06 = 0."""
    assert on_axes(PLANKTON) == [(pytest.approx(3 + math.sqrt(9.72)), 0)]
    plain = solve_ivp(lambda t, z: _plankton(*z), (0, 40), (0, 1), "DOP853", rtol=1e-12, atol=1e-14)
    orbit = gause.orbit(PLANKTON, (0, 1), 40)
    assert (orbit.x[-1], orbit.y[-1]) == pytest.approx(tuple(plain.y[:, -1]), rel=1e-9)


def _plankton(x, y):
    eaten = 0.4 * x * y / (0.6 + x)
    return 0.5 * x * (1 - x / 6) - eaten + 0.06, 0.6 * eaten - 0.15 * y - 0.1 * y**2 / (0.25 + y**2)


def test_a_chemostat():
    model = Model.from_equations("D*(1 - x) - 2*x*y/(1 + x)", "2*x*y/(1 + x) - D*y", {"D": 0.5})
    points = gause.equilibria(model)
    np.testing.assert_allclose([(e.x, e.y) for e in points], [(1 / 3, 2 / 3), (1, 0)], rtol=1e-13)
    assert [e.stability for e in points] == ["stable", "saddle"]


def test_no_growth_at_all():
    orbit = gause.orbit(SIR, (0.99, 0.01), 50)
    np.testing.assert_allclose(np.ptp(orbit.x + orbit.y - orbit.log_x / 2), 0, atol=1e-11)
    with pytest.raises(gause.UndecidedError, match=r"x axis .* line of equilibria"):
        gause.equilibria(SIR)
    assert not gause.cycles(SIR)


@pytest.mark.parametrize("H", [0.6 - 1e-9, 0.6, 0.6 + 1e-9])
def test_a_multiple_zero_of_g_is_no_curve(H):
    """At H = 0.6 the slope of g at 0 is 3 − 5H = 0."""
    model = Model("3*x*(1 - x) - H*(1 - exp(-5*x))", "x", "3*x", "1", {"H": H})
    small = [x for x, _ in on_axes(model) if 0 < x < 1e-6]
    assert small == pytest.approx([(5 * H - 3) / (12.5 * H - 3)] * (H > 0.6), rel=1e-5)


def test_an_isocline_that_is_no_graph():
    """Predators that crowd take less: p y = x y/(1 + y²) falls beyond y = 1."""
    model = Model("x*(1 - x)", "x/(1 + y^2)", "x", "0.6")
    inner = [e.y for e in gause.equilibria(model) if e.positive]
    assert sorted(inner) == pytest.approx([0.5, 2])  # y/(1 + y²) = 0.4
    with pytest.raises(gause.UndecidedError, match="not a graph"):
        gause.arc(model)
