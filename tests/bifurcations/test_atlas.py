"""Atlases, against algebra, mpmath and SciPy."""

import math
import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor

import matplotlib.pyplot as plt
import mpmath as mp
import numpy as np
import pytest
import sympy as sp
from independent import System
from scipy.integrate import solve_ivp

import gause
from gause import Model, models, plot
from gause._bifurcations.atlas import lines, regions
from gause.published import cari, thesis
from tests.figures.summary import summary

pytestmark = pytest.mark.filterwarnings("error:The atlas is incomplete")

MATCONT = Model("x - 0.01*x^2", "x/(1 + a*x)", "x/(1 + a*x)", "1 + delta*y", {"a": 1, "delta": 1})
NEAR_TAKENS = {"a": (0.44, 0.47), "delta": (0.17, 0.18)}
BAZYKIN = thesis.BAZYKIN_1
ALLEE = Model("x*(1 - x)*(x - 0.2)", "x", "x", "m + alpha*y", {"m": 0.3, "alpha": 1})


@pytest.fixture(scope="module")
def bazykin():
    """A rectangle hundreds of times wider than anything in it."""
    return gause.atlas(BAZYKIN, {"m": (0, 100), "alpha": (0, 500)})


@pytest.fixture(scope="module")
def takens():
    return gause.atlas(MATCONT, NEAR_TAKENS)


def only(items, kind, **fields):
    (item,) = [i for i in items if i.kind == kind and fields.items() <= vars(i).items()]
    return item


def row(curve, i):
    return {name: float(values[i]) for name, values in curve.params.items()}


def nearest(curve, alpha):
    return row(curve, abs(curve.params["alpha"] - alpha).argmin())


def exact_point(kind, params, guess):
    """(x, m, α) of Bazykin's model. An equilibrium has m = q − α h, so α = q′/h′ at a fold."""
    x = sp.Symbol("x")
    r, K, a, c, e = (sp.Rational(params[name]) for name in "rKace")
    p, h = a * x / (c + x), r * (1 - x / K) * (c + x) / a
    alpha = (e * p).diff(x) / h.diff(x)
    condition = alpha.diff(x) if kind == "cusp" else p * h.diff(x) - alpha * h
    with mp.workdps(40):
        root = mp.findroot(sp.lambdify(x, condition, "mpmath"), guess)
    return [float(f.subs(x, root)) for f in (x, e * p - alpha * h, alpha)]


def test_the_bogdanov_takens_point_is_matconts(takens):
    (point,) = takens.points
    assert point.kind == "bogdanov-takens"
    expected = {"a": 0.4536243277781295, "delta": 0.1751275929502174}
    assert point.params == pytest.approx(expected, rel=1e-10)


def test_the_hopf_and_homoclinic_curves_end_at_it(takens):
    assert [c.kind for c in takens.curves] == ["fold", "hopf", "homoclinic"]
    for curve in takens.curves[1:]:
        assert curve.ends == ("bogdanov-takens", "edge")
        assert row(curve, 0) == pytest.approx(takens.points[0].params, rel=1e-10)


@pytest.mark.parametrize(("kind", "guess"), [("cusp", 0.7), ("bogdanov-takens", 0.95)])
def test_points_against_algebra(bazykin, kind, guess):
    point = only(bazykin.points, kind)
    x, *params = exact_point(kind, BAZYKIN.params, guess)
    assert list(point.params.values()) == pytest.approx(params, rel=1e-10)
    assert point.x == pytest.approx(x, rel=1e-8)


def test_rho_changes_sign_at_the_bautin_point(bazykin):
    point = only(bazykin.points, "bautin")
    hopfs, rhos = [], []
    for side in (1 - 1e-9, 1 + 1e-9):
        system = System(BAZYKIN.at(alpha=point.params["alpha"] * side), "m")
        hopfs.append(system.special("hopf", (1.1, 1.0, 0.6)))
        rhos.append(system.rho(hopfs[-1]))
    assert rhos[0] < 0 < rhos[1]
    assert hopfs[1][2] < point.params["m"] < hopfs[0][2]
    fold = only(bazykin.curves, "fold of cycles")
    assert fold.ends == ("bautin", "homoclinic")
    assert row(fold, 0) == pytest.approx(point.params, rel=1e-10)


