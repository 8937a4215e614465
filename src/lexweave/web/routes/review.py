"""Judging and editing concepts, and the memory of corrections."""

from collections.abc import Callable, Mapping, Sequence
from typing import Annotated

from fastapi import APIRouter, Query
from pydantic import BaseModel, Field

from lexweave import Concept, Precision, Store, StoredPattern, TermEntry, TermFilter, Verdict
from lexweave.web.answers import Cache, ConceptRecord, Page
from lexweave.web.parameters import (
    Answers,
    LangQuery,
    Language,
    OpenStore,
    Paging,
    SignedChange,
    Text,
    Where,
)
from lexweave.web.routes.terms import cached_terms

router = APIRouter(tags=["Review"])


class SeenConcept(BaseModel):
    """As much of a concept as a decision rests on. A whole record will do."""

    id: Text
    verdict: Verdict | None
    terms: Mapping[Language, Sequence[str]]


class ConceptChange(SignedChange):
    seen: SeenConcept | None = Field(None, description="The concept as shown. If it has changed: 409.")


class NewVerdict(ConceptChange):
    verdict: Verdict | None = Field(description="`+` right, `=` right in context only, `-` wrong; or null.")


class NamedTerm(ConceptChange):
    lang: Language
    term: Text


class Merger(ConceptChange):
    into: Text = Field(description="The id of the concept that stays.")
    seen_into: SeenConcept | None = Field(None, description="That one, as shown.")


@router.get("/queue")
def queue(
    store: OpenStore,
    cache: Answers,
    where: Where,
    window: Paging,
    terms_first: Annotated[
        bool, Query(description="Begin with the termbase's entries, as it ranks them.")
    ] = False,
) -> Page[ConceptRecord]:
    """Concepts without a verdict, the frequent and uncertain first, each with a few examples."""
    terms = _ranked_terms(store, cache, where.corpus) if terms_first else []
    found = store.review.queue(where, limit=window.size, skip=window.skip, terms=terms)
    return window.page(map(ConceptRecord.of, found))


def _ranked_terms(store: Store, cache: Cache, corpus: str | None) -> list[TermEntry]:
    """As they were last listed since a run: ranking them after each verdict would hold up the queue."""
    where = TermFilter(corpus=corpus)
    cache.get(("queue", where), store.runs(), lambda: cached_terms(store, cache, where))
    return cache.latest(where) or cached_terms(store, cache, where)


@router.get("/precision")
def precision(store: OpenStore) -> list[Precision]:
    """The share of verdicts that say `correct` (+ or =) and `usable` (+): in all, by kind, by reason."""
    return store.review.precision()


@router.put("/concepts/{concept_id}/verdict", status_code=204)
def judge(store: OpenStore, concept_id: str, change: NewVerdict) -> None:
    """Gives a verdict. Null clears it. With `seen`, `+` approves only the terms that it has."""
    store.review.judge(concept_id, change.verdict, who=change.who, seen=change.seen)


@router.put("/concepts/{concept_id}/term")
def fix_term(store: OpenStore, concept_id: str, change: NamedTerm) -> ConceptRecord:
    """Shows `term` in place of the language's best one. An empty term takes that back."""
    return _edit(store.review.fix_term, concept_id, change)


@router.post("/concepts/{concept_id}/reject-term")
def reject_term(store: OpenStore, concept_id: str, change: NamedTerm) -> ConceptRecord:
    """Takes one wrong term out of a concept. The others stay."""
    return _edit(store.review.reject_term, concept_id, change)


@router.post("/concepts/{concept_id}/merge")
def merge(store: OpenStore, concept_id: str, change: Merger) -> ConceptRecord:
    """Moves a concept's terms and evidence into another, and gives that one."""
    seen = [each for each in (change.seen, change.seen_into) if each]
    return ConceptRecord.of(store.review.merge(concept_id, change.into, who=change.who, seen=seen))


@router.post("/concepts/{concept_id}/split")
def split(store: OpenStore, concept_id: str, change: NamedTerm) -> ConceptRecord:
    """Moves one term, with its evidence, to a concept of its own, and gives that one."""
    return _edit(store.review.split, concept_id, change)


def _edit(edit: Callable[..., Concept], concept_id: str, change: NamedTerm) -> ConceptRecord:
    return ConceptRecord.of(edit(concept_id, change.lang, change.term, who=change.who, seen=change.seen))


@router.get("/memory")
def memory(store: OpenStore, window: Paging, lang: LangQuery = None) -> Page[StoredPattern]:
    """The patterns learned from corrections, commonest first."""
    return window.cut(store.review.memory([lang] if lang else [], limit=window.end))


@router.delete("/memory/{pattern_id}", status_code=204)
def forget(
    store: OpenStore,
    pattern_id: str,
    who: Annotated[str | None, Query(max_length=100, description="The reviewer.")] = None,
) -> None:
    """Takes a pattern out of the memory."""
    store.review.forget(pattern_id, who=who)
