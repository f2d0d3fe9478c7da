"""A magnifying glass, for an equilibrium whose marker hides an end of the arc."""

from itertools import product

import numpy as np
from matplotlib.axes import Axes

from gause._model.model import Model
from gause.plot._compose import isocline_picture
from gause.plot._labels import ink, size_of
from gause.plot._names import Names
from gause.plot._outlines import Points
from gause.plot._panel import panel
from gause.plot._scene import scene
from gause.plot._style import GREY, THESIS, Palette

APART = 0.4  # of the box: about what lies between the two points, which leaves room for names
NEAREST = 1e-6  # of the panel: points that are nearer than this are drawn as one
HIDDEN = 0.03  # of the panel: a marker covers what is nearer than this
SIZE, TITLE = 0.38, 0.09  # of the panel: the box, and the line of words above it
PLACES = 9  # that are tried for the box, along each side


def inset(
    model: Model,
    ax: Axes,
    corner: tuple[float, float] = (0.62, 0.55),
    size: float = 0.36,
    palette: Palette = THESIS,
) -> Axes:
    """Add a box that magnifies an equilibrium and the end of the arc beside it.

    It takes the positive equilibrium and the end that are nearest to each other. Call it on a
    finished panel.

    Parameters
    ----------
    model : Model
        The model, at the values to show.
    ax : matplotlib.axes.Axes
        The panel that gets the box.
    corner : (float, float), default (0.62, 0.55)
        The box's lower left corner, as shares of the panel's width and height.
    size : float, default 0.36
        Its side, as a share of the panel's.
    palette : Palette, default THESIS
        The hues on which the sources differ.

    Returns
    -------
    matplotlib.axes.Axes
        The box.

    Raises
    ------
    ValueError
        If the model has no arc, or no positive equilibrium.

    Examples
    --------
    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.499)
    >>> gause.plot.inset(model, gause.plot.isocline_picture(model)).get_title()
    'magnified × 100'
    """
    if (pair := _nearest_pair(model, ax)) is None:
        raise ValueError("There is nothing to magnify without an arc and a positive equilibrium.")
    power = float(f"{APART * size / max(np.ptp(pair, axis=0).max(), NEAREST):.1g}")
    corners = pair.mean(axis=0) + np.array([[-1], [1]]) * size / power / 2
    (left, bottom), (right, top) = (ax.transScale + ax.transLimits).inverted().transform(corners)
    box = ax.inset_axes((*corner, size, size), zorder=9)
    box.set(xscale=ax.get_xscale(), yscale=ax.get_yscale())
    names = Names(origin="", prey_alone="")
    isocline_picture(
        model, box, xlim=(left, right), ylim=(bottom, top), palette=palette, names=names
    )
    box.xaxis.set_visible(False)
    box.yaxis.set_visible(False)
    box.spines[:].set(visible=True, color=GREY)
    box.set_title(f"magnified × {power:g}", fontsize=7, pad=3)
    box.title.set_bbox({"fc": "white", "ec": "none", "pad": 0.5})
    return box


def magnify(model: Model, ax: Axes, palette: Palette = THESIS) -> None:
    """Add an `inset` where it covers least, but only if a marker hides an end of the arc.

    Parameters
    ----------
    model : Model
        The model, at the values to show.
    ax : matplotlib.axes.Axes
        A finished panel.
    palette : Palette, default THESIS
        The hues on which the sources differ.

    Examples
    --------
    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.499)
    >>> ax = gause.plot.isocline_picture(model)
    >>> gause.plot.magnify(model, ax)
    >>> len(ax.child_axes)
    1
    """
    pair = _nearest_pair(model, ax)
    if pair is None or np.ptp(pair, axis=0).max() > HIDDEN:
        return
    inked, weights = ink(ax)
    shares, span = inked / size_of(ax), np.array([SIZE, SIZE + TITLE])

    def cost(corner: Points) -> float:
        covered = (abs(shares - corner - span / 2) < span / 2 + HIDDEN).all(axis=1)
        return float((weights[covered] ** 2).sum())  # squared, since no marker may be lost

    steps = np.linspace(0.98 - span, HIDDEN, PLACES).T
    corner = min(map(np.array, product(*steps)), key=cost)
    box = inset(model, ax, (corner[0], corner[1]), SIZE, palette)
    # The box now tells the two apart, and names the end.
    for note in panel(ax).labels:
        if note.xy in scene(model).arc and note.xy in [own.xy for own in panel(box).labels]:
            note.remove()


def _nearest_pair(model: Model, ax: Axes) -> Points | None:
    """An end of the arc and a positive equilibrium, as shares of the panel."""
    found, shares = scene(model), ax.transScale + ax.transLimits
    pairs = product(found.arc, [(e.x, e.y) for e in found.positive])
    placed = (np.asarray(shares.transform(pair)) for pair in pairs if np.isfinite(pair).all())
    return min(placed, key=lambda pair: np.ptp(pair, axis=0).max(), default=None)
