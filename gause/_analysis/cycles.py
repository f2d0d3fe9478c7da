"""Limit cycles, as closed orbits."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gause._analysis.equilibria import Equilibrium, equilibria
from gause._analysis.orbits import Orbit, joined
from gause._analysis.scan import Scan
from gause._analysis.section import Return
from gause._display import Result, Results, Row
from gause._errors import UndecidedError
from gause._model.family import Array
from gause._model.model import Model
from gause._numerics.flow import Flow, Piece


@dataclass(frozen=True, eq=False)
class Cycle(Result):
    """A limit cycle. Its `orbit` is one period, and includes the extremes of x and y."""

    period: float
    log_multiplier: float
    stable: bool
    orbit: Orbit

    @property
    def multiplier(self) -> float:
        """The factor by which one turn changes the distance to the cycle."""
        return math.exp(self.log_multiplier) if self.log_multiplier < 709 else math.inf

    def _row(self) -> Row:
        return {
            "cycle": "stable" if self.stable else "unstable",
            "period": self.period,
            "ln multiplier": self.log_multiplier,
            "least x": self.orbit.x.min(),
            "greatest x": self.orbit.x.max(),
        }


class Crossing(NamedTuple):
    """A cycle, known only by where it crosses a section."""

    scan: Scan
    turn: Return
    stable: bool


def centres(points: list[Equilibrium]) -> list[Equilibrium]:
    """The equilibria of index one. Every cycle surrounds at least one."""
    return [
        e
        for e in points
        if e.positive
        and e.kind != "saddle"
        and (
            e.kind != "non-hyperbolic" or abs(e.eigenvalues[0].imag) > 1e6 * abs(sum(e.eigenvalues))
        )
    ]


def survey(model: Model, points: list[Equilibrium]) -> tuple[list[Crossing], Array]:
    """Every cycle, and how far the return maps are from gaining or losing one."""
    scans = [Scan(model, centre, points) for centre in centres(points)]
    found = [Crossing(scan, *fixed) for scan in scans for fixed in scan.fixed_points()]
    return found, np.min([(1.0, 1.0), *(scan.margin for scan in scans)], axis=0)


def crossings(model: Model, points: list[Equilibrium]) -> list[Crossing]:
    return survey(model, points)[0]


def cycles(model: Model) -> Results[Cycle]:
    """All limit cycles, stable or not, from the smallest to the largest."""
    found = [closed(crossing) for crossing in crossings(model, equilibria(model))]
    return Results(sorted(found, key=lambda c: np.ptp(c.orbit.x)))


def closed(crossing: Crossing) -> Cycle:
    """Draw the cycle in the direction of time in which it attracts, and check that it closes."""
    scan, turn, stable = crossing
    section, sense = scan.section, 1 if stable else -1
    start = np.array([0.0, -turn.r, 0.0])
    legs = [(sense, turn.period)]
    slack = 1e-7 if turn.r < 1e9 else 1e-3  # so deep, r is itself the exponential of a logarithm
    if not abs(turn.image - turn.r) < slack * turn.r + 1e-12:
        # A canard repels in both directions of time, but each half of it attracts in one.
        halves = [section.leg(start, s, turn.r) for s in (1, -1)]
        gap = abs(halves[0].state[1] - halves[1].state[1])
        if any(half.fate != "crossed" for half in halves) or gap > 1e-6:
            raise UndecidedError(
                f"There is a cycle with {dict(section.model.params)}, but it is too sensitive to "
                "be closed in double precision. Move a parameter slightly."
            )
        legs = [(1, halves[0].time), (-1, halves[1].time)]
    period = sum(time for _, time in legs)
    paths, log_multiplier = [], 0.0
    for way, time in legs:
        flow = Flow(section.model, section.origin, way, turn.r)
        pieces = [_with_extremes(flow, p) for p in flow.pieces(start, time, 10**7, period / 100, 3)]
        path = joined(pieces, section.origin, way)
        paths.append(np.array([path.t + period * (way < 0), path.log_x, path.log_y])[:, ::way])
        log_multiplier += way * pieces[-1].states[-1, 2]
    t, log_x, log_y = np.hstack([paths[0], *(path[:, 1:] for path in paths[1:])])
    t[0], t[-1] = 0.0, period
    period = period if period < 1e45 else math.inf  # it rests on densities that the flow clamps
    return Cycle(float(period), float(log_multiplier), bool(stable), Orbit(t, log_x, log_y))


def _with_extremes(flow: Flow, piece: Piece) -> Piece:
    """Add the points at which x or y turns."""
    extra: list[tuple[float, Array]] = []
    for k in (0, 1):
        z = piece.states[:, k]
        for i in {int(z.argmin()), int(z.argmax())}:
            for j in range(max(i - 1, 0), min(i + 1, len(z) - 1)):
                if flow.velocity(piece.states[j])[k] * flow.velocity(piece.states[j + 1])[k] < 0:
                    extra.append(flow.land(piece, j, lambda s, k=k: flow.velocity(s)[k]))  # type: ignore[arg-type, misc]
    t, first = np.unique([*piece.t, *(time for time, _ in extra)], return_index=True)
    return piece._replace(t=t, states=np.vstack([piece.states, *(s for _, s in extra)])[first])
