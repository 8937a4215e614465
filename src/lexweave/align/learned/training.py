"""Fits a model to gold links, round by round. The same files always give the same model."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import lightgbm
import numpy as np

from lexweave.align.learned.adaptation import GoldLinks
from lexweave.align.learned.arrays import Array, joined, sigmoid
from lexweave.align.learned.batch import Batch
from lexweave.align.learned.forest import MAX_LEAVES, Forest, trimmed
from lexweave.align.learned.grid import Cells
from lexweave.align.learned.modelfile import model_text
from lexweave.align.learned.quantising import Features, twin
from lexweave.align.learned.threads import threads
from lexweave.align.learned.training_examples import TrainingPair, TrainingText, training_texts
from lexweave.align.model import LinkSet, TreePair, within_limit
from lexweave.align.scoring import is_partial
from lexweave.errors import InputError
from lexweave.progress import progress

GoldCorpus = tuple[Sequence[TreePair], Sequence[LinkSet]]


class _Stage(NamedTuple):
    trees: int
    rate: float


_PRUNER = _Stage(64, 0.22)
_ROUNDS = (_Stage(128, 0.11), _Stage(128, 0.09), _Stage(96, 0.08), _Stage(64, 0.06))
_FEWEST_LINKS = 100
_SETTINGS = {
    "objective": "binary",
    "num_leaves": MAX_LEAVES,
    "max_bin": 31,
    "min_sum_hessian_in_leaf": 10,
    "lambda_l2": 30,
    "feature_fraction": 0.35,
    "max_delta_step": 3,
    "max_cat_threshold": 12,
    "cat_l2": 100,
    "cat_smooth": 100,
    "use_missing": False,
    "bin_construct_sample_cnt": 30_000,
    "enable_bundle": False,
    "deterministic": True,
    "force_col_wise": True,
    "verbose": -1,
}


class _Rows(NamedTuple):
    names: list[str]
    table: Array
    labels: Array
    weights: Array
    logits: Array


class _Fitting:
    """A text as it goes through the rounds."""

    def __init__(self, text: TrainingText) -> None:
        pairs, golds, similarities = zip(*text.examples, strict=True)
        self.batch = batch = Batch(pairs, text.known, None if similarities[0] is None else similarities)
        self._judged = GoldLinks(dict(enumerate(golds)), batch.source, batch.target)

    def rows(
        self, cells: Cells, features: Features, logits: Array | None, chance: np.random.Generator
    ) -> _Rows:
        """A sample that favours the cells in doubt, weighted to stand for all. Half are seen in a mirror."""
        labels = self._judged.links(cells.s, cells.t)
        if logits is None:
            logits, odds = (
                np.zeros(len(cells)),
                np.where(labels, 0.5, np.where(features["same_tag"], 0.15, 0.03)),
            )
        else:
            odds = np.clip(6 * abs(labels - sigmoid(logits)), 0.08, 1)
        judged = self._judged.covers(cells.s, cells.t)
        kept = np.flatnonzero(judged & (chance.random(len(cells)) < odds))
        names = sorted(features)
        table = np.stack([features[name][kept] for name in names], axis=1)
        mirror = chance.random(len(kept)) < 0.5
        table[mirror] = table[mirror][:, [names.index(twin(name)) for name in names]]
        return _Rows(names, table, labels[kept], 1 / odds[kept], logits[kept])


def train_model(corpora: Sequence[GoldCorpus], encoder: str | None = None, jobs: int | None = None) -> str:
    """The text of a model file."""
    examples = [_examples(pairs, gold, encoder, jobs) for pairs, gold in corpora]
    links = sum(len(example.gold.links) for corpus in examples for example in corpus)
    if links < _FEWEST_LINKS:
        raise InputError(f"the gold has {links} links, and a model needs at least {_FEWEST_LINKS}")
    chance = np.random.default_rng(0)
    with progress("training", len(_ROUNDS) + 1) as advance:
        texts = [
            _Fitting(one)
            for seed, corpus in enumerate(examples)
            if corpus
            for one in training_texts(corpus, seed)
        ]
        rows = (one.rows(*grid, None, chance) for one in texts for grid in one.batch.unpruned())
        forests = [_fit(rows, _PRUNER, jobs)]
        forest = Forest(forests[0])
        for one in texts:
            one.batch.prune(forest)
        advance(1)
        for stage in _ROUNDS:
            seen = [(one, list(map(one.batch.round(), one.batch.parts))) for one in texts]
            work = [
                (one, *item) for one, tables in seen for item in zip(one.batch.parts, tables, strict=True)
            ]
            forests.append(_fit((one.rows(p.cells, f, p.logits, chance) for one, p, f in work), stage, jobs))
            forest = Forest(forests[-1])
            for _, part, features in work:
                part.logits = part.logits + forest.both_ways(features)
            advance(1)
    return model_text(forests, encoder)


def _examples(
    pairs: Sequence[TreePair], golds: Sequence[LinkSet], encoder: str | None, jobs: int | None
) -> list[TrainingPair]:
    if not is_partial(golds):
        golds = [
            _fully_judged(gold, pair) if gold.links else gold for pair, gold in zip(pairs, golds, strict=True)
        ]
    examples = [
        TrainingPair(pair, gold)
        for pair, gold in zip(pairs, golds, strict=True)
        if all(pair) and within_limit(pair)
    ]
    if encoder is None:
        return examples
    from lexweave.align.learned.encoder import similarities_of

    with threads(jobs) as each:
        similarities = similarities_of([example.pair for example in examples], encoder, each)
    return [example._replace(similarity=found) for example, found in zip(examples, similarities, strict=True)]


def _fully_judged(gold: LinkSet, pair: TreePair) -> LinkSet:
    ours, theirs = (frozenset(range(len(sentence))) for sentence in pair)
    return replace(
        gold, unlinked_sources=ours - gold.judged_sources, unlinked_targets=theirs - gold.judged_targets
    )


def _fit(rows: Iterable[_Rows], stage: _Stage, jobs: int | None) -> str:
    names, *columns = zip(*rows, strict=True)
    table, labels, weights, logits = map(joined, columns)
    data = lightgbm.Dataset(
        table.astype(np.float32),
        labels,
        weight=weights,
        init_score=logits if logits.any() else None,
        feature_name=names[0],
        categorical_feature=[name for name in names[0] if name.endswith("#")],
    )
    settings = _SETTINGS | {"learning_rate": stage.rate, "num_threads": jobs or 0}
    return trimmed(lightgbm.train(settings, data, stage.trees).model_to_string())
