"""A catalogue's releases come in, and are taken out again, in Chromium."""

import re

import pytest
from browsing import button, visit
from made_documents import sample_sentences
from playwright.sync_api import expect

pytestmark = pytest.mark.slow

WORKING_MS = 240_000


def catalogue(name, lang, numbers, reworded=()):
    """Those of the sample's sentences, as a file to upload."""
    english, translated = (
        [text.replace('"', "") for text in sample_sentences(each)] for each in ("en", lang)
    )
    entries = [f'msgid ""\nmsgstr "Language: {lang}\\nContent-Type: text/plain; charset=UTF-8\\n"\n']
    entries += [
        f'msgid "{english[n]}"\nmsgstr "{"Ecco, " * (n in reworded)}{translated[n]}"\n' for n in numbers
    ]
    return {"name": name, "mimeType": "text/plain", "buffer": "\n".join(entries).encode()}


def offer(page, file):
    visit(page, "/add")
    page.get_by_label("Choose files").set_input_files(file)
    return page.locator(".proposal[aria-busy=false]")


def outcome(page):
    page.locator("main[aria-busy=false] .outcome:visible").wait_for(timeout=WORKING_MS)
    return page.locator(".outcome")


def build(page):
    button(page, "Find the terms").click()
    return outcome(page)


def sizes(store):
    return {corpus.name: corpus.segments for corpus in store.corpora()}


def test_each_upload_finds_its_corpus_and_a_release_is_taken_back(page, store):
    name = page.get_by_label("Name", exact=True)
    expect(offer(page, catalogue("messages.po", "it", range(40)))).to_contain_text("It adds 40 messages.")
    expect(build(page)).to_contain_text("added 40 messages")

    proposal = offer(page, catalogue("v2-final.po", "it", range(2, 43), reworded=[5]))
    expect(proposal).to_contain_text("It adds 3 messages, replaces 1 and retires 2.")
    expect(name).to_have_value("messages")
    name.fill("second")
    expect(proposal).to_contain_text('"messages" has this text already')
    expect(proposal).not_to_contain_text("build")
    expect(button(page, "Find the terms")).to_be_disabled()
    name.fill("messages")
    expect(build(page)).to_contain_text("added 3 messages, replaced 1 and retired 2")
    page.locator(".outcome").get_by_role("link", name=re.compile("^Run")).click()
    release = store.runs()[-1].id
    button(page, "Take back").click()
    dialog = page.get_by_role("dialog")
    expect(dialog).to_contain_text(
        f"Brings back {store.remove(run=release, dry_run=True).restored} sentences"
    )
    button(dialog, "Take back").click()
    expect(outcome(page)).to_contain_text(f"Took back run {release}")
    assert (sizes(store), store.run(release).status) == ({"messages": 40}, "removed")

    expect(offer(page, catalogue("sv.po", "sv", range(40)))).to_contain_text("a new translation of")
    build(page)
    assert store.corpora()[0].languages == ["en", "it", "sv"]

    expect(offer(page, catalogue("messages.po", "it", range(45, 60)))).to_contain_text("a new text")
    expect(name).to_have_value("messages-2")
    name.fill("messages")
    expect(proposal).to_contain_text("another text, and joins")
    button(page, "Remove messages.po").click()
    expect(page.locator("form.build")).to_have_count(0)
    assert list(store.check()) == []


def test_what_a_part_lacks_is_retired_only_by_choice(page, store):
    offer(page, catalogue("app.po", "it", range(40)))
    build(page)
    proposal = offer(page, catalogue("some.po", "it", range(8), reworded=[1]))
    expect(proposal).to_contain_text("It replaces 1 message.")
    retire = page.get_by_label("Retire the 32 stored messages")
    expect(retire).not_to_be_checked()
    retire.press("Space")
    expect(proposal).to_contain_text("It replaces 1 message and retires 32.")
    expect(retire).to_be_focused()
    expect(build(page)).to_contain_text("retired 32")
    assert sizes(store) == {"app": 8}


def test_a_language_and_then_the_last_corpus_are_removed_by_keyboard(page, store, sample, complaints):
    store.build("flood", sample)
    dialog = page.get_by_role("dialog")

    def remove(label, sentences):
        button(page, label).press("Enter")
        expect(dialog).to_contain_text(f"Removes {sentences} sentences")
        expect(button(dialog, "Cancel")).to_be_focused()
        page.keyboard.press("Tab")
        page.keyboard.press("Enter")
        expect(page.locator(".outcome")).to_contain_text(f"Removed {sentences} sentences", timeout=WORKING_MS)

    visit(page, "/overview")
    button(page, "Remove flood").press("Enter")
    page.keyboard.press("Escape")
    expect(button(page, "Remove flood")).to_be_focused()
    remove("Remove Swedish from flood", 60)
    expect(button(page, "Remove Swedish from flood")).to_have_count(0)
    remove("Remove flood", 120)
    expect(page.locator(".empty")).to_contain_text("This store is empty")
    assert store.corpora() == []

    page.locator("#runs a").first.click()
    button(page, "Take back").click()
    expect(dialog.locator(".failure").first).not_to_be_empty()
    expect(dialog).not_to_contain_text(re.compile(r"lexweave |--|store\."))
    expect(button(dialog, "Take back")).to_be_disabled()
    assert "400" in complaints.pop()
    visit(page, "/")
    expect(page.locator("h1")).to_have_text("Add text")


def test_a_text_that_only_the_history_holds_can_be_removed(page, lexicon):
    lexicon.remove(run=lexicon.runs()[0].id)
    visit(page, "/overview")
    expect(page.locator("#runs")).to_contain_text("c is gone, but its runs still hold its text")
    button(page, "Remove c").click()
    button(page.get_by_role("dialog"), "Remove").click()
    expect(outcome(page)).to_contain_text("Removed “c”")
    expect(page.locator("#runs")).not_to_contain_text("still hold")


def test_shifted_lines_are_built_only_by_choice(page, store, complaints):
    def text(name, lines):
        return {"name": name, "mimeType": "text/plain", "buffer": "\n".join(lines).encode()}

    files = [text("a.txt", sample_sentences("en")), text("b.txt", [*sample_sentences("it")[1:], "Fine."])]
    proposal = offer(page, files)
    expect(proposal).to_contain_text("1 place too early", timeout=WORKING_MS)
    expect(proposal).to_contain_text("“Accept texts that seem not to match”")
    page.get_by_text("More options").click()
    page.get_by_label("Accept texts that seem not to match").check()
    expect(proposal).to_contain_text("It adds 60", timeout=WORKING_MS)
    complaints[:] = [each for each in complaints if "400" not in each]
    assert sizes(store) == {}
