"""Rewrites an aligned pair as the tree that transfer should have built, for the models to learn from."""

import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from lexweave.align.model import Link
from lexweave.model.trees import NO_HEAD, Sentence, Word, without_compound_marks
from lexweave.translate.transfer.maps import Maps
from lexweave.translate.transfer.source_features import SourceFeatures
from lexweave.translate.transfer.structures import analyse
from lexweave.translate.transfer.target_tree import Piece

_ROLES = {"mark": "case", "cop": "aux", "iobj": "obj"}
_PUNCTUATION_DRIFT = 4


class LinkedTrees(NamedTuple):
    source: Sentence
    target: Sentence
    links: Sequence[Link]


@dataclass(frozen=True)
class TrainingTree:
    source: SourceFeatures
    pieces: Sequence[Piece]
    """The target's words, left to right."""
    counterparts: dict[int, Piece]
    """By source word; one to one."""
    fused: frozenset[int]
    """SourceFeatures words that are part of their head's counterpart, as `blog` is of `blogginlägg`."""


def example_of(pair: LinkedTrees, maps: Maps) -> TrainingTree:
    source = SourceFeatures(analyse(pair.source, maps))
    pieces = pieces_of(pair.target)
    links = {(link.source, link.target): link.score for link in pair.links if link.target in pieces}
    counterparts: dict[int, Piece] = {}

    def pair_off(candidates: Iterator[tuple[float, int, int]]) -> None:
        for _, index, place in sorted(candidates, key=lambda candidate: -candidate[0]):
            if index not in counterparts and pieces[place].source is None:
                counterparts[index], pieces[place].source = pieces[place], index

    pair_off(_lexical_candidates(source, pair.target, links))
    pair_off(_function_candidates(source, pair.target, links, counterparts))
    pair_off(_punctuation_candidates(source, pieces, counterparts))
    fused = frozenset(
        index
        for index, place in links
        if index not in counterparts
        and pieces[place].source == source.nodes[index].parent
        and len(pieces[place].form) > len(source.nodes[source.nodes[index].parent].word.form) + 2
    )
    return TrainingTree(source, list(pieces.values()), counterparts, fused)


def piece_of(word: Word) -> Piece:
    return Piece(without_compound_marks(word.lemma), word.upos, word.deprel, place=word.id - 1)


def pieces_of(sentence: Sentence) -> dict[int, Piece]:
    """By index. The later words of a fixed expression are its first word's tail."""
    pieces: dict[int, Piece] = {}
    for index, word in enumerate(sentence.words):
        head = pieces.get(sentence.heads[index])
        follows = head is not None and sentence.heads[index] + len(head.tail) + 1 == index
        if head and follows and word.relation == "fixed" and not sentence.dependents[index]:
            head.tail += (word.form.lower(),)
        else:
            pieces[index] = piece = piece_of(word)
            piece.form, piece.features = word.form, word.features
    for index, piece in pieces.items():
        if sentence.heads[index] != NO_HEAD:
            pieces[sentence.heads[index]].attach(piece)
    return pieces


def _lexical_candidates(
    source: SourceFeatures, target: Sentence, links: dict[tuple[int, int], float]
) -> Iterator[tuple[float, int, int]]:
    for (index, place), score in links.items():
        if index not in source.function_words:
            # Where one word is linked to several, their head stands for them.
            governed = (source.nodes[index].parent, place) in links or (index, target.heads[place]) in links
            yield score + target.words[place].is_content - governed, index, place


def _function_candidates(
    source: SourceFeatures,
    target: Sentence,
    links: dict[tuple[int, int], float],
    counterparts: dict[int, Piece],
) -> Iterator[tuple[float, int, int]]:
    """Aligners are unsure of function words, so those with the same job under linked heads are paired too."""
    for (index, place), score in links.items():
        if index in source.function_words and source.nodes[index].word.upos != "PUNCT":
            yield 1 + score, index, place
    for index in source.function_words:
        word, head = source.nodes[index].word, counterparts.get(source.nodes[index].parent)
        for piece in head.dependents if head and word.upos != "PUNCT" else ():
            assert piece.place is not None
            other = target.words[piece.place]
            if not piece.dependents and _role(word) == _role(other):
                likeness = (word.deprel == other.deprel) + (word.upos == other.upos)
                likeness += word.features.get("PronType") == other.features.get("PronType")
                yield 1 + likeness / 3 + 2 * links.get((index, piece.place), 0), index, piece.place


def _role(word: Word) -> str:
    return "poss" if word.deprel.endswith(":poss") else _ROLES.get(word.relation, word.relation)


def _punctuation_candidates(
    source: SourceFeatures, pieces: dict[int, Piece], counterparts: dict[int, Piece]
) -> Iterator[tuple[float, int, int]]:
    """Treebanks attach punctuation in different ways, so it is paired by where it stands."""
    marks = {place: piece for place, piece in pieces.items() if piece.upos == "PUNCT"}
    places = {index: piece.place or 0 for index, piece in counterparts.items()}
    places |= {-1: -1, len(source.nodes): max(pieces, default=0) + 1}
    for index, node in enumerate(source.nodes):
        if node.word.upos == "PUNCT":
            before = next(i for i in range(index - 1, -2, -1) if i in places)
            after = next(i for i in range(index + 1, len(source.nodes) + 1) if i in places)
            expected = (places[before] + index - before, places[after] + index - after)
            for place, piece in marks.items():
                drift = min(abs(place - guess) for guess in expected)
                if drift <= _PUNCTUATION_DRIFT and mark_kind(piece.form) == mark_kind(node.word.form):
                    yield -drift, index, place


def mark_kind(form: str) -> str:
    """What a punctuation mark is in any script, so that `“`, `«` and `"` are all quotation marks."""
    name = unicodedata.name(form[0], "") if form else ""
    kinds = {
        "QUOTATION": "QUOTE",
        "APOSTROPHE": "QUOTE",
        "CORNER": "QUOTE",
        "GRAVE": "QUOTE",
        "DASH": "HYPHEN",
    }
    kinds |= {kind: kind for kind in ("HYPHEN", "COMMA", "FULL STOP")}
    return next((kind for sign, kind in kinds.items() if sign in name), unicodedata.normalize("NFKC", form))
