"""Every equilibrium, and the graphical criterion that reads its kind off a picture.

A positive equilibrium is a root of one rate along the isocline of the other. Those on the axes and
on jumps have modules of their own. Each positive one is checked against the model as it was
written, and all together against the winding of the field.
"""

import math
from collections.abc import Iterator
from functools import lru_cache, partial
from statistics import median

import numpy as np
import sympy as sp

from gause._analysis.isoclines import G, H, fold_of_isocline, height, windows
from gause._analysis.kinds import Equilibrium, in_order, is_smooth, with_jacobian
from gause._analysis.on_axes import is_a_target, lines_at_rest, on_axes
from gause._analysis.on_jumps import is_on_a_jump, on_jumps, stretch_at_rest
from gause._analysis.winding import adds_up, indices, winding
from gause._display import Results
from gause._errors import UndecidedError
from gause._model import algebra
from gause._model.algebra import SMALLEST, quotient, scaled, size
from gause._model.family import TINY, Expressions, Family
from gause._model.model import Model, system_of
from gause._model.system import System
from gause._numerics.curves import Curve, Meeting
from gause._numerics.newton import solutions
from gause._numerics.roots import HIGHEST, LOWEST, NOISE

__all__ = ["Equilibrium", "criterion", "equilibria", "extent", "isolated_equilibria"]

_EXACT = 1e-12  # a velocity this small beside its terms cannot be bettered
_AT_REST = 1e-7  # and this small, it is zero as nearly as a steep rate allows
_SAME = 1e-5  # relative: two solutions so near are one, unless they are a saddle and a node
_POLISHED = 1e-7  # relative: a longer step of Newton's method leads to another point
_BETWEEN = 1 / math.e  # of the way from one to another: no symmetry puts a third there
_WIDER = ((TINY, HIGHEST), (LOWEST, 1 / TINY))  # boxes, for what lies beyond the one searched
_OPEN = 2.5  # where no axis bounds the populations, a picture is this much wider than their rest
_ACROSS = np.linspace(0.1, 1, 60)  # of a picture: where the isocline's height is taken
_POLE = 4  # times its median height: beyond that it may be rising to a pole

Sweep = tuple[Curve, sp.Expr]  # an isocline, and the rate whose roots are sought along it


class LineOfEquilibria(UndecidedError):
    """A whole axis, or a stretch of a jump, is at rest, so the equilibria make no list."""


def equilibria(model: Model) -> Results[Equilibrium]:
    """All equilibria with x, y ≥ 0.

    A positive one is a root of one velocity along the isocline of the other, on any of its
    branches. The model need not be of a prey and a predator.

    Parameters
    ----------
    model : Model

    Returns
    -------
    list of Equilibrium
        In order of x, and then of y.

    Raises
    ------
    UndecidedError
        If they fill a whole curve, or their indices show that one has not been located.

    Examples
    --------
    The positive one has x = m c/(e a − m) and y = r (K − x)(c + x)/(a K), by thesis (2.11).

    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=4, a=1, c=1, e=1, m=0.5)
    >>> gause.equilibria(model)
    x  y    kind            eigenvalues
    0  0    saddle          -0.5, 1
    1  1.5  unstable focus  0.0625-0.428478i, 0.0625+0.428478i
    4  0    saddle          -1, 0.3
    """
    system = system_of(model)
    check_that_they_are_isolated(system)
    found = isolated_equilibria(system)
    # A search along a parameter lets an equilibrium sink out of reach, and says so of the regime.
    if len({winding(system), *(winding(system, *box) for box in _WIDER)} - {None}) > 1:
        raise UndecidedError(
            f"There is an equilibrium with a density outside {LOWEST:g} to {HIGHEST:g}, which "
            f"cannot be located, with {system}. Choose other units, or move a parameter away from "
            "its extreme value."
        )
    return Results(found)


