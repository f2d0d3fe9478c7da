"""Under each published figure: its source data, and the command that draws it again."""

from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.osutil import relative_uri

from companion.chapters import executed
from companion.gallery import FIGURE


def _offer(app: Sphinx, doctree: nodes.document) -> None:
    if not (chapter := executed(app).get(app.env.docname)):
        return
    values = any("parameters" in cell.metadata.get("tags", []) for cell in chapter.notebook.cells)
    change = ', with <code>--set</code> for other <a href="#parameters">values</a>' * values
    for figure in doctree.findall(nodes.figure):
        for anchor in filter(FIGURE.fullmatch, figure["ids"]):
            source, _, number = anchor.partition("-figure-")
            id = f"{source}-{number.replace('-', '.')}"
            file = Path(app.outdir, "_data", f"{id}.csv")
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(chapter.tables[anchor], encoding="utf-8", newline="")
            link = relative_uri(f"{chapter.docname}.html", f"_data/{file.name}")
            html = (
                f'<p class="gause-takeaway"><a href="{link}" download>Source data (CSV)</a>. '
                f"Draw it again: <code>gause figure {id} --out figures</code>{change}.</p>"
            )
            figure += nodes.legend("", nodes.raw("", html, format="html"))


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", _offer, priority=600)  # after the links to the live plane
