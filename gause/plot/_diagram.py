"""A bifurcation diagram."""

from typing import Literal

import numpy as np
from matplotlib.axes import Axes

from gause._bifurcations.diagram import Diagram
from gause._bifurcations.result import GLOBAL
from gause.plot._compose import Limits, _axes
from gause.plot._labels import in_sight, write
from gause.plot._names import Names, named
from gause.plot._panel import panel
from gause.plot._style import BLACK, HUES, MARKERS, axis_names, dress, remark, tex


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
    lines = {
        "stable": (HUES["stable"], "-"),
        "unstable": (HUES["unstable"], (0, (3, 1.5))),
        "saddle": (HUES["saddle branch"], ":"),
    }
    for branch in result.equilibria if show != "period" else ():
        if branch.x.any():
            colour, dashes = lines.get(branch.stability, (HUES["non-hyperbolic branch"], "-."))
            label = branch.stability + " equilibrium" * branch.stability.endswith("stable")
            ax.plot(branch.values, getattr(branch, show), c=colour, ls=dashes, lw=1.4, label=label)
    for cycle in result.cycles:
        word = "stable" if cycle.stable else "unstable"
        (colour, dashes), edges, label = lines[word], getattr(cycle, show), f"{word} cycle"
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
            marker, label = MARKERS[b.kind], "Hopf" if b.kind == "hopf" else b.kind
            style = {
                "ms": 9 if marker == "*" else 5,
                "mfc": HUES["bifurcation"],
                "mec": BLACK,
                "mew": 0.6,
            }
            ax.plot([b.value] * len(heights), heights, marker, label=label, zorder=5, **style)  # type: ignore[arg-type]
    ax.set(xlim=xlim or (result.regimes[0].low, result.regimes[-1].high), ylim=ylim)
    dress(ax, tex(result.name), axis_names(result.model).get(show, show))
    if names and show != "period":
        _name_branches(result, ax, show, names)
    return ax


def _name_branches(result: Diagram, ax: Axes, show: str, names: Names) -> None:
    """Each name once, in the widest stretch of a regime where its branch is in sight."""
    left, right = ax.get_xlim()
    seen = [r for r in result.regimes if r.low < right and left < r.high]
    stretches = [(max(r.low, left), min(r.high, right)) for r in seen]
    places: dict[str, tuple[float, float]] = {}
    for low, high in sorted(stretches, key=lambda ends: ends[0] - ends[1]):
        value = (low + high) / 2
        for e, name in named(result.model.at(**{result.name: value}), names, ()):
            if e.x and in_sight(ax, (value, getattr(e, show))):
                places.setdefault(name, (value, getattr(e, show)))
    write(ax, ((place, name) for name, place in places.items()))
