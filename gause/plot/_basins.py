"""Basins of attraction, from their edges and not from a grid of orbits.

An edge is an unstable cycle, or is made of stable separatrices. Followed backwards, a separatrix
reaches a source: the outside, or a repelling equilibrium or cycle. So each saddle links two
sources, and a ring of such links is a closed fence. Painted from the outside in, the
fences leave one attractor in each patch.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from contourpy import FillType, contour_generator
from matplotlib.axes import Axes
from matplotlib.colors import to_hex
from matplotlib.patches import Polygon
from matplotlib.path import Path
from scipy import ndimage

from gause._analysis.cycles import Cycle
from gause._analysis.equilibria import Equilibrium
from gause._analysis.orbits import Separatrix
from gause._analysis.separatrices import stable_separatrices
from gause._model.family import TINY
from gause._model.model import Model, system_of
from gause.plot._layers import _across, _first_turns
from gause.plot._names import Given, Names, named
from gause.plot._outlines import Points
from gause.plot._scene import scene
from gause.plot._style import MORE_TINTS, TINTS, remark
from gause.plot._zeros import poles

TURNS = 12  # of a spiral that are shaded; what lies within the last is left blank
ENDLESS = 30  # turns, after which a separatrix that has reached nothing is taken to wind for ever
CELLS = 300  # along each side, where poles are sought
OFF_AXIS = 1e-6  # of the panel: an attractor on an axis is looked for this far inside

Source = frozenset[tuple[float, float]]  # the equilibria in it
OUTSIDE: Source = frozenset()  # far away, or on an axis


class NoBasins(ValueError):
    """The edges of the basins could not be found."""


class Fence(NamedTuple):
    """A line from one source to another, and the last turn of each spiral that was cut short."""

    first: Source
    last: Source
    points: Points
    blanks: list[Points]

    def holds(self, place: tuple[float, float]) -> bool:
        return any(Path(outline).contains_point(place) for outline in (self.points, *self.blanks))

    def backwards(self) -> "Fence":
        return Fence(self.last, self.first, self.points[::-1], self.blanks)

    def then(self, other: "Fence") -> "Fence":
        points = np.vstack([self.points, other.points])
        return Fence(self.first, other.last, points, self.blanks + other.blanks)


def basins(
    model: Model,
    ax: Axes,
    names: Given = None,
    boundary: Sequence[str] = (),
    tints: Mapping[str, str] | None = None,
) -> None:
    """Tint each basin of attraction.

    The edges are stable separatrices and unstable cycles, and no grid of orbits is run. What lies
    inside the twelfth turn of a spiral is left blank, and so is what lies beyond a pole. Set the
    limits of the panel beforehand.

    Parameters
    ----------
    model : Model
        The model, at the values to show.
    ax : matplotlib.axes.Axes
        The panel to draw on.
    names : Names or list of str, optional
        What the key calls the equilibria, as for `name_equilibria`.
    boundary : list of str, optional
        As for `name_equilibria`.
    tints : dict, optional
        A colour for each attractor's name, or for "the cycle", so that several figures can agree.
        Without it, a figure has tints for eleven names.

    Raises
    ------
    ValueError
        If an equilibrium is not hyperbolic, or no closed edge is found between two attractors.

    See Also
    --------
    shade : The same, with a remark in place of the error.

    Examples
    --------
    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.4)
    >>> ax = gause.plot.isocline_picture(model)
    >>> gause.plot.basins(model, ax)
    >>> [patch.get_label() for patch in ax.patches]
    ['basin of the cycle']
    """
    points = named(model, names, boundary)
    if any(e.stability == "non-hyperbolic" for e, _ in points):
        raise NoBasins("The basins cannot be drawn: an equilibrium is not hyperbolic.")
    corner = np.array([max(ax.get_xlim()), max(ax.get_ylim())])
    closed = list(scene(model).cycles)
    attractors = list(_attractors(points, closed, corner))
    whole = Fence(OUTSIDE, OUTSIDE, 2 * corner * [(0, 0), (1, 0), (1, 1), (0, 1)], [])
    rings = _fences(model, [e for e, _ in points], closed, corner)
    rings.sort(key=lambda ring: -sum(ring.holds(place) for place, _ in attractors))
    fences, owners = [whole, *rings], dict[int, str]()
    for place, name in attractors:
        patch = max(i for i, fence in enumerate(fences) if fence is whole or fence.holds(place))
        if patch in owners:
            raise NoBasins(
                f"The basins cannot be drawn: no closed edge parts {owners[patch]} from {name}. "
                "Separatrices that wind outwards on to an unstable cycle are not followed."
            )
        owners[patch] = name
    together = list(owners.values())
    colours = tints or _tints(ax, together, names.tints if isinstance(names, Names) else {})
    if missing := [name for name in together if name not in colours]:
        raise ValueError(f"Give a tint for {' and '.join(map(repr, missing))} too.")
    for patch, fence in enumerate(fences):
        key = f"basin of {owners[patch]}" if patch in owners else None
        _paint(ax, fence.points, colours[owners[patch]] if key else "white", key)
        for blank in fence.blanks:
            _paint(ax, blank, "white", None)
    for outline in _beyond_poles(model, ax, [place for place, _ in attractors]):
        _paint(ax, outline, "white", None)


def shade(model: Model, ax: Axes, names: Names | None = None) -> None:
    """Tint the basins as `basins` does, or say in the panel's title that they cannot be drawn.

    Parameters
    ----------
    model : Model
        The model, at the values to show.
    ax : matplotlib.axes.Axes
        The panel to draw on.
    names : Names, optional
        What the key calls the equilibria, and the tints of their basins.

    Examples
    --------
    The equilibrium of Lotka and Volterra's model is not hyperbolic.

    >>> import gause
    >>> model = gause.models.lotka_volterra(r=1, a=1, e=1, m=1)
    >>> ax = gause.plot.isocline_picture(model)
    >>> gause.plot.shade(model, ax)
    >>> ax.get_title("left")
    'the basins could not be drawn'
    """
    rule = names or Names()
    try:
        basins(model, ax, replace(rule, prey_alone=rule.prey_alone or Names.prey_alone))
    except NoBasins:
        remark(ax, "the basins could not be drawn")


def _paint(ax: Axes, outline: Points, colour: str, key: str | None) -> None:
    # add_artist leaves the limits alone. TINY suits a logarithmic scale.
    ax.add_artist(Polygon(np.maximum(outline, TINY), fc=colour, lw=0, zorder=0, label=key))


def _beyond_poles(model: Model, ax: Axes, places: list[tuple[float, float]]) -> list[Points]:
    """The parts of the panel that a pole cuts off from the lowest, and from every attractor."""
    x, y = _across(ax, "x", CELLS), _across(ax, "y", CELLS)
    parts, count = ndimage.label(~poles(system_of(model), x, y))
    if count < 2:
        return []
    kept = [parts[abs(x - a).argmin(), abs(y - b).argmin()] for a, b in [(0, 0), *places]]
    beyond = contour_generator(x, y, ~np.isin(parts, kept).T, fill_type=FillType.OuterOffset)
    return [np.asarray(outline) for outline in beyond.filled(0.5, 2)[0]]


def _tints(ax: Axes, names: list[str], chosen: Mapping[str, str]) -> dict[str, str]:
    """A name keeps its tint through the figure, since the panels share a key."""
    painted = {str(p.get_label()): p.get_facecolor() for a in ax.figure.axes for p in a.patches}
    known = dict(chosen) | {
        key.removeprefix("basin of "): to_hex(tint)
        for key, tint in painted.items()
        if key.startswith("basin of ")
    }
    new = [name for name in names if name not in known]
    spare = [tint for tint in (*TINTS, *MORE_TINTS) if tint not in known.values()]
    if len(new) > len(spare):
        raise NoBasins(
            f"A figure has tints for {len(TINTS + MORE_TINTS)} basins. Give fewer names."
        )
    return known | dict(zip(new, spare, strict=False))


def _attractors(
    points: list[tuple[Equilibrium, str]], closed: list[Cycle], corner: Points
) -> Iterator[tuple[tuple[float, float], str]]:
    """A point of each, and its name."""
    sinks = [(e, name) for e, name in points if e.stability == "stable"]
    for e, name in sinks:
        place = (e.x or OFF_AXIS * corner[0], e.y or OFF_AXIS * corner[1])
        own = name and [other for _, other in sinks].count(name) == 1
        yield place, name if own else f"({e.x:.3g}, {e.y:.3g})"
    paths = sorted((c.orbit for c in closed if c.stable), key=lambda path: np.ptp(path.x))
    for number, path in enumerate(paths, 1):
        name = f"cycle {number}" if len(paths) > 1 else "the cycle"
        yield (path.x.max(), path.y[path.x.argmax()]), name


def _fences(
    model: Model, points: list[Equilibrium], closed: list[Cycle], corner: Points
) -> list[Fence]:
    """The closed ones. The cycles come last, since one may lie in a spiral's blank."""
    stable = stable_separatrices(model)
    links = []
    for saddle in points:
        halves = [_half(s, points) for s in stable if s.saddle == saddle]
        if halves and None not in halves:
            one, *other = filter(None, halves)
            links.append(one.backwards().then(other[0]) if other else one)
    rings = [_closed(ring, corner) for ring in _rings(links)]
    for path in (c.orbit for c in closed if not c.stable):
        rings.append(Fence(OUTSIDE, OUTSIDE, np.column_stack([path.x, path.y]), []))
    return rings


