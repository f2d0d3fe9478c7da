"""Proofs in exact and in ball arithmetic. `gause.prove` is their public door.

They take a model's expressions, and none of the library's numerics. A function here returns what it
has proved, or raises NotProved. Floats only ever choose what to try, such as a step's length.
"""

from importlib.util import find_spec


def need_flint() -> None:
    """All modules here but `exact`, `cases` and `algebra` import it."""
    if find_spec("flint") is None:
        raise ModuleNotFoundError(
            "The proofs need python-flint: install gause with its extra [proofs], or run "
            "`pip install python-flint`."
        )
