"""Run chapters and store their outputs, without pictures, as the notebooks that nbval checks."""

import os
import re
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import jupytext
import nbformat
from nbclient import NotebookClient

sys.path.insert(0, str(Path(__file__).parents[1]))  # so that this also runs as a script

from tools.settings import use_defaults

use_defaults()

from tests.figures.compare import SUMMARISE, differences, paired  # noqa: E402

UNCHANGED = 0.5  # of nbval's tolerance, which leaves the other half for the next machine

# An explorer's HTML is mostly its script. Its text form, with every regime, stays.
EXPLORER = r'(?s)\A<div class="gause-explorer .*'
PLACEHOLDER = "<p>Run this cell to show the live plane.</p>"


def refresh(script: Path) -> Path:
    notebook = jupytext.read(script)
    first = [f"--IPKernelApp.exec_lines={SUMMARISE}"]
    client = NotebookClient(
        notebook, kernel_name="python3", record_timing=False, extra_arguments=first
    )
    client.execute()
    notebook.metadata = {"kernelspec": notebook.metadata["kernelspec"]}
    for index, cell in enumerate(notebook.cells):
        cell.id = f"cell-{index}"
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            data.pop("image/png", None)
            if "text/html" in data:
                data["text/html"] = re.sub(EXPLORER, PLACEHOLDER, data["text/html"])
    pair = script.with_suffix(".ipynb")
    if pair.exists():
        keep_unchanged_figures(nbformat.read(pair, 4), notebook)
    nbformat.write(notebook, pair)
    return pair


def keep_unchanged_figures(stored: nbformat.NotebookNode, fresh: nbformat.NotebookNode) -> None:
    """So that a diff shows what has changed, and not which engine or machine ran last."""
    outputs = {cell.source: cell.get("outputs", []) for cell in stored.cells}
    for cell in fresh.cells:
        for old, new in paired(outputs.get(cell.source, []), cell.get("outputs", [])):
            if not differences(old["text/plain"], new["text/plain"], UNCHANGED):
                new["text/plain"] = old["text/plain"]


if __name__ == "__main__":
    scripts = [Path(name) for name in sys.argv[1:]] or sorted(Path("notebooks").glob("*/*.py"))
    with ProcessPoolExecutor(min(len(scripts), os.cpu_count() or 1)) as pool:
        print(*pool.map(refresh, scripts), sep="\n")
