"""The compiled engine: CyRK's steppers, on the right-hand side as machine code.

The explicit method is Verner's of order 8, and the implicit one Radau's of order 5. CyRK's
exported way in for compiled code, `nbsolve2_ivp`, has Numba compile it in every process, which
takes seconds. So this calls the C function under it. That is not exported: hence the check of the
version, and the self-test.
"""

import ctypes
import math
import struct
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import CyRK  # raises ImportError on a processor that cannot run it
import numpy as np
import sympy as sp

from gause._model.family import Array
from gause._numerics.engines.interface import Field, Settings, Solver, State, Steps
from gause._numerics.engines.llvm import CannotCompile, machine_code
from gause._numerics.engines.with_scipy import WithSciPy

_VERSION = "0.20."  # of CyRK, whose C function is known to take the arguments below
_MEMORY = 2000  # MB that CyRK may use; far above what a piece needs
_ANY = 1e300  # the tolerance of a quantity that nobody reads
_ROWS = 256  # to allocate at first
_Triple, _packed = ctypes.c_double * 3, struct.Struct("4d").pack
_API, _CODES = CyRK.nb.numba_solver, CyRK.CyrkErrorCodes
_METHODS = {False: int(CyRK.ODEMethod.VERN8), True: int(CyRK.ODEMethod.RADAU)}
_ENDED, _OUT_OF_STEPS = int(_CODES.SUCCESSFUL_INTEGRATION), int(_CODES.MAX_STEPS_USER_EXCEEDED)


class Compiled:
    name = "compiled"

    def __init__(self) -> None:
        if not CyRK.__version__.startswith(_VERSION):
            raise ImportError(f"it needs CyRK {_VERSION}x, and found {CyRK.__version__}")
        _self_test()

    def solver(self, field: Field, values: Sequence[float]) -> Solver:
        function = _function(field)
        return _Solver(function, values) if function else WithSciPy().solver(field, values)


@lru_cache(maxsize=256)
def _function(field: Field) -> Any:
    try:
        return machine_code(field)
    except CannotCompile:
        return None


class _Solver:
    """C reads its inputs from packed bytes, which are quicker to make than arrays."""

    def __init__(self, function: Any, values: Sequence[float]) -> None:
        self._function, self._values = function, struct.pack(f"{len(values)}d", *values)

    def velocity(self, state: State) -> list[float]:
        rate = _Triple()
        self._function(rate, 0.0, _packed(*state, 0), self._values)
        return rate[:]

    def advance(
        self, state: State, duration: float, settings: Settings, times: Array | None = None
    ) -> Steps:
        implicit, rtol, atol, atol_w, steps, first, longest, _ = settings
        wanted = (None, 0) if times is None else (times.ctypes.data, len(times))
        # The implicit method gets a fourth rate that always depends on u and v. CyRK widens a
        # difference quotient until some rate changes. Deep down none of the true ones does, and the
        # quotient would reach the other side of the plane. The vast Jacobian that comes of it hides
        # every error, and the method then only extrapolates.
        address, size = (self._function.anchored, 4) if implicit else (self._function.address, 3)
        result = _API.c_numba_cysolve_ivp(
            *(address, 0.0, duration, _packed(*state, 0), size, _METHODS[implicit]),
            *(min(steps, _ROWS) + 2, 0),  # no extra output
            *(self._values, len(self._values), steps, _MEMORY),
            *(False, *wanted, None, None, 0),  # no dense output, callback or events
            *(_packed(rtol, rtol, 10 * rtol, rtol), size, _packed(atol, atol, atol_w, _ANY), size),
            *(longest, min(first, duration / 2, longest), True),  # it refuses a longer first step
        )
        try:
            n, status = _API.c_get_size(result), _API.c_get_status(result)
            t = np.frombuffer(ctypes.string_at(_API.c_get_t_ptr(result), 8 * n))
            written = ctypes.string_at(_API.c_get_y_ptr(result), 8 * size * n)
            states = np.ndarray((n, size), float, written)[:, :3]
        finally:
            _API.c_free(result)
        if n == 0:
            t, states = np.zeros(1), np.array([state])
        return Steps(t, states, status == _ENDED, status not in (_ENDED, _OUT_OF_STEPS))


def _self_test() -> None:
    """u′ = exp(−u), v′ = k and w′ = v, by both methods, against the closed form."""
    u, v, k = sp.symbols("u v k")
    solver = _Solver(machine_code(Field((u, v, k), (), (sp.exp(-u), k, v))), [2.0])
    for implicit in (False, True):
        settings = Settings(implicit, 1e-10, 1e-10, 1e-10, 10_000, 0.0, math.inf)
        whole = solver.advance((0.0, 1.0, 0.0), 3.0, settings)
        short = solver.advance((0.0, 1.0, 0.0), 3.0, settings._replace(steps=2))
        right = whole.ended and np.allclose(whole.states[-1], (math.log(4), 7, 12), 1e-7, 0)
        if not right or short.ended or short.failed:
            raise ImportError("it failed its self-test")
