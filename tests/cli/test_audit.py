"""The audit as a gate: on files and on a stored corpus, with its places, baselines and dismissals."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from toy import clauses

import lexweave
from lexweave import InputError

CASES = Path(__file__).with_name("audit_cases")
GLOSSARY = "en,de,de forbidden,fr\nqueue,Warteschlange,Queue,file\n"
SOURCE, RIGHT, WRONG = "The queue is empty.", "Die Warteschlange ist leer.", "Die Queue ist leer."
PLAIN = {"parsers": {"en": "none", "de": "none"}}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("terms.csv").write_text(GLOSSARY)


def write(name, text):
    Path(name).write_text(text, encoding="utf-8")
    return name


def catalogue(*messages, name="de.po"):
    """Each is a comment, a source and a translation."""
    return write(name, "".join(f'#{flag}\nmsgid "{a}"\nmsgstr "{b}"\n\n' for flag, a, b in messages))


def audited(files, **options):
    return lexweave.audit(files, "terms.csv", **PLAIN, **options)[0]


def said(audit):
    return [(each.problem, each.term, each.found) for each in audit.findings]


def test_a_delivery_that_awaits_review_fails_with_and_without_a_store(store, cli):
    shutil.copytree(CASES / "delivery", ".", dirs_exist_ok=True)
    (alone,) = lexweave.audit({"en,de": "delivery.xlf"}, "approved.csv")
    assert [(each.file, each.line, each.key) for each in alone.findings] == [
        ("delivery.xlf", number + 3, f"k{number}") for number in range(20)
    ]
    forbidden = [each.key for each in alone.findings if each.problem == "forbidden"]
    assert forbidden == [f"k{number}" for number in (0, 1, 2, 3, 10, 12, 13, 14, 15, 18, 19)]
    store.build("x", {"en,de": "delivery.xlf"})
    store.import_dictionary("approved.csv", "ok")
    outcome = cli(
        *[
            "audit",
            "x",
            "--from",
            "en",
            "--to",
            "de",
            "--dictionary",
            "ok",
            "--fail-on",
            "forbidden",
            "--json",
        ]
    )
    assert outcome.status == 1
    assert [json.loads(line)["id"] for line in outcome.out.splitlines()] == [
        each.id for each in alone.findings
    ]
    assert store.lookup("Fahrer") == []


@pytest.mark.parametrize(
    ("case", "lang", "uses", "findings"),
    [
        ("forbidden-spelling-missed", "de", 2, [("forbidden", "email", "Email")]),
        ("inflected-form-raises-alarm", "fi", 3, []),
        ("name-matches-common-word", "de", 1, []),
        ("shortened-compound-raises-alarm", "de", 2, []),
        ("swedish-colon-ending", "sv", 1, []),
    ],
)
def test_each_case_with_and_without_a_store(store, case, lang, uses, findings):
    files, glossary = {f"en,{lang}": CASES / case / "text.tsv"}, CASES / case / "glossary.tsv"
    store.import_dictionary(glossary, "g")
    store.build("c", files)
    for audit in (store.audit("c", "en", lang, dictionary="g"), *lexweave.audit(files, glossary)):
        assert (said(audit), sum(term.uses for term in audit.terms)) == (findings, uses)


def test_a_long_vowel_in_japanese_is_an_inconsistency(store):
    store.build("c", {"en,ja": CASES / "japanese-long-vowel" / "text.tsv"})
    found = [
        (*each.expected, each.found, *each.counts.values()) for each in store.audit("c", "en", "ja").findings
    ]
    # With no parser, the link of the one `サーバ` is too doubtful to make a term.
    count = 2 if "spacy" in store.runs()[0].versions["ja parser"] else 1
    assert found[:count] == [("フォルダー", "フォルダ", 3, 1), ("サーバー", "サーバ", 3, 1)][:count]


def test_a_swedish_abbreviation_is_cited_without_its_colon(store):
    store.build("c", {"en,sv": CASES / "swedish-colon-ending" / "text.tsv"})
    assert [store.lookup(term, "en")[0].terms["sv"] for term in ("EU", "TV")] == [["EU"], ["tv"]]


def test_files_need_no_store_and_no_java():
    catalogue(("", SOURCE, WRONG))
    command = (
        "-m lexweave audit en,de=de.po --dictionary terms.csv --fail-on any --parser en=none --parser de=none"
    )
    environment = {name: value for name, value in os.environ.items() if name != "LEXWEAVE_URI"}
    done = subprocess.run(
        [sys.executable, "-X", "importtime", *command.split()],
        capture_output=True,
        text=True,
        env=environment,
    )
    assert (done.returncode, done.stdout.startswith("de.po:2:")) == (1, True)
    assert ("neo4j" in done.stderr, Path(".lexweave").exists()) == (False, False)


def test_swapped_languages_do_not_pass_for_lack_of_terms():
    rows = [
        (f"Die Warteschlange ist seit {n} Tagen leer.", f"The queue has been empty for {n} days.")
        for n in range(9)
    ]
    with pytest.raises(InputError, match="Swap the two codes"):
        audited({"en,de": rows})


def test_drafts_and_every_plural_form_are_read_and_the_rest_is_counted():
    catalogue((", fuzzy", SOURCE, WRONG), ("", "The queue is full.", ""))
    forms = 'msgstr[0] "1 Warteschlange"\nmsgstr[1] "2 Queues"\nmsgstr[2] "5 Warteschlangen"\n'
    write("de.po", Path("de.po").read_text() + f'msgid "one queue"\nmsgid_plural "many queues"\n{forms}')
    audit = audited({"en,de": "de.po"})
    assert [each.texts["de"] for each in audit.findings] == [WRONG, "2 Queues"]
    assert (audit.segments, audit.unchecked) == (4, {"segments untranslated": 1})


KEYED = {
    "json": ('{\n"a": "Yes",\n"b": "TEXT"}', "b"),
    "yml": ("a: Yes\n\nb: TEXT\n", "b"),
    "properties": ("a=Yes\n# note\nb=TEXT\n", "b"),
    "ftl": ("a = Yes\nb = Yes\n    .title = TEXT\n", "b.title"),
    "strings": ('"a" = "Yes";\n\n"b" = "TEXT";\n', "b"),
    "xml": (
        '<resources>\n<plurals name="b">\n<item quantity="other">TEXT</item></plurals></resources>',
        "b.other",
    ),
    "resx": ('<root>\n\n<data name="b"><value>TEXT</value></data></root>', "b"),
    "stringsdict": (
        "<plist>\n<dict><key>b</key><dict><key>NSStringLocalizedFormatKey</key><string>%#@n@</string>\n"
        "<key>n</key><dict><key>other</key><string>TEXT</string></dict></dict></dict></plist>",
        "b.other",
    ),
}
BILINGUAL = {
    "tsv": (f"key\ten\tde\tfuzzy\na\tYes\tJa\t\nb\t{SOURCE}\t{WRONG}\tyes\n"),
    "tmx": f'<tmx>\n<body>\n<tu tuid="b"><tuv xml:lang="en"><seg>{SOURCE}</seg></tuv>'
    f'<tuv xml:lang="de"><seg>{WRONG}</seg></tuv></tu></body></tmx>',
    "ts": f'<TS language="de">\n<context>\n<message id="b"><source>{SOURCE}</source>'
    f'<translation type="unfinished">{WRONG}</translation></message></context></TS>',
    "xcstrings": '{"sourceLanguage": "en",\n"strings": {\n"b": {"localizations": {'
    f'"en": {{"stringUnit": {{"value": "{SOURCE}"}}}},'
    f'"de": {{"stringUnit": {{"state": "needs_review", "value": "{WRONG}"}}}}}}}}}}}}',
}


@pytest.mark.parametrize("suffix", [*KEYED, *BILINGUAL])
def test_a_finding_has_its_file_line_and_key(suffix):
    if suffix in KEYED:
        text, key = KEYED[suffix]
        sides = {"en": SOURCE, "de": WRONG}
        files = {lang: write(f"{lang}.{suffix}", text.replace("TEXT", own)) for lang, own in sides.items()}
    else:
        files, key = {"en,de": write(f"de.{suffix}", BILINGUAL[suffix])}, "b"
    assert [(f.file, f.line, f.key) for f in audited(files).findings] == [(f"de.{suffix}", 3, key)]


def test_several_languages_make_one_sarif_file(cli):
    catalogue(("", SOURCE, WRONG), name="de a.po")
    catalogue(("", SOURCE, "La [queue] est vide."), name="fr.po")
    outcome = cli("audit", "en,de=de a.po", "en,fr=fr.po", "--dictionary", "terms.csv", "-o", "found.sarif")
    assert "de: terms in the text: 1; uses: 1; 1 forbidden" in outcome.out
    german, french = json.loads(Path("found.sarif").read_text())["runs"][0]["results"]
    assert (german["ruleId"], german["level"], french["level"]) == ("forbidden", "error", "warning")
    assert german["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "de%20a.po"},
        "region": {"startLine": 2},
    }
    assert french["message"]["text"].endswith(r"fr: La \[queue\] est vide.")


@pytest.mark.parametrize("format", ["jsonl", "sarif"])
def test_a_baseline_holds_until_its_segment_changes(format):
    lexweave.write_findings(audited({"en,de": catalogue(("", SOURCE, WRONG))}), format, "known")
    moved = audited({"en,de": catalogue(("", "Yes", "Ja"), ("", SOURCE, WRONG))}, baseline="known")
    assert (moved.findings, len(moved.dismissed)) == ([], 1)
    changed = audited({"en,de": catalogue(("", SOURCE, "Die Queue ist frei."))}, baseline="known")
    assert (len(changed.findings), changed.dismissed) == (1, [])
    with pytest.raises(InputError, match=r"terms\.csv:1: this is no baseline"):
        audited({"en,de": "de.po"}, baseline="terms.csv")


def test_a_dismissal_is_a_decision_and_serves_as_a_baseline(store, cli):
    store.build("app", {"en,de": catalogue(("", SOURCE, WRONG))})
    command = ["audit", "app", "--from", "en", "--to", "de", "--dictionary", "terms.csv", "--fail-on", "any"]
    (finding,) = store.audit("app", "en", "de", dictionary="terms.csv").findings
    assert cli(*command, "--dismiss", "f0").status == 1
    assert cli(*command, "--dismiss", finding.id, "--dismissed", "-o", "known.jsonl").status == 0
    assert audited({"en,de": "de.po"}, baseline="known.jsonl").findings == []
    assert cli("decisions", "undo", store.decisions.latest()[0].id).status == 0
    assert cli(*command).status == 1
    store.dismiss([finding])
    store.build("app", {"en,de": catalogue(("", SOURCE, "Die Queue ist frei."))}, replace=True)
    assert cli(*command).status == 1


def test_a_corpus_keeps_the_drafts_of_its_latest_release_alone(store):
    def build(*messages):
        store.build("app", {"en,de": catalogue(("", "Open the file.", "Öffnen Sie die Datei."), *messages)})
        return [each.texts["de"] for each in store.audit("app", "en", "de", dictionary="terms.csv").findings]

    assert build((", fuzzy", SOURCE, WRONG)) == [WRONG]
    assert build((", fuzzy", SOURCE, "Die Queue ist frei.")) == ["Die Queue ist frei."]
    assert build(("", SOURCE, RIGHT)) == []
    assert build((", fuzzy", SOURCE, WRONG)) == [WRONG]
    store.remove("app")
    assert list(store.cypher("MATCH (draft:Draft) RETURN draft")) == []


def test_flags_hold_a_term_to_its_spelling():
    write(
        "terms.csv", "en,de,flags\nAcme Sync,,do-not-translate\nStart,Start,case-sensitive\nqueue,Schlange,\n"
    )
    texts = [
        ("Open Acme Sync.", "Öffnen Sie Acme Sync."),
        ("Open Acme Sync now.", "Öffnen Sie jetzt Acme Abgleich."),
        ("Close Acme Sync.", "Schließen Sie acme sync."),
        ("Click Start.", "Klicken Sie auf START."),
        ("We start now.", "Wir beginnen jetzt."),
    ]
    assert [each.line for each in audited({"en,de": texts}).findings] == [2, 3, 4]


def test_files_are_checked_against_a_stores_termbase(store, cli):
    store.termbase.add({"en": "queue", "de": "Warteschlange"})
    outcome = cli("audit", f"en,de={catalogue(('', SOURCE, WRONG))}", "--fail-on", "other")
    assert (outcome.status, "other: queue = Queue" in outcome.out) == (1, True)


def test_another_sense_is_told_by_a_third_language(store, write_corpus):
    nouns = {
        "en": "bank " * 7,
        "it": "riva riva riva banca banca banca banca",
        "sv": "strand strand strand bank bank bank strand",
    }
    store.build("text", write_corpus(**clauses(**nouns)))
    audit = store.audit("text", "en", "it", dictionary=write("terms.csv", "en,it\nbank,riva\n"))
    assert [each.texts["it"] for each in audit.findings] == ["cane vede banca"]
    assert audit.unchecked == {"uses in another sense": 3}
