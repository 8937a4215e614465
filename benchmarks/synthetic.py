"""Makes parallel corpora of any size from a small one, whose vocabulary grows as real text's does.

The first pass is the text itself. In later ones, each content word and its translation take one of their
lemma's variants, drawn by Zipf's law. The number of lemmas then follows Heaps' law, frequent lemmas stay
frequent, and function words remain the hubs that they are.
"""

import string
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from random import Random

from lexweave.align.methods import load_aligner
from lexweave.align.model import Knowledge, Link
from lexweave.model.trees import Sentence
from lexweave.reading.conllu.sentences import read

_HEAPS_EXPONENT = 0.55
_VARIED_SHARE = 0.3


class Generator:
    def __init__(self, files: Mapping[str, Path]) -> None:
        self._langs = list(files)
        self._pairs = list(zip(*map(read, files.values()), strict=True))
        self._links = load_aligner("learned").align(self._pairs, Knowledge())

    def write(self, numbers: range, folder: Path) -> dict[str, Path]:
        """The pairs with these numbers. A pair is the same in every range that has it."""
        files = {lang: folder / f"{numbers.start}-{numbers.stop}.{lang}.conllu" for lang in self._langs}
        first, second = files.values()
        with first.open("w", encoding="utf-8") as one, second.open("w", encoding="utf-8") as other:
            for number in numbers:
                copy, place = divmod(number, len(self._pairs))
                pair = self._pairs[place]
                marks = _marks(pair, self._links[place], Random(number)) if copy else ({}, {})
                for file, sentence, own in zip((one, other), pair, marks, strict=True):
                    file.write(f"# sent_id = s{number}\n" + "".join(_rows(sentence, own)) + "\n")
        return files


def _marks(pair: Sequence[Sentence], links: Sequence[Link], random: Random) -> tuple[dict[int, str], ...]:
    """For each side, the letters that go before each content word. Linked words take the same variant."""
    source, target = ({n: _variant(random) for n, w in enumerate(s.words) if w.is_content} for s in pair)
    target |= {
        link.target: source[link.source] for link in links if link.source in source and link.target in target
    }
    # Each language has letters of its own, or every variant would look like a cognate.
    alphabets = string.ascii_lowercase[:13], string.ascii_lowercase[13:]
    return tuple(
        {n: _spelled(variant, letters) for n, variant in side.items()}
        for side, letters in zip((source, target), alphabets, strict=True)
    )


def _variant(random: Random) -> int:
    return int(random.paretovariate(1 / _HEAPS_EXPONENT - 1)) - 1 if random.random() < _VARIED_SHARE else 0


def _spelled(number: int, letters: str) -> str:
    return _spelled(number // len(letters), letters) + letters[number % len(letters)] if number else ""


def _rows(sentence: Sentence, marks: Mapping[int, str]) -> Iterator[str]:
    for line in sentence.conllu.splitlines():
        if line and not line.startswith("#"):
            number, form, lemma, *rest = line.split("\t")
            mark = marks.get(int(number) - 1, "") if number.isdigit() else ""
            yield "\t".join([number, mark + form, lemma if lemma == "_" else mark + lemma, *rest]) + "\n"
