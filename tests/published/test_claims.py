"""The rule for a verdict, and what must hold of all claims together."""

import re
from collections import Counter
from importlib import import_module
from pathlib import Path

import nbformat
import pytest

from gause.published import SOURCES, _claims_of
from gause.published._claim import Finding, bracket, statement, verdict

CLAIMS = [claim for source in SOURCES for claim in _claims_of(source)]
NOTEBOOKS = Path(__file__).parents[2] / "notebooks"


@pytest.mark.parametrize(
    ("printed", "value", "expected"),
    [
        ("0.2497", 0.249672, "agrees"),
        ("0.2496", 0.249672, "truncated"),
        ("0.2495", 0.249672, "differs"),
        ("0.2497", 0.249612, "differs"),
        ("-0.356", -0.35663, "truncated"),
        ("-0.357", -0.3561, "differs"),
        ("0.4", 0.44, "agrees"),
        ("0.40", 0.44, "differs"),
        ("1.2e-5", 1.24e-5, "agrees"),
        ("1", float("nan"), "differs"),
    ],
)
def test_the_verdict_on_a_number(printed, value, expected):
    assert verdict(printed, value) == expected


def test_the_verdict_on_a_bracket_and_on_a_statement():
    claims = [bracket("cari-0", "", "", "(1.0, 1.1)", lambda v=v: v) for v in (1.05, 1.11)]
    found = ("stable", "saddle", Finding(True, ""), Finding(False, "stable"))
    claims += [statement("cari-0", "", "", "stable", lambda f=f: f) for f in found]
    assert [claim.check().verdict for claim in claims] == ["agrees", "differs"] * 3


def test_there_are_enough_claims():
    counts = Counter(claim.source for claim in CLAIMS)
    assert counts["cari"] >= 35 and counts["thesis"] >= 130 and set(counts) == set(SOURCES)


def test_each_claim_stands_once_in_the_book_with_the_verdict_expected():
    """nbval holds these stored rows against a fresh calculation."""
    rows = [
        row
        for path in NOTEBOOKS.glob("*/*.ipynb")
        for cell in nbformat.read(path, 4).cells
        for output in cell.get("outputs", [])
        for row in re.findall(
            r'<tr id="claim-(.*?)".*<td class="(\w+)">', output.get("data", {}).get("text/html", "")
        )
    ]
    shown = sorted((id, verdict == "differs") for id, verdict in rows)
    assert shown == sorted((claim.id, claim.erratum is not None) for claim in CLAIMS)


def test_each_difference_is_confirmed_by_a_second_route():
    confirmed = set()
    for path in Path(__file__).parent.glob("test_*.py"):
        for test in vars(import_module(f"tests.published.{path.stem}")).values():
            for mark in getattr(test, "pytestmark", []) if callable(test) else []:
                marks = [mark]
                if mark.name == "parametrize":
                    marks = [m for case in mark.args[1] for m in getattr(case, "marks", [])]
                confirmed.update(id for m in marks if m.name == "confirms" for id in m.args)
    assert confirmed == {claim.id for claim in CLAIMS if claim.erratum}
