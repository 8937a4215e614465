"""The jobs, and what they would change. No request names a path, an address or a model."""

import threading
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Annotated, Any

from fastapi import APIRouter, Depends, FastAPI, Request
from pydantic import Field

import lexweave
from lexweave import Comparison, Removal, Store
from lexweave.errors import advising_controls, for_viewer
from lexweave.reading.encoding import naming_files
from lexweave.web.jobs import Jobs, JobState
from lexweave.web.parameters import Change, Language, OpenStore, Text
from lexweave.web.routes.terms import cached_terms
from lexweave.web.routes.uploads import Changeable
from lexweave.web.uploads import Upload, Uploads
from lexweave.web.warming import warm_up

router = APIRouter(tags=["Building and removing"])


async def _idle_jobs(request: Request) -> Jobs:
    jobs: Jobs = request.app.state.jobs
    jobs.refuse_if_running()
    return jobs


Idle = Annotated[Jobs, Depends(_idle_jobs)]


Encoding = Annotated[
    Annotated[str, Field(pattern=r"^[\w -]{1,30}$")] | None,
    Field(description="The files' encoding, if it is not to be detected."),
]


class Reading(Change):
    corpus: Text | None = Field(None, description="By default, the one that has the files' text.")
    source: Language | None = Field(None, description="The language of the original.")
    by_line: bool = Field(False, description="Plain text has a segment a line, and is no document.")
    withdraw: bool | None = Field(
        None, description="Whether to retire what the files lack. By default, only a next release does."
    )
    replace: bool = Field(False, description="Overwrite the stored translations with another text's.")
    skip_invalid: bool = Field(False, description="Drop the segment of an invalid sentence, and go on.")
    force: bool = Field(False, description="Read even what seems shifted, unrelated or in another language.")
    encoding: Encoding = None

    def arguments(self, waiting: Uploads) -> dict[str, Any]:
        """Those of `store.build` and `store.compare`."""
        return waiting.arguments(self.source, self.by_line) | self.model_dump(exclude={"source", "by_line"})


class BuildOrder(Reading):
    corpus: Text = Field(description="Its name in the store.")


class ExtractionOrder(Change):
    corpus: Text = Field(description="Its name in the store.")
    pairs: list[tuple[Language, Language]] = Field(max_length=100, description="The languages to align.")

    def calls(self) -> list[dict[str, Any]]:
        return [{"corpus": self.corpus, "source": source, "target": target} for source, target in self.pairs]


class GlossaryOrder(Change):
    upload: Text = Field(description="The id of the file that waits.")
    name: Text | None = Field(None, description="Its name in the store; else the file's.")
    replace: bool = Field(False, description="Replace a dictionary of the same name.")
    encoding: Encoding = None


class RemovalOrder(Change):
    corpus: Text | None = Field(None, description="The corpus to remove, or to remove from.")
    lang: Language | None = Field(None, description="Only this language of it.")
    run: Text | None = Field(None, description="In place of a corpus: the run to take back.")


@router.post("/build/preview")
def preview_build(request: Request, waiting: Changeable, order: Reading) -> Comparison:
    """What building the files that wait would change. Changes nothing."""
    store: Store = request.app.state.store
    with naming_files(waiting.names()):
        found = store.compare(**order.arguments(waiting))
    return replace(found, refusal=found.refusal and for_viewer(found.refusal))


@router.post("/build", status_code=202)
def build(request: Request, jobs: Idle, waiting: Changeable, order: BuildOrder) -> JobState:
    """Starts to build a corpus from the files that wait. They go when it has finished."""
    app, files = request.app, waiting.texts()
    state = JobState("running", "build", order.corpus, files=[file.name for file in files])
    arguments = order.arguments(waiting)
    return jobs.start(
        app.state.store, state, [arguments], lambda: _finish(app, files, order.corpus), waiting.names()
    )


@router.post("/extraction", status_code=202)
def extract(request: Request, jobs: Idle, store: OpenStore, order: ExtractionOrder) -> JobState:
    """Starts to align languages of a stored corpus. Follow and cancel it as a build."""
    state = JobState("running", "extract", order.corpus)
    return jobs.start(store, state, order.calls(), lambda: _finish(request.app, corpus=order.corpus))


@router.post("/propagation", status_code=202)
def propagate(request: Request, jobs: Idle, store: OpenStore, order: ExtractionOrder) -> JobState:
    """Starts to give each pair's second language to the concepts and own entries that have its first."""
    state = JobState("running", "propagate", order.corpus)
    return jobs.start(store, state, order.calls(), lambda: _finish(request.app, corpus=order.corpus))


@router.post("/dictionaries", status_code=202)
def import_dictionary(request: Request, jobs: Idle, waiting: Changeable, order: GlossaryOrder) -> JobState:
    """Starts to import a glossary that waits, in the languages that it was given. Follow it as a build."""
    app, file = request.app, waiting.glossary(order.upload)
    state = JobState("running", "import_dictionary", files=[file.name])
    arguments = {
        "path": waiting.path(file.id),
        "langs": file.given_languages(),
        **order.model_dump(exclude={"upload"}),
    }
    return jobs.start(app.state.store, state, [arguments], lambda: _finish(app, [file]), waiting.names())


@router.post("/removal/preview", dependencies=[Depends(_idle_jobs)])
def preview_removal(store: OpenStore, order: RemovalOrder) -> Removal:
    """What removing a corpus or a language, or taking back a run, would change. Changes nothing."""
    return store.remove(**order.model_dump(), dry_run=True)


@router.post("/removal", status_code=202)
def remove(request: Request, jobs: Idle, store: OpenStore, order: RemovalOrder) -> JobState:
    """Starts to remove a corpus or a language, or to take back a run. Follow and cancel it as a build."""
    corpus = store.run(order.run).corpus if order.run else order.corpus or ""
    state = JobState("running", "remove", corpus, order.lang, order.run)
    return jobs.start(store, state, [order.model_dump()], lambda: _finish(request.app))


def _finish(app: FastAPI, built: Sequence[Upload] = (), corpus: str | None = None) -> None:
    store, cache = app.state.store, app.state.cache
    for file in built:
        app.state.uploads.remove(file.id)
    if corpus:
        with suppress(lexweave.LexweaveError), advising_controls():
            store.connect()
            cached_terms(store, cache, lexweave.TermFilter(corpus=corpus))
    threading.Thread(target=warm_up, args=[store, cache], daemon=True).start()


@router.get("/build")
async def build_state(request: Request) -> JobState:
    """How far the latest job has come."""
    jobs: Jobs = request.app.state.jobs
    return jobs.state


@router.delete("/build", status_code=204)
def cancel_build(request: Request) -> None:
    """Cancels it. What is committed stays, and so do the files: the same request goes on from there."""
    request.app.state.jobs.cancel()
