"""nbval ignores pictures. An explorer's come as HTML, so ignore that too, and compare its text."""

from nbval.plugin import IPyNbFile

from tools.refresh import EXPLORER, PLACEHOLDER


def pytest_collectstart(collector: object) -> None:
    if isinstance(collector, IPyNbFile):
        collector.sanitize_patterns[EXPLORER] = PLACEHOLDER
