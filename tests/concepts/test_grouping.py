from toy import clause

from lexweave.align.model import Link
from lexweave.concepts.grouping import regrouped
from lexweave.concepts.segments import AlignedSegment, Alignment
from lexweave.concepts.sums import ConceptSums, describe

TEXT = {lang: [clause(lang, noun, "s")] for lang, noun in (("en", "bank"), ("it", "riva"), ("sv", "strand"))}
RIGHT = [(0, 0, 0.9), (1, 1, 0.9), (2, 2, 0.9)]


def words(**links):
    alignments = {
        tuple(pair.split("_")): Alignment(
            tuple(Link(*cell, True, ("label",)) for cell in cells), "run", "{}", ""
        )
        for pair, cells in links.items()
    }
    segment = regrouped(AlignedSegment("key", "c", "s", 0, TEXT, ["en", "it", "sv"], alignments, {}, []))
    return {
        tuple(m.term for m in s.occurrence.mentions.values()): s
        for s in segment.supports
        if s.occurrence.mentions[s.founders[0]].kind == "word"
    }


def test_two_agreeing_votes_raise_the_score():
    alone, both = words(en_it=RIGHT, en_sv=RIGHT), words(en_it=RIGHT, en_sv=RIGHT, it_sv=RIGHT)
    assert both.keys() == {("dog", "cane", "hund"), ("see", "vedere", "se"), ("bank", "riva", "strand")}
    assert both["bank", "riva", "strand"].scores["sv"] > alone["bank", "riva", "strand"].scores["sv"]


def test_one_wrong_link_is_outvoted_and_chains_nothing():
    found = words(en_it=RIGHT, en_sv=RIGHT, it_sv=[(1, 1, 0.9), (2, 0, 0.6)])
    assert found.keys() == {("dog", "cane", "hund"), ("see", "vedere", "se"), ("bank", "riva", "strand")}
    assert found["bank", "riva", "strand"].scores["sv"] < found["see", "vedere", "se"].scores["sv"]


def test_a_stray_mention_is_evidence_but_no_term_and_subtracts_exactly():
    right = words(en_it=RIGHT, en_sv=RIGHT)["bank", "riva", "strand"]
    stray = words(en_it=RIGHT, en_sv=[(2, 0, 0.5)])["bank", "riva", "hund"]
    tally = ConceptSums()
    tally.add(right)
    before = tally.to_json()
    tally.add(stray)
    concept = describe("id", tally, tally.terms({}), None)
    assert (concept.count, concept.terms["sv"]) == (2, ["strand"])
    tally.add(stray, -1)
    assert tally.to_json() == before
