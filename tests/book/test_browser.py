"""The built book in the system's Chromium."""

import csv
import re
import shutil
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread

import pytest
from built_book import PAGES, site
from PIL import Image
from playwright.sync_api import expect, sync_playwright

from tools.pdf import NO_BROWSER, chromium

pytestmark = pytest.mark.skipif(not chromium(), reason=NO_BROWSER)
expect.set_options(timeout=60_000)

INSPECT = Path(__file__).with_name("inspect.js").read_text(encoding="utf-8")
LAPTOP, PHONE = {"width": 1280, "height": 800}, {"width": 360, "height": 740}
SETTLED = "async () => { await window.MathJax?.startup.promise; await document.fonts.ready; }"


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@contextmanager
def serve(folder):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=folder)) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()


@pytest.fixture(scope="module")
def host():
    """The book is served below the root, as GitHub Pages serves it."""
    with serve(site().parent) as address:
        yield f"{address}html/"


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium(), args=["--disable-gpu"])


@contextmanager
def visit(browser, host, name, theme="dark", **options):
    """Open a page, and collect its faults. No request leaves `host`."""
    faults = []

    def refuse(route):
        faults.append(f"outside request: {route.request.url}")
        route.abort()

    # A tab for each visit: one that is used again grows to well over 1 GB.
    with browser.new_page(viewport=LAPTOP, color_scheme=theme, **options) as page:
        page.set_default_timeout(120_000)
        page.route(re.compile(f"^(?!{re.escape(host)})"), refuse)
        page.on("pageerror", lambda error: faults.append(f"script error: {error}"))
        page.on(
            "console", lambda m: m.type == "error" and faults.append(f"console error: {m.text}")
        )
        page.goto(host + name)
        yield page, faults


def inspect(page):
    page.evaluate(SETTLED)
    checks = page.evaluate_handle(INSPECT)
    faults = checks.evaluate("c => [...c.math(), ...c.images(), ...c.contrast(), ...c.width()]")
    page.set_viewport_size(PHONE)
    return faults + checks.evaluate("c => c.width()")


@pytest.mark.parametrize("name", [*PAGES, "search"])
def test_page_is_sound_in_the_dark_and_on_a_phone(browser, host, name):
    with visit(browser, host, f"{name}.html") as (page, faults):
        expect(page.locator("html")).to_have_attribute("data-theme", "dark")
        assert inspect(page) + faults == []


def test_page_is_sound_from_a_file(browser):
    with visit(browser, f"{site().as_uri()}/", "book/errata.html", "light") as (page, faults):
        expect(page.locator("html")).to_have_attribute("data-theme", "light")
        assert inspect(page) + faults == []
        assert page.locator("td mjx-container").count() > 0


MATHJAX = '<script src="mathjax/tex-chtml.js"></script>'
SOUND = '<p>Text, and <code>$code$</code>.</p><img src="ink.png" alt="A stroke">'


@pytest.mark.parametrize(
    ("fault", "html"),
    [
        (None, SOUND + MATHJAX + r"\(x^2\)"),
        # The same server, but not below the address that the page was given.
        ("outside request", '<script src="/outside.js"></script>'),
        ("console error", "<script>console.error('no')</script>"),
        ("console error", '<link rel="stylesheet" href="missing.css">'),
        ("script error", "<script>missing()</script>"),
        ("broken image", '<img src="missing.png" alt="Gone">'),
        ("no alt text", '<img src="ink.png">'),
        ("no alt text", '<img src="ink.png" alt="../_images/ink.png">'),
        ("unrendered math", "<p>$$ x $$</p>"),
        ("unrendered math", r"<p>\(x\)</p>"),
        ("unrendered math", MATHJAX + r"\(\frac{x\)"),
        ("unrendered math", MATHJAX + r"\(x^2^3\)"),
        ("unrendered math", MATHJAX + r"\(\unknown\)"),
        ("sideways scroll", '<p style="width: 400px">Wide</p>'),
        ("faint text", '<table style="background: #222"><tr><td>Black</td></tr></table>'),
        ("faint picture", '<p style="background: #222"><img src="ink.png" alt="A stroke"></p>'),
    ],
)
def test_each_check_can_fail(browser, tmp_path, fault, html):
    folder = tmp_path / "site"
    folder.mkdir()
    try:
        (folder / "mathjax").symlink_to(site() / "_static" / "mathjax")
    except OSError:  # Windows keeps links for administrators
        shutil.copytree(site() / "_static" / "mathjax", folder / "mathjax")
    ink = Image.new("RGBA", (40, 40))
    ink.paste("black", (0, 0, 40, 4))
    ink.save(folder / "ink.png")
    (folder / "page.html").write_text(f'<link rel="icon" href="data:,"><article>{html}</article>')
    with serve(tmp_path) as root, visit(browser, f"{root}site/", "page.html") as (page, faults):
        kinds = {text.split(":")[0] for text in inspect(page) + faults}
    assert fault in kinds if fault else not kinds


def test_filter_shows_what_the_download_holds(browser, host):
    with visit(browser, host, "book/claims.html?source=cari&verdict=differs") as (page, faults):
        with page.expect_download() as download:
            page.click(".gause-download a")
        with open(download.value.path(), encoding="utf-8") as file:
            claims = [row for row in csv.DictReader(file) if row["ours"] == "False"]

        def check(source, verdict):
            links = page.eval_on_selector_all(
                "#every-claim td:first-child a",
                "all => all.filter(a => a.checkVisibility()).map(a => a.hash)",
            )
            chosen = [c for c in claims if source in (c["source"], "")]
            chosen = [f"#claim-{c['id']}" for c in chosen if verdict in (c["verdict"], "")]
            assert links == chosen != []
            assert page.inner_text("output") == f"{len(chosen)} of {len(claims)} claims"

        check("cari", "differs")
        page.set_viewport_size(PHONE)
        for source, verdict in [("", "truncated"), ("", ""), ("thesis", ""), ("cari", "agrees")]:
            page.select_option("[name=source]", source)
            page.select_option("[name=verdict]", verdict)
            check(source, verdict)
        assert page.url.endswith("?source=cari&verdict=agrees")
        assert faults == []


def test_claims_are_whole_without_javascript(browser, host):
    claims = list(csv.DictReader((site() / "claims.csv").read_text("utf-8").splitlines()))
    with visit(browser, host, "book/claims.html", java_script_enabled=False) as (page, _):
        expect(page.locator(".gause-claims tbody tr:visible")).to_have_count(len(claims))
        expect(page.locator(".gause-filter")).to_be_hidden()


def test_one_click_leads_from_the_gallery_to_the_code(browser, host):
    with visit(browser, host, "book/gallery.html") as (page, _):
        page.click("a[href$='#cari-figure-5-code']")
        expect(page.locator(":target .cell_input")).to_be_in_viewport()
        expect(page.locator(":target + .cell #cari-figure-5")).to_be_attached()


def test_search_finds_a_chapter(browser, host):
    with visit(browser, host, "search.html") as (page, faults):
        field = page.locator("input[type=search]:visible").first
        field.fill("territory")
        field.press("Enter")
        expect(page.locator("#search-results a[href*='cari/territory.html']").first).to_be_visible()
        assert faults == []
