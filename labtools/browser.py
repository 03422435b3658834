"""Headless Chromium, cut off from everything but this machine."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from playwright.sync_api import Browser, Page, Route, sync_playwright

from labtools.machine import LabError, installed_browser

FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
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

    def refuse(route: Route) -> None:
        blocked.append(route.request.url)
        route.abort()

    with browser.new_context(viewport={"width": 1280, "height": 1000}, locale="en-US") as context:
        context.route(re.compile(r"^https?://(?!127\.0\.0\.1[:/])"), refuse)
        context.set_default_timeout(300_000)
        yield context.new_page()
