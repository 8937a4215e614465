"""Brings a parallel text into the store. Each transaction adds whole segments."""

import logging
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

from lexweave.align.learned.sentence_vectors import SentenceEncoder
from lexweave.errors import InputError, advise
from lexweave.lexicon.building.documents import known_words
from lexweave.lexicon.building.overlap import Overlap, overlap_with_corpus
from lexweave.lexicon.catching_up import catch_up
from lexweave.lexicon.history.removing import unalign
from lexweave.lexicon.recording import RunRecorder
from lexweave.lexicon.workers import Workers, prefetched
from lexweave.model.trees import Segment, Sentence
from lexweave.progress import progress
from lexweave.reading.conllu.sentences import parse_sentence
from lexweave.reading.pairing.schemes import main_segment
from lexweave.reading.parallel import (
    ParallelText,
    ReadOptions,
    Source,
    StoredHeading,
    StoredText,
    open_parallel,
)
from lexweave.store.connection import Connection
from lexweave.store.corpora import Corpus, corpora, save_corpus, segment_key
from lexweave.store.graph import Graph
from lexweave.store.queries import Transaction, batches
from lexweave.store.runs import Run, count_for_run
from lexweave.store.sentences import (
    create_sentences,
    delete_sentences,
    move_sentences,
    segment_rows,
    sentence_headings,
    stored_sentences,
)

logger = logging.getLogger(__name__)

_LONGEST_NAME = 200


def import_corpus(
    connection: Connection,
    corpus: str,
    files: Mapping[str, Source],
    options: ReadOptions,
    *,
    replacing: bool,
    neural: bool = False,
) -> Run | None:
    if neural and not options.documents:
        option = advise("--documents", "documents=True")
        raise InputError(f"an import uses sentence vectors only to pair documents; give {option} too")
    with reading_for(connection, "import", corpus, files, options, neural=neural) as (graph, text):
        recorder = RunRecorder(graph, "import", corpus, {"replace": replacing}, text.checksums, text.parsers)
        import_text(graph, recorder, text, replacing=replacing)
        catch_up(graph, recorder, Workers(jobs=1))
        return graph.write(recorder.finish) if recorder.begun else None


@contextmanager
def reading_for(
    connection: Connection,
    command: str,
    corpus: str,
    files: Mapping[str, Source],
    options: ReadOptions,
    *,
    neural: bool,
) -> Iterator[tuple[Graph, ParallelText]]:
    """The checked text, and the store to itself. Bad files are refused before a store is made for them."""
    if not corpus.strip() or len(corpus) > _LONGEST_NAME or "=" in corpus or not corpus.isprintable():
        raise InputError(
            f'"{corpus[:60]}" cannot name a corpus; the name comes first: {command} CORPUS LANG=FILE'
        )
    encode = SentenceEncoder() if neural and options.documents else None
    read = partial(open_parallel, files, options, encode=encode)
    with ExitStack() as stack:
        text = None if connection.exists() else stack.enter_context(read())
        graph = connection.graph(create=True)
        stack.enter_context(graph.sole_job(command, corpus))
        stored = _stored_text(graph, corpus)
        if text is None or stored:
            text = stack.enter_context(read(stored, known=partial(known_words, graph, corpus)))
        logger.info("%s", text.summary)
        yield graph, text


def _stored_text(graph: Graph, name: str) -> StoredText | None:
    if not (corpus := corpora(graph).get(name)):
        return None
    return StoredText(
        corpus.pairing,
        frozenset(corpus.languages),
        lambda: (StoredHeading(*row) for row in sentence_headings(graph, name)),
    )


@dataclass(frozen=True)
class _Plan:
    run: Run
    text: ParallelText
    overlap: Overlap
    starts: Mapping[str, int]
    """Where in the corpus each language's file begins."""
    end: int


class _Batch(NamedTuple):
    segments: Sequence[Segment]
    fresh: Sequence[Segment]
    """With only the sides that the store lacks."""
    rows: list[dict[str, Any]]


