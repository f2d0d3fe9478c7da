from itertools import combinations

import matplotlib.pyplot as plt
import pytest
from matplotlib.text import Text

import gause
from gause import plot
from gause.published import cari, thesis


@pytest.fixture
def ax():
    plt.switch_backend("agg")
    yield plot.panels()[1][0]
    plt.close("all")


def places(ax):
    return {note.get_text(): note.xy for note in ax.texts}


def test_the_names_stand_where_algebra_puts_the_points(ax):
    plot.isocline_picture(thesis.RMA, ax)
    plot.name_equilibria(thesis.RMA, ax, boundary=["", "K"])
    plot.name_arc(thesis.RMA, ax, ["", "top"])
    expected = {"$E^*$": 0.31 * 0.3 / 0.05, "K": 5, "top": 2.35}
    assert places(ax) == {
        n: pytest.approx((x, (5 - x) * (0.3 + x) / 15)) for n, x in expected.items()
    }


def test_points_out_of_sight_are_passed_over(ax):
    ax.set(xlim=(1, 5), ylim=(0, 1))
    plot.name_equilibria(cari.BAZYKIN.at(m=0.119), ax)
    plot.name_arc(cari.BAZYKIN, ax)
    assert gause.arc(cari.BAZYKIN)[0][1] < 1 and list(places(ax)) == ["$E_2^*$", "$E_3^*$"]


@pytest.mark.parametrize("point", [(0.5, 0.5), (0, 0.5), (0.99, 0.5)])
def test_words_keep_off_lines_and_each_other_and_stay_in_the_panel(ax, point):
    (line,) = ax.plot([0, 1], [0.52, 0.52])
    ax.set(xlim=(0, 1), ylim=(0, 1))
    for words in ("$E_1^*$", "$x_L$", "a few words"):
        plot.label(ax, point, words)
    ax.figure.draw_without_rendering()
    boxes = [Text.get_window_extent(note) for note in ax.texts]
    path = line.get_path().transformed(ax.transData)
    assert len(boxes) == 3 and not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    for box in boxes:
        assert not path.intersects_bbox(box, filled=False)
        assert ax.bbox.contains(*box.min) and ax.bbox.contains(*box.max)


@pytest.mark.parametrize("names", [["a", "b"], "abc"])
def test_a_wrong_count_of_names_is_refused(ax, names):
    with pytest.raises(ValueError, match="each positive equilibrium, in order of x: 3 in all"):
        plot.name_equilibria(cari.BAZYKIN.at(m=0.119), ax, names)


@pytest.mark.parametrize("scale", ["linear", "log"])
@pytest.mark.parametrize("x", [2.33, 2.3501])
def test_an_inset_parts_an_equilibrium_from_the_end_of_the_arc(ax, x, scale):
    model = thesis.RMA.at(m=0.36 * x / (0.3 + x))
    ax.set(xscale=scale, yscale=scale)
    plot.isocline_picture(model, ax)
    box = plot.inset(model, ax)
    assert {n: at[0] for n, at in places(box).items()} == pytest.approx({"$x_R$": 2.35, "$E^*$": x})
    wide, near = (
        abs(a - b)
        for panel in (ax, box)
        for (a, _), (b, _) in [panel.transData.transform([(x, 0.4), (2.35, 0.4)])]
    )
    assert near > box.bbox.width / 4
    assert near / wide == pytest.approx(float(box.get_title().split()[-1]))


def test_an_inset_needs_an_equilibrium(ax):
    with pytest.raises(ValueError, match="nothing to magnify"):
        plot.inset(thesis.RMA.at(m=0.35), ax)
