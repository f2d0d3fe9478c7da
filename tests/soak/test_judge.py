"""The judge by itself, on answers that are known without it and without the library."""

import math
from collections import Counter
from types import SimpleNamespace

import numpy as np
import pytest
import sympy as sp

from tests.soak import plain
from tests.soak.algebra import Algebra
from tests.soak.census import CAREFUL, QUICK, Census
from tests.soak.counts import Counts, Wrong
from tests.soak.equations import CannotTell, read, x, y
from tests.soak.families import FAMILIES, member
from tests.soak.generator import Case, case
from tests.soak.table import Table

solvers = pytest.mark.parametrize("solver", [plain.QUICK, plain.CAREFUL], ids=lambda s: s[0])


def equations(dx, dy, **params):
    return read(Case(dx, dy, params, ()))


def long_run(system, start, solver):
    return plain.Flow(system).long_run(start, Algebra(system).at(), solver)


def assert_points(system, expected, exact):
    points, was_exact = Algebra(system).at(), Algebra(system).exact
    assert [p.kind for p in points] == [kind for *_, kind in expected]
    np.testing.assert_allclose([p[:2] for p in points], [p[:2] for p in expected], rtol=1e-13)
    assert was_exact == exact


def test_two_equilibria_a_millionth_apart():
    system = equations("x*(2 - x - y)", "y*(h - (x - 1)^2)", h=1e-12)
    points, exact = Algebra(system).at(), Algebra(system).exact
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


def test_two_equilibria_within_one_step_of_the_scan():
    system = equations("x*(2 - x - y)", "y*(h - log(x/k)^2)", h=1e-10, k=1.01)
    inside = [p.x for p in Algebra(system).at() if p.y]
    assert inside == pytest.approx([1.01 * math.exp(-1e-5), 1.01 * math.exp(1e-5)], rel=1e-13)


@pytest.mark.parametrize(
    ("dx", "dy", "expected"),
    [
        (
            "x*(y/2 - 21/50/(1 - y) + 1 - x - y)",
            "y*(2*(1 - x - y) - 4/5 - x/2)",
            [(0.226179079, 0.317276151, "saddle")],
        ),
        ("3*x^(1/2)*y^(-1/2) - x/5", "4*x - y/50", [(1.06066017, 212.132034, "stable focus")]),
        ("x*(1 - x - y)", "y*(x - 1/10^30)", [(1e-30, 1, None)]),
        ("x*(1/2 - exp(-y))", "y*(1 - x - y)", [(1 - math.log(2), math.log(2), "stable node")]),
        (
            "x*(1 - x)*(1 - 2*y)",
            "y*(1 - y)*(x - 1/2)",
            [(0.5, 0.5, "non-hyperbolic"), (1, 1, "saddle")],
        ),
    ],
    ids=["pole", "powers", "scale", "predator first", "game"],
)
def test_positive_equilibria_beyond_the_gause_form(dx, dy, expected):
    inside = [p for p in Algebra(equations(dx, dy)).at() if p.x and p.y]
    np.testing.assert_allclose([p[:2] for p in inside], [p[:2] for p in expected], rtol=1e-8)
    assert [p.stability for p in inside] == [p[2] and p[2].split()[0] for p in expected]


def count(system, care=QUICK):
    return Census(system).at(0, Algebra(system).at(), care)


def circles(*squares):
    """Cycles round (2, 2), of these squared radii. The outermost attracts."""
    pull = "*".join(f"({square} - (x - 2)^2 - (y - 2)^2)" for square in squares)
    return equations(f"{pull}*(x - 2) - (y - 2)", f"{pull}*(y - 2) + (x - 2)")


def test_nested_cycles_are_counted_with_their_periods():
    for care in (QUICK, CAREFUL):
        found = count(circles("1/100", "1/2", "3/2"), care)
        assert found.stable == pytest.approx([2 * math.pi] * 2) and not found.doubt
        assert found.unstable == pytest.approx([2 * math.pi])


def test_a_pair_of_cycles_between_two_samples():
    found = count(circles("1", "101/100"))
    assert (len(found.stable), len(found.unstable), found.doubt) == (1, 1, "")


