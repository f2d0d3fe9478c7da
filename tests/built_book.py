"""The built book, for the tests that read it."""

import json
import re
import runpy
import sys
import tempfile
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


def machine_paths(files, project):
    """By file, a path in it to the project, to Python, or to the home or temporary folder."""
    folders = {project, Path(sys.prefix), Path(sys.base_prefix), Path.home()}
    folders.add(Path(tempfile.gettempdir()))
    paths = {str(folder) for folder in folders if folder.name}
    # As it is, and as an address or JSON would give that of Windows.
    forms = {path.replace("\\", slash) for path in paths for slash in ("\\", "/", "\\\\")}
    starts = [re.escape(form) + rf"(?<![\w.-]{re.escape(form)})(?![\w.-])" for form in forms]
    patterns = [re.compile(start.encode()) for start in [*starts, r"file:///\w", "site-packages"]]
    found = {}
    for file in filter(Path.is_file, files):
        content = file.read_bytes()
        if match := next(filter(None, (pattern.search(content) for pattern in patterns)), None):
            found[file.name] = content[match.start() : match.end() + 40]
    return found


def forwards(folder):
    """Where links.js sends `page#anchor`, or else `#anchor`, when the page lacks it."""
    script = (folder / "_static/anchors.js").read_text(encoding="utf-8")
    return json.loads(script[script.index("{") : script.rindex("}") + 1])
