"""The pictures of an explorer, as SVG: diagrams, a portrait for each stop, and their keys."""

import io
import math
import re
from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from gause._analysis.equilibria import equilibria, extent
from gause._bifurcations.diagram import Diagram
from gause._model.family import Array
from gause.plot._compose import Limits, diagram, portrait, zoom
from gause.plot._stops import Window, logarithmic, whole
from gause.plot._style import ORANGE, WIDTH

# Fixed margins, in inches: the page places the cursor by them, and no frame moves its axes.
SIZE = (WIDTH / 2, 3.3)
LEFT, RIGHT, BOTTOM, TOP = 0.58, 0.14, 0.38, 0.1
_INSET = 0.38  # of the axes
Key = dict[str, Any]  # a line or marker for each label


def _blank(height: float) -> tuple[Figure, Axes]:
    figure, width = Figure((SIZE[0], height)), SIZE[0]
    figure.set_layout_engine("none")
    figure.subplots_adjust(LEFT / width, BOTTOM / height, 1 - RIGHT / width, 1 - TOP / height)
    ax = figure.add_subplot()
    ax.xaxis.labelpad = 1
    ax.ticklabel_format(scilimits=(-3, 4), useOffset=False)
    return figure, ax


def _svg(figure: Figure, key: Key) -> str:
    for ax in figure.axes:
        handles, labels = ax.get_legend_handles_labels()
        key.update(zip(labels, handles, strict=True))
    text = io.StringIO()
    with rc_context({"svg.fonttype": "path", "svg.hashsalt": "gause", "savefig.bbox": None}):
        blank = dict.fromkeys(("Creator", "Date", "Format", "Type"))
        figure.savefig(text, format="svg", facecolor="white", metadata=blank)
    # A hundredth of a point is fine enough for a path, and halves the size.
    return re.sub(r"(?<=\.\d\d)\d+ ", " ", " ".join(text.getvalue().split()))


def key_picture(key: Key) -> str:
    order = sorted(key, key=lambda k: (getattr(key[k], "get_ls", str)() == "None", k))
    figure = Figure((SIZE[0], 0.1 + 0.155 * math.ceil(len(key) / 2)))
    style: Key = {"ncols": 2, "fontsize": 7.5, "frameon": False, "columnspacing": 1}
    figure.legend([key[k] for k in order], order, loc="upper center", borderpad=0, **style)
    return _svg(figure, {})


def diagram_picture(
    result: Diagram, window: Window, outlined: list[Window], height: float, key: Key
) -> str:
    figure, ax = _blank(height)
    if logarithmic(window):
        ax.set_xscale("log")
    else:
        ax.locator_params("x", nbins=4 if window[1] - window[0] > 0.01 * abs(window[1]) else 3)
    diagram(result, ax, xlim=window)
    ax.locator_params("y", nbins=4)
    branches = [(b.values, b.x) for b in result.equilibria]
    branches += [(b.values, b.x[1]) for b in result.cycles]
    seen = [
        np.interp(np.clip([*window, *values], *window), values, x).max()
        for values, x in branches
        if values[0] < window[1] and values[-1] > window[0] and x.any()
    ]
    if seen:
        ax.set_ylim(-0.04 * max(seen), 1.08 * max(seen))
    if window != whole(result):
        ax.set_xlabel(f"{ax.get_xlabel()}, close-up")
    for low, high in outlined:
        ax.axvspan(low, high, color=ORANGE, alpha=0.25, lw=2, zorder=0, label="close-up")
    return _svg(figure, key)


def _cycles_at(result: Diagram, value: float) -> list[Array]:
    """Each cycle's box, [[least x, greatest x], [least y, greatest y]], read off the diagram."""
    return [
        np.reshape([np.interp(value, c.values, row) for row in (*c.x, *c.y)], (2, 2))
        for c in result.cycles
        if c.values[0] <= value <= c.values[-1]
    ]


def _emptiest(ax: Axes) -> tuple[float, float]:
    """The corner of the square in which an inset hides the least, and if it can, no marker."""
    weights = np.zeros((50, 50))
    for line in ax.lines:
        xy = ax.transLimits.transform(np.asarray(line.get_xydata(), float))
        covered = np.histogramdd(xy[np.isfinite(xy).all(axis=1)], 50, [(-0.01, 1.01)] * 2)[0]
        weights += (covered > 0) * (1000 if len(xy) == 1 else line.get_linewidth() ** 2)
    n = round(50 * _INSET) + 2
    hidden = np.lib.stride_tricks.sliding_window_view(weights, (n, n)).sum(axis=(2, 3))
    i, j = np.unravel_index(hidden.argmin(), hidden.shape)
    return float(i + 1) / 50, float(j + 1) / 50


def portraits(
    result: Diagram, values: list[float], xlim: Limits, ylim: Limits, key: Key
) -> Iterator[str]:
    """Frames share their axes, unless that leaves one under a third of the room."""
    models = [result.model.at(**{result.name: value}) for value in values]
    boxes = [_cycles_at(result, value) for value in values]
    points = [equilibria(model) for model in models]
    needed = np.array(
        [
            np.vstack([extent(model, found), *(box[:, 1] for box in own)]).max(axis=0)
            for model, found, own in zip(models, points, boxes, strict=True)
        ]
    )
    sizes = needed.max(axis=0) / 3 ** np.floor(np.log(needed.max(axis=0) / needed) / np.log(3))
    figure, ax = _blank(SIZE[1])
    for model, found, own, (width, height) in zip(models, points, boxes, sizes, strict=True):
        for artist in (*ax.lines, *ax.texts, *ax.collections, *ax.patches, *ax.child_axes):
            artist.remove()  # four times as quick as new axes
        limits = xlim or (-0.012 * width, 1.06 * width), ylim or (-0.012 * height, 1.12 * height)
        quiet = all(e.kind == "stable node" for e in found if e.positive)  # no spiral to hide
        starts = [(0.1 * width, 0.05 * height), (0.5 * width, height), (width, 0.7 * height)]
        portrait(model, ax, starts=starts * quiet, xlim=limits[0], ylim=limits[1])
        small = [box for box in own if (np.ptp(box, axis=1) / np.ptp(limits, axis=1)).min() < 0.13]
        if small:
            box = max(small, key=lambda box: np.ptp(box[0]))
            x, y = np.maximum(box + np.ptp(box, axis=1)[:, None] * [-0.25, 0.25], 0).tolist()
            inset = ax.inset_axes((*_emptiest(ax), _INSET, _INSET), zorder=8)
            portrait(model, inset, xlim=tuple(x), ylim=tuple(y))
            inset.set(xticks=[], yticks=[], xlabel="", ylabel="")
            inset.spines[:].set(visible=True, color=ORANGE)
            zoom(ax, inset)
        yield _svg(figure, key)
