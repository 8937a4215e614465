"""Glossaries as translation tools lay them out."""

import io

import openpyxl
import pytest

from lexweave.errors import InputError
from lexweave.reading.glossaries.files import read_glossary
from lexweave.reading.glossaries.model import GlossaryEntry, GlossaryTerm

LID = GlossaryEntry(
    {
        "en": [GlossaryTerm("lid", "preferred", "NOUN")],
        "it": [GlossaryTerm("coperchio", "admitted", "NOUN"), GlossaryTerm("tappo", "forbidden", "NOUN")],
    },
    "covers a pot",
    "not of a bottle",
)


def descrip(kind, value):
    return f'<descripGrp><descrip type="{kind}">{value}</descrip></descripGrp>'


def multiterm_term(text, status):
    return (
        f"<termGrp><term>{text}</term>{descrip('Status', status)}{descrip('Part of speech', 'n.')}</termGrp>"
    )


def tbx_term(text, status):
    notes = f'<termNote type="administrativeStatus">{status}</termNote>'
    notes += '<termNote type="partOfSpeech">noun</termNote>'
    return f"<ntig><termGrp><term>{text}</term>{notes}</termGrp></ntig>"


LAYOUTS = {
    "columns for each term": "en,it,definition,note,pos,en status,it status,it 2,it 2 status\n"
    "lid,coperchio,covers a pot,not of a bottle,noun,preferred,admitted,tappo,forbidden\n",
    "fields after their terms": "Definition,Note,POS,English,Status,Italian,Status,Italian,Status\n"
    "covers a pot,not of a bottle,Noun,lid,Preferred,coperchio,Allowed,tappo,Do not use\n",
    "forbidden terms": "en,it,Forbidden terms,Status [en],Status [it],Description [en],Comment,pos\n"
    "lid,coperchio,tappo,preferred,admitted,covers a pot,not of a bottle,noun\n",
    "flags": "CID,definition,note,pos,en,preferred,forbidden,it,admitted,forbidden\n"
    "a1,covers a pot,not of a bottle,noun,lid,true,false,coperchio,true,false\n"
    "a1,,,noun,,,,tappo,false,TRUE\n",
    "trados": ">>E<<Definition\t>>E<<Note\t>>E<<Part of speech\t>>L<<English\t>>T<<Status\t"
    ">>L<<Italian\t>>T<<Status\n"
    "covers a pot\tnot of a bottle\tnoun\tlid\tpreferred\tcoperchio|tappo\tadmitted|obsolete\n",
    "multiterm": (
        f'<?xml version="1.0" encoding="UTF-16"?>'
        f"<mtf><conceptGrp><concept>1</concept>{descrip('Note', LID.note)}"
        f'<languageGrp><language type="English" lang="EN"/>{descrip("Definition", LID.definition)}'
        f'{multiterm_term("lid", "Preferred")}</languageGrp><languageGrp><language type="Italian"/>'
        f"{multiterm_term('coperchio', 'Admitted')}{multiterm_term('tappo', 'Forbidden')}</languageGrp>"
        "</conceptGrp></mtf>"
    ).encode("utf-16"),
    "tbx": f"<martif><termEntry>{descrip('definition', LID.definition)}{descrip('subjectField', 'food')}"
    f'<langSet xml:lang="en">{tbx_term("lid", "preferredTerm-admn-sts")}<note>{LID.note}</note></langSet>'
    f'<langSet xml:lang="it">{tbx_term("coperchio", "admittedTerm-admn-sts")}'
    f"{tbx_term('tappo', 'supersededTerm-admn-sts')}</langSet></termEntry></martif>",
}


@pytest.fixture
def read(write):
    return lambda content, *langs: read_glossary(write("glossary", content), langs)


def shown(entries):
    """As in `lid = coperchio, *tappo`, where the star marks a forbidden term."""
    return [
        " = ".join(
            ", ".join("*" * (t.status == "forbidden") + t.text for t in own) for own in entry.terms.values()
        )
        for entry in entries
    ]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_keeps_the_whole_entry(read, caplog, layout):
    assert read(LAYOUTS[layout]) == [LID._replace(id={"flags": "a1", "multiterm": "1"}.get(layout, ""))]
    assert LID.usable_terms == {"en": ["lid"], "it": ["coperchio"]}
    assert not caplog.messages


