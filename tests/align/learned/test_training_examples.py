from random import Random

import numpy as np
import pytest
from treebank import tree

from lexweave.align.learned import augmentation
from lexweave.align.learned.training_examples import (
    TrainingPair,
    augmented,
    run_together,
    training_texts,
    with_function_words,
)
from lexweave.align.learned.word_forms import long_stem, romanised, short_stem, sounds
from lexweave.align.model import LinkSet
from lexweave.align.unparsed import bare

SENTENCE = tree(
    "Anna//PROPN/2/nsubj reads/read/VERB/0/root the//DET/5/det data//NOUN/5/compound sheet//NOUN/2/obj "
    "in//ADP/7/case bed//NOUN/2/obl .//PUNCT/2/punct"
)


@pytest.mark.parametrize(
    ("changes", "text", "links"),
    [
        ([augmentation.head_final], "Anna data sheet bed in reads .", [0, 3, 4, 6, 5, 1, 7]),
        ([augmentation.agglutinated], "Anna reads the data sheet bedin .", [0, 1, 2, 3, 4, 6, 7]),
    ],
)
def test_links_and_similarities_follow_the_words(changes, text, links):
    same = TrainingPair((SENTENCE, SENTENCE), LinkSet(frozenset((i, i) for i in range(8))), np.eye(8))
    (_, target), gold, similarity = augmented(same, (), changes, Random(0))
    assert target.text == text
    assert gold.links == {(i, j) for j, i in enumerate(links)}
    assert similarity.argmax(axis=0).tolist() == links


def test_both_parts_of_a_compound_keep_their_link():
    same = TrainingPair((SENTENCE, SENTENCE), LinkSet(frozenset({(3, 3), (4, 4)})))
    (_, target), gold, _ = augmented(same, (), [augmentation.compounded], Random(0))
    assert (target.words[3].form, gold.links) == ("datasheet", {(3, 3), (4, 3)})


def test_a_list_is_headed_by_its_last_member():
    listed = tree("in//ADP/2/case Oslo//PROPN/0/root and//CCONJ/4/cc Rome//PROPN/2/conj Bern//PROPN/2/conj")
    changed, _ = augmentation.augment_sentence(
        listed, [augmentation.right_headed, augmentation.head_final], Random(0)
    )
    assert [(word.form, word.head) for word in changed.words] == [
        ("Oslo", 3),
        ("and", 3),
        ("Rome", 4),
        ("Bern", 0),
        ("in", 4),
    ]


def test_a_gloss_in_brackets_has_no_links():
    same = TrainingPair((SENTENCE, SENTENCE), LinkSet(frozenset({(0, 0), (1, 1)})))
    tries = (
        augmented(same, (), [augmentation.glossed(augmentation.in_han)], Random(seed)) for seed in range(50)
    )
    (_, target), gold, _ = next(one for one in tries if len(one.pair[1]) > len(SENTENCE))
    assert [word.form for word in target.words[1:4]] == ["(", "Anna", ")"]
    assert gold.links == {(0, 0), (1, 4)}


def test_sentences_run_together_keep_their_links():
    one = TrainingPair((SENTENCE, SENTENCE), LinkSet(frozenset({(0, 1)})), np.eye(8))
    (source, _), gold, similarity = run_together([one, one], one_tree=True)
    assert (source.roots, gold.links) == ((1,), {(0, 1), (8, 9)})
    assert similarity.argmax(axis=0).tolist() == list(range(16))


def test_every_training_text_is_made_of_trees(pairs, links):
    corpus = [TrainingPair(pair, LinkSet.of(line)) for pair, line in zip(pairs, links, strict=True)]
    examples = [example for text in training_texts([corpus], 0) for example in text.examples]
    assert len(examples) > 5 * len(corpus)
    for (source, target), gold, _ in examples:
        assert all(
            sum(len(side.subtree(root)) for root in side.roots) == len(side) for side in (source, target)
        )
        assert all(i < len(source) and j < len(target) for i, j in gold.links)


@pytest.mark.parametrize(("one", "other"), [("London", "ロンドン"), ("Paris", "Париж"), ("hotel", "호텔")])
def test_loanwords_sound_alike(one, other):
    assert sounds(romanised(one)) == sounds(romanised(other))


@pytest.mark.parametrize(
    ("key", "stems"),
    [
        ("taloissamme", ("talo", "talois")),
        ("학교에서", ("학교", "학")),
        ("집+에서", ("집", "집")),
        ("大学", ("大", "学")),
        ("الكتاب", ("كتاب", "كتاب")),
    ],
)
def test_stems_suit_the_script(key, stems):
    assert (short_stem(key), long_stem(key)) == stems


def test_function_words_are_judged_by_their_heads():
    target = tree(
        "Anna//PROPN/2/nsubj läser//VERB/0/root bladet//NOUN/2/obj i//ADP/5/case sängen//NOUN/2/obl"
    )
    gold = with_function_words(TrainingPair((SENTENCE, target), LinkSet(frozenset({(4, 2), (6, 4)}))))
    assert (gold.links, gold.unlinked_sources) == ({(4, 2), (5, 3), (6, 4)}, {2})


def test_texts_without_a_parser_have_bare_targets(pairs, links):
    corpus = [TrainingPair(pair, LinkSet.of(line)) for pair, line in zip(pairs, links, strict=True)]
    for text in training_texts([corpus], 0, unparsed=True):
        assert all(target.words == bare(target).words for (_, target), *_ in text.examples)
