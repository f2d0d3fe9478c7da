"""A seeded sample of the sweep, the changes that once misled, and proof that the judge can fail."""

import matplotlib.pyplot as plt
import pytest

from gause import plot, published
from gause.published import _chapters, _figures
from tests.figures import judge, sweep

FIGURES = list(_chapters.figures())


@pytest.fixture(autouse=True)
def no_window():
    plt.switch_backend("agg")
    yield
    plt.close("all")


def case_id(case):
    return "-".join(map(str, case))


@pytest.mark.parametrize("id", FIGURES)
def test_at_the_published_values(id):
    assert sweep.figure_faults(id, {}) == []


@pytest.mark.thorough
@pytest.mark.parametrize("case", sweep.sample(sweep.figure_cases(), 2), ids=case_id)
def test_a_figure_with_one_value_changed(case):
    assert sweep.faults(case) == []


@pytest.mark.thorough
@pytest.mark.parametrize("case", sweep.sample(sweep.chapter_cases(), 1), ids=case_id)
def test_a_chapter_runs_to_its_end_with_one_value_changed(case):
    assert sweep.faults(case) == []


@pytest.mark.parametrize(
    ("id", "changes"),
    [
        ("cari-2", {"alpha": 0.439}),
        ("cari-5", {"K": 5.5, "alpha": 0.47}),
        ("smith-5.1", {"k": 5}),
        ("thesis-4.3", {"K": 6}),
        ("thesis-4.4", {"K": 6}),
        ("thesis-4.8", {"alpha": 0.525}),
        ("thesis-4.10", {"alpha": 0.76}),
        ("thesis-5.3", {"r": 2.1}),
    ],
)
def test_changes_that_move_or_remove_the_subject(id, changes):
    assert sweep.figure_faults(id, changes) == []


def titles(figure):
    return [judge.title(ax) for ax in figure.axes]


def test_there_is_a_panel_for_each_event():
    # G = α, and H is at most 0.4381 (Exercise 1): above that there is no Hopf point.
    assert [t.split("0.")[0] for t in titles(published.figure("cari-2"))] == [
        f"({i}) $m$ = " for i in (1, 2, 3, 4)
    ]
    without = titles(published.figure("cari-2", alpha=0.47))
    assert len(without) == 2 and all("a fold" in t and "no arc" in t for t in without)
    (only,) = titles(published.figure("cari-3", alpha=2))
    assert only.startswith("No Hopf point")


def test_a_fold_is_named_for_what_it_is_when_it_comes_before_a_hopf_point():
    figure = published.figure("cari-2", K=5.5)
    kinds = ["fold" if "a fold" in title else "hopf" for title in titles(figure)]
    named = [any("SN" in note.get_text() for note in ax.texts) for ax in figure.axes]
    assert kinds == ["hopf", "fold", "hopf", "fold"] and named == [False, True, False, True]


def note(ax, words):
    return next(note for note in ax.texts if note.get_text() == words)


def swap_tints(ax):
    for patch in ax.patches:
        patch.set_label(patch.get_label().translate(str.maketrans("35", "53")))


HARMS = {
    "an equilibrium is out of view": lambda axes: axes[2].set_xlim(0, 2),
    "a cycle is cut": lambda axes: axes[1].set_ylim(0, 0.2),
    "a cycle is not drawn": lambda axes: judge.drawn(axes[1], "stable cycle")[0].remove(),
    "has no marker": lambda axes: judge.drawn(axes[1], "unstable equilibrium")[0].remove(),
    "it is empty": lambda axes: axes[0].set(xlim=(7, 8), ylim=(7, 8)),
    "$E_3^*$ at": lambda axes: note(axes[2], "$E_4^*$").set_text("$E_3^*$"),
    "$x_R$ at": lambda axes: note(axes[0], "$x_L$").set_text("$x_R$"),
    "does not know": lambda axes: plot.label(axes[0], (0.3, 0.3), "$Q$"),
    "2 cycles: its title is false": lambda axes: plot.remark(axes[1], "2 cycles"),
    "0.5: its title is false": lambda axes: axes[0].set_title("(1) $m$ = 0.5", loc="left"),
    "an orbit from the basin of": lambda axes: swap_tints(axes[2]),
    "overlaps": lambda axes: axes[0].text(0, 1.03, "over", transform=axes[0].transAxes),
    "is cut": lambda axes: axes[0].figure.text(0.99, 0.5, "beyond the edge"),
    "there are none": lambda axes: axes[0].figure.suptitle("K = 6"),
}


@pytest.mark.parametrize("fault", HARMS)
def test_the_judge_finds_each_kind_of_harm(fault):
    figure = published.figure("cari-5")
    HARMS[fault](figure.axes)
    values = _figures.parameters(_figures.cell_of("cari-5"))
    assert any(fault in found for found in judge.faults(figure, "cari-5", values))


def test_the_judge_wants_a_change_named_and_the_print_left_out():
    found = list(judge.heading_faults(published.figure("cari-6"), ["K"]))
    assert "no line names K" in found and any("speaks of the print" in f for f in found)
