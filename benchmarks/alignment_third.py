"""Measures what third languages add to word links, and fits the model that weighs them.

python benchmarks/alignment_third.py DATA
python benchmarks/alignment_third.py DATA --fit third_languages.txt --work FOLDER

Needs spaCy's `md` pipelines for en and fr. The shipped aligner has seen `train`, and is too sure of it. So
`--fit` aligns each half of `train` with a model fitted on the other half. Those are kept in FOLDER.
"""

import argparse
import gc
import time
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import combinations, cycle, pairwise
from pathlib import Path
from random import Random
from statistics import mean
from tempfile import TemporaryDirectory
from typing import NamedTuple

import lightgbm
import numpy as np
from alignment_gold import LANGUAGES, Gold, gold, parsed_again, tokens

from lexweave.align.learned.adaptation import GoldLinks
from lexweave.align.learned.aligner import LearnedAligner
from lexweave.align.learned.arrays import joined, sigmoid
from lexweave.align.learned.forest import Forest, trimmed
from lexweave.align.learned.quantising import twin
from lexweave.align.learned.training import _PARSED, _SETTINGS, train_model
from lexweave.align.learned.training_examples import TrainingPair, with_function_words
from lexweave.align.learned.witnessed import ROUND, Segment, WitnessedText
from lexweave.align.model import Aligner, Link, LinkSet, Proposal, TreePair, Witness
from lexweave.align.third_languages import propose, reconsidered
from lexweave.model.trees import Sentence

Trees = dict[str, list[Sentence]]
"""The same sentences, by language."""

ALL = ("en", *LANGUAGES)
FROM_ENGLISH = [("en", lang) for lang in LANGUAGES]
WITHOUT_ENGLISH = list(combinations(LANGUAGES, 2))


class Aligned:
    """Every pair of a text's languages, each aligned by itself. It stands in for the graph."""

    def __init__(self, aligner: Aligner, trees: Trees) -> None:
        self.trees = trees
        self.proposals: dict[tuple[str, str], list[Proposal]] = {}
        for a, b in combinations(trees, 2):
            self.proposals[a, b] = own = propose(aligner, self.pairs(a, b))
            self.proposals[b, a] = [Proposal(*([c.transposed() for c in cells] for cells in p)) for p in own]

    def pairs(self, a: str, b: str) -> list[TreePair]:
        return list(zip(self.trees[a], self.trees[b], strict=True))

    def witnesses(self, a: str, b: str, thirds: Collection[str]) -> list[list[Witness]]:
        found: list[list[Witness]] = [[] for _ in self.trees[a]]
        for lang in thirds:
            segments = zip(
                found, self.trees[lang], self.proposals[a, lang], self.proposals[lang, b], strict=True
            )
            for own, tree, there, back in segments:
                onward = defaultdict(list)
                for cell in (*back.links, *back.candidates):
                    onward[cell.source].append(cell)
                own.extend(
                    Witness(i, cell.target, lang, k, tree.words[k].key, score, cell.score)
                    for i, k, score, *_ in (*there.links, *there.candidates)
                    for cell in onward[k]
                )
        return found

    def links(self, a: str, b: str, thirds: Collection[str]) -> list[list[Link]]:
        return reconsidered((a, b), self.pairs(a, b), self.proposals[a, b], self.witnesses(a, b, thirds))


class Parallel(NamedTuple):
    """The sentences that all four golds have."""

    trees: Trees
    from_english: dict[str, list[LinkSet]]

    @classmethod
    def read(cls, data: Path, part: str) -> "Parallel":
        golds = {
            lang: {
                pair[0].sent_id: (pair, links) for pair, links in zip(*gold(data, lang, part), strict=True)
            }
            for lang in LANGUAGES
        }
        ids = [name for name in golds["fr"] if all(name in own for own in golds.values())]
        trees = {lang: [own[name][0][1] for name in ids] for lang, own in golds.items()}
        links = {lang: [own[name][1] for name in ids] for lang, own in golds.items()}
        return cls({"en": [golds["fr"][name][0][0] for name in ids]} | trees, links)

    def gold(self, a: str, b: str) -> Gold:
        """Without English, two words are linked when an English word is linked to both."""
        lines = self.from_english[b]
        if a != "en":
            lines = [
                LinkSet(frozenset((i, j) for e, i in one.links for f, j in other.links if e == f))
                for one, other in zip(self.from_english[a], lines, strict=True)
            ]
        return Gold(list(zip(self.trees[a], self.trees[b], strict=True)), lines)

    def reparsed(self) -> Trees:
        return self.trees | {lang: parsed_again(lang, "spacy", self.trees[lang]) for lang in ("en", "fr")}


def stripped(trees: Trees, langs: Collection[str]) -> Trees:
    return {lang: list(map(tokens, own)) if lang in langs else own for lang, own in trees.items()}


def others(a: str, b: str) -> list[str]:
    return [lang for lang in ALL if lang not in (a, b)]


