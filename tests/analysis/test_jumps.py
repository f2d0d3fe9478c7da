"""Rates that jump, against closed forms and against SciPy with Filippov's rule written out."""

import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import brentq
from zoo import HARVEST_RULE, REFUGE, in_units

import gause
from gause import Model


def refuge_period():
    """Off the line from where sliding ends, round to the line, and down it again."""

    def free(t, z):
        x, y = z
        return x * (1 - x / 10) - x * y / (1 + x), y * (x / (1 + x) / 2 - 0.2)

    def back(t, z):
        return z[0] - 0.3 + 1e-3 * (t < 1)

    back.terminal, back.direction = True, -1
    leaves = 0.97 * 1.3
    turn = solve_ivp(free, (0, 99), (0.3, leaves), "DOP853", rtol=1e-13, atol=1e-13, events=back)
    # On the line the predators eat all that grows, 0.291: y′ = 0.291/2 − 0.2 y.
    rest = 0.291 / 2 / 0.2
    return turn.t[-1] + math.log((turn.y[1, -1] - rest) / (leaves - rest)) / 0.2


@pytest.mark.parametrize("units", [(1, 1, 1), (1e4, 1e-2, 1e-2)])
def test_a_cycle_that_slides(units):
    (cycle,) = gause.cycles(in_units(REFUGE, *units))
    assert cycle.stable and cycle.multiplier == 0
    assert cycle.period == pytest.approx(refuge_period() * units[2], rel=1e-8)
    assert cycle.orbit.x.min() == pytest.approx(0.3 * units[0], rel=1e-9)


def test_an_orbit_slides_by_filippovs_rule():
    orbit = gause.orbit(REFUGE, (0.3, 4), 5)
    np.testing.assert_allclose(orbit.x, 0.3, rtol=1e-9)
    np.testing.assert_allclose(orbit.y, 0.7275 + 3.2725 * np.exp(-0.2 * orbit.t), rtol=1e-9)


def test_a_harvest_rule():
    assert not gause.cycles(HARVEST_RULE)
    orbit = gause.orbit(HARVEST_RULE, (500, 20), 2000)
    assert (orbit.x[-1], orbit.y[-1]) == pytest.approx((200 / 3, 95 * (1 - 1 / 30)), rel=1e-8)


def test_an_equilibrium_on_the_line():
    """With a wide refuge the predators hold the prey at its edge, and eat all that grows."""
    p = "x/(1 + x) if x > 6 else 0"
    model = Model("x*(1 - x/10)", p, f"({p})/2", "0.2")
    (point,) = [e for e in gause.equilibria(model) if e.positive]
    assert (point.x, point.y, point.stability) == (pytest.approx(6), pytest.approx(6), "stable")
    assert point.eigenvalues == (-math.inf, pytest.approx(-0.2))
    orbit = gause.orbit(model, (9, 1), 300)
    assert (orbit.x[-1], orbit.y[-1]) == pytest.approx((6, 6), rel=1e-8)


def test_two_jumps_that_cross_are_refused_by_name():
    model = Model.from_equations("(1 if x < 1 else -1)*x - x*y/10", "(1 if y < 2 else -1)*y")
    with pytest.raises(gause.UndecidedError, match=r"x = 1.*sliding") as caught:
        gause.orbit(model, (0.5, 0.1), 100)
    assert "y = 2" in str(caught.value) and not isinstance(caught.value, gause.BudgetError)


def test_a_refuge_by_ratio_folds_the_isocline():
    """Above y = 10 x nothing is eaten. Below it, x/(2 + 2x) = 0.2 and y = (1 − x/10)(1 + x)."""
    eaten = "(x*y/(1 + x) if x > y/10 else 0)"
    model = Model.from_equations(f"x*(1 - x/10) - {eaten}", f"{eaten}/2 - 0.2*y")
    (point,) = [e for e in gause.equilibria(model) if e.positive]
    assert (point.x, point.y) == pytest.approx((2 / 3, 14 / 9)) and point.kind == "unstable focus"
    (cycle,) = gause.cycles(model)
    assert cycle.stable and (cycle.orbit.y / cycle.orbit.x).max() == pytest.approx(10)