def test_the_hopf_curve_has_no_neutral_saddles(bazykin):
    """Zero trace is α = p h′/h, and the determinant then has the sign of q′ − α h′."""
    r, K, a, c, e = (BAZYKIN.params[name] for name in "rKace")
    curve = only(bazykin.curves, "hopf")
    for m, alpha in zip(curve.params["m"][1:], curve.params["alpha"][1:], strict=True):
        cubic = np.polysub(alpha * np.polymul([-1, K], [1, 2 * c, c**2]), [-2 * a, a * (K - c), 0])
        x = max(root.real for root in np.roots(cubic) if root.real < K / 2)
        h, slope = r * (1 - x / K) * (c + x) / a, r * (K - c - 2 * x) / (a * K)
        assert m == pytest.approx(e * a * x / (c + x) - alpha * h, abs=1e-9)
        assert e * a * c / (c + x) ** 2 > alpha * slope


@pytest.mark.parametrize(("size", "sides"), [("small", (1, 1)), ("big", (-1, 1))])
def test_loops_against_scipy(bazykin, size, sides):
    at = nearest(only(bazykin.curves, "homoclinic", size=size), 0.53)
    system, m = System(BAZYKIN.at(**at), "m"), at["m"]
    saddle, focus = (system.equilibrium(guess, m) for guess in ((0.7, 0.9), (1.05, 1.0)))
    exact = system.loop(saddle, sides, focus[0], False, (m - 1e-6, m + 1e-6))
    assert m == pytest.approx(exact, rel=1e-8)


def test_a_fold_of_cycles_against_scipy(bazykin):
    at = nearest(only(bazykin.curves, "fold of cycles"), 0.25)
    system, m = System(BAZYKIN.at(**at), "m"), at["m"]
    line, top = system.equilibrium((1.08, 1.0), m)
    exact = system.fold_of_cycles(line, (0.45 * top, 0.8 * top), (m - 1e-7, m + 1e-7))
    assert m == pytest.approx(exact, rel=1e-8)


@pytest.mark.parametrize("alpha", [0.21, 0.49, 0.58, 0.8])
def test_a_line_crosses_the_curves_at_its_own_bifurcations(bazykin, alpha):
    crossed = []
    for curve in bazykin.curves:
        m, height = curve.params["m"], curve.params["alpha"] - alpha
        for i in np.flatnonzero(height[:-1] * height[1:] < 0):
            value = m[i] + (m[i + 1] - m[i]) * height[i] / (height[i] - height[i + 1])
            crossed.append((curve.kind, pytest.approx(value, abs=5e-4)))
    found = gause.bifurcations(BAZYKIN.at(alpha=alpha), "m", (0, 1))
    expected = [(b.kind, b.value) for b in found]
    expected += [("fold of cycles", b.value) for b in found if "fold of cycles" in b.note]
    assert sorted(expected) == sorted(crossed, key=lambda c: (c[0], c[1].expected))


def census(region):
    inner = "".join(e.stability[:2] for e in region.equilibria if e.positive)
    return inner, [c.stable for c in region.cycles]


def test_the_regions_are_those_of_the_thesis(bazykin):
    """Its Figures 4.7 and 4.8. Four of them are under a ten-thousandth of the rectangle wide."""
    expected = [("un", [True]), ("st", []), ("", []), ("st", [False, True]), ("unsaun", [True])]
    expected += [("unsast", [False, True]), ("unsast", [True]), ("unsast", [])]
    assert sorted(map(census, bazykin.regions)) == sorted(expected)


def test_the_thin_region_at_a_bogdanov_takens_point_has_a_cycle(takens):
    """SciPy's orbit from a point of it keeps the same swing for twenty turns."""
    assert len(takens.regions) == 4
    (region,) = [r for r in takens.regions if r.cycles]
    a, delta = region.params.values()
    (cycle,) = region.cycles

    def rates(t, z):
        x, y = z
        return x - 0.01 * x**2 - x * y / (1 + a * x), y * (x / (1 + a * x) - 1 - delta * y)

    start, end = (cycle.orbit.x[0], cycle.orbit.y[0]), 20 * cycle.period
    last = np.linspace(0.95 * end, end, 300)
    run = solve_ivp(rates, (0, end), start, "DOP853", last, rtol=1e-10, atol=1e-10)
    assert np.ptp(run.y[0]) == pytest.approx(np.ptp(cycle.orbit.x), rel=1e-3)


