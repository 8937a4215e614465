import csv
import datetime
import io
from random import Random

import polib
import pytest
from generated import damaged, workbook
from hypothesis import given, settings
from hypothesis import strategies as st
from units import catalogue, texts_of, units_of

from lexweave.errors import InputError

SEEDED = settings(derandomize=True, deadline=None, database=None, max_examples=60)
CELLS = st.text("aé水 '\"=,;|\t\n\\", min_size=1, max_size=12).map(lambda text: f"{text}.".strip())
# A cell with both a tab and a line break cannot be told from rows between two stray quotes.
CELLS = CELLS.filter(lambda text: "\t" not in text or "\n" not in text)
ROWS = st.lists(st.tuples(CELLS, CELLS), min_size=1, max_size=5)


@SEEDED
@given(
    ROWS,
    st.sampled_from(",;\t"),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    st.sampled_from(["\n", "\r\n"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
    st.sampled_from([[], [["Kitchen, 2nd edition"], []]]),
)
def test_whatever_a_spreadsheet_saves_is_read(tmp_path_factory, rows, delimiter, quoting, end, codec, title):
    writer = csv.writer(out := io.StringIO(), delimiter=delimiter, quoting=quoting, lineterminator=end)
    writer.writerows([*title, ["French", "note", "en"], *([fr, "", en] for en, fr in rows)])
    path = tmp_path_factory.getbasetemp() / "table"
    path.write_bytes(out.getvalue().encode(codec))
    assert texts_of(path) == rows


PROSE = st.text("ab '\",;", min_size=1, max_size=12).map(str.strip)
# A lone quotation mark is a ditto mark, which is no translation.
PROSE = PROSE.filter(lambda text: text.strip('"') and '""' not in text)


@SEEDED
@given(st.lists(st.tuples(PROSE, PROSE), max_size=5), st.sampled_from(["\t", " ||| "]))
def test_prose_that_nobody_quoted_keeps_its_quotes(tmp_path_factory, rows, delimiter):
    rows = [*rows, ("The lid.", "Le couvercle.")]
    path = tmp_path_factory.getbasetemp() / "prose"
    path.write_text("".join(delimiter.join(row) + "\n" for row in rows))
    assert texts_of(path) == rows


def test_a_workbook(write, caplog):
    content = workbook(
        about=[["Made in", "March"]],
        soups=[["Soups"], [], [None, "French", "English"], [None, "Remuez.", "Stir."], [None, "Servez."]],
        german=[["en", "de"], ["Stir.", "Rühren."]],
        cakes=[["en", "fr"], ["half", datetime.date(2020, 1, 2)]],
    )
    assert texts_of(write("a.xlsx", content)) == [("Stir.", "Remuez."), ("", "Servez."), ("half", "")]
    for warning in ("a.xlsx[about]: skipped", "a.xlsx[german]: skipped", '[cakes]:2: skipped "2020-01-02'):
        assert warning in caplog.text
    assert texts_of(write("b.xlsx", workbook(bare=[["Stir.", "Remuez."]]))) == [("Stir.", "Remuez.")]


def test_the_columns_of_weblate(write, caplog):
    rows = [
        "location,source,target,id,fuzzy,context",
        "a.c:1,Stir,Remuez,soup.stir,False,verb",
        "a.c:2,a,b,,True,",
    ]
    (unit,) = units_of(write("a.csv", "\n".join(rows)))
    assert ([text.written for text in unit.texts], *unit[2:5]) == (
        ["Stir", "Remuez"],
        "soup.stir",
        "verb",
        "a.c:1",
    )
    assert "1 fuzzy" in caplog.text


def test_indonesian_beside_row_numbers(write):
    assert texts_of(write("a", "id,en,id\n1,Part 1,Bab 1\n"), "en,id") == [("Part 1", "Bab 1")]


def test_a_list_of_languages_in_prose_is_no_header(write):
    pair = ("We speak English, French, German, and more.", "Nous parlons anglais, français, allemand.")
    assert texts_of(write("a", "\t".join(pair))) == [pair]


def test_one_variety_is_read(write, caplog):
    assert texts_of(write("a", "en,pt-BR,pt-PT\nbus,ônibus,autocarro\n"), "en,pt") == [("bus", "ônibus")]
    assert "pt-BR is read as pt, and pt-PT is left out" in caplog.text


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("en\tde\nlid\tDeckel\n", "a:1: its columns are for de, en, not en, fr"),
        ("en,de\nlid,Deckel\n", "a:1: its columns are for de, en, not en, fr"),
        ("en,fr\nlid,\n", "a: no translated entry to read for en,fr"),
        ("en,fr\nStir, then serve,Remuez\n", "a:2: the line has 3 columns, and 2 are needed"),
        (
            "key\tcomment\tenglisch text\nk\tc\tlid\n",
            "a:1: the header does not say which columns hold en and fr",
        ),
        ("en\tfr\n" + "\t" * 20_000 + "a", "a:2: the row has more than the limit of 16,384 columns"),
        (workbook(one=[["en", "de"]], two=[["en", "it"]]), "a: no sheet has en,fr; they have: de, en, it"),
        (workbook(one=[[1, "lid", "couvercle"]]), r"a\[one\]:1: column 1 holds numbers or keys"),
    ],
    ids=range(8),
)
def test_refusals(write, content, message):
    with pytest.raises(InputError, match=message):
        units_of(write("a", content))


