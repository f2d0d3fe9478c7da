"""The events at a join: an orbit passes it, starts to slide along it, or stops sliding.

At a kink the velocity is continuous, and an orbit just passes. At a jump it passes if the two
sides agree on the direction. If both push it on to the line it slides, by Filippov's rule, until
one of them lets go.
"""

import math
from functools import partial

import numpy as np

from gause._flow import joins
from gause._flow.events import Event
from gause._flow.flow import Flow, Mode
from gause._flow.joins import BESIDE, ON_LINE
from gause._flow.piece import Piece
from gause._model.family import Array
from gause._numerics.engines.interface import State

_LET_GO = 1e-7  # sliding ends once its grip is this far below zero, so that it does not restart
_NUDGE = 1e-13  # how far beyond a join an orbit is put down: above rounding, below the tolerance
_AHEAD = 100 * BESIDE  # along one join, to be clear of another that crosses it even at a slant
_SHORT_HOP = 1e-2  # in u and v, from one crossing of a jump to the next
_MOST_HOPS = 200  # short ones in a row; then it is closing in on a point, and would never end


class Jumps(Event):
    def __init__(self, flow: Flow) -> None:
        self._flow, self._system = flow, flow.system
        self._hops = 0  # short ones, in a row

    def before(self, state: State, mode: Mode) -> tuple[State, Mode]:
        """Put an orbit that is on a join on the side to which it goes, and take the cases there."""
        sense, z = self._flow.sense, np.array(state)
        met = np.flatnonzero(abs(self._distances(z)) < ON_LINE).tolist()
        jumps = [join for join in met if self._is_a_jump(join, z)]
        beside, sliding = np.zeros((1, 3)), None  # where the cases are taken, as seen from z
        seen = np.zeros(3)  # the normal of the last line
        # A jump comes first, since it decides the way in which a kink is crossed.
        for join in sorted(met, key=lambda join: join not in jumps):
            sides = self._sides(join, z)
            normal, (below, above) = np.r_[sides.normal * mode.moving, 0], sides.speeds
            if abs(seen @ normal) > 1 - _LET_GO:
                continue  # the same line, by another name
            if sliding is not None:  # it goes over this one along the other
                u, v, _ = self._flow.solver(self._held(mode, z + beside, sliding)).velocity(state)
                ahead = np.array([u, v, 0]) / (math.hypot(u, v) or 1)
                beside += _AHEAD * ahead
                continue
            z, seen = z - self._distances(z)[join] * normal, normal
            if join in jumps and sides.grip(sense) > -_LET_GO / 2 and sense * (below - above) > 0:
                z[2] = -math.inf  # all orbits nearby join this one
                beside, sliding = np.outer((-1, 1), BESIDE * normal), join
                continue
            if join in jumps:
                self._hop(join)
                if below * above > 0:  # the jump stretches areas by the ratio of the speeds
                    z[2] += math.copysign(1, sense * below) * math.log(above / below)
            way = math.copysign(1, sense * (below + above)) * normal
            z += _NUDGE * (1 + abs(z[:2] * normal[:2]).max()) * way
            beside += BESIDE * way
        return z.tolist(), self._held(mode, z + beside, sliding)

    def _held(self, mode: Mode, points: Array, sliding: int | None) -> Mode:
        return mode._replace(cases=tuple(self._flow.densities(points).T.flat), sliding=sliding)

    def _hop(self, join: int) -> None:
        self._hops += 1
        if self._hops > _MOST_HOPS:
            raise joins.refusal(self._system, [join], "an orbit crosses it ever faster")

    def within(self, piece: Piece) -> Piece:
        if piece.mode.sliding is not None:
            piece = self._to_the_end_of_sliding(piece, piece.mode.sliding)
        piece = self._to_a_join(piece)
        if self._hops and np.ptp(piece.states[:, :2], axis=0).max() > _SHORT_HOP:
            self._hops = 0
        return piece

    def _to_a_join(self, piece: Piece) -> Piece:
        sliding, points = piece.mode.sliding, np.reshape(piece.mode.cases, (-1, 2)).T
        signs = np.where(joins.distances(self._system, *points) > 0, 1, -1)
        # 1 or −1, for the side of each join whose case is held; 0 for the line that it slides on.
        held = signs.mean(axis=1)
        room = held[:, None] * self._distances(piece.states)
        if grazed := self._to_a_graze(piece, held, room):
            piece, room = grazed, held[:, None] * self._distances(grazed.states)
        beyond = room[:, 1:] < -ON_LINE  # less is the noise of an orbit at rest on a kink
        if not beyond.any():
            return piece
        i = int(beyond.any(axis=0).argmax())
        hits = []
        for k in np.flatnonzero(beyond[:, i]).tolist():
            level = 0.0 if room[k, i] > 0 else held[k] * (room[k, i] - ON_LINE) / 2
            hits.append((*piece.land(i, partial(self._distance, k, level)), k))
        t, state, join = min(hits, key=lambda hit: hit[0])
        if sliding is not None and self._is_a_jump(join, np.array(state)):
            raise joins.refusal(
                self._system, [sliding, join], "an orbit slides to where they cross"
            )
        return piece.until(i, t, state)

    def _to_a_graze(self, piece: Piece, held: Array, room: Array) -> Piece | None:
        """One step may go over a join and back. If one does, the piece to where it is farthest."""
        for i, k in _dips(piece, room):

            def retreat(state: State, k: int = k) -> float:
                _, n_u, n_v = joins.normal(self._system, k, *self._flow.densities(np.array(state)))
                du, dv, _ = piece.velocity(state)
                return float(held[k] * (n_u * du + n_v * dv))

            if retreat(piece.states[i].tolist()) < 0 < retreat(piece.states[i + 1].tolist()):
                t, state = piece.land(i, retreat)
                if held[k] * self._distance(k, 0.0, state) < -ON_LINE:
                    return piece.until(i, t, state)
        return None

    def _to_the_end_of_sliding(self, piece: Piece, join: int) -> Piece:
        def hold(states: Array) -> Array:
            return np.asarray(self._sides(join, states).grip(self._flow.sense) + _LET_GO)

        loose = np.flatnonzero(~(hold(piece.states[1:]) > 0))
        if not len(loose):
            return piece
        i = int(loose[0])
        return piece.until(i, *piece.land(i, lambda z: float(np.nan_to_num(hold(np.array(z))))))

    def _is_a_jump(self, join: int, state: Array) -> bool:
        """Look a little way along it, since the rates may jump here across another line."""
        _, n_u, n_v = joins.normal(self._system, join, *self._flow.densities(state))
        along = _AHEAD * np.array([-n_v, n_u, 0])
        return any(self._sides(join, state + way * along).jumps for way in (-1, 1))

    def _sides(self, join: int, states: Array) -> joins.Sides:
        return joins.sides(self._system, join, *self._flow.densities(states))

    def _distances(self, states: Array) -> Array:
        return joins.distances(self._system, *self._flow.densities(states))

    def _distance(self, join: int, level: float, state: State) -> float:
        return float(self._distances(np.array(state))[join]) - level


def _dips(piece: Piece, room: Array) -> list[list[int]]:
    """Each step, with a join, in which the room to that join may dip below zero and rise again.

    The room falls in the step before and rises in the step after, and at those rates it would run
    out. Steps beyond the first crossing do not count.
    """
    outside = (room < -ON_LINE).any(axis=0)
    rows = int(outside.argmax()) + 1 if outside.any() else len(piece.t)
    t, states, room = piece.t[:rows], piece.states[:rows, :2], room[:, :rows]
    widths, travel = t[1:] - t[:-1], abs(states[1:] - states[:-1]).sum(axis=1)
    falls, rises = np.tile(travel, (2, len(room), 1))  # all that is known at the piece's two ends
    with np.errstate(all="ignore"):
        slopes = (room[:, 1:] - room[:, :-1]) / widths
        falls[:, 1:], rises[:, :-1] = -slopes[:, :-1] * widths[1:], slopes[:, 1:] * widths[:-1]
    near = np.minimum(room[:, :-1], room[:, 1:]) + ON_LINE < np.maximum(falls, rises)
    found: list[list[int]] = np.argwhere((near & (falls > 0) & (rises > 0)).T).tolist()
    return found
