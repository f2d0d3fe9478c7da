"""gause verify: compute claims afresh, and say how; or check those of a reader's draft."""

import argparse
import re
import sys
from importlib import import_module
from typing import NamedTuple

from gause._cli import pool, verdicts
from gause._cli.output import as_json, complain, described, write_file, write_records
from gause._cli.proofs import prove
from gause._display import spreadsheet
from gause.published import SOURCES, Check, Explanation, _choose, _draft, _scripts
from gause.published._claim import Claim
from gause.published._explaining.explanation import explained
from gause.published._ledger import _modules

_FEW = 5  # modules, which one process checks before two could start


class _Job(NamedTuple):
    module: str
    ids: frozenset[str] | None  # None for all
    explain: bool


def register(parser: argparse.ArgumentParser) -> None:
    option, only = parser.add_argument, parser.add_mutually_exclusive_group().add_argument
    option(
        "ids",
        nargs="*",
        metavar="ID",
        help=f"a source ({', '.join(SOURCES)}), a claim's id or its beginning (cari-3.1-fold), a "
        "figure (thesis-4.8), or your own draft.toml; every claim if left out",
    )
    option("--find", metavar="TEXT", help="only the claims with this print, such as 0.4177")
    only("--explain", action="store_true", help="give the model, the code, the value and the rule")
    only("--script", action="store_true", help="print a second route, which does not use gause")
    only("--prove", action="store_true", help="run the proofs, in exact and ball arithmetic")
    option("--format", choices=("text", "json", "csv"), default="text")


def run(args: argparse.Namespace) -> int:
    if any(word.lower().endswith(".toml") for word in args.ids):
        return _check_draft(args)
    if args.find is not None and not args.find.strip():
        raise ValueError("--find needs some text, such as 0.4177 or 'Table 4.7'.")
    if args.script:
        return _print_script(args)
    if args.prove:
        whole = not args.ids and args.find is None
        return prove(None if whole else _ids(args.ids, args.find), args.format)
    if args.explain and args.format == "csv":
        raise ValueError("An explanation is no table; with --explain ask for text or json.")
    return _check(args)


def _named(words: list[str]) -> list[Claim]:
    for word in words:
        if not re.fullmatch(r"[A-Za-z]\S*", word):
            raise ValueError(f"{word!r:.60} is no id. For words or a number in print, use --find.")
    found = [_choose.named(word) for word in dict.fromkeys(words or SOURCES)]
    claims, remarks = [c for f in found for c in f.claims], [f.remark for f in found if f.remark]
    if not claims:
        raise ValueError(" ".join(remarks))
    for remark in remarks:
        complain(remark)
    return claims


def _ids(words: list[str], text: str | None) -> list[str]:
    """Of the claims that the words name, and whose print or place has the text."""
    ids = [c.id for c in _named(words) if _choose.matches(text or "", c)]
    if not ids:
        raise ValueError(f"No claim has {text!r:.60} in its print or its place.")
    return list(dict.fromkeys(ids))


def _check(args: argparse.Namespace) -> int:
    ids, among_results = None, None
    if args.find is not None or not set(args.ids) <= set(SOURCES):
        claims = _named(args.ids)
        in_print = [c for c in claims if _choose.matches(args.find or "", c)]
        ids = frozenset(c.id for c in in_print or claims)
        if not in_print:  # as on the page of claims, which has the results at hand
            among_results = args.find.strip()
            complain(
                f"No print has {among_results!r:.60}, so the results are computed and searched."
            )
    sources = dict.fromkeys(word.split("-")[0] for word in args.ids or SOURCES)
    jobs = [
        _Job(module, ids, args.explain)
        for source in sources
        for module in _modules(source)
        if ids is None or any(claim.id in ids for claim in import_module(module).CLAIMS)
    ]
    done = pool.results(_checks, jobs, "Claims", parallel=len(jobs) > _FEW)
    rows = [row for job in jobs for row in done[job]]
    if among_results:
        rows = [row for row in rows if _choose.matches(among_results, row[0])]
        if not rows:
            raise ValueError(f"No claim has {among_results!r:.60}. Try fewer digits or words.")
    checks, explanations = [check for check, _ in rows], [found for _, found in rows if found]
    if args.format == "text":
        sys.stdout.write(
            verdicts.explained(explanations) if args.explain else verdicts.listed(checks)
        )
    else:
        records = [*map(verdicts.full_record, explanations)] or [*map(verdicts.record, checks)]
        write_records(records, args.format)
    return _status(checks)


def _checks(job: _Job) -> list[tuple[Check, Explanation | None]]:
    claims = [c for c in import_module(job.module).CLAIMS if job.ids is None or c.id in job.ids]
    return [_checked(claim, job.explain) for claim in claims]


def _checked(claim: Claim, explain: bool) -> tuple[Check, Explanation | None]:
    found = None
    try:
        found = claim.calculate()
        check = claim.judged(found)
    except Exception as error:  # one failure must not hide the other verdicts
        place = (claim.id, claim.source, claim.where, claim.what)
        check = Check(
            *place, claim.printed, described(error), "failed", "", None, claim.method, claim.ours
        )
    return check, explained(claim, check, found) if explain else None


def _status(checks: list[Check]) -> int:
    sys.stdout.flush()
    surprises = [c for c in checks if c.verdict == "failed" or not c.expected]
    for c in surprises:
        if c.verdict == "failed":
            complain(f"{c.id} could not be computed: {c.computed.rstrip('.')}.")
        elif c.erratum:
            complain(f"{c.id} is a known erratum, but its verdict is {c.verdict}.")
        else:
            complain(f"{c.id} differs{', but is not a known erratum' * (c.source in SOURCES)}.")
    return 1 if surprises else 0


def _print_script(args: argparse.Namespace) -> int:
    if not (args.ids or args.find) or args.format != "text":
        raise ValueError("--script prints Python for one claim, as in cari-3.1-fold-x1 --script.")
    ids, words = ([w for w in args.ids if (w in _scripts.OTHERS) is own] for own in (True, False))
    ids += _ids(words, args.find) if words or not ids else []
    scripts = {path: id for id in reversed(ids) if (path := _scripts.script_of(id))}
    if len(scripts) > 1:
        choice = ", ".join(reversed(scripts.values()))
        raise ValueError(f"Those claims have {len(scripts)} scripts. Ask for one of: {choice}.")
    if not scripts:
        who = f"{ids[0]} has no script" if len(ids) == 1 else "Those claims have no script"
        raise ValueError(
            f"{who}. Only an erratum that rests on a number has one; --explain shows the code."
        )
    write_file(next(iter(scripts)).read_text(encoding="utf-8"))
    return 0


def _check_draft(args: argparse.Namespace) -> int:
    if len(args.ids) > 1:
        raise ValueError("A draft is checked by itself; name one file, and no claim beside it.")
    for name in ("find", "explain", "script", "prove"):
        if getattr(args, name) not in (None, False):
            raise ValueError(f"--{name} is for the book's claims, and not for a draft.")
    checks = _draft.checks(args.ids[0])
    records = [*map(verdicts.record, checks)]
    if args.format == "text":
        sys.stdout.write(verdicts.drafted(checks))
    elif args.format == "json":
        sys.stdout.write(as_json(records))
    else:  # an author's text must not run in a spreadsheet
        write_file(spreadsheet.lines([records[0], *(record.values() for record in records)]))
    return _status(checks)
