from lexweave.lexicon.search.inflected import base_spellings
from lexweave.lexicon.store import graph_of


def test_words_stand_for_their_lemmas_and_only_a_verb_leaves_a_gap(store, sample):
    store.build("demo", sample)

    def spellings(text, lang="en"):
        return base_spellings(graph_of(store), text, lang)

    assert "house of stone" in spellings("houses of stone")
    assert "casa di pietra" in spellings("case di pietra", None)
    assert "give up" in spellings("gave it all up")
    assert "house up" not in spellings("houses it up")
    assert spellings("houses") == []
    assert store.lookup("gave it all up")[0].terms["en"][0] == "give up"
