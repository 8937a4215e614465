"""Taking files, and building a corpus from them. No request names a path, an address or a model."""

import threading
from contextlib import suppress
from dataclasses import dataclass
from typing import Annotated

from fastapi import APIRouter, Depends, Query, Request
from pydantic import Field

import lexweave
from lexweave.reading.parsers.choosing import installed_parser
from lexweave.web.builds import Builds, BuildState, arguments_for
from lexweave.web.guard import UPLOAD_TYPE
from lexweave.web.parameters import Change, Language, Text
from lexweave.web.routes.terms import cached_terms
from lexweave.web.uploads import MOST_BYTES, MOST_FILES, Upload, Uploads
from lexweave.web.warming import warm_up

router = APIRouter(tags=["Adding text"])

_FILE_AS_BODY = {
    "requestBody": {"content": {UPLOAD_TYPE: {"schema": {"type": "string", "format": "binary"}}}}
}


async def _changeable_uploads(request: Request) -> Uploads:
    request.app.state.builds.refuse_if_running()
    uploads: Uploads = request.app.state.uploads
    return uploads


Changeable = Annotated[Uploads, Depends(_changeable_uploads)]


@dataclass(frozen=True)
class Waiting:
    """`parsers` has the name of the parser that each language's text would get."""

    files: list[Upload]
    parsers: dict[str, str]
    most_bytes: int = MOST_BYTES
    most_files: int = MOST_FILES


class Languages(Change):
    languages: list[Language] = Field(max_length=50, description="An empty one is left out.")


class BuildOrder(Change):
    corpus: Text = Field(description="Its name in the store.")
    source: Language | None = Field(None, description="The language of the original.")
    by_line: bool = Field(False, description="Plain text has a segment a line, and is no document.")
    replace: bool = Field(False, description="Overwrite stored sentences that have changed.")
    skip_invalid: bool = Field(False, description="Drop the segment of an invalid sentence, and go on.")
    encoding: Annotated[str, Field(pattern=r"^[\w -]{1,30}$")] | None = Field(
        None, description="The code page of files that are not Unicode."
    )


@router.get("/uploads")
def uploads(request: Request) -> Waiting:
    """The files that wait to be built."""
    files = request.app.state.uploads.listed()
    languages = {lang for file in files if file.kind != "trees" for lang in file.languages if lang}
    parsers = {lang: installed_parser(lang) for lang in languages}
    return Waiting(files, {lang: parser.name if parser else "none" for lang, parser in parsers.items()})


@router.post("/uploads", openapi_extra=_FILE_AS_BODY)
async def upload(
    request: Request,
    waiting: Changeable,
    name: Annotated[Text, Query(description="The file's name, which tells its format and is shown.")],
) -> Upload:
    """Takes a file's bytes as the body, and proposes its languages."""
    return await waiting.add(name, request.stream())


@router.put("/uploads/{upload_id}")
def set_languages(waiting: Changeable, upload_id: str, change: Languages) -> Upload:
    """Corrects a file's languages."""
    return waiting.set_languages(upload_id, change.languages)


@router.delete("/uploads/{upload_id}", status_code=204)
def remove_upload(waiting: Changeable, upload_id: str) -> None:
    """Takes a file away."""
    waiting.remove(upload_id)


@router.post("/build", status_code=202)
def build(request: Request, waiting: Changeable, order: BuildOrder) -> BuildState:
    """Starts to build a corpus from the files that wait. They go when it has finished."""
    app, files = request.app, waiting.listed()
    paths = {file.id: waiting.path(file.id) for file in files}
    arguments = arguments_for(files, paths, order.source, order.by_line)
    arguments |= order.model_dump(exclude={"source", "by_line"})

    def finish() -> None:
        for file in files:
            waiting.remove(file.id)
        with suppress(lexweave.LexweaveError):
            app.state.store.connect()
            cached_terms(app.state.store, app.state.cache, lexweave.TermFilter(corpus=order.corpus))
        threading.Thread(target=warm_up, args=[app.state.store, app.state.cache], daemon=True).start()

    builds: Builds = app.state.builds
    builds.start(app.state.store, arguments, {paths[file.id]: file.name for file in files}, finish)
    return builds.state


@router.get("/build")
async def build_state(request: Request) -> BuildState:
    """How far the latest build has come."""
    builds: Builds = request.app.state.builds
    return builds.state


@router.delete("/build", status_code=204)
def cancel_build(request: Request) -> None:
    """Cancels it. What is committed stays, and so do the files: the same build goes on from there."""
    request.app.state.builds.cancel()
