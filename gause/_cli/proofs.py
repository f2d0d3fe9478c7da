"""gause verify --prove: run the proofs again. Nothing else in the command needs python-flint."""

import sys
from collections.abc import Collection
from importlib import import_module

from gause._cli import pool
from gause._cli.output import complain, write_records
from gause.published._terminal import without_tex


def prove(ids: Collection[str] | None, format: str) -> int:
    """The proofs that bear on these claims, or all of them."""
    try:
        proofs = import_module("gause.published._proofs")
        names = proofs.names(ids)
        if not names:
            raise ValueError("No proof bears on those claims. Without --prove they are computed.")
        outcomes = pool.results(proofs.run, names, "Proofs", parallel=len(names) > 1).values()
    except ModuleNotFoundError as error:
        raise ValueError(str(error)) from None
    failed = [outcome.name for outcome in outcomes if not outcome.proved]
    if format == "text":
        for o in outcomes:
            claims = f" ({', '.join(o.claims)})" * bool(o.claims)
            verdict = "proved" if o.proved else "not proved"
            print(f"{verdict:10}  {o.name}{claims}: {without_tex(o.words)}")
        print(f"\n{len(names) - len(failed)} of {len(names)} proved.")
    else:
        ids_of = list if format == "json" else " ".join
        records = [
            {"name": o.name, "claims": ids_of(o.claims), "proved": o.proved, "words": o.words}
            for o in outcomes
        ]
        write_records(records, format)
    sys.stdout.flush()
    for name in failed:
        complain(f"{name} was not proved.")
    return 1 if failed else 0
