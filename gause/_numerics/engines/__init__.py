"""Two engines that advance a state, and the choice between them.

SciPy's runs everywhere. The compiled one is faster, and is used where it is installed and passes
its self-test. The variable GAUSE_ENGINE overrides the choice.
"""

import os
import platform
import sys
from functools import cache
from importlib.util import find_spec
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from gause._numerics.engines.interface import Engine

# Where the extra [fast] of pyproject.toml installs anything.
_MACHINES = {("linux", "x86_64"), ("darwin", "arm64"), ("win32", "AMD64")}
_TOO_NEW = (3, 15)


def chosen() -> "Engine":
    """The engine in use. A choice that cannot be met raises ValueError."""
    return _engine(os.environ.get("GAUSE_ENGINE", ""))


def wished() -> str:
    """The name in GAUSE_ENGINE, if any. No engine is loaded to tell."""
    return os.environ.get("GAUSE_ENGINE", "").strip().lower()


def advice() -> str:
    """How to get the compiled engine, if SciPy's is in use where that can be had."""
    usual = sys.implementation.name == "cpython" and sys.version_info < _TOO_NEW
    if not (usual and (sys.platform, platform.machine()) in _MACHINES):
        return ""
    if find_spec("CyRK") is None:
        return 'The compiled engine is several times as quick. To add it: pip install ".[fast]"'
    if wished() == "scipy":
        return "The compiled engine of [fast] is several times as quick. GAUSE_ENGINE turns it off."
    return ""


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
