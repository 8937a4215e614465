from functools import partial

import pytest
from graphs import faults, labels, snapshot
from toy import clauses, sense, terms

from lexweave import ConceptFilter, Extraction, InputError, NotFoundError
from lexweave.lexicon import workers
from lexweave.store.known import pivot_pairs, replace_vouched_pairs

EVERYTHING = ConceptFilter(min_score=0)


def ids(store):
    return {concept.id for concept in store.concepts(EVERYTHING)}


def only(files, *langs):
    return {lang: files[lang] for lang in langs}


def test_the_two_senses_of_bank_are_two_concepts_that_share_an_expression(store, sample):
    store.build("demo", sample)
    senses = [terms(concept) for concept in store.lookup("bank", "en") if concept.kind == "word"]
    assert senses == [
        {"en": ["bank"], "it": ["riva"], "sv": ["strand"]},
        {"en": ["bank"], "it": ["banca"], "sv": ["bank"]},
    ]
    assert list(store.cypher("MATCH (e:Expression {lang: 'en', lemma: 'bank'}) RETURN count(e) AS n")) == [
        {"n": 1}
    ]
    assert faults(store) == []


@pytest.mark.parametrize("method", ["learned", "rules", "catena", "memory"])
def test_the_same_build_twice_leaves_the_same_graph(store, sample, method):
    assert store.build("demo", sample, Extraction(method=method)).status == "finished"
    before = snapshot(store)
    assert store.build("demo", sample, Extraction(method=method)) is None
    assert snapshot(store) == before


def test_aligning_again_does_not_count_its_own_earlier_links(store, sample):
    store.build("demo", only(sample, "en", "it"))
    before = [(c.id, c.score, c.count) for c in store.concepts(EVERYTHING)]
    assert store.extract("demo", "en", "it") is None
    assert store.extract("demo", "it", "en", again=True).counts["links_removed"] > 0
    assert [(c.id, c.score, c.count) for c in store.concepts(EVERYTHING)] == before
    assert faults(store) == []


def test_ids_depend_on_the_words_and_not_on_the_order_of_languages_or_the_corpus(store, write_corpus):
    files = write_corpus(**clauses(en="bank tree", it="riva albero"))
    store.build("one", files)
    before = ids(store)
    store.remove("one")
    store.build("other", only(files, "it", "en"))
    assert sense(store, "riva", "it").id in before


@pytest.mark.parametrize("how", ["propagate", "build"])
def test_ids_stay_when_a_language_is_added_unless_it_shows_two_concepts_to_be_one(store, sample, how):
    store.build("demo", only(sample, "en", "it"))
    before = {concept.id: concept.score for concept in store.concepts(EVERYTHING)}
    if how == "build":
        store.build("demo", only(sample, "sv"))
        heirs = {store.concept(each).id for each in before}
        assert heirs <= ids(store)
        assert len(heirs & before.keys()) > 0.95 * len(before)
    else:
        store.import_corpus("demo", only(sample, "sv"))
        report = store.propagate("demo", source="en", target="sv")
        assert ids(store) == before.keys()
        assert report.propagated > 5 * (report.not_aligned + report.below_threshold)
        assert report.not_found == 0
        assert min(counts["propagated"] for counts in report.by_kind.values()) > 0
        graph = snapshot(store)
        assert store.propagate("demo", "en", "sv").run is None
        assert snapshot(store) == graph
        assert "propagated: en, it → sv" in sense(store, "riva", "it").evidence[0].reasons
    assert terms(sense(store, "riva", "it"))["sv"] == ["strand"]
    assert faults(store) == []


def test_another_method_replaces_the_links_and_keeps_the_ids(store, sample):
    store.build("demo", sample)
    river_bank = sense(store, "riva", "it").id
    run = store.extract("demo", "en", "it", Extraction(method="rules"))
    linking = "MATCH (:Word {lang: 'en'})-[a:ALIGNED]-(:Word {lang: 'it'}) RETURN DISTINCT a.run AS run"
    assert list(store.cypher(linking)) == [{"run": run.id}]
    assert sense(store, "riva", "it").id == river_bank
    assert faults(store) == []


def test_more_sentences_align_only_what_is_new(store, write_corpus):
    store.build("c", write_corpus(**clauses(en="bank tree", it="riva albero")))
    before = ids(store)
    run = store.build("c", write_corpus(**clauses("more", en="tree", it="albero")))
    assert (run.counts["sentences_added"], run.counts["links_added"], run.counts["links_removed"]) == (
        2,
        3,
        0,
    )
    assert ids(store) == before
    assert sense(store, "tree", "en").count == 2
    assert any(
        "known: en tree – it albero" in e.reasons for e in store.why(sense(store, "tree", "en").id).evidence
    )
    assert "tree" in [c.terms["en"][0] for c in store.run_concepts(run.id)["changed"]]


