"""The compiled engine: CyRK's steppers, on the right-hand side as machine code.

The explicit method is Verner's of order 8, and the implicit one Radau's of order 5. CyRK's
exported way in for compiled code, `nbsolve2_ivp`, has Numba compile it in every process, which
takes seconds. So this calls the C function under it. That is not exported: hence the check of the
version, and the self-test.
"""

import ctypes
import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import CyRK  # raises ImportError on a processor that cannot run it
import numpy as np
import sympy as sp

from gause._model.family import Array
from gause._numerics.engines.base import Base
from gause._numerics.engines.llvm import CannotCompile, machine_code
from gause._numerics.engines.seam import Settings, Solver, State, Steps
from gause._numerics.field import Field

_VERSION = "0.20."  # of CyRK, whose C function is known to take the arguments below
_MEMORY = 2000  # MB that CyRK may use; far above what a piece needs
_Triple = ctypes.c_double * 3


class Compiled:
    name = "compiled"

    def __init__(self) -> None:
        if not CyRK.__version__.startswith(_VERSION):
            raise ImportError(f"it needs CyRK {_VERSION}x, and found {CyRK.__version__}")
        _self_test()

    def solver(self, field: Field, values: Sequence[float]) -> Solver:
        function = _function(field)
        return Base().solver(field, values) if function is None else _Solver(function, values)


@lru_cache(maxsize=256)
def _function(field: Field) -> Any:
    try:
        return machine_code(field)
    except CannotCompile:
        return None


class _Solver:
    def __init__(self, function: Any, values: Sequence[float]) -> None:
        self._function, self._values = function, (ctypes.c_double * len(values))(*values)

    def velocity(self, state: State) -> list[float]:
        rate = _Triple()
        self._function(rate, 0.0, _Triple(state[0], state[1], 0.0), self._values)
        return rate[:]

    def advance(
        self, state: State, duration: float, settings: Settings, times: Array | None = None
    ) -> Steps:
        implicit, rtol, atol, atol_w, steps, first, longest = settings
        api, codes = CyRK.nb.numba_solver, CyRK.CyrkErrorCodes
        method = CyRK.ODEMethod.RADAU if implicit else CyRK.ODEMethod.VERN8
        wanted = (None, 0) if times is None else (times.ctypes.data, len(times))
        result = api.c_numba_cysolve_ivp(
            *(self._function.address, 0.0, duration, _Triple(*state), 3, method),
            *(min(steps, 1024) + 2, 0),  # rows to allocate at first; no extra output
            *(self._values, ctypes.sizeof(self._values), steps, _MEMORY),
            *(False, *wanted, None, None, 0),  # no dense output, callback or events
            *(_Triple(rtol, rtol, 10 * rtol), 3, _Triple(atol, atol, atol_w), 3),
            *(longest, min(first, duration / 2, longest), True),  # it refuses a longer first step
        )
        try:
            n, status = api.c_get_size(result), api.c_get_status(result)
            t = np.frombuffer(ctypes.string_at(api.c_get_t_ptr(result), 8 * n))
            states = np.frombuffer(ctypes.string_at(api.c_get_y_ptr(result), 24 * n)).reshape(n, 3)
        finally:
            api.c_free(result)
        if n == 0:
            t, states = np.zeros(1), np.array([state])
        ended = status == codes.SUCCESSFUL_INTEGRATION
        return Steps(t, states, ended, not ended and status != codes.MAX_STEPS_USER_EXCEEDED)


def _self_test() -> None:
    """u′ = exp(−u), v′ = k and w′ = v, by both methods, against the closed form."""
    u, v, k = sp.symbols("u v k")
    solver = _Solver(machine_code(Field((u, v, k), (), (), (), (sp.exp(-u), k, v))), [2.0])
    for implicit in (False, True):
        settings = Settings(implicit, 1e-10, 1e-10, 1e-10, 10_000, 0.0, math.inf)
        whole = solver.advance((0.0, 1.0, 0.0), 3.0, settings)
        short = solver.advance((0.0, 1.0, 0.0), 3.0, settings._replace(steps=2))
        right = whole.ended and np.allclose(whole.states[-1], (math.log(4), 7, 12), 1e-7, 0)
        if not right or short.ended or short.failed:
            raise ImportError("it failed its self-test")
