"""How terms are compared."""

import re
from collections.abc import Mapping
from functools import lru_cache

from lexweave.lang.frequencies import general_frequencies
from lexweave.lang.languages import language_of
from lexweave.model.trees import fold

LONGEST_TERM = 200

_SEPARATORS = re.compile(r"[\s\-‐‑'’]+")
_LONGEST_GRAMMATICAL_WORD = 3
_AT_HOME = 5
"""Two languages share a word if neither uses it so many times as often. German `Wand` is no `wand`."""


@lru_cache(maxsize=1 << 16)
def words_of(term: str) -> tuple[str, ...]:
    """In lower case, parted at hyphens and apostrophes too."""
    return tuple(filter(None, _SEPARATORS.split(fold(term))))


@lru_cache(maxsize=1 << 16)
def term_key(term: str) -> str:
    """The same for `work tree`, `Work-tree` and `worktree`."""
    return "".join(words_of(term))


def content_words(term: str) -> tuple[str, ...]:
    """Without the short words that join the others, as in `arbre de travail`."""
    words = words_of(term)
    inner = (word for word in words[1:-1] if len(word) > _LONGEST_GRAMMATICAL_WORD or not word.isalpha())
    return words if len(words) < 3 else (words[0], *inner, words[-1])


def untranslated(terms: Mapping[str, str], source: str) -> list[str]:
    """The languages that copy the source's term. French `message` is no copy, but a word of both."""

    def is_at_home(word: str, lang: str) -> bool:
        ratio = general_frequencies(lang).get(word, 0) / general_frequencies(source).get(word, 1)
        return 1 / _AT_HOME < ratio < _AT_HOME

    term = terms[source]
    is_name = any(map(str.isupper, term[language_of(source).capital_nouns :]))
    return [
        lang
        for lang, text in terms.items()
        if lang != source and term_key(text) == term_key(term)
        if is_name or not all(is_at_home(word, lang) for word in words_of(term))
    ]
