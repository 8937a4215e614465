"""Fits termhood's weights to model-labelled terms, and measures the ranking on people's. It needs no store.

    python benchmarks/termhood.py DATA [--cache FOLDER]

It prints the weights for `termbase/termhood.py`, and then the figures of those that are shipped. Those are
measured twice: with the translation, as they were fitted, and from the source alone.
"""

import argparse
import pickle
import tomllib
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from term_metrics import (
    multiword_recall,
    normal_form,
    precision_at,
    read_glossary,
    recall_at,
    translated_right,
)

from lexweave import TermEntry
from lexweave.align.methods import load_aligner
from lexweave.concepts import unstored
from lexweave.lang.frequencies import general_frequencies
from lexweave.reading.parallel import ReadOptions, open_parallel
from lexweave.termbase.entries import make_entry
from lexweave.termbase.grouping import Group, group_concepts
from lexweave.termbase.lone_text import LoneText
from lexweave.termbase.model import Candidate
from lexweave.termbase.termhood import FITTED, LEAST_TERMHOOD, Signs, termhood
from lexweave.termbase.usage import usage_of

_PLANS = "corpora/course-plans"
_CORPORA = {
    "DMI": {"en": f"{_PLANS}/DMI_en.conllu", "it": f"{_PLANS}/DMI_it.conllu"},
    "CSE": {"en": f"{_PLANS}/CSE_en.conllu", "sv": f"{_PLANS}/CSE_sv.conllu"},
    "PUD": {"en": "gold/fr/train.en.conllu", "it": "corpora/pud/it.conllu"},
    "gnumeric": {"en,de": "translations/labels/gnumeric/de.po"},
    "gnucash": {"en,de": "translations/labels/gnucash/de.po"},
    "corruption": {"en": "translations/corruption/en", "fr": "translations/corruption/fr"},
    "git-fr": {"en,fr": "translations/git/fr.po"},
    "git-de": {"en,de": "translations/git/de.po"},
}
_UNFITTED = {"uses", "obvious", "piece"}
_LABELS = tomllib.loads(Path(__file__).with_name("termhood_labels.toml").read_text("utf-8"))
_MODES = ("with the translation", "from the source alone")

Signed = list[tuple[Group, dict[str, float]]]


class Sample(NamedTuple):
    signs: list[dict[str, float]]
    is_term: np.ndarray


def candidates(name: str, data: Path) -> list[tuple[list[Candidate], list]]:
    """For each of the modes, with the English trees."""
    files = {langs: data / path for langs, path in _CORPORA[name].items()}
    with open_parallel(files, ReadOptions(documents=name == "corruption", force=True)) as text:
        pair = (text.languages[0], text.languages[1])
        aligned = unstored.aligned(text.segments(), pair, load_aligner("learned"))
    segments = unstored.extracted(aligned, pair)
    found = [
        Candidate(
            "",
            each.score,
            each.count,
            None,
            each.pos,
            {lang: list(zip(own, each.term_counts[lang], strict=True)) for lang, own in each.terms.items()},
        )
        for each in unstored.concepts_of(segments)
        if each.kind != "frame"
    ]
    alone = LoneText([each.sides["en"].given for each in aligned], "en")
    return [(found, [each.sides["en"].tree for each in segments]), (alone.candidates(2), alone.trees)]


def cached(name: str, data: Path, cache: Path | None) -> list[tuple[list[Candidate], list]]:
    kept = cache and cache / f"{name}.pickle"
    modes = pickle.loads(kept.read_bytes()) if kept and kept.exists() else candidates(name, data)
    if kept and not kept.exists():
        kept.write_bytes(pickle.dumps(modes))
    return modes


def signed(modes: Sequence[tuple[list[Candidate], list]]) -> list[Signed]:
    found = []
    for own, trees in modes:
        groups = group_concepts([each for each in own if each.seen > 1], "en")
        signs = Signs(groups, usage_of(trees), {lang: general_frequencies(lang) for lang in own[0].terms})
        found.append([(group, signs.of(group)) for group in groups])
    return found


