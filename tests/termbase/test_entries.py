from made_terms import candidate

from lexweave.reading.glossaries.model import GlossaryEntry, GlossaryTerm
from lexweave.termbase.entries import grouped, make_entry, shared_out, without_rare_rivals
from lexweave.termbase.grouping import group_concepts
from lexweave.termbase.model import SavedEntry


def saved(key, **terms):
    """A term that opens with ! is forbidden."""
    content = {
        lang: [
            GlossaryTerm(text.lstrip("!"), "forbidden" if text[0] == "!" else None)
            for text in texts.split(",")
        ]
        for lang, texts in terms.items()
    }
    return SavedEntry(key, GlossaryEntry(content), "accepted")


def shares(candidates, *entries):
    shared, left = shared_out(group_concepts(candidates, "en"), entries, "en")
    counts = {entry.id: make_entry(group, 0, ["en", "it"], entry).count for entry, group, _ in shared}
    return counts, [group.term for group in left]


def test_each_sense_of_a_glossary_gets_the_evidence_for_its_translation():
    found = [candidate(5, en="bank", it="riva"), candidate(4, en="bank", it="banca")]
    senses = saved("money", en="bank", it="banca"), saved("river", en="bank", it="riva")
    assert shares(found, *senses) == ({"money": 4, "river": 5}, [])


def test_a_forbidden_source_term_keeps_the_entry_of_its_other_sense():
    found = [candidate(5, en="tap", it="tocco"), candidate(2, en="cock", it="valvola")]
    assert shares(found, saved("valve", en="valve,!tap,!cock", it="valvola")) == ({"valve": 2}, ["tap"])


def test_a_glossarys_way_of_citing_a_verb_finds_its_concept():
    found = [candidate(3, "VERB", en="drain", it="scaricare")]
    assert shares(found, saved("drain", en="To drain (a tank)", it="scaricare")) == ({"drain": 3}, [])


def test_accepting_an_entry_brings_in_no_rivals_that_were_seen_once():
    common, named, stray = (
        candidate(n, en="lid", it=it) for n, it in ((5, "coperchio"), (1, "tappo"), (1, "di"))
    )
    lone = candidate(1, en="weir", it="briglia")
    entries = [saved("lid", en="lid", it="coperchio,!tappo")]
    assert without_rare_rivals([common, named, stray, lone], 2, entries, "en") == [common, named, lone]


def test_an_entry_that_was_rejected_from_another_language_leaves_the_other_translations():
    found = [candidate(5, en="bank", it="riva"), candidate(4, en="bank", it="banca")]
    rejected = [saved("banca", it="banca", en="bank")._replace(verdict="rejected")]
    ((_, taken, _),), (left,) = shared_out(grouped(found, rejected, "en"), rejected, "en")
    assert (taken.heads["it"], left.counts["it"]) == ("banca", [("riva", 5)])
