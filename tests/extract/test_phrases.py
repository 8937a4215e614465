import pytest
from linked import found, proposed, score_of

DATA_STRUCTURE = "data//NOUN/2/compound structures/structure/NOUN/0/root/Number=Plur"
DATASTRUKTUR = "datastrukturer/data#struktur/NOUN/0/root/Number=Plur"
WE_SEE = "We/we/PRON/2/nsubj see//VERB/0/root/VerbForm=Fin"
VEDIAMO = "Vediamo/vedere/VERB/0/root/VerbForm=Fin"
SWIM = "She/she/PRON/2/nsubj swam/swim/VERB/0/root across//ADP/5/case the//DET/5/det river//NOUN/2/obl"
TRAVERSER = (
    "Elle/il/PRON/2/nsubj traverse/traverser/VERB/0/root la/le/DET/4/det rivière//NOUN/2/obj "
    "à//ADP/7/case la/le/DET/7/det nage//NOUN/2/obl"
)
CALL = "I//PRON/2/nsubj called/call/VERB/0/root in//ADP/2/compound:prt on//ADP/5/case Marie//PROPN/2/obl"
RENDRE = "Je/je/PRON/2/nsubj rends/rendre/VERB/0/root visite//NOUN/2/obj à//ADP/5/case Marie//PROPN/2/obl:arg"
TAKE_PLACE = "It/it/PRON/2/nsubj took/take/VERB/0/root place//NOUN/2/obj"

EXAMPLES = {
    "machine learning | apprendimento automatico": (
        "en it",
        "machine//NOUN/2/compound learning//NOUN/0/root",
        "apprendimento//NOUN/0/root automatico//ADJ/1/amod",
        ["0-1 1-0", "1-0"],
    ),
    "take place | äga rum": (
        "en sv",
        TAKE_PLACE,
        "Det/den/PRON/2/nsubj ägde/äga/VERB/0/root faktiskt//ADV/2/advmod rum//NOUN/2/obj",
        ["0-0 1-1 2-3", "0-0 1-1", "0-0 1-1 1-3 2-1 2-3"],
    ),
    "take place | svolgersi": (
        "en it",
        TAKE_PLACE,
        "Si/si/PRON/2/expl svolse/svolgere/VERB/0/root",
        ["1-1", "1-1 2-1", "2-1"],
    ),
    "keep a secret | non rivelare a nessuno": (
        "en it",
        "He/he/PRON/2/nsubj kept/keep/VERB/0/root a//DET/4/det secret//NOUN/2/obj",
        "Non/non/ADV/2/advmod/Polarity=Neg rivelò/rivelare/VERB/0/root a//ADP/4/case nessuno//PRON/2/obl",
        ["1-1", "1-1 3-3", "1-0 1-1 1-3 3-1"],
    ),
    "swim across | traverser à la nage": (
        "en fr",
        SWIM,
        TRAVERSER,
        [
            "0-0 1-6 2-1 3-2 4-3",
            "0-0 1-1 3-2 4-3",
            "0-0 1-6 3-2 4-3",
            "0-0 1-1 1-6 2-1 4-3",
            "0-0 1-1 1-6 4-3",
        ],
    ),
    "call in on | rendre visite": (
        "en fr",
        CALL,
        RENDRE,
        ["0-0 1-1 4-4", "0-0 1-1 3-3 4-4", "0-0 1-1 1-2 2-1 2-2 3-1 3-2 4-4", "0-0 1-1 1-2 3-3 4-4"],
    ),
    "data structure | datastruktur": ("en sv", DATA_STRUCTURE, DATASTRUKTUR, ["0-0 1-0", "1-0", "0-0"]),
    "data structure | struttura dati": (
        "en it",
        DATA_STRUCTURE,
        "strutture/struttura/NOUN/0/root/Number=Plur dati/dato/NOUN/1/compound/Number=Plur",
        ["0-1 1-0"],
    ),
    "as well as | così come": (
        "en it",
        "tea//NOUN/0/root as//ADV/5/cc well//ADV/2/fixed as//ADP/2/fixed milk//NOUN/1/conj",
        "tè//NOUN/0/root così//ADV/4/cc come//ADP/2/fixed latte//NOUN/1/conj",
        ["0-0 1-1 4-3"],
    ),
}


@pytest.mark.parametrize(
    ("expected", "langs", "source", "target", "linked"),
    [(name, *example[:3], linked) for name, example in EXAMPLES.items() for linked in example[3]],
)
def test_examples_are_proposed_however_an_aligner_links_them(expected, langs, source, target, linked):
    assert expected in proposed(langs, source, target, linked)


@pytest.mark.parametrize("expected", ["take place | äga rum", "keep a secret | non rivelare a nessuno"])
def test_an_idiom_is_listed_where_its_words_are_linked_and_is_doubtful_where_they_are_guessed(expected):
    *pair, linkings = EXAMPLES[expected]
    assert expected in found(*pair, max(linkings, key=len), "phrase")
    assert expected not in found(*pair, min(linkings, key=len), "phrase")


@pytest.mark.parametrize("linked", ["0-0 1-1", "0-0 1-1 2-1"])
def test_one_content_word_a_side_is_a_word_even_with_a_particle(linked):
    source = "They/they/PRON/2/nsubj grew/grow/VERB/0/root up//ADP/2/compound:prt"
    target = "Ils/il/PRON/2/nsubj grandissent/grandir/VERB/0/root"
    assert list(found("en fr", source, target, linked, "word")) == ["grow up | grandir"]
    assert not found("en fr", source, target, linked, "phrase")


