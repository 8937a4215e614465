"""From files to a termbase, and its audit, in Chromium."""

import re

import pytest
from browsing import button, visit
from playwright.sync_api import expect
from tbx_validity import valid_tbx
from translate.storage.tbx import tbxfile

import lexweave
from lexweave.reading.parsers.choosing import choose_parser

pytestmark = pytest.mark.slow

BUILDING_MS = 240_000


def row(page, term):
    return page.locator("tbody[data-entry]", has=page.get_by_label(term, exact=True))


def rival(page, term):
    return page.locator(".rival", has=page.get_by_text(term, exact=True))


def entry(store, term):
    return next(e for e in store.terms(everything=True, rejected=True) if e.terms["en"][0] == term)


def downloaded(page, format, which="All but the rejected"):
    page.get_by_text("Download", exact=True).click()
    page.get_by_label("What to download").select_option(which)
    with page.expect_download() as download:
        page.locator(".menu a", has=page.get_by_text(format, exact=True)).click()
    return download.value


@pytest.fixture
def documents(tmp_path):
    """The sample as an English Markdown file and a Swedish web page, with five sentences a paragraph."""
    for lang, name, layout in (("en", "Guide.md", "{}\n\n"), ("sv", "Handbok.html", "<p>{}</p>\n")):
        texts = re.findall(
            r"^# text = (.*)", lexweave.sample()[lang].read_text(encoding="utf-8"), re.MULTILINE
        )
        paragraphs = (" ".join(texts[n : n + 5]) for n in range(0, len(texts), 5))
        (tmp_path / name).write_text("".join(map(layout.format, paragraphs)), encoding="utf-8")
    return [tmp_path / "Handbok.html", tmp_path / "Guide.md"]


def test_from_two_documents_to_a_termbase(page, store, documents):
    visit(page, "/")
    expect(page.locator(".drop")).to_contain_text("100 MB")
    page.get_by_label("Choose files").set_input_files(documents[1])
    expect(page.locator(".proposal")).to_have_text("Add its translation too.")
    page.get_by_label("Choose files").set_input_files(documents[0])
    expect(page.get_by_label("Language 1 of Guide.md")).to_have_value("English")
    swedish = page.get_by_label("Language 1 of Handbok.html")
    expect(swedish).to_have_value("Swedish")
    for typed in ("Danish", "sv"):
        swedish.fill(typed)
        swedish.press("Tab")
        expect(page.locator(".parsers dt").last).to_have_text("Danish" if typed == "Danish" else "Swedish")
    page.get_by_label("Name", exact=True).fill("guide")
    page.reload()
    expect(page.get_by_label("Name", exact=True)).to_have_value("guide")
    english = choose_parser("en").name
    expect(page.locator(".parsers dd").first).to_contain_text("No parser" if english == "none" else english)

    button(page, "Find the terms").click()
    button(page, "Cancel").click()
    expect(page.get_by_role("heading", name="Cancelled")).to_be_visible()
    button(page, "Find the terms").click()
    expect(page.locator(".stages")).to_be_visible()
    visit(page, "/")
    expect(page.locator(".stages")).to_contain_text("Parsing en", timeout=BUILDING_MS)
    expect(page.locator("h1")).to_have_text("Terms", timeout=BUILDING_MS)
    expect(page.locator("thead th:not(:empty)")).to_contain_text(["English", "Swedish"])

    page.get_by_label("List").select_option("every word")
    page.get_by_label("Filter the terms").fill("bank")
    expect(page).to_have_url(re.compile("q=bank"))
    # The filtered rows take the place of the others, whose details would go with them.
    expect(page.locator("tbody[data-entry]", has_not_text="bank")).to_have_count(0)
    row(page, "bank").get_by_role("button", name="Details").click()
    expect(row(page, "bank").locator(".provenance a").first).to_contain_text("Guide.md, paragraph")
    page.get_by_label("bank", exact=True).check()
    page.keyboard.press("a")
    expect(page.get_by_role("link", name="Accepted 1")).to_be_visible()

    saved = downloaded(page, "tbx2", "Accepted only")
    assert saved.suggested_filename == "termbase.tbx"
    (unit,) = tbxfile.parsestring(valid_tbx(saved.path().read_bytes())).units
    assert (unit.source, unit.target) == ("bank", entry(store, "bank").terms["sv"][0])
    assert b"<term>bank</term>" in valid_tbx(downloaded(page, "tbx").path().read_bytes())
    assert list(store.check()) == []


