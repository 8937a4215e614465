"""Streams the concepts that pass a filter."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import get_args

from lexweave.concepts.filter import ConceptFilter
from lexweave.errors import InputError, choices
from lexweave.lang.codes import language_code
from lexweave.model.concepts import Concept, Entry, Kind
from lexweave.store.concepts import stream_concepts
from lexweave.store.corpora import find_corpus, find_languages
from lexweave.store.graph import Graph
from lexweave.store.occurrences import entries_for, evidence_for
from lexweave.store.queries import batches
from lexweave.store.questions import Attested

_OCCURRENCES_A_QUERY = 2000
_LEADING_A_QUERY = 60


def checked(graph: Graph, where: ConceptFilter) -> ConceptFilter:
    """The filter in the store's own codes. Naming what the store lacks is an error, not an empty list."""
    if where.corpus is not None:
        find_corpus(graph, where.corpus)
    if where.kind not in (None, *get_args(Kind)):
        raise InputError(f'no kind "{where.kind}"; the kinds are: {choices(get_args(Kind))}')
    return replace(
        where,
        langs=find_languages(graph, several(where.langs)),
        missing=[language_code(lang) for lang in several(where.missing)],
        pos=where.pos and where.pos.upper(),
    )


def several(langs: Sequence[str]) -> list[str]:
    return [lang for text in ([langs] if isinstance(langs, str) else langs) for lang in text.split(",")]


def list_concepts(
    graph: Graph, where: ConceptFilter, *, evidence: int | None = 0, limit: int | None = None, skip: int = 0
) -> Iterator[Concept]:
    """Words, phrases and frames, each best first, with at most `evidence` occurrences; None gives all."""
    concepts = (stored.concept for stored in stream_concepts(graph, checked(graph, where), limit, skip))
    if evidence == 0:
        return concepts
    return (c for batch in _light_batches(concepts, evidence) for c in with_evidence(graph, batch, evidence))


def review_queue(
    graph: Graph, where: ConceptFilter, leading: Sequence[str], limit: int, skip: int
) -> list[Concept]:
    """Those without a verdict: the `leading` ids in their order, and then the frequent and uncertain."""
    found: dict[str, Concept] = {}
    for ids in batches(leading, _LEADING_A_QUERY):
        passing = {s.concept.id: s.concept for s in stream_concepts(graph, where, to_review=True, among=ids)}
        found |= {each: passing[each] for each in ids if each in passing}
        if len(found) >= skip + limit:
            return [*found.values()][skip : skip + limit]
    if not found:
        return [stored.concept for stored in stream_concepts(graph, where, limit, skip, to_review=True)]
    for stored in stream_concepts(graph, where, skip + limit + len(found), to_review=True):
        found.setdefault(stored.concept.id, stored.concept)
    return [*found.values()][skip : skip + limit]


def _light_batches(concepts: Iterator[Concept], limit: int | None) -> Iterator[list[Concept]]:
    batch: list[Concept] = []
    occurrences = 0
    for concept in concepts:
        batch.append(concept)
        occurrences += min(concept.count, limit or concept.count)
        if occurrences >= _OCCURRENCES_A_QUERY:
            yield batch
            batch, occurrences = [], 0
    if batch:
        yield batch


def with_evidence(
    graph: Graph, concepts: Sequence[Concept], limit: int | None = None, *, sample: bool = False
) -> list[Concept]:
    found = (
        evidence_for(graph, [concept.id for concept in concepts], limit, sample=sample) if concepts else {}
    )
    return [replace(concept, evidence=found[concept.id]) for concept in concepts if found[concept.id]]


def with_forms(graph: Graph, concepts: Iterable[Concept], window: int | None = None) -> Iterator[Concept]:
    """The forms are counted in at most `window` occurrences of each."""
    for batch in batches(concepts):
        langs = {lang for concept in batch for lang in concept.terms}
        attested = Attested(graph, (concept.id for concept in batch), sorted(langs), window)
        yield from (replace(each, forms=attested.forms([each.id], each.terms)) for each in batch)


def list_entries(graph: Graph, where: ConceptFilter) -> Iterator[Entry]:
    """The concepts with a tree for each of their terms."""
    where = checked(graph, where)
    concepts = stream_concepts(graph, where)
    return (entry for batch in batches(concepts) for entry in entries_for(graph, batch, where.langs))
