import pytest
from toy import clauses

from lexweave import ConceptFilter, InputError, NotFoundError


@pytest.fixture
def demo(store, sample):
    store.build("demo", sample)
    return store


def first(store, *arguments, **options):
    return store.lookup(*arguments, **options)[0].terms["en"][0]


def test_lookup_finds_any_case_form_language_prefix_and_near_spelling(demo):
    assert {first(demo, text) for text in ("bridge", "BRIDGE", "ponte", " Bron ")} == {"bridge"}
    assert first(demo, "brid", "en", search="prefix") == first(demo, "birdge", search="fuzzy") == "bridge"
    assert first(demo, "Give  up", "eng") == "give up"
    assert demo.lookup("ponte", "en") == demo.lookup("birdge") == demo.lookup("") == []
    assert demo.near_misses("birdge")[0] == "bridge"


def test_search_syntax_and_cypher_in_a_term_are_text(store, write_corpus):
    odd = ['a"b', "x\\y", "ab*", "(ab++)", "$xy'}", "OR", "ab~2", "ab😀"]
    store.build("c", write_corpus(**clauses(en=" ".join(odd), it=" ".join(odd))))
    for text in odd:
        for search in ("exact", "prefix", "fuzzy"):
            found = {concept.terms["en"][0].lower(): concept for concept in store.lookup(text, search=search)}
            assert found[text.lower()].evidence
            assert search != "exact" or len(found) == 1
        assert [line.segment for line in store.concordance(text, "en")] == [
            f"s-{'abcdefgh'[odd.index(text)]}"
        ]
    assert store.lookup("*") == store.lookup("a?b") == []


def test_evidence_marks_its_words_and_names_its_run(demo):
    concept = demo.why(demo.lookup("riva")[0].id)
    assert len(concept.evidence) == concept.count
    for evidence in concept.evidence:
        ((start, stop),) = evidence.spans["en"]
        assert evidence.texts["en"][start:stop] in ("bank", "banks")
        assert demo.run(evidence.run).command == "build"
    assert len(demo.why(concept.id, limit=2).evidence) == 2
    assert "banca" in [other.terms["it"][0] for other in demo.related(concept.id)["senses"]]


def test_a_phrase_is_linked_to_the_concepts_inside_it(demo):
    (phrase,) = demo.lookup("new bridge", "en")
    parts = demo.related(phrase.id)["parts"]
    assert {part.terms["en"][0] for part in parts} == {"new", "bridge"}
    assert phrase.id in [whole.id for whole in demo.related(parts[0].id)["wholes"]]


def test_filters(demo, write_corpus):
    demo.build("other", write_corpus(**clauses(en="quasar", de="Quasar")))

    def listed(**conditions):
        return list(demo.concepts(ConceptFilter(**conditions), evidence=True))

    assert {{"en", "sv"} <= c.terms.keys() for c in listed(langs=["EN", "swe"])} == {True}
    assert {c.id for c in listed(langs=["de"])} == {c.id for c in listed(corpus="other")} != set()
    assert {c.kind for c in listed(kind="frame")} == {"frame"}
    assert min(c.count for c in listed(min_count=4)) == 4
    assert min(c.score for c in listed(min_score=0.95)) >= 0.95
    cognates = listed(reason="cognate")
    assert 0 < len(cognates) < len(listed())
    assert all(any("cognate" in e.reasons for e in c.evidence) for c in cognates)
    assert len(list(demo.concepts(limit=3))) == 3
    with pytest.raises(NotFoundError, match="the store has: de, en, it, sv"):
        listed(langs=["fi"])
    with pytest.raises(InputError, match="the kinds are"):
        listed(kind="clause")


def test_concordance_and_divergences(demo):
    lines = list(demo.concordance("banks", "en", to=["it"])) + list(demo.concordance("bank", "en", to=["it"]))
    assert {line.texts["it"][slice(*line.spans["it"][0])] for line in lines} >= {"riva", "banca"}
    changes = {(d.level, d.source, d.target): d for d in demo.divergences("en", "it")}
    compounds = changes["relation", "compound", "nmod"]
    assert compounds.count >= 4 and 0 < compounds.share <= 1
    assert demo.segment("demo", compounds.examples[0].segment).texts["it"].count(compounds.examples[0].target)
    assert all(source != target for _, source, target in changes)
