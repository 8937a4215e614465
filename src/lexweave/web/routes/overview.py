"""What the store holds, and how it came there."""

from fastapi import APIRouter

from lexweave import CorpusHeading, Run, Stats
from lexweave.web.parameters import OpenStore, Paging, ShallowPaging
from lexweave.web.records import ConceptRecord, Page

router = APIRouter(tags=["Overview"])


@router.get("/stats")
def stats(store: OpenStore) -> Stats:
    """Counts of sentences, links, concepts and verdicts."""
    return store.stats()


@router.get("/corpora")
def corpora(store: OpenStore) -> list[CorpusHeading]:
    """The corpora and their languages."""
    return store.corpora()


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