def test_an_equilibrium_where_a_jump_meets_the_y_axis():
    """Alone, the predators rise to the threshold of their harvest, and are held there."""
    model = Model.from_equations("x*(3 - x) - x*y", "x*y - y + 2 - (5*y if y > 1 else 0)")
    point = gause.equilibria(model)[0]
    assert (point.x, point.y, point.kind) == (0, pytest.approx(1), "saddle")
    assert point.eigenvalues == (-math.inf, pytest.approx(2))


def test_equilibria_inside_a_refuge():
    """g vanishes at x = 1 and 2, where nothing is eaten; the predators then settle at y = 3."""
    p = "x if x > 5 else 0"
    model = Model("x*(x - 1)*(2 - x)", p, f"3 + ({p})", "y")
    inner = [e for e in gause.equilibria(model) if e.positive]
    np.testing.assert_allclose([(e.x, e.y) for e in inner], [(1, 3), (2, 3)])
    assert [e.kind for e in inner] == ["saddle", "stable node"] and not gause.cycles(model)
    ends = [s.limit.x for s in gause.separatrices(model) if s.saddle == inner[0] and not s.stable]
    assert ends == pytest.approx([0, 2])


@pytest.mark.parametrize("gap", [1e-2, 1e-5, 1e-8])
def test_an_equilibrium_just_outside_a_refuge(gap):
    p = "x/(1 + x) if x > R else 0"
    model = Model("x*(1 - x/10)", p, f"({p})/2", "0.2", {"R": 2 / 3 - gap})
    assert [e.x for e in gause.equilibria(model) if e.positive] == [pytest.approx(2 / 3, 1e-13)]


@pytest.mark.parametrize("K", [1.2, 1.5, 1.98953, 2.5])
def test_no_point_of_a_cycle_lies_in_the_refuge(K):
    p = "2.39*x/(0.357 + x) if x > 0.0806 else 0"
    model = Model("1.29*x*(1 - x/K)", p, f"0.812*({p})", "0.197 + 0.0993/(0.0384 + y)", {"K": K})
    assert gause.cycles(model)[-1].orbit.x.min() == pytest.approx(0.0806, rel=1e-9)


def two_halves(left, right, depth):
    """One turn from (1, exp(−depth)), each half by its own rates: ln y, and the time."""
    v, time = -depth, 0
    for rates, way in ((right, -1), (left, 1)):

        def line(t, z, way=way):
            return z[0] - way * (t < 0.1)

        line.terminal, line.direction = True, way
        options = {"rtol": 1e-13, "atol": 1e-13, "events": line}
        half = solve_ivp(lambda t, z, f=rates: f(*np.exp(z)), (0, 99), (0, v), "DOP853", **options)
        v, time = half.y[1, -1], time + half.t[-1]
    return v, time


def side(a, b):
    return lambda x, y: (1 - x / 5 - a * y / (1 + x), b * x / (1 + x) - 0.5)


@pytest.mark.parametrize("gains", [(1, 1), (0.45, 1.2)], ids=["at rest", "one point"])
def test_cycles_round_an_equilibrium_on_the_jump(gains):
    """The section is the jump itself, so each turn must count the crossing at its ends once."""
    p, q = (f"{a}*x/(1 + x) if x < 1 else {b}*x/(1 + x)" for a, b in ((0.4, 0.5), gains))
    left, right = side(0.4, gains[0]), side(0.5, gains[1])
    found = gause.cycles(Model("x*(1 - x/5)", p, q, "0.5"))
    assert [cycle.stable for cycle in found] == [False, True]
    for cycle in found:
        depth = -cycle.orbit.log_y[0]
        assert two_halves(left, right, depth) == pytest.approx((-depth, cycle.period), abs=1e-7)
        (deeper, _), (higher, _) = (two_halves(left, right, depth + h) for h in (1e-5, -1e-5))
        assert cycle.multiplier == pytest.approx((higher - deeper) / 2e-5, rel=1e-5)


