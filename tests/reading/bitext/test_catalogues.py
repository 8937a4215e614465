import gzip
import shutil
import subprocess
from pathlib import Path

import polib
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from units import catalogue, texts_of, units_of

from lexweave.errors import InputError
from lexweave.reading.bitext.formats import read_units
from lexweave.reading.encoding import open_bytes
from lexweave.reading.problems import Problems

PO = r"""# Kitchen, in French.
#, fuzzy
msgid ""
msgstr ""
"Language: fr\n"
"Content-Type: text/plain; charset=UTF-8\n"
"Plural-Forms: nplurals=2; plural=n > 1;\n"

#. A remark for translators.
#: src/lid.c:12 src/pot.c:3
#: src/pan.c:40
msgctxt "verb"
msgid "Close the "
"\"lid\"\n"
msgstr "Fermez le « couvercle »\n"

#, c-format
msgid "one pot"
msgid_plural "%d pots"
msgstr[0] "une casserole"
msgstr[1] "%d casseroles"
#, fuzzy, c-format
#| msgid "Stir it"
msgid "Stir the soup"
msgstr "Remuez"

msgid "Serve"
msgstr ""

msgid "translator-credits"
msgstr "The French team"

#~| msgid "Boil"
#~ msgid "Boil the "
#~ "water"
#~ msgstr "Faites bouillir"

msgid "Coffee"
msgstr "Caf\303\xa9"
"""
PAIRS = [
    ('Close the "lid"\n', "Fermez le « couvercle »\n"),
    ("one pot", "une casserole"),
    ("%d pots", "%d casseroles"),
    ("Coffee", "Café"),
]
LID = ("Close the lid of the pot", "Fermez le couvercle")


def test_a_catalogue_gives_its_translations_and_counts_the_rest(write, caplog):
    units = units_of(write("kitchen.po", PO))
    assert [tuple(text.written for text in unit.texts) for unit in units] == PAIRS
    assert [unit.line for unit in units] == [13, 18, 18, 38]
    assert [unit.context for unit in units] == ["verb", "", 'plural of "one pot"', ""]
    assert units[0].reference == "src/lid.c:12 src/pot.c:3 src/pan.c:40"
    assert caplog.messages == ["entries left out: 1 fuzzy, 1 untranslated, 1 naming translators, 1 obsolete"]


@pytest.mark.parametrize(
    "content",
    [
        PO.replace("\n", "\r\n").encode("utf-8-sig"),
        PO.replace("\n", "\r").encode(),
        PO.encode("utf-16"),
        gzip.compress(PO.encode()),
        PO.replace("\n\n", "\n").replace("\nmsg", "\n  msg").encode(),
        PO.replace("UTF-8", "ISO-8859-1").replace(r"\303\xa9", r"\351").encode("latin-1"),
        PO.replace("UTF-8", "CHARSET").encode(),
    ],
    ids=["windows", "mac", "utf-16", "gzip", "cramped", "latin-1", "no charset"],
)
def test_a_catalogue_as_people_save_it(write, content):
    assert texts_of(write("kitchen", content)) == PAIRS


@pytest.mark.parametrize(
    ("declared", "actual", "option"),
    [
        ("ISO-8859-1", "utf-8", None),
        ("ISO-8859-1", "latin-1", None),
        ("UTF-8", "cp1252", None),
        ("KOI8-R", "cp850", "cp850"),
        ("latin-99", "utf-8", "utf-8"),
    ],
)
def test_po_and_mo_agree_whatever_the_header_says(write, declared, actual, option):
    pair = ("The key is already there", "La clé est déjà là")
    text = catalogue("fr", pair, header=rf"Content-Type: text/plain; charset={declared}\n")
    compiled = polib.pofile(text, encoding=actual).to_binary()
    for path in (write("a.po", text.encode(actual)), write("a.mo", compiled)):
        with open_bytes(path) as stream:
            (unit,) = read_units(stream, str(path), ["en", "fr"], option, Problems())
        assert tuple(each.written for each in unit.texts) == pair


def test_a_charset_whose_characters_end_in_the_byte_of_a_backslash(write):
    text = catalogue("ja", ("Table", "表"), header=r"Content-Type: text/plain; charset=Shift_JIS\n")
    assert texts_of(write("a.po", text.encode("shift_jis")), "en,ja") == [("Table", "表")]


@pytest.mark.skipif(not shutil.which("msgfmt"), reason="needs gettext's msgfmt")
@pytest.mark.parametrize("order", ["little", "big"])
def test_a_compiled_catalogue_gives_the_same_units(write, order):
    macro = '\n#, c-format\nmsgid "%<PRIu64> of %d"\nmsgstr "%<PRIu64> sur %Id"\n'
    subprocess.run(["msgfmt", f"--endianness={order}", write("a.po", PO + macro), "-o", "a.mo"], check=True)
    write("a.mo.gz", gzip.compress(Path("a.mo").read_bytes()))
    written, *compiled = (
        {(u.texts, u.context) for u in units_of(name)} for name in ("a.po", "a.mo", "a.mo.gz")
    )
    assert len(written) == 5
    assert compiled == [written, written]


TEXTS = st.text('aé水 "\\\n\t#%\u2028', min_size=1, max_size=90).filter(str.strip)


