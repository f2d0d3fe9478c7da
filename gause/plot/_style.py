"""Colours, the grid of panels, and the key."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

import sympy as sp
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.patches import PathPatch

from gause._analysis.words import is_predation
from gause._model.model import Model, system_of
from gause.plot._panel import panel

# Hues that red-green colour blindness would merge differ in lightness.
BLUE, RED, GREEN, MAGENTA = "#1f5fbf", "#cf1f10", "#0a764c", "#ea6fd0"
BLACK, GREY, ORANGE = "#1b1b1b", "#919191", "#f09c00"
TINTS = ("#cbe0fa", "#fdf2bc", "#dedede", "#e8c6b0")  # for regions: blue, yellow, grey, tan
# For a figure with more kinds of region, which then need their names too.
MORE_TINTS = ("#d3efd0", "#e3d4f2", "#fbd5e0", "#bfe9e6", "#ffdcae", "#dde3a6", "#c3c8ee")
KEY = "key"  # the gid of the key of a figure
WIDTH = 7.0  # inches: the text width of a page

# The live plane takes all that follows too.
SPECIES = ("prey", "predator")
HUES = {
    "prey isocline": BLUE,
    "arc": RED,
    "orbit": GREY,
    "stable": BLUE,  # an equilibrium or a cycle
    "unstable": RED,
    "stable separatrix": ORANGE,
    "unstable separatrix": MAGENTA,
    "dies out": ORANGE,
    "saddle branch": BLACK,  # this and the next two are in a diagram
    "non-hyperbolic branch": GREY,
    "bifurcation": ORANGE,
}
# A marker means one thing in all pictures. These are orange, as is the square of "dies out".
# Discs and crosses are equilibria; and a diamond is one that is not hyperbolic, as a centre is.
MARKERS = {
    "transcritical": "<",
    "fold": "^",
    "hopf": "p",
    "homoclinic": "*",
    "heteroclinic": "P",
    "fold of cycles": "v",
    "cusp": "d",
    "bogdanov-takens": "h",
    "bautin": ">",
    "centre": "D",
}
FIRST_TURNS = 5  # of a spiral: more would hide what it winds on to
# These are in units of a model's own picture.
REACH = (4, 8)  # in x and in y: as far as a view grows to hold an orbit
RIGHT = 1.06  # the end of the x axis
ABOVE_ISOCLINE = 1.12  # room for what happens at its top
LOG_VIEW = (1e-3, 1.5)  # the ends of a logarithmic axis

NAMES = {"hopf": "Hopf", "bogdanov-takens": "Bogdanov-Takens point", "bautin": "Bautin point"}


class Sheet(Figure):
    """A figure that remembers how its panels are dealt, so that it can be laid out again."""

    columns: int
    aspect: float

    def savefig(self, *args: Any, **options: Any) -> None:
        with rc_context({"pdf.fonttype": 42, "ps.fonttype": 42}):  # journals refuse Type 3
            super().savefig(*args, **options)


@dataclass(frozen=True)
class Palette:
    """The hues on which the sources differ, for the `palette` option of a picture.

    `CARI` and `THESIS` are those of the paper and of the thesis.

    Parameters
    ----------
    predator_isocline : str
        The colour of the predator isocline.
    saddle : str
        That of a saddle's cross.
    from_axis : str, default GREEN
        That of the separatrix that leaves a saddle on an axis.

    Examples
    --------
    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.4)
    >>> own = gause.plot.Palette(predator_isocline="#aa5500", saddle="#000000")
    >>> gause.plot.isocline_picture(model, palette=own).lines[1].get_color()
    '#aa5500'
    """

    predator_isocline: str
    saddle: str
    from_axis: str = GREEN  # the separatrix that leaves a saddle on an axis


CARI = Palette(predator_isocline=GREEN, saddle=BLACK, from_axis=MAGENTA)
THESIS = Palette(predator_isocline=BLACK, saddle=RED)


def panels(
    titles: Sequence[str] = ("",),
    columns: int | None = None,
    aspect: float | None = None,
    wide: Collection[int] = (),
) -> tuple[Figure, list[Axes]]:
    """Make a figure as wide as a page, with one panel for each title.

    Saved as PDF, it embeds TrueType fonts.

    Parameters
    ----------
    titles : list of str, optional
        By default, one panel with no title.
    columns : int, optional
        By default up to three, and two for four panels.
    aspect : float, optional
        A panel's height over its width.
    wide : collection of int, optional
        The indices of the panels that have a row to themselves.

    Returns
    -------
    figure : matplotlib.figure.Figure
        Seven inches wide.
    axes : list of matplotlib.axes.Axes
        In the order of the titles.

    Examples
    --------
    >>> import gause
    >>> figure, axes = gause.plot.panels(["(a)", "(b)", "(c)"], columns=2, wide=[0])
    >>> [ax.get_title("left") for ax in axes]
    ['(a)', '(b)', '(c)']
    """
    import matplotlib.pyplot as plt  # not at the top: it is slow, and picks a backend

    if not (n := len(titles)):
        raise ValueError("A figure needs a panel; give at least one title.")
    figure = plt.figure(FigureClass=Sheet, dpi=200, layout="constrained")
    assert isinstance(figure, Sheet)
    figure.columns = columns or (n if n <= 3 else 2 if n == 4 else 3)
    figure.aspect = aspect or (0.55, 0.78, 0.95)[min(figure.columns, 3) - 1]
    axes = [figure.add_subplot() for _ in titles]
    for i, (ax, title) in enumerate(zip(axes, titles, strict=True)):
        remark(ax, title)
        ax.set_prop_cycle(color=[BLUE, ORANGE, GREEN, RED, MAGENTA])
        panel(ax).name, panel(ax).wide = title, i in wide
        dress(ax)
    rows = grid(figure, figure.columns)
    figure.set_size_inches(WIDTH, rows * figure.aspect * WIDTH / figure.columns + 0.3)
    return figure, axes


def grid(figure: Figure, columns: int) -> int:
    """Deal the panels into so many columns, and give the number of rows."""
    places, cell = [], 0
    for ax in figure.axes:
        span = columns if panel(ax).wide else 1
        cell += -cell % span
        places.append((*divmod(cell, columns), span))
        cell += span
    cells = figure.add_gridspec(places[-1][0] + 1, columns)
    for ax, (row, column, span) in zip(figure.axes, places, strict=True):
        ax.set_subplotspec(cells[row, column : column + span])
    return cells.nrows


def remark(ax: Axes, words: str) -> None:
    """Add a line to a panel's title.

    Parameters
    ----------
    ax : matplotlib.axes.Axes
        The panel.
    words : str
        The new line.

    Examples
    --------
    >>> import gause
    >>> figure, (ax,) = gause.plot.panels(["(a)"])
    >>> gause.plot.remark(ax, "no cycle")
    >>> print(ax.get_title("left"))
    (a)
    no cycle
    """
    title = "\n".join(filter(None, [ax.get_title("left"), words]))
    panel(ax).title = ax.set_title(title, loc="left", fontsize=9)


def tex(name: str) -> str:
    return r"$\varepsilon$" if name == "eps" else f"${sp.latex(sp.Symbol(name))}$"


def species(model: Model) -> tuple[str, ...]:
    """What the key calls the two populations."""
    return SPECIES if is_predation(system_of(model)) else tuple(map(tex, model.variables))


def axis_names(model: Model) -> dict[str, str]:
    words = zip(species(model), map(tex, model.variables), strict=True)
    return {axis: " ".join(dict.fromkeys(pair)) for axis, pair in zip("xy", words, strict=True)}


def mark(ax: Axes, x: Any, y: Any, kind: str) -> None:
    """A bifurcation."""
    marker = MARKERS[kind]
    style: dict[str, Any] = {"mfc": HUES["bifurcation"], "mec": BLACK, "mew": 0.6, "zorder": 5}
    ax.plot(
        x,
        y,
        marker,
        ms={"*": 9, "p": 6.5, "h": 6.5}.get(marker, 5),
        label=NAMES.get(kind, kind),
        **style,
    )


def dress(ax: Axes, x: str = "", y: str = "") -> None:
    ax.spines[["top", "right"]].set_visible(False)
    ax.tick_params(which="both", labelsize=8)
    for axis, label in ((ax.xaxis, x), (ax.yaxis, y)):
        axis.label.set_fontsize(9)
        axis.get_offset_text().set_fontsize(8)
        if label:
            axis.set_label_text(label)


def legend(figure: Figure, columns: int = 4) -> None:
    """Add one key under all the panels, with each label once.

    Parameters
    ----------
    figure : matplotlib.figure.Figure
        From `panels`. It grows taller to make room, and loses any earlier key.
    columns : int, default 4
        The most that the key may have. It takes fewer if its words are long.

    Examples
    --------
    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.4)
    >>> figure, (ax,) = gause.plot.panels()
    >>> gause.plot.view(ax, (0, 0), (3, 3))
    >>> gause.plot.isoclines(model, ax)
    >>> gause.plot.legend(figure)
    >>> [text.get_text() for text in figure.legends[0].texts]
    ['predator isocline', 'prey isocline']
    """
    earlier = [drawn for drawn in figure.legends if drawn.get_gid() == KEY]
    before = sum(map(_height, earlier))
    for n in range(max(columns, 1), 0, -1):
        for drawn in earlier:
            drawn.remove()
        earlier = list(filter(None, [key(figure, n)]))
        if all(drawn.get_window_extent().width < figure.bbox.width for drawn in earlier):
            break
    figure.set_figheight(figure.get_figheight() + sum(map(_height, earlier)) - before)


def _height(drawn: Legend) -> float:
    """In inches."""
    return float(drawn.get_window_extent().height / drawn.figure.dpi)


def own_key(ax: Axes) -> None:
    """For a picture that made its own figure, and cannot be read without a key."""
    assert isinstance(ax.figure, Figure)
    legend(ax.figure)


def key(figure: Figure, columns: int, compact: bool = False) -> Legend | None:
    entries: dict[str, Any] = {}
    for ax in figure.axes:
        handles, labels = ax.get_legend_handles_labels()
        entries = dict(zip(labels, handles, strict=True)) | entries
    if not entries:
        return None

    def rank(label: str) -> tuple[bool, bool, str]:
        """The regions of an atlas first, then lines, then markers."""
        entry = entries[label]
        return not isinstance(entry, PathPatch), getattr(entry, "get_ls", str)() == "None", label

    order = sorted(entries, key=rank)
    drawn = figure.legend(
        [entries[label] for label in order],
        order,
        loc="outside lower center",
        ncols=columns,
        fontsize=8,
        frameon=False,
        columnspacing=0.8 if compact else 1.4,
        handletextpad=0.4 if compact else 0.8,
        labelspacing=0.2 if compact else 0.5,
        handlelength=2.6,  # long enough to tell one pattern of dashes from another
    )
    drawn.set_gid(KEY)
    return drawn
