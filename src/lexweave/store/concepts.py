"""Reads concepts."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict
from typing import Any, NamedTuple

from neo4j import Record

from lexweave.concepts.filter import ConceptFilter
from lexweave.concepts.identity import expression_key
from lexweave.concepts.terms import Summary, Term
from lexweave.errors import NotFoundError, advise
from lexweave.lang.codes import precedence
from lexweave.model.concepts import DEFAULT_MIN_SCORE, Concept, Slot
from lexweave.store.graph import Graph
from lexweave.store.queries import Reader, lucene_terms, row_limit

_LARGEST_PAGE = 1000


class StoredConcept(NamedTuple):
    concept: Concept
    terms: Sequence[Term]
    """Those that `concept` shows."""
    summary: Summary


def decode_summary(stored: Sequence[Any]) -> Summary:
    """From `concepts/_concept`."""
    concept_id, kind, score, seen, compositional, verdict, rows = stored
    terms = [
        Term(
            lang,
            expression,
            text,
            own["score"],
            own["count"],
            own["pos"],
            own.get("place", 0),
            "inflected" in own,
            "approved" in own,
            tuple(Slot(*own["slots"][n : n + 3]) for n in range(0, len(own.get("slots", ())), 3)),
            tuple(own.get("forms", ())),
            tuple(own.get("strangers", ())),
        )
        for lang, expression, text, own in rows
    ]
    terms.sort(key=lambda term: (precedence(term.lang), term.place))
    return Summary(concept_id, kind, score, seen, compositional, verdict or None, terms)


def decode_concept(row: Mapping[str, Any], where: ConceptFilter | None = None) -> StoredConcept:
    """From a row with the column `concept`."""
    summary = decode_summary(row["concept"])
    terms = summary.shown(where.min_score if where else None)
    return StoredConcept(summary.concept(terms, where.langs if where else ()), terms, summary)


def stream_concepts(
    graph: Graph,
    where: ConceptFilter,
    limit: int | None = None,
    skip: int = 0,
    *,
    to_review: bool = False,
    among: Sequence[str] | None = None,
) -> Iterator[StoredConcept]:
    """`where` must hold the store's own codes: see `search.listing.checked`."""
    parameters = _filter_parameters(where, limit) | {"skip": skip, "to_review": to_review, "among": among}
    rows: Iterable[Record] = graph.stream("concepts/filtered", **parameters)
    if limit and limit <= _LARGEST_PAGE and not to_review and where.kind is None:
        # Words come first, so a page that they fill needs no phrase ranked.
        words = graph.rows("concepts/filtered", **parameters | {"kind": "word"})
        rows = words if len(words) == limit else rows
    return (decode_concept(row, where) for row in rows)


def stream_concept_ids(
    graph: Graph, where: ConceptFilter, limit: int | None, size: int
) -> Iterator[list[str]]:
    """Of the same concepts as `stream_concepts`, `size` at a time."""
    rows = graph.stream("concepts/filtered_ids", **_filter_parameters(where, limit), size=size)
    return (row["ids"] for row in rows)


def _filter_parameters(where: ConceptFilter, limit: int | None) -> dict[str, Any]:
    return asdict(where) | {"skip": 0, "to_review": False, "among": None, "limit": row_limit(limit)}


def concepts_by_id(reader: Reader, ids: Sequence[str]) -> dict[str, StoredConcept]:
    """By the id asked for, which may have been merged into another. Unknown ids are left out."""
    return {row["asked"]: decode_concept(row) for row in reader.rows("concepts/by_id", ids=ids)}


def find_concepts(reader: Reader, typed: Sequence[str]) -> list[StoredConcept]:
    ids = [text.strip().lower() for text in typed]
    found = concepts_by_id(reader, ids)
    for missing in (concept_id for concept_id in ids if concept_id not in found):
        listers = advise("`lexweave lookup` and `lexweave concepts`", "store.lookup() and store.concepts()")
        raise NotFoundError(f'no concept "{missing}"; {listers} list the ids')
    return [found[concept_id] for concept_id in ids]


def find_concept(reader: Reader, concept_id: str) -> StoredConcept:
    return find_concepts(reader, [concept_id])[0]


def concepts_by_spelling(
    reader: Reader, lucene: str, lang: str | None, limit: int | None
) -> list[StoredConcept]:
    rows = reader.rows("concepts/by_spelling", lucene=lucene, lang=lang, limit=row_limit(limit))
    return [decode_concept(row) for row in rows]


def has_own_entries(reader: Reader) -> bool:
    return bool(reader.rows("concepts/any_own_entry"))


def summaries_spelled(reader: Reader, spellings: Iterable[str], corpus: str | None = None) -> list[Summary]:
    """Of the concepts that have any of them, and are not rejected."""
    rows = reader.rows("concepts/by_spellings", rows=lucene_terms(spellings), corpus=corpus)
    return [decode_summary(row["concept"]) for row in rows]


def concepts_by_expression(reader: Reader, lang: str, expressions: Sequence[str]) -> list[StoredConcept]:
    keys = [expression_key(lang, expression) for expression in expressions]
    return [decode_concept(row) for row in reader.rows("concepts/by_expression", keys=keys)]


def related_concepts(reader: Reader, concept_id: str, limit: int) -> dict[str, list[Concept]]:
    """Other `senses` of its expressions, the `parts` inside it, and the `wholes` that it is in."""
    related: dict[str, list[Concept]] = {"senses": [], "parts": [], "wholes": []}
    for row in reader.rows("concepts/related", id=concept_id, limit=limit):
        related[row["relation"]].append(decode_concept(row).concept)
    return related


def inferred_terms(reader: Reader, looked_up: Mapping[str, str]) -> dict[str, dict[str, list[str]]]:
    """For each concept id, given with the language that was looked up: terms in languages it lacks."""
    rows = [{"id": concept_id, "lang": lang} for concept_id, lang in looked_up.items()]
    inferred: dict[str, dict[str, list[str]]] = {}
    for row in reader.rows("concepts/inferred_terms", rows=rows, min_score=DEFAULT_MIN_SCORE):
        inferred.setdefault(row["id"], {})[row["lang"]] = row["terms"]
    return inferred


def concepts_of_run(reader: Reader, run_id: str) -> list[tuple[Summary, bool]]:
    """Those that have its evidence, or that it made; each with whether it did."""
    return [(decode_summary(concept), made) for concept, made in reader.rows("concepts/of_run", id=run_id)]


def concept_counts(reader: Reader) -> list[Record]:
    """Rows of a kind, languages, a verdict, whether the default score is reached, and how many are so."""
    return reader.rows("concepts/counts", min_score=DEFAULT_MIN_SCORE)
