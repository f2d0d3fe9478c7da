"""One fixed point of a return map, by Newton's method, and the coarse turns that lead up to it."""

import math

from gause._analysis.section import ROUNDING, Return, Section
from gause._flow.flow import COARSE
from gause._flow.follow import is_smooth
from gause._numerics.newton import newton

FINEST = ROUNDING / 30  # a displacement of a few units in the last place, which no step betters
_SOLVED = 2e-11  # relative step of Newton's method that is within the error of a return
_NOISIEST = 1e-8  # relative: with more noise than this, a bracket is the safer way
_HALLEY = 0.3  # a bend that changes that step by a greater part is not to be trusted
_FAR = 0.03  # relative: after so long a step, the next is still longer than a coarse error
_GAIN = 10  # a step of that method that gains less, on a gap so small, has met the noise
UPRIGHT = 50.0  # a log slope that stands for any greater, which might overflow
_CLEAR = 30  # times its error: a coarse displacement this large has a sign, and a size
_ON_COURSE = 1e-4  # the root of COARSE: with less error, no saddle was passed on the wrong side


def glance(section: Section, r: float, sense: int = 1) -> Return:
    """A coarse turn, if that is beyond doubt. Its error bound needs a smooth flow."""
    if is_smooth(section.system):
        turn = section.turn(r, sense, COARSE)
        near_a_cycle = abs(turn.image - r) < _CLEAR * turn.error
        if turn.error < _ON_COURSE * math.sqrt(section.unit) and not near_a_cycle:
            return turn
    return section.turn(r, sense)


def fixed_point(
    section: Section,
    r: float,
    stable: bool,
    enclosed: int | None,
    low: float,
    high: float,
    rough: bool = True,
) -> Return | None:
    """A cycle between low and high, sought in the direction of time in which it attracts.

    From a `rough` guess, the first steps need only coarse turns.
    """
    turns: list[Return] = []
    sense = 1 if stable else -1

    def step(r: float) -> float:
        if not low <= r <= high:
            return math.nan
        far = abs(r - turns[-1].r) > _FAR * r if turns else rough
        turn = glance(section, r, sense) if far else section.turn(r, sense)
        if turn.error and not (turn.enclosed == enclosed and turn.log_slope < -_ON_COURSE):
            turn = section.turn(r, sense)
        if turn.enclosed != enclosed or not turn.log_slope < 0:
            return math.nan
        last = abs(turns[-1].image - turns[-1].r) if turns else math.inf
        turns.append(turn)
        gap, move = abs(turn.image - r), newtons_step(*turns[:-3:-1])
        only_noise = last / _GAIN < gap and _is_noise(gap, turn)
        if not turn.error and (abs(move) < _SOLVED * r or gap < FINEST or only_noise):
            return 0.0
        return move if low <= r + move <= high else turn.image - r

    return None if newton(step, r, math.ulp(0)) is None else turns[-1]


def _is_noise(gap: float, turn: Return) -> bool:
    """A canard magnifies errors. Where it attracts, a step that gains nothing has met them."""
    if gap < _SOLVED * turn.r + ROUNDING:
        return True
    return turn.log_slope < -1 and gap < min(_NOISIEST * turn.r, turn.doubt)


def newtons_step(turn: Return, before: Return | None = None) -> float:
    """Newton's step to a fixed point; or Halley's, with the bend of a cubic through both turns."""
    gap, slope = turn.image - turn.r, math.expm1(min(turn.log_slope, UPRIGHT))
    if before is None or not (h := turn.r - before.r):
        return -gap / slope
    chord = (gap - before.image + before.r) / h
    bend = (math.expm1(before.log_slope) + 2 * slope - 3 * chord) / h  # half the second derivative
    share = gap / slope * bend / slope
    return -gap / slope / (1 - share if abs(share) < _HALLEY else 1)
