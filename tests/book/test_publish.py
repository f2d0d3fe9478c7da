"""What a published copy needs: a front page, a citation, and no trace of the builder's machine."""

import re
import tomllib

import matplotlib
import pytest
import yaml
from built_book import ROOT, machine_paths, page, site

CITATION = yaml.safe_load((ROOT / "CITATION.cff").read_text(encoding="utf-8"))


def test_the_front_page_says_what_it_is_and_for_whom_and_then_offers_three_uses():
    front = page("book/index").article
    opening = front.h1.find_next_sibling()
    words = " ".join(opening.get_text().split())
    assert words.startswith("This book is") and "It is for students" in words
    ways = {
        way.strong.get_text(): {link["href"].partition("#")[0] for link in way.select("a")}
        for way in opening.find_next_sibling().select("li")
    }
    assert list(ways) == ["Read.", "Re-run.", "Verify."]
    assert ways["Re-run."] == {"explore.html", "run.html"}
    assert ways["Verify."] >= {"claims.html", "errata.html", "drafts.html"}
    assert front.select("img.gause-cover")
    assert "extracted text, without their pictures" in " ".join(front.get_text().split())


def test_no_file_of_the_site_holds_a_path_of_this_machine():
    assert machine_paths(site().rglob("*"), ROOT) == {}


@pytest.mark.parametrize(
    ("text", "found"),
    [
        (f"{ROOT / 'gause/plot.py'}:3: UserWarning", True),
        (f'pip install "gause @ {ROOT.as_uri()}"', True),
        (matplotlib.__file__, True),
        ("<a href='file:///elsewhere/book.html'>", True),
        ("gause/_numerics/roots.py, .venv/bin/activate and https://example.org/tmp/a", False),
    ],
    ids=["warning", "address", "library", "link", "relative"],
)
def test_a_path_is_found(tmp_path, text, found):
    (tmp_path / "page.html").write_text(text, encoding="utf-8")
    assert bool(machine_paths(tmp_path.iterdir(), ROOT)) == found


def test_the_citation_is_of_this_release_and_names_no_person_as_its_author():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    ours = [CITATION[key] for key in ("title", "version", "license")]
    assert ours == [project[key] for key in ("name", "version", "license")]
    assert [list(author) for author in CITATION["authors"]] == [["name"]]


def test_the_citation_lists_the_four_texts_as_the_book_does():
    sources = (ROOT / "book/sources.md").read_text(encoding="utf-8")
    rows = re.findall(r"(?m)^\| `\w+` \| (.*?), \*(.*?)\*(.*)", sources)
    assert len(rows) == 4
    for (authors, title, rest), cited in zip(rows, CITATION["references"], strict=True):
        names = [f"{one['given-names']} {one['family-names']}" for one in cited["authors"]]
        assert (names, cited["title"]) == (re.split(", | and ", authors), title)
        assert all(str(cited.get(key, "")) in rest for key in ("year", "url", "doi"))


def test_the_tests_draw_with_the_settings_of_the_project():
    ours = matplotlib.rc_params_from_file(ROOT / "tools/matplotlibrc")
    assert matplotlib.rcParamsOrig == ours
    assert matplotlib.get_backend() == "agg"
