"""What the viewer makes of uploads, and what it refuses. No request here leaves the process."""

import gzip
import io
import json
import zipfile
from pathlib import Path

import openpyxl
import pytest
from fastapi.testclient import TestClient
from uploading import BYTES, ENGLISH, GERMAN, ended, upload

import lexweave
from lexweave.reading.encoding import naming_files
from lexweave.web import uploads
from lexweave.web.app import create_app
from lexweave.web.guard import Access

CATALOGUE = 'msgid ""\nmsgstr "Language: pt_BR\\n"\n\nmsgid "Open the file"\nmsgstr "Abrir o arquivo"\n'
ENTITIES = '<?xml version="1.0"?><!DOCTYPE t [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;&a;">]>'


def zipped(**parts):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return packed.getvalue()


def workbook_with(sheet):
    saved = io.BytesIO()
    openpyxl.Workbook().save(saved)
    archive = zipfile.ZipFile(saved)
    parts = {name: archive.read(name) for name in archive.namelist()}
    return zipped(**parts | {"xl/worksheets/sheet1.xml": sheet})


@pytest.fixture(autouse=True)
def kept(tmp_path, monkeypatch):
    """Lists the files that the viewer keeps."""
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    return lambda: [path for path in tmp_path.rglob("*") if path.is_file() and path.suffix != ".lock"]


@pytest.mark.parametrize(
    ("name", "content", "kind", "languages"),
    [
        ("messages.po", CATALOGUE, "translations", ["en", "pt-BR"]),
        ("messages.po.gz", gzip.compress(CATALOGUE.encode()), "translations", ["en", "pt-BR"]),
        ("table.csv", "German,English\nFluss,river\n", "translations", ["de", "en"]),
        ("titled.csv", "Our texts\n\nid;en;de\n1;river;Fluss\n", "translations", ["en", "de"]),
        ("sides.tsv", f"key\ttarget\tsource\na.b\t{GERMAN.strip()}\t{ENGLISH}", "columns", ["en", "de"]),
        ("pairs.tsv", f"{GERMAN.strip()}\t{ENGLISH}", "columns", ["de", "en"]),
        ("pairs", f"{GERMAN.strip()} ||| {ENGLISH}", "columns", ["de", "en"]),
        ("guide.md", f"# Fluss\n\n{GERMAN}", "document", ["de"]),
        ("guide.html", f"<p>{ENGLISH}</p>", "document", ["en"]),
        ("guide.en-GB.txt", ENGLISH * 3, "text", ["en-GB"]),
        ("guide.fr.txt", GERMAN * 3, "text", ["de"]),
        ("old.txt", GERMAN.encode("cp1252"), "text", ["de"]),
        ("wide.txt", GERMAN.encode("utf-16"), "text", ["de"]),
        ("trees", Path(__file__).parents[2].joinpath("data/it.conllu").read_bytes(), "trees", ["it"]),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 20 else "",
)
def test_kinds_and_languages_are_proposed(api, name, content, kind, languages):
    found = upload(api, name, content).json()
    assert (found.get("kind"), found.get("languages")) == (kind, languages), found


@pytest.mark.parametrize(
    "name", ["../../outside.txt", "/outside.txt", "C:\\outside.txt", "~", "-", "*", "a\nb"]
)
def test_a_name_is_only_text(api, kept, name):
    found = upload(api, name, ENGLISH).json()
    assert found["name"] == name.replace("\n", "_")
    assert [path.name for path in kept()] == [found["id"]]
    assert api.delete(f"/api/uploads/{found['id']}").status_code == 204
    assert kept() == []


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.docx", lambda: zipped(**{"word/document.xml": bytes(20_000_000)}), "unpacks to more"),
        ("a.xlsx", lambda: zipped(**{f"xl/{n}.xml": bytes(1_000_000) for n in range(20)}), "unpacks to more"),
        ("a.tmx.gz", lambda: gzip.compress(bytes(20_000_000)), "unpacks to more"),
        ("a.xlsx.gz", lambda: gzip.compress(zipped(sheet=bytes(20_000_000))), "unpacks to more"),
        ("a.tmx", lambda: f"{ENTITIES}<tmx><body>&b;</body></tmx>", "entities"),
        (
            "a.docx",
            lambda: zipped(**{"word/document.xml": f"{ENTITIES}<document>&b;</document>"}),
            "entities",
        ),
        ("a.xlsx", lambda: workbook_with(f"{ENTITIES}<worksheet>&b;</worksheet>"), "cannot be read"),
        ("a.pdf", lambda: "%PDF-1.7\n", "the PDF is damaged"),
        ("a.png", lambda: b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
        ("a.txt", lambda: "", "no text"),
    ],
)
def test_what_cannot_be_read_is_refused_by_its_name_and_not_kept(api, kept, name, content, cause):
    answer = upload(api, name, content())
    assert answer.status_code == 400
    assert answer.json()["error"].startswith(f"{name}:") and cause in answer.json()["error"]
    assert (kept(), api.get("/api/uploads").json()["files"]) == ([], [])


