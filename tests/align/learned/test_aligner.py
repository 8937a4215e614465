import pickle
import subprocess
import sys
from random import Random

import pytest
from generated import sentence
from treebank import tree

from lexweave.align.learned import augmentation, batching, grid
from lexweave.align.learned.aligner import LearnedAligner
from lexweave.align.learned.features import describe
from lexweave.align.learned.word_columns import WordColumns
from lexweave.align.model import MAX_WORDS
from lexweave.align.unparsed import bare
from lexweave.model.trees import Sentence, join
from lexweave.reading.conllu.sentences import parse_sentence

align = LearnedAligner().align


def by_forms(pair, links):
    return {(pair[0].words[link.source].form, pair[1].words[link.target].form): link for link in links}


def test_a_whole_sentence_is_linked(pairs, links):
    found = by_forms(pairs[1], links[1])
    words = "An-Un old-vecchio bridge-ponte crosses-attraversa the-il river-fiume .-."
    assert list(found) == [tuple(pair.split("-")) for pair in words.split()]
    assert all(link.sure or words == ("the", "il") for words, link in found.items())
    assert found["the", "il"].score > 0.6
    assert {"label", "pos", "co-occurrence", "aligned heads"} <= set(found["bridge", "ponte"].reasons)
    assert "aligned dependents" in found["crosses", "attraversa"].reasons


def test_arguments_that_change_places(pairs, links):
    found = by_forms(pairs[3], links[3])
    assert "divergence: thematic" in found["children", "bambini"].reasons
    assert "divergence: thematic" in found["river", "fiume"].reasons


def test_one_word_for_two():
    pair = (
        tree("the//DET/3/det data//NOUN/3/compound structure//NOUN/4/nsubj grows/grow/VERB/0/root"),
        tree("datastrukturen/datastruktur/NOUN/2/nsubj växer/växa/VERB/0/root"),
    )
    found = by_forms(pair, align([pair])[0])
    assert list(found) == [("data", "datastrukturen"), ("structure", "datastrukturen"), ("grows", "växer")]
    assert "divergence: conflational" in found["data", "datastrukturen"].reasons


def test_a_verb_final_language_in_another_script():
    pair = (
        tree(
            "Maria//PROPN/2/nsubj bought/buy/VERB/0/root a//DET/5/det new//ADJ/5/amod "
            "camera//NOUN/2/obj .//PUNCT/2/punct"
        ),
        tree(
            "マリア//PROPN/6/nsubj は//ADP/1/case 新しい//ADJ/4/amod カメラ//NOUN/6/obj を//ADP/4/case "
            "買っ/買う/VERB/0/root た//AUX/6/aux 。//PUNCT/6/punct"
        ),
    )
    found = by_forms(pair, align([pair])[0])
    assert list(found) == [
        ("Maria", "マリア"),
        ("bought", "買っ"),
        ("bought", "た"),
        ("new", "新しい"),
        ("camera", "カメラ"),
        (".", "。"),
    ]
    assert "cognate" in found["Maria", "マリア"].reasons


def test_quotation_marks_pair_off_in_order_whatever_their_heads():
    pair = (
        tree(
            'He//PRON/2/nsubj said//VERB/0/root "//PUNCT/2/punct water//NOUN/2/obj '
            '"//PUNCT/2/punct today//ADV/2/advmod'
        ),
        tree(
            "Il//PRON/2/nsubj dit//VERB/0/root «//PUNCT/4/punct eau//NOUN/2/obj "
            "»//PUNCT/4/punct hier//ADV/2/advmod"
        ),
    )
    assert [link[:2] for link in align([pair])[0]] == [(index, index) for index in range(6)]


def test_lemmas_and_cognates_are_not_needed(pairs, links):
    changes = [augmentation.without_lemmas, augmentation.unrelated]
    changed = [
        (source, augmentation.augment_sentence(target, changes, Random(0))[0]) for source, target in pairs
    ]
    before, after = (
        {(n, *link[:2]) for n, line in enumerate(text) for link in line} for text in (links, align(changed))
    )
    assert len(before & after) > 0.9 * len(before | after)


def test_symbols_among_bare_tokens_do_not_pass_for_a_kind_of_language(pairs):
    tokens = [bare(target) for _, target in pairs]
    symbols = [bare(tree("%s//SYM/0/root +//SYM/1/dep"))] * 20
    plain, with_symbols, parsed = (
        describe(WordColumns(text))["text_function_words"][0]
        for text in (tokens, tokens + symbols, [target for _, target in pairs])
    )
    assert plain == with_symbols < parsed


def test_swapping_the_texts_transposes_the_links(pairs, links):
    swapped = align([(target, source) for source, target in pairs])
    assert swapped == [sorted(link.transposed() for link in line) for line in links]


