"""What the generated pages share: their templates, their links and the names of the sources."""

import re
from functools import cache
from html import escape
from pathlib import Path

from docutils import nodes
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer
from sphinx.util.docutils import SphinxDirective
from sphinx.util.osutil import relative_uri

SOURCES = {
    "cari": "CARI paper",
    "thesis": "Thesis",
    "smith": "Smith’s notes",
    "ivanov": "Ivanov and Dimitrova",
}


def inline_math(text: str) -> str:
    """Escaped HTML, with what stood between dollar signs as MathJax reads it."""
    parts = escape(text, quote=False).split("$")
    return "".join(rf"\({part}\)" if i % 2 else part for i, part in enumerate(parts))


@cache
def _highlighted(code: str) -> Markup:
    """Names and punctuation keep the colour of the text, which halves the size."""
    html = highlight(code, PythonLexer(), HtmlFormatter())
    return Markup(re.sub(r'<span class="[nopw]">([^<]*)</span>', r"\1", html))


_TEMPLATES = Environment(
    loader=FileSystemLoader(Path(__file__).with_name("templates")),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.filters["math"] = lambda text: Markup(inline_math(text))
_TEMPLATES.filters["python"] = _highlighted


def rendered(template: str, here: str, **values: object) -> str:
    """A template filled in, with links that work from the address `here` in the site."""

    def url(address: str) -> str:
        path, mark, anchor = address.partition("#")
        return relative_uri(here, path) + mark + anchor

    return _TEMPLATES.get_template(template).render(values, sources=SOURCES, url=url)


class Generated(SphinxDirective):
    """A directive that fills a template."""

    def fill(self, template: str, **values: object) -> list[nodes.Node]:
        here = self.env.app.builder.get_target_uri(self.env.docname)
        return [nodes.raw("", rendered(template, here, **values), format="html")]

    def publish(self, path: str, content: bytes) -> str:
        """Put a file into the built site."""
        file = Path(self.env.app.outdir, path)
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(content)
        return path
