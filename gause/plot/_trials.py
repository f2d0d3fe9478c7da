"""The orbits that a portrait chooses for itself."""

import math

from gause._analysis.kinds import Equilibrium
from gause._analysis.orbits import LEAST_STEPS, Orbit, as_orbit
from gause._analysis.return_map import return_map
from gause._flow.events import Box
from gause._flow.flow import Flow
from gause._flow.follow import follow
from gause._model.model import Model, system_of

BUDGET = 20_000  # steps: some hundred turns. An orbit that runs into a pole ends there.
FAR = math.log(100)  # from the start, in ln x or ln y: well outside the picture
HEIGHTS = (0.25, 0.5, 0.75, 0.9, 0.97)  # of a centre's: where closed orbits are sought below it
RINGS = 3  # that are drawn
CLOSES = 1e-6  # in ln y: far above the error of a return, and far below the width of a line


def trial(model: Model, start: tuple[float, float], duration: float) -> Orbit:
    """As much of the orbit as can be followed, since the user did not ask for this one."""
    box, longest = Box(right=FAR, top=FAR), duration / LEAST_STEPS
    path = follow(Flow(system_of(model), start), (0.0, 0.0, 0.0), [box], BUDGET, duration, longest)
    return as_orbit(path, longest)


def rings(model: Model, centre: Equilibrium) -> list[Orbit]:
    """A few of the closed orbits that fill a band round it."""
    turn, found = return_map(model, centre), []
    for depth in (-math.log(share) for share in HEIGHTS):
        if abs(turn.displacement(depth)) < CLOSES:
            found.append(turn.orbit(depth))
    return found[:RINGS]
