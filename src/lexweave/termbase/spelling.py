"""How terms are compared."""

import re
from functools import lru_cache

from lexweave.model.trees import fold

LONGEST_TERM = 200

_SEPARATORS = re.compile(r"[\s\-‐‑'’]+")
_LONGEST_GRAMMATICAL_WORD = 3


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
