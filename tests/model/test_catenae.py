from itertools import combinations, islice

from hypothesis import given
from hypothesis import strategies as st
from treebank import tree

from lexweave.model.catenae import catenae, components, is_catena


def shaped(heads):
    return tree(" ".join(f"w//X/{head}/dep" for head in heads))


FIVE_WORDS = shaped([0, 1, 1, 5, 3])


def test_the_papers_five_words():
    """The paper lists nine; `3 5`, a head with its dependent, is a catena by its definition too."""
    listed = {"12", "13", "45", "123", "135", "345", "1235", "1345", "12345"}
    found = ["".join(str(i + 1) for i in catena) for catena in catenae(FIVE_WORDS, 5) if len(catena) > 1]
    assert sorted(found) == sorted(listed | {"35"})
    assert len([catena for catena in found if len(catena) < len(FIVE_WORDS)]) == 9


@given(st.tuples(*(st.integers(0, n) for n in range(7))), st.integers(0, 7), st.sets(st.integers(0, 6)))
def test_every_connected_set_comes_once(heads, size, within):
    sentence = shaped(heads)
    subsets = (words for n in range(1, size + 1) for words in combinations(sorted(within), n))
    assert sorted(catenae(sentence, size, within)) == sorted(w for w in subsets if is_catena(sentence, w))


def test_sixty_dependents_do_not_blow_up():
    sentence = shaped([0] + [1] * 60)
    assert sum(1 for _ in catenae(sentence, 3)) == 61 + 60 + 60 * 59 // 2
    assert len(set(islice(catenae(sentence, 61), 1000))) == 1000


def test_a_deep_chain_needs_no_recursion():
    sentence = shaped(range(1500))
    assert len(next(islice(catenae(sentence, 1500), 1499, None))) == 1500
    assert list(components(sentence, range(1500))) == [0]


def test_components_are_keyed_by_their_highest_word():
    assert components(FIVE_WORDS, [0, 1, 3, 4]) == {0: (0, 1), 4: (3, 4)}
    assert not is_catena(FIVE_WORDS, [0, 1, 2, 3])
