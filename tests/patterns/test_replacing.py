import pytest
from treebank import tree

from lexweave.patterns.parser import parse_replacement
from lexweave.patterns.replacing import rewrite
from lexweave.patterns.tree import Tree, subtree

SENTENCE = tree(
    "Ada//PROPN/2/nsubj:outer/Case=Nom|Number=Sing rows/row/VERB/0/root/Number=Sing to//ADP/6/case "
    "very//ADV/5/advmod far//ADJ/6/amod isles/isle/NOUN/2/obl today//ADV/2/advmod"
)
UNCHANGED = "rows(Ada isles(to far(very)) today)"


def rewritten(text, sentence=SENTENCE):
    return rewrite(parse_replacement(text), subtree(sentence, sentence.roots[0]))


def shape(node):
    below = " ".join(map(shape, node.dependents))
    return node.word.form + (f"({below})" if below else "")


@pytest.mark.parametrize(
    ("replacement", "result"),
    [
        ('REPLACE_FORM "to*" "X"', "rows(Ada isles(X far(very)) X)"),
        ('IF (POS "ADV") (REPLACE_FORM "*" "X")', "rows(Ada isles(to far(X)) X)"),
        ('UNDER (POS "NOUN") (REPLACE_FORM "*" "X")', "rows(Ada isles(X X(very)) today)"),
        ('OVER (POS "ADV") (REPLACE_FORM "*" "X")', "X(Ada isles(to X(very)) today)"),
        ('PRUNE (POS "NOUN") 0', "rows(Ada isles today)"),
        ('PRUNE (POS "NOUN") 1', "rows(Ada isles(to far) today)"),
        ("PRUNE TRUE (-1)", UNCHANGED),
        ('FILTER_SUBTREES (POS "VERB") (DEPREL "obl")', "rows(isles(to far(very)))"),
        ('FLATTEN (DEPREL "root")', "rows(Ada to far(very) isles today)"),
        ('RETARGET (POS "VERB") (POS "ADV") (DEPREL "obl")', "rows(Ada isles(to far(very) today))"),
        ('RETARGET (POS "VERB") TRUE (DEPREL "obl")', "rows(isles(Ada to far(very) today))"),
        ('RETARGET TRUE TRUE (DEPREL "obj")', UNCHANGED),
        ('CHANGES [REPLACE_FORM "Ada" "B", REPLACE_FORM "B" "C"]', UNCHANGED.replace("Ada", "B")),
        ('COMPOSE [REPLACE_FORM "Ada" "B", REPLACE_FORM "B" "C"]', UNCHANGED.replace("Ada", "C")),
        ('CHANGES [FILTER_SUBTREES TRUE TRUE, REPLACE_FORM "Ada" "B"]', UNCHANGED.replace("Ada", "B")),
        ('CHANGES [PRUNE TRUE 9, REPLACE_FORM "Ada" "B"]', UNCHANGED),
        ("COMPOSE []", UNCHANGED),
    ],
)
def test_shapes(replacement, result):
    assert shape(rewritten(replacement)) == result


@pytest.mark.parametrize(
    ("replacement", "changes"),
    [
        ('REPLACE_LEMMA "Ada" "she"', {"lemma": "she"}),
        ('REPLACE_POS "PROPN" "NOUN"', {"upos": "NOUN"}),
        ('REPLACE_XPOS "_" "NNP"', {"xpos": "NNP"}),
        ('REPLACE_DEPREL "nsubj" "obj"', {}),
        ('REPLACE_DEPREL_ "nsubj" "obj"', {"deprel": "obj"}),
        ('REPLACE_FEATS "Number=Sing" "Number=Plur"', {}),
        ('REPLACE_FEATS "Case=Nom|Number=Sing" "Number=Plur"', {"feats": "Number=Plur"}),
        ('REPLACE_FEATS_ "Number=Sing" "Number=Plur|Person=3"', {"feats": "Case=Nom|Number=Plur"}),
    ],
)
def test_columns(replacement, changes):
    assert rewritten(replacement).dependents[0].word == SENTENCE.words[0]._replace(**changes)


def test_misc():
    node = Tree(0, SENTENCE.words[0]._replace(misc="Gloss=a|SpaceAfter=No"))
    assert (
        rewrite(parse_replacement('REPLACE_MISC "Gloss" "a" "b"'), node).word.misc == "Gloss=b|SpaceAfter=No"
    )


def test_nodes_remember_their_words():
    result = rewritten('COMPOSE [FILTER_SUBTREES TRUE (NOT (POS "ADJ")), REPLACE_FORM "isles" "Z"]')
    assert [(node.index, node.word.form) for node in result.nodes()][2:4] == [(2, "to"), (5, "Z")]


def test_a_tree_deeper_than_the_stack():
    chain = tree(" ".join(f"w//X/{head}/dep" for head in range(3000)))
    assert len(rewritten('IF (LEMMA "w") (REPLACE_POS "X" "Y")', chain).indices) == 3000
