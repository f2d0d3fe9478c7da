"""The geometry of what is drawn: paths placed in their panel, clipped, and thinned."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.path import Path
from matplotlib.transforms import Transform
from numpy.typing import NDArray

SIDE = 10_000  # units to a panel's width, and to its height
MARGIN = 150  # kept beyond each edge, so that a curve along an edge is not in and out by chance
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


def filled(pieces: list[Points], spacing: float) -> Points:
    """Evenly spaced points all along the pieces."""
    points = []
    for piece in pieces:
        along = distances(piece)
        steps = np.linspace(0, along[-1], 1 + int(np.ceil(along[-1] / spacing)))
        points.append(np.column_stack([np.interp(steps, along, z) for z in piece.T]))
    return np.vstack(points)


def distances(piece: Points) -> Points:
    """How far along the piece each of its points lies."""
    return np.cumsum([0, *np.hypot(*np.diff(piece, axis=0).T)])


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
