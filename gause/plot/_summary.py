"""A figure as text: the shape and style of all that it draws. nbval holds a fresh run against it.

A row is one kind of thing in one style. Its points are in ten-thousandths of the panel's width
and height. A curve is thinned to a few points that keep its shape, so two runs may list different
points of the same curve: compare them as shapes, as tools/figures.py does, and not as text.
Arrowheads, and the places of words, are left out.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from contourpy import contour_generator
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import Collection, PathCollection, QuadMesh
from matplotlib.colors import to_hex, to_rgba
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.path import Path
from matplotlib.quiver import Quiver

from gause.plot._outlines import Points, curve, markers, placed, region, shortened, thinned

LEVELS = (0.11, 0.31, 0.51, 0.71, 0.91)  # of a mesh's scale, and off the round values
ARROW = 300  # the length given to the longest arrow of a field

DASHES = {"-": "solid", "--": "dashed", "-.": "dashdot", ":": "dotted"}
LOOSE = "loose ends"  # where curves stop by chance: a row, and the gid of a line that lists some

Shape = tuple[str, str, list[Points]]  # its kind, its style and its pieces


def summary(figure: Figure) -> str:
    rows = [row for ax in figure.axes for row in _panel(ax)]
    heading = figure.get_suptitle()
    return "\n".join(rows + [_row(f"words {heading}", "")] * bool(heading))


def _panel(ax: Axes) -> Iterator[str]:
    yield " ".join(f"Panel {ax.get_title('left') or ax.get_title()}".split())
    for name, axis, (low, high) in (("x", ax.xaxis, ax.get_xlim()), ("y", ax.yaxis, ax.get_ylim())):
        heading = f"axis {name} {axis.get_label_text()} ({axis.get_scale()})"
        yield _row(heading, f"{low:.8g},{high:.8g}")
    rows: dict[str, list[Points]] = {}
    loose: list[Points] = []
    for artist in (*ax.images, *ax.collections, *ax.patches, *ax.lines):
        if isinstance(artist, Line2D) and artist.get_gid() == LOOSE:
            loose += markers(placed(artist.get_path(), artist.get_transform(), ax))
        label = str(artist.get_label())
        label = "" if label.startswith("_") else label
        for kind, style, pieces in _shapes(artist, ax) if artist.get_visible() else ():
            if isinstance(artist, Line2D):
                pieces, cuts = shortened(pieces)
                loose += cuts
            if pieces:
                rows.setdefault(f"{kind} {label} ({style})", []).extend(map(thinned, pieces))
    for heading, pieces in (rows | ({LOOSE: loose} if loose else {})).items():
        texts = (" ".join(f"{round(u)},{round(v)}" for u, v in piece.tolist()) for piece in pieces)
        yield _row(heading, " | ".join(texts))
    for words in sorted({text.get_text() for text in ax.texts if text.get_visible()} - {""}):
        yield _row(f"words {words}", "")
    for inset in ax.child_axes:
        if isinstance(inset, Axes):
            yield from _panel(inset)


def _row(heading: str, numbers: str) -> str:
    return f"  {' '.join(heading.split())}: {numbers}".rstrip()


def _shapes(artist: Artist, ax: Axes) -> Iterator[Shape]:
    if isinstance(artist, Line2D):
        yield from _line(artist, ax)
    elif isinstance(artist, Patch):
        path = placed(artist.get_path(), artist.get_transform(), ax)
        stroke = _stroke(artist.get_edgecolor(), artist.get_linewidth(), artist.get_linestyle())
        yield _painted(path, artist.get_facecolor(), stroke, artist.get_hatch())
    elif isinstance(artist, QuadMesh | AxesImage):
        yield from _mesh(artist, ax)
    elif isinstance(artist, Quiver):
        tails = np.asarray(placed(Path(artist.XY), artist.get_offset_transform(), ax).vertices)
        arrows = np.column_stack([artist.U, artist.V]) * np.ones_like(tails)
        heads = tails + ARROW * arrows / (abs(arrows).max(initial=0) or 1)
        pieces = [piece for ends in np.stack([tails, heads], axis=1) for piece in curve(Path(ends))]
        yield "curve", f"arrows, {_colour(_nth(artist.get_facecolor(), 0))}", pieces
    elif isinstance(artist, Collection):
        yield from _collection(artist, ax)


def _line(line: Line2D, ax: Axes) -> Iterator[Shape]:
    alpha = line.get_alpha()
    if line.get_linestyle() != "None":
        colour = to_rgba(line.get_color(), alpha)
        style = _stroke(colour, line.get_linewidth(), line.get_linestyle())
        yield "curve", style, curve(placed(line.get_path(), line.get_transform(), ax))
    if line.get_marker() not in ("None", "none", "", " "):
        colours = line.get_markerfacecolor(), line.get_markeredgecolor()
        face, edge = (_colour(to_rgba(colour, alpha)) for colour in colours)
        style = f"{line.get_marker()} {line.get_markersize():g}, {face}, edge {edge}"
        yield "markers", style, markers(placed(Path(line.get_xydata()), line.get_transform(), ax))


def _collection(group: Collection, ax: Axes) -> Iterator[Shape]:
    """Its members may differ in style, as the levels of a contour plot do."""
    group.update_scalarmappable()
    faces, edges, paths = group.get_facecolor(), group.get_edgecolor(), group.get_paths()
    if isinstance(group, PathCollection):  # a scatter plot
        offsets = np.ma.filled(group.get_offsets(), np.nan)
        points = placed(Path(offsets), group.get_offset_transform(), ax).vertices
        for i, point in enumerate(np.asarray(points)):
            corners, area = len(_nth(paths, i)), _nth(group.get_sizes(), i) or 0
            shape = f"{corners} corners, area {area:.2g}"
            style = f"{shape}, {_colour(_nth(faces, i))}, edge {_colour(_nth(edges, i))}"
            yield "markers", style, markers(Path([point]))
        return
    for i, path in enumerate(paths):
        _, dashes = _nth(group.get_linestyle(), i)
        stroke = _stroke(_nth(edges, i), _nth(group.get_linewidth(), i), "--" if dashes else "-")
        outline = placed(path, group.get_transform(), ax)
        yield _painted(outline, _nth(faces, i), stroke, group.get_hatch())


def _mesh(mesh: QuadMesh | AxesImage, ax: Axes) -> Iterator[Shape]:
    """A mesh or an image, by its outline and a few level lines."""
    values: Any = np.ma.asarray(mesh.get_array())
    if isinstance(mesh, QuadMesh):
        corners = np.asarray(mesh.get_coordinates())
    else:
        left, right, *ends = mesh.get_extent()
        first, last = ends[::-1] if mesh.origin == "upper" else ends
        across = np.linspace(left, right, values.shape[1] + 1)
        corners = np.dstack(np.meshgrid(across, np.linspace(first, last, len(values) + 1)))
    rim = np.vstack([corners[0], corners[:, -1], corners[-1, ::-1], corners[::-1, 0]])
    outline = region(placed(Path(rim), mesh.get_transform(), ax))
    yield "region", f"mesh, {mesh.get_cmap().name}", outline
    if min(values.shape[:2]) < 2:
        return
    centres = corners if len(corners) == len(values) else (corners[1:, 1:] + corners[:-1, :-1]) / 2
    shades: Any = mesh.norm(values) if values.ndim == 2 else mesh.to_rgba(values)[..., :3].mean(2)
    if shades.dtype.kind == "i":  # a scale of classes gives each colour's number
        shades = shades / max(mesh.get_cmap().N - 1, 1)
    lines = contour_generator(centres[..., 0], centres[..., 1], shades)
    for level in LEVELS:
        for points in lines.lines(level):
            path = placed(Path(np.asarray(points)), mesh.get_transform(), ax)
            yield "curve", f"mesh at {level} of its scale", curve(path)


def _nth(values: Any, i: int) -> Any:
    """A collection repeats its styles, and may have none."""
    return values[i % len(values)] if len(values) else None


def _colour(colour: Any) -> str:
    if colour is None or to_rgba(colour)[3] == 0:
        return "none"
    return to_hex(colour, keep_alpha=to_rgba(colour)[3] < 1)


def _stroke(colour: Any, width: float, dashes: Any) -> str:
    if not width or _colour(colour) == "none":
        return "none"
    name = DASHES.get(dashes, dashes) if isinstance(dashes, str) else "dashed"
    return f"{name} {width:g}, {_colour(colour)}"


def _painted(path: Path, face: Any, stroke: str, hatch: str | None) -> Shape:
    if _colour(face) == "none" and not hatch:
        return "curve", stroke, curve(path)
    return "region", f"{_colour(face)}{hatch or ''}, edge {stroke}", region(path)
