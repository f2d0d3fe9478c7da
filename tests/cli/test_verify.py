import csv
import io
import json
from dataclasses import replace

import pytest

from gause import published
from gause._cli import pool, verify
from gause.published._claim import Erratum, number, statement
from gause.published._claims import cari_bazykin

FIELDS = ["id", "source", "where", "what", "printed", "computed", "verdict", "note"]
SLIP = Erratum("A slip", "It is two.")


def released(records):
    return [{name: record[name] for name in FIELDS} for record in records]


@pytest.fixture(scope="module")
def rows():
    return [{name: getattr(c, name) for name in FIELDS} for c in published.verify("cari")]


@pytest.mark.parametrize(
    ("format", "read"),
    [("json", json.loads), ("csv", lambda text: list(csv.DictReader(io.StringIO(text))))],
)
def test_the_data_formats_hold_every_check(command, rows, format, read):
    status, out, err = command("verify", "cari", "--format", format)
    assert (status, err) == (0, "")
    assert released(read(out)) == rows
    assert list(read(out)[0])[: len(FIELDS)] == FIELDS


def test_the_text_has_a_line_for_each_claim_and_a_tally(command, rows):
    lines = command("verify", "cari").out.splitlines()
    assert [line.split()[:2] for line in lines[: len(rows)]] == [
        [row["verdict"], row["id"]] for row in rows
    ]
    assert lines[-1].startswith(f"{len(rows)} claims: ")
    assert lines[-1].endswith(f" {sum(row['verdict'] == 'differs' for row in rows)} differ.")


def test_two_processes_give_what_one_does(command, rows, monkeypatch):
    monkeypatch.setattr(verify, "_FEW", 0)
    monkeypatch.setattr(pool, "_cores", lambda: 2)
    monkeypatch.setattr(cari_bazykin, "CLAIMS", [])  # only a fresh process still has them
    assert released(json.loads(command("verify", "cari", "--format", "json").out)) == rows


@pytest.fixture
def only(monkeypatch):
    def put(*claims):
        monkeypatch.setattr(verify, "_modules", lambda source: [cari_bazykin.__name__])
        monkeypatch.setattr(cari_bazykin, "CLAIMS", claims)

    return put


@pytest.mark.parametrize(
    ("value", "note", "status", "complaint"),
    [
        (1.0, "", 0, ""),
        (2.0, SLIP, 0, ""),
        (2.0, "", 1, "gause: cari-x differs, but is not a known erratum.\n"),
        (1.0, SLIP, 1, "gause: cari-x is a known erratum, but its verdict is agrees.\n"),
    ],
)
def test_it_passes_only_if_what_differs_is_the_errata(
    command, only, value, note, status, complaint
):
    only(number("cari-x", "§1", "x", "1.0", lambda: value, note))
    run = command("verify", "cari")
    assert (run.status, run.err) == (status, complaint)


@pytest.mark.parametrize("note", ["", SLIP])
def test_a_calculation_that_raises_does_not_hide_the_rest(command, only, note):
    only(
        number("cari-x", "§1", "x", "1.0", lambda: 1 / 0, note),
        number("cari-y", "§1", "y", "1.0", lambda: 1.0),
    )
    status, out, err = command("verify", "cari")
    assert status == 1
    assert err == "gause: cari-x could not be computed: ZeroDivisionError: division by zero.\n"
    assert [line.split()[0] for line in out.splitlines()[:2]] == ["failed", "agrees"]
    assert out.endswith("1 agree, 0 are truncated, 0 differ, 1 could not be computed.\n")


def test_our_variations_are_marked_and_left_out_of_the_tally(command, only):
    theirs = number("cari-x", "§1", "x", "1.0", lambda: 2.0, replace(SLIP, extraction=True))
    only(theirs, replace(number("cari-y", "§1", "y", "1.0", lambda: 1.0), ours=True))
    status, out, _ = command("verify", "cari")
    assert status == 0 and "cari-y  y (our variation): " in out
    assert "Class: a slip of print. Evidence: numerical evidence by two routes. A fault" in out
    assert out.endswith("\n1 claims: 0 agree, 0 are truncated, 1 differ.\n")
    records = json.loads(command("verify", "cari", "--format", "json").out)
    added = [(r["ours"], r["erratum_kind"], r["extraction"], r["method"]) for r in records]
    assert added == [(False, "slip", True, "numerical"), (True, "", False, "numerical")]


def test_the_text_has_no_tex(command, only):
    formula = r"$\hat x \le \frac{K}{2} - \frac{c}{\left(1 + \alpha\right)^{2}}$"
    only(statement("cari-x", "§1", "x", formula, lambda: formula))
    assert "printed x_hat ≤ K/2 - c/((1 + alpha)^2);" in command("verify", "cari").out


def test_a_fraction_keeps_its_meaning_in_a_terminal(command, only):
    formula = r"$\frac{r}{aK}(K - x) + \frac{1}{e}y$"
    only(statement("cari-x", "§1", "x", formula, lambda: formula))
    assert "printed (r/(aK))(K - x) + (1/e)y;" in command("verify", "cari").out


def test_an_unknown_source(command):
    assert "Did you mean thesis?" in command("verify", "theses").refusal()
