"""Times `lexweave align` beside eflomal for `alignment.py`, each as a whole process."""

import string
from collections.abc import Sequence
from contextlib import chdir
from pathlib import Path
from random import Random
from statistics import median
from tempfile import TemporaryDirectory

from alignment_peers import plain
from stopwatch import cost

from lexweave.model.trees import Sentence, Word
from lexweave.reading.conllu.sentences import read


def speed(data: Path, sizes: Sequence[int], repeats: int) -> None:
    texts = {lang: list(read(data / "corpora" / "pud" / f"{lang}.conllu")) for lang in ("en", "it")}
    print("\n| pairs | lexweave, s | eflomal, s | ratio | lexweave's peak, MB |\n|---|---|---|---|---|")
    for size in sizes:
        with TemporaryDirectory() as folder, chdir(folder):
            for lang, text in texts.items():
                _write(text, size, Path(lang))
            ours = ["lexweave", "align", "en.conllu", "it.conllu", "-o", "links"]
            theirs = ["eflomal-align", "-s", "en.txt", "-t", "it.txt", "-f", "f", "-r", "r", "--overwrite"]
            runs = [(cost(*ours), cost(*theirs)) for _ in range(repeats)]
        own, peer = (median(run[side].seconds for run in runs) for side in (0, 1))
        peak = max(run[0].megabytes for run in runs)
        print(f"| {size:,} | {own:.1f} | {peer:.1f} | {own / peer:.2f} | {peak:.0f} |", flush=True)


def _write(text: Sequence[Sentence], size: int, stem: Path) -> None:
    """Each further copy of the text spells its content words in a new cipher, so nothing repeats."""
    with (
        stem.with_suffix(".conllu").open("w", encoding="utf-8") as trees,
        stem.with_suffix(".txt").open("w", encoding="utf-8") as lines,
    ):
        for number in range(size):
            copy, place = divmod(number, len(text))
            words = tuple(_enciphered(text[place].words, copy))
            trees.write("".join("\t".join(map(str, word)) + "\n" for word in words) + "\n")
            lines.write(" ".join(plain(Sentence(words))) + "\n")


def _enciphered(words: Sequence[Word], copy: int) -> list[Word]:
    letters = "".join(Random(copy).sample(string.ascii_lowercase, 26)) if copy else string.ascii_lowercase
    cipher = str.maketrans(string.ascii_letters, letters + letters.upper())
    return [
        word._replace(form=word.form.translate(cipher), lemma=word.lemma.translate(cipher))
        if word.is_content
        else word
        for word in words
    ]
