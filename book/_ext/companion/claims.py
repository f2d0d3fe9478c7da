"""The directives {tally}, {evidence}, {errata}, {claims} and {coverage}: the chapters' checks."""

import csv
import io
import re
from collections import Counter
from collections.abc import Hashable, Iterable
from functools import cache, partial

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging

from companion.chapters import executed
from companion.coverage import COVERAGE, Item
from companion.page import SOURCES, Generated
from companion.routes import confirming, offered
from gause.published import Check, compare, script

logger = logging.getLogger(__name__)

VERDICTS = ("agrees", "truncated", "differs")
KINDS = ("conclusions", "numbers", "slips", "questions")
# Each kind of evidence, by how much it establishes. The weakest comes last.
STRENGTH = {
    "proved": "proved",
    "exact algebra": "exact",
    "the source's own text": "exact",
    "numerical evidence by two routes": "numerical",
}
COLUMNS = ("id", "source", "where", "what", "printed", "computed", "verdict", "note")


def as_table(checks: Iterable[Check]) -> str:
    """The HTML in which a chapter would show just these."""
    table = compare()
    table.extend(checks)
    return table._repr_html_()


def _row_class(check: Check) -> str:
    """The attribute that its row has in a chapter, if any."""
    return re.findall(r'<tr id="[^"]*"(.*?)>', as_table([check]))[0]


def as_csv(checks: Iterable[Check]) -> str:
    """With the columns of `gause verify --format csv`, which would compute each claim again."""
    text = io.StringIO()
    rows = csv.writer(text, lineterminator="\n")
    rows.writerow([*COLUMNS, "method", "ours", "erratum_kind", "evidence", "extraction"])
    for check in checks:
        known = check.erratum
        standing = (known.kind, known.evidence, known.extraction) if known else ("", "", False)
        rows.writerow(
            [*(getattr(check, name) for name in COLUMNS), check.method, check.ours, *standing]
        )
    return text.getvalue()


@cache
def _checked(app: Sphinx) -> dict[Check, str]:
    """Each check, by source, with the chapter that shows it."""
    found: dict[Check, str] = {}
    for name, chapter in executed(app).items():
        for check in chapter.checks:
            if check in found:
                logger.warning("%s is also shown in %s.", check.id, found[check], location=name)
            if not check.expected:
                known = "a known erratum" if check.erratum else "not a known erratum"
                logger.warning("%s %s, but is %s.", check.id, check.verdict, known, location=name)
            found[check] = name
    return dict(sorted(found.items(), key=lambda item: list(SOURCES).index(item[0].source)))


def _errata(app: Sphinx, kind: str) -> dict[Hashable, list[Check]]:
    groups: dict[Hashable, list[Check]] = {}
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


class Evidence(Generated):
    """How well the errata are established, counted by row and by entry."""

    def run(self) -> list[nodes.Node]:
        groups = (group for kind in KINDS for group in _errata(self.env.app, kind).values())
        entries = [[check.erratum.evidence for check in group] for group in groups]
        return self.fill(
            "evidence.html",
            rows=Counter(STRENGTH[evidence] for entry in entries for evidence in entry),
            entries=Counter(STRENGTH[max(entry, key=list(STRENGTH).index)] for entry in entries),
        )


class Errata(Generated):
    """`{errata} conclusions` lists the errata that change one; and so for the other KINDS."""

    required_arguments = 1

    def run(self) -> list[nodes.Node]:
        app, (kind,) = self.env.app, self.arguments
        if kind not in KINDS:
            raise self.error(f"There are no errata called {kind}. Ask for {' or '.join(KINDS)}.")
        shown = {"shown_in": _checked(app), "row_class": _row_class}
        routes = {"offered": partial(offered, self), "confirming": partial(confirming, app)}
        errata = _errata(app, kind)
        return self.fill(
            "errata.html", kind=kind, errata=errata, script_of=script, **shown, **routes
        )


class Claims(Generated):
    """Every claim, with a filter and a download."""

    def run(self) -> list[nodes.Node]:
        checked = _checked(self.env.app)
        file = self.publish("claims.csv", as_csv(checked).encode())
        shown = {"shown_in": checked, "row_class": _row_class}
        return self.fill("claims.html", verdicts=VERDICTS, csv=file, **shown)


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
    app.add_directive("evidence", Evidence)
    app.add_directive("errata", Errata)
    app.add_directive("claims", Claims)
    app.add_directive("coverage", Coverage)
