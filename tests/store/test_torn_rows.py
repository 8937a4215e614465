"""A write lands between two of a reader's queries, or in the middle of one."""

from functools import partial

import pytest

from lexweave import NotFoundError
from lexweave.store import torn_rows
from lexweave.store.known import known_pairs
from lexweave.store.runs import runs
from lexweave.store.segments import find_segment, segment_page
from lexweave.store.term_entries import saved_entries
from lexweave.store.traces import explained_concept
from lexweave.store.translation import sample_pairs


class Overtaken:
    """Reads the real graph, and lets a writer in once, after the named query."""

    def __init__(self, graph, after, write):
        self.graph, self.waiting = graph, {after: write}

    def rows(self, name, /, **parameters):
        rows = self.graph.rows(name, **parameters)
        self.waiting.pop(name, lambda: None)()
        return rows


def test_a_concept_that_goes_is_not_shown_without_evidence(store, graph, sample):
    store.build("c", {lang: sample[lang] for lang in ("en", "it")})
    reader = Overtaken(graph, "concepts/by_id", lambda: store.remove("c"))
    with pytest.raises(NotFoundError, match="no concept"):
        explained_concept(reader, store.lookup("bridge")[0].id, None)


def test_a_segment_that_changes_is_read_again(store, graph, sample):
    store.import_corpus("c", sample)
    changing = Overtaken(graph, "segments/load", lambda: store.remove("c", lang="it"))
    assert find_segment(changing, "c", "flood-01").trees.keys() == {"en", "sv"}
    with pytest.raises(NotFoundError):
        find_segment(Overtaken(graph, "segments/load", lambda: store.remove("c")), "c", "flood-01")


def test_a_sample_leaves_out_segments_that_lost_a_language(store, graph, sample):
    store.build("c", {lang: sample[lang] for lang in ("en", "it")})
    reader = Overtaken(graph, "translation/sample", lambda: store.remove("c", lang="it"))
    assert sample_pairs(reader, "en", "it", 10) == []


def test_nodes_whose_properties_are_already_gone_are_left_out(store, graph, sample, monkeypatch):
    """What a query sees of nodes that are deleted after it has found them."""
    monkeypatch.setattr(torn_rows, "sleep", lambda seconds: None)
    store.build("c", {lang: sample[lang] for lang in ("en", "it")})
    concepts, bridge = store.stats().concepts, store.lookup("bridge")[0].id
    for fading in (
        "MATCH (n:Concept {id: $id}) REMOVE n.languages, n.scores, n.lw_terms",
        "MATCH (:Segment {id: 'flood-01'})-->(n:Sentence|Alignment) SET n = {}",
        "MATCH (:Segment {id: 'flood-02'})-->(:Sentence)-[:HAS_WORD]->(n) REMOVE n.upos",
    ):
        store.cypher(fading, {"id": bridge}, write=True)
    assert len(list(store.concepts())) == store.stats().concepts == concepts - 1
    assert {bool(concept.evidence) for concept in store.concepts(evidence=True)} == {True}
    assert segment_page(graph, "c", 0, 2)[0].id == "flood-02"
    assert {bool(each.source and each.target) for each in store.divergences("en", "it")} == {True}


def test_a_torn_row_is_read_again_whatever_the_query(store, graph, sample, monkeypatch):
    run = store.build("c", {lang: sample[lang] for lang in ("en", "it")})
    reads = {
        "(n:Run)": ("counts", lambda: runs(graph)),
        "()-[n:KNOWN]->()": (
            "origin",
            lambda: known_pairs(graph, ("en", "it"), {"en": ["bank"], "it": []}, ()),
        ),
    }
    assert runs(graph) == [run]
    for pattern, (name, read) in reads.items():
        before = read()
        store.cypher(f"MATCH {pattern} SET n.later = n.{name} REMOVE n.{name}", write=True)
        commit_ends = partial(store.cypher, f"MATCH {pattern} SET n.{name} = n.later", write=True)
        monkeypatch.setattr(torn_rows, "sleep", lambda seconds, ends=commit_ends: ends())
        assert read() == before != []


@pytest.mark.parametrize("tear", ["REMOVE entry.note", "SET entry.terms = entry.terms[..1]"])
def test_a_half_written_entry_of_the_termbase_is_left_out(store, graph, tear):
    store.termbase.add({"en": "weir", "it": "briglia"})
    assert len(saved_entries(graph)) == 1
    store.cypher(f"MATCH (entry:TermEntry) {tear}", write=True)
    assert saved_entries(graph) == []
