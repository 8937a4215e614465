from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from small_lexicon import entry, lexicon_of
from treebank import tree

from lexweave.align.model import Link
from lexweave.model.trees import Sentence, Token, join
from lexweave.translate.model import TranslationPart
from lexweave.translate.transfer.engine import Translator
from lexweave.translate.transfer.maps import load_maps
from lexweave.translate.transfer.training_trees import LinkedTrees

SING, PLUR = "Number=Sing", "Number=Plur"
NOUNS = [
    ("cat", "gatto", "gatti", "Masc"),
    ("book", "libro", "libri", "Masc"),
    ("friend", "amico", "amici", "Masc"),
    ("house", "casa", "case", "Fem"),
    ("door", "porta", "porte", "Fem"),
    ("chair", "sedia", "sedie", "Fem"),
]
ENDINGS = {("Masc", SING): "o", ("Masc", PLUR): "i", ("Fem", SING): "a", ("Fem", PLUR): "e"}
ARTICLES = {("Masc", SING): "il", ("Masc", PLUR): "i", ("Fem", SING): "la", ("Fem", PLUR): "le"}
CONTRACTIONS = {"il": "del", "i": "dei", "la": "della", "le": "delle", "l'": "dell'", "gli": "degli"}


def aligned(source, target, *links):
    return LinkedTrees(tree(source), tree(target), [Link(i, j, 0.9, True, ()) for i, j in links])


def pairs_about(english, singular, plural, gender, number):
    """`The red cats fall.`, `the cats' colour` and `the colour of the cats`, in both languages."""
    one = number == SING
    features = f"Gender={gender}|{number}"
    article = ("l'" if one else "gli") if singular[0] == "a" else ARTICLES[gender, number]
    ours, theirs = (
        f"{english}{'' if one else 's'}/{english}/NOUN",
        f"{singular if one else plural}/{singular}/NOUN",
    )
    clause = aligned(
        f"the//DET/3/det red//ADJ/3/amod {ours}/4/nsubj/{number} fall{'s' * one}/fall/VERB/0/root/Tense=Pres",
        f"{article}/il/DET/2/det/{features} {theirs}/4/nsubj/{features} "
        f"ross{ENDINGS[gender, number]}/rosso/ADJ/2/amod/{features} "
        f"{'casca' if one else 'cascano'}/cascare/VERB/0/root/{number}|Tense=Pres",
        *[(1, 2), (2, 1), (3, 3)],
    )
    owner = aligned(
        f"the//DET/3/det {ours}/3/compound/{number} colour//NOUN/0/root/{SING}",
        f"il//DET/2/det/Gender=Masc|{SING} colore//NOUN/0/root/Gender=Masc|{SING} di//ADP/5/case "
        f"{article}/il/DET/5/det/{features} {theirs}/2/nmod/{features}",
        *[(1, 4), (2, 1)],
    )
    spaced = article != "l'"
    yield clause._replace(
        target=replace(clause.target, multiword_tokens=() if spaced else (Token(0, 1, article, False),))
    )
    yield owner._replace(
        target=replace(owner.target, multiword_tokens=(Token(2, 4, CONTRACTIONS[article], spaced),))
    )


def word(concept_id, source, target, upos="NOUN", **settings):
    return entry(concept_id, f"{source}//{upos}/0/root", f"{target}//{upos}/0/root", **settings)


PAIRS = [pair for noun in NOUNS for number in (SING, PLUR) for pair in pairs_about(*noun, number)]
WORDS = [
    *(word(english, english, italian) for english, italian, _, _ in NOUNS),
    word("colour", "colour", "colore"),
    word("red", "red", "rosso", "ADJ"),
    word("black", "black", "nero", "ADJ"),
    word("fall", "fall", "cascare", "VERB"),
    word("sing", "sing", "cantare", "VERB"),
]


@pytest.fixture(scope="module")
def translator():
    return Translator(PAIRS, load_maps())


def translated(translator, words, *entries):
    sentence = tree(words) if isinstance(words, str) else words
    return next(translator.translate([sentence], lexicon_of(*WORDS, *entries)))


def test_order_agreement_and_endings_carry_over_to_words_never_seen_so(translator):
    words = f"The/the/DET/3/det black//ADJ/3/amod doors/door/NOUN/4/nsubj/{PLUR} sing//VERB/0/root/Tense=Pres"
    assert translated(translator, words).text == "Le porte nere cantano"


@pytest.mark.parametrize(
    ("noun", "expected"),
    [
        (f"cat//NOUN/3/compound/{SING}", "la casa del gatto"),
        (f"doors/door/NOUN/3/compound/{PLUR}", "la casa delle porte"),
        (f"friend//NOUN/3/compound/{SING}", "la casa dell'amico"),
    ],
)
def test_function_words_are_inserted_elided_and_contracted(translator, noun, expected):
    assert translated(translator, f"the//DET/3/det {noun} house//NOUN/0/root/{SING}").text == expected


