"""The log of decisions, and the header by which a request learns of those that it made."""

from collections.abc import Sequence
from typing import Annotated

from fastapi import APIRouter, Query
from pydantic import BaseModel, Field
from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from lexweave import Store
from lexweave.web.answers import Page
from lexweave.web.parameters import OpenStore, Paging, SignedChange, Text

router = APIRouter(tags=["Decisions"])

HEADER = "Lexweave-Decisions"


class NamingDecisions:
    def __init__(self, app: ASGIApp, store: Store) -> None:
        self._app, self._store = app, store

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_ids(message: Message) -> None:
            if message["type"] == "http.response.start" and made:
                MutableHeaders(scope=message)[HEADER] = ",".join(each.id for each in made)
            await send(message)

        with self._store.decisions.recording() as made:
            await self._app(scope, receive, send_with_ids)


class DecisionRecord(BaseModel, from_attributes=True):
    id: str
    summary: str
    who: str
    when: str
    undoes: str | None = Field(description="The decision that it takes back.")
    is_undone: bool


class Undoing(SignedChange):
    ids: Sequence[Text] = Field(min_length=1, description=f"From the log, or from a `{HEADER}` header.")


@router.get("/decisions")
def decisions(
    store: OpenStore,
    window: Paging,
    who: Annotated[Text | None, Query(description="Only this reviewer's.")] = None,
) -> Page[DecisionRecord]:
    """What people have decided, the latest first."""
    found = store.decisions.latest(who=who, limit=window.size, skip=window.skip)
    return window.page(map(DecisionRecord.model_validate, found))


@router.post("/decisions/undo")
def undo(store: OpenStore, change: Undoing) -> list[DecisionRecord]:
    """Takes decisions back, all or none, and gives the new ones that do so. Undoing those redoes."""
    return list(map(DecisionRecord.model_validate, store.decisions.undo(change.ids, who=change.who)))
