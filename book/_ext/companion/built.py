"""The pages as they were written, for what is made from them at the end of the build."""

from functools import cache
from pathlib import Path

from bs4 import BeautifulSoup, SoupStrainer, Tag
from sphinx.application import Sphinx


@cache
def articles(app: Sphinx) -> dict[str, Tag]:
    """The text of each page, without the theme round it, in the order of the contents."""
    found = {}
    for name in app.config.external_site_map:
        html = Path(app.outdir, f"{name}.html").read_text(encoding="utf-8")
        found[name] = BeautifulSoup(html, "html.parser", parse_only=SoupStrainer("article"))
    return found
