"""The text's own word order: how far a word's translation tends to stand from its head's or neighbour's."""

import numpy as np

from lexweave.align.learned.arrays import Array
from lexweave.align.learned.quantising import Features, quantised
from lexweave.align.learned.word_columns import TAGS, WordColumns

_FARTHEST = 6
_JUMPS = 2 * _FARTHEST + 1
_TRUSTED = 0.3
_SURE = 0.5
_LONGEST_LEAP = 20


def distortion_features(
    side: str, words: WordColumns, others: WordColumns, own: Array, other: Array, chances: Array
) -> Features:
    """For the candidates that link `own[k]` of `words` to `other[k]` of `others`, by the last `chances`."""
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
        features[f"{name}_jump"] = np.where(trusted, jump, _JUMPS).astype(np.uint8)
        features[f"{name}_jump_rate"] = np.where(trusted, (alike + 2 / _JUMPS) / (every + 2), -1)
    for name, anchors in zip(("before", "after"), words.nearest(best >= _SURE), strict=True):
        anchor = anchors.take(own)
        leap = other - partner.take(anchor)
        features[f"leap_{name}"] = _byte(leap + _LONGEST_LEAP, anchor >= 0)
        features[f"drift_{name}"] = _byte(abs(leap - (own - anchor)), anchor >= 0)
    both_linked = (best >= _SURE) & (best[words.head] >= _SURE) & words.content
    kept_heads = both_linked & (others.head[partner] == partner[words.head])
    features["text_kept_heads"] = np.full(len(own), (kept_heads.sum() + 1) / (both_linked.sum() + 2))
    return {f"{side}.{name}": values for name, values in quantised(features).items()}


def _byte(distances: Array, known: Array) -> Array:
    return np.where(known, distances.clip(0, 2 * _LONGEST_LEAP), 2 * _LONGEST_LEAP + 1).astype(np.uint8)
