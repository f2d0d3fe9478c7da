"""The hypotheses, the conditions of Theorems 3.5 to 3.7, and formula (3.26)."""

import re
from collections import Counter

import numpy as np
import pytest
import sympy as sp
import zoo
from independent import System

import gause
from gause import Model, theorems
from gause._analysis.formula import formula_3_26
from gause.published import thesis

x, y = sp.symbols("x y", real=True)


def model_with(g="x*(1 - x/5)", p="x/(1 + x)", q=None, d="0.3"):
    return Model(g, p, q or p, d)


def answers(found):
    return [c.answer for c in found]


def witness(reason):
    """The first point that a reason names."""
    values = dict(reversed(re.findall(r"\b([xy]) = ([\d.e+-]*\d)", reason)))
    return {sp.Symbol(name, real=True): float(value) for name, value in values.items()}


def at_end_of_arc(model, end=1):
    """The model with m set so that an equilibrium sits at an end of the arc, and that point."""
    at = gause.arc(model)[0][end]
    height = float(gause.prey_isocline(model, at))
    return model.at(m=model.params["m"] + model.rhs(at, height)[1] / height), at, height


WITHIN = [
    thesis.RMA,
    thesis.HSU,
    thesis.BAZYKIN_1,
    thesis.CAVANI_FARKAS_2,
    thesis.TERRITORY_1,
    zoo.TANH,  # its slope rounds to zero, but is positive
    zoo.IVLEV,
    model_with(p="x - x^2/4 if x < 1 else 1.25 - 0.5/x"),  # two pieces, joined smoothly
    model_with(d="0.1 + max(0, y - 2)^2"),
    gause.models.beddington_deangelis(r=1, K=1, a=1, b=1, c=0, e=1, m=0.2),  # y in name only
]
BREACHES = [
    ({"g": "x"}, "H1", "never turns negative"),
    ({"g": "x*(x - 1)*(5 - x)"}, "H1", "g′ is negative at x = 0"),
    ({"g": "x^2*(5 - x)"}, "H1", "g′ is zero at x = 0"),
    ({"g": "x*log(5/x)"}, "H1", "g′ is infinite at x = 0"),
    ({"g": "x*(1 - x)*(2 - x)*(3 - x)"}, "H1", "zero at x = 1 and again at x = 2"),
    ({"g": "x*(2 - x)^2"}, "H1", "not negative at x = 2"),
    ({"g": "x*(2 - x)^3"}, "H1", "not negative at x = 2"),
    ({"g": "x*min(1, 3 - x)"}, "H1", "corner at x = 2"),
    ({"g": "x*max(0, 2 - x)^2"}, "H1", "never turns negative"),
    ({"g": "x*(max(0, 1 - x)^2 - max(0, x - 2)^2)"}, "H1", "whole interval"),
    ({"p": "x"}, "H2", "p does not level off"),
    ({"p": "log(1 + x)"}, "H2", "p does not level off"),
    ({"q": "exp(x) - 1"}, "H2", "q does not level off"),
    ({"p": "min(x, 2)"}, "H2", "corner at x = 2"),
    ({"p": "x/(1 + x) if x < 2 else x/(0.5 + x)"}, "H2", "jumps at x = 2"),
    ({"p": "x*(2 - x) if x < 1 else 1"}, "H2", "p is flat at x = 1"),
    ({"p": "x^2/(1 + x^2)"}, "H2", "p′ is zero at x = 0"),
    ({"p": "sqrt(x)/(1 + sqrt(x))"}, "H2", "p′ is infinite at x = 0"),
    ({"p": "x/(1 + x^2)"}, "H2", "p falls"),
    ({"p": "x/(x + y)"}, "H2", "p depends on y"),
    ({"q": "x/(1 + x + y)"}, "H2", "q depends on y"),
    ({"q": "0.1 + x/(1 + x)"}, "H2", "q is 0.1 at x = 0"),
    ({"d": "y"}, "H3", "not positive at x = 0, y = 0"),
    ({"d": "1 - x"}, "H3", "not positive"),
    ({"d": "0.1 + y/x"}, "H3", "infinite at x = 0"),
    ({"d": "0.1 + sqrt(y)"}, "H3", "infinite at y = 0"),
    ({"d": "0.1 + x"}, "H3", "rises with x"),
    ({"d": "0.1 + 1/(1 + y)"}, "H3", "falls with y"),
    ({"d": "0.1 + max(0, y - 2)"}, "H3", "corner at y = 2"),
    ({"d": "0.1 + max(0, y - x)"}, "H3", "corner"),
]


