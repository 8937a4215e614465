import os
import sqlite3
import zlib
from contextlib import closing
from typing import get_args

import pytest
from graphs import faults, labels
from toy import clauses, sense, terms

from lexweave import ConceptFilter, InputError
from lexweave.store.journal import Topic, pages


def lexicon(store):
    return [(c.id, c.count, c.score, terms(c)) for c in store.concepts(ConceptFilter(min_score=0))]


def test_removing_a_corpus_removes_what_only_it_supported(store, write_corpus):
    store.build("kept", write_corpus(**clauses(en="bank", it="riva")))
    before, nodes = lexicon(store), labels(store)
    store.build("going", write_corpus(**clauses(en="bank tree", it="riva albero")))
    gained = len(lexicon(store)) - len(before)
    foreseen = store.remove("going", dry_run=True)
    assert (foreseen.sentences, foreseen.links, foreseen.concepts) == (4, 6, gained)
    assert store.remove("going") == foreseen
    assert (lexicon(store), labels(store)) == (before, nodes)
    store.remove("kept")
    assert labels(store) == {}


def test_removing_a_language_leaves_the_concepts_of_the_others(store, sample):
    store.build("c", {"en": sample["en"], "it": sample["it"]})
    before = lexicon(store)
    store.build("c", {"sv": sample["sv"]})
    store.remove("c", lang="sv")
    assert lexicon(store) == before
    assert store.languages() == ["en", "it"]
    assert faults(store) == []


def test_a_concept_outlives_one_of_its_founding_languages(store, sample):
    store.build("c", sample)
    river_bank = sense(store, "riva", "it").id
    store.remove("c", lang="it")
    assert terms(store.why(river_bank)) == {"en": ["bank"], "sv": ["strand"]}
    assert faults(store) == []


def test_removing_a_run_takes_its_links_and_leaves_the_trees(store, write_corpus):
    store.import_corpus("c", write_corpus(**clauses(en="bank", it="riva")))
    imported = labels(store)
    run = store.extract("c", "en", "it")
    store.remove(run=run.id)
    assert labels(store) == imported
    assert [each.status for each in store.runs()] == ["finished", "removed", "finished"]


def links(store):
    rows = store.cypher(
        "MATCH (a)-[l:ALIGNED]->(b) RETURN a.form AS a, b.form AS b, l{.score, .reasons} AS l"
    )
    return sorted(map(str, rows))


def test_a_new_extraction_is_taken_back_to_the_links_before_it(store, sample):
    store.build("c", sample)
    before = lexicon(store), links(store)
    run = store.extract("c", "en", "it", method="rules")
    after = lexicon(store), links(store)
    assert after != before
    store.remove(run=run.id)
    assert (lexicon(store), links(store)) == before
    store.remove(run=store.runs()[-1].id)
    assert (lexicon(store), links(store), store.run(run.id).status) == (*after, "finished")
    assert faults(store) == []


def test_a_propagation_from_another_text_is_taken_back(store, write_corpus):
    store.build("a", write_corpus(**clauses(en="bank tree", it="riva albero")))
    store.build("b", write_corpus(**clauses(en="bank house door", sv="strand hus dörr")))
    before = lexicon(store)
    run = store.propagate("b", "en", "sv").run
    assert lexicon(store) != before
    store.remove(run=run.id)
    assert (lexicon(store), faults(store)) == (before, [])


def test_a_later_language_is_aligned_with_the_text_that_comes_back(store, write_corpus):
    store.build("c", write_corpus(**clauses(en="bank tree house", it="riva albero casa")))
    run = store.build("c", write_corpus(**clauses(it="riva albero porta")))
    later = store.build("c", write_corpus(**clauses(sv="strand träd hus")))
    assert store.remove(run=run.id).redone == [later.id]
    assert terms(sense(store, "casa", "it")) == {"en": ["house"], "it": ["casa"], "sv": ["hus"]}
    assert set(store.stats().corpora[0].aligned.values()) == {3}


