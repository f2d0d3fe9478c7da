"""The results that a picture of one model is about, each computed once."""

from functools import cached_property, lru_cache
from typing import Literal

import numpy as np
from matplotlib.path import Path

from gause._analysis.attractors import attractor
from gause._analysis.cycles import Cycle, CycleList, cycles
from gause._analysis.equilibria import Equilibrium, extent, isolated_equilibria
from gause._analysis.isoclines import arc, prey_isocline
from gause._analysis.orbits import Orbit, Separatrix
from gause._analysis.separatrices import separatrices
from gause._analysis.words import is_predation
from gause._model.model import Model, system_of
from gause.plot._trials import rings, trial
from gause.plot._verdict import criterion_holds

KEPT = 32  # scenes: more than any figure has panels
TURNS = 3  # of a separatrix that a view may hold; the later ones lie inside these
AROUND = 1.3  # times a positive equilibrium: room to see the flow on all its sides
STARTS = ((0.8, 0.15), (0.8, 0.5), (0.8, 0.9))  # in the picture
MORE_STARTS = ((0.1, 0.1), (0.1, 0.9), (0.98, 0.98))  # where orbits need not go round
SETTLED = 40  # times the slowest time scale
STILL = 1e-9  # of the fastest rate: a slower one is a zero eigenvalue


