"""Proofs in exact and in ball arithmetic, for the chapter "Proofs". It needs python-flint.

It takes a model's expressions, and none of the library's numerics. A function here returns what
it has proved, or raises NotProved. Floats only ever choose what to try, such as a step's length.
"""

from importlib.util import find_spec

if find_spec("flint") is None:
    raise ModuleNotFoundError("The proofs need python-flint: run `pip install python-flint`.")

from gause._prover.algebra import arcs, hopf_points, trace
from gause._prover.cycles import Rings, cycles
from gause._prover.equilibria import equilibria
from gause._prover.exact import Bounds, NotProved, System
from gause._prover.flow import solve

__all__ = [
    "Bounds",
    "NotProved",
    "Rings",
    "System",
    "arcs",
    "cycles",
    "equilibria",
    "hopf_points",
    "solve",
    "trace",
]
