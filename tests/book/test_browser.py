"""The built book in the system's Chromium."""

import csv
import shutil
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from io import BytesIO
from pathlib import Path
from statistics import median
from threading import Thread

import pytest
from built_book import CHAPTERS, PAGES, anchors, site
from find_cases import IN_PRINT, IN_RESULTS
from PIL import Image
from playwright.sync_api import expect, sync_playwright

from tools.pdf import NO_BROWSER, chromium

pytestmark = [pytest.mark.thorough, pytest.mark.skipif(not chromium(), reason=NO_BROWSER)]
expect.set_options(timeout=30_000)

INSPECT = Path(__file__).with_name("inspect.js").read_text(encoding="utf-8")
LAPTOP = {"width": 1280, "height": 800}
PHONE, SMALL_PHONE = {"width": 390, "height": 800}, {"width": 360, "height": 740}
TALLEST_CHAPTER = 10_000  # pixels on a laptop, as it first opens
SETTLED = """async () => {
  await window.MathJax?.startup.promise;
  await document.fonts.ready;
  for (const _ of [1, 2, 3]) await new Promise(requestAnimationFrame);
}"""
FEW_PROCESSES = (
    "--no-zygote",
    "--in-process-gpu",
    "--enable-features=NetworkServiceInProcess2",
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess",
)
FILTERED = """() =>
  [...document.querySelectorAll('tr[data-id]:not([hidden])')].map(row => row.dataset.id).sort()"""
UNFOLD = "() => document.querySelectorAll('.gause-fold').forEach(fold => fold.open = true)"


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
    """One window for all the tests, since its cache saves a third of the time of each page."""
    offline = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
    with sync_playwright() as playwright:
        args = [*FEW_PROCESSES, "--disable-gpu", "--no-proxy-server", offline]
        window = playwright.chromium.launch(executable_path=chromium(), args=args).new_context(
            viewport=LAPTOP
        )
        window.new_page()  # or the window closes with each tab
        yield window


@contextmanager
def visit(browser, host, name, theme="dark", mathjax=True):
    """Open a page, and collect its faults. One is any request that leaves `host`."""
    faults = []

    def note(request):
        if not request.url.startswith((host, "data:", "blob:")):
            faults.append(f"outside request: {request.url}")

    # A tab for each visit: one that is used again grows to well over 1 GB.
    with browser.new_page() as page:
        page.emulate_media(color_scheme=theme)
        page.set_default_timeout(120_000)
        if not mathjax:  # it takes ten seconds over the list of all claims
            page.route("**/mathjax/**", lambda route: route.fulfill(body=""))
        page.on("request", note)
        page.on("pageerror", lambda error: faults.append(f"script error: {error}"))
        page.on(
            "console", lambda m: m.type == "error" and faults.append(f"console error: {m.text}")
        )
        page.goto(host + name)
        yield page, faults


def inspect(page):
    page.evaluate(UNFOLD)
    page.evaluate(SETTLED)
    checks = page.evaluate_handle(INSPECT)
    faults = checks.evaluate("c => [...c.math(), ...c.images(), ...c.contrast()]")
    for screen in (LAPTOP, PHONE, SMALL_PHONE):
        page.set_viewport_size(screen)
        page.evaluate(SETTLED)
        faults += checks.evaluate("c => [...c.width(), ...c.cut()]")
    return faults


@pytest.mark.parametrize("name", [*PAGES, "search"])
def test_page_is_sound_in_the_dark_and_on_a_phone(browser, host, name):
    with visit(browser, host, f"{name}.html") as (page, faults):
        expect(page.locator("html")).to_have_attribute("data-theme", "dark")
        page.evaluate(SETTLED)
        height = page.evaluate("document.documentElement.scrollHeight")
        assert inspect(page) + faults == []
        assert name not in CHAPTERS or height <= TALLEST_CHAPTER
        page.set_viewport_size(PHONE)
        page.evaluate(SETTLED)
        assert page.locator(".gause-claims td[data-more]").all_inner_texts() == []


