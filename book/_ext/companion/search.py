"""The index for _static/search.js. Sphinx's own search drops numbers, which readers come with."""

import json
import re
from collections.abc import Iterator
from copy import copy
from pathlib import Path
from typing import Any

from bs4 import Tag
from sphinx.application import Sphinx

from companion.built import articles
from companion.page import SOURCES
from companion.symbols import with_symbols

# These pages only list what the chapters hold, and would crowd them out of every search.
LISTS = ("book/claims", "book/coverage", "book/gallery")
UNREAD = (
    "script, style, summary, thead, .cell_input, .headerlink, .toctree-wrapper, "
    ".links, .gause-live, .gause-takeaway, .gause-explorer, .gause-script"
)
BLOCKS = "p, li, td, th, dt, dd, div, small"
PUBLISHED = re.compile(rf"(?:{'|'.join(SOURCES)})-(figure|table)-(\d+(?:-\d+)?)")
# The words by which people cite each source.
CITED_AS = {
    "cari": "CARI paper article Amina Hammoum Tewfik Sari Karim Yadi 2022",
    "thesis": "thesis dissertation doctoral PhD Amina Hammoum 2023",
    "smith": "Hal Smith lecture notes",
    "ivanov": "paper article Tihomir Ivanov Neli Dimitrova 2017",
}

Passage = dict[str, Any]  # as search.js describes it


def plain(tag: Tag) -> str:
    return " ".join(with_symbols(tag.get_text()).split())


def _passage(anchor: str, title: str, body: Tag, more: str = "") -> Passage:
    """It takes `body` out of the page, so that no text comes twice."""
    passage = {"anchor": anchor, "title": title, "text": f"{plain(body.extract())} {more}".strip()}
    if published := PUBLISHED.fullmatch(anchor):
        passage["cited"] = f"{published[1]} {published[2].replace('-', '.')}"
    return passage


def _terms(article: Tag) -> Iterator[Passage]:
    """A definition sets in italics the term's other names, and any that it defines on the way."""
    for meaning in article.select(".glossary > dd"):
        terms = []
        while (term := meaning.find_previous_sibling()) and term.name == "dt":
            terms.insert(0, term.extract())
        others = [plain(name) for name in meaning.select("em")]
        yield _passage(terms[0]["id"], ", ".join(map(plain, terms)), meaning) | {"others": others}


def passages(article: Tag) -> Iterator[Passage]:
    """Each figure, erratum, term and section. The last is the opening of the page."""
    article = copy(article)
    for tag in article.select(UNREAD):
        tag.extract()
    for tag in article.select(BLOCKS):
        tag.append(" ")
    for figure in article.select("figure[id]:has(strong)"):
        title = plain(figure.figcaption.strong.extract()).rstrip(".")
        alt = " ".join(image["alt"] for image in figure.select("img[alt]"))
        yield _passage(figure["id"], title, figure, alt)
    for erratum in article.select(".erratum"):
        yield _passage(erratum["id"], plain(erratum.h4.extract()), erratum)
    yield from _terms(article)
    # From the end, so that a section has lost its subsections by the time that it is read.
    for section in reversed(article.select("section[id]")):
        table = section.find("span", id=PUBLISHED, recursive=False)
        title = plain(section.find(re.compile(r"h\d")).extract())
        yield _passage((table or section)["id"], title, section)


def _source(page: str, anchor: str) -> str:
    """That of an erratum is in its anchor, and that of a chapter in the name of its folder."""
    named = anchor.split("-")[1] if anchor.startswith("erratum-") else Path(page).parent.name
    return named if named in SOURCES else ""


def _write(app: Sphinx, error: Exception | None) -> None:
    if error:
        return
    pages = []
    for name, article in articles(app).items():
        found = list(passages(article))
        for passage in found:
            passage["source"] = _source(name, passage["anchor"])
            if name in LISTS:
                passage["text"] = ""
        pages.append({"url": f"{name}.html", "title": found[-1]["title"], "passages": found})
    sources = {key: {"name": name, "citedAs": CITED_AS[key]} for key, name in SOURCES.items()}
    index = json.dumps({"sources": sources, "pages": pages}, ensure_ascii=False)
    Path(app.outdir, "_static/passages.js").write_text(f"window.gauseIndex = {index};\n", "utf-8")


def setup(app: Sphinx) -> None:
    app.connect("build-finished", _write)
