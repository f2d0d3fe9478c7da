"""Limit cycles.

Every cycle surrounds an equilibrium that is not a saddle. So:

1. Find the equilibria (`equilibria.py`).
2. Round each such centre, take the return map (`return_map.py`, `section.py`).
3. Find the zeros of its displacement (`scan.py`).
4. Draw each as a closed orbit, and check it by other means (here).
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from gause._analysis.equilibria import isolated_equilibria, may_part_basins
from gause._analysis.kinds import Equilibrium
from gause._analysis.orbits import LEAST_STEPS, Orbit, as_orbit
from gause._analysis.return_map import return_maps
from gause._analysis.scan import Band, Crossing, Scan
from gause._analysis.section import Return, Section
from gause._analysis.winding import goes_round, indices
from gause._display import Result, Results, Row
from gause._errors import UndecidedError
from gause._flow.flow import TOLERANCE, Flow
from gause._flow.follow import follow, is_smooth
from gause._flow.piece import Fate, Piece
from gause._flow.poles import poles
from gause._model.model import Model, system_of
from gause._model.system import System
from gause._numerics.engines.interface import State

_CLOSED = 1e-7  # relative gap after one turn; a thousand times the error of a return
_DEEP, _CLOSED_DEEP = 1e9, 1e-3  # beyond this r, it is itself the exponential of a logarithm
_MEET = 1e-6  # in v: the gap between the two halves of a canard
_AGAIN = 100  # a second run may miss by this many times as much, since its steps are others
_LONGEST = 1e45  # a longer period rests on densities at the flow's floor
_TOUCHING = 1e-5  # in ln x: a saddle so near to a cycle may be on either side of it
_BUDGET = 10_000_000  # steps, for a turn that has already been made once


@dataclass(frozen=True, eq=False)
class Cycle(Result):
    """A limit cycle.

    Attributes
    ----------
    period : float
    stable : bool
    multiplier : float
        The factor by which one turn changes the distance to the cycle.
    log_multiplier : float
        Its logarithm, the integral of the divergence over one period, which does not underflow.
    orbit : Orbit
        One period. It includes the extremes of x and y.
    """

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


class CycleList(Results[Cycle]):
    """The limit cycles. `bands` holds each equilibrium round which a whole ring of orbits close."""

    bands: tuple[Equilibrium, ...] = ()

    @property
    def _remark(self) -> str:
        places = " and ".join(f"({e.x:.6g}, {e.y:.6g})" for e in self.bands)
        return places and f"A band of closed orbits surrounds {places}. None is a limit cycle."


def cycles(model: Model) -> CycleList:
    """All limit cycles, stable or not.

    They are the zeros of the displacement P(s) − s, for the `return_map` round each equilibrium.

    Parameters
    ----------
    model : Model

    Returns
    -------
    list of Cycle
        From the smallest to the largest. Orbits that all close, as round a centre, are no limit
        cycles: the list then says so, and its `bands` holds the equilibria that they surround.

    Raises
    ------
    UndecidedError
        If a cycle cannot be closed or fails its check, or nothing parts two attractors.

    Examples
    --------
    The Rosenzweig-MacArthur model has one cycle once its equilibrium is left of the hump.

    >>> import gause
    >>> (cycle,) = gause.cycles(gause.Model("x*(1 - x/4)", "x/(1 + x)", "x/(1 + x)", "1/2"))
    >>> print(cycle.stable, f"{cycle.period:.4f}")
    True 18.4363
    """
    system = system_of(model)
    return cycles_of(system, isolated_equilibria(system))


def cycles_of(system: System, points: list[Equilibrium]) -> CycleList:
    scans = list(map(Scan, return_maps(system, points)))
    zeros, bands = [z for s in scans for z in s.zeros], [b for s in scans for b in s.bands]
    return checked_cycles(system, points, zeros, bands)


def checked_cycles(
    system: System, points: list[Equilibrium], crossings: list[Crossing], bands: list[Band]
) -> CycleList:
    found = []
    for crossing in crossings:
        cycle = closed(crossing)
        _check_that_it_closes_again(crossing.section, cycle)
        _check_the_index(crossing.section, cycle)
        found.append(cycle)
    result = CycleList(sorted(found, key=lambda c: np.ptp(c.orbit.x)))
    result.bands = tuple(dict.fromkeys(band.centre for band in bands))
    _check_that_the_basins_are_parted(system, points, result)
    return result


def closed(crossing: Crossing) -> Cycle:
    """The cycle as an orbit."""
    section, turn, stable = crossing.section, crossing.turn, crossing.stable
    legs = _attracting_legs(section, turn, 1 if stable else -1)
    period = sum(legs.values())
    parts, log_multiplier, longest = [], 0.0, period / LEAST_STEPS
    for sense, time in legs.items():
        flow = Flow(section.system, section.origin, sense, turn.r)
        path = follow(flow, (0.0, -turn.r, 0.0), [], _BUDGET, time, longest)
        part = as_orbit(path, longest, finish=_with_extremes)
        parts.append(np.array([part.t + period * (sense < 0), part.log_x, part.log_y])[:, ::sense])
        log_multiplier += sense * path.log_slope()
    t, log_x, log_y = np.hstack([parts[0], *(part[:, 1:] for part in parts[1:])])
    t[0], t[-1] = 0.0, period
    return Cycle(_known(period), float(log_multiplier), bool(stable), Orbit(t, log_x, log_y))


def measures(crossing: Crossing) -> list[float]:
    """The least and the greatest x, the same for y, and the period: all that a diagram shows."""
    turn = crossing.turn
    if turn.path is None or not _closes(turn):
        cycle = closed(crossing)
        x, y = cycle.orbit.x, cycle.orbit.y
        return [x.min(), x.max(), y.min(), y.max(), cycle.period]
    turning = [state for piece in turn.path.pieces for _, state in _extremes(piece)]
    x, y = (np.exp(np.vstack([turn.path.states, *turning])[:, :2]) * crossing.section.origin).T
    return [x.min(), x.max(), y.min(), y.max(), _known(turn.period)]


def _known(period: float) -> float:
    return float(period) if period < _LONGEST else math.inf


def _closes(turn: Return) -> bool:
    return turn.image > 0 and abs(turn.image - turn.r) < _gap_allowed(turn.r)


def _gap_allowed(r: float) -> float:
    return (_CLOSED if r < _DEEP else _CLOSED_DEEP) * r + TOLERANCE


def _attracting_legs(section: Section, turn: Return, sense: int) -> dict[int, float]:
    """For how long to run in each direction of time, from the section, to draw the cycle."""
    if _closes(turn):
        return {sense: turn.period}
    # A canard repels in both directions of time, but each half of it attracts in one.
    ahead, behind = (section.leg((0.0, -turn.r, 0.0), way, turn.r) for way in (1, -1))
    if not ahead.fate is behind.fate is Fate.CROSSED or abs(ahead.end[1] - behind.end[1]) > _MEET:
        raise UndecidedError(
            f"There is a cycle with {section.system}, but it is too sensitive to be closed in "
            "double precision. Move a parameter slightly."
        )
    return {1: ahead.time, -1: behind.time}


def _extremes(piece: Piece) -> Iterator[tuple[float, State]]:
    """The times and states between the steps at which x or y is least or greatest."""
    velocity, states = piece.velocity, piece.states
    for k in (0, 1):

        def speed(state: State, k: int = k) -> float:
            return velocity(state)[k]

        # A cycle starts and ends at one point, so its first and last steps are always candidates.
        least, most, last = int(states[:, k].argmin()), int(states[:, k].argmax()), len(states) - 2
        for j in (j for j in {0, least - 1, least, most - 1, most, last} if 0 <= j <= last):
            before, after = states[j : j + 2].tolist()
            if speed(before) * speed(after) < 0:
                yield piece.land(j, speed)


def _with_extremes(piece: Piece) -> Piece:
    extra = list(_extremes(piece))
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
    way = section.way(-r)
    for i, sense in ((u.argmin(), way), (u.argmax(), -way)):  # each of these leads to the start
        for time in (sense, -sense):
            with suppress(UndecidedError):  # against the flow, a run may not get through at all
                if any(abs(s - r) < allowed for s in section.depths((u[i], v[i], 0.0), time, r)):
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
        place = math.log(e.x), math.log(e.y)
        if not (section.simple or goes_round(cycle.orbit.log_x, cycle.orbit.log_y, place)):
            continue
        possible = indices(e) if e is section.centre or depth > _TOUCHING else (*indices(e), 0)
        least, most = least + min(possible), most + max(possible)
    if not least <= 1 <= most:
        raise UndecidedError(
            f"The indices of the equilibria inside the cycle with {math.exp(left):.4g} < x < "
            f"{math.exp(right):.4g} do not sum to 1, with {section.system}: one has been missed. "
            "Move a parameter slightly."
        )


def _check_that_the_basins_are_parted(
    system: System, points: list[Equilibrium], found: CycleList
) -> None:
    """The border of a basin is made of orbits, which end on something that does not attract.

    A jump, a pole or an axis that is reached can be such a thing too.
    """
    sinks = sum(e.stability == "stable" for e in points) + sum(c.stable for c in found)
    if sinks < 2 or found.bands or not all(c.stable for c in found) or not is_smooth(system):
        return
    if not (may_part_basins(system, points) or poles(system)):
        raise UndecidedError(
            f"There are {sinks} attractors with {system}, but no saddle or unstable cycle was "
            "found between them. Move a parameter slightly."
        )
