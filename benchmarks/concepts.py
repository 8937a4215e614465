"""Measures concept finding against gold links, and draws samples of concepts to be labelled.

python benchmarks/concepts.py DATA
python benchmarks/concepts.py DATA --store /tmp/timing --sample pud phrase --seed 7
"""

import argparse
import random
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import networkx

import lexweave
from lexweave.align.methods import load_aligner
from lexweave.align.model import Link, LinkSet, TreePair
from lexweave.align.pharaoh import read_links
from lexweave.concepts.segments import Support
from lexweave.concepts.terms import summarise
from lexweave.extract.finder import Finder
from lexweave.mend.annotating import annotate
from lexweave.model.concepts import DEFAULT_MIN_SCORE, Kind, Occurrence
from lexweave.model.trees import revised
from lexweave.reading.conllu.sentences import read

CORPORA = {"pud": ("it", "pud/{}.conllu"), "cse": ("sv", "course-plans/CSE_{}.conllu")}
FINDER = Finder(numbers=True)
"""The gold links numbers too."""
SAMPLE_SIZE = 100
Group = tuple[frozenset[int], frozenset[int]]


class Text(NamedTuple):
    langs: tuple[str, str]
    pairs: list[TreePair]
    links: list[list[Link]]

    def occurrences(self, finder: Finder) -> list[list[Occurrence]]:
        annotations = annotate(self.langs, self.pairs, self.links)
        return [
            finder.occurrences(self.langs, *map(revised, pair, mends), links, notes)
            for pair, links, (mends, notes) in zip(self.pairs, self.links, annotations, strict=True)
        ]


class Found(NamedTuple):
    """A concept: its score, and its occurrences, each with the number of its pair."""

    score: float
    evidence: list[tuple[int, Occurrence]]


def files_of(data: Path, corpus: str) -> dict[str, Path]:
    lang, pattern = CORPORA[corpus]
    return {each: data / "corpora" / pattern.format(each) for each in ("en", lang)}


def aligned(pattern: Path, lang: str, method: str) -> Text:
    pairs = list(zip(*(read(str(pattern).format(each)) for each in ("en", lang)), strict=True))
    return Text(("en", lang), pairs, load_aligner(method).align(pairs))


def gold_text(data: Path, lang: str, part: str, method: str) -> tuple[Text, list[LinkSet]]:
    folder = data / "gold" / lang
    return aligned(folder / f"{part}.{{}}.conllu", lang, method), read_links(folder / f"{part}.links")


def concepts(text: Text, kind: str) -> list[Found]:
    grouped = defaultdict(list)
    for number, occurrences in enumerate(text.occurrences(FINDER)):
        for occurrence in occurrences:
            if occurrence.mentions["en"].kind == kind:
                key = tuple(mention.expression for mention in occurrence.mentions.values())
                grouped[key].append((number, occurrence))
    found = []
    for evidence in grouped.values():
        supports = [Support(each, dict.fromkeys(text.langs, each.score), "") for _, each in evidence]
        found.append(Found(summarise("", supports).score, evidence))
    return found


def is_right(concept: Found, gold: Sequence[LinkSet]) -> bool | None:
    """Whether at least half of a word concept's judged occurrences are gold links; None if none is judged."""
    verdicts = []
    for number, occurrence in concept.evidence:
        source, target = (mention.head for mention in occurrence.mentions.values())
        if gold[number].judged([(source, target)]):
            verdicts.append((source, target) in gold[number].links)
    return 2 * sum(verdicts) >= len(verdicts) if verdicts else None


def share(verdicts: Iterable[bool | None]) -> str:
    judged = [verdict for verdict in verdicts if verdict is not None]
    return f"{100 * sum(judged) / max(len(judged), 1):.1f}% of {len(judged)}"


def report_words(text: Text, gold: Sequence[LinkSet]) -> None:
    found = concepts(text, "word")
    listed = [concept for concept in found if concept.score >= DEFAULT_MIN_SCORE]
    print(f"  word concepts: {len(listed)}; right: {share(is_right(c, gold) for c in listed)} judged")
    for low, high in ((0, 0.5), (0.5, 0.7), (0.7, 0.9), (0.9, 1.01)):
        band = [concept for concept in found if low <= concept.score < high]
        mean = sum(concept.score for concept in band) / max(len(band), 1)
        print(f"    scored from {low}, {mean:.2f} on average: {share(is_right(c, gold) for c in band)}")


def groups(cells: Iterable[tuple[int, int]]) -> Iterator[Group]:
    graph = networkx.Graph(((0, source), (1, target)) for source, target in cells)
    for component in networkx.connected_components(graph):
        if len(component) > 2:
            yield (
                frozenset(i for side, i in component if not side),
                frozenset(i for side, i in component if side),
            )


def report_groups(text: Text, gold: Sequence[LinkSet]) -> None:
    """A gold group is recovered if the judged words of a group of links, or of a concept, are it."""
    by_links, by_concepts = [], []
    for truth, links, occurrences in zip(gold, text.links, text.occurrences(FINDER), strict=True):
        linked = set(groups(truth.judged((link.source, link.target) for link in links)))
        found = {_judged_words(truth, each) for each in occurrences}
        for group in groups(truth.links):
            by_links.append(group in linked)
            by_concepts.append(group in found)
    print(f"  gold groups that are linked: {share(by_links)}; that are concepts: {share(by_concepts)}")


def _judged_words(truth: LinkSet, occurrence: Occurrence) -> Group:
    source, target = (mention.words for mention in occurrence.mentions.values())
    return truth.judged_sources.intersection(source), truth.judged_targets.intersection(target)


def print_sample(folder: Path, data: Path, corpus: str, kind: Kind, seed: int) -> None:
    with lexweave.open(folder) as store:
        store.build(corpus, files_of(data, corpus))
        listed = list(store.concepts(lexweave.ConceptFilter(kind=kind)))
        store.remove(corpus)
    print(f"{len(listed)} concepts of kind {kind}")
    for concept in random.Random(seed).sample(listed, min(SAMPLE_SIZE, len(listed))):
        print(" | ".join(terms[0] for terms in concept.terms.values()), f"{concept.score:.2f}", sep="\t")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("data", type=Path, help="the folder that holds gold/ and corpora/")
    parser.add_argument("--method", default="learned")
    parser.add_argument("--sample", nargs=2, metavar=("pud|cse", "KIND"))
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--store", type=Path, help="an empty store, to sample from")
    options = parser.parse_args()
    if options.sample:
        if not options.store:
            parser.error("--sample needs --store")
        print_sample(options.store, options.data, *options.sample, options.seed)
        return
    dev = {lang: gold_text(options.data, lang, "dev", options.method) for lang in ("fr", "ru", "zh")}
    for lang, (text, gold) in dev.items():
        print(f"en-{lang} dev")
        report_words(text, gold)
        report_groups(text, gold)


if __name__ == "__main__":
    main()
