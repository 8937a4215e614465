from treebank import tree

from lexweave.align.memory import cut_patterns, memory_hints
from lexweave.align.memory.coverage import greatest_coverage
from lexweave.align.memory.recall import Fit
from lexweave.align.methods import load_aligner
from lexweave.align.model import Knowledge, KnownPair, MemoryPattern
from lexweave.align.pharaoh import parse_links

GROW_UP = tree("children//NOUN/2/nsubj grow//VERB/0/root up//ADP/2/compound:prt")
GRANDIR = tree("enfants//NOUN/2/nsubj grandissent//VERB/0/root")
CORRECTION = cut_patterns(GROW_UP, GRANDIR, parse_links("0-0 1-1 2-1"), "talks 12")
GIVE_IN = tree("dogs//NOUN/3/nsubj never//ADV/3/advmod give//VERB/0/root in//ADP/3/compound:prt")
CEDER = tree("les//DET/2/det chiens//NOUN/3/nsubj cèdent//VERB/0/root peu//ADV/3/advmod")


def tagged(tags):
    return tree(" ".join(f"w//{tag}/0/root" for tag in tags.split()))


def shapes(source, target, links):
    patterns = cut_patterns(tagged(source), tagged(target), parse_links(links), "gold")
    return {(" ".join(p.source_tags), " ".join(p.target_tags)): p.links for p in patterns}


def align(source, target, patterns, pairs=()):
    return load_aligner("memory").align([(source, target)], Knowledge(pairs, memory=patterns))[0]


def test_a_correction_aligns_a_new_phrasal_verb_by_the_memory_alone():
    assert align(GIVE_IN, CEDER, []) == []
    links = align(GIVE_IN, CEDER, CORRECTION)
    assert [link[:2] for link in links] == [(0, 1), (2, 2), (3, 2)]
    assert links[2].reasons == ("memory: VERB ADP | VERB, from talks 12",)


def test_hints_name_their_correction_and_follow_the_patterns_given():
    hints = memory_hints(GIVE_IN, CEDER, CORRECTION)
    assert [hint[:3] for hint in hints] == [(0, 1, "memory"), (2, 2, "memory"), (3, 2, "memory")]
    assert all(hint.reason.endswith("from talks 12") and 0 < hint.score <= 1 for hint in hints)
    nouns = [pattern for pattern in CORRECTION if pattern.source_tags == ("NOUN",)]
    assert [hint[:2] for hint in memory_hints(GIVE_IN, CEDER, nouns)] == [(0, 1)]


def test_a_fragment_widens_until_it_is_contiguous():
    found = shapes("VERB PRON ADP", "PRON AUX VERB", "0-1 0-2 2-1 2-2 1-0")
    assert set(found) == {("PRON", "PRON"), ("VERB PRON ADP", "PRON AUX VERB")}


def test_a_group_is_linked_each_to_each():
    assert shapes("VERB ADP", "VERB NOUN", "0-0 0-1 1-0") == {
        ("VERB ADP", "VERB NOUN"): ((0, 0), (0, 1), (1, 0), (1, 1))
    }


def test_unjudged_words_are_context_and_get_no_links():
    assert shapes("DET ADJ NOUN", "DET NOUN ADP PROPN ADV", "1-3 2-1 X-4") == {
        ("ADJ", "PROPN"): ((0, 0),),
        ("NOUN", "NOUN"): ((0, 0),),
        ("ADJ NOUN", "NOUN ADP PROPN"): ((0, 2), (1, 0)),
    }
    assert shapes("NOUN", "NOUN", "0-X") == {}


def test_repeats_are_counted():
    patterns = cut_patterns(tagged("NOUN NOUN"), tagged("NOUN NOUN"), [(0, 0), (1, 1)], "gold")
    assert MemoryPattern(("NOUN",), ("NOUN",), ((0, 0),), 2, "gold") in patterns


def test_cognates_come_first_and_patterns_must_agree():
    english = tree("music//NOUN/0/root school//NOUN/1/conj")
    french = tree("école//NOUN/0/root musique//NOUN/1/conj")
    in_order = cut_patterns(tagged("NOUN NOUN"), tagged("NOUN NOUN"), [(0, 0), (1, 1)], "gold") * 20
    links = align(english, french, in_order)
    assert links[0][:2] == (0, 1)
    assert links[0].reasons[0] == "cognate"
    assert not {(0, 0), (1, 1)} & {link[:2] for link in links}


def test_rejected_pairs_are_not_linked():
    links = align(GIVE_IN, CEDER, CORRECTION, [KnownPair("dogs", "chiens", "rejected", 1, "rejected")])
    assert [link[:2] for link in links] == [(2, 2), (3, 2)]


def test_two_small_fragments_beat_the_larger_one_that_blocks_them():
    def fit(start, stop):
        return Fit(range(start, stop), range(start, stop), tuple((i, i) for i in range(start, stop)), None, 1)

    fits = [fit(0, 3), fit(0, 2), fit(2, 4)]
    assert greatest_coverage(fits, {(i, i): 0.5 for i in range(4)}) == fits[1:]
