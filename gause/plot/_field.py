"""The direction field: a grid of arrows."""

from numbers import Integral

import numpy as np
from matplotlib.axes import Axes

from gause._model.model import Model, system_of
from gause.plot._compose import Limits, _axes, _frame
from gause.plot._panel import panel
from gause.plot._scene import scene

FILL = 2 / 3  # of the space between two rows: the length of an arrow
STEP = 1e-3  # of that length: so short a move along the velocity is straight on any scale


def field(
    model: Model,
    ax: Axes | None = None,
    n: int = 16,
    *,
    xlim: Limits = None,
    ylim: Limits = None,
    log: bool = False,
) -> Axes:
    """Draw the direction field, as arrows of one length.

    On a panel that has a drawing or limits it is a layer, and keeps the view. Each arrow is tangent
    to the orbit through it as that is drawn, on a linear or a logarithmic scale.

    Parameters
    ----------
    model : Model
        The model, at the values to show.
    ax : matplotlib.axes.Axes, optional
        The panel to draw on. By default, that of a new figure.
    n : int, default 16
        The number of arrows along each side.
    xlim, ylim : (float, float), optional
        The limits of the axes. By default the panel's, or ones that hold the equilibria.
    log : bool, default False
        Give both axes a logarithmic scale. For one only, set it on `ax` beforehand.

    Returns
    -------
    matplotlib.axes.Axes
        The panel.

    Examples
    --------
    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.4)
    >>> gause.plot.field(model, log=True).get_xlabel()
    'prey $x$'
    >>> ax = gause.plot.field(model, gause.plot.portrait(model), n=12)
    >>> len(ax.collections[0].get_offsets())
    144
    """
    system_of(model)  # which says what is wrong with anything but a model
    ax = _axes(ax)
    if log:
        ax.set(xscale="log", yscale="log")
    kept = ax.has_data() or panel(ax).viewed
    xlim = xlim or (ax.get_xlim() if kept or not ax.get_autoscalex_on() else None)
    ylim = ylim or (ax.get_ylim() if kept or not ax.get_autoscaley_on() else None)
    labels = ax.get_xlabel(), ax.get_ylabel()
    _frame(ax, model, (1, 1) if xlim and ylim else scene(model)._size, xlim, ylim)
    ax.set(xlabel=labels[0] or ax.get_xlabel(), ylabel=labels[1] or ax.get_ylabel())
    flow(model, ax, n)
    return ax


def flow(model: Model, ax: Axes, n: int = 10) -> None:
    """Draw the arrows of `field` alone, within the present limits of the panel.

    Parameters
    ----------
    model : Model
        The model, at the values to show.
    ax : matplotlib.axes.Axes
        The panel, whose present limits the grid fills.
    n : int, default 10
        The number of arrows along each side.

    Examples
    --------
    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.4)
    >>> figure, (ax,) = gause.plot.panels()
    >>> gause.plot.view(ax, (0, 0), (3, 3))
    >>> gause.plot.flow(model, ax, n=8)
    >>> len(ax.collections[0].get_offsets())
    64
    """
    if not (isinstance(n, Integral) and n >= 1):
        raise ValueError(f"n is {n!r:.40}; give a whole number, 1 or more.")
    limits = np.array([ax.get_xlim(), ax.get_ylim()])
    logs = np.array([ax.get_xscale() == "log", ax.get_yscale() == "log"])
    sides = [
        (np.geomspace if log else np.linspace)(*ends.clip(0), n + 2)[1:-1]
        for ends, log in zip(limits, logs, strict=True)
    ]
    points = np.reshape(np.meshgrid(*sides), (2, -1))
    spans = np.ptp(ax.transScale.transform(limits.T), axis=0)
    with np.errstate(all="ignore"):  # an equilibrium gets no arrow, nor does a pole
        velocity = model.rhs(*points)
        pixels = (ax.bbox.size / spans)[:, None] / np.where(logs[:, None], points * np.log(10), 1)
        moves = velocity / np.hypot(*velocity * pixels) * STEP * FILL * min(ax.bbox.size) / n
    ax.quiver(
        *points,
        *moves,
        angles="xy",
        scale_units="xy",
        scale=STEP,
        units="inches",
        width=0.011,
        pivot="mid",
        color="darkgrey",
        zorder=0.5,
    )
    ax.set(xlim=limits[0], ylim=limits[1])