def test_page_and_explanation_are_sound_from_a_file_by_keyboard_and_on_a_phone(browser):
    with visit(browser, f"{site().as_uri()}/", "book/errata.html", "light") as (page, faults):
        expect(page.locator("html")).to_have_attribute("data-theme", "light")
        link = page.locator("td a[href$='#explain-cari-3.1-fold-x1']")
        dialog = page.locator("dialog[open]")
        assert page.evaluate("window.gauseExplained") is None  # no page loads them unasked
        link.press("Enter")
        expect(dialog).to_contain_text("1.98188665")
        expect(dialog).to_contain_text("gause verify cari-3.1-fold-x1 --explain")
        expect(dialog.locator("h2 mjx-container").first).to_be_visible()
        assert inspect(page) == []
        assert page.locator("td mjx-container").count() > 0
        page.keyboard.press("Escape")
        expect(dialog).to_have_count(0)
        expect(link).to_be_focused()

        link.click()  # the window is now a small phone's
        assert dialog.bounding_box()["width"] <= SMALL_PHONE["width"]
        dialog.get_by_role("button").click()
        expect(dialog).to_have_count(0)
        page.click("td a[href='#script-thesis-conclusion-ratio-guess']")
        expect(page.locator(".gause-script[open] pre")).to_be_in_viewport()
        assert faults == []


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
        ("cut off", '<pre style="width: 3em; overflow: auto">m = 4.9985</pre>'),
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
    address = "book/claims.html?source=cari&verdict=differs"
    with visit(browser, host, address, mathjax=False) as (page, faults):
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

        page.select_option("[name=verdict]", "")
        shown = page.locator("#every-claim tbody tr:visible")
        page.fill("[name=text]", "figure 5")
        ids = {row.get_attribute("data-id") for row in shown.all()}
        assert ids >= {c["id"] for c in claims if c["id"].startswith("cari-figure-5")} != set()
        assert not any(id.startswith("cari-figure-4") for id in ids)
        page.fill("[name=text]", "Fig. 5")
        assert {row.get_attribute("data-id") for row in shown.all()} == ids
        page.fill("[name=text]", "1.9819")
        assert [row.get_attribute("data-id") for row in shown.all()] == [
            c["id"] for c in claims if c["source"] == "cari" and c["computed"] == "1.9819"
        ]
        assert page.inner_text("output") == f"1 of {len(claims)} claims"
        assert page.url.endswith("?source=cari&text=1.9819")

        page.select_option("[name=source]", "")
        for text, ids in (IN_PRINT | IN_RESULTS).items():
            page.fill("[name=text]", text)
            assert page.evaluate(FILTERED) == ids, text

        for id, words in (("smith-1-half", "def _half_full"), ("constructor", "There is no claim")):
            page.evaluate("id => location.hash = `explain-${id}`", id)
            expect(page.locator("dialog[open]")).to_contain_text(words)
        assert faults == []


def test_claims_are_whole_without_javascript(browser, host):
    claims = list(csv.DictReader((site() / "claims.csv").read_text("utf-8").splitlines()))
    with browser.browser.new_page(java_script_enabled=False) as page:
        page.goto(f"{host}book/claims.html")
        expect(page.locator(".gause-claims tbody tr:visible")).to_have_count(len(claims))
        expect(page.locator(".gause-filter")).to_be_hidden()


def test_one_click_leads_from_the_gallery_to_the_code(browser, host):
    with visit(browser, host, "book/gallery.html") as (page, _):
        page.click("a[href$='#cari-figure-5-code']")
        expect(page.locator(":target .cell_input")).to_be_in_viewport()
        expect(page.locator(":target + .cell #cari-figure-5")).to_be_attached()


def home(anchor):
    """The page that has an anchor."""
    (name,) = (name for name in PAGES if anchor in anchors(site() / f"{name}.html"))
    return name


def test_a_link_opens_the_fold_round_its_target(browser, host):
    row = "claim-cari-3.1-arc-left"
    with visit(browser, host, f"{home(row)}.html") as (page, _):
        expect(page.locator(f"[id='{row}']")).to_be_hidden()
        page.evaluate("row => location.hash = row", row)
        expect(page.locator(f"[id='{row}']")).to_be_in_viewport()
        expect(page.locator(".gause-fold[open]")).to_have_count(1)
        page.click(f"[id='{row}'] a.explain")
        expect(page.locator("dialog[open]")).to_contain_text("gause.arc")


def test_an_anchor_that_has_moved_is_followed_to_its_page(browser, host):
    row = "claim-cari-3.1-arc-left"
    with visit(browser, host, f"book/glossary.html#{row}") as (page, _):
        expect(page).to_have_url(f"{host}{home(row)}.html#{row}")
        page.wait_for_load_state()
        page.evaluate(SETTLED)
        expect(page.locator(f"[id='{row}']")).to_be_in_viewport()


def test_a_figure_is_dark_in_the_dark_and_a_click_enlarges_it(browser, host):
    def paper(picture):
        return median(Image.open(BytesIO(picture.screenshot())).convert("L").tobytes())

    with visit(browser, host, f"{home('cari-figure-2')}.html") as (page, faults):
        small, large = page.locator("#cari-figure-2 img"), page.locator("dialog[open] img")
        page.evaluate(SETTLED)
        assert paper(small) < 40
        for screen in (LAPTOP, PHONE):
            page.set_viewport_size(screen)
            small.click()
            assert large.evaluate("i => i.src") == small.evaluate("i => i.src")
            assert large.bounding_box()["width"] > 1.5 * small.bounding_box()["width"]
            page.keyboard.press("Escape")
            expect(large).to_have_count(0)
        page.evaluate("document.documentElement.dataset.theme = 'light'")
        assert paper(small) > 240
        assert faults == []
