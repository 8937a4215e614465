import gzip
import re

import pytest
from tiny_parser import tiny_model
from treebank import conllu

from lexweave.errors import InputError
from lexweave.reading.parsing import parse_texts

PAIRS = [('"The river rose," she said.', "«Il fiume salì» & più."), ("It rained. We left.", "Partimmo.")]
TMX = """<?xml version="1.0" encoding="{}"?><!DOCTYPE tmx SYSTEM "tmx14.dtd">
<tmx version="1.4"><header srclang="en"/><body>
<tu><note>none of this</note><tuv xml:lang="IT"><seg>«Il fiume salì» &amp; più.</seg></tuv>
<tuv xml:lang="en-US"><seg>"The <bpt i="1">&lt;b></bpt>river<ept i="1">&lt;/b></ept> <hi>rose</hi>,"
she said.</seg></tuv><tuv xml:lang="sv"><seg>Ån steg.</seg></tuv></tu>
<tu><tuv lang="en-GB"><seg>It rained.<ph>&lt;br/></ph>We left.</seg></tuv>
<tuv lang="it"><seg>Partimmo.</seg></tuv></tu>
</body></tmx>"""
TSV = "".join(f"{en}\t{it}\n" for en, it in PAIRS)
BITEXTS = {
    "tsv": TSV,
    "tsv in a code page": TSV.encode("cp1252"),
    "tsv with blank rows": "source\ttarget\n\n" + TSV.replace("\n", "\t\n\t\n"),
    "tsv under a header": "Flood\t\t\nid\tItalian\tEnglish\n"
    + "".join(f"7\t{it}\t{en}\n" for en, it in PAIRS),
    "tsv from a spreadsheet": TSV.replace('"The river rose," she said.', '"""The river rose,"" she said."'),
    "tsv with a break in a cell": f'"""The river rose,""\nshe said."\t{PAIRS[0][1]}\n' + "\t".join(PAIRS[1]),
    "csv under a header": (
        f'Flood\n\n"it";"en"\n{PAIRS[0][1]};"""The river rose,"" she said."\nPartimmo.;{PAIRS[1][0]}'
    ),
    "bars": TSV.replace("\t", " ||| "),
    "tmx": TMX.format("UTF-8"),
    "tmx in utf-16": gzip.compress(TMX.format("UTF-16").encode("utf-16")),
    "tmx in a code page": TMX.format("ISO-8859-1").encode("latin-1"),
}


@pytest.fixture
def parsers(write):
    return dict.fromkeys(["en", "it"], write("tiny.udpipe", tiny_model()))


def texts(segments):
    return [tuple(tree.text for tree in segment.trees.values()) for segment in segments]


@pytest.mark.parametrize("kind", BITEXTS)
def test_every_bitext_gives_the_same_segments(write, segments_of, parsers, kind):
    segments = segments_of({"en,it": write("both", BITEXTS[kind])}, parsers=parsers)
    assert [
        tuple(re.sub("</?b>", "", text).replace("<br/>", " ") for text in pair) for pair in texts(segments)
    ] == PAIRS
    assert segments_of({"en": "both", "it": "./both"}, parsers=parsers) == segments


def test_a_line_stays_one_segment_and_its_trees_pair_again(write, segments_of, parsers):
    two = "The river rose in the night. The government closed the bridge."
    files = {"en": write("en", f"{two}\nIt rained.\n\n\n"), "it": write("it", "Il fiume salì.\nPiovve.")}
    segments = segments_of(files, parsers=parsers)
    assert texts(segments) == [(two, "Il fiume salì."), ("It rained.", "Piovve.")]
    assert [sentence.sent_id for sentence in segments[0].parts["en"]] == ["1-part1", "1-part2"]
    for lang in files:
        write(lang, "".join(sentence.conllu for segment in segments for sentence in segment.parts[lang]))
    assert segments_of(files) == segments


def test_a_blank_line_leaves_its_translation_without_a_partner(write, segments_of, parsers):
    files = {"en": write("en", "One.\n\nThree.\n\n"), "it": write("it", "Uno.\nDue.\nTre.\nQuattro.\n")}
    found = {segment.id: set(segment.parts) for segment in segments_of(files, parsers=parsers)}
    assert found == {"1": {"en", "it"}, "2": {"it"}, "3": {"en", "it"}, "4": {"it"}}


def test_raw_text_beside_trees(write, segments_of, parsers):
    files = {"en": write("en", "Yes"), "it": write("it", conllu("Sì//INTJ/0/root", "x"))}
    assert texts(segments_of(files, parsers=parsers)) == [("Yes", "Sì")]


def test_an_invalid_line_can_be_skipped(write, segments_of, parsers):
    files = {"en,it": write("both", "a ||| b\nc\n" + "so " * 2001 + "||| d\ne ||| f\n")}
    segments = segments_of(files, parsers=parsers, skip_invalid=True)
    assert [segment.trees["en"].sent_id for segment in segments] == ["1", "4"]


ENTITY = (
    '<!DOCTYPE tmx [<!ENTITY e "x">]><tmx><body><tu><tuv xml:lang="en"><seg>&e;</seg></tuv></tu></body></tmx>'
)


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"en": "a\nb\nc\n", "it": "a\nb\n"}, "numbers of lines differ: en has 3, it has 2"),
        ({"en": TSV, "it": "a\nb\n"}, "0: the file has two columns: name both languages"),
        ({"en,it": "a\tb\nc\n"}, "0:2: the line has 1 column, and 2 are needed"),
        ({"en,it": 'en,it\n"a,b\n'}, "0:2: a quote is not closed"),
        ({"en,it": "a;b\n"}, "0: a file for en and it at once must be PO"),
        ({"en,it": TMX.format("UTF-8")[:-9]}, "0:8: column 1: the XML is not well formed"),
        ({"en,it": ENTITY}, "0:1: the XML declares entities"),
        ({"en,it,de": TSV}, "0:1: has 2 columns, but 3 languages"),
        (
            {"en,it": TMX.format("UTF-8").replace('"it"', '"fr"').replace("IT", "fr")},
            "no text in it; .*: en-GB, en-US, fr, sv",
        ),
        ({"en,it": TSV, "sv": "Hej.\n"}, "counts differ: en has 2, it has 2, sv has 1"),
        ({"en": "a\n"}, "there is a parser for it, but the files are in: en"),
    ],
)
def test_refusals(write, segments_of, parsers, files, message):
    paths = {key: write(str(number), text) for number, (key, text) in enumerate(files.items())}
    with pytest.raises(InputError, match=message):
        segments_of(paths, parsers=parsers)


def test_a_model_that_is_none(write):
    with pytest.raises(InputError, match="absent: no such file"):
        list(parse_texts(["a"], "en", "absent"))
    with pytest.raises(InputError, match="notes: this is not a UDPipe"):
        list(parse_texts(["a"], "en", write("notes", "some notes")))


def test_parse_texts_gives_one_sentence_a_line(parsers):
    lines = ["The river rose in the night. The government closed the bridge.", " ", "It\trained."]
    sentences = list(parse_texts(lines, "en", parsers["en"]))
    assert [(s.text, len(s.roots)) for s in sentences] == [(lines[0], 2), ("", 0), ("It rained.", 1)]
