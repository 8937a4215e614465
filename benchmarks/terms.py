"""Times the termbase and the audit beside a lookup.

    python benchmarks/terms.py DATA
    python benchmarks/terms.py --store FOLDER

It needs spaCy's English and French pipelines, and runs a private Neo4j.
"""

import argparse
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from stopwatch import seconds
from term_metrics import read_glossary

import lexweave
from lexweave.writing.atomic import write_text


@contextmanager
def empty_store() -> Iterator[tuple[lexweave.Store, Path]]:
    with TemporaryDirectory() as name:
        try:
            with lexweave.open(Path(name, "store")) as store:
                yield store, Path(name)
        finally:
            lexweave.Server(Path(name, "store")).stop()


def commands(corpus: str, source: str, target: str, word: str) -> dict[str, list[str]]:
    audit = ["audit", corpus, "--from", source, "--to", target]
    return {
        "lookup": ["lookup", word],
        "terms": ["terms", "--limit", "100"],
        "audit": [*audit, "--dictionary", "glossary"],
        "audit of consistency": audit,
    }


def measure_speed(timed: Mapping[str, Sequence[str]], store: Path, rounds: int = 7) -> None:
    """Whole processes, in turn. One more round comes first, and warms the server."""
    taken = [
        {name: seconds("lexweave", *command, "--store", store) for name, command in timed.items()}
        for _ in range(1 + rounds)
    ]
    times = {name: median(each[name] for each in taken[1:]) for name in timed}
    for name, time in times.items():
        print(f"  {name}: {time:.2f} s, {time / times['lookup']:.2f} times a lookup", flush=True)


def measure_git(folder: Path) -> None:
    with empty_store() as (store, work):
        store.build("git", {"en,fr": folder / "fr.po"})
        glossary = read_glossary(folder / "fr.glossary.tsv")
        rows = (f"{row['term']}\t{row['pos']}\t{row['translation']}\n" for row in glossary)
        write_text(work / "glossary.tsv", ["en\ten pos\tfr\n", *rows])
        store.import_dictionary(work / "glossary.tsv", "glossary")
        measure_speed(commands("git", "en", "fr", "branch"), work / "store")


def measure_large(folder: Path) -> None:
    """The 60 first terms are the glossary, which is taken out of the store again."""
    with lexweave.open(folder) as store, TemporaryDirectory() as work:
        corpus, *_ = store.corpora()
        source, target = corpus.languages[:2]
        store.export.terms("tsv", Path(work, "glossary.tsv"), langs=[source, target], limit=60)
        word = store.terms(langs=[source, target], limit=1)[0].terms[source][0]
        store.import_dictionary(Path(work, "glossary.tsv"), "glossary")
        try:
            print(f"{corpus.name}: {corpus.segments:,} segments")
            measure_speed(commands(corpus.name, source, target, word), folder, rounds=1)
        finally:
            store.remove_dictionary("glossary")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, nargs="?")
    parser.add_argument("--store", type=Path, help="time them on this store instead")
    given = parser.parse_args()
    if given.store:
        measure_large(given.store)
    elif given.data:
        measure_git(given.data / "translations/git")
    else:
        parser.error("give DATA or --store")


if __name__ == "__main__":
    main()
