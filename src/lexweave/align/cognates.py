"""Words that are spelled alike once their scripts and spelling habits are levelled."""

import re
from functools import lru_cache

import numpy as np
from rapidfuzz.distance import Indel
from rapidfuzz.process import cdist

from lexweave.align.model import Cell
from lexweave.lang.skeleton import skeleton
from lexweave.model.trees import Sentence

_DIGITS = re.compile(r"[0-9]+")
_SHORTEST = 4
_COMPARED_LETTERS = 8
"""Endings differ most between languages, and are left out."""
_ALIKE = 0.7
_NAMES_ALIKE = 0.55


def cognates(source: Sentence, target: Sentence) -> dict[Cell, float]:
    """Content words that look alike, with their similarity from 0 to 1. Numbers must be equal."""
    rows, columns = (
        [(i, word) for i, word in enumerate(sentence.words) if word.is_content or word.upos == "SYM"]
        for sentence in (source, target)
    )
    ours, theirs = ([_compared(word.form) for _, word in side] for side in (rows, columns))
    similarities = cdist(ours, theirs, scorer=Indel.normalized_similarity, dtype=np.float64)
    found = {}
    for row, column in np.argwhere(similarities >= _NAMES_ALIKE).tolist():
        (i, one), (j, other) = rows[row], columns[column]
        spellings = ours[row], theirs[column]
        if min(map(len, spellings)) < _SHORTEST or any(map(str.isdigit, spellings)):
            needed = 1.0
        else:
            needed = _NAMES_ALIKE if one.upos == other.upos == "PROPN" else _ALIKE
        if similarities[row, column] >= needed:
            found[i, j] = float(similarities[row, column])
    return found


@lru_cache(maxsize=1 << 16)
def _compared(form: str) -> str:
    letters = skeleton(form)
    return "".join(_DIGITS.findall(letters)) or letters[:_COMPARED_LETTERS] or form


def distinct_cognates(source: Sentence, target: Sentence) -> dict[Cell, float]:
    """One partner for each word: the most alike, and of equals the one nearest in position."""
    found = cognates(source, target)
    kept: dict[Cell, float] = {}
    sources, targets = set(), set()
    for i, j in sorted(found, key=lambda cell: (-found[cell], distance(source, target, cell))):
        if i not in sources and j not in targets:
            kept[i, j] = found[i, j]
            sources.add(i)
            targets.add(j)
    return kept


def distance(source: Sentence, target: Sentence, cell: Cell) -> float:
    """How far apart two words stand, as a share of their sentences."""
    return abs((cell[0] + 0.5) / len(source) - (cell[1] + 0.5) / len(target))
