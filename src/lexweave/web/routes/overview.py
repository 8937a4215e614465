"""What the store holds, and how it came there."""

from collections.abc import Mapping
from typing import Annotated, Literal

from fastapi import APIRouter, Query, Request
from pydantic import Field

from lexweave import CorpusHeading, Run, Stats
from lexweave.web.answers import ConceptRecord, Page
from lexweave.web.parameters import Answers, OpenStore, Paging, ShallowPaging, open_store

router = APIRouter(tags=["Overview"])

How = Literal["added", "changed", "removed"]


class RunConceptRecord(ConceptRecord):
    """As the run left it or, if the run removed it, as the run found it."""

    before: ConceptRecord | None = Field(description="As the run found it, if the run changed it.")
    merged_into: str | None = Field(description="The concept that took over its id, if the run removed it.")


class RunConceptPage(Page[RunConceptRecord]):
    totals: Mapping[str, int] = Field(description="How many the run added, changed and removed.")
    partial: bool = Field(description="The run has no journal, so these are today's concepts.")


@router.get("/stats")
def stats(store: OpenStore, cache: Answers) -> Stats:
    """Counts of sentences, links, concepts and verdicts."""
    return cache.get("stats", store.revision(), store.stats)


@router.get("/corpora")
def corpora(request: Request) -> list[CorpusHeading]:
    """The corpora and their languages. A folder with no store yet has none."""
    return open_store(request).corpora() if request.app.state.store.exists else []


@router.get("/runs")
def runs(store: OpenStore, window: Paging) -> Page[Run]:
    """The commands that changed the store, latest first."""
    return window.cut(reversed(store.runs()))


@router.get("/runs/{run_id}")
def run(store: OpenStore, run_id: str) -> Run:
    """One run, with its settings, inputs and versions."""
    return store.run(run_id)


@router.get("/runs/{run_id}/concepts")
def run_concepts(
    store: OpenStore,
    run_id: str,
    window: ShallowPaging,
    how: Annotated[How | None, Query(description="Only those that it treated so.")] = None,
) -> RunConceptPage:
    """The concepts that a run added, then those that it changed and removed; the most telling first."""
    touched = store.run_concepts(run_id, limit=window.end)
    page = window.cut(each for name, found in touched.items() if how in (None, name) for each in found)
    items = list(map(RunConceptRecord.of, page.items))
    return RunConceptPage(items=items, more=page.more, totals=touched.totals, partial=touched.is_partial)
