"""What the layers above need of a model: its rates, their derivatives, its axes and its joins."""

from collections.abc import Mapping
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np
import sympy as sp
from numpy.typing import ArrayLike

from gause._errors import nearest
from gause._model.axes import Boundary
from gause._model.code import FLOAT_ERRORS
from gause._model.family import Array, Expressions, Family
from gause._model.parse import plain

Changes = Mapping[str, Any] | None  # parameters that take other values, which may be arrays
PROBES = np.geomspace(1e-12, 1e12, 25) * 1.2345  # densities of every size, none of them round


class Rates(NamedTuple):
    """F = x'/x and G = y'/y, and their derivatives in u = ln x and v = ln y."""

    F: Any
    G: Any
    F_u: Any
    F_v: Any
    G_u: Any
    G_v: Any

    @property
    def trace(self) -> Any:
        return self.F_u + self.G_v

    @property
    def det(self) -> Any:
        return self.F_u * self.G_v - self.F_v * self.G_u


class System:
    """A family with a value for each parameter. Nothing here checks its input."""

    def __init__(self, family: Family, values: dict[str, float]) -> None:
        self.family, self.values = family, values
        self.args = tuple(values.values())

    def __reduce__(self) -> tuple[Any, ...]:
        return System, (self.family, self.values)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, System) and (self.family, self.args) == (other.family, other.args)

    def __hash__(self) -> int:
        return hash((self.family, self.args))

    def __str__(self) -> str:
        return ", ".join(f"{name} = {value:.10g}" for name, value in self.values.items())

    def at(self, changes: Mapping[str, float]) -> "System":
        return System(self.family, self.values | {name: float(v) for name, v in changes.items()})

    def name(self, written: str) -> str:
        """The parameter that a user's word spells."""
        if plain(str(written)) not in self.values:
            hint = nearest(written, self.values)
            raise ValueError(f"The model has no parameter {written}. {hint}")
        return plain(written)

    @property
    def eps(self) -> float:
        """The ε of ε x′ = g − p y."""
        return 1.0 if self.family.eps == 1 else self.values["eps"]

    @property
    def has_predation(self) -> bool:
        """p is positive somewhere."""
        return bool(np.any(self.evaluate((self.family.p,), PROBES[:, None], PROBES)[0] > 0))

    @cached_property
    def boundary(self) -> Boundary:
        return self.family.boundary(self.args)

    def evaluate(
        self, expressions: Expressions, x: Any, y: Any, changes: Changes = None
    ) -> list[Any]:
        """The value of each expression. One that is constant gives a number, even for arrays."""
        if changes:
            return self.family.evaluate(expressions, x, y, *{**self.values, **changes}.values())
        if isinstance(x, float) and isinstance(y, float):  # plain floats are several times faster
            try:
                values = self.family.compiled(expressions, False)(float(x), float(y), *self.args)
                return list(map(np.float64, values))
            except FLOAT_ERRORS:
                pass
        return self.family.evaluate(expressions, x, y, *self.args)

    def stacked(
        self, expressions: Expressions, x: ArrayLike, y: ArrayLike, changes: Changes = None
    ) -> Array:
        """The same as one array, with a row for each expression."""
        values = self.evaluate(expressions, x, y, changes)
        if isinstance(x, float) and isinstance(y, float) and not changes:
            return np.array(values)
        stack = np.empty((len(values), *np.broadcast(x, y, *(changes or {}).values()).shape))
        for i, value in enumerate(values):
            stack[i] = value
        return stack

    def rates(self, x: ArrayLike, y: ArrayLike, changes: Changes = None) -> Rates:
        return Rates(*self.stacked(self.family.rates, x, y, changes))

    def growth(self, x: Any) -> Any:
        """g/x."""
        return self.evaluate((self.family.growth,), x, 1.0)[0]

    def only_for(self, f: sp.Expr) -> "System":
        """The same, with 1 for each parameter that f lacks: a key under which to keep a result."""
        pairs = zip(self.values.items(), _used(self.family, f), strict=True)
        return System(self.family, {name: v if used else 1.0 for (name, v), used in pairs})


@lru_cache(maxsize=1024)
def _used(family: Family, f: sp.Expr) -> tuple[bool, ...]:
    return tuple(name in f.free_symbols for name in family.symbols)