def test_the_longest_match_wins_and_inflects(translator):
    phrase = entry("p", "black//ADJ/2/amod book//NOUN/0/root", "gatto//NOUN/0/root rosso//ADJ/1/amod")
    result = translated(translator, f"the//DET/3/det black//ADJ/3/amod books/book/NOUN/0/root/{PLUR}", phrase)
    assert result.parts == (
        TranslationPart("the", "i", "links"),
        TranslationPart("black books", "gatti rossi", "phrase", "p"),
    )


def test_a_phrase_is_found_where_the_parser_attached_its_words_otherwise(translator):
    phrase = entry("p", "data//NOUN/2/compound base//NOUN/0/root", "archivio//NOUN/0/root")
    found = translated(translator, "data//NOUN/0/root base//NOUN/1/flat", phrase)
    assert found.parts[-1] == TranslationPart("data base", "archivio", "phrase", "p")


def test_a_frame_swaps_its_arguments(translator):
    frame = entry(
        "f",
        "X//NOUN/2/nsubj like//VERB/0/root Y//NOUN/2/obj",
        "Y//NOUN/2/nsubj garbare//VERB/0/root a//ADP/4/case X//NOUN/2/obl",
    )
    words = f"Ada//PROPN/2/nsubj likes/like/VERB/0/root/Tense=Pres the//DET/4/det cats/cat/NOUN/2/obj/{PLUR}"
    assert translated(translator, words, frame).text == "I gatti garbano a Ada"


def test_a_preposition_makes_a_frame_longer_than_its_verb(translator):
    frame = entry(
        "f", "look//VERB/0/root for//ADP/3/case Y//NOUN/1/obl", "cercare//VERB/0/root Y//NOUN/1/obj"
    )
    plain = word("w", "look", "guardare", "VERB", count=50)
    opening = f"Ada//PROPN/2/nsubj/{SING} looks/look/VERB/0/root/Tense=Pres"
    found = translated(translator, f"{opening} for//ADP/4/case Bo//PROPN/2/obl", frame, plain)
    assert [(part.source, part.concept) for part in found.parts] == [
        ("Ada", None),
        ("looks", "f"),
        ("Bo", None),
    ]
    assert translated(translator, opening, frame, plain).parts[1].concept == "w"


def test_a_phrase_s_last_preposition_goes_to_the_object(translator):
    phrase = entry(
        "p", "need//VERB/0/root", "avere//VERB/0/root bisogno//NOUN/1/obj di//ADP/4/case …//NOUN/2/nmod"
    )
    found = translated(translator, "need//VERB/0/root Bo//PROPN/1/obj", phrase)
    assert found.text.endswith("bisogno di Bo")


def test_context_chooses_the_sense():
    def sample(modifier, sense):
        return aligned(f"{modifier}//ADJ/2/amod bank//NOUN/0/root", f"{sense}//NOUN/0/root", (1, 0))

    pairs = [sample("central", "banca")] * 4 + [sample("muddy", "riva")] * 3
    senses = [word("money", "bank", "banca", count=4), word("river", "bank", "riva", count=3)]
    translator = Translator(pairs, load_maps())
    for modifier, concept in [("muddy", "river"), ("central", "money"), ("unseen", "money")]:
        found = translated(translator, f"{modifier}//ADJ/2/amod bank//NOUN/0/root", *senses)
        assert [part.concept for part in found.parts if part.source == "bank"] == [concept]


def test_compounds_are_joined_where_the_target_joins_them():
    pairs = [
        aligned(f"{a}//NOUN/2/compound {b}//NOUN/0/root", f"{both}//NOUN/0/root", (0, 0), (1, 0))
        for a, b, both in [("book", "shelf", "bokhylla"), ("sun", "hat", "solhatt")]
    ]
    words = [word("a", "stone", "sten"), word("b", "bridge", "bro")]
    assert (
        translated(Translator(pairs, load_maps()), "stone//NOUN/2/compound bridge//NOUN/0/root", *words).text
        == "stenbro"
    )


def test_it_falls_back_to_links_and_then_to_the_source_word(translator):
    sentence = tree(f"cat//NOUN/2/nsubj/{SING} purrs/purr/VERB/0/root")
    [found] = translator.translate([sentence], lexicon_of())
    assert found.parts[-2:] == (
        TranslationPart("cat", "gatto", "links"),
        TranslationPart("purrs", "purrs", "source"),
    )


def test_a_rejected_concept_does_not_come_back_through_its_links(translator):
    [found] = translator.translate(
        [tree("cat//NOUN/0/root")], lexicon_of(word("c", "cat", "gatto", verdict="-"))
    )
    assert found.parts[-1] == TranslationPart("cat", "cat", "source")


def test_a_doubtful_concept_is_used_only_once_accepted(translator):
    for verdict, expected in [(None, "ago"), ("+", "fa")]:
        doubtful = word("c", "ago", "fa", "ADV", score=0.1, verdict=verdict)
        assert translated(translator, "ago//ADV/0/root", doubtful).text == expected


