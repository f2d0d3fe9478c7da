"""The hypotheses H1 to H3 of thesis §3.5, tested on a grid that has no scale of its own."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import sympy as sp
from numpy.typing import NDArray

from gause._analysis.isoclines import growth_zeros, height
from gause._display import Result, Results, Row
from gause._errors import UndecidedError
from gause._model.algebra import SMALLEST, per_capita, scaled, x, y
from gause._model.family import TINY, Array
from gause._model.model import Model, system_of
from gause._model.system import System
from gause._numerics.roots import HALF_LINE, roots

NOISE = 1e-10  # a ratio of order one has no sign below this
_SIMPLE = 1e-8  # of the greatest growth rate: a slope of g beyond this makes a simple zero
_RISING = 1e-6  # an elasticity x f′/f that rounding cannot bring to exactly zero in one step
_LEVEL = 1e-3  # an elasticity below this at x = 1e18 counts as having levelled off
_SETTLED = 1e-3  # the most that a finite limit changes between the densities 1e-50 and 1e-100
_UNBOUNDED = 1.5  # growth from the density 1e-50 to 1e-100; even a logarithm doubles
_SEAM, _CORNER = 1e-11, 1e-6  # so near on each side of a join, a relative change this large
_AROUND = 0.1  # relative distance from a join at which the size of a rate is taken
_UP_TO_K = np.linspace(0.02, 1, 50)  # where the greatest growth rate is sought

# Three digits, so that a witness is printed exactly.
_FINE = np.array([float(f"{z:.3g}") for z in HALF_LINE])
_COARSE = _FINE[::30]
_HELD = _COARSE[::6]  # one density, while a join is sought along the other: three decades apart
_PLANE = ((_FINE[:, None], _COARSE), (_COARSE[:, None], _FINE))


@dataclass(frozen=True)
class Condition(Result):
    """A hypothesis or a theorem, tried on one model by `hypotheses` or `conditions`.

    Attributes
    ----------
    name : str
        Such as "H2" or "Theorem 3.5".
    answer : str
        "holds", "fails" or "does not apply".
    reason : str
        Why, in a few words. For an inequality that fails, it names a point at which it does.
    """

    name: str
    answer: str
    reason: str

    def _row(self) -> Row:
        return {"name": self.name, "answer": self.answer, "reason": self.reason}


def hypotheses(model: Model) -> Results[Condition]:
    """Whether the hypotheses H1, H2 and H3 of thesis §3.5 hold.

    - H1: g is of logistic type (Definition 2.1).
    - H2: p and q are of Holling II type (Definition 2.2), and so depend on x alone.
    - H3: d is positive, does not rise with x and does not fall with y.

    All four functions must be C¹. They are sampled: see "Accuracy and limits" in the reference.

    Parameters
    ----------
    model : Model

    Returns
    -------
    list of Condition
        One for each hypothesis.

    Examples
    --------
    A type III response starts flat, so it is not of type II.

    >>> import gause
    >>> model = gause.models.holling_3(r=1, K=4, a=1, c=1, e=1, m=0.5)
    >>> gause.theorems.hypotheses(model)
    name  answer  reason
    H1    holds   g is positive up to its one zero, and negative beyond it
    H2    fails   p′ is zero at x = 0
    H3    holds   d is positive, never rises with x and never falls with y
    """
    system = system_of(model)
    tests = {
        "H1": (_logistic(system), "g is positive up to its one zero, and negative beyond it"),
        "H2": (
            (fault for name in "pq" for fault in _saturating(system, name)),
            "p and q start at 0, rise and level off",
        ),
        "H3": (_mortality(system), "d is positive, never rises with x and never falls with y"),
    }
    with np.errstate(all="ignore"):
        faults = {name: next(found, None) for name, (found, _) in tests.items()}
    return Results(
        Condition(name, "fails" if fault else "holds", fault or tests[name][1])
        for name, fault in faults.items()
    )


def predator_witness(system: System, f: sp.Expr) -> str | None:
    """A point at which f changes with y, if there is one."""
    return _on_plane(system, abs(scaled(f.diff(y))) - NOISE, f) if f.has(y) else None


def _logistic(system: System) -> Iterator[str]:
    """The ways in which g is not of logistic type (Definition 2.1)."""
    g, growth = system.family.g, system.family.growth
    yield from _bad_value(system, "g")
    yield from _bad_start(system, "g", growth)
    yield from _corners(system, "g")
    try:
        zeros = growth_zeros(system)
    except UndecidedError:
        yield "g is zero on a whole interval"
        return
    if not zeros:
        yield "g never turns negative, so there is no carrying capacity"
    elif len(zeros) > 1:
        yield f"g is zero at x = {zeros[0].x:.4g} and again at x = {zeros[1].x:.4g}"
    else:
        K = zeros[0].x
        rates, slopes = system.stacked((growth, g.diff(x)), _UP_TO_K * K, 1.0)
        if zeros[0].double or not slopes[-1] < -_SIMPLE * rates.max():
            yield f"g′ is not negative at x = {K:.4g}, where g is zero"


def _saturating(system: System, name: str) -> Iterator[str]:
    """The ways in which p or q is not of Holling II type (Definition 2.2)."""
    f = getattr(system.family, name)
    if point := predator_witness(system, f):
        yield f"{name} depends on y, as at {point}"
    yield from _bad_value(system, name)
    per_prey = per_capita(f, x)
    yield from _bad_start(system, name, per_prey)
    yield from _corners(system, name)
    sign, slope, mean = system.stacked((scaled(f.diff(x)), f.diff(x), per_prey), _FINE, 1.0)
    if point := _witness(system, sign < -NOISE, _FINE):
        yield f"{name} falls at {point}"
    elasticity = slope / mean  # x f′/f
    # A slope that fades into rounding error, as that of tanh does, is not a plateau.
    plateau = (elasticity[:-1] > _RISING) & (slope[1:] == 0)
    if point := _witness(system, plateau, _FINE[1:]):
        yield f"{name} is flat at {point}"
    last = np.flatnonzero(np.isfinite(elasticity))[-1]
    if elasticity[last] > _LEVEL:
        yield f"{name} does not level off: it is still growing at x = {_FINE[last]:g}"


def _mortality(system: System) -> Iterator[str]:
    """The ways in which d breaks H3."""
    d = system.family.d
    slopes = [d.diff(x), d.diff(y)]
    small = np.array([[TINY], [TINY**0.5]])
    nearer, near = system.stacked((d,), small, small)[0, :, 0]
    if not nearer > abs(near) / 2:
        yield "d is not positive at x = 0, y = 0"
    edges = {"x = 0": (small, _COARSE), "y = 0": (_COARSE, small), "x = 0, y = 0": (small, small)}
    for edge, points in edges.items():
        sizes = abs(system.stacked((d, *slopes), *points))
        if np.any(sizes[:, 0] > _UNBOUNDED * sizes[:, 1] + SMALLEST):
            yield f"d or its slope is infinite at {edge}"
    for fault, excess in (
        ("is not positive", -scaled(d)),
        ("rises with x", scaled(slopes[0])),
        ("falls with y", -scaled(slopes[1])),
    ):
        if point := _on_plane(system, excess - NOISE, d):
            yield f"d {fault} at {point}"
    yield from _corners(system, "d")


def _bad_value(system: System, name: str) -> Iterator[str]:
    f = getattr(system.family, name)
    share, value = system.stacked((scaled(f), f), 0.0, 1.0)
    if abs(share) > NOISE:
        yield f"{name} is {value:.4g} at x = 0, and not 0"


def _bad_start(system: System, name: str, per_prey: sp.Expr) -> Iterator[str]:
    """f′(0) is the limit of f/x, and must be positive and finite."""
    nearer, near = system.stacked((per_prey,), np.array([TINY, TINY**0.5]), 1.0)[0]
    if abs(nearer) > (1 + _SETTLED) * abs(near):
        yield f"{name}′ is infinite at x = 0"
    elif not nearer > (1 - _SETTLED) * abs(near):
        yield f"{name}′ is {'negative' if nearer < (_SETTLED - 1) * abs(near) else 'zero'} at x = 0"


def _corners(system: System, name: str) -> Iterator[str]:
    """Where two pieces of a function meet with different values or slopes."""
    f = getattr(system.family, name)
    for switch in sorted(f.atoms(sp.Rel), key=str):
        gap = scaled(switch.lhs - switch.rhs)
        axis, other = (x, y) if gap.has(x) else (y, x)
        for held in _HELD if f.has(other) else [1.0]:

            def along(e: sp.Expr, z: Array, axis: sp.Symbol = axis, held: float = held) -> Array:
                return np.asarray(system.stacked((e,), *((z, held) if axis == x else (held, z)))[0])

            try:
                seams = roots(lambda z, gap=gap: along(gap, z), HALF_LINE, "")  # type: ignore[misc]
            except UndecidedError:  # the two sides are equal throughout, so nothing switches
                continue
            for seam in seams:
                around = seam.x * (1 + np.array([-_SEAM, _SEAM, -_AROUND, _AROUND]))
                for fault, e in (("jumps", f), ("has a corner", f.diff(axis))):
                    values = along(e, around)
                    if abs(values[1] - values[0]) > _CORNER * abs(values).max():
                        yield f"{name} {fault} at {axis} = {seam.x:.4g}"


def _on_plane(system: System, excess: sp.Expr, f: sp.Expr) -> str | None:
    """A point at which `excess` is positive. It names y only if f depends on y."""
    if not f.has(y):
        return _witness(system, system.stacked((excess,), _FINE, 1.0)[0] > 0, _FINE)
    found = (_witness(system, system.stacked((excess,), *grid)[0] > 0, *grid) for grid in _PLANE)
    return next(filter(None, found), None)


def _witness(system: System, wrong: NDArray[np.bool_], *grid: Array) -> str | None:
    """Of the points that are wrong, the one nearest to the densities at which the model lives."""
    if not wrong.any():
        return None
    points = np.array([np.broadcast_to(z, wrong.shape)[wrong] for z in grid])
    distance = (np.log(points.T / _typical(system)[: len(grid)]) ** 2).sum(axis=1)
    point = points[:, distance.argmin()]
    return ", ".join(f"{name} = {z:g}" for name, z in zip("xy", point, strict=False))


def _typical(system: System) -> Array:
    try:
        middle = max((root.x / 2 for root in growth_zeros(system)), default=1.0)
    except UndecidedError:
        middle = 1.0
    top = float(height(system, middle))
    return np.array([middle, top if HALF_LINE[0] < top < HALF_LINE[-1] else 1.0])
