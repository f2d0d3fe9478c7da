"""nbval compares an explorer's text, and not its HTML, which is mostly its script."""

from nbval.plugin import IPyNbFile

from tools.refresh import EXPLORER, PLACEHOLDER


def pytest_collectstart(collector: object) -> None:
    if isinstance(collector, IPyNbFile):
        collector.sanitize_patterns[EXPLORER] = PLACEHOLDER
