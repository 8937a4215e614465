"""Features of two words that need no links: their labels, their places, their spelling."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from rapidfuzz import fuzz
from rapidfuzz.distance import Indel, JaroWinkler, Prefix
from rapidfuzz.process import cdist, cpdist

from lexweave.align.learned.arrays import Array
from lexweave.align.learned.grid import Cells, Stack
from lexweave.align.learned.quantising import Features, quantised, sided
from lexweave.align.learned.word_columns import WordColumns, related, tagged

_FOR_PRUNING = (
    *("tag#", "relation#", "head_tag#", "size", "letters", "length", "script#", "frequency"),
    *("commonness", "text_function_words", "text_heads_first"),
)


def describe(words: WordColumns) -> Features:
    """What a model may know of each word by itself."""
    # Among bare tokens these would be the symbols alone, whose number says nothing of the language.
    function_words = words.scored & ~words.content & (words.head >= 0).any()
    return quantised(
        {
            "tag#": words.tag,
            "relation#": words.relation,
            "head_tag#": words.tag[words.head],
            "head_relation#": words.relation[words.head],
            "person#": words.person,
            "depth": words.depth,
            "size": words.size,
            "letters": words.letters,
            "digits": words.digits,
            "capital": words.capital,
            "foreign": words.foreign,
            "bound_to_head": words.bound_to_head,
            "bound_to_neighbour": words.bound_to_neighbour,
            "marked": words.marked,
            "length": words.content_count,
            "content_dependents": words.dependents(words.content),
            "name_parts": words.dependents(related("compound", "flat", "fixed")[words.relation]),
            "script#": words.script,
            "frequency": words.frequency,
            "left_tag#": words.tag[words.left],
            "right_tag#": words.tag[words.right],
            "head_step": np.where(words.head < 0, 0, words.index[words.head] - words.index),
            "left_frequency": words.frequency[words.left],
            "right_frequency": words.frequency[words.right],
            "commonness": words.commonness / 8,
            "text_sentences": np.full(len(words), len(words.lengths)),
            "text_function_words": _per_content_word(words, function_words),
            "text_heads_first": _per_content_word(words, words.content & (words.side > 0)),
            "head_gap": np.where(words.head < 0, 0, abs(words.rank - words.rank[words.head])),
        }
    )


def _per_content_word(words: WordColumns, counted: Array) -> Array:
    """One figure for the whole text, which tells the model what kind of language it has."""
    return np.full(len(words), counted.sum() / (words.content.sum() + 1))


def of_words(cells: Cells, source: Features, target: Features, *, for_pruning: bool) -> Features:
    names = [name for name in source if (name in _FOR_PRUNING) == for_pruning]
    return sided({n: source[n].take(cells.s) for n in names}, {n: target[n].take(cells.t) for n in names})


def coarse(cells: Cells) -> Features:
    """Cheap enough for every pair of words."""
    a, b, s, t = cells.source.words, cells.target.words, cells.s, cells.t
    return {
        "same_tag": a.tag[s] == b.tag[t],
        "same_relation": a.relation[s] == b.relation[t],
        "same_head_relation": a.relation[a.head][s] == b.relation[b.head][t],
        "place_gap": abs(a.place[s] - b.place[t]),
        "words_apart": abs(a.place[s] - b.place[t]) * (a.content_count[s] + b.content_count[t]) / 2,
        "depth_gap": abs(a.depth[s] - b.depth[t]),
        **contested(cells, "spelling", cells.pick(_similarity(cells, a.roman, b.roman))),
        **contested(cells, "sound", cells.pick(_similarity(cells, a.sounds, b.sounds))),
    }


def fine(cells: Cells) -> Features:
    """For the pairs of words that are left after pruning."""
    a, b, s, t = cells.source.words, cells.target.words, cells.s, cells.t
    lemmas = a.roman_lemma[s].tolist(), b.roman_lemma[t].tolist()

    def compared(scorer: Callable[..., Any]) -> Array:
        return np.asarray(cpdist(*lemmas, scorer=scorer, dtype=np.float32))

    tags = _profile(cells.source, a.tag, 18, True), _profile(cells.target, b.tag, 18, True)
    relations = _profile(cells.source, a.relation, 38, False), _profile(cells.target, b.relation, 38, False)
    return {
        "prefix": compared(Prefix.similarity),
        "jaro": compared(JaroWinkler.similarity),
        "contained": compared(fuzz.partial_ratio) / 100,
        "sound_prefix": np.asarray(
            cpdist(a.sounds[s].tolist(), b.sounds[t].tolist(), scorer=Prefix.similarity, dtype=np.float32)
        ),
        "quoted": _agreement(a.quoted[s] + 1, b.quoted[t] + 1) * (a.quoted[s] | b.quoted[t]),
        "bracketed": _agreement(a.bracketed[s] + 1, b.bracketed[t] + 1) * (a.bracketed[s] | b.bracketed[t]),
        "same_edge": (a.opens[s] & b.opens[t]).astype(int) + (a.closes[s] & b.closes[t]),
        "same_turn": _turn(cells) == _turn(cells.turned()),
        "same_head_tag": a.tag[a.head[s]] == b.tag[b.head[t]],
        "same_side": a.side[s] * b.side[t],
        "same_number": _agreement(a.plurality[s], b.plurality[t]),
        "same_person": _agreement(a.person[s], b.person[t]),
        "count_ratio": np.minimum(a.count[s], b.count[t]) / np.maximum(a.count[s], b.count[t]),
        "size_ratio": np.minimum(a.size[s], b.size[t]) / np.maximum(a.size[s], b.size[t]),
        "subtree_tags": _overlap(cells, *tags),
        "dependent_relations": _overlap(cells, *relations),
        **sided(_rivals(cells), _rivals(cells.turned())),
    }


def on_the_surface(cells: Cells) -> Features:
    """What must stand in for tags and trees where a language has no parser."""
    ours, theirs = _Surface(cells), _Surface(cells.turned())
    openings = ours.words.opening, theirs.words.opening
    ahead = ours.place - theirs.place
    return {
        "letters_gap": abs(ahead),
        "letters_ahead": ahead,
        "marks_before": ours.marks_before - theirs.marks_before,
        "marks_after": ours.marks_after - theirs.marks_after,
        "count_gap": abs(np.log(ours.words.count[cells.s] / theirs.words.count[cells.t])),
        "same_capital": ours.words.capital[cells.s].astype(np.uint8) + theirs.words.capital[cells.t],
        "sentences": np.full(len(cells), len(ours.words.lengths)),
        **contested(cells, "opening", cells.pick(_similarity(cells, *openings))),
        **sided(ours.features, theirs.features),
    }


class _Surface:
    """Where each cell's source word stands, in letters and in punctuation marks."""

    def __init__(self, cells: Cells) -> None:
        self.words = words = cells.source.words
        rows, s = cells.source.rows, cells.s
        letters, marks = words.letters[rows] + (rows >= 0), ~words.scored[rows] & (rows >= 0)
        middles = (letters.cumsum(axis=1) - letters / 2) / letters.sum(axis=1, keepdims=True)
        self.place = middles.take(cells.in_source)
        self.marks_before = marks.cumsum(axis=1).take(cells.in_source)
        self.marks_after = marks.sum(axis=1)[cells.pair] - self.marks_before
        self.features = {
            "letters_place": self.place,
            "left_letters": words.letters[words.left[s]],
            "right_letters": words.letters[words.right[s]],
        }


