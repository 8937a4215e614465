import conllu
import treebank
from made_concepts import BANKS

from lexweave.model.concepts import Mention, Slot
from lexweave.reading.conllu.sentences import parse_sentence
from lexweave.writing.subtrees import subtree_conllu

WORDS = (
    "Ada//PROPN/2/nsubj parla/parlare/VERB/0/root di//ADP/4/case storia//NOUN/2/obl di//ADP/7/case "
    "l'/il/DET/7/det arte//NOUN/4/nmod"
)
SENTENCE = parse_sentence(
    treebank.conllu(WORDS).replace("5\tdi", "5-6\tdell'" + "\t_" * 7 + "\tSpaceAfter=No\n5\tdi")
)


def read(words, head, **frame):
    mention = Mention("e", words, head, "term", "form", "NOUN", "phrase", **frame)
    [tree] = conllu.parse(subtree_conllu(BANKS[0], "it", mention, SENTENCE))
    return tree


def arcs(tree):
    return [(word["form"], word["head"], word["deprel"]) for word in tree if isinstance(word["id"], int)]


def test_a_phrase_is_renumbered_and_keeps_its_contraction():
    tree = read((3, 4, 5, 6), 3)
    assert arcs(tree) == [("storia", 0, "root"), ("di", 4, "case"), ("l'", 4, "det"), ("arte", 1, "nmod")]
    assert tree.metadata["text"] == "storia dell'arte"
    assert tree[0]["misc"] == {"ORIG_LABEL": "obl"}
    assert (tree[1]["id"], tree[1]["form"]) == ((2, "-", 3), "dell'")


def test_slots_are_words():
    tree = read((1, 2), 1, slots=(Slot("X", "nsubj", ""), Slot("Y", "obl", "di")), fillers=(0, 3))
    assert arcs(tree) == [("X", 2, "nsubj"), ("parla", 0, "root"), ("di", 4, "case"), ("Y", 2, "obl")]


def test_words_whose_head_is_left_out_still_make_one_tree():
    assert arcs(read((1, 3, 4), 3)) == [("parla", 2, "dep"), ("storia", 0, "root"), ("di", 2, "case")]


def test_comments_give_reasons_and_sentence_ids():
    written = subtree_conllu(BANKS[1], "it", Mention("e", (6,), 6, "arte", "arte", "NOUN", "word"), SENTENCE)
    assert '\n# reasons: {UD} sentence IDs: {"s1"} correctness: +\n' in written
    assert conllu.parse(written)[0].metadata["link_reasons"] == "label"
