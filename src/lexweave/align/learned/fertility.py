"""Which kinds of words the previous round linked in this text, and how sure it was."""

import numpy as np

from lexweave.align.learned.arrays import Array
from lexweave.align.learned.quantising import Features, quantised
from lexweave.align.learned.word_columns import WordColumns

_USUAL_FERTILITY = 0.8


def fertility_features(side: str, words: WordColumns, own: Array, chances: Array) -> Features:
    """For the candidates of the words `own[k]`: how many links the other words of their kind have."""
    links = np.bincount(own, chances, len(words))
    features = {}
    for view in ("role", "tag", "ending"):
        kinds = words.types[view]
        others = np.bincount(kinds, links)[kinds] - links
        features[f"{view}_fertility"] = (others + _USUAL_FERTILITY) / np.bincount(kinds)[kinds]
    sure = np.bincount(words.sentence, np.bincount(own, chances**2, len(words)) * words.content)
    features["sentence_certainty"] = sure[words.sentence] / (words.content_count + 0.1)
    features["text_certainty"] = np.full(len(words), sure.sum() / (words.content.sum() + 1))
    return {f"{side}.{name}": values.take(own) for name, values in quantised(features).items()}
