"""Measures a catalogue's next releases against its first build: their time, and the store's growth.

    python benchmarks/releases.py fr FILE.po [--releases 20] [--keep FOLDER]

The first release has 5,000 of the file's messages. Each later one changes 100, and moves the rest.
"""

import argparse
import os
import random
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from stopwatch import seconds
from translate.storage import po

import lexweave

_MESSAGES = 5000
_ADDED = _RETIRED = 30
_REWORDED = 40


def releases(catalogue: Path) -> Iterator[bytes]:
    """A reworded translation has one word replaced by one from another message."""
    file, chance = po.pofile.parsefile(str(catalogue)), random.Random(0)
    header, *units = (unit for unit in file.units if unit.isheader() or unit.istranslated())
    shipped = set(chance.sample(range(len(units)), _MESSAGES))
    waiting = [n for n in range(len(units)) if n not in shipped]
    words = [word for unit in units for word in str(unit.target).split() if word.isalpha()]
    while True:
        file.units = [header, *(units[n] for n in sorted(shipped))]
        yield bytes(file)
        changing = chance.sample(
            [n for n in sorted(shipped) if not units[n].hasplural()], _RETIRED + _REWORDED
        )
        waiting += changing[:_RETIRED]
        shipped = shipped.difference(changing[:_RETIRED]).union(waiting[:_ADDED])
        del waiting[:_ADDED]
        for unit in (units[n] for n in changing[_RETIRED:]):
            text = str(unit.target).split(" ")
            text[chance.randrange(len(text))] = chance.choice(words)
            unit.target = " ".join(text)


def megabytes(server: lexweave.Server, folder: Path) -> float:
    """Of the graph and its indexes, once the server has written them. The log is pruned anyway."""
    server.stop()
    return sum(path.stat().st_size for path in folder.glob("**/databases/neo4j/**/*") if path.is_file()) / 1e6


def measure(lang: str, catalogue: Path, count: int, folder: Path) -> None:
    os.environ["LEXWEAVE_PARSE_CACHE"] = str(folder / "trees.sqlite")
    store, texts = folder / "store", releases(catalogue)
    server = lexweave.Server(store)

    def build(number: int) -> float:
        (path := folder / f"{number}.po").write_bytes(next(texts))
        return seconds("lexweave", "build", "app", f"en,{lang}={path}", "--store", store)

    try:
        first = build(0)
        size = megabytes(server, store)
        print(f"first build, with the server's start: {first:.1f} s, {size:.0f} MB", flush=True)
        cold, *warm = (build(number) for number in range(1, count + 1))
        print(f"a release, with the server's start: {cold:.1f} s, {cold / first:.2f} of the first")
        print(
            f"with the server running, median: {median(warm):.1f} s, {median(warm) / first:.2f}", flush=True
        )
        back = seconds("lexweave", "remove", "--run", count + 1, "--yes", "--store", store)
        print(f"taking the last one back: {back:.1f} s")
        grown = megabytes(server, store)
        print(f"after {count} releases: {grown:.0f} MB, {grown / size:.2f} of the first")
    finally:
        server.stop()


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lang")
    parser.add_argument("catalogue", type=Path)
    parser.add_argument("--releases", type=int, default=20)
    parser.add_argument("--keep", type=Path, help="a new folder for the files and the store")
    arguments = parser.parse_args()
    with TemporaryDirectory() as scratch:
        (kept := arguments.keep or Path(scratch)).mkdir(exist_ok=True)
        measure(arguments.lang, arguments.catalogue, arguments.releases, kept)
