"""Aligns one language of a corpus with others, chunk by chunk, and writes what follows from the links."""

import json
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from math import ceil
from typing import NamedTuple

from lexweave.align.model import Aligner, Knowledge, TreePair
from lexweave.concepts.grouping import realigned
from lexweave.concepts.segments import (
    DEFAULT_THRESHOLD,
    AlignedSegment,
    Alignment,
    LanguagePair,
    language_pair,
)
from lexweave.extract.finder import Finder
from lexweave.lexicon.building.corpus_context import CorpusContext, corpus_context
from lexweave.lexicon.building.knowledge import gather_knowledge
from lexweave.lexicon.building.outdated import outdated_signatures, signature_of, tell_of_newer_model
from lexweave.lexicon.recording import RunRecorder
from lexweave.lexicon.rewriting import rewrite
from lexweave.lexicon.workers import Workers, prefetched
from lexweave.progress import progress
from lexweave.store.corpora import record_aligned_languages
from lexweave.store.graph import Graph
from lexweave.store.known import feedback_count
from lexweave.store.queries import Transaction, batches
from lexweave.store.runs import Run
from lexweave.store.segments import (
    SegmentToAlign,
    load_segments,
    revisions,
    segments_to_align,
    stream_segments,
)

CHUNK_SIZE = 5000
"""Segments are aligned together, and inform each other, up to this many."""


@dataclass(frozen=True)
class Method:
    """How links are made, and concepts of them."""

    aligner: Aligner
    finder: Finder
    workers: Workers

    @property
    def settings(self) -> dict[str, object]:
        return {**self.aligner.signature, **self.finder.settings}


@dataclass(frozen=True)
class Stage:
    """One language to be aligned with others."""

    sources: Sequence[str]
    target: str
    creates_concepts: bool = True
    propagates_from: Sequence[str] = ()
    threshold: float = DEFAULT_THRESHOLD
    follows_feedback: bool = True
    """Whether links are redone when verdicts, corrections or dictionaries have come since they were made."""
    again: bool = False
    only_imported: bool = False
    """Whether all is known to be aligned but what this run has imported."""


class _Task(NamedTuple):
    aligner: Aligner
    stage: Stage
    wanted: Alignment
    items: Mapping[str, SegmentToAlign]
    segments: Sequence[AlignedSegment]
    knowledge: Mapping[str, Knowledge]
    contexts: Mapping[str, CorpusContext]


class _Result(NamedTuple):
    old: AlignedSegment
    new: AlignedSegment
    alignments: Mapping[LanguagePair, Alignment]


def align_stage(graph: Graph, recorder: RunRecorder, method: Method, stage: Stage) -> None:
    wanted = _wanted(graph, recorder, method, stage)
    items = _work_list(graph, recorder, method, stage, wanted)
    if not any(item.pending for item in items):
        return
    # What an interrupted run wrote stays in its chunk, so that the rest is aligned as it would have been.
    even_size = ceil(len(items) / ceil(len(items) / CHUNK_SIZE))
    chunks = [chunk for chunk in batches(items, even_size) if any(item.pending for item in chunk)]
    keys = {item.key for item in items}
    tasks = (_task(graph, recorder.run, method.aligner, stage, wanted, chunk, keys) for chunk in chunks)
    label = f"aligning {', '.join(stage.sources)} with {stage.target}"
    with (
        progress(label, sum(item.pending for item in items)) as advance,
        method.workers.results(_align_chunk, tasks, len(chunks)) as results,
    ):
        # Only now that the workers answer does the run begin. No task has been read yet.
        replaced = {*recorder.run.replaces, *(run for item in items for run in item.replaces)}
        recorder.begin(replaces=sorted(replaced))
        graph.write(
            partial(record_aligned_languages, name=recorder.run.corpus, langs=[*stage.sources, stage.target])
        )
        for batch in prefetched(results):
            graph.write(partial(_write, batch, recorder.run))
            advance(len(batch))


def _wanted(graph: Graph, recorder: RunRecorder, method: Method, stage: Stage) -> Alignment:
    extracting_runs = [run.number for run in recorder.history if run.command in ("build", "extract")]
    return Alignment(
        links=(),
        run=recorder.run.id,
        signature=signature_of(method.settings),
        finder=json.dumps(method.finder.settings, sort_keys=True),
        feedback=feedback_count(graph),
        creates_concepts=stage.creates_concepts,
        propagated_after=max(extracting_runs, default=0) if stage.propagates_from else 0,
        threshold=stage.threshold,
    )


