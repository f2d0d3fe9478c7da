"""An explanation is read from the source. Here it is held against what a run really does."""

import os
import pickle
import re
import sys
from functools import cache, partial
from pathlib import Path

import numpy as np
import pytest

import gause
from gause import Model, published
from gause.published import _measure, cari
from gause.published._claim import number
from gause.published._explaining.explanation import LINES, explained
from gause.published._explaining.known import Setting
from gause.published._explaining.trail import trail
from gause.published._ledger import _claims_of

ROOT = Path(gause.__file__).parents[1]
CLAIMS = {claim.id: claim for source in published.SOURCES for claim in _claims_of(source)}
# One of each way in which a calculation is bound. `make soak` watches them all.
WATCHED = [
    *("cari-3.1-fold-x1", "cari-figure-4-3", "cari-figure-5-3-x2", "cari-2-existence-theorem"),
    *("thesis-figure-4.8-a-equilibria", "thesis-4.3-proof-det", "thesis-figure-5.6-response"),
    *("smith-6-divergence", "ivanov-example-1-slope", "ivanov-mended-4-22-y1"),
]


@cache
def unrun(id):
    """Its explanation but for the value, which alone needs the calculation."""
    claim = CLAIMS[id]
    place = (claim.id, claim.source, claim.where, claim.what)
    return explained(claim, published.Check(*place, claim.printed, "", "failed", "", None), None)


def lines(excerpts):
    return sum(len(excerpt.source.splitlines()) for excerpt in excerpts)


def test_every_claim_shows_a_minute_of_its_own_source_and_a_rule():
    for id, claim in CLAIMS.items():
        found = unrun(id)
        assert 0 < lines(found.code) <= LINES, id
        assert len(found.rule.split()) > 8 and found.place.endswith(claim.where), id
        for excerpt in (*found.code, *found.further):
            file, line = excerpt.place.split(":")
            there = source_of(file)[int(line) - 1]
            assert excerpt.source.splitlines()[0] in there, id
            assert not re.search(r"\b(compare|verify)\(", excerpt.source), id
        assert not re.search(rf"0x[0-9a-f]{{6}}|{re.escape(str(ROOT))}", repr(found)), id


@cache
def source_of(file):
    return (ROOT / file).read_text(encoding="utf-8").splitlines()


def test_every_number_shows_its_model_and_the_call_of_the_library():
    numbers = [c for c in CLAIMS.values() if c.judge.__qualname__.startswith(("number", "bracket"))]
    assert len(numbers) > 100
    for found in (unrun(claim.id) for claim in numbers):
        code = " ".join(f"{e.source} {e.given}" for e in found.code)
        assert re.search(r"\b(gause|slowfast|theorems|sp|np)\.\w|\.params", code), found.check.id
        assert found.models, found.check.id


def test_no_method_is_called_out_of_sight():
    for id in CLAIMS:
        found = unrun(id)
        sources = "\n".join(excerpt.source for excerpt in (*found.code, *found.further))
        glossed = {name for excerpt in (*found.code, *found.further) for name in excerpt.given}
        for method in re.findall(r"\bself\.(\w+)\(", sources):
            assert f"def {method}(" in sources or f"self.{method}" in glossed, id


def watched(calculation, monkeypatch):
    """The lines of the ledger that a run enters, and the models that it hands to the library."""
    entered, models = set(), set()

    def ours(frame):
        return frame.f_globals.get("__name__", "").startswith("gause.published.")

    def watch(frame, *_):
        if ours(frame):
            code = frame.f_code
            if not code.co_filename.endswith("_tex.py") and not code.co_name.startswith("__"):
                entered.add((Path(code.co_filename).name, code.co_firstlineno, code.co_name))
        elif frame.f_back and ours(frame.f_back) and frame.f_code.co_name != "at":
            model = frame.f_locals.get("model")
            models.update([model] if isinstance(model, Model) else [])

    def spy(search, model, *args, **options):
        models.add(model)
        return search(model, *args, **options)

    with monkeypatch.context() as patch:  # a cache would hide the call from the trace
        for name in ("arc", "cycles", "separatrices", "bifurcations", "regimes", "equilibria"):
            patch.setattr(_measure, name, partial(spy, getattr(_measure, name)))
        before = sys.gettrace()
        sys.settrace(watch)
        try:
            calculation()
        finally:
            sys.settrace(before)
    return entered, models


