"""What a model does as ε falls to zero (thesis §5.1).

In that limit the prey jumps at constant y, and the predator drifts along the two sets on which
the prey is steady and attracted: the falling branches of its isocline, and the upper y axis.

Each function raises ValueError if g, p, q or d depends on `eps`.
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
from gause._display import Result, Rounded, Row
from gause._errors import UndecidedError
from gause._model.algebra import eps
from gause._model.family import TINY, Array
from gause._model.model import Model, system_of
from gause._model.system import System
from gause._numerics.roots import HIGHEST, roots, span

__all__ = ["SingularCycle", "exit_height", "singular_cycle", "threshold"]

_SMALLEST, _LARGEST = 1e-300, 1e18  # the densities between which a drift is followed
_FINITE = 1e30  # h(0) beyond this, or below its inverse, is the effect of TINY: it is ∞ or 0
_QUADRATURE = 1e-11  # relative error of the integral (5.7)
_EXIT = 1e-14  # in ln y: the root of that integral is placed far within its error
_AT_THE_END = 1e-12  # relative: an equilibrium this near to the end of a drift is on it
_DRIFT_POINTS = 4001  # for Simpson's rule on the time of a drift; every tenth is kept
_DEPTHS = 1 / (1 + 2.0 ** np.arange(12, -40, -1))  # parts of the way down, crowding to both ends
_HALVINGS = 62  # take 120 decades down to rounding error


@dataclass(frozen=True, eq=False)
class SingularCycle(Result):
    """The limit of a relaxation oscillation, as `singular_cycle` gives it.

    Attributes
    ----------
    period : float
        The time of the drifts.
    corners : tuple of (float, float)
        The (x, y) at which each jump starts and ends, in order from the highest.
    orbit : Orbit
        One turn, in which the jumps take no time.
    """

    period: float
    corners: tuple[tuple[float, float], ...]
    orbit: Orbit

    def _row(self) -> Row:
        pattern = ", ".join(["({:.5g}, {:.5g})"] * len(self.corners))
        corners = Rounded(pattern, *(value for corner in self.corners for value in corner))
        return {"period": self.period, "corners": corners}


def threshold(model: Model, equilibrium: Equilibrium | None = None) -> float:
    """The ε below which a positive equilibrium is unstable.

    It is thesis (5.5), p h′/(h ∂d/∂y) at the equilibrium.

    Parameters
    ----------
    model : Model
        Its own `eps` makes no difference.
    equilibrium : Equilibrium, optional
        It may be left out if the model has only one that is positive.

    Returns
    -------
    float

    Raises
    ------
    ValueError
        If the equilibrium has the same stability for every ε.

    Examples
    --------
    At (1, 1.5) this model has p = 1/2, h′ = 1/4 and ∂d/∂y = 1/5, which gives 5/12.

    >>> import gause
    >>> model = gause.models.bazykin(r=1, K=4, a=1, c=1, e=1, alpha=0.2, m=0.2)
    >>> round(gause.slowfast.threshold(model), 6)
    0.416667
    """
    system = _checked(model)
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
    rates = system.rates(equilibrium.x, equilibrium.y)
    if not saddle and rates.F_u > 0 > rates.G_v:
        return float(-system.eps * rates.F_u / rates.G_v)
    if saddle:
        reason = "is a saddle for every ε"
    elif rates.F_u <= 0:
        reason = "is not on a rising branch of the prey isocline, so a small ε cannot unsettle it"
    else:
        reason = "is unstable for every ε, since q - d does not fall with y"
    raise ValueError(
        f"The equilibrium at x = {equilibrium.x:.4g} {reason}. There is no threshold; "
        "gause.arc shows where a change of parameters could give one."
    )


def exit_height(model: Model, y_in: float) -> float:
    """The height at which an orbit leaves the y axis, as ε falls to zero.

    The prey has to regain, below h(0), all that it lost above it. That is thesis (5.7): between the
    two heights, ∫ F/(G y) dy = 0, where F and G are the growth rates per head of the prey and the
    predator at x = 0.

    Parameters
    ----------
    model : Model
    y_in : float
        The height at which the orbit reached the axis, above h(0).

    Returns
    -------
    float

    Raises
    ------
    ValueError
        If the model has an inflow or a constant harvest; or if, along the axis, the predator does
        not decline or the prey does not recover.

    Examples
    --------
    Here F = 1 − y and G = −m, so y − ln y is the same at both heights: 2 ln 2 leads to ln 2.

    >>> import gause
    >>> from math import log
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=4, a=1, c=1, e=1, m=0.5)
    >>> round(gause.slowfast.exit_height(model, 2 * log(2)), 6)
    0.693147
    """
    system = _checked(model)
    if any(axis.crossed for axis in system.boundary.axes):
        raise ValueError("(5.7) allows no inflow and no constant harvest; try a small eps instead.")
    turn = float(height(system, TINY))
    if turn > _FINITE:
        raise ValueError("The y axis never attracts the prey; (5.7) needs p'(0) > 0.")
    if not (turn > 1 / _FINITE and system.rates(TINY, turn / 2).F > 0):
        raise ValueError(
            "The y axis attracts the prey at every height, so the prey never recovers; "
            "(5.7) needs a prey isocline that meets that axis above the origin."
        )
    if not turn < y_in < math.inf:
        raise ValueError(f"y_in is {y_in:g}; give a finite height above h(0) = {turn:.6g}.")
    floor = max([_SMALLEST, *(e.y for e in equilibria(model) if not e.x and e.y <= y_in)])
    if floor >= turn or system.rates(TINY, y_in).G >= 0:
        raise ValueError(
            f"Without prey the predator does not decline from {y_in:g} to h(0) = {turn:.6g}; "
            "(5.7) needs q < d there."
        )

    def slope(v: float) -> float:
        F, G = system.rates(TINY, math.exp(v))[:2]
        return float(F / G)

    def loss(low: float, high: float) -> float:
        return quad(slope, low, high, epsabs=0, epsrel=_QUADRATURE, full_output=True)[0]

    top = math.log(turn)
    owed = loss(top, math.log(y_in))
    depths = (top - math.log(floor)) * _DEPTHS
    for high, low in pairwise([top, *(top - depths)]):
        if (rest := owed + loss(low, high)) <= 0:
            return math.exp(brentq(lambda v: owed + loss(v, high), low, high, xtol=_EXIT))  # noqa: B023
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

    It drifts down the y axis by thesis (5.3), as far as `exit_height`, and along the prey isocline
    by (5.4).

    Parameters
    ----------
    model : Model

    Returns
    -------
    SingularCycle
        If a prey isocline with several humps has more than one, the one that rises highest.

    Raises
    ------
    ValueError
        If there is none, as when the isocline has no hump or a drift ends at an equilibrium.

    Examples
    --------
    The first jump is from the top of the parabola (4 − x)(1 + x)/4, which is (3/2, 25/16).

    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=4, a=1, c=1, e=1, m=0.5)
    >>> for x, y in gause.slowfast.singular_cycle(model).corners:
    ...     print(f"{x:.4f} {y:.4f}")
    1.5000 1.5625
    0.0000 1.5625
    0.0000 0.5921
    3.4702 0.5921
    """
    system = _checked(model)
    branches, points = _falling(system), equilibria(model)
    reasons = []
    for start in sorted((b for b in branches if b.summit), key=lambda b: -b.top):
        try:
            return _from_summit(model, start, branches, points)
        except ValueError as error:
            reasons.append(str(error))
    reasons.append("The prey isocline has no summit from which to jump; it needs a hump.")
    raise ValueError(f"There is no singular cycle. {reasons[0]}")