@pytest.mark.parametrize(
    ("source", "linked", "is_reflexive"),
    [
        ("Prices/price/NOUN/2/nsubj rise//VERB/0/root", "0-0 1-2", True),
        ("They/they/PRON/2/nsubj raise//VERB/0/root prices/price/NOUN/2/obj", "1-2 2-0", False),
        ("Prices/price/NOUN/2/nsubj:pass raised/raise/VERB/0/root", "0-0 1-2", False),
    ],
)
def test_the_translation_tells_a_reflexive_verb_from_a_passive(source, linked, is_reflexive):
    target = "Prezzi/prezzo/NOUN/3/nsubj si//PRON/3/expl alzano/alzare/VERB/0/root"
    assert (
        any(terms.endswith("alzarsi") for terms in proposed("en it", source, target, linked)) == is_reflexive
    )


def test_a_place_that_came_along_makes_no_term():
    def phrases(english, italian):
        source = f"{WE_SEE} wall//NOUN/2/obj {english}//ADP/6/case the//DET/6/det city//NOUN/3/nmod"
        target = f"{VEDIAMO} muro//NOUN/1/obj {italian}//ADP/5/case la/il/DET/5/det città//NOUN/2/nmod"
        return found("en it", source, target, "1-0 2-1 5-4", "phrase")

    assert phrases("of", "di")
    assert not phrases("near", "presso")


def test_any_preposition_may_join_a_bare_noun_to_a_term():
    source = "fight//NOUN/0/root against//ADP/3/case fraud//NOUN/1/nmod"
    target = "lotta//NOUN/0/root contro//ADP/4/case la/il/DET/4/det frode//NOUN/1/nmod"
    assert "fight against fraud | lotta contro la frode" in found(
        "en it", source, target, "0-0 1-1 2-3", "phrase"
    )


def test_tells_what_follows_word_by_word():
    langs, source, target, _ = EXAMPLES["data structure | struttura dati"]
    (literal,) = found(langs, source, target, "0-1 1-0", "phrase").values()
    (idiom,) = found("en fr", CALL, RENDRE, "0-0 1-1 1-2 4-4", "phrase", 0).values()
    assert literal.compositional
    assert not idiom.compositional


def test_a_part_of_a_compound_is_no_word_concept():
    assert not found("en sv", DATA_STRUCTURE, DATASTRUKTUR, "0-0 1-0", "word")


def test_determiners_and_arguments_stay_out():
    source = (
        f"{WE_SEE} their//PRON/6/nmod:poss other//ADJ/6/amod civil//ADJ/6/amod war//NOUN/2/obj "
        "with//ADP/8/case them//PRON/6/nmod"
    )
    target = (
        f"{VEDIAMO} loro//DET/4/det:poss altra/altro/ADJ/4/amod guerra//NOUN/1/obj civile//ADJ/4/amod "
        "con//ADP/7/case essi//PRON/4/nmod"
    )
    phrases = found("en it", source, target, "1-0 2-1 3-2 4-4 5-3 6-5 7-6", "phrase")
    assert list(phrases) == ["civil war | guerra civile"]


def test_nested_terms_are_found_from_the_head_outwards():
    source = f"{WE_SEE} deep//ADJ/5/amod neural//ADJ/5/amod network//NOUN/2/obj"
    target = f"{VEDIAMO} rete//NOUN/1/obj neurale//ADJ/2/amod profonda/profondo/ADJ/2/amod"
    phrases = found("en it", source, target, "1-0 2-3 3-2 4-1", "phrase")
    assert set(phrases) == {"neural network | rete neurale", "deep neural network | rete neurale profonda"}
    assert list(found("en it", source, target, "1-0 2-3 3-2 4-1", "phrase", max_size=2)) == [max(phrases)]


def test_a_phrase_that_cuts_a_compound_gives_way_to_the_whole():
    source = f"{WE_SEE} functional//ADJ/4/amod programming//NOUN/5/compound languages/language/NOUN/2/obj"
    target = "ser/se/VERB/0/root/VerbForm=Fin funktionellt/funktionell/ADJ/3/amod kodspråk//NOUN/1/obj"
    phrases = found("en sv", source, target, "1-0 2-1 3-2 4-2:0.6", "phrase")
    assert {terms.partition(" |")[0] for terms in phrases} == {
        "programming language",
        "functional programming language",
    }


def test_a_heading_is_proposed_despite_its_parse():
    source = "Teaching/teach/VERB/0/root methods/methods/PROPN/1/obl"
    target = "Metodi/metodi/PROPN/2/nmod didattici/didattico/ADJ/0/root"
    assert "teaching methods | metodi didattici" in proposed("en it", source, target, "1-0")


def test_an_untranslated_name_is_spared_a_foreign_lemmatiser():
    source, target = "Ada//PROPN/0/root Bayes//PROPN/1/flat", "Ada/ad/ADJ/2/amod Bayes/baye/NOUN/0/root"
    assert list(found("en sv", source, target, "0-0 1-1", "phrase")) == ["Ada Bayes | Ada Bayes"]


def test_a_hyphenated_word_matches_its_parts_better_than_a_short_word_does():
    states = "We/we/PRON/2/nsubj see//VERB/0/root/VerbForm=Fin United//PROPN/4/compound States//PROPN/2/obj"
    hyphenated = found("en fr", states, "États-Unis//PROPN/0/root", "2-0:0.7 3-0", "phrase")
    assert list(hyphenated) == ["United States | États-Unis"]
    short = found("en fr", states, "États//PROPN/0/root", "2-0:0.7 3-0", "phrase", 0)
    assert max(map(score_of, short.values()), default=0) < score_of(*hyphenated.values())
