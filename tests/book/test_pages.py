"""The built pages, read as text: that all is there, and that every link leads somewhere."""

import csv
import json
import re
from collections import Counter
from functools import cache
from urllib.parse import unquote, urlsplit

import nbformat
import pytest
from bs4 import BeautifulSoup
from built_book import CHAPTERS, COVERAGE, PAGES, ROOT, anchors, page, parse, site

from gause._cli import main
from gause.published import SOURCES, _chapters, _scripts, explain
from gause.published._ledger import _claims_of

CLAIMS = {claim.id: claim for source in SOURCES for claim in _claims_of(source)}


def numbered(prefix, last):
    return [f"{prefix}-{n}" for n in range(1, last + 1)]


FIGURES = [
    *numbered("cari-figure", 7),
    *numbered("thesis-figure-2", 2),
    *numbered("thesis-figure-3", 2),
    *numbered("thesis-figure-4", 14),
    *numbered("thesis-figure-5", 8),
    *(f"smith-figure-{number}" for number in ("1-1", "4-1", "5-1", "5-2")),
    *numbered("ivanov-figure", 18),
]
TABLES = ["cari-table-1", "thesis-table-2-1", "thesis-table-3-1", *numbered("thesis-table-4", 14)]


def fragments(name, selector):
    return [urlsplit(link["href"]).fragment for link in page(name).select(selector)]


