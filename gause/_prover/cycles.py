"""A cycle exists where the drift of an orbit, over one turn, changes sign."""

from dataclasses import dataclass
from itertools import combinations

from flint import arb, arb_poly

from gause._prover.balls import UNIT, Box, Value, apart, at, ball, bounds, precision, sign
from gause._prover.cases import plain
from gause._prover.exact import Bounds, Exact, NotProved, System
from gause._prover.field import logarithmic
from gause._prover.flow import Flow, Front, Step

# Half the length of the segment of starts, in ln x. A short one crosses a join or passes a saddle
# cleanly. A weak cycle needs a longer one, so that the drift at its ends stands clear of the error.
REACHES = (1e-9, 1e-9, 1e-7, 1e-5, 1e-3)
FARTHEST = 1e-2  # that the segment is moved, in ln x, when the zero of the drift lies beyond it
DEGREE = 2  # leaves an error of the reach's cube
_OVERLAP = 1e-9  # of the period: the tubes go on past a whole turn
NARROWINGS = 24  # of the place of the cycle within that segment


@dataclass(frozen=True)
class Guess:
    """Of a cycle. A wrong one makes the proof fail, and cannot make it wrong."""

    log_x: float
    log_y: float
    period: float
    stable: bool


@dataclass(frozen=True)
class Cycle:
    """A cycle passes through (x, y). If `stable`, starts on each side drift towards it."""

    x: Bounds
    y: Bounds
    period: Bounds
    stable: bool
    start: Box  # in logarithms, as are the tubes
    tubes: list[Box]


@dataclass(frozen=True)
class Return:
    """The solutions from the segment (start(s), level), once they are back at that level."""

    flow: Flow
    start: Value
    level: arb
    front: Front

    def drift(self, s: arb) -> arb:
        move, _ = self.flow.landing(self.front, self.level, s)
        return at(self.front.centre[0] - self.start, s) + move

    def time(self, s: arb) -> arb:
        return at(self.front.time, s) + self.flow.landing(self.front, self.level, s)[1]


@precision()
def cycles(system: System, guesses: list[Guess]) -> list[Cycle]:
    """One cycle for each guess, no two of them the same."""
    forwards = logarithmic(plain(system))
    # Each is followed in the direction of time in which it attracts, where errors shrink.
    flows = {True: Flow(forwards), False: Flow(forwards.changed(lambda f: -f))}
    found = [_cycle(flows[guess.stable], guess) for guess in guesses]
    for one, other in combinations(found, 2):
        timed = one.period.high < other.period.low or other.period.high < one.period.low
        if not (timed or all(apart(one.start, tube) for tube in other.tubes)):
            raise NotProved("Two of the cycles were not shown to differ.")
    return found


@precision()
def fence(system: System, x: Exact, y: Exact) -> tuple[Bounds, list[tuple[float, float]]]:
    """How far to the right an orbit is when it next rises through its own level; and its path."""
    flow, level, path = Flow(logarithmic(plain(system))), ball(y).log(), []
    for step in flow.steps(Front.of((ball(x).log(), level))):
        path.append(step.start.point)
        if end := flow.across(step, level, 1):
            break
    assert end  # `steps` has no end but an error
    return bounds(flow.place(end, level).exp() - ball(x)), [*path, end.point]


def _cycle(flow: Flow, guess: Guess) -> Cycle:
    place, level = arb(guess.log_x), arb(guess.log_y)
    for reach in REACHES:
        start = arb_poly([place, reach])
        steps = list(flow.steps(Front.of((start, level), DEGREE), guess.period))
        turn = Return(flow, start, level, flow.towards(steps[-1].end, level))
        # Every start comes back, across the level, so the drift is continuous in s.
        left, right = turn.drift(arb(-1)), turn.drift(arb(1))
        if turn.drift(UNIT).is_finite() and left > 0 > right:
            break
        secant = reach * (left + right).mid() / (left - right).mid()
        place = (place + secant).mid() if abs(secant) < FARTHEST else place
    else:
        raise NotProved(
            f"Near the cycle of period {guess.period:.6g}, the drift of an orbit over one turn "
            "was not shown to change sign."
        )
    s = _zero(turn)
    point, period = (at(start, s), level), turn.time(s)
    if period.is_finite():
        steps += flow.steps(steps[-1].end, float(period.upper()) * (1 + _OVERLAP))
    if not _least(period, point, steps):
        raise NotProved(f"The time {guess.period:.6g} was not shown to be that of a single turn.")
    x, y = (bounds(z.exp()) for z in point)
    return Cycle(x, y, bounds(period), guess.stable, point, [step.tube for step in steps])


def _zero(turn: Return) -> arb:
    """A short range of s with a positive drift at one end, and a negative one at the other."""

    def last(inner: arb, outer: arb, side: int) -> arb:
        for _ in range(NARROWINGS):
            half = ((inner + outer) / 2).mid()
            inner, outer = (inner, half) if sign(turn.drift(half)) == side else (half, outer)
        return outer

    low = last(arb(1), arb(-1), 1)
    return low.union(last(low, arb(1), -1))


def _least(period: arb, point: Box, steps: list[Step]) -> bool:
    """Were the period shorter, the orbit would be back at its start between ⅓ and ⅔ of this one."""
    first, last = period / 3, 2 * period / 3
    between = [s for s in steps if not (at(s.end.time) < first or at(s.start.time) > last)]
    covered = period > 0 and at(steps[-1].end.time) > period
    return covered and all(apart(point, step.tube) for step in between)
