"""The log of decisions, and the header by which a request learns of those that it made."""

from collections.abc import Sequence
from typing import Annotated

from fastapi import APIRouter, Query, Request, Response
from pydantic import BaseModel, Field
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from lexweave import Store
from lexweave.web.answers import Page, download
from lexweave.web.parameters import OpenStore, Paging, SignedChange, Text
from lexweave.web.routes.uploads import FILE_AS_BODY
from lexweave.web.uploads import received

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


class ConflictRecord(BaseModel, from_attributes=True):
    theirs: DecisionRecord
    ours: DecisionRecord | None = Field(description="This store's latest on the same thing.")


class ImportRecord(BaseModel, from_attributes=True):
    applied: int
    known: int = Field(description="Those that the store had already.")
    conflicts: list[ConflictRecord]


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


@router.get("/decisions/export")
def export_decisions(store: OpenStore) -> Response:
    """The whole log, as `lexweave decisions export` writes it."""
    return download("decisions.jsonl", store.decisions.export)


@router.post("/decisions/import", openapi_extra=FILE_AS_BODY)
async def import_decisions(
    request: Request,
    store: OpenStore,
    name: Annotated[Text, Query(description="The file's name, for messages.")] = "the file",
    overwrite: Annotated[bool, Query(description="Take the file's side in each conflict.")] = False,
) -> ImportRecord:
    """Merges a colleague's log, which is the body. Decisions that conflict are listed, and left out."""
    async with received(name, request.stream()) as path:
        # They are the colleague's, and too many for the header: this block keeps them from it.
        with store.decisions.recording():
            outcome = await run_in_threadpool(store.decisions.import_file, path, overwrite=overwrite)
    return ImportRecord.model_validate(outcome)
