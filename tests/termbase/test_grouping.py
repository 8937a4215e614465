import pytest
from made_terms import candidate

from lexweave.termbase.grouping import group_concepts


def sources(*candidates):
    return sorted(
        sorted(text for text, _ in group.counts["en"]) for group in group_concepts(candidates, "en")
    )


def test_variants_are_one_entry_and_their_rivals_are_counted():
    (group,) = group_concepts(
        [
            candidate(40, en="packing list", fr="bordereau"),
            candidate(20, en="packing list", fr="liste de colisage"),
            candidate(27, en="packlist", fr="bordereau"),
            candidate(19, en="pack-list", fr="Liste de colisage"),
        ],
        "en",
    )
    assert group.counts == {
        "en": [("packing list", 60), ("packlist", 27), ("pack-list", 19)],
        "fr": [("bordereau", 67), ("liste de colisage", 39)],
    }


def test_each_part_of_speech_is_an_entry_but_a_name_is_a_noun():
    groups = group_concepts(
        [
            candidate(5, en="lock", fr="verrou"),
            candidate(2, "PROPN", en="Lock", fr="verrou"),
            candidate(3, "VERB", en="lock", fr="verrouiller"),
        ],
        "en",
    )
    assert [(group.pos("en"), group.seen) for group in groups] == [("NOUN", 7), ("VERB", 3)]


def test_one_shared_translation_is_no_proof_of_one_meaning():
    assert sources(candidate(9, en="key", fr="clé"), candidate(9, en="wrench", fr="clé")) == [
        ["key"],
        ["wrench"],
    ]


def test_two_languages_that_agree_make_synonyms():
    car, automobile = (candidate(4, en=term, fr="voiture", de="Wagen") for term in ("car", "automobile"))
    assert sources(car, automobile) == [["automobile", "car"]]


def test_words_that_take_each_others_place_in_phrases_are_synonyms():
    words = [candidate(9, en=term, fr="dossier") for term in ("folder", "directory")]
    phrases = [candidate(3, en=f"empty {term}", fr="dossier vide") for term in ("folder", "directory")]
    assert sources(*words, *phrases) == [["directory", "folder"], ["empty directory", "empty folder"]]


def test_a_term_that_fits_two_senses_does_not_chain_them():
    both = candidate(9, en="plane", fr="plan", de="Ebene", it="piano")
    one = candidate(5, en="level", fr="plan", de="Ebene", sv="nivå")
    other = candidate(3, en="flat", fr="plan", it="piano", sv="yta")
    assert sources(both, one, other) == [["flat"], ["level", "plane"]]


@pytest.mark.parametrize(
    ("one", "other"), [("data sheet", "safety data sheet"), ("version 1 file", "version 2 file")]
)
def test_a_wider_term_or_another_number_is_no_synonym(one, other):
    assert len(sources(*(candidate(3, en=term, fr="fiche de données") for term in (one, other)))) == 2


def test_an_abbreviation_joins_the_phrase_that_its_translation_bears_out():
    assert sources(
        candidate(9, en="ECB", fr="BCE"),
        candidate(3, en="European Central Bank", fr="Banque centrale européenne"),
        candidate(3, en="electronic code book", fr="dictionnaire de codes"),
    ) == [["ECB", "European Central Bank"], ["electronic code book"]]


def test_a_rejected_translation_goes_and_its_source_term_stays():
    wrong, doubtful = (
        candidate(9, verdict="-", en="lid", it="tappo"),
        candidate(2, score=0.2, en="lid", it="di"),
    )
    (group,) = group_concepts([wrong, doubtful, candidate(3, en="lid", it="coperchio")], "en")
    assert group.counts == {"en": [("lid", 3)], "it": [("coperchio", 3)]}


def test_a_term_that_was_merged_into_another_brings_its_rival_translations():
    merged = candidate(9, en="lorry", fr="camion")._replace(
        terms={"en": [("lorry", 6), ("truck", 3)], "fr": [("camion", 9)]}
    )
    assert sources(merged, candidate(2, en="truck", fr="poids lourd")) == [["lorry", "truck"]]


def test_acronyms_give_no_initials():
    long = "CUPS printer via DNS"
    assert len(sources(candidate(4, en="CD", fr="CD"), candidate(4, en=long, fr=long))) == 2


def test_a_hyphenated_word_has_no_abbreviation():
    assert len(sources(candidate(4, en="LF", fr="LF"), candidate(4, en="low-flow", fr="low-flow"))) == 2


@pytest.mark.parametrize(("other", "entries"), [("emigrasion", 1), ("imigration", 2)])
def test_a_spelling_variant_keeps_its_first_letter(other, entries):
    assert len(sources(*(candidate(5, en=term, fr="exode") for term in ("emigration", other)))) == entries