@settings(derandomize=True, deadline=None, database=None, max_examples=40)
@given(TEXTS, TEXTS, TEXTS)
def test_whatever_polib_writes_is_read(tmp_path_factory, context, source, target):
    written = polib.POFile(wrapwidth=30)
    written.metadata = {"Language": "fr", "Content-Type": "text/plain; charset=UTF-8"}
    written.append(polib.POEntry(msgctxt=context, msgid=source, msgstr=target))
    path = tmp_path_factory.getbasetemp() / "catalogue"
    for save in (written.save, written.save_as_mofile):
        save(str(path))
        (unit,) = units_of(path)
        assert (unit.context, unit.texts[0].written, unit.texts[1].written) == (context, source, target)


@pytest.mark.parametrize(
    ("lang", "rule", "count", "forms"),
    [
        ("ja", "0", 1, "00"),
        ("de", "", 2, "01"),
        ("de", "EXPRESSION", 2, "01"),
        ("ru", "n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2", 3, "02"),
        ("sl", "n%100==1 ? 1 : n%100==2 ? 2 : n%100==3 || n%100==4 ? 3 : 0", 4, "10"),
        ("ar", "n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5", 6, "13"),
    ],
)
def test_the_singular_and_the_plural_get_their_forms(write, lang, rule, count, forms):
    entry = 'msgid "pot"\nmsgid_plural "pots"' + "".join(f'\nmsgstr[{n}] "{n}"' for n in range(count))
    header = f"Plural-Forms: nplurals={count}; plural={rule};\\n" * bool(rule)
    name = write("a.po", catalogue(lang, entry, header=header))
    assert texts_of(name, f"en,{lang}") == [("pot", forms[0]), ("pots", forms[1])]


def test_many_forms_are_not_guessed_at(write, caplog):
    entry = 'msgid "pot"\nmsgid_plural "pots"' + "".join(f'\nmsgstr[{n}] "{n}"' for n in range(3))
    assert texts_of(write("a.po", catalogue("fr", LID, entry))) == [LID]
    assert "1 with plural forms that the header does not explain" in caplog.text


@pytest.mark.parametrize(
    ("name", "declared"),
    [
        ("a.po", "fr"),
        ("a.po", "fr_CA.UTF-8"),
        ("a.po", "French"),
        ("a.po", ""),
        ("fr.po", "en"),
        ("fr/LC_MESSAGES/a.po", "de"),
    ],
)
def test_languages_in_the_wrong_order_are_put_right(write, name, declared):
    (unit,) = units_of(write(name, catalogue(declared, LID)), "fr,en")
    assert ([text.written for text in unit.texts], unit.source) == ([LID[1], LID[0]], 1)


def test_a_catalogue_may_translate_into_english(write):
    name = write("en.po", catalogue("en", LID[::-1]))
    assert texts_of(name, "en,fr") == [LID]


@pytest.mark.parametrize(
    ("name", "declared", "languages", "message"),
    [
        ("a.po", "fr", "en,de", 'from en into fr, so it cannot be read as en,de: give {"en,fr": "a.po"}'),
        ("a.po", "fr", "de,fr", "cannot be read as de,fr"),
        ("a.po", "fr", "en,fr,de", "cannot be read as en,fr,de"),
        ("a.po", "fr", "fr", 'so name both languages: give {"en,fr": "a.po"}'),
        ("app.fr.po", "", "en,de", "into fr"),
        ("a.po", "zh_TW", "en,zh-Hans", "into zh-TW"),
        ("sr@latin.po", "sr", "en,sr-Cyrl", "into sr-Latn"),
    ],
)
def test_languages_that_contradict_the_file(write, name, declared, languages, message):
    with pytest.raises(InputError, match=message):
        units_of(write(name, catalogue(declared, LID)), languages)


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ('msgid "a"\nmsgstr "bc', "a.po:5: a string lacks its closing quote"),
        ('msgid "a "b" c"\nmsgstr "d"', "a.po:4: a string lacks its closing quote, or one within it"),
        ('msgid "a"', "a.po:4: the entry has msgid, but needs msgid, msgstr"),
        ('msgid "a"\nmsgstr "b"\nmsgstr "c"', "a.po:6: the entry has msgstr twice"),
        ('msgid "a"\nmsgstr[0] "b"', r"a.po:4: the entry has msgid, msgstr\[0\], but needs"),
        ('msgid "a"\n<<<<<<< HEAD\nmsgstr "b"', 'a.po:5: expected msgid, .* found "<<<<<<< HEAD"'),
        ('msgid "a"\nmsgstr ""' + f'\n"{"b" * 60_000}"' * 2, "a.po:7: the text is longer than the limit"),
    ],
    ids=range(7),
)
def test_a_faulty_entry_is_refused_or_skipped(write, entry, message):
    name = write("a.po", catalogue("fr", entry, LID))
    with pytest.raises(InputError, match=message):
        units_of(name)
    assert texts_of(name, skip_invalid=True) == [None, LID]


def test_files_that_are_refused_whole(write):
    with pytest.raises(InputError, match=r"a\.po: one side is mostly keys"):
        units_of(write("a.po", catalogue("fr", *((f"menu.item_{n}", "Ouvrir") for n in range(10)))))
    with pytest.raises(InputError, match=r"a\.pot: no translated entry to read for en,fr: 1 untranslated"):
        units_of(write("a.pot", catalogue("", ("lid", ""))))
    with pytest.raises(InputError, match=r'a\.po:1: the file declares an unknown encoding "latin-99"'):
        units_of(write("a.po", catalogue("fr", LID, header="Content-Type: text/plain; charset=latin-99")))
    with pytest.raises(InputError, match=r"a\.mo: the MO file is damaged or cut short"):
        units_of(write("a.mo", polib.pofile(catalogue("fr", LID)).to_binary()[:-9]))
