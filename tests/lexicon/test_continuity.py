"""Newer rules keep ids and verdicts."""

import pytest
from graphs import faults
from toy import clause, clauses

import lexweave
from lexweave.extract.finder import Finder
from lexweave.lexicon.building import corpus_context

FIRST_SETTINGS = {"max_size": 8, "pattern": "", "replacement": "", "multiword": True}
NOUNS = {"house": "Haus", "tree": "Baum", "book": "Buch"}
PLURALS = {"Haus": "Häuser", "Baum": "Bäume", "Buch": "Bücher"}


def german(noun, sent_id, lemma):
    text = clause("de", noun, sent_id).replace(
        f"{noun}\t{noun}\tNOUN\t_\t_", f"{PLURALS[noun]}\t{lemma}\tNOUN\t_\tNumber=Plur"
    )
    return "# origin_parser = test\n" + text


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


def test_extract_applies_newer_rules_and_keeps_ids_and_verdicts(store, files, monkeypatch):
    with monkeypatch.context() as first_rules:
        first_rules.setattr(Finder, "settings", FIRST_SETTINGS)
        first_rules.setattr(
            corpus_context, "annotate", lambda langs, trees, *_: [corpus_context.Notes()] * len(trees)
        )
        store.build("c", files)
    house, tree, book = (entries(store, english)[PLURALS[noun] + "x"] for english, noun in NOUNS.items())
    store.review.judge(tree.id, "+")
    store.review.judge(book.id, "-")

    assert store.extract("c", "en", "de") is not None
    assert store.why(house.id).terms["de"] == ["Haus"]
    assert [(c.id, c.verdict, c.count) for c in entries(store, "tree").values()] == [(tree.id, "+", 2)]
    store.extract("c", "en", "de", again=True)
    assert [store.why(each.id).verdict for each in (tree, book)] == ["+", "-"]
    assert faults(store) == []


def test_a_correction_and_its_undoing_keep_what_the_corpus_said(store, files):
    store.build("c", files)
    before = [(c.id, c.terms, c.count, c.score) for c in store.concepts(lexweave.ConceptFilter(min_score=0))]
    segment = entries(store, "house")["Haus"].evidence[0].segment
    store.review.confirm("c", segment, "en", "de")
    assert list(entries(store, "house")) == ["Haus"]
    store.review.reset("c", segment, "en", "de")
    assert [
        (c.id, c.terms, c.count, c.score) for c in store.concepts(lexweave.ConceptFilter(min_score=0))
    ] == before


@pytest.mark.parametrize("command", ["build", "propagate"])
def test_only_extract_takes_away_what_earlier_rules_found(store, write_corpus, monkeypatch, command):
    files = write_corpus(**clauses(en="x river", it="x fiume", sv="x flod"))
    with monkeypatch.context() as first_rules:
        first_rules.setattr(Finder, "settings", FIRST_SETTINGS)
        first_rules.setattr(Finder, "_is_entry", lambda *_: True)
        store.build("c", {lang: files[lang] for lang in ("en", "it")})
        store.import_corpus("c", {"sv": files["sv"]})
        store.propagate("c", "en", "sv")
    letter = store.lookup("x", "en")[0]

    run = store.build("c", files) if command == "build" else store.propagate("c", "it", "sv").run
    assert run.counts["concepts_removed"] == 0
    assert store.why(letter.id).terms == letter.terms
    assert faults(store) == []
    store.extract("c", "en", "it")
    assert store.lookup("x", "en") == []