def test_regions_are_parted_where_an_equilibrium_leaves_for_infinity():
    """These mutualists rest at x = (1 + a)/(1 − a b), and nothing bifurcates at a b = 1."""
    model = Model.from_equations("x*(1 - x + a*y)", "y*(1 - y + b*x)", {"a": 1, "b": 1})
    result = gause.atlas(model, {"a": (0.5, 1.02), "b": (0.5, 1.02)}, cycles=False)
    found = [(math.prod(r.params.values()) < 1, len(r.equilibria)) for r in result.regions]
    assert not result.curves and found == [(True, 4), (False, 3)]


def test_a_region_whose_regime_cannot_be_found_is_listed(monkeypatch):
    def refuse(model):
        raise gause.UndecidedError("Too sensitive.")

    result = gause.atlas(thesis.RMA, {"m": (0.2, 0.24), "K": (1, 1.5)})
    monkeypatch.setattr(regions, "behaviour", refuse)  # the regions are still to be found
    found = [(r.description, r.undecided) for r in result.regions]
    assert found == [("undecided", "Too sensitive.")] * 2
    ax = plot.regions(result)
    assert [text.get_text() for text in ax.texts] == ["?", "?"]
    plt.close(ax.figure)


def test_other_units_and_the_other_order():
    """Prey counted in millions and predators in thousandths."""
    p = BAZYKIN.params
    scaled = BAZYKIN.at(K=p["K"] * 1e-6, c=p["c"] * 1e-6, a=p["a"] * 1e-9, e=p["e"] * 1e9)
    result = gause.atlas(scaled, {"alpha": (1e-4, 1e-3), "m": (0.05, 0.9)}, cycles=False)
    assert [point.kind for point in result.points] == ["bautin", "bogdanov-takens", "cusp"]
    for point, guess in zip(result.points[1:], (0.95, 0.7), strict=True):
        _, m, alpha = exact_point(point.kind, p, guess)
        assert point.params == pytest.approx({"alpha": alpha * 1e-3, "m": m}, rel=1e-10)


def test_eps_moves_the_hopf_curve_but_no_fold():
    result = gause.atlas(BAZYKIN, {"eps": (0, 3), "m": (0.2, 0.3)}, cycles=False)
    folds = [c.params["m"] for c in result.curves if c.kind == "fold"]
    assert [np.ptp(m) for m in folds] == pytest.approx([0, 0], abs=1e-12)
    point = only(result.points, "bogdanov-takens")
    system = System(BAZYKIN.at(eps=point.params["eps"]), "m")
    for kind in ("fold", "hopf"):
        assert system.special(kind, (0.85, 0.96, 0.247))[2] == pytest.approx(
            point.params["m"], 1e-10
        )


def test_k_as_a_parameter():
    result = gause.atlas(thesis.RMA, {"m": (0.05, 0.4), "K": (0.1, 10)})
    assert [curve.kind for curve in result.curves] == ["transcritical", "hopf"]
    assert not result.points
    for curve, (times, plus) in zip(result.curves, ((1, 0), (2, 0.3)), strict=True):
        m, K = curve.params.values()
        np.testing.assert_allclose(K, times * 0.3 * m / (0.36 - m) + plus, rtol=1e-10)
        assert (m.min(), K.max()) == pytest.approx((max(0.05, 0.09 * (times == 1)), 10))


def test_a_cusp_of_the_prey_alone():
    """The spruce budworm's: K = 3√3 and h = 8/(3√3)."""
    g = "x*(1 - x/K) - h*x^2/(1 + x^2)"
    model = Model(g, "x/(1 + x)", "x/(1 + x)", "1", {"K": 8, "h": 2})
    (point,) = gause.atlas(model, {"K": (3, 10), "h": (1, 3)}, cycles=False).points
    assert (point.kind, point.y) == ("cusp", 0)
    assert point.params == pytest.approx({"K": math.sqrt(27), "h": 8 / math.sqrt(27)}, rel=1e-10)


