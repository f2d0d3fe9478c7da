"""A view that holds given results."""

from collections.abc import Iterable, Iterator
from numbers import Real

import numpy as np
from matplotlib.axes import Axes

from gause._analysis.equilibria import Equilibrium
from gause._analysis.orbits import Orbit
from gause._bifurcations.diagram import CycleBranch, Diagram, EquilibriumBranch
from gause._bifurcations.result import Bifurcation
from gause._errors import UndecidedError
from gause._model.family import Array
from gause._model.model import Model
from gause.plot._panel import panel
from gause.plot._scene import scene
from gause.plot._style import ABOVE_ISOCLINE, axis_names, dress, remark

Shares = float | tuple[float, float]  # one for both axes, or one for each

ROOM = 0.05  # of what is held, on each side: enough for a marker and its name
BELOW_ZERO = 0.03  # of the panel: as far as a view of densities goes, so that an axis shows
ALONE = 0.4  # of its coordinate: the span of a view of one point


def view(
    ax: Axes | Iterable[Axes],
    *results: object,
    room: Shares = ROOM,
    least: Shares = 0.0,
    within: Model | Diagram | None = None,
) -> None:
    """Set the limits of a panel, or of several alike, so that they hold these results whole.

    Set a logarithmic scale first, and draw afterwards. A whole picture keeps this view.

    Parameters
    ----------
    ax : matplotlib.axes.Axes, or a list of them
        The panels.
    *results
        Each is an equilibrium, an orbit, a cycle, a separatrix, a pair (x, y) of numbers or of
        arrays, or any collection of results. A model stands for its equilibria, cycles and prey
        isocline. A diagram, its branches and its bifurcations stand where a diagram of x has them.
    room : float or (float, float), default 0.05
        What is added on each side, as a share of what is held. A pair gives x and y one each.
    least : float or (float, float), default 0
        The smallest span, as a share of the coordinate at its middle.
    within : Model or Diagram, optional
        The whole picture of which this is a zoom. The room stops at its edge, and if there is
        nothing to hold the view shows all of it.

    Raises
    ------
    ValueError
        If there is nothing to hold, and no `within`.

    Examples
    --------
    >>> import gause
    >>> figure, (ax,) = gause.plot.panels()
    >>> gause.plot.view(ax, (1, 2), (3, 6), room=0.25)
    >>> print(*ax.get_xlim(), *ax.get_ylim())
    0.5 3.5 1.0 7.0
    """
    axes = [ax] if isinstance(ax, Axes) else list(ax)
    held, whole = _points(results), _points(within)
    if not (held.size or whole.size):
        raise ValueError("There is nothing to view; give a result, or a whole to be `within`.")
    rooms, spans = (_shares(name, given) for name, given in (("room", room), ("least", least)))
    model = next((each for each in (*results, within) if isinstance(each, Model)), None)
    for each in axes:
        for i, axis in enumerate("xy"):
            log = getattr(each, f"get_{axis}scale")() == "log"
            limits = _limits(held[i], log, rooms[i], spans[i])
            if outer := _limits(np.append(held[i], whole[i]), log, ROOM, 0) if whole.size else None:
                limits = (max(limits[0], outer[0]), min(limits[1], outer[1])) if limits else outer
            each.set(**{f"{axis}lim": limits})
            if not log:
                each.locator_params(axis, nbins=5)  # type: ignore[arg-type]
        panel(each).viewed = True
        if model:
            dress(each, *axis_names(model).values())
        if not held.size:
            remark(each, "nothing to enlarge")


def _shares(name: str, given: Shares) -> Array:
    try:
        shares = np.broadcast_to(np.array(given, float), 2)
    except (TypeError, ValueError):
        shares = np.array([np.nan])
    if not (np.isfinite(shares) & (shares >= 0)).all():
        raise ValueError(
            f"{name} is {given!r:.40}; give a share of 0 or more, or one for each axis."
        )
    return shares


def _limits(values: Array, log: bool, room: float, least: float) -> tuple[float, float] | None:
    values = values[np.isfinite(values) & ((values > 0) | (not log))]
    if not values.size:
        return None
    low, high = np.log([values.min(), values.max()]) if log else (values.min(), values.max())
    middle = (low + high) / 2
    unit = 1.0 if log else abs(middle) or 1.0
    half = max((high - low) * (0.5 + room), least * unit / 2)
    if half <= np.finfo(float).eps ** 0.5 * unit:
        half = ALONE * unit / 2
    if log:
        return float(np.exp(middle - half)), float(np.exp(middle + half))
    floor = -BELOW_ZERO * (middle + half) if low >= 0 and high > 0 else -np.inf
    return float(max(middle - half, floor)), float(middle + half)


def _points(results: object) -> Array:
    """A row of x and a row of y."""
    return np.hstack([np.empty((2, 0)), *_parts(results)])


def _parts(result: object) -> Iterator[Array]:
    def pair(x: object, y: object) -> Array:
        return np.reshape(np.broadcast_arrays(np.array(x, float), np.array(y, float)), (2, -1))

    match result:
        case None:
            pass
        case Equilibrium() | Orbit():
            yield pair(result.x, result.y)
        case Bifurcation():
            yield pair(result.value, result.x)
        case EquilibriumBranch() | CycleBranch():
            yield pair(result.values, result.x)
        case Diagram():
            yield from _parts([result.equilibria, result.cycles])
        case Model():
            yield from _parts(_whole(result))
        case object(orbit=Orbit() as path):
            yield from _parts(path)
        case (Real() | np.ndarray() as x, Real() | np.ndarray() as y):
            yield pair(x, y)
        case Iterable() if not isinstance(result, str | np.ndarray):
            for each in result:
                yield from _parts(each)
        case _:
            raise ValueError(
                f"A view cannot hold a {type(result).__name__}; give results, or points as (x, y)."
            )


def _whole(model: Model) -> list[object]:
    found = scene(model)
    width, height = found._size
    frame = [(0, 0), (width, ABOVE_ISOCLINE * height)]
    try:
        return [*frame, found.cycles]
    except UndecidedError:  # none is drawn then
        return [*frame]
