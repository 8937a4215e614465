import pytest
from linked import found, proposed

from lexweave.concepts.identity import lemmas_of
from lexweave.lang.inflector import inflector
from lexweave.model.concepts import Slot

PRESENT = "Number=Sing|Person=3|Tense=Pres|VerbForm=Fin"
LIKES = f"Ann//PROPN/2/nsubj likes/like/VERB/0/root/{PRESENT} tea//NOUN/2/obj"
PIACE = f"Ad/a/ADP/2/case Anna//PROPN/3/obl piace/piacere/VERB/0/root/{PRESENT} tè//NOUN/3/nsubj"
GIVES = f"Ann//PROPN/2/nsubj gives/give/VERB/0/root/{PRESENT} Bo//PROPN/2/iobj tea//NOUN/2/obj"
DA = f"Anna//PROPN/2/nsubj dà/dare/VERB/0/root/{PRESENT} tè//NOUN/2/obj a//ADP/5/case Bo//PROPN/2/obl"


def test_slots_follow_the_links_and_not_the_order():
    frame = found("en it", LIKES, PIACE, "0-1 1-2 2-3", "frame")["X likes Y | Y piace a X"]
    assert frame.mentions["en"].slots == (Slot("X", "nsubj", ""), Slot("Y", "obj", ""))
    assert frame.mentions["it"].slots == (Slot("X", "obl", "a"), Slot("Y", "nsubj", ""))
    assert frame.mentions["it"].fillers == (1, 3)
    assert frame.mentions["it"].words == (0, 2)
    assert not frame.compositional


def test_three_places():
    assert list(found("en it", GIVES, DA, "0-0 1-1 2-4 3-2", "frame")) == ["X gives Y Z | X dà Z a Y"]


def test_ud_v1_labels_give_the_same_frame():
    old = found(
        "en it", GIVES.replace("/obj", "/dobj"), DA.replace("obl", "nmod"), "0-0 1-1 2-4 3-2", "frame"
    )
    assert old == found("en it", GIVES, DA, "0-0 1-1 2-4 3-2", "frame") != {}


def test_tense_and_word_order_leave_the_identity_alone():
    past = "tè//NOUN/2/nsubj piacque/piacere/VERB/0/root/Tense=Past a//ADP/4/case Anna//PROPN/2/obl"
    (one,) = found("en it", LIKES, PIACE, "0-1 1-2 2-3", "frame").values()
    (other,) = found("en it", LIKES, past, "0-3 1-1 2-0", "frame").values()
    assert one.mentions["it"].expression == other.mentions["it"].expression
    assert not other.mentions["it"].natural


def test_a_frame_is_cited_in_the_present_whatever_the_text_has():
    source = "Ann//PROPN/2/nsubj relied/rely/VERB/0/root/Tense=Past on//ADP/4/case Bo//PROPN/2/obl"
    target = "Anna//PROPN/3/nsubj si//PRON/3/expl:pv fidò/fidare/VERB/0/root di//ADP/5/case Bo//PROPN/3/obl"
    frame = found("en it", source, target, "0-0 1-2 3-4", "frame")["X relies on Y | X si fida di Y"]
    assert [lemmas_of(mention.expression) for mention in frame.mentions.values()] == [["rely"], ["fidare"]]


@pytest.mark.parametrize(
    ("lang", "lemma", "form", "present"),
    [
        ("en", "go", "went", "goes"),
        ("en", "play", "played", "plays"),
        ("en", "embedded", "embedded", None),
        ("it", "finire", "finì", "finisce"),
        ("it", "aprire", "aprì", "apre"),
        ("it", "sparire", "sparì", "sparisce"),
        ("it", "ottenere", "ottenne", "ottiene"),
        ("it", "produrre", "produsse", "produce"),
        ("it", "perso", "perso", None),
        ("sv", "kalla", "kallade", "kallar"),
        ("sv", "läsa", "läste", "läser"),
        ("sv", "höra", "hörde", "hör"),
        ("sv", "bidra", "bidrog", "bidrar"),
        ("sv", "välja", "valdes", "väljs"),
        ("sv", "träna", "tränades", "tränas"),
        ("sv", "läsa", "läsa", None),
    ],
)
def test_the_present_is_made_only_where_it_is_certain(lang, lemma, form, present):
    assert inflector(lang).present(lemma, form) == present


