"""What the flow does at the edge of the quadrant, from limits of the model's expressions.

As a density z falls to zero, its velocity behaves as `push` times z to the power `order`.

    order ≥ 1       The axis is never reached, and never left.
    0 < order < 1   It is reached in finite time where push < 0. The velocity on it is zero.
    order ≤ 0       The flow crosses it: a harvest where push < 0, an inflow where push > 0.

`push` depends on the other density, so its sign can change along the axis.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import sympy as sp

from gause._model.algebra import multiplied_out, x, y
from gause._model.limits import Limits, is_plain

# How far ln x and ln y lie below the values at which the flow holds them to evaluate a rate.
DEPTH = {x: sp.Symbol("depth of x"), y: sp.Symbol("depth of y")}


@dataclass(frozen=True, eq=False)
class Axis:
    """Where `species` is absent. The expressions are in the other density, `running`."""

    species: str
    running: sp.Symbol
    order: sp.Expr
    push: sp.Expr
    reachable: bool  # order < 1
    crossed: bool  # order ≤ 0
    along: sp.Expr  # the other species' rate per head, without ε; NaN if it is infinite
    jacobian: tuple[sp.Expr, ...]  # row by row


@dataclass(frozen=True, eq=False)
class Boundary:
    """The two axes and the origin. The origin is smooth if its three Jacobians agree."""

    axes: tuple[Axis, Axis]  # x = 0, then y = 0
    origin_velocity: tuple[sp.Expr, ...]
    origin_jacobians: tuple[sp.Expr, ...]  # along x = y, then along each axis
    deep_rates: tuple[sp.Expr, ...]  # F and G, right at any DEPTH


def boundary(
    velocity: Sequence[sp.Expr],
    jacobian: Sequence[sp.Expr],
    rates: Sequence[sp.Expr],
    limits: Limits,
) -> Boundary:
    """The `rates` per head are F, G, and F without its ε."""

    def on_diagonal(f: sp.Expr) -> sp.Expr:
        return limits.limit(f.xreplace({y: x}), x)

    F, G, prey_rate = rates
    axes = []
    for species, z, running, speed, own, other in (
        ("prey", x, y, velocity[0], F, G),
        ("predator", y, x, velocity[1], G, prey_rate),
    ):
        order, push = sp.S.One, sp.S.Zero
        if limits.limit(own, z).has(sp.nan):
            lead = limits.lead(speed, z)
            order, push = lead.order, limits.push(lead)
        reachable, crossed = limits.sign(order - 1) < 0, limits.sign(order) <= 0
        along, matrix = limits.limit(other, z), tuple(limits.limit(f, z) for f in jacobian)
        axes.append(Axis(species, running, order, push, reachable, crossed, along, matrix))
    corners = (limits.limit(f, axis.running) for axis in axes for f in axis.jacobian)
    return Boundary(
        (axes[0], axes[1]),
        tuple(map(on_diagonal, velocity)),
        (*map(on_diagonal, jacobian), *corners),
        tuple(
            rate if is_plain(rate) and not axis.reachable else _deep(rate, z, limits)
            for rate, z, axis in zip((F, G), (x, y), axes, strict=True)
        ),
    )


def _deep(rate: sp.Expr, own: sp.Symbol, limits: Limits) -> sp.Expr:
    """The rate, with each term that has not died away at the held densities continued below them.

    A term like xᵃ yᵇ is multiplied by exp(a·depth of x + b·depth of y), and ln x gains its depth.
    """

    def orders(f: sp.Expr) -> dict[sp.Symbol, sp.Expr]:
        return {z: limits.lead(f, z).order for z in DEPTH}

    def deeper(f: sp.Expr) -> sp.Expr:
        return sp.Add(*(order * DEPTH[z] for z, order in orders(f).items()))

    def lingers(f: sp.Expr) -> bool:
        found = orders(f)
        root = any(limits.sign(k) and limits.sign(k**2 - 1) < 0 for k in found.values())
        return root or limits.sign(found[own]) < 0

    def is_power_law(f: sp.Expr) -> bool:
        together = limits.lead(f.xreplace({y: x}), x).order
        return limits.sign(together - sum(orders(f).values())) == 0

    def opens(total: sp.Expr) -> bool:
        """A sum whose terms cancel stays whole."""
        parts = [orders(term) for term in total.args]
        gains = (k - limits.least([part[z] for part in parts]) for z, k in orders(total).items())
        return not any(map(limits.sign, gains))

    def continued(f: sp.Expr) -> sp.Expr:
        parts = [f] if f.is_Add and not opens(f) else multiplied_out([f], opens)
        if not any(map(lingers, parts)):
            return f
        return sp.Add(
            *(t * sp.exp(deeper(t)) if lingers(t) and is_power_law(t) else t for t in parts)
        )

    return continued(rate).replace(sp.log, lambda a: sp.log(a) + deeper(a))
