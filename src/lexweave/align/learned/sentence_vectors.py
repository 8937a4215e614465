"""A vector for each sentence, near those of its translations. Needs the `neural` extra."""

from collections.abc import Sequence

import numpy as np

from lexweave.align.learned.arrays import Array
from lexweave.progress import progress

DEFAULT_SENTENCE_ENCODER = "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2"

_SENTENCES_AT_ONCE = 32
_MOST_PIECES = 128


class SentenceEncoder:
    def __init__(self, name: str | None = None) -> None:
        from lexweave.align.learned.encoder import loading

        name = name or DEFAULT_SENTENCE_ENCODER
        with loading(name):
            import torch
            import transformers

            self._tokenizer = transformers.AutoTokenizer.from_pretrained(name)
            self._model = transformers.AutoModel.from_pretrained(name).float().eval().requires_grad_(False)
        self._model.to("cuda" if torch.cuda.is_available() else "cpu")

    def __call__(self, texts: Sequence[str]) -> Array:
        """[text, dimension]: the mean of each text's pieces, scaled to length 1."""
        vectors = np.zeros((len(texts), self._model.config.hidden_size), np.float16)
        by_length = sorted(range(len(texts)), key=lambda place: len(texts[place]))
        with progress("encoding sentences", len(texts)) as advance:
            for start in range(0, len(texts), _SENTENCES_AT_ONCE):
                places = by_length[start : start + _SENTENCES_AT_ONCE]
                vectors[places] = self._vectors([texts[place] for place in places])
                advance(len(places))
        return vectors

    def _vectors(self, texts: list[str]) -> Array:
        pieces = self._tokenizer(
            texts, padding=True, truncation=True, max_length=_MOST_PIECES, return_tensors="pt"
        ).to(self._model.device)
        sums = (self._model(**pieces).last_hidden_state * pieces["attention_mask"][..., None]).sum(dim=1)
        return np.asarray((sums / sums.norm(dim=1, keepdim=True)).cpu().numpy())
