"""Whole pictures of one model, made of layers."""

from collections.abc import Iterable, Sequence

import numpy as np
from matplotlib.axes import Axes

from gause._analysis.cycles import Cycle
from gause._analysis.isoclines import G, H, arc
from gause._analysis.orbits import orbit
from gause._errors import UndecidedError
from gause._model.model import Model
from gause.plot import _layers
from gause.plot._basins import shade
from gause.plot._labels import write
from gause.plot._names import Names, name_arc, name_equilibria
from gause.plot._panel import panel
from gause.plot._scene import scene
from gause.plot._style import (
    BLACK,
    BLUE,
    FIRST_TURNS,
    GREY,
    HUES,
    LOG_VIEW,
    REACH,
    RED,
    RIGHT,
    THESIS,
    Palette,
    axis_names,
    dress,
    panels,
    remark,
)
from gause.plot._view import view

Limits = tuple[float, float] | None

RUNAWAY = 3  # times its start: how much is shown of an orbit that runs off, if that is all there is


def _axes(ax: Axes | None) -> Axes:
    return panels()[1][0] if ax is None else ax


def _frame(ax: Axes, model: Model, size: tuple[float, float], xlim: Limits, ylim: Limits) -> None:
    dress(ax, *axis_names(model).values())
    for axis, limits, top, room in (("x", xlim, size[0], RIGHT), ("y", ylim, size[1], 1.15)):
        logarithmic = getattr(ax, f"get_{axis}scale")() == "log"
        low, high = LOG_VIEW if logarithmic else (-0.012, room)
        if limits or not panel(ax).viewed:
            ax.set(**{f"{axis}lim": limits or (low * top, high * top)})
        if not logarithmic:
            ax.locator_params(axis, nbins=5)  # type: ignore[arg-type]


def _name(model: Model, ax: Axes, names: Names | None) -> None:
    if names:
        name_equilibria(model, ax, names)
        if scene(model)._judged:
            name_arc(model, ax, names)


def isocline_picture(
    model: Model,
    ax: Axes | None = None,
    *,
    xlim: Limits = None,
    ylim: Limits = None,
    palette: Palette = THESIS,
    names: Names | None = None,
) -> Axes:
    """Draw the isoclines, the arc and the equilibria.

    These are all that the graphical criterion needs (thesis Theorem 3.3). Where its hypotheses
    fail, the arc is left out: see `arc`.

    Parameters
    ----------
    model : Model
        The model, at the values to show.
    ax : matplotlib.axes.Axes, optional
        The panel to draw on. By default, that of a new figure.
    xlim, ylim : (float, float), optional
        The limits of the axes. By default those that `view` has set, or else ones that fit.
    palette : Palette, default THESIS
        The hues on which the sources differ.
    names : Names, optional
        If given, the points are named by it.

    Returns
    -------
    matplotlib.axes.Axes
        The panel.

    Examples
    --------
    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.4)
    >>> ax = gause.plot.isocline_picture(model, xlim=(0, 3.5))
    >>> ax.get_legend_handles_labels()[1][:2]
    ['prey isocline', 'predator isocline']
    """
    ax = _axes(ax)
    _frame(ax, model, scene(model)._size, xlim, ylim)
    _layers.isoclines(model, ax, palette)
    if scene(model)._judged:
        _layers.arc(model, ax)
    _layers.equilibria(model, ax, palette)
    _name(model, ax, names)
    return ax


