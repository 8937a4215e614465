"""The bodies of the answers that several routes share."""

from collections.abc import Mapping, Sequence
from dataclasses import fields
from typing import Any, Generic, Self, TypeVar

from pydantic import BaseModel, Field, create_model

from lexweave import Concept

T = TypeVar("T")


class SlotRecord(BaseModel, from_attributes=True):
    name: str
    relation: str
    marker: str


_FIELDS: dict[str, Any] = {field.name: (field.type, ...) for field in fields(Concept)}


class ConceptRecord(create_model("ConceptFields", **_FIELDS), from_attributes=True):  # type: ignore[misc, call-arg]
    """As `lexweave concepts --json` prints it. Its objects are keyed by language.

    `score` is the probability that it is right, and `scores` that each language's best term is. `terms` are
    best first, and `inferred` ones are reached through a third language. `evidence` has examples, in a search
    and in the queue.
    """

    slots: Mapping[str, Sequence[SlotRecord]]

    @classmethod
    def of(cls, concept: Concept) -> Self:
        record: Self = cls.model_validate(concept)
        return record


class Page(BaseModel, Generic[T]):
    items: list[T]
    more: bool = Field(description="Whether a greater `skip` gives more.")
