"""A generated page's Markdown download: Sphinx would give the bare directives, and no entry."""

import re
from copy import copy
from pathlib import Path

from bs4 import Tag
from sphinx.application import Sphinx

from companion.built import articles

GENERATED = re.compile(r"^```\{(tally|errata|claims|coverage|figures|tables)\}", re.MULTILINE)
FOR_THE_SITE = "script, style, form, .headerlink, .toctree-wrapper, .gause-download, .code, .links"


def _line(tag: Tag) -> str:
    return " ".join(re.sub(r"\\[()]", "$", tag.get_text()).split())


def _table(table: Tag) -> str:
    rows = [
        # A bar would end the cell. Only formulas have them.
        [_line(cell).replace("|", r"\vert ") for cell in row.select(":is(th, td):not(.bar)")]
        for row in table.select("tr")
    ]
    rows.insert(1, ["---"] * len(rows[0]))
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def as_markdown(article: Tag) -> str:
    """Headings, paragraphs, lists and tables. A link becomes its own words."""
    article = copy(article)
    for tag in article.select(FOR_THE_SITE):
        tag.extract()
    for tag in article.select("td > small"):
        tag.replace_with(f" ({tag.get_text()})")
    blocks = []
    for tag in article.select(":is(h1, h2, h3, h4, p, li, table):not(li *, table *)"):
        start = "#" * int(tag.name[1]) + " " if tag.name[0] == "h" else "- " * (tag.name == "li")
        blocks.append(_table(tag) if tag.name == "table" else start + _line(tag))
    return "\n\n".join(blocks) + "\n"


def _write(app: Sphinx, error: Exception | None) -> None:
    for name, article in {} if error else articles(app).items():
        source = Path(app.env.doc2path(name))
        if GENERATED.search(source.read_text(encoding="utf-8")):
            download = Path(app.outdir, "_sources", f"{name}.md")
            download.write_text(as_markdown(article), encoding="utf-8")


def setup(app: Sphinx) -> None:
    app.connect("build-finished", _write)
