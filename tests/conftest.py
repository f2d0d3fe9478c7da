"""Which tests `make test` runs one at a time, to keep its memory down."""

from pathlib import Path

import pytest

# They start Chromium, kernels, builds or commands.
ALONE = [Path(__file__).parent / name for name in ("book", "cli", "live", "plot/test_explorer.py")]


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if any(map(item.path.is_relative_to, ALONE)):
            item.add_marker("alone")
