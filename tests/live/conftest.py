"""Live planes, opened from files in the system's Chromium, with the network off."""

from contextlib import contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

from tools.pdf import NO_BROWSER, chromium

expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def visit():
    if not chromium():
        pytest.skip(NO_BROWSER)

    @contextmanager
    def opened(file, address="", **options):
        """No script may fail, and nothing but the file may be asked for."""
        options.setdefault("viewport", {"width": 900, "height": 1000})
        with browser.new_context(offline=True, **options) as context:
            page, faults = context.new_page(), []
            page.set_default_timeout(60_000)
            page.on("pageerror", lambda error: faults.append(error.stack))
            page.on("console", lambda message: faults.append(message.text))
            page.on("request", lambda r: r.url.startswith(file.as_uri()) or faults.append(r.url))
            page.goto(file.as_uri() + address)
            yield page
            assert faults == []

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium(), args=["--disable-gpu"])
        yield opened
