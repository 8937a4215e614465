"""Many languages in one store."""

import pytest
from graphs import faults, lexicon
from toy import clauses, sense, terms
from treebank import conllu

from lexweave import NotFoundError

SIX = {
    "en": "dog see bank",
    "de": "Hund sehen Ufer",
    "sv": "hund se strand",
    "it": "cane vedere riva",
    "es": "perro ver orilla",
    "fi": "koira nähdä ranta",
}


class InOrder:
    signature = {"version": "1"}  # noqa: RUF012

    def align(self, pairs, known):
        return [[(n, n, 0.9) for n in range(min(map(len, pair)))] for pair in pairs]


@pytest.fixture
def six(write_corpus):
    pattern = "{}//NOUN/2/nsubj {}//VERB/0/root {}//NOUN/2/obj"
    return write_corpus(
        **{lang: [conllu(pattern.format(*words.split()), "s")] for lang, words in SIX.items()}
    )


def all_links(store):
    query = """
    MATCH (s:Sentence)-->(a)-[k:ALIGNED]->(b) RETURN s.sent_id, a.lang, a.id, b.lang, b.id, k.score, k.reasons
    """
    return sorted(list(row.values()) for row in store.cypher(query))


def test_the_order_of_languages_changes_neither_links_nor_entries(store, sample):
    store.build("c", sample)
    at_once = lexicon(store), all_links(store)
    store.remove("c")
    for langs in (("sv", "it"), ("en",)):
        store.build("c", {lang: sample[lang] for lang in langs})
    assert (lexicon(store), all_links(store)) == at_once
    assert faults(store) == []


def test_a_new_language_revises_the_earlier_links_until_it_is_taken_back(store, sample):
    store.build("c", {lang: sample[lang] for lang in ("en", "it")})
    before = lexicon(store), all_links(store)
    run = store.build("c", {"sv": sample["sv"]})
    (pair,) = (pair for pair in store.segment("c", "flood-01").pairs if pair.target == "it")
    assert "known: en river – sv flod – it fiume" in pair.links[-2].reasons
    assert pair.run != run.id
    store.remove(run=run.id)
    assert (lexicon(store), all_links(store)) == before


def test_no_third_language_brings_back_a_pair_that_a_person_rejected(store, sample):
    store.build("c", {lang: sample[lang] for lang in ("en", "it")})
    store.review.judge(sense(store, "fiume", "it").id, "-")
    store.extract("c", "en", "it")
    store.build("c", sample)
    assert list(store.cypher("MATCH p = ({lemma: 'river'})-[:ALIGNED]-({lemma: 'fiume'}) RETURN p")) == []


def test_six_languages_give_one_lexicon_however_they_come(store, six):
    store.build("c", six, method=InOrder())
    at_once, pairs = lexicon(store), store.stats().corpora[0].aligned
    assert len(pairs) == 10
    assert terms(sense(store, "ranta", "fi")) == {lang: [words.split()[2]] for lang, words in SIX.items()}
    store.remove("c")
    for lang in list(six)[::-1]:
        store.build("c", {lang: six[lang]}, method=InOrder())
    assert (lexicon(store), store.stats().corpora[0].aligned) == (at_once, pairs)
    assert store.build("c", six, method=InOrder()) is None
    assert faults(store) == []


def test_links_that_a_person_corrected_or_asked_for_outlive_a_sixth_language(store, six):
    store.build("c", {lang: six[lang] for lang in list(six)[:5]}, method=InOrder())
    store.review.confirm("c", "s", "de", "it")
    store.build("c", six, method=InOrder())
    assert "de–es" not in store.stats().corpora[0].aligned
    store.extract("c", "de", "es", method=InOrder())
    assert store.build("c", six, method=InOrder()) is None
    assert store.stats().corpora[0].aligned.keys() >= {"de–it", "de–es"}


