"""What has been proved of a claim or a portrait, from the record of the proofs' last run.

Nobody types that record: `make proofs` writes it, and a test runs them all again and compares.
"""

import json
from functools import cache
from importlib.resources import files
from typing import Any

from gause import Model

RECORD = "_proved.json"


@cache
def record() -> dict[str, dict[str, Any]]:
    """Each proof by its name."""
    return dict(json.loads((files("gause.published") / RECORD).read_text(encoding="utf-8")))


def of_claim(id: str) -> dict[str, Any]:
    """The fields of an Erratum that a proof fills in, or none if it has no proof."""
    for entry in record().values():
        if id in entry["claims"]:
            fields = {"proved": entry["words"], "proof": f"proof-{entry['kind']}"}
            return fields | {"evidence": "proved"} if entry["decisive"] else fields
    return {}


def mark(model: Model) -> str:
    """Enough to know one of the book's models again: its values, and its velocity at one point."""
    values = sorted(({"eps": 1.0} | dict(model.params)).items())
    velocity = " ".join(f"{rate:.6g}" for rate in model.rhs(1.234, 0.567))
    return f"{' '.join(f'{name}={value:.12g}' for name, value in values)}: {velocity}"


def periods(model: Model) -> list[str] | None:
    """Bounds for each cycle that is proved; [] if it is proved to have none; else None."""
    own = mark(model)
    return next((list(e["periods"]) for e in record().values() if e.get("model") == own), None)