def _checked(model: Model) -> System:
    system = system_of(model)
    if any(getattr(model, name).has(eps) for name in "gpqd"):
        raise ValueError("g, p, q or d depends on eps; give that parameter another name.")
    return system


def _falling(system: System) -> list[_Branch]:
    def rise(x: Any) -> Any:
        """Has the sign of h′, or is NaN where no number of predators holds the prey."""
        y = height(system, x)
        rates = system.rates(x, y)
        with np.errstate(all="ignore"):
            return np.where(y < HIGHEST, rates.F_u / (abs(rates.F_u) + abs(rates.F_v)), np.nan)[()]

    found = []
    for a, b in windows(system):
        try:
            folds = [r.x for r in roots(rise, span(a, b), "", jumps=True) if not r.double]
        except UndecidedError:  # a level isocline, as for Lotka-Volterra
            continue
        for left, right in pairwise([max(a, TINY), *folds, min(b, _LARGEST)]):
            if np.nansum(rise(span(left, right))) < 0:
                top, bottom = height(system, np.array([left, right])).tolist()
                bottom *= right != b
                found.append(_Branch(left, right, top, bottom, left in folds, right in folds))
    return found


def _from_summit(
    model: Model, start: _Branch, branches: list[_Branch], points: list[Equilibrium]
) -> SingularCycle:
    """Jump and drift in turn, until the orbit is back at the summit of `start`."""
    system = system_of(model)
    x, y, leftwards = start.left, start.top, True
    drifts: list[Array] = []
    for _ in range(4 * len(branches)):
        if leftwards:
            ahead = [b for b in branches[::-1] if b.right < x and b.top > y]
        else:
            ahead = [b for b in branches if b.right > x and b.bottom < y]
        if ahead:
            end, leftwards = _way_out(system, ahead[0], y, points)
        elif leftwards:
            end, leftwards = (0.0, exit_height(model, y)), False
        else:
            raise ValueError(f"At y = {y:.4g} the prey grows without bound; limit its growth.")
        drifts.append(_drift(system, ahead[0] if ahead else None, y, end))
        x, y = end
        if x == start.left:
            return _closed(drifts)
    raise ValueError("The orbit from the summit does not come back to it.")


