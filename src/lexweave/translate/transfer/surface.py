"""Writes inflected words as text: contractions, spaces and capitals, as the store's sentences have them."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from lexweave.model.trees import Sentence, fold
from lexweave.translate.transfer.target_tree import FUSED, Piece
from lexweave.translate.transfer.training_trees import mark_kind

_LONGEST_CONTRACTION = 3
# What is assumed until the store's sentences have shown otherwise more than this many times.
_PRIOR = 1.5
_TIGHT = {"left": frozenset("([{¿¡'’"), "right": frozenset(".,;:!?)]}")}


@dataclass
class Written:
    """A token of the output, and the pieces that it spells."""

    text: str
    pieces: list[Piece]
    space_after: bool = True


class Spelling:
    def __init__(self, sentences: Sequence[Sentence]) -> None:
        spellings: dict[tuple[str, ...], Counter[str]] = defaultdict(Counter)
        self._spaces: dict[tuple[str, str], Counter[bool]] = defaultdict(Counter)
        for sentence in sentences:
            for token in sentence.multiword_tokens:
                words = sentence.words[token.start : token.stop]
                spellings[tuple(fold(word.form) for word in words)][fold(token.form)] += 1
                if _is_clitic(words[-1].form):
                    self._spaces["right", fold(words[-1].form)][False] += 1
            for left, right in pairwise(sentence.tokens):
                # Judge a side only beside a word: `)` has no space before `.`, but the stop decides that.
                for edge, other in zip(
                    _sides(left.form, right.form), (right.form[:1], left.form[-1:]), strict=True
                ):
                    self._spaces[edge][left.space_after] += other.isalnum()
        for sentence in sentences:
            for left, right in pairwise(sentence.tokens):
                if (apart := (fold(left.form), fold(right.form))) in spellings:
                    spellings[apart][""] += 1
        self._contractions = {words: found.most_common(1)[0][0] for words, found in spellings.items()}

    def write(self, arranged: Iterable[Piece], source: Sentence) -> list[Written]:
        tokens = self._contracted(_words(arranged))
        joined = {index for t in source.tokens if not t.space_after for index in range(t.start, t.stop)}
        for left, right in pairwise(tokens):
            left.space_after = self._is_spaced(left, right, joined)
        _capitalise(tokens, source)
        return tokens

    def _contracted(self, words: Sequence[Written]) -> list[Written]:
        tokens, start = [], 0
        while start < len(words):
            token, length = words[start], 1
            for size in range(2, min(_LONGEST_CONTRACTION, len(words) - start) + 1):
                group = words[start : start + size]
                text = self._contractions.get(tuple(fold(word.text) for word in group))
                if text and not any(word.pieces[0].upos == "PROPN" for word in group[1:]):
                    token, length = Written(text, [piece for word in group for piece in word.pieces]), size
            tokens.append(token)
            start += length
        return tokens

    def _is_spaced(self, left: Written, right: Written, joined: set[int]) -> bool:
        before, after = left.pieces[-1], right.pieces[0]
        neighbours = before.source is not None and after.source == before.source + 1
        if neighbours and before.origin == after.origin == "source":
            return before.source not in joined
        # Quotation marks and hyphens stand on either side of a space, so only the source can tell.
        if _is_two_sided(before) and before.source is not None:
            return before.source not in joined and self._usually_spaced("", right.text)
        if _is_two_sided(after) and after.source is not None:
            return after.source - 1 not in joined and self._usually_spaced(left.text, "")
        return self._usually_spaced(left.text, right.text)

    def _usually_spaced(self, left: str, right: str) -> bool:
        """There is a space unless either side usually has none. An empty side has no say."""
        for side, edge in _sides(left, right):
            seen = self._spaces.get((side, edge), Counter())
            expected = edge not in _TIGHT[side]
            if edge and seen[True] + expected * _PRIOR < seen[False] + (not expected) * _PRIOR:
                return False
        return True


def _sides(left: str, right: str) -> list[tuple[str, str]]:
    """A clitic such as `n't` is known by its whole text, and any other word by the character at its edge."""
    return [("left", _edge(left[-1:])), ("right", fold(right) if _is_clitic(right) else _edge(right[:1]))]


def _is_clitic(form: str) -> bool:
    """`'s` and `n't` lean on the word before them; `l'` does not."""
    return len(form) <= 3 and any(mark in form[:-1] for mark in "'’")


def _edge(character: str) -> str:
    """All letters of a script are spaced alike."""
    return unicodedata.name(character, "").split(" ")[0] if character.isalnum() else character


def _capitalise(tokens: Sequence[Written], source: Sentence) -> None:
    """Each sentence opens with a capital, unless the source opens with a small letter."""
    if next(filter(str.isalnum, source.text), "").islower():
        return
    opening = True
    for token in tokens:
        if token.text[:1].isalnum():
            if opening and token.text.islower():
                token.text = token.text[0].title() + token.text[1:]
            opening = False
        elif token.text in (".", "?", "!") and token.space_after:
            opening = True


def _is_two_sided(piece: Piece) -> bool:
    return piece.upos == "PUNCT" and mark_kind(piece.form) in ("QUOTE", "HYPHEN", "/")


def _words(arranged: Iterable[Piece]) -> list[Written]:
    words: list[Written] = []
    for piece in arranged:
        if words and words[-1].pieces[-1].relation == FUSED:
            words[-1].text += piece.form.lower() if piece.form.istitle() else piece.form
            words[-1].pieces.append(piece)
        else:
            words.append(Written(piece.form, [piece]))
        words += (Written(text, [piece]) for text in piece.tail)
    return words
