"""Ends a job: all that follows from the links that have changed is brought up to date.

Third languages revise the links, the corpus mends the trees, and the occurrences and concepts follow. Only
differences are written, and the backlog goes last, so an interrupted job can simply do all this again.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from lexweave.align.dictionary_terms import TermPair
from lexweave.align.model import Witness
from lexweave.concepts.language_pairs import LanguagePair, third_languages
from lexweave.concepts.revising import PairRevision, affected_pairs, revise_pair
from lexweave.concepts.segments import AlignedSegment
from lexweave.lexicon.recording import RunRecorder
from lexweave.lexicon.regrouping import regroup
from lexweave.lexicon.rewriting import rederived, rewrite_in_job
from lexweave.lexicon.workers import Workers, chunked, prefetched
from lexweave.progress import progress
from lexweave.store.backlog import Backlog, backlogs, clear_backlog, note_lost_concepts
from lexweave.store.concept_updates import delete_dead_aliases
from lexweave.store.corpora import Corpus, corpora
from lexweave.store.corrections import corrected_segments
from lexweave.store.dictionaries import dictionary_terms
from lexweave.store.displaced import note_links
from lexweave.store.graph import Graph
from lexweave.store.known import rejected_pairs, witnesses
from lexweave.store.queries import Transaction, batches
from lexweave.store.runs import Run
from lexweave.store.segments import (
    Scope,
    first_keys,
    reload_changed,
    segment_keys,
    shapes,
    stream_segments,
)

_FEWEST_SEGMENTS = 1000
"""A smaller change is read along with other segments, so that it rests on more than its own sentences."""
_SHARE_FOR_ALL = 0.2
"""A change to so much of a corpus may change what the corpus says of the rest."""
FAMILIES_A_STEP = 10_000


class _Task(NamedTuple):
    segments: Sequence[AlignedSegment]
    context: Sequence[AlignedSegment]
    """Read, and not changed."""
    witnesses: Mapping[LanguagePair, Mapping[str, Sequence[Witness]]]
    """For each pair that is to be revised, by segment key."""
    terms: Mapping[LanguagePair, Sequence[TermPair]]


class _Result(NamedTuple):
    old: AlignedSegment
    new: AlignedSegment
    revisions: Mapping[LanguagePair, PairRevision]


def catch_up(
    graph: Graph, recorder: RunRecorder, workers: Workers, revived: Mapping[str, Sequence[str]] | None = None
) -> None:
    """Also with what an interrupted job or a migration has left."""
    if not (left := backlogs(graph)):
        return
    recorder.begin()
    for corpus in sorted({backlog.corpus for backlog in left} - {""}):
        _revise(
            graph, corpus, [backlog for backlog in left if backlog.corpus == corpus], recorder.run, workers
        )
        graph.write(partial(clear_backlog, corpus=corpus))
    waiting = {family for backlog in backlogs(graph) for family in backlog.families}

    def group(families: set[str], transaction: Transaction) -> set[str]:
        done = regroup(transaction, families=families, run=recorder.run, revived=revived)
        note_lost_concepts(transaction, done.lost)
        return done.families

    with progress("grouping concepts", len(waiting)) as advance:
        for step in batches(sorted(waiting), FAMILIES_A_STEP):
            if families := waiting.intersection(step):
                waiting -= graph.write(partial(group, families))
            advance(len(step))

    def finish(transaction: Transaction) -> None:
        delete_dead_aliases(transaction, [each for backlog in backlogs(transaction) for each in backlog.lost])
        clear_backlog(transaction)

    graph.write(finish)


def concerns_all(changed: int, corpus: Corpus) -> bool:
    """Whether a change to so many segments is worth going through the whole corpus for."""
    return changed >= _SHARE_FOR_ALL * corpus.segments or corpus.segments <= _FEWEST_SEGMENTS


def _revise(graph: Graph, name: str, left: Sequence[Backlog], run: Run, workers: Workers) -> None:
    if not (corpus := corpora(graph).get(name)):
        return
    changed = {pair for backlog in left for pair in backlog.language_pairs}
    keys, context = sorted({key for backlog in left for key in backlog.segments}), []
    is_whole = concerns_all(len(keys), corpus) or not all(each.segments for each in left)
    if is_whole:
        keys = list(segment_keys(graph, name))
    elif (lacking := _FEWEST_SEGMENTS - len(keys)) > 0:
        context = [key for key in first_keys(graph, name, _FEWEST_SEGMENTS) if key not in keys][:lacking]
    alignments = [each for shape in shapes(graph, name) for each in shape.alignments.items()]
    aligned = {pair for pair, _ in alignments}
    thirds = {pair: third_languages(pair, aligned) for pair in affected_pairs(changed, aligned)}
    # The links of a mere witness are left in the graph, where the query for common neighbours finds them.
    needed = {pair for pair, each in alignments if each.creates_concepts or not each.is_planned}
    scope = Scope(pairs=sorted({*needed, *thirds, *(pair for _, pair in corrected_segments(graph))}))
    chunks = chunked(keys)
    tasks = (_task(graph, chunk, context, scope, thirds) for chunk in chunks)
    with (
        progress("finding occurrences", len(keys)) as advance,
        workers.results(_revised, tasks, len(chunks)) as results,
    ):
        for batch in prefetched(results):
            graph.write(partial(_write, batch, run, is_whole))
            advance(len(batch))


def _task(
    graph: Graph,
    keys: Sequence[str],
    others: Sequence[str],
    scope: Scope,
    thirds: Mapping[LanguagePair, Sequence[str]],
) -> _Task:
    segments = list(stream_segments(graph, keys, scope))
    context = list(stream_segments(graph, others, scope._replace(supports=False)))
    heard, terms = {}, {}
    for pair, langs in thirds.items():
        own = [each for each in (*segments, *context) if pair in each.alignments]
        heard[pair] = dict(_witnesses(graph, pair, own, langs)) if langs else {}
        terms[pair] = dictionary_terms(graph, pair, [each.given(*pair) for each in own])
    return _Task(segments, context, heard, terms)


def _witnesses(
    graph: Graph, pair: LanguagePair, segments: Sequence[AlignedSegment], thirds: Sequence[str]
) -> Iterator[tuple[str, list[Witness]]]:
    """None speaks for two words that a person has said are no pair."""
    rejected = rejected_pairs(graph, pair)
    for batch in batches(segments):
        found = witnesses(graph, pair, [each.key for each in batch], thirds)
        for segment in batch:
            ours, theirs = ([word.key for word in tree.words] for tree in segment.given(*pair))
            yield (
                segment.key,
                [w for w in found[segment.key] if (ours[w.source], theirs[w.target]) not in rejected],
            )


def _revised(task: _Task) -> Iterator[list[_Result]]:
    """Needs no database, so it can run anywhere."""
    every = [*task.segments, *task.context]
    by_pair = {
        pair: revise_pair(pair, every, heard, task.terms[pair]) for pair, heard in task.witnesses.items()
    }
    for batch in batches(task.segments):
        own = [{pair: found[old.key] for pair, found in by_pair.items() if old.key in found} for old in batch]
        yield [
            _Result(old, rederived(old, revised), revised) for old, revised in zip(batch, own, strict=True)
        ]


def _write(batch: Sequence[_Result], run: Run, is_whole: bool, transaction: Transaction) -> None:
    """A reviewer may have changed a segment since it was read; it is then derived again."""
    current = reload_changed(transaction, [result.old for result in batch])
    rewrites = [
        (now, rederived(now, revised)) if (now := current.get(old.key)) else (old, new)
        for old, new, revised in batch
    ]
    if not is_whole and run.has_journal:
        note_links(
            transaction, run.id, ((old, pair, False) for old, _ in rewrites for pair in old.alignments)
        )
    rewrite_in_job(transaction, rewrites, run)
