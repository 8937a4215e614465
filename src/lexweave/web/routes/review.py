"""Judging and editing concepts, and the memory of corrections."""

from fastapi import APIRouter
from pydantic import Field

from lexweave import Precision, StoredPattern, Verdict
from lexweave.web.parameters import (
    Change,
    LangQuery,
    Language,
    OpenStore,
    Paging,
    SignedChange,
    Text,
    Where,
)
from lexweave.web.records import ConceptRecord, Page

router = APIRouter(tags=["Review"])


class NewVerdict(SignedChange):
    verdict: Verdict | None = Field(description="`+` right, `=` right in context only, `-` wrong; or null.")


class NamedTerm(Change):
    lang: Language
    term: Text


class Merger(SignedChange):
    into: Text = Field(description="The id of the concept that stays.")


@router.get("/queue")
def queue(store: OpenStore, where: Where, window: Paging) -> Page[ConceptRecord]:
    """Concepts without a verdict, the frequent and uncertain first, each with a few examples."""
    return window.page(map(ConceptRecord.of, store.review.queue(where, limit=window.size, skip=window.skip)))


@router.get("/precision")
def precision(store: OpenStore) -> list[Precision]:
    """The share of verdicts that say `correct` (+ or =) and `usable` (+): in all, by kind, by reason."""
    return store.review.precision()


@router.put("/concepts/{concept_id}/verdict", status_code=204)
def judge(store: OpenStore, concept_id: str, change: NewVerdict) -> None:
    """Gives a verdict. Null takes it back."""
    store.review.judge(concept_id, change.verdict, who=change.who)


@router.put("/concepts/{concept_id}/term")
def fix_term(store: OpenStore, concept_id: str, change: NamedTerm) -> ConceptRecord:
    """Shows `term` in place of the language's best one. An empty term takes that back."""
    return ConceptRecord.of(store.review.fix_term(concept_id, change.lang, change.term))


@router.post("/concepts/{concept_id}/merge")
def merge(store: OpenStore, concept_id: str, change: Merger) -> ConceptRecord:
    """Moves a concept's terms and evidence into another, and gives that one."""
    return ConceptRecord.of(store.review.merge(concept_id, change.into, who=change.who))


@router.post("/concepts/{concept_id}/split")
def split(store: OpenStore, concept_id: str, change: NamedTerm) -> ConceptRecord:
    """Moves one term, with its evidence, to a concept of its own, and gives that one."""
    return ConceptRecord.of(store.review.split(concept_id, change.lang, change.term))


@router.get("/memory")
def memory(store: OpenStore, window: Paging, lang: LangQuery = None) -> Page[StoredPattern]:
    """The patterns learned from corrections, commonest first."""
    return window.cut(store.review.memory([lang] if lang else [], limit=window.end))


@router.delete("/memory/{pattern_id}", status_code=204)
def forget(store: OpenStore, pattern_id: str) -> None:
    """Takes a pattern out of the memory for good."""
    store.review.forget(pattern_id)
