"""Keep the reader's Matplotlib and IPython settings out of the book and the tests."""

import os
from pathlib import Path

TOOLS = Path(__file__).resolve().parent
FOLDER = TOOLS.parent / ".settings_cache"

# Matplotlib reads a matplotlibrc in the working folder before any other, and no variable stops it.
# So each process that draws runs this first. It also lists the fonts, or a kernel might say so.
LOAD_MATPLOTLIB = f"""\
import contextlib
with contextlib.chdir({str(TOOLS)!a}):
    import matplotlib.font_manager
"""
# A kernel would name its backend itself, but only after it has read this.
KERNEL = f"""\
import os
os.environ["MPLBACKEND"] = "module://matplotlib_inline.backend_inline"
{LOAD_MATPLOTLIB}"""


def use_defaults() -> None:
    """For this process and all that it starts. Call it before Matplotlib is imported."""
    for name in ("MPLBACKEND", "PYTHONSTARTUP"):  # a kernel would run the second
        os.environ.pop(name, None)
    os.environ["MATPLOTLIBRC"] = str(TOOLS / "matplotlibrc")
    os.environ["MPLCONFIGDIR"] = str(FOLDER / "matplotlib")
    os.environ["IPYTHONDIR"] = str(FOLDER / "ipython")
    config = FOLDER / "ipython/profile_default/ipython_kernel_config.py"
    config.parent.mkdir(parents=True, exist_ok=True)
    if not (config.exists() and config.read_text("ascii") == KERNEL):  # a kernel may be reading it
        config.write_text(KERNEL, "ascii")
    exec(LOAD_MATPLOTLIB, {})
