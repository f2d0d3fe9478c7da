"""The page's numbers against the library's and against closed forms, all on one page."""

import math

import pytest
from live_probe import (
    ACCURACY,
    PUBLISHED,
    SETS,
    ask,
    assert_agrees,
    assert_same_cycles,
    assert_same_geometry,
    assert_same_orbit,
)
from scipy.special import lambertw

import gause
from gause import Model, models
from gause.plot import _live_data, _live_page
from gause.published import cari, thesis

REST = {"r": 1, "K": 10, "e": 1, "m": 0.5}
OTHERS = {
    "holling_1": models.holling_1(a=0.5, c=2, **REST),
    "holling_3": models.holling_3(a=1, c=4, **REST),
    "hassell_varley": models.hassell_varley(a=1, n=0.5, **REST),
    "beddington_deangelis": models.beddington_deangelis(a=1, b=1, c=1, **REST),
    "tanh": Model("x*(1 - x/4)", "0.99*tanh(1.48*x)", "0.99*tanh(1.48*x)", "0.1"),
    "allee": Model("x*(1 - x)*(x - 0.2)", "x", "x", "m", {"m": 0.58}),
    "ivlev": Model("x*(1 - x/4)", "1 - exp(-x)", "1 - exp(-x)", "0.4"),
    "rare": Model("x*(1 - x/4)", "3.05*x/(1 + 2.68*x)", "3.05*x/(1 + 2.68*x)", "0.1"),
}
REFUGE = "x/(1 + x) if x > 0.3 else 0"
SPECIAL = {
    "centre": models.lotka_volterra(r=1, a=1, e=1, m=0.5),
    "root": Model("x*(1 - x/10)", "x^n/(1 + x^n)", "x^n/(1 + x^n)", "0.3", {"n": 1.5}),
    "two roots": Model("x*(1 - x/10)", "x^0.98 + x^0.97", "x/(1 + x)", "0.01"),
    "gompertz": Model("x*log(4/x)", "x", "0.5*x", "0.5"),
    "harvest": Model("x*(1 - x/2)", "x/(1 + x)", "x/(1 + x)", "0.2 + h/y", {"h": 0}),
    "tumour": Model(
        "1.636*x*(1 - 0.002*x)", "x", "0.1181/y + 1.131*x/(20.19 + x)", "0.00311*x + 0.3743"
    ),
    "refuge": Model("x*(1 - x/10)", REFUGE, f"({REFUGE})/2", "0.2"),
    "switch": Model("x", "x", "1 if x > 1 else 0", "0.5"),
    "rule": Model("0.95*x*(1 - x/2000) - (0.3*x if x > 100 else 0)", "0.01*x", "0.006*x", "0.4"),
    "quota": Model("x*(1 - x/4)", "x", "x", "0.5 + (h if y > 0.5 else 0)", {"h": 3}),
    "ratio": Model.from_equations(
        "N*(1 - N/10) - (N*P/(1 + N) if N > s*P else 0)",
        "(N*P/(2 + 2*N) if N > s*P else 0) - 0.2*P",
        {"s": 0.1},
        ("N", "P"),
    ),
    "plankton": Model.from_equations(
        "0.5*A*(1 - A/6) - 0.4*A*Z/(0.6 + A) + 0.06",
        "0.24*A*Z/(0.6 + A) - 0.15*Z - F*Z^2/(0.25 + Z^2)",
        {"F": 0.03},
        ("A", "Z"),
    ),
    "fear": Model.from_equations(
        "0.12*x/(1 + k*y) - 0.01*x - 0.01*x^2 - 0.5*x*y/(1 + 0.6*x)",
        "0.2*x*y/(1 + 0.6*x) - 0.05*y",
        {"k": 60},
    ),
    "epidemic": Model.from_equations("-2*S*I", "2*S*I - I", variables=("S", "I")),
    "pole": Model("x", "x", "0.5", "1/(2 - x)"),
}
MODELS = PUBLISHED | OTHERS | SPECIAL


