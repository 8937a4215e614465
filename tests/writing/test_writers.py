"""Other people's readers load what the writers give."""

import csv
import io
from xml.etree import ElementTree

import networkx
import openpyxl
import pytest
from made_concepts import AWKWARD, AWKWARD_TERMS, BANKS, concept, in_context
from tbx_validity import valid_tbx
from translate.storage.tbx import tbxfile
from translate.storage.tmx import tmxfile

from lexweave.errors import InputError
from lexweave.writing import xlsx
from lexweave.writing.graphml import graphml, to_networkx
from lexweave.writing.lines import linearised
from lexweave.writing.tables import concept_rows, delimited
from lexweave.writing.tbx import V2, V3, tbx
from lexweave.writing.tmx import tmx

LANGS = ["en", "it"]
PAIRS = [("bank", "banca"), ("bank", "riva"), *((term, "cosa") for term in AWKWARD_TERMS)]


def encoded(pieces):
    return "".join(pieces).encode()


def test_translate_toolkit_reads_tbx_v2():
    read = tbxfile.parsestring(encoded(tbx(map(in_context, BANKS + AWKWARD), LANGS, V2)))
    assert [(unit.source, unit.target) for unit in read.units] == PAIRS


@pytest.mark.parametrize("edition", [V2, V3], ids=["v2", "v3"])
def test_tbx_is_valid_and_the_check_notices_when_it_is_not(edition):
    written = valid_tbx(encoded(tbx(map(in_context, BANKS + AWKWARD), LANGS, edition)))
    for right, wrong in ((b">noun<", b">NOUN<"), (b'id="c-', b'id="1-'), (b"<term>bank</term>", b"")):
        with pytest.raises(AssertionError):
            valid_tbx(written.replace(right, wrong))


def test_translate_toolkit_reads_tmx():
    read = tmxfile.parsestring(encoded(tmx(BANKS + AWKWARD, LANGS)))
    assert [(unit.source, unit.target) for unit in read.units] == PAIRS
    assert read.units[0].getid() == "1a"


def test_a_tmx_unit_has_a_property_for_each_fact_that_is_known():
    root = ElementTree.fromstring(encoded(tmx([bank := BANKS[0]], LANGS)))
    facts = {prop.get("type"): prop.text for prop in root.findall("body/tu/prop")}
    assert facts == {"x-kind": "word", "x-score": f"{bank.score:.3f}", "x-count": str(bank.count)}


def test_a_tmx_unit_without_the_source_language_names_its_own():
    root = ElementTree.fromstring(encoded(tmx([concept("1", it=["riva"], sv=["strand"])], LANGS)))
    assert (root.find("header").get("srclang"), root.find("body/tu").get("srclang")) == ("en", "it")


def test_tbx_v3_gives_part_of_speech_status_and_context():
    accepted = concept("1a", "+", en=["bank"], it=["banca", "istituto di credito"])
    root = ElementTree.fromstring(encoded(tbx([in_context(accepted)], LANGS, V3)))
    assert root.tag == "{urn:iso:std:iso:30042:ed-2}tbx"
    assert root.find(".//{*}conceptEntry").get("id") == "c-1a"
    sections = [[text for text in term.itertext() if text.strip()] for term in root.findall(".//{*}termSec")]
    assert sections[1:] == [
        ["banca", "noun", "preferredTerm-admn-sts", "Look here", "s1"],
        ["istituto di credito", "noun", "admittedTerm-admn-sts", "Look here", "s1"],
    ]


def test_a_rejection_deprecates_the_translation_and_not_the_source_term():
    written = "".join(tbx([in_context(concept("1", "-", en=["bank"], it=["panca"]))], LANGS, V3))
    statuses = ElementTree.fromstring(written).findall(".//{*}termNote[@type='administrativeStatus']")
    assert [status.text for status in statuses] == ["deprecatedTerm-admn-sts"]


def test_characters_that_xml_forbids_do_not_break_the_file():
    root = ElementTree.fromstring(encoded(tmx([concept("1", en=["a\x01\uffff"], it=["b\r"])], LANGS)))
    assert [seg.text for seg in root.iter("seg")] == ["a\ufffd\ufffd", "b\r"]


def test_networkx_reads_the_same_graph_from_graphml():
    written = encoded(graphml(BANKS + AWKWARD))
    read, built = networkx.read_graphml(io.BytesIO(written)), to_networkx(BANKS + AWKWARD)
    assert (dict(read.nodes), dict(read.edges)) == (dict(built.nodes), dict(built.edges))
    assert written.count(b"<node ") == len(built)
    assert list(read.predecessors("en:bank")) == ["1a", "2b"]
    assert read.edges["1a", "it:istituto di credito"] == {"rank": 2}


@pytest.mark.parametrize("delimiter", ",\t")
def test_no_cell_of_a_csv_is_a_formula(delimiter):
    written = encoded(delimited(concept_rows(BANKS + AWKWARD, LANGS), delimiter))
    assert written.startswith(b"\xef\xbb\xbfid")
    rows = list(csv.DictReader(io.StringIO(written.decode("utf-8-sig")), delimiter=delimiter))
    assert [row["en"] for row in rows[:4]] == ["bank", "bank", "'=SUM(A1)", "'-ing"]
    assert (rows[0]["it synonyms"], rows[0]["it example"]) == ("istituto di credito", "Of banca.")
    assert {"''s", "'007", "'#N/A"} <= {row["en"] for row in rows}
    assert not any(cell.startswith(tuple("=+-@")) for row in rows for cell in row.values())


def test_openpyxl_reads_terms_as_text_and_scores_as_numbers():
    out = io.BytesIO()
    xlsx.write_xlsx(concept_rows(AWKWARD[:8], LANGS), out)
    sheet = openpyxl.load_workbook(out).active
    assert [(cell.value, cell.data_type) for cell in sheet["B"][1:]] == [(t, "s") for t in AWKWARD_TERMS[:8]]
    assert (sheet["E1"].value, sheet["E2"].value) == ("score", 0.912)


def test_more_rows_than_a_sheet_holds_are_refused(monkeypatch):
    monkeypatch.setattr(xlsx, "MAX_ROWS", 2)
    with pytest.raises(InputError, match="at most 2 rows"):
        xlsx.write_xlsx(concept_rows(BANKS, LANGS), io.BytesIO())


def test_linearised():
    lines = linearised([*BANKS, concept("3", en=["|||"], it=["a\u2028b"])])
    assert list(lines) == ["bank ||| banca\n", "bank ||| riva\n", "¦¦¦ ||| a b\n"]
