"""The regions into which the curves of an atlas cut its plane."""

from collections.abc import Callable, Mapping

import numpy as np
from contourpy import FillType, contour_generator
from matplotlib.axes import Axes
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from scipy import ndimage

from gause._bifurcations.atlas.result import Atlas
from gause._model.model import Model
from gause.plot._outlines import filled

CELLS = 600  # along each side, so that a cell is narrower than the line of a curve
THINNEST = 2  # cells from a curve: a region with no point so deep is hidden under its own edges


def regions(
    result: Atlas, ax: Axes, name: Callable[[Model], str], tints: Mapping[str, str]
) -> None:
    """Tint the regions into which the curves of an atlas cut its rectangle.

    Set a logarithmic scale beforehand, and draw the curves with `atlas`.

    Parameters
    ----------
    result : Atlas
        From `gause.atlas`.
    ax : matplotlib.axes.Axes
        The panel to draw on.
    name : callable
        It takes the model at one point deep inside a region, and gives that region's name.
    tints : dict
        A colour for each name.

    Raises
    ------
    ValueError
        If a name has no tint, or a logarithmic axis would have to reach zero.

    Examples
    --------
    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.4)
    >>> result = gause.atlas(model, {"m": (0.3, 0.5), "K": (2, 4)}, cycles=False)
    >>> def name(model):
    ...     return next(e.stability for e in gause.equilibria(model) if e.positive)
    >>> ax = gause.plot.atlas(result)
    >>> gause.plot.regions(result, ax, name, {"stable": "lightblue", "unstable": "wheat"})
    >>> [patch.get_label() for patch in ax.patches]
    ['stable', 'unstable']
    """
    corners = np.transpose(list(result.bounds.values()))
    if ((corners[0] <= 0) & [ax.get_xscale() == "log", ax.get_yscale() == "log"]).any():
        raise ValueError("On a logarithmic scale, the atlas must keep to positive values.")
    ends = ax.transScale.transform(corners)
    size = (ends[1] - ends[0]) / CELLS
    free = np.ones((CELLS + 1, CELLS + 1), dtype=bool)
    for curve in result.curves:
        points = np.column_stack([curve.params[each] for each in result.bounds])
        cells = filled([(ax.transScale.transform(points) - ends[0]) / size], 0.5)
        free[tuple(cells.round().clip(0, CELLS).astype(int).T)] = False
    patches, count = ndimage.label(free)
    depth = ndimage.distance_transform_edt(free)
    unscale = ax.transScale.inverted().transform
    shades = np.full(free.shape, -1)
    for patch in range(1, count + 1):
        deepest = np.unravel_index(np.argmax(depth * (patches == patch)), free.shape)
        if depth[deepest] >= THINNEST:
            # Off the rim, where the model may be degenerate.
            place = unscale(ends[0] + size * np.clip(deepest, 0.5, CELLS - 0.5)).tolist()
            found = name(result.model.at(**dict(zip(result.bounds, place, strict=True))))
            if found not in tints:
                raise ValueError(f"There is no tint for the region {found!r}.")
            shades[patches == patch] = list(tints).index(found)
    nearest = ndimage.distance_transform_edt(
        shades < 0, return_distances=False, return_indices=True
    )
    shades = shades[tuple(nearest)]
    for shade, (label, tint) in enumerate(tints.items()):
        outlines = contour_generator(z=(shades == shade).T, fill_type=FillType.ChunkCombinedCode)
        (rim,), (codes,), *_ = outlines.filled(0.5, 2)
        if rim is not None:
            path = Path(unscale(ends[0] + size * rim), codes)
            ax.add_artist(PathPatch(path, fc=tint, lw=0, zorder=0, label=label))
