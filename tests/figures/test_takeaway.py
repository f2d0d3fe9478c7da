"""A figure as an author takes it away: its numbers, a journal's column, and grey."""

import csv
import io
import re
import zlib
from itertools import combinations

import matplotlib.pyplot as plt
import numpy as np
import pytest

from gause import published
from gause.plot import source_data
from gause.plot._panel import name_of, with_insets
from gause.published import _chapters
from tests.figures import judge

SOME = ("cari-5", "thesis-4.9", "ivanov-14")
EVERY = [
    pytest.param(id, marks=[] if id in SOME else pytest.mark.thorough) for id in _chapters.figures()
]


@pytest.fixture(autouse=True)
def no_window():
    plt.switch_backend("agg")


def saved(figure, format, **options):
    file = io.BytesIO()
    figure.savefig(file, format=format, **options)
    return file.getvalue()


def points(text, panel, curve):
    rows = (
        r for r in csv.DictReader(io.StringIO(text)) if (r["panel"], r["curve"]) == (panel, curve)
    )
    return np.array([(row["x"], row["y"]) for row in rows], float)


def sizes_of_type(pdf):
    """Of every run of letters that the file sets, subscripts included."""
    streams = re.findall(rb"/FlateDecode[^>]*>>\nstream\n(.*?)\nendstream", pdf, re.DOTALL)
    content = b"".join(map(zlib.decompress, streams))
    return [float(size) for size in re.findall(rb"/F\d+ ([\d.]+) Tf", content)]


def looks(figure):
    """For each curve of the key: its dashes, as the SVG file has them, and its width."""
    for key in figure.legends:
        for text, handle in zip(key.texts, key.legend_handles, strict=True):
            if getattr(handle, "get_xydata", None) and handle.get_linestyle() != "None":
                handle.set_gid(f"curve-{id(handle)}")
                yield text.get_text(), handle


@pytest.mark.parametrize("id", EVERY)
def test_in_a_column_and_in_grey_with_its_data(id):
    figure = published.figure(id, width="85mm", grey=True)
    assert figure.get_figwidth() == pytest.approx(85 / 25.4)
    assert figure.get_figheight() * 25.4 <= 270
    assert list(judge.layout_faults(figure)) == []

    pdf = saved(figure, "pdf")
    assert b"/Type3" not in pdf and b"/FontFile2" in pdf
    assert min(sizes_of_type(pdf)) >= 7
    for text in judge.words(figure):  # a name with a white rim is drawn as an outline
        assert text.get_fontsize() * (0.7 if re.search(r"\$.*[_^]", text.get_text()) else 1) >= 7

    handles = dict(looks(figure))
    svg = saved(figure, "svg").decode()
    assert all(c[:2] == c[2:4] == c[4:] for c in re.findall(r"(?:fill|stroke): #(\w{6})", svg))
    strokes = {}
    for name, handle in handles.items():
        style = re.search(rf'id="{handle.get_gid()}">\s*<path[^>]*style="([^"]*)"', svg)[1]
        dashes, width = re.search(r"dasharray: ([\d.,]+)", style), handle.get_linewidth()
        strokes[name] = (
            dashes and [round(float(z) / width, 1) for z in dashes[1].split(",")],
            width,
        )
    for (first, (one, a)), (second, (other, b)) in combinations(strokes.items(), 2):
        assert one != other or max(a / b, b / a) > 1.5, (first, second)
    fills = {
        (p.get_facecolor(), p.get_hatch()) for key in figure.legends for p in key.get_patches()
    }
    assert len(fills) == sum(len(key.get_patches()) for key in figure.legends)

    rows = list(csv.DictReader(io.StringIO(source_data(figure))))
    names = {row["curve"] for row in rows}
    assert "unnamed" not in names and len({row["panel"] for row in rows}) == len(
        with_insets(figure)
    )
    keyed = {text.get_text() for key in figure.legends for text in key.texts}
    assert keyed <= names
    assert np.isfinite(np.array([(row["x"], row["y"]) for row in rows], float)).all()


def test_the_data_are_the_curves_and_points_of_the_changed_model():
    figure = published.figure("thesis-2.2", K=6)
    text = source_data(figure)
    assert text.startswith("panel,curve,x,y\n")
    x, y = points(text, "(a) $m$ = 0.31", "prey isocline").T
    assert len(x) > 100 and y == pytest.approx(0.2 / (0.6 * 6) * (6 - x) * (0.3 + x), abs=1e-10)
    star = 0.31 * 0.3 / (0.36 - 0.31)
    ((x, y),) = points(text, "(a) $m$ = 0.31", "unstable equilibrium")
    assert (x, y) == pytest.approx((star, 0.2 / 3.6 * (6 - star) * (0.3 + star)))
    assert points(text, "(a) $m$ = 0.31", "saddle").tolist() == [[0, 0], [6, 0]]
    (cycle,) = (line for line in figure.axes[0].lines if name_of(line) == "stable cycle")
    assert points(text, "(a) $m$ = 0.31", "stable cycle") == pytest.approx(cycle.get_xydata())


def test_a_blank_line_parts_two_orbits_and_thinning_keeps_a_curve_s_shape():
    figure = published.figure("smith-5.2")
    whole, thinned = source_data(figure), source_data(figure, thinned=True)
    assert len(re.findall(r"In the plane,orbit,.*\n\nIn the plane,orbit,3.8,0.5\n", whole)) == 1
    (t, x), (few, their) = (points(text, "In time", "prey").T for text in (whole, thinned))
    assert len(few) < len(t) and np.interp(t, few, their) == pytest.approx(x, abs=0.02)


def test_lines_across_a_panel_and_regions_are_in_the_units_of_its_axes():
    level = points(source_data(published.figure("smith-1.1")), "1", r"all eating: $1/\tau$")
    assert level == pytest.approx(np.array([[0, 2], [80, 2]]))
    band = points(source_data(published.figure("thesis-4.1")), "(a) $H$ and $G$", r"$H \geq G$")
    assert (band[:, 0].min(), band[:, 0].max()) == pytest.approx((0, 2.35), abs=1e-9)


@pytest.mark.parametrize("width", ["55mm", "12 cm", "7.2in"])
def test_other_widths_with_a_line_of_changes(width):
    figure = published.figure("cari-4", width=width, K=5.5, alpha=0.47, r=0.2)
    assert list(judge.layout_faults(figure)) == []
    assert min(sizes_of_type(saved(figure, "pdf"))) >= 7
