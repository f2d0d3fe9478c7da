"""Curves can be told apart by a reader with red-green colour blindness."""

from itertools import combinations

import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.colors import to_rgb

from gause import plot
from gause.plot._atlas import _CURVES
from gause.plot._style import BLACK
from gause.published import cari

# On linear RGB. These are the matrices that other software credits to Machado, Oliveira and
# Fernandes (2009), at full severity.
VISIONS = {
    "typical": np.eye(3),
    "protanopia": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deuteranopia": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
}
TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])
# Distances in CIELAB, where about 2 can just be seen. A thin line needs more than an area.
LINES_APART, AREAS_APART = 20, 10


def lab(colour, vision):
    rgb = np.array(to_rgb(colour))
    linear = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
    xyz = TO_XYZ @ np.dot(VISIONS[vision], linear).clip(0, 1) / TO_XYZ.sum(axis=1)
    x, y, z = np.where(xyz > (6 / 29) ** 3, np.cbrt(xyz), xyz * 841 / 108 + 4 / 29)
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


def distance(one, other):
    return min(np.linalg.norm(lab(one, vision) - lab(other, vision)) for vision in VISIONS)


def test_the_simulation_merges_a_pair_that_is_known_to_merge():
    assert np.linalg.norm(lab("tab:red", "typical") - lab("tab:green", "typical")) > 100
    assert distance("tab:red", "tab:green") < AREAS_APART


def test_every_two_hues_and_every_two_tints_stay_apart():
    hues = [plot.BLUE, plot.RED, plot.GREEN, plot.MAGENTA, plot.ORANGE, plot.GREY, BLACK, "white"]
    assert [pair for pair in combinations(hues, 2) if distance(*pair) < LINES_APART] == []
    tints = [*plot.TINTS, "white"]
    assert [pair for pair in combinations(tints, 2) if distance(*pair) < AREAS_APART] == []
    assert min(distance(hue, tint) for hue in hues[:-1] for tint in tints) > LINES_APART


def alike(styles):
    """Pairs of one hue and one kind of line, of which neither is twice as thick."""
    return [
        (a, b)
        for (a, (hue, dashes, width)), (b, other) in combinations(styles.items(), 2)
        if distance(hue, other[0]) < LINES_APART
        and dashes == other[1]
        and 0.5 < width / other[2] < 2
    ]


@pytest.mark.parametrize("palette", [plot.CARI, plot.THESIS], ids=["cari", "thesis"])
def test_no_two_curves_of_a_portrait_look_alike(palette):
    plt.switch_backend("agg")
    _, axes = plot.panels(["", ""])
    for ax, m in zip(axes, (0.089, 0.119), strict=True):
        plot.portrait(cari.BAZYKIN.at(m=m), ax, starts=[(1, 0.1)], palette=palette)
    plot.zoom(*axes)
    lines = [line for ax in axes for line in ax.lines if line.get_ls() != "None"]
    styles = {line.get_label(): (line.get_c(), line.get_ls(), line.get_lw()) for line in lines}
    plt.close("all")
    assert len(styles) >= 8 and alike(styles) == []
    assert [hue for hue, _, _ in styles.values()].count(plot.GREEN) == 1


def test_no_two_curves_of_an_atlas_look_alike():
    assert alike({name: (s["color"], s.get("ls"), s["lw"]) for name, s in _CURVES.items()}) == []
