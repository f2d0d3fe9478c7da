import numpy as np
import pytest
import zoo
from independent import System
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

import gause
from gause import Model
from gause.published import cari, ivanov, thesis


def summary(model, name, bounds):
    found = gause.bifurcations(model, name, bounds)
    return [b.kind for b in found], [b.value for b in found]


def test_rosenzweig_macarthur_against_closed_forms():
    kinds, values = summary(thesis.RMA, "m", (0, 1))
    assert kinds == ["hopf", "transcritical"]
    assert values == pytest.approx([0.36 * 4.7 / 5.3, 0.36 * 5 / 5.3], rel=1e-12)


@pytest.mark.parametrize(
    ("model", "name", "bounds"),
    [
        (cari.BAZYKIN, "m", (0, 0.35)),
        (cari.BAZYKIN, "alpha", (0, 2)),
        (cari.VARIABLE_TERRITORY.at(m=0.2), "K", (0, 100)),
        (thesis.CAVANI_FARKAS_2, "m", (0, 3)),
        (thesis.SLOW_FAST_AG, "eps", (0, 2)),
        (zoo.GOMPERTZ, "m", (0, 1)),
        (zoo.HUMPS, "m", (0, 11)),
        (zoo.IVLEV, "C", (0, 10)),
    ],
)
def test_folds_and_hopf_points_against_mpmath(model, name, bounds):
    system = System(model, name)
    inner = [b for b in gause.bifurcations(model, name, bounds, cycles=False) if b.y]
    assert inner
    for b in inner:
        point = system.special(b.kind, (b.x, b.y, b.value))
        assert (b.x, b.y, b.value) == pytest.approx(point, rel=1e-10)
        if b.kind == "hopf":
            assert b.rho == pytest.approx(system.rho(point), rel=1e-7)


@pytest.mark.parametrize("bounds", [(1.2632, 1.3), (0, 2), (1.26, 1.26333), (0, 1000)])
def test_two_points_within_one_step_whatever_the_range(bounds):
    system = System(thesis.BAZYKIN_2, "m")
    hopf, fold = gause.bifurcations(thesis.BAZYKIN_2, "m", bounds)[:2]
    assert (hopf.kind, fold.kind) == ("hopf", "fold of cycles")
    assert hopf.value == pytest.approx(system.special("hopf", (1, 1, 1.26))[2], rel=1e-11)
    assert fold.value == pytest.approx(1.26332755, abs=1e-8)  # AUTO-07p


def test_zero_trace_at_a_saddle_is_no_hopf_point():
    model = thesis.CAVANI_FARKAS_1

    def trace(m):
        saddle = next(
            e for e in gause.equilibria(model.at(m=m)) if e.positive and e.kind == "saddle"
        )
        return sum(saddle.eigenvalues).real

    assert trace(0.0905) * trace(0.0911) < 0
    assert gause.bifurcations(model, "m", (0.0905, 0.0911)) == []


def test_a_subcritical_hopf_point_with_constant_mortality():
    _, fold, hopf = gause.bifurcations(zoo.TANH, "K", (0, 20))
    x = np.arctanh(0.1 / 0.99) / 1.48
    slope = 1.48 * (0.99 - 0.1**2 / 0.99) / 0.1  # p′/p; the Hopf point is where h′ = 0
    assert hopf.value == pytest.approx(x + 1 / (1 / x - slope), rel=1e-10) and hopf.rho > 0
    expected = System(zoo.TANH, "K").fold_of_cycles(x, (0.04, 0.09), (2.6, 2.7))
    assert (fold.kind, fold.value) == ("fold of cycles", pytest.approx(expected, rel=1e-8))


def test_a_loop_between_two_saddles_on_the_axis():
    kinds, values = summary(zoo.ALLEE, "m", (0, 1.5))
    assert kinds == ["transcritical", "heteroclinic", "hopf", "transcritical"]
    system = System(zoo.ALLEE, "m")

    def gap(m):
        down = system.follow((1, 1e-10), m, 500, m, upwards=False)
        back = system.follow((0.2, 1e-10), m, -500, m, upwards=False)
        return down.y[1, -1] - back.y[1, -1]

    assert values == pytest.approx([0.2, brentq(gap, 0.5, 0.59, xtol=1e-12), 0.6, 1], rel=1e-8)


