"""Reads what a termbase is ranked from."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from typing import Any

from lexweave.model.concepts import DEFAULT_MIN_SCORE
from lexweave.store.codec import by_language
from lexweave.store.corpora import Corpus
from lexweave.store.queries import Reader
from lexweave.termbase.model import Candidate, TermEntry

_FEWEST_DOCUMENTS = 3
"""A text with fewer is divided into twentieths instead."""
_WORDS_IN_AN_EXAMPLE = 12


def read_candidates(
    reader: Reader,
    langs: Sequence[str],
    corpora: Sequence[Corpus],
    *,
    whole_store: bool,
    min_count: int,
    wanted: Iterable[str],
    limit: int,
) -> list[Candidate]:
    """The commonest concepts with the first language and another. `wanted` terms are read however rare."""
    starts = list(accumulate((corpus.next_position for corpus in corpora), initial=0))
    twentieth = starts[-1] // 20 + 1
    rows = reader.rows(
        "terms/candidates",
        source=langs[0],
        targets=langs[1:],
        corpora=None if whole_store else [corpus.name for corpus in corpora],
        twentieths={each.name: [start, twentieth] for each, start in zip(corpora, starts, strict=False)},
        min_count=min_count,
        wanted=dict.fromkeys(map(str.lower, wanted), True),
        limit=limit,
        min_score=DEFAULT_MIN_SCORE,
    )
    has_documents = len({document for row in rows for document, _ in row["places"]}) >= _FEWEST_DOCUMENTS
    found = []
    for key, seen, verdict, kind, expressions, places in rows:
        sides = by_language((lang, place, facts) for lang, place, *facts in expressions)
        if langs[0] in sides and len(sides) > 1:
            terms = {lang: _counted(own, seen) for lang, own in sides.items()}
            pos, scores = ({lang: own[0][n] for lang, own in sides.items()} for n in (2, 3))
            score = min(scores.pop(langs[0]), max(scores.values()))
            documents = frozenset(document if has_documents else part for document, part in places)
            approved = frozenset((lang, term[1]) for lang, own in sides.items() for term in own if term[5])
            facts = kind, documents, approved
            found.append(Candidate(key, score, seen, verdict or None, pos, terms, *facts))
    return found


def _counted(terms: Sequence[Sequence[Any]], seen: int) -> list[tuple[str, int]]:
    """The store counts a term over all languages, so those asked for get their share."""
    share = min(1, seen / sum(times for times, *_ in terms))
    return [(text, max(1, round(times * share))) for times, text, *_ in terms]


def examples(
    reader: Reader, entries: Sequence[TermEntry], corpora: Sequence[str] | None
) -> Iterator[dict[str, str]]:
    """For each entry, by language, sentences of one segment that have its first terms."""
    rows = [
        [
            entry.concepts,
            {
                lang: own[0].lower()
                for lang, own in entry.terms.items()
                if entry.statuses[lang][0] != "forbidden"
            },
        ]
        for entry in entries
    ]
    found = reader.rows("terms/examples", rows=rows, corpora=corpora, length=_WORDS_IN_AN_EXAMPLE)
    return (dict(texts) for (texts,) in found)


def word_counts(reader: Reader, corpus: str, lang: str) -> dict[str, int]:
    return {row["text"]: row["seen"] for row in reader.rows("terms/word_counts", corpus=corpus, lang=lang)}
