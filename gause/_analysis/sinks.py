"""When an orbit has come so near to an equilibrium that it need not be followed further."""

import math

from gause._analysis.kinds import Equilibrium, is_singular
from gause._numerics.flow import Piece

_INSIDE = 1e-6  # in u and v, relative to the size of the motion: well within a sink's basin
_STALLED = 1e-5  # the same for a non-hyperbolic point, which an orbit takes for ever to near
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
        if not (sink or e.kind == "non-hyperbolic"):
            continue
        if not (sink or e.x or e.y or is_singular(e)):
            continue  # a weak Allee effect: the prey recovers, however late
        radius = _INSIDE * min(size, 1) if sink or e is centre else _STALLED
        depth = _GONE_FOR_GOOD if is_singular(e) else _GONE
        if is_singular(e) and any(last[i] > before[i] for i in (0, 1) if not (e.x, e.y)[i]):
            continue  # it is on its way out again
        if all(
            abs(z - math.log(density / unit)) < radius if density else z < depth
            for z, density, unit in zip(last, (e.x, e.y), origin, strict=True)
        ):
            return e
    return None
