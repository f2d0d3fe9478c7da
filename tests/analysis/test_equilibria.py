from collections import Counter

import numpy as np
import pytest
import zoo
from independent import System

import gause
from gause import Model
from gause.published import cari, thesis


def test_rosenzweig_macarthur_against_closed_forms():
    model = thesis.RMA
    r, K, a, c, e, m = (model.params[name] for name in "rKacem")
    x = m * c / (e * a - m)
    origin, inner, full = gause.equilibria(model)
    assert (inner.x, inner.y) == pytest.approx((x, r / (a * K) * (K - x) * (c + x)), rel=1e-13)
    assert origin.eigenvalues == pytest.approx((-m, r))
    assert full.eigenvalues == pytest.approx((-r, e * a * K / (c + K) - m))
    assert [origin.kind, inner.kind, full.kind] == ["saddle", "unstable focus", "saddle"]
    assert gause.arc(model) == [pytest.approx((0, (K - c) / 2))]


def test_bazykin_arc_against_its_cubic():
    K, a, c, alpha = (cari.BAZYKIN.params[name] for name in ("K", "a", "c", "alpha"))
    x = np.polynomial.Polynomial([0, 1])
    ends = (a * x * (K - c - 2 * x) - alpha * (K - x) * (c + x) ** 2).roots()
    assert gause.arc(cari.BAZYKIN) == [pytest.approx(tuple(ends[:2]), rel=1e-10)]


@pytest.mark.parametrize(("guess", "inward"), [((2, 0.44, 0.114), 1), ((0.8, 0.3, 0.127), -1)])
def test_both_equilibria_just_inside_a_fold(guess, inward):
    x, _, m = System(cari.BAZYKIN, "m").special("fold", guess)

    def close(value):
        return [e for e in gause.equilibria(cari.BAZYKIN.at(m=value)) if abs(e.x - x) < 0.01]

    assert sorted(e.stability for e in close(m + inward * 1e-9)) == ["saddle", "stable"]
    assert close(m - inward * 1e-9) == []


def test_the_criterion_agrees_with_the_eigenvalues_on_random_models():
    rng, seen = np.random.default_rng(2022), Counter()
    for _ in range(600):
        model = zoo.random_model(rng)
        for e in (e for e in gause.equilibria(model) if e.positive):
            # Central differences, so that no derivative is shared with the criterion.
            steps = 1e-6 * np.diag([e.x, e.y])
            columns = [model.rhs(*(e.x, e.y) + h) - model.rhs(*(e.x, e.y) - h) for h in steps]
            rates = np.linalg.eigvals(np.transpose(columns) / (2 * steps.diagonal())).real
            expected = ("stable", "saddle", "unstable")[np.count_nonzero(rates > 0)]
            assert gause.criterion(model, e) == e.stability == expected, model
            on_arc = any(left < e.x < right for left, right in gause.arc(model))
            assert on_arc == (rates.sum() > 0), model
            seen[expected] += 1
    assert min(seen[kind] for kind in ("stable", "saddle", "unstable")) >= 5


def test_a_centre_is_non_hyperbolic():
    _, centre = gause.equilibria(zoo.CENTRE)
    assert (centre.x, centre.y, centre.kind) == (pytest.approx(3), 2, "non-hyperbolic")


def test_several_zeros_of_g():
    found = [(e.x, e.kind) for e in gause.equilibria(zoo.ALLEE) if not e.y]
    assert found == [(0, "stable node"), (pytest.approx(0.2), "saddle"), (1, "saddle")]


def test_a_prey_isocline_with_humps_has_an_arc_on_each():
    x = np.linspace(0, 10, 1_000_001)
    rising = np.diff((1 - x / 10) * (2 + np.sin(2 * x))) > 0
    ends = [0, *x[1:-1][rising[1:] != rising[:-1]]]
    assert len(ends) == 8 and np.ravel(gause.arc(zoo.HUMPS)) == pytest.approx(ends, abs=2e-5)


def test_a_predator_with_other_food_lives_on_its_own_axis():
    model = Model("x*(1 - x)", "x/(x + 0.1)", "0.1", "0.1*y/(x + k)", {"k": 0.3})
    alone = gause.equilibria(model)[1]
    assert (alone.x, alone.y) == (0, pytest.approx(0.3))
    assert alone.eigenvalues == pytest.approx((1 - 0.3 / 0.1, -0.1))


@pytest.mark.parametrize("p", ["sqrt(x)", "x/(x + y)"])
def test_an_origin_without_a_derivative_is_not_called_a_saddle(p):
    assert gause.equilibria(Model("x*(1 - x)", p, p, "0.5"))[0].kind == "non-hyperbolic"


def test_rates_of_very_different_sizes_are_still_hyperbolic():
    kinds = [e.kind for e in gause.equilibria(cari.BAZYKIN.at(m=1e15))]
    assert kinds == ["saddle", "stable node"]


@pytest.mark.parametrize(
    ("K", "m"), [(1e16, 0.5), (5, 1e-15), (1e30, 0.5), (9e299, 0.5), (1e-30, 1e-31), (5, 1e-45)]
)
def test_an_equilibrium_far_below_the_capacity(K, m):
    model = gause.models.rosenzweig_macarthur(r=1, K=K, a=1, c=1, e=1, m=m)
    x = m / (1 - m)
    expected = [(0, 0), (x, (1 - x / K) * (1 + x)), (K, 0)]
    np.testing.assert_allclose([(e.x, e.y) for e in gause.equilibria(model)], expected, rtol=1e-12)
    assert gause.theorems.hypotheses(model)[0].answer == "holds"


@pytest.mark.parametrize(("K", "m"), [(5, 1e-70), (1e200, 1e60)])
def test_densities_out_of_reach_are_refused(K, m):
    with pytest.raises(gause.UndecidedError, match="cannot be located"):
        gause.equilibria(Model("x*(1 - x/K)", "x", "x", "m", {"K": K, "m": m}))
