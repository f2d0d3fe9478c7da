"""A figure's text: it must change with what is drawn, and not with how that was sampled."""

import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.colors import BoundaryNorm
from matplotlib.patches import Circle

import gause
from gause import plot
from gause._bifurcations.atlas.result import Curve
from gause.published import cari, thesis
from tests.figures.compare import differences
from tests.figures.summary import atlas_with_loose_ends, summary


@pytest.fixture(autouse=True)
def no_windows():
    plt.switch_backend("agg")
    yield
    plt.close("all")


def text(draw, *args, **settings):
    figure, (ax,) = plot.panels()
    draw(ax, *args)
    ax.set(**{"xlim": (0, 1), "ylim": (0, 1)} | settings)
    return summary(figure)


def wave(x, bump):
    """The bump leaves the ends, the top and the bottom where they were."""
    return 0.5 + 0.2 * np.sin(2 * np.pi * x) + bump * np.exp(-(((x - 0.5) / 0.05) ** 2))


def height(x, bump):
    return x[:, None] - wave(x, bump)


# Each takes the axes, some points from 0 to 1, and a bump.
DRAWINGS = {
    "line": lambda ax, x, b: ax.plot(x, wave(x, b)),
    "line that leaves the panel": lambda ax, x, b: ax.plot(3 * x - 1, wave(3 * x - 1, b)),
    "line with a gap": lambda ax, x, b: ax.plot([*x, np.nan, *x], [*wave(x, b), 0, *x]),
    "line along an edge": lambda ax, x, b: ax.plot(x, b + 1e-9 * np.sin(len(x) * x)),
    "fill_between": lambda ax, x, b: ax.fill_between(x, -5, wave(x, b)),
    "fill": lambda ax, x, b: ax.fill(x, wave(x, b)),
    "span": lambda ax, x, b: ax.axhspan(0.2, 0.5 + b),
    "circle": lambda ax, x, b: ax.add_patch(Circle((0.5, 0.5), 0.2 + b, fill=False)),
    "hlines": lambda ax, x, b: ax.hlines([0.2, 0.5 + b], 0, 1),
    "contour": lambda ax, x, b: ax.contour(x, x, height(x, b), [0, 0.1]),
    "contourf": lambda ax, x, b: ax.contourf(x, x, height(x, b), [-1, 0, 1]),
    "mesh": lambda ax, x, b: ax.pcolormesh(x, x, height(x, b), vmin=-0.2, vmax=0.2),
    "classes": lambda ax, x, b: ax.pcolormesh(
        x, x, height(x, b), norm=BoundaryNorm([-1, -0.45, 0, 1], 256)
    ),
    "image": lambda ax, x, b: ax.imshow(
        height(np.linspace(0, 1, len(x)), b), extent=(0, 1, 0, 1), vmin=-0.2, vmax=0.2
    ),
    "scatter": lambda ax, x, b: ax.scatter([0.2, 0.5], [0.2, 0.5 + b / 10], c=[1, 2]),
    "marker": lambda ax, x, b: ax.plot([0.2, 0.5], [0.2, 0.5 + b / 10], "o"),
    "quiver": lambda ax, x, b: ax.quiver([0.2, 0.5], [0.2, 0.5], [1, 1], [1, 30 * b]),
    "inset": lambda ax, x, b: ax.inset_axes((0.1, 0.1, 0.5, 0.5), ylim=(0, 1)).plot(x, wave(x, b)),
}
EVEN, UNEVEN = np.linspace(0, 1, 400), np.linspace(0, 1, 517) ** 1.1


@pytest.mark.parametrize("name", DRAWINGS)
def test_it_sees_a_bump_of_a_hundredth_or_a_loss_and_not_other_points(name):
    stored = text(DRAWINGS[name], EVEN, 0)
    assert differences(stored, text(DRAWINGS[name], UNEVEN, 0)) == []
    assert differences(stored, text(DRAWINGS[name], UNEVEN, 0.01)) != []
    assert differences(stored, text(lambda ax: None)) != []