def test_decisions_on_many_rows_at_once(page, lexicon):
    visit(page, "/?all=true&sort=term")
    page.get_by_label("Your name").fill("terminology")
    expect(row(page, "bank").locator("[lang=it]")).to_have_count(2)
    page.get_by_label("bank", exact=True).check()
    page.get_by_label("dog", exact=True).click(modifiers=["Shift"])
    button(page, "Accept").click()
    page.get_by_label("tree", exact=True).check()
    page.keyboard.press("r")
    expect(page.get_by_role("link", name="Rejected 1")).to_be_visible()
    assert [entry(lexicon, term).verdict for term in ("bank", "dog", "tree")] == [
        "accepted",
        "accepted",
        "rejected",
    ]

    page.get_by_label("All on this page").check()
    button(page, "Pick rivals").click()
    button(page, "Forbidden").click()
    expect(row(page, "bank").locator(".rival.forbidden")).to_have_count(1)
    assert entry(lexicon, "bank").statuses["it"] == ["preferred", "forbidden"]
    for term in ("cane", "vedere"):
        rival(page, term).click()
    page.keyboard.press("2")
    expect(page.locator(".rival.admitted .term")).to_have_text(["cane", "vedere"])
    page.reload()
    sources = page.locator("td:nth-child(2) .term")
    expect(sources).to_contain_text(["bank", "dog", "see"])
    expect(row(page, "tree")).to_have_count(0)
    page.get_by_label("Sort").select_option("commonest first")
    expect(sources.first).to_have_text(re.compile("dog|see"))


def test_adding_a_term_a_translation_and_a_definition(page, lexicon):
    visit(page, "/")
    button(page, "Add a term").click()
    dialog = page.get_by_role("dialog")
    for label, text in (("English", "<b>weir"), ("Italian", "briglia"), ("Definition", "A low dam.")):
        dialog.get_by_label(label).fill(text)
    button(page, "Add").click()
    expect(page.locator("tbody[data-entry]")).to_have_count(1)
    button(page, "Details").click()
    page.get_by_label("Note").fill("Not <i>diga</i>.")
    page.get_by_label("Add Italian").fill("traversa")
    button(page, "Save").click()
    expect(page.locator("#notice")).to_have_text("Saved")
    expect(rival(page, "traversa")).to_be_visible()
    weir = entry(lexicon, "<b>weir")
    assert (weir.terms["it"], weir.definition, weir.note) == (
        ["briglia", "traversa"],
        "A low dam.",
        "Not <i>diga</i>.",
    )
    assert page.locator("main :is(b, i)").count() == 0


def test_the_audit_marks_both_terms(page, lexicon):
    lexicon.termbase.mark([("bank", "it", "banca", "preferred"), ("bank", "it", "riva", "forbidden")])
    visit(page, "/audit")
    expect(page.locator(".finding mark")).to_have_text(["bank", "riva"])
    expect(page.locator(".finding > .row")).to_contain_text(re.compile("forbidden.*expected banca"))
    page.get_by_text("Download", exact=True).click()
    with page.expect_download() as download:
        page.get_by_role("link", name=re.compile("^csv", re.IGNORECASE)).click()
    assert "riva" in download.value.path().read_text(encoding="utf-8")
    page.get_by_role("link", name="Not translated 0").click()
    expect(page.locator(".empty")).to_contain_text("No findings")


def test_a_finding_is_dismissed_and_restored(page, lexicon):
    lexicon.termbase.mark([("bank", "it", "banca", "preferred"), ("bank", "it", "riva", "forbidden")])
    visit(page, "/audit")
    page.get_by_role("button", name="Dismiss").click()
    expect(page.get_by_role("button", name="Restore")).to_be_visible()
    assert "forbidden: bank = riva" in lexicon.decisions.latest()[0].summary
    page.reload()
    expect(page.locator(".empty")).to_contain_text("No findings")
    page.get_by_role("link", name="Dismissed 1").click()
    page.get_by_role("button", name="Restore").click()
    expect(page.get_by_role("button", name="Dismiss")).to_be_visible()
    page.get_by_role("link", name=re.compile("^All ")).click()
    expect(page.get_by_role("link", name="Dismissed 0")).to_be_visible()