@pytest.mark.parametrize("greater", [0.5, 0.4001])
def test_a_stretch_of_a_jump_that_is_at_rest(greater):
    """On x = 1 the predators are steady, and the prey is held for 1.6/greater < y < 4."""
    p = f"0.4*x/(1 + x) if x < 1 else {greater}*x/(1 + x)"
    model = Model("r*x*(1 - x/5)", p, "x/(1 + x)", "d", {"r": 1, "d": 0.5})
    for search in (gause.equilibria, lambda m: gause.bifurcations(m, "r", (1, 2), cycles=False)):
        with pytest.raises(gause.UndecidedError, match="x = 1, and a whole stretch"):
            search(model)
    (hopf,) = gause.bifurcations(model, "d", (0.3, 0.7), cycles=False)  # it passes that value
    assert hopf.value == pytest.approx(2 / 3)


@pytest.mark.parametrize("test", ["(x - 3)*(x - 3.001) < 0", "abs(x - 3.0005) < 0.0005"])
def test_no_step_passes_over_a_narrow_band(test):
    """The prey grows at half the rate there, and so loses the time ln(3.001/3)."""
    orbit = gause.orbit(Model(f"x*(0.5 if {test} else 1)", "x", "x", "1"), (1, 0), 4)
    assert orbit.log_x[-1] == pytest.approx(4 - math.log(3.001 / 3), abs=1e-10)


@pytest.mark.parametrize("depth", [1e-3, 1e-5, 1e-7])
def test_an_orbit_that_only_grazes_a_refuge_is_stopped_by_it(depth):
    """It then keeps the first integral of the orbit that touches x = 1/2, at y = 1."""
    model = Model("x", "x if x > 0.5 else 0", "x", "1")
    x = 0.5 * (1 - depth)
    y = brentq(lambda y: 1 + y - math.log(y) - (x - math.log(x) + 1), 0.1, 1, xtol=1e-15)
    orbit = gause.orbit(model, (1, y), 9)
    level = orbit.x[-1] - orbit.log_x[-1] + orbit.y[-1] - orbit.log_y[-1]
    assert level == pytest.approx(1.5 + math.log(2), abs=1e-10)


def test_a_case_that_has_no_value_beyond_its_join():
    """x′ = −1 − √(x − 1) takes the time 2 − 2 ln 2 from 2 to 1, and then x′ = −x."""
    model = Model("-1 - sqrt(x - 1) if x > 1 else -x", "x", "x", "1")
    orbit = gause.orbit(model, (2, 0), 3)
    assert orbit.log_x[-1] == pytest.approx(-1 - 2 * math.log(2), abs=1e-9)


@pytest.mark.parametrize(
    ("case", "value"), [("sqrt(x - R)", math.sqrt(0.7)), ("log(1 + x - R)", math.log(1.7))]
)
def test_a_case_that_has_no_value_at_zero(case, value):
    """The predators are steady at x = 2, where y = g/p."""
    model = Model("x*(1 - x/10)", f"{case} if x > R else 0", "x/2", "1", {"R": 1.3})
    (point,) = [e for e in gause.equilibria(model) if e.positive]
    assert (point.x, point.y) == pytest.approx((2, 1.6 / value))


def test_a_jump_that_shrinks_to_nothing_along_its_line():
    p = "x/3 if (x/2 if (x if x < 2 else y) < 3 else y + 1) < 4 else y + 2"
    points = gause.equilibria(Model("x*(1 - x/5)", p, "x/(1 + x)", "0.4"))
    assert pytest.approx((2 / 3, 2.6)) in [(e.x, e.y) for e in points]


@pytest.mark.parametrize("slant", [0, 2, -3])
@pytest.mark.parametrize("level", [2, 2.5, 3.3])
def test_an_orbit_slides_over_a_kink(level, slant):
    """On the line the predators eat all that grows, 0.291."""
    p, d = "x/(1 + x) if x > 0.3 else 0", f"0.2 + abs(y - L + {slant}*(x - 0.3))/10"
    model = Model("x*(1 - x/10)", p, f"({p})/2", d, {"L": level})

    def slide(t, y):
        return 0.291 / 2 - (0.2 + abs(y - level) / 10) * y

    expected = solve_ivp(slide, (0, 4), [4], "DOP853", rtol=1e-13, atol=1e-13).y[0, -1]
    assert expected < level
    assert gause.orbit(model, (0.3, 4), 4).y[-1] == pytest.approx(expected, rel=1e-9)
