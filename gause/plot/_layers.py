"""One function a layer. Each draws on the Axes it is given, and returns what it drew."""

from collections.abc import Sized
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from gause._analysis import cycles as _cycles
from gause._analysis import equilibria as _equilibria
from gause._analysis import isoclines as _isoclines
from gause._analysis import orbits as _orbits
from gause._analysis import separatrices as _separatrices
from gause._analysis.on_axes import lines_at_rest
from gause._display import Results
from gause._model.family import TINY, Array
from gause._model.model import Model, system_of
from gause.plot._panel import counted, panel
from gause.plot._scene import scene
from gause.plot._style import BLACK, FIRST_TURNS, GREY, HUES, SPECIES, THESIS, Palette, species
from gause.plot._zeros import branches


def _across(ax: Axes, axis: str, n: int, within: tuple[float, float] = (0, np.inf)) -> Array:
    """Points over the visible part of an axis, closer together near zero."""
    low, high = getattr(ax, f"get_{axis}lim")()
    low, high = max(low, within[0], TINY), min(high, within[1])
    if low >= high:
        return np.empty(0)
    if getattr(ax, f"get_{axis}scale")() == "log":
        return np.geomspace(low, high, n)
    return low + (high - low) * np.linspace(0, 1, n) ** 1.5


def _line(ax: Axes, x: Any, y: Any, **style: Any) -> None:
    ax.plot(x, y, scalex=False, scaley=False, **style)


def isoclines(model: Model, ax: Axes, palette: Palette = THESIS) -> None:
    """Draw every branch of both isoclines, within the present limits of the panel.

    Parameters
    ----------
    model : Model
        The model, at the values to show.
    ax : matplotlib.axes.Axes
        The panel to draw on.
    palette : Palette, default THESIS
        The hues on which the sources differ.

    Examples
    --------
    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.4)
    >>> figure, (ax,) = gause.plot.panels()
    >>> gause.plot.view(ax, (0, 0), (3, 3))
    >>> gause.plot.isoclines(model, ax)
    >>> [line.get_label() for line in ax.lines]
    ['prey isocline', 'predator isocline']
    """
    system = system_of(model)
    x, y = _across(ax, "x", 600), _across(ax, "y", 400)
    styles: tuple[dict[str, Any], ...] = (
        {"color": HUES["prey isocline"]},
        {"color": palette.predator_isocline, "ls": (0, (6, 1.5, 1, 1.5))},
    )
    for i, (name, style) in enumerate(zip(species(model), styles, strict=True)):
        for curve in branches(system, i, x, y):
            _line(ax, *curve.T, lw=1.0, label=f"{name} isocline", zorder=2, **style)


def arc(model: Model, ax: Axes) -> list[tuple[float, float]]:
    """Draw the arc on which H ≥ G, as a thick stretch of the prey isocline.

    H and G are the functions of thesis (3.22). By Theorem 3.3 an equilibrium that is no saddle is
    unstable on the arc, and stable off it. That needs a prey and its predator, no equilibrium on a
    jump or in a refuge, and H and G that are not equal throughout. Otherwise a whole picture has no
    arc, and this layer draws it pale, as "no verdict".

    Parameters
    ----------
    model : Model
        The model, at the values to show.
    ax : matplotlib.axes.Axes
        The panel to draw on.

    Returns
    -------
    list of (float, float)
        The intervals of x, as from `gause.arc`.

    Examples
    --------
    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.4)
    >>> figure, (ax,) = gause.plot.panels()
    >>> gause.plot.view(ax, (0, 0), (3, 3))
    >>> [(left, round(right, 6)) for left, right in gause.plot.arc(model, ax)]
    [(0.0, 1.0)]
    """
    found = _isoclines.arc(model)
    panel(ax).model = model
    if not found:
        panel(ax).facts["arc"] = "no arc"
    for interval in found:
        x = _across(ax, "x", 400, interval)
        y = _isoclines.prey_isocline(model, x)
        style = {"color": HUES["arc"], "lw": 2.8, "solid_capstyle": "butt"}
        style |= {"label": r"arc $\mathcal{A}$", "zorder": 2.5}
        if not scene(model)._judged:
            style |= {"color": GREY, "alpha": 0.5, "label": r"$H \geq G$ (no verdict)"}
        _line(ax, x, y, **style)
    return found


