"""The return map round each equilibrium that a cycle can surround."""

import math
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from gause._analysis.equilibria import isolated_equilibria
from gause._analysis.isoclines import runs_along
from gause._analysis.kinds import Equilibrium, is_singular, is_smooth
from gause._analysis.orbits import LEAST_STEPS, Orbit, as_orbit
from gause._analysis.scan import Scan
from gause._analysis.section import Section
from gause._analysis.winding import indices
from gause._display import Result, Row
from gause._model import algebra
from gause._model.family import Array
from gause._model.model import Model, system_of
from gause._model.system import System

_SAME = 1e-9  # relative: an equilibrium this near to one of the model's is that one
_SHALLOWEST = 1e-10  # a lesser depth would be within a few digits of the rounding of y


@dataclass(frozen=True, eq=False)
class ReturnMap(Result):
    """The Poincaré map P on the vertical line below an equilibrium, made by `return_map`.

    A point of that line is known by its depth s = ln(y*/y). Calling the map with a depth, or an
    array of them, gives P(s): the depth at which the orbit from there comes back after one turn.
    P is 0 where the orbit falls into the equilibrium without coming round. It is NaN where the
    orbit ends elsewhere, or starts to wind round another equilibrium.

    Attributes
    ----------
    centre : Equilibrium
        The point (x*, y*) that the orbits go round.
    """

    centre: Equilibrium
    _section: Section = field(repr=False)

    def __call__(self, depth: ArrayLike) -> Array:
        depths = _checked(depth)
        images = [self._section.turn(s).image for s in depths.ravel().tolist()]
        return np.reshape(np.array(images, float), depths.shape)[()]

    def displacement(self, depth: ArrayLike) -> Array:
        """How much further out an orbit comes back: P(s) − s.

        Parameters
        ----------
        depth : float or array
            s, which is 0 or more.

        Returns
        -------
        float or array
            Positive where orbits wind outwards, and zero on a cycle. A gap in its graph is where
            they do not come back.

        Examples
        --------
        Lotka and Volterra's orbits all close.

        >>> import gause
        >>> P = gause.return_map(gause.Model("x", "x", "x", "1"))
        >>> bool(abs(P.displacement([0.5, 1, 2])).max() < 1e-10)
        True
        """
        return np.asarray(self(depth) - _checked(depth))[()]

    def zeros(self) -> Array:
        """The depths at which the displacement changes sign: one for each cycle round the centre.

        Returns
        -------
        array
            In rising order.

        Examples
        --------
        >>> import gause
        >>> P = gause.return_map(gause.Model("x*(1 - x/4)", "x/(1 + x)", "x/(1 + x)", "1/2"))
        >>> (s,) = P.zeros()
        >>> print(f"{s:.4f}, {P(s):.4f}")
        1.4056, 1.4056
        """
        return np.array([zero.turn.r for zero in Scan(self._section).zeros])

    def orbit(self, depth: float) -> Orbit:
        """The turn from one depth.

        Parameters
        ----------
        depth : float
            s, which is positive.

        Returns
        -------
        Orbit
            From the line back to the line.

        Raises
        ------
        ValueError
            If the orbit does not come back. `gause.orbit` shows where it goes.

        Examples
        --------
        A small orbit of Lotka and Volterra's model takes the time 2π.

        >>> import gause
        >>> turn = gause.return_map(gause.Model("x", "x", "x", "1")).orbit(0.001)
        >>> print(f"{turn.t[-1]:.4f}")
        6.2832
        """
        if _checked(depth).ndim:
            raise ValueError("Give one depth at a time.")
        path = self._section.turn(float(depth)).path
        if path is None:
            raise ValueError(
                f"The orbit from the depth {depth:g} does not come back. To see where it goes, "
                f"give gause.orbit the start ({self.centre.x:.6g}, "
                f"{self.centre.y * math.exp(-depth):.6g})."
            )
        return as_orbit(path, path.time / LEAST_STEPS)

    def _row(self) -> Row:
        return {"return map round": (self.centre.x, self.centre.y), "kind": self.centre.kind}


def return_map(model: Model, around: Equilibrium | None = None) -> ReturnMap:
    """The map that takes a start below an equilibrium to where its orbit comes back.

    Every cycle goes round an equilibrium (x*, y*) that is not a saddle, and crosses the line x = x*
    below it. So the cycles are the solutions of P(s) = s, where s = ln(y*/y).

    Parameters
    ----------
    model : Model
    around : Equilibrium, optional
        One of the model's positive equilibria, and no saddle. By default it is the first of them.

    Returns
    -------
    ReturnMap
        A function of the depth s.

    Examples
    --------
    Orbits wind outwards inside the cycle, and inwards outside it.

    >>> import gause
    >>> P = gause.return_map(gause.Model("x*(1 - x/4)", "x/(1 + x)", "x/(1 + x)", "1/2"))
    >>> print(P.displacement([0.2, 2]).round(3))
    [ 0.305 -0.57 ]
    """
    system = system_of(model)
    points = isolated_equilibria(system)
    choices = centres(system, points)
    if not (around is None or isinstance(around, Equilibrium)):
        raise ValueError(f"around is {around!r:.40}; give one of gause.equilibria(model).")
    for e in choices:
        if around is None or np.allclose((e.x, e.y), (around.x, around.y), _SAME, 0):
            return ReturnMap(e, Section(system, e, points))
    if around is None or not choices:
        raise ValueError("The model has no positive equilibrium that an orbit can go round.")
    places = " or ".join(f"({e.x:.6g}, {e.y:.6g})" for e in choices)
    raise ValueError(
        f"No orbit of this model goes round the {around.kind} at ({around.x:.6g}, {around.y:.6g}) "
        f"alone; give its equilibrium at {places}."
    )


def return_maps(system: System, points: list[Equilibrium]) -> list[Section]:
    """Each cycle is a fixed point of just one of these."""
    return [Section.rightwards(system, centre, points) for centre in centres(system, points)]


def centres(system: System, points: list[Equilibrium]) -> list[Equilibrium]:
    """The equilibria of index one that an orbit can go round. Every cycle surrounds one."""
    return [
        e
        for e in points
        if e.positive and (indices(e) == (1, 1) or is_singular(e))
        if not (is_smooth(e) and runs_along(system, algebra.x, e.x))
    ]


def _checked(depth: ArrayLike) -> Array:
    try:
        depths = np.asarray(depth, float)
    except (TypeError, ValueError):
        raise ValueError(f"The depth is {depth!r:.40}; give a number, or an array.") from None
    if len(bad := depths[~((depths == 0) | (depths >= _SHALLOWEST) & (depths < math.inf))]):
        raise ValueError(
            f"The depth is {bad[0]:g}. It is ln(y*/y) for a start below the equilibrium: give 0, "
            f"or a finite number from {_SHALLOWEST:g} up."
        )
    return depths
