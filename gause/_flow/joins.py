"""Joins, the lines on which a piecewise rate changes its formula. Each is a kink or a jump."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np
import sympy as sp

from gause._errors import UndecidedError
from gause._model.algebra import x as prey
from gause._model.algebra import y as predator
from gause._model.family import Array
from gause._model.system import Rates, System
from gause._numerics.curves import Curve
from gause._numerics.roots import SPARSE

ON_LINE = 1e-10  # in u and v: a hundred times the error with which an orbit lands
BESIDE = 10 * ON_LINE  # from a point that is on the line, this far is certainly on one side
_JUMP = 1e-6  # a change across 2·BESIDE, relative to the rates and slopes, that no kink makes

Line = Callable[[Any], tuple[Any, Any]]  # (x, y) from a density that runs along it


class Sides(NamedTuple):
    """The rates just below and just above a join, and its unit normal in (u, v)."""

    normal: Array
    below: Rates
    above: Rates

    @property
    def jumps(self) -> Any:
        """Each rate is held against its own size and slopes, since the other may be vast."""
        sizes = [(abs(a) + abs(b)) / 2 for a, b in zip(self.below, self.above, strict=True)]
        prey = abs(self.above.F - self.below.F) > _JUMP * (sizes[0] + sizes[2] + sizes[3])
        return prey | (abs(self.above.G - self.below.G) > _JUMP * (sizes[1] + sizes[4] + sizes[5]))

    @property
    def speeds(self) -> tuple[Any, Any]:
        """The velocity along the normal, below and above."""
        n_u, n_v = self.normal
        return n_u * self.below.F + n_v * self.below.G, n_u * self.above.F + n_v * self.above.G

    def grip(self, sense: int) -> Any:
        """The lesser side's share in Filippov's mixture. It is positive where an orbit slides."""
        below, above = self.speeds
        with np.errstate(all="ignore"):
            return np.minimum(sense * below, -sense * above) / (abs(below) + abs(above))


def distances(system: System, x: Any, y: Any) -> Array:
    """A row for each join, which is zero on it and near it gives the distance in (u, v)."""
    return system.stacked(tuple(parts[0] for parts in system.family.join_normals), x, y)


def normal(system: System, join: int, x: Any, y: Any) -> Array:
    """The distance to one join, and then its unit normal."""
    return system.stacked(system.family.join_normals[join], x, y)


def sides(system: System, join: int, x: Any, y: Any, beside: float = BESIDE) -> Sides:
    found = normal(system, join, x, y)
    shifts = ((way * beside - found[0]) * found[1:] for way in (-1, 1))
    with np.errstate(all="ignore"):
        return Sides(
            found[1:], *(system.rates(x * np.exp(du), y * np.exp(dv)) for du, dv in shifts)
        )


def graphs(system: System, join: int) -> Iterator[Line]:
    """A join that depends on y, as a line over x for each time that a vertical meets it."""
    curve = Curve(system, system.family.joins[join], predator)

    def line(count: int, x: Any) -> tuple[Any, Any]:
        return x, curve.level(x, count)

    return (partial(line, count) for count in range(curve.graphs_over(SPARSE)))


def drops(system: System, f: sp.Expr, x: Array) -> Any:
    """For each x in a column: f jumps down somewhere as y rises."""
    found = np.zeros(len(x), bool)
    for join, gap in enumerate(system.family.joins if f.has(predator) else ()):
        for line in graphs(system, join) if gap.has(predator) else ():
            below, above = system.stacked((f,), x, line(x)[1] * [1 - BESIDE, 1 + BESIDE])[0].T
            found |= above < below - _JUMP * abs(below)
    return found


def line_name(system: System, join: int) -> str:
    """Such as x = 0.3."""
    values = dict(zip(system.family.symbols, map(sp.Float, system.args), strict=True))
    constant, rest = system.family.joins[join].xreplace(values).as_independent(prey, predator)
    if not system.family.joins[join].is_Add:
        constant, rest = sp.S.Zero, rest
    if rest.could_extract_minus_sign():
        constant, rest = -constant, -rest
    text = sp.sstr(sp.N(rest, 6), full_prec=False).replace("**", "^")
    return f"{text} = {-float(constant) + 0.0:.6g}"


def refusal(system: System, joins: list[int], what: str) -> UndecidedError:
    lines = " and ".join(dict.fromkeys(line_name(system, join) for join in joins))
    return UndecidedError(
        f"The rates jump at {lines}, and {what}. That kind of sliding is not followed; "
        "replace a jump by a steep ramp."
    )