def equilibria(
    model: Model, ax: Axes, palette: Palette = THESIS
) -> Results[_equilibria.Equilibrium]:
    """Mark the equilibria that lie within the present limits of the panel.

    A stable one is a filled disc, an unstable one a ring, a saddle a cross, and a non-hyperbolic
    one a diamond. An axis that is wholly at rest is a thick line.

    Parameters
    ----------
    model : Model
        The model, at the values to show.
    ax : matplotlib.axes.Axes
        The panel to draw on.
    palette : Palette, default THESIS
        The hues on which the sources differ.

    Returns
    -------
    list of Equilibrium
        All that are isolated, in sight or not.

    Examples
    --------
    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.4)
    >>> figure, (ax,) = gause.plot.panels()
    >>> gause.plot.view(ax, (0, 0), (3, 3))
    >>> [e.kind for e in gause.plot.equilibria(model, ax)]
    ['saddle', 'unstable focus', 'saddle']
    """
    styles = {
        "stable": ("o", HUES["stable"], HUES["stable"]),
        "unstable": ("o", HUES["unstable"], "white"),
        "saddle": ("X", "white", palette.saddle),
        "non-hyperbolic": ("D", "white", BLACK),
    }
    system = system_of(model)
    found, inner = Results(scene(model).equilibria), len(scene(model).positive)
    panel(ax).model = model
    panel(ax).facts["equilibria"] = counted(inner, "positive equilibrium", "positive equilibria")
    (left, right), (bottom, top) = ax.get_xlim(), ax.get_ylim()
    for axis in lines_at_rest(system):
        ends = ([0, 0], [0, top]) if axis.species == "prey" else ([0, right], [0, 0])
        _line(ax, *ends, color=BLACK, lw=3, label="line of equilibria", zorder=5)
    for e in found:
        if left <= e.x <= right and bottom <= e.y <= top:
            marker, edge, fill = styles[e.stability]
            size, width = {"o": (5.2, 1.2), "X": (7.5, 0.5), "D": (5.8, 0.5)}[marker]
            label = e.stability + " equilibrium" * (marker == "o")
            style = {"marker": marker, "mec": edge, "mfc": fill, "ms": size, "mew": width}
            _line(ax, e.x, e.y, ls="", label=label, zorder=6, clip_on=False, **style)
    return found


def orbit(
    path: _orbits.Orbit, ax: Axes, arrows: int = 1, turns: int | None = None, **style: Any
) -> None:
    """Draw an orbit, with arrowheads that point forwards in time.

    A square marks where a species dies out.

    Parameters
    ----------
    path : Orbit
        From `gause.orbit`, or the `orbit` of a cycle or a separatrix.
    ax : matplotlib.axes.Axes
        The panel to draw on.
    arrows : int, default 1
        The number of arrowheads. A very short orbit gets none.
    turns : int, optional
        Draw only so many turns.
    **style
        Those of a Matplotlib line, and `head`, which gives the arrowheads a colour of their own.

    Examples
    --------
    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.4)
    >>> figure, (ax,) = gause.plot.panels()
    >>> gause.plot.view(ax, (0, 0), (3, 3))
    >>> gause.plot.orbit(gause.orbit(model, (2, 1), 30), ax, color=gause.plot.GREEN)
    >>> ax.lines[0].get_xydata()[0].round(6).tolist()
    [2.0, 1.0]
    """
    colour = style.pop("head", None)
    x, y = (path.x, path.y) if turns is None else _first_turns(path, turns)
    size = 13 if (style.get("lw") or 0) > 2 else 9  # a thick line would swallow a small arrowhead
    style = {"color": HUES["orbit"], "lw": 0.9, "zorder": 3, "label": "orbit"} | style
    _line(ax, x, y, **style)
    if path.extinct and path.t[-1] > 0 and len(x) == len(path.t):
        model = panel(ax).model  # an orbit does not know what its populations are called
        names = species(model) if model else SPECIES
        extinction(ax, x[-1], y[-1], names[SPECIES.index(path.extinct)])
    if path.t[-1] < 0:
        x, y = x[::-1], y[::-1]
    with np.errstate(all="ignore"):
        seen = (ax.transScale + ax.transLimits).transform(np.column_stack([x, y]))
        inside = abs(seen - 0.5).max(axis=1) < 0.48
        steps = np.where(inside[1:] & inside[:-1], np.hypot(*np.diff(seen, axis=0).T), 0)
    length = np.cumsum(steps)
    if not length.size or length[-1] < 0.15:
        return
    reach = min(length[-1], 2.0)  # a long spiral gets its arrows on the outer turn
    for part in (np.arange(arrows) + 0.45) / max(arrows, 1):
        at = part * reach if path.t[-1] > 0 else length[-1] - part * reach
        i = int(np.searchsorted(length, at))
        head = {"arrowstyle": "-|>", "color": colour or style["color"], "lw": 0}
        head |= {"mutation_scale": 13 if colour else size, "shrinkA": 0, "shrinkB": 0}
        ax.annotate("", (x[i + 1], y[i + 1]), (x[i], y[i]), arrowprops=head, zorder=style["zorder"])