def test_memoq(read):
    (entry,) = read(
        "Entry_ID;Entry_Subject;Entry_Note;English_United_States_Def;English_United_States;Term_Info;Term_Example;"
        "Italian_Italy_Def;Italian_Italy;Term_Info;Term_Example;Italian_Italy;Term_Info;Chinese_PRC;Term_Info\n"
        '0;food;deep;for soup;pot*;CasePermissive;A pot.;;pentol|a;"CasePermissive;Custom";;'
        'vaso;"CasePermissive;NonTerm";锅;\n'
    )
    assert shown([entry]) == ["pot = pentola, *vaso = 锅"]
    assert (list(entry.terms), entry.definition, entry.note) == (
        ["en-US", "it-IT", "zh-CN"],
        "for soup",
        "deep",
    )


def test_weblate(read, caplog):
    table = "location,source,target,id,fuzzy,translator_comments\n"
    table += "a.c:1,lid,coperchio,top,False,round\n,a,b,,True,\n"
    assert read(table, "en", "it") == [
        GlossaryEntry(
            {"en": [GlossaryTerm("lid")], "it": [GlossaryTerm("coperchio")]}, note="round", id="top"
        )
    ]
    assert "skipped 1 row, as fuzzy" in caplog.text
    (entry,) = read(
        '<martif xml:lang="en"><termEntry weblate-flags="terminology, forbidden"><descrip>of a pot</descrip>'
        '<langSet xml:lang="it"><tig><term>tappo</term></tig></langSet>'
        '<langSet xml:lang="en"><tig><term>lid</term></tig></langSet></termEntry></martif>'
    )
    assert (shown([entry]), entry.definition) == (["lid = *tappo"], "of a pot")


def test_omegat(read):
    lines = [
        "# Glossary in tab-separated format -*- coding: utf-8 -*-",
        "#pan\tpadella",
        "note\tnota",
        'pot\tpentola\ta "deep" one, not a wrong one',
        "pot\tvaso\tForbidden!",
        "lid\tcoperchio\tround | Do not use: tappo, cappello",
    ]
    entries = read("\n".join(lines), "en", "it")
    assert shown(entries) == [
        "note = nota",
        "pot = pentola",
        "pot = *vaso",
        "lid = coperchio, *tappo, *cappello",
    ]
    assert [entry.note for entry in entries] == ["", 'a "deep" one, not a wrong one', "", "round"]


@pytest.mark.parametrize(
    "status",
    [
        "not recommended",
        "Not_Recommended",
        "notRecommended",
        "deprecatedTerm",
        "DO NOT USE",
        "don't use",
        "non-preferred",
        "Not approved",
        "rejected",
        "blacklisted",
        "Obsolete",
        "verboten",
        "déconseillé",
        "unapproved",
        "disapproved",
        "inactive",
        "illegal",
        "non-standard",
        "unpreferred",
    ],
)
def test_a_discouraged_term_is_forbidden_however_that_is_spelled(read, status):
    tbx = f'<langSet xml:lang="en">{tbx_term("lid", "")}</langSet>'
    tbx += f'<langSet xml:lang="it">{tbx_term("tappo", status)}'
    for content in (
        f"Term [en],Status [en],Term [it],Status [it]\nlid,preferred,tappo,{status}\n",
        f"en,it,Usage status\nlid,tappo,{status}\n",
        f"en,it,Rating\nlid,tappo,{status}\n",
        f"<tbx><termEntry>{tbx}</langSet></termEntry></tbx>",
    ):
        assert shown(read(content)) == ["lid = *tappo"]


def test_words_that_only_look_like_a_status(read):
    entries = read("en,it,Lemma,See also\ninvalid,non valido,invalid,rejection\n")
    assert shown(entries) == ["invalid = non valido"]


