"""A chapter's values: where they stand, who may change them, and what then says so."""

import ast
import re
from symtable import symtable

import matplotlib.pyplot as plt
import pytest

from gause import published
from gause.published import Chapter, _chapters, _figures, _values, cari, ivanov, thesis
from tests.figures import sweep

FIGURES = _chapters.figures()
CHAPTERS = sorted({case[0] for case in sweep.chapter_cases()})
BAZYKIN = _values.published("cari/bazykin")
LINES = 18  # of a figure's cell, at most


@pytest.fixture(autouse=True)
def no_window():
    plt.switch_backend("agg")


def cells(chapter):
    return _chapters.cells(_chapters.ROOT / f"{chapter}.py")


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_one_cell_holds_the_book_s_values_as_papermill_expects(chapter):
    first, *rest = cells(chapter)
    assert first.header == {"tags": ["parameters"]} and not any(c.sets_values for c in rest)
    lines = ast.parse(first.code).body
    assert all(isinstance(n, ast.Assign) and isinstance(n.targets[0], ast.Name) for n in lines)
    values = sweep.chapter_values(first.chapter)
    assert values == _values.published(chapter)
    assert set(values) <= set().union(*(cell.mentions() for cell in rest))
    for cell in rest:
        scope = symtable(cell.code, chapter, "exec")
        assert {s.get_name() for s in scope.get_symbols() if s.is_assigned()} & set(values) == set()


@pytest.mark.parametrize(
    ("chapter", "model", "varied"),
    [
        ("cari/bazykin", cari.BAZYKIN, "m"),
        ("cari/territory", cari.VARIABLE_TERRITORY, "m"),
        ("thesis/classical", thesis.RMA, "m"),
        ("thesis/rosenzweig_macarthur", thesis.RMA, "m"),
        ("thesis/hsu", thesis.HSU, "m"),
        ("thesis/bazykin", thesis.BAZYKIN_1, ""),
        ("thesis/bazykin_fold", thesis.BAZYKIN_2, "m"),
        ("thesis/cavani_farkas", thesis.CAVANI_FARKAS_1, ""),
        ("thesis/cavani_farkas_arcs", thesis.CAVANI_FARKAS_2, "m"),
        ("thesis/territory", thesis.TERRITORY_1, ""),
        ("thesis/territory_fold", thesis.TERRITORY_2, "m"),
        ("thesis/slow_fast", thesis.SLOW_FAST_TERRITORY, ""),
        ("thesis/relaxation", thesis.SLOW_FAST_TERRITORY, ""),
        ("thesis/enrichment", thesis.ENRICHED_RMA, "K"),
        ("ivanov/examples", ivanov.EXAMPLE_1, ""),
        ("ivanov/two_states", ivanov.EXAMPLE_6, "K"),
        ("ivanov/shocks", ivanov.EXAMPLE_6, "K"),
    ],
)
def test_the_figures_and_the_claims_rest_on_the_same_values(chapter, model, varied):
    fixed = {name: value for name, value in model.params.items() if name != varied}
    assert {name: _values.published(chapter)[name] for name in fixed} == pytest.approx(fixed, 1e-14)


@pytest.mark.parametrize("id", FIGURES)
def test_a_figure_s_cell_is_short_and_types_no_limit_and_its_caption_no_value(id):
    cell = FIGURES[id]
    assert len(cell.code.strip().splitlines()) <= LINES
    code = "".join(step.code for step in _chapters.needed(cell))
    assert not re.search(r"[xy]lim=\((?!0, None)|set_[xy]lim", code)
    chapter = _chapters.cells(cell.chapter)
    caption = chapter[chapter.index(cell) + 1]
    assert caption.header == {"tags": ["caption"]}
    assert max(map(len, caption.code.splitlines())) <= 100
    words = ast.parse(caption.code).body[0].value.args[0].value
    assert not re.search(r"= \(?[\d.]+[$,]|print", words)
    assert set(re.findall(r"(?<!\{)\{(\w+)\}", words)) <= set(_figures.parameters(cell))


