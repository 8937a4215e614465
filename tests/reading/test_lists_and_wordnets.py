"""Lexica in one language, and the ids that entries bring."""

import gzip

import pytest
from wordnets import OPENING, wordnet

from lexweave import InputError
from lexweave.reading.glossaries.files import read_glossary
from lexweave.reading.glossaries.model import GlossaryEntry, GlossaryTerm


@pytest.fixture
def read(tmp_path):
    def entries(content, *langs):
        (path := tmp_path / "list").write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_glossary(path, langs)

    return entries


def outline(entries):
    return [(each.id, *(term.text for own in each.terms.values() for term in own)) for each in entries]


@pytest.mark.parametrize(
    ("content", "langs"),
    [
        ("weir\nEnglish\nword\n", ["en"]),
        ("# my terms\r\nweir\r\n\r\nEnglish\r\nword\r\n", ["en"]),
        ("English terms\nweir\nEnglish\nword\n", []),
        ('"weir"\n"English"\nword\n', ["en"]),
        ("term\nweir\nEnglish\nword\n", ["en"]),
        ("Our terms\n\nno;word;uses\n1;weir;4\n2;English;5\n3;word;6\n", ["en"]),
        ("term\ttranslation\tuses\nweir\tdamm\t4\nEnglish\tengelska\t5\nword\tord\t6\n", ["en"]),
        ("it,en\nbriglia,weir\ninglese,English\nparola,word\n", ["en"]),
    ],
)
def test_a_list(read, content, langs):
    assert outline(read(content, *langs)) == [("", "weir"), ("", "English"), ("", "word")]


@pytest.mark.parametrize(
    ("content", "langs"),
    [
        ("id,en\n7,bank\n7,shore\nT-8,bank\n", []),
        ("lemma\tsynset\nbank\t7\nshore\t7\nbank\tT-8\n", ["en"]),
        ("en,ID\nbank; shore,7\nbank,T-8\n", []),
    ],
)
def test_rows_with_one_id_are_one_entry(read, content, langs):
    assert outline(read(content, *langs)) == [("7", "bank", "shore"), ("T-8", "bank")]


def test_a_glossarys_gaps_are_entries_too(read):
    entries = read("id,en,sv\nweir,weir,damm\nlock gate,lock gate,\n", "en", "sv")
    assert outline(entries) == [("weir", "weir", "damm"), ("lock gate", "lock gate")]


def test_a_proposal_is_not_read_as_a_term(read, caplog):
    entries = read("id,en,sv,sv status\n1,weir,damm,proposal\n2,tree,träd,preferred\n")
    assert outline(entries) == [("1", "weir"), ("2", "tree", "träd")]
    assert "skipped 1 proposal that nobody has accepted" in caplog.text


def test_a_wordnets_languages_meet_in_the_ili(read):
    english = {"money": ("bank", "a firm"), "land": ("bank shore", "ground")}
    content = wordnet(en=english, sv={"land": ("strand", "mark")})
    money, land = read(gzip.compress(content.encode()))
    terms = {
        "en": [GlossaryTerm("bank", None, "NOUN", 1), GlossaryTerm("shore", None, "NOUN")],
        "sv": [GlossaryTerm("strand", None, "NOUN")],
    }
    assert land == GlossaryEntry(terms, "ground", id="en-land", ili="i-land")
    assert outline([money]) == [("en-money", "bank")]
    assert [(each.id, each.definition) for each in read(content, "sv")] == [("sv-land", "mark")]


@pytest.mark.parametrize(
    ("content", "langs", "message"),
    [
        ("weir\nlock\n", [], "no row names its languages"),
        ("weir,damm\nlock,sluss\n", ["en"], "list:1: has several columns, and no header"),
        ("weir\nlock\nwell, then\n", ["en"], "list:3: has 2 columns, not 1; put quotes"),
        ("id,sv\n1,damm\n", ["en"], "its columns are for sv, not en"),
        (OPENING + "<Lexicon", [], "cannot be read as WN-LMF: .*line 4"),
        (OPENING + '<Lexicon id="x"/></LexicalResource>', [], "an attribute is missing"),
        ('<!DOCTYPE a [<!ENTITY a "b">]><LexicalResource/>', [], "cannot be read as WN-LMF"),
        (wordnet(en={"a": ("weir", "")}).replace('language="en"', 'language="?"'), [], "not a language"),
    ],
)
def test_refusals(read, content, langs, message):
    with pytest.raises(InputError, match=message):
        read(content, *langs)
