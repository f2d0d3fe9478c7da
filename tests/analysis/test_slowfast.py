"""The slow-fast limits against closed forms, and real cycles against the limits."""

import math

import mpmath as mp
import numpy as np
import pytest
from scipy.spatial import KDTree
from scipy.special import lambertw

import gause
from gause import Model, models, slowfast
from gause.published import thesis

RMA, TERRITORY, AG = thesis.RMA, thesis.SLOW_FAST_TERRITORY, thesis.SLOW_FAST_AG
HOLLING_3 = models.holling_3(r=1, K=10, a=1, c=1, e=1, m=0.85)
ALLEE = Model("x*(x - 1)*(4 - x)", "x", "x", "2")


def two_humps(m):
    """h has a summit near x = 1, a trough near 2 and a lower summit near 3. x* is m."""
    return Model("x*(10 - (x - 1)^2*(x - 3)^2 - x/10)", "x", "x", "m", {"m": m})


def rma_exit(turn, y_in):
    """y − h(0) ln y is the same at both ends."""
    return -turn * lambertw(-y_in / turn * math.exp(-y_in / turn)).real


@pytest.mark.parametrize("eps", [1, 0.01, 30])
def test_threshold_is_formula_5_5_whatever_the_present_eps(eps):
    r, K, a, c, alpha, delta = (TERRITORY.params[k] for k in (*"rKac", "alpha", "delta"))
    e = gause.equilibria(TERRITORY)[1]
    p, slope = a * e.x / (c + e.x), r * (K - c - 2 * e.x) / (a * K)
    expected = p * slope / (alpha / (delta + e.x) * e.y)
    assert slowfast.threshold(TERRITORY.at(eps=eps)) == pytest.approx(expected, rel=1e-12)


def test_threshold_with_a_ratio_dependent_response():
    r, a, c, e, m = (AG.params[k] for k in "racem")
    w = m / (e * a)
    assert slowfast.threshold(AG) == pytest.approx((a / c * (1 - w**2) - r) / (m * (1 - w)))


def test_threshold_of_one_equilibrium_among_three():
    model = models.bazykin(r=0.19, K=5, a=0.6, c=0.3, e=0.58, alpha=0.43, m=0.119)
    first, saddle, _ = (e for e in gause.equilibria(model) if e.positive)
    value = slowfast.threshold(model, first)
    sides = [gause.equilibria(model.at(eps=k * value))[1].stability for k in (1 - 1e-8, 1 + 1e-8)]
    assert sides == ["unstable", "stable"]
    with pytest.raises(ValueError, match="3 positive equilibria; pass one"):
        slowfast.threshold(model)
    with pytest.raises(ValueError, match="saddle for every"):
        slowfast.threshold(model, saddle)


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (RMA, "unstable for every"),
        (thesis.ENRICHED_AG, "not on a rising branch"),
        (RMA.at(m=1), "no positive equilibrium"),
        (Model("x*(1 - x)", "x", "x", "eps*y", {"eps": 1}), "depends on eps"),
    ],
)
def test_no_threshold(model, message):
    with pytest.raises(ValueError, match=message):
        slowfast.threshold(model)


@pytest.mark.parametrize("ratio", [1.01, 2, 10, 600])
@pytest.mark.parametrize("unit", [1e-6, 1, 1e6])
def test_exit_with_constant_mortality_is_lamberts_function(ratio, unit):
    model, turn = RMA.at(a=0.6 / unit, e=0.6 * unit), 0.1 * unit
    expected = rma_exit(turn, ratio * turn)
    assert slowfast.exit_height(model, ratio * turn) == pytest.approx(expected, rel=1e-9, abs=0)


@pytest.mark.parametrize("m", [0.3, -0.05])
def test_exit_with_crowding_by_partial_fractions(m):
    """With m < 0 the predator has other food, and an equilibrium on the axis bars the way down."""
    model = Model("x*(1 - x)", "x", "x", "m + y", {"m": m})
    y_out = slowfast.exit_height(model, 50)
    before, after = ((1 + m) * math.log(m + y) - math.log(y) for y in (50, y_out))
    assert y_out < 1 and after == pytest.approx(before, rel=1e-9)


@pytest.mark.parametrize(
    ("model", "y_in", "message"),
    [
        (RMA, 0.05, r"above h\(0\) = 0.1"),
        (RMA, math.nan, "give a finite height"),
        (RMA, 100, "has not recovered"),
        (HOLLING_3, 5, "never attracts"),
        (AG, 5, "at every height"),
        (ALLEE, 5, "at every height"),
        (Model("x*(1 - x)", "x", "2 + x", "y"), 3, "does not decline"),
        (Model("x*(1 - x)", "x", "2 + x", "y"), 1.5, "does not decline"),
    ],
)
def test_no_exit(model, y_in, message):
    with pytest.raises(ValueError, match=message):
        slowfast.exit_height(model, y_in)


