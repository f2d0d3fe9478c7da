"""Regimes of any two populations, and what they say becomes of them."""

import numpy as np
import pytest
from zoo import GAME, REEF, STAGES

import gause

pytestmark = pytest.mark.filterwarnings("ignore:.*gains from")
both = gause.Model.from_equations


def listed(table):
    return [(b.kind, pytest.approx(b.value, abs=1e-7)) for b in table.bifurcations]


def outcomes(table):
    return [regime.outcome for regime in table.regimes]


def test_a_reef_is_bistable_between_two_transcritical_points():
    table = gause.regimes(REEF, "g", (0.1, 0.8))
    assert listed(table) == [("transcritical", 0.28), ("transcritical", 0.52)]
    either = "bistable: x alone survives, or y alone survives"
    assert outcomes(table) == ["x alone survives", either, "y alone survives"]


def test_stages_of_life_die_out_beyond_a_fold():
    """μ = (0.5 + 0.2 x)(1 − 0.2 x), which is 1/2 at x = 0 and at most 9/16."""
    table = gause.regimes(STAGES, "mu", (0.005, 1))
    assert listed(table) == [("transcritical", 0.5), ("fold", 9 / 16)]
    either = "bistable: both die out, or they coexist at rest"
    assert outcomes(table) == ["", either, "both die out"]


def test_mutualists_pass_their_own_capacity_without_a_bifurcation():
    """N = (1 + a)/(1 − a/2) passes 1 at a = 0, and infinity at a = 2."""
    model = both("N*(1 - N + a*M)", "M*(1 - M + N/2)", {"a": 1}, ("N", "M"))
    table = gause.regimes(model, "a", (-0.5, 3))
    assert not table.bifurcations and [r.high for r in table.regimes] == pytest.approx([2, 3])
    assert outcomes(table) == ["", "the numbers grow without bound"]


def test_the_attractors_on_the_axes_are_named():
    model = both("x*(1 - x)*(x - 0.2)/(1 + y) - x*y/(1 + x)", "y*(x/(1 + x) - m)", {"m": 0.3})
    table = gause.regimes(model, "m", (0.2, 0.55))
    expected = [("heteroclinic", 0.3689987), ("hopf", 0.3931498), ("transcritical", 0.5)]
    assert listed(table) == expected  # the first two are from plain SciPy and from algebra
    ends = ["they coexist in a cycle", "they coexist at rest", "the prey alone survives"]
    assert outcomes(table) == ["both die out", *(f"bistable: both die out, or {e}" for e in ends)]
    assert all(r.description.endswith(r.outcome) for r in table.regimes)


def test_a_game_has_closed_orbits_throughout():
    table = gause.regimes(GAME, "a", (0.3, 2))
    (regime,) = table.regimes
    assert not table.bifurcations and not regime.cycles and "closed orbits" in regime.description


def test_a_centre_along_a_whole_range():
    model = both("(1.5 - f)*x - x*y", "x*y - (1.5 + f)*y", {"f": 0.5})
    table = gause.regimes(model, "f", (0, 2))
    assert listed(table) == [("transcritical", 1.5)] and not any(r.cycles for r in table.regimes)
    assert "closed orbits" in table.regimes[0].description and outcomes(table)[1] == "both die out"


def test_a_loop_that_a_first_integral_keeps_is_no_bifurcation():
    model = both("y - 3", "x - 3 - (x - 3)^3 + c", {"c": 0.1})
    assert not gause.bifurcations(model, "c", (0.05, 0.2))


def test_a_centre_at_one_value_is_a_degenerate_hopf_point():
    """Dulac's test rules out a cycle unless k = 0, where the variables separate."""
    model = both("x*(1 - y) + k*x*(x - 1)", "y*(x - 1)", {"k": 0.1})
    table = gause.regimes(model, "k", (-0.2, 0.3))
    assert listed(table) == [("hopf", 0)] and "Degenerate Hopf" in repr(table)


def test_an_equilibrium_that_runs_into_a_singular_origin_makes_no_fold():
    model = both("x*(1 - x) - 0.5*x*y - h*x", "0.1*y*(1 - y/x)", {"h": 0.5})
    table = gause.regimes(model, "h", (0.1, 1.4))
    assert listed(table) == [("transcritical", 1)] and outcomes(table) == ["", "both die out"]


def test_one_that_leaves_it_as_a_parameter_passes_zero():
    model = both("x*(1 - x)*(x - A) - 0.3*x*y", "0.1*y*(1 - y/x)", {"A": 0.05})
    table = gause.regimes(model, "A", (-0.2, 0.1))
    assert listed(table) == [("transcritical", 0)]
    for regime in table.regimes:
        roots = np.sort(np.roots([-1, 0.7 + regime.value, -regime.value]))
        assert [e.x for e in regime.equilibria if e.positive] == pytest.approx(roots[roots > 0])


def test_rho_does_not_need_a_prey():
    """Near the Hopf point the half-width of the cycle obeys trace/2 + ρ R² = 0."""
    model = both("1 - (b + 1)*x + x^2*y", "b*x - x^2*y", {"b": 3})
    (hopf,) = gause.bifurcations(model, "b", (1, 4))
    (cycle,) = gause.cycles(model.at(b=2 + 1e-4))
    assert hopf.value == pytest.approx(2)
    assert (np.ptp(cycle.orbit.x) / 2) ** 2 * hopf.rho == pytest.approx(-1e-4 / 2, rel=1e-2)


def test_a_line_that_the_flow_touches_is_no_saddle():
    """The predator comes first, so its isocline is upright; the values are those of the mirror."""
    prey, predator = "{0}*({0} - 0.2)*(1 - {0}) - {0}*{1}/(1 + {1}^2)", "{1}*({0} - m)"
    ours, mirror = (
        gause.bifurcations(both(dx.format(*z), dy.format(*z), {"m": 0.6}), "m", (0.45, 0.8))
        for dx, dy, z in ((prey, predator, "xy"), (predator, prey, "yx"))
    )
    assert [b.kind for b in ours] == [b.kind for b in mirror] and len(ours) >= 2
    assert [b.value for b in ours] == pytest.approx([b.value for b in mirror], rel=1e-8)


def test_an_equilibrium_that_is_stable_only_while_it_lies_on_a_jump():
    """On x = 0.0127, y′ = 0 at the y where each side has x′ = 0. That gives the two values."""
    eaten, s = "0.0142*x/(0.0356 + x)", 0.0127
    model = both(
        f"72.3*x^2*(1 - x/0.165)/(0.0102 + x) - {eaten}*y - (13*x if x > {s} else 0)",
        f"y*(6180*{eaten} - m - 0.0211*y)",
        {"m": 10},
    )
    g, p = 72.3 * s * s * (1 - s / 0.165) / (0.0102 + s), 0.0142 * s / (0.0356 + s)
    expected = [6180 * p - 0.0211 * growth / p for growth in (g, g - 13 * s)]
    found = gause.bifurcations(model, "m", (2.56, 23.5), cycles=False)
    assert [b.value for b in found] == pytest.approx(expected, rel=1e-8)


def test_two_equilibria_run_into_the_origin_at_once_and_rounding_comes_first():
    model = both("1130*x*(1 - x/0.0178) - 453*x*y - h*x", "84.4*y*(1 - y/(87.4*x))", {"h": 183})
    (change,) = gause.bifurcations(model, "h", (128, 1410), cycles=False)
    assert change.value == pytest.approx(1130, rel=1e-8)
