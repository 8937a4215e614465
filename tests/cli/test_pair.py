import json

import pytest
from made_documents import document, in_threes, sample_sentences

EN, IT = map(sample_sentences, ("en", "it"))
NO_PARSERS = "--parser", "en=none", "--parser", "it=none"


@pytest.fixture
def folders(tmp_path):
    for lang, sentences in (("en", EN), ("it", IT)):
        document(tmp_path / lang / "before.odt", in_threes(sentences[:30]))
        document(tmp_path / lang / "after.md", in_threes(sentences[30:]))
    return f"en={tmp_path / 'en'}", f"it={tmp_path / 'it'}"


def test_json_rows_name_their_documents_and_a_memory_is_written_beside_them(cli, folders, tmp_path):
    status, out, err = cli("pair", *folders, "--json", "-o", tmp_path / "out.tmx")
    rows = [json.loads(line) for line in out.splitlines()]
    assert (status, len(rows)) == (0, 60)
    assert rows[31] | {"score": 1} == {
        "sentences": {"en": [1], "it": [1]},
        "texts": {"en": EN[1], "it": IT[1]},
        "score": 1,
        "documents": {lang: str(tmp_path / lang / "before.odt") for lang in ("en", "it")},
    }
    assert "60 sure sentence pairs and 0 doubtful" in err
    assert (tmp_path / "out.tmx").read_text(encoding="utf-8").count("<tu>") == 60


@pytest.mark.parametrize("way", ["documents", "tmx", "tsv"])
def test_documents_are_imported_at_once_or_through_what_pair_writes(cli, store, folders, tmp_path, way):
    files = (*folders, "--documents")
    if way != "documents":
        assert cli("pair", *folders, "-o", tmp_path / f"out.{way}").status == 0
        files = (f"en,it={tmp_path / 'out'}.{way}",)
    assert cli("import", "flood", *files, *NO_PARSERS).status == 0
    assert store.runs()[-1].counts["sentences_added"] == 120


def test_a_document_without_the_flag_suggests_it(cli, folders):
    status, _, err = cli("build", "flood", *(f"{folder}/before.odt" for folder in folders), *NO_PARSERS)
    assert (status, "--documents" in err) == (1, True)