def test_a_cycle_round_three_equilibria_is_counted_once():
    """FitzHugh and Nagumo's, moved into the quadrant."""
    system = equations("(x - 3) - (x - 3)^3/3 - (y - 3)", "((x - 3) - 6/5*(y - 3))/20")
    assert len([p for p in Algebra(system).at() if p.x and p.y]) == 3
    found = count(system)
    assert found.stable == [pytest.approx(long_run(system, (5, 3), plain.QUICK).period, rel=1e-6)]
    assert not found.unstable


def test_two_cycles_side_by_side():
    """Duffing's two wells, with the energy drawn to one level in each."""
    energy = "((y - 3)^2/2 - (x - 3)^2/2 + (x - 3)^4/4)"
    found = count(equations("y - 3", f"(x - 3)*(1 - (x - 3)^2) - (y - 3)*({energy} + 1/8)"))
    assert (len(found.stable), found.unstable, found.doubt) == (2, [], "")


def test_a_stiff_cycle():
    """Van der Pol's, with μ = 1000. Dorodnitsyn's series gives its period."""
    found = count(equations("1000*((x - 3) - (x - 3)^3/3 - (y - 3))", "(x - 3)/1000"))
    assert found.stable == [pytest.approx(1614.401, rel=1e-4)] and not found.doubt


def test_no_cycle_where_powers_carry_orbits_into_the_origin():
    """Far down, x^(1/4)/y falls at the rate 6/5/4 − 1/15, so x never recovers."""
    assert count(equations("x^(5/4)/y - 6/5*x", "x^(3/4) - y/15"))[:2] == ([], [])


def test_no_cycle_where_orbits_spiral_out_until_the_rates_overflow():
    assert count(equations("x^(5/4)/y - x", "x/4 - y*499/2000"))[:2] == ([], [])


def test_the_count_follows_a_cycle_that_slides():
    eaten = "(x/(1 + x) if x > R else 0)*y"
    found = count(equations(f"x*(1 - x/10) - {eaten}", f"{eaten}/2 - y/5", R=0.3))
    assert found.stable == [pytest.approx(27.501078, rel=1e-7)]


def test_the_count_does_not_guess():
    assert count(circles("1/10^6")).doubt == "a cycle is too small to be found"
    assert count(circles("1", "1")).doubt == "two cycles may be about to meet"
    with pytest.raises(CannotTell):
        count(equations("x - x*y", "x*y - y"))


@pytest.mark.parametrize("family", FAMILIES)
def test_what_a_family_says_of_its_cycles(family):
    for model in (member(seed, family) for seed in range(8)):
        system = read(model)
        if model.cycles == "closed":  # the variables separate
            ratio = system.above[0] / system.above[1]
            assert sp.cancel((ratio.diff(x) / ratio).diff(y)) == 0
        elif model.cycles == "none":
            points = Algebra(system).at()
            if all(p.kind for p in points):
                assert count(system)[:2] == ([], [])


# Rosenzweig and MacArthur's equilibrium has x = 1. It appears at K = 1, and K = 3 is a Hopf point.
ENRICHED = Case("x*(1 - x/K) - x*y/(1 + x)", "x*y/(1 + x) - y/2", {"K": 4}, (), vary=("K", 0.5, 5))
EMPTY = ("saddle 0 0", "stable 1 0")
STEADY = ("saddle 0 0", "saddle 1 0", "stable 1 1")
CYCLING = ("saddle 0 0", "saddle 1 0", "unstable 1 1", "stable cycle")
START = (EMPTY, (1, "transcritical"), STEADY)

# The pull is h − (r² − 1/2)², so two cycles are born at h = 0.
_PULL = "(h - ((x - 2)^2 + (y - 2)^2 - 1/2)^2)"
FOLDING = Case(
    f"{_PULL}*(x - 2) - (y - 2)", f"{_PULL}*(y - 2) + (x - 2)", {"h": 0}, (), vary=("h", -0.1, 0.2)
)
ALONE, PAIR = ("stable 1 1",), ("stable 1 1", "stable cycle", "unstable cycle")

