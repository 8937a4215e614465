"""Measures propagation: within one text against gold links, into another text, and what it does to ids.

    python benchmarks/propagation.py DATA [--only gold courses pud] [--samples FOLDER]

`--samples` writes the concepts that are to be read or labelled. The stores are temporary.
"""

import argparse
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import lexweave
from lexweave import Concept, ConceptFilter, Store
from lexweave.align.pharaoh import read_links
from lexweave.reading.parallel import read_pairs
from lexweave.server.private import PrivateServer

_SAMPLE_SIZE = 200
_LARGEST = 50
_EVERYTHING = ConceptFilter(min_score=0)
_EMPTY = """
MATCH (n) WHERE NOT n:LexweaveLock AND NOT n:LexweaveStore
CALL (n) { DETACH DELETE n } IN TRANSACTIONS OF 10000 ROWS
"""


def same_text(store: Store, data: Path) -> Iterable[Concept]:
    def files(lang: str, side: str) -> list[Path]:
        return [data / "gold" / lang / f"{part}.{side}.conllu" for part in ("train", "dev")]

    store.build("gold", {"en": files("fr", "en"), "fr": files("fr", "fr")})
    store.import_corpus("gold", {"en": files("ru", "en"), "ru": files("ru", "ru")})
    before = {(concept.id, place) for concept, place, _ in _russian_sides(store) if concept.kind == "word"}
    store.propagate("gold", "en", "ru")
    sides: dict[tuple[str, int], set[int]] = {}
    for concept, place, words in _russian_sides(store):
        if (concept.id, place) in before:
            sides.setdefault(place, set()).update(words)
    evidence_before = {place for _, place in before}

    pairs = read_pairs(files("ru", "en")[1], files("ru", "ru")[1])
    wanted = reached = wrong = 0
    for (english, _), gold in zip(pairs, read_links(data / "gold/ru/dev.links", pairs), strict=True):
        for index in {i for i, _ in gold.links}:
            if (place := (english.sent_id or "", index)) in evidence_before:
                found = sides.get(place, set())
                wanted += 1
                reached += bool(found)
                wrong += bool(found) and not any((index, j) in gold.links for j in found)
    print(f"en–fr to ru: of {wanted} words, {reached / wanted:.1%} reached, {wrong / reached:.1%} wrong")
    return ()


def _russian_sides(store: Store) -> Iterator[tuple[Concept, tuple[str, int], list[int]]]:
    """Each English word that is evidence for a concept, with the Russian words beside it."""
    for concept in store.concepts(_EVERYTHING, evidence=True):
        for evidence in concept.evidence:
            russian = [number - 1 for number in evidence.words.get("ru", ())]
            for number in evidence.words["en"]:
                yield concept, (evidence.sentences["en"], number - 1), russian


def other_text(store: Store, data: Path) -> Iterable[Concept]:
    folder = data / "corpora" / "course-plans"
    store.build("dmi", {lang: folder / f"DMI_{lang}.conllu" for lang in ("en", "it")})
    store.import_corpus("cse", {lang: folder / f"CSE_{lang}.conllu" for lang in ("en", "sv")})
    report = store.propagate("cse", "en", "sv")
    for kind, counts in report.by_kind.items():
        print(
            f"DMI to sv, {kind}s: {counts['propagated'] / sum(counts.values()):.1%} reached; {dict(counts)}"
        )
    missed = report.not_found + report.not_aligned + report.below_threshold
    print(f"DMI to sv: {report.propagated} concepts, {report.propagated / (report.propagated + missed):.1%}")
    reached = sorted(store.concepts(ConceptFilter(langs=["sv"])), key=lambda concept: concept.id)
    print(f"DMI to sv: {len(reached)} of those have a Swedish term at the default score")
    return Random(0).sample(reached, _SAMPLE_SIZE)


def third_language(store: Store, data: Path) -> Iterable[Concept]:
    files = {lang: data / "corpora" / "pud" / f"{lang}.conllu" for lang in ("en", "it", "sv")}
    store.build("pud", {lang: files[lang] for lang in ("en", "it")})
    before = {concept.id for concept in store.concepts(_EVERYTHING)}
    store.build("pud", files)
    after = list(store.concepts(_EVERYTHING))
    print(
        f"PUD: {len(before)} ids before Swedish, {len(before - {c.id for c in after})} of them gone after it"
    )
    return sorted(after, key=lambda concept: (-sum(map(len, concept.terms.values())), -concept.count))[
        :_LARGEST
    ]


@contextmanager
def temporary_store() -> Iterator[Store]:
    with TemporaryDirectory() as folder:
        try:
            with lexweave.open(folder) as store:
                yield store
        finally:
            PrivateServer(Path(folder)).stop()


def empty(store: Store) -> None:
    store.cypher(_EMPTY, write=True)


def main() -> None:
    parts = {"gold": same_text, "courses": other_text, "pud": third_language}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("data", type=Path, help="the folder that has gold/ and corpora/")
    parser.add_argument("--only", nargs="+", choices=parts, default=list(parts))
    parser.add_argument("--samples", type=Path)
    arguments = parser.parse_args()
    with temporary_store() as store:
        for name in arguments.only:
            empty(store)
            lines = [_line(concept) for concept in parts[name](store, arguments.data)]
            if arguments.samples and lines:
                arguments.samples.mkdir(parents=True, exist_ok=True)
                (arguments.samples / f"{name}.tsv").write_text("".join(lines), encoding="utf-8")


def _line(concept: Concept) -> str:
    return "\t".join([concept.id, str(concept.count), *map(", ".join, concept.terms.values())]) + "\n"


if __name__ == "__main__":
    main()
