from importlib.resources import files

import matplotlib.pyplot as plt
import numpy as np
import pytest
import zoo
from matplotlib.colors import to_rgb

import gause
from gause import plot
from gause._bifurcations.atlas.result import KINDS
from gause.plot import _scene
from gause.plot._grey import LUMINANCE
from gause.plot._panel import name_of
from gause.plot._style import MARKERS, mark
from gause.published import cari, ivanov, thesis


@pytest.fixture(autouse=True)
def no_windows():
    plt.switch_backend("agg")
    yield
    plt.close("all")


def drawn(ax, label):
    return [line.get_xydata().T for line in ax.lines if line.get_label() == label]


def test_a_portrait_draws_the_isoclines_where_algebra_puts_them():
    ax = plot.portrait(thesis.RMA)
    ((x, y),) = drawn(ax, "prey isocline")
    assert y == pytest.approx((5 - x) * (0.3 + x) / 15, abs=1e-12)
    ((x, _),) = drawn(ax, "predator isocline")
    assert x == pytest.approx(0.31 * 0.3 / 0.05, abs=1e-3)
    ((x, _),) = drawn(ax, r"arc $\mathcal{A}$")
    assert (x[0], x[-1]) == pytest.approx((0, 2.35))


@pytest.mark.parametrize(
    "model",
    [thesis.SLOW_FAST_AG.at(eps=0.57), zoo.ALLEE, zoo.in_units(zoo.TANH, 1e6, 1e-6, 1e10)],
)
def test_a_portrait_frames_every_cycle(model):
    ax = plot.portrait(model)
    curves = drawn(ax, "stable cycle") + drawn(ax, "unstable cycle")
    assert len(curves) == len(gause.cycles(model)) > 0
    for x, y in curves:
        assert x.max() < ax.get_xlim()[1] < 10 * max(c[0].max() for c in curves)
        assert y.max() < ax.get_ylim()[1]


def test_a_centre_gets_orbits_of_its_own():
    ax = plot.portrait(zoo.CENTRE)
    assert len(drawn(ax, "closed orbit")) == 3 and not drawn(ax, "stable cycle")
    for x, y in drawn(ax, "closed orbit"):
        assert np.ptp(0.2 * x - 0.6 * np.log(x) + 0.5 * y - np.log(y)) < 1e-8 < 0.1 < np.ptp(x)


def test_a_fold_of_canards_is_marked_on_the_cycle():
    diagram = gause.diagram(thesis.TERRITORY_2, "m", (0.257, 0.26))
    ((_, heights),) = drawn(plot.diagram(diagram), "fold of cycles")
    assert np.ptp(heights) > 1.5


@pytest.mark.parametrize(("turns", "bends"), [(0, 0), (2, 4), (None, 80)])
def test_a_portrait_cuts_a_spiral_where_it_is_told(turns, bends):
    ax = plot.portrait(cari.BAZYKIN.at(m=0.089), turns=turns)
    (x,) = (line.get_xdata() for line in ax.lines if "separatrix" in line.get_label())
    assert np.count_nonzero(np.diff(np.sign(np.diff(x[x < 4.99])))) == bends


ARC = r"arc $\mathcal{A}$"
equations = gause.Model.from_equations
FEAR = equations("x*(1 - x)*(x - 0.2)/(1 + y) - x*y/(1 + x)", "y*(x/(1 + x) - m)", {"m": 0.45})
RIVALS = equations("x*(1 - x - a*y)", "y*(1 - y - 1.3*x)", {"a": 1.5})
REEF = equations("x*(0.5*y - 0.42/(1 - y) + 1 - x - y)", "y*(2*(1 - x - y) - 0.8 - 0.5*x)")


