from functools import partial

import pytest
from toy import clause

from lexweave.align.model import Link
from lexweave.concepts.grouping import realigned, regrouped
from lexweave.concepts.segments import Alignment
from lexweave.concepts.sums import ConceptSums, describe
from lexweave.lexicon.rewriting import rewrite_stored
from lexweave.store.corpora import record_aligned_languages
from lexweave.store.segments import find_segment

TEXT = {lang: [clause(lang, noun, "s")] for lang, noun in (("en", "bank"), ("it", "riva"), ("sv", "strand"))}
RIGHT = [(0, 0, 0.9), (1, 1, 0.9), (2, 2, 0.9)]


@pytest.fixture
def words(store, graph, write_corpus):
    """`words(en_it=[(0, 0, 0.9)], ...)` gives the word occurrences that such links make, by their terms."""
    run = store.import_corpus("c", write_corpus(**TEXT))
    graph.write(partial(record_aligned_languages, name="c", langs=list(TEXT)))
    key = find_segment(graph, "c", "s").key

    def write(change):
        graph.write(lambda transaction: rewrite_stored(transaction, [key], change, run))
        return find_segment(graph, "c", "s").supports

    def link(**links):
        alignments = {
            tuple(pair.split("_")): Alignment(
                tuple(Link(*c, True, ("label",)) for c in cells), run.id, "{}", ""
            )
            for pair, cells in links.items()
        }
        at_once = write(lambda segment: regrouped(segment.changed(alignments=alignments)))
        first = {("en", "it"): alignments.pop(("en", "it"))}
        write(lambda segment: regrouped(segment.changed(alignments=first)))
        assert write(lambda segment: realigned(segment, alignments)) == at_once
        return {
            tuple(m.term for m in s.occurrence.mentions.values()): s
            for s in at_once
            if s.occurrence.mentions[s.first_languages[0]].kind == "word"
        }

    return link


def test_two_agreeing_votes_raise_the_score(words):
    alone, both = words(en_it=RIGHT, en_sv=RIGHT), words(en_it=RIGHT, en_sv=RIGHT, it_sv=RIGHT)
    assert both.keys() == {("dog", "cane", "hund"), ("see", "vedere", "se"), ("bank", "riva", "strand")}
    assert both["bank", "riva", "strand"].scores["sv"] > alone["bank", "riva", "strand"].scores["sv"]


def test_one_wrong_link_is_outvoted_and_chains_nothing(words):
    found = words(en_it=RIGHT, en_sv=RIGHT, it_sv=[(1, 1, 0.9), (2, 0, 0.6)])
    assert found.keys() == {("dog", "cane", "hund"), ("see", "vedere", "se"), ("bank", "riva", "strand")}
    assert found["bank", "riva", "strand"].scores["sv"] < found["see", "vedere", "se"].scores["sv"]


def test_a_stray_mention_is_evidence_but_no_term_and_subtracts_exactly(words):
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
