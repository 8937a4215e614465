"""What the routes give: shared bodies, downloads, and answers that are kept until the store changes."""

import threading
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from functools import lru_cache
from pathlib import Path
from typing import Any, Generic, Self, TypeVar, cast

from fastapi import Response
from pydantic import BaseModel, Field, create_model

from lexweave import Concept
from lexweave.web.uploads import upload_folder

T = TypeVar("T")

_FIELDS: dict[str, Any] = {field.name: (field.type, ...) for field in fields(Concept)}

_MOST_KEPT = 16


class SlotRecord(BaseModel, from_attributes=True):
    name: str
    relation: str
    marker: str


class ConceptRecord(create_model("ConceptFields", **_FIELDS), from_attributes=True):  # type: ignore[misc, call-arg]
    """As `lexweave concepts --json` prints it. Its objects are keyed by language.

    `score` is the probability that it is right, and `scores` that each language's best term is. `terms` are
    best first, each with its entry in `term_scores` and `term_counts`. `inferred` ones are reached through a
    third language. `evidence` has examples, in a search and in the queue.
    """

    slots: Mapping[str, Sequence[SlotRecord]]

    @classmethod
    def of(cls, concept: Concept) -> Self:
        record: Self = cls.model_validate(concept)
        return record


class Page(BaseModel, Generic[T]):
    items: list[T]
    more: bool = Field(description="Whether a greater `skip` gives more.")


@dataclass
class _Slot:
    version: object = field(default_factory=object)
    value: Any = None
    computing: threading.Lock = field(default_factory=threading.Lock)


class Cache:
    def __init__(self) -> None:
        self._slot = lru_cache(_MOST_KEPT)(lambda key: _Slot())

    def get(self, key: Hashable, version: object, compute: Callable[[], T]) -> T:
        """Read `version` first, so that a change during the work makes the answer old. Askers share it."""
        slot = self._slot(key)
        with slot.computing:
            if slot.version != version:
                slot.value, slot.version = compute(), version
            return cast(T, slot.value)

    def latest(self, key: Hashable) -> Any:
        """However old it is. None if there is none."""
        return self._slot(key).value


def download(name: str, write: Callable[[Path], object]) -> Response:
    """`name` is ours, and never the sender's."""
    with upload_folder() as folder:
        path = Path(folder, "download")
        write(path)
        headers = {"Content-Disposition": f'attachment; filename="{name}"'}
        return Response(path.read_bytes(), media_type="application/octet-stream", headers=headers)
