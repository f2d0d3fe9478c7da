"""Every equilibrium and its kind, by algebra, at any value of the parameter p."""

from typing import NamedTuple

import sympy as sp
from flint import arb, ctx, fmpq

from tests.soak.equations import CannotTell, exactly, p, x, y
from tests.soak.zeros import BITS, ZERO, Crossings, Curve, function

CLOSE_CALL = 1e-7  # so near to a change of kind, double precision may say either


class Point(NamedTuple):
    """`kind` is None in a close call. It lacks its node or focus on a jump, or if that is close."""

    x: float
    y: float
    kind: str | None

    @property
    def stability(self):
        return self.kind and self.kind.split()[0]


class Algebra:
    """`exact` says that no equilibrium can be missed.

    `open_origin` says that a rate is infinite on an axis. Whether the origin is then an equilibrium
    is a matter of convention, and it is not listed.
    """

    def __init__(self, equations):
        below, above, self.axis, level = equations
        self.level = None if level is None else function(level, p)
        self.sides = {0: _Side(below)} if level is None else {-1: _Side(below), 1: _Side(above)}
        self.jump = None if level is None else _Jump(equations)
        self.exact = all(part.exact for part in [*self.sides.values(), self.jump] if part)
        self.open_origin = any(side.open_origin for side in self.sides.values())

    def at(self, value=0):
        """The equilibria with x, y ≥ 0."""
        value, points = fmpq(*map(int, exactly(value).as_numer_denom())), []
        with ctx.workprec(BITS):
            level = self.level(arb(value)) if self.jump else None
            for sign, side in self.sides.items():
                for z in side.places(value):
                    if sign and abs(z[self.axis] / level - 1) < CLOSE_CALL:
                        raise CannotTell("an equilibrium touches the jump")
                    if not sign or sign * (z[self.axis] - level) > 0:
                        points.append(Point(*map(float, z), side.kind(*z, arb(value))))
            if self.jump:
                points += self.jump.points(value, level)
        return sorted(points, key=lambda point: point[:2])


class _Side:
    """One smooth field."""

    def __init__(self, field):
        self.jacobian = [function(rate.diff(z), x, y, p) for rate in field for z in (x, y)]
        self.inside, self.axes = Crossings(field), {}
        limits = {x: [_at_zero(r, y) for r in field], y: [_at_zero(r, x) for r in field[::-1]]}
        for z, (along, across) in limits.items():
            if along == 0 and across == 0:
                raise CannotTell("the equilibria fill an axis")
            if not (along + across).has(sp.zoo, sp.nan):
                along, across = (across, along) if along == 0 else (along, across)
                self.axes[z] = Curve(along, z), function(across, z, p)
        self.open_origin = len(self.axes) < 2
        self.origin = not self.open_origin and all(_at_zero(r, y) == 0 for r in limits[y])
        self.exact = self.inside.exact and all(curve.exact for curve, _ in self.axes.values())

    def places(self, value):
        found = self.inside.zeros(value) + [(0, 0)] * self.origin
        for z, (curve, across) in self.axes.items():
            at_rest = [a for a in curve.zeros(value) if abs(across(a, arb(value))) < ZERO]
            found += [(a, 0) if z == x else (0, a) for a in at_rest]
        return found

    def kind(self, a, b, value):
        """An axis is approached from two sides: if the limits differ, there is no derivative."""
        near, nearer = arb("1e-300"), arb("1e-30000")
        one, other = (
            [entry(s if a == 0 else a, t if b == 0 else b, value).mid() for entry in self.jacobian]
            for s, t in ((near, nearer), (nearer, near))
        )
        if not all(abs(u - v) <= ZERO * (1 + abs(u)) for u, v in zip(one, other, strict=True)):
            return "non-hyperbolic"
        fx, fy, gx, gy = one
        trace, determinant = fx + gy, fx * gy - fy * gx
        if abs(determinant) < ZERO**2:
            return "non-hyperbolic"
        if abs(determinant) < CLOSE_CALL * (abs(fx * gy) + abs(fy * gx)):
            return None
        if determinant < 0:
            return "saddle"
        if (damping := abs(trace) / determinant.sqrt()) < CLOSE_CALL:
            return "non-hyperbolic" if damping < ZERO else None
        stability, discriminant = "stable" if trace < 0 else "unstable", damping**2 - 4
        if abs(discriminant) < CLOSE_CALL:
            return stability
        return f"{stability} {'node' if discriminant > 0 else 'focus'}"


class _Jump:
    """Filippov's: where the two sides push against each other, and the mean of them is zero."""

    def __init__(self, equations):
        below, above, k, level = equations
        fixed, free = (x, y) if k == 0 else (y, x)
        a, b = ([rate.subs(fixed, level) for rate in field] for field in (below, above))
        mixed = a[k] * b[1 - k] - b[k] * a[1 - k]
        self.axis, self.curve, self.at_end = k, Curve(mixed, free), _at_zero(mixed, free) == 0
        slope = (mixed / (a[k] - b[k])).diff(free)
        self.values = [function(part, free, p) for part in (a[k], b[k], slope)]
        self.exact = self.curve.exact

    def points(self, value, level):
        for place in self.curve.zeros(value) + [0] * self.at_end:
            beside = arb("1e-40") if place == 0 else place
            up, down, slope = (float(f(beside, arb(value))) for f in self.values)
            if min(abs(up), abs(down)) < ZERO or up * down > 0:
                continue
            kind = ("unstable", "saddle", "stable")[int(up > 0) + int(slope < 0)]
            z = (level, place) if self.axis == 0 else (place, level)
            clear = CLOSE_CALL < abs(slope) < 1 / CLOSE_CALL
            yield Point(*map(float, z), kind if clear else None)


def _at_zero(expression, z):
    """The generator has a logarithm of z only in z log(K/z), which tends to 0."""
    logarithms = {atom: sp.Dummy() for atom in expression.atoms(sp.log) if atom.has(z)}
    return expression.xreplace(logarithms).subs(z, 0)
