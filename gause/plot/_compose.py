"""Whole pictures, made of layers."""

from collections.abc import Iterable
from typing import Literal

import numpy as np
import sympy as sp
from matplotlib.axes import Axes

from gause._analysis.cycles import Cycle, cycles
from gause._analysis.equilibria import extent, isolated_equilibria
from gause._analysis.isoclines import G, H, NotAGraph, arc, fold_of_isocline
from gause._analysis.orbits import orbit
from gause._analysis.separatrices import separatrices
from gause._bifurcations.diagram import Diagram
from gause._model.model import Model, system_of
from gause.plot import _layers
from gause.plot._style import BLACK, BLUE, GREY, ORANGE, RED, THESIS, Palette, dress, panels

Limits = tuple[float, float] | None


def _axes(ax: Axes | None) -> Axes:
    return panels()[1][0] if ax is None else ax


def _labels(model: Model) -> dict[str, str]:
    prey, predator = (sp.latex(sp.Symbol(name)) for name in model.variables)
    return {"x": f"prey ${prey}$", "y": f"predator ${predator}$"}


def _extent(model: Model) -> tuple[float, float]:
    system = system_of(model)
    return extent(system, isolated_equilibria(system))


def _frame(ax: Axes, model: Model, size: tuple[float, float], xlim: Limits, ylim: Limits) -> None:
    dress(ax, *_labels(model).values())
    for axis, limits, top, room in (("x", xlim, size[0], 1.06), ("y", ylim, size[1], 1.15)):
        logarithmic = getattr(ax, f"get_{axis}scale")() == "log"
        default = (1e-3 * top, 1.5 * top) if logarithmic else (-0.012 * top, room * top)
        ax.set(**{f"{axis}lim": limits or default})
        if not logarithmic:
            ax.locator_params(axis, nbins=5)  # type: ignore[arg-type]


def isocline_picture(
    model: Model,
    ax: Axes | None = None,
    *,
    xlim: Limits = None,
    ylim: Limits = None,
    palette: Palette = THESIS,
) -> Axes:
    """The isoclines, the arc and the equilibria: all that the graphical criterion needs."""
    ax = _axes(ax)
    _frame(ax, model, _extent(model), xlim, ylim)
    _layers.isoclines(model, ax, palette)
    if not fold_of_isocline(system_of(model)):
        _layers.arc(model, ax)
    _layers.equilibria(model, ax, palette)
    return ax


def portrait(
    model: Model,
    ax: Axes | None = None,
    *,
    starts: Iterable[tuple[float, float]] = (),
    duration: float | None = None,
    turns: int | None = 5,
    xlim: Limits = None,
    ylim: Limits = None,
    palette: Palette = THESIS,
) -> Axes:
    """Isoclines, arc, equilibria, separatrices, cycles, and the orbits from `starts`.

    A spiral is cut after `turns` turns, so that it does not hide what it winds on to.
    Give the limits here, and set a logarithmic scale beforehand: the curves are drawn to fit.
    """
    ax = _axes(ax)
    points = isolated_equilibria(system_of(model))
    curves = separatrices(model) if turns is None else separatrices(model, max(int(turns), 0) + 1)
    closed: list[Cycle] = []
    try:
        closed = cycles(model)
    except NotAGraph:
        note = "The prey isocline folds: cycles were not sought."
        ax.text(0.98, 0.98, note, ha="right", va="top", fontsize=8, transform=ax.transAxes)
    width, height = extent(system_of(model), points)
    starts = list(starts)
    if not (starts or curves):  # nothing else would show the flow
        starts = [(0.8 * width, k * height) for k in (0.15, 0.5, 0.9)]
    # NumPy's abs: Python's can raise OverflowError on a complex NaN.
    sizes = np.nan_to_num(np.abs([e.eigenvalues for e in points]), posinf=0)
    rates = sizes[sizes > 1e-9 * sizes.max(initial=0)].tolist()
    if not rates:  # no equilibrium sets a time scale
        rates = [float(np.abs(system_of(model).rates(*start)[:2]).max()) or 1.0 for start in starts]
    paths = [orbit(model, start, duration or 40 / min(rates, default=1)) for start in starts]
    for path in (*paths, *(c.orbit for c in closed), *(s.orbit for s in curves if not s.stable)):
        height = max(height, min(path.y.max() / 1.08, 8 * height))
        width = max(width, min(path.x.max(), 4 * width))
    _frame(ax, model, (float(f"{width:.2g}"), float(f"{height:.2g}")), xlim, ylim)
    isocline_picture(model, ax, xlim=ax.get_xlim(), ylim=ax.get_ylim(), palette=palette)
    _layers.separatrices(model, ax, curves, turns, palette)
    _layers.cycles(model, ax, closed)
    for path in paths:
        _layers.orbit(path, ax, turns=turns)
    return ax