def test_harvesting_ends_in_a_fold_on_the_axis():
    kinds, values = summary(zoo.HARVEST, "E", (0, 0.4))
    assert kinds == ["transcritical", "hopf", "heteroclinic", "transcritical", "fold"]
    assert [values[0], *values[3:]] == pytest.approx([0.05, 0.55 * 0.5, 0.525**2], rel=1e-10)


def test_two_zeros_of_g_that_cross_make_no_fold():
    kinds, values = summary(zoo.ALLEE, "A", (0.7, 3.3))
    assert (kinds, values) == (["transcritical"], [pytest.approx(1, rel=1e-8)])


@pytest.mark.parametrize("bounds", [(0.05, 1.2), (0.3, 0.53), (0.1, 0.9)])
def test_two_positive_equilibria_that_cross_do_so_once(bounds):
    dx = "x*((x - 0.1)*(2 - x) - 1.7*y^2 + 0.7*(x - 0.2)*(1 - x))"
    model = gause.Model.from_equations(dx, "y*(1.6*sqrt(x) - 1.66*x^2 - m)*(x - 0.7)", {"m": 0.6})
    found = gause.bifurcations(model, "m", bounds, cycles=False)
    values = [b.value for b in found if b.kind == "transcritical" and b.y]
    assert values == pytest.approx([1.6 * 0.7**0.5 - 1.66 * 0.7**2], rel=3e-7)


def test_a_homoclinic_loop_with_a_response_that_falls_again():
    found = gause.bifurcations(zoo.GROUP_DEFENCE, "C", (0, 8))
    assert [b.kind for b in found] == ["transcritical", "hopf", "transcritical", "homoclinic"]
    expected = System(zoo.GROUP_DEFENCE, "C").loop((2, 0.6), (-1, -1), 0.5, False, (2.2, 2.3))
    assert found[-1].value == pytest.approx(expected, rel=1e-8) and found[-1].saddle_quantity < 0


def test_a_loop_through_an_origin_that_is_reached_in_finite_time():
    kinds, values = summary(Model("x*(1 - x)", "sqrt(x)", "sqrt(x)", "m", {"m": 0.5}), "m", (0, 2))
    assert kinds == ["heteroclinic", "hopf", "transcritical"]
    assert values[1:] == pytest.approx([3**-0.5, 1])


@pytest.mark.parametrize("bounds", [(0.5, 20), (0, 200)])
def test_an_island_of_cycles_with_no_hopf_point(bounds):
    model = thesis.ENRICHED_TERRITORY.at(delta=1, alpha=0.9041)
    found = [b for b in gause.bifurcations(model, "K", bounds) if b.y]
    assert [b.kind for b in found] == ["fold of cycles"] * 2
    for b, inward in zip(found, (1, -1), strict=True):
        counts = [len(gause.cycles(model.at(K=b.value + s * inward))) for s in (-1e-6, 1e-6)]
        assert counts == [0, 2]


@pytest.mark.parametrize(("name", "wide"), [("m", (0, 1e30)), ("K", (0, 1e12))])
def test_a_range_far_wider_than_the_features(name, wide):
    found, expected = (
        [b.value for b in gause.bifurcations(cari.BAZYKIN, name, bounds, cycles=False)]
        for bounds in (wide, (0, 10))
    )
    assert len(expected) >= 3 and found == pytest.approx(expected, rel=1e-10)


@pytest.mark.parametrize(
    ("name", "bounds", "message"),
    [
        ("m", (1, 0), "reversed"),
        ("m", (0, np.nan), "finite"),
        ("m", 1, "two numbers"),
        ("K", (-1, 1), "includes 0"),
        ("mm", (0, 1), "no parameter mm"),
    ],
)
def test_a_bad_range(name, bounds, message):
    with pytest.raises(ValueError, match=message):
        gause.bifurcations(cari.BAZYKIN, name, bounds)


