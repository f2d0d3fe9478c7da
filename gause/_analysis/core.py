"""The core of a sink or a source: an ellipse round it that no cycle enters.

With z = (u, v) and the Jacobian J, take V = det |z|² + |(J − trace) z|². The linear flow has
V′ = 2 trace det |z|², in any norm. So V is a Lyapunov function for as far as the true V′ keeps
that sign. The rates are sampled for that, which costs less than one orbit.
"""

import math

import numpy as np

from gause._analysis.kinds import Equilibrium
from gause._model.system import System

_RAYS = np.linspace(0, 2 * math.pi, 32, endpoint=False)  # both axes of the ellipse are among them
_COS, _SIN = np.cos(_RAYS), np.sin(_RAYS)
_RINGS = np.geomspace(1, 500, 22)[:, None]  # a third apart
_SURE = 0.3  # of the linear V′: with this much at each sample, it has no zero between them


def core(system: System, centre: Equilibrium, least: float) -> float:
    """How far below the centre its core reaches, in v. The search starts at the depth `least`."""
    _, _, a, b, c, d = map(float, system.rates(centre.x, centre.y))
    trace, det = a + d, a * d - b * c
    if centre.kind == "non-hyperbolic" or not (det > 0 and b * c):
        return least
    p, q = abs(c), abs(b)  # |z|² = p u² + q v², so that a weak focus has its own ellipses
    A, B, C = (det + d * d) * p + c * c * q, -b * d * p - a * c * q, (det + a * a) * q + b * b * p
    tilt, mean, gap = math.atan2(2 * B, A - C) / 2, (A + C) / 2, math.hypot((A - C) / 2, B)
    if not 0 < mean - gap < math.inf:
        return least
    short, long = (least * math.sqrt(C / (mean + way * gap)) for way in (1, -1))
    cos, sin = math.cos(tilt), math.sin(tilt)
    u, v = short * cos * _COS - long * sin * _SIN, short * sin * _COS + long * cos * _SIN
    with np.errstate(all="ignore"):
        x, y = centre.x * np.exp(_RINGS * u), centre.y * np.exp(_RINGS * v)
        F, G = system.evaluate((system.family.F, system.family.G), x, y)
        linear = trace * det * (p * u * u + q * v * v)
        sure = ((A * u + B * v) / linear * F + (B * u + C * v) / linear * G) > _SURE * _RINGS
    rings = [*sure.all(axis=1).tolist(), False].index(False)
    return least * float(_RINGS[max(rings - 1, 0), 0])
