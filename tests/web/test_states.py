"""Every page in a store that is not ready, under a wrong address, and in a small window."""

import re

import pytest
from browsing import button, visit
from playwright.sync_api import expect
from uploading import ENGLISH, GERMAN, upload

import lexweave
from lexweave.errors import advise, advising_controls, advising_flags, for_viewer

PAGES = """/colexifications /projection /search?q=bank&in=related
/ /add /audit /overview /search?q=bank /concepts /why?lang=en&term=bank /segments /review /memory
    /decisions"""
MISTAKES = """/concepts/none /concepts/%E0%A4%A /runs/none /segment /segment?corpus=c&id=none
    /segments?corpus=none /?since=none /?sort=x /audit?problem=x /audit?dictionary=none
    /concepts?min_score=x /search?q=a&lang=xx"""
NOT_FOR_A_PAGE = re.compile(r"lexweave [a-z]|store\.\w| --\w|=True|query\.|Field required|Input should", re.I)
# Those in a box that scrolls sideways can be reached.
OUT_OF_SIGHT = """() => [...document.querySelectorAll("body *")].filter((each) => {
  const { left, right, width } = each.getBoundingClientRect();
  if (!width || !each.checkVisibility() || (left > -1 && right < innerWidth + 1)) return false;
  for (let box = each.parentElement; box !== document.body; box = box.parentElement) {
    const { overflowX, textOverflow } = getComputedStyle(box);
    if (overflowX === "auto" || textOverflow === "ellipsis") return false;
  }
  return true;
}).map((each) => each.outerHTML.slice(0, 80))"""


def test_a_remedy_is_worded_for_the_viewer_or_left_out():
    def messages():
        flag = advise("--all", "everything=True")
        named = advise("--lang", "langs=", "“Languages”")
        return [f"no entry; {flag} lists them; see above", f"a document: give {flag}", f"pick with {named}"]

    with advising_flags():
        with advising_controls():
            shown = list(map(for_viewer, messages()))
        assert messages()[2] == "pick with --lang"
    assert shown == ["no entry; see above", "a document", "pick with “Languages”"]


def test_the_api_answers_in_plain_words(api, lexicon):
    def error(path):
        return api.get(path).json()["error"]

    assert error("/api/search") == "“q” is missing"
    assert error("/api/concepts?limit=999") == "“limit” must be 200 or less"
    assert error("/api/runs/none") == 'no run "none"'
    with pytest.raises(lexweave.NotFoundError, match=r"store\.runs\(\)"):
        lexicon.run("none")
    upload(api, "a.txt", ENGLISH * 2)
    upload(api, "b.txt", GERMAN)
    assert "Choose “Documents”" in api.post("/api/build/preview", json={"by_line": True}).json()["error"]


def read(page, address):
    visit(page, address)
    text = page.inner_text("main")
    assert not NOT_FOR_A_PAGE.search(text), address
    assert "cannot be shown" not in text, address
    return text


@pytest.mark.slow
def test_with_no_store_every_page_leads_to_adding_text(browser, tmp_path):
    with (
        lexweave.serve(lexweave.Store(tmp_path / "none"), port=0) as viewer,
        browser.new_context() as context,
    ):
        page = context.new_page()
        page.goto(viewer.url)
        for address in (PAGES + " " + MISTAKES).split():
            assert "Add text" in read(page, viewer.address.rstrip("/") + address), address
    assert not (tmp_path / "none").exists()


@pytest.mark.slow
def test_a_text_that_is_not_aligned_is_aligned_from_any_page(page, store, sample, complaints):
    store.import_corpus("flood", sample)
    for address in PAGES.split():
        text = read(page, address)
        assert (
            address in ("/add", "/decisions", "/memory") or "no terms in Italian and Swedish yet" in text
        ), address
    visit(page, "/concepts")
    button(page, "Find the terms").click()
    expect(page.locator(".outcome")).to_contain_text("“flood” is built", timeout=240_000)
    expect(page.locator(".banner")).to_have_count(0)
    assert store.lookup("riva")[0].terms.keys() == {"en", "it", "sv"}
    complaints[:] = [each for each in complaints if "404" not in each]


@pytest.mark.slow
def test_a_wrong_address_is_explained_and_has_a_way_on(page, lexicon, complaints):
    for address in MISTAKES.split():
        read(page, address)
        expect(page.locator("main a.button").first).to_be_visible()
    page.get_by_role("link", name="Open this page afresh").click()
    expect(page).to_have_url(re.compile("/search$"))
    complaints[:] = [each for each in complaints if "Failed to load" not in each]


@pytest.mark.slow
@pytest.mark.parametrize("size", [(360, 740), (640, 400)], ids=["a phone", "a zoom of 200%"])
def test_nothing_runs_off_a_small_window(page, lexicon, size):
    page.set_viewport_size(dict(zip(("width", "height"), size, strict=True)))
    concept = lexicon.lookup("riva")[0].id
    for address in [*PAGES.split(), f"/concepts/{concept}", "/segment?corpus=c&id=s-a", "/runs/1", "/docs"]:
        visit(page, address)
        for menu in page.locator(".menu > summary").all():
            menu.click()
        assert page.evaluate(OUT_OF_SIGHT) == [], address
