"""The orbit that an .ode file asks for, and what became of it."""

from typing import Any, NamedTuple

import numpy as np

from gause._analysis.orbits import as_orbit, as_start
from gause._flow.events import Box
from gause._flow.flow import Flow
from gause._flow.follow import follow
from gause._flow.piece import Fate
from gause._model.model import Model, system_of
from gause._model.xpp.read import Run

_STEPS = 20_000  # some seconds at most, whatever time the file asks for
_BEFORE_THE_END = 0.99  # of the time to a blow-up: so much of the orbit can be drawn
_ENDS = {Fate.EXTINCT: "axis", Fate.ESCAPED: "unbounded", Fate.OUT_OF_STEPS: "steps"}


class Followed(NamedTuple):
    start: tuple[float, float]
    time: float
    end: tuple[float, float]
    stopped: str | None  # why, if it was before the file's time
    words: str

    @property
    def drawable(self) -> float:
        return self.time * (_BEFORE_THE_END if self.stopped == "unbounded" else 1)

    def section(self) -> str:
        return "\nThe file's orbit\n  " + self.words.replace("\n", "\n  ") + "\n"

    def data(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in ("start", "time", "end", "stopped")}


def followed(model: Model, run: Run) -> Followed | None:
    """None if it rests at the origin, where a file with no `init` starts."""
    origin, state = as_start(run.start)
    flow = Flow(system_of(model), origin, 1 if run.duration > 0 else -1)
    path = follow(flow, state, [Box()], _STEPS, abs(run.duration))
    orbit, stopped = as_orbit(path, dense=0), _ENDS.get(path.fate)
    time = float(orbit.t[-1]) if stopped else run.duration
    end = float(orbit.x[-1]), float(orbit.y[-1])
    if not (stopped or np.any([run.start, end])):
        return None
    words = "From ({:g}, {:g}) it ".format(*run.start)
    if stopped == "unbounded":
        words += f"blows up near t = {time:.4g}."
    else:
        words += "is at ({:.7g}, {:.7g}) at t = {:.7g}.".format(*end, time)
    if stopped == "axis":
        name = model.variables[path.which]
        words += f"\nThere {name} dies out. XPPAUT may go on to {name} < 0, and gause does not."
    if stopped == "steps":
        words += f"\nIt was followed for {_STEPS:,} steps, and not to t = {run.duration:g}."
    return Followed(run.start, time, end, stopped, words)
