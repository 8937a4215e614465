"""Measures, through a real store, what earlier extractions and corrections do for new sentences.

python benchmarks/learning.py DATA
python benchmarks/learning.py DATA --lang ru --models FOLDER

The model that leaves the language out is fitted once, and kept in FOLDER.
"""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from alignment_gold import LANGUAGES, gold, model_without

import lexweave
from lexweave import Extraction, Store
from lexweave.align.pharaoh import read_links
from lexweave.server.private import PrivateServer

CORRECTIONS = (0, 20, 100, 500)


class Trial:
    def __init__(self, store: Store, data: Path, lang: str, scratch: Path) -> None:
        self._store, self._data, self._lang, self._scratch = store, data, lang, scratch

    def build(self, part: str, extraction: Extraction, count: int | None = None) -> None:
        """Makes a corpus of the first `count` pairs, or extends it to them."""
        files = {lang: self._scratch / f"{part}.{lang}.conllu" for lang in ("en", self._lang)}
        for side, file in enumerate(files.values()):
            pairs = gold(self._data, self._lang, part).pairs[:count]
            file.write_text("".join(pair[side].conllu for pair in pairs), encoding="utf-8")
        self._store.build(part, files, extraction)

    def correct(self, count: int) -> None:
        lines = (self._data / "gold" / self._lang / "train.links").read_text().splitlines(keepends=True)
        (self._scratch / "gold.links").write_text("".join(lines[:count]))
        self._store.import_links("train", "en", self._lang, self._scratch / "gold.links", gold=True)

    def f1(self, extraction: Extraction) -> float:
        """Of `dev`, which is extracted and taken out again."""
        self.build("dev", extraction)
        self._store.export.pharaoh("dev", "en", self._lang, self._scratch / "found.links")
        self._store.remove("dev")
        return gold(self._data, self._lang, "dev").f1(read_links(self._scratch / "found.links"))


@contextmanager
def empty_store(folder: Path) -> Iterator[Store]:
    try:
        with lexweave.open(folder) as store:
            yield store
    finally:
        PrivateServer(folder).stop()


def store_gain(store: Store, trial: Trial) -> None:
    empty = trial.f1(Extraction())
    trial.build("train", Extraction())
    informed = trial.f1(Extraction())
    store.remove("train")
    print(f"F1 on dev: {empty:.1f} in an empty store, {informed:.1f} after train: {informed - empty:+.1f}\n")


def curve(store: Store, trial: Trial, model: Path) -> None:
    """Corrections outlive their corpus, so every uncorrected store is measured first."""
    learned, uncorrected = Extraction(model=model), {}
    for count in CORRECTIONS:
        if count:
            trial.build("train", learned, count)
        uncorrected[count] = trial.f1(learned)
    store.remove("train")
    print("| pairs | uncorrected | corrected | gain | corrected, `memory` |\n|---|---|---|---|---|")
    for count, before in uncorrected.items():
        if count:
            trial.build("train", learned, count)
            trial.correct(count)
        after, memory = trial.f1(learned), trial.f1(Extraction(method="memory"))
        print(f"| {count} | {before:.1f} | {after:.1f} | {after - before:+.1f} | {memory:.1f} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("data", type=Path, help="the folder that holds gold/")
    parser.add_argument("--lang", choices=LANGUAGES, default="zh")
    parser.add_argument("--models", type=Path, metavar="FOLDER")
    parser.add_argument("--train-size", type=int, metavar="N", help="fit it on N pairs of each language")
    given = parser.parse_args()
    with TemporaryDirectory() as name:
        scratch = Path(name)
        model = model_without(given.data, given.lang, given.models or scratch, given.train_size)
        with empty_store(scratch / "store") as store:
            trial = Trial(store, given.data, given.lang, scratch)
            store_gain(store, trial)
            curve(store, trial, model)


if __name__ == "__main__":
    main()
