"""Headless Chromium, cut off from everything but this machine."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from playwright.sync_api import Browser, Page, Request, sync_playwright

from labtools.machine import LabError, installed_browser

FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--no-proxy-server",
    # A page lives for seconds, which is too short to repay optimising its scripts.
    "--js-flags=--max-opt=1",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


@contextmanager
def chromium() -> Iterator[Browser]:
    path = installed_browser()
    if path is None:
        raise LabError("Chromium was not found. Run this through lab.py, which installs one.")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=FLAGS)
        try:
            yield browser
        finally:
            browser.close()


@contextmanager
def offline_page(browser: Browser, blocked: list[str]) -> Iterator[Page]:
    """Opens a page. Requests outside loopback are refused, and their addresses added to a list."""

    # The browser's flags do the refusing. Playwright's routes would also turn off its cache.
    def note(request: Request) -> None:
        if re.match(r"https?://(?!127\.0\.0\.1[:/])", request.url):
            blocked.append(request.url)

    with browser.new_context(viewport={"width": 1280, "height": 1000}, locale="en-US") as context:
        context.on("request", note)
        context.set_default_timeout(300_000)
        yield context.new_page()
