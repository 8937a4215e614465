"""What the store holds, and how it came there."""

from collections.abc import Sequence
from dataclasses import dataclass

from fastapi import APIRouter

from lexweave.api.store import graph_of
from lexweave.query.stats import Stats
from lexweave.store.corpora import corpora as stored_corpora
from lexweave.store.runs import Run
from lexweave.web.shapes import ConceptRecord, OpenStore, Page, Paging, ShallowPaging

router = APIRouter(tags=["Overview"])


@dataclass(frozen=True)
class CorpusHeading:
    name: str
    languages: Sequence[str]
    segments: int


@router.get("/stats")
def stats(store: OpenStore) -> Stats:
    """Counts of sentences, links, concepts and verdicts."""
    return store.stats()


@router.get("/corpora")
def corpora(store: OpenStore) -> list[CorpusHeading]:
    """The corpora and their languages."""
    return [CorpusHeading(c.name, c.languages, c.segments) for c in stored_corpora(graph_of(store)).values()]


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
