"""Two people at work on one store, each in a browser context of their own."""

import json
import re

import pytest
from browsing import button, link, visit, word
from playwright.sync_api import expect
from toy import sense

pytestmark = pytest.mark.slow

SEGMENT = "/segment?corpus=c&id=s-a"


@pytest.fixture
def both(page, other_page, complaints):
    """Opens an address for Ann and for Bo."""

    def open_for_both(address):
        for own, name in ((page, "Ann"), (other_page, "Bo")):
            visit(own, address)
            own.get_by_label("Your name").fill(name)
            own.keyboard.press("Enter")
        return page, other_page

    yield open_for_both
    complaints[:] = [said for said in complaints if "status of 409" not in said]


def press(page, *keys):
    """As fast as they can be typed; then it waits until all is saved."""
    for key in keys:
        page.keyboard.press(key)
    for _ in range(2):  # A change may ask for one more.
        page.evaluate("import('/static/js/parts/changes.js').then((changes) => changes.allSaved())")


def toggle(page, source, target):
    word(page, 0, source).click()
    word(page, 1, target).click()


def verdicts(store):
    return {each.id: (each.verdict, each.who) for each in store.review.verdicts()}


def authors(store):
    links = store.segment("c", "s-a").pairs[0].links
    return {(each.source, each.target): each.reasons[0] for each in links if "corrected" in each.reasons[0]}


def test_a_stale_verdict_is_refused_and_undo_spares_the_other(both, lexicon):
    riva = sense(lexicon, "riva", "it").id
    ann, bo = both(f"/concepts/{riva}")
    press(ann, "-", "=", "u", "+")
    press(bo, "-")
    expect(bo.get_by_role("status")).to_contain_text(re.compile("now accepted.*by Ann"))
    expect(button(bo, "Right")).to_have_attribute("aria-pressed", "true")
    assert verdicts(lexicon) == {riva: ("+", "Ann")}

    press(bo, "=")
    press(ann, "u")
    expect(ann.get_by_role("status")).to_contain_text(re.compile("That decision cannot be taken back.*by Bo"))
    assert verdicts(lexicon) == {riva: ("=", "Bo")}
    press(bo, "u")
    assert verdicts(lexicon) == {riva: ("+", "Ann")}


def test_a_refused_spelling_stays_in_its_field(both, lexicon):
    riva = sense(lexicon, "riva", "it").id
    ann, bo = both(f"/concepts/{riva}")
    for page, language, text in ((ann, "English", "riverbank"), (bo, "Italian", "sponda")):
        press(page, "t")
        page.get_by_role("dialog").get_by_label(language).fill(text)
        press(page, "Enter")
    dialog = bo.get_by_role("dialog")
    expect(dialog.get_by_role("alert")).to_contain_text(re.compile("now: riverbank.*by Ann"))
    expect(dialog.get_by_label("English")).to_have_value("riverbank")
    expect(dialog.get_by_label("Italian")).to_have_value("sponda")
    button(bo, "Save").click()
    expect(bo.locator(".headword strong")).to_have_text(["riverbank", "sponda"])
    assert [each.who for each in lexicon.decisions.latest()] == ["Bo", "Ann"]


def test_the_queue_sets_aside_what_another_has_judged(both, lexicon):
    queue = [concept.id for concept in lexicon.review.queue(terms=lexicon.terms())]
    ann, bo = both("/review")
    press(ann, "+", "s", "+")
    press(bo, "-")
    expect(bo.locator(".refusal")).to_contain_text("by Ann")
    press(bo, "=")
    expect(bo.locator(".entry")).to_have_attribute("data-concept", queue[3])
    assert verdicts(lexicon) == {queue[0]: ("+", "Ann"), queue[1]: ("=", "Bo"), queue[2]: ("+", "Ann")}
    button(bo, "Look again").click()
    expect(bo.locator(".entry")).to_contain_text("by Ann")
    press(bo, "=", "u")
    assert verdicts(lexicon)[queue[0]] == ("+", "Ann")