def _work_list(
    graph: Graph, recorder: RunRecorder, method: Method, stage: Stage, wanted: Alignment
) -> list[SegmentToAlign]:
    """Only `extract` redoes what an earlier version made, as that changes entries that people have seen."""
    run, target = recorder.run, stage.target
    wanted = wanted if stage.follows_feedback else wanted._replace(feedback=0)
    outdated = outdated_signatures(method.settings, (r for r in recorder.history if r.corpus == run.corpus))
    find = partial(
        segments_to_align,
        graph,
        run.corpus,
        stage.sources,
        target,
        wanted,
        propagates_from=stage.propagates_from,
        again=stage.again,
        only_imported=stage.only_imported and not outdated,
    )
    every = find()
    needed = find(kept=outdated) if every and outdated else every
    counts = Counter(source for item in every for source in item.sources)
    counts.subtract(source for item in needed for source in item.sources)
    for source, count in (+counts).items():
        tell_of_newer_model(run, source, target, count)
    return every if run.command == "extract" else needed


def _task(
    graph: Graph,
    run: Run,
    aligner: Aligner,
    stage: Stage,
    wanted: Alignment,
    chunk: list[SegmentToAlign],
    every_key: set[str],
) -> _Task:
    items = {item.key: item for item in chunk}
    segments = list(stream_segments(graph, items, supports=True))
    knowledge = {
        source: gather_knowledge(graph, own, (source, stage.target), [run.id, *run.replaces], stage.sources)
        for source in stage.sources
        if (own := [segment for segment in segments if source in items[segment.key].sources])
    }
    contexts = {
        source: corpus_context(
            graph, run.corpus, (source, stage.target), _trees(segments, source, stage.target), every_key
        )
        for source in knowledge
    }
    return _Task(aligner, stage, wanted, items, segments, knowledge, contexts)


def _trees(segments: Sequence[AlignedSegment], source: str, target: str) -> list[TreePair]:
    return [(s.trees[source], s.trees[target]) for s in segments if source in s.conllu]


def _align_chunk(task: _Task) -> Iterator[list[_Result]]:
    """Needs no database, so it can run anywhere."""
    target = task.stage.target
    made: dict[tuple[str, str], Alignment] = {}
    for source, known in task.knowledge.items():
        own = [segment for segment in task.segments if source in task.items[segment.key].sources]
        trees = _trees(own, source, target)
        found = [
            [link._replace(score=round(link.score, 3)) for link in links]
            for links in task.aligner.align(trees, known)
        ]
        notes = task.contexts[source].notes(trees, found)
        for segment, links, noted in zip(own, found, notes, strict=True):
            if language_pair(source, target)[0] != source:
                links, noted = sorted(link.transposed() for link in links), noted.transposed()
            made[segment.key, source] = task.wanted._replace(links=tuple(links), notes=noted.encoded())
    for batch in batches(task.segments):
        if pending := [segment for segment in batch if task.items[segment.key].pending]:
            yield [_result(segment, dict(_alignments(task, segment, made))) for segment in pending]


def _alignments(
    task: _Task, segment: AlignedSegment, made: Mapping[tuple[str, str], Alignment]
) -> Iterator[tuple[LanguagePair, Alignment]]:
    """What a pair of languages was allowed to do for concepts, it keeps."""
    stage, wanted = task.stage, task.wanted
    for source in (lang for lang in stage.sources if lang in segment.conllu):
        pair = language_pair(source, stage.target)
        earlier = segment.alignments.get(pair, wanted)
        alignment = made.get((segment.key, source), earlier)
        propagates = source in stage.propagates_from
        yield (
            pair,
            alignment._replace(
                creates_concepts=stage.creates_concepts or earlier.creates_concepts,
                propagates_from=source if propagates else earlier.propagates_from,
                propagated_after=wanted.propagated_after if propagates else earlier.propagated_after,
                threshold=stage.threshold,
            ),
        )


def _result(old: AlignedSegment, alignments: Mapping[LanguagePair, Alignment]) -> _Result:
    return _Result(old, realigned(old, alignments), alignments)


def _write(batch: Sequence[_Result], run: Run, transaction: Transaction) -> None:
    """A reviewer may have changed a segment since it was read; it is then grouped again."""
    stored = revisions(transaction, [result.old.key for result in batch])
    stale = [result.old.key for result in batch if stored[result.old.key] != result.old.revision]
    current = {segment.key: segment for segment in load_segments(transaction, stale)} if stale else {}
    results = [_result(current[r.old.key], r.alignments) if r.old.key in current else r for r in batch]
    rewrite(transaction, [(result.old, result.new) for result in results], run)
