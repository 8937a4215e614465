from random import Random

import generated
import pytest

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
