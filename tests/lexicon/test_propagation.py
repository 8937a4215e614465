"""Propagation through another text. That through the same text is tested with `build`."""

import pytest
from graphs import faults, snapshot
from toy import clause, clauses, sense, terms
from treebank import conllu

from lexweave import ConceptFilter


@pytest.fixture
def banks(store, write_corpus):
    """English `bank` is robbed as `banca` and flooded as `riva`."""
    verbs = {"en": ["rob/rob", "flood/flood"], "it": ["rapina/rapinare", "inonda/inondare"]}
    nouns = {"en": ["bank", "bank"], "it": ["banca", "riva"]}
    text = {
        lang: [clause(lang, nouns[lang][n % 2], f"s-{n}x", verbs[lang][n % 2]) for n in range(4)]
        for lang in verbs
    }
    store.build("first", write_corpus(**text))
    return store


def test_context_chooses_the_sense(banks, write_corpus):
    en = [clause("en", "bank", "a", "flood/flood"), clause("en", "bank", "b", "rob/rob")]
    sv = [clause("sv", "strand", "a", "dränker/dränka"), clause("sv", "bank", "b", "rånar/råna")]
    banks.import_corpus("second", write_corpus(en=en, sv=sv))
    banks.propagate("second", "en", "sv")
    assert terms(sense(banks, "riva", "it"))["sv"] == ["strand"]
    assert terms(sense(banks, "banca", "it"))["sv"] == ["bank"]
    assert sense(banks, "riva", "it").inferred == {"sv": ["strand"]}
    (evidence,) = (e for e in banks.why(sense(banks, "riva", "it").id).evidence if e.corpus == "second")
    assert "propagated: en → sv, one of 2 senses, by context (flood)" in evidence.reasons
    assert faults(banks) == []


def test_without_context_the_score_is_lower_and_the_rest_is_accounted_for(banks, write_corpus):
    before = {concept.id for concept in banks.concepts(ConceptFilter(min_score=0))}
    banks.import_corpus("second", write_corpus(**clauses(en="bank tree", sv="strand träd")))
    report = banks.propagate("second", "en", "sv")
    assert sense(banks, "strand", "sv").scores["sv"] < sense(banks, "hund", "sv").scores["sv"] - 0.1
    assert report.by_kind["word"] == {"propagated": 2, "not_found": 2, "not_aligned": 0, "below_threshold": 1}
    assert {concept.id for concept in banks.concepts(ConceptFilter(min_score=0))} == before
    lacking = banks.concepts(ConceptFilter(missing=["sv"], kind="word", pos="verb"))
    assert {concept.terms["en"][0] for concept in lacking} == {"rob", "flood"}


def test_concepts_extracted_from_the_second_text_are_taken_in_and_still_resolve(banks, write_corpus):
    banks.build("second", write_corpus(**clauses(en="tree", sv="träd")))
    italian, swedish = sense(banks, "cane", "it").id, sense(banks, "hund", "sv").id
    banks.propagate("second", "en", "sv")
    assert banks.why(swedish).id == sense(banks, "hund", "sv").id == italian
    assert terms(sense(banks, "träd", "sv")) == {"en": ["tree"], "sv": ["träd"]}
    before = snapshot(banks)
    assert banks.propagate("second", "en", "sv").run is None
    assert snapshot(banks) == before
    assert faults(banks) == []


def test_a_rejected_concept_is_not_taken_in(banks, write_corpus):
    banks.build("second", write_corpus(**clauses(en="tree", sv="träd")))
    banks.review.judge(sense(banks, "hund", "sv").id, "-")
    banks.propagate("second", "en", "sv")
    assert "sv" not in sense(banks, "cane", "it").terms


@pytest.mark.parametrize("corpus", ["first", "second"])
def test_a_dry_run_says_what_the_run_then_does_and_writes_nothing(banks, write_corpus, corpus):
    if corpus == "first":
        sv = [clause("sv", ("bank", "strand")[n % 2], f"s-{n}x") for n in range(4)]
        banks.import_corpus(corpus, write_corpus(sv=sv))
    else:
        en = [clause("en", "bank", "a", "flood/flood")]
        banks.import_corpus(corpus, write_corpus(en=en, sv=[clause("sv", "strand", "a", "dränker/dränka")]))
    before = snapshot(banks)
    dry = banks.propagate(corpus, "en", "sv", dry_run=True)
    assert snapshot(banks) == before
    (riva,) = (proposal for proposal in dry.proposals if proposal.terms["it"] == ["riva"])
    assert (riva.gets, riva.through, riva.links, riva.reason) == {
        "first": (
            ["strand"],
            "same text",
            ["en bank → sv strand", "it riva → sv strand"],
            "propagated: en, it → sv",
        ),
        "second": (
            ["strand"],
            "other text",
            ["en bank → sv strand"],
            "propagated: en → sv, one of 2 senses, by context (flood)",
        ),
    }[corpus]
    real = banks.propagate(corpus, "en", "sv")
    assert (dry.run, dry.by_kind, len(dry.proposals)) == (None, real.by_kind, real.propagated)
    for proposal in dry.proposals:
        concept = banks.why(proposal.concept)
        assert (proposal.gets, proposal.score) == (concept.terms["sv"], concept.scores["sv"])


def test_a_cognate_chooses_the_sense_where_context_does_not(banks, write_corpus):
    banks.import_corpus("second", write_corpus(**clauses(en="bank bank", sv="bank rivan")))
    banks.propagate("second", "en", "sv")
    assert terms(sense(banks, "banca", "it"))["sv"] == ["bank"]
    assert terms(sense(banks, "riva", "it"))["sv"] == ["rivan"]


def test_a_rejected_sense_gains_nothing_and_is_not_counted(banks, write_corpus):
    river = sense(banks, "riva", "it").id
    banks.review.judge(river, "-")
    en, sv = clause("en", "bank", "a", "flood/flood"), clause("sv", "strand", "a", "dränker/dränka")
    banks.import_corpus("second", write_corpus(en=[en], sv=[sv]))
    report = banks.propagate("second", "en", "sv")
    assert "sv" not in banks.why(river).terms
    assert sum(report.by_kind["word"].values()) == 4


@pytest.mark.parametrize("tag", ["VERB", "NOUN"], ids=["a verb", "a verb that the tagger took for a noun"])
def test_a_noun_gets_no_verb_from_another_text(store, write_corpus, tag):
    store.build("first", write_corpus(**clauses(en="limit limit", it="limite limite")))
    en = conllu(f"dog//NOUN/2/nsubj limit//{tag}/0/root tree//NOUN/2/obj", "a")
    sv = clause("sv", "träd", "a", "begränsar/begränsa")
    store.import_corpus("second", write_corpus(en=[en], sv=[sv]))
    store.propagate("second", "en", "sv", method="catena")
    assert terms(sense(store, "cane", "it"))["sv"] == ["hund"]
    assert store.lookup("begränsa", "sv") == []
