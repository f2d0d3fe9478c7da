"""What `gause verify` prints of its checks: lines for a terminal, or records."""

from collections import Counter
from collections.abc import Iterator

from gause.published import Check, Explanation
from gause.published._explaining.explanation import standing
from gause.published._terminal import without_tex

_FIELDS = ("id", "source", "where", "what", "printed", "computed", "verdict", "note")


def record(check: Check) -> dict[str, object]:
    erratum = check.erratum
    return {name: getattr(check, name) for name in (*_FIELDS, "method", "ours")} | {
        "erratum_kind": erratum.kind if erratum else "",
        "evidence": erratum.evidence if erratum else "",
        "extraction": bool(erratum and erratum.extraction),
    }


def full_record(found: Explanation) -> dict[str, object]:
    erratum = found.check.erratum
    return record(found.check) | {
        "proved": erratum.proved if erratum else "",
        "models": [model._asdict() for model in found.models],
        "code": [excerpt._asdict() for excerpt in found.code],
        "further": [excerpt._asdict() for excerpt in found.further],
        **{name: getattr(found, name) for name in ("value", "rule", "command")},
    }


def listed(checks: list[Check]) -> str:
    """A line for each claim, then the errata, then the tally."""
    lines = [*map(_line, checks), *_errata([c for c in checks if c.verdict == "differs"])]
    return "".join(f"{without_tex(line)}\n" for line in lines) + _tallies(checks)


def explained(explanations: list[Explanation]) -> str:
    return "\n\n".join(map(repr, explanations)) + "\n" + _tallies([e.check for e in explanations])


def drafted(checks: list[Check]) -> str:
    """An author's words are no TeX, and may neither end a line nor steer the terminal."""
    lines = (_line(check, f"{check.where}: " * bool(check.where)) for check in checks)
    safe = ("".join(c if c.isprintable() else repr(c)[1:-1] for c in line) for line in lines)
    return "".join(f"{line}\n" for line in safe) + _tallies(checks)


def _line(check: Check, where: str = "") -> str:
    return (
        f"{check.verdict:9}  {check.id}  {where}{check.what}{' (our variation)' * check.ours}: "
        f"printed {check.printed}; computed {check.computed}"
    )


def _errata(differing: list[Check]) -> Iterator[str]:
    for erratum in filter(None, dict.fromkeys(c.erratum for c in differing)):
        own = [c for c in differing if c.erratum == erratum]
        yield from ("", f"{erratum.title} ({', '.join(c.id for c in own)})", f"  {erratum.note}")
        standings = dict.fromkeys(map(standing, own))
        for words in standings:
            ids = ", ".join(c.id for c in own if standing(c) == words)
            yield f"  {ids}: {words}" if len(standings) > 1 else f"  {words}"


def _tallies(checks: list[Check]) -> str:
    ours, theirs = [c for c in checks if c.ours], [c for c in checks if not c.ours]
    aside = f"Left out of the tally, {len(ours)} variations of ours: {_tally(ours)}\n"
    return f"\n{aside * bool(ours)}{len(theirs)} claims: {_tally(theirs)}\n"


def _tally(checks: list[Check]) -> str:
    count = Counter(c.verdict for c in checks)
    failed = f", {count['failed']} could not be computed" if count["failed"] else ""
    return (
        f"{count['agrees']} agree, {count['truncated']} are truncated, "
        f"{count['differs']} differ{failed}."
    )