def test_reasons_are_plain_with_the_detail_a_click_away(page, lexicon):
    visit(page, f"/concepts/{lexicon.lookup('riva')[0].id}")
    assert "senses" not in page.locator("main").inner_text().lower()
    expect(page.locator(".why summary")).to_contain_text(
        re.compile("same role in the sentence", re.IGNORECASE)
    )
    expect(page.locator(".why .chip", has_text="label")).to_be_hidden()
    page.locator(".why summary").click()
    expect(page.locator(".why .chip", has_text="label").first).to_be_visible()


@pytest.fixture
def colleague(browser, viewer, running_viewer):
    with browser.new_context(base_url=viewer) as context:
        context.request.get(running_viewer.url)
        yield context.new_page()


def both(page, colleague, address="/?all=true"):
    for tab, name in ((page, "ann"), (colleague, "bo")):
        visit(tab, address)
        tab.get_by_label("Your name").fill(name)


def refused(page, complaints, text, where="#notice"):
    expect(page.locator(where)).to_contain_text(re.compile(text))
    complaints[:] = [each for each in complaints if not re.search(r"status of 40[09]", each)]


def judge(page, term, action):
    page.get_by_label(term, exact=True).check()
    button(page, action).click()


def details(page, term):
    row(page, term).get_by_role("button", name="Details").click()


def test_a_second_tab_overwrites_no_verdict_or_status(page, colleague, lexicon, complaints):
    both(page, colleague)
    judge(colleague, "dog", "Reject")
    rival(colleague, "banca").click()
    button(colleague, "Forbidden").click()
    expect(colleague.locator(".rival.forbidden")).to_have_count(1)
    judge(page, "dog", "Accept")
    refused(page, complaints, "now rejected.*by bo")
    expect(row(page, "dog").locator(".badge")).to_have_text("rejected")
    for _ in range(2):
        assert "forbidden" in entry(lexicon, "bank").statuses["it"]
        rival(page, "banca").click()
        button(page, "Preferred").click()
        refused(page, complaints, '"banca" is now forbidden')
    expect(page.locator(".rival.preferred .term")).to_have_text(["banca"])
    assert entry(lexicon, "dog").verdict == "rejected"


def test_typed_text_outlives_closing_and_a_conflict(page, colleague, lexicon, complaints):
    both(page, colleague)
    for tab, text in ((page, "Hers."), (colleague, "His.")):
        details(tab, "dog")
        tab.get_by_label("Definition").fill(text)
    colleague.get_by_label("Note").fill("His note.")
    button(colleague, "Save").click()
    expect(colleague.locator("#notice")).to_have_text("Saved")
    details(page, "dog")
    page.get_by_label("Sort").select_option("A to Z")
    expect(row(page, "dog")).to_contain_text(re.compile("His.*unsaved"))
    details(page, "dog")
    button(page, "Save").click()
    refused(page, complaints, 'the definition is now "His."')
    expect(row(page, "dog")).to_contain_text("Save again to replace: His.")
    expect(page.get_by_label("Definition")).to_have_value("Hers.")
    assert entry(lexicon, "dog").definition == "His."
    button(page, "Save").click()
    expect(page.locator("#notice")).to_have_text("Saved")
    assert (entry(lexicon, "dog").definition, entry(lexicon, "dog").note) == ("Hers.", "His note.")


def test_undo_takes_back_ones_own_decision_alone(page, colleague, lexicon, complaints):
    both(page, colleague)
    judge(page, "bank", "Accept")
    judge(page, "dog", "Accept")
    expect(page.get_by_role("link", name="Accepted 2")).to_be_visible()
    colleague.reload()
    judge(colleague, "dog", "Reject")
    details(colleague, "bank")
    colleague.get_by_label("Note").fill("His.")
    button(colleague, "Save").click()
    expect(colleague.locator("#notice")).to_have_text("Saved")
    button(page, "Undo").click()
    refused(page, complaints, "cannot be taken back.*by bo")
    button(page, "Undo").click()
    expect(page.get_by_role("link", name="Accepted 0")).to_be_visible()
    bank = entry(lexicon, "bank")
    assert (bank.statuses["it"], bank.note, entry(lexicon, "dog").verdict) == (
        [None, None],
        "His.",
        "rejected",
    )
    expect(button(page, "Undo")).to_be_disabled()


