"""The rule for a verdict, and what must hold of all claims together."""

import pkgutil
import re
from collections import Counter
from importlib import import_module
from pathlib import Path

import nbformat
import pytest
from built_book import COVERAGE

from gause.published import SOURCES, _claims
from gause.published._claim import Erratum, Finding, bracket, statement, verdict
from gause.published._ledger import _claims_of, _matching

CLAIMS = [claim for source in SOURCES for claim in _claims_of(source)]
ERRATA = {claim.erratum for claim in CLAIMS if claim.erratum}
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
    found = ("stable", "saddle", Finding(["node", "stable"], ""), Finding([], "stable"))
    claims += [statement("cari-0", "", "", "stable", lambda f=f: f) for f in found]
    assert [claim.check().verdict for claim in claims] == ["agrees", "differs"] * 3


def test_no_claim_is_lost_or_listed_twice():
    modules = (m.name for m in pkgutil.iter_modules(_claims.__path__))
    written = (getattr(import_module(f"{_claims.__name__}.{m}"), "CLAIMS", []) for m in modules)
    ids = sorted(claim.id for claims in written for claim in claims)
    assert ids == sorted({claim.id for claim in CLAIMS})
    counts = Counter(claim.source for claim in CLAIMS)
    assert counts == {"cari": 82, "thesis": 394, "smith": 31, "ivanov": 114}


def test_every_table_of_results_and_every_example_has_a_claim():
    tables = (
        f"Table {n}"
        for n in [
            "2.1",
            "3.1",
            "4.1",
            "4.2",
            "4.3",
            "4.5",
            "4.7",
            "4.8",
            "4.9",
            "4.10",
            "4.12",
            "4.13",
        ]
    )
    places = {"thesis": set(tables), "ivanov": {f"Example {n}" for n in range(1, 12)}}
    for source, wanted in places.items():
        assert wanted <= {claim.where.split(",")[0] for claim in _claims_of(source)}


def test_no_row_leans_on_another_for_its_subject():
    leaning = r"\b[Ii]ts\b|^It\b|\b(in|of|on) it$|\b(that cycle|those|there)$|our \w+ case"
    assert [claim.id for claim in CLAIMS if re.search(leaning, claim.what)] == []
    names = Counter((claim.source, claim.where, claim.what) for claim in CLAIMS if claim.erratum)
    assert set(names.values()) == {1}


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


def test_our_variations_are_marked():
    ours = [claim for claim in CLAIMS if claim.ours]
    assert ours == _matching("ivanov-mended") + _matching("ivanov-later-8") and len(ours) == 13
    assert all(claim.where.startswith("Our variation") for claim in ours)
    assert {claim.erratum for claim in CLAIMS if claim.erratum and not claim.ours} == ERRATA


def test_a_guess_is_no_error_and_two_errata_change_a_conclusion():
    def of_kind(kind):
        return {claim.id for claim in CLAIMS if claim.erratum and claim.erratum.kind == kind}

    assert of_kind("question") == {"thesis-conclusion-ratio-guess"}
    theorems = {"ivanov-global-theorem-3", "ivanov-global-theorem-4"}
    assert of_kind("conclusion") == {"thesis-4-arc-sextic", *theorems}
    assert all(e.changes_conclusion == (e.kind == "conclusion") for e in ERRATA)
    assert Erratum("", "", True).kind == "conclusion"


def test_no_erratum_claims_more_evidence_than_it_has():
    proofs = (NOTEBOOKS / "beyond" / "proofs.py").read_text(encoding="utf-8")
    for erratum in ERRATA:
        methods = {claim.method for claim in CLAIMS if claim.erratum == erratum}
        assert erratum.evidence != "exact algebra" or methods == {"symbolic"}, erratum.title
        assert erratum.evidence != "proved" or erratum.proved, erratum.title
        assert not erratum.proved or f"({erratum.proof})=" in proofs, erratum.title


def test_a_slip_of_a_word_rests_on_the_text_and_the_big_loop_is_no_wrong_number():
    evidence = {claim.id: claim._note.evidence for claim in CLAIMS if claim.erratum}  # proofs aside
    words = ("cari-1-equation", "cari-3-capacity", "thesis-3.5-dulac-label", "thesis-5.1-exit-side")
    assert {evidence[id] for id in words} == {"the source's own text"}
    (loop,) = _matching("thesis-4.3-first-global-big-cycle")
    assert loop.erratum.kind == "slip" and "We infer" in loop.erratum.note


def numbered(kind, **last):
    """Counted from the texts: `_3=7` means 3.1 to 3.7, and `_=2` means 1 and 2."""
    prefixes = {name.strip("_") + "." * (name != "_"): n for name, n in last.items()}
    labels = [f"{prefix}{i}" for prefix, n in prefixes.items() for i in range(1, n + 1)]
    return [f"{kind} {label}" if kind else f"({label})" for label in labels]


NUMBERED = {
    "cari": [
        *numbered("", _=13),
        *numbered("Theorem", _=2),
        *numbered("Proposition", _=2),
        *("Remark 1", "Appendix A", "Appendix B"),
    ],
    "thesis": [
        *numbered("", _2=13, _3=36, _4=24, _5=10, A=3, B=5),
        *numbered("Theorem", _3=7, A=4),
        *numbered("Proposition", _3=3, _4=6, _5=2),
        *numbered("Lemma", _3=1, _4=1),
        *numbered("Remark", _3=4),
        *numbered("Definition", _2=2),
        *("Appendix A", "Appendix B"),
    ],
}


@pytest.mark.parametrize("source", NUMBERED)
def test_every_numbered_item_has_a_claim_or_a_reason(source):
    items = [item for part in COVERAGE[source].values() for item in part]
    assert sorted(item.name for item in items) == sorted(NUMBERED[source])
    for item in items:
        covering = {claim.id for group in item.groups for claim in _matching(group)}
        assert covering or item.reason, item.name
        assert covering or not re.fullmatch(r"[A-Z]\w+ [\d.]+", item.name), item.name


@pytest.mark.parametrize("source", NUMBERED)
def test_a_claim_that_cites_an_equation_is_listed_under_it(source):
    items = {item.name: item for part in COVERAGE[source].values() for item in part}
    for claim in _claims_of(source):
        for name in re.findall(r"(?<!\d)\([\dAB.]+\)", claim.where):
            assert claim in [c for group in items[name].groups for c in _matching(group)], name
