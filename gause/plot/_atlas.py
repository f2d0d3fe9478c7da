"""An atlas of two parameters."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.path import Path
from matplotlib.transforms import Bbox
from scipy.interpolate import CubicSpline

from gause._bifurcations.atlas.result import Atlas, Curve
from gause._bifurcations.result import GLOBAL
from gause.plot._compose import Limits, _axes
from gause.plot._outlines import Points
from gause.plot._panel import panel
from gause.plot._regions import Naming, tint
from gause.plot._style import (
    BLACK,
    BLUE,
    GREEN,
    GREY,
    MAGENTA,
    ORANGE,
    RED,
    dress,
    mark,
    own_key,
    tex,
)

Labelled = Iterable[tuple[str, Mapping[str, float]]]

_CURVES: dict[str, dict[str, Any]] = {
    "transcritical": {"color": GREY, "lw": 1.0, "ls": "-."},
    "fold": {"color": BLACK, "lw": 1.0},
    "hopf": {"color": RED, "lw": 1.5, "label": "Hopf"},
    "small homoclinic": {"color": GREEN, "lw": 1.3, "ls": (0, (4, 1.5))},
    "big homoclinic": {"color": MAGENTA, "lw": 2.0, "ls": (0, (1, 1)), "zorder": 3},
    "heteroclinic": {"color": ORANGE, "lw": 2.0, "ls": (0, (2.5, 1))},
    "fold of cycles": {"color": BLUE, "lw": 1.1, "ls": (0, (6, 1, 1, 1))},
}
_PARTS = 8  # drawn to each step along a curve of loops or of folds of cycles
_BACKING = {"boxstyle": "round,pad=0.08", "fc": "white", "ec": "none"}


def atlas(
    result: Atlas,
    ax: Axes | None = None,
    *,
    along: Curve | None = None,
    marks: Labelled = (),
    regions: bool | Labelled = False,
    xlim: Limits = None,
    ylim: Limits = None,
) -> Axes:
    """Draw the curves and points of an atlas of two parameters.

    Parameters
    ----------
    result : Atlas
        From `gause.atlas`.
    ax : matplotlib.axes.Axes, optional
        The panel to draw on. By default, that of a new figure.
    along : curve, optional
        One of `result.curves`. The first parameter is then measured from that curve, which opens
        out thin regions.
    marks : iterable of (str, dict), optional
        Labelled dots, each as its label and the values of the two parameters.
    regions : bool or iterable of (str, dict), default False
        If true, the regions are tinted and named, as by `regions`. Labels given as for `marks` are
        written without a dot.
    xlim, ylim : (float, float), optional
        The limits of the axes. By default, the rectangle of the atlas, or a strip beside `along`.

    Returns
    -------
    matplotlib.axes.Axes
        The panel.

    Raises
    ------
    ValueError
        If the curve `along` turns back in the second parameter.

    Examples
    --------
    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.4)
    >>> result = gause.atlas(model, {"m": (0.3, 0.5), "K": (2, 4)}, cycles=False)
    >>> ax = gause.plot.atlas(result, marks=[("here", model.params)])
    >>> ax.get_legend_handles_labels()[1]
    ['Hopf']
    """
    new, ax = ax is None, _axes(ax)
    first, second = result.bounds
    base = panel(ax).origin = np.zeros_like if along is None else _graph(along, first, second)

    def placed(params: Mapping[str, Any]) -> tuple[Any, Any]:
        return params[first] - base(params[second]), params[second]

    low, high = result.bounds[first]
    around = (low, high) if along is None else ((low - high) / 100, (high - low) / 100)
    xlim, ylim = xlim or around, ylim or result.bounds[second]
    view = Bbox(np.transpose([xlim, ylim]))

    def seen(params: Mapping[str, float]) -> bool:
        return bool(view.contains(*placed(params)))

    for curve in result.curves:
        name = f"{curve.size} {curve.kind}" if curve.size else curve.kind
        style: dict[str, Any] = {"label": name, "zorder": 2, **_CURVES[name]}
        label, xy = style.pop("label"), np.column_stack(placed(curve.params))
        if curve.kind in GLOBAL:
            xy = _smoothed(xy, curve, result)
        key = label if Path(xy).intersects_bbox(view, filled=False) else None
        ax.add_collection(LineCollection([xy], gid=label, label=key, **style))
    for point in result.points:
        if seen(point.params):
            mark(ax, *placed(point.params), point.kind)
    for label, params in marks:
        if seen(params):
            ax.plot(*placed(params), ".", color=BLACK, ms=5, zorder=7)
            style = {"textcoords": "offset points", "ha": "center", "fontsize": 8, "zorder": 6}
            ax.annotate(label, placed(params), (0, 4), bbox=_BACKING, **style)
    for label, params in () if isinstance(regions, bool) else regions:
        if seen(params):
            style = {"ha": "center", "va": "center", "fontsize": 9, "weight": "bold"}
            ax.text(*placed(params), label, color=BLACK, alpha=0.65, **style)
    ax.set(xlim=xlim, ylim=ylim)
    origin = (
        f" from the {_CURVES.get(along.kind, {}).get('label', along.kind)} curve" if along else ""
    )
    dress(ax, tex(first) + origin, tex(second))
    if ax.get_xscale() == "linear":
        ax.locator_params("x", nbins=3 if along else 5)
        ax.ticklabel_format(axis="x", scilimits=(-4, 4))
    if ax.get_yscale() == "linear":
        ax.locator_params("y", nbins=5)
        ax.ticklabel_format(axis="y", scilimits=(-4, 4))
    if regions is True:
        tint(result, ax)
        if new:
            own_key(ax)
    return ax


def regions(
    result: Atlas,
    ax: Axes | None = None,
    name: Naming = None,
    tints: Mapping[str, str] | None = None,
) -> Axes:
    """Tint and name the regions into which the curves of an atlas cut its rectangle.

    Each regime gets a letter, which the key explains, and keeps it in all the panels of a figure. A
    line leads from the letter to a region that is too thin to hold it.

    Parameters
    ----------
    result : Atlas
        From `gause.atlas`.
    ax : matplotlib.axes.Axes, optional
        A panel on which `atlas` has drawn the curves, after any change of scale. By default, a new
        figure gets the curves, the regions and the key.
    name : dict or callable, optional
        Names of your own. A dict has a model for each name, which is written in every region with
        that model's regime, and is left out of the key. A callable takes the model at a point of a
        region, and gives its name in the key; nothing is then written.
    tints : dict, optional
        A colour for each name.

    Returns
    -------
    matplotlib.axes.Axes
        The panel.

    Raises
    ------
    ValueError
        If a name has no tint, or a logarithmic axis would have to reach zero.

    Examples
    --------
    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.4)
    >>> result = gause.atlas(model, {"m": (0.3, 0.5), "K": (2, 4)}, cycles=False)
    >>> [patch.get_label() for patch in gause.plot.regions(result).patches]
    ['A: one unstable positive equilibrium', 'B: one stable positive equilibrium']
    >>> def name(model):
    ...     return next(e.stability for e in gause.equilibria(model) if e.positive)
    >>> ax = gause.plot.atlas(result)
    >>> ax = gause.plot.regions(result, ax, name, {"stable": "lightblue", "unstable": "wheat"})
    >>> [patch.get_label() for patch in ax.patches]
    ['stable', 'unstable']
    """
    new, ax = ax is None, atlas(result) if ax is None else ax
    for axis, (low, high) in zip("xy", result.bounds.values(), strict=True):
        if low <= 0 and getattr(ax, f"get_{axis}scale")() == "log":
            raise ValueError("On a logarithmic scale, the atlas must keep to positive values.")
        if getattr(ax, f"get_autoscale{axis}_on")():
            ax.set(**{f"{axis}lim": (low, high)})
    tint(result, ax, name, tints)
    if new:
        own_key(ax)
    return ax


def _smoothed(xy: Points, curve: Curve, result: Atlas) -> Points:
    """A spline through the points found. They are few, and each engine finds different ones."""
    moves = [np.diff(curve.params[name]) / np.ptp(ends) for name, ends in result.bounds.items()]
    along, first = np.unique(np.cumsum([0, *np.hypot(*moves)]), return_index=True)
    if len(along) < 3:
        return xy
    between = np.linspace(along[:-1], along[1:], _PARTS, endpoint=False).T.ravel()
    return np.asarray(CubicSpline(along, xy[first])([*between, along[-1]]))


def _graph(curve: Curve, first: str, second: str) -> CubicSpline:
    order = np.argsort(curve.params[second])
    if (
        len(order) < 2
        or (abs(np.diff(order)) != 1).any()
        or not np.diff(curve.params[second]).all()
    ):
        raise ValueError(f"The curve turns back in {second}; measure along one that does not.")
    return CubicSpline(curve.params[second][order], curve.params[first][order])
