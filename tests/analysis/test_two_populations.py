"""Models that are not of a prey and a predator, or whose isoclines are no single graphs."""

import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import brentq, fsolve
from zoo import BONE, GAME, REEF, STAGES

import gause
from gause import Model

pytestmark = pytest.mark.filterwarnings("ignore:.*gains from")
both = Model.from_equations


def inner(model):
    return [e for e in gause.equilibria(model) if e.positive]


def places(model):
    return np.array([(e.x, e.y) for e in inner(model)]).reshape(-1, 2)


@pytest.mark.parametrize("g", [0.27, 0.281, 0.42, 0.519, 0.53])
def test_a_saddle_beside_a_pole(g):
    """On y′ = 0, x = 0.48 − 0.8 y, and then (0.52 + 0.3 y)(1 − y) = g."""
    ys = [y for y in np.roots([-0.3, -0.22, 0.52 - g]) if 0 < y < 0.6]
    expected = np.reshape([(0.48 - 0.8 * y, y) for y in ys], (-1, 2))
    np.testing.assert_allclose(places(REEF.at(g=g)), expected, rtol=1e-11)
    assert [e.kind for e in inner(REEF.at(g=g))] == ["saddle"] * (0.28 < g < 0.52)


def test_equilibria_on_both_sides_of_a_pole():
    model = both("x*(1/(y - 2) + 3 - x)", "y*(x - y)")  # (3 − y)(y − 2) = −1
    np.testing.assert_allclose(places(model).T, [np.sort(np.roots([1, -5, 5]))] * 2, rtol=1e-13)


def test_powers_of_the_other_population():
    (e,) = gause.equilibria(BONE)
    assert (e.x, e.y) == pytest.approx((15 / 200**0.5, 15 * 200**0.5), rel=1e-13)
    assert e.stability == "stable" and not gause.cycles(BONE)
    orbit = gause.orbit(BONE, (11, 212), 100)  # plain SciPy gives these
    assert (orbit.x[-1], orbit.y[-1]) == pytest.approx((0.997265848, 219.178201), rel=1e-8)


def test_stages_of_life():
    (e,) = inner(STAGES)
    x = max(np.roots([0.04, 0.1 - 0.2, 0.01 - 0.5]))  # (0.5 + 0.2 x)(1 − 0.2 x) = μ
    assert (e.x, e.y) == pytest.approx((x, 0.2 * x / (1 - 0.2 * x)), rel=1e-11)
    assert not gause.cycles(STAGES)


@pytest.mark.parametrize("size", [1, 1e-3])
def test_two_ovals_that_cross(size):
    """A circle of radius 1.5 and an ellipse, in units of `size` round (2, 2)."""
    X, Y = f"((x - 2)/{size})", f"((y - 2)/{size})"
    model = both(f"x*({X}^2 + {Y}^2 - 2.25)", f"y*(({X} - 1)^2 + 2*{Y}^2 - 2)")
    a = math.sqrt(4.5) - 1
    b = math.sqrt(2.25 - a * a)
    np.testing.assert_allclose((places(model) - 2) / size, [(a, -b), (a, b)], rtol=1e-6)


def test_isoclines_that_are_straight_lines():
    found = [(e.x, e.y) for e in gause.equilibria(GAME)]
    np.testing.assert_allclose(found, [(0, 0), (0, 1), (0.5, 0.5), (1, 0), (1, 1)], atol=1e-15)


def test_a_population_that_ignores_the_other():
    model = both("x*(1 - x)", "y*(x - 0.3 - y)")
    np.testing.assert_allclose(places(model), [(1, 0.7)])
    assert not gause.cycles(model)


@pytest.mark.parametrize("model", [REEF, BONE, STAGES, both("x*(1 - x)", "y*(x - y)")])
def test_the_theory_of_the_sources_asks_for_its_form(model):
    for call in (gause.arc, lambda m: gause.H(m, 0.3), lambda m: gause.G(m, 0.3)):
        with pytest.raises(ValueError, match="need the Gause form"):
            call(model)


