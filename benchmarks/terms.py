"""Measures the termbase's ranking, the audit beside a substring check, and both beside a lookup.

    python benchmarks/terms.py DATA [--keep FOLDER]
    python benchmarks/terms.py --store FOLDER

It needs spaCy's English, French and German pipelines, and runs a private Neo4j for each corpus.
"""

import argparse
import json
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import chain, zip_longest
from pathlib import Path
from random import Random
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

from stopwatch import seconds
from term_metrics import Glossary, precision_at, read_glossary, recall_at
from translate.storage.po import pofile

import lexweave
from lexweave.writing.atomic import write_text

_SWAPS = 100
_SAMPLE = 100
_OTHER_NOUNS = ("rameau", "dossier", "bloc", "registre", "lot", "repère", "fragment", "cliché")
_OTHER_VERBS = ("traiter", "ranger", "déplacer", "consigner", "ramener")

Departure = tuple[str, str, str]
"""An English message, its translation, and a term."""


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


def messages(catalogue: pofile) -> list[Any]:
    return [unit for unit in catalogue.units if unit.istranslated() and not unit.hasplural()]


def substring_check(catalogue: pofile, glossary: Glossary) -> list[Departure]:
    """A message that has a term, and none of its translations."""
    allowed = defaultdict(list)
    for row in glossary:
        allowed[row["term"]] += row["translation"].lower().split("|")
    return [
        (unit.source, unit.target, term)
        for unit in messages(catalogue)
        for term, translations in allowed.items()
        if term.lower() in unit.source.lower() and not any(t in unit.target.lower() for t in translations)
    ]


def audited(store: lexweave.Store) -> list[Departure]:
    findings = store.audit("git", "en", "fr", dictionary="glossary").findings
    return [(each.texts["en"], each.texts["fr"], each.term) for each in findings]


def swap(catalogue: pofile, glossary: Glossary) -> list[Departure]:
    """Takes the terms in turn. A message qualifies by its spelling alone, so the links have no say."""
    random, places = Random(0), []
    for row in glossary:
        term, translation = (
            re.compile(rf"(?<![^\s'(])(?:{text})(?=s?(?:[\s,.:;)?!]|$))", re.IGNORECASE)
            for text in (re.escape(row["term"]), row["translation"])
        )
        units = (unit for unit in messages(catalogue) if len(term.findall(unit.source)) == 1)
        own = [(unit, row, translation) for unit in units if len(translation.findall(unit.target)) == 1]
        places.append(random.sample(own, len(own)))
    swapped: dict[str, Departure] = {}
    for unit, row, translation in filter(None, chain.from_iterable(zip_longest(*places))):
        if unit.source not in swapped and len(swapped) < _SWAPS:
            other = random.choice(_OTHER_VERBS if row["pos"] == "VERB" else _OTHER_NOUNS)
            unit.target = translation.sub(other, unit.target)
            swapped[unit.source] = unit.source, unit.target, row["term"]
    return list(swapped.values())


def unfound(swapped: Sequence[Departure], departures: Sequence[Departure]) -> list[Departure]:
    """A longer term that has the swapped one in it counts too."""
    terms = defaultdict(list)
    for source, _, term in departures:
        terms["".join(source.split())].append(term.replace(" ", ""))
    return [
        each
        for each in swapped
        if not any(each[2].replace(" ", "") in term for term in terms["".join(each[0].split())])
    ]


def measure_audit(
    store: lexweave.Store, git: Path, glossary: Glossary, work: Path, keep: Path | None
) -> None:
    """The glossary is in the store only while it is audited against, so that it guides no alignment."""
    rows = (f"{row['term']}\t{row['pos']}\t{row['translation']}\n" for row in glossary)
    write_text(work / "glossary.tsv", ["en\ten pos\tfr\n", *rows])
    catalogue = pofile.parsefile(str(git / "fr.po"))
    store.import_dictionary(work / "glossary.tsv", "glossary")
    for name, departures in (("audit", audited(store)), ("substrings", substring_check(catalogue, glossary))):
        print(f"  {name}: {len(departures)} findings in the catalogue as it is")
        if keep:
            lines = (
                f"{term}\t{source!r}\t{target!r}\n"
                for source, target, term in Random(0).sample(departures, _SAMPLE)
            )
            write_text(keep / f"{name}.tsv", lines)
    store.remove_dictionary("glossary")
    swapped = swap(catalogue, glossary)
    changed = {source for source, _, _ in swapped}
    catalogue.units = [unit for unit in catalogue.units if unit.isheader() or unit.source in changed]
    catalogue.savefile(str(work / "fr.po"))
    store.build("git", {"en,fr": work / "fr.po"}, replace=True)
    store.import_dictionary(work / "glossary.tsv", "glossary")
    for name, departures in (("audit", audited(store)), ("substrings", substring_check(catalogue, glossary))):
        missed = unfound(swapped, departures)
        print(f"  {name}: finds {len(swapped) - len(missed)} of {len(swapped)} swapped translations")
        if keep:
            write_text(keep / f"{name}-missed.tsv", (f"{each!r}\n" for each in missed))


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
            measure_audit(store, folder, glossary, work, keep)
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
    parser.add_argument("--keep", type=Path, help="write the termbases here, and 100 findings to be labelled")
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
