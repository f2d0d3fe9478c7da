"""The index for _static/search.js. Sphinx's own search drops numbers, which readers come with."""

import json
import re
from collections.abc import Iterator
from copy import copy
from pathlib import Path

from bs4 import Tag
from sphinx.application import Sphinx

from companion.built import articles

# These pages only list what the chapters hold, and would crowd them out of every search.
LISTS = ("book/claims", "book/coverage", "book/gallery")
UNREAD = (
    "script, style, summary, thead, .cell_input, .headerlink, .toctree-wrapper, "
    ".links, .gause-live, .gause-takeaway, .gause-explorer"
)
BLOCKS = "p, li, td, th, dt, dd, div, small"
SIGNS = {
    **{"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "varepsilon": "ε", "epsilon": "ε"},
    **{"lambda": "λ", "mu": "μ", "rho": "ρ", "sigma": "σ", "omega": "ω", "infty": "∞"},
    **{"le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "approx": "≈", "times": "×", "to": "→"},
}


def plain(tag: Tag) -> str:
    """The words of an element, with its TeX made fit for a line of results."""
    text = re.sub(r"\\tag\{(.*?)\}", r" (\1) ", tag.get_text())
    text = re.sub(r"\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}", r"(\1)/(\2)", text)
    text = re.sub(r"\\(?:begin|end)\{\w+\}|\\[()\[\]\\,;!]", "", text)
    text = re.sub(r"\\([a-zA-Z]+)", lambda name: SIGNS.get(name[1], ""), text)
    return " ".join(re.sub(r"[{}&]", "", text).split())


def passages(article: Tag) -> Iterator[tuple[str, str, str]]:
    """The anchor, title and text of each figure, erratum, term and section. No text comes twice."""
    article = copy(article)
    for tag in article.select(UNREAD):
        tag.extract()
    for tag in article.select(BLOCKS):
        tag.append(" ")
    for figure in article.select("figure[id]:has(strong)"):
        title = plain(figure.figcaption.strong.extract()).rstrip(".")
        alt = " ".join(image["alt"] for image in figure.select("img[alt]"))
        yield figure["id"], title, f"{plain(figure.extract())} {alt}"
    for erratum in article.select(".erratum"):
        yield erratum["id"], plain(erratum.h4.extract()), plain(erratum.extract())
    for meaning in article.select(".glossary > dd"):
        terms = []
        while (term := meaning.find_previous_sibling()) and term.name == "dt":
            terms.insert(0, term.extract())
        yield terms[0]["id"], ", ".join(map(plain, terms)), plain(meaning.extract())
    # From the end, so that a section has lost its subsections by the time that it is read.
    for section in reversed(article.select("section[id]")):
        title = plain(section.find(re.compile(r"h\d")).extract())
        yield section["id"], title, plain(section.extract())


def _write(app: Sphinx, error: Exception | None) -> None:
    if error:
        return
    pages = []
    for name, article in articles(app).items():
        found = list(passages(article))
        title = found[-1][1]
        if name in LISTS:
            found = [(anchor, heading, "") for anchor, heading, _ in found]
        pages.append({"url": f"{name}.html", "title": title, "passages": found})
    text = f"window.gausePages = {json.dumps(pages, ensure_ascii=False)};\n"
    Path(app.outdir, "_static/passages.js").write_text(text, encoding="utf-8")


def setup(app: Sphinx) -> None:
    app.connect("build-finished", _write)
