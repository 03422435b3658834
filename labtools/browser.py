"""Headless Chromium, cut off from everything but this machine."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from urllib.parse import urlsplit

from playwright.sync_api import Page, Route, sync_playwright

from labtools.environment import LabError

FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


def find_chromium() -> str:
    for name in (os.environ.get("CHROMIUM"), "chromium", "chromium-browser", "google-chrome"):
        if name and (path := shutil.which(name)):
            return path
    raise LabError("Chromium was not found. Put chromium on PATH, or set CHROMIUM to a browser.")


@contextmanager
def offline_page(blocked: list[str]) -> Iterator[Page]:
    """Opens a page. Requests outside loopback are refused, and their addresses added to a list."""

    def is_outside(url: str) -> bool:
        parts = urlsplit(url)
        return parts.scheme in ("http", "https") and parts.hostname != "127.0.0.1"

    def refuse(route: Route) -> None:
        blocked.append(route.request.url)
        route.abort()

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=FLAGS)
        context = browser.new_context(viewport={"width": 1280, "height": 1000}, locale="en-US")
        context.route(is_outside, refuse)
        context.set_default_timeout(120_000)
        try:
            yield context.new_page()
        finally:
            browser.close()
