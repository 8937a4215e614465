"""A store of each released format opens whole. The files in formats/ never change."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from graphs import faults, snapshot

import lexweave
from lexweave.shipped import shipped_folder
from lexweave.store.codec import to_json
from lexweave.store.segments import load_segments

FORMATS = sorted((Path(__file__).parent / "formats").glob("*.jsonl"))
LOAD = """
MATCH (old:LexweaveStore) DELETE old
WITH count(*) AS deleted
UNWIND $nodes AS row
CREATE (node:$(row[0])) SET node = row[1]
WITH collect(node) AS nodes
UNWIND $edges AS row
WITH row, nodes[row[2]] AS start, nodes[row[3]] AS end
CREATE (start)-[edge:$(row[0])]->(end) SET edge = row[1]
"""


class Saved:
    def __init__(self, path):
        rows = [json.loads(line) for line in path.read_text(encoding="utf-8").splitlines()]
        self.nodes, self.edges = ([row for row in rows if len(row) == size] for size in (2, 4))

    def having(self, label):
        return [properties for own, properties, *_ in self.nodes + self.edges if own == label]


@pytest.fixture(params=FORMATS, ids=lambda path: path.stem)
def saved(request):
    return Saved(request.param)


@pytest.fixture
def opened(saved, store, neo4j_address):
    store.cypher(LOAD, {"nodes": saved.nodes, "edges": saved.edges}, write=True)
    with lexweave.open(neo4j_address.uri, user=neo4j_address.user, password=neo4j_address.password) as again:
        yield again


def test_every_format_has_a_saved_store():
    assert len(FORMATS) == len(list((shipped_folder("cypher") / "migrations").glob("*.cypher")))


def test_all_that_was_stored_is_there(saved, opened, tmp_path):
    assert faults(opened) == []
    concepts = list(opened.concepts(lexweave.ConceptFilter(min_score=0, rejected=True), evidence=True))
    assert {c.id: (len(c.evidence), [terms[0] for terms in c.terms.values()]) for c in concepts} == {
        c["id"]: (c["count"], c["terms"]) for c in saved.having("Concept")
    }
    for lang in ("en", "it", "sv"):
        opened.export.conllu("flood", lang, tmp_path / lang)
        sentences = sorted(
            (s["position"], s["conllu"]) for s in saved.having("Sentence") if s["lang"] == lang
        )
        assert (tmp_path / lang).read_text(encoding="utf-8") == "".join(text for _, text in sentences)
    segments = [opened.segment("flood", segment["id"]) for segment in saved.having("Segment")]
    pairs = [pair for segment in segments for pair in segment.pairs]
    assert sum(len(pair.links) for pair in pairs) == len(saved.having("ALIGNED"))
    assert [pair.corrected_by for pair in pairs if pair.corrected_by] == ["tester", "tester"]
    assert sorted((v.verdict, v.who) for v in opened.review.verdicts()) == [("+", "tester"), ("-", "tester")]
    assert {pattern.id for pattern in opened.review.memory()} == {p["id"] for p in saved.having("Pattern")}
    assert {run.id for run in opened.runs()} == {run["id"] for run in saved.having("Run")}
    assert [dictionary.name for dictionary in opened.dictionaries()] == ["terms"]
    assert {opened.why(alias["lw_key"]).id for alias in saved.having("Alias")} == {
        alias["lw_into"] for alias in saved.having("Alias")
    }


def test_work_goes_on_in_it(opened, sample):
    (riva,) = opened.lookup("riva", "it", limit=1)
    opened.build("flood", sample, replace=True)
    grown = opened.why(riva.id)
    assert (grown.id, grown.verdict, grown.terms["it"][0]) == (riva.id, "+", "Riva")
    assert grown.count > riva.count
    assert faults(opened) == []


@pytest.mark.parametrize("saved", [Saved(path) for path in FORMATS[1:]])
def test_the_termbase_is_there(saved, opened):
    (weir,) = opened.terms(langs=["en", "it"], containing="weir", accepted=True)
    assert (weir.terms["it"], weir.definition) == (["briglia"], "A low dam.")


def test_what_users_added_with_cypher_outlives_the_migration(store, cli):
    saved = Saved(FORMATS[0])
    store.cypher(LOAD, {"nodes": saved.nodes, "edges": saved.edges}, write=True)
    annotate = """
    MATCH (:Word {form: 'bank'})-[link:ALIGNED]->() SET link.checked = true
    WITH count(*) AS links
    MATCH (occurrence:Occurrence)-[:COVERS]->(:Word {form: 'bank'})
    SET occurrence:Sample, occurrence.note = 'mine' CREATE (:Remark)-[:ABOUT]->(occurrence)
    """
    annotated = """
    RETURN COUNT { ()-[:ALIGNED {checked: true}]->() } AS links, COUNT {
      (:Remark)-[:ABOUT]->(o:Sample {note: 'mine'})-[:COVERS]->({form: 'bank'}), (:Concept)-->(o)
    } AS occurrences
    """
    store.cypher(annotate, write=True)
    (before,) = store.cypher(annotated)
    assert all(before.values())
    assert "converting the store" in cli("stats").err
    assert list(store.cypher(annotated)) == [before]
    assert faults(store) == []


# Converts two segments, and is killed in the third's transaction, after its writes.
KILLED_MIGRATION = """
import itertools, os, signal
from lexweave.cli.main import main
from lexweave.store import format_2
write, calls = format_2.write_segments, itertools.count(1)
def write_and_die(*arguments):
    write(*arguments)
    if next(calls) == 3:
        os.kill(os.getpid(), getattr(signal, "SIGKILL", signal.SIGTERM))
