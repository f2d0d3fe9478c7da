"""Words beside a point, where they cover least."""

from collections.abc import Iterable

import numpy as np
from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties
from matplotlib.patheffects import withStroke
from matplotlib.text import Annotation, Text
from matplotlib.transforms import Bbox
from numpy.typing import ArrayLike

from gause.plot._outlines import SIDE, Points, curve, filled, markers, placed
from gause.plot._panel import insets, panel
from gause.plot._style import BLACK

# Lengths are in printer's points.
SIZE = 8.5  # of the letters
GAPS = (4.0, 10.0, 18.0, 28.0, 42.0, 60.0)  # from a point to its words; a line spans all but one
CLEARANCE = 2.0  # wanted round the words
DIRECTIONS = 16
# What a place costs, against 1 for each point of line that the words would cover.
COVERING = 80  # a marker
DISTANCE = 0.7  # for each point of gap, and three times that beyond the usual leaders
USUAL = GAPS[3]
BARRED = 1e4  # for each point by which they would overlap other words, or leave the panel

LED = "led"  # the gid of words that need their line

Point = tuple[float, float]


def label(ax: Axes, point: Point, words: str) -> None:
    """Write words beside a point, where they cover least.

    Call it after the curves are drawn: the words keep off them.

    Parameters
    ----------
    ax : matplotlib.axes.Axes
        The panel to draw on.
    point : (float, float)
        Its x and y. A point out of sight is passed over.
    words : str
        They may hold mathematics between dollar signs.

    Examples
    --------
    >>> import gause
    >>> figure, (ax,) = gause.plot.panels()
    >>> gause.plot.label(ax, (0.5, 0.5), "start")
    >>> gause.plot.label(ax, (7, 7), "out of sight")
    >>> [text.get_text() for text in ax.texts]
    ['start']
    """
    write(ax, [(point, words)])


def write(ax: Axes, wanted: Iterable[tuple[Point, str]], led: bool = False) -> None:
    """If `led`, a line joins the words to their point, however near they could stand."""
    font = FontProperties(size=SIZE)
    _write(ax, [(at, words, font, led) for at, words in wanted if words and in_sight(ax, at)])


def rewrite(ax: Axes) -> None:
    """Place the words again, now that all is drawn and the panel has its last size."""
    notes = [note for note in panel(ax).labels if note.axes]
    panel(ax).labels.clear()
    for note in notes:
        note.remove()
    _write(ax, [(n.xy, n.get_text(), n.get_fontproperties(), n.get_gid() == LED) for n in notes])


def in_sight(ax: Axes, point: Point) -> bool:
    share = (ax.transData - ax.transAxes).transform(point)
    return bool((abs(share - 0.5) <= 0.5 + 1e-9).all())


def ink(ax: Axes) -> tuple[Points, Points]:
    """Points on the curves and markers, from the panel's corner; and the cost of covering each."""
    size, lines, marks = size_of(ax), [np.empty((0, 2))], [np.empty((0, 2))]
    for line in ax.lines:
        path = placed(line.get_path(), line.get_transform(), ax)
        if line.get_linestyle() == "None":
            marks += [mark * size / SIDE for mark in markers(path)]
        elif pieces := curve(path):
            lines.append(filled([piece * size / SIDE for piece in pieces], 1.0))
    thin, thick = np.vstack(lines), np.vstack(marks)
    return np.vstack([thin, thick]), np.repeat([1.0, COVERING], [len(thin), len(thick)])


def size_of(ax: Axes) -> Points:
    return _in_points(ax, ax.bbox.size)


def _in_points(ax: Axes, pixels: ArrayLike) -> Points:
    return np.asarray(np.multiply(pixels, 72 / ax.figure.dpi))


def _write(ax: Axes, wanted: list[tuple[Point, str, FontProperties, bool]]) -> None:
    if not wanted:
        return
    size, (inked, weights) = size_of(ax), ink(ax)
    boxes = [_letters(text) for text in ax.texts if text.get_text()]
    boxes += [box.get_tightbbox() or box.bbox for box in insets(ax)]
    taken = [_in_points(ax, box.get_points() - ax.bbox.p0) for box in boxes]
    angles = np.pi / 2 - np.linspace(0, 2 * np.pi, DIRECTIONS, endpoint=False)
    ways = np.tile(np.column_stack([np.cos(angles), np.sin(angles)]), (len(GAPS), 1))
    gaps = np.repeat(GAPS, DIRECTIONS)
    for point, words, font, far in wanted:
        here, half = (ax.transData - ax.transAxes).transform(point) * size, _half(ax, words, font)
        offsets = ways * (gaps[:, None] + half / abs(ways).max(axis=1, keepdims=True))
        # A place that juts out slides back into the panel.
        centres = np.clip(here + offsets, half, np.maximum(size - half, half))
        gaps_left = np.hypot(*(abs(centres - here) - half).clip(0).T)
        near = (abs(inked - here) < GAPS[-1] + 3 * half + CLEARANCE).all(axis=1)
        covered = (abs(inked[near] - centres[:, None]) < half + CLEARANCE).all(axis=2)
        costs = covered @ weights[near] + DISTANCE * (gaps + 2 * (gaps - USUAL).clip(0))
        costs += COVERING * (gaps_left < CLEARANCE)  # it would hide its own point
        costs += BARRED * far * (gaps_left <= 2 * GAPS[0])
        for low, high in taken:
            overlap = np.minimum(centres + half + 1, high) - np.maximum(centres - half - 1, low)
            costs += BARRED * overlap.min(axis=1).clip(0)
        best = int(np.argmin(costs.round(6)))
        taken.append(np.array([centres[best] - half, centres[best] + half]))
        led = gaps[best] > GAPS[0] and gaps_left[best] > GAPS[0]
        panel(ax).labels.append(_note(ax, point, words, font, centres[best] - here, led, far))


def _letters(text: Text) -> Bbox:
    """The box of the words alone, without their leader."""
    text.get_window_extent()  # which moves an annotation to where it will be drawn
    return Text.get_window_extent(text)


def _half(ax: Axes, words: str, font: FontProperties) -> Points:
    sample = Text(text=words, fontproperties=font, figure=ax.figure)
    return _in_points(ax, np.divide(sample.get_window_extent().size, 2))


def _note(
    ax: Axes, point: Point, words: str, font: FontProperties, offset: Points, led: bool, far: bool
) -> Annotation:
    leader = {
        "arrowstyle": "-",
        "lw": 0.5,
        "color": BLACK,
        "shrinkA": 0,
        "shrinkB": 2.5 * (not far),
    }
    note = ax.annotate(
        words,
        point,
        (offset[0], offset[1]),
        textcoords="offset points",
        arrowprops=leader if led else None,
        annotation_clip=False,
        fontproperties=font,
        gid=LED if far else None,
    )
    note.set(ha="center", va="center", color=BLACK, zorder=8, in_layout=False)
    note.set_bbox({"boxstyle": "square,pad=0.05", "fc": "none", "ec": "none"})  # the line's start
    note.set_path_effects([withStroke(linewidth=1.6, foreground="white")])
    return note
