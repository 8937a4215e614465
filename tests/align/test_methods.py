from pathlib import Path
from types import MappingProxyType

import pytest
from treebank import tree

from lexweave.align.methods import METHODS, load_aligner
from lexweave.align.model import Link
from lexweave.errors import InputError


@pytest.mark.parametrize("method", METHODS)
def test_each_method_signs_its_name(method):
    assert load_aligner(method, jobs=1).signature["method"] == method


@pytest.mark.parametrize(
    ("method", "options", "message"),
    [
        ("magic", {}, "the methods are: catena, learned, memory, rules"),
        ("learned", {"criteria": Path("mine.toml")}, 'criteria goes with method="rules"'),
        ("rules", {"model": Path("model.txt")}, 'model goes with method="learned"'),
        ("catena", {"neural": "bert"}, 'neural goes with method="learned"'),
        ("rules", {"jobs": 0}, "at least 1"),
        ("rules", {"criteria": []}, "at least one Criterion"),
    ],
)
def test_options_that_do_not_fit_are_refused(method, options, message):
    with pytest.raises(InputError, match=message):
        load_aligner(method, **options)


class Fixed:
    signature = MappingProxyType({"version": 2})

    def __init__(self, lines):
        self.lines = lines

    def align(self, pairs, known):
        return self.lines


PAIR = tree("dogs//NOUN/2/nsubj bark//VERB/0/root", "s1"), tree("hundar//NOUN/2/nsubj skäller//VERB/0/root")


def test_an_aligner_of_ones_own_may_give_bare_indices_in_any_order():
    aligner = load_aligner(Fixed([[Link(1, 1, 0.6, False, ("guess",)), (0, 0), (0, 0)]]))
    assert aligner.signature == {"method": "Fixed", "version": "2"}
    assert aligner.align([PAIR]) == [[(0, 0, 1, True, ("Fixed",)), (1, 1, 0.6, False, ("guess",))]]


@pytest.mark.parametrize(
    ("aligner", "message"),
    [
        (Fixed, "an aligner is an object with `signature`"),
        (Fixed([]), "Fixed gave links for 0 sentence pairs, and was asked for 1"),
        (Fixed([[(0, 2)]]), "linked 0-2 in sentence s1, which has 2 and 2 words"),
        (Fixed([[(0, 0, 7)]]), "a score is above 0 and at most 1"),
        (Fixed([["0-1"]]), "a link is a Link, or two indices"),
    ],
)
def test_a_faulty_aligner_is_named(aligner, message):
    with pytest.raises(InputError, match=message):
        load_aligner(aligner).align([PAIR])
