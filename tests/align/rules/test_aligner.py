import pickle

import pytest
from treebank import tree

from lexweave.align.methods import load_aligner
from lexweave.align.model import MAX_WORDS, Hint, Knowledge, KnownPair
from lexweave.align.rules.criteria import Criterion
from lexweave.align.rules.criteria_files import condition
from lexweave.model.trees import Sentence, join

DOG = tree("The//DET/2/det dog//NOUN/3/nsubj eats/eat/VERB/0/root bread//NOUN/3/obj .//PUNCT/3/punct")
CANE = tree("Il//DET/2/det cane//NOUN/3/nsubj mangia/mangiare/VERB/0/root pane//NOUN/3/obj .//PUNCT/3/punct")


def linked(source, target, criteria=None, **known):
    (links,) = load_aligner("rules", criteria=criteria).align([(source, target)], Knowledge(**known))
    return {(source.words[k.source].form, target.words[k.target].form): k.reasons for k in links}


def dictionary(*entries):
    return [KnownPair(*entry.split(), "dictionary", 1, f"known: {entry}") for entry in entries]


def criterion(*names, **options):
    return Criterion([condition(name) for name in names], **options)


def test_like_trees_align_word_for_word_with_the_criteria_that_held():
    links = linked(DOG, CANE)
    assert set(links) == {("The", "Il"), ("dog", "cane"), ("eats", "mangia"), ("bread", "pane"), (".", ".")}
    assert {"label", "pos", "aligned heads"} <= set(links["dog", "cane"])


def test_labels_outweigh_word_order():
    verb_final = tree("ekmeği//NOUN/3/obj köpek//NOUN/3/nsubj yer//VERB/0/root")
    assert set(linked(DOG, verb_final)) == {("dog", "köpek"), ("eats", "yer"), ("bread", "ekmeği")}


def test_rivals_are_assigned_and_not_taken_in_order():
    english = tree("sleeps//VERB/0/root today//NOUN/1/obl big//ADJ/5/amod red//ADJ/5/amod house//NOUN/1/obl")
    italian = tree("dorme//VERB/0/root grande//ADJ/3/amod casa//NOUN/1/obl rossa//ADJ/3/amod oggi//ADV/1/obl")
    links = linked(english, italian, [criterion("label")])
    assert {("today", "oggi"), ("house", "casa"), ("big", "grande"), ("red", "rossa")} <= set(links)


def test_passive():
    passive = tree(
        "pane//NOUN/3/nsubj:pass viene//AUX/3/aux:pass mangiato//VERB/0/root "
        "da//ADP/5/case cane//NOUN/3/obl:agent"
    )
    links = linked(DOG, passive)
    assert "divergence: passive" in links["bread", "pane"]
    assert "divergence: passive" in links["dog", "cane"]


def test_thematic_divergence():
    english = tree("she//PRON/2/nsubj likes//VERB/0/root books//NOUN/2/obj")
    italian = tree("le//PRON/2/iobj piacciono//VERB/0/root libri//NOUN/2/nsubj")
    links = linked(english, italian)
    assert "divergence: thematic" in links["books", "libri"]
    assert ("she", "le") in links


def test_structural_divergence():
    english = tree("enter//VERB/0/root house//NOUN/1/obj")
    italian = tree("entra//VERB/0/root in//ADP/3/case casa//NOUN/1/obl")
    assert "divergence: structural" in linked(english, italian)["house", "casa"]


def test_categorial_divergence():
    english = tree("reads//VERB/0/root slowly//ADV/1/advmod")
    italian = tree("legge//VERB/0/root con//ADP/3/case calma//NOUN/1/obl")
    assert "divergence: categorial" in linked(english, italian)["slowly", "calma"]


def test_head_swapping():
    english = tree("likes//VERB/0/root to//PART/3/mark swim//VERB/1/xcomp")
    german = tree("schwimmt//VERB/0/root gern//ADV/1/advmod")
    links = linked(english, german, pairs=dictionary("swim schwimmt"))
    assert "divergence: head switching" in links["likes", "gern"]


