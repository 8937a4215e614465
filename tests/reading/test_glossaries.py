import datetime
import gzip
import io
from unicodedata import normalize

import pytest
from generated import workbook
from hypothesis import given, settings
from hypothesis import strategies as st
from made_concepts import AWKWARD, BANKS, concept, in_context

from lexweave.errors import InputError
from lexweave.reading.glossaries.files import read_glossary
from lexweave.writing.tables import concept_rows, delimited
from lexweave.writing.tbx import V2, V3, tbx
from lexweave.writing.xlsx import write_xlsx

EXPECTED = [{"en": ["city"], "it": ["città"]}, {"en": ["point of view"], "it": ["punto di vista"]}]
BODY = "city,città\npoint of view,punto di vista\n"


def usable(*arguments):
    entries = [entry.usable_terms for entry in read_glossary(*arguments)]
    return [terms for terms in entries if all(terms.values())]


@pytest.fixture
def read(tmp_path):
    def read(content, *langs, encoding=None):
        path = tmp_path / "glossary"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return usable(path, langs, encoding)

    return read


@pytest.mark.parametrize(
    "table",
    [
        normalize("NFD", "English,Français,Statut\nflood,déluge,déconseillé\nflood,crue,préféré\n"),
        normalize("NFD", "en,fr,forbidden\nflood,déluge,sì\nflood,crue,no\n"),
        "ｅｎ,ｆｒ,ｓｔａｔｕｓ\nflood,déluge,ｆｏｒｂｉｄｄｅｎ\nflood,crue,\n",
        "en,fr,do\xa0not\xa0use\nflood,crue,déluge\n",
    ],
)
def test_headers_and_statuses_are_known_in_any_form_of_unicode(read, table):
    assert read(table) == [{"en": ["flood"], "fr": ["crue"]}]


def exported(kind, concepts):
    rows = concept_rows(concepts, ["en", "it"])
    if kind == "xlsx":
        write_xlsx(rows, out := io.BytesIO())
        return out.getvalue()
    if kind in ("csv", "tsv"):
        return "".join(delimited(rows, "," if kind == "csv" else "\t")).encode()
    return "".join(tbx(map(in_context, concepts), ["en", "it"], V3 if kind == "tbx" else V2)).encode()


KINDS = ["csv", "tsv", "xlsx", "tbx", "tbx2"]


@pytest.mark.parametrize("kind", KINDS)
def test_an_export_comes_back_unchanged(kind, read):
    assert read(exported(kind, BANKS + AWKWARD)) == [each.terms for each in BANKS + AWKWARD]


@pytest.mark.parametrize(
    "content",
    [
        "en,it\n" + BODY,
        "EN, ita\n" + BODY.replace(",", ", "),
        "Terms, as agreed;\n;\n\nEnglish;Italiano\n" + BODY.replace(",", ";") + ";\n;\n",
        "sep=;\nen;it\n" + BODY.replace(",", ";"),
        ("en\tit\r\n" + BODY.replace(",", "\t").replace("\n", "\r\n")).encode("utf-16"),
        "en|it\n" + BODY.replace(",", " | "),
        "en,it\n" + BODY.replace("à", "a\u0300").replace(" of ", "  of "),
        "en,it\n" + BODY.replace("\n", "\nen,it\n"),
        'id,Term (en),pos,Term (it),note\n1,city,n,città,"a, b\nc"\n2,point of view,n,punto di vista,\n',
        "en,it,status\n" + BODY + "bank,panca,deprecated\n",
        gzip.compress(("en,it\n" + BODY).encode(), mtime=0),
    ],
)
def test_tables_as_people_save_them(content, read):
    assert read(content) == EXPECTED


@pytest.mark.parametrize(
    ("header", "lang", "term", "code_page"),
    [
        ("en;it", "it", "città", "cp1252"),
        ("English;Français", "fr", "cité", "cp1252"),
        ("English;Swedish", "sv", "träd", "cp1252"),
        ("en;pl", "pl", "śródmieście", "iso8859-2"),
        ("en;ru", "ru", "большой город", "cp1251"),
    ],
)
def test_the_header_settles_a_legacy_code_page(read, header, lang, term, code_page):
    assert read(f"{header}\ncity;{term}\n".encode(code_page)) == [{"en": ["city"], lang: [term]}]


