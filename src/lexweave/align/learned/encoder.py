"""How alike a multilingual encoder finds the words of two sentences. Needs the `neural` extra."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from lexweave.align.learned.arrays import Array
from lexweave.align.learned.threads import Mapper
from lexweave.align.model import TreePair
from lexweave.errors import InputError, LexweaveError
from lexweave.model.trees import Sentence
from lexweave.progress import progress

try:
    import torch
    import transformers
except ImportError as error:
    raise LexweaveError(
        f'the encoder needs {error.name}: in the folder of lexweave, run pip install ".[neural]"'
    ) from None

_PAIRS_AT_ONCE = 256
_PIECES_AT_ONCE = 1024
_LONGEST_WINDOW = 512


class _Window(NamedTuple):
    sentence: int
    pieces: list[int]
    words: list[int]
    """The word of each piece; -1 for a piece that only gives context."""


class Encoder:
    def __init__(self, name: str) -> None:
        config = transformers.AutoConfig.from_pretrained(name)
        # Words of different languages are most alike about two thirds of the way up.
        config.num_hidden_layers = max(1, round(config.num_hidden_layers * 2 / 3))
        self._tokenizer = transformers.AutoTokenizer.from_pretrained(name, add_prefix_space=True)
        model = transformers.AutoModel.from_pretrained(name, config=config)
        self._model = (model.get_encoder() if config.is_encoder_decoder else model).float().eval()
        if hasattr(self._model, "pooler"):
            self._model.pooler = None
        self._model.to("cuda" if torch.cuda.is_available() else "cpu")
        probe = self._tokenizer(["a"], is_split_into_words=True)
        first, stop = probe.word_ids().index(0), len(probe.word_ids()) - probe.word_ids()[::-1].index(0)
        self._opening, self._closing = probe["input_ids"][:first], probe["input_ids"][stop:]
        # Some encoders keep two positions for themselves.
        positions = getattr(config, "max_position_embeddings", _LONGEST_WINDOW) - 2
        window = min(self._tokenizer.model_max_length, positions, _LONGEST_WINDOW)
        self._width = window - len(self._opening) - len(self._closing)

    def vectors(self, sentences: Sequence[Sentence], each: Mapper) -> list[Array]:
        """For each sentence, [word, dimension]: the mean of each word's pieces."""
        windows = sorted(self._windows(sentences), key=lambda window: len(window.pieces))
        groups: list[list[_Window]] = [[]]
        for window in windows:
            if groups[-1] and len(groups[-1]) * len(window.pieces) > _PIECES_AT_ONCE:
                groups.append([])
            groups[-1].append(window)
        size = self._model.config.hidden_size
        sums = [np.zeros((len(sentence) + 1, size), np.float32) for sentence in sentences]
        counts = [np.zeros((len(sentence) + 1, 1), np.float32) for sentence in sentences]
        for group, states in zip(groups, each(self._states, groups), strict=True):
            for window, state in zip(group, states, strict=True):
                np.add.at(sums[window.sentence], window.words, state[: len(window.words)])
                np.add.at(counts[window.sentence], window.words, 1)
        return [(total / np.maximum(count, 1))[:-1] for total, count in zip(sums, counts, strict=True)]

    def _windows(self, sentences: Sequence[Sentence]) -> Iterator[_Window]:
        """A long sentence is read in overlapping windows. A piece takes the one where it is central."""
        forms = [[word.form for word in sentence.words] for sentence in sentences]
        encoded = self._tokenizer(forms, is_split_into_words=True, add_special_tokens=False, verbose=False)
        margin = self._width // 4
        for number, pieces in enumerate(encoded["input_ids"]):
            words, done = encoded.word_ids(number), 0
            while True:
                start = max(done - margin, 0)
                stop = min(start + self._width, len(pieces))
                own = stop if stop == len(pieces) else stop - margin
                before = [-1] * (len(self._opening) + done - start)
                yield _Window(
                    number, self._opening + pieces[start:stop] + self._closing, before + words[done:own]
                )
                if (done := own) == len(pieces):
                    break

    def _states(self, group: Sequence[_Window]) -> Array:
        pieces = torch.full((len(group), len(group[-1].pieces)), self._tokenizer.pad_token_id or 0)
        present = torch.zeros_like(pieces)
        for row, window in enumerate(group):
            pieces[row, : len(window.pieces)] = torch.tensor(window.pieces)
            present[row, : len(window.pieces)] = 1
        device = self._model.device
        with _one_thread(), torch.inference_mode():
            output = self._model(input_ids=pieces.to(device), attention_mask=present.to(device))
        return np.asarray(output.last_hidden_state.cpu().numpy())


@lru_cache(maxsize=2)
def load_encoder(name: str) -> Encoder:
    with loading(name):
        return Encoder(name)


def similarities_of(pairs: Sequence[TreePair], names: str, each: Mapper) -> list[Array]:
    """For each pair, [source word, target word]: the cosine, averaged over encoders that a `+` joins."""
    encoders = list(map(load_encoder, [names] if os.path.isdir(names) else names.split("+")))
    found: list[Array] = []
    with _one_thread(), progress("encoding", len(pairs)) as advance:
        for start in range(0, len(pairs), _PAIRS_AT_ONCE):
            some = pairs[start : start + _PAIRS_AT_ONCE]
            by_encoder = [
                map(_cosines, *(encoder.vectors([pair[side] for pair in some], each) for side in (0, 1)))
                for encoder in encoders
            ]
            found += [np.mean(cosines, axis=0) for cosines in zip(*by_encoder, strict=True)]
            advance(len(some))
    return found


def _cosines(ours: Array, theirs: Array) -> Array:
    """What all of a sentence's words share is mostly its language, and is taken out."""
    a, b = (vectors - vectors.sum(axis=0) / (len(vectors) + 0.5) for vectors in (ours, theirs))
    a, b = (vectors / (np.linalg.norm(vectors, axis=1, keepdims=True) + 1e-9) for vectors in (a, b))
    cosines: Array = np.einsum("ik,jk->ij", a, b)
    return cosines


@contextmanager
def _one_thread() -> Iterator[None]:
    """Our own threads share out the sentences, since the number of torch's would change the rounding."""
    before = torch.get_num_threads()
    torch.set_num_threads(1)
    try:
        yield
    finally:
        torch.set_num_threads(before)


@contextmanager
def loading(name: str) -> Iterator[None]:
    """Quietly: layers are left out on purpose, and need no report."""
    log: Any = transformers.utils.logging
    verbosity, bars = log.get_verbosity(), log.is_progress_bar_enabled()
    log.set_verbosity_error()
    log.disable_progress_bar()
    try:
        yield
    except (OSError, ValueError, AttributeError, ImportError, NotImplementedError) as error:
        cause = str(error).strip().partition("\n")[0]
        raise InputError(
            f'cannot load the encoder "{name}"; give a Hugging Face name or a folder ({cause})'
        ) from None
    finally:
        log.set_verbosity(verbosity)
        if bars:
            log.enable_progress_bar()
