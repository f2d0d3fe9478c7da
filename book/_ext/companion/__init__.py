"""The book's Sphinx extension: it runs the chapters, and makes pages from what they show."""

from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata

from companion import chapters, rerun


def _prepare(app: Sphinx, *_: object) -> None:
    chapters.executed(app)
    # Only now, so that gause is not in memory here and in both kernels at once.
    from companion import claims, explore, gallery

    claims.setup(app)
    explore.setup(app)
    gallery.setup(app)


def setup(app: Sphinx) -> ExtensionMetadata:
    chapters.setup(app)
    rerun.setup(app)
    app.connect("env-before-read-docs", _prepare)
    # Sphinx cannot see the math in a table of results, and would leave MathJax out.
    app.set_html_assets_policy("always")
    return {}