def portrait(
    model: Model,
    ax: Axes | None = None,
    *,
    starts: Iterable[tuple[float, float]] = (),
    duration: float | None = None,
    turns: int | None = FIRST_TURNS,
    xlim: Limits = None,
    ylim: Limits = None,
    palette: Palette = THESIS,
    names: Names | None = None,
    basins: bool = False,
) -> Axes:
    """Draw a phase portrait: isoclines, arc, equilibria, separatrices, cycles and orbits.

    A band of closed orbits is shown by a few of them. If the cycles are undecided, the title says
    so. Choose the view and a logarithmic scale beforehand: the curves are drawn to fit.

    Parameters
    ----------
    model : Model
        The model, at the values to show.
    ax : matplotlib.axes.Axes, optional
        The panel to draw on. By default, that of a new figure.
    starts : iterable of (float, float), optional
        The points (x, y) from which orbits are drawn. If there is none, and no separatrix either,
        a few are chosen.
    duration : float, optional
        How long each orbit runs. By default, 40 times the slowest time scale of the equilibria.
    turns : int or None, default 5
        A spiral is cut after so many turns, so that it does not hide what it winds on to. With
        None, all that was computed is drawn.
    xlim, ylim : (float, float), optional
        The limits of the axes. By default those that `view` has set, or else ones that fit.
    palette : Palette, default THESIS
        The hues on which the sources differ.
    names : Names, optional
        If given, the points are named by it.
    basins : bool, default False
        Tint the basins of attraction, if there is more than one attractor.

    Returns
    -------
    matplotlib.axes.Axes
        The panel.

    Examples
    --------
    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.4)
    >>> ax = gause.plot.portrait(model, starts=[(2, 2)], duration=30)
    >>> "stable cycle" in ax.get_legend_handles_labels()[1]
    True
    """
    ax, found = _axes(ax), scene(model)
    curves = list(found._followed(None if turns is None else max(int(turns), 0) + 1))
    closed: Sequence[Cycle] | None = None
    try:
        closed = found.cycles
    except UndecidedError:
        remark(ax, "the cycles are undecided, and are not drawn")
    width, height = found._size
    starts = list(starts)
    paths = [orbit(model, start, duration or found._duration(starts)) for start in starts]
    rings = [] if closed is None else found._rings
    if not (starts or curves or rings):  # nothing else would show the flow
        paths = found._trials(duration)
    for path in (*(cycle.orbit for cycle in closed or ()), *rings):  # these are held whole
        width, height = max(width, path.x.max()), max(height, path.y.max() / 1.08)
    for path in (*paths, *(s.orbit for s in curves if not s.stable)):
        # One that runs off would only shrink the rest.
        off = path.x[-1] > REACH[0] * found._size[0] or path.y[-1] > REACH[1] * found._size[1]
        room = 1 if found.positive else RUNAWAY
        x, y = (room * path.x[0], room * path.y[0]) if off else (path.x.max(), path.y.max())
        width = max(width, min(x, REACH[0] * width))
        height = max(height, min(y / 1.08, REACH[1] * height))
    _frame(ax, model, (float(f"{width:.2g}"), float(f"{height:.2g}")), xlim, ylim)
    isocline_picture(model, ax, xlim=ax.get_xlim(), ylim=ax.get_ylim(), palette=palette)
    _layers.separatrices(model, ax, curves, turns, palette)
    if closed is not None:
        _layers.cycles(model, ax)
    for path in rings:
        _layers.orbit(path, ax, label="closed orbit", color=BLACK, lw=0.6)
    for path in paths:
        _layers.orbit(path, ax, turns=turns)
    if basins and closed is not None and len(found.attractors) > 1:
        shade(model, ax, names)
    _name(model, ax, names)
    return ax


def close_up(model: Model, ax: Axes, *, turns: int = 1, names: Names | None = None) -> Axes:
    """Draw the positive equilibria with their small cycles, separatrices and basins.

    It chooses its own view, unless `view` has set one, and draws no isoclines. With no positive
    saddle and no cycle there would be little to see, so it is then a whole `portrait`.

    Parameters
    ----------
    model : Model
        The model, at the values to show.
    ax : matplotlib.axes.Axes
        The panel to draw on.
    turns : int, default 1
        A stable separatrix is cut after so many turns, and an unstable one a turn later.
    names : Names, optional
        If given, the points are named by it.

    Returns
    -------
    matplotlib.axes.Axes
        The panel.

    Examples
    --------
    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.4)
    >>> figure, (ax,) = gause.plot.panels()
    >>> gause.plot.close_up(model, ax).get_legend_handles_labels()[1][0]
    'stable cycle'
    """
    found = scene(model)
    if not panel(ax).viewed:
        subject = (found.positive, found.small_cycles, found.loops("right"))
        view(ax, subject, room=0.15, least=0.3, within=model)
        if found.small_cycles and np.ptp(ax.get_xlim()) > found._size[0]:
            remark(ax, "not enlarged, to hold the cycle")
    if not (found.saddles or found.cycles):
        return portrait(model, ax, names=names)
    # Beside a saddle, a separatrix can run along a cycle: the cycle becomes a band under it.
    pale = found.small_cycles if found.saddles else ()
    _layers.cycles(model, ax, [cycle for cycle in found.cycles if cycle not in pale])
    panel(ax).facts["cycles"] = _layers.cycles_in_words(found.cycles)
    for cycle in pale:
        word = "stable" if cycle.stable else "unstable"
        band = {"color": HUES[word], "lw": 5, "alpha": 0.3, "zorder": 1}
        _layers.orbit(
            cycle.orbit, ax, arrows=0, turns=None, label=f"{word} cycle, in a zoom", **band
        )
    for s in found._followed(turns + 2):
        if s.saddle.positive:
            _layers.separatrices(model, ax, [s], turns + (not s.stable))
    _layers.equilibria(model, ax)
    if len(found.attractors) > 1:
        shade(model, ax, names)
    if names:
        name_equilibria(model, ax, names)
    return ax