def test_a_heteroclinic_loop():
    """The separatrix of (1, 0) runs into (0.2, 0); below m = 0.2, into the saddle born there."""
    result = gause.atlas(ALLEE, {"m": (0.1999, 0.25), "alpha": (1.6, 1.698)})
    curves = [curve for curve in result.curves if curve.kind == "heteroclinic"]
    assert sorted(curve.params["m"][0] > 0.2 for curve in curves) == [False, True]
    for curve in curves:
        assert curve.ends == ("edge", "transcritical")
        assert curve.params["m"][-1] == pytest.approx(0.2, abs=1e-4)
        at = row(curve, 0)
        system = System(ALLEE.at(**at), "m")
        lost = [
            system.follow((1, 1e-9), at["m"] + shift, 2000, 0.2, upwards=False).status == 1
            for shift in (-1e-7, 1e-7)
        ]
        assert lost == [True, False]


def test_holling_iv_against_algebra():
    """q peaks at x = 1, which is a fold for every K. The Hopf curve is h′ = 0, with m = q."""
    q = "x/(1 + x/2 + x^2)"
    model = Model("x*(1 - x/K)", q, q, "m", {"K": 3, "m": 0.2})
    result = gause.atlas(model, {"K": (1.8, 3), "m": (0.3, 0.45)}, cycles=False)
    assert only(result.points, "bogdanov-takens").params == pytest.approx({"K": 2, "m": 0.4}, 1e-10)
    K, m = only(result.curves, "hopf").params.values()
    x = (K - 0.5 + np.sqrt(K**2 + K / 2 - 2.75)) / 3
    np.testing.assert_allclose(m, x / (1 + x / 2 + x**2), rtol=1e-9)


def test_a_centre_is_no_bautin_point():
    """Here ρ vanishes where a large orbit closes too."""
    result = gause.atlas(ALLEE, {"m": (0.3, 0.4), "alpha": (0.7, 1)}, cycles=False)
    (point,) = result.points
    assert point.kind == "centre"
    assert point.params == pytest.approx({"m": 1 / 3, "alpha": 10 / 11}, rel=1e-10)

    def rates(t, z):
        x, y = z
        return x * ((1 - x) * (x - 0.2) - y), y * (x - 1 / 3 - 10 / 11 * y)

    def line(t, z):
        return z[0] - point.x

    line.direction = -1
    orbit = solve_ivp(rates, (0, 200), (0.7, 0.1), "DOP853", events=line, rtol=1e-11, atol=1e-13)
    tops = orbit.y_events[0][:, 1]
    assert len(tops) > 1
    assert np.ptp(tops) < 1e-8 < 0.01 < tops[0] - point.y


def test_a_fold_at_a_kink():
    """q peaks at a corner, where two equilibria meet at m = 1 though no slope vanishes."""
    model = Model("x*(1 - x/K)", "x", "1 - abs(x - 1)", "m", {"K": 3, "m": 0.5})
    curve = only(gause.atlas(model, {"m": (0.8, 1.3), "K": (3, 4)}, cycles=False).curves, "fold")
    np.testing.assert_allclose(curve.params["m"], 1, rtol=1e-7)
    assert sorted(curve.params["K"][[0, -1]]) == pytest.approx([3, 4])


def assert_identical(a, b):
    assert (a.points, a.undecided) == (b.points, b.undecided)
    for c, d in zip(a.curves, b.curves, strict=True):
        assert (c.kind, c.size, c.ends) == (d.kind, d.size, d.ends)
        np.testing.assert_equal(c.params, d.params)


@pytest.mark.thorough
def test_a_process_pool_gives_the_serial_result(takens):
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        assert_identical(gause.atlas(MATCONT, NEAR_TAKENS, pool), takens)


@pytest.mark.thorough
def test_a_dask_cluster_gives_the_serial_result(takens):
    distributed = pytest.importorskip("distributed")
    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 2}
    options["scheduler_kwargs"] = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with (
        distributed.LocalCluster(n_workers=1, **options) as cluster,
        cluster.get_client() as client,
    ):
        assert_identical(gause.atlas(MATCONT, NEAR_TAKENS, client.get_executor()), takens)


