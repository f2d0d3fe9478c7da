"""A model is read as it was meant, or a remark or an error leads to that reading."""

import json
import math
import pickle
import re

import numpy as np
import pytest
import sympy as sp

import gause
from gause import Model
from gause._cli import main

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

X, Y = 0.7, 1.3
BAZYKIN = {"r": 0.19, "K": 5, "a": 0.6, "c": 0.3, "alpha": 0.43, "m": 0.06}
PREY, PREDATOR = "N*(1 - N/4) - N*P/(1 + N)", "N*P/(1 + N) - P/2"


def bazykin(name):
    functions = ("r*x*(1 - x/K)", "a*x/(c + x)", f"{name}*a*x/(c + x)", "m + alpha*y")
    return Model(*functions, BAZYKIN | {name: 0.58})


def remarked(pattern, make, *arguments):
    with pytest.warns(UserWarning, match=pattern) as caught:
        model = make(*arguments)
    (only,) = caught
    assert (only.category, only.filename) == (UserWarning, __file__)
    assert model.at() == model == pickle.loads(pickle.dumps(model))  # neither remarks again
    return model, str(only.message)


@pytest.mark.parametrize("name", ["ε", "eps", "epsilon"])
def test_an_efficiency_is_no_time_scale(name):
    model, usual = bazykin(name), bazykin("e")
    assert model.jacobian(X, Y) == pytest.approx(usual.jacobian(X, Y))
    assert model.at(**{name: 0}).rhs(X, Y) == pytest.approx(usual.at(e=0).rhs(X, Y))
    assert [e.kind for e in gause.equilibria(model) if e.positive] == ["stable focus"]
    assert eval(repr(model)) == model


@pytest.mark.parametrize("form", [(), (("x", "y"), (), True)], ids=["first", "second"])
def test_a_released_pickle_with_such_an_efficiency_is_corrected(form):
    model, stored = bazykin("eps"), object.__new__(Model)
    stored.__setstate__(({name: getattr(model, name) for name in "gpqd"}, {**model.params}, *form))
    assert stored.rhs(X, Y) == pytest.approx(bazykin("e").rhs(X, Y))


@pytest.mark.parametrize(
    ("functions", "velocity"),
    [
        (("x/eps", "x/eps", "x", "1"), (10 * X * (1 - Y), Y * (X - 1))),
        (("x + eps", "x", "x", "1"), (X * (1 - Y) + 0.1, Y * (X - 1))),
        (("x", "x", "x/eps", "1"), (X * (1 - Y), Y * (10 * X - 1))),
    ],
)
def test_an_eps_that_may_be_the_time_scale_too_gets_a_remark(functions, velocity):
    model, _ = remarked("ordinary parameter.*time scale", Model, *functions, {"eps": 0.1})
    assert model.rhs(X, Y) == pytest.approx(velocity)


def test_an_eps_with_no_value_gets_a_remark():
    remarked("taken as 1", Model, "x", "x", "eps*x", "1")


def test_a_change_of_variable_keeps_the_time_scale():
    """u = y/x in ε x′ = x (1 − y), y′ = y (x − 1)."""
    model = Model("x", "x^2", "x + x*y/eps", "1 + 1/eps", {"eps": 0.1})
    dx, dy = 10 * X * (1 - Y), Y * (X - 1)
    assert model.rhs(X, Y / X) == pytest.approx((dx, dy / X - Y * dx / X**2))


def test_a_power_of_e_beside_a_parameter_e():
    both = r"exp\(\.\.\.\) for the exponential, or pow\(e, "
    ivlev, _ = remarked(both, Model, "x", "1 - e^(-x)", "e*(1 - e^(-x))", "1", {"e": 0.5})
    eaten = -math.expm1(-X)
    assert ivlev.rhs(X, Y) == pytest.approx((X - eaten * Y, Y * (eaten / 2 - 1)))
    alone, _ = remarked("power of the parameter e, and", Model, "x", "x", "e^x", "1", {"e": 0.5})
    for model in (alone, Model("x", "x", "pow(e, x)", "1", {"e": 0.5})):
        assert model.rhs(X, Y)[1] == pytest.approx(Y * (0.5**X - 1))
    assert Model("x", "x", "e^2*x", "e", {"e": 0.5}).rhs(X, Y)[1] == pytest.approx(Y * (X - 2) / 4)
    assert Model("x", "x", "e^x", "1", {"e": 2.718}).rhs(1, 1)[1] == pytest.approx(1.718)


def advised_order(message):
    return json.loads(re.search(r"set variables to (\[.*?\])", message)[1])


@pytest.mark.parametrize(
    ("dx", "dy"),
    [
        (PREY, PREDATOR),
        (PREY + " + 0.1", PREDATOR + " - 0.01"),
        ("N*(1 - N) - N*P", "P*(1 - P/N)"),
        ("N*(1 - N - 2*P)", "P*(1 - P - 2*N)"),
        ("2*P - N - N*P", "N - P/2"),
    ],
)
def test_variables_in_the_other_order(dx, dy):
    _, message = remarked("dx is read as P′.*If dx is N′", Model.from_equations, dx, dy, {}, "P N")
    model = Model.from_equations(dx, dy, {}, advised_order(message))
    assert model.rhs(X, Y) == pytest.approx([eval(f, {"N": X, "P": Y}) for f in (dx, dy)])


def test_the_four_functions_with_variables_in_the_other_order():
    with pytest.raises(ValueError) as error:
        Model("N*(1 - N)", "N", "N", "1", variables=("P", "N"))
    assert advised_order(str(error.value)) == ["N", "P"]


