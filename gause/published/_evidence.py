"""What has been proved of a claim, from the record of the proofs' last run.

Nothing types that record: the proofs write it, and a test runs them all again and compares.
"""

import json
from functools import cache
from importlib.resources import files
from typing import Any

RECORD = "_proved.json"


@cache
def _record() -> dict[str, Any]:
    text = (files("gause.published") / RECORD).read_text(encoding="utf-8")
    return dict(json.loads(text))


def of_claim(id: str) -> dict[str, Any]:
    """The fields of an Erratum that a proof fills in, or none if it has no proof."""
    found = _record()["claims"].get(id)
    return (
        {"evidence": "proved", "proved": found["words"], "proof": found["anchor"]} if found else {}
    )