def test_the_branches_of_a_diagram():
    diagram = gause.diagram(thesis.RMA, "m", (0.2, 0.35))
    (cycle,) = diagram.cycles
    for branch in (b for b in diagram.equilibria if b.y.all()):
        assert branch.x == pytest.approx(0.3 * branch.values / (0.36 - branch.values))
    hopf = diagram.bifurcations[0]
    frequency = abs(System(thesis.RMA, "m").eigenvalues((hopf.x, hopf.y), hopf.value)[0])
    assert cycle.stable and cycle.period[-1] == pytest.approx(2 * np.pi / frequency, rel=1e-5)
    assert cycle.x[:, -1] == pytest.approx([2.35, 2.35], abs=0.01)


@pytest.mark.parametrize("alpha", [0, 0.0005, 0.004])
def test_the_extremes_and_periods_of_branches_against_scipy(alpha):
    """With α > 0 the predators are fewest just before the section, within the last step."""
    model = Model("x*(1 - x/2.1)", "x/(1 + x^2)", "x/(1 + x^2)", f"m + {alpha}*y", {"m": 0.4})
    plain, branches = System(model, "m"), gause.diagram(model, "m", (0.19, 1)).cycles
    assert {branch.stable for branch in branches} == {True, False}

    def rates(t, z, m):
        x, y = z
        return x * (1 - x / 2.1 - y / (1 + x**2)), y * (x / (1 + x**2) - m - alpha * y)

    turns = [lambda t, z, m, k=k: rates(t, z, m)[k] for k in (0, 1)]
    for branch in branches:
        i = len(branch.values) // 3
        m, guess = branch.values[i], branch.y[0, i]
        line = plain.equilibrium((0.5, 1), m)[0]
        height, period = plain.cycle(line, guess * np.array([0.998, 1.002]), m)
        options = {"events": turns, "args": (m,), "rtol": 1e-12, "atol": 1e-14}
        run = solve_ivp(rates, (0, 1.1 * period), (line, height), "DOP853", **options)
        x, y = run.y_events[0][:, 0], run.y_events[1][:, 1]
        found = (*branch.x[:, i], *branch.y[:, i], branch.period[i])
        assert found == pytest.approx((x.min(), x.max(), y.min(), y.max(), period), rel=1e-8)


def test_a_connection_is_listed_once_though_its_route_is_blurred():
    """Within 1e-11 of each, the separatrix takes a route that it has on neither side."""
    inflow = Model.from_equations(
        "8.19*x*(1 - x/852) - 1.66e6*x*y/(545 + x + x^2/259)",
        "15.8032*x*y/(545 + x + x^2/259) - m*y + 0.00674",
        {"m": 2},
    )
    assert summary(inflow, "m", (0.5, 8))[0] == ["transcritical", "fold", "heteroclinic", "fold"]
    harvest = Model.from_equations(
        "90.4*x*(1 - x/80.9)*(x - 3.15)/80.9 - 1050*(1 - exp(-x/57.2))*y",
        "38.85*(1 - exp(-x/57.2))*y - (12.6 + 0.323*y)*y - h*y/(0.836 + y)",
        {"h": 10.2},
    )
    kinds = ["transcritical", "heteroclinic", "homoclinic", "hopf", "fold"]
    assert summary(harvest, "h", (2.55, 40.8))[0] == kinds


def with_conversion(g, p, d):
    return Model(g, p, f"0.6*({p})", d, {"m": 0.3})


STIFF_SADDLE = with_conversion("2.33*x*(1 - (x/4.2)^2.82)", "0.813*x*exp(-0.554*x)", "m")
LONELY = with_conversion(
    "1.35*x*(1 - x/5.73) - 0.811*x^2/(0.1 + x^2)", "0.771*x^2/(0.425 + x^2)", "m + 0.0798/(0.5 + y)"
)