def _half(s: Separatrix, points: list[Equilibrium]) -> Fence | None:
    """From the saddle back to the source, or None if it winds outwards for ever."""
    whole = np.column_stack([s.orbit.x, s.orbit.y])
    endless = len(_first_turns(s.orbit, ENDLESS)[0]) < len(whole)
    if not (s.limit.positive if s.limit else endless):
        return Fence(OUTSIDE, OUTSIDE, whole, [])
    cut = np.column_stack(_first_turns(s.orbit, TURNS))
    if s.limit and len(cut) == len(whole):
        return Fence(OUTSIDE, frozenset([(s.limit.x, s.limit.y)]), whole, [])
    turn = cut[len(_first_turns(s.orbit, TURNS - 1)[0]) - 1 :]
    inside = frozenset((e.x, e.y) for e in points if Path(turn).contains_point((e.x, e.y)))
    if (s.saddle.x, s.saddle.y) in inside:
        return None
    source = frozenset([(s.limit.x, s.limit.y)]) if s.limit else inside
    return Fence(OUTSIDE, source, cut, [turn])


def _rings(links: list[Fence]) -> Iterator[Fence]:
    """Each chain of links that returns to its first source, and passes no other twice."""

    def grown(chain: Fence, passed: set[Source], spare: list[Fence]) -> Iterator[Fence]:
        if chain.last == chain.first:
            yield chain
            return
        for i, link in enumerate(spare):
            for way in (link, link.backwards()):
                if way.first == chain.last and way.last not in passed:
                    yield from grown(
                        chain.then(way), passed | {way.last}, spare[:i] + spare[i + 1 :]
                    )

    # A ring through the outside is to start there.
    links = [link.backwards() if link.last == OUTSIDE else link for link in links]
    links.sort(key=lambda link: link.first != OUTSIDE)
    for i, link in enumerate(links):
        yield from grown(link, {link.last}, links[i + 1 :])


def _closed(ring: Fence, corner: Points) -> Fence:
    """Join ends that lie outside by an arc beyond the panel, which never passes due left."""
    if ring.first != OUTSIDE:
        return ring
    scale = np.maximum(corner, ring.points.max(axis=0))
    x, y = ((ring.points[[-1, 0]] - corner / 2) / scale).T
    first, last = np.arctan2(y, x)
    angles = np.linspace(first, last, 200)
    arc = corner / 2 + 2 * scale * np.column_stack([np.cos(angles), np.sin(angles)])
    return ring._replace(points=np.vstack([ring.points, arc]))
