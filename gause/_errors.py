"""What can go wrong beyond bad input, which raises ValueError."""

from collections.abc import Iterable
from difflib import get_close_matches


class UndecidedError(RuntimeError):
    """A search could not settle its question, and will not pass off a partial answer.

    It is also raised when a result fails its check, and where the answer is no list, as for a line
    of equilibria. The message says what and where.
    """


class BlowUpError(RuntimeError):
    """An orbit grew by a factor of 1e100, or reached a point where the model is not finite."""


class BudgetError(UndecidedError):
    """An orbit used all its steps before it reached its end. It is an `UndecidedError`."""


def nearest(name: str, known: Iterable[str]) -> str:
    """A sentence that points from a misspelt name to the valid ones."""
    names = list(known)
    close = [n for n in names if n.lower() == name.lower()] or get_close_matches(name, names)
    if close:
        return f"Did you mean {' or '.join(close)}?"
    return f"Choose from: {', '.join(names)}." if names else "There are none to choose from."