@pytest.mark.parametrize("way", [1, -1])
def test_circles_in_closed_form(way):
    """Round (4, 4), R′ = −R (R² − 1)(R² − 4)/10, and the angle turns at the rate 1."""
    X, Y = "(x - 4)", "(y - 4)"
    pull = f"({X}^2 + {Y}^2 - 1)*({X}^2 + {Y}^2 - 4)/10"
    found = gause.cycles(both(f"-{X}*{pull} - {way}*{Y}", f"-{Y}*{pull} + {way}*{X}"))
    assert [c.stable for c in found] == [False, True]
    assert [c.orbit.x.max() for c in found] == pytest.approx([5, 6])
    assert [c.period for c in found] == pytest.approx([2 * math.pi] * 2)
    assert [c.log_multiplier for c in found] == pytest.approx([1.2 * math.pi, -4.8 * math.pi])


def test_a_cycle_that_meets_the_line_below_its_centre_three_times():
    """A circle of period 2π, bent by adding a function of y to x."""
    X, Y = "(x - 8 - 6*(y - 2)*(1 - 3*(y - 2)^2)/(1 + (y - 2)^4))", "(y - 2)"
    dX, dY = f"({X}*(1 - {X}^2 - {Y}^2) - {Y})", f"({Y}*(1 - {X}^2 - {Y}^2) + {X})"
    slope = f"6*(1 - 9*{Y}^2 - 3*{Y}^4 + 3*{Y}^6)/(1 + {Y}^4)^2"
    (cycle,) = gause.cycles(both(f"{dX} + {slope}*{dY}", dY))
    below = cycle.orbit.y[1:] < 2
    assert np.count_nonzero(np.diff(cycle.orbit.x > 8.001) & below) == 3
    assert (cycle.period, cycle.log_multiplier) == pytest.approx((2 * math.pi, -4 * math.pi))


def test_the_brusselator_against_a_plain_run():
    (cycle,) = gause.cycles(both("1 - 4*x + x^2*y", "3*x - x^2*y"))

    def field(t, z):
        return 1 - 4 * z[0] + z[0] ** 2 * z[1], 3 * z[0] - z[0] ** 2 * z[1]

    options = {"rtol": 1e-11, "atol": 1e-12, "events": lambda t, z: z[0] - 1}
    times = solve_ivp(field, (0, 50), (2, 2), "DOP853", **options).t_events[0]
    assert cycle.stable and cycle.period == pytest.approx(times[-1] - times[-3], rel=1e-8)


@pytest.mark.parametrize(
    "model",
    [
        GAME,
        GAME.at(a=3),
        both("x*(1 - x)*(0.3 - y)*7", "y*(1 - y)*(x - 0.9)"),
        both("x*(1 - x - 2*y)", "y*(2*x + y - 1)"),  # rock, paper and scissors
        both("x*(1e-6 - y)", "y*(x - 3)"),
    ],
)
def test_closed_orbits_are_a_band_and_no_cycles(model):
    found = gause.cycles(model)
    assert found == [] and [e.kind for e in found.bands] == ["non-hyperbolic"]
    assert "band of closed orbits" in repr(found) and "band of closed" in found._repr_html_()


def test_a_hopf_point_is_no_band():
    assert not gause.cycles(Model("x*(1 - x/3)", "x/(1 + x)", "x/(1 + x)", "1/2")).bands


OUTWARDS = both("x*(1 - x)*(1 - 2*y + 0.2*(x - 0.5))", "y*(1 - y)*(x - 0.5)")


def test_orbits_that_approach_a_polygon_meet_no_cycle():
    """Over x y (1 − x)(1 − y) the field has a divergence of one sign, so Dulac's test holds."""
    found = gause.cycles(OUTWARDS)
    assert found == [] and not found.bands


def test_an_orbit_never_slips_across_a_line_of_orbits():
    orbit = gause.orbit(OUTWARDS, (0.6, 0.5), 100)
    assert orbit.x.max() < 1 and orbit.y.max() < 1
    with pytest.raises(gause.UndecidedError, match=r"rounding error of the line [xy] = 1,"):
        gause.orbit(OUTWARDS, (0.6, 0.5), 5000)
    assert gause.orbit(both("x*(1 - x)", "y*(x - y)"), (0.1, 3), 500).x[-1] == pytest.approx(1)


