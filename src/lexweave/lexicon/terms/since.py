"""Reads what has changed since a run or a date."""

import logging
from collections.abc import Collection, Sequence
from datetime import datetime

from lexweave.errors import InputError, NotFoundError, advise
from lexweave.store.concept_history import noted_steps
from lexweave.store.concepts import concepts_by_id
from lexweave.store.graph import Graph
from lexweave.store.runs import Run, runs
from lexweave.termbase.changes import TermChanges

logger = logging.getLogger(__name__)


def changes_since(
    graph: Graph, since: str, langs: Sequence[str], corpora: Collection[str] | None
) -> TermChanges:
    """By the runs on these corpora, or on any for None."""
    later = [run for run in _runs_since(runs(graph), since) if corpora is None or run.corpus in corpora]
    if silent := [run.id for run in later if not run.has_journal]:
        logger.warning(
            "this leaves out the changes of %s: "
            "runs of an earlier format or of a removed corpus have no journal",
            ", ".join(silent),
        )
    steps = [step[:3] for step in noted_steps(graph, [run.id for run in later if run.has_journal])]
    present = concepts_by_id(graph, list({key for key, *_ in steps}))
    summaries = {key: stored.summary for key, stored in present.items()}
    return TermChanges(steps, summaries, langs, whole_store=corpora is None)


def _runs_since(history: Sequence[Run], since: str) -> list[Run]:
    """Those after a run, or from a time on. A time is local unless it names a zone."""
    for place, run in enumerate(history):
        if since in (run.id, str(run.number)):
            return list(history[place + 1 :])
    if "-" not in since:
        lister = advise("`lexweave runs`", "store.runs()")
        raise NotFoundError(f'no run "{since}"; {lister} lists them, and a date is written as 2025-03-31')
    try:
        moment = datetime.fromisoformat(since).astimezone()
    except (ValueError, OverflowError):
        raise InputError(f'"{since}" is no date; write it as 2025-03-31 or 2025-03-31T14:00') from None
    return [run for run in history if datetime.fromisoformat(run.started) >= moment]