def test_next_passes_over_no_undecided_entry(page, lexicon, tmp_path):
    rows = "".join(f"term{n:03},voce{n},{'forbidden' * (n == 0)}\n" for n in range(160))
    (tmp_path / "many.csv").write_text("en,it,it status\n" + rows)
    lexicon.termbase.adopt(lexicon.import_dictionary(tmp_path / "many.csv").name)
    visit(page, "/?verdict=undecided&sort=term&q=term")
    first = page.locator("td:nth-child(2) .term").first
    page.get_by_label("All on this page").check()
    button(page, "Accept").click()
    page.get_by_role("link", name="Next").click()
    expect(first).to_have_text("term050")
    judge(page, "term051", "Reject")
    page.get_by_role("link", name="Next").click()
    expect(first).to_have_text("term100")
    page.get_by_role("link", name="Previous").click()
    expect(first).to_have_text("term050")


def test_an_added_term_is_preferred_and_can_be_edited_and_deleted(page, lexicon, complaints):
    lexicon.termbase.add({"en": "wier", "it": "briglia"})
    visit(page, "/")
    button(page, "Add a term").click()
    for label, text in (("English", "wier"), ("Italian", "traversa")):
        page.get_by_role("dialog").get_by_label(label).fill(text)
    button(page, "Add").click()
    refused(page, complaints, '"briglia" is preferred.*Add again', "dialog")
    button(page, "Add").click()
    expect(page).to_have_url(re.compile("q=wier"))
    expect(page.locator(".rival.preferred .term")).to_have_text(["wier", "traversa"])
    visit(page, "/")
    details(page, "wier")
    page.get_by_label("Added in English").fill("weir")
    page.get_by_label("Added in Italian").last.fill("")
    button(page, "Save").click()
    expect(row(page, "weir").locator(".rival .term")).to_have_text(["weir", "traversa"])
    button(page, "Delete…").click()
    button(page, "Delete").click()
    expect(row(page, "weir")).to_have_count(0)
    button(page, "Undo").click()
    expect(row(page, "weir").locator(".rival.preferred")).to_have_count(2)


def test_downloads_follow_the_tab_and_say_why_they_fail(page, lexicon, complaints):
    lexicon.termbase.add({"en": "weir", "it": "briglia", "sv": "damm"})
    visit(page, "/?all=true&verdict=accepted")
    page.get_by_text("Download", exact=True).click()
    with page.expect_download() as download:
        page.get_by_role("link", name="OmegaT's glossary, English to Swedish").click()
    assert download.value.path().read_text() == "weir\tdamm\n"
    lexicon.termbase.reset("weir")
    page.get_by_text("Download", exact=True).click()
    page.get_by_role("link", name="OmegaT's glossary, English to Swedish").click()
    expect(page.locator("#notice")).to_contain_text('No terms in "sv"')
    complaints.clear()


def test_a_new_texts_terms_are_found_and_downloaded(page, store, tmp_path):
    (tmp_path / "glossary.csv").write_text("en,de\nnetwork printer,Netzwerkdrucker\n")
    (tmp_path / "new.md").write_text("Connect the network printers.\n\nReplace the toner cartridge.\n")
    store.import_dictionary(tmp_path / "glossary.csv", "ours")
    visit(page, "/prepare")
    page.get_by_label("Text", exact=True).set_input_files(tmp_path / "new.md")
    page.locator("[name=termbase]").select_option(label="ours")
    button(page, "Find its terms").click()
    expect(page.locator("tr", has_text="Netzwerkdrucker")).to_contain_text("printers", timeout=BUILDING_MS)
    expect(page.locator("bdi.term", has_text="toner cartridge")).to_be_visible()
    with page.expect_download() as download:
        button(page, "Download each segment's terms").click()
    assert '"translations":{"de":["Netzwerkdrucker"]}' in download.value.path().read_text()
    assert store.corpora() == []


def test_the_terms_of_a_corpus_of_one_language_can_be_decided(page, store, sample):
    store.build("new", {"en": sample["en"]})
    visit(page, "/")
    page.get_by_label("water level", exact=True).check()
    page.keyboard.press("a")
    expect(row(page, "water level")).to_contain_text("accepted")
    row(page, "water level").locator("[aria-expanded]").click()
    expect(row(page, "water level")).to_contain_text(entry(store, "water level").examples["en"])
