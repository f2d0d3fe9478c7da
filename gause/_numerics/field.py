"""The right-hand side that an engine integrates, as SymPy expressions.

A state is (u, v, w): u = ln(x/x₀), v = ln(y/y₀), and w, the integral of the divergence F_u + G_v.
In these coordinates a density cannot turn negative, and is as accurate at 1e-600 as at 1. A float
cannot hold 1e-600, so the rates are evaluated at densities that are held above a floor. Terms that
still matter there, such as a harvest or a root, are continued below it (see `_model/axes.py`).
"""

from dataclasses import dataclass
from functools import cache, lru_cache

import sympy as sp

from gause._model.algebra import derivative, x, y
from gause._model.axes import DEPTH
from gause._model.code import Steps, larger, smaller
from gause._model.family import Expressions, Family

FLOOR = -240.0  # of u and v: the cube of such a density is still a float
_LIFTED = FLOOR / 2  # when both lie below this they are raised together, which keeps x/y right
_FASTEST = 1e120  # a trial step that overflows must come back as a large error, and not as NaN
_BESIDE = 1e-7  # how far from a join, in u and v, its two sides are told apart; far above drift

u, v = sp.Symbol("ln x"), sp.Symbol("ln y")
_UNITS = (sp.Symbol("unit of x"), sp.Symbol("unit of y"))
_SENSES = tuple(sp.Symbol(f"sense of {name}") for name in "uvw")
_RAW = tuple(sp.Symbol(f"rate of {name}") for name in "uvw")


@dataclass(frozen=True, eq=False)
class Field:
    """Assignments to make in order: `before`, `model`, `after`. Then `results` is (u′, v′, w′).

    The `arguments` are u and v; a factor for each result, which is the direction of time, or 0
    to hold it still; x₀ and y₀; and the parameters.
    """

    arguments: tuple[sp.Symbol, ...]
    before: Steps
    model: Steps
    after: Steps
    results: Expressions


@lru_cache(maxsize=256)
def field(family: Family, rates: Expressions, join: int | None = None) -> Field:
    """The flow of the rates F and G; or, if a `join` is given, the flow that slides along it."""
    F, G = rates
    if join is None:
        raw = (F, G, x * derivative(F, x) + y * derivative(G, y))
    else:
        raw = (*_sliding(F, G, family.join_normals[join][1:]), sp.S.Zero)
    arguments = (u, v, *_SENSES, *_UNITS, *family.symbols)
    results = tuple(sense * rate for sense, rate in zip(_SENSES, _RAW, strict=True))
    return Field(arguments, _densities(), tuple(zip(_RAW, raw, strict=True)), _bounded(), results)


@cache
def _densities() -> Steps:
    lift, held = sp.Symbol("lift of both"), sp.Symbol("held log")
    steps = [(lift, _LIFTED - larger(u, v)), (lift, larger(lift, 0))]
    for density, unit, log in zip((x, y), _UNITS, (u, v), strict=True):
        steps += [(held, log + lift), (held, larger(held, FLOOR))]
        steps += [(density, unit * sp.exp(held)), (DEPTH[density], log - held)]
    return steps


@cache
def _bounded() -> Steps:
    return [(r, f) for r in _RAW for f in (smaller(r, _FASTEST), larger(r, -_FASTEST))]


def _sliding(F: sp.Expr, G: sp.Expr, normal: Expressions) -> Expressions:
    """Filippov's rule: the mixture of the two sides' velocities that runs along the join."""

    def side(way: int) -> list[sp.Expr]:
        """Each case is chosen as it would be beside the join, and evaluated on it."""
        moved = {z: z * (1 + way * _BESIDE * n) for z, n in zip((x, y), normal, strict=True)}
        tests = {test: test.xreplace(moved) for test in F.atoms(sp.Rel) | G.atoms(sp.Rel)}
        return [F.xreplace(tests), G.xreplace(tests)]

    below, above = side(-1), side(1)
    inward, outward = (normal[0] * f[0] + normal[1] * f[1] for f in (below, above))
    return tuple(
        (inward * a - outward * b) / (inward - outward) for a, b in zip(above, below, strict=True)
    )
