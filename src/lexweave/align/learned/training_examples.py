"""Turns gold corpora into the situations that a model must cope with: small texts, large ones, odd ones."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import cycle
from math import ceil
from random import Random
from typing import Literal, NamedTuple

import numpy as np

from lexweave.align.learned import augmentation as v
from lexweave.align.learned.arrays import Array, joined
from lexweave.align.learned.closed_classes import FAMILIES
from lexweave.align.model import MAX_WORDS, NOTHING_KNOWN, Cell, Knowledge, KnownPair, LinkSet, TreePair
from lexweave.model.trees import Sentence, join

_LONG_EVERY = 30
_LIKE_BY_CHANCE = 0.3
_ENCODER_NOISE = 0.04


class TrainingPair(NamedTuple):
    pair: TreePair
    gold: LinkSet
    """Partial: a word that it does not mention was not judged."""
    similarity: Array | None = None

    def swapped(self) -> "TrainingPair":
        similarity = None if self.similarity is None else self.similarity.T
        return TrainingPair(self.pair[::-1], self.gold.transposed(), similarity)


@dataclass(frozen=True)
class TrainingText:
    """Pairs that are aligned together."""

    examples: Sequence[TrainingPair]
    known: Knowledge = NOTHING_KNOWN


class _Situation(NamedTuple):
    sizes: tuple[int, ...]
    """Of the texts into which the corpus is cut."""
    source: tuple[v.Augmentation, ...] = ()
    target: tuple[v.Augmentation, ...] = ()
    share: float = 1
    """Of the corpus."""
    informed: bool = False
    reparsed: bool = False
    swapped: bool = False


_VERB_FINAL = (v.without_pronouns, v.right_headed, v.head_final)
_AGGLUTINATIVE = (v.compounded, v.agglutinated, v.suffixed, v.unrelated)
_SAME_LANGUAGE = {v.without_lemmas, v.unparsed}
_GROWING = (100, 1, 4, 15, 40, 100)


def _parsed_situations(seed: int) -> list[_Situation]:
    han, hangul = v.glossed(v.in_han), v.glossed(v.in_hangul)
    return [
        _Situation((100,)),
        _Situation((2000,), reparsed=True),
        _Situation((100,), (), (v.without_lemmas,), reparsed=True),
        _Situation(_GROWING, informed=True),
        _Situation((100,), (), (v.without_pronouns, v.relabelled, han), 0.5, informed=True, reparsed=True),
        _Situation((100, 200), (), (*_VERB_FINAL, *_AGGLUTINATIVE), 0.5),
        _Situation((200, 100), (v.without_lemmas,), (*_VERB_FINAL, v.relabelled, han), 0.5),
        _Situation((300,), (), (*_VERB_FINAL, v.relabelled, hangul, v.agglutinated, v.suffixed), 0.5),
        _Situation((100,), (), (v.relabelled, v.other_order(seed + 10), v.misparsed, han), 0.5),
        _Situation(
            (1, 3, 10, 25, 60, 200), (v.compounded, v.misparsed), (v.other_order(seed), v.misparsed), 0.5
        ),
    ]


def _unparsed_situations(seed: int) -> list[_Situation]:
    tokens = (v.without_lemmas, v.unparsed)
    return [
        _Situation((100,), (), tokens),
        _Situation((2000,), (), (v.unparsed,), reparsed=True),
        _Situation(_GROWING, (), (v.unparsed,), 0.6, informed=True, reparsed=True),
        _Situation((100, 200), (), (*_VERB_FINAL, *_AGGLUTINATIVE, *tokens), 0.5, reparsed=True),
        _Situation((100,), (), (v.other_order(seed), v.compounded, v.agglutinated, *tokens), 0.5),
        # With its own words, or the model would expect long words only where it has no word list.
        _Situation((100,), (), (*_VERB_FINAL, v.compounded, v.agglutinated, *tokens), 0.5, reparsed=True),
        _Situation((100, 200), tokens, tokens, 0.5),
        _Situation((200,), (), tokens, 0.34, swapped=True),
    ]


def training_texts(
    versions: Sequence[Sequence[TrainingPair]], seed: int, *, unparsed: bool = False
) -> Iterator[TrainingText]:
    """`versions` are one corpus with its best trees, and then as parsers see it."""
    if unparsed:
        golds = list(map(with_function_words, versions[0]))
        versions = [
            [one._replace(gold=gold) for one, gold in zip(own, golds, strict=True)] for own in versions
        ]
    chance, reparsed = Random(seed), cycle(versions[1:] or versions)
    situations = (_unparsed_situations if unparsed else _parsed_situations)(seed)
    # Made to look like another, such a language would teach that all of them link auxiliaries as it does.
    if _is_verb_final(versions[0]):
        situations = [one for one in situations if {*one.target} <= _SAME_LANGUAGE]
    for situation in situations:
        corpus = next(reparsed) if situation.reparsed else versions[0]
        # A text keeps its order, since neighbouring sentences share their words. Only its cuts move.
        turn, wanted = chance.randrange(len(corpus)), ceil(situation.share * len(corpus))
        examples = [
            augmented(one.swapped() if situation.swapped else one, situation.source, situation.target, chance)
            for one in [*corpus[turn:], *corpus[:turn]][: None if situation.informed else wanted]
        ]
        start, sizes = 0, cycle(situation.sizes)
        while start < wanted:
            stop = start + next(sizes)
            others = examples[:start] + examples[stop:]
            own = examples[start:stop]
            yield TrainingText(own, _knowledge(own, others, chance) if situation.informed else NOTHING_KNOWN)
            start = stop
    for text in _long_ones(versions[0][: len(versions[0]) // 3] if unparsed else versions[0], chance):
        yield TrainingText([augmented(one, (), [v.unparsed] * unparsed, chance) for one in text.examples])


def _is_verb_final(corpus: Sequence[TrainingPair]) -> bool:
    before = [word.id < word.head for one in corpus for word in one.pair[1].words if word.deprel == "obj"]
    return sum(before) > 0.9 * len(before)


def with_function_words(example: TrainingPair) -> LinkSet:
    """Gold seldom judges function words. Where their heads are linked, the trees tell which correspond.

    They are linked when both heads have as many of a family, and have no link when the other head has none.
    """
    pair, gold = example.pair, example.gold
    judged = gold.judged_sources, gold.judged_targets
    links, alone = set(gold.links), (set(gold.unlinked_sources), set(gold.unlinked_targets))

    def members(side: int, heads: Iterable[int]) -> dict[int, list[int]]:
        found: dict[int, list[int]] = {}
        for index in sorted(below for head in heads for below in pair[side].dependents[head]):
            word = pair[side].words[index]
            if word.relation in FAMILIES and not word.is_content:
                found.setdefault(FAMILIES[word.relation], []).append(index)
        return found

    for i, j in gold.links:
        heads = {s for s, t in gold.links if t == j}, {t for s, t in gold.links if s == i}
        found = members(0, heads[0]), members(1, heads[1])
        for family in found[0].keys() | found[1].keys():
            ours, theirs = (
                [k for k in found[side].get(family, ()) if k not in judged[side]] for side in (0, 1)
            )
            if len(ours) == len(theirs):
                links.update(zip(ours, theirs, strict=True))
            elif family not in found[0] or family not in found[1]:
                alone[0].update(ours)
                alone[1].update(theirs)
    return LinkSet(frozenset(links), frozenset(), frozenset(alone[0]), frozenset(alone[1]))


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
    if similarity is not None and not {*source, *target} <= _SAME_LANGUAGE:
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