def extinction(ax: Axes, x: float, y: float, who: str, **style: Any) -> None:
    style |= {"marker": "s", "ms": 4.5, "mfc": HUES["dies out"], "mec": BLACK, "mew": 0.6}
    _line(ax, x, y, ls="", label=f"{who} dies out", zorder=6, **style)


def _first_turns(path: _orbits.Orbit, turns: int) -> tuple[Array, Array]:
    """Cut where x turns back, and not at the solver's nearest step, which varies by engine."""
    with np.errstate(invalid="ignore"):  # a population that is absent has no logarithm
        moves = np.diff(path.log_x)
    moving = np.flatnonzero(abs(moves) > 1e-9)
    bends = moving[1:][np.diff(np.sign(moves[moving])) != 0]
    if len(bends) <= 2 * turns:
        return path.x, path.y
    i = bends[2 * turns]
    logs = np.array([path.log_x, path.log_y])[:, i - 1 : i + 2]
    before, after = path.t[[i - 1, i + 1]] - path.t[i]
    with np.errstate(all="ignore"):  # parabolas through the three points
        early, late = (logs[:, 0] - logs[:, 1]) / before, (logs[:, 2] - logs[:, 1]) / after
        bend = (late - early) / (after - before)
        slope = late - bend * after
        t = np.clip(-slope[0] / (2 * bend[0]), *sorted((before, after)))
        end = logs[:, 1] + (slope + bend * t) * t
    x, y = np.exp(np.where(np.isfinite(end), end, logs[:, 1]))
    kept = i + int(t * after > 0)
    return np.append(path.x[:kept], x), np.append(path.y[:kept], y)


def cycles(model: Model, ax: Axes, found: list[_cycles.Cycle] | None = None) -> list[_cycles.Cycle]:
    """Draw the limit cycles: stable ones solid and blue, unstable ones dashed and red.

    Parameters
    ----------
    model : Model
        The model, at the values to show.
    ax : matplotlib.axes.Axes
        The panel to draw on.
    found : list of Cycle, optional
        Those to draw. By default, all that the model has.

    Returns
    -------
    list of Cycle
        Those that were drawn.

    Examples
    --------
    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.4)
    >>> figure, (ax,) = gause.plot.panels()
    >>> gause.plot.view(ax, (0, 0), (3, 3))
    >>> [cycle.stable for cycle in gause.plot.cycles(model, ax)]
    [True]
    """
    if found is None:
        found = Results(scene(model).cycles)
        panel(ax).facts["cycles"] = cycles_in_words(found)
    for cycle in found:
        word, dashes = ("stable", "-") if cycle.stable else ("unstable", (0, (3, 1.2)))
        orbit(cycle.orbit, ax, color=HUES[word], ls=dashes, lw=2.1, zorder=4, label=f"{word} cycle")
    return found


def cycles_in_words(found: Sized) -> str:
    return counted(len(found), "cycle", "cycles")


def separatrices(
    model: Model,
    ax: Axes,
    found: list[_orbits.Separatrix] | None = None,
    turns: int | None = FIRST_TURNS,
    palette: Palette = THESIS,
) -> list[_orbits.Separatrix]:
    """Draw the separatrices: stable ones dashed and orange, unstable ones magenta.

    One that leaves a saddle on an axis has the palette's hue.

    Parameters
    ----------
    model : Model
        The model, at the values to show.
    ax : matplotlib.axes.Axes
        The panel to draw on.
    found : list of Separatrix, optional
        Those to draw. By default, all from `gause.separatrices`.
    turns : int or None, default 5
        A spiral is cut after so many turns. With None, all that was computed is drawn.
    palette : Palette, default THESIS
        The hues on which the sources differ.

    Returns
    -------
    list of Separatrix
        Those that were drawn, uncut.

    Examples
    --------
    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.4)
    >>> figure, (ax,) = gause.plot.panels()
    >>> gause.plot.view(ax, (0, 0), (3, 3))
    >>> [round(s.saddle.x, 6) for s in gause.plot.separatrices(model, ax)]
    [3.0]
    """
    found = _separatrices.separatrices(model) if found is None else found
    for s in found:
        label = "stable separatrix" if s.stable else "unstable separatrix"
        style: dict[str, Any] = {"color": HUES[label], "lw": 0.9, "label": label}
        if s.stable:
            style |= {"lw": 1.2, "ls": (0, (4, 1.5))}
        elif not s.saddle.positive and palette.from_axis != HUES[label]:
            style |= {"color": palette.from_axis, "label": "separatrix from the axis"}
        orbit(s.orbit, ax, 1, turns, **style)
    return found
