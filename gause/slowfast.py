"""What a model does as ε falls to zero (thesis §5.1).

In that limit the prey jumps at constant y, and the predator drifts along the two sets on which
the prey is steady and attracted: the falling branches of its isocline, and the upper y axis.
"""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from scipy.integrate import cumulative_simpson, quad
from scipy.optimize import brentq

from gause._analysis.equilibria import Equilibrium, criterion, equilibria
from gause._analysis.isoclines import height, windows
from gause._analysis.orbits import Orbit
from gause._display import Result, Row
from gause._errors import UndecidedError
from gause._model.family import TINY, Array, eps
from gause._model.model import Model
from gause._numerics.roots import roots, span

__all__ = ["SingularCycle", "exit_height", "singular_cycle", "threshold"]

_SMALLEST, _LARGEST = 1e-300, 1e18


@dataclass(frozen=True, eq=False)
class SingularCycle(Result):
    """The limit of a relaxation oscillation. In its `orbit`, the jumps take no time.

    `corners` are the (x, y) at which each jump starts and ends, in order from the highest.
    """

    period: float
    corners: tuple[tuple[float, float], ...]
    orbit: Orbit

    def _row(self) -> Row:
        corners = ", ".join(f"({x:.5g}, {y:.5g})" for x, y in self.corners)
        return {"period": self.period, "corners": corners}


def threshold(model: Model, equilibrium: Equilibrium | None = None) -> float:
    """The ε below which a positive equilibrium is unstable, thesis (5.5).

    `equilibrium` may be left out if the model has only one that is positive.
    """
    _check(model)
    if equilibrium is None:
        found = [e for e in equilibria(model) if e.positive]
        if not found:
            raise ValueError("The model has no positive equilibrium; change a parameter.")
        if len(found) > 1:
            raise ValueError(
                f"The model has {len(found)} positive equilibria; pass one from gause.equilibria."
            )
        equilibrium = found[0]
    # The trace is F_u + G_v, and of the two only F_u has the factor 1/ε.
    saddle = criterion(model, equilibrium) == "saddle"
    _, _, Fu, _, _, Gv = model._rates(equilibrium.x, equilibrium.y).tolist()
    if not saddle and Fu > 0 > Gv:
        return float(-model._values["eps"] * Fu / Gv)
    if saddle:
        reason = "is a saddle for every ε"
    elif Fu <= 0:
        reason = "is not on a rising branch of the prey isocline, so a small ε cannot unsettle it"
    else:
        reason = "is unstable for every ε, since q - d does not fall with y"
    raise ValueError(
        f"The equilibrium at x = {equilibrium.x:.4g} {reason}. There is no threshold; "
        "gause.arc shows where a change of parameters could give one."
    )


def exit_height(model: Model, y_in: float) -> float:
    """The height at which an orbit leaves the y axis, having reached it at `y_in`; thesis (5.7).

    The prey has to regain, below h(0), all that it lost above it.
    """
    _check(model)
    turn = float(height(model, TINY))
    if turn > 1e30:
        raise ValueError("The y axis never attracts the prey; (5.7) needs p'(0) > 0.")
    if not (turn > 1e-30 and model._rates(TINY, turn / 2)[0] > 0):
        raise ValueError(
            "The y axis attracts the prey at every height, so the prey never recovers; "
            "(5.7) needs a prey isocline that meets that axis above the origin."
        )
    if not turn < y_in < math.inf:
        raise ValueError(f"y_in is {y_in:g}; give a finite height above h(0) = {turn:.6g}.")
    floor = max([_SMALLEST, *(e.y for e in equilibria(model) if not e.x and e.y <= y_in)])
    if floor >= turn or model._rates(TINY, y_in)[1] >= 0:
        raise ValueError(
            f"Without prey the predator does not decline from {y_in:g} to h(0) = {turn:.6g}; "
            "(5.7) needs q < d there."
        )

    def slope(v: float) -> float:
        F, G = model._rates(TINY, math.exp(v))[:2]
        return float(F / G)

    def loss(low: float, high: float) -> float:
        return quad(slope, low, high, epsabs=0, epsrel=1e-11, full_output=True)[0]

    top = math.log(turn)
    owed = loss(top, math.log(y_in))
    depths = (top - math.log(floor)) / (1 + 2.0 ** np.arange(12, -40, -1))
    for high, low in pairwise([top, *(top - depths)]):
        if (rest := owed + loss(low, high)) <= 0:
            return math.exp(brentq(lambda v: owed + loss(v, high), low, high, xtol=1e-14))  # noqa: B023
        owed = rest
    raise ValueError(f"The prey has not recovered by y = {floor:.3g}; give a lower y_in.")


class _Branch(NamedTuple):
    """A falling branch of the prey isocline, from (left, top) to (right, bottom)."""

    left: float
    right: float
    top: float
    bottom: float
    summit: bool  # its left end is a fold
    trough: bool  # its right end is a fold