@pytest.mark.parametrize("model", WITHIN)
def test_models_within_the_hypotheses(model):
    found = theorems.hypotheses(model)
    assert [(c.name, c.answer) for c in found] == [(f"H{i}", "holds") for i in (1, 2, 3)]


@pytest.mark.parametrize(("change", "name", "reason"), BREACHES)
def test_each_breach_fails_its_own_hypothesis_and_no_other(change, name, reason):
    model = model_with(**change)
    (broken,) = (c for c in theorems.hypotheses(model) if c.answer != "holds")
    assert (broken.name, broken.answer) == (name, "fails")
    assert reason in broken.reason
    for theorem in theorems.conditions(model):
        assert theorem.answer == "does not apply" and broken.reason in theorem.reason


@pytest.mark.parametrize(
    ("change", "wrong"),
    [
        ({"p": "x/(1 + x + x^2/900)"}, lambda m: m.p.diff(x) < 0),
        ({"d": "0.3 + exp(-(x - 40)^2)"}, lambda m: m.d.diff(x) > 0),
        ({"d": "0.3 + y/(1 + (y/70)^2)"}, lambda m: m.d.diff(y) < 0),
        ({"d": "0.3 - x/1000"}, lambda m: m.d < 0),
    ],
)
def test_a_witness_is_one(change, wrong):
    model = model_with(**change)
    (reason,) = (c.reason for c in theorems.hypotheses(model) if c.answer == "fails")
    assert wrong(model).subs(witness(reason))


@pytest.mark.parametrize("units", [(1e6, 1e-6, 1e3), (1e-6, 1e6, 1e-3)])
@pytest.mark.parametrize(
    "model",
    [thesis.RMA.at(m=0.33), thesis.BAZYKIN_1, zoo.TANH, zoo.GROUP_DEFENCE, zoo.ALLEE],
)
def test_answers_do_not_depend_on_units(model, units):
    other = zoo.in_units(model, *units)
    for test in (theorems.hypotheses, theorems.conditions):
        assert answers(test(other)) == answers(test(model))


@pytest.mark.parametrize(
    ("K", "c", "star", "expected"),
    [
        # Theorem 3.5 needs x* ≥ K − c, Theorem 3.6 x* > (K − c)/2, and Theorem 3.7 K ≤ c.
        (5, 1, 2 - 1e-6, ["fails", "fails", "fails"]),
        (5, 1, 2 + 1e-6, ["fails", "holds", "fails"]),
        (5, 1, 4 - 1e-6, ["fails", "holds", "fails"]),
        (5, 1, 4 + 1e-6, ["holds", "holds", "fails"]),
        (5, 5 - 1e-3, 3, ["holds", "holds", "fails"]),
        (5, 5, 3, ["holds", "holds", "holds"]),
        (5, 1, 6, ["does not apply", "does not apply", "fails"]),
    ],
)
def test_thresholds_of_the_parabola(K, c, star, expected):
    model = thesis.RMA.at(K=K, c=c, a=1, e=1, m=star / (c + star))
    found = theorems.conditions(model)
    assert [c.name for c in found] == ["Theorem 3.5", "Theorem 3.6", "Theorem 3.7"]
    assert answers(found) == expected
    assert answers(theorems.conditions(model.at(eps=0.01))) == expected


def test_what_the_theorems_assume():
    first, second, _ = theorems.conditions(thesis.BAZYKIN_1)
    assert (first.answer, second.answer) == ("does not apply", "does not apply")
    assert "3 positive equilibria" in first.reason and "depends on y" in second.reason
    assert theorems.conditions(thesis.BAZYKIN_1.at(alpha=0))[1].answer == "fails"


def test_a_flat_isocline_is_not_taken_for_a_falling_one():
    """Near its equilibrium this model has a centre, and so closed orbits."""
    model = model_with(g="x/(1 + x)*(1 - max(0, x - 2)^2)")
    assert answers(theorems.hypotheses(model)) == ["holds"] * 3
    assert answers(theorems.conditions(model)) == ["fails"] * 3
    damped = Model(model.g, model.p, model.q, "0.3 + y/9")
    assert theorems.conditions(damped)[0].answer == "holds"


def test_a_stable_equilibrium_inside_two_cycles_passes_no_theorem():
    assert len(gause.cycles(zoo.TANH)) == 2
    found = theorems.conditions(zoo.TANH)
    assert answers(found) == ["fails"] * 3
    star, at = np.arctanh(0.1 / 0.99) / 1.48, witness(found[1].reason)[x]
    assert (at - star) * np.diff(theorems.phi_tilde(zoo.TANH, [star, at])) > 0