@pytest.mark.parametrize("K", [5, 300])
def test_singular_cycle_of_rosenzweig_and_macarthur(K):
    r, a, c, e, m = (RMA.params[k] for k in "racem")
    summit, top = (K - c) / 2, r * (K + c) ** 2 / (4 * a * K)
    bottom = rma_exit(r * c / a, top)

    def j(y):
        return summit + (K + c) / 2 * mp.sqrt(abs(1 - y / top))

    def pace(v):
        return 1 / (e * a * j(mp.exp(v)) / (c + j(mp.exp(v))) - m)

    heights = np.log([bottom, math.sqrt(bottom * top), top])
    period = math.log(top / bottom) / m + float(mp.quad(pace, heights))
    cycle = slowfast.singular_cycle(RMA.at(K=K))
    corners = [(summit, top), (0, top), (0, bottom), (float(j(bottom)), bottom)]
    np.testing.assert_allclose(cycle.corners, corners, rtol=1e-9)
    assert cycle.period == pytest.approx(period, rel=1e-8)
    assert cycle.orbit.t[-1] == cycle.period and np.diff(cycle.orbit.t).min() == 0


def test_a_sigmoid_response_jumps_between_two_folds():
    trough, summit = sorted(np.roots([2, -10, 0, 10]))[1:]  # h = (1 − x/10)(1 + x²)/x
    corners = np.array(slowfast.singular_cycle(HOLLING_3).corners)
    # h = y is a cubic with a double root at the fold, and its roots add up to K.
    assert corners[:, 0] == pytest.approx([summit, 10 - 2 * summit, trough, 10 - 2 * trough])


def test_two_humps():
    inner = slowfast.singular_cycle(two_humps(2.5))
    assert len(inner.corners) == 4 and 1 < inner.orbit.x.min() < 2 < inner.orbit.x.max()
    # This one falls from the second summit on to the first hump, and from that to the axis.
    outer = np.array(slowfast.singular_cycle(two_humps(0.5)).corners)[:, 0]
    first, _, second = sorted(np.roots([4, -24, 44, -24 + 0.1]))
    assert len(outer) == 6 and outer[[0, 1, 2, 4]] == pytest.approx([first, 0, 0, second])


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (thesis.ENRICHED_RMA, r"comes to rest at the equilibrium \(3.3,"),
        (RMA.at(m=1), r"comes to rest at the equilibrium \(5, 0\)"),
        (RMA.at(K=0.2), "no summit"),
        (models.lotka_volterra(r=1, a=1, e=1, m=1), "no summit"),
        (AG, "never recovers"),
        (ALLEE, "never recovers"),
    ],
)
def test_no_singular_cycle(model, message):
    with pytest.raises(ValueError, match=f"no singular cycle.*{message}"):
        slowfast.singular_cycle(model)


def filled(orbit, size):
    """Points at even steps along the curve, in a unit box."""
    points = np.column_stack([orbit.x, orbit.y]) / size
    length = np.r_[0, np.cumsum(np.hypot(*np.diff(points, axis=0).T))]
    steps = np.linspace(0, length[-1], 4000)
    return np.column_stack([np.interp(steps, length, z) for z in points.T])


@pytest.mark.parametrize(
    "model",
    [
        TERRITORY,
        RMA,
        HOLLING_3,
        two_humps(2.5),
        models.holling_1(r=1, K=10, a=1, c=1, e=1, m=0.8),
        models.beddington_deangelis(r=1, K=8, a=1, b=1, c=0.2, e=1, m=0.4),
    ],
    ids=["territory", "rma", "sigmoid", "two humps", "linear", "interference"],
)
def test_real_cycles_converge_to_the_singular_cycle(model):
    limit = slowfast.singular_cycle(model)
    size = np.max(limit.corners, axis=0)
    errors = []
    for eps in (0.1, 0.01, 0.001):
        cycle = gause.cycles(model.at(eps=eps))[-1]
        a, b = filled(cycle.orbit, size), filled(limit.orbit, size)
        hausdorff = max(KDTree(a).query(b)[0].max(), KDTree(b).query(a)[0].max())
        errors.append((hausdorff, abs(cycle.period / limit.period - 1)))
    distance, period = np.array(errors).T
    assert distance[0] > distance[1] and period[0] > period[1] and distance[2] < 0.05
    # Theory gives ε^(2/3), a factor of 4.6 a decade, with terms in ε ln ε beside it.
    assert distance[1] > 3 * distance[2] and period[1] > 3 * period[2]


def test_the_overshoot_at_the_summit_follows_airys_law():
    """Past a fold, y overshoots by Ω (2 (ε y′/p)²/|h″|)^(1/3), where Ai(−Ω) = 0."""
    r, K, a, c, e, m = (RMA.params[k] for k in "rKacem")
    x, y = slowfast.singular_cycle(RMA).corners[0]
    p, errors = a * x / (c + x), []
    for eps in (1e-3, 1e-4, 1e-5):
        law = -mp.airyaizero(1) * ((eps * (e * p - m) * y / p) ** 2 * a * K / r) ** (1 / 3)
        overshoot = gause.cycles(RMA.at(eps=eps))[0].orbit.y.max() - y
        errors.append(abs(overshoot / law - 1))
    assert errors[0] > errors[1] > errors[2] and errors[2] < 0.1