def test_a_code_page_can_be_named(read):
    assert read(("en,it\n" + BODY).encode("gbk"), encoding="gbk") == EXPECTED


@pytest.mark.parametrize("kind", KINDS)
def test_any_kind_of_file_may_come_through_a_pipe(kind, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(exported(kind, BANKS))))
    assert usable("-") == [each.terms for each in BANKS]


@pytest.mark.parametrize("lang", ["id", "no", "smn", "pt-BR"])
def test_an_export_comes_back_whatever_its_language_code(read, lang):
    rows = concept_rows([concept("c1", **{"en": ["city"], lang: ["by"]})], ["en", lang])
    assert read("".join(delimited(rows, ","))) == [{"en": ["city"], lang: ["by"]}]


def test_no_heads_norwegian_words_or_row_numbers(read):
    assert read("No,en,no\n1,city,by\n") == [{"en": ["city"], "no": ["by"]}]
    assert read("No,en,it\n1,city,città\n") == EXPECTED[:1]


def test_a_rare_code_is_a_header_when_it_is_asked_for(read):
    assert read("smn,pos,en\nkaavpug,n,city\n", "en", "smn") == [{"en": ["city"], "smn": ["kaavpug"]}]


def test_the_linearised_form_is_a_glossary(read):
    assert read(BODY.replace(",", " ||| "), "en", "it") == EXPECTED


@pytest.mark.parametrize("top", ["", "My words\n", "Source,Target\n", "Term,Italian\n", "English,Italian\n"])
def test_languages_can_be_given(top, read):
    assert read(top + BODY, "EN", "it") == EXPECTED


def test_given_languages_pick_columns_whatever_their_region(read):
    assert read("sv,it-IT,en-GB\nstad,città,city\n", "en", "it") == EXPECTED[:1]


def test_synonyms_in_cells_and_in_columns(read):
    assert read("en,it,it\ncity; town,città|borgo,paese\n") == [
        {"en": ["city", "town"], "it": ["città", "borgo", "paese"]}
    ]


def test_a_synonym_may_be_yes_or_no(read):
    assert read("en,it,en synonyms\nnope,no,no\n") == [{"en": ["nope", "no"], "it": ["no"]}]


def test_an_html_entity_does_not_end_a_term(read):
    assert read("en\tit\nR&amp;D\tricerca\n") == [{"en": ["R&amp;D"], "it": ["ricerca"]}]


def test_quotes_in_plain_tsv_are_characters(read):
    assert read('en\tit\n"open\taperto\ninch\tpollice"\n') == [
        {"en": ['"open'], "it": ["aperto"]},
        {"en": ["inch"], "it": ['pollice"']},
    ]


def test_entries_without_a_translation_are_kept(read):
    assert read("en,it\nalone,\n" + BODY) == [{"en": ["alone"]}, *EXPECTED]


def test_a_workbook_with_several_sheets_and_converted_cells(read, caplog):
    content = workbook(
        about=[["Made in", "March"]],
        nouns=[["Nouns"], [], [None, "English", "Italian"], [None, "city", "città"]],
        more=[["it", "en"], ["vero", True], [12, 12.0], ["mezzo", datetime.date(2020, 1, 2)]],
    )
    assert read(content) == [
        EXPECTED[0],
        {"en": ["true"], "it": ["vero"]},
        {"en": ["12"], "it": ["12"]},
        {"it": ["mezzo"]},
    ]
    assert '[more]:4: skipped "2020-01-02' in caplog.text
    assert "[about]: skipped" in caplog.text


def test_a_workbook_without_a_header(read):
    assert read(workbook(words=[["city", "città"]]), "en", "it") == EXPECTED[:1]


