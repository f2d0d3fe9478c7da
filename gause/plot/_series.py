"""The two populations against time."""

from typing import Any

from matplotlib.axes import Axes

from gause._analysis.cycles import Cycle
from gause._analysis.orbits import Orbit, Separatrix, orbit
from gause._model.model import Model
from gause.plot._compose import _axes
from gause.plot._layers import extinction
from gause.plot._scene import scene
from gause.plot._style import BLUE, RED, axis_names, dress, own_key

LINES: tuple[dict[str, Any], ...] = (
    {"color": BLUE, "ls": "-"},
    {"color": RED, "ls": (0, (5, 1.2))},
)


def series(
    source: Model | Orbit | Cycle | Separatrix,
    start: tuple[float, float] | Axes | None = None,
    duration: float | None = None,
    ax: Axes | None = None,
    *,
    log: bool = False,
) -> Axes:
    """Draw both populations against time.

    Call it as `series(model, start, duration, ax)`, or as `series(orbit, ax)`.

    Parameters
    ----------
    source : Model, Orbit, Cycle or Separatrix
        A model to run, or a result to draw. Only a model knows what its populations are called.
    start : (float, float), optional
        The first x and y, for a model.
    duration : float, optional
        How long a model runs. By default, 40 times the slowest time scale of its equilibria.
    ax : matplotlib.axes.Axes, optional
        The panel to draw on. By default, that of a new figure, with a key.
    log : bool, default False
        Give the densities a logarithmic scale, as for populations of very different sizes.

    Returns
    -------
    matplotlib.axes.Axes
        The panel.

    Raises
    ------
    ValueError
        If a model has no start, or a result has one.

    Examples
    --------
    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.4)
    >>> ax = gause.plot.series(model, (2, 1), 100)
    >>> ax.get_legend_handles_labels()[1]
    ['prey $x$', 'predator $y$']
    >>> ax = gause.plot.series(gause.orbit(model, (2, 1), 30), log=True)
    >>> print(*ax.get_xlim())
    0.0 30.0
    """
    if isinstance(start, Axes):
        start, ax = None, start
    path, names = getattr(source, "orbit", source), ["$x$", "$y$"]
    if isinstance(source, Model) and start is not None:
        time = scene(source)._duration([start]) if duration is None else duration
        path, names = orbit(source, start, time), list(axis_names(source).values())
    elif not (isinstance(path, Orbit) and start is None and duration is None):
        raise ValueError(
            "Give a model with a start, as in series(model, (2, 1), 100), or an orbit by itself."
        )
    new, ax = ax is None, _axes(ax)
    if log:
        ax.set_yscale("log")
    for density, name, style in zip((path.x, path.y), names, LINES, strict=True):
        (line,) = ax.plot(path.t, density, lw=1.2, label=name, **style)
        line.sticky_edges.x[:] = path.t[[0, -1]]
        line.sticky_edges.y[:] = [0]
        if density[-1] == 0 < density[0] and path.extinct and path.t[-1] > 0:
            foot = {"transform": ax.get_xaxis_transform(), "clip_on": False}
            extinction(ax, path.t[-1], 0, name, **foot)
    if ax.get_yscale() == "linear":
        ax.update_datalim([(0, 0)])
    ax.autoscale_view()
    dress(ax, "time $t$", "density")
    if new:
        own_key(ax)
    return ax
