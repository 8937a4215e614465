"""A glossary comes in through the viewer, is audited against, adopted and removed."""

import io
import re

import openpyxl
import pytest
from browsing import button, visit
from playwright.sync_api import expect
from toy import clauses
from uploading import ENGLISH, GERMAN, ended, upload
from wordnets import wordnet

TERMS = [("river", "Fluss"), ("bridge", "Brücke"), ("flood wall", "Hochwassermauer"), ("town", "Stadt")]
TBX = """<martif type="TBX" xml:lang="en"><text><body><termEntry>
<langSet xml:lang="en"><tig><term>bank</term></tig></langSet>
<langSet xml:lang="it"><tig><term>riva</term></tig></langSet>
<langSet xml:lang="x_?"><tig><term>b</term></tig></langSet>
</termEntry></body></text></martif>"""
MULTITERM = """<?xml version="1.0" encoding="UTF-16"?><mtf><conceptGrp>
<languageGrp><language lang="EN" type="English"/><termGrp><term>river</term></termGrp></languageGrp>
<languageGrp><language lang="DE" type="German"/><termGrp><term>Fluss</term></termGrp></languageGrp>
</conceptGrp></mtf>"""


def rows(delimiter, *more):
    return "".join(delimiter.join([*pair, *more]) + "\n" for pair in TERMS)


def workbook():
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in [("English", "German"), *TERMS]:
        book.active.append(row)
    book.save(saved)
    return saved.getvalue()


