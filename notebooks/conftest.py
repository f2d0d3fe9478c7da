"""What nbval compares, since it ignores pictures.

A figure's text gives its shapes, which must agree within a tolerance. An explorer's text must be
the same, but not its HTML, which is mostly its script.
"""

from typing import Any

import pytest
from nbval.plugin import IPyNbCell, IPyNbFile

from tools.settings import use_defaults

use_defaults()

from tests.figures.compare import SUMMARISE, differences, paired
from tools.refresh import EXPLORER, PLACEHOLDER


def pytest_configure(config: pytest.Config) -> None:
    config.pluginmanager.import_plugin("tests.slowest")


def pytest_collectstart(collector: object) -> None:
    if isinstance(collector, IPyNbFile):
        collector.sanitize_patterns[EXPLORER] = PLACEHOLDER
        start_kernel = collector.setup

        def setup() -> None:
            start_kernel()
            # Silently, so that the cells keep their numbers.
            reply = collector.kernel.kc.execute_interactive(SUMMARISE, silent=True)["content"]
            assert reply["status"] == "ok", reply

        collector.setup = setup


def pytest_runtest_setup(item: pytest.Item) -> None:
    if not isinstance(item, IPyNbCell):
        return
    compare_as_text = item.compare_outputs

    def compare(fresh: list[Any], stored: list[Any]) -> bool:
        for old, new in paired(stored, fresh):
            item.comparison_traceback = differences(old["text/plain"], new["text/plain"])
            if item.comparison_traceback:
                return False
            new["text/plain"] = old["text/plain"]
        return compare_as_text(fresh, stored)

    item.compare_outputs = compare