def names(api):
    return [file["name"] for file in api.get("/api/uploads").json()["files"]]


def test_only_the_same_bytes_are_the_same_file(api, kept):
    other = CATALOGUE.replace("Open", "Close")
    first, second = (upload(api, "po/messages.po", text).json() for text in (CATALOGUE, other))
    assert [upload(api, name, other).json() for name in ("po/messages.po", "copy.po")] == [second, second]
    assert (names(api), len(kept())) == (["po/messages.po", "po/messages (2).po"], 2)
    api.delete(f"/api/uploads/{first['id']}")
    assert names(api) == ["po/messages.po"]


def test_a_document_and_its_translation_keep_one_name(api):
    for text in (ENGLISH, GERMAN, ENGLISH * 2, GERMAN * 2):
        upload(api, "guide.txt", text)
    for times in (1, 2):
        upload(api, "notes_en.md", ENGLISH * times)
    assert names(api) == [*["guide.txt"] * 2, *["guide (2).txt"] * 2, "notes_en.md", "notes (2)_en.md"]


def test_namesakes_are_both_read_and_cited_apart(api, store):
    for text in (CATALOGUE, CATALOGUE.replace("Open", "Close").replace("Abrir", "Fechar")):
        upload(api, "messages.po", text)
    api.post("/api/build", json={"corpus": "c", "source": "en"})
    assert ended(api)["status"] == "finished"
    rows = store.cypher("MATCH (s:Sentence {lang: 'en'}) RETURN s.text AS text, s.file AS file")
    assert {row["text"]: row["file"] for row in rows} == {
        "Open the file": "messages.po",
        "Close the file": "messages (2).po",
    }


def test_the_limit_is_for_all_files_however_they_are_sent(api, kept, monkeypatch):
    assert upload(api, "a.txt", "a", headers=BYTES | {"Content-Length": str(10**9)}).status_code == 413
    monkeypatch.setattr(uploads, "MOST_BYTES", 100_000)
    assert upload(api, "a.txt", ENGLISH * 1000).status_code == 200
    assert upload(api, "b.txt", iter([ENGLISH.encode()] * 200)).status_code == 413
    monkeypatch.setattr(uploads, "MOST_FILES", 1)
    assert upload(api, "c.txt", ENGLISH).status_code == 413
    assert len(kept()) == 1


def test_uploads_stay_behind_the_guards(api, store, kept):
    assert upload(api, "a.txt", ENGLISH, headers=BYTES | {"Origin": "http://site.example"}).status_code == 403
    for form in ("text/plain", "multipart/form-data", "application/x-www-form-urlencoded"):
        assert upload(api, "a.txt", ENGLISH, headers={"Content-Type": form}).status_code == 415
    guarded = TestClient(create_app(store, Access("a-token-of-some-length")), base_url="http://localhost")
    assert upload(guarded, "a.txt", ENGLISH).status_code == 401
    assert kept() == []


