"""gause --version.

To know the engine is to load and test it, which takes a second or two. So the answer is kept
beside Python's own cache of this file, for as long as the computer and the packages are the same.
"""

import platform
import sys
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, version
from importlib.util import cache_from_source, find_spec
from pathlib import Path
from zlib import crc32

from gause._numerics import engines

_PACKAGES = ("CyRK", "llvmlite", "numba", "numpy", "scipy", "sympy")
_KEPT = Path(cache_from_source(__file__)).with_suffix(".engine")


def line() -> str:
    try:
        number = version("gause")
    except PackageNotFoundError:  # run from a copy of the source
        number = "(not installed)"
    return f"gause {number}, engine: {_engine()}"


def _engine() -> str:
    if engines.wished() == "scipy":
        return "scipy"
    passed = _circumstances()
    with suppress(OSError):
        if _KEPT.read_bytes() == passed:
            return "compiled"
    name = engines.chosen().name
    if name == "compiled":
        with suppress(OSError):
            _KEPT.parent.mkdir(parents=True, exist_ok=True)
            _KEPT.write_bytes(passed)
    return name


def _circumstances() -> bytes:
    """A checksum of all that decides whether the compiled engine runs."""
    facts: list[object] = [platform.node(), sys.version, engines.wished() in ("", "compiled")]
    files = sorted(Path(engines.__file__).parent.glob("*.py"))
    for name in _PACKAGES:
        found = None
        with suppress(ImportError, ValueError):
            found = find_spec(name)
        facts.append(found and found.origin)
        files += [Path(found.origin)] if found and found.origin else []
    facts += [(stat.st_ino, stat.st_mtime_ns) for stat in map(Path.stat, files)]
    return b"%d" % crc32(repr(facts).encode())
