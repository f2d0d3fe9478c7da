"""A bifurcation diagram."""

from typing import Any, Literal

import numpy as np
from matplotlib.axes import Axes

from gause._bifurcations.diagram import Diagram, EquilibriumBranch
from gause._bifurcations.result import GLOBAL
from gause._model.family import Array
from gause.plot._compose import Limits, _axes
from gause.plot._labels import in_sight, write
from gause.plot._names import Names, named
from gause.plot._panel import panel
from gause.plot._style import HUES, axis_names, dress, mark, remark, tex

LINES = {
    "stable": (HUES["stable"], "-"),
    "unstable": (HUES["unstable"], (0, (3, 1.5))),
    "saddle": (HUES["saddle branch"], ":"),
    "non-hyperbolic": (HUES["non-hyperbolic branch"], "-."),
}


def diagram(
    result: Diagram,
    ax: Axes | None = None,
    *,
    show: Literal["x", "y", "period"] = "x",
    xlim: Limits = None,
    ylim: Limits = None,
    names: Names | None = None,
) -> Axes:
    """Draw a bifurcation diagram: equilibria as lines, and cycles by their extremes.

    The origin is left out where it is a saddle or repels. Where it is stable it is a broad band.

    Parameters
    ----------
    result : Diagram
        From `gause.diagram`.
    ax : matplotlib.axes.Axes, optional
        The panel to draw on. By default, that of a new figure.
    show : {"x", "y", "period"}, default "x"
        What stands on the vertical axis. With no cycle, "period" gives way to "x", and the title
        says so.
    xlim, ylim : (float, float), optional
        The limits of the axes. By default those that `view` has set, or else ones that fit.
    names : Names, optional
        If given, the branches of equilibria are named by it.

    Returns
    -------
    matplotlib.axes.Axes
        The panel.

    Examples
    --------
    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.4)
    >>> ax = gause.plot.diagram(gause.diagram(model, "m", (0.6, 0.9)))
    >>> ax.get_legend_handles_labels()[1][-1]
    'transcritical'
    """
    ax = _axes(ax)
    if not result.cycles and show == "period":
        remark(ax, "no cycle, so the equilibria are shown")
        show = "x"
    elif not result.cycles:
        panel(ax).facts["cycles"] = "no cycle"
    if panel(ax).viewed:
        xlim, ylim = xlim or ax.get_xlim(), ylim or ax.get_ylim()
    for branch in result.equilibria if show != "period" else ():
        _branch(ax, branch, getattr(branch, show))
    for cycle in result.cycles:
        word = "stable" if cycle.stable else "unstable"
        (colour, dashes), edges, label = LINES[word], getattr(cycle, show), f"{word} cycle"
        if show == "period":
            ax.plot(cycle.values, edges, color=colour, ls=dashes, lw=1.4, label=label)
        else:
            ax.plot(cycle.values, edges.T, color=colour, ls=dashes, lw=0.7, label=f"_{label}")
            ax.fill_between(cycle.values, *edges, color=colour, alpha=0.13, lw=0, label=label)
    for b in result.bifurcations:
        if show == "period" or b.kind in GLOBAL:
            ax.axvline(b.value, color=HUES["bifurcation"], lw=0.6, zorder=1, label=f"_{b.kind}")
        if show != "period":
            heights = [getattr(b, show)]
            if b.kind == "fold of cycles" and result.cycles:
                ends = [(c, i) for c in result.cycles for i in (0, -1)]
                ends = [
                    (c, i) for c, i in ends if abs(c.values[i] - b.value) <= 1e-6 * abs(b.value)
                ]
                sizes = [getattr(c, show)[:, i] for c, i in ends]
                twins = [
                    s
                    for s in sizes
                    if sum(np.ptp([s, t], axis=0).max() < 0.05 * s[1] for t in sizes) == 2
                ]
                # On a canard the two are far apart even here: mark the larger.
                heights = list(max(twins or sizes, key=np.ptp, default=heights))
            mark(ax, [b.value] * len(heights), heights, b.kind)
    ax.set(xlim=xlim or (result.regimes[0].low, result.regimes[-1].high), ylim=ylim)
    dress(ax, tex(result.name), axis_names(result.model).get(show, show))
    if names and show != "period":
        _name_branches(result, ax, show, names)
    return ax


def _branch(ax: Axes, branch: EquilibriumBranch, heights: Array) -> None:
    kind, origin = branch.stability, not (branch.x.any() or branch.y.any())
    if origin and kind in ("saddle", "unstable"):
        return
    colour, dashes = LINES[kind]
    label = kind + " equilibrium" * kind.endswith("stable")
    style: dict[str, Any] = {"color": colour, "ls": dashes, "lw": 1.4, "label": label}
    if kind == "stable" and not heights.any():  # over the frame, and over other branches at zero
        style |= {"zorder": 3, "lw": 2.4, "solid_capstyle": "butt"}
    if kind == "stable" and origin:
        style |= {"lw": 7, "alpha": 0.4, "label": "stable origin: both die out"}
    if ax.get_yscale() == "log" and not heights.any():  # zero is then the foot of the panel
        style["transform"] = ax.get_xaxis_transform()
    ax.plot(branch.values, heights, **style)


def _name_branches(result: Diagram, ax: Axes, show: str, names: Names) -> None:
    """Each name once, in the widest stretch of a regime where its branch is in sight."""
    left, right = ax.get_xlim()
    seen = [r for r in result.regimes if r.low < right and left < r.high]
    stretches = [(max(r.low, left), min(r.high, right)) for r in seen]
    places: dict[str, tuple[float, float]] = {}
    for low, high in sorted(stretches, key=lambda ends: ends[0] - ends[1]):
        value = (low + high) / 2
        for e, name in named(result.model.at(**{result.name: value}), names, ()):
            if (e.x or e.y or e.stability == "stable") and in_sight(ax, (value, getattr(e, show))):
                places.setdefault(name, (value, getattr(e, show)))
    write(ax, ((place, name) for name, place in places.items()))