def _way_out(
    system: System, branch: _Branch, y: float, points: list[Equilibrium]
) -> tuple[tuple[float, float], bool]:
    """The fold at which a drift from height y ends, and whether the next jump is to the left."""
    x = float(_abscissa(system, branch, np.array(y)))
    up = bool(system.rates(x, y).G > 0)
    low, high = (branch.left, x) if up else (x, branch.right)
    met = [e for e in points if low * (1 - _AT_THE_END) <= e.x <= high and (e.y or not up)]
    if met:
        rest = met[-1 if up else 0]
        raise ValueError(
            f"The slow drift comes to rest at the equilibrium ({rest.x:.4g}, {rest.y:.4g}); "
            "move it on to a rising branch of the prey isocline."
        )
    if not (branch.summit if up else branch.trough):
        raise ValueError(f"The slow drift from ({x:.4g}, {y:.4g}) meets no fold to jump from.")
    return ((branch.left, branch.top) if up else (branch.right, branch.bottom)), up


def _abscissa(system: System, branch: _Branch, y: Array) -> Array:
    """The thesis's j(y), by bisection in ln x."""
    low, high = np.full_like(y, branch.left), np.full_like(y, branch.right)
    for _ in range(_HALVINGS):
        middle = np.sqrt(low * high)
        grows = system.rates(middle, y).F > 0
        low, high = np.where(grows, middle, low), np.where(grows, high, middle)
    return low


def _drift(
    system: System, branch: _Branch | None, y_start: float, end: tuple[float, float]
) -> Array:
    """Rows t, x, y along a branch, thesis (5.4), or along the axis, (5.3)."""
    s = np.linspace(0, 1, _DRIFT_POINTS)
    # At a fold x goes as the root of the distance in y; in s it is smooth.
    climb = math.log(end[1] / y_start)
    y = end[1] * np.exp(-climb * (1 - s) ** 2)
    x = _abscissa(system, branch, y) if branch else np.zeros_like(y)
    x[-1] = end[0]
    pace = 2 * climb * (1 - s) / system.rates(np.maximum(x, TINY), y).G
    return np.array([cumulative_simpson(pace, x=s, initial=0), x, y])[:, ::10]


def _closed(drifts: list[Array]) -> SingularCycle:
    for before, after in pairwise(drifts):
        after[0] += before[0, -1]
    t, x, y = np.column_stack([[0.0, *drifts[-1][1:, -1]], *drifts])
    ends = [(float(d[1, i]), float(d[2, i])) for d in drifts for i in (0, -1)]
    with np.errstate(divide="ignore"):
        return SingularCycle(float(t[-1]), (ends[-1], *ends[:-1]), Orbit(t, np.log(x), np.log(y)))
