"""Ids and verdicts outlive a new extraction, and a new language."""

import pytest
from graphs import faults, lexicon
from toy import clause, clauses, sense, terms

from lexweave.concepts import revising
from lexweave.extract import scorer
from lexweave.extract.notes import NO_NOTES

NOUNS = {"house": "Haus", "tree": "Baum", "book": "Buch"}
PLURALS = {"Haus": "Häuser", "Baum": "Bäume", "Buch": "Bücher"}
PARSED = "# origin_file = text\n# origin_line = 1\n# origin_parser = test\n"


def german(noun, sent_id, lemma):
    return PARSED + clause("de", noun, sent_id).replace(
        f"{noun}\t{noun}\tNOUN\t_\t_", f"{PLURALS[noun]}\t{lemma}\tNOUN\t_\tNumber=Plur"
    )


@pytest.fixture
def files(write_corpus):
    """Each noun twice, with a lemma that is no word."""
    rows = [(f"{english}{n}", english, noun) for english, noun in NOUNS.items() for n in range(2)]
    return write_corpus(
        en=[clause("en", english, name) for name, english, _ in rows],
        de=[german(noun, name, PLURALS[noun] + "x") for name, _, noun in rows],
    )


def entries(store, english):
    return {c.terms["de"][0]: c for c in store.lookup(english, "en") if c.kind == "word"}


def test_the_graph_has_the_mended_tree_beside_the_parser_s_reading(store, files, tmp_path):
    store.build("c", files)
    query = "MATCH (w:Word {form: 'Häuser'}) RETURN DISTINCT w.lemma AS lemma, w.given_lemma AS given"
    assert list(store.cypher(query)) == [{"lemma": "Haus", "given": "Häuserx"}]
    assert [each.subtrees["de"] for each in store.match({"de": 'LEMMA "Haus"'})] == ["Häuser"] * 2
    assert store.segment("c", "house0").words["de"][2].lemma == "Haus"
    store.export.conllu("c", "de", tmp_path / "de.conllu")
    assert (tmp_path / "de.conllu").read_bytes() == files["de"].read_bytes()
    store.remove("c", lang="en")
    assert list(store.cypher(query)) == [{"lemma": "Häuserx", "given": None}]
    assert faults(store) == []


def test_checked_trees_are_never_changed(store, sample):
    store.build("c", sample)
    assert list(store.cypher("MATCH (w:Word) WHERE w.mended IS NOT NULL RETURN w")) == []


def test_a_new_extraction_keeps_ids_and_what_people_accepted(store, files, monkeypatch):
    with monkeypatch.context() as unmended:
        unmended.setattr(revising, "annotate", lambda _, trees, *__: [(({}, {}), NO_NOTES)] * len(trees))
        unmended.setattr(scorer, "probabilities", lambda tally: dict.fromkeys(tally.entries, 0.9))
        store.build("c", files)
    house, tree, book = (entries(store, english)[PLURALS[noun]] for english, noun in NOUNS.items())
    store.review.judge(tree.id, "+")
    store.review.judge(book.id, "-")

    for _ in range(2):
        store.extract("c", "en", "de", again=True)
        assert store.why(house.id).terms["de"] == ["Haus"]
        assert [(c.id, c.verdict, c.count) for c in entries(store, "tree").values()] == [(tree.id, "+", 2)]
        assert {each.id: each.verdict for each in store.review.verdicts()} == {tree.id: "+", book.id: "-"}
        assert faults(store) == []

    store.review.link("c", "tree0", "en", "de", remove=[(2, 2)])
    assert store.concept(tree.id).count == 1


def test_a_correction_and_its_undoing_keep_what_the_corpus_said(store, files):
    store.build("c", files)
    before = lexicon(store)
    segment = entries(store, "house")["Haus"].evidence[0].segment
    store.review.confirm("c", segment, "en", "de")
    assert list(entries(store, "house")) == ["Haus"]
    store.review.reset("c", segment, "en", "de")
    assert lexicon(store) == before


@pytest.mark.parametrize("verdict", ["+", "-"])
def test_a_new_language_spreads_no_verdict_to_a_term_that_nobody_saw(store, write_corpus, verdict):
    files = write_corpus(**clauses(en="start start start", it="inizio inizio avvio", sv="start start start"))
    store.build("c", {lang: files[lang] for lang in ("en", "it")})
    judged = sense(store, "avvio", "it").id
    store.review.judge(judged, verdict)
    store.build("c", files)
    assert terms(store.concept(judged)) == {"en": ["start"], "it": ["avvio"], "sv": ["start"]}
    assert sense(store, "inizio", "it").verdict is None
    store.review.judge(judged, None)
    assert terms(store.concept(judged))["it"] == ["inizio", "avvio"]
