"""The built book, for the tests that read it."""

import json
import runpy
from collections import Counter
from functools import cache
from pathlib import Path

import pytest
from bs4 import BeautifulSoup
from sphinx_external_toc.parsing import parse_toc_yaml

from tools.book import is_current

ROOT = Path(__file__).parents[1]
PAGES = list(parse_toc_yaml(ROOT / "_toc.yml"))
CHAPTERS = [name for name in PAGES if (ROOT / f"{name}.py").exists()]
COVERAGE = runpy.run_path(str(ROOT / "book/_ext/companion/coverage.py"))["COVERAGE"]


@cache
def site() -> Path:
    if not is_current(ROOT):
        pytest.skip("The book is not built, or its sources have changed: `make test` builds it.")
    return ROOT / "_build" / "html"


@cache
def parse(file):
    return BeautifulSoup(file.read_text(encoding="utf-8"), "html.parser")


@cache
def anchors(file):
    return Counter(tag["id"] for tag in parse(file).find_all(id=True))


def page(name):
    return parse(site() / f"{name}.html")


def forwards(folder):
    """Where links.js sends `page#anchor`, or else `#anchor`, when the page lacks it."""
    script = (folder / "_static/anchors.js").read_text(encoding="utf-8")
    return json.loads(script[script.index("{") : script.rindex("}") + 1])
