"""The directives {tally}, {errata}, {claims} and {coverage}, from what the chapters checked."""

from collections import Counter
from functools import cache
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging

from companion.chapters import executed
from companion.page import SOURCES, Generated
from gause._cli.verify import as_csv
from gause.published._claim import Check, Erratum
from gause.published._coverage import COVERAGE, Item
from gause.published._ledger import _row_class

logger = logging.getLogger(__name__)

VERDICTS = ("agrees", "truncated", "differs")
KINDS = ("conclusions", "numbers", "slips", "questions")


def as_check(fields: dict[str, Any]) -> Check:
    """A check, from the plain data that a kernel sent."""
    return Check(**fields | {"erratum": fields["erratum"] and Erratum(**fields["erratum"])})


@cache
def _checked(app: Sphinx) -> dict[Check, str]:
    """Each check, by source, with the chapter that shows it."""
    found: dict[Check, str] = {}
    for name, chapter in executed(app).items():
        for fields in chapter.checks:
            check = as_check(fields)
            if check in found:
                logger.warning("%s is also shown in %s.", check.id, found[check], location=name)
            if not check.expected:
                known = "a known erratum" if check.erratum else "not a known erratum"
                logger.warning("%s %s, but is %s.", check.id, check.verdict, known, location=name)
            found[check] = name
    return dict(sorted(found.items(), key=lambda item: list(SOURCES).index(item[0].source)))


def _errata(app: Sphinx, kind: str) -> dict[Erratum, list[Check]]:
    groups: dict[Erratum, list[Check]] = {}
    for check in _checked(app):
        if check.erratum and f"{check.erratum.kind}s" == kind:
            groups.setdefault(check.erratum, []).append(check)
    return groups


class Tally(Generated):
    """How much holds: the verdicts on what the sources claim, counted by source."""

    def run(self) -> list[nodes.Node]:
        app = self.env.app
        counts: dict[str, Counter[str]] = {}
        for check in (check for check in _checked(app) if not check.ours):
            counts.setdefault(check.source, Counter())[check.verdict] += 1
        return self.fill(
            "tally.html",
            counts=counts,
            whole=sum(counts.values(), Counter[str]()),
            verdicts=VERDICTS,
            **{kind: len(_errata(app, kind)) for kind in KINDS},
        )


class Errata(Generated):
    """`{errata} conclusions` lists the errata that change one; and so for the other KINDS."""

    required_arguments = 1

    def run(self) -> list[nodes.Node]:
        app, (kind,) = self.env.app, self.arguments
        if kind not in KINDS:
            raise self.error(f"There are no errata called {kind}. Ask for {' or '.join(KINDS)}.")
        shown = {"shown_in": _checked(app), "row_class": _row_class}
        return self.fill("errata.html", kind=kind, errata=_errata(app, kind), **shown)


class Claims(Generated):
    """Every claim, with a filter and a download."""

    def run(self) -> list[nodes.Node]:
        checked = _checked(self.env.app)
        csv = self.publish("claims.csv", as_csv(list(checked)).encode())
        shown = {"shown_in": checked, "row_class": _row_class}
        return self.fill("claims.html", verdicts=VERDICTS, csv=csv, **shown)


class Coverage(Generated):
    """Each numbered item of the paper and the thesis, with its claims or its reason for none."""

    def run(self) -> list[nodes.Node]:
        app = self.env.app
        checked = _checked(app)

        def checks(item: Item) -> list[Check]:
            return [c for g in item.groups for c in checked if f"{c.id}-".startswith(f"{g}-")]

        parts = {
            part: {item: checks(item) for item in items}
            for source in COVERAGE.values()
            for part, items in source.items()
        }
        anchors = {e: group[0].id for kind in KINDS for e, group in _errata(app, kind).items()}
        return self.fill("coverage.html", parts=parts, shown_in=checked, anchors=anchors)


def setup(app: Sphinx) -> None:
    app.add_directive("tally", Tally)
    app.add_directive("errata", Errata)
    app.add_directive("claims", Claims)
    app.add_directive("coverage", Coverage)
