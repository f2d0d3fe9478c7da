"""The book's Sphinx extension: it runs the chapters, and makes pages from what they show."""

from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata

from companion import chapters, markdown, moved, rerun, search, weight


def _prepare(app: Sphinx, *_: object) -> None:
    chapters.executed(app)
    # Only now, so that gause is not in memory here and in both kernels at once.
    from companion import claims, explanations, explore, gallery, layout, routes, source_data, speed

    claims.setup(app)
    explanations.setup(app)
    explore.setup(app)
    gallery.setup(app)
    layout.setup(app)
    routes.setup(app)
    speed.setup(app)
    source_data.setup(app)


def setup(app: Sphinx) -> ExtensionMetadata:
    chapters.setup(app)
    rerun.setup(app)
    moved.setup(app)
    search.setup(app)
    markdown.setup(app)
    weight.setup(app)
    app.connect("env-before-read-docs", _prepare)
    # Sphinx cannot see the math in a table of results, and would leave MathJax out.
    app.set_html_assets_policy("always")
    return {}
