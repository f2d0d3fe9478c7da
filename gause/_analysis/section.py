"""The vertical line through an equilibrium, as a Poincaré section.

Since p y rises with y, the flow crosses that line rightwards below the equilibrium and leftwards
above it. A closed orbit therefore turns exactly once on each side, and stays where g > 0. An
orbit that turns twice on one side, leaves that interval or nears a sink can be given up at once.
"""

import math
from bisect import bisect
from typing import NamedTuple

import numpy as np

from gause._analysis.equilibria import Equilibrium, extent
from gause._analysis.isoclines import windows
from gause._analysis.orbits import Branch
from gause._errors import BudgetError
from gause._model.family import Array
from gause._model.model import Model
from gause._numerics.flow import FOREVER, Flow

_BUDGET = 1_000_000


class Leg(NamedTuple):
    """Half a turn. `fate` is crossed, fell (into the centre), escaped or stayed."""

    fate: str
    time: float
    state: Array
    farthest: float  # from the line, in u


class Return(NamedTuple):
    """One turn from r = ln(y*/y) on the lower half of the line. `image` is NaN if there is none."""

    r: float
    image: float
    log_slope: float
    period: float
    enclosed: int  # saddles inside the turn; −1 if there is no turn


class Section:
    def __init__(self, model: Model, centre: Equilibrium, points: list[Equilibrium]) -> None:
        self.model, self.centre, self.points = model, centre, points
        self.origin = (centre.x, centre.y or extent(model, points)[1])
        self.window = next((a, b) for a, b in windows(model) if a < centre.x <= b)
        left, right = self.window
        self._steps: dict[tuple[float, int], int] = {}  # one leg is much like the last
        self.left = math.log(left / centre.x) if left else -1e12  # only extinction goes lower
        self.right = min(math.log(right / centre.x), 100.0)
        self.saddles = [
            math.log(e.x / centre.x) for e in points if e.positive and e.kind == "saddle"
        ]

    def state(self, branch: Branch) -> Array:
        return np.array(
            [math.log(branch.x / self.origin[0]), math.log(branch.y / self.origin[1]), 0]
        )

    def between(self, u: float) -> int:
        """How many other saddles lie between the line and u."""
        if u > 0:
            return bisect(self.saddles, u) - bisect(self.saddles, 0)
        return sum(u < s < 0 for s in self.saddles)

    def leg(self, state: Array, sense: int, size: float = 1.0, left: float = -math.inf) -> Leg:
        """Follow an orbit to its next crossing. `left` narrows the interval it must stay in."""
        flow = Flow(self.model, self.origin, sense, size)
        side = math.copysign(1, state[0] or -sense * state[1])
        bound = (self.right if side > 0 else -max(self.left, left)) + 1e-9
        time = farthest = fallen = 0.0
        key, steps = (side, sense), 0
        for piece in flow.pieces(state, FOREVER, _BUDGET, steps=self._steps.get(key, 96)):
            away = side * piece.states[:, 0]
            peaks = np.maximum(np.maximum.accumulate(away), farthest)
            fall = peaks - away
            falls = np.maximum(np.maximum.accumulate(fall), fallen)
            crossed = (away < 0) & self.centre.positive
            escaped = (away > bound) | (piece.states[:, 1] > 100)
            # From an axis the first turn settles an orbit's fate; from inside, the second.
            turned = falls - fall if self.centre.positive else fall
            stop = crossed | escaped | (turned > 1e-8 * min(size, 1) + 1e-12 * peaks)
            i = int(stop.argmax())
            steps += i if stop[i] else len(stop)
            if stop[i] and crossed[i]:
                self._steps[key] = min(steps + steps // 8 + 4, 256)
                t, end = flow.land(piece, i - 1, lambda s: s[0])
                return Leg("crossed", time + t, np.array([0, end[1], end[2]]), side * peaks[i])
            if stop[i]:
                fate = "escaped" if escaped[i] else "stayed"
                closest = side * (peaks[i] - falls[i])
                return Leg(fate, time, np.array([closest, *piece.states[i, 1:]]), side * peaks[i])
            time, farthest, fallen = time + piece.t[-1], peaks[-1], falls[-1]
            end = piece.states[-1]
            fate = self._trapped(end, sense, size, piece.states[-2])
            if fate or piece.failed or piece.ended:
                return Leg(fate or "escaped", time, end, side * farthest)
        raise BudgetError(
            f"An orbit used its budget of {_BUDGET:,} steps within half a turn, with "
            f"{dict(self.model.params)}. Move a parameter away from its extreme value."
        )

    def _trapped(self, state: Array, sense: int, size: float, before: Array) -> str:
        u, v, _ = state.tolist()
        attracting = "stable" if sense > 0 else "unstable"
        for e in self.points:
            if e.stability not in (attracting, "non-hyperbolic"):
                continue
            smooth = not math.isnan(e.eigenvalues[0].real)
            if smooth and e.kind == "non-hyperbolic" and not (e.x or e.y):
                continue  # a weak Allee effect: the prey recovers, however late
            radius = 1e-6 * min(size, 1) if e.stability == attracting or e is self.centre else 1e-5
            depth = -20 if e.stability == attracting else -2000
            near_x = abs(u - math.log(e.x / self.origin[0])) < radius if e.x else u < depth
            near_y = abs(v - math.log(e.y / self.origin[1])) < radius if e.y else v < depth
            sinking = (e.x or u <= before[0]) and (e.y or v <= before[1])
            if near_x and near_y and sinking:
                return "fell" if e is self.centre else "stayed" if e.x else "escaped"
        return ""

    def turn(self, r: float, sense: int = 1, left: float = -math.inf) -> Return:
        """The return map. Its slope is exp(∫ div) times the ratio of the crossing speeds."""
        start = np.array([0.0, -r, 0.0])
        first = self.leg(start, sense, r, left)
        above = first.fate == "crossed" and first.state[1] > 0
        last = self.leg(first.state, sense, r, left) if above else first
        enclosed = self.between(max(first.farthest, last.farthest, 2e-9) - 1e-9)  # beyond rounding
        # Only rounding makes an orbit cross twice on one side: it is then at the centre.
        lost = last.fate == "crossed" and not (above and last.state[1] < 0)
        repels = self.centre.stability == ("unstable" if sense > 0 else "stable")
        if last.fate == "fell" or (lost and not repels):
            return Return(r, 0.0, -math.inf, math.inf, enclosed)
        if lost or last.fate != "crossed":
            return Return(r, math.nan, math.nan, math.nan, -1)
        flow = Flow(self.model, self.origin)
        speeds = [abs(flow.velocity(s)[0]) + 1e-300 for s in (start, last.state)]
        log_slope = last.state[2] + math.log(speeds[0] / speeds[1])
        return Return(r, -last.state[1], log_slope, first.time + last.time, enclosed)

    def first_hit(self, branch: Branch) -> float | None:
        """The r at which a separatrix first meets the lower half of the line, if it does."""
        state = self.state(branch)
        for _ in range(2):
            leg = self.leg(state, branch.sense, min(1.0, abs(state[0]) + abs(state[1])))
            if leg.fate != "crossed":
                return None
            state = leg.state
            if state[1] < 0:
                return float(-state[1])
        return None