@pytest.mark.parametrize(
    ("several", "one", "reason"),
    [
        ("data//NOUN/2/compound structure//NOUN/0/root", "datastruktur//NOUN/0/root", "compound"),
        ("corso//NOUN/0/root serale//ADJ/1/amod", "kvällskurs/kväll#kurs/NOUN/0/root", "compound"),
        ("grow//VERB/0/root up//ADP/1/compound:prt", "grandir//VERB/0/root", "particle"),
        ("will//AUX/2/aux go//VERB/0/root", "andrà//VERB/0/root/VerbForm=Fin", "auxiliary"),
    ],
)
def test_one_head_takes_several_words_in_either_direction(several, one, reason):
    for links in (linked(tree(several), tree(one)), linked(tree(one), tree(several))):
        assert len(links) == 2
        assert any(reason in reasons for reasons in links.values())


def test_a_modifier_with_no_counterpart_is_no_compound():
    assert len(linked(tree("big//ADJ/2/amod house//NOUN/0/root"), tree("hus//NOUN/0/root"))) == 1


def test_a_modal_auxiliary_meets_a_full_verb():
    english = tree("can//AUX/2/aux swim//VERB/0/root")
    french = tree("peut//VERB/0/root nager//VERB/1/xcomp")
    assert "modal" in linked(english, french, pairs=dictionary("swim nager"))["can", "peut"]


def test_clauses_match_wherever_they_hang_and_leftovers_follow():
    english = tree("says//VERB/0/root dog//NOUN/3/nsubj barks//VERB/1/ccomp")
    italian = tree("cane//NOUN/2/nsubj abbaia//VERB/0/root")
    plain, clauses = criterion("label"), criterion("pos", where="clauses")
    assert set(linked(english, italian, [plain])) == {("says", "abbaia")}
    assert set(linked(english, italian, [clauses, plain])) == {("barks", "abbaia"), ("dog", "cane")}
    assert ("dog", "cane") in linked(english, italian, [plain, criterion("pos", where="leftovers")])


def test_subtrees_can_match_without_their_heads():
    criteria = [criterion("pos", unique=True, link=False), criterion("label", "position")]
    assert set(linked(DOG, CANE, criteria)) == {("dog", "cane"), ("bread", "pane")}


def test_known_pairs_and_hints_outweigh_labels_and_give_their_reasons():
    links = linked(
        DOG, CANE, pairs=dictionary("dog pane"), hints={0: [Hint(3, 1, "seed", 0.9, "known: seed")]}
    )
    assert "known: dog pane" in links["dog", "pane"]
    assert "known: seed" in links["bread", "cane"]


def test_a_stray_pair_in_the_store_is_not_trusted():
    counts = [("dog", "cane", 40), ("bread", "pane", 30), ("dog", "pane", 0.9)]
    links = linked(DOG, CANE, pairs=[KnownPair(a, b, "corpus", n, f"known: {a} {b}") for a, b, n in counts])
    assert "known: dog cane" in links["dog", "cane"]
    assert ("dog", "pane") not in links


def test_a_rejected_pair_is_not_linked_but_its_dependents_are():
    rejected = [KnownPair("eat", "mangiare", "rejected", 1, "rejected")]
    for criteria in (None, [criterion("label")]):
        links = linked(DOG, CANE, criteria, pairs=rejected)
        assert ("eats", "mangia") not in links
        assert {("dog", "cane"), ("bread", "pane")} <= set(links)


def test_the_rest_of_the_text_is_evidence():
    alone = (tree("dog//NOUN/0/root"), tree("cane//NOUN/0/root"))
    links = load_aligner("rules").align([(DOG, CANE), alone])[0]
    assert [link[:2] for link in links if "recurring" in link.reasons] == [(1, 1)]


@pytest.mark.parametrize("method", ["rules", "catena"])
def test_forests(method):
    (links,) = load_aligner(method).align([(join([DOG, DOG]), join([CANE, CANE]))])
    assert [link[:2] for link in links] == [(i, i) for i in range(10)]


@pytest.mark.parametrize("method", ["rules", "catena", "memory"])
def test_deep_empty_and_overlong_sentences(method, caplog):
    def chain(length):
        return tree(" ".join(f"w{i}//NOUN/{i}/{'nmod' if i else 'root'}" for i in range(length)), "deep")

    aligner = pickle.loads(pickle.dumps(load_aligner(method)))
    pairs = [(chain(MAX_WORDS + 1), CANE), (Sentence(()), CANE), (chain(500), chain(500))]
    overlong, empty, deep = aligner.align(pairs)
    assert overlong == empty == aligner.align([]) == []
    assert "deep" in caplog.text
    assert [link[:2] for link in deep] == [(i, i) for i in range(500)]
