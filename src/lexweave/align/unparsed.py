"""Sentences that no parser has seen: tokens, perhaps lemmas, and no tags or tree."""

import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from lexweave.model.trees import Sentence, Word

_TOLD_BY_SPELLING = frozenset({"X", "_", "PUNCT", "NUM", "SYM"})
_NO_RELATIONS = frozenset({"dep", "root", "punct", "_"})


def is_unparsed(sentences: Iterable[Sentence]) -> bool:
    """Whether most words of a text lack a tag and a relation. Parsers too leave a word or two without."""
    words = unknown = 0
    for sentence in sentences:
        for word in sentence.words:
            if word.upos not in _TOLD_BY_SPELLING or word.deprel not in _NO_RELATIONS:
                words += 1
            elif word.upos in ("X", "_"):
                words, unknown = words + 1, unknown + 1
    return unknown > words / 2


def bare(sentence: Sentence) -> Sentence:
    """The tokens and lemmas alone, so that it cannot matter how a file writes "no tree"."""
    return Sentence(tuple(map(bare_word, sentence.words)))


def bare_word(word: Word) -> Word:
    # A placeholder such as `%s` is a symbol, whatever letters it has.
    tag = "SYM" if word.upos == "SYM" else tag_by_spelling(word.form)
    return Word(word.id, word.form, word.lemma, tag, "_", "_", 0, "dep", "_", word.misc)


@lru_cache(maxsize=1 << 16)
def tag_by_spelling(form: str) -> str:
    kinds = {unicodedata.category(character)[0] for character in form}
    if "L" in kinds:
        return "X"
    if "N" in kinds:
        return "NUM"
    return "PUNCT" if kinds == {"P"} and form not in "%‰&#@§" else "SYM"
