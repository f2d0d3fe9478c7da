import matplotlib.pyplot as plt
import numpy as np
import pytest

import gause
from gause import plot
from gause.published import cari, ivanov, thesis

THREE = cari.BAZYKIN.at(m=0.119)


@pytest.fixture
def ax():
    plt.switch_backend("agg")
    yield plot.panels()[1][0]
    plt.close("all")


def limits(ax):
    return [*ax.get_xlim(), *ax.get_ylim()]


@pytest.mark.parametrize(
    ("results", "options", "expected"),
    [
        ([(1, 10), (3, 20)], {"room": 0.25}, [0.5, 3.5, 7.5, 22.5]),
        ([[(1, 10), [(3, 20), None]]], {"room": (0, 0.1)}, [1, 3, 9, 21]),
        ([(np.array([1, 3, np.inf]), 5), (np.nan, 7)], {"room": 0}, [1, 3, 5, 7]),
        ([(2, 10)], {"least": 1}, [1, 3, 5, 15]),
        ([(2, 10)], {}, [1.6, 2.4, 8, 12]),
        ([(0, -1), (1, 1)], {"room": 1}, [-0.06, 2, -3, 3]),  # only a density stops near zero
    ],
)
def test_limits(ax, results, options, expected):
    plot.view(ax, *results, **options)
    assert limits(ax) == pytest.approx(expected)


def test_on_a_logarithmic_scale_room_is_a_factor_and_zero_is_left_out(ax):
    ax.set_xscale("log")
    plot.view(ax, (0, 0), (1, 1), (100, 2), room=0.5)
    assert ax.get_xlim() == pytest.approx((0.1, 1000))


def test_a_whole_picture_keeps_a_view_that_holds_a_cycle(ax):
    (cycle,) = gause.cycles(thesis.RMA)
    plot.view(ax, cycle, room=0)
    plot.portrait(thesis.RMA, ax)
    x, y = cycle.orbit.x, cycle.orbit.y
    assert limits(ax) == pytest.approx([x.min(), x.max(), y.min(), y.max()])


def test_a_zoom_stops_at_the_edge_of_its_whole_and_says_when_it_has_no_subject(ax):
    plot.view(ax, THREE)
    whole = limits(ax)
    assert whole[0] < 0 and whole[1] > 5 and whole[3] > 0.19 * 5.3**2 / (4 * 0.6 * 5)
    plot.view(ax, plot.scene(THREE).positive, room=50, within=THREE)
    assert limits(ax)[1::2] == pytest.approx(whole[1::2]) and ax.get_title("left") == ""
    plot.view(ax, [], within=THREE)
    assert limits(ax) == whole and ax.get_title("left") == "nothing to enlarge"


@pytest.mark.parametrize(
    ("results", "options", "cause"),
    [
        ([[]], {}, "nothing to view"),
        (["E1"], {}, "cannot hold a str"),
        ([3], {}, "cannot hold a int"),
        ([(1, 1)], {"room": -1}, "room is -1"),
        ([(1, 1)], {"least": (1, 2, 3)}, "one for each axis"),
    ],
)
def test_refusals(ax, results, options, cause):
    with pytest.raises(ValueError, match=cause):
        plot.view(ax, *results, **options)


@pytest.mark.parametrize(
    ("m", "expected"),
    [
        (0.04, ["$E^*$", "$E_1$", "$E_2$"]),
        (0.119, ["$E_3^*$", "$E_4^*$", "$E_5^*$", "$E_1$", "$E_2$"]),
        (0.34, ["$E_1$", "$E_2$"]),
    ],
)
def test_one_rule_names_any_number_of_equilibria(ax, m, expected):
    plot.isocline_picture(cari.BAZYKIN.at(m=m), ax, names=plot.Names(first=3))
    assert [note.get_text() for note in ax.texts] == [*expected, "$x_L$", "$x_R$"]


def test_a_scene_tells_a_small_cycle_from_a_big_one():
    found = plot.scene(thesis.BAZYKIN_1)  # thesis Figure 4.7(d)
    assert [c.stable for c in found.cycles] == [False, True]
    assert found.small_cycles == found.cycles[:1] and len(found.attractors) == 2
    (loop,) = found.loops("right")
    assert loop.x[-1] == pytest.approx(found.saddles[0].x, 1e-12)
    assert loop.x.max() > found.cycles[0].orbit.x.max()


def test_the_fate_of_a_start_is_where_a_long_orbit_ends():
    found = plot.scene(ivanov.EXAMPLE_7)
    starts = [(1.17, 1.37), (1.7, 1.3), (4.5, 0.1)]
    ends = [gause.orbit(ivanov.EXAMPLE_7, start, 5000).x[-1] for start in starts]
    assert [found.fate(start).x for start in starts] == pytest.approx(ends)
    assert len({round(end, 3) for end in ends}) == 3
    assert isinstance(plot.scene(thesis.RMA).fate((1, 1)), gause.Cycle)


@pytest.mark.parametrize(("x", "boxes"), [(2.34, 1), (1.5, 0)])
def test_a_box_appears_only_where_a_marker_hides_the_end_of_the_arc(ax, x, boxes):
    model = thesis.RMA.at(m=0.36 * x / (0.3 + x))
    plot.isocline_picture(model, ax)
    plot.magnify(model, ax)
    assert len(ax.child_axes) == boxes


def test_basins_that_cannot_be_drawn_are_owned_up_to(ax, monkeypatch):
    monkeypatch.setattr(plot._basins, "stable_separatrices", lambda model: [])
    plot.portrait(THREE, ax, basins=True)
    assert ax.get_title("left") == "the basins could not be drawn" and not ax.patches


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("picture", [plot.isocline_picture, plot.trace_picture])
def test_an_arc_without_a_right_end_has_one_name(ax, picture):
    model = gause.Model("x", "x/(1 + x)", "x/(1 + x)", "0.5")  # h = 1 + x rises for ever
    picture(model, ax, names=plot.Names("", "", 1, "", ""))
    plot.magnify(model, ax)
    assert [note.get_text() for note in ax.texts] == ["$x_L$"]
