"""A viewer over the tests' store: `api` calls it within this process, and `page` opens it in Chromium."""

import os
import shutil
from pathlib import Path

import pytest
from fastapi.testclient import TestClient
from playwright.sync_api import expect, sync_playwright
from toy import clauses

import lexweave
from lexweave.web.app import create_app
from lexweave.web.guard import Access

PATIENCE_MS = 30_000


@pytest.fixture
def lexicon(store, write_corpus):
    """The corpus `c`, whose segments s-a, s-b and s-c say `dog sees NOUN`."""
    store.build("c", write_corpus(**clauses(en="bank bank tree", it="riva banca albero")))
    return store


@pytest.fixture
def api(store):
    return TestClient(create_app(store, Access()), base_url="http://localhost:8000")


@pytest.fixture(scope="module")
def running_viewer(shared_store):
    with lexweave.serve(shared_store, port=0) as running:
        yield running


@pytest.fixture(scope="module")
def viewer(running_viewer):
    """Its address."""
    return running_viewer.address.removesuffix("/")


@pytest.fixture(scope="module")
def browser():
    names = (os.environ.get("LEXWEAVE_TEST_BROWSER"), "chromium", "chromium-browser", "google-chrome")
    installed = next((path for name in names if name and (path := shutil.which(name))), None)
    with sync_playwright() as playwright:
        path = installed or playwright.chromium.executable_path
        if not Path(path).exists():
            pytest.skip("no browser: install Chromium, or name one in LEXWEAVE_TEST_BROWSER")
        expect.set_options(timeout=PATIENCE_MS)
        yield playwright.chromium.launch(executable_path=path, args=["--disable-background-networking"])


@pytest.fixture
def complaints():
    """What the page's console reported. A test that causes some takes them out."""
    return []


def _page(browser, running, complaints):
    """The test fails if the page reports an error, or asks another address for anything."""
    viewer = running.address.removesuffix("/")
    with browser.new_context(base_url=viewer, viewport={"width": 1280, "height": 900}) as context:
        context.set_default_timeout(PATIENCE_MS)
        context.request.get(running.url)
        opened = context.new_page()
        opened.on("console", lambda said: said.type in ("error", "warning") and complaints.append(said.text))
        opened.on("pageerror", lambda error: complaints.append(str(error)))
        opened.on("request", lambda sent: sent.url.startswith(viewer) or complaints.append(sent.url))
        yield opened
        assert complaints == []


@pytest.fixture
def page(browser, store, running_viewer, complaints):
    yield from _page(browser, running_viewer, complaints)


@pytest.fixture
def other_page(browser, store, running_viewer, complaints):
    """A second person's."""
    yield from _page(browser, running_viewer, complaints)
