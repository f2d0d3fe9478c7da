import pickle

import numpy as np
import pytest
import sympy as sp
import zoo

import gause
from gause import Model, models
from gause.published import cari

RMA = {"g": "x*(1 - x/K)", "p": "x/(1 + x)", "q": "x/(1 + x)", "d": "m"}


def test_text_and_sympy_give_the_same_model():
    x, K, m = sp.symbols("x K m")
    params = {"K": 4, "m": 0.5}
    assert Model(x * (1 - x / K), x / (1 + x), x / (1 + x), m, params) == Model(
        **RMA, params=params
    )


def test_rhs_and_jacobian_against_algebra():
    model = Model("x*(1 - x)", "x*y", "3*x", "1 + y^2", {"eps": 0.5})
    x, y = 0.3, 0.7
    assert model.rhs(x, y) == pytest.approx([2 * x * (1 - x - y**2), y * (3 * x - 1 - y**2)])
    exact = [[2 * (1 - 2 * x - y**2), -4 * x * y], [3 * y, 3 * x - 1 - 3 * y**2]]
    assert model.jacobian(x, y) == pytest.approx(np.array(exact), rel=1e-14)


def test_a_model_is_immutable_and_can_be_pickled():
    model = cari.BAZYKIN
    changed = model.at(m=0.2)
    assert (model.params["m"], changed.params["m"]) == (0.089, 0.2)
    with pytest.raises(TypeError):
        model.params["m"] = 1
    with pytest.raises(AttributeError):
        model.g = 0
    twin = pickle.loads(pickle.dumps(changed))
    assert twin == changed != model and gause.equilibria(twin) == gause.equilibria(changed)


def test_per_capita_rates_keep_their_digits_near_zero():
    """1 − exp(−2x) cancels in floats, but over x it tends to 2."""
    for x in (1e-300, 1e-20, 1e-9, 1e-4, 0.1):
        x = max(x, 1e-100)
        exact = 1 - x / 3 + np.expm1(-2 * x) / x * 0.25
        assert zoo.IVLEV.rhs(x, 0.25)[0] / x == pytest.approx(exact, rel=1e-12)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"params": {"K": 4}}, "d uses m, which has no value"),
        ({"params": {"k": 4, "m": 1}}, "Is k, which nothing uses, a misspelling"),
        ({"params": {"K": float("nan"), "m": 1}}, "K is nan"),
        ({"params": {"K": 0, "m": 1}}, "not finite"),
        ({"params": {"K": 4, "m": 1, "eps": 0}}, "positive"),
        ({"g": "x*(1 - y/K)"}, "g depends on y"),
        ({"p": "-x"}, "never positive"),
    ],
)
def test_a_bad_model_names_the_cause(change, message):
    with pytest.raises(ValueError, match=message):
        Model(**RMA | {"params": {"K": 4, "m": 0.5}} | change)


def test_a_misspelt_parameter_gets_the_nearest():
    with pytest.raises(ValueError, match="alpha"):
        cari.BAZYKIN.at(alfa=1)


COMMON = {"r": 1, "K": 10, "a": 2, "e": 0.5, "m": 0.4}


@pytest.mark.parametrize(
    ("build", "extra", "p", "d"),
    [
        (models.rosenzweig_macarthur, {"c": 1}, 6 / 4, 0.4),
        (models.hsu, {"c": 1, "alpha": 2, "delta": 5}, 6 / 4, 0.4 + 2 / 8),
        (models.bazykin, {"c": 1, "alpha": 2}, 6 / 4, 0.4 + 8),
        (models.cavani_farkas, {"c": 1, "alpha": 2}, 6 / 4, 0.4 + 8 / 5),
        (models.variable_territory, {"c": 1, "alpha": 2, "delta": 5}, 6 / 4, 0.4 + 8 / 8),
        (models.holling_1, {"c": 2}, 4, 0.4),
        (models.holling_1, {"c": 5}, 6, 0.4),
        (models.holling_2, {"c": 1}, 6 / 4, 0.4),
        (models.holling_3, {"c": 1}, 18 / 10, 0.4),
        (models.arditi_ginzburg, {"c": 2}, 6 / 11, 0.4),
        (models.hassell_varley, {"n": 0.5}, 6 / 2, 0.4),
        (models.beddington_deangelis, {"b": 1, "c": 2}, 6 / 12, 0.4),
    ],
)
def test_the_catalogue_at_one_point(build, extra, p, d):
    assert build(**COMMON, **extra).rhs(3, 4) == pytest.approx([2.1 - 4 * p, 4 * (p / 2 - d)])


def test_the_mnpq_form_has_an_equilibrium_at_one_one():
    assert models.bazykin_mnpq(M=5, N=2, P=0.3, Q=0.2).rhs(1, 1) == pytest.approx([0, 0], abs=1e-14)
