"""A figure as text: the shape and style of all that it draws. nbval holds a fresh run against it.

A row is one kind of thing in one style. Its points are in ten-thousandths of the panel's width
and height. A curve is thinned to a few points that keep its shape, so two runs may list different
points of the same curve: compare them as shapes, as compare.py does, and not as text.
Arrowheads, and the places of words, are left out.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from contourpy import contour_generator
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import Collection, LineCollection, PathCollection, QuadMesh
from matplotlib.colors import to_hex, to_rgba
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.path import Path
from matplotlib.quiver import Quiver
from matplotlib.transforms import Bbox

from gause import Atlas, plot
from gause.plot import atlas as draw_atlas
from gause.plot._outlines import MARGIN, SIDE, Points, corners, curve, distances, markers, placed
from gause.plot._style import Sheet

THINNING = 8  # the furthest that a curve may be from its summary
LONGEST = 30 * SIDE  # a longer curve is a smear of turns, and only its first and last are kept
LEVELS = (0.11, 0.31, 0.51, 0.71, 0.91)  # of a mesh's scale, and off the round values
ARROW = 300  # the length given to the longest arrow of a field

DASHES = {"-": "solid", "--": "dashed", "-.": "dashdot", ":": "dotted"}
LOOSE = "loose ends"  # where curves stop by chance: a row, and the gid of a line that lists some
TRACED = ("homoclinic", "heteroclinic", "fold of cycles")  # curves of an atlas that can stop so
SOLVED = ("edge", "bogdanov-takens", "bautin")  # their ends that do not

Shape = tuple[str, str, list[Points]]  # its kind, its style and its pieces


def install(shell: Any) -> None:
    """Make the summary a figure's text, in a kernel that runs a chapter."""
    text = shell.display_formatter.formatters["text/plain"]
    # The inline backend would drop a formatter for Figure itself.
    text.for_type(Sheet, lambda figure, printer, cycle: printer.text(summary(figure)))
    plot.atlas = atlas_with_loose_ends


def atlas_with_loose_ends(result: Atlas, *args: Any, **options: Any) -> Axes:
    """As `plot.atlas`. Where a curve of loops or of cycles was last found depends on rounding."""
    ax = draw_atlas(result, *args, **options)
    lines = [each for each in ax.collections if isinstance(each, LineCollection)]
    for found, line in zip(result.curves, lines[len(lines) - len(result.curves) :], strict=True):
        if found.kind in TRACED:
            ends = np.asarray(line.get_paths()[0].vertices)[[0, -1]]
            loose = [end not in SOLVED for end in found.ends]
            ax.add_artist(Line2D(*ends[loose].T, ls="", gid=LOOSE))
    return ax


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
                pieces, cuts = _shortened(pieces)
                loose += cuts
            if pieces:
                rows.setdefault(f"{kind} {label} ({style})", []).extend(map(_thinned, pieces))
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
            count, area = len(_nth(paths, i)), _nth(group.get_sizes(), i) or 0
            shape = f"{count} corners, area {area:.2g}"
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
        nodes = np.asarray(mesh.get_coordinates())
    else:
        left, right, *ends = mesh.get_extent()
        first, last = ends[::-1] if mesh.origin == "upper" else ends
        across = np.linspace(left, right, values.shape[1] + 1)
        nodes = np.dstack(np.meshgrid(across, np.linspace(first, last, len(values) + 1)))
    rim = np.vstack([nodes[0], nodes[:, -1], nodes[-1, ::-1], nodes[::-1, 0]])
    outline = _region(placed(Path(rim), mesh.get_transform(), ax))
    yield "region", f"mesh, {mesh.get_cmap().name}", outline
    if min(values.shape[:2]) < 2:
        return
    centres = nodes if len(nodes) == len(values) else (nodes[1:, 1:] + nodes[:-1, :-1]) / 2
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
    return "region", f"{_colour(face)}{hatch or ''}, edge {stroke}", _region(path)


def _region(path: Path) -> list[Points]:
    """The outlines of as much of its inside as is in sight."""
    box = Bbox.from_extents(-MARGIN, -MARGIN, SIDE + MARGIN, SIDE + MARGIN)
    outlines = (Path(outline).clip_to_bbox(box) for outline in path.to_polygons())
    return [np.asarray(piece) for outline in outlines for piece in outline.to_polygons()]


def _shortened(pieces: list[Points]) -> tuple[list[Points], list[Points]]:
    """A curve without the middle that makes it longer than LONGEST, and the places of the cuts."""
    lengths = [distances(piece) for piece in pieces]
    starts = np.cumsum([0, *(along[-1] for along in lengths)])
    if starts[-1] <= LONGEST:
        return pieces, []
    kept, cuts = [], []
    for piece, along, start in zip(pieces, lengths, starts[:-1], strict=True):
        for low, high in np.array([(0, LONGEST / 2), (-LONGEST / 2, 0) + starts[-1]]) - start:
            if low < along[-1] and high > 0:
                ends = np.transpose([np.interp([low, high], along, z) for z in piece.T])
                kept.append(np.vstack([ends[0], piece[(low < along) & (along < high)], ends[1]]))
                inner = [low > 1, high < along[-1] - 1]  # the piece's own ends are not cuts
                cuts += list(ends[inner, None])
    return kept, cuts


def _thinned(points: Points) -> Points:
    return points[corners(points, THINNING)]
