"""Times `lexweave align` beside eflomal for `alignment.py`, each as a whole process."""

import os
import string
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from random import Random
from statistics import median
from tempfile import TemporaryDirectory

from alignment_peers import plain

from lexweave.reading.conllu.sentences import read
from lexweave.trees.model import Sentence, Word

_PROGRAMS = Path(sys.executable).parent
_BYTES_A_UNIT = 1 if sys.platform == "darwin" else 1024


def speed(data: Path, sizes: Sequence[int], repeats: int) -> None:
    texts = {lang: list(read(data / "corpora" / "pud" / f"{lang}.conllu")) for lang in ("en", "it")}
    print("\n| pairs | lexweave, s | eflomal, s | ratio | lexweave's peak, MB |\n|---|---|---|---|---|")
    for size in sizes:
        with TemporaryDirectory() as folder:
            for lang, text in texts.items():
                _write(text, size, Path(folder, lang))
            ours = ["lexweave", "align", "en.conllu", "it.conllu", "-o", "links"]
            theirs = ["eflomal-align", "-s", "en.txt", "-t", "it.txt", "-f", "f", "-r", "r", "--overwrite"]
            runs = [(_run(ours, folder), _run(theirs, folder)) for _ in range(repeats)]
        own, peer = (median(run[side][0] for run in runs) for side in (0, 1))
        peak = max(run[0][1] for run in runs)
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


def _run(command: Sequence[str], folder: str) -> tuple[float, float]:
    """Seconds on the clock, and megabytes at the peak."""
    start = time.perf_counter()
    with subprocess.Popen([_PROGRAMS / command[0], *command[1:]], cwd=folder) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{command[0]} failed")
    return time.perf_counter() - start, usage.ru_maxrss * _BYTES_A_UNIT / 1e6
