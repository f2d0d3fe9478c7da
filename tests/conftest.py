"""The settings of all tests, and which `make test` runs one at a time, to keep its memory down."""

from pathlib import Path

import pytest

from tools.settings import use_defaults

use_defaults()

# They start Chromium, kernels, builds or commands.
ALONE = [Path(__file__).parent / name for name in ("book", "cli", "live", "plot/test_explorer.py")]


def pytest_configure(config):
    config.pluginmanager.import_plugin("tests.slowest")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if any(map(item.path.is_relative_to, ALONE)):
            item.add_marker("alone")
