"""The populations against time, and the direction field."""

import matplotlib.pyplot as plt
import numpy as np
import pytest

import gause
from gause import Model, plot

LOGISTIC = Model("x*(1 - x)", "x", "x", "1/2")
HOLLING = Model("x*(1 - x/3)", "x/(1 + x)", "x/(1 + x)", "0.4")


@pytest.fixture(autouse=True)
def no_windows():
    plt.switch_backend("agg")
    yield
    plt.close("all")


@pytest.mark.parametrize("run", [False, True])
def test_a_series_is_the_logistic_curve(run):
    given = (gause.orbit(LOGISTIC, (0.1, 0), 8),) if run else (LOGISTIC, (0.1, 0), 8)
    _, ax = plt.subplots()
    assert plot.series(*given, ax) is ax
    (t, x), (_, y) = (line.get_xydata().T for line in ax.lines)
    assert x == pytest.approx(1 / (1 + 9 * np.exp(-t))) and not y.any()
    assert ax.get_xlim() == (0, 8) and ax.get_ylim()[0] == 0


def test_a_series_marks_when_a_harvest_ends_the_predators():
    """With no prey y′ = −y − 1, so y = 2 exp(−t) − 1."""
    ax = plot.series(Model.from_equations("x*(1 - x - y)", "y*(x - 1) - 1"), (0, 1), 5)
    assert ax.lines[-1].get_label().endswith("$y$ dies out")
    assert ax.lines[-1].get_xdata() == pytest.approx([np.log(2)])


def test_a_series_refuses_what_it_would_have_to_pass_over():
    for given in [(LOGISTIC,), (gause.orbit(LOGISTIC, (1, 1), 1), (2, 2)), ("x",)]:
        with pytest.raises(ValueError, match="model with a start"):
            plot.series(*given)


@pytest.mark.parametrize("xscale", ["linear", "log"])
@pytest.mark.parametrize("yscale", ["linear", "log"])
def test_the_arrows_on_the_page_are_even_and_tangent_to_the_motion(xscale, yscale):
    figure, ax = plt.subplots(figsize=(6, 3))
    ax.set(xscale=xscale, yscale=yscale, xlim=(1e-3, 4), ylim=(1e-4, 50))
    plot.field(HOLLING, ax, 7)
    figure.canvas.draw()
    assert (ax.get_xlim(), ax.get_ylim()) == ((1e-3, 4), (1e-4, 50))
    (arrows,) = ax.collections
    x, y = points = np.transpose(arrows.get_offsets())
    velocity = np.array([x * (1 - x / 3) - x * y / (1 + x), y * (x / (1 + x) - 0.4)])
    page = ax.transData.transform
    moves = (page((points + 1e-7 * velocity).T) - page(points.T)) @ [1, 1j]
    outlines = [path.vertices @ [1, 1j] for path in arrows.get_paths()]
    drawn = np.array([z[3] - (z[0] + z[6]) / 2 for z in outlines])  # from the tail to the tip
    assert abs(np.angle(drawn / moves)).max() < 1e-3
    assert np.ptp(abs(drawn)) < 0.01 * abs(drawn).max()
    assert np.ptp(np.diff(page(points.T)[:7, 0])) < 1e-6


def test_a_field_frames_itself_and_keeps_the_view_of_a_portrait():
    ax = plot.field(HOLLING, log=True)
    assert ax.get_yscale() == "log" and ax.get_xlim()[0] < 2 / 3 < 3 < ax.get_xlim()[1]
    ax = plot.portrait(HOLLING)
    before = ax.axis()
    assert plot.field(HOLLING, ax).axis() == before
