"""The constants that the live plane takes from Python. _live/shared.d.ts says what each is.

No other module reaches into the numerical packages on the page's behalf.
"""

import numpy as np

from gause._analysis import (
    equilibria,
    isoclines,
    kinds,
    on_axes,
    on_jumps,
    separatrices,
    sinks,
)
from gause._bifurcations.result import GLOBAL
from gause._flow import axes, events, field, joins, jumps
from gause._model import algebra, cost, functions, notation, parse
from gause._model.family import Array
from gause._numerics import roots
from gause.plot import _style

_GREEK = range(ord("Α"), ord("ω") + 1)


def constants() -> dict[str, object]:
    """By the names under which the JavaScript imports them."""
    return {
        "FLOOR": field.FLOOR,
        "LIFTED": field._LIFTED,
        "HUGE": events.HUGE,
        "ARRIVED": axes._ARRIVED,
        "LET_GO": jumps._LET_GO,
        "JUMP": joins._JUMP,
        "AT_REST": sinks._INSIDE,
        "IN_SINK": sinks._INSIDE,
        "OFFSET": separatrices._OFFSET,
        "OFF_AXIS": separatrices._OFF_AXIS,
        "NOISE": roots.NOISE,
        "CURVE_STEPS": roots._CURVE_STEPS,
        "CURVE_WIDTH": roots._CURVE_WIDTH,
        "LEAST_JUMP": roots._LEAST_JUMP,
        "NEAREST": roots._NEAREST,
        "DECADES": _spaced(np.log10(roots.HALF_LINE)),
        "JUMP_STEP": on_jumps._STEP,
        "SMALLEST": algebra.SMALLEST,
        "ZERO_TRACE": kinds._NEUTRAL,
        "ZERO_DETERMINANT": kinds._FLAT,
        "ZERO_RATE": on_axes._VANISHES,
        "HIGHEST": roots.HIGHEST,
        "LEVEL": isoclines._LEVEL,
        "OPEN": equilibria._OPEN,
        "ACROSS": _spaced(equilibria._ACROSS),
        "POLE_HEIGHT": equilibria._POLE,
        "GLOBAL": GLOBAL,
        "SPECIES": _style.SPECIES,
        "BLACK": _style.BLACK,
        "HUES": _style.HUES,
        "MARKERS": _style.MARKERS,
        "FIRST_TURNS": _style.FIRST_TURNS,
        "REACH": _style.REACH,
        "ROOM": (_style.RIGHT, _style.ABOVE_ISOCLINE),
        "LOG_VIEW": _style.LOG_VIEW,
        "TINTS": _style.TINTS + _style.MORE_TINTS,
        "MAX_LENGTH": parse.MAX_LENGTH,
        "MAX_DEPTH": parse.MAX_DEPTH,
        "MAX_SWITCHES": parse.MAX_SWITCHES,
        "MAX_EXPONENT": parse.MAX_EXPONENT,
        "MAX_DEGREE": cost.MAX_DEGREE,
        "MAX_LEVELS": cost.MAX_LEVELS,
        "MAX_COMPARISONS": cost.MAX_COMPARISONS,
        "LONGEST_PRODUCT": notation._LONGEST_PRODUCT,
        "WORDS": sorted(notation.WORDS),
        "EULER": notation.EULER,
        "BASIC": list(functions.BASIC),
        "KNOWN": functions.KNOWN,
        "LACKING": sorted(functions._LACKING),
        "ALIASES": functions._ALIASES,
        "PASTED": {chr(code): sign for code, sign in parse._PASTED.items()},
        "GREEK": {c: parse.plain(c) for c in map(chr, _GREEK) if parse.plain(c).isascii()},
    }


def _spaced(grid: Array) -> tuple[float, float, int]:
    """An even grid as its ends and its length, which take less of the page."""
    return float(grid[0]), float(grid[-1]), len(grid)
