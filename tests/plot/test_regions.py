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
