import csv
import io
import json
import subprocess
import sys
from dataclasses import replace
from types import SimpleNamespace

import pytest
from find_cases import CLAIMS, IN_PRINT, IN_RESULTS

from gause import published
from gause._cli import pool, verify
from gause.published import _chapters, _choose, _evidence, _scripts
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


@pytest.fixture
def chosen(command, monkeypatch):
    """The ids that some words bring, and the remarks. Each calculation is noted, and not made."""

    def run(*words):
        asked = []

        def checked(claim, explain):
            asked.append(claim.id)
            return replace(claim, judge=lambda *_: ("", "agrees"), _note="").judged(None), None

        monkeypatch.setattr(pool, "_cores", lambda: 1)
        monkeypatch.setattr(verify, "_checked", checked)
        status, out, err = command("verify", *words, "--format", "json")
        assert status == 0 and [row["id"] for row in json.loads(out)] == asked
        return asked, err

    return run


def beginning(*starts):
    return sorted(claim.id for claim in CLAIMS if claim.id.startswith(starts))


@pytest.mark.parametrize(
    ("words", "starts"),
    [
        ("cari-3.1-fold thesis-4.8", ("cari-3.1-fold-", "thesis-figure-4.8-")),
        ("smith cari-3.1-fold-x1 smith-1 cari-3.1-fold-x1", ("smith-", "cari-3.1-fold-x1")),
        ("smith --format text ivanov", ("smith-", "ivanov-")),
        ("thesis-table-4.1", ("thesis-table-4.1-",)),
        ("thesis-4.10", ("thesis-figure-4.10-",)),
        ("thesis-figure-4.3", ("thesis-figure-4.3-",)),
        ("ivanov-9", ("ivanov-example-2-", "ivanov-example-3-")),  # the figure of those examples
        ("ivanov-12", ("ivanov-example-6-",)),
    ],
)
def test_it_computes_only_what_is_named_and_each_once(chosen, words, starts):
    asked, remarks = chosen(*words.split())
    assert (sorted(asked), remarks) == (beginning(*starts), "") and asked


def test_a_section_that_is_also_a_figure_gives_both_and_says_so(chosen):
    asked, remarks = chosen("thesis-4.3")
    assert sorted(asked) == beginning("thesis-4.3-", "thesis-figure-4.3-")
    assert "both" in remarks and "thesis-figure-4.3" in remarks


def test_a_figure_without_a_claim_says_so(chosen, command):
    assert "ivanov-5 has no claim" in command("verify", "ivanov-5").refusal()
    asked, remarks = chosen("ivanov-5", "smith-1-half")
    assert asked == ["smith-1-half"] and "ivanov-5 has no claim" in remarks


@pytest.mark.parametrize("text", IN_PRINT)
def test_find(chosen, text):
    asked, remarks = chosen("--find", text)
    assert (sorted(asked), remarks) == (IN_PRINT[text], "") and asked


@pytest.mark.parametrize("text", IN_RESULTS)
def test_find_looks_among_the_results_if_no_print_has_it(command, text):
    status, out, err = command("verify", "cari-3.1", "--find", text, "--format", "json")
    assert (status, [row["id"] for row in json.loads(out)]) == (0, IN_RESULTS[text])
    assert "No print has" in err


def test_find_says_when_there_is_nothing(command):
    status, out, err = command("verify", "smith-1", "--find", "0.4177")
    assert (status, out) == (2, "") and "No claim has '0.4177'" in err


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["cari-3.1-flod"], "Did you mean cari-3.1-fold"),
        (["thesis-4.88"], "There is no claim thesis-4.88"),
        (["Table 4.7"], "use --find"),
        (["smith", "--explian"], "unrecognized arguments: --explian"),
        (["--find", " "], "--find needs some text"),
        (["smith", "--explain", "--format", "csv"], "text or json"),
        (["smith", "--explain", "--script"], "not allowed with"),
        (["--script"], "for one claim"),
        (["cari-3.1-fold-x1", "--script", "--format", "json"], "for one claim"),
        (["cari-3.1-fold-x2", "--script"], "cari-3.1-fold-x2 has no script"),
        (["cari", "--script"], "Ask for one of: cari-"),
        (["draft.toml", "cari"], "by itself"),
        (["draft.toml", "--explain"], "not for a draft"),
        (["missing.toml"], "missing.toml"),
    ],
)
def test_bad_input(command, words, cause):
    assert cause in command("verify", *words).refusal()


def test_explain_has_every_part_in_text_and_in_json(command):
    words = ("verify", "cari-3.1-fold-x1", "cari-3.1-arc-left", "--explain")
    status, text, err = command(*words)
    records = json.loads(command(*words, "--format", "json").out)
    assert (status, err, [r["verdict"] for r in records]) == (0, "", ["agrees", "differs"])
    squeezed = " ".join(text.split())
    for record in records:
        (model,) = record["models"]
        parts = [record[name] for name in ("where", "printed", "value", "rule", "command")]
        parts += [*model["lines"], *model["values"], *(e["source"] for e in record["code"])]
        assert [part for part in parts if " ".join(part.split()) not in squeezed] == []
        assert "K = 5" in model["values"][0] and "$" not in text
    assert "slip in copying" in squeezed and "gause verify cari-3.1-fold-x1 --script" in text


