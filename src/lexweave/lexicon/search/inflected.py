"""Reads typed words as a term in an inflection, or with a gap, that none of its own occurrences has."""

from collections.abc import Iterator, Sequence
from itertools import islice, product

from lexweave.concepts.terms import spelling
from lexweave.lang.frequencies import general_frequencies
from lexweave.lang.word_lists import word_list
from lexweave.store.concepts import concepts_by_spelling
from lexweave.store.corpora import stored_languages
from lexweave.store.queries import Reader, lucene_term

_MOST_WORDS = 8
_MOST_SENSES = 20
_MOST_SPELLINGS = 200
_WIDEST_GAP = 3
_MOST_WORD_LISTS = 3
"""Each takes up to two seconds to load."""


def base_spellings(reader: Reader, wanted: str, lang: str | None) -> list[str]:
    """`go` for `goes`, `point of view` for `points of view`, `give up` for `gave it up`, and some nonsense.

    Each word may stand for any lemma that it has in the store, or else in general language. Only a verb may
    leave a gap.
    """
    words = wanted.split()
    if len(words) > _MOST_WORDS:
        return []
    lemmas = [_lemmas(reader, word, lang) for word in words]
    if not all(lemmas):
        langs = [lang] if lang else _likeliest_languages(words, list(stored_languages(reader)))
        lemmas = [
            known or {lemma: any(_lemmas(reader, lemma, lang).values()) for lemma in _listed(word, langs)}
            for word, known in zip(words, lemmas, strict=True)
        ]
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


def _listed(word: str, langs: Sequence[str]) -> list[str]:
    # The lists have German nouns only with their capital.
    lemmas = (word_list(lang).get(form) for lang in langs for form in (word, word.capitalize()))
    return [spelling(lemma) for lemma in dict.fromkeys(lemmas) if lemma]


def _likeliest_languages(words: Sequence[str], langs: Sequence[str]) -> Sequence[str]:
    """Those with a common word that is the longest beginning of each, as a stem is of a rare form."""

    def fit(lang: str) -> int:
        common = general_frequencies(lang)
        return sum(max((n for n in range(len(w) + 1) if w[:n] in common), default=0) for w in words)

    return (
        langs if len(langs) <= _MOST_WORD_LISTS else sorted(langs, key=fit, reverse=True)[:_MOST_WORD_LISTS]
    )


def _spellings(choices: Sequence[Sequence[str]], verbs: Sequence[str]) -> Iterator[str]:
    yield from map(" ".join, product(*choices))
    for gap in range(1, min(_WIDEST_GAP + 1, len(choices) - 1)):
        yield from map(" ".join, product(verbs, *choices[1 + gap :]))