def test_at_the_book_s_values_nothing_is_added():
    chapter = Chapter("cari/bazykin", BAZYKIN | {"K": 5.0})
    assert repr(chapter.compare("cari-3.1-arc")) == repr(published.compare("cari-3.1-arc"))
    assert chapter.printed("as printed") == "as printed"
    assert repr(chapter.caption("$K = {K}$,\n  $r = {r}$", "", "So.")) == "$K = 5$, $r = 0.19$ So."


def test_at_other_values_the_rows_the_caption_and_the_words_say_so():
    chapter = Chapter("cari/bazykin", BAZYKIN | {"K": 5.5, "c": 2e-5})
    rows = chapter.compare("cari-3.1-arc")
    assert rows == published.compare("cari-3.1-arc")
    for text in (repr(rows), rows._repr_html_()):
        assert "for the published values, and not for K = 5.5 (was 5), c = 2e-05 (was 0.3)" in text
    assert chapter.printed("as printed") == ""
    caption = repr(chapter.caption("$K = {K}$, $c = {c}$.", "", printed="As printed."))
    assert caption.startswith(r"$K = 5.5$, $c = 2 \times 10^{-5}$. *Changed from the book: K = 5.5")


def test_an_edit_to_the_chapter_s_own_file_is_told_from_the_print(tmp_path, monkeypatch):
    (tmp_path / "cari").mkdir()
    text = (_chapters.ROOT / "cari/territory.py").read_text(encoding="utf-8")
    (tmp_path / "cari/territory.py").write_text(text.replace("\nK = 5\n", "\nK = 6\n"), "utf-8")
    monkeypatch.setattr(_chapters, "ROOT", tmp_path)
    assert published.figure("cari-6").get_suptitle() == "Changed from the book: K = 6 (was 5)"


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"K": -1}, "K is -1, at which the model has no meaning; keep it above zero"),
        ({"K": 0}, "K is 0, at which"),
        ({"alpha": -0.1}, "keep it zero or more"),
        ({"K": float("nan")}, "K is nan; give a finite number"),
        ({"K": 10**400}, "give a finite number"),
        ({"K": "5"}, "K is '5'; give a finite number"),
        ({"K": True}, "K is True"),
        ({"K": (5, 6)}, "give a finite number"),
        ({"starts": 3}, r"give a list of pairs, such as \[\(2.5, 0.6\)"),
        ({"starts": [(1, 2, 3)]}, "give a list of pairs"),
        ({"starts": [(1, -2)]}, "A number in starts is -2"),
    ],
)
def test_a_value_that_makes_no_sense_is_refused_by_name(changes, cause):
    with pytest.raises(ValueError, match=cause):
        Chapter("cari/bazykin", BAZYKIN | changes)
    with pytest.raises(ValueError, match=cause):
        published.figure("cari-5", **changes)


@pytest.mark.parametrize(
    ("id", "changes", "cause"),
    [
        ("ivanov-8", {"A1": 6}, "keep A1 below A2"),
        ("ivanov-17", {"t_17": 40}, "the cull before the end"),
        ("ivanov-17", {"cull_17": 1.5}, "keep the share below 1"),
        ("cari-5", {"k": 4}, "cari-5 has no value k. It has: r, K, a, c, e, alpha, m_1,"),
        ("cari-2", {"m_1": 0.1}, "cari-2 has no value m_1"),
        ("cari5", {}, "Did you mean cari-5"),
    ],
)
def test_other_refusals(id, changes, cause):
    with pytest.raises(ValueError, match=cause):
        published.figure(id, **changes)
    assert plt.get_fignums() == []


def test_a_lost_value_or_an_unknown_chapter_is_named():
    with pytest.raises(ValueError, match="r has no value"):
        Chapter("cari/bazykin", {})
    with pytest.raises(ValueError, match="Did you mean cari/bazykin"):
        Chapter("cari/bazikin", BAZYKIN)


def test_drawing_leaves_the_caller_s_figures_and_the_next_drawing_alone():
    own = plt.figure()
    changed = published.figure("smith-1.1", tau=0.25)
    assert plt.get_fignums() == [own.number]
    plt.close(own)
    levels = [f.axes[0].lines[2].get_ydata()[0] for f in (changed, published.figure("smith-1.1"))]
    assert levels == [4, 2]  # 1/τ
