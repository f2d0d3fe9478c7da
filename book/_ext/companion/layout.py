"""A chapter as the site shows it: what folds, what stays in sight, and where links land.

A cell asks through its metadata, as CONTRIBUTING.md says. Downloads and `gause figure` never see
this.
"""

import re
from collections.abc import Iterator
from copy import deepcopy
from html import escape
from itertools import count, groupby

import nbformat
from bs4 import BeautifulSoup
from nbformat import NotebookNode as Cell
from nbformat.v4 import new_code_cell, new_markdown_cell, new_output
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.util.osutil import relative_uri

from companion.chapters import Chapter, executed
from companion.claims import as_table
from companion.moved import old_anchors
from companion.page import inline_math
from companion.routes import anchor_of
from gause.published import Check

logger = logging.getLogger(__name__)

SHORT = 2  # rows: a comparison with no more than these is not worth a click
NAMED = 3  # differing claims that a folded line names; all of them stand under it
UNFINISHED = re.compile(r" (of|from|if|when|and|is|are|parts)$")  # a name that its print completes
HEADING = re.compile(r"^#+ ", re.MULTILINE)


def _tags(cell: Cell) -> list[str]:
    return cell.metadata.get("tags", [])


def _html(text: str) -> Cell:
    return new_markdown_cell(text)  # a raw cell would be wrapped in a div, which ends any fold


def _marks(anchors: list[str]) -> list[Cell]:
    return [_html(f'<div class="gause-mark" id="{escape(anchor)}"></div>') for anchor in anchors]


def _fold(kind: str, summary: str, cells: list[Cell], anchor: str = "") -> list[Cell]:
    id = f' id="{anchor}"' if anchor else ""
    start = f'<details class="gause-fold {kind}"{id}><summary>{summary}</summary>'
    return [_html(start), *cells, _html("</details>")]


def _code_alone(cell: Cell) -> Cell:
    return new_code_cell(cell.source)


def _output_alone(cell: Cell) -> Cell:
    shown = deepcopy(cell)
    shown.metadata["tags"] = ["remove-input"]
    return shown


def _with_helpers_gathered(cells: list[Cell]) -> list[Cell]:
    """Folded code that shows nothing joins the next cell's fold, so that folds do not stack."""

    def folds(cell: Cell) -> bool:
        tags, figure = _tags(cell), "figure" in cell.metadata.get("mystnb", {})
        plain = not ({"fold", "was", "confirms"} & set(cell.metadata) or "solution" in tags)
        return plain and (tags == ["hide-input"] or (figure and not tags))

    kept: list[Cell] = []
    for cell in deepcopy(cells):
        if kept and folds(kept[-1]) and not kept[-1].outputs and folds(cell):
            helper = kept.pop()
            cell.metadata["helpers"] = [*helper.metadata.get("helpers", []), helper.source]
        kept.append(cell)
    return kept


def _counted(checks: list[Check]) -> str:
    """The one line that stands for a comparison."""
    differing = [check for check in checks if check.verdict == "differs"]
    total, wrong = len(checks), len(differing)
    start = f"{total} {'claim' if total == 1 else 'claims'} checked: "
    if not differing:
        verdict = {1: "it holds", 2: "both hold"}.get(total, "all hold")
        return f'{start}<span class="agrees">{verdict}</span>'
    if wrong < total:
        start += f"{total - wrong} {'holds' if total - wrong == 1 else 'hold'}, "
    whole = (UNFINISHED.sub(r"\g<0> …", check.what) for check in differing)
    names = list(dict.fromkeys(map(inline_math, whole)))
    if len(names) > NAMED:
        names[NAMED:] = ["and more"]
    verdict = f"{wrong} {'differs' if wrong == 1 else 'differ'}"
    return f'{start}<span class="differs">{verdict}</span> ({"; ".join(names)})'


