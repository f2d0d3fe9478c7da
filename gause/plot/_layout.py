"""The last step of a figure: its key, its titles, its ticks and its names, fitted to its width."""

import re
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.ticker import AutoLocator, LogLocator, NullFormatter

from gause.plot._labels import rewrite
from gause.plot._panel import insets, panel, with_insets
from gause.plot._style import Sheet, dress, grid, key, remark

# Lengths are in inches, and sizes of type in points.
NARROWEST, WIDEST = 55 / 25.4, 400 / 25.4  # a figure: from a third of a page to a poster's
PANEL = 1.55  # the least width of a panel with its ticks
NARROW = 5.0  # a figure: below this, its panels are better stacked than side by side
PAGE = 7.6  # the height of a journal's page of type, less a key
FRAME = 0.7  # of a row's height that goes to its title, ticks and label
FLATTEST, ROUNDEST = 0.27, 0.8  # a panel's height over its width, without and with that frame
MANY = 4  # panels, beyond which neighbours share the names of their axes
# Mathematics sets a subscript at 70%, so 10 keeps even that at 7. STIX is as narrow at 10 as the
# usual face is at 8.
FACE = {"fontfamily": "STIXGeneral", "math_fontfamily": "stix"}
WITH_SCRIPTS, WORDS, FIGURES = 10, 9, 8
SOFT = " \n"  # a break that was made to fit, and that another width may undo


def state_facts(figure: Figure) -> None:
    """Under each title, say what was found in that panel."""
    for ax in figure.axes:
        facts = panel(ax).facts
        found = [facts[subject] for subject in ("equilibria", "cycles", "arc") if subject in facts]
        remark(ax, ", ".join(found))


def arrange(figure: Figure, columns: int = 4, width: float | None = None) -> None:
    """Give the figure a key of at most so many columns, and fit all words to their places.

    With a `width` in inches, the panels are dealt anew and the type is set for print.
    """
    if not isinstance(figure, Sheet):
        raise ValueError("Make the figure with plot.panels.")
    if width:
        _deal(figure, width)
        for text in _texts(figure):
            _set_for_print(text)
    across, dpi = figure.get_figwidth(), figure.dpi
    rows = grid(figure, figure.columns)
    _share_names(figure)
    height = rows * figure.aspect * across / figure.columns + 0.3 + _key(figure, columns, width)
    for heading in figure.texts:
        _wrap(heading, 0.97 * across * dpi)
        height += heading.get_window_extent().height / dpi + 0.1
    figure.set_figheight(height)
    for _ in range(2):  # a change of ticks or of titles moves the panels a little
        _settle(figure)
        extra = np.zeros(rows)
        for ax in figure.axes:
            title, place = _title(ax), ax.get_subplotspec()
            assert place
            _wrap(title, min(ax.bbox.width + 0.1 * dpi, 0.99 * across * dpi - ax.bbox.x0))
            lines = title.get_text().count("\n") * 1.2 * float(title.get_fontsize()) / 72
            extra[place.rowspan.start] = max(extra[place.rowspan.start], lines)
            _wrap(ax.xaxis.label, ax.bbox.width + 0.1 * dpi)
            _wrap(ax.yaxis.label, ax.bbox.height + 0.1 * dpi)
            for axis in (ax.xaxis, ax.yaxis):
                _thin(axis)
        figure.set_figheight(height + extra.sum())
    _settle(figure)
    for ax in reversed(with_insets(figure)):  # a box first, since its panel's words avoid it
        rewrite(ax)


def _settle(figure: Figure) -> None:
    if engine := figure.get_layout_engine():
        engine.execute(figure)


def _title(ax: Axes) -> Text:
    return panel(ax).title or ax.title


def _deal(figure: Sheet, width: float) -> None:
    """Into the fewest columns that fit on a page. An inset becomes a panel, to have room."""
    if width < NARROW:
        _lift_insets(figure)
    most = max(1, min(figure.columns, int(width / PANEL)))
    for columns in range(1 if width < NARROW else most, most + 1):
        across = width / columns
        least = FLATTEST + FRAME / across
        usual = figure.aspect if columns == figure.columns else min(figure.aspect, ROUNDEST)
        fitting = PAGE / grid(figure, columns) / across
        if fitting >= least:
            break
    figure.columns, figure.aspect = columns, max(least, min(usual, fitting))
    figure.set_figwidth(width)


