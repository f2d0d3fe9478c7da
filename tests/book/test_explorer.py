"""Two explorers on one page, opened from a file in the system's Chromium."""

import io
from contextlib import contextmanager

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect, sync_playwright

import gause
from gause.published import thesis
from tools.pdf import NO_BROWSER, chromium

pytestmark = pytest.mark.skipif(not chromium(), reason=NO_BROWSER)

PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}
HEAD = '<!doctype html><meta name="viewport" content="width=device-width">'
HEAD += '<meta name="color-scheme" content="light dark">'
HEAD += "<style>html body div img { padding: 0.5rem }</style>"  # as the book's dark theme has


@pytest.fixture(scope="module")
def sliver():
    """Two cycles live only between its first two bifurcations, 7e-5 apart."""
    return gause.diagram(thesis.BAZYKIN_2, "m", (0, 2))


@pytest.fixture(scope="module")
def visit(sliver, tmp_path_factory):
    hopf = {sliver.bifurcations[0].value: "the Hopf point"}
    other = gause.diagram(thesis.RMA, "K", (1, 6))
    path = tmp_path_factory.mktemp("explorer") / "page.html"
    path.write_text(HEAD + gause.plot.explorer(sliver, hopf).html + gause.plot.explorer(other).html)

    @contextmanager
    def opened(**options):
        with browser.new_context(offline=True, **options) as context:
            page, faults = context.new_page(), []
            page.on("pageerror", lambda error: faults.append(error))
            page.on("console", lambda message: faults.append(message.text))
            page.on("request", lambda r: r.url == path.as_uri() or faults.append(r.url))
            page.goto(path.as_uri())
            yield page, *page.get_by_role("group").all()
            assert faults == []

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium())
        yield opened


def value(explorer):
    """The value in the words. The portrait that shows must be for the same one."""
    title = explorer.locator(".gause-captions b:visible").inner_text()
    assert title in explorer.locator(".gause-frames img:visible").get_attribute("alt")
    return float(title.split()[2].strip(",:"))


def test_the_keyboard_reaches_every_regime_of_one_explorer_only(visit, sliver):
    with visit() as (page, first, second):
        before, slider = value(second), first.get_by_role("slider", name="m")
        page.keyboard.press("Tab")
        page.keyboard.press("Tab")
        expect(slider).to_be_focused()
        page.keyboard.press("Home")
        seen = {}
        for _ in range(int(slider.get_attribute("max")) + 1):
            seen[value(first)] = slider.get_attribute("aria-valuetext")
            page.keyboard.press("ArrowRight")
        assert list(seen) == sorted(seen) and len(seen) == first.locator("b").count()
        for regime in sliver.regimes:
            inside = [
                words for m, words in seen.items() if regime.low + 1e-9 < m < regime.high - 1e-9
            ]
            assert inside and all(regime.description in words for words in inside)
        page.keyboard.press("Shift+Tab")
        page.keyboard.press("Enter")
        assert value(first) == list(seen)[-2]
        assert value(second) == before


def test_the_cursor_stands_on_the_marker_of_its_value(visit):
    with visit() as (_, first, _):
        captions = first.locator("b").all_text_contents()
        first.get_by_role("slider").fill(str(["Hopf" in text for text in captions].index(True)))
        close_up = first.locator(".gause-view:visible").nth(1)
        box, cursor = close_up.bounding_box(), close_up.locator("i:visible").bounding_box()
        pixels = np.array(Image.open(io.BytesIO(close_up.screenshot())).convert("RGB"), int)
        orange = (abs(pixels - (0xE0, 0x7B, 0x00)).max(axis=2) < 20).any(axis=0)
        marker = np.flatnonzero(orange[: len(orange) // 2]) + 0.5  # the fold is further right
        assert marker.mean() == pytest.approx(cursor["x"] + 1 - box["x"], abs=1.5)


def test_a_finger_moves_it_on_a_phone(visit):
    with visit(**PHONE) as (page, first, _):
        assert page.evaluate("document.documentElement.scrollWidth") == 360
        diagram, portrait = (first.locator("img:visible").nth(i).bounding_box() for i in (1, 2))
        assert portrait["y"] >= diagram["y"] + diagram["height"] - 1 and portrait["width"] > 300

        start = value(first)
        first.get_by_role("button", name="Raise m").tap()
        assert value(first) > start
        first.get_by_role("button", name="Lower m").tap()
        assert value(first) == start

        axes = first.locator(".gause-axes").first
        axes.tap(position={"x": axes.bounding_box()["width"] / 4, "y": 30})
        assert value(first) == pytest.approx(0.5, abs=0.1)

        slider = first.get_by_role("slider")
        slider.fill("0")
        slider.scroll_into_view_if_needed()
        box, finger = slider.bounding_box(), page.context.new_cdp_session(page)
        assert box["height"] >= 44
        for i, x in enumerate(np.linspace(10, box["width"], 9)):
            points = [{"x": box["x"] + x, "y": box["y"] + 22}]
            kind = "touchMove" if i else "touchStart"
            finger.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        finger.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        expect(slider).to_have_value(slider.get_attribute("max"))
        assert value(first) > 1.96


@pytest.mark.parametrize("medium", ["screen without scripts", "print"])
def test_a_still_picture_remains(visit, medium):
    with visit(java_script_enabled=medium == "print") as (page, first, second):
        page.emulate_media(media=medium.split()[0])
        for explorer, own, views in ((first, 4 / 3 - 0.07, 2), (second, 5, 1)):
            assert value(explorer) == pytest.approx(own, rel=0.05)
            expect(explorer.locator(".gause-axes i:visible")).to_have_count(views)
            expect(explorer.locator("input:visible, button:visible")).to_have_count(0)
            assert explorer.locator(".gause-frames img:visible").bounding_box()["height"] > 300


@pytest.mark.parametrize(("scheme", "ink"), [("light", 0), ("dark", 255)])
def test_words_and_buttons_follow_the_theme(visit, scheme, ink):
    with visit(color_scheme=scheme) as (_, first, _):
        for part in (first.locator("small:visible"), first.locator("button").first):
            expect(part).to_have_css("color", f"rgb({ink}, {ink}, {ink})")
