import pytest
from graphs import snapshot
from toy import clauses

from lexweave.align.learned.modelfile import SHIPPED_CHECKSUMS, checksum, shipped_model
from lexweave.lexicon.building import outdated

NOTICE = "a newer model exists for the links and concepts of 2 segments of c (en, it): "


@pytest.fixture
def other_model(tmp_path):
    path = tmp_path / "model.txt"
    path.write_text(shipped_model(neural=False).read_text() + "\n")
    return path


@pytest.fixture
def files(store, write_corpus, other_model, monkeypatch):
    """Of a corpus that was built when `other_model` was the shipped one."""
    monkeypatch.setattr(outdated, "SHIPPED_CHECKSUMS", (*SHIPPED_CHECKSUMS, checksum(other_model)))
    files = write_corpus(**clauses(en="bank river", it="banca fiume"))
    store.build("c", files, model=other_model)
    return files


@pytest.mark.parametrize("neural", [False, True])
def test_the_shipped_models_are_listed(neural):
    assert checksum(shipped_model(neural)) in SHIPPED_CHECKSUMS


def test_build_tells_of_a_newer_model_and_only_extract_applies_it(store, files, caplog):
    before = snapshot(store)
    assert store.build("c", files) is None
    assert snapshot(store) == before
    assert NOTICE + "their links and ids stay; to apply it, run store.extract('c', 'en', 'it')" in caplog.text
    assert store.extract("c", "en", "it").counts["links_removed"] == 6
    assert NOTICE + "it is applied now" in caplog.text
    caplog.clear()
    assert store.build("c", files) is None
    assert "newer" not in caplog.text


def test_more_sentences_are_aligned_by_themselves(store, files, write_corpus, caplog):
    counts = store.build("c", write_corpus(**clauses("more", en="boat", it="barca"))).counts
    assert (counts["links_added"], counts["links_removed"], counts["concepts_removed"]) == (3, 0, 0)
    assert NOTICE in caplog.text


def test_propagate_leaves_earlier_links_unless_asked(store, files, caplog):
    def makers():
        return {row["run"] for row in store.cypher("MATCH ()-[link:ALIGNED]->() RETURN link.run AS run")}

    before = makers()
    store.propagate("c", ["en"], "it")
    assert makers() == before
    assert NOTICE + "their links and ids stay; to apply it, give again=True" in caplog.text
    assert {store.propagate("c", ["en"], "it", again=True).run.id} == makers()


def test_a_model_of_ones_own_is_a_setting_like_any_other(store, write_corpus, other_model, caplog):
    files = write_corpus(**clauses(en="bank river", it="banca fiume"))
    store.build("c", files)
    assert store.build("c", files, model=other_model).counts["links_removed"] == 6
    assert "newer" not in caplog.text