def test_a_later_run_with_ones_own_aligner_is_named(store, write_corpus, caplog):
    class Diagonal:
        signature = {}  # noqa: RUF012

        def align(self, pairs, known):
            return [[(n, n) for n in range(3)] for _ in pairs]

    store.import_corpus("c", write_corpus(**clauses(en="bank tree house", it="riva albero casa")))
    run = store.import_corpus("c", write_corpus(**clauses(it="riva albero porta")))
    later = store.extract("c", "en", "it", method=Diagonal())
    assert store.remove(run=run.id).to_repeat == [later.id]
    assert f"run {later.id} (extract c) had your own aligner" in caplog.text


def test_a_removed_language_comes_back(store, sample):
    store.build("c", sample)
    before = lexicon(store), links(store)
    store.remove("c", lang="sv")
    store.remove(run=store.runs()[-1].id)
    assert (lexicon(store), links(store), faults(store)) == (*before, [])


@pytest.mark.parametrize("gold", [True, False])
def test_imported_links_give_way_to_those_that_they_replaced(store, write_corpus, tmp_path, gold):
    store.build("c", write_corpus(**clauses(en="bank", it="riva")))
    stored = "MATCH (n:Seed|Correction) RETURN n.added AS added"
    for name, line in (("first", "0-2"), ("second", "1-2")):
        (tmp_path / name).write_text(line)
        run = store.import_links("c", "en", "it", tmp_path / name, gold=gold)
    store.remove(run=run.id)
    assert (list(store.cypher(stored)), faults(store)) == ([{"added": [0, 2]}], [])


def test_the_next_build_redoes_what_a_removed_corpus_has_taught(store, write_corpus):
    files = write_corpus(**clauses(en="bank house door", it="riva casa porta"))
    store.build("kept", files)
    alone = links(store)
    store.remove("kept")
    store.build("teacher", write_corpus(**clauses(en="bank tree", it="riva albero")))
    store.build("kept", files)
    assert store.remove("teacher").outdated == ["kept"]
    assert links(store) != alone
    assert store.build("kept", files)
    assert (links(store), store.build("kept", files)) == (alone, None)


def test_a_removed_corpus_leaves_no_text_in_the_history_or_the_parse_cache(store, graph):
    def build(corpus, *nouns):
        pairs = [(f"Open the {noun}", f"Ouvrir le {noun}s") for noun in nouns]
        return store.build(corpus, {"en,fr": pairs}, parsers={"en": "none", "fr": "none"})

    def kept():
        ids = [run.id for run in store.runs()]
        journal = [page.rows for topic in get_args(Topic) for page in pages(graph, ids, topic)]
        with closing(sqlite3.connect(os.environ["LEXWEAVE_PARSE_CACHE"])) as cache:
            trees = [zlib.decompress(each) for (each,) in cache.execute("SELECT conllu FROM parses")]
        return str([journal, trees, list(store.cypher("MATCH (n) RETURN n"))]).lower()

    build("secret", "hideout", "password", "vault", "ledger")
    store.review.link("secret", store.segments("secret")[0].id, "en", "fr", add=[(0, 2)])
    build("secret", "hideout", "password", "vault", "cipher")
    build("public", "window")
    words = ["hideout", "ledger", "cipher", "window"]
    assert [word for word in words if word in kept()] == words
    store.remove("secret")
    assert [word for word in words if word in kept()] == ["window"]
    with pytest.raises(InputError, match="kept nothing"):
        store.remove(run=store.runs()[-1].id)
    build("secret", "hideout")
    assert store.segments("secret")[0].corrected
    assert "corrected" in str(links(store))


def test_a_run_records_the_servers_version(store, write_corpus):
    (row,) = store.cypher(
        "CALL dbms.components() YIELD name, versions WHERE name CONTAINS 'Kernel' RETURN versions"
    )
    assert store.build("c", write_corpus(**clauses(en="a", it="b"))).versions["neo4j"] == row["versions"][0]


def test_the_next_build_redoes_what_a_removed_dictionary_has_taught(store, write_corpus, tmp_path):
    (tmp_path / "terms.csv").write_text("en,it\nbank,riva\n")
    store.import_dictionary(tmp_path / "terms.csv", "terms")
    files = write_corpus(**clauses(en="bank", it="riva"))
    store.build("c", files)
    assert "dictionary" in str(links(store))
    store.remove_dictionary("terms")
    store.build("c", files)
    assert "dictionary" not in str(links(store))
