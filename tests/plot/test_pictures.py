import matplotlib.pyplot as plt
import numpy as np
import pytest
import zoo

import gause
from gause import plot
from gause.published import cari, thesis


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
    assert len(drawn(ax, "orbit")) == 3 and not drawn(ax, "stable cycle")


def test_a_fold_of_canards_is_marked_on_the_cycle():
    diagram = gause.diagram(thesis.TERRITORY_2, "m", (0.257, 0.26))
    ((_, heights),) = drawn(plot.diagram(diagram), "fold of cycles")
    assert np.ptp(heights) > 1.5


@pytest.mark.parametrize(("turns", "bends"), [(0, 0), (2, 4), (None, 80)])
def test_a_portrait_cuts_a_spiral_where_it_is_told(turns, bends):
    ax = plot.portrait(cari.BAZYKIN.at(m=0.089), turns=turns)
    (x,) = (line.get_xdata() for line in ax.lines if "separatrix" in line.get_label())
    assert np.count_nonzero(np.diff(np.sign(np.diff(x[x < 4.99])))) == bends