@pytest.mark.parametrize(
    "model",
    [
        zoo.CENTRE,  # H = G, and its equilibrium is not unstable
        equations("x*((1 - x)*(x - 0.2) - y)", "y*(0.1 - y - 0.1*x)"),  # rivals
        gause.Model("x*(1 - x/4)", "x/(1 + x)", "0.2 if x < 1 else 0.8", "0.5"),  # on a jump
    ],
)
def test_the_arc_is_no_verdict_where_its_hypotheses_fail(model):
    ax = plot.isocline_picture(model, names=plot.Names())
    assert not drawn(ax, ARC) and "$x_L$" not in [text.get_text() for text in ax.texts]
    assert plot.arc(model, ax) and not drawn(ax, ARC)
    assert "no verdict" in ax.lines[-1].get_label()


@pytest.mark.parametrize("model", [zoo.ALLEE, zoo.GOMPERTZ, zoo.HUMPS, ivanov.EXAMPLE_2])
def test_the_arc_is_drawn_and_right_though_h1_to_h3_fail(model):
    assert "fails" in [h.answer for h in gause.theorems.hypotheses(model)]
    stretches = drawn(plot.isocline_picture(model), ARC)
    judged = [e for e in gause.equilibria(model) if e.positive and e.kind != "saddle"]
    assert stretches and judged
    for e in judged:
        assert any(x[0] < e.x < x[-1] for x, _ in stretches) == (e.eigenvalues[1].real > 0)


def test_every_published_model_has_its_arc():
    sets = {name: m for s in (cari, ivanov, thesis) for name, m in vars(s).items()}
    models = {name: m for name, m in sets.items() if isinstance(m, gause.Model)}
    assert (
        len(models) > 20 and [name for name, m in models.items() if not plot.Scene(m)._judged] == []
    )


def test_an_isocline_has_its_branch_beyond_a_pole_and_not_the_pole():
    _, (ax,) = plot.panels()
    ax.set(xlim=(0, 3), ylim=(0, 3))
    plot.isoclines(REEF, ax)
    *branches, _ = (line.get_xydata().T for line in ax.lines)
    assert sorted(y.min() > 1 for _, y in branches) == [False, True]
    for x, y in branches:
        assert x == pytest.approx(1 - y / 2 - 0.42 / (1 - y), abs=1e-12)


@pytest.mark.parametrize("scale", ["linear", "log"])
def test_a_diagram_shows_a_stable_origin(scale):
    _, (ax,) = plot.panels()
    ax.set_yscale(scale)
    plot.diagram(gause.diagram(FEAR, "m", (0.42, 0.55)), ax)
    bands = [line for line in ax.lines if "both die out" in line.get_label()]
    shares = np.vstack(
        [(b.get_transform() - ax.transAxes).transform(b.get_xydata()) for b in bands]
    )
    assert (shares[:, 0].min(), shares[:, 0].max()) == pytest.approx((0, 1), abs=1e-3)
    assert (shares[:, 1] >= 0).all() and (shares[:, 1] < 0.1).all()


def test_a_diagram_shows_the_rival_that_wins_alone():
    """(0, 1) is stable for a > 1."""
    result = gause.diagram(RIVALS, "a", (0.9, 1.5))
    for show, height in (("x", 0), ("y", 1)):
        lines = drawn(plot.diagram(result, show=show), "stable equilibrium")
        (values,) = [a for a, z in lines if np.allclose(z, height)]
        assert (values[0], values[-1]) == pytest.approx((1, 1.5), abs=1e-3)