def check_that_they_are_isolated(system: System) -> None:
    """A search along a parameter asks this only once, so that it can pass a value that fails."""
    if lines := lines_at_rest(system):
        axes = " and of the ".join(f"{axis.running} axis" for axis in lines)
        raise LineOfEquilibria(
            f"Every point of the {axes} is at rest: a line of equilibria, which fill a whole "
            "curve and cannot be listed. Orbits and portraits work as usual."
        )
    if line := stretch_at_rest(system):
        raise LineOfEquilibria(
            f"The rates jump at {line}, and a whole stretch of that line is at rest, so the "
            "equilibria cannot be listed. Move a parameter slightly."
        )


def isolated_equilibria(system: System) -> list[Equilibrium]:
    edge = list(on_axes(system))
    return in_order([*edge, *_inside(system, edge)])


def may_part_basins(system: System, points: list[Equilibrium]) -> bool:
    """The border of a basin can end on one of them."""
    return any(is_a_target(system, e) or e.kind == "non-hyperbolic" for e in points)


def _inside(system: System, edge: list[Equilibrium]) -> list[Equilibrium]:
    """One sweep should find them all. Others follow while it leaves doubt."""
    found, complete = on_jumps(system), False
    for curve, rate in _sweeps(system):
        met = list(_at_rest(system, curve.meetings(rate, "The equilibria")))
        for e in filter(None, met):
            if _is_new(system, e, found):
                found.append(e)
        complete = adds_up(system, [e for e in found if e.positive])
        sinks = sum(e.stability == "stable" for e in (*edge, *found))
        if complete and all(met) and (sinks < 2 or may_part_basins(system, [*edge, *found])):
            break
    if not complete:
        raise UndecidedError(
            f"The indices of the equilibria do not add up to the winding of the field, with "
            f"{system}: one has not been located. Look for a pole or a spike of a rate, or move a "
            "parameter."
        )
    return found


def _sweeps(system: System) -> Iterator[Sweep]:
    """Each isocline in each direction, the explicit ones first and the polynomials next."""
    rates = system.family.prey_rate, system.family.G
    others, later = _scaled_rates(system.family)[::-1], []
    for rate, other in zip(rates, others, strict=True):
        for solved in (algebra.y, algebra.x):
            curve = Curve(system, rate, solved)
            if curve.explicit:
                yield curve, other
            else:
                later.append((curve, other))
    yield from sorted(later, key=lambda sweep: sweep[0].degree or math.inf)


@lru_cache(maxsize=256)
def _scaled_rates(family: Family) -> Expressions:
    """F and G, each over the size of its terms."""
    terms = size(family.G) if family.q - family.d != family.G else size(family.q) + size(family.d)
    return scaled(family.prey_rate), quotient(family.G, terms + SMALLEST)


@lru_cache(maxsize=256)
def _speeds(family: Family) -> Expressions:
    """x′ and y′ as they were written, each over the size of its terms."""
    net = quotient(family.q - family.d, size(family.q) + size(family.d) + SMALLEST)
    return scaled(family.velocity[0]), net


def _speed(system: System, x: float, y: float) -> float:
    prey, predator = system.evaluate(_speeds(system.family), x, y)
    return float(abs(prey) + abs(predator))


def _at_rest(system: System, meetings: Iterator[Meeting]) -> Iterator[Equilibrium | None]:
    """None stands for a point at which the model is not at rest: a pole, or one with few digits."""
    for x, y, double in meetings:
        speed = _speed(system, x, y)
        if speed > _EXACT and is_on_a_jump(system, x, y):
            continue  # the rate jumps across zero, or the isocline runs along the jump
        if speed > _EXACT and not double:
            better = _polished(system, x, y)
            speed, (x, y) = min((speed, (x, y)), (_speed(system, *better), better))
        if not (min(x, y) > LOWEST and max(x, y) < HIGHEST):
            continue
        rates = system.rates(x, y)
        F, G, a, b, c, d = slopes = list(map(float, rates))
        # Where vast terms cancel, a small speed is not enough: the root must also be near.
        near = abs(b * G - d * F) + abs(c * F - a * G) < _POLISHED * abs(rates.det)
        at_rest = speed <= (_AT_REST if near or double else _EXACT)
        yield with_jacobian(x, y, slopes[2:], double) if at_rest else None


