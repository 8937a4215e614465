import pytest
import wordfreq
from made_terms import candidate
from wordfreq.preprocess import preprocess_text

from lexweave.lang import frequencies
from lexweave.lang.frequencies import general_frequencies
from lexweave.termbase.grouping import group_concepts
from lexweave.termbase.termhood import LEAST_TERMHOOD, Signs, termhoods
from lexweave.termbase.usage import Usage

GENERAL = {lang: general_frequencies(lang) for lang in ("en", "fr")}


def ranked(*candidates, references=GENERAL, completed=()):
    """The text has each word as often as the candidates do, and the `completed` ones always with an `of`."""
    uses = [
        (word, word, each.pos["en"], each.seen, each.seen * (word in completed), 0)
        for each in candidates
        for word in each.terms["en"][0][0].lower().split()
    ]
    found = termhoods(group_concepts(candidates, "en"), Usage(uses, 30_000), references)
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


@pytest.mark.parametrize("change", [{"score": 0.55}, {"pos": {"en": "ADV", "fr": "ADV"}}])
def test_doubt_and_a_poor_shape_each_count_against_a_term(change):
    plain = candidate(8, en="flange", fr="bride")
    assert ranked(plain._replace(**change))["flange"] < ranked(plain)["flange"]


def test_a_phrase_that_only_stands_in_a_longer_one_is_a_piece_of_it():
    piece, whole = (candidate(9, en=en, fr=f"{en} fr") for en in ("safety relief", "safety relief valve"))
    assert ranked(piece, whole)["safety relief"] < ranked(piece, whole)["safety relief valve"]


def test_a_noun_that_needs_no_complement_outranks_one_that_does():
    noun = candidate(8, en="facet", fr="facette")
    assert ranked(noun, completed=["facet"])["facet"] < ranked(noun)["facet"]


def test_a_copied_acronym_ranks_below_an_everyday_word_that_the_text_is_about():
    found = ranked(candidate(14, en="TLS", fr="TLS"), candidate(200, en="valve", fr="vanne"))
    assert found["TLS"] < found["valve"]


def test_a_look_alike_needs_an_entry_only_where_it_has_a_rival():
    alike = candidate(9, en="mechanism", fr="mécanisme")
    rival = candidate(2, en="mechanism", fr="dispositif")
    assert ranked(alike, rival)["mechanism"] > ranked(alike)["mechanism"] + 0.2


def test_a_copy_is_not_the_everyday_word_that_it_spells():
    references = {lang: general_frequencies(lang) for lang in ("en", "de")}
    copied = candidate(9, en="wand", de="Wand")
    assert ranked(copied, references=references) == ranked(copied, references={"en": references["en"]})


def test_a_copied_name_is_needed_where_others_are_translated():
    copied = candidate(6, en="FIFA", fr="FIFA")
    others = [candidate(6, en=en, fr=fr) for en, fr in (("NATO", "OTAN"), ("WHO", "OMS"), ("ILO", "OIT"))]
    assert ranked(copied, *others)["FIFA"] > ranked(copied)["FIFA"] + 0.1


def test_a_preposition_counts_against_a_phrase_only_where_compounds_are_usual():
    def small_words(source):
        (group,) = group_concepts([candidate(5, en="box of tools", fr="boîte à outils")], source)
        return Signs([group], Usage([], 1000), GENERAL).of(group)["small words"]

    assert small_words("en") and not small_words("fr")


def test_one_language_with_a_reference_is_enough():
    found = ranked(
        candidate(6, en="gasket", eu="juntura"),
        candidate(6, en="time", eu="denbora"),
        references={"en": GENERAL["en"]},
    )
    assert found["gasket"] > LEAST_TERMHOOD > found["time"]