@pytest.mark.parametrize("id", CLAIMS if os.environ.get("GAUSE_SOAK") else WATCHED)
def test_a_run_enters_no_code_and_takes_no_model_that_is_not_shown(id, monkeypatch):
    claim = CLAIMS[id]
    entered, models = watched(claim.calculate, monkeypatch)
    followed = trail(claim.calculate)
    spans = [(Path(w.file).name, w.node) for w, _ in followed.steps]

    def shown(file, line):
        return any(
            file == name
            and n.lineno - len(getattr(n, "decorator_list", [])) <= line <= n.end_lineno
            for name, n in spans
        )

    assert [e for e in entered if not shown(*e[:2])] == []
    assert [m for m in models if not any(s.covers(Setting(m)) for s in followed.settings)] == []
    assert entered or "lru_cache" in repr(claim.calculate)  # an earlier claim may have run it


def made(calculation, value=1.0):
    claim = number("cari-x", "§1", "x", "1.0", calculation)
    return explained(claim, claim.judged(value), value)


def abscissa(model, i, scale=1):
    return gause.equilibria(model)[i].x * scale


def test_partials_closures_and_defaults_give_their_values():
    def outer(m):
        return lambda: inner(cari.BAZYKIN.at(m=m))

    inner = partial(abscissa, i=-1)
    found = made(outer(0.25))
    assert [excerpt.source.splitlines()[0] for excerpt in found.code] == [
        "lambda: inner(cari.BAZYKIN.at(m=m))",
        "def abscissa(model, i, scale=1):",
    ]
    assert found.code[0].given == {"inner": "abscissa", "m": "0.25"}
    assert found.code[1].given == {"model": "cari.BAZYKIN.at(m=0.25)", "i": "-1", "scale": "1"}
    ((lines, (values,)),) = found.models
    assert "d = alpha*y + m" in lines and values.endswith("alpha = 0.43, m = 0.25.")


def test_each_of_two_lambdas_on_a_line_is_itself_and_leaves_the_print_out():
    pair = ("0.4177", lambda: 1 + 1, "0.4178", lambda: (lambda: 2 + 2)())
    assert [made(f).code[0].source for f in pair[1::2]] == [
        "lambda: 1 + 1",
        "lambda: (lambda: 2 + 2)()",
    ]


def test_a_value_that_a_branch_or_a_loop_decides_is_not_passed_off_as_known():
    def branch(low=True):
        m = 0.1
        if not low:
            m = 0.2
        return abscissa(cari.BAZYKIN.at(m=m), 0)

    def loop():
        return [abscissa(cari.BAZYKIN.at(K=K, eps=0.5), 0) for K in range(3, 9)]

    def search():
        return gause.regimes(cari.BAZYKIN, "eps", (0.1, 1))

    for calculation, free in ((branch, "m"), (loop, "K"), (search, "eps")):
        (values,) = made(calculation).models[0].values
        assert values.endswith(f"; the code varies {free}.") and f" {free} = " not in values


def test_the_fold_that_is_printed_as_2_11_shows_its_x_in_full():
    found = published.explain("cari-3.1-fold-x1")
    roots = np.roots([-15.83333334, 27.70833334, 20.9, -27.00008721])  # the paper's own cubic
    assert float(found.value) == pytest.approx(max(roots), abs=1e-8) and len(found.value) > 15
    assert found.code[0].source.endswith(".x") and "gause.regimes" in repr(found)
    assert repr(pickle.loads(pickle.dumps(found))) == repr(found)


def test_the_rule_says_how_the_print_is_read():
    assert "$p(x)$ is read as p(x)" not in unrun("thesis-3.5-dulac-plain").rule
    assert "$d_y(x, y)$ is read as Derivative(d(x, y), y)" in unrun("thesis-3.5-dulac-plain").rule
    assert "sufficient is True" in unrun("thesis-3.5-dulac-condition").rule


@pytest.mark.parametrize(
    ("id", "words"), [("cari-3.1-fold", "beginning of some ids"), ("cari-3.1-flod", "Did you mean")]
)
def test_it_takes_the_id_of_one_claim(id, words):
    with pytest.raises(ValueError, match=words):
        published.explain(id)
