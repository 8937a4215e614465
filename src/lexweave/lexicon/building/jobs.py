"""The commands that grow a store: extract, propagate, and build, which imports and then does both."""

import dataclasses
from collections.abc import Mapping, Sequence

from lexweave.concepts.synonyms import plan_merges
from lexweave.errors import InputError
from lexweave.lexicon.building.aligning import Method, Stage, align_stage
from lexweave.lexicon.building.importing import import_text, reading_for
from lexweave.lexicon.recording import RunRecorder
from lexweave.reading.parallel import ReadOptions, Source
from lexweave.store.concept_updates import merge_concepts
from lexweave.store.concepts import sharing_expressions
from lexweave.store.connection import Connection
from lexweave.store.corpora import find_corpus
from lexweave.store.graph import Graph
from lexweave.store.propagation import Propagation, proposals, report_propagation
from lexweave.store.queries import Transaction, batches
from lexweave.store.runs import Run, count_for_run

MOST_VOTERS = 3
"""A new language is aligned with at most this many, so that cost grows linearly with languages."""
_MERGES_A_STEP = 2000


def build(
    connection: Connection,
    corpus: str,
    files: Mapping[str, Source],
    options: ReadOptions,
    method: Method,
    *,
    replace: bool,
) -> Run | None:
    neural = "encoder" in method.settings
    with reading_for(connection, "build", corpus, files, options, neural=neural) as (graph, text):
        recorder = RunRecorder(
            graph, "build", corpus, {**method.settings, "replace": replace}, text.checksums, text.parsers
        )
        import_text(graph, recorder, text, replacing=replace)
        stored = find_corpus(graph, corpus)
        order = list(dict.fromkeys([*stored.aligned_languages, *stored.languages]))
        for place, target in enumerate(order):
            voters = order[:place][:MOST_VOTERS]
            if sources := [lang for lang in voters if lang in text.languages or target in text.languages]:
                stage = Stage(sources, target, follows_feedback=False, only_imported=_extends_build(recorder))
                align_stage(graph, recorder, method, stage)
        return _finish_merging_synonyms(graph, recorder)


def _extends_build(recorder: RunRecorder) -> bool:
    """Whether the corpus's last run was a whole build like this one, which spares a look at every segment."""
    run = recorder.run
    earlier = [each for each in recorder.history if each.corpus == run.corpus and each.id != run.id]
    return any(
        (last.command, last.status, last.settings) == ("build", "finished", run.settings)
        and last.inputs.keys() >= run.inputs.keys()
        for last in earlier[-1:]
    )


def extract(
    graph: Graph, corpus: str, source: str, target: str, method: Method, *, again: bool
) -> Run | None:
    with graph.sole_job("extract", corpus):
        (source,), target = _languages(graph, corpus, [source], target)
        recorder = RunRecorder(
            graph, "extract", corpus, {**method.settings, "languages": [source, target], "again": again}
        )
        align_stage(graph, recorder, method, Stage([source], target, again=again))
        return _finish_merging_synonyms(graph, recorder)


def propagate(
    graph: Graph,
    corpus: str,
    sources: Sequence[str],
    target: str,
    method: Method,
    *,
    threshold: float,
    again: bool,
    dry_run: bool = False,
) -> Propagation:
    if not dry_run:
        with graph.sole_job("propagate", corpus):
            sources, target = _languages(graph, corpus, sources, target)
            run = _propagate(graph, corpus, sources, target, method, threshold, again)
        return report_propagation(graph, corpus, sources, target, run)
    sources, target = _languages(graph, corpus, sources, target)
    with graph.dry_run() as uncommitted:
        run = _propagate(uncommitted, corpus, sources, target, method, threshold, again)
        report = report_propagation(uncommitted, corpus, sources, target, None)
        return dataclasses.replace(
            report, proposals=list(proposals(uncommitted, run.id, target)) if run else []
        )


def _propagate(
    graph: Graph,
    corpus: str,
    sources: Sequence[str],
    target: str,
    method: Method,
    threshold: float,
    again: bool,
) -> Run | None:
    settings = {**method.settings, "from": sources, "to": target, "threshold": threshold, "again": again}
    recorder = RunRecorder(graph, "propagate", corpus, settings)
    others = [lang for lang in find_corpus(graph, corpus).aligned_languages if lang not in (*sources, target)]
    voters = [*sources, *others][: max(MOST_VOTERS, len(sources))]
    stage = Stage(
        voters, target, creates_concepts=False, propagates_from=sources, threshold=threshold, again=again
    )
    align_stage(graph, recorder, method, stage)
    return graph.write(recorder.finish) if recorder.begun else None


def _languages(graph: Graph, corpus: str, sources: Sequence[str], target: str) -> tuple[list[str], str]:
    stored = find_corpus(graph, corpus)
    codes, target = list(dict.fromkeys(map(stored.language, sources))), stored.language(target)
    if target in codes or not codes:
        raise InputError(f'name a language to align with "{target}", other than itself')
    return codes, target


def _finish_merging_synonyms(graph: Graph, recorder: RunRecorder) -> Run | None:
    """Ends a run that made concepts. One transaction does it, so that a resumed run merges alike."""
    if not recorder.begun:
        return None
    merges = plan_merges(sharing_expressions(graph, recorder.run.id))

    def finish(transaction: Transaction) -> Run:
        for step in batches(sorted(merges.items()), _MERGES_A_STEP):
            merge_concepts(transaction, dict(step))
        count_for_run(transaction, recorder.run.id, concepts_added=-len(merges))
        return recorder.finish(transaction)

    return graph.write(finish)
