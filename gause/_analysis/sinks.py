"""When an orbit has come so near to an equilibrium that it need not be followed further."""

import math

from gause._analysis.kinds import Equilibrium, is_singular
from gause._numerics.flow import Piece

INSIDE = 1e-6  # in u and v, relative to the size of the motion: well within a sink's basin
_STALLED = 1e-5  # the same for a non-hyperbolic point, which an orbit takes for ever to near
_PARKED, _LEFT = 1e-9, 100.0  # so near to a saddle, for so many e-folds of its rates
_GONE = -20.0  # u or v, at a sink on an axis
_GONE_FOR_GOOD = -2000.0  # at a singular one, which an orbit can pass very closely and yet leave


def sink_reached(
    piece: Piece,
    points: list[Equilibrium],
    origin: tuple[float, float],
    sense: int,
    size: float,
    centre: Equilibrium | None = None,
) -> Equilibrium | None:
    """The equilibrium at which a piece ends, if it holds the orbit. A `centre` always does."""
    if len(piece.t) < 2:
        return None
    before, last = piece.states[-2:, :2].tolist()
    attracting = "stable" if sense > 0 else "unstable"
    for e in points:
        sink = e.stability == attracting
        if e.positive and e.kind == "saddle" and _is_parked(piece, e, origin):
            return e
        if not (sink or e.kind == "non-hyperbolic"):
            continue
        if not (sink or e.x or e.y or is_singular(e)):
            continue  # a weak Allee effect: the prey recovers, however late
        radius = INSIDE * min(size, 1) if sink or e is centre else _STALLED
        depth = _GONE_FOR_GOOD if is_singular(e) else _GONE
        if is_singular(e) and any(last[i] > before[i] for i in (0, 1) if not (e.x, e.y)[i]):
            continue  # it is on its way out again
        if all(
            abs(z - math.log(density / unit)) < radius if density else z < depth
            for z, density, unit in zip(last, (e.x, e.y), origin, strict=True)
        ):
            return e
    return None


def _is_parked(piece: Piece, saddle: Equilibrium, origin: tuple[float, float]) -> bool:
    """It came in within rounding error, or long implicit steps put it there. It never leaves."""
    if piece.t[-1] * min(map(abs, saddle.eigenvalues)) < _LEFT:
        return False
    place = (math.log(saddle.x / origin[0]), math.log(saddle.y / origin[1]))
    return bool(abs(piece.states[:, :2] - place).max() < _PARKED)