format_2.SEGMENTS_A_STEP, format_2.write_segments = 1, write_and_die
main()
"""


@pytest.mark.slow
def test_a_killed_migration_resumes_and_ends_as_an_unbroken_one(store, neo4j_address, cli):
    saved = Saved(FORMATS[0])
    store.cypher(LOAD, {"nodes": saved.nodes, "edges": saved.edges}, write=True)
    assert "converting the store" in cli("stats").err
    unbroken = snapshot(store)
    store.cypher("MATCH (n) WHERE NOT n:LexweaveLock DETACH DELETE n", write=True)
    store.cypher(LOAD, {"nodes": saved.nodes, "edges": saved.edges}, write=True)
    killed = subprocess.run(
        [sys.executable, "-c", KILLED_MIGRATION, "stats"], capture_output=True, check=False
    )
    assert killed.returncode and not killed.stdout
    left = "MATCH (s:Segment)-->(o:Occurrence WHERE o.mentions IS NOT NULL) RETURN count(DISTINCT s) AS n"
    assert list(store.cypher(left)) == [{"n": len(saved.having("Segment")) - 2}]
    assert "still converting" in cli("stats").err
    assert snapshot(store) == unbroken
    assert "converting" not in cli("stats").err


@pytest.mark.parametrize("saved", [Saved(FORMATS[0])])
def test_the_json_of_format_1_is_read_back_from_edges(saved, opened):
    keys = [segment["lw_key"] for segment in saved.having("Segment")]
    segments = load_segments(opened._graph, keys)
    supports = [support for segment in segments for support in segment.supports]
    assert any(mention.slots for s in supports for mention in s.occurrence.mentions.values())
    assert sorted(map(as_format_1, supports)) == sorted(o["mentions"] for o in saved.having("Occurrence"))
    proposed = [link[:3] for s in segments for alignment in s.alignments.values() for link in alignment.links]
    stored = [tuple(link[:3]) for a in saved.having("Alignment") for link in json.loads(a["links"])[1]]
    assert sorted(proposed) == sorted(stored)
    assert sorted((s["who"], s["added"]) for s in saved.having("Seed")) == sorted(
        tuple(row.values()) for row in opened.cypher("MATCH (s:Seed) RETURN s.who, s.added")
    )
    left = "MATCH (n) WHERE n.mentions IS NOT NULL OR n:Alignment AND n.links IS NOT NULL RETURN n"
    assert list(opened.cypher(left)) == []
    assert list(opened.cypher("MATCH (:MultiwordToken)-[:SPELLS]->(w {PronType: 'Art'}) RETURN w LIMIT 1"))


def as_format_1(support):
    found = support.occurrence
    mentions = [
        [lang, m.expression, m.term, support.scores[lang], m.words, m.head, m.form, m.upos, m.kind, m.natural]
        + ([m.slots, m.fillers] if m.slots else [])
        for lang, m in found.mentions.items()
    ]
    return to_json([found.score, found.compositional, found.termhood, mentions])
