"""Fits a model to gold links, round by round. The same files always give the same model."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from lexweave.align.learned.adaptation import GoldLinks
from lexweave.align.learned.arrays import Array, joined, sigmoid
from lexweave.align.learned.batch import Batch
from lexweave.align.learned.forest import MAX_LEAVES, Forest, trimmed
from lexweave.align.learned.grid import Cells
from lexweave.align.learned.modelfile import Model
from lexweave.align.learned.quantising import Features, twin
from lexweave.align.learned.threads import threads
from lexweave.align.learned.training_examples import (
    TrainingPair,
    TrainingText,
    training_texts,
)
from lexweave.align.model import LinkSet, TreePair, within_limit
from lexweave.align.scoring import is_partial
from lexweave.align.unparsed import bare, is_unparsed
from lexweave.errors import InputError, LexweaveError
from lexweave.progress import progress

try:
    import lightgbm
except ImportError:
    raise LexweaveError(
        "training needs LightGBM, which has no wheel for some platforms:"
        " install a C++ compiler, and run pip install lightgbm"
    ) from None
except OSError as error:
    raise LexweaveError(
        f"training needs OpenMP, which is libgomp1 on Debian and libomp in Homebrew ({error})"
    ) from None

GoldCorpus = tuple[Sequence[TreePair], Sequence[LinkSet]]
Versions = Sequence[Sequence[TrainingPair]]


class _Stage(NamedTuple):
    trees: int
    rate: float
    density: float = 1
    """How much of the doubt is sampled: more as the rounds leave less."""


class _Recipe(NamedTuple):
    pruner: _Stage
    rounds: Sequence[_Stage]
    context: Sequence[str]
    """The features of the context that the rounds may use; see `context_features`."""


def _sided(names: str, sides: Sequence[str] = ("source", "target")) -> list[str]:
    return [f"{side}.{name}" for name in names.split() for side in sides]


_ALWAYS = [
    *["matched", "order", "previous", "next", "left", "right"],
    *_sided(
        """rival matched_rival rest share near_share stretch_share near_behind near_gap previous_to_self
        next_to_self left_to_self right_to_self previous_offset next_offset previous_jump
        left_linked right_linked"""
    ),
]
_PARSED = _Recipe(
    _Stage(80, 0.2),
    (_Stage(240, 0.09, 4.5), _Stage(224, 0.07, 6), _Stage(192, 0.065, 6), _Stage(160, 0.05, 6)),
    [
        *_ALWAYS,
        *["head", "children"],
        *_sided(
            """head_linked children_linked children_share below_share kin_share head_to_self children_to_self
            siblings_to_self kin_to_self head_to_kin kin_steps head_steps kin_behind head_behind
            children_behind"""
        ),
    ],
)
_UNPARSED = _Recipe(
    _Stage(96, 0.2),
    (_Stage(176, 0.12, 1.5), _Stage(192, 0.09, 2.2), _Stage(176, 0.08, 2.6), _Stage(160, 0.06, 2.6)),
    [
        *_ALWAYS,
        *_sided("previous_to_left next_to_right previous_to_near next_to_near near_to_self"),
        *_sided(
            """head_linked children_linked head_to_self children_to_self siblings_to_self markers_to_self
            head_to_left head_to_right head_to_near head_to_stretch head_offset children_to_left
            children_to_right children_to_near children_gap children_offset markers_to_left markers_to_right
            markers_to_near markers_offset siblings_to_near siblings_to_left siblings_to_right kin_to_near
            kin_to_near_behind kin_gap kin_to_stretch below_to_near below_gap below_offset""",
            ["source"],
        ),
    ],
)
_FEWEST_LINKS = 100
_SETTINGS = {
    "objective": "binary",
    "num_leaves": MAX_LEAVES,
    "max_bin": 31,
    "min_sum_hessian_in_leaf": 10,
    "lambda_l2": 30,
    "feature_fraction": 0.3,
    "max_delta_step": 3,
    "max_cat_threshold": 12,
    "cat_l2": 100,
    "cat_smooth": 100,
    "use_missing": False,
    "bin_construct_sample_cnt": 10_000,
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

    def __init__(self, text: TrainingText, unparsed: bool) -> None:
        pairs, golds, similarities = zip(*text.examples, strict=True)
        encoded = None if similarities[0] is None else similarities
        self.batch = batch = Batch(pairs, text.known, encoded, unparsed=unparsed)
        self._judged = GoldLinks(dict(enumerate(golds)), batch.source, batch.target)

    def rows(
        self,
        cells: Cells,
        features: Features,
        logits: Array | None,
        density: float,
        chance: np.random.Generator,
    ) -> _Rows:
        """A sample that favours the cells in doubt, weighted to stand for all."""
        labels = self._judged.links(cells.s, cells.t)
        if logits is None:
            likely = features["same_tag"] & (not self.batch.unparsed)
            logits, odds = np.zeros(len(cells)), np.where(labels, 0.3, np.where(likely, 0.09, 0.02))
        else:
            odds = np.minimum(density * (abs(labels - sigmoid(logits)) + 0.006), 1)
        judged = self._judged.covers(cells.s, cells.t)
        kept = np.flatnonzero(judged & (chance.random(len(cells)) < odds))
        names = sorted(features)
        table = np.stack([features[name].take(kept) for name in names], axis=1)
        if not self.batch.unparsed:
            mirror = chance.random(len(kept)) < 0.5
            places = {name: place for place, name in enumerate(names)}
            table[mirror] = table[mirror][:, [places[twin(name)] for name in names]]
        return _Rows(names, table, labels[kept], 1 / odds[kept], logits[kept])


def train_model(corpora: Sequence[GoldCorpus], encoder: str | None = None, jobs: int | None = None) -> str:
    """The text of a model file."""
    examples = training_corpora(corpora, encoder, jobs)
    parsed, unparsed = (fit_forests(examples, jobs, unparsed=kind) for kind in (False, True))
    return Model(parsed, unparsed, encoder).text


def training_corpora(corpora: Sequence[GoldCorpus], encoder: str | None, jobs: int | None) -> list[Versions]:
    """Corpora with the same words and links are versions of one, and the first has the best trees."""
    versions: dict[tuple[tuple[LinkSet, ...], tuple[str, ...]], list[Sequence[TreePair]]] = {}
    for pairs, golds in map(_oriented, corpora):
        forms = tuple(word.form for pair in pairs for sentence in pair for word in sentence.words)
        versions.setdefault((tuple(golds), forms), []).append(pairs)
    found: list[Versions] = []
    for (golds, _), (first, *others) in versions.items():
        examples = _examples(first, golds, encoder, jobs)
        reparsed = (
            [one._replace(pair=pair) for one, pair in zip(examples, filter(_is_usable, other), strict=True)]
            for other in others
        )
        found += [[examples, *reparsed]] if examples else []
    links = sum(len(gold.links) for golds, _ in versions for gold in golds)
    if links < _FEWEST_LINKS:
        raise InputError(f"the gold has {links} links, and a model needs at least {_FEWEST_LINKS}")
    return found


def fit_forests(corpora: Sequence[Versions], jobs: int | None, *, unparsed: bool) -> list[str]:
    """The forest that prunes, and one for each round, as LightGBM's text."""
    recipe, chance = _UNPARSED if unparsed else _PARSED, np.random.default_rng(0)
    with progress("training without trees" if unparsed else "training", len(recipe.rounds) + 1) as advance:
        texts = [
            _Fitting(text, unparsed)
            for seed, versions in enumerate(corpora)
            for text in training_texts(versions, seed, unparsed=unparsed)
        ]
        rows = (one.rows(*grid, None, 1, chance) for one in texts for grid in one.batch.unpruned())
        forests = [_fit(rows, recipe.pruner, jobs)]
        forest = Forest(forests[0])
        for one in texts:
            one.batch.prune(forest)
        advance(1)
        for stage in recipe.rounds:
            seen = [(one, list(map(one.batch.round(recipe.context), one.batch.parts))) for one in texts]
            work = [
                (one, *item) for one, tables in seen for item in zip(one.batch.parts, tables, strict=True)
            ]
            forests.append(
                _fit(
                    (one.rows(p.cells, f, p.logits, stage.density, chance) for one, p, f in work), stage, jobs
                )
            )
            forest = Forest(forests[-1])
            for one, part, features in work if stage is not recipe.rounds[-1] else ():
                one.batch.correct(part, forest, features)
            advance(1)
    return forests


def _oriented(corpus: GoldCorpus) -> GoldCorpus:
    """As aligning sees it: a language with no parser is the target, unless both have none."""
    pairs, golds = corpus
    if not is_unparsed(source for source, _ in pairs):
        return corpus
    if is_unparsed(target for _, target in pairs):
        return [(bare(source), target) for source, target in pairs], golds
    return [pair[::-1] for pair in pairs], [gold.transposed() for gold in golds]


def _is_usable(pair: TreePair) -> bool:
    return all(pair) and within_limit(pair)


def _examples(
    pairs: Sequence[TreePair], golds: Sequence[LinkSet], encoder: str | None, jobs: int | None
) -> list[TrainingPair]:
    if not is_partial(golds):
        golds = [
            _fully_judged(gold, pair) if gold.links else gold for pair, gold in zip(pairs, golds, strict=True)
        ]
    examples = [TrainingPair(pair, gold) for pair, gold in zip(pairs, golds, strict=True) if _is_usable(pair)]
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
