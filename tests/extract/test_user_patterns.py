import pytest
from linked import found

from lexweave.errors import InputError

SOURCE = "Ann//PROPN/2/nsubj likes/like/VERB/0/root the//DET/5/det green//ADJ/5/amod tea//NOUN/2/obj"
TARGET = (
    "A/a/ADP/2/case Anna//PROPN/3/obl piace/piacere/VERB/0/root "
    "il//DET/5/det tè//NOUN/3/nsubj verde//ADJ/5/amod"
)
PAIR = ("en it", SOURCE, TARGET, "0-1 1-2 2-3 3-5 4-4")


def test_a_pattern_keeps_the_words_terms_and_subtrees_that_match():
    assert list(found(*PAIR, "word", pattern='POS "NOUN"')) == ["tea | tè"]
    assert list(found(*PAIR, "phrase", pattern='POS "NOUN"')) == ["green tea | tè verde"]
    assert not found(*PAIR, "frame", pattern='POS "NOUN"')


def test_a_pattern_must_match_in_both_languages():
    assert not found(*PAIR, "word", pattern='DEPREL "obj"')


def test_the_size_bound_holds_for_subtrees():
    clause = {"pattern": 'AND [POS "VERB", LENGTH_OVER 3]'}
    assert list(found(*PAIR, "phrase", **clause)) == ["Ann likes the green tea | A Anna piace il tè verde"]
    assert not found(*PAIR, "phrase", max_size=5, **clause)


def test_a_replacement_prunes():
    pruning = {"pattern": 'AND [POS "VERB", LENGTH_OVER 3]', "replacement": 'PRUNE (POS "NOUN") 0'}
    assert list(found(*PAIR, "phrase", **pruning)) == ["Ann likes tea | A Anna piace tè"]


@pytest.mark.parametrize("column", ["FORM", "LEMMA"])
def test_placeholders_become_slots_that_follow_the_links(column):
    argument = '(OR [DEPREL "nsubj", DEPREL "obj", DEPREL "obl"])'
    replacement = f'IF {argument} (REPLACE_{column} "*" "X")'
    frames = found(*PAIR, "frame", pattern='POS "VERB"', replacement=replacement)
    assert list(frames) == ["X likes Y | Y piace a X"]


def test_a_respelling_is_no_placeholder():
    words = found(*PAIR, "word", replacement='REPLACE_LEMMA "green" "greenish"')
    assert "greenish | verde" in words
    assert "green | verde" not in words


def test_a_syntax_error_is_the_inputs_fault():
    with pytest.raises(InputError, match="expected"):
        found(*PAIR, "word", pattern="POS")