def test_a_calculation_that_raises_is_still_explained(command, only):
    only(number("cari-x", "§1", "x", "1.0", lambda: 1 / 0))
    status, out, _ = command("verify", "cari", "--explain")
    assert status == 1 and "lambda: 1 / 0" in out and "ZeroDivisionError" in out


def test_each_row_of_an_erratum_has_its_own_evidence(command, only, monkeypatch):
    proof = {"words": "That $x \\ge 2$.", "kind": "x", "decisive": True}
    monkeypatch.setattr(
        _evidence, "record", lambda: {"x": proof | {"claims": ["cari-x", "cari-y"]}}
    )
    only(*(number(f"cari-{name}", "§1", name, "1.0", lambda: 2.0, SLIP) for name in "xyz"))
    out = command("verify", "cari").out
    assert out.count("It is two.") == out.count("That x ≥ 2.") == 1
    assert "cari-x, cari-y: Class: a slip of print. Evidence: proved. That x ≥ 2.\n" in out
    assert "cari-z: Class: a slip of print. Evidence: numerical evidence by two routes.\n" in out
    assert command("verify", "cari", "--explain").out.count("proved. That x ≥ 2.") == 2


def test_a_script_runs_from_the_file_that_it_is_sent_to(command, tmp_path):
    status, out, err = command("verify", "cari-3.1-fold", "--script")  # one of these has a script
    (tmp_path / "fold.py").write_text(out, encoding="utf-8")
    shown = subprocess.check_output([sys.executable, "fold.py"], cwd=tmp_path, text=True)
    assert (status, err) == (0, "") and "2.11" in shown and "1.98188" in shown


@pytest.mark.parametrize("id", _scripts.OTHERS)
def test_a_finding_that_is_no_claim_has_its_script(command, id):
    assert f"Finding: {id}" in command("verify", id, "--script").out


DRAFT = """
[model]
dx = "x*(1 - x/4) - x*y/(1 + x)"
dy = "x*y/(1 + x) - m*y"
[params]
m = 0.5
[[claim]]
what = "hopf"
vary = ["m", 0.1, 0.7]
where = '=From $5 to \\alpha{2}$'
printed = "%s"
"""  # the equilibrium x = m/(1 - m) is at the top of the isocline, x = 3/2, when m = 3/5


@pytest.mark.parametrize(("printed", "status"), [("0.600", 0), ("0.610", 1)])
def test_a_draft_fails_if_it_differs_and_its_text_stays_text(command, tmp_path, printed, status):
    (file := tmp_path / "draft.toml").write_text(DRAFT % printed, encoding="utf-8")
    run = command("verify", file)
    assert (run.status, run.err) == (status, "gause: claim-1 differs.\n" * status)
    assert "=From $5 to \\alpha{2}$" in run.out
    (row,) = csv.DictReader(io.StringIO(command("verify", file, "--format", "csv").out))
    (record,) = json.loads(command("verify", file, "--format", "json").out)
    assert (row["where"], row["printed"]) == ("'" + record["where"], printed)


@pytest.fixture
def proofs(monkeypatch):
    """Two stand-ins, of which one fails."""
    claims = {"fold": ("cari-3.1-fold-x1", "cari-3.1-fold-x2"), "ring": ("smith-1-half",)}
    module = SimpleNamespace(
        names=lambda ids: [name for name in claims if ids is None or {*ids} & {*claims[name]}],
        run=lambda name: SimpleNamespace(
            name=name, claims=claims[name], proved=name == "fold", words="That $x \\le 2$."
        ),
    )
    monkeypatch.setitem(sys.modules, "gause.published._proofs", module)
    monkeypatch.setattr(pool, "_cores", lambda: 1)
    return module


def test_prove_runs_the_proofs_of_the_claims_named(command, proofs):
    assert command("verify", "--prove", "cari-3.1") == (
        0,
        "proved      fold (cari-3.1-fold-x1, cari-3.1-fold-x2): That x ≤ 2.\n\n1 of 1 proved.\n",
        "",
    )
    status, out, err = command("verify", "--prove")
    assert (status, err) == (1, "gause: ring was not proved.\n") and "not proved  ring" in out
    records = json.loads(command("verify", "--prove", "--format", "json").out)
    assert [(r["name"], r["proved"]) for r in records] == [("fold", True), ("ring", False)]
    rows = csv.DictReader(io.StringIO(command("verify", "--prove", "--format", "csv").out))
    assert [row["claims"].split() for row in rows] == [r["claims"] for r in records]
    assert "No proof bears" in command("verify", "--prove", "ivanov").refusal()


def test_prove_without_flint_gives_the_cure(command, proofs):
    def run(name):
        raise ModuleNotFoundError("The proofs need python-flint; install it.")

    proofs.run = run
    assert command("verify", "--prove").refusal().endswith("python-flint; install it.")


def test_every_figure_is_an_id():
    found = {id: _choose.named(id) for id in _chapters.figures()}
    assert [id for id in found if not (found[id].claims or found[id].remark)] == []
    assert all(c.source == id.split("-")[0] for id in found for c in found[id].claims)
