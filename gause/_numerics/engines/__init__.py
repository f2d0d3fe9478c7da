"""Two engines that advance a state, and the choice between them.

SciPy's runs everywhere. The compiled one is faster, and is used where it is installed and passes
its self-test. The variable GAUSE_ENGINE overrides the choice.
"""

import os
from functools import cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from gause._numerics.engines.interface import Engine


def chosen() -> "Engine":
    """The engine in use. A choice that cannot be met raises ValueError."""
    return _engine(os.environ.get("GAUSE_ENGINE", ""))


@cache
def _engine(wish: str) -> "Engine":
    name = wish.strip().lower()
    if name not in ("", "scipy", "compiled"):
        raise ValueError(f"GAUSE_ENGINE is {wish!r:.40}; set it to scipy or compiled, or unset it.")
    if name != "scipy":
        try:
            from gause._numerics.engines.compiled import Compiled

            return Compiled()
        except Exception as error:  # a broken install can raise anything
            if name:
                cause = " ".join(str(error).split()).partition(". ")[0].rstrip(".")
                raise ValueError(
                    f"GAUSE_ENGINE is compiled, but that engine cannot run here: {cause}. "
                    'Install it with pip install ".[fast]", or set GAUSE_ENGINE to scipy.'
                ) from None
    from gause._numerics.engines.with_scipy import WithSciPy

    return WithSciPy()
