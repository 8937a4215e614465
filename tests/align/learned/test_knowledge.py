from functools import partial

import pytest
from treebank import tree

from lexweave.align.learned.aligner import LearnedAligner
from lexweave.align.memory import cut_patterns
from lexweave.align.model import GoldPair, Hint, Knowledge, KnownPair, LinkSet

align = LearnedAligner().align

# Nothing but the order tells the nouns apart, and here it misleads.
PAIR = (
    tree("buy//VERB/0/root apples/apple/NOUN/1/obj pears/pear/NOUN/2/conj plums/plum/NOUN/2/conj"),
    tree(
        "osta//VERB/0/root omenoita/omena/NOUN/1/obj luumuja/luumu/NOUN/2/conj hedelmiä/hedelmä/NOUN/2/conj"
    ),
)


def aligned(known):
    found = align([PAIR], known)[0]
    swapped = Knowledge(
        [pair._replace(source=pair.target, target=pair.source) for pair in known.pairs],
        {0: [hint._replace(source=hint.target, target=hint.source) for hint in known.hints.get(0, ())]},
    )
    assert align([PAIR[::-1]], swapped)[0] == sorted(link.transposed() for link in found)
    return {link[:2]: link for link in found}


def test_with_nothing_known_the_order_decides():
    assert list(aligned(Knowledge())) == [(0, 0), (1, 1), (2, 2), (3, 3)]


@pytest.mark.parametrize(
    ("origin", "weight"), [("corpus", 5), ("pivot", 8), ("dictionary", 1), ("accepted", 1), ("corrected", 2)]
)
def test_a_known_pair_wins_and_is_named(origin, weight):
    found = aligned(Knowledge([KnownPair("plum", "luumu", origin, weight, "known: so")]))
    assert found[3, 2].reasons[-1] == "known: so"
    assert (2, 2) not in found


def test_hints_win_and_are_named():
    found = aligned(Knowledge(hints={0: [Hint(3, 2, "seed", 1, "hinted"), Hint(2, 3, "seed", 1, "hinted")]}))
    assert list(found) == [(0, 0), (1, 1), (2, 3), (3, 2)]
    assert found[3, 2].reasons[-1] == "hinted"


def test_a_hint_outside_its_sentence_is_ignored():
    assert aligned(Knowledge(hints={0: [Hint(4, 9, "seed", 1, "hinted")]})) == aligned(Knowledge())


def test_a_rejection_outweighs_the_corpus():
    known = [
        KnownPair("apple", "omena", "corpus", 50, "known"),
        KnownPair("apple", "omena", "rejected", 1, "no"),
    ]
    assert (1, 1) not in aligned(Knowledge(known))
    assert (1, 1) in aligned(Knowledge([*known, KnownPair("apple", "omena", "accepted", 1, "yes")]))


def test_a_rejection_holds_for_function_words(pairs):
    found = align([pairs[1]], Knowledge([KnownPair("the", "il", "rejected", 1, "no")]))[0]
    assert [link.source for link in found] == [0, 1, 2, 3, 5, 6]


def test_the_memory_is_named():
    memory = cut_patterns(*PAIR, [(0, 0), (1, 1), (2, 2), (3, 3)], "my correction")
    reasons = [reason for link in align([PAIR], Knowledge(memory=memory))[0] for reason in link.reasons]
    assert any(reason.startswith("memory:") and "my correction" in reason for reason in reasons)


def without_adjectives(pair, line, judged):
    """An annotator who never links an adjective."""
    kept = frozenset(link[:2] for link in line if pair[0].words[link.source].upos != "ADJ")
    everything = LinkSet(kept, frozenset(), *(frozenset(range(len(side))) for side in pair))
    adjectives = frozenset(i for i, word in enumerate(pair[0].words) if word.upos == "ADJ")
    return GoldPair(pair, everything if judged == "all" else LinkSet(unlinked_sources=adjectives))


def test_corrections_teach_a_convention_that_holds_for_new_words(pairs, links):
    pair = (
        tree("lazy//ADJ/2/amod horses/horse/NOUN/3/nsubj sleep//VERB/0/root"),
        tree("cavalli/cavallo/NOUN/3/nsubj pigri/pigro/ADJ/1/amod dormono/dormire/VERB/0/root"),
    )

    def scores(annotator):
        examples = list(map(annotator, pairs, links))
        found = LearnedAligner(floor=0.001).align([pair], Knowledge(examples=examples))
        assert len(found) == 1
        return {link[:2]: link.score for link in found[0]}

    thorough, casual = (scores(partial(without_adjectives, judged=judged)) for judged in ("all", "some"))
    content = scores(lambda pair, line: GoldPair(pair, LinkSet.of(line)))
    assert 1 - thorough[0, 1] > 4 * (1 - content[0, 1])
    assert thorough[1, 0] > 0.8
    assert casual == {link[:2]: link.score for link in LearnedAligner(floor=0.001).align([pair])[0]}


def test_corrections_may_be_of_the_text_itself_and_of_either_side(pairs, links):
    examples = [without_adjectives(*line, "all") for line in zip(pairs[:30], links, strict=False)]
    found = align(pairs, Knowledge(examples=examples))
    turned = Knowledge(examples=[GoldPair(pair[::-1], gold.transposed()) for pair, gold in examples])
    swapped = align([pair[::-1] for pair in pairs], turned)
    assert swapped == [sorted(link.transposed() for link in line) for line in found]
    assert found != links
