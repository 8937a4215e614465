"""What the store holds, and how it came there."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Literal

from fastapi import APIRouter, Query
from pydantic import Field

from lexweave import CorpusHeading, Run, Stats, Store
from lexweave.web.answers import Cache, ConceptRecord, Page
from lexweave.web.parameters import Answers, MaybeStore, OpenStore, Paging, ShallowPaging

router = APIRouter(tags=["Overview"])

How = Literal["added", "changed", "removed"]


class RunConceptRecord(ConceptRecord):
    """As the run left it or, if the run removed it, as the run found it."""

    before: ConceptRecord | None = Field(description="As the run found it, if the run changed it.")
    merged_into: str | None = Field(description="The concept that took over its id, if the run removed it.")


class RunConceptPage(Page[RunConceptRecord]):
    totals: Mapping[str, int] = Field(description="How many the run added, changed and removed.")
    partial: bool = Field(description="The run has no journal, so these are today's concepts.")


@dataclass(frozen=True)
class Unfinished:
    """A corpus that lacks terms. `is_cut_short` if its latest run did not end. `pairs` are still to align."""

    corpus: str
    is_cut_short: bool
    pairs: list[tuple[str, str]]


@router.get("/unfinished")
def unfinished(store: MaybeStore, cache: Answers) -> list[Unfinished]:
    """The corpora with a language that is not aligned, or whose build did not end."""
    if store is None:
        return []
    history = store.runs()
    return cache.get("unfinished", history, lambda: _unfinished(store, cache, history))


def _unfinished(store: Store, cache: Cache, history: list[Run]) -> list[Unfinished]:
    latest = {run.corpus: run for run in history}
    languages = {corpus.name: corpus.languages for corpus in store.corpora()}
    found = []
    for corpus in stats(store, cache).corpora:
        run = latest.get(corpus.name)
        is_cut_short = bool(run and run.status == "unfinished" and run.command in ("build", "extract"))
        aligned = {lang for pair in corpus.aligned for lang in pair.split("–")}
        langs = languages.get(corpus.name, [])
        if pairs := [(langs[0], lang) for lang in langs[1:] if is_cut_short or lang not in aligned]:
            found.append(Unfinished(corpus.name, is_cut_short, pairs))
    return found


@router.get("/stats")
def stats(store: OpenStore, cache: Answers) -> Stats:
    """Counts of sentences, links, concepts and verdicts."""
    return cache.get("stats", store.revision(), store.stats)


@router.get("/store")
def store_exists(store: MaybeStore) -> bool:
    """Whether there is a store. The first build or import makes it."""
    return store is not None


@router.get("/corpora")
def corpora(store: MaybeStore) -> list[CorpusHeading]:
    """The corpora and their languages. A folder with no store yet has none."""
    return store.corpora() if store else []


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