def singular_cycle(model: Model) -> SingularCycle:
    """The closed curve of drifts and jumps to which a cycle tends as ε falls to zero.

    If a prey isocline with several humps has more than one, this is the one that rises highest.
    """
    _check(model)
    branches, points = _falling(model), equilibria(model)
    reasons = []
    for start in sorted((b for b in branches if b.summit), key=lambda b: -b.top):
        try:
            return _from_summit(model, start, branches, points)
        except ValueError as error:
            reasons.append(str(error))
    reasons.append("The prey isocline has no summit from which to jump; it needs a hump.")
    raise ValueError(f"There is no singular cycle. {reasons[0]}")


def _check(model: Model) -> None:
    if any(getattr(model, name).has(eps) for name in "gpqd"):
        raise ValueError("g, p, q or d depends on eps; give that parameter another name.")


def _falling(model: Model) -> list[_Branch]:
    def rise(x: Any) -> Any:
        """Has the sign of h′, or is NaN where no number of predators holds the prey."""
        y = height(model, x)
        _, _, Fu, Fv, _, _ = model._rates(x, y)
        with np.errstate(all="ignore"):
            return np.where(y < 1e50, Fu / (abs(Fu) + abs(Fv)), np.nan)[()]

    found = []
    for a, b in windows(model):
        try:
            folds = [r.x for r in roots(rise, span(a, b), "", jumps=True) if not r.double]
        except UndecidedError:  # a level isocline, as for Lotka-Volterra
            continue
        for left, right in pairwise([max(a, TINY), *folds, min(b, _LARGEST)]):
            if np.nansum(rise(span(left, right))) < 0:
                top, bottom = height(model, np.array([left, right])).tolist()
                bottom *= right != b
                found.append(_Branch(left, right, top, bottom, left in folds, right in folds))
    return found


def _from_summit(
    model: Model, start: _Branch, branches: list[_Branch], points: list[Equilibrium]
) -> SingularCycle:
    """Jump and drift in turn, until the orbit is back at the summit of `start`."""
    x, y, leftwards = start.left, start.top, True
    drifts: list[Array] = []
    for _ in range(4 * len(branches)):
        if leftwards:
            ahead = [b for b in branches[::-1] if b.right < x and b.top > y]
        else:
            ahead = [b for b in branches if b.right > x and b.bottom < y]
        if ahead:
            end, leftwards = _way_out(model, ahead[0], y, points)
        elif leftwards:
            end, leftwards = (0.0, exit_height(model, y)), False
        else:
            raise ValueError(f"At y = {y:.4g} the prey grows without bound; limit its growth.")
        drifts.append(_drift(model, ahead[0] if ahead else None, y, end))
        x, y = end
        if x == start.left:
            return _closed(drifts)
    raise ValueError("The orbit from the summit does not come back to it.")


def _way_out(
    model: Model, branch: _Branch, y: float, points: list[Equilibrium]
) -> tuple[tuple[float, float], bool]:
    """The fold at which a drift from height y ends, and whether the next jump is to the left."""
    x = float(_abscissa(model, branch, np.array(y)))
    up = bool(model._rates(x, y)[1] > 0)
    low, high = (branch.left, x) if up else (x, branch.right)
    met = [e for e in points if low * (1 - 1e-12) <= e.x <= high and (e.y or not up)]
    if met:
        rest = met[-1 if up else 0]
        raise ValueError(
            f"The slow drift comes to rest at the equilibrium ({rest.x:.4g}, {rest.y:.4g}); "
            "move it on to a rising branch of the prey isocline."
        )
    if not (branch.summit if up else branch.trough):
        raise ValueError(f"The slow drift from ({x:.4g}, {y:.4g}) meets no fold to jump from.")
    return ((branch.left, branch.top) if up else (branch.right, branch.bottom)), up


def _abscissa(model: Model, branch: _Branch, y: Array) -> Array:
    """The thesis's j(y), by bisection in ln x."""
    low, high = np.full_like(y, branch.left), np.full_like(y, branch.right)
    for _ in range(62):
        middle = np.sqrt(low * high)
        grows = model._rates(middle, y)[0] > 0
        low, high = np.where(grows, middle, low), np.where(grows, high, middle)
    return low


def _drift(model: Model, branch: _Branch | None, y_start: float, end: tuple[float, float]) -> Array:
    """Rows t, x, y along a branch, thesis (5.4), or along the axis, (5.3)."""
    s = np.linspace(0, 1, 4001)
    # At a fold x goes as the root of the distance in y; in s it is smooth.
    climb = math.log(end[1] / y_start)
    y = end[1] * np.exp(-climb * (1 - s) ** 2)
    x = _abscissa(model, branch, y) if branch else np.zeros_like(y)
    x[-1] = end[0]
    pace = 2 * climb * (1 - s) / model._rates(np.maximum(x, TINY), y)[1]
    return np.array([cumulative_simpson(pace, x=s, initial=0), x, y])[:, ::10]


def _closed(drifts: list[Array]) -> SingularCycle:
    for before, after in pairwise(drifts):
        after[0] += before[0, -1]
    t, x, y = np.column_stack([[0.0, *drifts[-1][1:, -1]], *drifts])
    ends = [(float(d[1, i]), float(d[2, i])) for d in drifts for i in (0, -1)]
    with np.errstate(divide="ignore"):
        return SingularCycle(float(t[-1]), (ends[-1], *ends[:-1]), Orbit(t, np.log(x), np.log(y)))
