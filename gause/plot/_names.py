"""Words beside points: the names of equilibria, and of the ends of the arc."""

from collections.abc import Sequence
from functools import cache

import numpy as np
from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties
from matplotlib.patheffects import withStroke
from matplotlib.text import Annotation
from matplotlib.textpath import TextToPath

from gause._analysis.equilibria import Equilibrium, equilibria
from gause._analysis.isoclines import arc, prey_isocline
from gause._model.model import Model
from gause.plot._outlines import SIDE, Points, curve, filled, markers, placed
from gause.plot._style import BLACK

# Lengths are in printer's points.
SIZE = 8.5  # of the letters
GAPS = (4.0, 10.0, 18.0, 28.0)  # from a point to its words; a line spans all but the first
CLEARANCE = 2.0  # wanted round the words
DIRECTIONS = 16
# What a place costs, against 1 for each point of line that the words would cover.
COVERING = 40  # a marker, or the edge of other words
LEAVING = 30  # the panel, for each point
DISTANCE = 0.5  # for each point of gap


def label(ax: Axes, point: tuple[float, float], words: str) -> None:
    """Write words beside a point, where they cover least. A point out of sight is passed over."""
    share = (ax.transData - ax.transAxes).transform(point)
    if not (words and (abs(share - 0.5) <= 0.5 + 1e-9).all()):
        return
    panel = np.array(ax.bbox.size) * 72 / ax.figure.dpi
    here, half = share * panel, _half_size(words)
    ink, weights = _ink(ax, panel)

    def cost(place: tuple[float, Points]) -> float:
        gap, offset = place
        covered = (abs(ink - here - offset) < half + CLEARANCE).all(axis=1)
        outside = (abs(here + offset - panel / 2) + half - panel / 2).clip(0).sum()
        return float(weights[covered].sum() + LEAVING * outside + DISTANCE * gap)

    angles = np.pi / 2 - np.linspace(0, 2 * np.pi, DIRECTIONS, endpoint=False)
    ways = np.column_stack([np.cos(angles), np.sin(angles)])
    places = [(gap, way * (gap + half / abs(way).max())) for gap in GAPS for way in ways]
    gap, (across, up) = min(places, key=cost)
    leader = {"arrowstyle": "-", "lw": 0.5, "color": BLACK, "shrinkA": 0, "shrinkB": 2.5}
    note = ax.annotate(
        words,
        point,
        (across, up),
        textcoords="offset points",
        arrowprops=leader if gap > GAPS[0] else None,
        annotation_clip=False,
    )
    note.set(ha="center", va="center", size=SIZE, color=BLACK, zorder=8, in_layout=False)
    note.set_bbox({"boxstyle": "square,pad=0.05", "fc": "none", "ec": "none"})  # the line's start
    note.set_path_effects([withStroke(linewidth=1.6, foreground="white")])


@cache  # parsing mathematics is slow, and the same few names recur
def _half_size(words: str) -> Points:
    font, measure = FontProperties(size=SIZE), TextToPath().get_text_width_height_descent
    sizes = np.array([measure(line, font, "$" in line)[:2] for line in words.splitlines()])
    return np.array([sizes[:, 0].max() / 2, sizes[:, 1].sum() / 2])


def _ink(ax: Axes, panel: Points) -> tuple[Points, Points]:
    """Points on what is drawn already, and the cost of covering each."""
    lines, marks = [np.empty((0, 2))], [np.empty((0, 2))]
    for line in ax.lines:
        path = placed(line.get_path(), line.get_transform(), ax)
        if line.get_linestyle() == "None":
            marks += [mark * panel / SIDE for mark in markers(path)]
        elif pieces := curve(path):
            lines.append(filled([piece * panel / SIDE for piece in pieces], 1.0))
    corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)])
    for note in ax.texts:
        if isinstance(note, Annotation) and note.anncoords == "offset points":
            centre = (ax.transData - ax.transAxes).transform(note.xy) * panel + note.xyann
            marks.append(filled([centre + corners * _half_size(note.get_text())], SIZE / 2))
    thin, thick = np.vstack(lines), np.vstack(marks)
    return np.vstack([thin, thick]), np.repeat([1.0, COVERING], [len(thin), len(thick)])


def named(
    model: Model, names: Sequence[str] | None, boundary: Sequence[str]
) -> list[tuple[Equilibrium, str]]:
    """Each equilibrium with its name, which is empty if it has none."""
    found = equilibria(model)
    inner, outer = [e for e in found if e.positive], [e for e in found if not e.positive]
    if names is None:
        names = ["$E^*$"] if len(inner) == 1 else [f"$E_{i + 1}^*$" for i in range(len(inner))]
    boundary = boundary or [""] * len(outer)
    _count(names, len(inner), "positive equilibrium")
    _count(boundary, len(outer), "equilibrium on an axis")
    return list(zip([*inner, *outer], [*names, *boundary], strict=True))


def _count(names: Sequence[str], wanted: int, thing: str) -> None:
    if isinstance(names, str) or len(names) != wanted:
        raise ValueError(
            f"Give a list with a name for each {thing}, in order of x: {wanted} in all, "
            f'not {names!r}. The name "" leaves one out.'
        )


def name_equilibria(
    model: Model, ax: Axes, names: Sequence[str] | None = None, boundary: Sequence[str] = ()
) -> None:
    """`names` are for the positive equilibria, and `boundary` for the others, in order of x."""
    for e, name in named(model, names, boundary):
        label(ax, (e.x, e.y), name)


def name_arc(model: Model, ax: Axes, names: Sequence[str] = ("$x_L$", "$x_R$")) -> None:
    """A tick and a name at each end of the arc. A model without an arc gets none."""
    ends = np.ravel(arc(model))
    if not len(ends):
        return
    _count(names, len(ends), "end of the arc")
    low, high = ax.get_xlim()
    seen = [(x, name) for x, name in zip(ends, names, strict=True) if name and low <= x <= high]
    points = [(x, float(prey_isocline(model, x))) for x, _ in seen]
    for point in points:
        ax.plot(*point, "|", color=BLACK, ms=8, mew=0.8, zorder=5, scalex=False, scaley=False)
    for point, (_, name) in zip(points, seen, strict=True):
        label(ax, point, name)
