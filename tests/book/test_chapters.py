"""What every chapter owes a reader: what folds, what stays in sight, and that old links hold."""

from pathlib import Path

import pytest
import yaml
from built_book import CHAPTERS, anchors, forwards, page, site

RELEASED = {
    name: ids.split()
    for name, ids in yaml.safe_load(Path(__file__).with_name("anchors.yml").read_text()).items()
}
every_chapter = pytest.mark.parametrize("name", CHAPTERS)


def folded(tag):
    return bool(tag.find_parent("details"))


@pytest.mark.parametrize("name", RELEASED)
def test_each_released_anchor_is_there_or_is_forwarded(name):
    moved = forwards(site())

    def holds(anchor):
        if anchor in anchors(site() / f"{name}.html"):
            return True
        named = moved.get(f"{name}#{anchor}")
        there, _, id = (named or moved.get(f"#{anchor}", "")).partition(".html#")
        # Another page's own heading of the same words is not where this one went.
        namesake = not named and anchor in RELEASED.get(there, [])
        return bool(there) and id in anchors(site() / f"{there}.html") and not namesake

    assert [anchor for anchor in RELEASED[name] if not holds(anchor)] == []


@every_chapter
def test_comparisons_fold_but_what_differs_and_every_figure_stay_in_sight(name):
    article = page(name).article
    assert not article.select(".gause-fold[open]")
    assert [row["id"] for row in article.select("tr[id]:has(.differs)") if folded(row)] == []
    published = article.select("figure[id*='-figure-'], [id*='-table-']:not([id^=c])")
    assert [tag["id"] for tag in published if folded(tag)] == []
    for fold in article.select(".gause-fold.checks"):
        after = fold.find_next_sibling()
        shown = after.select("tr[id^=claim-]") if after and "cell" in after.get("class", []) else []
        assert fold.summary.get_text().startswith(f"{len(fold.select('tr[id]') + shown)} claim")
        differs = any(row.select(".differs") for row in shown)
        assert bool(fold.summary.select(".differs")) == differs


@every_chapter
def test_code_that_draws_is_folded_and_some_code_that_computes_is_not(name):
    article = page(name).article
    for figure in article.select("figure[id*='-figure-']"):
        code = article.find(id=f"{figure['id']}-code")
        assert code.name == "details" and code.select(".cell_input"), figure["id"]
    assert not all(folded(code) for code in article.select(".cell_input"))


@every_chapter
def test_every_exercise_has_a_folded_solution_that_was_run(name):
    article = page(name).article
    for exercise in article.select(".gause-exercise"):
        solution = exercise.find_next_sibling(lambda tag: "gause-mark" not in tag.get("class", []))
        assert solution and solution.css.match("details.solution"), exercise["id"]
        assert solution.select(".cell_input") and solution.select(".cell_output"), exercise["id"]
    for section in article.select("section:is(#try-it, #exercises)"):
        assert section.select(".gause-exercise"), "A task must be tagged as an exercise."


@every_chapter
def test_a_chapter_links_to_the_glossary(name):
    assert page(name).article.select("a[href*='glossary.html#term-']")


def test_the_glossary_has_the_terms_of_bifurcation_theory():
    terms = {dt.get_text().rstrip("#").lower() for dt in page("book/glossary").select("dt")}
    assert terms >= {"bautin point", "cusp", "bogdanov-takens point", "return map", "bistability"}
