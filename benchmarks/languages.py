"""Measures what languages do to each other in one store.

    python benchmarks/languages.py DATA [--only order links labels cost] [--langs L...] [--entries FOLDER]

`--entries` writes each lexicon that was measured, to be read. The stores are temporary.
"""

import argparse
import json
import time
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory

import psutil
from labels import outcomes, read_labels, share, shown_terms
from propagation import empty, temporary_store

import lexweave
from lexweave import Concept, Store
from lexweave.align.model import LinkSet
from lexweave.align.pharaoh import read_links
from lexweave.align.scoring import score
from lexweave.reading.conllu.sentences import read

_SENTENCES = 200
_GOLD = ("fr", "ru", "zh", "ja")
_CATALOGUES = ("de", "es", "pl", "fi", "ja", "ru", "tr", "hu", "cs", "ko", "zh", "ar")
Entry = frozenset[tuple[str, str]]


def order(store: Store, options: argparse.Namespace) -> None:
    trees = {
        lang: list(read(options.data / "corpora" / "pud" / f"{lang}.conllu"))[:_SENTENCES]
        for lang in ("en", "it", "sv", "de")
    }
    lexica = []
    for first, *others in (list(trees), list(trees)[::-1]):
        empty(store)
        for lang in others:
            store.build("pud", {first: trees[first], lang: trees[lang]})
        concepts = _saved(store.concepts(), options, f"pud-{first}")
        lexica.append({frozenset((lang, own[0]) for lang, own in c.terms.items()) for c in concepts})
    common = lexica[0] & lexica[1]
    print(f"entries in common: {len(common)} of {len(lexica[0] | lexica[1])}")
    print(f"of those, differ from another in just one language: {len(_near_doubles(common))}")


def _near_doubles(entries: Iterable[Entry]) -> set[Entry]:
    """With two languages, that is any second translation. So these have three or more, and the same."""
    rests = [(entry, (term[0], entry - {term})) for entry in entries if len(entry) > 2 for term in entry]
    counts = Counter(rest for _, rest in rests)
    return {entry for entry, rest in rests if counts[rest] > 1}


def links(store: Store, options: argparse.Namespace) -> None:
    folders = {lang: options.data / "gold" / lang for lang in _GOLD}
    files = {lang: folder / f"dev.{lang}.conllu" for lang, folder in folders.items()}
    english = {lang: list(read(folder / "dev.en.conllu")) for lang, folder in folders.items()}

    def f1(lang: str) -> float:
        found = [
            LinkSet.of(pair.links)
            for tree in english[lang]
            for pair in store.segment("gold", tree.sent_id or "").pairs
            if (pair.source, pair.target) == ("en", lang)
        ]
        return score(read_links(folders[lang] / "dev.links"), found, partial=True).possible.f1

    alone = {}
    for lang in _GOLD:
        empty(store)
        store.build("gold", {"en": english[lang], lang: files[lang]})
        alone[lang] = f1(lang)
    empty(store)
    store.build(
        "gold", {"en": list({t.sent_id: t for own in english.values() for t in own}.values()), **files}
    )
    _compare("link F1", alone, {lang: f1(lang) for lang in _GOLD})


def labels(store: Store, options: argparse.Namespace) -> None:
    folder = options.data / "translations" / "labels" / options.program

    def build(langs: Sequence[str]) -> dict[str, float]:
        empty(store)
        for lang in langs:
            store.build(options.program, {f"en,{lang}": folder / f"{lang}.po"})
        found = list(_saved(store.concepts(), options, "-".join([options.program, *langs])))
        return {
            lang: share(outcomes(read_labels(folder, lang), shown_terms(found, lang), lang)) for lang in langs
        }

    langs = options.langs or _CATALOGUES[:6]
    _compare("labels right", {lang: build([lang])[lang] for lang in langs}, build(langs))


def cost(_: Store, options: argparse.Namespace) -> None:
    """Of Python and of the server together. English is the first language."""
    folder = options.data / "translations" / "labels" / options.program
    with TemporaryDirectory() as name, lexweave.open(name) as store:
        try:
            server = psutil.Process(lexweave.Server(name).status().pid)
            for number, lang in enumerate(options.langs or _CATALOGUES, start=2):
                before = time.process_time(), sum(server.cpu_times()[:2])
                store.build(options.program, {f"en,{lang}": folder / f"{lang}.po"})
                python, java = time.process_time() - before[0], sum(server.cpu_times()[:2]) - before[1]
                print(
                    f"language {number}, {lang}: {python + java:.1f} s of CPU, {java:.1f} in Neo4j",
                    flush=True,
                )
            _saved(store.concepts(), options, f"{options.program}-all")
        finally:
            store.close()
            lexweave.Server(name).stop()


def _compare(measure: str, alone: Mapping[str, float], together: Mapping[str, float]) -> None:
    print(f"| {measure} | {' | '.join(alone)} | mean |")
    for name, figures in (("alone", alone), ("together", together)):
        print(f"| {name} | {' | '.join(f'{x:.1f}' for x in (*figures.values(), mean(figures.values())))} |")


def _saved(concepts: Iterable[Concept], options: argparse.Namespace, name: str) -> list[Concept]:
    found = list(concepts)
    if options.entries:
        options.entries.mkdir(parents=True, exist_ok=True)
        lines = (json.dumps(concept.record(), ensure_ascii=False) + "\n" for concept in found)
        (options.entries / f"{name}.jsonl").write_text("".join(lines), encoding="utf-8")
    return found


def main() -> None:
    parts = {part.__name__: part for part in (order, links, labels, cost)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--only", nargs="+", choices=parts, default=list(parts))
    parser.add_argument("--langs", nargs="+", help="the catalogues' languages, in the order of building")
    parser.add_argument("--program", default="gtk", help="whose catalogues")
    parser.add_argument("--entries", type=Path)
    options = parser.parse_args()
    with temporary_store() as store:
        for name in options.only:
            parts[name](store, options)


if __name__ == "__main__":
    main()