@pytest.mark.parametrize(
    "status", ["red", "0", "❌", "preferably not", "allowed (not in manuals)", "renewal"]
)
def test_an_unknown_status_is_refused(read, status):
    with pytest.raises(InputError, match=r'glossary:3: "tappo" has the unknown status'):
        read(f"en,it,status\npot,pentola,approved\nlid,tappo,{status}\n")


@pytest.mark.parametrize(
    "table",
    [
        "en,it,Approved\nlid,coperchio,yes\nlid,tappo,no\n",
        "en,it,status\nlid,coperchio,In review\nlid,tappo,deprecated (since 2.0)\n",
        "en,it,usage\nlid,coperchio,The lid is invalid.\nlid,tappo,avoid\n",
        "en,it status,it\nlid,preferred,coperchio\nlid,forbidden,tappo\n",
    ],
)
def test_only_what_is_meant_is_forbidden(read, table):
    assert shown(read(table)) == ["lid = coperchio", "lid = *tappo"]


@pytest.mark.parametrize(
    "table",
    [
        "it,en,status\ncoperchio,lid,preferred\ntappo,lid,forbidden\n",
        "en,status,it\nlid,preferred,coperchio\nlid,forbidden,tappo\n",
    ],
)
def test_a_ban_that_may_be_the_other_terms_is_refused(read, table):
    with pytest.raises(InputError, match=r'glossary:3: the column "status" would forbid "lid".*"it status"'):
        read(table)


def test_a_false_friend_is_right_elsewhere(read):
    table = "en,fr,status\nlibrary,librairie,forbidden\nbookshop,librairie,preferred\n"
    assert shown(read(table)) == ["library = *librairie", "bookshop = librairie"]


@pytest.mark.parametrize("header", ["French (do not use)", "French [forbidden]", "Deprecated French"])
def test_a_column_of_banned_terms(read, header):
    assert shown(read(f"English,French,{header}\nfolder,dossier,répertoire\n")) == [
        "folder = dossier, *répertoire"
    ]


def test_marks_for_a_missing_term_are_counted(read, caplog):
    table = "en,fr,de\nfolder,N/A,Ordner\nfile,-,Datei\nkey,TBD,?\nbranch,idem,Zweig\nnot available,N/A,\n"
    assert shown(read(table)) == [
        "folder = Ordner",
        "file = Datei",
        "key",
        "branch = Zweig",
        "not available = N/A",
    ]
    assert 'glossary:2: skipped "N/A", a mark for a missing translation (and 4 more)' in caplog.text


def test_a_second_block_in_other_languages_is_refused(read):
    assert len(read("English,French\nfolder,dossier\nEnglish,anglais\nEnglish,French\n")) == 2
    with pytest.raises(InputError, match="glossary:4: a second header"):
        read("English,French\nfolder,dossier\n\nEnglish,German\nkey,Schlüssel\n")


@pytest.mark.parametrize("is_filtered", [False, True])
def test_what_is_hidden_or_struck_is_counted(read, caplog, is_filtered):
    book = openpyxl.Workbook()
    sheet, old = book.active, book.create_sheet("Old")
    for row in ("en fr", "folder dossier", "folder répertoire", "key clef"):
        sheet.append(row.split())
        old.append(row.split())
    sheet["B3"].font = openpyxl.styles.Font(strike=True)
    sheet.row_dimensions[4].hidden, old.sheet_state = True, "hidden"
    if is_filtered:
        sheet.auto_filter.ref = "A1:B4"
        sheet.auto_filter.add_filter_column(0, ["folder"])
    book.save(saved := io.BytesIO())
    assert shown(read(saved.getvalue())) == ["folder = dossier", "folder", *["key = clef"] * is_filtered]
    assert '"répertoire", which is struck' in caplog.text
    assert "[Old]: skipped, as the sheet is hidden" in caplog.text
    assert ('"key", in a hidden row' in caplog.text) != is_filtered


