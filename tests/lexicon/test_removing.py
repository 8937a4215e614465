from graphs import faults, labels
from toy import clauses, sense, terms

from lexweave import ConceptFilter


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
