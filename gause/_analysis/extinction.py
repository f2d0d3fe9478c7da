"""Whether a population can die out in finite time, in words."""

import numpy as np

from gause._analysis.equilibria import extent
from gause._analysis.kinds import Equilibrium
from gause._flow.axes import SPECIES
from gause._flow.events import Box
from gause._flow.flow import Flow
from gause._flow.follow import follow
from gause._flow.piece import Fate
from gause._model.system import System
from gause._numerics.roots import HALF_LINE

_STARTS = ((0.3, 0.1), (0.6, 0.5), (0.9, 0.9))  # in the picture; none of them is special
_BUDGET = 20_000  # steps: some hundred turns


def in_words(system: System, points: list[Equilibrium], stable_cycle: bool) -> list[str]:
    """A species "dies out" if nothing attracts and all trial orbits lose it. Else it "can"."""
    at_risk = [
        axis.species
        for axis in system.boundary.axes
        if axis.reachable and np.any(system.evaluate((axis.push,), HALF_LINE, HALF_LINE)[0] < 0)
    ]
    if at_risk and not (stable_cycle or any(e.stability == "stable" for e in points)):
        box = extent(system, points)
        lost = {_lost(system, (box[0] * x, box[1] * y)) for x, y in _STARTS}
        if lost <= set(at_risk):
            names = (species for species in at_risk if species in lost)
            return [f"the {' or the '.join(names)} dies out in finite time"]
    return [f"the {species} can die out in finite time from some starts" for species in at_risk]


def _lost(system: System, start: tuple[float, float]) -> str | None:
    path = follow(Flow(system, start), (0.0, 0.0, 0.0), [Box()], _BUDGET)
    return SPECIES[path.which] if path.fate is Fate.EXTINCT else None
