"""Turns gold corpora into the situations that a model must cope with: small texts, large ones, odd ones."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import cycle
from random import Random
from typing import Literal, NamedTuple

import numpy as np

from lexweave.align.learned import augmentation as v
from lexweave.align.learned.arrays import Array, joined
from lexweave.align.model import MAX_WORDS, NOTHING_KNOWN, Cell, Knowledge, KnownPair, LinkSet, TreePair
from lexweave.trees.model import Sentence, join

_LONG_EVERY = 30
_LIKE_BY_CHANCE = 0.3
_ENCODER_NOISE = 0.04


class TrainingPair(NamedTuple):
    pair: TreePair
    gold: LinkSet
    """Partial: a word that it does not mention was not judged."""
    similarity: Array | None = None


@dataclass(frozen=True)
class TrainingText:
    """Pairs that are aligned together."""

    examples: Sequence[TrainingPair]
    known: Knowledge = NOTHING_KNOWN


class _Situation(NamedTuple):
    sizes: tuple[int, ...]
    source: tuple[v.Augmentation, ...] = ()
    target: tuple[v.Augmentation, ...] = ()
    informed: bool = False


def training_texts(corpus: Sequence[TrainingPair], seed: int) -> Iterator[TrainingText]:
    chance = Random(seed)
    verb_final = (v.without_pronouns, v.right_headed, v.head_final)
    situations = (
        _Situation((2000,)),
        _Situation((100,)),
        _Situation((100, 1, 4, 15, 40, 100), informed=True),
        _Situation((100,), (), (v.without_pronouns, v.relabelled, v.glossed(v.in_han)), informed=True),
        _Situation((100, 200, 300), (), (*verb_final, v.compounded, v.agglutinated, v.suffixed, v.unrelated)),
        _Situation((300, 100, 200), (v.without_lemmas,), (*verb_final, v.relabelled, v.glossed(v.in_han))),
        _Situation(
            (100, 500), (), (*verb_final, v.relabelled, v.glossed(v.in_hangul), v.agglutinated, v.suffixed)
        ),
        _Situation((100,), (), (v.relabelled, v.other_order(seed + 10), v.misparsed, v.glossed(v.in_han))),
        _Situation((1, 3, 10, 25, 60, 200), (v.compounded, v.misparsed), (v.other_order(seed), v.misparsed)),
    )
    for situation in situations:
        examples = [augmented(example, situation.source, situation.target, chance) for example in corpus]
        # A text keeps its order, since neighbouring sentences share their words. Only its cuts move.
        turn = chance.randrange(len(examples))
        examples = examples[turn:] + examples[:turn]
        start, sizes = 0, cycle(situation.sizes)
        while start < len(examples):
            stop = start + next(sizes)
            others = examples[:start] + examples[stop:]
            own = examples[start:stop]
            yield TrainingText(own, _knowledge(own, others, chance) if situation.informed else NOTHING_KNOWN)
            start = stop
    yield from _long_ones(corpus, chance)


def augmented(
    example: TrainingPair, source: Sequence[v.Augmentation], target: Sequence[v.Augmentation], chance: Random
) -> TrainingPair:
    if not source and not target:
        return example
    (a, ours), (b, theirs) = (
        v.augment_sentence(example.pair[0], source, chance),
        v.augment_sentence(example.pair[1], target, chance),
    )
    i, j = ({old: new for new, olds in enumerate(side) for old in olds} for side in (ours, theirs))
    links = frozenset((i[s], j[t]) for s, t in example.gold.links if s in i and t in j)
    gold = LinkSet(
        links,
        unlinked_sources=frozenset(i[s] for s in example.gold.judged_sources if s in i),
        unlinked_targets=frozenset(j[t] for t in example.gold.judged_targets if t in j),
    )
    similarity = example.similarity
    if similarity is not None:
        similarity = _gathered(_gathered(similarity, ours).T, theirs).T
        # An encoder knows most languages less well than those that have gold links.
        noise = np.random.default_rng(len(a) * len(b)).normal(0, _ENCODER_NOISE, similarity.shape)
        similarity = (1 - 3 * _ENCODER_NOISE) * similarity + noise
    return TrainingPair((a, b), gold, similarity)


def _gathered(rows: Array, origins: Sequence[Sequence[int]]) -> Array:
    return np.array([rows[list(olds)].max(axis=0) if olds else rows.mean(axis=0) for olds in origins])


def run_together(examples: Sequence[TrainingPair], *, one_tree: bool) -> TrainingPair:
    """Several pairs as one long one: a forest, or a tree in which each root hangs under the first."""
    a, b = (join([example.pair[side] for example in examples]) for side in (0, 1))
    values = [e.similarity.ravel() for e in examples if e.similarity is not None]
    similarity = np.resize(joined(values).clip(max=_LIKE_BY_CHANCE), (len(a), len(b))) if values else None
    links, ours, theirs, i, j = set[Cell](), set[int](), set[int](), 0, 0
    for (source, target), gold, own in examples:
        links.update((i + s, j + t) for s, t in gold.links)
        ours.update(i + s for s in gold.judged_sources)
        theirs.update(j + t for t in gold.judged_targets)
        if similarity is not None:
            similarity[i : i + len(source), j : j + len(target)] = own
        i, j = i + len(source), j + len(target)
    gold = LinkSet(frozenset(links), frozenset(), frozenset(ours), frozenset(theirs))
    return TrainingPair((_one_tree(a), _one_tree(b)) if one_tree else (a, b), gold, similarity)


def _one_tree(forest: Sentence) -> Sentence:
    words = list(forest.words)
    for root in forest.roots[1:]:
        words[root] = words[root]._replace(head=forest.roots[0] + 1, deprel="parataxis")
    return Sentence(tuple(words))


def _long_ones(corpus: Sequence[TrainingPair], chance: Random) -> Iterator[TrainingText]:
    """Very long sentences, by themselves or among the others."""
    for start in range(0, len(corpus), _LONG_EVERY):
        text = corpus[start : start + _LONG_EVERY]
        size = chance.choice((2, 3, 5, 8, 12, 20))
        long = run_together(text[:size], one_tree=chance.random() < 0.5)
        if max(map(len, long.pair)) <= MAX_WORDS:
            yield TrainingText([long, *text[size : size + chance.choice((0, 0, 20))]])


def _knowledge(own: Sequence[TrainingPair], others: Sequence[TrainingPair], chance: Random) -> Knowledge:
    """What a store might hold: some pairs corrected by a person, and more aligned with mistakes."""
    corrected, aligned = chance.choice(((0, 2000), (0, 2000), (0, 100), (100, 0), (500, 0), (100, 400)))
    mistakes = chance.uniform(0.05, 0.2)
    weights: Counter[tuple[str, str, Literal["corrected", "corpus"]]] = Counter()
    for number, ((source, target), gold, _) in enumerate(others[: corrected + aligned]):
        content = [word for word in target.words if word.is_content]
        for i, j in sorted(gold.links):
            ours, theirs = source.words[i], target.words[j]
            if number < corrected:
                weights[ours.key, theirs.key, "corrected"] += 100
            elif (draw := chance.random()) < mistakes and content:
                weights[ours.key, chance.choice(content).key, "corpus"] += chance.randint(30, 85)
            elif draw > 1.5 * mistakes:
                weights[ours.key, theirs.key, "corpus"] += int(100 - 60 * chance.random() ** 3)
    asked = [{word.key for example in own for word in example.pair[side].words} for side in (0, 1)]
    known = (KnownPair(*key, weight / 100, "") for key, weight in weights.items())
    return Knowledge([pair for pair in known if pair.source in asked[0] or pair.target in asked[1]])
