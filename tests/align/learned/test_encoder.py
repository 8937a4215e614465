import string
import subprocess
import sys
from importlib.util import find_spec

import numpy as np
import pytest
from treebank import tree

from lexweave.align.learned.aligner import LearnedAligner
from lexweave.errors import InputError
from lexweave.model.trees import join

SMALL_ENCODER = "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2"

needs_extra = pytest.mark.skipif(
    not (find_spec("torch") and find_spec("transformers")), reason='needs pip install ".[neural]"'
)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """An untrained encoder that reads letter by letter, through a window of 32."""
    import torch
    import transformers

    folder = tmp_path_factory.mktemp("encoder")
    letters = [*string.ascii_lowercase, *(f"##{letter}" for letter in string.ascii_lowercase)]
    (folder / "vocab.txt").write_text("\n".join(["[PAD]", "[UNK]", "[CLS]", "[SEP]", "[MASK]", *letters]))
    torch.manual_seed(0)
    sizes = {"hidden_size": 32, "num_hidden_layers": 3, "num_attention_heads": 2, "intermediate_size": 32}
    config = transformers.BertConfig(vocab_size=57, max_position_embeddings=32, **sizes)
    transformers.BertModel(config).save_pretrained(folder)
    return str(folder)


@needs_extra
def test_every_word_of_a_sentence_longer_than_the_window_is_read(folder, pairs):
    from lexweave.align.learned.encoder import load_encoder, similarities_of

    long = join([source for source, _ in pairs[:12]])
    (cosines,) = similarities_of([(long, long)], folder, map)
    assert np.linalg.norm(load_encoder(folder).vectors([long], map)[0], axis=1).min() > 1
    assert cosines.argmax(axis=1).tolist() == list(range(len(long)))


@needs_extra
def test_neural_links_are_symmetric_whatever_the_threads(folder, pairs):
    found = LearnedAligner(neural=folder, jobs=1).align(pairs)
    swapped = LearnedAligner(neural=folder, jobs=3).align([(target, source) for source, target in pairs])
    assert any(found)
    assert swapped == [sorted(link.transposed() for link in line) for line in found]


@needs_extra
@pytest.mark.parametrize("translation", ["我们 研究 水 、 时间 和 教堂", "Мы изучаем воду , время и церкви"])
def test_a_trained_encoder_tells_apart_what_the_trees_cannot(translation):
    """The trees match word for word, but the last two nouns have changed places."""
    shape = (
        "{}//PRON/2/nsubj {}//VERB/0/root {}//NOUN/2/obj {}//PUNCT/5/punct "
        "{}//NOUN/3/conj {}//CCONJ/7/cc {}//NOUN/3/conj"
    )
    texts = "We study water , churches and time", translation
    pair = tuple(tree(shape.format(*text.split())) for text in texts)
    assert (4, 6) not in {link[:2] for link in LearnedAligner().align([pair])[0]}
    found = {link[:2]: link for link in LearnedAligner(neural=SMALL_ENCODER).align([pair])[0]}
    assert "encoder" in found[4, 6].reasons
    assert "encoder" in found[6, 4].reasons


@needs_extra
def test_encoders_joined_by_a_plus_are_averaged(folder, pairs):
    from lexweave.align.learned.encoder import similarities_of

    one, other, both = (
        similarities_of(pairs[:1], name, map)[0]
        for name in (folder, SMALL_ENCODER, f"{folder}+{SMALL_ENCODER}")
    )
    assert both == pytest.approx((one + other) / 2)


@needs_extra
def test_only_the_layers_in_use_are_loaded(folder):
    from lexweave.align.learned.encoder import load_encoder

    assert len(load_encoder(folder)._model.encoder.layer) == 2


@needs_extra
def test_a_folder_without_an_encoder(pairs, tmp_path):
    with pytest.raises(InputError, match="cannot load the encoder"):
        LearnedAligner(neural=str(tmp_path)).align(pairs)


def test_without_the_extra_the_error_says_what_to_install():
    code = "import sys; sys.modules['torch'] = None; import lexweave.align.learned.encoder"
    ended = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert (
        'LexweaveError: the encoder needs torch: in the folder of lexweave, run pip install ".[neural]"'
        in ended.stderr
    )