@pytest.mark.parametrize(
    ("prey", "predator"),
    [(PREY, PREDATOR), ("N - N*P", "P*(1 - P/N)"), ("N - N*P/(1 + N^2)", "N*P/(1 + N^2) - P/4")],
)
def test_the_predator_first(prey, predator):
    _, message = remarked("If P is the predator", Model.from_equations, predator, prey, {}, "P N")
    assert Model.from_equations(prey, predator, {}, advised_order(message)).variables == ("N", "P")


@pytest.mark.parametrize(
    ("dx", "dy"),
    [
        ("x*(1 - x + y/2)", "y*(1 - y + x/2)"),
        ("x*(1 - x + y/2)", "y*(1 - y)"),
        ("x*(1 - x)", "y*(1 - y - x)"),
        ("y - 0.2*x - 0.2*x*y", "0.2*x - 0.01*y/(0.5 + 0.2*x)"),
        ("y - x/2", "2*x - y - x*y"),
        ("3*x^0.5*y^(-0.5) - 0.2*x", "4*x - 0.02*y"),
        ("x*(1 - x)*(1 - 2*y)*(0.25 + x/4)", "y*(1 - y)*(x - 0.5)"),
        ("x - x^3/3 - y", "x + 0.7 - 0.8*y"),
        ("-y", "-x"),
    ],
)
def test_other_pairs_of_populations_get_no_remark(dx, dy):
    direct = [eval(f.replace("^", "**"), {"x": X, "y": Y}) for f in (dx, dy)]
    assert Model.from_equations(dx, dy).rhs(X, Y) == pytest.approx(direct)


def test_the_command_gives_a_remark_as_one_line(tmp_path, capsys):
    file = tmp_path / "model.toml"
    file.write_text('[model]\nvariables = ["P", "N"]\ndx = "P*(N - 1)"\ndy = "N*(2 - N - P)"\n')
    assert main(["analyse", str(file)]) == 0
    assert re.fullmatch(r"gause: P gains from N, .*\n", capsys.readouterr().err)


@pytest.mark.parametrize(
    ("term", "value"),
    [
        ("axy", 2 * X * Y),
        ("axy^2", 2 * X * Y**2),
        ("aβxy", 6 * X * Y),
        ("ax(1 - x)", 2 * X * (1 - X)),
        ("2ax - βy", 4 * X - 3 * Y),
        ("xexp(-ay)", X * math.exp(-2 * Y)),
        ("xe^-ay", X * math.exp(-2 * Y)),
        ("y/ax^2", Y / (2 * X**2)),
        ("a*X", 2 * X),
    ],
)
def test_following_the_advice_gives_the_meant_model(term, value):
    for _ in range(4):
        try:
            model = Model.from_equations(term, "a*beta*y*(x - y)", {"a": 2, "β": 3})
            break
        except ValueError as error:
            advice = re.match(r"dx uses (\w+),.*? write (\S+?)(?:\. | for (\S+),)", str(error))
            term = term.replace("β", "beta").replace(advice[3] or advice[1], advice[2])
    assert model.rhs(X, Y)[0] == pytest.approx(value)


@pytest.mark.parametrize(
    ("term", "advice"),
    [
        ("N*(1 + sin(t))", "If it is time, the model cannot be analysed"),
        ("N(t - 1)", "no delay"),
        ("rN", "write r*N"),
        ("r(1 - N)", "If r is a factor, add it to params"),
        ("ln N", "write ln(...)"),
        ("N*sin^2(N)", "and any power after that"),
        ("N*y", "write P"),
        ("N*dy", "write that out"),
        ("e*N", "exp(1)"),
    ],
)
def test_a_name_that_is_no_parameter_is_not_sent_to_params(term, advice):
    with pytest.raises(ValueError, match=re.escape(advice)):
        Model.from_equations(term, PREDATOR, variables=("N", "P"))


@pytest.mark.parametrize(
    "model",
    [
        Model("x*(1 - x/K)", "min(x, 1)", "abs(x - 2)", "y", {"K": 4, "eps": 0.5}),
        Model.from_equations("N*(x - N) - N*P", "eps*P*(N - 1)", {"x": 3, "eps": 0.5}, "N P"),
        Model.from_equations("(x - x*y)/eps", "y*(x - 1)", {"eps": 0.5}),
        Model.from_equations("x - x*y", "y*(x - 1)").at(eps=0.5),
        Model("x", "x", "eps*x", "1", {"eps": 0.5}),
    ],
)
def test_the_symbolic_equations_and_jacobian_are_those_of_the_numbers(model):
    values = dict(zip(model.variables, (X, Y), strict=True)) | dict(model.params)
    point = {model.symbols[name]: value for name, value in values.items()}
    assert [float(f.subs(point)) for f in model.equations] == pytest.approx(model.rhs(X, Y))
    columns = [model.rhs(X + a, Y + b) - model.rhs(X - a, Y - b) for a, b in 1e-6 * np.eye(2)]
    matrix = np.array(model.symbolic_jacobian.subs(point), float)
    assert matrix == pytest.approx(np.transpose(columns) / 2e-6, abs=1e-8)


def test_sympys_step_is_a_case():
    x = sp.Symbol("x")
    model = Model(x, x * sp.Heaviside(x - 1), x, 1)
    assert model.rhs([0.5, 2], 1)[0].tolist() == [0.5, 0]
