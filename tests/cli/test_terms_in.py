"""The terms of a text that is yet to be translated, with real parsers."""

import json

import pytest

import lexweave

TEXTS = ["Connect the network printers to the print server.", "Replace the toner cartridge.", "Thank you."]
GLOSSARY = """en-US,de,de status,fr,note
network printer,Netzwerkdrucker,preferred,imprimante réseau,No hyphen.
network printer,Netzwerk-Drucker,forbidden,,
scanner,Scanner,preferred,scanneur,
"""


def xliff(units):
    head = '<xliff version="1.2"><file source-language="en" target-language="de" original="a"><body>\n'
    return head + "\n".join(units) + "</body></file></xliff>"


FILES = {
    "new.txt": "\n".join(TEXTS),
    "new.md": "\n\n".join(TEXTS),
    "new.html": f"<p>{' '.join(TEXTS)}</p>",
    "en.json": json.dumps(dict(zip("abc", TEXTS, strict=True))),
    "new.pot": 'msgid ""\nmsgstr "Language: \\n"\n\n' + "".join(f'msgid "{t}"\nmsgstr ""\n\n' for t in TEXTS),
    "de.po": f'msgid "{TEXTS[0]}"\nmsgstr ""\n\n#, fuzzy\nmsgid "{TEXTS[1]}"\nmsgstr "Toner"\n\n'
    f'msgid "{TEXTS[2]}"\nmsgstr "Danke."\n\n#~ msgid "An old text."\n#~ msgstr "Alt."\n',
    "new.xlf": xliff(
        [f'<trans-unit id="{n}"><source>{text}</source></trans-unit>' for n, text in enumerate(TEXTS)]
        + ['<trans-unit id="x" translate="no"><source>Locked.</source></trans-unit>']
    ),
    "new.ts": '<TS version="2.1" language="de"><context><name>A</name>'
    + "".join(f'<message><source>{t}</source><translation type="unfinished"/></message>' for t in TEXTS)
    + "</context></TS>",
    "new.xcstrings": json.dumps(
        {"sourceLanguage": "en", "strings": {text: {} for text in TEXTS}, "version": "1"}
    ),
    "new.csv": "en,de\n" + "".join(f"{text},\n" for text in TEXTS),
    "keys.csv": "Our strings\n\nkey,English\n" + "".join(f"k{n},{text}\n" for n, text in enumerate(TEXTS)),
    "pairs.tsv": "".join(f"{text}\tText.\n" for text in TEXTS),
    "new.tmx": '<tmx version="1.4"><header srclang="en"/><body>'
    + "".join(f'<tu><tuv xml:lang="en"><seg>{text}</seg></tuv></tu>' for text in TEXTS)
    + "</body></tmx>",
}


@pytest.fixture
def files(tmp_path):
    for name, text in {**FILES, "glossary.csv": GLOSSARY}.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    return tmp_path


def lines(outcome):
    assert outcome.status == 0, outcome.err
    return [json.loads(line) for line in outcome.out.splitlines()]


@pytest.mark.parametrize("name", FILES)
def test_every_original_is_read_whether_it_is_translated_or_not(files, name):
    found = lexweave.terms_in({"en": files / name})
    assert [each.text for each in found.segments] == TEXTS
    assert {"toner cartridge", "network printer"} <= {entry.terms["en"][0] for entry in found.new}


def test_a_segment_gets_the_entries_that_it_has_and_the_terms_that_they_lack(files):
    found = lexweave.terms_in({"en,de": files / "new.xlf"}, files / "glossary.csv")
    first, second, _ = found.segments
    assert (first.line, first.key, second.terms) == (2, "0", [])
    (told,) = first.terms
    assert (told.term, told.note) == ("network printer", "No hyphen.")
    assert (told.translations, told.forbidden) == ({"de": ["Netzwerkdrucker"]}, {"de": ["Netzwerk-Drucker"]})
    assert [first.text[start:stop] for start, stop in told.spans] == ["network printers"]
    assert "print server" in first.new and "toner cartridge" in second.new
    assert {"network", "printer", "network printer"}.isdisjoint(entry.terms["en"][0] for entry in found.new)
    assert {(entry.terms["en"][0], entry.count) for entry in found.approved} == {("network printer", 1)}


def test_the_command_needs_no_store_for_a_file(files, cli):
    given = "terms", "--store", files / "none", "--in", f"en={files / 'new.txt'}"
    glossary = files / "glossary.csv"
    assert "Netzwerk-Drucker (forbidden)" in cli(*given, "--dictionary", glossary).out
    first, *_ = lines(cli(*given, "--dictionary", glossary, "--lang", "fr", "--json"))
    assert first["terms"][0]["translations"] == {"fr": ["imprimante réseau"]}
    lacking = lines(cli(*given, "--not-in", glossary, "--kind", "phrase", "--limit", 2, "--json"))
    assert {row["terms"]["en"][0] for row in lacking} == {"print server", "toner cartridge"}
    assert "no terms in sv" in cli(*given, "--dictionary", glossary, "--lang", "sv").err
    assert "--since is for a store's own terms" in cli(*given, "--since", "1").err
    assert not (files / "none").exists()


def test_the_termbase_may_be_the_stores(files, store, cli):
    def translations(*options):
        rows = lines(cli("terms", "--in", f"en={files / 'new.txt'}", "--json", *options))
        return [each["translations"]["de"] for row in rows for each in row["terms"]]

    store.import_dictionary(files / "glossary.csv", "ours")
    store.termbase.add({"en": "toner cartridge", "de": "Tonerkartusche"})
    assert translations("--dictionary", "ours") == [["Netzwerkdrucker"]]
    assert translations("--accepted") == [["Tonerkartusche"]]