def rows():
    with open(site() / "claims.csv", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_the_download_of_the_claims_is_what_the_command_writes(capsys):
    offered = {row["id"]: list(row.items()) for row in rows() if row["source"] == "cari"}
    main(["verify", "cari", "--format", "csv"])
    written = csv.DictReader(capsys.readouterr().out.splitlines())
    assert {row["id"]: list(row.items()) for row in written} == offered


def broken_links(file, root):
    """Links within the site that lead to no file, to no anchor, or to an anchor used twice."""
    broken = []
    for tag in parse(file).select("[href], [src]"):
        link = tag.get("href", tag.get("src"))
        url = urlsplit(link)
        if url.scheme in ("https", "http", "mailto", "data"):
            continue
        target = (file.parent / unquote(url.path)).resolve() if url.path else file
        there = target.is_file() and target.is_relative_to(root)
        # The state of a live plane is no anchor. tests/book/test_explore.py follows those links.
        anchor = "" if target.name == "explore.html" and "=" in url.fragment else url.fragment
        if not there or (anchor and anchors(target)[unquote(anchor)] != 1):
            broken.append(link)
    return broken


def test_broken_links_are_found(tmp_path):
    good = ["#", "#top", "b.html?q=1#once", "https://example.org/"]
    bad = ["c.html", "#bottom", "b.html#top", "b.html#twice", "../outside.html"]
    root = tmp_path.resolve() / "site"
    root.mkdir()
    (tmp_path / "outside.html").touch()
    (root / "b.html").write_text('<p id="once"></p><p id="twice"></p><p id="twice"></p>')
    links = "".join(f'<a href="{link}"></a>' for link in good + bad)
    (root / "a.html").write_text(f'<p id="top">{links}<img src="c.png"></p>')
    assert broken_links(root / "a.html", root) == [*bad, "c.png"]


@pytest.mark.parametrize("name", PAGES)
def test_page_exists_with_sound_links_and_only_published_numbers(name):
    assert page(name).select_one("article h1")
    assert broken_links(site() / f"{name}.html", site()) == []
    assert not page(name).select(".caption-number")


def test_every_chapter_is_in_the_contents():
    scripts = ROOT.glob("notebooks/*/*.py")
    assert {path.relative_to(ROOT).with_suffix("").as_posix() for path in scripts} == {*CHAPTERS}


def test_gallery_has_all_55_figures_in_order():
    assert len(FIGURES) == 55
    assert fragments("book/gallery", ".gause-gallery a:has(img)") == FIGURES
    assert fragments("book/gallery", ".gause-gallery a.code") == [f"{a}-code" for a in FIGURES]


def test_index_has_all_17_tables_in_order():
    assert len(TABLES) == 17
    assert fragments("book/gallery", "#every-table a") == TABLES


def test_each_figure_shows_its_published_number():
    for id, cell in _chapters.figures().items():
        name = cell.chapter.relative_to(ROOT).with_suffix("")
        caption = page(name).select_one(f"figure#{cell.anchor} figcaption").get_text().strip()
        assert re.match(rf"Figure {re.escape(id.split('-')[1])}\b", caption), id


def test_each_figure_offers_its_data_its_command_and_its_values():
    for id, cell in _chapters.figures().items():
        name = cell.chapter.relative_to(ROOT).with_suffix("")
        offer = page(name).select_one(f"figure#{cell.anchor} .gause-takeaway")
        assert offer.code.get_text() == f"gause figure {id} --out figures"
        with open((site() / name).parent / offer.a["href"], encoding="utf-8") as file:
            head, *rows = csv.reader(file)
        assert offer.a["href"].endswith(f"/{id}.csv") and head == ["panel", "curve", "x", "y"]
        assert len(rows) > 10
        values = page(name).find(id="parameters").find_next(class_="cell")
        assert not values.find_parent("details") and "Change a value here" in values.get_text()


def test_every_claim_is_listed_once_with_the_verdict_of_its_chapter():
    listed = [f"claim-{row['id']}" for row in rows()]
    assert sorted(listed) == sorted(f"claim-{id}" for id in CLAIMS)
    for table, ours in (("every-claim", "False"), ("our-variations", "True")):
        chosen = [f"claim-{row['id']}" for row in rows() if row["ours"] == ours]
        assert fragments("book/claims", f"#{table} td:first-child a") == chosen != []
    shown = {
        row["id"]: row.select("td")[-1].contents[0]
        for name in CHAPTERS
        for row in page(name).select("tr[id^=claim-]")
    }
    assert [shown[anchor] for anchor in listed] == [row["verdict"] for row in rows()]


def test_errata_hold_each_difference_with_conclusions_first():
    differing = [CLAIMS[row["id"]] for row in rows() if row["verdict"] == "differs"]
    groups = {}
    kinds = ["conclusion", "number", "slip", "question"]
    for claim in sorted(differing, key=lambda claim: kinds.index(claim.erratum.kind)):
        groups.setdefault(claim.erratum, []).append(f"claim-{claim.id}")
    errata = page("book/errata").select(".erratum")
    links = [entry.select("td:first-child a") for entry in errata]
    shown = [sorted(urlsplit(link["href"]).fragment for link in entry) for entry in links]
    assert shown == list(map(sorted, groups.values())) != []
    changing = page("book/errata").select("#what-changes-a-conclusion .erratum")
    assert len(changing) == sum(erratum.changes_conclusion for erratum in groups)
    for entry, erratum in zip(errata, groups, strict=True):
        assert f"{erratum.kind}s" in entry.parent["class"]
        assert bool(entry.select(".extraction")) == erratum.extraction


def errata_rows():
    """Each row of the errata page, with its claim."""
    rows = page("book/errata").select(".erratum tr:has(.explain)")
    return [(row, CLAIMS[row.select_one(".explain")["href"].split("#explain-")[1]]) for row in rows]


def test_each_row_of_the_errata_has_its_own_evidence_and_a_way_to_it():
    for row, claim in errata_rows():
        erratum, cell, entry = claim.erratum, row.select_one(".evidence"), row.find_parent("table")
        assert cell.get_text() == erratum.evidence
        if erratum.proved:
            said = re.sub(r"\\[()]", "$", row.find_next_sibling(class_="proved").get_text())
            assert said == f"Proved. {erratum.proved}"
            sentences = [line.get_text() for line in entry.select(".proved")]
            assert len(sentences) == len(set(sentences))
        if erratum.evidence == "proved":
            assert cell.a["href"].endswith(f"proofs.html#{erratum.proof}")
        elif "two routes" in erratum.evidence:
            fold = page("book/errata").find(id=cell.a["href"][1:])
            assert fold.a["href"].endswith(f"/{_scripts.script_of(claim.id).name}")


def test_the_errata_count_their_evidence():
    kinds = Counter(claim.erratum.evidence.split()[0] for _, claim in errata_rows())
    counts = [kinds.total(), kinds["proved"], kinds["exact"] + kinds["the"], kinds["numerical"]]
    entries = page("book/errata").select(".erratum")
    weak = [e for e in entries if any("numerical" in c.get_text() for c in e.select(".evidence"))]
    summary = page("book/errata").select_one(".gause-evidence").get_text()
    *rows, total, proved, exact, numerical = map(int, re.findall(r"\d+", summary))
    assert rows == counts
    assert (total, numerical) == (len(entries), len(weak)) and proved + exact + numerical == total


def test_every_script_is_shown_and_offered_as_it_is():
    files = {_scripts.script_of(id) for id in (*CLAIMS, *_scripts.OTHERS)} - {None}
    folds = page("book/errata").select(".gause-script")
    offered = [(site() / "book" / fold.a["href"]).read_text("utf-8") for fold in folds]
    assert [fold.pre.get_text() for fold in folds] == offered
    assert set(offered) == {file.read_text("utf-8") for file in files}


@pytest.mark.parametrize(
    ("chapter", "script"),
    [("ivanov/shocks", "ivanov_heteroclinic"), ("beyond/atlas", "cavani_farkas_heteroclinic")],
)
def test_a_heteroclinic_connection_links_to_its_script(chapter, script):
    anchors = fragments(f"notebooks/{chapter}", "article p > a[href*='errata.html#in-']")
    (section,) = (page("book/errata").find(id=anchor) for anchor in anchors)
    assert section.select(f"a[download][href$='/{script}.py']")


def test_figure_4_8_and_its_erratum_link_to_the_cell_of_plain_scipy():
    figure = page("notebooks/thesis/bazykin_fold").find(id="thesis-figure-4-8")
    erratum = page("book/errata").find(id="erratum-thesis-4.3-second-global-fold")
    for holder in (figure, erratum.css.closest(".erratum")):
        (link,) = holder.select("a[href*='methods.html#']")
        mark = page("notebooks/guide/methods").find(id=urlsplit(link["href"]).fragment)
        code = mark.find_next(class_="cell_input").get_text()
        assert "solve_ivp" in code and "gause" not in code


def test_coverage_shows_every_item_with_a_claim_or_a_reason():
    items = [item for source in COVERAGE.values() for part in source.values() for item in part]
    shown = page("book/coverage").select(".gause-coverage tbody tr")
    assert [row.th.get_text() for row in shown] == [item.name for item in items]
    for row, item in zip(shown, items, strict=True):
        assert bool(row.select("a[href*='#claim-']")) == bool(item.groups)
        assert bool(row.select(".reason")) == bool(item.reason)


@pytest.mark.parametrize("name", ["book/index", "book/errata"])
def test_tally_counts_the_claims(name):
    theirs = [row for row in rows() if row["ours"] == "False"]
    counts = Counter((row["source"], row["verdict"]) for row in theirs)
    links = page(name).select(".gause-tally td a")
    shown = {tuple(re.findall(r"=(\w+)", link["href"])): int(link.get_text()) for link in links}
    assert shown == counts
    holding = sum(row["verdict"] != "differs" for row in theirs)
    assert f"{holding} of {len(theirs)} printed" in page(name).select_one(".gause-tally").get_text()


@pytest.mark.parametrize("name", CHAPTERS)
def test_download_has_the_code_that_nbval_runs_and_no_dead_link(name):
    def source(notebook, kind):
        return [cell.source for cell in notebook.cells if cell.cell_type == kind]

    link = page(name).select_one("a[href$='.ipynb'].btn-download-notebook-button")
    download = nbformat.read((site() / name).parent / link["href"], 4)
    nbformat.validate(download)
    del download.cells[0]  # how to install gause
    assert source(download, "code") == source(nbformat.read(ROOT / f"{name}.ipynb", 4), "code")
    prose = re.sub(r"\$+[^$]*\$+|`+[^`]*`+", "", "\n".join(source(download, "markdown")))
    assert re.findall(r"\]\((?!https?://)[^)]*\)", prose) == []
    # Roles, directives and labels are MyST's, and a notebook would show them raw.
    myst = r"(?m)\{[a-z]+\}`|^(?:```|:::)\{|^\([\w.-]+\)=$"
    assert re.findall(myst, "\n".join(source(download, "markdown"))) == []


def test_gallery_cards_say_what_each_figure_shows():
    cards = [card.get_text() for card in page("book/gallery").select(".gause-gallery small")]
    titles = {page(name).h1.get_text().rstrip("#") for name in CHAPTERS}
    assert len(set(cards)) == len(FIGURES)
    assert [c for c in cards if c.rstrip(".") in titles or not 25 <= len(c) <= 160] == []


def test_a_differing_claim_links_to_its_erratum():
    differing = page("book/claims").select("tr[data-verdict=differs]")
    assert len(differing) == sum(row["verdict"] == "differs" for row in rows()) > 0
    for row in differing:
        id, links = row["data-id"], {link.get_text(): link["href"] for link in row.select("a")}
        assert links["erratum"] == f"errata.html#erratum-{id}"
        entry = page("book/errata").find(id=f"erratum-{id}").css.closest(".erratum")
        assert entry.select(f"a[href$='#claim-{id}']")


def test_every_row_on_every_page_links_to_its_own_explanation():
    for name in ("book/claims", "book/errata", *CHAPTERS):
        for row in page(name).select(".gause-claims tbody tr:not(.proved)"):
            own = row.td.a["href"] if row.td.a else row["id"]
            (link,) = row.select("a.explain")
            assert urlsplit(link["href"]).fragment == f"explain-{own.split('claim-', 1)[1]}"


@cache
def explanations():
    script = (site() / "_static/explanations.js").read_text(encoding="utf-8")
    data = json.loads(script[script.index("{") : script.rindex("}") + 1])
    assert len(set(data["parts"])) == len(data["parts"]) and len(script) < 2e6
    return {
        id: re.sub(r"<!--(\d+)-->", lambda number: data["parts"][int(number[1])], html)
        for id, html in data["claims"].items()
    }


def test_every_claim_has_an_explanation_with_sound_links():
    assert explanations().keys() == CLAIMS.keys()
    for id, html in explanations().items():
        assert f"gause verify {id} --explain" in html and 'class="highlight"' in html
        for link in map(urlsplit, re.findall(r'href="(.*?)"', html)):
            file = (site() / "_static" / link.path).resolve()
            assert file.is_file() and (not link.fragment or anchors(file)[link.fragment] == 1)


@pytest.mark.parametrize("id", ["cari-3.1-fold-x1", "smith-6-divergence"])
def test_the_site_explains_a_claim_as_the_command_does(id):
    found, shown = explain(id), BeautifulSoup(explanations()[id], "html.parser").get_text()
    parts = [found.rule, *found.models[0].lines, *found.models[0].values, found.value[:10]]
    for excerpt in found.code:
        parts += [excerpt.place, excerpt.source, *map(" = ".join, excerpt.given.items())]
    assert [part for part in parts if part not in shown] == []


def test_the_errata_download_has_every_entry_with_its_numbers():
    link = page("book/errata").select_one("a.btn-download-source-button")
    text = (site() / "book" / link["href"]).read_text(encoding="utf-8")
    differing = [row for row in rows() if row["verdict"] == "differs"]
    assert text.count("\n#### ") == len({CLAIMS[row["id"]].erratum for row in differing}) > 0
    numbers = [row["computed"] for row in differing if re.fullmatch(r"[\d.]+", row["computed"])]
    assert numbers and [number for number in numbers if f"| {number} " not in text] == []
    assert "```" not in text
