"""Every equilibrium, its kind, and the graphical criterion that reads the kind off a picture."""

import cmath
import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from gause._analysis.isoclines import G, H, growth_zeros, height, windows
from gause._display import Result, Results, Row
from gause._model.family import TINY
from gause._model.model import Model
from gause._numerics.roots import HALF_LINE, Root, roots, span


@dataclass(frozen=True)
class Equilibrium(Result):
    """`eigenvalues` are in order of real part, and NaN where the model has no derivative."""

    x: float
    y: float
    kind: str
    eigenvalues: tuple[complex, complex]

    @property
    def positive(self) -> bool:
        """Both species are present."""
        return self.x > 0 and self.y > 0

    @property
    def stability(self) -> str:
        """The kind without its node or focus: stable, unstable, saddle or non-hyperbolic."""
        return self.kind.split()[0]

    def _row(self) -> Row:
        return {"x": self.x, "y": self.y, "kind": self.kind, "eigenvalues": self.eigenvalues}


def equilibria(model: Model) -> Results[Equilibrium]:
    """All equilibria with x, y ≥ 0, in order of x."""
    found = [_on_axis(model, 0.0, 0.0)]
    found += [_on_axis(model, root.x, 0.0, root.double) for root in growth_zeros(model)]
    alone = roots(lambda y: _surplus(model, 0.0, y), HALF_LINE[::4], "The equilibria with x = 0")
    found += [_on_axis(model, 0.0, root.x, root.double) for root in alone]
    for window in windows(model):
        candidates = roots(
            lambda x: _surplus(model, x, height(model, x)), span(*window), "The equilibria"
        )
        found += filter(None, (_inner(model, root) for root in candidates))
    return Results(sorted(found, key=lambda e: (e.x, e.y)))


def _surplus(model: Model, x: Any, y: Any) -> Any:
    return model._call(model._family.scaled_surplus, x, y)[0]


def _inner(model: Model, root: Root) -> Equilibrium | None:
    x = root.x
    y = float(height(model, x))
    if not 0 < y < 1e50:
        return None
    _, _, Fu, Fv, Gu, Gv = model._rates(x, y).tolist()
    if Fv >= 0:
        raise ValueError(
            f"At x = {x:.4g}, more predators eat no more prey; p must be positive, "
            "and p*y must rise with y."
        )
    trace, det = Fu + Gv, Fu * Gv - Fv * Gu
    gap = cmath.sqrt(trace**2 - 4 * det)
    large = (trace + math.copysign(1, trace) * gap) / 2
    small = large.conjugate() if gap.imag else det / large if large else 0j
    flat = root.double or abs(det) < 1e-10 * (abs(Fu * Gv) + abs(Fv * Gu))
    neutral = det > 0 and abs(trace) < 1e-12 * (abs(Fu) + abs(Gv) + math.sqrt(det))
    return _classified(x, y, large, small, flat or neutral)


def _on_axis(model: Model, x: float, y: float, double: bool = False) -> Equilibrium:
    """On an axis the Jacobian is triangular, with a per-capita rate across the axis."""
    views = np.array([(TINY, TINY), (TINY**1.2, TINY), (TINY, TINY**1.2)])
    F, G, Fu, _, _, Gv = model._rates(x + views[:, 0], y + views[:, 1])
    pairs = np.array([Fu if x else F, Gv if y else G])
    size = abs(pairs).max()
    attack = model._call(model._family.terms, x + views[:2, 0], 1.0)[1] * np.ones(2)
    smooth = attack[1] <= 1.001 * attack[0] or attack[0] <= 0  # not so for p = √x
    if not (smooth and np.isfinite(size) and np.ptp(pairs, axis=1).max() <= 1e-6 * size):
        return Equilibrium(x, y, "non-hyperbolic", (complex("nan"), complex("nan")))
    first, second = pairs[:, 0].tolist()
    # A rate across an axis is zero if it is small beside its own terms.
    across = [] if y else [_surplus(model, x + TINY, TINY)]
    if y:
        across += [first * model._values["eps"] / (attack[0] * y + TINY)]
    elif not x:
        across += model._call(model._family.scaled_growth, TINY, TINY)
    flat = double or min(abs(first), abs(second)) <= 1e-45 * size or min(map(abs, across)) < 1e-14
    return _classified(x, y, complex(first), complex(second), flat)


def _classified(x: float, y: float, a: complex, b: complex, degenerate: bool) -> Equilibrium:
    low, high = sorted((a, b), key=lambda z: (z.real, z.imag))
    if degenerate:
        kind = "non-hyperbolic"
    elif low.real < 0 < high.real:
        kind = "saddle"
    else:
        kind = f"{'stable' if high.real < 0 else 'unstable'} {'focus' if low.imag else 'node'}"
    return Equilibrium(float(x), float(y), kind, (low, high))


def criterion(model: Model, equilibrium: Equilibrium) -> str:
    """saddle, stable or unstable, from the isoclines alone (thesis Theorem 3.3).

    It compares the slopes of the two isoclines, then H with G. It uses no eigenvalue.
    """
    if not equilibrium.positive:
        raise ValueError("The graphical criterion is for equilibria with x > 0 and y > 0.")
    x, y = equilibrium.x, equilibrium.y
    _, _, Fu, Fv, Gu, Gv = model._rates(x, y)
    prey_slope = -Fu / Fv * y / x
    # The predator isocline's tangent, as (run, rise), so that it may be vertical or lean back.
    run, rise = -Gv / y, Gu / x
    if prey_slope * run > rise:
        return "saddle"
    return "unstable" if H(model, x) > G(model, x) else "stable"


def extent(model: Model, points: list[Equilibrium]) -> tuple[float, float]:
    """Typical sizes of x and y: a box that holds the equilibria and the prey isocline."""
    width = max(e.x for e in points) or 1.0
    if any(b == np.inf for _, b in windows(model)):
        width *= 2.5
    with np.errstate(all="ignore"):
        heights = height(model, np.linspace(0.1, 1, 60) * width)
    heights = heights[(heights > 1e-50) & (heights < 1e50)]
    top = min(heights.max(), 4 * np.median(heights)) if len(heights) else 0.0
    return width, float(max(top, *(e.y for e in points))) or width