VOLTERRA = Case("x - x*y", "x*y - m*y", {"m": 1}, (), vary=("m", 1, 2), cycles="closed")
CENTRE = ("saddle 0 0", "non-hyperbolic 1 1")


def hold(model, *rows):
    """Judge a table that is written as a regime, a bifurcation, a regime and so on."""
    _, low, high = model.vary
    ends, regimes = [low, *(value for value, _ in rows[1::2]), high], []
    for a, b, row in zip(ends, ends[1:], rows[::2], strict=False):
        words = [item.split() for item in row]
        points = [
            SimpleNamespace(stability=w[0], x=int(w[1]), y=int(w[2])) for w in words if len(w) == 3
        ]
        cycles = [SimpleNamespace(stable=w[0] == "stable") for w in words if w[1] == "cycle"]
        regimes.append(
            SimpleNamespace(low=a, high=b, equilibria=points, cycles=cycles, description=row[-1])
        )
    listed = [SimpleNamespace(value=value, kind=kind, note="") for value, kind in rows[1::2]]
    answer = SimpleNamespace(regimes=regimes, bifurcations=listed)
    seen = Counter()
    for check, *arguments in Table(model, Counts(model), answer, seen).checks():
        check(*arguments)
    return seen


def test_true_tables_pass():
    seen = hold(ENRICHED, *START, (3, "hopf"), CYCLING)
    assert seen["hopf confirmed"] == seen["transcritical confirmed"] == 1
    assert hold(FOLDING, ALONE, (0, "fold of cycles"), PAIR)["fold of cycles confirmed"] == 1
    assert hold(VOLTERRA, (*CENTRE, "closed orbits"))["counts of cycles"]


def needless(kind):
    return ENRICHED, (*START, (2, kind), STEADY, (3, "hopf"), CYCLING), f"no {kind}"


LIES = {
    "dropped equilibrium": (ENRICHED, (*START, (3, "hopf"), CYCLING[:2] + CYCLING[3:]), "lacks"),
    "dropped on an axis": (ENRICHED, (*START, (3, "hopf"), CYCLING[1:]), "at the origin"),
    "dropped cycle": (ENRICHED, (*START, (3, "hopf"), CYCLING[:3]), "count is (1, 0)"),
    "invented cycle": (
        ENRICHED,
        (*START[:2], (*STEADY, "unstable cycle"), (3, "hopf"), CYCLING),
        "count is (0, 0)",
    ),
    "cycle reversed": (ENRICHED, (*START, (3, "hopf"), (*CYCLING[:3], "unstable cycle")), "(0, 1)"),
    "dropped regime": (ENRICHED, START, "unstable inside"),
    "Hopf point late": (ENRICHED, (*START, (3.0003, "hopf"), CYCLING), "lacks"),
    "Hopf point early": (ENRICHED, (*START, (2.9997, "hopf"), CYCLING), "lacks"),
    "misnamed": (ENRICHED, (EMPTY, (1, "fold"), STEADY, (3, "hopf"), CYCLING), "no fold"),
    "dropped pair": (FOLDING, (ALONE,), "count is (1, 1)"),
    "fold of cycles late": (FOLDING, (ALONE, (0.001, "fold of cycles"), PAIR), "count is (1, 1)"),
    "fold of cycles early": (FOLDING, (ALONE, (-0.001, "fold of cycles"), PAIR), "count is (0, 0)"),
    "closed orbits unsaid": (VOLTERRA, (CENTRE,), "orbits close"),
    "closed orbits invented": (FOLDING, ((*ALONE, "closed orbits"),), "no band"),
    "a closed orbit as a cycle": (VOLTERRA, ((*CENTRE, "stable cycle"),), "count is (0, 0)"),
} | {
    f"needless {kind}": needless(kind)
    for kind in ("fold", "hopf", "transcritical", "homoclinic", "fold of cycles")
}


@pytest.mark.parametrize("lie", LIES)
def test_a_doctored_table_is_wrong(lie):
    model, rows, reason = LIES[lie]
    with pytest.raises(Wrong) as caught:
        hold(model, *rows)
    assert reason in str(caught.value)
