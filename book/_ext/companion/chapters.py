"""Run every chapter afresh, two at a time."""

import os
import pickle
import re
import time
from base64 import b64decode
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache, partial
from itertools import pairwise
from pathlib import Path
from typing import Any

import jupytext
import matplotlib.font_manager  # noqa: F401  Fills the font cache, or a kernel would say so.
import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from sphinx.application import Sphinx
from sphinx.util import logging
from traitlets.config import Config

from companion.weight import lighten

logger = logging.getLogger(__name__)

KERNELS = 2  # More would take the build past 1 GB.
ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


@dataclass(frozen=True)
class Chapter:
    docname: str
    notebook: nbformat.NotebookNode
    compared: list[str]  # what recorder.py sent with each table of claims
    drawn: list[tuple[str, str]]  # the anchor of a figure, and what recorder.py sent with it
    tables: dict[str, str]  # each figure's curves and points as CSV, by its anchor
    explained: tuple[str, ...] = ()  # the explanations that came with each table of claims

    @property
    def checks(self) -> list[Any]:
        """Each `Check` that it shows. Unpacking them imports gause, so it waits until here."""
        return [check for packed in self.compared for check in unpacked(packed)]

    @property
    def explanations(self) -> list[Any]:
        return [found for packed in self.explained for found in unpacked(packed)]

    @property
    def title(self) -> str:
        heading = re.search(r"^# (.+)", self.notebook.cells[0].source, re.MULTILINE)
        return heading[1] if heading else self.docname


def unpacked(packed: str) -> Any:
    """The pickles come from the kernels that this build has just run."""
    return pickle.loads(b64decode(packed))


def _take_checks(notebook: nbformat.NotebookNode) -> tuple[list[str], tuple[str, ...]]:
    outputs = (output for cell in notebook.cells for output in cell.get("outputs", []))
    sent = [
        output.data.pop("application/json")
        for output in outputs
        if "checks" in output.get("data", {}).get("application/json", {})
    ]
    return [each["checks"] for each in sent], tuple(each["explained"] for each in sent)


def _take_drawn(notebook: nbformat.NotebookNode) -> tuple[list[tuple[str, str]], dict[str, str]]:
    drawn, tables = [], {}
    for cell in notebook.cells:
        anchor = cell.metadata.get("mystnb", {}).get("figure", {}).get("name", "")
        for output in cell.get("outputs", []):
            if "panels" in output.get("data", {}).get("application/json", {}):
                sent = output.data.pop("application/json")
                drawn.append((anchor, sent["panels"]))
                tables[anchor] = sent.get("table", "")
    return drawn, tables


def _hand_captions_to_figures(notebook: nbformat.NotebookNode) -> None:
    """A cell tagged `caption` writes the words that MyST-NB looks for in the cell before it."""
    for figure, cell in pairwise(notebook.cells):
        for output in cell.outputs if "caption" in cell.metadata.get("tags", []) else ():
            if words := output.get("data", {}).get("text/markdown"):
                figure.metadata.mystnb.figure["caption"] = words
                figure.metadata.mystnb["image"] = {"alt": output.metadata["text/markdown"]["alt"]}


def _run(app: Sphinx, docname: str) -> Chapter:
    script, start = Path(app.env.doc2path(docname)), time.monotonic()
    notebook = jupytext.read(script, fmt="py:percent")
    client = NotebookClient(
        notebook,
        timeout=app.config.nb_execution_timeout,
        record_timing=False,
        extra_arguments=["--ext=recorder"],
        config=Config(KernelManager={"transport_encryption": "auto"}),
    )
    folders = filter(None, [os.environ.get("PYTHONPATH"), str(Path(__file__).parents[1])])
    env = os.environ | ONE_THREAD | {"PYTHONPATH": os.pathsep.join(folders)}
    try:
        client.execute(cwd=str(script.parent), env=env)
    except CellExecutionError as error:
        logger.warning("A cell failed: %s", error, location=docname)
    lighten(notebook)
    _hand_captions_to_figures(notebook)
    logger.info("ran %s in %.0f s", docname, time.monotonic() - start)
    compared, explained = _take_checks(notebook)
    return Chapter(docname, notebook, compared, *_take_drawn(notebook), explained)


@cache
def executed(app: Sphinx) -> dict[str, Chapter]:
    """The chapters by name, in the order of the contents."""
    pages = app.config.external_site_map
    names = [name for name in pages if str(app.env.doc2path(name)).endswith(".py")]
    slowest = [name for name in app.config.slowest_chapters if name in names]
    queue = list(dict.fromkeys(slowest + names))
    with ThreadPoolExecutor(KERNELS) as pool:
        done = dict(zip(queue, pool.map(partial(_run, app), queue), strict=True))
    return {name: done[name] for name in names}


def setup(app: Sphinx) -> None:
    app.add_config_value("slowest_chapters", [], "")
    # A change in the library can change any page, and Sphinx would not know.
    app.connect("env-get-outdated", lambda app, env, *_: env.found_docs)