class Scene:
    """The results that a picture of one model can show, each computed when it is first wanted.

    Each part can be given to `view`. Get a scene from `scene`, so that the pictures share it.

    Parameters
    ----------
    model : Model
        The model, at the values to show.

    Examples
    --------
    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.4)
    >>> found = gause.plot.Scene(model)
    >>> len(found.equilibria), len(found.positive), len(found.saddles)
    (3, 1, 0)
    """

    def __init__(self, model: Model) -> None:
        self._model, self._system = model, system_of(model)
        self._separatrices: dict[int | None, tuple[Separatrix, ...]] = {}

    @cached_property
    def equilibria(self) -> tuple[Equilibrium, ...]:
        """All the isolated equilibria, in order of x."""
        return tuple(isolated_equilibria(self._system))

    @property
    def positive(self) -> tuple[Equilibrium, ...]:
        """The equilibria at which both species are present."""
        return tuple(e for e in self.equilibria if e.positive)

    @property
    def saddles(self) -> tuple[Equilibrium, ...]:
        """The positive equilibria that are saddles."""
        return tuple(e for e in self.positive if e.kind == "saddle")

    @cached_property
    def _cycles(self) -> CycleList:
        return cycles(self._model)

    @property
    def cycles(self) -> tuple[Cycle, ...]:
        """All the limit cycles, from small to large."""
        return tuple(self._cycles)

    @property
    def small_cycles(self) -> tuple[Cycle, ...]:
        """The cycles that go round one equilibrium only."""

        def surrounded(path: Orbit) -> int:
            ring = Path(np.column_stack([path.x, path.y]))
            return sum(ring.contains_point((e.x, e.y)) for e in self.positive)

        return tuple(c for c in self.cycles if surrounded(c.orbit) <= 1)

    @property
    def attractors(self) -> tuple[Equilibrium | Cycle, ...]:
        """The stable equilibria, and then the stable cycles."""
        resting = (e for e in self.equilibria if e.stability == "stable")
        return (*resting, *(c for c in self.cycles if c.stable))

    @cached_property
    def arc(self) -> tuple[tuple[float, float], ...]:
        """The points (x, y) at the ends of the arc. Where it has no end, that point is NaN."""
        ends = (x if x < np.inf else np.nan for x in np.ravel(arc(self._model)).tolist())
        return tuple((x, float(prey_isocline(self._model, x))) for x in ends)

    @property
    def leaving(self) -> tuple[Separatrix, ...]:
        """The first turns of the unstable separatrices."""
        return tuple(s for s in self._followed(TURNS) if not s.stable)

    def loops(
        self, side: Literal["left", "right"] = "left", stable: bool = False
    ) -> tuple[Orbit, ...]:
        """Give a separatrix of each positive saddle, cut where its x is the saddle's again.

        Near a homoclinic bifurcation, this is the piece that all but closes.

        Parameters
        ----------
        side : {"left", "right"}, default "left"
            The side of the saddle on which it starts.
        stable : bool, default False
            Take the stable separatrix, and not the unstable one.

        Returns
        -------
        tuple of Orbit
            One for each positive saddle.

        Examples
        --------
        >>> import gause
        >>> model = gause.models.bazykin(r=0.19, K=5, a=0.6, c=0.3, e=0.58, alpha=0.43, m=0.119)
        >>> found = gause.plot.scene(model)
        >>> len(found.saddles), len(found.loops("left"))
        (1, 1)
        """
        way, found = 1 if side == "right" else -1, []
        for s in self._followed(TURNS):
            beyond = way * (s.orbit.x - s.saddle.x) > 0
            if s.saddle.positive and s.stable == stable and beyond[0]:
                n = int(np.argmin([*beyond, False]))
                rows = np.array([s.orbit.t, s.orbit.log_x, s.orbit.log_y])[:, : n + 1]
                if n < len(beyond):  # end on the level, and not at a step, which varies by engine
                    step = rows[:, n] - rows[:, n - 1]
                    rows[:, n] -= step * (rows[1, n] - np.log(s.saddle.x)) / step[1]
                found.append(Orbit(*rows))
        return tuple(found)

    def fate(self, start: tuple[float, float]) -> Equilibrium | Cycle | None:
        """Find the attractor that an orbit reaches.

        Parameters
        ----------
        start : (float, float)
            The orbit's first x and y.

        Returns
        -------
        Equilibrium, Cycle or None
            One of the `attractors`, or None if it has reached none after a long time.

        Examples
        --------
        >>> import gause
        >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.4)
        >>> gause.plot.scene(model.at(m=0.6)).fate((2, 1)).kind
        'stable focus'
        """
        return attractor(self._system, start, list(self.equilibria), self.cycles)

    @cached_property
    def _size(self) -> tuple[float, float]:
        """Of a box that holds the equilibria, and the isocline of a prey."""
        width, top = extent(self._system, list(self.equilibria))
        if is_predation(self._system):
            return width, top
        x, y = (
            [getattr(e, z) * (AROUND if e.positive else 1) for e in self.equilibria] for z in "xy"
        )
        return max(x, default=0) or width, max(y, default=0) or top

    @cached_property
    def _judged(self) -> bool:
        """The arc tells the stability of an equilibrium."""
        return criterion_holds(self._system, self.positive)

    def _duration(self, starts: list[tuple[float, float]]) -> float:
        """Long enough to show where the orbits from these starts go."""
        # NumPy's abs: Python's can raise OverflowError on a complex NaN.
        sizes = np.nan_to_num(np.abs([e.eigenvalues for e in self.equilibria]), posinf=0)
        rates = sizes[sizes > STILL * sizes.max(initial=0)].tolist()
        if not rates:  # no equilibrium sets a time scale
            rates = [float(np.abs(self._system.rates(*start)[:2]).max()) or 1 for start in starts]
        return float(SETTLED / min(rates))

    def _trials(self, duration: float | None) -> list[Orbit]:
        """Orbits from starts of our own choosing."""
        shares = STARTS if is_predation(self._system) else STARTS[::2] + MORE_STARTS
        starts = [(a * self._size[0], b * self._size[1]) for a, b in shares]
        time = duration or self._duration(starts)
        return [trial(self._model, start, time) for start in starts]

    @cached_property
    def _rings(self) -> list[Orbit]:
        """A few closed orbits of each band."""
        return [ring for e in self._cycles.bands for ring in rings(self._model, e)]

    def _followed(self, turns: int | None) -> tuple[Separatrix, ...]:
        if turns not in self._separatrices:
            found = separatrices(self._model, *([] if turns is None else [turns]))
            self._separatrices[turns] = tuple(found)
        return self._separatrices[turns]


def scene(model: Model) -> Scene:
    """Give the equilibria, cycles and other results of a model, for choosing a view of them.

    The pictures of that model use the same results, so none is computed twice.

    Parameters
    ----------
    model : Model
        The model, at the values to show.

    Returns
    -------
    Scene
        Its results.

    Examples
    --------
    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=3, a=1, c=1, e=1, m=0.4)
    >>> found = gause.plot.scene(model)
    >>> figure, (ax,) = gause.plot.panels()
    >>> gause.plot.view(ax, found.positive, found.cycles, room=0.2, within=model)
    >>> len(found.cycles)
    1
    """
    system_of(model)  # which says what is wrong with anything but a model
    return _scene(model)


_scene = lru_cache(maxsize=KEPT)(Scene)