def test_a_marker_means_one_thing():
    """In grey too. Each bifurcation has a shape to itself, which the live plane can draw."""
    _, (ax,) = plot.panels()
    for kind in MARKERS:
        mark(ax, 0, 0, kind)
    assert len({line.get_marker() for line in ax.lines}) == len(MARKERS)
    for model in (FEAR.at(m=0.38), zoo.CENTRE):
        plot.equilibria(model, ax.figure.add_subplot(xlim=(0, 3), ylim=(0, 3)))
    plot.orbit(gause.orbit(zoo.CONSTANT_HARVEST, (0.5, 0.1), 9), ax)
    plot.diagram(gause.diagram(thesis.RMA, "m", (0.31, 0.35)), ax)
    plane = gause.atlas(thesis.BAZYKIN_1, {"m": (0.2, 0.4), "alpha": (0.4, 0.5)}, cycles=False)
    plot.atlas(plane, ax, marks=[("here", {"m": 0.3, "alpha": 0.42})])
    looks = {}
    for line in (line for each in ax.figure.axes for line in each.lines if line.get_ls() == "None"):
        shade = round(4 * LUMINANCE @ to_rgb(line.get_mfc()))
        looks.setdefault((line.get_marker(), shade), set()).add(name_of(line))
    assert len(looks) == len(MARKERS) + 6 and all(len(names) == 1 for names in looks.values())
    script = files("gause.plot").joinpath("_live", "diagram.js").read_text("utf-8")
    assert [kind for kind in KINDS if f'"{MARKERS[kind]}": [' not in script] == []
    assert not {"o", "X", "s"} & set(MARKERS.values())


@pytest.mark.parametrize(("beyond", "kind"), [(3e-7, gause.Cycle), (-1e-6, gause.Equilibrium)])
def test_the_fate_of_a_slow_spiral_beside_a_hopf_point(beyond, kind):
    """It is supercritical, at K = 3, and the equilibrium is (1, 4/3)."""
    found = plot.Scene(gause.models.rosenzweig_macarthur(r=1, K=3 + beyond, a=1, c=1, e=1, m=0.5))
    assert [type(found.fate(start)) for start in [(2, 1), (1.0002, 4 / 3)]] == [kind, kind]
    assert found.fate((2, 0)) is None


GAME = equations("x*(1 - x)*(1 - 2*y)*(0.5*x + 0.25*(1 - x))", "y*(1 - y)*(x - 0.5)")
OTHERS = {
    "reef": (REEF, (0.226179079, 0.317276151)),
    "game": (GAME, (0.5, 0.5)),
    "mutualists": (equations("x*(1 - x + y/2)", "y*(1 - y + x/2)"), (2, 2)),
    "bone": (equations("3*x^0.5*y^(-0.5) - 0.2*x", "4*x - 0.02*y"), (1.06066017, 212.132034)),
    "stages": (
        equations("y - 0.2*x - 0.2*x*y", "0.2*x - 0.01*y/(0.5 + 0.2*x)"),
        (4.96651719, 148.330344),
    ),
}


@pytest.mark.parametrize("name", OTHERS)
def test_a_portrait_of_other_populations_has_no_prey_and_frames_its_equilibrium(name):
    model, point = OTHERS[name]
    ax = plot.portrait(model, basins=True)
    words = " ".join([*ax.get_legend_handles_labels()[1], ax.get_xlabel(), ax.get_ylabel()])
    assert not [word for word in ("prey", "predator", "arc", "cycle") if word in words]
    place = ax.transLimits.transform(point)
    assert (abs(place - 0.55) < 0.3).all() and not ax.get_title("left")
    for label in ("$x$ isocline", "$y$ isocline"):
        points = ax.transLimits.transform(np.hstack(drawn(ax, label)).T)
        assert np.linalg.norm(points - place, axis=1).min() < 0.005


def test_no_basin_reaches_beyond_a_pole():
    """On the reef, a start by an axis ends on that axis."""
    ax = plot.portrait(REEF, xlim=(0, 1), ylim=(0, 1.4), basins=True)
    labels = [
        [patch.get_label() for patch in ax.patches if patch.get_path().contains_point(start)][-1]
        for start in [(0.05, 0.8), (0.8, 0.05), (0.3, 1.2)]
    ]
    assert labels == ["basin of (0, 0.6)", "basin of $E_2$", None]


def test_a_portrait_says_when_its_cycles_are_undecided(monkeypatch):
    def refuse(model):
        raise gause.UndecidedError("Too sensitive.")

    monkeypatch.setattr(_scene, "cycles", refuse)
    ax = plot.portrait(thesis.RMA.at(m=0.3123))
    assert "undecided" in ax.get_title("left") and drawn(ax, "unstable equilibrium")
