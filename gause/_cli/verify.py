"""gause verify: compute every claim afresh."""

import argparse
import csv
import io
import re
import sys
from collections import Counter
from importlib import import_module

from gause._cli import pool
from gause._cli.output import as_json, complain, described
from gause.published import SOURCES, Check
from gause.published._claim import Claim, Erratum
from gause.published._ledger import _modules

_FIELDS = ("id", "source", "where", "what", "printed", "computed", "verdict", "note")
_KINDS = {
    "conclusion": "a conclusion changes",
    "number": "a number is off, and the conclusion stands",
    "slip": "a slip of print",
    "question": "an open question answered, and no error",
}
_FEW = 5  # modules, which one process checks before two could start
_GROUP = r"\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}"
_TEX = (
    (r"\\begin\{.?matrix\}(.*?)\\end\{.?matrix\}", r"[\1]"),
    (r" ?\\\\", ";"),
    (" ?&", ","),
    (r"\\(left|right|mathrm|mathcal|mathbb|text|operatorname)\b ?|\\var|\\[,;!]", ""),
    (rf"(\\frac{_GROUP}{_GROUP})(?=[\w(\[\\])", r"(\1)"),  # or a factor would join the denominator
    (rf"\\[dt]?frac{_GROUP}{_GROUP}", r"(\1)/(\2)"),
    (r"\\(hat|tilde|bar|dot)(?: ?\\?([a-zA-Z]+)|\{\\?(\w+)\})", r"\2\3_\1"),
    (r"\\leq?\b", "≤"),
    (r"\\geq?\b", "≥"),
    (r"\\to\b", "→"),
    (r"\\times\b", "×"),
    (r"\\cdot\b", "·"),
    (r"(?<=\w)\\", " "),
    (r"\\", ""),
    (r"(?<!sqrt)\{(\w+)\}", r"\1"),
    (r"\{(.*?)\}", r"(\1)"),
    (r"(?<![\w')^])\((\w+)\)(?=/)|(?<=/)\((\w|\d+)\)", r"\1\2"),
)


def register(parser: argparse.ArgumentParser) -> None:
    sources = f"one of {', '.join(SOURCES)}; all if left out"
    parser.add_argument("source", nargs="?", metavar="SOURCE", help=sources)
    parser.add_argument("--format", choices=("text", "json", "csv"), default="text")


def run(args: argparse.Namespace) -> int:
    modules = [m for s in (SOURCES if args.source is None else [args.source]) for m in _modules(s)]
    found = pool.results(_checks, modules, "Claims", parallel=len(modules) > _FEW)
    checks = [check for module in modules for check in found[module]]
    if args.format == "json":
        sys.stdout.write(as_json([_record(c) for c in checks]))
    elif args.format == "csv":
        if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
            sys.stdout.reconfigure(encoding="utf-8")
        sys.stdout.write(_as_csv(checks))
    else:
        sys.stdout.write(_as_text(checks))
    sys.stdout.flush()
    surprises = [c for c in checks if c.verdict == "failed" or not c.expected]
    for c in surprises:
        if c.verdict == "failed":
            complain(f"{c.id} could not be computed: {c.computed}.")
        elif c.erratum:
            complain(f"{c.id} is a known erratum, but its verdict is {c.verdict}.")
        else:
            complain(f"{c.id} differs, but is not a known erratum.")
    return 1 if surprises else 0


def _checks(module: str) -> list[Check]:
    return [_checked(claim) for claim in import_module(module).CLAIMS]


def _checked(claim: Claim) -> Check:
    try:
        return claim.check()
    except Exception as error:  # one failure must not hide the other verdicts
        place = (claim.id, claim.source, claim.where, claim.what)
        return Check(
            *place, claim.printed, described(error), "failed", "", None, claim.method, claim.ours
        )


def _record(check: Check) -> dict[str, object]:
    erratum = check.erratum
    return {name: getattr(check, name) for name in (*_FIELDS, "method", "ours")} | {
        "erratum_kind": erratum.kind if erratum else "",
        "evidence": erratum.evidence if erratum else "",
        "extraction": bool(erratum and erratum.extraction),
    }


def _as_csv(checks: list[Check]) -> str:
    text, records = io.StringIO(), [_record(check) for check in checks]
    writer = csv.DictWriter(text, list(records[0] if records else _FIELDS), lineterminator="\n")
    writer.writeheader()
    writer.writerows(records)
    return text.getvalue()


def _as_text(checks: list[Check]) -> str:
    lines = [
        f"{c.verdict:9}  {c.id}  {c.what}{' (our variation)' * c.ours}: "
        f"printed {c.printed}; computed {c.computed}"
        for c in checks
    ]
    differing = [c for c in checks if c.verdict == "differs"]
    for erratum in dict.fromkeys(c.erratum for c in differing):
        if erratum:
            ids = ", ".join(c.id for c in differing if c.erratum == erratum)
            lines += [
                "",
                f"{erratum.title} ({ids})",
                f"  {erratum.note}",
                f"  {_standing(erratum)}",
            ]
    lines.append("")
    if ours := [c for c in checks if c.ours]:
        lines.append(f"Left out of the tally, {len(ours)} variations of ours: {_tally(ours)}")
    theirs = [c for c in checks if not c.ours]
    lines.append(f"{len(theirs)} claims: {_tally(theirs)}")
    return "".join(f"{re.sub(r'[$](.*?)[$]', _without_tex, line)}\n" for line in lines)


def _standing(erratum: Erratum) -> str:
    doubt = " A fault in the extraction of the text could explain it." * erratum.extraction
    proved = f" Proved: {erratum.proved}" if erratum.proved else ""
    return f"Class: {_KINDS[erratum.kind]}. Evidence: {erratum.evidence}.{proved}{doubt}"


def _tally(checks: list[Check]) -> str:
    count = Counter(c.verdict for c in checks)
    failed = f", {count['failed']} could not be computed" if count["failed"] else ""
    return (
        f"{count['agrees']} agree, {count['truncated']} are truncated, "
        f"{count['differs']} differ{failed}."
    )


def _without_tex(math: re.Match[str]) -> str:
    """Inline math as a terminal can show it."""
    text = math[1]
    for pattern, replacement in _TEX:
        while (simpler := re.sub(pattern, replacement, text)) != text:
            text = simpler
    return text
