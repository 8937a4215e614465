import pytest

from lexweave.lexicon.search.inflected import _likeliest_languages, base_spellings
from lexweave.lexicon.store import graph_of


def test_words_stand_for_their_lemmas_and_only_a_verb_leaves_a_gap(store, sample):
    store.build("demo", sample)

    def spellings(text, lang="en"):
        return base_spellings(graph_of(store), text, lang)

    assert "house of stone" in spellings("houses of stone")
    assert "casa di pietra" in spellings("case di pietra", None)
    assert "give up" in spellings("gave it all up")
    assert "house up" not in spellings("houses it up")
    assert store.lookup("gave it all up")[0].terms["en"][0] == "give up"


@pytest.mark.parametrize("search", ["exact", "prefix"])
def test_any_form_gives_every_sense_of_its_lemma(store, sample, search):
    store.build("demo", sample)

    def senses(text, lang=None):
        return [concept.id for concept in store.lookup(text, lang, search=search)]

    for form, lemma, lang in [
        ("banks", "bank", "en"),
        ("banked", "bank", "en"),
        ("fiumi", "fiume", "it"),
        ("citta", "città", "it"),
        ("broarnas", "bro", "sv"),
        ("giving up", "give up", "en"),
    ]:
        wanted = [concept.id for concept in store.lookup(lemma, lang)]
        assert wanted
        assert set(senses(form, lang)[: len(wanted)]) == set(wanted) <= set(senses(form)), form
    assert senses("banked", "it") == []


def test_the_text_is_searched_for_the_lemma_of_a_form_that_it_lacks(store, sample):
    store.build("demo", sample)
    assert list(store.concordance("banked")) == list(store.concordance("bank", "en")) != []


def test_of_many_languages_those_that_could_have_the_word_are_asked():
    langs = ["en", "de", "fr", "it", "ru", "fi"]
    assert _likeliest_languages(["каталогами"], langs)[0] == "ru"
    assert _likeliest_languages(["tiedostoissamme"], langs)[0] == "fi"
