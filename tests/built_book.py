"""The built book, for the tests that read it."""

from functools import cache
from pathlib import Path

import pytest
from sphinx_external_toc.parsing import parse_toc_yaml

from tools.book import is_current

ROOT = Path(__file__).parents[1]
PAGES = list(parse_toc_yaml(ROOT / "_toc.yml"))


@cache
def site() -> Path:
    if not is_current(ROOT):
        pytest.skip("The book is not built, or its sources have changed: `make test` builds it.")
    return ROOT / "_build" / "html"
