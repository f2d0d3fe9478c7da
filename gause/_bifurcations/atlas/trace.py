"""The rectangle, and how to follow a curve across it.

A point is z = (ln x, ln y, w₁, w₂): an equilibrium and the two parameters. Curves that lie a hair
apart in the plane of the parameters are well apart in z, and have no corner at a cusp. Each w is
close to the logarithm of its parameter, so that neither units nor a vast rectangle matter.
"""

from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

from gause._model.algebra import SMALLEST
from gause._model.family import Array
from gause._model.system import System

EDGE, LOST = "edge", "undecided"
AXES = np.eye(4)

_DIFFERENCE = 1e-6  # in z, for a central difference
_MOST_POINTS = 5000  # of half a curve; a hundred times the usual number
_FINEST = 1e-3  # of the rectangle: the shortest step is no longer than this
_FIRST_STEP = 100  # times the shortest
_REACH = 0.15  # of a step: a correction beyond this may have leapt to another curve
_SHRUNK = 8  # after a step this many times longer, the direction is less sure
_LEAST_RING = 5  # points, before a curve that passes its seed counts as closed
_FALLING = 0.01  # in ln x or ln y: a flight that falls so fast ends on an axis
_NARROW = 50  # a first step this much shorter is tried, for a curve that bends at once
_SLANT = 1.5  # the reach that finds a curve at 45°, with a little to spare
_ROUNDING = 1e-12  # in w: a point this far outside the rectangle is on its edge
_FLIGHT, _STILL = 0.09, 1e-9  # a step so long that moves the parameters so little never arrives
_ON_CURVE = 1e-6  # in z: a hundred times the error of a point
_SAG = 0.04  # of a chord: the farthest that the curve strays from it, at these steps


@dataclass(frozen=True, eq=False)
class Plane:
    """`bounds` has a row (low, high) for each name. Below its `unit`, w is linear."""

    system: System
    names: tuple[str, ...]
    bounds: Array
    unit: Array

    def values(self, z: Array) -> Array:
        """The two parameters, for one z or for one to a column."""
        return np.asarray((self.unit * np.sinh(z[2:].T)).T)

    def params(self, z: Array) -> dict[str, Any]:
        return dict(zip(self.names, self.values(z), strict=True))

    def at(self, z: Array) -> System:
        return self.system.at({name: float(v) for name, v in self.params(z).items()})

    def w(self, values: Array) -> Array:
        return np.asarray(np.arcsinh(values.T / self.unit).T)

    def shares(self, values: Array) -> Array:
        """Rows of two values, as points of the unit square that w makes of the rectangle."""
        low, high = self.w(self.bounds).T
        return np.asarray((self.w(values.T).T - low) / (high - low))

    def z(self, shares: Array) -> Array:
        """The other way, with no equilibrium."""
        low, high = self.w(self.bounds).T
        return np.concatenate([0 * shares, low + shares * (high - low)], axis=-1)

    def room(self, z: Array) -> float:
        """How far z is inside the rectangle."""
        return float(((z[2:, None] - self.w(self.bounds)) * (1, -1)).min())

    def where(self, z: Array) -> str:
        return ", ".join(f"{name} = {value:.6g}" for name, value in self.params(z).items())


@dataclass(eq=False)
class Rule:
    """What makes a point belong to one curve. Rules with one `label` follow the same thing."""

    plane: Plane
    kind: str
    label: tuple[object, ...]

    longest, shortest, parts = 0.5, 1e-4, 50  # steps in z, and steps to a side of the rectangle

    def equations(self, z: Array) -> Array:
        """The smooth part of the rule; by default, that there is no equilibrium to follow."""
        return z[:2]

    def correct(self, guess: Array, across: Array, reach: float) -> Array | None:
        """The point of the curve within `reach` of the guess, at right angles to `across`."""
        raise NotImplementedError

    def free(self, z: Array, *across: Array) -> Array:
        """The directions that keep the equations true, at right angles to any `across`."""
        values = self.equations(z[:, None] + _DIFFERENCE * np.hstack([AXES, -AXES]))
        rows = np.nan_to_num(np.vstack([values[:, :4] - values[:, 4:], *across]))
        rows /= abs(rows).max(axis=1, keepdims=True) + SMALLEST
        directions = np.linalg.svd(rows)[2][len(rows) :]
        return np.asarray([d * np.sign(d[abs(d).argmax()]) for d in directions])


