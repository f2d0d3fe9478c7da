"""The regions into which the curves of an atlas cut its plane, tinted and named."""

from collections.abc import Callable, Iterator, Mapping
from itertools import count, product
from string import ascii_uppercase
from textwrap import fill

import numpy as np
from contourpy import FillType, contour_generator
from matplotlib.axes import Axes
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from numpy.typing import NDArray
from scipy import ndimage

from gause._analysis.behaviour import behaviour
from gause._bifurcations.atlas.faces import Whole
from gause._bifurcations.atlas.regions import Region, likeness
from gause._bifurcations.atlas.result import Atlas
from gause._model.model import Model
from gause.plot._labels import in_sight, ink, size_of, write
from gause.plot._outlines import Points
from gause.plot._panel import panel, shared
from gause.plot._style import BLACK, MORE_TINTS, TINTS

Naming = Callable[[Model], str] | Mapping[str, Model] | None

CELLS = 600  # along each side of the panel, so that a cell is narrower than the line of a curve
UNKNOWN = "?"  # the name of a region whose regime is undecided
LINE = 110  # letters of the key that fit across a page
ROOM = 4.5  # printer's points, from the middle of a letter to the edge of a region that holds it


def tint(
    result: Atlas, ax: Axes, name: Naming = None, tints: Mapping[str, str] | None = None
) -> None:
    """See `regions`."""
    found = result.regions
    numbers = _numbers(result, ax)
    places = (region.params.values() for region in found)
    points = [(x - float(panel(ax).origin(y)), y) for x, y in places]
    seen = [i for i, point in enumerate(points) if i in numbers or in_sight(ax, point)]
    if callable(name):
        names = keys = {i: name(result.model.at(**found[i].params)) for i in seen}
    else:
        names = _lettered(ax, {i: found[i] for i in seen}, name or {})
        keys = {i: fill(f"{names[i]}: {likeness(found[i])}", LINE) for i in seen}
        keys |= {i: f"_{names[i]}" for i in seen if names[i] in (name or {})}
    if missing := [each for each in names.values() if tints and each not in tints]:
        raise ValueError(f"There is no tint for the region {missing[0]!r}.")
    known = shared(ax).tints
    if UNKNOWN in names.values():
        known[UNKNOWN] = "white"
    for each in [*(name if isinstance(name, Mapping) else ()), *names.values()]:
        known.setdefault(each, (TINTS + MORE_TINTS)[len(known) % len(TINTS + MORE_TINTS)])
    for each, colour in (tints or known).items():
        if members := [i for i in seen if names[i] == each]:
            outline = _outline(np.isin(numbers, members), ax)
            ax.add_artist(PathPatch(outline, fc=colour, lw=0, zorder=0, label=keys[members[0]]))
    if not callable(name):
        _write(ax, numbers, names, points)


def _in_data(cells: Points, ax: Axes) -> Points:
    return np.asarray((ax.transScale + ax.transLimits).inverted().transform(cells / CELLS))


def _numbers(result: Atlas, ax: Axes) -> Whole:
    """The region at each node of a grid over the panel; -1 where there is none."""
    values = _in_data(np.indices((CELLS + 1, CELLS + 1)).reshape(2, -1).T.astype(float), ax)
    values[:, 0] += panel(ax).origin(values[:, 1])
    low, high = np.transpose(list(result.bounds.values()))
    inside = (abs(values - (low + high) / 2) <= (high - low) * (0.5 + 1e-9)).all(axis=1)
    return np.where(inside, result._chart.at(values), -1).reshape(CELLS + 1, CELLS + 1)


def _outline(inside: NDArray[np.bool_], ax: Axes) -> Path:
    solid = ndimage.binary_opening(inside, np.ones((2, 2), bool))  # specks come by chance
    outlines = contour_generator(z=solid.T, fill_type=FillType.ChunkCombinedCode)
    (rim,), (codes,), *_ = outlines.filled(0.5, 2)
    return Path(np.empty((0, 2))) if rim is None else Path(_in_data(rim, ax), codes)


def _lettered(ax: Axes, found: dict[int, Region], examples: Mapping[str, Model]) -> dict[int, str]:
    """Regions that are alike have one name throughout a figure, since its panels share a key."""
    known = shared(ax).names
    for word, model in examples.items():
        if word not in known.values():
            known[likeness(behaviour(model))] = word
    for region in found.values():
        spare = (word for word in _letters() if word not in known.values())
        known.setdefault(likeness(region), UNKNOWN if region.undecided else next(spare))
    return {i: known[likeness(region)] for i, region in found.items()}


def _letters() -> Iterator[str]:
    return ("".join(word) for n in count(1) for word in product(ascii_uppercase, repeat=n))


def _write(
    ax: Axes, numbers: Whole, names: dict[int, str], points: list[tuple[float, float]]
) -> None:
    """A name stands deep in its region, or beside one that is too thin, with a line to it."""
    thin, cell = [], size_of(ax) / CELLS
    free, (inked, weights) = np.ones(numbers.shape, bool), ink(ax)
    free[tuple((inked[weights > 1] / cell).round().clip(0, CELLS).astype(int).T)] = False  # markers
    for i, name in names.items():
        depth = ndimage.distance_transform_edt(np.pad(free & (numbers == i), 1), cell)
        # Of the places that are nearly as deep as any, the one nearest to their middle.
        deep = np.argwhere(depth >= 0.9 * depth.max()) - 1
        middle = deep[np.linalg.norm(deep - deep.mean(axis=0), axis=1).argmin()]
        x, y = _in_data(middle, ax) if depth.any() else points[i]
        if depth.max() < ROOM:
            thin.append(((x, y), name))
        else:
            ax.text(x, y, name, color=BLACK, ha="center", va="center", fontsize=8.5, zorder=6)
    write(ax, thin, led=True)
