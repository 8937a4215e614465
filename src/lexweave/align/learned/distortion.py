"""The text's own word order: how far a word's translation tends to stand from its head's or neighbour's."""

import numpy as np

from lexweave.align.learned.arrays import Array
from lexweave.align.learned.quantising import Features, quantised
from lexweave.align.learned.word_columns import TAGS, WordColumns

_FARTHEST = 6
_JUMPS = 2 * _FARTHEST + 1
_TRUSTED = 0.3


def distortion_features(side: str, words: WordColumns, own: Array, other: Array, chances: Array) -> Features:
    """For the candidates that link `own[k]`, of `words`, to `other[k]`, by the previous round's `chances`."""
    best = np.zeros(len(words), np.float32)
    np.maximum.at(best, own, chances.astype(np.float32))
    partner = np.zeros(len(words), other.dtype)
    leading = np.flatnonzero((chances >= best[own]) & (chances >= _TRUSTED))
    np.maximum.at(partner, own[leading], other[leading])
    tags = words.tag.astype(np.int32)
    features = {}
    for name, anchors, kinds in (
        ("head", words.head, words.types["role"]),
        ("previous", words.previous, tags[words.previous] * len(TAGS) + tags),
        ("next", words.next, tags[words.next] * len(TAGS) + tags),
    ):
        anchor, kind = anchors.take(own), kinds.take(own)
        trusted = best.take(anchor) >= _TRUSTED
        jump = (other - partner.take(anchor)).clip(-_FARTHEST, _FARTHEST) + _FARTHEST
        weights = chances * trusted
        alike, every = (np.bincount(k, weights).take(k) - weights for k in (kind * _JUMPS + jump, kind))
        features[f"{side}.{name}_jump"] = np.where(trusted, jump, _JUMPS).astype(np.uint8)
        features[f"{side}.{name}_jump_rate"] = np.where(trusted, (alike + 2 / _JUMPS) / (every + 2), -1)
    return quantised(features)
