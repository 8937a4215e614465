from itertools import permutations

import pytest
from linked import links
from treebank import tree

from lexweave.concepts.language_pairs import language_pair
from lexweave.concepts.revising import PairRevision, with_revisions
from lexweave.concepts.segments import AlignedSegment, Alignment, Side
from lexweave.store import codec

SLIP = tree("Font/font/VERB/0/root size//NOUN/1/obj")
RIGHT = {0: {"upos": "NOUN", "head": 2, "deprel": "compound"}, 1: {"head": 0, "deprel": "root"}}
ODD = {1: {"upos": "ADJ"}}


def english_tags(offers):
    """The languages come one by one, and each pair is revised only when it comes."""
    sides = dict.fromkeys(("en", *dict(offers)), Side([SLIP], SLIP, SLIP, {}))
    alignments = {language_pair("en", lang): Alignment("run") for lang, _ in offers}
    segment = AlignedSegment("key", "c", "s", 0, sides, alignments, {}, [])
    for lang, mends in offers:
        pair = language_pair("en", lang)
        both = tuple(mends if each == "en" else {} for each in pair)
        segment = with_revisions(segment, {pair: PairRevision(links("0-0 1-1"), mends=both)})
    return " ".join(word.upos for word in segment.trees["en"].words)


@pytest.mark.parametrize(
    ("offers", "tags"),
    [
        ({"sv": RIGHT}, "NOUN NOUN"),
        ({"de": {}, "it": RIGHT, "sv": RIGHT}, "NOUN NOUN"),
        ({"de": ODD, "it": {}, "sv": {}}, "VERB NOUN"),
    ],
)
def test_the_first_language_is_mended_as_its_translations_agree_in_any_order(offers, tags):
    assert {english_tags(order) for order in permutations(offers.items())} == {tags}


@pytest.mark.parametrize("mends", [RIGHT, {}])
def test_what_a_pair_would_mend_is_stored(mends):
    alignment = Alignment("run", mends=mends)
    assert codec.decode_alignment(codec.encode_alignment(("en", "it"), alignment, []), []) == alignment