def test_a_participle_is_cited_as_a_passive_and_without_agreement():
    made, fatte = "Tense=Past|VerbForm=Part", "Gender=Fem|Number=Plur|Tense=Past"
    source = f"works/work/NOUN/0/root made/make/VERB/1/acl/{made} by//ADP/4/case Bo//PROPN/2/obl"
    target = f"opere/opera/NOUN/0/root fatte/fare/VERB/1/acl/{fatte} da//ADP/4/case Bo//PROPN/2/obl"
    frames = found("en it", source, target, "0-0 1-1 3-3", "frame")
    assert list(frames) == ["made by X | fatto da X"]


def test_an_auxiliary_is_cited_in_the_singular_though_it_has_no_number():
    finite = "Tense=Pres|VerbForm=Fin"
    source = f"they//PRON/3/nsubj are/be/AUX/3/cop/{finite} fond//ADJ/0/root of//ADP/5/case tea//NOUN/3/obl"
    target = f"de//PRON/2/nsubj gillar/gilla/VERB/0/root/{finite} te//NOUN/2/obj"
    assert "X is fond of Y | X gillar Y" in proposed("en sv", source, target, "0-0 2-1 4-2")


def test_a_fronted_object_that_a_parser_took_for_the_subject_gives_no_frame():
    target = f"te//NOUN/2/nsubj gillar/gilla/VERB/0/root/{PRESENT} Anna//PROPN/2/obj"
    assert not found("en sv", LIKES, target, "0-2 1-1 2-0", "frame")


def test_case_marks_a_slot_and_the_verb_may_come_last():
    target = f"Ali//PROPN/3/nsubj çaydan/çay/NOUN/3/obl/Case=Abl hoşlanır/hoşlan/VERB/0/root/{PRESENT}"
    frame = found("en tr", LIKES, target, "0-0 1-2 2-1", "frame", 0)["X likes Y | X Y(Abl) hoşlanır"]
    assert frame.mentions["tr"].slots[1] == Slot("Y", "obl", "Case=Abl")


def test_a_dropped_subject_leaves_a_verb_phrase_and_an_adjunct_has_no_slot():
    source = f"{LIKES} in//ADP/5/case winter//NOUN/2/obl"
    target = "Ama/amare/VERB/0/root tè//NOUN/1/obj in//ADP/4/case inverno//NOUN/1/obl"
    assert list(found("en it", source, target, "1-0 2-1 3-2 4-3", "frame")) == ["like X | amare X"]


def test_an_object_with_no_counterpart_gives_no_frame():
    target = f"Anna//PROPN/2/nsubj dona/donare/VERB/0/root/{PRESENT} tè//NOUN/2/obj"
    assert not found("en it", GIVES, target, "0-0 1-1 3-2", "frame")


@pytest.mark.parametrize(
    ("german", "linked", "expected"),
    [
        (
            "Anna//PROPN/3/nsubj Tee//NOUN/3/obj angab/angeben/VERB/0/root/Tense=Past",
            "0-0 1-2 2-1",
            "X gibt Y an",
        ),
        (
            "Tee//NOUN/2/obj schaltete/schalten/VERB/0/root/Tense=Past Anna//PROPN/2/nsubj"
            " aus//ADP/2/compound:prt",
            "0-2 1-1 2-0",
            "X schaltet Y aus",
        ),
        (
            "Anna//PROPN/2/nsubj freute/freuen/VERB/0/root/Tense=Past sich//PRON/2/expl:pv"
            " über//ADP/5/case Tee//NOUN/2/obl:arg",
            "0-0 1-1 2-4",
            "X freut sich über Y",
        ),
    ],
)
def test_a_german_frame_has_its_finite_verb_second(german, linked, expected):
    assert list(found("en de", LIKES, german, linked, "frame")) == [f"X likes Y | {expected}"]


def test_a_german_frame_with_no_subject_ends_in_its_infinitive():
    english = "wait//VERB/0/root for//ADP/3/case data//NOUN/1/obl"
    german = "warte/warten/VERB/0/root/Mood=Imp auf//ADP/3/case Daten//NOUN/1/obl"
    assert list(found("en de", english, german, "0-0 2-2", "frame")) == ["wait for X | auf X warten"]


@pytest.mark.parametrize(
    ("infinitive", "present"),
    [
        ("berechnen", "berechnet"),
        ("ändern", "ändert"),
        ("enthalten", "enthält"),
        ("beinhalten", "beinhaltet"),
        ("überschreiben", "überschreibt"),
        ("hinzufügen", "fügt hinzu"),
        ("umbenennen", "benennt um"),
        ("flurpen", None),
    ],
)
def test_the_german_present(infinitive, present):
    assert inflector("de").present(infinitive, infinitive) == present
