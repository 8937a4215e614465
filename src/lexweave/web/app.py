"""Puts the API, the pages and the guard together, and turns failures into one message and a status."""

import mimetypes
import threading
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib.metadata import version
from pathlib import Path

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import FileResponse, JSONResponse
from fastapi.staticfiles import StaticFiles
from pydantic import BaseModel
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect
from starlette.types import ASGIApp, Receive, Scope, Send

from lexweave import ConflictError, LexweaveError, NotFoundError, Store, StoreError
from lexweave.errors import advising_controls, for_viewer
from lexweave.web.answers import Cache
from lexweave.web.faults import in_plain_words
from lexweave.web.guard import Access, Guard
from lexweave.web.jobs import Jobs
from lexweave.web.routes import (
    audit,
    concepts,
    decisions,
    dictionaries,
    jobs,
    overview,
    questions,
    review,
    segments,
    terms,
    uploads,
)
from lexweave.web.uploads import Uploads, clear_abandoned_folders
from lexweave.web.warming import warm_up

_STATIC = Path(__file__).parent / "static"
_PAGES = (
    "",
    "add",
    "prepare",
    "audit",
    "overview",
    "search",
    "concepts",
    "concepts/{id}",
    "why",
    "colexifications",
    "projection",
    "segments",
    "segment",
    "review",
    "memory",
    "decisions",
    "runs/{id}",
    "docs",
)
_DESCRIPTION = (
    "Bodies are JSON, but for an upload's. A listing takes `skip` and `limit`, and answers with `items` and "
    "`more`. A failure answers with `error`: 400 for bad input, 404 for what the store lacks, 409 if what "
    "you saw has changed since, 503 if the store is out of reach. The answer to a change has the ids of its "
    f"decisions in the header `{decisions.HEADER}`, with commas between. If the viewer has a token, send it "
    "as `Authorization: Bearer TOKEN`."
)


class ErrorBody(BaseModel):
    error: str


def create_app(store: Store, access: Access) -> Guard:
    # FastAPI's own documentation pages load scripts from the network; /docs is one of ours.
    app = FastAPI(
        title="lexweave",
        version=version("lexweave"),
        description=_DESCRIPTION,
        openapi_url="/api/openapi.json",
        docs_url=None,
        redoc_url=None,
        lifespan=_lifespan,
        redirect_slashes=False,
        responses={"default": {"model": ErrorBody, "description": "What went wrong."}},
        generate_unique_id_function=lambda route: route.name,
    )
    app.state.store, app.state.cache = store, Cache()
    app.state.uploads, app.state.jobs = Uploads(), Jobs()
    for routes in (
        uploads,
        jobs,
        terms,
        audit,
        dictionaries,
        concepts,
        questions,
        segments,
        review,
        decisions,
        overview,
    ):
        app.include_router(routes.router, prefix="/api")
    app.add_middleware(decisions.NamingDecisions, store=store)
    app.add_middleware(_advising)
    for page in _PAGES:
        app.add_route(f"/{page}", _page, include_in_schema=False)
    # Some Windows registries call scripts plain text, and browsers then refuse them.
    mimetypes.add_type("text/javascript", ".js")
    app.mount("/static", StaticFiles(directory=_STATIC))
    for failure in (LexweaveError, RequestValidationError, HTTPException, ClientDisconnect, Exception):
        app.add_exception_handler(failure, _explain)
    return Guard(app, access)


def _advising(app: ASGIApp) -> ASGIApp:
    async def advised(scope: Scope, receive: Receive, send: Send) -> None:
        with advising_controls():
            await app(scope, receive, send)

    return advised


@asynccontextmanager
async def _lifespan(app: FastAPI) -> AsyncIterator[None]:
    clear_abandoned_folders()
    threading.Thread(target=warm_up, args=[app.state.store, app.state.cache], daemon=True).start()
    yield
    app.state.jobs.close()
    app.state.uploads.close()


async def _page(request: Request, status: int = 200) -> Response:
    """Every page is the same document, whose script reads the URL."""
    return FileResponse(_STATIC / "index.html", status)


async def _explain(request: Request, error: Exception) -> Response:
    match error:
        case HTTPException(status_code=404) if not request.scope["path"].startswith(("/api/", "/static/")):
            return await _page(request, 404)
        case HTTPException(status_code=413 | 507):
            status, message = error.status_code, error.detail
        case ClientDisconnect():
            status, message = 400, "the request was cut short"
        case HTTPException():
            status, message = error.status_code, f"{error.detail.lower()}; /docs describes the API"
        case RequestValidationError():
            status, message = 400, "; ".join(map(in_plain_words, error.errors()[:5]))
        case ConflictError():
            status, message = 409, str(error)
        case LexweaveError():
            status = (
                404 if isinstance(error, NotFoundError) else 503 if isinstance(error, StoreError) else 400
            )
            message = str(error)
        case _:
            status, message = (
                500,
                "lexweave met a fault of its own; the terminal that runs it has the details",
            )
    return JSONResponse({"error": for_viewer(message).encode(errors="replace").decode()}, status)
