"""The geometry of a figure's summary: paths placed in their panel, clipped, and thinned."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.path import Path
from matplotlib.transforms import Bbox, Transform
from numpy.typing import NDArray

SIDE = 10_000  # units to a panel's width, and to its height
MARGIN = 150  # kept beyond each edge, so that a curve along an edge is not in and out by chance
THINNING = 8  # the furthest that a curve may be from its summary
LONGEST = 30 * SIDE  # a longer curve is a smear of turns, and only its first and last are kept
FAR = 1e9  # points further off than this are drawn in, lest clipping overflow

Points = NDArray[np.float64]


def placed(path: Path, transform: Transform, ax: Axes) -> Path:
    """In our units, which do not depend on fonts, layout or resolution."""
    with np.errstate(all="ignore"):
        points = SIDE * (transform - ax.transAxes).transform(path.vertices)
    return Path(np.where(np.isfinite(points), points.clip(-FAR, FAR), np.nan), path.codes)


def markers(path: Path) -> list[Points]:
    """Its points in sight, each as a piece of its own."""
    points = np.asarray(path.vertices)
    return list(points[(abs(points - SIDE / 2) <= SIDE / 2 + MARGIN).all(axis=1), None])


def curve(path: Path) -> list[Points]:
    """Its stretches in sight."""
    if len(path) < 2:
        return []
    shifted, size = Path(np.asarray(path.vertices) + MARGIN, path.codes), SIDE + 2 * MARGIN
    polygons = shifted.to_polygons(width=size, height=size, closed_only=False)
    pieces = (np.asarray(polygon) - MARGIN for polygon in polygons)
    return [piece for piece in pieces if len(piece) > 1]


def region(path: Path) -> list[Points]:
    """The outlines of as much of its inside as is in sight."""
    box = Bbox.from_extents(-MARGIN, -MARGIN, SIDE + MARGIN, SIDE + MARGIN)
    outlines = (Path(outline).clip_to_bbox(box) for outline in path.to_polygons())
    return [np.asarray(piece) for outline in outlines for piece in outline.to_polygons()]


def shortened(pieces: list[Points]) -> tuple[list[Points], list[Points]]:
    """A curve without the middle that makes it longer than LONGEST, and the places of the cuts."""
    lengths = [_along(piece) for piece in pieces]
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


def filled(pieces: list[Points], spacing: float) -> Points:
    """Evenly spaced points all along the pieces."""
    points = []
    for piece in pieces:
        along = _along(piece)
        steps = np.linspace(0, along[-1], 1 + int(np.ceil(along[-1] / spacing)))
        points.append(np.column_stack([np.interp(steps, along, z) for z in piece.T]))
    return np.vstack(points)


def _along(piece: Points) -> Points:
    return np.cumsum([0, *np.hypot(*np.diff(piece, axis=0).T)])


def thinned(points: Points) -> Points:
    return points[corners(points, THINNING)]


def corners(points: Points, tolerance: float) -> list[int]:
    """Douglas and Peucker's method: keep the point furthest from the chord, until all are near."""
    z = points[:, 0] + 1j * points[:, 1]
    kept, spans = {0, len(z) - 1}, [(0, len(z) - 1)]
    while spans:
        first, last = spans.pop()
        offsets, chord = z[first : last + 1] - z[first], z[last] - z[first]
        along = (offsets / chord).real.clip(0, 1) if abs(chord) > 1e-9 else 0
        gaps = abs(offsets - along * chord)
        if gaps.max() > tolerance:
            middle = first + int(gaps.argmax())
            kept.add(middle)
            spans += [(first, middle), (middle, last)]
    return sorted(kept)
