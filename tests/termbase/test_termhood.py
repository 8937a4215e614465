import pytest
import wordfreq
from made_terms import candidate
from wordfreq.preprocess import preprocess_text

from lexweave.lang import frequencies
from lexweave.lang.frequencies import general_frequencies
from lexweave.termbase.grouping import group_concepts
from lexweave.termbase.termhood import LEAST_TERMHOOD, termhoods

GENERAL = {lang: general_frequencies(lang) for lang in ("en", "fr")}


def ranked(*candidates, references=GENERAL):
    found = termhoods(group_concepts(candidates, "en"), {"en": 30_000}, references)
    return {group.term: value for group, value in found.items()}


def test_the_frequencies_are_wordfreqs():
    assert general_frequencies("pt-BR") == pytest.approx(wordfreq.get_frequency_dict("pt", "small"))
    assert general_frequencies("hr")
    assert general_frequencies("eu") == {}


@pytest.mark.parametrize(
    ("lang", "written", "listed"),
    [
        ("sr", "година", "godina"),
        ("zh-TW", "問題", "问题"),
        ("ro", "ştiinţă", "știință"),
        ("ar", "كِتَاب", "كتاب"),
        ("tr", "İnsan", "insan"),
        ("ja", "ﾃﾚﾋﾞ", "テレビ"),
    ],
)
def test_a_word_is_found_however_wordfreq_spells_it(lang, written, listed):
    assert general_frequencies(lang).get(written.casefold()) == general_frequencies(lang)[listed]


def test_the_other_lists_need_only_case_folding():
    probe = "Işș ﾃ كِ година"
    respelled = {
        lang
        for lang in wordfreq.available_languages("small")
        if preprocess_text(probe, lang) != probe.casefold()
    }
    assert respelled | {"sh"} == frequencies._RESPELLED


def test_the_list_ends_before_everyday_words_however_common():
    found = ranked(candidate(6, en="gasket", fr="joint"), candidate(90, en="time", fr="temps"))
    assert found["gasket"] > LEAST_TERMHOOD > found["time"]


def test_a_phrase_whose_words_keep_together_outranks_a_free_one():
    found = ranked(
        candidate(8, en="ball valve", fr="robinet à tournant"),
        candidate(8, en="new pipe", fr="nouveau tuyau"),
        candidate(60, "ADJ", en="new", fr="nouveau"),
        candidate(70, en="pipe", fr="tuyau"),
    )
    assert found["ball valve"] > found["new pipe"] + 0.1


@pytest.mark.parametrize(
    "change", [{"score": 0.55}, {"documents": frozenset({3})}, {"pos": {"en": "ADV", "fr": "ADV"}}]
)
def test_doubt_a_single_document_and_a_poor_shape_each_count_against_a_term(change):
    plain = candidate(8, en="flange", fr="bride")._replace(documents=frozenset({3, 9}))
    assert ranked(plain._replace(**change))["flange"] < ranked(plain)["flange"]


def test_a_word_that_only_stands_in_one_phrase_is_a_piece_of_it():
    word = candidate(9, en="stuffing", fr="étoupe")
    assert (
        ranked(word, candidate(9, en="stuffing box", fr="presse-étoupe"))["stuffing"]
        < ranked(word)["stuffing"]
    )


def test_a_negated_adjective_is_as_general_as_its_base():
    found = ranked(*(candidate(4, "ADJ", en=en, fr="xyz") for en in ("unsmooth", "galvanic")))
    assert found["unsmooth"] < found["galvanic"]


def test_one_language_with_a_reference_is_enough():
    found = ranked(
        candidate(6, en="gasket", eu="juntura"),
        candidate(6, en="time", eu="denbora"),
        references={"en": GENERAL["en"]},
    )
    assert found["gasket"] > LEAST_TERMHOOD > found["time"]
