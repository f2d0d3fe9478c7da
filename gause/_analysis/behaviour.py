"""What a model has at one set of parameters, and what becomes of its populations, in words."""

from dataclasses import dataclass

from gause._analysis.cycles import CycleList, cycles_of
from gause._analysis.equilibria import isolated_equilibria
from gause._analysis.kinds import Equilibrium
from gause._analysis.words import in_letters, outcome
from gause._display import Result, Results, Row
from gause._model.model import Model, system_of


@dataclass(frozen=True, eq=False)
class Behaviour(Result):
    """The `equilibria` and the `cycles`, and the `outcome`: what becomes of the populations."""

    equilibria: Results[Equilibrium]
    cycles: CycleList
    outcome: str

    @property
    def description(self) -> str:
        """The positive equilibria from left to right, the cycles by size, and then the outcome."""
        points = [e.stability for e in self.equilibria if e.positive]
        orbits = ["stable" if c.stable else "unstable" for c in self.cycles]
        bands = self.cycles.bands
        parts = (
            _listed(points, "positive equilibrium", "positive equilibria"),
            _listed(orbits, *(("limit cycle", "limit cycles") if bands else ("cycle", "cycles"))),
            "a band of closed orbits" * bool(bands),
            self.outcome,
        )
        return "; ".join(filter(None, parts))

    def _row(self) -> Row:
        return {"behaviour": self.description}


def behaviour(model: Model) -> Behaviour:
    system = system_of(model)
    points = isolated_equilibria(system)
    cycles = cycles_of(system, points)
    return Behaviour(Results(points), cycles, outcome(system, model.variables, points, cycles))


def _listed(kinds: list[str], one: str, many: str) -> str:
    if kinds == ["saddle"]:
        return f"one {one}, a saddle"
    if len(kinds) < 2:
        return f"one {kinds[0]} {one}" if kinds else f"no {one}"
    return f"{in_letters(len(kinds))} {many} ({', '.join(kinds)})"
