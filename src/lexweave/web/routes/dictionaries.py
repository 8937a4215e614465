"""The imported glossaries. Importing one is a job."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

from fastapi import APIRouter, Query, Request
from pydantic import Field

from lexweave import ConflictError, Dictionary, GlossaryConflict
from lexweave.web.parameters import MaybeStore, OpenStore, SignedChange, Text

router = APIRouter(tags=["Glossaries"])


class AdoptionOrder(SignedChange):
    name: Text = Field(description="The glossary's name in the store.")
    overwrite: Text | None = Field(
        None, description="An earlier answer's `digest`, to take the glossary's side in those conflicts."
    )


@dataclass(frozen=True)
class Adoption:
    """`conflicts` are where the glossary goes against people's decisions, and `digest` stands for them."""

    entries: int
    conflicts: Sequence[GlossaryConflict]
    digest: str


@router.get("/dictionaries")
def dictionaries(store: MaybeStore) -> list[Dictionary]:
    """The imported glossaries. A folder with no store yet has none."""
    return store.dictionaries() if store else []


@router.delete("/dictionaries")
def remove_dictionary(
    request: Request, store: OpenStore, name: Annotated[Text, Query(description="Its name in the store.")]
) -> Dictionary:
    """Takes an imported glossary out. What the termbase has adopted from it stays."""
    request.app.state.jobs.refuse_if_running()
    return store.remove_dictionary(name)


@router.post("/dictionaries/adoption")
def adopt_dictionary(store: OpenStore, order: AdoptionOrder) -> Adoption:
    """Merges a glossary into the termbase. People's decisions stand, unless it is told to overwrite them."""
    adopted = store.termbase.adopt(order.name, who=order.who)
    digest = hashlib.sha256(repr(adopted.conflicts).encode()).hexdigest()
    if order.overwrite is not None:
        if order.overwrite != digest:
            raise ConflictError(
                "the conflicts have changed since they were listed; adopt it again to see them"
            )
        adopted = store.termbase.adopt(order.name, overwrite=True, who=order.who)
    return Adoption(int(adopted), adopted.conflicts, digest)
