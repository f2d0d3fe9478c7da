"""Models that can be read in two ways: which is taken, and a remark that names the other."""

import inspect
import warnings
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import sympy as sp

from gause._model.algebra import derivative, eps
from gause._model.family import TINY, Array
from gause._model.parse import VARIABLES, symbol
from gause._model.system import PROBES, System

_ROUNDING = 1e-9  # two values that differ by a smaller share are one
_MODERATE = np.geomspace(0.1, 10, 5) * 1.2345  # densities at which no term swamps another


def remark(text: str) -> None:
    """A warning that points at the caller's own line."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("gause."):
        frame, level = frame.f_back, level + 1
    warnings.warn(text, UserWarning, stacklevel=level)


def eps_is_time_scale(system: System) -> bool:
    """Whether eps divides x′ in a model given as g, p, q and d.

    One that is written in them has its part already. The exception is a change of variable such
    as u = y/x, which leaves a multiple of x′/x, with its 1/ε, in q − d.
    """
    f = system.family
    if f.g.has(eps) or f.p.has(eps):
        return False
    if not _divides(f.q - f.d):
        return not (f.q.has(eps) or f.d.has(eps))
    pair = (derivative(f.q - f.d, eps), f.prey_rate)
    share, rate = system.stacked(pair, _MODERATE[:, None], _MODERATE).reshape(2, -1)
    with np.errstate(all="ignore"):
        ratio = share / rate
        return bool(np.ptp(ratio) < _ROUNDING * abs(ratio[0]))


def on_eps(system: System, given: Mapping[str, float]) -> None:
    """For g, p, q and d that hold an eps. An efficiency, or a slow predator, needs no remark."""
    f = system.family
    if f.eps == eps:
        return
    if "eps" not in given:
        remark("eps has no value, and is taken as 1; add it to params.")
    elif f.g.has(eps) or f.p.has(eps) or _divides(f.q - f.d):
        remark(
            "eps is written in g, p, q or d, so it is read as an ordinary parameter, and not also "
            "as the time scale of ε x′ = g − p y. If that is right, give it another name. If it "
            "is both, give the two equations whole, as dx and dy."
        )


def on_base(name: str, functions: Iterable[sp.Expr]) -> None:
    """For a power of e, in a model that has a parameter of that name."""
    powers = sp.Tuple(*functions).atoms(sp.Pow)
    kept = sorted(str(p) for p in powers if p.base == symbol(name) and not p.exp.is_number)
    reading = (
        f"{kept[0].replace('**', '^')} is read as a power of the parameter {name}, and not of "
        "2.718…"
        if kept
        else f"{name}^(...) is read as exp(...), and not as a power of the parameter {name}"
    )
    remark(f"{reading}. Write exp(...) for the exponential, or pow({name}, ...) for the power.")


def on_order(system: System, equations: tuple[sp.Expr, ...], variables: tuple[str, str]) -> None:
    """For two equations that seem to be each other's, or to have the predator first."""
    first, second = variables
    velocity = system.family.velocity

    def at(x: Any, y: Any) -> Array:
        return system.stacked(velocity, x, y)

    with np.errstate(all="ignore"):
        no_x = _loses(at(TINY, PROBES), at(TINY**2, PROBES))
        no_y = _loses(at(PROBES, TINY), at(PROBES, TINY**2))
        xs, ys = np.meshgrid(PROBES, PROBES)
        dx, dy = at(xs, ys)
        gains, loses = _exceeds(dx, at(xs, TINY)[0]), _exceeds(at(TINY, ys)[1], dy)
    coupled = any({s.name for s in f.free_symbols} >= set(VARIABLES) for f in equations)
    other_order = f'set variables to ["{second}", "{first}"]'
    if coupled and no_y[0] + no_x[1] < no_x[0] + no_y[1]:
        remark(
            f"dx is read as {first}′ and dy as {second}′, but then a population falls where it is "
            f"absent. If dx is {second}′ and dy is {first}′, {other_order}."
        )
    elif gains and loses:
        remark(
            f"{first} gains from {second}, and {second} loses to {first}, but the arc and the "
            f"theorems take the first for the prey. If {first} is the predator, exchange dx and "
            f"dy, and {other_order}."
        )


def _divides(f: sp.Expr) -> bool:
    return any(power.base == eps and power.exp.is_negative for power in f.atoms(sp.Pow))


def _loses(near: Array, nearer: Array) -> list[int]:
    """For each equation: 1 if a loss is left on an axis, other than a constant harvest."""
    left = (nearer < 0) & (nearer <= near / 2)
    varies = ~np.isclose(nearer, nearer[:, :1], rtol=_ROUNDING, atol=0) | np.isinf(nearer)
    return [int(np.any(a) and np.any(b)) for a, b in zip(left, varies, strict=True)]


def _exceeds(a: Array, b: Array) -> bool:
    """a is greater than b somewhere, and less nowhere."""
    apart = ~np.isclose(a, b, rtol=_ROUNDING, atol=0)
    return bool(np.any(apart & (a > b)) and not np.any(apart & (a < b)))