def test_a_pair_is_known_through_a_third_language(store, write_corpus):
    store.build("a", write_corpus(**clauses(en="power power", it="potere potere")))
    store.build("b", write_corpus(**clauses(en="power power house", sv="makt makt hus")))
    assert sense(store, "potere", "it").inferred == {"sv": ["makt"]}
    store.build("c", write_corpus(**clauses(it="potere", sv="makt")))
    (direct,) = (c for c in store.lookup("potere", "it") if c.kind == "word" and "sv" in c.terms)
    assert "known: it potere – en power – sv makt" in direct.evidence[0].reasons


def test_a_rejected_pair_is_no_step_through_a_third_language(store, graph, write_corpus):
    store.build("b", write_corpus(**clauses(en="power power house", sv="makt makt hus")))
    for origin, partners in (("accepted", ["makt"]), ("rejected", [])):
        pairs = [(("it", "potere"), ("en", "power"))]
        graph.write(partial(replace_vouched_pairs, voucher="a person", origin=origin, pairs=pairs))
        assert [pair.target for pair in pivot_pairs(graph, ("it", "sv"), ["potere"], ["en"], ())] == partners


def test_a_third_language_of_the_same_sentence_is_a_pivot(store, write_corpus):
    store.import_corpus("c", write_corpus(**clauses(en="power", it="potere", sv="makt")))
    for source, target in (("en", "it"), ("en", "sv"), ("it", "sv")):
        store.extract("c", source, target, Extraction(method="rules"))
    (pair,) = (pair for pair in store.segment("c", "s-a").pairs if pair.source == "it")
    assert "known: it potere – en power – sv makt" in pair.links[2].reasons
    assert terms(sense(store, "makt", "sv")) == {"en": ["power"], "it": ["potere"], "sv": ["makt"]}


def test_synonyms_and_spelling_variants_share_a_concept_and_their_ids_resolve(store, write_corpus):
    text = clauses(
        en="start start start start start colour colour colour color color",
        it="inizio inizio inizio avvio avvio colore colore colore colore colore",
        sv="start start start start start färg färg färg färg färg",
    )
    files = write_corpus(**text)
    store.build("c", only(files, "en", "it"))
    apart = sense(store, "avvio", "it").id
    assert terms(sense(store, "colore", "it"))["en"] == ["colour", "color"]
    store.build("c", files)
    assert terms(sense(store, "avvio", "it"))["it"] == ["inizio", "avvio"]
    assert store.why(apart).id == sense(store, "inizio", "it").id != apart
    assert faults(store) == []


def test_chunks_in_worker_processes_give_the_graph_of_one_process(store, sample, monkeypatch):
    monkeypatch.setattr(workers, "CHUNK_SIZE", 20)
    graphs = []
    for jobs in (1, 3):
        store.cypher("MATCH (n) WHERE NOT labels(n)[0] STARTS WITH 'Lexweave' DETACH DELETE n", write=True)
        store.build("demo", sample, Extraction(jobs=jobs))
        graphs.append(snapshot(store))
    assert graphs[0] == graphs[1]


def test_a_linguist_can_query_trees_and_links(store, sample):
    store.build("demo", only(sample, "en", "it"))
    query = (
        "MATCH (:Word {lemma:'give'})-[:DEP {rel:'obj'}]->(o)-[:ALIGNED]-(t) RETURN o.lang AS o, t.lang AS t"
    )
    assert {(row["o"], row["t"]) for row in store.cypher(query)} == {("en", "it")}


def test_unknown_names_are_errors_that_list_the_known_ones(store, sample):
    store.import_corpus("demo", sample)
    before = snapshot(store)
    with pytest.raises(NotFoundError, match='no corpus "dmeo"; the store has: demo'):
        store.extract("dmeo", "en", "it")
    with pytest.raises(NotFoundError, match='no language "de"; it has: en, it, sv'):
        store.propagate("demo", "en", "de")
    with pytest.raises(InputError, match="other than itself"):
        store.extract("demo", "en", "EN")
    assert snapshot(store) == before
    assert "Concept" not in labels(store)


def test_a_build_aligns_only_what_its_settings_have_not(store, write_corpus):
    def more(prefix):
        return write_corpus(**clauses(prefix, en=f"bank{prefix}", it=f"riva{prefix}"))

    store.build("c", more("a"))
    assert store.build("c", more("b")).counts["links_added"] == 3
    store.import_corpus("c", more("c"))
    assert store.build("c", more("d")).counts["links_added"] == 6
    assert store.build("c", more("e"), method="rules").counts["links_added"] == 15


class InOrder:
    signature = {"version": "1"}  # noqa: RUF012

    def align(self, pairs, known):
        return [[(index, index) for index in range(min(map(len, pair)))] for pair in pairs]


def test_an_aligner_of_ones_own_builds_and_propagates(store, write_corpus):
    files = write_corpus(**clauses(en="bank", it="banca", sv="strand"))
    assert store.build("c", only(files, "en", "it"), method=InOrder()).settings["method"] == "InOrder"
    assert store.extract("c", "en", "it", method=InOrder()) is None
    store.import_corpus("c", only(files, "sv"))
    store.propagate("c", ["en"], "sv", method=InOrder())
    assert terms(sense(store, "bank", "en")) == {"en": ["bank"], "it": ["banca"], "sv": ["strand"]}
