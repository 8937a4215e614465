"""Finding and reading concepts."""

from typing import Annotated

from fastapi import APIRouter, Query
from pydantic import Field

from lexweave import ConcordanceLine, Evidence, Judgement, SearchMode
from lexweave.web.answers import ConceptRecord, Page
from lexweave.web.parameters import (
    LARGEST_PAGE,
    LangQuery,
    OpenStore,
    Paging,
    ShallowPaging,
    Text,
    Where,
)

router = APIRouter(tags=["Concepts"])

Wanted = Annotated[Text, Query(description="A word or phrase. No character in it is taken for syntax.")]


class ConceptWithNeighbours(ConceptRecord):
    """A concept with its neighbours in the graph, the best supported first."""

    judgement: Judgement | None = Field(description="Who gave the verdict, and when.")
    senses: list[ConceptRecord] = Field(description="Other concepts that share one of its terms.")
    parts: list[ConceptRecord] = Field(description="The concepts inside it.")
    wholes: list[ConceptRecord] = Field(description="The phrases and frames that it is in.")


@router.get("/search")
def search(
    store: OpenStore,
    q: Wanted,
    window: ShallowPaging,
    lang: LangQuery = None,
    match: Annotated[SearchMode, Query(description="How a term must match.")] = "prefix",
) -> Page[ConceptRecord]:
    """Concepts by a term, in any case and inflection. Exact matches come first; each has one example."""
    found = store.lookup(q, lang, search=match, limit=window.end, forms=False)
    return window.cut(map(ConceptRecord.of, found))


@router.get("/concordance")
def concordance(
    store: OpenStore, q: Wanted, window: ShallowPaging, lang: LangQuery = None
) -> Page[ConcordanceLine]:
    """Each place where a word or phrase stands, beside its translations."""
    return window.cut(store.concordance(q, lang, limit=window.end))


@router.get("/concepts")
def concepts(store: OpenStore, where: Where, window: Paging) -> Page[ConceptRecord]:
    """Words, then phrases, then frames, each best first."""
    found = list(store.concepts(where, limit=window.size, skip=window.skip))
    return window.page(map(ConceptRecord.of, found))


@router.get("/concepts/{concept_id}")
def concept(
    store: OpenStore,
    concept_id: str,
    limit: Annotated[int, Query(ge=0, le=LARGEST_PAGE, description="How many neighbours of each sort.")] = 20,
) -> ConceptWithNeighbours:
    """One concept. An id that was merged away gives the concept that took it in."""
    found = store.concept(concept_id)
    judgement = next(iter(store.review.verdicts([found.id])), None) if found.verdict else None
    related = store.related(found.id, limit=limit)
    return ConceptWithNeighbours(**{**vars(found), **related, "judgement": judgement})


@router.get("/concepts/{concept_id}/evidence")
def evidence(
    store: OpenStore,
    concept_id: str,
    window: Paging,
    lang: LangQuery = None,
    term: Annotated[Text | None, Query(description="Only the occurrences of this term.")] = None,
) -> Page[Evidence]:
    """A concept's occurrences, surest first, with the `traces` of their terms: links, path, run and file.

    `spans` count Unicode code points in `texts`.
    """
    return window.page(store.evidence(concept_id, lang, term=term, limit=window.size, skip=window.skip))
