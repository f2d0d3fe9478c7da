"""Zones that no cycle meets: small ellipses round equilibria, and far half-planes."""

import math
from dataclasses import dataclass

import numpy as np
from flint import arb, arb_mat

from gause._prover.balls import UNIT, Box, column, inverse
from gause._prover.equilibria import Equilibrium
from gause._prover.exact import NotProved, System
from gause._prover.field import Field
from gause._prover.ranges import LINE, Cell, Formula

SHRINKINGS = 50  # of an ellipse, by half each time
MARGINS = [2.0**k for k in range(-3, 4)]  # in logarithms, from the last equilibrium to a half-plane
MAX_BOXES = 100  # for each of those: a farther one is quicker than a finer one


@dataclass(frozen=True, eq=False)
class Ellipse:
    """The points E + frame × ξ with |ξ| < radius.

    The flow crosses it, and each smaller one, only inwards; or only outwards. The divergence has
    one sign in it too, as Bendixson's test asks.
    """

    point: Equilibrium
    frame: arb_mat
    radius: arb

    def holds(self, box: Box) -> bool:
        """The box is in logarithms."""
        away = column(z.exp() - e for z, e in zip(box, self.point.box, strict=True))
        u, v = (inverse(self.frame) * away).entries()
        return bool(u * u + v * v < self.radius * self.radius)

    def inner(self, angle: float) -> Box:
        """A point halfway to the rim, in logarithms."""
        away = self.frame * column([arb(math.cos(angle)), arb(math.sin(angle))]) * (self.radius / 2)
        u, v = ((e + z).log().mid() for e, z in zip(self.point.box, away.entries(), strict=True))
        return u, v


def ellipse(field: Field, point: Equilibrium) -> Ellipse:
    """|ξ|² falls, or rises, along each orbit where the Jacobian's symmetric part is definite."""
    if point.stability not in ("stable", "unstable"):
        x, y = map(float, point.box)
        raise NotProved(
            f"The equilibrium at ({x:.4g}, {y:.4g}) was not shown to attract or repel; "
            "it may be a centre, or at a bifurcation."
        )
    # In units of its own densities, or of the other's where one is absent.
    largest = arb(max(map(float, point.box)) or 1)
    u, v = (z.mid() if z > 0 else largest for z in point.box)
    units = arb_mat(2, 2, [u, 0, 0, v])
    frame, radius = units * _frame(inverse(units) * field.slopes(point.box) * units), arb(1)
    for _ in range(SHRINKINGS):
        radius /= 2
        u, v = (column(point.box) + frame * column([radius * UNIT] * 2)).entries()
        a, b, c, d = (inverse(frame) * field.slopes((u, v)) * frame).entries()
        clear = all(z > 0 or e.is_zero() for z, e in zip((u, v), point.box, strict=True))
        if clear and field.smooth((u, v)) and 4 * a * d > (b + c).abs_upper() ** 2:
            return Ellipse(point, frame, radius)
    raise NotProved("No ellipse round an equilibrium was shown to be crossed one way.")


def _frame(jacobian: arb_mat) -> arb_mat:
    """From Lyapunov's equation, in floats. Any frame is sound."""
    a, b, c, d = map(float, jacobian.entries())
    adjugate, determinant = np.array([[d, -b], [-c, a]]), a * d - b * c
    form = determinant * np.eye(2) + adjugate.T @ adjugate  # Jᵀ form + form J = 2 trace det I
    sizes, axes = np.linalg.eigh(form)
    sizes = np.maximum(sizes, sizes.max() * np.finfo(float).eps)
    return arb_mat((axes * np.sqrt(sizes.min() / sizes)).tolist())


@dataclass(frozen=True)
class HalfPlane:
    """Beyond `edge`, in logarithms, one density only falls or only rises. A cycle would have an
    extreme there. It lies above the edge if `side` is 1, and along an axis if it is −1."""

    axis: int
    side: int
    edge: float

    def holds(self, box: Box) -> bool:
        return bool(self.side * box[self.axis] >= self.side * self.edge)


def half_planes(rates: System, points: list[Equilibrium]) -> list[HalfPlane]:
    """One or two, from the rates per head: far out if they can be had, and else along the axes."""
    for side in (1, -1):
        if found := [plane for axis in (0, 1) for plane in _half_plane(rates, points, axis, side)]:
            return found
    raise NotProved("No bound was found on a cycle: no density moves one way when large, or small.")


def _half_plane(rates: System, points: list[Equilibrium], axis: int, side: int) -> list[HalfPlane]:
    formula = Formula((rates.dx, rates.dy)[axis], rates)
    last = max(side * math.log(float(e.box[axis])) for e in points)
    for edge in (side * (last + margin) for margin in MARGINS):
        beyond = (edge, math.inf) if side > 0 else (-math.inf, edge)
        cell: Cell = (LINE, beyond) if axis else (beyond, LINE)
        if any(formula.keeps(sign, cell, MAX_BOXES) for sign in (-1, 1)):
            return [HalfPlane(axis, side, edge)]
    return []