@pytest.mark.parametrize("in_queue", [False, True])
def test_a_merge_a_rejected_term_and_a_verdict_are_taken_back(page, lexicon, in_queue):
    money, river = (sense(lexicon, text, "it").id for text in ("banca", "riva"))
    others = [concept.id for concept in lexicon.review.queue(limit=100) if concept.id not in (money, river)]
    lexicon.review.judge(others, "=")
    before = list(lexicon.concepts())
    visit(page, "/review" if in_queue else f"/concepts/{money}")
    italian = page.locator(".headword").last
    first = italian.locator("strong").inner_text()
    press(page, "m")
    page.get_by_role("dialog").get_by_label(re.compile("^bank · (riva|banca)")).check()
    press(page, "Enter")
    button(page, "Reject “riva”").click()
    press(page, "u")
    button(page, "Reject “banca”").click()
    press(page, "+")
    assert (lexicon.concept(money).terms["it"], lexicon.concept(money).verdict) == (["riva"], "+")
    press(page, "u", "u", "u")
    expect(italian.locator(".term")).to_have_text([first])
    expect(button(page, "Undo")).to_be_disabled()
    assert list(lexicon.concepts()) == before


def test_each_link_keeps_its_author_and_none_is_confirmed_unseen(both, lexicon):
    ann, bo = both(SEGMENT)
    toggle(ann, 0, 1)
    expect(link(ann, 0, 1)).to_have_count(1)
    press(bo, "c")
    expect(bo.get_by_role("status")).to_contain_text(re.compile("now links dog – vede.*by Ann"))
    assert not lexicon.segment("c", "s-a").pairs[0].confirmed

    toggle(bo, 2, 1)
    expect(bo.get_by_text("corrected by Ann, Bo")).to_be_visible()
    assert authors(lexicon) == {(0, 1): "corrected: by Ann", (2, 1): "corrected: by Bo"}
    word(bo, 1, 0).focus()
    press(bo, "ArrowRight")
    expect(bo.locator(".caption")).to_contain_text(re.compile("Linked by Ann.*Linked by Bo"))

    press(ann, "u")
    assert authors(lexicon) == {(2, 1): "corrected: by Bo"}
    press(ann, "r", "c", "u", "u", "r")
    assert authors(lexicon) == {(0, 1): "corrected: by Ann", (2, 1): "corrected: by Bo"}


@pytest.mark.parametrize(("slow", "keys"), [("segment/confirm", "cc"), ("decisions/undo", "uc")])
def test_a_confirmation_that_waits_its_turn_signs_nothing_unseen(both, lexicon, slow, keys):
    ann, _ = both(SEGMENT)
    toggle(ann, 0, 1)
    expect(link(ann, 0, 1)).to_have_count(1)
    lexicon.review.link("c", "s-a", "en", "it", add=[(2, 1)], who="Bo")
    held = []
    ann.route(f"**/api/{slow}", lambda route: held.append(route), times=1)
    with ann.expect_request(f"**/api/{slow}"):
        ann.keyboard.press(keys[0])
    ann.keyboard.press(keys[1])
    held[0].continue_()
    press(ann)
    expect(ann.get_by_role("status")).to_contain_text("has changed since you saw it")
    assert not lexicon.segment("c", "s-a").pairs[0].confirmed


def test_the_log_is_filtered_taken_back_and_exchanged(both, lexicon, tmp_path):
    riva = sense(lexicon, "riva", "it").id
    lexicon.review.judge(riva, "-", who="Ann")
    lexicon.review.judge(riva, "=", who="Bo")
    ann, _ = both("/decisions")
    rows = ann.locator(".decisions tbody tr")
    ann.get_by_role("link", name="Ann").click()
    expect(rows).to_have_count(1)
    button(ann, "Take back").click()
    expect(ann.get_by_role("status")).to_contain_text(re.compile("cannot be taken back before.*by Bo"))
    ann.go_back()
    expect(rows).to_have_count(2)
    button(ann, "Take back").first.click()
    expect(rows.nth(1)).to_contain_text("taken back")
    assert verdicts(lexicon) == {riva: ("-", "Ann")}

    with ann.expect_download() as download:
        ann.get_by_role("link", name="Download the log").click()
    theirs = json.loads(download.value.path().read_text(encoding="utf-8").splitlines()[0])
    theirs |= {"id": "d" + "0" * 12, "who": "Cy", "summary": "<b>accept</b>"}
    theirs["changes"][0]["after"] |= {"value": "+", "who": "Cy"}
    (file := tmp_path / "cy.jsonl").write_text(json.dumps(theirs), encoding="utf-8")
    ann.get_by_label("Upload a colleague's").set_input_files(file)
    expect(rows.first).to_contain_text(re.compile("<b>accept</b>Cy.*Ann"))
    assert verdicts(lexicon) == {riva: ("-", "Ann")}
    button(ann, "Take theirs").click()
    expect(ann.get_by_text("Theirs now stands in 1 conflict")).to_be_visible()
    assert verdicts(lexicon) == {riva: ("+", "Cy")}
