"""Where each anchor now is, so that _static/links.js can forward a link to its old page."""

import json
import posixpath
from collections import defaultdict
from pathlib import Path

from nbformat import NotebookNode
from sphinx.application import Sphinx

from companion.built import articles
from companion.chapters import executed


def old_anchors(cell: NotebookNode) -> dict[str, str]:
    """Each `anchor`, or `page#anchor`, that a cell says it was, with the id that it gets here."""
    return {old: old.replace("#", "-") for old in cell.metadata.get("was", [])}


def _forwards(app: Sphinx) -> dict[str, str]:
    """An anchor that one page alone has leads there. Else `page#anchor` says where it went."""
    pages = defaultdict(set)
    for name, article in articles(app).items():
        for tag in article.select("[id]"):
            pages[tag["id"]].add(name)
    found = {f"#{id}": f"{min(names)}.html#{id}" for id, names in pages.items() if len(names) == 1}
    # An erratum may be withdrawn, and a claim's code once had an anchor. The claim remains.
    for anchor, address in list(found.items()):
        if anchor.startswith("#claim-"):
            for kind in ("erratum", "computes"):
                found.setdefault(anchor.replace("claim", kind, 1), address)
    for name, chapter in executed(app).items():
        for cell in chapter.notebook.cells:
            for old, id in old_anchors(cell).items():
                if "#" in old:
                    found[posixpath.join(posixpath.dirname(name), old)] = f"{name}.html#{id}"
    return found


def _write(app: Sphinx, error: Exception | None) -> None:
    if not error:
        # A script, because a page opened from a file may not fetch JSON.
        text = f"window.gauseMoved = {json.dumps(_forwards(app))};\n"
        Path(app.outdir, "_static/anchors.js").write_text(text, encoding="utf-8")


def setup(app: Sphinx) -> None:
    app.connect("build-finished", _write)
