"""Every statement and formula, changed in one place, is refuted, or `mutants.toml` says why not.

Each calculation runs once. Only its judge is asked again.
"""

import re
import tomllib
from pathlib import Path

import pytest
from mutants import CLAIMS, kind_of, mutants, right_print

from gause.published._trials import UNTESTED

pytestmark = pytest.mark.thorough

HERE = Path(__file__).parent
LISTED = tomllib.loads((HERE / "mutants.toml").read_text(encoding="utf-8"))

# The rows of the table in "Sources and method". Numbers are in test_wrong_prints.py.
ROWS = {
    "Formulas": ("formula", "_up_to_a_factor"),
    "Conditions": ("condition",),
    "Bounds": ("bound",),
    "Limits": ("limit",),
    "Statements in words": ("statement",),
}


def listed(why, claims):
    ids = {claim.id for claim in claims}
    pairs = ((id, m) for entry in LISTED[why] for id in entry["claims"] for m in entry["mutants"])
    return {(id, mutant) for id, mutant in pairs if id in ids}


def changed_piece(mutant, printed):
    """What lies between one pair of dollar signs, or else the whole."""
    pieces = mutant.split("$")[1::2] or [mutant]
    return " and ".join([p for p in pieces if p not in printed.split("$")] or pieces)


def fate(claim, mutant, found):
    """A mutant that cannot be read is no statement, and counts for nothing."""
    try:
        text, verdict = claim.judge(mutant, found)
    except ValueError as error:
        if re.search("cannot be read|give no value", str(error)):
            return "unreadable"
        raise
    return verdict if verdict != "differs" else UNTESTED if text.startswith(UNTESTED) else "refuted"


def fates(claim):
    """Of an erratum, the mutants are those of the right form that its row gives."""
    found = claim.calculate()
    right = right_print(claim, found)
    if right is None:
        return []
    assert fate(claim, right, found) == "agrees", claim.id
    met = [(changed_piece(m, right), fate(claim, m, found)) for m in mutants(claim, right, found)]
    assert any(end == "refuted" for _, end in met), claim.id
    return [(claim.id, piece, end) for piece, end in met if end != "unreadable"]


@pytest.mark.parametrize("row", ROWS)
def test_each_mutant_is_refuted_or_listed_and_the_book_has_the_counts(row):
    claims = [claim for claim in CLAIMS if kind_of(claim) in ROWS[row]]
    judged = [each for claim in claims for each in fates(claim)]
    left = {(id, piece): end for id, piece, end in judged if end != "refuted"}
    true, unmet = listed("true", claims), listed("unmet", claims)
    assert set(left) == true | unmet and not true & unmet
    assert all(left[mutant] == UNTESTED for mutant in unmet)

    prints, refuted = len({id for id, *_ in judged}), sum(end == "refuted" for *_, end in judged)
    counts = (prints, len(judged), refuted, len(true), len(unmet))
    page = (HERE.parents[1] / "book" / "sources.md").read_text(encoding="utf-8")
    assert f"| {row} | {' | '.join(f'{n:,}' for n in counts)} |" in page.splitlines()


def test_the_rows_and_the_list_leave_nothing_out():
    kinds = {kind for row in ROWS.values() for kind in row}
    assert {kind_of(claim) for claim in CLAIMS} == kinds | {"number", "bracket"}
    mutated = {claim.id for claim in CLAIMS if kind_of(claim) in kinds}
    for entry in LISTED["true"] + LISTED["unmet"]:
        assert entry["reason"] and entry["mutants"] and set(entry["claims"]) <= mutated
