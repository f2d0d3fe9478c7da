"""Every equilibrium, and the graphical criterion that reads its kind off a picture.

A positive equilibrium is a root of q − d along the prey isocline. Those on the axes and on jumps
have modules of their own. Each positive one is then checked against the model as it was written.
"""

from collections.abc import Iterator
from functools import lru_cache, partial
from statistics import median
from typing import Any

import numpy as np

from gause._analysis.isoclines import (
    HIGHEST,
    G,
    H,
    height,
    helped_at,
    windows,
)
from gause._analysis.kinds import Equilibrium, is_smooth, with_jacobian
from gause._analysis.on_axes import beside_the_axis, check_the_corner, lines_at_rest, on_axes
from gause._analysis.on_jumps import in_a_refuge, is_on_a_jump, on_jumps, stretch_at_rest
from gause._display import Results
from gause._errors import UndecidedError
from gause._model import algebra
from gause._model.algebra import SMALLEST, scaled, size
from gause._model.axes import Axis
from gause._model.family import Expressions, Family
from gause._model.model import Model, system_of
from gause._model.system import System
from gause._numerics.newton import distinct, solutions
from gause._numerics.roots import HALF_LINE, roots, span

__all__ = ["Equilibrium", "criterion", "equilibria", "extent", "isolated_equilibria"]

_EXACT = 1e-12  # a velocity this small beside its terms cannot be bettered
_AT_REST = 1e-7  # and this small, it is zero as nearly as a steep rate allows
_OPEN = 2.5  # where g stays positive, a picture is this much wider than its equilibria
_SAME = 1e-7  # relative distance within which two solutions are one
_ACROSS = np.linspace(0.1, 1, 60)  # of a picture: where the isocline's height is taken
_POLE = 4  # times its median height: beyond that it may be rising to a pole
_MESH = HALF_LINE[::6]  # ten samples to a decade, for a search of the whole plane


class LineOfEquilibria(UndecidedError):
    """A whole axis, or a stretch of a jump, is at rest, so the equilibria make no list."""