def only_loop(model):
    (loop,) = (b for b in gause.bifurcations(model, "m", (0, 1.2)) if b.kind == "homoclinic")
    return loop


def test_a_loop_in_a_narrow_window_before_the_separatrix_escapes():
    expected = System(LONELY, "m").loop((4.09, 1.03), (-1, -1), 3, True, (0.3985, 0.3988))
    assert only_loop(LONELY).value == pytest.approx(expected, rel=1e-8)


def test_a_loop_beside_a_transcritical_point():
    system = System(STIFF_SADDLE, "m")

    def gap(m):
        """The unstable separatrix attracts so strongly that any start above the saddle will do."""
        x, y = system.equilibrium((4.188, 0.23), m)
        leaving = system.follow((x, 3), m, 1e4, 2)
        return leaving.y[1, -1] - system.follow((x * (1 - 1e-9), y), m, -99, 2).y[1, -1]

    expected = brentq(gap, 0.2005, 0.2009, xtol=1e-11)
    assert only_loop(STIFF_SADDLE).value == pytest.approx(expected, rel=1e-8)


def test_a_weak_allee_effect_makes_cycles_of_enormous_period():
    model = with_conversion("x^2*(1 - x/4)/(x + 0.4)", "1.5*x/(0.4 + x)", "m")
    table = gause.regimes(model, "m", (0, 1))
    assert [b.kind for b in table.bifurcations] == ["hopf", "transcritical"]
    (cycle,) = gause.cycles(model)
    # With the predators gone, x′ = x²/0.4 takes 0.4/x to recover; they then need m/(q − m) of that.
    wait, surplus = 0.4 / cycle.orbit.x.min(), 0.6 * 1.5 * 4 / 4.4 - 0.3
    assert cycle.period > 1e12 and cycle.period == pytest.approx(
        wait * (1 + 0.3 / surplus), rel=1e-4
    )
    assert gause.cycles(model.at(m=0.02))[0].period == np.inf


def test_both_cycles_are_seen_close_to_a_fold_with_a_steep_return_map():
    model = Model(
        "1.54*x*(1 - x/4.51) - 0.615*x^2/(0.1 + x^2)",
        "1.46*x/(0.419 + x + b*y)",
        "0.876*x/(0.419 + x + b*y)",
        "0.286 + 0.0701*y",
        {"b": 0.1},
    )
    (fold,) = gause.bifurcations(model, "b", (0.1, 0.3))
    counts = [len(gause.cycles(model.at(b=fold.value + step))) for step in (-1e-4, -1e-7, 1e-7)]
    assert (fold.kind, counts) == ("fold of cycles", [2, 2, 0])


def test_a_loop_across_a_join_of_two_formulas_does_not_depend_on_the_range():
    ranges = [(8.35, 8.36), (8.34, 8.5)]
    first, second = (gause.bifurcations(ivanov.EXAMPLE_6, "K", r)[0].value for r in ranges)
    assert first == pytest.approx(second, rel=1e-10)


def test_rounding_in_a_rate_makes_no_bifurcation_next_to_zero():
    model = Model("x*(1 - x/4)", "1 - exp(-2*x)", "1 - exp(-2*x)", "m + 0.2*y", {"m": 0.3})
    found = gause.bifurcations(model, "m", (0, 1), cycles=False)
    assert [b.value for b in found if not b.y] == [pytest.approx(-np.expm1(-8))]


@pytest.mark.parametrize("m", [0.2, 0.26, 0.32])
def test_a_cycle_of_enormous_period_is_drawn_through_its_long_wait(m):
    """The period, from the turn, must match the least x of the orbit, which is a second run."""
    (cycle,) = gause.cycles(
        with_conversion("x^2*(1 - x/4)/(x + 0.4)", "1.5*x/(0.4 + x)", "m").at(m=m)
    )
    wait, surplus = 0.4 / cycle.orbit.x.min(), 0.6 * 1.5 * 4 / 4.4 - m
    assert cycle.period == pytest.approx(wait * (1 + m / surplus), rel=1e-4)