def test_threads_change_nothing(pairs, monkeypatch):
    monkeypatch.setattr(grid, "_CELLS_A_GRID", (1000, 1000))
    assert LearnedAligner(jobs=1).align(pairs) == LearnedAligner(jobs=5).align(pairs)


def test_a_text_too_large_for_one_batch(pairs, monkeypatch):
    monkeypatch.setattr(batching, "_CELLS_A_BATCH", sum(len(a) * len(b) for a, b in pairs) // 2 + 1)
    found = align(pairs)
    monkeypatch.undo()
    halves = [size for size in range(20, 40) if found[:size] == align(pairs[:size])]
    assert [found[size:] for size in halves] == [align(pairs[size:]) for size in halves] != []


def test_repeats_do_not_vouch_for_each_other(pairs, links):
    assert align(pairs * 3) == links * 3


def test_a_floor_adds_unlikely_links(pairs, links):
    lowered = LearnedAligner(floor=0.05).align(pairs)
    usual, more = (
        {(n, *link[:3]) for n, line in enumerate(text) for link in line} for text in (links, lowered)
    )
    assert usual < more
    assert all(0.05 <= score < 0.5 for *_, score in more - usual)


def test_pairs_with_nothing_to_link():
    word, mark, empty = tree("a//NOUN/0/root"), tree("!//PUNCT/0/root"), Sentence(())
    assert align([]) == []
    assert align([(empty, empty), (word, empty)]) == [[], []]
    assert align([(word, mark)]) == [[]]
    assert [link[:2] for link in align([(mark, mark)])[0]] == [(0, 0)]


def test_a_forest_of_500_words(pairs, links):
    source, target = (
        join([pair[side] for pair in pairs] + [pair[side] for pair in pairs[:5]]) for side in (0, 1)
    )
    assert len(source) >= 500
    wanted, i, j = set(), 0, 0
    for pair, line in zip(pairs, links, strict=True):
        wanted |= {(i + link.source, j + link.target) for link in line}
        i, j = i + len(pair[0]), j + len(pair[1])
    found = {link[:2] for link in align([(source, target)])[0] if link.source < i}
    assert len(found & wanted) > 0.7 * len(found | wanted)


def test_a_sentence_past_the_limit_is_skipped_by_name(pairs, caplog):
    endless = tree("go//VERB/0/root" + " on//ADV/1/advmod" * MAX_WORDS, "endless")
    assert align([(pairs[0][0], endless), pairs[1]]) == [[], *align([pairs[1]])]
    assert f"skipped sentence endless: it has {MAX_WORDS + 1} words" in caplog.text


@pytest.mark.filterwarnings("error")
def test_odd_trees_get_valid_links():
    chance = Random(4)
    text = [tuple(parse_sentence(sentence(chance, "s")) for _ in "ab") for _ in range(200)]
    found = align(text)
    assert sum(map(len, found)) > 100
    for (source, target), line in zip(text, found, strict=True):
        assert [link[:2] for link in line] == sorted({link[:2] for link in line})
        assert all(link.source < len(source) and link.target < len(target) for link in line)
        assert all(0 < link.score < 1 and link.reasons for link in line)


def test_the_signature_holds_what_decides_the_links():
    aligner = pickle.loads(pickle.dumps(LearnedAligner(jobs=3)))
    assert aligner.signature == LearnedAligner().signature
    assert LearnedAligner(floor=0.1).signature == {**aligner.signature, "floor": "0.1"}
    assert LearnedAligner(neural="any").signature["model"] != aligner.signature["model"]


def test_aligning_loads_no_heavy_library():
    code = """
import sys
from lexweave.align.learned.aligner import LearnedAligner
from lexweave.model.trees import Sentence, Word
assert "numpy" not in sys.modules
one = Sentence((Word(1, "a", "a", "NOUN", "_", "_", 0, "root", "_", "_"),))
print(len(LearnedAligner().align([(one, one)])[0]), {"lightgbm", "scipy", "torch"} & set(sys.modules))
"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "1 set()"


def test_unparsed_text_is_linked_alike_on_either_side_and_however_it_is_written(pairs):
    def flat(sentence):
        words = (
            w._replace(upos="X", head=int(w.id > 1), deprel="dep" if w.id > 1 else "root")
            for w in sentence.words
        )
        return Sentence(tuple(words))

    found = align([(source, bare(target)) for source, target in pairs])
    swapped = align([(flat(target), source) for source, target in pairs])
    assert swapped == [sorted(link.transposed() for link in line) for line in found]
    neither = align([(flat(source), flat(target)) for source, target in pairs])
    assert not {"label", "pos"} & {reason for line in neither for link in line for reason in link.reasons}
