"""gause.prove, as a reader calls it."""

import math
import pickle
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp
from scipy.integrate import solve_ivp

import gause
from gause import Model, UndecidedError, prove
from gause.published import cari, ivanov, thesis

LONG = "0.1234567890123456789"
CYCLING = gause.models.rosenzweig_macarthur(r=1, K=4, a=2, c=1, e=1, m=1)


@pytest.mark.parametrize(
    "model",
    [
        cari.BAZYKIN.at(m=0.119),
        ivanov.EXAMPLE_7,
        thesis.HSU.at(eps=0.3),
        Model("x*(1 - x/3)", "1 - exp(-x)", "1 - exp(-x)", "0.4"),
        Model("x*(1 - x/3)", "min(x, 1)", "min(x, 1)", "0.4"),
        Model("x*(x - 0.2)*(1 - x)", "x^2/(1 + x^2)", "x^2/(1 + x^2)", "0.2"),
        Model.from_equations("N*(3 - N - 2*P)", "P*(2 - N - P)", variables=("N", "P")),
        Model.from_equations("1 - 4*x + x^2*y", "3*x - x^2*y - y/100"),
    ],
    ids=["Bazykin", "Ivanov", "Hsu", "Ivlev", "Holling I", "Allee", "competition", "Brusselator"],
)
def test_the_proved_equilibria_are_those_of_the_search(model):
    proved, found = prove.equilibria(model), gause.equilibria(model)
    assert len(proved) == len(found) and proved.statement in repr(proved)
    for point, seen in zip(proved, sorted(found, key=lambda e: (e.x, e.y)), strict=True):
        assert [*point.x, *point.y] == pytest.approx([seen.x] * 2 + [seen.y] * 2, rel=1e-9)
        assert (point.kind, point.positive) == (seen.kind, seen.positive)


def test_a_period_is_a_pair_of_floats_that_holds_the_one_from_a_plain_run():
    (cycle,) = prove.cycles(CYCLING)
    low, high = cycle.period
    start = (cycle.x.low, cycle.y.low)
    run = solve_ivp(lambda t, z: CYCLING.rhs(*z), (0, low), start, "DOP853", rtol=1e-12, atol=1e-14)
    assert cycle.stable and type(low) is float and low < high < low + 1e-9
    assert np.allclose(run.y[:, -1], start, rtol=1e-9, atol=0)
    assert repr(low) in cycle.to_csv() and pickle.loads(pickle.dumps(cycle)) == cycle


@pytest.mark.parametrize(
    ("call", "model", "message"),
    [
        (prove.cycles, CYCLING.at(K=2.99), "finds no cycle"),
        (prove.cycles, Model("x", "x", "x", "1"), "centre"),
        (prove.cycles, thesis.RMA.at(eps=0.001), "too stiff"),
        (prove.no_cycle, CYCLING.at(K=3.0001), "finds a cycle"),
        (prove.no_cycle, Model("x", "x", "x", "1"), "centre"),
        (prove.equilibria, Model("x*(1 - x)", "x*(x > 0.2)", "x", "0.5"), "may jump"),
    ],
)
def test_what_is_not_proved_says_why(call, model, message):
    with pytest.raises(UndecidedError, match=message):
        call(model)


@pytest.mark.parametrize("call", [prove.equilibria, prove.cycles, prove.no_cycle])
def test_only_a_model_is_taken(call):
    with pytest.raises(ValueError, match="give a gause.Model"):
        call("x*(1 - x)")


def test_a_wrong_search_misleads_no_proof(monkeypatch):
    seen = gause.cycles(CYCLING)
    monkeypatch.setattr(
        prove._search, "cycles", lambda model: type(seen)(seen * (model != CYCLING))
    )
    for call, model in ((prove.no_cycle, CYCLING), (prove.cycles, CYCLING.at(K=2.99))):
        with pytest.raises(UndecidedError):
            call(model)


def test_a_long_decimal_in_an_expression_is_the_rational_that_was_typed():
    model = Model("x*(1 - x)", "x", "x", LONG)
    assert model.d == Fraction(LONG) and gause.equilibria(model)[1].x == pytest.approx(float(LONG))
    low, high = prove.equilibria(model)[1].x
    assert low < Fraction(LONG) < high == math.nextafter(low, 1)


ABOVE, BELOW = "3.0000000000000000000001", "2.9999999999999999999999"


