"""Neither the units nor the names of the parameters may change an answer."""

import numpy as np
import pytest
import sympy as sp
import zoo

import gause
from gause.published import thesis

NAMES = ["E", "I", "N", "S", "Q", "beta", "gamma", "lambda", "O", "C", "zeta", "x_1", "oo"]


def check_same(model, other, X=1, Y=1, T=1):
    ours, theirs = gause.equilibria(model), gause.equilibria(other)
    assert [e.kind for e in theirs] == [e.kind for e in ours]
    for e, f in zip(ours, theirs, strict=True):
        assert (f.x / X, f.y / Y) == pytest.approx((e.x, e.y), rel=1e-9)
    assert np.ravel(gause.arc(other)) / X == pytest.approx(np.ravel(gause.arc(model)), rel=1e-9)
    periods = [c.period / T for c in gause.cycles(other)]
    assert periods == pytest.approx([c.period for c in gause.cycles(model)], rel=1e-7)


@pytest.mark.parametrize("seed", range(12))
def test_units(seed):
    rng = np.random.default_rng(seed)
    model, units = zoo.random_model(rng), 10 ** rng.uniform(-7, 7, 3)
    check_same(model, zoo.in_units(model, *units), *units)


@pytest.mark.parametrize("seed", range(8))
def test_names(seed):
    rng = np.random.default_rng(100 + seed)
    model = zoo.random_model(rng)
    names = dict(zip(model.params, rng.permutation(NAMES).tolist(), strict=False))
    swap = {sp.Symbol(old, real=True): sp.Symbol(new) for old, new in names.items()}
    texts = [str(f.xreplace(swap)) for f in (model.g, model.p, model.q, model.d)]
    check_same(model, gause.Model(*texts, {names[k]: v for k, v in model.params.items()}))


@pytest.mark.parametrize(
    ("model", "units"),
    [
        (thesis.BAZYKIN_1, (1e6, 1e6, 1)),
        (thesis.BAZYKIN_2, (1e-6, 1e-6, 1e3)),
        (zoo.ALLEE, (1e7, 1e-5, 1e4)),
        (zoo.HARVEST, (1e-7, 1e6, 1e-5)),
    ],
)
def test_bifurcations_in_other_units(model, units):
    ours, theirs = (
        gause.bifurcations(f, "m", (0, 2)) for f in (model, zoo.in_units(model, *units))
    )
    assert [b.kind for b in theirs] == [b.kind for b in ours]
    assert [b.value for b in theirs] == pytest.approx([b.value for b in ours], rel=1e-9)
