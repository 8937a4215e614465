"""Measures entries against translators' own labels, beside a simple lexicon. It needs no store.

python benchmarks/labels.py DATA/translations/labels/gtk
python benchmarks/labels.py DATA/translations/labels/gnucash tr hu --misses --cache FOLDER
python benchmarks/labels.py DATA/translations/labels/gtk --simple

The folder has LANG.po, a program's sentences, and LANG.labels.tsv, its short labels with their translations.
A label is right if its commonest entry, a noun before any other, shows the translator's term first.
"""

import argparse
import csv
import pickle
import random
import re
import unicodedata
from collections.abc import Iterable, Mapping
from itertools import pairwise
from pathlib import Path
from statistics import mean
from typing import NamedTuple

from lexweave.align.methods import load_aligner
from lexweave.concepts import unstored
from lexweave.concepts.segments import AlignedSegment
from lexweave.model.concepts import DEFAULT_MIN_SCORE, Concept
from lexweave.reading.parallel import open_parallel

SURE = 0.9
_BANDS = (0, 0.5, 0.7, SURE, 1.01)
_UNSPACED = ("ja", "ko", "th", "zh")
_LEVELLED = str.maketrans({"’": "'", "İ": "i", "ı": "i", "ё": "е", "‐": " ", "‑": " ", "-": " "})


class Shown(NamedTuple):
    term: str
    score: float


class Outcome(NamedTuple):
    label: str
    wanted: list[str]
    shown: Shown | None
    is_right: bool


def levelled(text: str, lang: str) -> str:
    """Case, hyphens, vowel marks and the Arabic article make no difference, nor do free spaces."""
    text = unicodedata.normalize("NFC", text).translate(_LEVELLED).casefold()
    words = re.sub(r"\bال", "", re.sub("[_\u064b-\u0652\u200b-\u200f]", "", text)).strip(" :：.…").split()
    return ("" if lang in _UNSPACED else " ").join(words)


def read_labels(folder: Path, lang: str) -> dict[str, list[str]]:
    with (folder / f"{lang}.labels.tsv").open(encoding="utf-8", newline="") as file:
        rows = csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
        return {row["term"]: row["translation"].split("|") for row in rows}


def shown_terms(concepts: Iterable[Concept], lang: str) -> dict[str, Shown]:
    """For each English term, what its commonest entry shows."""
    own = [c for c in concepts if c.kind != "frame" and c.terms.get(lang) and c.terms.get("en")]
    own.sort(key=lambda each: (each.pos["en"] in ("NOUN", "PROPN"), each.count, each.score))
    return {levelled(each.terms["en"][0], "en"): Shown(each.terms[lang][0], each.score) for each in own}


def outcomes(labels: Mapping[str, list[str]], lexicon: Mapping[str, Shown], lang: str) -> list[Outcome]:
    return [
        Outcome(
            label,
            wanted,
            shown,
            bool(shown) and levelled(shown.term, lang) in {levelled(each, lang) for each in wanted},
        )
        for label, wanted in labels.items()
        for shown in [lexicon.get(label)]
    ]


def aligned_catalogue(folder: Path, lang: str, cache: Path | None = None) -> list[AlignedSegment]:
    kept = cache and cache / f"{folder.name}.{lang}.pickle"
    if kept and kept.exists():
        return pickle.loads(kept.read_bytes())
    with open_parallel({f"en,{lang}": folder / f"{lang}.po"}) as text:
        segments = unstored.aligned(text.segments(), ("en", lang), load_aligner("learned"))
    if kept:
        kept.write_bytes(pickle.dumps(segments))
    return segments


def our_concepts(folder: Path, lang: str, cache: Path | None) -> list[Concept]:
    return unstored.concepts_of(unstored.extracted(aligned_catalogue(folder, lang, cache), ("en", lang)), 0)


def print_sample(concepts: list[Concept], size: int) -> None:
    """So many from each band of score, shuffled, with the score last, so that it can be hidden."""
    draw = random.Random(0)
    bands = ([each for each in concepts if low <= each.score < high] for low, high in pairwise(_BANDS))
    drawn = [each for band in bands for each in draw.sample(band, min(size, len(band)))]
    for each in draw.sample(drawn, len(drawn)):
        print(*(f"{lang}: {terms[0]}" for lang, terms in each.terms.items()), each.score, sep="\t")


def report(lang: str, found: list[Outcome], *, misses: bool) -> None:
    for label, wanted, shown, is_right in found if misses else ():
        if not is_right:
            print(label, "|".join(wanted), *(shown or ("",)), sep="\t")
    print(
        f"{lang}: {share(found):.1f}% of {len(found)} right, {sum(not each.shown for each in found)} missing",
        flush=True,
    )


def share(found: Iterable[Outcome]) -> float:
    return 100 * mean([each.is_right for each in found] or [0])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument("langs", nargs="*", help="By default, all.")
    parser.add_argument("--misses", action="store_true", help="List the labels that are not right.")
    parser.add_argument("--cache", type=Path, help="Keep the trees and links in this folder, and reuse them.")
    parser.add_argument("--simple", action="store_true", help="Measure the simple lexicon instead.")
    parser.add_argument("--sample", type=int, default=0, help="List so many entries of each band of score.")
    arguments = parser.parse_args()
    results, every = [], []
    for lang in arguments.langs or sorted(path.stem for path in arguments.folder.glob("*.po")):
        if arguments.simple:
            from simple_lexicon import simple_lexicon

            lexicon = {
                term: Shown(other, 0)
                for term, other in simple_lexicon(arguments.folder / f"{lang}.po", lang).items()
            }
        else:
            every += (concepts := our_concepts(arguments.folder, lang, arguments.cache))
            lexicon = shown_terms((each for each in concepts if each.score >= DEFAULT_MIN_SCORE), lang)
        results.append(outcomes(read_labels(arguments.folder, lang), lexicon, lang))
        report(lang, results[-1], misses=arguments.misses)
    sure = [each for found in results for each in found if each.shown and each.shown.score >= SURE]
    print(f"mean {mean(map(share, results)):.1f}; of {len(sure)} from {SURE} up, {share(sure):.1f}")
    print_sample(every, arguments.sample)
