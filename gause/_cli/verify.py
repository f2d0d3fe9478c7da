"""gause verify: compute every claim afresh."""

import argparse
import csv
import io
import json
import re
import sys
from collections import Counter
from typing import Any

from gause.published import SOURCES, Check, verify

_FIELDS = ("id", "source", "where", "what", "printed", "computed", "verdict", "note")


def register(commands: Any) -> None:
    parser = commands.add_parser("verify", help="check the printed results of the sources")
    parser.add_argument("source", nargs="?", help=f"one of {', '.join(SOURCES)}; all if left out")
    parser.add_argument("--format", choices=("text", "json", "csv"), default="text")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    checks = verify(args.source)
    print({"text": as_text, "json": as_json, "csv": as_csv}[args.format](checks), end="")
    surprises = [c for c in checks if not c.expected]
    for c in surprises:
        known = "a known erratum" if c.erratum else "not a known erratum"
        print(f"gause: {c.id} {c.verdict}, but is {known}.", file=sys.stderr)
    return 1 if surprises else 0


def as_json(checks: list[Check]) -> str:
    return (
        json.dumps([{name: getattr(c, name) for name in _FIELDS} for c in checks], indent=1) + "\n"
    )


def as_csv(checks: list[Check]) -> str:
    text = io.StringIO()
    rows = ([getattr(c, name) for name in _FIELDS] for c in checks)
    csv.writer(text, lineterminator="\n").writerows([_FIELDS, *rows])
    return text.getvalue()


def as_text(checks: list[Check]) -> str:
    lines = [
        f"{c.verdict:9}  {c.id}  {c.what}: printed {c.printed}; computed {c.computed}"
        for c in checks
    ]
    for erratum in dict.fromkeys(c.erratum for c in checks if c.verdict == "differs"):
        if erratum:
            ids = ", ".join(c.id for c in checks if c.erratum == erratum)
            lines += ["", f"{erratum.title} ({ids})", f"  {erratum.note}"]
    count = Counter(c.verdict for c in checks)
    lines += [
        "",
        f"{len(checks)} claims: {count['agrees']} agree, {count['truncated']} are truncated, "
        f"{count['differs']} differ.",
    ]
    return re.sub(r"\$", "", "\n".join(lines)) + "\n"
