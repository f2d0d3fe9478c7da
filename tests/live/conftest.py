"""Live planes, opened from files in the system's Chromium, with the network off."""

from contextlib import contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

from tools.pdf import NO_BROWSER, chromium

expect.set_options(timeout=60_000)

WINDOW = {"width": 900, "height": 1000}
LEAN = ["--disable-gpu", "--single-process"]  # half the memory, but room for one window only


@pytest.fixture(scope="module")
def visit():
    if not chromium():
        pytest.skip(NO_BROWSER)
    faults, requests, tabs = [], [], {}

    def tab(options):
        """The last one serves again if its options are the same: a new one costs over a second."""
        if repr(options) not in tabs:
            while tabs:
                tabs.popitem()[1].context.browser.close()
            browser = playwright.chromium.launch(executable_path=chromium(), args=LEAN)
            page = browser.new_page(offline=True, **{"viewport": WINDOW} | options)
            page.set_default_timeout(60_000)
            page.on("pageerror", lambda error: faults.append(error.stack))
            page.on("console", lambda message: faults.append(message.text))
            page.on("request", lambda request: requests.append(request.url))
            tabs[repr(options)] = page
        return tabs[repr(options)]

    @contextmanager
    def opened(file, address="", **options):
        """No script may fail, and nothing but the file may be asked for."""
        page = tab(options)
        page.goto("about:blank")
        page.emulate_media(color_scheme="light")
        faults.clear()
        requests.clear()
        page.goto(file.as_uri() + address)
        yield page
        assert faults + [url for url in requests if not url.startswith(file.as_uri())] == []

    with sync_playwright() as playwright:
        yield opened
