"""The second routes that a reader can run, held against the ledger and against the print."""

import ast
import io
import re
import runpy
import subprocess
import sys
import warnings
from collections import defaultdict
from contextlib import redirect_stdout
from functools import cache
from importlib import import_module
from pathlib import Path

import pytest

import gause
from gause.published import SOURCES, _scripts, ivanov, thesis
from gause.published._claim import verdict
from gause.published._ledger import _claims_of
from gause.published._scripts import OTHERS, script_of

SCRIPTS = sorted(Path(_scripts.__file__).parent.glob("[!_]*.py"))
DIFFERING = [claim for source in SOURCES for claim in _claims_of(source) if claim.erratum]
SCRIPTED = [claim for claim in DIFFERING if script_of(claim.id)]
ALLOWED = {"numpy", "scipy", "sympy", "math", "itertools", "functools"}
AGREE = {"rel": 1e-8, "abs": 2e-9}  # the library's accuracy, and the scripts' last decimal
DECIMAL = r"\d+\.\d{3,}"  # with fewer places it may be the number of a figure or a section


@cache
def output(path):
    """In this process, which saves each of them its imports."""
    with redirect_stdout(io.StringIO()) as text, warnings.catch_warnings(action="error"):
        runpy.run_path(str(path), run_name="__main__")
    assert text.getvalue().isascii()  # which any terminal can show
    return text.getvalue()


def said(id):
    """What a script gives as printed, and as its own."""
    (pair,) = re.findall(
        rf"(?m)^{re.escape(id)}: printed (.*); computed (.*?)$", output(script_of(id))
    )
    return pair


def words(text):
    """The same for the ledger's TeX and a script's plain text."""
    text = re.sub(r"\\frac\{(.*?)\}\{(.*?)\}", r"\1/\2", text)
    for tex, plain in {r"\le": "<=", r"\varphi": "phi", "φ": "phi", "′": "'"}.items():
        text = text.replace(tex, plain)
    return re.findall(r"-?\d+\.\d+|\w+|[-+*/<>=']", re.sub(r"[$_^{}]", "", text))


def test_each_difference_has_a_script_or_else_a_test():
    tested = [
        id
        for path in Path(__file__).parent.glob("test_*.py")
        for test in vars(import_module(f"tests.published.{path.stem}")).values()
        for mark in (getattr(test, "pytestmark", []) if callable(test) else [])
        if mark.name == "confirms"
        for id in mark.args
    ]
    assert sorted(tested) == sorted(c.id for c in DIFFERING if not script_of(c.id))


def test_each_erratum_that_rests_on_a_number_has_one_script_for_all_its_claims():
    paths = defaultdict(set)
    for claim in DIFFERING:
        if claim._note.evidence == "numerical evidence by two routes":
            paths[claim.erratum.title].add(script_of(claim.id))
    assert len(paths) > 20
    assert [title for title, found in paths.items() if None in found or len(found) > 1] == []


def test_the_scripts_name_only_differences_and_findings():
    assert set(_scripts._ALL) == {claim.id for claim in SCRIPTED} | set(OTHERS)
    assert {script_of(id) for id in _scripts._ALL} == set(SCRIPTS)
    assert script_of("cari-3.1-fold-x2") is None and script_of("cari") is None


@pytest.mark.parametrize("path", SCRIPTS, ids=lambda path: path.stem)
def test_a_script_stands_alone(path):
    nodes = list(ast.walk(ast.parse(path.read_text(encoding="ascii"))))
    modules = [a.name for node in nodes if isinstance(node, ast.Import) for a in node.names]
    modules += ["." * n.level + (n.module or "") for n in nodes if isinstance(n, ast.ImportFrom)]
    assert modules and {name.partition(".")[0] for name in modules} <= ALLOWED
    names = {node.id for node in nodes if isinstance(node, ast.Name)}
    assert not names & {"__import__", "__file__", "open", "exec", "eval"}


