"""Live planes, opened from files in the system's Chromium, with the network off."""

from contextlib import contextmanager, nullcontext

import pytest
from playwright.sync_api import expect, sync_playwright

from tools.pdf import NO_BROWSER, chromium

expect.set_options(timeout=60_000)

WINDOW = {"width": 900, "height": 1000}


@pytest.fixture(scope="module")
def visit():
    if not chromium():
        pytest.skip(NO_BROWSER)

    faults, requests = [], []

    def tab(**options):
        page = browser.new_page(offline=True, **{"viewport": WINDOW} | options)
        page.set_default_timeout(60_000)
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on("console", lambda message: faults.append(message.text))
        page.on("request", lambda request: requests.append(request.url))
        return page

    @contextmanager
    def opened(file, address="", **options):
        """No script may fail, and nothing but the file may be asked for."""
        faults.clear()
        requests.clear()
        with tab(**options) if options else nullcontext(usual) as page:
            page.goto("about:blank")
            page.emulate_media(color_scheme="light")
            page.goto(file.as_uri() + address)
            yield page
        assert faults + [url for url in requests if not url.startswith(file.as_uri())] == []

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium(), args=["--disable-gpu"])
        usual = tab()  # a new one for each test would cost over a second
        yield opened
