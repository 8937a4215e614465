"""Reads what a termbase is ranked from."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from lexweave.model.concepts import DEFAULT_MIN_SCORE
from lexweave.model.fields import CODE
from lexweave.store.codec import by_language
from lexweave.store.corpora import Corpus
from lexweave.store.queries import Reader
from lexweave.termbase.model import WORDS_IN_AN_EXAMPLE, Candidate, TermEntry
from lexweave.termbase.usage import COMPLETING, NOUNS, Usage

_SAMPLED_WORDS = 100_000
"""So many words show how a text uses them, and the work stops growing."""


def read_candidates(
    reader: Reader,
    langs: Sequence[str],
    corpora: Sequence[str] | None,
    *,
    min_count: int,
    wanted: Iterable[str],
    limit: int,
) -> list[Candidate]:
    """The commonest concepts with the first language and another. `wanted` terms are read however rare."""
    rows = reader.rows(
        "terms/candidates",
        source=langs[0],
        targets=langs[1:],
        corpora=corpora,
        min_count=min_count,
        wanted=dict.fromkeys(map(str.lower, wanted), True),
        limit=limit,
        min_score=DEFAULT_MIN_SCORE,
    )
    found = []
    for key, seen, verdict, kind, expressions in rows:
        sides = by_language((lang, place, facts) for lang, place, *facts in expressions)
        if langs[0] in sides and len(sides) > 1:
            terms = {lang: _counted(own, seen) for lang, own in sides.items()}
            pos, scores = ({lang: own[0][n] for lang, own in sides.items()} for n in (2, 3))
            score = min(scores.pop(langs[0]), max(scores.values()))
            approved = frozenset((lang, term[1]) for lang, own in sides.items() for term in own if term[5])
            found.append(Candidate(key, score, seen, verdict or None, pos, terms, kind, approved))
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
    found = reader.rows("terms/examples", rows=rows, corpora=corpora, length=WORDS_IN_AN_EXAMPLE)
    return (dict(texts) for (texts,) in found)


def read_usage(reader: Reader, corpora: Sequence[Corpus], lang: str) -> Usage:
    size = sum(corpus.words.get(lang, 0) for corpus in corpora)
    share = min(1, _SAMPLED_WORDS / max(size, 1))
    rows = reader.rows(
        "terms/word_uses",
        corpora=[corpus.name for corpus in corpora],
        lang=lang,
        bound=f"{int(share * 16**6):06x}" if share < 1 else "g",
        code=CODE,
        nouns=NOUNS,
        completing=COMPLETING,
    )
    return Usage((use for (uses,) in rows for use in uses), size, share)
