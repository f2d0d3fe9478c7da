"""Keep the reader's Matplotlib and IPython settings out of the book and the tests."""

import os
import subprocess
import sys
from pathlib import Path

TOOLS = Path(__file__).resolve().parent
FOLDER = TOOLS.parent / ".settings_cache"


def use_defaults() -> None:
    """For this process and all that it starts. Call it before Matplotlib is imported."""
    for name in ("MPLBACKEND", "PYTHONSTARTUP"):  # a kernel would run the second
        os.environ.pop(name, None)
    os.environ["MATPLOTLIBRC"] = str(TOOLS / "matplotlibrc")
    os.environ["MPLCONFIGDIR"] = str(FOLDER / "matplotlib")
    os.environ["IPYTHONDIR"] = str(FOLDER / "ipython")
    # A kernel that had to list the fonts, or to make its folder, might say so in a cell's output.
    (FOLDER / "ipython").mkdir(parents=True, exist_ok=True)
    if not any(FOLDER.glob("matplotlib/fontlist*.json")):
        subprocess.run([sys.executable, "-c", "import matplotlib.font_manager"], check=True)
