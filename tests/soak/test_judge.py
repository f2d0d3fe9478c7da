"""The judge by itself, on answers that are known without it and without the library."""

import math

import numpy as np
import pytest
import sympy as sp

from tests.soak import algebra, plain
from tests.soak.equations import read
from tests.soak.generator import Case, case

solvers = pytest.mark.parametrize("solver", [plain.QUICK, plain.CAREFUL], ids=lambda s: s[0])


def equations(dx, dy, **params):
    return read(Case(dx, dy, params, ()))


def long_run(system, start, solver):
    return plain.Flow(system).long_run(start, algebra.equilibria(system)[0], solver)


def assert_points(system, expected, exact):
    points, was_exact = algebra.equilibria(system)
    assert [p.kind for p in points] == [kind for *_, kind in expected]
    np.testing.assert_allclose([p[:2] for p in points], [p[:2] for p in expected], rtol=1e-13)
    assert was_exact == exact


def test_two_equilibria_a_millionth_apart():
    system = equations("x*(2 - x - y)", "y*(h - (x - 1)^2)", h=1e-12)
    points, exact = algebra.equilibria(system)
    assert [p.x for p in points] == pytest.approx([0, 1 - 1e-6, 1 + 1e-6, 2], rel=1e-14) and exact


def test_a_root_of_x_is_exact_and_has_no_derivative_at_the_origin():
    expected = [(0, 0, "non-hyperbolic"), (0.25, 0.375, "unstable focus"), (1, 0, "saddle")]
    assert_points(equations("x*(1 - x) - x^n*y", "x^n*y - y/2", n=0.5), expected, True)


def test_gompertz_growth_with_ivlev_s_response():
    system = equations("x*log(1/x) - (1 - exp(-x))*y", "(1 - exp(-x))*y - y/2")
    inner = (math.log(2), -2 * math.log(2) * math.log(math.log(2)), "stable node")
    assert_points(system, [(0, 0, "non-hyperbolic"), inner, (1, 0, "saddle")], False)


def test_inflow_clears_one_axis_and_harvest_the_other():
    expected = [(0, 0.25, "saddle"), (0.5, 0.5, "stable focus")]
    assert_points(equations("x*(1 - x - y)", "x*y - y + 1/4"), expected, True)
    low, high = ((3 + sign * math.sqrt(5)) / 8 for sign in (-1, 1))
    expected = [(low, 0, "saddle"), (high, 0, "stable node")]
    assert_points(equations("x*(3/4 - x - y) - 1/16", "x*y - y"), expected, True)


@solvers
def test_a_harvest_rule_holds_the_prey_on_its_line(solver):
    system = equations("x*(1 - x - y) - (x if x > s else 0)", "y*(x - 1/4 - y)", s=0.5)
    assert_points(system, [(0, 0, "saddle"), (0.5, 0, "saddle"), (0.5, 0.25, "stable")], True)
    end = long_run(system, (0.1, 0.1), solver)
    assert end.fate == "equilibrium" and np.exp(end.state) == pytest.approx((0.5, 0.25), rel=1e-4)


@solvers
def test_times_of_extinction_in_closed_form(solver):
    end = long_run(equations("x*(1 - x)", "-y - 1/2"), (0.5, 1), solver)
    assert (end.fate, end.time) == ("predator", pytest.approx(math.log(3), rel=1e-7))
    # With y at rest, x^(1/5) falls at the rate 1/5.
    end = long_run(equations("-x^n*y", "1 - y", n=0.8), (32, 1), solver)
    assert (end.fate, end.time) == ("prey", pytest.approx(10, rel=1e-7))


@solvers
def test_a_circle_that_turns_at_unit_speed(solver):
    pull = "(1 - (x - 2)^2 - (y - 2)^2)"
    system = equations(f"{pull}*(x - 2) - (y - 2)", f"{pull}*(y - 2) + (x - 2)")
    end = long_run(system, (2.1, 2), solver)
    assert (end.fate, end.period) == ("cycle", pytest.approx(2 * math.pi, rel=1e-7))


@solvers
def test_a_cycle_that_slides(solver):
    """The period is from a separate run, written for this one model."""
    eaten = "(x/(1 + x) if x > R else 0)*y"
    end = long_run(equations(f"x*(1 - x/10) - {eaten}", f"{eaten}/2 - y/5", R=0.3), (1, 1), solver)
    assert (end.fate, end.period) == ("cycle", pytest.approx(27.501078, rel=1e-7))


def test_a_slow_spiral_is_not_taken_for_a_cycle():
    system = equations("x*(1 - x/K - y)", "y*(x - 1)", K=100)
    assert long_run(system, (1.001, 0.99), plain.QUICK).fate == "equilibrium"


def test_units_leave_the_judge_s_equations_near_one():
    for seed in range(20):
        rates = sp.Matrix(read(case(seed)).above)
        assert max(abs(rates.subs(dict.fromkeys(rates.free_symbols, 0.5)))) < 20
