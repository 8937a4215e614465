"""Reads what a termbase is ranked from."""

from collections.abc import Iterable, Sequence
from itertools import accumulate

from lexweave.store.corpora import Corpus
from lexweave.store.queries import Reader
from lexweave.termbase.model import Candidate

_FEWEST_DOCUMENTS = 3
"""A text with fewer is divided into twentieths instead."""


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
    )
    has_documents = len({document for row in rows for document, _ in row["places"]}) >= _FEWEST_DOCUMENTS
    found = []
    for key, score, seen, count, verdict, languages, tags, kind, termhood, expressions, places in rows:
        terms: dict[str, list[tuple[str, int]]] = {}
        for lang, _, times, text in sorted(expressions, reverse=True):
            if lang in langs:
                # The store counts a term over all corpora, so a corpus gets its share.
                terms.setdefault(lang, []).append((text, max(1, round(times * seen / count))))
        pos = dict(zip(languages, tags, strict=False))
        if langs[0] in terms and len(terms) > 1 and pos.keys() >= terms.keys():
            documents = frozenset(document if has_documents else part for document, part in places)
            found.append(Candidate(key, score, seen, verdict or None, pos, terms, kind, termhood, documents))
    return found


def word_counts(reader: Reader, corpus: str, lang: str) -> dict[str, int]:
    return {row["text"]: row["seen"] for row in reader.rows("terms/word_counts", corpus=corpus, lang=lang)}