class _Page:
    def __init__(self, chapter: Chapter) -> None:
        self.chapter = chapter
        self.checks = {check.id: check for check in chapter.checks}
        self.exercises = count(1)
        self.source = _with_helpers_gathered(chapter.notebook.cells)

    def _warn(self, message: str) -> None:
        logger.warning(message, location=self.chapter.docname)

    def _compared(self, cell: Cell) -> list[Check]:
        """The claims that a cell shows, if it shows nothing else."""
        html = cell.outputs[0].get("data", {}).get("text/html", "") if cell.outputs else ""
        ids = re.findall(r'<tr id="claim-([^"]+)"', html) if len(cell.outputs) == 1 else []
        return [self.checks[id] for id in ids]

    def _table(self, checks: list[Check]) -> list[Cell]:
        if not checks:
            return []
        table = BeautifulSoup(as_table(checks), "html.parser")
        book = relative_uri(f"{self.chapter.docname}.html", "book/")
        for check in checks:
            own = [f'<a class="explain" href="{book}claims.html#explain-{check.id}">explain</a>']
            if check.erratum:
                own.append(f'<a href="{book}errata.html#erratum-{check.id}">erratum</a>')
            links = f'<small class="links">{" · ".join(own)}</small>'
            verdict = table.find(id=f"claim-{check.id}").find_all("td")[-1]
            verdict.append(BeautifulSoup(links, "html.parser"))
        output = new_output("display_data", {"text/html": str(table)})
        return [_output_alone(new_code_cell("pass", outputs=[output]))]  # an empty cell is dropped

    def _comparison(self, cell: Cell, checks: list[Check]) -> list[Cell]:
        whole = "open" in _tags(cell) or len(checks) <= SHORT
        shown = [check for check in checks if whole or check.verdict == "differs"]
        rest = self._table([check for check in checks if check not in shown])
        inside = [_code_alone(cell), *rest]
        return _fold("checks tex2jax_process", _counted(checks), inside) + self._table(shown)

    def _code(self, cell: Cell, in_fold: bool) -> list[Cell]:
        if "caption" in _tags(cell):  # its words are in the figure before it
            return []
        if "parameters" in _tags(cell):
            return [*_marks(["parameters"]), cell]
        figure = cell.metadata.get("mystnb", {}).get("figure", {}).get("name", "")
        anchor = f"{figure}-code" if figure else ""
        checks = self._compared(cell)
        if in_fold and any(check.verdict == "differs" for check in checks):
            self._warn("A claim that differs is inside a fold. It must stay in sight.")
        if checks:
            return self._comparison(cell, checks)
        draws = figure or "plot.explorer(" in cell.source
        if in_fold or "show-input" in _tags(cell) or not (draws or "hide-input" in _tags(cell)):
            cell.metadata["tags"] = [tag for tag in _tags(cell) if tag != "hide-input"]
            return [*_marks([anchor] if anchor else []), cell]
        label = "Code that draws this" if draws else "Code"
        code = [*map(new_code_cell, cell.metadata.pop("helpers", [])), _code_alone(cell)]
        return [*_fold("code", label, code, anchor), _output_alone(cell)]

    def _box(self, cell: Cell) -> str:
        """What a cell shares with its neighbours: the title of a fold, or nothing."""
        return "Solution" if "solution" in _tags(cell) else cell.metadata.get("fold", "")

    def _cell(self, cell: Cell) -> list[Cell]:
        anchors = [*old_anchors(cell).values(), *anchor_of(cell)]
        marks, exercise = _marks(anchors), "exercise" in _tags(cell)
        if cell.cell_type == "code":
            return marks + self._code(cell, bool(self._box(cell)))
        if (exercise or self._box(cell)) and HEADING.search(cell.source):
            self._warn("A heading is inside an exercise or a fold. Give it a cell of its own.")
        if exercise:
            n = next(self.exercises)
            start = (
                f'<div class="gause-exercise" id="exercise-{n}"><p class="title">Exercise {n}</p>'
            )
            return [*marks, _html(start), cell, _html("</div>")]
        return [*marks, cell]

    def cells(self) -> Iterator[Cell]:
        for title, group in groupby(self.source, key=self._box):
            cells = [part for cell in group for part in self._cell(cell)]
            kind = "solution" if title == "Solution" else "aside tex2jax_process"
            yield from _fold(kind, inline_math(title), cells) if title else cells


def laid_out(chapter: Chapter) -> nbformat.NotebookNode:
    cells = list(_Page(chapter).cells())
    return nbformat.v4.new_notebook(cells=cells, metadata=chapter.notebook.metadata)


def _substitute(app: Sphinx, docname: str, source: list[str]) -> None:
    if chapter := executed(app).get(docname):
        source[0] = nbformat.writes(laid_out(chapter))


def setup(app: Sphinx) -> None:
    app.connect("source-read", _substitute)
