"""The book's Sphinx extension: it runs the chapters, and makes pages from what they show."""

from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata

from companion import chapters, claims, gallery, rerun


def setup(app: Sphinx) -> ExtensionMetadata:
    for part in (chapters, claims, gallery, rerun):
        part.setup(app)
    # Sphinx cannot see the math in a table of results, and would leave MathJax out.
    app.set_html_assets_policy("always")
    return {}
