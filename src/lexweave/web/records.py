"""The bodies of the answers that several routes share."""

from collections.abc import Mapping, Sequence
from typing import Generic, Self, TypeVar

from pydantic import BaseModel, Field

from lexweave import Concept, Evidence, Kind, Verdict

T = TypeVar("T")


class SlotRecord(BaseModel, from_attributes=True):
    name: str
    relation: str
    marker: str


class ConceptRecord(BaseModel, from_attributes=True):
    """As `lexweave concepts --json` prints it. Its objects are keyed by language."""

    id: str
    kind: Kind
    score: float = Field(description="The probability that it is right.")
    count: int = Field(description="How many occurrences it has.")
    terms: Mapping[str, Sequence[str]] = Field(description="Citation forms, best first.")
    scores: Mapping[str, float] = Field(description="The probability that the best term is right.")
    pos: Mapping[str, str]
    slots: Mapping[str, Sequence[SlotRecord]]
    compositional: bool
    verdict: Verdict | None
    inferred: Mapping[str, Sequence[str]] = Field(description="Terms reached through a third language.")
    evidence: Sequence[Evidence] = Field(description="Examples, in a search and in the queue.")

    @classmethod
    def of(cls, concept: Concept) -> Self:
        return cls.model_validate(concept)


class Page(BaseModel, Generic[T]):
    items: list[T]
    more: bool = Field(description="Whether a greater `skip` gives more.")