def row(name: str, dev: Parallel, text: Aligned, pairs: Sequence[tuple[str, str]] = FROM_ENGLISH) -> None:
    """The mean F1 of the pairs, over every choice of so many third languages."""
    figures = [
        mean(
            dev.gold(a, b).f1(list(map(LinkSet.of, text.links(a, b, thirds))))
            for a, b in pairs
            for thirds in combinations(others(a, b), count)
        )
        for count in range(4)
    ]
    print(f"| {name} | {' | '.join(f'{figure:.1f}' for figure in figures)} |", flush=True)


def measure(data: Path) -> None:
    dev, train, aligner = Parallel.read(data, "dev"), Parallel.read(data, "train"), LearnedAligner(jobs=1)
    checked = Aligned(aligner, dev.trees)
    longer = {lang: dev.trees[lang] + train.trees[lang] for lang in ALL}
    print("| F1, with so many third languages | 0 | 1 | 2 | 3 |\n|---|---|---|---|---|")
    row("from English, mean", dev, checked)
    for pair in FROM_ENGLISH:
        row("–".join(pair), dev, checked, [pair])
    row("spaCy's trees of the English and French", dev, Aligned(aligner, dev.reparsed()))
    row("bare tokens for all but English", dev, bare := Aligned(aligner, stripped(dev.trees, LANGUAGES)))
    row("bare tokens for all", dev, Aligned(aligner, stripped(dev.trees, ALL)))
    row("with the text of train", dev, long := Aligned(aligner, longer))
    row("the same, bare tokens for all but English", dev, Aligned(aligner, stripped(longer, LANGUAGES)))
    row("without English", dev, checked, WITHOUT_ENGLISH)
    row("the same, bare tokens", dev, bare, WITHOUT_ENGLISH)
    calibration(dev, {"checked trees": checked, "bare tokens": bare})
    speed(aligner, long)


def calibration(dev: Parallel, texts: dict[str, Aligned]) -> None:
    bands = list(pairwise((0.35, 0.6, 0.75, 0.85, 0.95, 1)))
    heads = " | ".join(f"{low} to {high}" for low, high in bands)
    print(f"\n| % right, of the links scored | {heads} |\n|---|{'---|' * len(bands)}")
    for name, text in texts.items():
        verdicts = [
            (link.score, link[:2] in line.links)
            for a, b in FROM_ENGLISH
            for line, links in zip(dev.gold(a, b).links, text.links(a, b, others(a, b)), strict=True)
            for link in links
            if line.judged([link[:2]])
        ]
        shares = (mean(right for score, right in verdicts if low <= score < high) for low, high in bands)
        print(f"| {name} | {' | '.join(f'{100 * share:.1f}' for share in shares)} |")


def speed(aligner: Aligner, text: Aligned) -> None:
    gc.freeze()  # Or the collector would be timed, as it walks through every text that was measured.
    aligning = revising = 0.0
    for a, b in FROM_ENGLISH:
        pairs, witnesses, start = text.pairs(a, b), text.witnesses(a, b, others(a, b)), time.process_time()
        proposals = propose(aligner, pairs)
        aligning += (middle := time.process_time()) - start
        reconsidered((a, b), pairs, proposals, witnesses)
        revising += time.process_time() - middle
    print(f"\naligning {aligning:.1f} s, revising {revising:.1f} s")


class Situation(NamedTuple):
    sizes: tuple[int, ...]
    """Of the texts into which a half is cut. A larger text is filled up with the other half, unjudged."""
    reparsed: bool = False
    bare: float = 0
    """The chance that a language has no parser. For English it is a fifth of this."""


SITUATIONS = (
    Situation((100,)),
    Situation((60, 120)),
    Situation((50, 100, 150), reparsed=True),
    Situation((600,)),
    Situation((100,), bare=0.4),
    Situation((100,), reparsed=True, bare=1),
    Situation((600,), reparsed=True, bare=0.8),
    Situation((3, 10, 30, 60), reparsed=True, bare=0.25),
)
ROUNDS = ((128, 0.08), (128, 0.07), (128, 0.06), (128, 0.05), (128, 0.05))
"""The number of trees, and the learning rate."""
SETTINGS = _SETTINGS | {
    "max_bin": 63,
    "lambda_l2": 150,
    "feature_fraction": 0.12,
    "bin_construct_sample_cnt": 20_000,
    "num_threads": 1,
}
JOINED_WEIGHT = 0.15
"""Gold that was joined through English misses true links, and flatters the paths through English."""
BY_HEADS_WEIGHT = 0.3
"""The gold seldom judges function words, so a rule judges them by their heads."""


class Example(NamedTuple):
    text: WitnessedText
    labels: np.ndarray
    weights: np.ndarray
    """0 for a cell that was not judged."""


