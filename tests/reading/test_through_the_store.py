from random import Random

import generated
import pytest
from treebank import conllu

from lexweave.reading.glossaries.files import read_glossary


@pytest.mark.parametrize("seed", range(2))
def test_any_valid_sentence_survives_the_store_and_its_terms_the_exports(store, tmp_path, seed):
    random = Random(seed)
    text = "".join(generated.sentence(random, f"s{number}") for number in range(40))
    (tmp_path / "given.conllu").write_bytes(text.encode())
    (tmp_path / "same.conllu").write_bytes(text.encode())
    store.build("any", {"en": tmp_path / "given.conllu", "it": tmp_path / "same.conllu"})

    store.export.conllu("any", "it", tmp_path / "back.conllu")
    assert (tmp_path / "back.conllu").read_bytes() == text.encode()

    best = [concept.terms["en"][0] for concept in store.concepts()]
    assert best
    for format in ("csv", "tsv", "xlsx"):
        store.export.concepts(format, tmp_path / format)
        assert [entry.terms["en"][0].text for entry in read_glossary(tmp_path / format)] == best


def test_spacys_own_labels_are_searched_as_ud_and_exported_as_given(store, write_corpus, tmp_path):
    given = conllu("sat/sit/VERB/0/ROOT on//ADP/1/prep chairs/chair/NOUN/2/pobj")
    store.import_corpus("c", write_corpus(en=[given]))
    assert len(list(store.match({"en": 'TREE (DEPREL "obl") [DEPREL "case"]'}))) == 1
    store.export.conllu("c", "en", tmp_path / "back")
    assert (tmp_path / "back").read_text(encoding="utf-8") == given
