"""Colours, the grid of panels, and the key."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from gause.plot._summary import summary

# Hues that red-green colour blindness would merge differ in lightness.
BLUE, RED, GREEN, MAGENTA = "#1f5fbf", "#cf1f10", "#0a764c", "#ea6fd0"
BLACK, GREY, ORANGE = "#1b1b1b", "#919191", "#f09c00"
TINTS = ("#cbe0fa", "#fdf2bc", "#dedede", "#e8c6b0")  # for regions: blue, yellow, grey, tan
WIDTH = 7.0  # inches: the text width of a page


class _Figure(Figure):
    """A figure whose text form lists what it draws. nbval compares text, and ignores pictures."""

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(summary(self))


@dataclass(frozen=True)
class Palette:
    """The hues on which the sources differ."""

    predator_isocline: str
    saddle: str
    from_axis: str = GREEN  # the separatrix that leaves a saddle on an axis


CARI = Palette(predator_isocline=GREEN, saddle=BLACK, from_axis=MAGENTA)
THESIS = Palette(predator_isocline=BLACK, saddle=RED)


def panels(
    titles: Sequence[str] = ("",), columns: int | None = None, aspect: float | None = None
) -> tuple[Figure, list[Axes]]:
    """A page-wide figure with one titled panel per title. `aspect` is a panel's height/width."""
    import matplotlib.pyplot as plt  # not at the top: it is slow, and picks a backend

    n = len(titles)
    columns = columns or (n if n <= 3 else 2 if n == 4 else 3)
    rows = -(-n // columns)
    aspect = aspect or (0.55, 0.78, 0.95)[min(columns, 3) - 1]
    size = (WIDTH, rows * aspect * WIDTH / columns + 0.3)
    figure = plt.figure(FigureClass=_Figure, figsize=size, dpi=200, layout="constrained")
    axes = [figure.add_subplot(rows, columns, i + 1) for i in range(n)]
    for ax, title in zip(axes, titles, strict=True):
        ax.set_title(title, loc="left", fontsize=9)
        ax.set_prop_cycle(color=[BLUE, ORANGE, GREEN, RED, MAGENTA])
        dress(ax)
    return figure, axes


def dress(ax: Axes, x: str = "", y: str = "") -> None:
    ax.spines[["top", "right"]].set_visible(False)
    ax.tick_params(which="both", labelsize=8)
    for axis, label in ((ax.xaxis, x), (ax.yaxis, y)):
        axis.label.set_fontsize(9)
        axis.get_offset_text().set_fontsize(8)
        if label:
            axis.set_label_text(label)


def legend(figure: Figure, columns: int = 4) -> None:
    """One key under all panels, with each label once."""
    entries: dict[str, Any] = {}
    for ax in figure.axes:
        handles, labels = ax.get_legend_handles_labels()
        entries = dict(zip(labels, handles, strict=True)) | entries
    # Lines first, then markers.
    order = sorted(entries, key=lambda k: (getattr(entries[k], "get_ls", str)() == "None", k))
    rows = -(-len(order) // columns)
    figure.set_figheight(figure.get_figheight() + 0.17 * rows)
    figure.legend(
        [entries[label] for label in order],
        order,
        loc="outside lower center",
        ncols=columns,
        fontsize=8,
        frameon=False,
        columnspacing=1.4,
    )
