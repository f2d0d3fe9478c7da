"""The numbers behind a figure: every curve, point and outline that it draws, as a table."""

import csv
import io
from collections.abc import Iterator

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.quiver import Quiver
from matplotlib.transforms import Bbox, Transform

from gause.plot._outlines import FAR, SIDE, Points, corners
from gause.plot._panel import insets, name_of, panel

UNSEEN = 2  # ten-thousandths of the panel: a thinned curve is this close to the whole one
DIGITS, THINNED_DIGITS = 12, 8  # the first is what an orbit is good to


def source_data(figure: Figure, thinned: bool = False) -> str:
    """Give the numbers behind a figure: every curve, point and outline that it draws.

    This is what `gause figure --data` writes. A curve is cut at the first point outside its panel.

    Parameters
    ----------
    figure : matplotlib.figure.Figure
        From `panels`, or from `gause.published.figure`.
    thinned : bool, default False
        Keep only the points that hold a curve's shape to 0.02% of its panel, with 8 digits in
        place of 12.

    Returns
    -------
    str
        CSV with the columns panel, curve, x and y. A blank line parts two pieces of one name.

    Examples
    --------
    >>> import gause
    >>> figure, (ax,) = gause.plot.panels(["(a)"])
    >>> lines = ax.plot([0, 1, 2], [0, 2, 4], label="rise")
    >>> gause.plot.view(ax, (0, 0), (2, 4))
    >>> print(gause.plot.source_data(figure, thinned=True), end="")
    panel,curve,x,y
    (a),rise,0,0
    (a),rise,2,4
    """
    text, digits = io.StringIO(), THINNED_DIGITS if thinned else DIGITS
    rows = csv.writer(text, lineterminator="\n")
    rows.writerow(["panel", "curve", "x", "y"])
    for title, ax in _titled(figure):
        pieces: dict[str, list[Points]] = {}
        for name, piece in _pieces(ax):
            pieces.setdefault(name, []).append(_thinned(piece, ax) if thinned else piece)
        for name, parts in pieces.items():
            for i, part in enumerate(parts):
                rows.writerows([[]] * (i > 0 and len(part) + len(parts[i - 1]) > 2))
                rows.writerows(
                    (title, name, *(f"{z:.{digits}g}" for z in xy)) for xy in part.tolist()
                )
    return text.getvalue()


def _titled(figure: Figure) -> Iterator[tuple[str, Axes]]:
    """A panel is called by its title, and by its number if that does not tell it apart."""
    titles = [" ".join(panel(ax).name.split()) for ax in figure.axes]
    for number, (title, ax) in enumerate(zip(titles, figure.axes, strict=True), 1):
        if not title or titles.count(title) > 1:
            title = f"{number} {title}".strip()
        yield title, ax
        for box in insets(ax):
            yield f"{title}, {box.get_title()}", box


def _pieces(ax: Axes) -> Iterator[tuple[str, Points]]:
    for line in ax.lines:
        points = _in_data(np.asarray(line.get_xydata()), line.get_transform(), ax)
        for piece in _in_sight(points, ax, joined=line.get_linestyle() != "None"):
            yield name_of(line) or "unnamed", piece
    shapes = [(p, p.get_path()) for p in ax.patches]
    filled = [c for c in ax.collections if isinstance(c, PolyCollection)]
    for shape, path in [*shapes, *((c, p) for c in filled for p in c.get_paths())]:
        if not isinstance(shape, Quiver):
            # A region has no points of its own where it meets the frame.
            shares = (shape.get_transform() - ax.transAxes).transform(path.vertices)
            ring = Path(np.nan_to_num(shares).clip(-FAR, FAR)).clip_to_bbox(Bbox.unit())
            for outline in ring.to_polygons():
                yield (
                    name_of(shape) or "left blank",
                    _in_data(np.asarray(outline), ax.transAxes, ax),
                )


def _in_data(points: Points, transform: Transform, ax: Axes) -> Points:
    if transform == ax.transData:
        return points
    moved = (transform - ax.transData).transform(points)
    # A line across the whole panel has one coordinate as it was given: spare that the rounding.
    given = [transform == ax.get_xaxis_transform(), transform == ax.get_yaxis_transform()]
    return np.where(given, points, moved)


def _shares(points: Points, ax: Axes) -> Points:
    with np.errstate(all="ignore"):
        return np.asarray((ax.transData - ax.transAxes).transform(points))


def _in_sight(points: Points, ax: Axes, joined: bool) -> list[Points]:
    """Of markers, each one; of a curve, each run of steps that may cross the panel."""
    shares, finite = _shares(points, ax), np.isfinite(points.sum(axis=1))
    if not joined:
        return list(points[finite & (abs(shares - 0.5) <= 0.5 + 1e-9).all(axis=1), None])
    low, high = np.minimum(shares[:-1], shares[1:]), np.maximum(shares[:-1], shares[1:])
    crossing = ((low <= 1) & (high >= 0)).all(axis=1) & finite[:-1] & finite[1:]
    edges = np.flatnonzero(np.diff(np.r_[False, crossing, False]))
    return [points[first : last + 1] for first, last in edges.reshape(-1, 2)]


def _thinned(points: Points, ax: Axes) -> Points:
    return points[corners(np.nan_to_num(SIDE * _shares(points, ax)).clip(-FAR, FAR), UNSEEN)]