def test_languages_that_were_never_aligned_are_searched_through_a_third(store, sample):
    store.import_corpus("c", sample)
    patterns = {"it": 'LEMMA "fiume"', "sv": 'POS "NOUN"'}
    for question in (lambda: store.divergences("it", "sv"), lambda: store.match(patterns)):
        with pytest.raises(NotFoundError, match="no corpus has links between it, sv"):
            question()
    for lang in ("it", "sv"):
        store.extract("c", "en", lang)
    assert "flod" in next(store.match(patterns)).subtrees["sv"]
    line = next(store.concordance("fiume", "it", to=["sv"]))
    assert line.texts["sv"][slice(*line.spans["sv"][0])] == "flod"
    assert ("relation", "obl") in {(each.level, each.source) for each in store.divergences("it", "sv")}


def test_a_doubtful_term_is_left_out_everywhere_and_counts_follow_the_languages(
    store, write_corpus, tmp_path
):
    class Unsure(InOrder):
        def align(self, pairs, known):
            return [[(n, n, 0.3 if n == 2 else 0.9) for n in range(3)] for _ in pairs]

    store.build("c", write_corpus(**clauses(en="bank bank bank", it="riva riva riva")), method=InOrder())
    store.import_corpus("c", write_corpus(**clauses(sv="träd")))
    store.extract("c", "en", "sv", method=Unsure())
    bank = sense(store, "riva", "it")

    def listed(**filters):
        return {c.terms["en"][0]: c for c in store.concepts(kind="word", **filters)}

    assert terms(bank) == terms(listed()["bank"]) == {"en": ["bank"], "it": ["riva"]}
    assert listed(min_score=0.1)["bank"].terms["sv"] == ["träd"]
    assert list(listed(missing=["sv"])) == ["bank"]
    assert [listed(langs=["en", lang])["dog"].count for lang in ("it", "sv")] == [3, 1]
    assert "dog" not in listed(langs=["en", "sv"], min_count=2)
    assert [store.terms(langs=["en", lang], containing="dog")[0].count for lang in ("it", "sv")] == [3, 1]
    store.review.judge(bank.id, "+")
    for format in ("tbx", "csv", "jsonl", "tmx", "graphml"):
        store.export.concepts(format, tmp_path / format, kind="word")
        assert "träd" not in (tmp_path / format).read_text(encoding="utf-8").replace("hund ser träd", "")
    store.export.terms("csv", tmp_path / "terms", everything=True)
    assert "träd" not in (tmp_path / "terms").read_text(encoding="utf-8").replace("hund ser träd", "")


def test_an_unparsed_sentence_has_its_projected_tree_in_the_graph(store, write_corpus):
    files = write_corpus(
        **clauses(en="bank"), it=[conllu("cane//X/0/dep vede//X/0/dep riva//X/0/dep", "s-a")]
    )
    store.build("c", files, method=InOrder())
    query = """
    MATCH (head {lang: 'it'})-[edge:DEP]->(word)
    RETURN head.form, edge.rel, word.upos, word.given_upos ORDER BY word.id
    """
    projected = list(store.cypher(query))
    assert [list(row.values()) for row in projected] == [
        ["vede", rel, "NOUN", "X"] for rel in ("nsubj", "obj")
    ]
    store.review.link("c", "s-a", "en", "it", add=[(0, 2), (2, 0)], remove=[(0, 0), (2, 2)])
    assert [row["edge.rel"] for row in store.cypher(query)] == ["obj", "nsubj"]
    store.review.reset("c", "s-a", "en", "it")
    assert list(store.cypher(query)) == projected
    assert faults(store) == []


def test_of_two_concepts_that_merge_and_are_as_common_the_lower_id_stays(store, write_corpus):
    stems = ["alp", "bet", "gam", "del", "eps", "zet", "iot", "kap"]

    def sentences(*endings):
        words = [stem + ending for stem in stems for ending in endings]
        return [conllu(f"{word}//NOUN/0/root", f"s{n}") for n, word in enumerate(words)]

    files = write_corpus(en=sentences("en", "en"), it=sentences("one", "uccia"), sv=sentences("sv", "sv"))
    store.build("c", {lang: files[lang] for lang in ("en", "it")}, method=InOrder())
    before = [sorted(concept.id for concept in store.lookup(f"{stem}en", "en")) for stem in stems]
    store.build("c", files, method=InOrder())
    assert {len(ids) for ids in before} == {2}
    assert [[concept.id for concept in store.lookup(f"{stem}en", "en")] for stem in stems] == [
        ids[:1] for ids in before
    ]
