"""Reads typed words as a term in an inflection, or with a gap, that none of its own occurrences has."""

from collections.abc import Iterator, Sequence
from itertools import islice, product

from lexweave.store.concepts import concepts_by_spelling
from lexweave.store.queries import Reader, lucene_term

_MOST_WORDS = 8
_MOST_SENSES = 20
_MOST_SPELLINGS = 200
_WIDEST_GAP = 3


def base_spellings(reader: Reader, wanted: str, lang: str | None) -> list[str]:
    """`point of view` for `points of view`, and `give up` for `gave it up`, among some that mean nothing.

    Each word may stand for any lemma that it has somewhere in the store. Only a verb may leave a gap.
    """
    words = wanted.split()
    if not 1 < len(words) <= _MOST_WORDS:
        return []
    lemmas = [_lemmas(reader, word, lang) for word in words]
    choices = [list(dict.fromkeys([*known, word])) for word, known in zip(words, lemmas, strict=True)]
    verbs = [lemma for lemma, is_verb in lemmas[0].items() if is_verb]
    return list(islice(_spellings(choices, verbs), _MOST_SPELLINGS))


def _lemmas(reader: Reader, word: str, lang: str | None) -> dict[str, bool]:
    """Each with whether it is a verb's."""
    found: dict[str, bool] = {}
    for stored in concepts_by_spelling(reader, lucene_term(word), lang, _MOST_SENSES):
        for term in stored.terms:
            if lang in (None, term.lang) and " " not in term.expression and word in term.spellings:
                found[term.expression] = found.get(term.expression, False) or term.pos == "VERB"
    return found


def _spellings(choices: Sequence[Sequence[str]], verbs: Sequence[str]) -> Iterator[str]:
    yield from map(" ".join, product(*choices))
    for gap in range(1, min(_WIDEST_GAP + 1, len(choices) - 1)):
        yield from map(" ".join, product(verbs, *choices[1 + gap :]))
