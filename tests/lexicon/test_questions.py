import json

import pytest
from toy import SUBJECTS, VERBS, clause, clauses, sense
from treebank import conllu

from lexweave import InputError, NotFoundError

NOUNS = {
    "en": "bank bank bank bank film film movie movie",
    "it": "riva riva banca banca pellicola pellicola pellicola pellicola",
    "sv": "strand strand kassa kassa rulle rulle rulle rulle",
    "de": "Ufer Ufer Kasse Kasse Streifen Streifen Streifen Streifen",
}


@pytest.fixture
def lexicon(store, write_corpus):
    store.build("c", write_corpus(**clauses(**NOUNS)))
    return store


def found(store, text, lang, relation):
    return {
        each.term: dict(each.languages) for each in store.relatives(text, lang) if each.relation == relation
    }


def test_synonyms_and_senses_name_the_languages_that_bear_them_out(lexicon, cli):
    assert found(lexicon, "Film", "en", "synonym") == {
        "movie": {"de": "Streifen", "it": "pellicola", "sv": "rulle"}
    }
    assert found(lexicon, "riva", "it", "synonym") == found(lexicon, "film", "en", "sense") == {}
    senses = [each for each in lexicon.relatives("bank", "en") if each.relation == "sense"]
    assert sorted(each.languages["it"] for each in senses) == ["banca", "riva"]
    assert [each.term for each in sense(lexicon, "rulle", "sv").relatives("eng")] in (["film"], ["movie"])
    assert lexicon.relatives("film", min_score=1) == lexicon.relatives("bank", limit=0) == []

    assert "de Streifen, it pellicola, sv rulle" in cli("related", "film", "--lang", "en").out
    assert json.loads(cli("related", "movie", "--json").out)["term"] == "film"
    assert "did you mean: film" in cli("related", "flim").err
    assert "has no relatives" in cli("related", "riva").err


def test_a_word_with_the_same_stem_is_no_synonym(store, write_corpus):
    store.build("c", write_corpus(**clauses(**NOUNS | {"en": NOUNS["en"].replace("movie", "filum")})))
    assert store.relatives("film", "en", min_score=0) == []


def test_a_colexification_is_not_a_pair_of_synonyms(lexicon, cli):
    (bank,) = lexicon.colexifications("en", "it")
    assert (bank.term, bank.meanings, bank.counts) == ("bank", ["banca", "riva"], [2, 2])
    assert (bank.apart, bank.together) == (["de", "sv"], [])
    assert bank.concepts == [sense(lexicon, text, "it").id for text in bank.meanings]
    assert list(lexicon.colexifications("eng", "it", term="BANK")) == [bank]
    for question in ({"term": "film"}, {"min_count": 3}, {"limit": 0}):
        assert list(lexicon.colexifications("en", "it", **question)) == []
    assert list(lexicon.colexifications("it", "en")) == []
    assert "banca (2) | riva (2)" in cli("colexifications", "en", "it").out
    with pytest.raises(InputError, match="other than"):
        lexicon.colexifications("en", "eng")
    assert "the store has: de, en, it, sv" in cli("colexifications", "en", "fi").err


def test_a_rejected_concept_has_no_say(lexicon):
    lexicon.review.judge(sense(lexicon, "riva", "it").id, "-")
    assert list(lexicon.colexifications("en", "it")) == []
    assert found(lexicon, "bank", "en", "sense") == {}


def test_phrases_and_compounds_are_kinds_of_their_heads(store, write_corpus):
    files = clauses(en="file profile index", de="Datei Profildatei Index")
    start = f"{SUBJECTS['en']}//NOUN/2/nsubj {VERBS['en']}/VERB/0/root"
    for name in "xy":
        files["en"].append(conllu(f"{start} index//NOUN/4/compound file//NOUN/2/obj", f"s-{name}"))
        files["de"].append(clause("de", "Indexdatei", f"s-{name}"))
    store.build("c", write_corpus(**files))
    assert found(store, "file", "en", "narrower") == {"index file": {"de": "Indexdatei"}}
    assert found(store, "Datei", "de", "narrower") == {"Indexdatei": {"en": "index file"}}
    assert found(store, "index file", "en", "broader") == {"file": {"de": "Indexdatei"}}
    assert list(found(store, "Indexdatei", "de", "broader")) == ["Datei"]
    assert store.relatives("index", "en") == store.relatives("profile", "en") == []


def marked(text, misc):
    return text.replace("\tobj\t_\t_", f"\tobj\t_\t{misc}")


def test_project_writes_the_target_with_the_annotation(store, write_corpus, cli, tmp_path):
    files = clauses(en="Anna tree Paris", it="Anna albero Parigi")
    expected = [marked(files["it"][0], "NER=B-PER"), files["it"][1], marked(files["it"][2], "NER=B-LOC")]
    files["en"][::2] = marked(files["en"][0], "NER=B-PER|Entity=(e1)"), marked(files["en"][2], "NER=B-LOC")
    store.build("c", write_corpus(**files))
    command = "project", "c", "--from", "en", "--to", "it", "--key"
    assert cli(*command, "NER") == (0, "".join(expected), "gave NER to 2 words\n")
    for key, cause in {
        "NE": 'has "NE" in its MISC',
        "NER=B": "cannot be a name",
        "Entity": "CorefUD",
    }.items():
        outcome = cli(*command, key)
        assert (outcome.status, outcome.out) == (1, "") and cause in outcome.err
    with pytest.raises(NotFoundError, match="no it word"):
        store.project("c", "it", "en", "NER", tmp_path / "out.conllu")
    assert not (tmp_path / "out.conllu").exists()