def contested(cells: Cells, name: str, values: Array) -> Features:
    """A score, and how far it lies below the best of its source word, and of its target word."""
    return {
        name: values,
        f"source.{name}_behind": cells.row_best(values) - values,
        f"target.{name}_behind": cells.turned().row_best(values) - values,
    }


def _similarity(cells: Cells, source: Array, target: Array) -> Array:
    grid = np.zeros(cells.shape, np.float32)
    sides = (source[cells.source.rows].tolist(), target[cells.target.rows].tolist())
    for pair, (ours, theirs) in enumerate(zip(*sides, strict=True)):
        grid[pair] = cdist(ours, theirs, scorer=Indel.normalized_similarity)
    return grid


def _agreement(ours: Array, theirs: Array) -> Array:
    return np.where((ours == 0) | (theirs == 0), 0, np.where(ours == theirs, 1, -1))


def _profile(stack: Stack, labels: Array, kinds: int, whole_subtree: bool) -> Array:
    """[word, label]: how many content words below each word have that label."""
    words = stack.words
    counted = (words.content | tagged("PRON")[words.tag])[stack.rows]
    marks = (labels[stack.rows][:, :, None] == np.arange(kinds)) & counted[:, :, None]
    below = stack.above if whole_subtree else stack.pointing(words.head)
    counts: Array = below.transpose(0, 2, 1).astype(np.float32) @ marks.astype(np.float32)
    return counts.reshape(-1, kinds)


def _overlap(cells: Cells, source: Array, target: Array) -> Array:
    ours, theirs = source[cells.in_source], target[cells.in_target]
    share: Array = (2 * np.minimum(ours, theirs).sum(axis=1) + 0.5) / ((ours + theirs).sum(axis=1) + 0.5)
    return share


def _rivals(cells: Cells) -> Features:
    a, b, s, t = cells.source.words, cells.target.words, cells.s, cells.t
    return {
        "same_tag_rivals": cells.row_sum(a.tag[s] == b.tag[t]),
        "repeats": cells.source.sharing(a.types["lemma"]).sum(axis=2).take(cells.in_source),
        "wordiness": (a.content_count[s] + 1) / (b.content_count[t] + 1),
        "commoner": (a.relative_commonness[s] - b.relative_commonness[t])
        * (a.has_commonness and b.has_commonness),
        "ahead": a.place[s] - b.place[t],
        "longer": a.relative_letters[s] - b.relative_letters[t],
    }


def _turn(cells: Cells) -> Array:
    """How often the source word's lemma stands earlier in its sentence."""
    stack = cells.source
    turns: Array = np.tril(stack.sharing(stack.words.types["lemma"])).sum(axis=2).take(cells.in_source)
    return turns


def by_encoder(cells: Cells, similarities: Sequence[Array]) -> Features:
    """Encoders differ in the range of their cosines, so each sentence pair's are standardised."""
    grid = np.zeros(cells.shape, np.float32)
    for pair, cosines in enumerate(similarities):
        grid[pair, : len(cosines), : cosines.shape[1]] = cosines
    values, turned = cells.pick(grid), cells.turned()
    weights = np.exp(values * 20)
    ours, theirs = weights / cells.row_sum(weights), weights / turned.row_sum(weights)
    return {
        "encoder": values,
        "encoder_mutual": np.sqrt(ours * theirs),
        "source.encoder_share": ours,
        "target.encoder_share": theirs,
        "source.encoder_lead": values - cells.row_rival(values),
        "target.encoder_lead": values - turned.row_rival(values),
    }
