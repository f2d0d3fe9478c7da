"""The second routes that a reader can run: scripts, and cells with a `confirms` in their header."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

from docutils import nodes
from nbformat import NotebookNode
from sphinx.application import Sphinx
from sphinx.util import logging

from companion.chapters import executed
from companion.page import Generated, rendered
from gause.published import script

logger = logging.getLogger(__name__)


class Cell(NamedTuple):
    """A cell in the chapter of this title."""

    address: str
    title: str


class Script(NamedTuple):
    """`id` is what `gause verify --script` takes for it."""

    id: str
    file: Path
    address: str


def anchor_of(cell: NotebookNode) -> list[str]:
    """The anchor of a cell, if it confirms anything."""
    return [f"confirms-{group}" for group in cell.metadata.get("confirms", [])[:1]]


@cache
def _confirmed(app: Sphinx) -> dict[str, Cell]:
    """By the group of claims."""
    found, ids = {}, [check.id for chapter in executed(app).values() for check in chapter.checks]
    for name, chapter in executed(app).items():
        for cell in chapter.notebook.cells:
            for group in cell.metadata.get("confirms", []):
                found[group] = Cell(f"{name}.html#{anchor_of(cell)[0]}", chapter.title)
                if not any(f"{id}-".startswith(f"{group}-") for id in ids):
                    message = "A cell confirms %s, but no chapter shows such a claim."
                    logger.warning(message, group, location=name)
    return found


def confirming(app: Sphinx, ids: list[str]) -> list[Cell]:
    """The cells that confirm any of these claims."""
    cells = _confirmed(app)
    groups = (group for group in cells if any(f"{id}-".startswith(f"{group}-") for id in ids))
    return list(dict.fromkeys(cells[group] for group in groups))


def offered(page: Generated, ids: list[str]) -> list[Script]:
    """The scripts of these claims, each once, and each put into the site as a file."""
    files: dict[Path, str] = {}
    for id in ids:
        if file := script(id):
            files.setdefault(file, id)
    return [
        Script(id, file, page.publish(f"_scripts/{file.name}", file.read_bytes()))
        for file, id in files.items()
    ]


class ScriptOf(Generated):
    """`{script} ID` shows the script of one of the book's own findings."""

    required_arguments = 1

    def run(self) -> list[nodes.Node]:
        if not (scripts := offered(self, self.arguments)):
            raise self.error(f"{self.arguments[0]} has no script.")
        return self.fill("script.html", script=scripts[0])


def _under_figures(app: Sphinx, doctree: nodes.document) -> None:
    """The claims on a figure are named like its anchor: thesis-figure-4.8."""
    cells = {group.replace(".", "-"): cell for group, cell in _confirmed(app).items()}
    for figure in doctree.findall(nodes.figure):
        for cell in (cells[anchor] for anchor in figure["ids"] if anchor in cells):
            html = rendered("confirmed.html", f"{app.env.docname}.html", cell=cell)
            figure += nodes.legend("", nodes.raw("", html, format="html"))


def setup(app: Sphinx) -> None:
    app.add_directive("script", ScriptOf)
    app.connect("doctree-read", _under_figures, priority=610)  # after the figure's own command