@pytest.mark.parametrize(
    ("name", "content", "uses", "languages"),
    [
        ("a.tbx", TBX, ["glossary"], ["en", "it"]),
        ("a.xml", MULTITERM.encode("utf-16"), ["glossary"], ["en", "de"]),
        ("a.xlsx", workbook(), ["glossary", "text"], ["en", "de"]),
        ("headed.csv", "en;de\n" + rows(";"), ["glossary", "text"], ["en", "de"]),
        ("bare.csv", rows(","), ["glossary", "text"], None),
        ("commas.txt", rows(","), ["glossary", "text"], None),
        ("omegat.txt", rows("\t", "Seen on the map. Ask the client."), ["glossary", "text"], None),
        ("prose.tsv", f"en\tde\n{ENGLISH.strip()}\t{GERMAN}", ["text", "glossary"], ["en", "de"]),
        (
            "messages.csv",
            "en,de\nOpen %s,%s öffnen\nSave as…,Speichern…\n",
            ["text", "glossary"],
            ["en", "de"],
        ),
        ("list.csv", "id,en,pos\n1,river,noun\n2,flood wall,noun\n", ["glossary"], ["en"]),
        ("bare-list.csv", "river\nflood wall\n", ["glossary"], None),
        ("list.txt", "river\nflood wall\n", ["text", "glossary"], None),
        ("wordnet.xml", wordnet(sv={"a": ("damm", "")}), ["glossary"], ["sv"]),
        ("prose.txt", ENGLISH * 3, ["text"], ["en"]),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 15 else "",
)
def test_a_file_is_proposed_by_its_content(api, name, content, uses, languages):
    found = upload(api, name, content).json()
    assert (found["uses"], found["languages"]) == (uses, languages or found["languages"])


def test_a_glossary_is_no_text_unless_someone_says_so(api, store):
    file = upload(api, "a.csv", "en,de\n" + rows(",")).json()["id"]
    assert "no file waits as a text" in api.post("/api/build", json={"corpus": "c"}).json()["error"]
    api.put(f"/api/uploads/{file}/use", json={"use": "text"})
    assert api.post("/api/build/preview", json={}).json()["added"] == len(TERMS)
    assert api.post("/api/dictionaries", json={"upload": file}).status_code == 400
    termbase = upload(api, "a.tbx", TBX).json()["id"]
    assert api.put(f"/api/uploads/{termbase}/use", json={"use": "text"}).status_code == 400


def test_a_bare_table_takes_its_name_languages_and_encoding(api, store):
    file = upload(api, "a.csv", "river,река\nbridge,мост\n".encode("koi8-r")).json()["id"]
    api.put(f"/api/uploads/{file}", json={"languages": ["en", "ru"]})
    api.post("/api/dictionaries", json={"upload": file, "name": "ours", "encoding": "koi8-r"})
    assert ended(api)["result"]["languages"] == ["en", "ru"]
    assert sorted(entry.terms["ru"] for entry in store.terms(dictionary="ours")) == [["мост"], ["река"]]
    assert api.get("/api/uploads").json()["files"] == []


def test_only_the_conflicts_that_were_shown_are_overwritten(api, store, tmp_path):
    (tmp_path / "g.csv").write_text("en,it,definition\nweir,briglia,Theirs.\n")
    store.import_dictionary(tmp_path / "g.csv")
    entry = store.termbase.add({"en": ["weir"], "it": ["briglia"]}, definition="Ours.")
    shown = api.post("/api/dictionaries/adoption", json={"name": "g.csv"}).json()
    store.termbase.describe(entry.id, definition="A colleague's.")
    stale = api.post("/api/dictionaries/adoption", json={"name": "g.csv", "overwrite": shown["digest"]})
    assert stale.status_code == 409
    assert [each.ours for each in store.termbase.adopt("g.csv").conflicts] == ["A colleague's."]


@pytest.mark.slow
def test_a_glossary_is_imported_replaced_audited_adopted_and_removed(page, lexicon):
    def offer(name, text):
        visit(page, "/add")
        page.get_by_label("Choose files").set_input_files(
            {"name": name, "mimeType": "", "buffer": text.encode()}
        )
        page.get_by_label("Glossary", exact=True).fill("client")

    def imported():
        with page.expect_response("**/api/dictionaries"):
            button(page, "Import glossary").click()
        page.locator("h1", has_text="Importing").wait_for()
        return page.locator(".outcome:visible")

    offer("first.tbx", TBX)
    expect(imported()).to_contain_text("“client” is imported")
    page.get_by_role("link", name="Audit against it").click()
    expect(page.locator(".finding")).to_contain_text("expected riva")

    offer("second.csv", "en,it\nbank,banca\n")
    expect(page.get_by_label("What second.csv holds")).to_have_value("glossary")
    expect(button(page, "Find the terms")).to_have_count(0)
    expect(imported()).to_contain_text("tick “Replace”")
    page.get_by_label("Replace the glossary").check()
    expect(imported()).to_contain_text("is imported")
    page.get_by_role("link", name="Audit against it").click()
    expect(page.locator(".finding")).to_contain_text("expected banca")

    (bank,) = lexicon.terms(containing="banca", kind="word", everything=True)
    lexicon.termbase.mark([(bank.id, "it", "banca", "forbidden")])
    visit(page, "/overview")
    dialog = page.get_by_role("dialog")
    for answer, conflicts in (("Keep the termbase's", 1), ("Take the glossary's side", 0)):
        button(page, "Adopt client").click()
        button(dialog, "Adopt").click()
        expect(dialog.locator("tbody tr")).to_contain_text("Italian: bancaforbidden")
        expect(button(dialog, "Keep the termbase's")).to_be_focused()
        button(dialog, answer).click()
        expect(dialog).to_have_count(0)
        assert len(lexicon.termbase.adopt("client").conflicts) == conflicts

    button(page, "Remove client").click()
    button(dialog, "Remove").click()
    expect(page.locator(".glossaries")).to_have_count(0)
    assert (lexicon.dictionaries(), len(lexicon.corpora())) == ([], 1)


@pytest.mark.slow
def test_a_list_is_imported_propagated_and_decided_on(page, store, write_corpus):
    visit(page, "/add")
    listed = b"id,en,definition\nT-1,weir,A low dam.\nT-2,sluice,\n"
    page.get_by_label("Choose files").set_input_files({"name": "mine.csv", "mimeType": "", "buffer": listed})
    button(page, "Import glossary").click()
    expect(page.get_by_role("link", name="Its entries")).to_be_visible()
    visit(page, "/search?q=weir")
    page.locator(".result a.opens").click()
    expect(page.locator("tbody", has_text="T-1")).to_contain_text("A low dam.")
    store.import_corpus("text", write_corpus(**clauses(en="weir", sv="damm")))
    page.reload()
    button(page, "Propagate").click()
    expect(page.locator(".outcome:visible")).to_contain_text("“text” is built")
    visit(page, "/search?q=weir")
    page.locator(".result", has_text="proposal").locator("a.opens").click()
    weir = page.locator("tbody", has_text="T-1")
    expect(weir).to_contain_text("proposal")
    weir.get_by_role("checkbox").check()
    button(page, "Accept").click()
    expect(weir.locator(".preferred", has_text="damm")).to_be_visible()
    visit(page, "/?dictionary=mine.csv&missing=sv")
    expect(page.locator("tbody[data-entry]")).to_have_text([re.compile("sluice")])