def _lift_insets(figure: Figure) -> None:
    order = []
    for ax in figure.axes:
        order.append(ax)
        for box in insets(ax):
            ax.child_axes.remove(box)
            letter = re.match(r"\(\S+\)", ax.get_title("left"))
            panel(box).name = f"{letter[0] if letter else 'The same'}, {box.get_title()}"
            remark(box, panel(box).name)
            box.set(title="", axes_locator=None, zorder=0)
            for axis in (box.xaxis, box.yaxis):
                axis.set_visible(True)
            if box.get_xscale() == box.get_yscale() == "linear":
                box.ticklabel_format(useOffset=False)
            dress(box)
            order.append(box)
    for ax in figure.axes:
        figure.delaxes(ax)
    for ax in order:
        figure.add_axes(ax)


def _texts(figure: Figure) -> Iterator[Text]:
    yield from figure.texts
    for ax in with_insets(figure):
        yield from (_title(ax), ax.title, ax.xaxis.label, ax.yaxis.label, *ax.texts)
        for axis in (ax.xaxis, ax.yaxis):
            size = WITH_SCRIPTS if axis.get_scale() == "log" else FIGURES
            axis.set_tick_params(which="both", labelsize=size, labelfontfamily=FACE["fontfamily"])
            for label in (*axis.get_ticklabels(which="both"), axis.get_offset_text()):
                label.set(size=size, **FACE)


def _set_for_print(text: Text, size: float = WORDS) -> None:
    scripts = re.search(r"\$[^$]*[_^][^$]*\$", text.get_text())
    text.set(size=WITH_SCRIPTS if scripts else size, linespacing=1.0, **FACE)


def _key(figure: Figure, columns: int, width: float | None) -> float:
    """With as many of these columns as fit. It gives its height."""
    for n in range(columns, 0, -1):
        figure.legends.clear()
        if not (drawn := key(figure, n, compact=bool(width))):
            return 0
        for text in drawn.texts if width else ():
            _set_for_print(text, FIGURES)
        box = drawn.get_window_extent()
        if box.width < 0.99 * figure.bbox.width:
            break
    return float(box.height / figure.dpi)


def _share_names(figure: Sheet) -> None:
    """Among many panels, an axis is named only where its neighbour does not name it."""
    cells = {}
    for ax in figure.axes:
        if place := ax.get_subplotspec():
            cells[place.rowspan.start, place.colspan.start] = ax
    crowded = len(cells) > MANY or figure.get_figwidth() / figure.columns < 2.4
    for (row, column), ax in cells.items():
        below, left = cells.get((row + 1, column)), cells.get((row, column - 1))
        for mine, theirs in ((ax.xaxis, below and below.xaxis), (ax.yaxis, left and left.yaxis)):
            same = theirs and theirs.get_label_text().split() == mine.get_label_text().split()
            mine.label.set_visible(not (crowded and same))


def _wrap(text: Text, room: float) -> None:
    """Break its lines at spaces, so that none is longer than `room` pixels."""

    def length(words: str) -> float:
        sample = Text(text=words, fontproperties=text.get_fontproperties(), figure=text.figure)
        return float(sample.get_window_extent().width)

    def broken(line: str) -> str:
        # Mathematics stays whole, and so do "name = value" and a count with its noun.
        first, *words = re.findall(r"(?:(?:no|\d) (?=[a-z]))?(?:\$[^$]*\$| = |\S)+", line) or [""]
        parts = [first]
        for word in words:
            if length(line) <= room or length(f"{parts[-1]} {word}") <= room:
                parts[-1] += f" {word}"
            else:
                parts.append(word)
        return SOFT.join(parts)

    text.set_text("\n".join(map(broken, text.get_text().replace(SOFT, " ").splitlines())))


def _thin(axis: Axis) -> None:
    """Leave out numbers along an axis, until none touches the next."""
    low, high = sorted(axis.get_view_interval())
    along = int(axis.axis_name == "y")  # type: ignore[attr-defined]
    if axis.get_scale() == "log":
        axis.set_minor_formatter(NullFormatter())
        for finer in (LogLocator(subs=(1, 2, 5)), AutoLocator()):  # for less than a decade or two
            if sum(low <= at <= high for at in axis.get_majorticklocs()) < 2:
                axis.set_major_locator(finer)
                axis.set_major_formatter("{x:g}")
    while True:
        ticks = zip(axis.get_majorticklocs(), axis.get_majorticklabels(), strict=True)
        seen = {at: label for at, label in ticks if low <= at <= high}
        spans = [label.get_window_extent().get_points()[:, along] for label in seen.values()]
        space = (0.06, 0)[along] * axis.axes.figure.dpi
        if all(before[1] + space <= after[0] for before, after in pairwise(spans)):
            return
        axis.set_ticks(list(seen)[:: max(2, len(seen) - 1) if len(seen) < 5 else 2])
