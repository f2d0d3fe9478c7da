"""The live plane in the built book: where it stands, the links to it, and the site's weight."""

import re
import runpy
from urllib.parse import parse_qsl, urlsplit

import nbformat
import pytest
from built_book import CHAPTERS, ROOT, page, site
from live_probe import PUBLISHED, SETS, assert_agrees
from PIL import Image
from playwright.sync_api import expect, sync_playwright

from gause import plot
from gause.plot import _live_data
from tools.pdf import NO_BROWSER, chromium

# In a figure's summary: a panel of x against y with more in it than the prey isocline.
PLANE = re.compile(
    r"axis x prey .*\n  axis y predator .*\n(?:  .*\n)*?"
    r"  curve (?:predator isocline|orbit|\w+ cycle|\w+ separatrix)"
)

VIEW = {"model", "xlim", "ylim", "log", "start"}  # what a link holds beside the parameters

# Follows each link as a browser would, and tells what the plane makes of it.
FOLLOW = """hashes => hashes.map((hash) => {
  const root = document.querySelector(".gause-explorer");
  history.replaceState(null, "", "#" + hash);
  dispatchEvent(new HashChangeEvent("hashchange"));
  const pressed = root.querySelectorAll(".gause-presets [aria-pressed=true]");
  const said = root.querySelector("[role=alert]").textContent;
  root.livePlane.display.draw();
  const regime = root.querySelector(".gause-regime");
  const shown = regime.checkVisibility() ? regime.querySelector("span").textContent : "";
  return [said, [...pressed].map((b) => b.ariaLabel), shown];
})"""


def chapter_of(anchor):
    (name,) = (name for name in CHAPTERS if page(name).select(f"figure#{anchor}"))
    return name


def links():
    """The anchor of a figure, and the address of each of its panels."""
    return [
        (link.find_parent("figure")["id"], urlsplit(link["href"]).fragment)
        for name in CHAPTERS
        for link in page(name).select("figure .gause-live a")
    ]


@pytest.fixture(scope="module")
def tab():
    if not chromium():
        pytest.skip(NO_BROWSER)
    folder = site()
    with sync_playwright() as playwright:
        args = ["--disable-gpu", "--single-process"]  # for half the memory
        browser = playwright.chromium.launch(executable_path=chromium(), args=args)
        opened = browser.new_context(offline=True).new_page()
        opened.set_default_timeout(60_000)
        opened.goto((folder / "book/explore.html").as_uri())
        yield opened


def test_the_site_is_under_35_mb():
    assert sum(file.stat().st_size for file in site().rglob("*") if file.is_file()) < 35e6


def test_a_lightened_figure_keeps_its_hues():
    name = chapter_of("thesis-figure-4-7")
    file = (site() / name).parent / page(name).select_one("#thesis-figure-4-7 img")["src"]
    with Image.open(file) as picture:
        hues = {"#" + bytes(rgb).hex() for _, rgb in picture.convert("RGB").getcolors()}
    assert {"#ffffff", plot.BLUE, plot.RED} <= hues


def test_the_plane_stands_in_the_first_steps_and_in_each_cari_chapter():
    names = ["notebooks/smith/first_steps", *(n for n in CHAPTERS if "/cari/" in n)]
    assert [name for name in names if not page(name).select(".gause-explorer")] == []
    assert sum(len(page(n).select(".gause-explorer")) for n in CHAPTERS if "/thesis/" in n) >= 9


def test_every_published_phase_portrait_links_to_explore():
    """The stored notebooks say which figures show a plane."""
    portraits = {
        cell.metadata.get("mystnb", {}).get("figure", {}).get("name", "")
        for name in CHAPTERS
        for cell in nbformat.read(ROOT / f"{name}.ipynb", 4).cells
        for output in cell.get("outputs", [])
        if PLANE.search(output.get("data", {}).get("text/plain", ""))
    }
    published = {anchor for anchor in portraits if "-figure-" in anchor}
    assert {"cari-figure-5", "thesis-figure-4-7", "ivanov-figure-8"} <= published
    assert published - {anchor for anchor, _ in links()} == set()


def test_each_link_opens_the_values_of_its_own_figure_and_a_diagram_through_them(tab):
    """The page names a regime or a bifurcation only where the diagram holds the values."""
    anchors, hashes = zip(*links(), strict=True)
    found = tab.evaluate(FOLLOW, hashes)
    for anchor, (message, pressed, regime) in zip(anchors, found, strict=True):
        number = anchor.partition("-figure-")[2].replace("-", ".")
        assert message == ""
        assert number in [re.match(r"Figure ([\d.]*\d)", label)[1] for label in pressed], anchor
        assert re.match(r"For \S+ < \w+ < \S+: |At \w+ = ", regime), (anchor, regime)


def test_each_thing_to_try_opens_without_a_fault(tab):
    tries = page("book/explore").select("article a[href*='=']")
    hashes = [urlsplit(link["href"]).fragment for link in tries]
    assert any(address.startswith("dx=") for address in hashes)
    assert {message for message, *_ in tab.evaluate(FOLLOW, hashes)} == {""}


def test_every_published_set_is_held_against_the_library(tab):
    """Those that tests/live lists are held there, with no need of the book."""
    entries = runpy.run_path(str(ROOT / "book/_ext/companion/catalogue.py"))["ENTRIES"]
    models = {entry.id: entry.model for entry in entries}
    held = {PUBLISHED[name].at(**changes) for name, changes in SETS}
    assert set(PUBLISHED.values()) <= set(models.values())
    for anchor, address in links():
        given = dict(parse_qsl(address))
        kin = (e.model for e in entries if anchor.startswith(f"{e.source}-"))
        # A panel that no slide reaches has an entry of its own, with the equations of its kin.
        model = models.get(given["model"]) or next(
            m for m in kin if {*_live_data.values(m)} == {*given} - VIEW
        )
        model = model.at(**{name: float(given[name]) for name in _live_data.values(model)})
        if model not in held:
            held.add(model)
            assert_agrees(tab, given["model"], model)


def test_a_click_under_figure_5_4_gives_its_period(tab):
    name = chapter_of("thesis-figure-5-4")
    with tab.context.new_page() as reader:
        reader.goto((site() / f"{name}.html").as_uri())
        reader.locator("#thesis-figure-5-4 .gause-live a").first.click()
        expect(reader.get_by_role("spinbutton", name="eps")).to_have_value("0.001", timeout=60_000)
        expect(reader.locator(".gause-explorer")).to_contain_text("period 184.139", timeout=60_000)
