"""A model given by its two equations, and models that an earlier release stored."""

import pickle
from pathlib import Path

import numpy as np
import pytest

import gause
from gause import Model, models, plot, theorems

BAZYKIN = {"r": 0.19, "K": 5, "a": 0.6, "c": 0.3, "e": 0.58, "alpha": 0.43, "m": 0.089}
FILE = """
[model]
variables = ["N", "P"]
dx = "r*N*(1 - N/K) - a*N*P/(c + N)"
dy = "e*a*N*P/(c + N) - m*P - alpha*P^2"

[params]
""" + "\n".join(f"{name} = {value}" for name, value in BAZYKIN.items())


@pytest.fixture
def named(tmp_path):
    (tmp_path / "model.toml").write_text(FILE)
    return gause.load(tmp_path / "model.toml")


@pytest.mark.parametrize(
    ("dx", "dy"),
    [
        ("x*(1 - x - y/(0.3 + x))", "y*(x/(0.3 + x) - 0.4 - y)"),
        ("(x*(1 - x)*(0.3 + x) - x*y)/(0.3 + x)", "-0.4*y + x*y/(0.3 + x)"),
        ("x/(1 + 2*y) - x**2 - x*y + 0.1", "0.2*y*(1 - y/x)"),
        ("x*exp(-y) - x**2", "x*(1 - exp(-y)) - 0.3*y"),
        ("x*(1 - x) - x*sqrt(y)", "x*sqrt(y) - y - 0.01"),
        ("1 - x - x*y**2", "x*y**2 - y + 0.05*x"),
    ],
)
def test_the_equations_stay_what_they_were(dx, dy):
    x, y = np.random.default_rng(0).uniform(0.01, 3, (2, 20))
    direct = [eval(f, {"x": x, "y": y, "exp": np.exp, "sqrt": np.sqrt}) for f in (dx, dy)]
    np.testing.assert_allclose(Model.from_equations(dx, dy).rhs(x, y), direct, 1e-12, 1e-15)


def test_the_theory_applies_as_it_does_to_the_four_functions(named):
    usual = models.bazykin(**BAZYKIN)
    assert [h.answer for h in theorems.hypotheses(named)] == ["holds"] * 3
    np.testing.assert_allclose(gause.arc(named), gause.arc(usual), 1e-12)
    assert gause.cycles(named)[0].period == pytest.approx(gause.cycles(usual)[0].period, 1e-9)


@pytest.mark.parametrize(
    ("dx", "dy", "velocity"),
    [
        ("(x*(1 - x) - x*y)/eps", "y*(x - 0.25)", (-2.5, 0.25)),
        ("x*(1 - x) - x*y", "eps*y*(x - 0.25)", (-0.25, 0.025)),
        ("x*(1 - x) - x*y + eps", "y*(x - 0.25)", (-0.15, 0.25)),
    ],
)
def test_eps_is_not_applied_a_second_time(dx, dy, velocity):
    model = Model.from_equations(dx, dy, {"eps": 0.1})
    assert model.rhs(0.5, 1) == pytest.approx(velocity)
    orbit = gause.orbit(model, (0.5, 1), 1e-7)
    assert (orbit.x[-1] - 0.5, orbit.y[-1] - 1) == pytest.approx(np.multiply(velocity, 1e-7), 1e-5)


def test_a_reader_keeps_their_names(named):
    assert named.variables == ("N", "P") and eval(repr(named)) == named
    assert pickle.loads(pickle.dumps(named)) == named
    assert pickle.loads(pickle.dumps(named)).at(m=0.2).variables == ("N", "P")
    ax = plot.isocline_picture(named)
    assert "N" in ax.get_xlabel() and "P" in ax.get_ylabel()


def test_x_and_y_may_then_be_parameters_or_change_places():
    model = Model.from_equations("N*(x - N) - N*P", "P*(N - y)", {"x": 3, "y": 1}, ("N", "P"))
    swapped = Model.from_equations("y*(3 - y) - x*y", "x*(y - 1)", variables=("y", "x"))
    for one in (model, swapped):
        assert [(e.x, e.y) for e in gause.equilibria(one) if e.positive] == [pytest.approx((1, 2))]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("N - N*P", "N*P - P"), "name the two in variables"),
        (("x - x*y", "x*y - y", {"eps": 0.1}), "eps is not in dx or dy"),
        (("x - x*y", "eps*x*y - y"), "eps, which has no value"),
        (("x - x*y", "x*y - y", {}, ("N", "N")), "two different names"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(ValueError, match=message):
        Model.from_equations(*arguments)


def test_what_the_first_release_pickled_opens_whole():
    stored = pickle.loads(Path(__file__).with_name("release.pickle").read_bytes())
    assert stored["bazykin"] == models.bazykin(**BAZYKIN)
    values = {"K": 4, "a": 1, "c": 1, "m": 0.5, "eps": 0.5}
    assert stored["kink"] == Model("x*(1 - x/K)", "a*min(x, c)", "a*min(x, c)", "m", values)
    assert stored["kink"].rhs(2, 0.5) == pytest.approx((1, 0.25))
    now = gause.equilibria(stored["bazykin"])
    assert [e.x for e in now] == pytest.approx([e.x for e in stored["equilibria"]], 1e-13)
    assert stored["orbit"].extinct is None and stored["orbit"].t[-1] == 1
    assert "no positive equilibrium" in repr(stored["regimes"])


def test_sorting_the_terms_costs_no_digits():
    """g and p y are each 1e30 times their difference here."""
    model = Model.from_equations("x/(1 + y)", "y*(x - 1)")
    assert model.rhs(1, 1e30)[0] == pytest.approx(1e-30, rel=1e-14, abs=0)
