"""Hold one summary of a figure against another. summary.py writes them.

Words and styles must be the same. Shapes must lie within a tolerance of each other, since among
thousands of rounded numbers a few would flip on any other machine.
"""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from scipy.spatial import KDTree

from gause.plot._outlines import SIDE, Points, filled
from tests.figures.summary import LOOSE

# In the summary's units, of which 100 make 1% of a panel.
MARKER_TOLERANCE = 2  # a marker is solved for, so only its rounding can differ
CURVE_TOLERANCE = 30  # two thinnings, and the corners that two solvers' steps cut differently
MARGIN_TOLERANCE = 1000  # out of sight, where a curve that leaves at a slant is cut by chance
LOOSE_RADIUS = 300  # round a loose end, within which no curve is measured
SPACING = 4  # of the points at which the distance between two curves is taken

# Run in a kernel before a chapter, this makes its figures give their summaries.
SUMMARISE = (
    f"__import__('runpy').run_path({str(Path(__file__).with_name('summary.py'))!r})"
    "['install'](get_ipython())"
)

Panel = dict[str, list[Points]]  # each row's heading, and its pieces


def paired(stored: list[Any], fresh: list[Any]) -> Iterator[tuple[Any, Any]]:
    """The data of each figure among a cell's outputs, as stored and as run afresh."""

    def figures(outputs: list[Any]) -> list[Any]:
        shown = [output.get("data", {}) for output in outputs]
        return [
            data for data in shown if re.match(r"Panel.*\n  axis x", data.get("text/plain", ""))
        ]

    return zip(figures(stored), figures(fresh), strict=False)  # nbval itself counts the outputs


def differences(stored: str, fresh: str, share: float = 1.0) -> list[str]:
    """A sentence for each way in which they differ by more than this share of the tolerances."""
    (titles, panels), (new_titles, new_panels) = _read(stored), _read(fresh)
    if titles != new_titles:
        return [f"The panels were {titles}, and are now {new_titles}."]
    return [
        f"Panel {number}{title.removeprefix('Panel')}: {fault}"
        for number, (title, old, new) in enumerate(zip(titles, panels, new_panels, strict=True), 1)
        for fault in _faults(old, new, share)
    ]


def _read(summary: str) -> tuple[list[str], list[Panel]]:
    titles, panels = [], []
    for line in summary.splitlines():
        if line.startswith("Panel"):
            titles.append(line)
            panels.append({})
        else:
            heading, _, numbers = line.strip().rpartition(":")
            pieces = ([pair.split(",") for pair in piece.split()] for piece in numbers.split("|"))
            panels[-1][heading] = [np.array(piece, float) for piece in pieces if piece]
    return titles, panels


def _faults(old: Panel, new: Panel, share: float) -> Iterator[str]:
    loose = [*old.pop(LOOSE, []), *new.pop(LOOSE, [])]
    if old.keys() != new.keys():
        yield from (f"{heading} is gone." for heading in old if heading not in new)
        yield from (f"{heading} is new." for heading in new if heading not in old)
        return
    # Limits that were fitted to a curve move a little with it. Measure in the stored frame.
    (low, high), (new_low, new_high) = _limits(old), _limits(new)
    shift, stretch = SIDE * (new_low - low) / (high - low), (new_high - new_low) / (high - low)
    if not abs(np.r_[shift, shift + SIDE * (stretch - 1)]).max() <= share * CURVE_TOLERANCE:
        yield "the limits of its axes have changed."
        return
    for heading, pieces in old.items():
        if heading.startswith(("curve", "region", "markers")):
            tolerance = MARKER_TOLERANCE if heading.startswith("markers") else CURVE_TOLERANCE
            one, other = filled(pieces, SPACING), shift + stretch * filled(new[heading], SPACING)
            ends = loose if heading.startswith("curve") else []
            gap, (u, v) = max(_furthest(one, other, ends), _furthest(other, one, ends))
            if gap > share * tolerance:
                place = f"{u / SIDE:.0%} across and {v / SIDE:.0%} up"
                yield f"{heading} differs by {gap / SIDE:.2%} of the panel, at {place}."


def _limits(panel: Panel) -> Points:
    """The lower limits of x and y, and the upper, on the scales of their axes."""
    axes = [(heading, rows[0][0]) for heading, rows in panel.items() if heading.startswith("axis")]
    return np.transpose([np.log(ends) if name.endswith("(log)") else ends for name, ends in axes])


def _furthest(points: Points, others: Points, loose: list[Points]) -> tuple[float, list[float]]:
    """The greatest distance from one of the points to the nearest of the others, and that point."""
    gaps, _ = KDTree(others).query(points)
    unseen = (abs(points - SIDE / 2) > SIDE / 2 + MARKER_TOLERANCE).any(axis=1)
    gaps[unseen & (gaps < MARGIN_TOLERANCE)] = 0
    for end in loose:
        gaps[np.hypot(*(points - end).T) < LOOSE_RADIUS] = 0
    return float(gaps.max()), points[gaps.argmax()].tolist()
