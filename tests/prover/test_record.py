"""Nothing is marked as proved but by a proof that runs here."""

import re
from pathlib import Path

import nbformat
import pytest
import sympy as sp

from gause._prover.exact import Bounds
from gause.published import _evidence, _proofs
from gause.published._ledger import SOURCES, _claims_of
from gause.published._proofs import proof

RECORD, R = _evidence.record(), sp.Rational
ERRATA = [claim for source in SOURCES for claim in _claims_of(source) if claim.erratum]


def test_the_record_has_every_proof_and_no_other():
    assert list(RECORD) == _proofs.names()


@pytest.mark.thorough
@pytest.mark.parametrize("name", _proofs.names())
def test_each_proof_runs_and_gives_what_is_on_record(name):
    outcome = _proofs.run(name)
    assert outcome.proved, outcome.words
    assert outcome.entry == RECORD[name]


def test_a_claim_is_proved_just_when_a_proof_settles_it():
    settled = {id for p in _proofs.proofs().values() if p.decisive for id in p.claims}
    assert {claim.id for claim in ERRATA if claim.erratum.evidence == "proved"} == settled
    assert not any(c._note.evidence == "proved" or c._note.proved for c in ERRATA)
    numerical = [claim.id for claim in ERRATA if claim.erratum.evidence.startswith("numerical")]
    assert numerical == ["thesis-conclusion-ratio-guess"]


@pytest.mark.parametrize(
    ("name", "right"),
    [
        ("cari-figure-5-1", "0.11"),
        ("cari-figure-5-4", "stable focus"),
        ("cari-3.1-fold", "1.98"),
        ("thesis-table-4.13", "1.3844"),
        ("thesis-table-4.13", "1.3843"),
        ("ivanov-example-3-trace", "-2.9408"),
        ("cari-2-bound", r"$\limsup \sigma(t) \le M/m$"),
        ("thesis-3.5-local-prime", r"$\psi'(x^*) > h'(x^*)$"),
        ("thesis-4-existence", r"$\frac{eaK}{c + K} > m + \frac{\alpha}{\delta + K}$"),
        ("thesis-two-arcs", "at most four"),
    ],
)
def test_a_print_that_is_right_is_not_proved_wrong(name, right, monkeypatch):
    (own,) = (n for n, p in _proofs.proofs().items() if name == n or name in p.claims[1:])
    monkeypatch.setattr(proof, "printed", lambda id: right)
    outcome = _proofs.run(own)
    assert not outcome.proved and "does not exclude the print" in outcome.words


@pytest.mark.parametrize(
    ("printed", "value", "excluded"),
    [
        *(
            ("0.13", value, excluded)
            for value, excluded in (
                ("0.1249", True),
                ("0.125", False),
                ("0.1399", False),
                ("0.1401", True),
            )
        ),
        *(
            ("-0.13", value, excluded)
            for value, excluded in (("-0.1249", True), ("-0.1399", False), ("-0.1401", True))
        ),
        ("12", "11.6", False),
    ],
)
def test_a_print_is_excluded_only_if_neither_rounded_nor_cut_off(printed, value, excluded):
    assert proof.outside(Bounds(R(value), R(value)))(printed) == excluded


def test_each_portrait_with_a_cycle_says_what_is_proved_of_it():
    captions = {}
    for path in Path(__file__).parents[2].glob("notebooks/*/*.ipynb"):
        cells = nbformat.read(path, 4).cells
        for figure, cell in zip(cells, cells[1:], strict=False):
            if "caption" in cell.metadata.get("tags", []):
                captions[figure.metadata.mystnb.figure.name] = cell.outputs[0].data["text/markdown"]
    assert [name for name, text in captions.items() if "[not proved]" in text] == [
        "thesis-figure-5-4"
    ]
    for name, entry in RECORD.items():
        if entry["kind"] == "cycles":
            source, number = re.match(r"cycles-(\w+)-([\d.]+)", name).groups()
            caption = captions[f"{source}-figure-{number.replace('.', '-')}"]
            assert all(period in caption for period in entry["periods"]), name
