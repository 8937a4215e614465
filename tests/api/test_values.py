"""Programs give values and keywords where commands give files and flags."""

import pickle

import conllu
import pytest

import lexweave
from lexweave import InputError

ENGLISH = "1\tdogs\tdog\tNOUN\t_\t_\t2\tnsubj\t_\t_\n2\tsleep\tsleep\tVERB\t_\t_\t0\troot\t_\t_\n"
ITALIAN = "1\tdormono\tdormire\tVERB\t_\t_\t0\troot\t_\t_\n2\tcani\tcane\tNOUN\t_\t_\t1\tnsubj\t_\t_\n"
NO_PARSERS = {"en": "none", "it": "none"}


@pytest.mark.parametrize(
    "form", [str, conllu.parse, lambda text: conllu.parse(text)[0], lambda text: iter(conllu.parse(text))]
)
def test_trees_are_aligned_in_any_form(form):
    (pair,) = lexweave.align(form(ENGLISH), form(ITALIAN), method="rules")
    assert pair.word_pairs() == [("dogs", "cani"), ("sleep", "dormono")]
    assert lexweave.align(pair.source, pair.target, method="rules")[0].pharaoh() == "0-1 1-0"


def test_a_fault_in_a_string_of_trees_has_its_line():
    with pytest.raises(InputError, match="<source>:1: "):
        lexweave.align(ENGLISH.replace("2\tnsubj", "7\tnsubj"), ITALIAN)


def test_text_is_aligned_from_lists_and_from_files(tmp_path):
    english, italian = ["Anna and Paris", "Linux 2024"], ["Paris e Anna", "Linux 2024"]
    pairs = lexweave.align(english, italian, langs=("en", "it"), parsers=NO_PARSERS)
    assert ("Linux", "Linux") in pairs[1].word_pairs()
    for name, lines in (("a", english), ("b", italian)):
        (tmp_path / name).write_text("\n".join(lines))
    read = lexweave.align(tmp_path / "a", str(tmp_path / "b"), langs=("en", "it"), parsers=NO_PARSERS)
    assert [pair.links for pair in read] == [pair.links for pair in pairs]


def test_a_sentence_needs_its_language():
    with pytest.raises(InputError, match="langs="):
        lexweave.align("The dog sleeps.", "Il cane dorme.")


def test_trees_come_back_as_they_went_in(store):
    given = {"en": conllu.parse(ENGLISH), "it": conllu.parse(ITALIAN)}
    store.build("c", given, method="rules", max_size=1)
    assert store.runs()[0].settings["method"] == "rules"
    assert [list(tree) for tree in store.trees("c", "it")] == [list(tree) for tree in given["it"]]


def test_an_unknown_keyword_is_refused_before_anything_is_done(store, sample):
    with pytest.raises(TypeError, match=r"no setting metod; .* method"):
        store.build("c", sample, metod="rules")
    with pytest.raises(TypeError, match="knd"):
        store.concepts(knd="word")
    assert store.runs() == []


def test_python_and_the_shell_each_get_their_own_advice(store, cli):
    assert "give --write" in cli("cypher", "CREATE (:Mine)").err
    with pytest.raises(InputError, match="give write=True"):
        list(store.cypher("CREATE (:Mine)"))


def test_a_store_goes_to_another_process_as_its_address(store):
    with pickle.loads(pickle.dumps(store)) as copy:
        assert copy.runs() == []
