"""The directives {tally}, {errata} and {claims}, from the claims that the chapters checked."""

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

logger = logging.getLogger(__name__)

VERDICTS = ("agrees", "truncated", "differs")


@cache
def _checked(app: Sphinx) -> dict[Check, str]:
    """Each check, by source, with the chapter that shows it."""
    found: dict[Check, str] = {}
    for name, chapter in executed(app).items():
        for fields in chapter.checks:
            erratum: Any = fields["erratum"] and Erratum(**fields["erratum"])
            check = Check(**fields | {"erratum": erratum})
            if check in found:
                logger.warning("%s is also shown in %s.", check.id, found[check], location=name)
            if not check.expected:
                known = "a known erratum" if check.erratum else "not a known erratum"
                logger.warning("%s %s, but is %s.", check.id, check.verdict, known, location=name)
            found[check] = name
    return dict(sorted(found.items(), key=lambda item: list(SOURCES).index(item[0].source)))


def _errata(app: Sphinx, changes_conclusion: bool) -> dict[Erratum, list[Check]]:
    groups: dict[Erratum, list[Check]] = {}
    for check in _checked(app):
        if check.erratum and check.erratum.changes_conclusion == changes_conclusion:
            groups.setdefault(check.erratum, []).append(check)
    return groups


class Tally(Generated):
    """How much holds: the verdicts, counted by source."""

    def run(self) -> list[nodes.Node]:
        app = self.env.app
        counts: dict[str, Counter[str]] = {}
        for check in _checked(app):
            counts.setdefault(check.source, Counter())[check.verdict] += 1
        return self.fill(
            "tally.html",
            counts=counts,
            whole=sum(counts.values(), Counter[str]()),
            verdicts=VERDICTS,
            conclusions=len(_errata(app, True)),
            slips=len(_errata(app, False)),
        )


class Errata(Generated):
    """`{errata} conclusions` lists the errata that change one, and `{errata} slips` the rest."""

    required_arguments = 1

    def run(self) -> list[nodes.Node]:
        app, (kind,) = self.env.app, self.arguments
        if kind not in ("conclusions", "slips"):
            raise self.error(f"There are no errata called {kind}. Ask for conclusions or slips.")
        errata = _errata(app, kind == "conclusions")
        return self.fill("errata.html", kind=kind, errata=errata, shown_in=_checked(app))


class Claims(Generated):
    """Every claim, with a filter and a download."""

    def run(self) -> list[nodes.Node]:
        checked = _checked(self.env.app)
        csv = self.publish("claims.csv", as_csv(list(checked)).encode())
        return self.fill("claims.html", shown_in=checked, verdicts=VERDICTS, csv=csv)


def setup(app: Sphinx) -> None:
    app.add_directive("tally", Tally)
    app.add_directive("errata", Errata)
    app.add_directive("claims", Claims)