def import_text(graph: Graph, recorder: RunRecorder, text: ParallelText, *, replacing: bool) -> None:
    name = recorder.run.corpus
    corpus = corpora(graph).get(name) or Corpus(name, text.scheme)
    overlap = (
        overlap_with_corpus(graph, corpus, text, replacing) if corpus.segments else Overlap(has_new=True)
    )
    if not overlap.has_new and not overlap.changed:
        return
    if not recorder.begun:
        recorder.begin(first_position=corpus.next_position)
    first = recorder.run.first_position
    # A file that has all of a language's sentences sets their order; any other goes on where the corpus ends.
    starts = {
        lang: first * (overlap.sentences[lang] < corpus.sentences.get(lang, 0)) for lang in text.languages
    }
    plan = _Plan(recorder.run, text, overlap, starts, first + max(len(text), *text.sentence_counts.values()))
    with progress("importing", len(text)) as advance:
        numbered = batches(enumerate(text.segments(), start=first))
        for batch in prefetched(_prepared(graph, segments, plan) for segments in numbered):
            graph.write(partial(_write, batch, plan))
            advance(len(batch.segments))


def _prepared(graph: Graph, numbered: Sequence[tuple[int, Segment]], plan: _Plan) -> _Batch:
    """All that can be done while the batch before is written."""
    fresh = [(position, new) for position, segment in numbered if (new := _placed(segment, plan)).parts]
    fresh = _borrowing_stored(graph, plan.run.corpus, fresh, plan.text.languages)
    return _Batch([s for _, s in numbered], [s for _, s in fresh], segment_rows(plan.run.corpus, fresh))


def _write(batch: _Batch, plan: _Plan, transaction: Transaction) -> None:
    run, overlap = plan.run, plan.overlap
    sides = [(segment, lang) for segment in batch.segments for lang in segment.parts]
    outdated = [(segment_key(run.corpus, s.id), lang) for s, lang in sides if (s.id, lang) in overlap.changed]

    before = corpora(transaction).get(run.corpus) or Corpus(run.corpus, plan.text.scheme)
    unalign(transaction, outdated, run)
    corpus = kept = delete_sentences(transaction, before, outdated)
    for lang in plan.text.languages:
        added = [part for s in batch.fresh if lang not in s.borrowed for part in s.parts.get(lang, ())]
        corpus = corpus.grown(lang, len(added), sum(map(len, added)))
    save_corpus(transaction, corpus._replace(next_position=max(plan.end, corpus.next_position)))
    create_sentences(transaction, run.corpus, run.id, batch.rows)
    move_sentences(transaction, list(_moves(sides, plan)))
    old, left, new_total = (sum(state.sentences.values()) for state in (before, kept, corpus))
    count_for_run(transaction, run.id, sentences_removed=old - left, sentences_added=new_total - left)


def _borrowing_stored(
    graph: Graph, corpus: str, segments: Sequence[tuple[int, Segment]], given: Collection[str]
) -> list[tuple[int, Segment]]:
    """A new alternative translation takes the languages that are not `given` from its stored main segment."""
    mains = {s.id: main for _, s in segments if (main := main_segment(s.id)) != s.id}
    ids = {segment_key(corpus, segment_id): segment_id for segment_id in (*mains, *mains.values())}
    stored: dict[str, dict[str, tuple[Sentence, ...]]] = {}
    for key, lang, conllu, position in stored_sentences(graph, list(ids)):
        parts = tuple(parse_sentence(text, position + n) for n, text in enumerate(conllu))
        stored.setdefault(ids[key], {})[lang] = parts

    def completed(segment: Segment) -> Segment:
        if segment.id not in mains or segment.id in stored:
            return segment
        lent = {lang: parts for lang, parts in stored.get(mains[segment.id], {}).items() if lang not in given}
        return Segment(segment.id, {**lent, **segment.parts}, segment.borrowed.union(lent))

    return [(position, completed(segment)) for position, segment in segments]


def _moves(sides: Sequence[tuple[Segment, str]], plan: _Plan) -> Iterator[tuple[str, str, int]]:
    """Unchanged sentences that a whole file has in another place."""
    for segment, lang in sides:
        position = segment.parts[lang][0].position
        if not plan.starts[lang] and plan.overlap.same.get((segment.id, lang), position) != position:
            yield segment_key(plan.run.corpus, segment.id), lang, position


def _placed(segment: Segment, plan: _Plan) -> Segment:
    """The sides of the segment that the store lacks, at their positions in the corpus."""
    parts, overlap = {}, plan.overlap
    for lang, sentences in segment.parts.items():
        if (segment.id, lang) not in overlap.same:
            shift = plan.starts[lang]
            if shift and (segment.id, lang) in overlap.changed:
                shift = overlap.changed[segment.id, lang] - sentences[0].position
            parts[lang] = (
                tuple(replace(s, position=s.position + shift) for s in sentences) if shift else sentences
            )
    return Segment(segment.id, parts, segment.borrowed)
