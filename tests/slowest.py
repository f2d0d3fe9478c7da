"""A pytest plugin that starts the slowest files first, so that no core idles at the end.

xdist would start those with the most tests, and leave for last a few that take minutes each.
"""

from collections import Counter
from pathlib import Path

import pytest
import yaml

ROOT = Path(__file__).parents[1]
TESTS = [
    "tests/book/test_run",
    "tests/cli/test_installed",
    "tests/prover/test_record",
    "tests/bifurcations/test_atlas",
    "tests/book/test_build",
    "tests/bifurcations/test_outcomes",
    "tests/bifurcations/test_auto",
    "tests/book/test_pairs",
]


def slowest():
    book = yaml.safe_load((ROOT / "_config.yml").read_text(encoding="utf-8"))
    return [ROOT / name for name in TESTS + book["sphinx"]["config"]["slowest_chapters"]]


def pytest_configure(config):
    config.option.loadscopereorder = False


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config, items):
    if hasattr(config, "workerinput"):  # else one process runs them all
        rank = {path: place for place, path in enumerate(slowest())}
        size = Counter(item.path for item in items)
        items.sort(key=lambda i: (rank.get(i.path.with_suffix(""), len(rank)), -size[i.path]))