@pytest.fixture(scope="module")
def page(visit, tmp_path_factory):
    file = tmp_path_factory.mktemp("live") / "all.html"
    described = [_live_data.described(model) | {"id": name} for name, model in MODELS.items()]
    file.write_text(_live_page.document(_live_page.fragment(described)), encoding="utf-8")
    with visit(file) as opened:
        yield opened


@pytest.fixture
def probe(page):
    def asked(name, *starts, cycles=False, **changes):
        return ask(page, name, MODELS[name].at(**changes), *starts, cycles=cycles)

    return asked


@pytest.mark.parametrize(
    ("name", "changes"), SETS + [(name, {}) for name in OTHERS], ids=lambda case: str(case or "")
)
def test_the_page_agrees_with_the_library(page, name, changes):
    assert_agrees(page, name, MODELS[name].at(**changes))


def test_a_prey_below_any_tolerance_or_any_float_comes_back(probe):
    (rare,) = probe("rare", (1, 1))["orbits"]
    assert rare["period"] == pytest.approx(182.73768, rel=1e-7)
    assert math.exp(rare["least"]) == pytest.approx(2.47e-56, rel=0.01, abs=0)
    (fast,) = probe("thesis.RMA", (1, 0.3), eps=0.001)["orbits"]
    assert fast["period"] == pytest.approx(184.13886, rel=1e-7)
    assert fast["least"] == pytest.approx(-1388, abs=1)


def test_a_root_response_cycles_or_loses_its_prey_in_finite_time(probe):
    """The page was made at n = 1.5, where the axis is out of reach."""
    (cycling,) = probe("root", (5, 1), n=0.98)["orbits"]
    assert cycling["period"] == pytest.approx(91.831454, rel=1e-7)
    found = probe("root", (5, 1), n=0.97, cycles=True)
    (dying,) = found["orbits"]
    assert (dying["fate"], found["cycles"]) == ("prey extinct", [])
    assert dying["end"][0] == pytest.approx(158.1164487, rel=1e-8)  # DOP853 in x^0.03


def test_a_constant_harvest_takes_the_last_predator(probe):
    found = probe("harvest", (0.1, 0.1), h=0.05)
    assert all(e["x"] and e["y"] for e in found["equilibria"])
    (orbit,) = found["orbits"]
    assert orbit["fate"] == "predator extinct"
    assert orbit["end"][:2] == pytest.approx([1.9131822, 0.4930778], rel=2e-7)


def test_an_inflow_takes_an_orbit_off_the_axis(probe):
    found = probe("tumour", (100, 0))
    on_axes = [(e["x"], e["y"]) for e in found["equilibria"] if not (e["x"] and e["y"])]
    assert on_axes == [(0, pytest.approx(0.1181 / 0.3743))]
    limit = found["orbits"][0]["limit"]
    assert (limit["x"], limit["y"]) == pytest.approx((447.13423, 0.1729768), rel=ACCURACY)


def test_a_logarithm_holds_below_the_floor_and_two_roots_are_owned_up_to(probe):
    (orbit,) = probe("gompertz", (1e-300, 0))["orbits"]
    for t, u, _ in orbit["samples"]:
        assert u == pytest.approx(math.log(4) + math.log(1e-300 / 4) * math.exp(-t), abs=ACCURACY)
    assert probe("two roots", (1, 5))["orbits"][0]["fate"] == "deep"


@pytest.mark.parametrize(
    ("name", "start", "fate"),
    [
        ("refuge", (5, 1), "cycle"),
        ("rule", (300, 20), "rest"),
        ("quota", (3, 0.1), "rest"),  # on the jump
        ("plankton", (0.1, 1), "cycle"),
        ("fear", (1, 0.2), "cycle"),
    ],
)
def test_a_readers_model_agrees_with_the_library(probe, name, start, fate):
    model, found = SPECIAL[name], probe(name, start, cycles=True)
    (orbit,) = found["orbits"]
    assert orbit["fate"] == fate
    assert_same_geometry(found, model)
    assert_same_orbit(orbit, model, start)
    assert_same_cycles(found, model)


def test_an_epidemic_ends_on_a_line_of_equilibria(probe):
    found = probe("epidemic", (1, 0.1))
    left = -lambertw(-2 * math.exp(-2.2)).real / 2  # S + I − ln(S)/2 is constant
    limit = found["orbits"][0]["limit"]
    assert found["continuum"] and (limit["x"], limit["y"]) == (pytest.approx(left), 0)


