"""Headless Chromium for the tests of every page."""

import os
import shutil
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def browser():
    program = next(filter(None, map(shutil.which, ("chromium", "google-chrome"))), None)
    if program is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not on the PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(
            executable_path=program, args=["--disable-gpu", "--disable-quic"]
        )
        yield chromium
        chromium.close()


@pytest.fixture
def open_page(browser):
    """Open an HTML file as a Playwright page. A script error or any request fails the test."""
    contexts, problems = [], []

    def open_file(path, **options):
        address = Path(path).resolve().as_uri()

        def note_request(request):
            if not request.url.startswith((address, "data:")):
                problems.append(f"requested {request.url}")

        def note_message(message):
            if message.type == "error":
                problems.append(message.text)

        contexts.append(browser.new_context(offline=True, **options))
        page = contexts[-1].new_page()
        page.on("request", note_request)
        page.on("console", note_message)
        page.on("pageerror", lambda error: problems.append(str(error)))
        page.goto(address)
        return page

    yield open_file
    for context in contexts:
        context.close()
    assert problems == []