def zoom(whole: Axes, detail: Axes) -> None:
    """Outline on one panel the rectangle that another shows.

    Parameters
    ----------
    whole : matplotlib.axes.Axes
        The panel to draw on.
    detail : matplotlib.axes.Axes
        The panel whose present limits make the rectangle.

    Examples
    --------
    >>> import gause
    >>> figure, (whole, detail) = gause.plot.panels(["whole", "detail"])
    >>> gause.plot.view(detail, (0.25, 0.25), (0.75, 0.5), room=0)
    >>> gause.plot.zoom(whole, detail)
    >>> whole.lines[0].get_xydata().max(axis=0).tolist()
    [0.75, 0.5]
    """
    (left, right), (bottom, top) = detail.get_xlim(), detail.get_ylim()
    x, y = [left, right, right, left, left], [bottom, bottom, top, top, bottom]
    whole.plot(x, y, color=BLACK, lw=0.5, zorder=7, scalex=False, scaley=False, label="zoom")


def trace_picture(
    model: Model,
    ax: Axes | None = None,
    *,
    xlim: Limits = None,
    ylim: Limits = None,
    names: Names | None = None,
) -> Axes:
    """Draw the graphs of H and G, and shade the intervals on which H ≥ G.

    H and G are the functions of thesis (3.22). On the prey isocline the trace is h (H − G).

    Parameters
    ----------
    model : Model
        The model, at the values to show.
    ax : matplotlib.axes.Axes, optional
        The panel to draw on. By default, that of a new figure.
    xlim, ylim : (float, float), optional
        The limits of the axes. By default those that `view` has set, or else ones that fit.
    names : Names, optional
        If given, the ends of the arc are named by it.

    Returns
    -------
    matplotlib.axes.Axes
        The panel.

    Examples
    --------
    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.4)
    >>> gause.plot.trace_picture(model).get_legend_handles_labels()[1][:2]
    ['$H$', '$G$']
    """
    ax, intervals = _axes(ax), arc(model)
    panel(ax).model = model
    if panel(ax).viewed:
        xlim, ylim = xlim or ax.get_xlim(), ylim or ax.get_ylim()
    low, high = xlim or (0, _past_the_hump(model, intervals))
    x = max(low, 0) + (high - max(low, 0)) * np.linspace(1e-3, 1, 600) ** 2
    upper, lower = H(model, x), G(model, x)
    top = np.nanmax([*upper, np.nanmedian(lower)])
    ax.plot(x, upper, color=RED, lw=1.5, label="$H$")
    ax.plot(x, lower, color=BLUE, lw=1.5, ls=(0, (4, 1.5)), label="$G$")
    ax.axhline(0, color=GREY, lw=0.5, label="_zero")
    for left, right in intervals:
        ax.axvspan(left, min(right, high), color=RED, alpha=0.1, lw=0, label=r"$H \geq G$")
    if not intervals:
        panel(ax).facts["arc"] = "no arc"
    humped = top > 0 and np.nanmax(upper) > 0
    ax.set(xlim=(low, high), ylim=ylim or ((-0.15 * top, 1.25 * top) if humped else None))
    dress(ax, axis_names(model)["x"])
    if names and intervals:
        points = [(x, float(G(model, x))) for x, _ in scene(model).arc]
        ax.plot(*np.transpose(points), "|", color=BLACK, ms=8, mew=0.8, label="_end of the arc")
        write(ax, zip(points, names.arc * len(intervals), strict=True))
    return ax


def _past_the_hump(model: Model, intervals: list[tuple[float, float]]) -> float:
    """A little beyond the arc, and beyond where H is positive."""
    width = scene(model)._size[0]
    x = np.linspace(0, 0.95 * width, 400)[1:]
    last = max([0, *x[H(model, x) > 0], *(right for _, right in intervals)])
    return float(min(x[-1], 1.2 * last)) or width / 2