@pytest.mark.parametrize(
    ("content", "languages"),
    [
        ("en,no,sv\nlid,lokk,lock\n", ["en", "no", "sv"]),
        ("en,id,sv\nlid,tutup,lock\n", ["en", "id", "sv"]),
        ("id,en,sv\nkitchen.lid,lid,lock\n", ["en", "sv"]),
        ("id,en,sv\nlid,Lid,lock\n", ["en", "sv"]),
    ],
)
def test_id_and_no_are_languages_where_they_head_words(read, content, languages):
    assert list(read(content)[0].terms) == languages


def test_a_bibliographic_source_is_no_term(read):
    (entry,) = read(
        "Source,Term,Definition source,Italian\nA cookbook,lid,A dictionary,coperchio\n", "en", "it"
    )
    assert (shown([entry]), entry.definition) == (["lid = coperchio"], "")


def test_languages_that_were_not_asked_for_are_ignored(read):
    terms = {"en": "lid", "it": "coperchio", "sr@latin": "poklopac", "x y": "z"}
    sections = "".join(
        f'<langSet xml:lang="{k}"><tig><term>{v}</term></tig></langSet>' for k, v in terms.items()
    )
    content = f"<martif><termEntry>{sections}</termEntry></martif>"
    assert shown(read(content, "en", "it")) == ["lid = coperchio"]
    assert shown(read(content, "en", "sr-Latn")) == ["lid = poklopac"]
    with pytest.raises(InputError, match='glossary:1: in this entry, "x y" is not a language code'):
        read(content)


def test_varieties_are_not_mixed_in_silence(read, caplog):
    assert shown(read("en,pt-BR,pt-PT\nbus,ônibus,autocarro\n", "en", "pt")) == ["bus = ônibus, autocarro"]
    assert "pt mixes pt-BR" in caplog.text


def test_a_long_note_is_no_fault(read):
    assert shown(read(f"en,it,note\npot,pentola,{'a ' * 100_000}\n")) == ["pot = pentola"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("0;nature;river;fiume\n1;works;dam;diga\n", "glossary:1: column 1 holds numbers or keys"),
        ("Concept ID,Language,Term\nc,en,lid\nc,it,coperchio\n", "glossary:1: the header does not say which"),
        ("Term,Definition\nlid,covers a pot\n", "glossary:1: the header does not say which"),
        ("en,it,it status\nlid,a|b|c,|forbidden\n", "glossary:2: a cell has 3 terms, but 2 statuses"),
        ('msgid "lid, top"\nmsgstr "coperchio, cima"\n', "this is a gettext catalogue"),
        ('{"lid": "coperchio", "pot": "pentola"}', "this is JSON"),
        (b"\0\1\0\0Standard Jet DB\0", "this is a database, such as a MultiTerm termbase"),
        ("en,it\na," + "b" * 1_000_000, "glossary:2: the line is longer than the limit of 1,000,000"),
    ],
    ids=range(8),
)
def test_what_would_be_misread_is_refused(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content, "en", "it")


@pytest.mark.parametrize(
    ("header", "cells", "flags"),
    [
        ("Case sensitive", "yes", "case-sensitive"),
        ("Case sensitive", "no", ""),
        ("DNT,match case", "x,TRUE", "case-sensitive, do-not-translate"),
        ("Do not translate", "1", "do-not-translate"),
        ("translatable", "no", "do-not-translate"),
        ("non-translatable", "no", ""),
        ("status", "Do not translate", "do-not-translate"),
        ("flags", '"terminology, read-only"', "do-not-translate"),
        ("Term_Info", "CaseSense;HalfPrefix", "case-sensitive"),
    ],
)
def test_flags_are_read_as_people_and_tools_write_them(tmp_path, header, cells, flags):
    (path := tmp_path / "terms.csv").write_text(f"en,de,{header}\nCUPS,CUPS,{cells}\n")
    assert [entry.flags for entry in read_glossary(path)] == [flags]


def test_a_term_that_is_not_to_be_translated_needs_no_translation(tmp_path):
    (path := tmp_path / "terms.csv").write_text("en,de,DNT\nCUPS,,yes\ntray,Schacht,\n")
    assert read_glossary(path)[0].usable_terms == {"en": ["CUPS"], "de": ["CUPS"]}