def test_negation_is_kept_though_the_store_never_linked_it():
    pairs = [aligned("not//PART/2/advmod fall//VERB/0/root", "reggere//VERB/0/root", (1, 0))] * 5
    assert (
        "not"
        in translated(Translator(pairs, load_maps()), "not//PART/2/advmod sing//VERB/0/root").text.split()
    )


def test_with_no_aligned_text_words_are_still_translated():
    found = translated(Translator([], load_maps()), "Red/red/ADJ/2/amod cat//NOUN/0/root .//PUNCT/2/punct")
    assert found.text == "Rosso gatto."


def test_a_blank_line_stays_blank(translator):
    assert translated(translator, Sentence(())).text == ""


def test_each_sentence_of_a_line_opens_with_a_capital(translator):
    one = tree("Sing/sing/X/0/root !//PUNCT/1/punct")
    other = tree("Black/black/ADJ/0/root")
    assert translated(translator, join([one, other])).text.split()[-1].startswith("Ner")


@pytest.mark.parametrize("chained", [False, True])
def test_a_long_list_keeps_its_items_in_order(translator, chained):
    rest = " ".join(f"w{n}//X/{n if chained else 1}/conj" for n in range(1, 900))
    assert translated(translator, f"w0//X/0/root {rest}").text.split() == [f"w{n}" for n in range(900)]


LEMMAS = ["the", "cat", "red", "fall", "like", "for", "black", "book", "need", ",", "unknown"]
TAGS = ["NOUN", "VERB", "ADJ", "DET", "ADP", "PRON", "PUNCT", "AUX", "PROPN"]
RELATIONS = ["nsubj", "obj", "obl", "amod", "det", "case", "fixed", "flat", "conj", "punct", "compound"]
TANGLES = [
    entry("p", "black//ADJ/2/amod book//NOUN/0/root", "gatto//NOUN/0/root rosso//ADJ/1/amod"),
    entry("q", "for//ADP/0/root cat//NOUN/1/fixed", "dunque//ADV/0/root"),
    entry(
        "f",
        "X//NOUN/2/nsubj like//VERB/0/root Y//NOUN/2/obj",
        "Y//NOUN/2/nsubj garbare//VERB/0/root X//NOUN/2/iobj",
    ),
    entry("n", "need//VERB/0/root", "avere//VERB/0/root bisogno//NOUN/1/obj di//ADP/4/case …//NOUN/2/nmod"),
]


@st.composite
def any_tree(draw):
    order = draw(st.permutations(range(draw(st.integers(1, 8)))))
    heads = {index: draw(st.sampled_from([-1, *order[:n] * 4])) + 1 for n, index in enumerate(order)}
    lemma, tag, relation = (st.sampled_from(values) for values in (LEMMAS, TAGS, RELATIONS))
    return tree(
        " ".join(f"{draw(lemma)}//{draw(tag)}/{heads[n]}/{draw(relation)}" for n in range(len(order)))
    )


@settings(max_examples=200, deadline=None, database=None)
@given(any_tree())
def test_no_tree_loses_a_content_word(translator, sentence):
    found = translated(translator, sentence, *TANGLES)
    covered = [source for part in found.parts for source in part.source.split()]
    content = [word.form for word in sentence.words if word.is_content]
    assert found.text
    assert all(covered.count(form) >= content.count(form) for form in content)


def test_a_clitic_joins_a_word_that_it_was_never_seen_with():
    pair = aligned("di//ADP/2/case Ada//PROPN/0/root", "Ada//PROPN/0/root 's//PART/1/case", (1, 0))
    pair = pair._replace(target=replace(pair.target, multiword_tokens=(Token(0, 2, "Ada's", True),)))
    assert translated(Translator([pair] * 3, load_maps()), "di//ADP/2/case Bo//PROPN/0/root").text == "Bo's"


def test_an_elided_article_keeps_the_space_before_it(translator):
    words = f"Ada//PROPN/2/nsubj sings/sing/VERB/0/root the//DET/4/det friend//NOUN/2/obj/{SING}"
    assert translated(translator, words).text.endswith(" l'amico")


def test_an_object_pronoun_is_kept_though_a_subject_may_go():
    def sample(relation):
        return aligned(f"it//PRON/2/{relation} fall//VERB/0/root", "cascare//VERB/0/root", (1, 0))

    translator = Translator([sample("nsubj"), sample("obj")] * 3, load_maps())
    assert translated(translator, "it//PRON/2/nsubj sing//VERB/0/root").text == "cantare"
    assert translated(translator, "sing//VERB/0/root it//PRON/1/obj").text == "cantare it"


def test_a_name_is_not_taken_for_the_common_word(translator):
    assert "House" in translated(translator, "House//PROPN/2/nsubj sings/sing/VERB/0/root").text
    assert "casa" in translated(translator, "House//PROPN/0/root").text.lower()
