from pathlib import Path

import lightgbm
import numpy as np
import pytest

from lexweave.align.learned import forest
from lexweave.align.learned.aligner import DEFAULT_ENCODER, LearnedAligner, default_encoder
from lexweave.align.learned.forest import Forest, trimmed
from lexweave.align.learned.modelfile import shipped_model
from lexweave.align.learned.quantising import quantise
from lexweave.align.learned.training import train_model, training_corpora
from lexweave.align.model import LinkSet
from lexweave.align.scoring import score
from lexweave.align.unparsed import bare
from lexweave.errors import InputError
from lexweave.reading.parallel import read_pairs

RELEASED = Path(__file__).parent / "released"


@pytest.mark.skipif(forest.KERNEL is None, reason="the inner loop was not compiled")
def test_the_compiled_loop_changes_no_link(pairs, links, monkeypatch):
    monkeypatch.setattr(forest, "KERNEL", None)
    assert LearnedAligner().align(pairs) == links


def test_a_model_that_the_first_release_trained_gives_the_links_that_it_gave_then(sample):
    found = LearnedAligner(RELEASED / "model.txt").align(read_pairs(sample["en"], sample["sv"]))
    lines = [" ".join(f"{link.source}-{link.target}:{link.score}" for link in line) for line in found]
    assert lines == (RELEASED / "en-sv.txt").read_text().splitlines()


def test_neural_takes_the_encoder_that_ones_own_model_was_fitted_with(tmp_path):
    (tmp_path / "model").write_text((RELEASED / "model.txt").read_text().replace("\n", "\nencoder=mine\n", 1))
    assert default_encoder(tmp_path / "model") == "mine"
    assert default_encoder(None) == DEFAULT_ENCODER


@pytest.mark.parametrize("kernel", {forest.KERNEL is not None, False})
def test_a_forest_gives_what_lightgbm_gives(kernel, monkeypatch):
    monkeypatch.setattr(forest, "KERNEL", forest.KERNEL if kernel else None)
    chance = np.random.default_rng(0)
    table = chance.integers(0, [256, 40, 2, 256], (5000, 4)).astype(np.uint8)
    labels = (table[:, 0] > 90) ^ (table[:, 1] % 3 == 0) ^ (chance.random(5000) < table[:, 3] / 900)
    data = lightgbm.Dataset(table, labels, feature_name=list("abcd"), categorical_feature=["b"])
    settings = {"objective": "binary", "num_leaves": 32, "num_threads": 1, "verbose": -1}
    booster = lightgbm.train(settings, data, 30)
    text = trimmed(booster.model_to_string())
    wanted = booster.predict(table, raw_score=True)
    assert Forest(text)(dict(zip("abcd", table.T, strict=True))) == pytest.approx(wanted, abs=1e-3)
    assert lightgbm.Booster(model_str=text).predict(table, raw_score=True) == pytest.approx(wanted, abs=1e-3)


def test_levels_keep_the_order_and_tell_zero_from_its_neighbours():
    found = quantise(np.array([-1e9, -3, -0.01, 0, 0.001, 0.5, 0.9, 1, 2, 3, 1e9])).tolist()
    assert found == sorted(set(found))


@pytest.mark.parametrize("neural", [False, True])
def test_shipped_models_are_small_text(neural):
    assert len(shipped_model(neural).read_bytes().decode("ascii")) < 3_000_000


def test_training_is_reproducible_and_learns_the_gold(pairs, links, tmp_path):
    nouns = [
        LinkSet.of(link for link in line if source.words[link.source].upos in ("NOUN", "VERB"))
        for (source, _), line in zip(pairs, links, strict=True)
    ]
    text = train_model([(pairs[:40], nouns[:40])], jobs=1)
    assert text == train_model([(pairs[:40], nouns[:40])], jobs=2)
    (tmp_path / "model").write_text(text)
    found = [
        LinkSet.of(link for link in line if source.words[link.source].is_content)
        for (source, _), line in zip(pairs, LearnedAligner(tmp_path / "model").align(pairs), strict=True)
    ]
    assert score(nouns[40:], found[40:], partial=False).possible.f1 > 88


def test_too_little_gold(pairs, links):
    with pytest.raises(InputError, match="has 7 links, and a model needs at least 100"):
        train_model([([pairs[1]], [LinkSet.of(links[1])])])


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda text: "", "not a model"),
        (lambda text: text.replace("model ", "model 0", 1), "not a model for this version"),
        (lambda text: text[: len(text) // 2], "damaged"),
        (lambda text: text.replace("left_child=", "left_child=99 "), "damaged"),
        (lambda text: text.replace("same_tag", "some_tag"), "damaged"),
        (lambda text: shipped_model(neural=True).read_text(), "fitted with neural=True"),
    ],
)
def test_an_unusable_model_is_named(pairs, tmp_path, change, message):
    path = tmp_path / "mine.txt"
    path.write_text(change(shipped_model(neural=False).read_text()))
    with pytest.raises(InputError, match=f"mine.txt: .*{message}"):
        LearnedAligner(path).align(pairs)


def test_a_missing_model_is_named(pairs, tmp_path):
    with pytest.raises(InputError, match="absent: no such file"):
        LearnedAligner(tmp_path / "absent").align(pairs)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_model_saved_on_windows_is_the_same_model(tmp_path, encoding):
    (tmp_path / "model").write_text(shipped_model(neural=False).read_text(), encoding, newline="\r\n")
    assert LearnedAligner(tmp_path / "model").signature == LearnedAligner().signature


def test_gold_is_grouped_by_its_words_with_an_unparsed_language_second(pairs, links):
    gold = list(map(LinkSet.of, links))
    retagged = [(source, bare(target)) for source, target in pairs]
    swapped = [pair[::-1] for pair in retagged], [line.transposed() for line in gold]
    ((checked, other),) = training_corpora([(pairs, gold), swapped], None, 1)
    assert ([one.pair for one in checked], [one.pair for one in other]) == (pairs, retagged)
