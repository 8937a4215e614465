import csv
import io
import json
from xml.etree import ElementTree

import conllu as conllu_package
import networkx
import openpyxl
import pytest
from translate.storage.tbx import tbxfile
from translate.storage.tmx import tmxfile
from treebank import conllu

from lexweave import ConceptFilter, InputError

CONTRACTION = "2-3\tdel" + "\t_" * 8 + "\n2\tdi"
SENTENCES = {
    "en": [conllu("price//NOUN/0/root of//ADP/3/case metal//NOUN/1/nmod", "s1")],
    "it": [
        conllu("prezzo//NOUN/0/root di//ADP/4/case il//DET/4/det metallo//NOUN/1/nmod", "s1").replace(
            "2\tdi", CONTRACTION
        )
    ],
    "sv": [conllu("pris//NOUN/0/root på//ADP/3/case metall//NOUN/1/nmod", "s1")],
}
ITALIAN_FIRST = ("--lang", "it", "--lang", "EN")


@pytest.fixture
def files(store, write_corpus):
    written = write_corpus(**SENTENCES)
    store.build("prices", written)
    return written


def column_pairs(rows):
    header, *rows = rows
    assert list(header[1:3]) == ["it", "en"]
    return [tuple(row[1:3]) for row in rows]


def delimited_pairs(path, delimiter):
    return column_pairs(csv.reader(io.StringIO(path.read_text("utf-8-sig")), delimiter=delimiter))


def tbx_pairs(path):
    entries = ElementTree.parse(path).findall(".//{*}conceptEntry")
    return [tuple(section.find("*/{*}term").text for section in e.findall("{*}langSec")) for e in entries]


def graph_pairs(path):
    nodes = networkx.read_graphml(path).nodes.values()
    return [tuple(node["label"].split(" | ")) for node in nodes if node["type"] == "concept"]


def lines(path):
    return path.read_text("utf-8").splitlines()


def subtree_pairs(folder):
    sides = (conllu_package.parse((folder / f"{lang}.conllu").read_text("utf-8")) for lang in ("it", "en"))
    return [tuple(tree.metadata["term"] for tree in pair) for pair in zip(*sides, strict=True)]


READERS = {
    "tbx": tbx_pairs,
    "tbx2": lambda path: [(u.source, u.target) for u in tbxfile.parsestring(path.read_bytes()).units],
    "tmx": lambda path: [(u.source, u.target) for u in tmxfile.parsestring(path.read_bytes()).units],
    "csv": lambda path: delimited_pairs(path, ","),
    "tsv": lambda path: delimited_pairs(path, "\t"),
    "xlsx": lambda path: column_pairs(openpyxl.load_workbook(path).active.values),
    "jsonl": lambda path: [tuple(t[0] for t in json.loads(line)["terms"].values()) for line in lines(path)],
    "graphml": graph_pairs,
    "linearised": lambda path: [tuple(line.split(" ||| ")) for line in lines(path)],
    "subtrees": subtree_pairs,
}


def test_every_format_holds_the_listed_concepts_in_order(files, store, cli, tmp_path):
    listed = [(c.terms["it"][0], c.terms["en"][0]) for c in store.concepts(ConceptFilter(langs=["it", "en"]))]
    assert {("prezzo", "price"), ("metallo", "metal")} <= set(listed)
    for format, read in READERS.items():
        path = tmp_path / f"out.{format}"
        assert cli("export", format, *ITALIAN_FIRST, "-o", path) == (
            0,
            "",
            f"wrote {len(listed)} concepts to {path}\n",
        )
        assert read(path) == listed, format


def test_filters_and_verdicts(files, store, cli):
    exported = [json.loads(line) for line in cli("export", "jsonl", "--evidence").out.splitlines()]
    assert all(record.pop("forms").keys() == record["terms"].keys() for record in exported)
    assert exported == list(map(json.loads, cli("concepts", "--json", "--evidence").out.splitlines()))
    [metal] = [concept for concept in store.lookup("metal") if concept.kind == "word"]
    store.cypher("MATCH (c:Concept {lw_key: $id}) SET c.verdict = '-'", {"id": metal.id}, write=True)
    assert cli("export", "linearised", *ITALIAN_FIRST, "--kind", "word").out == "prezzo ||| price\n"
    graph = store.to_networkx(ConceptFilter(kind="word", langs=["sv"]))
    assert [node for node in graph if ":" in node] == ["sv:pris", "en:price", "it:prezzo"]
    nothing = cli("export", "tmx", "--min-count", 9)
    assert (nothing.status, tmxfile.parsestring(nothing.out.encode()).units) == (0, [])
    assert "no concept passes" in nothing.err


def test_trees_and_links(files, cli, tmp_path):
    assert cli("export", "conllu", "prices", "IT", "-o", tmp_path / "it.conllu").status == 0
    assert (tmp_path / "it.conllu").read_bytes() == files["it"].read_bytes()
    assert {"0-0", "2-3"} <= set(cli("export", "pharaoh", "prices", "en", "it").out.split())
    assert {"0-0", "2-2"} <= set(cli("export", "pharaoh", "prices", "en", "it", "--tokens").out.split())
    assert "3-2" in cli("export", "pharaoh", "prices", "it", "en").out.split()


def test_sentences_that_are_not_aligned_yet_keep_their_lines(files, store, cli, write_corpus):
    more = write_corpus(en=[conllu("tin//NOUN/0/root", "s2")], it=[conllu("stagno//NOUN/0/root", "s2")])
    store.import_corpus("prices", more)
    status, out, err = cli("export", "pharaoh", "prices", "en", "it")
    assert (status, [bool(line) for line in out.splitlines()]) == (0, [True, False])
    assert "not aligned yet" in err


def test_a_refused_export_leaves_the_old_file(store, write_corpus, cli, tmp_path):
    store.import_corpus("prices", write_corpus(**SENTENCES))
    path = tmp_path / "kept"
    path.write_text("old")
    for arguments, message in [
        (["pharaoh", "prices", "en", "it"], "run `lexweave extract prices en it`"),
        (["pharaoh", "prices", "en", "EN"], 'other than "en"'),
        (["conllu", "prizes", "en"], "the store has: prices"),
        (["csv", "--lang", "fr"], "the store has: en, it, sv"),
        (["linearised"], "name two languages with --lang"),
    ]:
        status, out, err = cli("export", *arguments, "-o", path)
        assert (status, out, path.read_text()) == (1, "", "old")
        assert message in err
    with pytest.raises(InputError, match="the formats are"):
        store.export.concepts("pdf")


def test_tbx_gives_each_term_its_usual_part_of_speech_and_a_sentence(store, write_corpus, tmp_path):
    tags = ("NOUN", "NOUN", "ADJ")
    sentences = {
        lang: [conllu(f"{word}//{tag}/0/root .//PUNCT/1/punct", f"s{n}") for n, tag in enumerate(tags)]
        for lang, word in (("en", "metal"), ("it", "metallo"))
    }
    store.build("metals", write_corpus(**sentences))
    store.export.concepts("tbx", tmp_path / "out.tbx")
    assert "administrativeStatus" not in (tmp_path / "out.tbx").read_text()
    store.review.judge(store.lookup("metal")[0].id, "+")
    store.export.concepts("tbx", tmp_path / "out.tbx")
    sections = ElementTree.parse(tmp_path / "out.tbx").findall(".//{*}termSec")
    assert [[text for text in section.itertext() if text.strip()] for section in sections] == [
        ["metal", "noun", "preferredTerm-admn-sts", "metal .", "s0"],
        ["metallo", "noun", "preferredTerm-admn-sts", "metallo .", "s0"],
    ]
