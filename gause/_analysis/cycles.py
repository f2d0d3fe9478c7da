"""Limit cycles.

Every cycle surrounds an equilibrium that is not a saddle. So:

1. Find the equilibria (`equilibria.py`).
2. Round each such centre, find the fixed points of the return map (`scan.py`), whose turns
   (`section.py`) follow the flow (`_numerics/flow.py`).
3. Draw each as a closed orbit, and check it by other means (here).
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from gause._analysis.equilibria import isolated_equilibria
from gause._analysis.isoclines import NotAGraph, is_spared
from gause._analysis.kinds import Equilibrium, is_singular, is_smooth
from gause._analysis.orbits import LEAST_STEPS, POINTS_TO_A_STEP, Orbit, joined
from gause._analysis.scan import Crossing, Margin, Scan
from gause._analysis.section import Return, Section
from gause._display import Result, Results, Row
from gause._errors import UndecidedError
from gause._model.model import Model, system_of
from gause._model.system import System
from gause._numerics.engines.seam import State
from gause._numerics.flow import TOLERANCE, Flow, Piece

_SPINS = 1e6  # a non-hyperbolic point whose frequency is this many times its trace is a centre
_CLOSED = 1e-7  # relative gap after one turn; a thousand times the error of a return
_DEEP, _CLOSED_DEEP = 1e9, 1e-3  # beyond this r, it is itself the exponential of a logarithm
_MEET = 1e-6  # in v: the gap between the two halves of a canard
_AGAIN = 100  # a second run may miss by this many times as much, since its steps are others
_LONGEST = 1e45  # a longer period rests on densities at the flow's floor
_TOUCHING = 1e-5  # in ln x: a saddle so near to a cycle may be on either side of it
_BUDGET = 10_000_000  # steps, for a turn that has already been made once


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
        with np.errstate(over="ignore"):
            return float(np.exp(self.log_multiplier))

    def _row(self) -> Row:
        return {
            "cycle": "stable" if self.stable else "unstable",
            "period": self.period,
            "ln multiplier": self.log_multiplier,
            "least x": self.orbit.x.min(),
            "greatest x": self.orbit.x.max(),
        }


def cycles(model: Model) -> Results[Cycle]:
    """All limit cycles, stable or not, from the smallest to the largest."""
    system = system_of(model)
    return checked_cycles(survey(system, isolated_equilibria(system))[0])


def centres(points: list[Equilibrium]) -> list[Equilibrium]:
    """The equilibria of index one. Every cycle surrounds at least one."""

    def has_index_one(e: Equilibrium) -> bool:
        if e.kind != "non-hyperbolic":
            return e.kind != "saddle"
        return is_singular(e) or abs(e.eigenvalues[0].imag) > _SPINS * abs(sum(e.eigenvalues))

    return [e for e in points if e.positive and has_index_one(e)]


def survey(system: System, points: list[Equilibrium]) -> tuple[list[Crossing], Margin]:
    """Every cycle, and how far the return maps are from gaining or losing one."""
    # Where nothing is eaten, the upright line through an equilibrium is made of orbits.
    around = [e for e in centres(points) if not (system.family.joins and is_spared(system, e.x))]
    for e in around:
        if is_smooth(e) and not system.rates(e.x, e.y).F_v < 0:
            raise NotAGraph(
                f"The prey isocline is not a graph over x, and at ({e.x:.4g}, {e.y:.4g}) more "
                "predators eat fewer prey. The search for cycles needs p*y to rise with y."
            )
    scans = [Scan(system, centre, points) for centre in around]
    found = [crossing for scan in scans for crossing in scan.fixed_points()]
    return found, Margin(*map(min, zip(Margin(), *(scan.margin for scan in scans), strict=True)))


def checked_cycles(crossings: list[Crossing]) -> Results[Cycle]:
    found = []
    for crossing in crossings:
        cycle = closed(crossing)
        _check_that_it_closes_again(crossing.scan.section, cycle)
        _check_the_index(crossing.scan.section, cycle)
        found.append(cycle)
    return Results(sorted(found, key=lambda c: np.ptp(c.orbit.x)))


def closed(crossing: Crossing) -> Cycle:
    """The cycle as an orbit."""
    section, turn, stable = crossing.scan.section, crossing.turn, crossing.stable
    legs = _attracting_legs(section, turn, 1 if stable else -1)
    period = sum(legs.values())
    paths, log_multiplier = [], 0.0
    for sense, time in legs.items():
        flow = Flow(section.system, section.origin, sense, turn.r)
        run = flow.pieces(
            (0.0, -turn.r, 0.0), time, _BUDGET, period / LEAST_STEPS, POINTS_TO_A_STEP
        )
        pieces = [_with_extremes(flow, piece) for piece in run]
        path = joined(pieces, flow)
        paths.append(np.array([path.t + period * (sense < 0), path.log_x, path.log_y])[:, ::sense])
        log_multiplier += sense * pieces[-1].states[-1, 2]
    t, log_x, log_y = np.hstack([paths[0], *(path[:, 1:] for path in paths[1:])])
    t[0], t[-1] = 0.0, period
    return Cycle(_known(period), float(log_multiplier), bool(stable), Orbit(t, log_x, log_y))


def measures(crossing: Crossing) -> list[float]:
    """The least and the greatest x, the same for y, and the period: all that a diagram shows."""
    turn = crossing.turn
    if turn.orbit is None or not _closes(turn):
        cycle = closed(crossing)
        x, y = cycle.orbit.x, cycle.orbit.y
        return [x.min(), x.max(), y.min(), y.max(), cycle.period]
    flow, pieces = turn.orbit.flow, turn.orbit.path
    turning = [state for piece in pieces for _, state in _extremes(flow, piece)]
    x, y = (np.exp(np.vstack([*(p.states for p in pieces), *turning])[:, :2]) * flow.origin).T
    return [x.min(), x.max(), y.min(), y.max(), _known(turn.period)]


def _known(period: float) -> float:
    return float(period) if period < _LONGEST else math.inf


def _closes(turn: Return) -> bool:
    return abs(turn.image - turn.r) < _gap_allowed(turn.r)


def _gap_allowed(r: float) -> float:
    return (_CLOSED if r < _DEEP else _CLOSED_DEEP) * r + TOLERANCE


def _attracting_legs(section: Section, turn: Return, sense: int) -> dict[int, float]:
    """For how long to run in each direction of time, from the section, to draw the cycle."""
    if _closes(turn):
        return {sense: turn.period}
    # A canard repels in both directions of time, but each half of it attracts in one.
    start = (0.0, -turn.r, 0.0)
    ahead, behind = (
        section.leg(Flow(section.system, section.origin, way, turn.r), start) for way in (1, -1)
    )
    if not ahead.fate == behind.fate == "crossed" or abs(ahead.state[1] - behind.state[1]) > _MEET:
        raise UndecidedError(
            f"There is a cycle with {section.system}, but it is too sensitive to be closed in "
            "double precision. Move a parameter slightly."
        )
    return {1: ahead.time, -1: behind.time}


def _extremes(flow: Flow, piece: Piece) -> Iterator[tuple[float, State]]:
    """The times and states between the steps at which x or y is least or greatest."""
    velocity, states = flow.velocity(piece.method.join), piece.states
    for k in (0, 1):

        def speed(state: State, k: int = k) -> float:
            return velocity(state)[k]

        # A cycle starts and ends at one point, so its first and last steps are always candidates.
        least, most, last = int(states[:, k].argmin()), int(states[:, k].argmax()), len(states) - 2
        for j in (j for j in {0, least - 1, least, most - 1, most, last} if 0 <= j <= last):
            before, after = states[j : j + 2].tolist()
            if speed(before) * speed(after) < 0:
                yield flow.land(piece, j, speed)


def _with_extremes(flow: Flow, piece: Piece) -> Piece:
    extra = list(_extremes(flow, piece))
    t, first = np.unique([*piece.t, *(time for time, _ in extra)], return_index=True)
    return piece._replace(t=t, states=np.vstack([piece.states, *(s for _, s in extra)])[first])


def _check_that_it_closes_again(section: Section, cycle: Cycle) -> None:
    """A new run, from a point far from the section, must meet it where the cycle does.

    A stretch of a cycle can repel too strongly for that, so both ends of the cycle are tried, in
    both directions of time.
    """
    u, v = cycle.orbit.log_x - math.log(section.centre.x), cycle.orbit.log_y
    v, r = v - math.log(section.centre.y), math.log(section.centre.y) - v[0]
    allowed = _AGAIN * _gap_allowed(r)
    for i, sense in ((u.argmin(), 1), (u.argmax(), -1)):  # each of these leads to the start
        for way in (sense, -sense):
            flow = Flow(section.system, section.origin, way, r)
            leg = section.leg(flow, (u[i], v[i], 0.0))
            if leg.fate == "crossed" and way != sense:
                leg = section.leg(flow, leg.state)
            if leg.fate == "crossed" and abs(leg.state[1] + r) < allowed:
                return
    raise UndecidedError(
        f"The cycle through ({section.centre.x:.6g}, {cycle.orbit.y[0]:.6g}) does not close when "
        f"it is run again from another of its points, with {section.system}. "
        "Move a parameter slightly."
    )


def _check_the_index(section: Section, cycle: Cycle) -> None:
    """The indices of the equilibria inside a cycle sum to one, or one has been missed."""
    left, right = cycle.orbit.log_x.min(), cycle.orbit.log_x.max()
    least = most = 0
    for e in (e for e in section.points if e.positive):
        depth = min(math.log(e.x) - left, right - math.log(e.x))
        if e is not section.centre and depth < -_TOUCHING:
            continue
        indices = {"saddle": [-1], "non-hyperbolic": [-1, 1]}.get(e.kind, [1])
        if e is not section.centre and depth < _TOUCHING:
            indices = [*indices, 0]
        least, most = least + min(indices), most + max(indices)
    if not least <= 1 <= most:
        raise UndecidedError(
            f"The indices of the equilibria inside the cycle with {math.exp(left):.4g} < x < "
            f"{math.exp(right):.4g} do not sum to 1, with {section.system}: one has been missed. "
            "Move a parameter slightly."
        )
