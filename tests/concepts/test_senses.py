from itertools import permutations

import pytest

from lexweave.concepts.language_pairs import planned_pairs
from lexweave.concepts.segments import Support
from lexweave.concepts.senses import senses_of
from lexweave.concepts.terms import summarise
from lexweave.model.concepts import Mention, Occurrence

LANGS = ("en", "it", "sv", "de")


def seen(reading, times=1, upos="NOUN", **scores):
    """`seen("bank/riva/-")` has English and Italian. Each language scores 0.99 unless told otherwise."""
    words = {lang: word for lang, word in zip(LANGS, reading.split("/"), strict=False) if word != "-"}
    mentions = {lang: Mention(word, (0,), 0, word, word, upos, "word") for lang, word in words.items()}
    return [
        Support(Occurrence(mentions, 0.99, ()), {lang: scores.get(lang, 0.99) for lang in words}, "")
    ] * times


def entries(*groups):
    """Each concept's terms, which must not depend on the order of the occurrences."""
    results = {
        frozenset(
            "/".join(",".join(own) for own in summarise("", sense.supports).concept().terms.values())
            for sense in senses_of([support for group in order for support in group])
        )
        for order in permutations(groups)
    }
    (result,) = results
    return result


@pytest.mark.parametrize(
    ("one", "other", "merged"),
    [
        ("colour", "color", True),
        ("e-mail", "email", True),
        ("typical", "atypical", False),
        ("1990s", "1999s", False),
        ("bank", "shore", False),
    ],
)
def test_with_two_languages_only_spelling_variants_merge(one, other, merged):
    assert len(entries(seen(f"{one}/x"), seen(f"{other}/x"))) == 2 - merged


def test_what_agrees_in_most_languages_is_one_concept_and_senses_stay_apart():
    assert entries(seen("also/anche/också", 2), seen("also/inoltre/också")) == {"also/anche,inoltre/också"}
    assert entries(seen("start/inizio/start", 2), seen("beginning/inizio/start")) == {
        "start,beginning/inizio/start"
    }
    assert len(entries(seen("bank/banca/bank"), seen("bank/riva/strand"))) == 2
    assert len(entries(seen("bank/banca/bank/Bank"), seen("bank/riva/bank/Ufer"))) == 2


@pytest.mark.parametrize("counts", [(1, 1, 1), (5, 1, 5), (5, 1, 1), (2, 2, 2)])
def test_nothing_chains(counts):
    found = entries(*map(seen, ("bank/banca/bank", "bank/riva/bank", "bank/riva/strand"), counts))
    assert [entry for entry in found if "banca" in entry and "strand" in entry] == []
    assert len(found) == 2


def test_a_verb_and_its_noun_stay_apart_though_a_translation_has_one_word_for_both():
    noun, verb = seen("travel/viaggio/resa", 5), seen("travel/viaggiare/resa", 3, "VERB")
    assert entries(noun, verb) == {"travel/viaggio/resa", "travel/viaggiare/resa"}


def test_stray_uses_of_its_words_do_not_draw_a_sense_into_another():
    strays = seen("bank/riva/bank"), seen("bank/banca/strand")
    found = entries(seen("bank/banca/bank", 20), *strays, seen("bank/riva/strand", 9))
    assert sorted(entry.split("/")[1].split(",")[0] for entry in found) == ["banca", "riva"]


def test_two_lemmas_that_read_alike_make_one_entry_though_their_best_synonyms_differ():
    def slipped(support):
        mentions = support.occurrence.mentions
        mentions = {**mentions, "en": mentions["en"]._replace(expression="park lot")}
        return support._replace(occurrence=support.occurrence._replace(mentions=mentions))

    usual = [*seen("parking lot/parcheggio/parkering", 6), *seen("parking lot/posteggio/parkering", 4)]
    others = list(map(slipped, seen("parking lot/posteggio/parkering", 1)))
    assert entries(usual, others) == {"parking lot/parcheggio,posteggio/parkering"}


def test_a_narrower_phrase_is_no_synonym():
    assert len(entries(seen("airline/compagnia/flygbolag"), seen("airline brand/compagnia/flygbolag"))) == 2


def test_a_part_joins_the_whole_and_counts_only_for_its_own_terms():
    (sense,) = senses_of([*seen("-/riva/strand", 3), *seen("bank/riva/strand")])
    summary = summarise("", sense.supports)
    assert summary.concept().term_counts == {"en": [1], "it": [4], "sv": [4]}
    assert (summary.concept().count, summary.concept(langs=["it", "sv"]).count) == (1, 4)


def test_a_doubtful_mention_decides_nothing_and_is_not_shown():
    (sense,) = senses_of([*seen("bank/riva/strand"), *seen("bank/riva/hund/Hund", sv=0.2, de=0.2)])
    summary = summarise("", sense.supports)
    assert summary.concept().terms == {"en": ["bank"], "it": ["riva"], "sv": ["strand"]}
    assert summary.concept(summary.shown(0)).terms["sv"] == ["strand", "hund"]
    assert len(entries(seen("bank/riva/strand"), seen("bank/banca/strand", sv=0.2))) == 2


def test_one_more_language_brings_a_fixed_number_of_pairs_whatever_the_order():
    langs = ["en", "de", "es", "pl", "fi", "ja", "ru", "tr", "hu", "cs", "ko", "zh"]
    assert len(planned_pairs(langs[:5], langs[:5])) == 10
    before, after = (planned_pairs(each, each) for each in (langs[:-1], langs))
    assert after.keys() - before.keys() == {("en", "zh"), ("ja", "zh"), ("de", "zh")}
    assert after == planned_pairs(langs[::-1], langs[::-1])
    assert [pair for pair, creates in after.items() if creates and "en" not in pair] == []
    assert planned_pairs(langs, ["pl", "ja"]) == {("ja", "pl"): True}
