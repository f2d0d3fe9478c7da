"""The smooth right-hand side that an engine integrates, as SymPy expressions.

A state is (u, v, w): u = ln(x/x₀), v = ln(y/y₀), and w, the integral of the divergence F_u + G_v.
In these coordinates a density cannot turn negative, and is as accurate at 1e-600 as at 1. A float
cannot hold 1e-600, so the rates are evaluated at densities that are held above a floor. Terms that
still matter there, such as a harvest or a root, are continued below it (see `_model/axes.py`).

A piecewise rate takes its case at a point that is given with the parameters, and not at the state.
So the field is smooth across a join, and no step can hide an error there.
"""

from functools import cache, lru_cache

import numpy as np
import sympy as sp

from gause._model.algebra import derivative, x, y
from gause._model.axes import DEPTH
from gause._model.code import Steps, larger, smaller
from gause._model.family import Array, Expressions, Family
from gause._numerics.engines.interface import Field

FLOOR = -240.0  # of u and v: the cube of such a density is still a float
_LIFTED = FLOOR / 2  # when both lie below this they are raised together, which keeps x/y right
_FASTEST = 1e120  # a trial step that overflows must come back as a large error, and not as NaN

u, v = sp.Symbol("ln x"), sp.Symbol("ln y")
_UNITS = (sp.Symbol("unit of x"), sp.Symbol("unit of y"))
_SENSES = tuple(sp.Symbol(f"sense of {name}") for name in "uvw")
_RAW = tuple(sp.Symbol(f"rate of {name}") for name in "uvw")
_CASES = [(sp.Symbol(f"x {side}"), sp.Symbol(f"y {side}")) for side in ("below", "above")]


@lru_cache(maxsize=256)
def field(family: Family, rates: Expressions, sliding: int | None) -> Field:
    """The flow of the rates F and G, or the one that is `sliding` along the join of that number.

    Its arguments are u and v; a factor for each result, which is the direction of time, or 0 to
    hold it still; x₀ and y₀; the parameters; and the points, if any, that choose the cases.
    """
    points = _CASES[: bool(family.joins) + (sliding is not None)]
    sides = [_held(family, rates, point) for point in points] or [rates]
    if sliding is None:
        raw = _with_divergence(*sides[0])
    else:  # Filippov's rule: the mixture of the two sides' velocities that runs along the join
        _, n_u, n_v = family.join_normals[sliding]
        inward, outward = (n_u * F + n_v * G for F, G in sides)
        mixed = (
            (inward * b - outward * a) / (inward - outward) for a, b in zip(*sides, strict=True)
        )
        raw = (*mixed, sp.S.Zero)
    arguments = (u, v, *_SENSES, *_UNITS, *family.symbols, *(z for point in points for z in point))
    results = tuple(sense * rate for sense, rate in zip(_SENSES, _RAW, strict=True))
    depths = set(DEPTH.values()).difference(*(f.free_symbols for f in rates))  # mostly unused
    steps = [*(s for s in _densities() if s[0] not in depths), *zip(_RAW, raw, strict=True)]
    if points and sliding is None and any(map(_has_a_domain, rates)):
        # A case may have no value beyond its join. A trial step there gets the case that has.
        for rate, other in zip(_RAW, _with_divergence(*rates), strict=True):
            steps.append(
                (rate, sp.Piecewise((rate, rate <= _FASTEST), (other, True), evaluate=False))
            )
    return Field(arguments, (*steps, *_bounded()), results)


def _with_divergence(F: sp.Expr, G: sp.Expr) -> Expressions:
    return F, G, x * derivative(F, x) + y * derivative(G, y)


def _has_a_domain(f: sp.Expr) -> bool:
    return bool(f.has(sp.log)) or not all(power.exp.is_Integer for power in f.atoms(sp.Pow))


def _held(family: Family, rates: Expressions, point: Expressions) -> Expressions:
    """The rates with the model's own tests made at the point. Other tests only guard digits."""
    used = sp.Tuple(*rates).free_symbols
    gone = dict.fromkeys((*DEPTH.values(), *(set(family.symbols) - used)), sp.S.Zero)
    joins = {way * gap.xreplace(gone) for gap in family.joins for way in (-1, 1)}
    there = dict(zip((x, y), point, strict=True)) | gone
    tests = (t for t in sp.Tuple(*rates).atoms(sp.Rel) if (t.lhs - t.rhs).xreplace(gone) in joins)
    held = {test: test.xreplace(there) for test in tests}
    return tuple(f.xreplace(held) for f in rates)


def densities(states: Array, origin: tuple[float, float]) -> Array:
    """x and y as the field sees them, within the range of a float."""
    logs = states[..., :2]
    lift = (_LIFTED - logs.max(axis=-1, keepdims=True)).clip(0)
    return np.asarray((np.exp((logs + lift).clip(FLOOR, -FLOOR)) * origin).T)


@cache
def _densities() -> Steps:
    lift, held, steps = larger(_LIFTED - larger(u, v), 0), sp.Symbol("held log"), []
    for density, unit, log in zip((x, y), _UNITS, (u, v), strict=True):
        cases = (log, log > _LIFTED), (larger(log + lift, FLOOR), True)
        steps.append((held, sp.Piecewise(*cases, evaluate=False)))
        steps += [(density, unit * sp.exp(held)), (DEPTH[density], log - held)]
    return steps


@cache
def _bounded() -> Steps:
    return [(r, f) for r in _RAW for f in (smaller(r, _FASTEST), larger(r, -_FASTEST))]
