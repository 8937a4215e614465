"""Turns a dictionary's terms into pairs of lemmas, by finding them in trees.

A term is a citation form. Which of its words are content words, what their lemmas are and which is the head
only shows in a sentence that has it.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from lexweave.align.model import KnownPair, TreePair
from lexweave.lang.languages import language_of
from lexweave.model.trees import Sentence, fold

_SEPARATORS = re.compile(r"[\s\-‐‑'’]+")
_REMARK = re.compile(r"\s+\([^()]*\)|^\([^()]*\)\s+|\{[^{}]*\}|\[[^\[\]]*\]")
_MAX_SKIPPED = 3
_LEAST_STEM = 4
_LONGEST_ENDING = 2
_LONGEST_ANCHOR = 100


class TermPair(NamedTuple):
    """Two terms, each as `bare_term` gives it."""

    source: str
    target: str
    reason: str


def bare_term(term: str, lang: str) -> str:
    """`To give (something)` as `give`."""
    words = fold(_REMARK.sub(" ", term)).split() or fold(term).split()
    cited = len(words) > 1 and words[0] in language_of(lang).citation_markers.split()
    return " ".join(words[cited:])


def anchor(text: str) -> str:
    """How a term or a word opens. A sentence has a term only if one of its words has the same anchor."""
    first = _spelling(text).partition(" ")[0]
    return first[:1] if first and is_unspaced(first[0]) else first[:_LONGEST_ANCHOR]


def anchors(sentence: Sentence) -> dict[str, list[int]]:
    """The words at which a term with each anchor may begin."""
    found: dict[str, list[int]] = {}
    for index in range(len(sentence)):
        for opening in {anchor(text) for text, _ in _readings(sentence, index)}:
            found.setdefault(opening, []).append(index)
    return found


def term_places(
    terms: Iterable[TermPair], pairs: Sequence[TreePair]
) -> Iterator[list[tuple[TermPair, list[int], list[int]]]]:
    """For each sentence pair, the terms that it has on both sides, with their content words, head first."""
    by_anchor: dict[str, list[tuple[TermPair, str]]] = {}
    for term in sorted(terms):
        by_anchor.setdefault(anchor(term.source), []).append((term, anchor(term.target)))
    for source, target in pairs:
        ours, theirs = (anchors(source), anchors(target)) if by_anchor else ({}, {})
        yield [
            (term, own, others)
            for opening in sorted(ours.keys() & by_anchor.keys())
            for term, their_opening in by_anchor[opening]
            if (others := _locate(term.target, target, theirs.get(their_opening, ())))
            and (own := _locate(term.source, source, ours[opening]))
        ]


def lemma_pairs(terms: Iterable[TermPair], pairs: Sequence[TreePair]) -> list[KnownPair]:
    """What the terms say of the lemmas of the sentence pairs that have them on both sides."""
    found: dict[tuple[str, str], str] = {}
    for (source, target), places in zip(pairs, term_places(terms, pairs), strict=True):
        for term, own, others in places:
            for i, j in _cells(own, others):
                found.setdefault((source.words[i].key, target.words[j].key), term.reason)
    return [KnownPair(*lemmas, "dictionary", 1.0, reason) for lemmas, reason in found.items()]


def _spelling(text: str) -> str:
    return _SEPARATORS.sub(" ", fold(text)).strip()


def is_unspaced(character: str) -> bool:
    """Chinese, Japanese, Thai and Lao do not show where words end, and Korean words carry their particles."""
    return unicodedata.east_asian_width(character) == "W" or "\u0e00" <= character <= "\u0eff"


def _readings(sentence: Sentence, index: int) -> Iterator[tuple[str, int]]:
    """The ways in which a term may spell what begins at a word, each with the index at which that ends."""
    yield from ((token.form, token.stop) for token in sentence.multiword_tokens if token.start == index)
    yield sentence.words[index].form, index + 1
    yield sentence.words[index].key, index + 1


def _locate(term: str, sentence: Sentence, starts: Iterable[int]) -> list[int]:
    """The content words of the term's first occurrence, the head first and then outwards from it."""
    for start in starts:
        words = _follow(_spelling(term), sentence, start)
        content = [index for index in words if sentence.words[index].is_content] or words
        tops = [index for index in words if sentence.heads[index] not in words]
        if words and (len(tops) == 1 or words[-1] - words[0] < len(words)):
            head = max(content, key=lambda index: len(sentence.subtree(index)))
            return sorted(content, key=lambda index: abs(index - head))
    return []


def _follow(rest: str, sentence: Sentence, start: int) -> list[int]:
    """The words that spell the text, with a few others allowed between them, as in `give it up`."""
    words: list[int] = []
    index = start
    while rest and index < len(sentence) and index - start - len(words) <= (_MAX_SKIPPED if words else 0):
        for text, stop in _readings(sentence, index):
            if (left := _after(_spelling(text), rest, inflected=bool(words))) is not None:
                words += range(index, stop)
                rest, index = left, stop
                break
        else:
            index += 1
    return [] if rest else words


def _after(spelling: str, text: str, *, inflected: bool) -> str | None:
    """What is left of the text if it opens with this word. A hyphen spells nothing, and so fits anywhere."""
    if text.startswith(spelling):
        left = text[len(spelling) :]
        if not spelling or not left or left[0] == " " or is_unspaced(spelling[-1]):
            return left.lstrip()
    # A dependent agrees with its head: `algebrica` is neither the form nor the lemma of `algebriche`.
    first, _, left = text.partition(" ")
    stem = max(_LEAST_STEM, max(len(first), len(spelling)) - _LONGEST_ENDING)
    return left if inflected and len(first) > _LEAST_STEM and first[:stem] == spelling[:stem] else None


def _cells(own: Sequence[int], others: Sequence[int]) -> list[tuple[int, int]]:
    """Head with head and so on outwards; the last word of the shorter term takes all that is left."""
    last = min(len(own), len(others)) - 1
    if last < 0:
        return []
    return [*zip(own[:last], others[:last], strict=True), *product(own[last:], others[last:])]
