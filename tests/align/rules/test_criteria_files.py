import pickle
import re
from pathlib import Path

import pytest
from treebank import tree

from lexweave.align.methods import load_aligner
from lexweave.align.rules.criteria import name_of
from lexweave.align.rules.criteria_files import DEFAULTS, default_criteria
from lexweave.errors import InputError

PAIR = (
    tree("Anna//PROPN/2/nsubj misses/miss/VERB/0/root Bob//PROPN/2/obj"),
    tree("Robert//PROPN/2/nsubj manque/manquer/VERB/0/root à//ADP/4/case elle//PRON/2/obl"),
)
MANUAL = Path(__file__).parents[3] / "docs" / "reference" / "methods.md"


@pytest.fixture
def load(tmp_path):
    def load(text, name="mine.toml", encoding="utf-8"):
        (tmp_path / name).write_text(text, encoding=encoding)
        return load_aligner("rules", criteria=tmp_path / name)

    return load


def example(language):
    return re.search(rf"```{language}\n(.*?)```", MANUAL.read_text(encoding="utf-8"), re.DOTALL)[1]


def reasons(aligner):
    return {link[:2]: link.reasons for link in aligner.align([PAIR])[0]}


def test_the_manuals_toml_adds_a_criterion_before_the_defaults(load):
    aligner = pickle.loads(pickle.dumps(load(example("toml"), encoding="utf-16")))
    assert reasons(aligner)[0, 3][0] == "experiencer"
    assert reasons(aligner)[2, 0][0] == "experiencer"
    assert aligner.signature != load_aligner("rules").signature


def test_the_manuals_python_runs_and_travels(load):
    aligner = pickle.loads(pickle.dumps(load(example("python"), "mine.py")))
    assert "same length" in reasons(aligner)[1, 1]


def test_criteria_are_tried_in_their_order(load):
    assert (0, 0) in reasons(load('criteria = ["label", "thematic"]'))
    assert (0, 0) not in reasons(load('criteria = [{when = "tag", unique = true}, "thematic", "label"]'))


def test_defaults_can_be_dropped_by_condition_and_by_pass(load):
    kept = load('drop = ["cognate"]\nclauses = false\nleftovers = false').criteria
    assert 0 < len(kept) < len(default_criteria())
    assert not [c for c in kept if "cognate" in map(name_of, c.when) or c.where in ("clauses", "leftovers")]


def test_a_copy_of_the_defaults_is_a_valid_file_and_its_edits_count(load):
    text = DEFAULTS.read_text(encoding="utf-8")
    assert load(text).align([PAIR]) == load_aligner("rules").align([PAIR])
    changed = load('[conditions.particle]\nreason = "mine"\nboth = { deprel = "case" }\n')
    assert [c.when[0].shapes[0].reason for c in changed.criteria if name_of(c.when[0]) == "particle"] == [
        "mine"
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\ncriteria = = 3", r"mine.toml:2: not valid TOML"),
        ('criteria = ["label", "lable"]', 'criterion 2: no condition "lable"; there are: .*label'),
        ('criteria = [{when = "pos", scor = 1}]', 'criterion 1: no key "scor"'),
        ('criteria = [{when = "pos", score = 70}]', "`score` must be a number above 0 and at most 1"),
        ('criteria = [{when = "pos", where = "here"}]', "`where` cannot be 'here'"),
        ('criteria = [{when = "pos", unique = "no"}]', "must be true or false"),
        ("criteria = [{score = 0.5}]", "needs `when`"),
        ("criteria = [3]", "expected a table"),
        ("criteria = []", "has no criteria"),
        ('clauses = "no"', "must be true or false"),
        ('drop = ["nothing"]', 'drop: no condition "nothing"'),
        ('[conditions.a]\nwhen = "a"', 'condition "a": no condition "a"'),
        ("[conditions.a]\nboth = {upos = 3}", 'condition "a": expected a string'),
        ('[conditions.a]\nboth = {upos = "NOUNS"}', 'no tag "NOUNS"'),
        ("[conditions.a]\none = {}\ntarget = {}", "do not mix"),
    ],
)
def test_faults_in_toml_are_named_and_placed(load, text, message):
    with pytest.raises(InputError, match=message):
        load(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\ndef (", "mine.py:2: invalid syntax"),
        ("\n\n1 / 0", "mine.py:3: ZeroDivisionError"),
        ("CRITERIA = [len]", "must set CRITERIA"),
        (
            "from lexweave.align.rules.criteria import Criterion\nCRITERIA = [Criterion([lambda p: p.nope])]",
            "mine.py:2: AttributeError",
        ),
    ],
)
def test_faults_in_python_are_placed(load, text, message):
    with pytest.raises(InputError, match=message):
        load(text, "mine.py").align([PAIR])