MARTIF = """<?xml version="1.0" encoding="{}"?><!DOCTYPE martif SYSTEM "absent.dtd">
<martif><text><body><termEntry>
<langSet xml:lang="EN"><ntig><termGrp><term><hi>ci</hi>ty</term></termGrp></ntig>
<tig><term>burg</term><termNote type="administrativeStatus">deprecatedTerm-admn-sts</termNote></tig></langSet>
<langSet xml:lang="it"><tig><term>
  città </term></tig></langSet></termEntry></body></text></martif>"""


@pytest.mark.parametrize(
    ("declared", "actual"),
    [
        ("UTF-8", "utf-8"),
        ("UTF-16", "utf-16"),
        ("UTF-8", "utf-16"),
        ("cp1252", "cp1252"),
        ("UTF-16", "utf-8"),
        ("GBK", "gbk"),
    ],
)
def test_tbx_of_other_tools(declared, actual, read):
    assert read(MARTIF.format(declared).encode(actual)) == EXPECTED[:1]


@pytest.mark.parametrize(
    ("content", "langs", "message"),
    [
        ("", [], "glossary: the file is empty"),
        (BODY, [], "glossary: no row names its languages"),
        (BODY, ["en"], "has several columns, and no header"),
        (BODY, ["en", "it", "sv"], "glossary:1: has 2 columns, but 3 languages"),
        ("en,it\n" + BODY, ["en", "sv"], "glossary:1: its columns are for en, it, not en, sv"),
        ("en,it\n", [], "no entry has terms"),
        ("en,it\n\nwell, then,allora\n", [], "glossary:3: has 3 columns, not 2"),
        ('en,it\n"open,aperto\n' + BODY, [], "glossary:2: a quote is not closed"),
        (b"PK\x03\x04 cut short", [], "cannot be read as an xlsx workbook"),
        (b"\xd0\xcf\x11\xe0", [], "old .xls workbook"),
        ("<html/>", [], "not TBX"),
        ("<tbx>\n<text></tbx>", [], "glossary:2: column 9: the XML is not well formed"),
        (
            '<tbx><conceptEntry id="c7"><langSec/></conceptEntry></tbx>',
            [],
            "glossary:1: in this entry, .* no xml:lang",
        ),
        ('<!DOCTYPE tbx [<!ENTITY a "b">]><tbx>&a;</tbx>', [], "glossary:1: the XML declares entities"),
        (
            '<!DOCTYPE tbx [<!ENTITY a SYSTEM "glossary">]><tbx>&a;</tbx>',
            [],
            "glossary:1: the XML declares entities",
        ),
        ('<?xml version="1.0" encoding="latin-99"?><tbx/>', [], "glossary:1: .* unknown encoding"),
        ('\n<!DOCTYPE tbx SYSTEM "a.dtd">\n<tbx>&nbsp;</tbx>', [], "glossary:3: .*undefined entity"),
    ],
)
def test_refusals(content, langs, message, read):
    with pytest.raises(InputError, match=message):
        read(content, *langs)


SEEDED = settings(derandomize=True, deadline=None, database=None, max_examples=60)
WORDS = st.text("aé='\"-+@,;|\\_x0<&", min_size=1, max_size=6)
TERMS = st.lists(st.lists(WORDS, min_size=1, max_size=2).map(" ".join), min_size=1, max_size=3, unique=True)


@SEEDED
@given(st.sampled_from(KINDS), TERMS, TERMS)
def test_any_terms_come_back(tmp_path_factory, kind, english, italian):
    path = tmp_path_factory.getbasetemp() / "round-trip"
    path.write_bytes(exported(kind, [concept("1", en=english, it=italian)]))
    assert usable(path) == [{"en": english, "it": italian}]


@SEEDED
@given(st.sampled_from(KINDS), st.integers(0, 5000), st.integers(0, 9), st.binary(max_size=4))
def test_any_damage_is_read_or_refused_with_its_place(tmp_path_factory, kind, start, cut, patch):
    content = bytearray(exported(kind, BANKS))
    start %= len(content)
    content[start : start + cut] = patch
    path = tmp_path_factory.getbasetemp() / "damaged"
    path.write_bytes(content)
    try:
        assert all(usable(path))
    except InputError as error:
        assert str(error).startswith(str(path))