Seed = tuple[Rule, Array]


def follow(rule: Rule, seed: Array, sense: int) -> tuple[list[Array], str]:
    """Half a curve, from the seed to its end, and why it ends."""
    plane = rule.plane
    walls, widths = plane.w(plane.bounds), np.ptp(plane.bounds, axis=1)
    shortest = min(rule.shortest, _FINEST * np.ptp(walls, axis=1).min())
    tangent = _tangent(rule, seed, shortest)
    if tangent is None:
        return [seed], LOST
    path, tangent, bend = [seed], sense * tangent, np.zeros(4)
    step, chord, failed = _FIRST_STEP * shortest, 0.0, False
    while step >= shortest and len(path) < _MOST_POINTS:
        z = path[-1]
        speed = abs(tangent[2:]) * plane.unit * np.cosh(z[2:]) / widths
        step = min(step, rule.longest, 1 / (rule.parts * speed.max() + SMALLEST))
        move, across = step * (tangent + (chord + step) * bend), tangent
        for i, wall in zip((2, 3), walls, strict=True):
            allowed = np.clip(z[i] + move[i], *wall) - z[i]
            if abs(allowed) < abs(move[i]) - _ROUNDING:
                move, across = move * allowed / move[i], AXES[i]
        if np.linalg.norm(move) < shortest / _FIRST_STEP:
            return path, EDGE
        reach = step * (_REACH if step > chord / _SHRUNK else 1.0)
        new = rule.correct(z + move, across, reach)
        if new is None or plane.room(new) < -_ROUNDING:
            step, failed = step / 3, True
            continue
        if len(path) > _LEAST_RING and touches(np.array([z, new]), seed):
            return [*path, seed], "closed"
        path.append(new)
        if across is not tangent:
            return path, EDGE
        length = float(np.linalg.norm(new - z))
        if length > _FLIGHT and abs(new - z)[2:].max() < _STILL:
            return path, "axis" if (new - z)[:2].min() < -_FALLING else "infinity"
        turn = (new - z) / length - tangent
        tangent, bend, chord = tangent + turn, turn / (chord + length), length
        growth = 4 / rule.parts / (np.linalg.norm(turn) + _STILL)
        step, failed = step * float(np.clip(growth, 0.5, 1 if failed else 2)), False
    return path, EDGE if plane.room(path[-1]) < 3 * shortest else LOST


def _tangent(rule: Rule, seed: Array, shortest: float) -> Array | None:
    """One of any two directions at right angles is within 45° of the curve."""
    for step, direction, sense in product((shortest, shortest / _NARROW), rule.free(seed), (1, -1)):
        new = rule.correct(seed + sense * step * direction, direction, _SLANT * step)
        if new is not None:
            return np.asarray(sense * (new - seed) / np.linalg.norm(new - seed))
    return None


def touches(path: Array, z: Array, slack: float = _ON_CURVE) -> bool:
    """z is on the curve through the rows of `path`, as nearly as its chords can tell."""
    chords, offsets = np.diff(path, axis=0, append=path[-1:]), z - path
    lengths = np.linalg.norm(chords, axis=1)
    along = np.clip((offsets * chords).sum(axis=1) / (lengths**2 + SMALLEST), 0, 1)
    gaps = np.linalg.norm(offsets - along[:, None] * chords, axis=1)
    return bool((gaps < _SAG * lengths + slack).any())