@pytest.mark.parametrize(
    "claim", [c for c in SCRIPTED if re.fullmatch(r"-?\d+\.\d+", c.printed)], ids=lambda c: c.id
)
def test_a_printed_number_is_only_text_to_its_script(claim):
    nodes = ast.walk(ast.parse(script_of(claim.id).read_text(encoding="ascii")))
    assert abs(float(claim.printed)) not in [n.value for n in nodes if isinstance(n, ast.Constant)]


@pytest.mark.thorough
@pytest.mark.parametrize("claim", SCRIPTED, ids=lambda claim: claim.id)
def test_a_script_finds_what_the_ledger_finds_and_not_the_print(claim):
    (printed, own), found = said(claim.id), claim.calculate()
    computed, _ = claim.judge(claim.printed, found)
    assert words(printed) == words(claim.printed)
    if isinstance(found, float):
        assert float(own) == pytest.approx(found, **AGREE)
        assert claim.judge(claim.printed, float(own))[1] == "differs"
    else:  # either may go on to give its reasons
        own = words(own.partition(" (")[0])
        assert own and own == words(computed)[: len(own)] and own != words(printed)

    # Each number that the row or its note quotes is one that the script gives.
    given = [float(text) for text in re.findall(r"\d+\.\d+", output(script_of(claim.id)))]
    quoted = re.findall(DECIMAL, f"{computed} {claim.erratum.note}")
    assert [n for n in quoted if all(verdict(n, value) != "agrees" for value in given)] == []


@pytest.mark.thorough
def test_a_copy_runs_with_plain_python_in_another_folder(tmp_path):
    path = script_of("cari-3.1-fold-x1")
    (tmp_path / "copy_of_it.py").write_bytes(path.read_bytes())
    run = [sys.executable, "copy_of_it.py"]
    assert subprocess.check_output(run, cwd=tmp_path, text=True) == output(path)


def connections(model, name, bounds):
    return [b.value for b in gause.bifurcations(model, name, bounds) if b.kind == "heteroclinic"]


FINDINGS = {
    "ivanov-example-6-heteroclinic": lambda: connections(ivanov.EXAMPLE_6, "K", (3.5, 8)),
    "cavani-farkas-atlas-heteroclinic": lambda: [
        value
        for alpha in (0.403, 0.406, 0.408)
        for value in connections(thesis.CAVANI_FARKAS_1.at(alpha=alpha), "m", (0.2, 0.22))
    ],
}


@pytest.mark.thorough
@pytest.mark.parametrize("id", sorted(FINDINGS.keys() | OTHERS.keys()))
def test_a_script_finds_the_connections_that_the_book_reports(id):
    printed, own = (text.split(", ") for text in said(id))
    assert list(map(float, own)) == pytest.approx(FINDINGS[id](), **AGREE)
    assert {verdict(n, float(value)) for n, value in zip(printed, own, strict=True)} == {"agrees"}
    misses = re.findall(r"within (\S+) of", output(script_of(id)))
    assert len(misses) >= len(own) and max(map(float, misses)) < 1e-4


@pytest.mark.thorough
def test_the_later_connections_of_example_6_change_the_end_of_the_separatrix():
    values = re.findall(r"At K = (\S+)", output(script_of("ivanov-example-6-heteroclinic")))
    ends = []
    for K in (float(value) + step for value in values[2:] for step in (-1e-4, 1e-4)):
        found = gause.separatrices(ivanov.EXAMPLE_6.at(K=K))
        leaving = [s for s in found if s.saddle.positive and s.saddle.x > 3 and not s.stable]
        ends.append(round(min(s.orbit.x[-1] for s in leaving), 1))
    assert ends == [1.6, 1.2, 1.2, 1.6]


@pytest.mark.thorough
def test_the_loop_of_the_ratio_dependent_model():
    text = output(script_of("thesis-conclusion-ratio-guess"))
    own = float(re.search(r"meet at eps = (\d+\.\d+)", text)[1])
    assert connections(thesis.SLOW_FAST_AG, "eps", (0.001, 1)) == pytest.approx([own], abs=1e-9)