def labelled(name: str, own: Signed) -> Sample:
    terms = {normal_form(term, "en") for term in _LABELS[name].split(",")}
    is_term = np.array([normal_form(group.term, "en") in terms for group, _ in own])
    return Sample([signs for _, signs in own], is_term)


def fit(samples: Sequence[Sample]) -> dict[str, float]:
    """A logistic regression with a ridge, by Newton's method. A large corpus counts less than its size."""
    names = list({name: 0 for each in samples for row in each.signs for name in row if name not in _UNFITTED})
    x = np.array([[row.get(name, 0) for name in names] for each in samples for row in each.signs], float)
    y = np.concatenate([each.is_term for each in samples])
    shares = np.concatenate([np.full(len(each.signs), (600 / len(each.signs)) ** 0.5) for each in samples])
    weights = np.zeros(len(names))
    for _ in range(10):
        p = 1 / (1 + np.exp(-x @ weights))
        curvature = (x.T * (shares * p * (1 - p))) @ x + np.eye(len(names))
        weights -= np.linalg.solve(curvature, x.T @ (shares * (p - y)) + weights)
    return dict(sorted(zip(names, weights.round(2).tolist(), strict=True)))


def average_precision(sample: Sample, weights: Mapping[str, float]) -> float:
    hits = sample.is_term[np.argsort([-termhood(row, weights) for row in sample.signs], kind="stable")]
    return float(100 * (np.cumsum(hits) / np.arange(1, len(hits) + 1))[hits].mean())


def listed(own: Signed) -> list[TermEntry]:
    entries = [make_entry(group, termhood(signs, FITTED), list(group.counts)) for group, signs in own]
    return sorted((e for e in entries if e.termhood >= LEAST_TERMHOOD), key=lambda entry: -entry.termhood)


def main(data: Path, cache: Path | None) -> None:
    found = {name: cached(name, data, cache) for name in _CORPORA}
    corpora = {name: signed(modes) for name, modes in found.items()}
    samples = {name: [labelled(name, own) for own in corpora[name]] for name in _LABELS}
    print(fit([own[0] for own in samples.values()]))
    unseen = {name: fit([samples[other][0] for other in samples if other != name]) for name in samples}
    for mode, about in enumerate(_MODES):
        print(about)
        precisions = [average_precision(own[mode], unseen[name]) for name, own in samples.items()]
        print(
            f"  average precision on a labelled corpus that is left out of the fit: {np.mean(precisions):.0f}"
        )
        entries = listed(corpora["corruption"][mode])
        for lang in entries[0].terms:
            marked = (data / f"translations/corruption/{lang}.terms.txt").read_text("utf-8").splitlines()
            shares = (
                f"{precision_at(size, entries, marked, lang):.0f}% of the first {size}" for size in (100, 300)
            )
            print(f"  corruption, {lang}: {len(entries)} entries; people marked", " and ".join(shares))
        for lang in ("fr", "de"):
            entries = listed(corpora[f"git-{lang}"][mode])
            share = recall_at(
                300, entries, read_glossary(data / f"translations/git/{lang}.glossary.tsv"), "en"
            )
            print(f"  Git, {lang}: {len(entries)} entries; {share:.0f}% of the glossary is in the first 300")
    for lang in ("fr", "de"):
        glossary = read_glossary(data / f"translations/git/{lang}.glossary.tsv")
        share = translated_right(found[f"git-{lang}"][0][0], glossary, lang)
        print(f"Git, {lang}: {share:.1f}% of the glossary is translated right")
    for lang in ("en", "fr"):
        marked = (data / f"translations/corruption/{lang}.terms.txt").read_text("utf-8").splitlines()
        share = multiword_recall(found["corruption"][0][0], marked, lang)
        print(f"corruption, {lang}: {share:.1f}% of people's multiword terms are found")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("data", type=Path)
    parser.add_argument("--cache", type=Path, help="Keep the candidates in this folder, and reuse them.")
    main(**vars(parser.parse_args()))
