"""Real Chromium against a real `cardan serve`. Without Chromium these tests fail; none skips."""

from contextlib import contextmanager

import pytest
from playwright.sync_api import sync_playwright

from bench.chromium import launch
from bench.server import running_server


@pytest.fixture(scope="package")
def base_url(new_data):
    with running_server(settings=new_data()) as server:
        yield server.url


# Not for the whole run: while Playwright's event loop is up, Django refuses to query.
@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        yield launch(playwright)


@contextmanager
def page_opener(browser, base_url):
    """Opens pages. A script error, a breach of the policy or a foreign request fails the test."""
    contexts, faults = [], []

    def open_(path, width=1280, **options):
        viewport = {"width": width, "height": 850}
        contexts.append(browser.new_context(base_url=base_url, viewport=viewport, **options))
        page = contexts[-1].new_page()
        page.on("pageerror", faults.append)
        page.on("console", lambda m: "Content Security" in m.text and faults.append(m.text))
        page.on("request", lambda r: r.url.startswith(base_url) or faults.append(r.url))
        page.goto(path)
        return page

    yield open_
    for context in contexts:
        assert context.cookies() == []
        context.close()
    assert faults == []


@pytest.fixture
def open_page(browser, base_url):
    with page_opener(browser, base_url) as open_:
        yield open_


@pytest.fixture(scope="module")
def shared_page(browser, base_url):
    """One tab for all tests of a module that only look, which takes half the time."""
    with page_opener(browser, base_url) as open_:
        yield open_("/")
