"""Run chapters and store their outputs, without pictures, as the notebooks that nbval checks."""

import os
import re
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import jupytext
import nbformat
from nbclient import NotebookClient

# An explorer's HTML is mostly its script. Its text form, with every regime, stays.
EXPLORER = r'(?s)\A<div class="gause-explorer .*'
PLACEHOLDER = "<p>Run this cell to show the live plane.</p>"


def refresh(script: Path) -> Path:
    notebook = jupytext.read(script)
    NotebookClient(notebook, kernel_name="python3", record_timing=False).execute()
    notebook.metadata = {"kernelspec": notebook.metadata["kernelspec"]}
    for index, cell in enumerate(notebook.cells):
        cell.id = f"cell-{index}"
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            data.pop("image/png", None)
            if "text/html" in data:
                data["text/html"] = re.sub(EXPLORER, PLACEHOLDER, data["text/html"])
    pair = script.with_suffix(".ipynb")
    nbformat.write(notebook, pair)
    return pair


if __name__ == "__main__":
    scripts = [Path(name) for name in sys.argv[1:]] or sorted(Path("notebooks").glob("*/*.py"))
    with ProcessPoolExecutor(min(len(scripts), os.cpu_count() or 1)) as pool:
        print(*pool.map(refresh, scripts), sep="\n")
