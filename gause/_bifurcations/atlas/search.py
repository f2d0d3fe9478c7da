"""The search for an atlas: cut the rectangle along lines, and follow each curve they cross."""

import warnings
from collections.abc import Mapping
from concurrent.futures import Executor
from dataclasses import replace

import numpy as np

from gause._bifurcations.atlas.borders import as_wall
from gause._bifurcations.atlas.regions import Chart
from gause._bifurcations.atlas.result import KINDS, Atlas, Curve, Point
from gause._bifurcations.atlas.survey import Survey
from gause._bifurcations.atlas.trace import Plane
from gause._bifurcations.atlas.tracks import Mark, Track
from gause._bifurcations.path import checked_bounds, spread
from gause._display import Results
from gause._model.family import Array
from gause._model.model import Model, system_of

_LINES = 7  # each way, in the first grid
_OFF_ZERO = 1e-8  # of a parameter's range: how far equilibria keep from zero, often singular
_LINEAR = 1e-4  # of the range: below this its scale is no longer logarithmic, and orbits keep off
_ROOM = 10  # times the value at a point found: that is then taken for the parameter's range


def atlas(
    model: Model,
    bounds: Mapping[str, tuple[float, float]],
    executor: Executor | None = None,
    *,
    cycles: bool = True,
) -> Atlas:
    """The curves and points of bifurcation over a rectangle of two parameters.

    Parameters
    ----------
    model : Model
    bounds : dict
        The two parameters with their ranges, such as `{"m": (0, 0.35), "alpha": (0.1, 1)}`.
    executor : concurrent.futures.Executor, optional
        It shares out the work, and does not change the result.
    cycles : bool, default True
        If false, loops and folds of cycles are left out, which is much quicker.

    Returns
    -------
    Atlas

    Warns
    -----
    RuntimeWarning
        If the result has anything in its `undecided`.

    Examples
    --------
    The Hopf curve is where the equilibrium, thesis (2.11), is at the top of the prey isocline,
    (2.12). Here that is K = (1 + m)/(1 − m).

    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=4, a=1, c=1, e=1, m=0.5)
    >>> found = gause.atlas(model, {"m": (0.3, 0.7), "K": (2, 6)}, cycles=False)
    >>> found
    curve          from  to
    transcritical  edge  edge
    hopf           edge  edge
    >>> m, K = found.curves[1].params.values()
    >>> print(abs(K - (1 + m) / (1 - m)).max() < 1e-8)
    True
    >>> for region in found.regions:
    ...     print(region.description)
    one unstable positive equilibrium
    one stable positive equilibrium
    no positive equilibrium; stable on the axes: x alone
    """
    ranges = _checked(model, bounds)
    if not (executor is None or isinstance(executor, Executor)):
        raise ValueError("executor must be a concurrent.futures.Executor; from Dask, take "
                         "client.get_executor().")  # fmt: skip
    box = np.array(list(ranges.values()))
    size = abs(box).max(axis=1)
    plane = Plane(system_of(model), tuple(ranges), _off_zero(box, _OFF_ZERO * size), _LINEAR * size)
    survey = Survey(plane, executor.map if executor else map)
    grid = [
        (i, value)
        for i, (a, b) in enumerate(plane.bounds.tolist())
        for value in spread(a, b, _LINES)
    ]
    survey.cut(grid, cycles=False)
    if cycles:
        # Zero is often singular, and orbits need more room from it than equilibria do.
        for mark in survey.marks:
            size = np.minimum(size, _ROOM * abs(plane.values(mark.z)) + _LINEAR * size)
        survey.plane = replace(plane, bounds=_off_zero(box, _LINEAR * size))
    survey.complete(cycles)
    doubts = tuple(dict.fromkeys(survey.doubts + list(survey.loose_ends(cycles))))
    if doubts:
        text = f"The atlas is incomplete; see its `undecided`. {doubts[0]}"
        warnings.warn(text, RuntimeWarning, stacklevel=2)
    curves = [_curve(track, box) for track in survey.tracks]
    curves.sort(key=lambda c: (KINDS.index(c.kind), c.size or "", c.ends))
    points = [_point(mark, plane) for mark in survey.marks]
    points.sort(key=lambda p: (p.kind, *p.params.values()))
    walls = tuple(as_wall(survey.plane, track) for track in survey.tracks)
    chart = Chart(model, survey.plane, walls, cycles)
    return Atlas(model, ranges, Results(curves), Results(points), doubts, chart)


def _checked(model: Model, bounds: object) -> dict[str, tuple[float, float]]:
    spelt = system_of(model).name
    pairs = bounds.items() if isinstance(bounds, Mapping) else ()
    ranges = {spelt(name): checked_bounds(model, spelt(name), ends) for name, ends in pairs}
    if len(ranges) != 2:
        raise ValueError("Give two parameters with their ranges, as in {'m': (0, 1), 'K': (2, 9)}.")
    return ranges


def _off_zero(box: Array, margins: Array) -> Array:
    return np.where(box == 0, margins[:, None] * (1, -1), box)


def _curve(track: Track, box: Array) -> Curve:
    plane, size = track.rule.plane, track.rule.label[0]
    values = np.clip(plane.values(track.path.T), box[:, :1], box[:, 1:])
    # Rounded, so that an upright curve runs the same way on every machine.
    first, last = np.round(track.path[[0, -1], 2:], 6).tolist()
    way = 1 if (track.ends[0], first) <= (track.ends[1], last) else -1
    params, (start, stop) = dict(zip(plane.names, values[:, ::way], strict=True)), track.ends[::way]
    return Curve(track.rule.kind, params, (start, stop), str(size) if size else None)


def _point(mark: Mark, plane: Plane) -> Point:
    x, y = (np.exp(mark.z[:2]) * mark.present).tolist()
    return Point(mark.kind, {name: float(v) for name, v in plane.params(mark.z).items()}, x, y)