def _polished(system: System, x: float, y: float) -> tuple[float, float]:
    """Where an isocline is steep, a small error in one density is a large one in the other."""
    rates, ones = partial(system.stacked, _scaled_rates(system.family)), np.ones(2)
    found = np.exp(solutions(lambda z: rates(*np.exp(z)), np.log([[x], [y]]), ones, ones))
    near = found.size and abs(found[:, 0] / (x, y) - 1).min() < _POLISHED
    return (float(found[0, 0]), float(found[1, 0])) if near else (x, y)


def _is_new(system: System, e: Equilibrium, found: list[Equilibrium]) -> bool:
    """Two are one if they are close, or if the model is as much at rest between them.

    A saddle and a node never are, however near to their fold.
    """
    for o in found:
        if not o.positive or {indices(o), indices(e)} == {(-1, -1), (1, 1)}:
            continue
        if math.isclose(o.x, e.x, rel_tol=_SAME) and math.isclose(o.y, e.y, rel_tol=_SAME):
            return False
        between = _speed(system, o.x + _BETWEEN * (e.x - o.x), o.y + _BETWEEN * (e.y - o.y))
        if between < min(_EXACT, _speed(system, o.x, o.y) + _speed(system, e.x, e.y) + NOISE):
            return False
    return True


def criterion(model: Model, equilibrium: Equilibrium) -> str:
    """The stability of a positive equilibrium, by the graphical criterion of thesis Theorem 3.3.

    It is a saddle if the slope of the prey isocline is greater than the predator isocline's.
    Otherwise it is unstable where H > G, and stable elsewhere. No eigenvalue is used.

    Parameters
    ----------
    model : Model
    equilibrium : Equilibrium
        A positive one, from `equilibria`.

    Returns
    -------
    str
        "saddle", "stable" or "unstable".

    Raises
    ------
    ValueError
        If the equilibrium is on an axis or on a jump, or more predators would not eat more there.

    Examples
    --------
    The equilibrium has x = 1, which is on the arc 0 < x < 1.5.

    >>> import gause
    >>> model = gause.models.rosenzweig_macarthur(r=1, K=4, a=1, c=1, e=1, m=0.5)
    >>> origin, both, prey_alone = gause.equilibria(model)
    >>> gause.criterion(model, both)
    'unstable'
    """
    if not equilibrium.positive:
        raise ValueError("The graphical criterion is for equilibria with x > 0 and y > 0.")
    x, y = equilibrium.x, equilibrium.y
    rates = system_of(model).rates(x, y)
    if not (rates.F_v < 0 and is_smooth(equilibrium)):
        raise ValueError(
            f"The graphical criterion does not apply at x = {x:.4g}: it needs smooth rates, and "
            "more predators must eat more prey. The equilibrium's own kind still holds."
        )
    prey_slope = -rates.F_u / rates.F_v * y / x
    # The predator isocline's tangent, as (run, rise), so that it may be vertical or lean back.
    run, rise = -rates.G_v / y, rates.G_u / x
    if prey_slope * run > rise:
        return "saddle"
    return "unstable" if H(model, x) > G(model, x) else "stable"


def extent(system: System, points: list[Equilibrium]) -> tuple[float, float]:
    """Typical sizes of x and y: a box that holds the equilibria, and a prey's isocline."""
    width, top = (max([0.0, *(getattr(e, z) for e in points)]) for z in "xy")
    if fold_of_isocline(system):
        inner = [e for e in points if e.positive]
        width *= _OPEN if any(e.x == width for e in inner) else 1
        top *= _OPEN if any(e.y == top for e in inner) else 1
        return width or top or 1.0, top or width or 1.0
    ends = [b for _, b in windows(system)]
    width = max([width, *(b for b in ends if b < np.inf)]) or 1.0
    if np.inf in ends:
        width *= _OPEN
    return width, float(max(top, _hump(system.only_for(system.family.prey_rate), width))) or width


@lru_cache(maxsize=64)
def _hump(system: System, width: float) -> float:
    """The greatest height of the prey's isocline, apart from poles."""
    with np.errstate(all="ignore"):
        heights = height(system, _ACROSS * width)
    heights = heights[(heights > LOWEST) & (heights < HIGHEST)]
    return float(min(heights.max(), _POLE * median(heights.tolist()))) if len(heights) else 0.0
