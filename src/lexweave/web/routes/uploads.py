"""Taking files. No request names a path, an address or a model."""

from dataclasses import dataclass
from typing import Annotated, Literal

from fastapi import APIRouter, Depends, Query, Request
from pydantic import Field

from lexweave.reading.parsers.choosing import installed_parser
from lexweave.web.guard import UPLOAD_TYPE
from lexweave.web.parameters import Change, Language, Text
from lexweave.web.uploads import MOST_BYTES, MOST_FILES, Upload, Uploads

router = APIRouter(tags=["Adding text"])

FILE_AS_BODY = {"requestBody": {"content": {UPLOAD_TYPE: {"schema": {"type": "string", "format": "binary"}}}}}


async def _changeable_uploads(request: Request) -> Uploads:
    request.app.state.jobs.refuse_if_running()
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


class Use(Change):
    use: Literal["text", "glossary"]


@router.get("/uploads")
def uploads(request: Request) -> Waiting:
    """The files that wait to be built or imported."""
    waiting: Uploads = request.app.state.uploads
    languages = {lang for file in waiting.texts() if file.kind != "trees" for lang in file.languages if lang}
    parsers = {lang: installed_parser(lang) for lang in languages}
    names = {lang: parser.name if parser else "none" for lang, parser in parsers.items()}
    return Waiting(waiting.listed(), names)


@router.post("/uploads", openapi_extra=FILE_AS_BODY)
async def upload(
    request: Request,
    waiting: Changeable,
    name: Annotated[Text, Query(description="The file's name, which tells its format and is shown.")],
) -> Upload:
    """Takes a file's bytes as the body, and proposes its languages. A namesake gets a number."""
    return await waiting.add(name, request.stream())


@router.put("/uploads/{upload_id}")
def set_languages(waiting: Changeable, upload_id: str, change: Languages) -> Upload:
    """Corrects a file's languages."""
    return waiting.set_languages(upload_id, change.languages)


@router.put("/uploads/{upload_id}/use")
def set_use(waiting: Changeable, upload_id: str, change: Use) -> Upload:
    """Says whether a table is a text to build, or a glossary to import."""
    return waiting.set_use(upload_id, change.use)


@router.delete("/uploads/{upload_id}", status_code=204)
def remove_upload(waiting: Changeable, upload_id: str) -> None:
    """Takes a file away."""
    waiting.remove(upload_id)
