"""Draw a published figure by running its chapter's own cells, with other values if asked."""

import io
import re
from collections.abc import Mapping
from contextlib import redirect_stdout
from typing import TYPE_CHECKING, Any

from gause._errors import nearest
from gause.published import _chapters
from gause.published._chapters import Cell
from gause.published._values import Values, checked

if TYPE_CHECKING:
    from matplotlib.figure import Figure

INCHES = {"mm": 1 / 25.4, "cm": 1 / 2.54, "in": 1.0, "pt": 1 / 72}


def figure(id: str, /, *, width: str | None = None, grey: bool = False, **values: Any) -> "Figure":
    """A published figure for Matplotlib, with any of its values changed.

    It runs the cells of the figure's own chapter, as the command `gause figure` does.

    Parameters
    ----------
    id : str
        The source and the published number, such as "cari-5" or "thesis-4.7".
    width : str, optional
        A length such as "85mm", to lay it out for a journal's column.
    grey : bool, default False
        Draw it without colour.
    **values
        Those to change. `gause figure --list` gives the values of each figure.

    Returns
    -------
    matplotlib.figure.Figure

    Raises
    ------
    ValueError
        If there is no such figure or value, or the model has no meaning at a value.

    Examples
    --------
    >>> from gause import published
    >>> published.figure("cari-1", K=5.5).get_suptitle()
    'Changed from the book: K = 5.5 (was 5)'
    """
    return drawn(cell_of(id), values, None if width is None else inches(width), grey)


def cell_of(id: str) -> Cell:
    known = _chapters.figures()
    if not isinstance(id, str) or id not in known:
        raise ValueError(f"There is no figure {id}. {nearest(str(id), known)}")
    return known[id]


def parameters(cell: Cell) -> Values:
    """Those of the chapter's values that the figure rests on."""
    first, *rest = _chapters.needed(cell)
    values: Values = {}
    if first.sets_values:
        first.run(values)
    used = set[str]().union(*(each.mentions() for each in rest))
    return {name: value for name, value in values.items() if name in used}


def settings(cell: Cell, values: Mapping[str, object]) -> Values:
    """These values, if the figure has each and can take it."""
    known = parameters(cell)
    for name in values:
        if name not in known:
            raise ValueError(f"{cell.figure} has no value {name:.40}. It has: {', '.join(known)}.")
    return {name: checked(name, value, known[name]) for name, value in values.items()}


def inches(width: str) -> float:
    from gause.plot._layout import NARROWEST, WIDEST  # Matplotlib waits for a picture

    match = re.fullmatch(rf"(\d+\.?\d*|\.\d+) *({'|'.join(INCHES)})", str(width).strip().lower())
    if not match:
        raise ValueError(f"The width is {width!r:.40}; give it in mm, cm, in or pt, as in 85mm.")
    length = float(match[1]) * INCHES[match[2]]
    if not round(NARROWEST, 6) <= round(length, 6) <= round(WIDEST, 6):
        low, high = (round(limit / INCHES["mm"]) for limit in (NARROWEST, WIDEST))
        raise ValueError(f"The width is {width}; a figure can be laid out from {low} to {high} mm.")
    return length


def drawn(
    cell: Cell, values: Mapping[str, object], width: float | None = None, grey: bool = False
) -> "Figure":
    import matplotlib.pyplot as plt

    from gause.plot._grey import without_colour
    from gause.plot._layout import arrange

    changed, others = settings(cell, values), set(plt.get_fignums())
    names: dict[str, Any] = {"__name__": "__chapter__"}
    try:
        with redirect_stdout(io.StringIO()), plt.ioff():
            for step in _chapters.needed(cell):
                step.run(names)
                names |= changed if step.sets_values else {}
        picture = plt.gcf()
    finally:
        for number in set(plt.get_fignums()) - others:
            plt.close(number)
    if grey:
        without_colour(picture)
    if grey or width:
        arrange(picture, width=width)
    return picture
