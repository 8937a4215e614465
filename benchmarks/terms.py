"""Measures the termbase's ranking, the audit beside a substring check, and both beside a lookup.

    python benchmarks/terms.py DATA [--sample FOLDER] [--pairs 100000]

It needs spaCy's English, French and German pipelines, and runs a private Neo4j for each corpus.
"""

import argparse
import re
import runpy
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
from synthetic import Generator
from translate.storage.po import pofile

import lexweave

_SWAPS = 100
_SAMPLE = 100
_ROUNDS = 5
_OTHER_NOUNS = ("rameau", "dossier", "bloc", "registre", "lot", "repère", "fragment", "cliché")
_OTHER_VERBS = ("traiter", "ranger", "déplacer", "consigner", "ramener")

Glossary = Sequence[Mapping[str, str]]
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


def listed(store: lexweave.Store) -> list[dict[str, Any]]:
    entries = [vars(entry) for entry in store.terms()]
    print(f"  {len(entries)} entries")
    return entries


def show(label: str, figures: Mapping[str, float]) -> None:
    print(f"  {label}: " + ", ".join(f"{name} {value:.1f}" for name, value in figures.items()), flush=True)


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
    store: lexweave.Store, git: Path, glossary: Glossary, work: Path, sample: Path | None
) -> None:
    """The glossary is in the store only while it is audited against, so that it guides no alignment."""
    rows = (f"{row['term']}\t{row['pos']}\t{row['translation']}\n" for row in glossary)
    lexweave.write_text(work / "glossary.tsv", ["en\ten pos\tfr\n", *rows])
    catalogue = pofile.parsefile(str(git / "fr.po"))
    store.import_dictionary(work / "glossary.tsv", "glossary")
    for name, departures in (("audit", audited(store)), ("substrings", substring_check(catalogue, glossary))):
        print(f"  {name}: {len(departures)} findings in the catalogue as it is")
        if sample:
            lines = (
                f"{term}\t{source!r}\t{target!r}\n"
                for source, target, term in Random(0).sample(departures, _SAMPLE)
            )
            lexweave.write_text(sample / f"{name}.tsv", lines)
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
        if sample:
            lexweave.write_text(sample / f"{name}-missed.tsv", (f"{each!r}\n" for each in missed))


def measure_speed(commands: Mapping[str, Sequence[str]], where: Sequence[object]) -> None:
    """Whole processes, in turn. The first round warms the server."""
    rounds = [
        {name: seconds("lexweave", *c, *where) for name, c in commands.items()} for _ in range(_ROUNDS + 1)
    ]
    times = {name: median(each[name] for each in rounds[1:]) for name in commands}
    for name, time in times.items():
        print(f"  {name}: {time:.2f} s, {time / times['lookup']:.2f} times a lookup")


GIT_COMMANDS = {
    "lookup": ["lookup", "branch"],
    "terms": ["terms", "--limit", "100"],
    "audit": ["audit", "git", "--from", "en", "--to", "fr", "--dictionary", "glossary"],
    "audit of consistency": ["audit", "git", "--from", "en", "--to", "fr"],
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--sample", type=Path, help="write 100 findings of each check here, to be labelled")
    parser.add_argument("--pairs", type=int, help="only time `terms` on a generated corpus of this size")
    given = parser.parse_args()
    if given.pairs:
        generator = Generator({lang: given.data / f"corpora/pud/{lang}.conllu" for lang in ("en", "it")})
        with empty_store() as (store, work):
            store.build("generated", generator.write(range(given.pairs), work))
            measure_speed(
                {name: GIT_COMMANDS[name] for name in ("lookup", "terms")}, ["--store", work / "store"]
            )
        return
    scores = runpy.run_path(str(given.data / "score_terms.py"))
    corruption, git = (given.data / "translations" / name for name in ("corruption", "git"))
    print("corruption")
    with empty_store() as (store, _):
        store.build("corruption", {lang: corruption / lang for lang in ("en", "fr")}, documents=True)
        entries = listed(store)
    for lang in ("en", "fr"):
        show(
            lang,
            scores["ranking"](
                (corruption / f"{lang}.terms.txt").read_text("utf-8").splitlines(), lang, entries
            ),
        )
    for lang in ("de", "fr"):
        print(f"git {lang}")
        glossary = scores["read_glossary"](git / f"{lang}.glossary.tsv")
        with empty_store() as (store, work):
            store.build("git", {f"en,{lang}": git / f"{lang}.po"})
            show("glossary", scores["glossary"](glossary, "en", lang, listed(store)))
            if lang == "fr":
                measure_audit(store, git, glossary, work, given.sample)
                measure_speed(GIT_COMMANDS, ["--store", work / "store"])


if __name__ == "__main__":
    main()