PO = catalogue("fr", ("the lid", "le couvercle"), 'msgid "a"\nmsgid_plural "b"\nmsgstr[0] "c"\nmsgstr[1] "é"')
SAMPLES = {
    "csv": b'Title\nid,en,fr\n1,"a, ""b""","c\nd"\n2,e,f\n',
    "xlsx": workbook(one=[["en", "fr"], ["lid", "couvercle"]]),
    "po": PO.encode(),
    "mo": polib.pofile(PO).to_binary(),
    "xliff": b'<xliff><file source-language="en" target-language="fr">\n<trans-unit id="1">\n'
    b'<source>a <ph id="1">&#60;</ph></source> <target>b</target></trans-unit></file></xliff>',
}


@pytest.mark.parametrize("kind", SAMPLES)
def test_a_damaged_file_is_read_or_refused_with_its_name(write, kind):
    random = Random(kind)
    for _ in range(60):
        name = write("damaged", damaged(random, SAMPLES[kind]))
        try:
            assert all(len(texts) == 2 for texts in texts_of(name))
        except InputError as error:
            assert "damaged" in str(error)


@pytest.mark.parametrize(
    "header",
    [
        "French (MT),French (final)",
        "French,French - reviewed",
        "MT French,French",
        "fr_draft,fr",
        "French (old),fr",
    ],
)
def test_the_latest_stage_of_a_translation_is_read(write, caplog, header):
    path = write("a.csv", f"English,{header}\nOpen the file,Ouvert le classeur,Ouvrir le fichier\n")
    assert texts_of(path) == [("Open the file", "Ouvrir le fichier")]
    assert f'skipped the column "{header.partition(",")[0]}"' in caplog.text


def test_rows_between_two_stray_quotes_are_not_one_cell(write):
    with pytest.raises(InputError, match=r"a\.csv:2: a stray quote joins the rows down to line 4"):
        texts_of(
            write("a.csv", 'en;fr\nOpen;"Ouvrir\nSave it;Enregistrez\nClose;Fermer le 5"\nQuit;Quitter\n')
        )
    assert texts_of(write("b.csv", 'en,fr\nHi,"Salut\nmerci, adieu"\n')) == [("Hi", "Salut\nmerci, adieu")]


@pytest.mark.parametrize(
    ("cell", "read"),
    [
        *((cell, "") for cell in ("#N/A", "#VALUE!", "#DIV/0!", "TBD", "—", "??????? ???????", "l'?l?ment")),
        ("Supprimer l'Ã©lÃ©ment", "Supprimer l'élément"),
        *(
            (cell, cell)
            for cell in ("Quoi ???", "SUPPRIMÉ…", "Voir a.org/x?y", "Todo", "确定吗?请重试", "TBC")
        ),
    ],
)
def test_what_stands_in_for_a_translation(write, caplog, cell, read):
    path = write("a.csv", f"en,fr\nOpen,Ouvrir\nDelete the item,{cell}\n")
    assert texts_of(path)[1] == ("Delete the item", read)
    assert (f'"{cell}"' in caplog.text) == (cell != read)
