"""Measures the termbase's ranking, and times it and the audit beside a lookup.

    python benchmarks/terms.py DATA [--keep FOLDER]
    python benchmarks/terms.py --store FOLDER

It needs spaCy's English, French and German pipelines, and runs a private Neo4j for each corpus.
"""

import argparse
import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from stopwatch import seconds
from term_metrics import precision_at, read_glossary, recall_at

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


def listed(store: lexweave.Store, name: str, keep: Path | None) -> list[lexweave.TermEntry]:
    entries = store.terms()
    print(f"{name}: {len(entries)} entries", flush=True)
    if keep:
        write_text(keep / f"{name}.jsonl", (json.dumps(vars(entry)) + "\n" for entry in entries))
    return entries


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


def measure_corruption(folder: Path, keep: Path | None) -> None:
    with empty_store() as (store, _):
        store.build("corruption", {lang: folder / lang for lang in ("en", "fr")}, documents=True)
        entries = listed(store, "corruption", keep)
    for lang in ("en", "fr"):
        marked = (folder / f"{lang}.terms.txt").read_text("utf-8").splitlines()
        for size in (100, 300):
            print(
                f"  {lang}: {precision_at(size, entries, marked, lang):.1f}% of the first {size} are marked"
            )


def measure_git(folder: Path, lang: str, keep: Path | None) -> None:
    glossary = read_glossary(folder / f"{lang}.glossary.tsv")
    with empty_store() as (store, work):
        store.build("git", {f"en,{lang}": folder / f"{lang}.po"})
        entries = listed(store, f"git-{lang}", keep)
        print(f"  {recall_at(300, entries, glossary, 'en'):.1f}% of the glossary is in the first 300")
        if lang == "fr":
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
    parser.add_argument("--keep", type=Path, help="write the termbases here")
    parser.add_argument("--store", type=Path, help="only time the commands, on this store")
    given = parser.parse_args()
    if given.store:
        measure_large(given.store)
    elif given.data:
        measure_corruption(given.data / "translations/corruption", given.keep)
        for lang in ("de", "fr"):
            measure_git(given.data / "translations/git", lang, given.keep)
    else:
        parser.error("give DATA or --store")


if __name__ == "__main__":
    main()
