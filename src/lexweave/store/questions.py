"""Asks the graph about terms: their forms, relatives and meanings; and about annotations."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from neo4j import Record

from lexweave.model.concepts import DEFAULT_MIN_SCORE
from lexweave.model.forms import Sighting, TermForms
from lexweave.model.relatives import Colexification
from lexweave.store.graph import Graph
from lexweave.store.queries import Reader, row_limit

_LIKELY = {"likely": DEFAULT_MIN_SCORE}


class Attested:
    """The forms that some concepts' occurrences have, read in one query."""

    def __init__(
        self, reader: Reader, ids: Iterable[str], langs: Sequence[str] = (), window: int | None = None
    ) -> None:
        self._tags: dict[tuple[str, str, str], str] = {}
        self._sightings: dict[tuple[str, str, str], list[Sighting]] = defaultdict(list)
        rows = reader.rows("questions/forms", ids=sorted({*ids}), langs=[*langs], window=row_limit(window))
        for concept_id, terms, found in (concept for (concepts,) in rows for concept in concepts):
            texts = {(lang, expression): text for lang, expression, text, _ in terms}
            self._tags |= {(concept_id, lang, text): tag for lang, _, text, tag in sorted(terms)}
            for lang, expression, form, feats, times in found:
                if text := texts.get((lang, expression)):
                    self._sightings[concept_id, lang, text].append((form, feats, times))

    def forms(self, ids: Sequence[str], terms: Mapping[str, Iterable[str]]) -> dict[str, list[TermForms]]:
        """For each of the terms, by language, what these concepts have of it together."""
        return {lang: [self._of(ids, lang, text) for text in texts] for lang, texts in terms.items()}

    def _of(self, ids: Sequence[str], lang: str, text: str) -> TermForms:
        keys = [key for each in ids if (key := (each, lang, text)) in self._tags]
        sightings = (sighting for key in keys for sighting in self._sightings[key])
        return TermForms.of(lang, text, self._tags[keys[0]] if keys else "", sightings)


def synonyms(
    reader: Reader, words: Iterable[tuple[str, str]], min_score: float, limit: int | None
) -> list[Record]:
    """Of expressions, each given by its key and its tag.

    Here and below, a row is that key, and a relative's tag, term, score, count, concept and languages.
    """
    rows = list(map(list, words))
    return reader.rows(
        "questions/synonyms", rows=rows, min_score=min_score, limit=row_limit(limit), **_LIKELY
    )


def narrower(reader: Reader, keys: list[str], limit: int | None) -> list[Record]:
    return reader.rows("questions/narrower", keys=keys, limit=row_limit(limit), **_LIKELY) if keys else []


def broader(reader: Reader, terms: list[tuple[str, str, list[str]]]) -> list[Record]:
    """Each term is its key, its concept's id, and the keys of the expressions that may head it."""
    return reader.rows("questions/broader", rows=terms, **_LIKELY) if terms else []


def colexifications(
    graph: Graph, lang: str, other: str, keys: list[str] | None, limit: int | None, **least: float
) -> Iterator[Colexification]:
    """Of the expressions with these keys, or of all. `least` are `min_score` and `min_count`."""
    query = "questions/colexifications" if keys is None else "questions/colexifications_of"
    rows = graph.stream(query, lang=lang, other=other, keys=keys, limit=row_limit(limit), **least, **_LIKELY)
    for row in rows:
        tidied = {
            "score": round(row["score"], 3),
            "apart": sorted(row["apart"]),
            "together": sorted(row["together"]),
        }
        yield Colexification(**{**row, **tidied})


def annotations(
    graph: Graph, corpus: str, source: str, target: str, key: str, min_score: float
) -> Iterator[Sequence[Any]]:
    return graph.stream(
        "questions/annotations", corpus=corpus, source=source, target=target, key=key, min_score=min_score
    )
