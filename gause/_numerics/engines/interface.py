"""All that an engine does. It is told the method and the tolerances, and decides nothing."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import sympy as sp

from gause._model import code
from gause._model.family import Array, Expressions

State = Sequence[float]  # u, v, w. The last is an integral, on which no rate depends.
Band = tuple[float, float]  # the least and the greatest u
ANYWHERE: Band = (-math.inf, math.inf)


@dataclass(frozen=True, eq=False)
class Field:
    """From the `arguments`, of which u and v come first, make the assignments `steps` in order.

    Then `results` is (u′, v′, w′).
    """

    arguments: tuple[sp.Symbol, ...]
    steps: code.Steps
    results: Expressions


class Settings(NamedTuple):
    implicit: bool
    rtol: float
    atol: float
    atol_w: float
    steps: int  # at most
    first: float  # the first step to try, or 0 to have one chosen
    longest: float
    band: Band = ANYWHERE  # once u has left it, further steps are wasted, and need not be taken


class Steps(NamedTuple):
    """`t` starts at zero, and `states` has a row for each time."""

    t: Array
    states: Array
    ended: bool  # it reached the time asked for
    failed: bool  # the step size fell to nothing


class Solver(Protocol):
    """A field, with values for all its arguments but u and v."""

    def velocity(self, state: State) -> list[float]: ...

    def advance(
        self, state: State, duration: float, settings: Settings, times: Array | None = None
    ) -> Steps:
        """The states at which the steps end, or else those at the given `times`."""


class Engine(Protocol):
    name: str

    def solver(self, field: Field, values: Sequence[float]) -> Solver: ...
