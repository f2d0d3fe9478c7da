"""Whether a picture may show the arc as a verdict on stability.

The verdict is that an equilibrium, unless it is a saddle, is unstable on the arc and stable off it.
Thesis Theorem 3.3 is stated under H1 to H3, but this part of it needs only that the trace is
h (H − G), and is not zero throughout. The shapes of g, p, q and d play no part.
"""

from collections.abc import Sequence

import numpy as np

from gause._analysis.isoclines import fold_of_isocline, height, windows
from gause._analysis.kinds import Equilibrium, is_smooth
from gause._model.algebra import scaled
from gause._model.system import System
from gause._numerics.roots import HIGHEST, span

NOISE = 1e-10  # a slope this small beside its terms has no sign


def criterion_holds(system: System, positive: Sequence[Equilibrium]) -> bool:
    if fold_of_isocline(system):
        return False
    # On a jump or in a refuge, stability is decided otherwise.
    if not all(is_smooth(e) and system.rates(e.x, e.y).F_v < 0 for e in positive):
        return False
    x = np.concatenate([[], *(span(*window) for window in windows(system))])
    y = height(system, x)
    on = (y > 0) & (y < HIGHEST)
    _, _, F_u, _, G_u, G_v = system.family.rates
    gain, trace = system.stacked((scaled(G_u), scaled(F_u + G_v)), x[on], y[on])
    # If y gains nowhere from x they are rivals: the question is which wins, not the trace.
    return bool((gain > NOISE).any() and (abs(trace) > NOISE).any())
