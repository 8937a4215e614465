"""What the store holds, and how it came there."""

from fastapi import APIRouter, Request

from lexweave import CorpusHeading, Run, Stats
from lexweave.web.answers import ConceptRecord, Page
from lexweave.web.parameters import Answers, OpenStore, Paging, ShallowPaging, open_store

router = APIRouter(tags=["Overview"])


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
def run_concepts(store: OpenStore, run_id: str, window: ShallowPaging) -> Page[ConceptRecord]:
    """The concepts that a run founded, and then those that it gave evidence, commonest first."""
    touched = store.run_concepts(run_id, limit=window.end)
    return window.cut(map(ConceptRecord.of, [*touched["added"], *touched["changed"]]))