def test_a_cycle_slides_along_a_jump_or_crosses_it(probe):
    (sliding,) = probe("refuge", (5, 1))["orbits"]
    assert sliding["period"] == pytest.approx(27.501078, rel=1e-7)  # SciPy, piece by piece
    assert math.exp(sliding["least"]) == pytest.approx(0.3)
    (oblique,) = probe("ratio", (5, 1))["orbits"]
    assert oblique["fate"] == "cycle"
    assert_same_orbit(oblique, SPECIAL["ratio"], (5, 1))
    # v moves at ±1/2, between the two levels at which v − exp(v) has its value at the start.
    (crossing,) = probe("switch", (1, 0.5))["orbits"]
    top = -lambertw(-0.5 * math.exp(-0.5), -1).real
    assert crossing["period"] == pytest.approx(4 * math.log(top / 0.5), rel=1e-8)


def test_a_very_stiff_orbit_is_cheap(probe):
    (orbit,) = probe("thesis.RMA", (1, 0.3), eps=1e-7)["orbits"]
    singular = gause.slowfast.singular_cycle(thesis.RMA)
    assert orbit["period"] == pytest.approx(singular.period, rel=1e-3)
    assert orbit["steps"] < 50_000


def test_an_orbit_run_backwards_finds_the_unstable_cycle(probe):
    (orbit,) = probe("thesis.BAZYKIN_1", (1.01, 1, -1))["orbits"]
    (unstable,) = (c for c in gause.cycles(thesis.BAZYKIN_1) if not c.stable)
    assert orbit["period"] == pytest.approx(unstable.period, rel=ACCURACY)
    assert_same_orbit(orbit, thesis.BAZYKIN_1, (1.01, 1))


def test_the_kinds_agree_on_a_bifurcation_and_just_beside_it(probe):
    for b in gause.bifurcations(cari.BAZYKIN, "m", cari.M_RANGE):
        for m in (b.value - 1e-9, b.value, b.value + 1e-9):
            assert_same_geometry(probe("cari.BAZYKIN", m=m), cari.BAZYKIN.at(m=m))


def test_a_centre_has_closed_orbits_and_no_limit_cycle(probe):
    found = probe("centre", (0.5005, 1), (2, 1), cycles=True)
    assert_same_geometry(found, SPECIAL["centre"])
    small, large = found["orbits"]
    assert (small["fate"], large["fate"], found["cycles"]) == ("closed", "closed", [])
    assert small["period"] == pytest.approx(2 * math.pi / math.sqrt(0.5), rel=ACCURACY)


def test_a_start_on_an_axis_stays_there(probe):
    prey, predator, origin = probe("thesis.RMA", (1, 0), (0, 1), (0, 0))["orbits"]
    assert [(o["limit"]["x"], o["limit"]["y"]) for o in (prey, predator, origin)] == [
        (pytest.approx(5), 0),
        (0, 0),
        (0, 0),
    ]
    for t, u, v in prey["samples"]:  # the logistic curve
        assert (math.exp(u), v) == (pytest.approx(5 / (1 + 4 * math.exp(-0.2 * t))), -math.inf)
    for t, u, v in predator["samples"]:
        assert (u, v) == (-math.inf, pytest.approx(-0.31 * t))


def test_an_orbit_that_cannot_be_finished_ends_with_a_reason(probe):
    (pole,) = probe("pole", (1, 1e-3))["orbits"]
    (outwards,) = probe("thesis.RMA", (6, 0, -1))["orbits"]
    hopf = 0.36 * 2.35 / 2.65  # m at which x* is under the top of the parabola
    (slow,) = probe("thesis.RMA", (2, 0.4), m=hopf)["orbits"]
    assert pole["fate"] == "singular" and pole["end"][1] == pytest.approx(2, rel=1e-3)
    assert outwards["fate"] == "unbounded"
    assert outwards["end"][0] == pytest.approx(-math.log(6) / 0.2)  # the logistic curve's pole
    assert slow["fate"] == "unfinished"