@pytest.mark.parametrize("route", ["/api/removal", "/api/removal/preview", "/api/build/preview"])
def test_removals_and_previews_stay_behind_the_guards(api, lexicon, route):
    order = {"corpus": "c"}
    assert api.post(route, json=order, headers={"Origin": "http://site.example"}).status_code == 403
    assert api.post(route, data=order).status_code == 415
    guarded = TestClient(create_app(lexicon, Access("a-token-of-some-length")), base_url="http://localhost")
    assert guarded.post(route, json=order).status_code == 401
    assert (api.get("/api/build").json()["status"], len(lexicon.corpora())) == ("none", 1)


def test_no_request_names_a_path_an_address_or_a_model(api):
    for setting in ("files", "parsers", "model", "encoder", "neural", "criteria", "scheduler"):
        assert "not permitted" in api.post("/api/build", json={"corpus": "c", setting: "x"}).json()["error"]
    found = upload(api, "a.txt", ENGLISH).json()
    assert api.put(f"/api/uploads/{found['id']}", json={"languages": ["../en"]}).status_code == 400
    paths = api.get("/api/openapi.json").json()["paths"]
    assert "stop" not in [each["name"] for each in paths["/api/terms"]["get"]["parameters"]]


def test_documents_are_matched_and_cited_by_the_names_that_they_came_with(tmp_path):
    texts = {
        "texts/1.txt": ENGLISH,
        "texts/2.md": "# Chapter 2",
        "Texte/2.md": "# Kapitel 2",
        "Texte/1.txt": GERMAN,
    }
    names = {str(tmp_path / f"upload{n}"): name for n, name in enumerate(texts)}
    for path, name in names.items():
        Path(path).write_text(texts[name], encoding="utf-8")
    with naming_files(names):
        pairs = list(lexweave.pair({"en": [*names][:2], "de": [*names][2:]}))
    assert [pair.texts["de"] for pair in pairs] == [GERMAN.strip(), "Kapitel 2"]
    assert "upload" not in repr(pairs)


def test_no_column_of_a_table_is_read_as_another(api):
    found = upload(api, "a.tsv", f"{GERMAN.strip()}\t{ENGLISH}").json()
    api.put(f"/api/uploads/{found['id']}", json={"languages": ["", "en", "fr"]})
    assert "in their order" in api.post("/api/build", json={"corpus": "c"}).json()["error"]


def test_a_failed_build_names_the_file_and_keeps_it(api, store):
    upload(api, "a.txt", ENGLISH * 2)
    upload(api, "b.md", GERMAN)
    assert "one sort" in api.post("/api/build", json={"corpus": "c", "by_line": True}).json()["error"]
    api.delete(f"/api/uploads/{api.get('/api/uploads').json()['files'][1]['id']}")
    upload(api, "b.txt", GERMAN.encode("cp1252"))
    api.post("/api/build", json={"corpus": "c", "by_line": True, "encoding": "ascii"})
    assert "being built" in upload(api, "c.txt", ENGLISH).json()["error"]
    state = ended(api)
    assert state["status"] == "failed" and state["error"].startswith("b.txt:1:")
    assert (len(api.get("/api/uploads").json()["files"]), store.runs()) == (2, [])


@pytest.mark.parametrize("name", ["{}.json", "locales/{}/common.json", "strings.json"])
def test_keyed_strings_are_told_and_paired_by_key(api, store, name):
    for lang, content in (
        ("en", {"a": ENGLISH, "b": "The river."}),
        ("de", {"b": "Der Fluss.", "a": GERMAN}),
    ):
        added = upload(api, name.format(lang), json.dumps(content)).json()
        assert (added["kind"], added["languages"]) == ("strings", [lang])
    api.post("/api/build", json={"corpus": "app", "source": "en"}).raise_for_status()
    assert ended(api)["status"] == "finished"
    query = "MATCH (g:Segment)-[:HAS_SENTENCE]->(s) WHERE g.id ENDS WITH 'b' RETURN s.text AS text"
    assert {row["text"] for row in store.cypher(query)} == {"The river.", "Der Fluss."}