def aligner_without(data: Path, held_out: Collection[str | None], path: Path) -> LearnedAligner:
    if not path.exists():
        corpora = []
        for lang in LANGUAGES:
            lines = zip(*gold(data, lang, "train"), strict=True)
            corpora.append(
                tuple(zip(*(line for line in lines if line[0][0].sent_id not in held_out), strict=True))
            )
        path.write_text(train_model(corpora), encoding="utf-8")
    return LearnedAligner(path, jobs=1)


def held_out_texts(data: Path, train: Parallel, work: Path) -> Iterator[tuple[list[int], Aligned]]:
    """Each text opens with sentences that its aligner never saw. Their places in `train` come first."""
    chance, reparsed, places = Random(0), train.reparsed(), list(range(len(train.trees["en"])))
    for number, (half, rest) in enumerate(((places[:300], places[300:]), (places[300:], places[:300]))):
        names = {train.trees["en"][place].sent_id for place in half}
        aligner = aligner_without(data, names, work / f"without-half-{number}.txt")
        for situation in SITUATIONS:
            start, sizes = 0, cycle(situation.sizes)
            while start < len(half):
                own = half[start : (start := start + (size := next(sizes)))]
                given = reparsed if situation.reparsed else train.trees
                trees = {lang: [given[lang][k] for k in own + rest * (size > len(half))] for lang in ALL}
                bare = [lang for lang in ALL if chance.random() < situation.bare / (5 if lang == "en" else 1)]
                yield own, Aligned(aligner, stripped(trees, bare))


def examples(train: Parallel, texts: Iterator[tuple[list[int], Aligned]]) -> Iterator[Example]:
    chance = Random(0)
    golds = {pair: train.gold(*pair) for pair in FROM_ENGLISH + WITHOUT_ENGLISH}
    filled = {
        pair: [with_function_words(TrainingPair(*line)) for line in zip(*own, strict=True)]
        for pair, own in golds.items()
    }
    for places, aligned in texts:
        for a, b in FROM_ENGLISH * (1 + (len(places) < 200)) + chance.sample(WITHOUT_ENGLISH, 2):
            witnesses = aligned.witnesses(a, b, chance.sample(others(a, b), chance.choice((1, 2, 3, 3))))
            given = zip(aligned.pairs(a, b), aligned.proposals[a, b], witnesses, strict=True)
            text = WitnessedText([Segment.of(pair, *proposal, seen) for pair, proposal, seen in given])
            by_people, judged = (
                GoldLinks(dict(enumerate(lines[k] for k in places)), text.source, text.target)
                for lines in (golds[a, b].links, filled[a, b])
            )
            weights = (judged.covers(text.s, text.t) & text.scored) * (1 if a == "en" else JOINED_WEIGHT)
            weights = np.where(by_people.covers(text.s, text.t), weights, BY_HEADS_WEIGHT * weights)
            yield Example(text, judged.links(text.s, text.t), weights)


def fitted(texts: Sequence[Example]) -> str:
    """Each round is fitted on a sample that favours the cells in doubt, weighted to stand for all."""
    chance, forests = np.random.default_rng(0), []
    for trees, rate in ROUNDS:
        seen = [example.text.features(_PARSED.context) for example in texts]
        names, rows = sorted(seen[0]), []
        twins = [names.index(twin(name)) for name in names]
        for (text, labels, weights), features in zip(texts, seen, strict=True):
            odds = np.minimum(2.5 * abs(labels - sigmoid(text.logits)) + 0.04, 1) * weights**0.5
            kept = np.flatnonzero(chance.random(len(odds)) < odds)
            table = np.stack([features[name][kept] for name in names], axis=1)
            mirror = chance.random(len(kept)) < 0.5
            table[mirror] = table[mirror][:, twins]
            rows.append((table, labels[kept], weights[kept] / odds[kept], text.logits[kept]))
        table, labels, weights, logits = map(joined, zip(*rows, strict=True))
        data = lightgbm.Dataset(
            table.astype(np.float32),
            labels,
            weight=weights,
            init_score=logits,
            feature_name=names,
            categorical_feature=[name for name in names if name.endswith("#")],
        )
        forests.append(
            trimmed(lightgbm.train(SETTINGS | {"learning_rate": rate}, data, trees).model_to_string())
        )
        forest = Forest(forests[-1])
        for example, features in zip(texts, seen, strict=True):
            example.text.correct(forest, features)
    return ROUND.join(["lexweave model of third languages\n", *forests])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("data", type=Path, help="the folder that holds gold/")
    parser.add_argument("--fit", type=Path, metavar="FILE", help="write a model as the shipped one was made")
    parser.add_argument("--work", type=Path, metavar="FOLDER")
    given = parser.parse_args()
    if not given.fit:
        measure(given.data)
        return
    with TemporaryDirectory() as scratch:
        train, work = Parallel.read(given.data, "train"), given.work or Path(scratch)
        work.mkdir(parents=True, exist_ok=True)
        model = fitted(list(examples(train, held_out_texts(given.data, train, work))))
    given.fit.write_text(model, encoding="utf-8")


if __name__ == "__main__":
    main()