def test_an_atlas_shows_as_tables_and_can_be_pickled(takens):
    assert "homoclinic (small)" in repr(takens)
    assert "<td>0.4536243</td>" in takens._repr_html_()
    assert_identical(pickle.loads(pickle.dumps(takens)), takens)


def test_a_line_that_cannot_be_searched_is_reported(monkeypatch):
    def refuse(cycles):
        raise gause.UndecidedError("Too sensitive.")

    monkeypatch.setattr(lines, "search", refuse)
    with pytest.warns(RuntimeWarning, match="incomplete"):
        result = gause.atlas(MATCONT, NEAR_TAKENS)
    assert "could not be searched. Too sensitive." in repr(result)
    assert "No homoclinic curve was found at the bogdanov-takens point" in result.undecided[-1]


@pytest.mark.parametrize(
    ("bounds", "message"),
    [
        ({"m": (0, 1)}, "two parameters"),
        ({"m": (0, 1), "K": (1, 2), "r": (1, 2)}, "two parameters"),
        (["m", "alpha"], "two parameters"),
        ({"m": (0, 1), "alpah": (0, 1)}, "Did you mean alpha"),
        ({"m": (1, 0), "alpha": (0, 1)}, "reversed"),
        ({"m": (0, math.nan), "alpha": (0, 1)}, "finite"),
        ({"m": 0.3, "alpha": (0, 1)}, "two numbers"),
        ({"m": (0, 1), "eps": (-1, 1)}, "positive"),
        ({"m": (0, 1), "K": (-1, 1)}, "includes 0"),
    ],
)
def test_bad_bounds(bounds, message):
    with pytest.raises(ValueError, match=message):
        gause.atlas(BAZYKIN, bounds)


def test_bad_arguments():
    with pytest.raises(ValueError, match="Executor"):
        gause.atlas(MATCONT, NEAR_TAKENS, 4)
    with pytest.raises(ValueError, match="gause.Model"):
        gause.atlas(models.bazykin, NEAR_TAKENS)


def test_the_text_of_the_picture_has_the_curves_in_view():
    """The curves are K = 0.3 m/(0.36 − m), and twice that plus 0.3."""
    result = gause.atlas(thesis.RMA, {"m": (0.12, 0.24), "K": (0.1, 2)}, cycles=False)
    figure, (whole, top) = plot.panels(["whole", "top"])
    plot.atlas(result, whole)
    plot.atlas(result, top, ylim=(1, 2))
    rows = [line.split() for line in summary(figure).splitlines() if "axis" not in line]
    assert [" ".join(row[:2]) for row in rows] == [
        "Panel whole",
        "curve transcritical",
        "curve Hopf",
        "Panel top",
        "curve Hopf",
    ]
    # In ten-thousandths of the panel: K = 0.15 to 0.6, 0.6 to 1.5, and out of sight to 1.5
    ends = [sorted(word for word in row if word.startswith(("0,", "10000,"))) for row in rows]
    assert ends == [[], ["0,263", "10000,2632"], ["0,2632", "10000,7368"], [], ["10000,5000"]]
    plt.close(figure)


def test_the_picture_measures_from_a_curve(takens):
    hopf = only(takens.curves, "hopf")
    ax = plot.atlas(takens, along=hopf, xlim=(-0.01, 0.01), marks=[("here", row(hopf, 9))])
    drawn = {c.get_gid(): c.get_segments()[0] for c in ax.collections}
    assert abs(drawn["Hopf"][:, 0]).max() < 1e-12 < abs(drawn["small homoclinic"][:, 0]).max()
    assert [text.get_text() for text in ax.texts] == ["here"]
    closed = gause.atlas(cari.BAZYKIN, {"m": (0.01, 0.3), "alpha": (0.3, 0.5)}, cycles=False)
    with pytest.raises(ValueError, match="turns back"):
        plot.atlas(closed, ax, along=only(closed.curves, "hopf"))
    plt.close(ax.figure)