def test_a_cycle_too_vast_to_follow_is_not_called_none():
    with pytest.raises(gause.UndecidedError, match="vast cycle"):
        gause.cycles(Model("x*(1 - x/1e60)", "x/(1 + x)", "x/(1 + x)", "1/2"))


def test_an_orbit_that_runs_into_a_pole_is_stopped():
    with pytest.raises(gause.BlowUpError, match="a rate grows without bound"):
        gause.orbit(REEF, (0.3, 0.8), -50)


def test_the_predator_may_come_first():
    """The mirror image has the same origin, and the same cycle of vast period."""
    prey, predator = (
        "{0}^2*(1 - {0}/4)/({0} + 0.4) - {1}*(1 - exp(-3*{0}))",
        "{1}*(0.7 - exp(-3*{0}))",
    )
    ours = both(prey.format(*"xy"), predator.format(*"xy"))
    mirror = both(predator.format(*"yx"), prey.format(*"yx"))
    assert gause.equilibria(mirror)[0].eigenvalues == pytest.approx((-0.3, 0))
    (a,), (b,) = gause.cycles(ours), gause.cycles(mirror)
    assert a.orbit.x.max() == pytest.approx(b.orbit.y.max()) and min(a.period, b.period) > 1e9


def test_a_jump_on_an_axis_is_no_smooth_root():
    """Just beyond x = 1 the rate per head is −1e-5, so both sides lead to that point."""
    model = both("x*(x - 0.5) - (0.50001*x if x > 1 else 0) - x*y", "y*(x - 0.1)")
    found = [(e.x, e.kind) for e in gause.equilibria(model) if e.x > 0.9]
    assert found == [(pytest.approx(1), "saddle"), (pytest.approx(1.00001), "unstable node")]


def test_a_small_jump_is_followed_beside_a_vast_rate():
    """With an inflow, y′/y is 1e9 at the start. The orbit slides on x = 1, where y′ = 1 − y."""
    orbit = gause.orbit(both("x*(1 - y/9) - (2*x if x > 1 else 0)", "1 - y"), (1, 1e-9), 3)
    assert (orbit.x[-1], orbit.y[-1]) == pytest.approx((1, 1 - math.exp(-3)))


def test_two_cubic_isoclines_that_meet_nine_times_close_together():
    """Bézout allows no more. Each is near a point of a grid, from which SciPy finds it."""

    def rates(z):
        X, Y = z
        return X**3 + Y**3 / 9 - X, Y**3 - X**3 / 9 - Y

    seeds = [(X, Y) for X in (-1, 0, 1) for Y in (-1, 0, 1)]
    expected = sorted((9 + fsolve(rates, seed, xtol=1e-12)).round(9).tolist() for seed in seeds)
    model = both("(x - 9)^3 + (y - 9)^3/9 - (x - 9)", "(y - 9)^3 - (x - 9)^3/9 - (y - 9)")
    np.testing.assert_allclose(places(model), expected, rtol=1e-8)


def test_an_unstable_cycle_beside_a_separatrix_that_swamps_the_error():
    """The focus is stable, and its basin must have a border: backwards, an orbit tends to it."""
    a, eaten = 0.8693091, "x*y/(0.533 + x + 0.0398*y)"
    model = both(
        f"1.11*x*(1 - x/0.919)*(x - 0.133)/0.919 - {a}*{eaten}",
        f"0.556*{a}*{eaten} - y*(0.105 + 0.312*y/(0.325 + y))",
    )
    (cycle,) = gause.cycles(model)
    back = solve_ivp(lambda t, z: -model.rhs(*z), (0, 4000), (0.7, 0.2), rtol=1e-8, atol=1e-12)
    assert not cycle.stable
    assert cycle.orbit.x.min() == pytest.approx(back.y[0, back.t > 3700].min(), rel=5e-3)


def test_a_saddle_and_a_node_on_a_branch_that_spans_forty_decades():
    """x = 1/(y^1.2 − 1) has its pole at y = 1, and sinks out of reach only at y = 1e41."""
    model = both("x*y^1.2 - x - 1", "y*(9 - x - y)")
    ys = [brentq(lambda y: (9 - y) * (y**1.2 - 1) - 1, *ends) for ends in ((5, 9), (1, 5))]
    np.testing.assert_allclose(places(model), [(9 - y, y) for y in ys], rtol=1e-9)