def test_its_points_are_shares_of_the_panel_on_any_scale():
    def draw(ax):
        ax.plot([1, 10, 100], [0.5, 0.5, 1], "r--", lw=2, label="a: b")
        ax.annotate("here", (10, 0.5))

    assert text(draw, xscale="log", xlim=(0.1, 1000), xlabel="t").splitlines() == [
        "Panel",
        "  axis x t (log): 0.1,1000",
        "  axis y (linear): 0,1",
        "  curve a: b (dashed 2, #ff0000): 2500,5000 5000,5000 7500,10000",
        "  words here:",
    ]


@pytest.mark.parametrize(
    "style",
    [{"ls": "--"}, {"color": "r"}, {"lw": 3}, {"alpha": 0.5}, {"label": "a"}, {"marker": "s"}]
    + [{"mfc": "white"}, {"visible": False}],
    ids=str,
)
def test_it_sees_a_change_of_style(style):
    def draw(ax, style):
        ax.plot([0.2, 0.8], [0.3, 0.6], "o-")[0].set(**style)

    assert differences(text(draw, {}), text(draw, style)) != []


def test_it_sees_one_marker_of_several_go_and_a_region_change_sides():
    def dots(ax, x):
        ax.plot(x, x, "o")

    def shade(ax, edge):
        ax.fill_between([-1, 2], edge, 0.5)

    assert differences(text(dots, [0, 0.5, 1]), text(dots, [0, 0.5])) != []
    assert differences(text(shade, -1), text(shade, 2)) != []


def test_limits_may_move_only_a_little():
    def draw(ax):
        ax.plot(0.9, 0.9, "o")

    assert differences(text(draw), text(draw, ylim=(0, 1.001))) == []
    assert differences(text(draw), text(draw, ylim=(0, 1.01))) != []
    assert differences(text(draw), text(draw, title="other")) != []


def test_a_smear_of_turns_has_a_short_text_that_keeps_its_first_and_last():
    def smear(ax, points, last):
        angle = np.linspace(0, 600 * np.pi, points)
        radius = np.geomspace(0.45, last, points)
        ax.plot(0.5 + radius * np.cos(angle), 0.5 + radius * np.sin(angle))

    stored = text(smear, 30_000, 0.2)
    assert len(stored) < 15_000
    assert differences(stored, text(smear, 41_234, 0.2)) == []
    assert differences(stored, text(smear, 30_000, 0.19)) != []


@pytest.mark.parametrize("duration", [500, -500])
def test_a_spiral_is_cut_where_the_prey_turns_whatever_the_steps(duration):
    model = cari.BAZYKIN if duration > 0 else cari.BAZYKIN.at(m=0.09)
    path = gause.orbit(model, (0.3, 0.17), duration)
    for first in range(3):
        some = slice(first, None, 3)
        _, (ax,) = plot.panels()
        plot.orbit(gause.Orbit(path.t[some], path.log_x[some], path.log_y[some]), ax, turns=2)
        x, y = ax.lines[0].get_xydata()[-1]
        assert y == pytest.approx(gause.prey_isocline(model, x), rel=5e-4)


def test_a_curve_of_an_atlas_may_stop_a_little_short_unless_its_end_was_solved_for():
    def draw(ax, end, stop):
        m = np.linspace(0, stop, 20)
        curve = Curve("fold of cycles", {"m": m, "K": m**2}, ("edge", end))
        atlas_with_loose_ends(
            gause.Atlas(thesis.RMA, {"m": (0, 1), "K": (0, 1)}, [curve], [], ()), ax
        )

    assert differences(text(draw, "homoclinic", 0.8), text(draw, "homoclinic", 0.79)) == []
    assert differences(text(draw, "homoclinic", 0.8), text(draw, "homoclinic", 0.7)) != []
    assert differences(text(draw, "bautin", 0.8), text(draw, "bautin", 0.79)) != []
