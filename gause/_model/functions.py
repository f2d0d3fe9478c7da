"""The functions that an expression may call, by the names that common languages give them."""

from collections.abc import Callable
from typing import Any

import sympy as sp

from gause._model.pieces import sympy_piecewise

BASIC: dict[str, Callable[..., Any]] = {
    **{f: getattr(sp, f) for f in "exp log sqrt sin cos tan sinh cosh tanh atan".split()},  # noqa: SIM905
    "abs": sp.Abs,
    "min": sp.Min,
    "max": sp.Max,
}


def step(z: sp.Expr, at_zero: sp.Expr = sp.S.One) -> sp.Expr:
    """Heaviside's function. On a jump in the plane its value has no effect, and is left out."""
    if any(s.name in ("x", "y") for s in z.free_symbols):
        return sympy_piecewise((1, z >= 0), (0, sp.true))
    return sympy_piecewise((1, z > 0), (0, z < 0), (at_zero, sp.true))


# Each of one argument, in terms of the basic ones
DERIVED: dict[str, Callable[[sp.Expr], sp.Expr]] = {
    "log10": lambda z: sp.log(z) / sp.log(10),
    "log2": lambda z: sp.log(z) / sp.log(2),
    "log1p": lambda z: sp.log(1 + z),
    "sech": lambda z: 1 / sp.cosh(z),
    "sign": lambda z: 2 * step(z, sp.S.Half) - 1,
    "heaviside": step,
}
_ALIASES = {
    "ln": "log",
    "arctan": "atan",
    "fabs": "abs",
    "minimum": "min",
    "maximum": "max",
    "sgn": "sign",
    "heav": "heaviside",
    "power": "pow",
    "ifelse": "where",
}
KNOWN = (*BASIC, *DERIVED, "expm1", "pow", "where", "piecewise")
# These are functions too, and so neither products, as a*sin, nor slips of the pen.
_LACKING = {"asin", "acos", "asinh", "acosh", "atanh", "atan2", "exp2", "erf", "erfc", "mod"}


def standard(name: str) -> str:
    """The name under which a function is known, if it is one."""
    return _ALIASES.get(name.lower(), name.lower())


def is_function(name: str) -> bool:
    return standard(name) in KNOWN or name in _LACKING


def why_unknown(name: str) -> str:
    """Only letters in the wrong order point to a function: one with a like name is another."""
    for known in KNOWN:
        if sorted(known) == sorted(name.lower()):
            return f"{name} is not a known function. Did you mean {known}?"
    factor = "" if name in _LACKING else f" If {name} is a factor, add it to params."
    return f"{name} is not a known function; write it out with {', '.join(BASIC)}.{factor}"
