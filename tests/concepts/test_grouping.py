from linked import links
from treebank import tree

from lexweave.concepts.grouping import Vote, grouped, with_propagated
from lexweave.concepts.segments import AlignedSegment, Alignment, Side

DOG = {
    "en": "dog//NOUN/2/nsubj see//VERB/0/root bank//NOUN/2/obj",
    "it": "cane//NOUN/2/nsubj vede/vedere/VERB/0/root riva//NOUN/2/obj",
    "sv": "hund//NOUN/2/nsubj ser/se/VERB/0/root strand//NOUN/2/obj",
}
PRESENT = "Number=Sing|Person=3|Tense=Pres|VerbForm=Fin"
LIKES = {
    "en": f"Ann//PROPN/2/nsubj likes/like/VERB/0/root/{PRESENT} tea//NOUN/2/obj",
    "it": f"Ad/a/ADP/2/case Anna//PROPN/3/obl piace/piacere/VERB/0/root/{PRESENT} tè//NOUN/3/nsubj",
    "sv": f"Anna//PROPN/2/nsubj gillar/gilla/VERB/0/root/{PRESENT} te//NOUN/2/obj",
}
RIGHT = "0-0 1-1 2-2"
WORDS = {("dog", "cane", "hund"), ("see", "vedere", "se"), ("bank", "riva", "strand")}


def segment(texts, propagated="", **linked):
    sides = {lang: Side([tree(words)], tree(words), tree(words), {}) for lang, words in texts.items()}
    alignments = {
        tuple(pair.split("_")): Alignment(
            "run", creates_concepts=not pair.endswith(f"_{propagated}"), links=links(cells)
        )
        for pair, cells in linked.items()
    }
    return grouped(AlignedSegment("key", "c", "s", 0, sides, alignments, {}, []))


def found(segment, kind="word"):
    return {
        tuple(mention.term for mention in each.occurrence.mentions.values()): each
        for each in segment.supports
        if each.occurrence.mentions[min(each.scores)].kind == kind
    }


def test_any_two_pairs_of_three_languages_give_the_same_occurrences():
    for pairs in (("en_it", "en_sv"), ("en_it", "it_sv"), ("en_sv", "it_sv"), ("en_it", "en_sv", "it_sv")):
        assert found(segment(DOG, **dict.fromkeys(pairs, RIGHT))).keys() == WORDS


def test_one_wrong_link_is_outvoted_and_chains_nothing():
    assert found(segment(DOG, en_it=RIGHT, en_sv=RIGHT, it_sv="1-1 2-0")).keys() == WORDS


def test_a_third_language_supplies_a_mention_that_the_first_has_no_link_to():
    words = found(segment(DOG, en_it=RIGHT, en_sv="0-0 1-1", it_sv=RIGHT))
    assert words.keys() == WORDS
    assert words["bank", "riva", "strand"].scores["sv"] < words["dog", "cane", "hund"].scores["sv"]


def test_a_language_gets_the_whole_term_that_it_would_get_alone():
    texts = {
        "en": "color//NOUN/2/compound cartridge//NOUN/0/root",
        "de": "Farbpatrone//NOUN/0/root",
        "es": "cartucho//NOUN/0/root de//ADP/3/case color//NOUN/1/nmod",
    }
    alone = found(segment(texts, en_es="0-2 1-0"), "phrase")["color cartridge", "cartucho de color"]
    together = found(segment(texts, en_es="0-2 1-0", de_en="0-0 0-1", de_es="0-2"), "phrase")
    assert together["color cartridge", "Farbpatrone", "cartucho de color"].scores["es"] == alone.scores["es"]


def test_a_propagated_language_spells_the_word_that_won_the_vote():
    founded = segment(DOG, "sv", en_it="2-2", en_sv="2-0:0.7 2-2:0.6", it_sv="2-2:0.5")
    for word, voters, term in ((0, ["en"], "hund"), (2, ["en", "it"], "strand")):
        joined = with_propagated(founded, "sv", ["en", "it"], [Vote(word, voters, 1.0)])
        assert list(found(joined)) == [("bank", "riva", term)]


def test_a_frame_keeps_its_slot_names_in_a_propagated_language():
    founded = segment(LIKES, "sv", en_it="0-1 1-2 2-3", it_sv="1-0 2-1 3-2")
    votes = [
        Vote(1, ["it"], 1.0) if each.occurrence.mentions["it"].slots else None for each in founded.supports
    ]
    joined = with_propagated(founded, "sv", ["it"], votes)
    assert list(found(joined, "frame")) == [("X likes Y", "Y piace a X", "X gillar Y")]


def test_a_frame_is_one_occurrence_though_two_later_languages_order_its_slots_otherwise():
    linked = {"en_it": "0-1 1-2 2-3", "en_sv": RIGHT, "it_sv": "1-0 2-1 3-2"}
    assert list(found(segment(LIKES, **linked), "frame")) == [("X likes Y", "Y piace a X", "X gillar Y")]