def test_no_theorem_holds_where_there_is_a_cycle():
    rng, held, cyclic = np.random.default_rng(35), Counter(), 0
    for _ in range(120):
        model = zoo.random_model(rng)
        model = model.at(c=model.params["c"] * 30 ** rng.random(), m=model.params["m"] / 2)
        holding = [c.name for c in theorems.conditions(model) if c.answer == "holds"]
        cycles = gause.cycles(model)
        assert not (holding and cycles), model
        if "Theorem 3.5" in holding:
            assert [e.stability for e in gause.equilibria(model) if e.positive] == ["stable"]
        held.update(holding)
        cyclic += bool(cycles)
    assert cyclic >= 10 and len(held) == 3 and min(held.values()) >= 5


def test_phi_tilde_in_closed_form():
    """For the functions (4.1) and a constant d it is (h′ + x (c + x) h″/c)/e."""
    at, scale = np.array([0, 1e-12, 0.5, 5]), 0.2 / (0.6 * 5)
    expected = scale * (4.7 - 2 * at - 2 * at * (0.3 + at) / 0.3) / 0.6
    assert theorems.phi_tilde(thesis.RMA, at) == pytest.approx(expected, rel=1e-12)
    with pytest.raises(ValueError, match="needs a d free of y"):
        theorems.phi_tilde(thesis.BAZYKIN_1, 1.0)


# Every derivative of d in (3.26) is far from zero here.
TANGLED = Model(
    "x*(1 - (x/6)^1.5)", "atan(x)", "1.3*tanh(x/2)", "m + 0.05*log(1 + y)/(1 + x*y/3)", {"m": 0.3}
)


@pytest.mark.parametrize(
    "model",
    [
        thesis.RMA,
        thesis.HSU,
        thesis.BAZYKIN_1,
        thesis.TERRITORY_1,
        thesis.TERRITORY_1.at(eps=0.2),
        gause.models.cavani_farkas(r=0.25, K=1000, a=10, c=4, e=0.9, alpha=0.88, m=0.1),
        TANGLED,
        Model("x*(1 - x/5)", "x/(1 + x)", "x/(1 + x + y/9)", "m", {"m": 0.3}),
        zoo.in_units(thesis.BAZYKIN_1, 1e6, 1e-6, 1),
    ],
)
def test_formula_3_26_against_two_normal_forms(model):
    model, *point = at_end_of_arc(model)
    found = theorems.rho(model, *point)
    assert found == pytest.approx(gause.rho(model, *point), rel=1e-9, abs=0)
    second = System(model, "m").rho((*point, model.params["m"]))
    assert found == pytest.approx(second, rel=1e-8, abs=0)


def test_formula_3_26_in_symbols():
    model, at, height = at_end_of_arc(TANGLED)
    formula = formula_3_26(model.g, model.p, model.q, model.d, model.g / model.p)
    assert float(formula.subs(x, at)) == pytest.approx(gause.rho(model, at, height), rel=1e-9)


@pytest.mark.parametrize("model", [thesis.TERRITORY_1, thesis.BAZYKIN_1, TANGLED])
def test_rho_predicts_the_size_of_small_cycles(model):
    """The relative error of R = √(−trace/2ρ) is proportional to the distance in m."""
    model, at, height = at_end_of_arc(model)
    rho, errors = theorems.rho(model, at, height), []
    for step in (1e-4, 1e-5):
        near = model.at(m=model.params["m"] * (1 + np.sign(rho) * step))
        point = max((e for e in gause.equilibria(near) if e.positive), key=lambda e: e.x)
        cycle = gause.cycles(near)[0]
        assert cycle.stable == (rho < 0)
        predicted = np.sqrt(-sum(point.eigenvalues).real / (2 * rho))
        errors.append(np.ptp(cycle.orbit.x) / 2 / predicted - 1)
    assert abs(errors[1]) < 0.005
    assert errors[0] / errors[1] == pytest.approx(10, rel=0.2)


def test_rho_refuses_what_the_formula_does_not_cover():
    with pytest.raises(ValueError, match="not a Hopf point"):
        theorems.rho(thesis.RMA, 1.0, 0.3)
    with pytest.raises(ValueError, match="not a Hopf point"):  # a saddle with zero trace
        theorems.rho(*at_end_of_arc(thesis.CAVANI_FARKAS_1))
    with pytest.raises(ValueError, match="p free of y.*gause.rho"):
        theorems.rho(thesis.SLOW_FAST_AG, 1.0, 1.0)