@pytest.mark.parametrize(
    ("K", "stability"), [(ABOVE, "unstable"), (BELOW, "stable"), ("3", "undecided")]
)
def test_digits_that_no_float_holds_decide_the_side_of_a_hopf_point(K, stability, tmp_path):
    rest = {"p": "2*x/(1 + x)", "q": "2*x/(1 + x)", "d": "1"}
    lines = "".join(f'{name} = "{f}"\n' for name, f in rest.items())
    (tmp_path / "m.toml").write_text(f'[model]\ng = "x*(1 - x/K)"\n{lines}[params]\nK = {K}\n')
    for model in (
        Model(f"x*(1 - x/{K})", **rest),
        CYCLING.at(K=K),
        pickle.loads(pickle.dumps(CYCLING.at(K=Fraction(K)).at(r=2))),
        gause.load(tmp_path / "m.toml"),
    ):
        assert prove.equilibria(model)[1].stability == stability


def test_a_float_that_may_have_been_rounded_stands_for_all_that_are_near_it():
    found = prove.equilibria(Model("x*(1 - x)", "x", "x", "m", {"m": 1 / 3}))
    assert found[1].x.low < Fraction(1, 3) < found[1].x.high and "1e-14 of m" in found.statement
    assert prove.equilibria(CYCLING.at(K=math.nextafter(3, 4)))[1].kind == "undecided"
    assert "1e-14" not in prove.equilibria(CYCLING.at(K=Fraction(10, 3))).statement


def test_an_exponent_is_bounded_too():
    (point,) = (e for e in prove.equilibria(Model("x*(1 - x)", "x", "x^0.37", "0.5")) if e.positive)
    assert point.x.low < 0.5 ** (1 / 0.37) < point.x.high < point.x.low + 1e-12


@pytest.mark.parametrize("gap", ["log(x/1.1)", "atan(x - 1.1)"])
@pytest.mark.parametrize("way", "+-")
def test_a_jump_that_hides_in_abs_is_not_taken_for_a_corner(gap, way):
    model = Model.from_equations("x*(2 - x - y)", f"y*(x - 1.1 {way} 0.001*{gap}/abs({gap}))")
    with pytest.raises(UndecidedError):
        prove.equilibria(model)


@pytest.mark.parametrize(
    "text", ["par m={}\nx'=x*(1-x)-x*y\ny'=y*(m*x-1)\n", "x'=x*(1-x)-x*y\ny'=y*({}*x-1)\n"]
)
def test_an_ode_file_keeps_its_digits(text, tmp_path):
    for digits, count in (("1.00000000000000000001", 1), ("0.99999999999999999999", 0)):
        (tmp_path / "m.ode").write_text(text.format(digits))
        assert sum(e.positive for e in prove.equilibria(gause.load(tmp_path / "m.ode"))) == count


@pytest.mark.parametrize("power", ["1.15", "0.65", "n"])
def test_the_origin_is_listed_whatever_the_exponent(power):
    model = Model.from_equations(
        f"x*(1 - x^{power}) - x*y", "y*(x - 0.5)", {"n": 1 / 3} if power == "n" else {}
    )
    assert [e.positive for e in prove.equilibria(model)] == [False, True, False]


def test_no_digits_are_lost_before_a_number_is_bounded():
    true = sp.N(10**6 * (sp.exp(sp.log(sp.Rational("1.000001")) * 7 / 20, evaluate=False) - 1), 30)
    whole = Model.from_equations("x*(1 - x - y)", "y*(x - 1000000*(1.000001^0.35 - 1))")
    apart = Model("x*(1 - x)", "x", "x + 1000000", "1000000*1.000001^0.35")
    for model in (whole, apart):
        low, high = prove.equilibria(model)[1].x
        assert low < true < high
    thin = gause.models.bazykin_mnpq(M=2.0001, N=2, P=0.25, Q=0.2)
    assert thin.params["a"] == 0.00012 and "1e-14" not in prove.equilibria(thin).statement
    assert "1e-14" not in prove.equilibria(CYCLING.at(K="4.1234567890123")).statement


@pytest.mark.parametrize(
    ("dx", "dy"),
    [
        ("1 - 2.5*x + x^2*y", "1.5*x - x^2*y"),
        ("0.2 - x + x^2*y", "1.3 - x^2*y"),
        ("x*(1 - x/2.5e9) - 2e9*x*y/(1e9 + x)", "y*(2*x/(1e9 + x) - 1)"),
    ],
    ids=["Brusselator", "Schnakenberg", "large units"],
)
@pytest.mark.filterwarnings("ignore:x gains from y")
def test_models_from_elsewhere_that_settle_have_no_cycle(dx, dy):
    model = Model.from_equations(dx, dy)
    (point,) = prove.no_cycle(model).equilibria
    assert point.stability == "stable" and point in prove.equilibria(model)