def equilibria(model: Model) -> Results[Equilibrium]:
    """All equilibria with x, y ≥ 0.

    A positive one is a root of q − d along the prey isocline y = h(x).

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
        If they fill a whole curve, or one cannot be located.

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
    found = all_equilibria(system)
    check_that_they_are_isolated(system)
    check_the_corner(system, found, _surplus(system.family))
    return Results(found)


def all_equilibria(system: System) -> list[Equilibrium]:
    if lines := lines_at_rest(system):
        axes = " and of the ".join(f"{axis.running} axis" for axis in lines)
        raise LineOfEquilibria(
            f"Every point of the {axes} is at rest: a line of equilibria, which fill a whole "
            "curve and cannot be listed. Orbits and portraits work as usual."
        )
    return _isolated(system, [])


def check_that_they_are_isolated(system: System) -> None:
    """A search along a parameter asks this only once, so that it can pass a value that fails."""
    if line := stretch_at_rest(system):
        raise LineOfEquilibria(
            f"The rates jump at {line}, and a whole stretch of that line is at rest, so the "
            "equilibria cannot be listed. Move a parameter slightly."
        )


def isolated_equilibria(system: System) -> list[Equilibrium]:
    return _isolated(system, lines_at_rest(system))


def _isolated(system: System, lines: list[Axis]) -> list[Equilibrium]:
    found = [*on_axes(system, lines), *_positive(system), *on_jumps(system)]
    return sorted(found, key=lambda e: (e.x, e.y))


@lru_cache(maxsize=256)
def _surplus(family: Family) -> Expressions:
    """q − d over the size of its terms."""
    terms = size(family.G) if family.q - family.d != family.G else size(family.q) + size(family.d)
    return (family.G / (terms + SMALLEST),)


@lru_cache(maxsize=256)
def _speeds(family: Family) -> Expressions:
    """x′ and y′ as they were written, each over the size of its terms."""
    taken, net = family.p * algebra.y, family.q - family.d
    return (
        (family.g - taken) / (size(family.g) + size(taken) + SMALLEST),
        net / (size(family.q) + size(family.d) + SMALLEST),
    )


def _positive(system: System) -> list[Equilibrium]:
    folded = len(helped_at(system)) > 0
    found: list[Equilibrium] = []
    for x, y, double in (*_along_the_isocline(system), *(_all_over(system) if folded else ())):
        speed = _speed(system, x, y)
        if speed > _EXACT and is_on_a_jump(system, x, y):
            continue  # q − d jumps across zero, or the isocline runs along the jump
        if speed > _EXACT and not double:
            better = _polished(system, x, y)
            speed, (x, y) = min((speed, (x, y)), (_speed(system, *better), better))
        if not speed <= _AT_REST:
            if folded:  # the search along one branch leapt to another
                continue
            raise UndecidedError(
                f"The point ({x:.6g}, {y:.6g}) was taken for an equilibrium, but the velocity "
                f"there is not zero, with {system}. Look for a pole of a rate near it."
            )
        if not (folded and any(np.allclose((x, y), (e.x, e.y), _SAME, 0) for e in found)):
            slopes = system.evaluate(system.family.rates, x, y)[2:]
            found.append(with_jacobian(x, y, list(map(float, slopes)), double))
    return found


def _speed(system: System, x: float, y: float) -> float:
    prey, predator = system.evaluate(_speeds(system.family), x, y)
    return float(abs(prey) + abs(predator))


def _along_the_isocline(system: System) -> Iterator[tuple[float, float, bool]]:
    """x, y, and whether it is a double root: where it is a graph, then where it is upright."""
    expressions = _surplus(system.family)

    def surplus(x: Any, y: Any = None) -> Any:
        return system.evaluate(expressions, x, height(system, x) if y is None else y)[0]

    for window in windows(system):
        for x, double in roots(surplus, span(*window), "The equilibria"):
            if 1 / HIGHEST < (y := float(height(system, x))) < HIGHEST:
                yield x, y, double
    for x, grid, twice in (*beside_the_axis(system), *in_a_refuge(system)):
        if not is_on_a_jump(system, x, float(grid[-1])):
            upright = roots(partial(surplus, x), grid, "The equilibria")
            yield from ((x, y, double or twice) for y, double in upright)


def _solved(system: System, seeds: Any) -> Any:
    """Newton's method on F = G = 0 in (ln x, ln y), from seeds with a row for each density."""
    rates = (scaled(system.family.prey_rate), *_surplus(system.family))
    ones = np.ones(2)
    return np.exp(solutions(lambda z: system.stacked(rates, *np.exp(z)), np.log(seeds), ones, ones))


def _polished(system: System, x: float, y: float) -> tuple[float, float]:
    """Where the isocline is steep, a small error in x is a large one in y."""
    better = _solved(system, [[x], [y]]).T.tolist()
    return (better[0][0], better[0][1]) if better and abs(better[0][0] / x - 1) < _SAME else (x, y)


def _all_over(system: System) -> Iterator[tuple[float, float, bool]]:
    """For an isocline with folds: start from each cell of a mesh that both isoclines enter."""
    signs = system.stacked(system.family.rates[:2], _MESH[:, None], _MESH) > 0
    corners = np.lib.stride_tricks.sliding_window_view(signs, (3, 3), axis=(1, 2))
    both = (corners.any(axis=(3, 4)) & ~corners.all(axis=(3, 4))).all(axis=0)
    found = _solved(system, _MESH[1:-1][np.array(np.nonzero(both))])
    inside = ((HALF_LINE[0] < found) & (found < HALF_LINE[-1])).all(axis=0)
    yield from ((x, y, False) for x, y in distinct(found[:, inside]).T.tolist())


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
    """Typical sizes of x and y: a box that holds the equilibria and the prey isocline."""
    ends = [b for _, b in windows(system)]
    width = max([0.0, *(e.x for e in points), *(b for b in ends if b < np.inf)]) or 1.0
    if np.inf in ends:
        width *= _OPEN
    with np.errstate(all="ignore"):
        heights = height(system, _ACROSS * width)
    heights = heights[(heights > 1 / HIGHEST) & (heights < HIGHEST)]
    top = min(heights.max(), _POLE * median(heights.tolist())) if len(heights) else 0.0
    return width, float(max([top, *(e.y for e in points)])) or width
