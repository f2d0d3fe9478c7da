import matplotlib.pyplot as plt
import numpy as np
import pytest

import gause
from gause import plot
from gause.published import thesis

TINTS = dict(zip(("none", "stable", "unstable"), plot.TINTS, strict=False))


@pytest.fixture(scope="module")
def plane():
    return gause.atlas(thesis.RMA, {"m": (0, 0.35), "K": (0.2, 8)}, cycles=False)


@pytest.fixture
def ax():
    plt.switch_backend("agg")
    yield plot.panels()[1][0]
    plt.close("all")


def stability(model):
    return next((e.stability for e in gause.equilibria(model) if e.positive), "none")


def by_hand(m, K):
    a, c, e = map(thesis.RMA.params.get, "ace")
    x = c * m / (e * a - m)
    return "stable" if x < K < c + 2 * x else "unstable" if x < K else "none"


@pytest.mark.parametrize("scale", ["linear", "log"])
def test_the_tints_change_at_the_classical_thresholds(plane, ax, scale):
    ax.set(yscale=scale)
    plot.atlas(plane, ax)
    plot.regions(plane, ax, stability, TINTS)
    seen = []
    for m, K in np.random.default_rng(0).uniform((0.002, 0.21), (0.348, 7.9), (600, 2)):
        expected = {by_hand(m + dm, K + dK) for dm in (-1e-3, 1e-3) for dK in (-0.04, 0.04)}
        if len(expected) == 1:
            over = {p.get_label() for p in ax.patches if p.get_path().contains_point((m, K))}
            assert over == expected
            seen += over
    assert set(seen) == set(TINTS) and len(seen) > 550


def test_a_name_without_a_tint_and_a_logarithm_of_zero_are_refused(plane, ax):
    with pytest.raises(ValueError, match="no tint for the region 'none'"):
        plot.regions(plane, ax, stability, {"stable": "red", "unstable": "blue"})
    ax.set(xscale="log")
    with pytest.raises(ValueError, match="positive values"):
        plot.regions(plane, ax, stability, TINTS)


WORDS = {
    "none": "no positive equilibrium",
    "stable": "one stable positive equilibrium",
    "unstable": "one unstable positive equilibrium",
}


def meanings(ax):
    return dict(patch.get_label().split(": ", 1) for patch in ax.patches)


def test_each_letter_stands_in_a_region_that_the_key_describes(plane, ax):
    figure = plot.regions(plane).figure
    (ax,) = figure.axes
    assert len(ax.texts) == 3 and len(ax.collections) == 2
    for text in ax.texts:
        place = getattr(text, "xy", text.get_position())
        assert meanings(ax)[text.get_text()].startswith(WORDS[by_hand(*place)])
    plot.legend(figure)
    (key,) = figure.legends
    assert {p.get_label() for p in ax.patches} < {text.get_text() for text in key.texts}
    assert key.get_window_extent().width < figure.bbox.width


def test_the_tints_follow_a_view_that_is_measured_from_a_curve(plane, ax):
    """The Hopf curve is then m = 0, and a greater m is stable."""
    hopf = next(curve for curve in plane.curves if curve.kind == "hopf")
    plot.atlas(plane, ax, along=hopf, xlim=(-1e-4, 1e-4), ylim=(2, 6), regions=True)
    for m, kind in ((-2e-6, "unstable"), (2e-6, "stable")):
        (over,) = [p.get_label() for p in ax.patches if p.get_path().contains_point((m, 4))]
        assert WORDS[kind] in over


def test_a_regime_keeps_its_letter_and_its_tint_in_all_panels(plane, ax):
    _, (corner, whole) = plot.panels(["", ""])
    plot.atlas(plane, corner, xlim=(0.345, 0.35), ylim=(0.2, 1), regions=True)
    plot.atlas(plane, whole, regions=True)
    (one,) = corner.patches
    assert WORDS["none"] in one.get_label() and len(meanings(whole)) == 3
    alike = [p.get_label() for p in whole.patches if p.get_facecolor() == one.get_facecolor()]
    assert alike == [one.get_label()]


def test_models_name_the_regions_that_are_like_them(ax):
    result = gause.atlas(thesis.RMA, {"m": (0.2, 0.24), "K": (1, 1.5)})
    examples = {"swings": thesis.RMA.at(m=0.25, K=3), "rests": thesis.RMA.at(m=0.3, K=2)}
    plot.regions(result, ax, examples)
    found = {text.get_text(): by_hand(*text.get_position()) for text in ax.texts}
    assert found == {"swings": "unstable", "rests": "stable"}