def zoom(whole: Axes, detail: Axes) -> None:
    """Outline on one panel the rectangle that another shows."""
    (left, right), (bottom, top) = detail.get_xlim(), detail.get_ylim()
    x, y = [left, right, right, left, left], [bottom, bottom, top, top, bottom]
    whole.plot(x, y, color=BLACK, lw=0.5, zorder=7, scalex=False, scaley=False, label="zoom")


def trace_picture(
    model: Model, ax: Axes | None = None, *, xlim: Limits = None, ylim: Limits = None
) -> Axes:
    """The graphs of H and G, with the interval on which H ≥ G shaded."""
    ax, intervals = _axes(ax), arc(model)
    width = _extent(model)[0]
    low, high = xlim or (0, min(0.95 * width, 2.2 * intervals[-1][1]) if intervals else width / 2)
    x = low + (high - low) * np.linspace(1e-3, 1, 600) ** 2
    upper, lower = H(model, x), G(model, x)
    top = np.nanmax([*upper, np.nanmedian(lower)])
    ax.plot(x, upper, color=RED, lw=1.5, label="$H$")
    ax.plot(x, lower, color=BLUE, lw=1.5, ls=(0, (4, 1.5)), label="$G$")
    ax.axhline(0, color=GREY, lw=0.5)
    for left, right in intervals:
        ax.axvspan(left, min(right, high), color=RED, alpha=0.1, lw=0, label=r"$H \geq G$")
    ax.set(xlim=(low, high), ylim=ylim or ((-0.1 * top, 1.3 * top) if top > 0 else None))
    dress(ax, _labels(model)["x"])
    return ax


_MARKERS = {
    "transcritical": "s",
    "fold": "^",
    "hopf": "o",
    "homoclinic": "*",
    "heteroclinic": "P",
    "fold of cycles": "D",
}


def diagram(
    result: Diagram,
    ax: Axes | None = None,
    *,
    show: Literal["x", "y", "period"] = "x",
    xlim: Limits = None,
    ylim: Limits = None,
) -> Axes:
    """A bifurcation diagram: equilibria as lines, and cycles by their extremes."""
    ax = _axes(ax)
    lines = {"stable": (BLUE, "-"), "unstable": (RED, (0, (3, 1.5))), "saddle": (BLACK, ":")}
    for branch in result.equilibria if show != "period" else ():
        if branch.x.any():
            colour, dashes = lines.get(branch.stability, (GREY, "-."))
            label = branch.stability + " equilibrium" * branch.stability.endswith("stable")
            ax.plot(branch.values, getattr(branch, show), c=colour, ls=dashes, lw=1.4, label=label)
    for cycle in result.cycles:
        word = "stable" if cycle.stable else "unstable"
        (colour, dashes), edges, label = lines[word], getattr(cycle, show), f"{word} cycle"
        if show == "period":
            ax.plot(cycle.values, edges, color=colour, ls=dashes, lw=1.4, label=label)
        else:
            ax.plot(cycle.values, edges.T, color=colour, ls=dashes, lw=0.7)
            ax.fill_between(cycle.values, *edges, color=colour, alpha=0.13, lw=0, label=label)
    for b in result.bifurcations:
        if show == "period" or b.kind in ("homoclinic", "heteroclinic", "fold of cycles"):
            ax.axvline(b.value, color=ORANGE, lw=0.6, zorder=1)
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
            marker, label = _MARKERS[b.kind], "Hopf" if b.kind == "hopf" else b.kind
            style = {"ms": 9 if marker == "*" else 5, "mfc": ORANGE, "mec": BLACK, "mew": 0.6}
            ax.plot([b.value] * len(heights), heights, marker, label=label, zorder=5, **style)  # type: ignore[arg-type]
    ax.set(xlim=xlim or (result.regimes[0].low, result.regimes[-1].high), ylim=ylim)
    name = r"\varepsilon" if result.name == "eps" else sp.latex(sp.Symbol(result.name))
    dress(ax, f"${name}$", _labels(result.model).get(show, show))
    return ax
