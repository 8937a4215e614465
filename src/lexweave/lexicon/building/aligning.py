"""Aligns pairs of a corpus's languages, each by itself. What follows from the links is left as a backlog."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from lexweave.align.model import Aligner, Knowledge, Link, Proposal
from lexweave.align.third_languages import propose
from lexweave.concepts.language_pairs import LanguagePair, language_pair
from lexweave.concepts.segments import AlignedSegment, Alignment
from lexweave.extract.finder import Finder
from lexweave.lexicon.building.knowledge import gather_knowledge
from lexweave.lexicon.building.outdated import outdated_signatures, signature_of, tell_of_newer_model
from lexweave.lexicon.recording import RunRecorder
from lexweave.lexicon.rewriting import relink
from lexweave.lexicon.workers import Workers, chunked, prefetched
from lexweave.progress import progress
from lexweave.store.backlog import note_changed_links
from lexweave.store.corpora import record_aligned_languages
from lexweave.store.graph import Graph
from lexweave.store.known import feedback_count
from lexweave.store.queries import Transaction, batches
from lexweave.store.runs import Run
from lexweave.store.segments import Shape, load_segments, of_pair, reload_changed, stream_segments


@dataclass(frozen=True)
class Method:
    """How links are made, and concepts of them."""

    aligner: Aligner
    finder: Finder
    workers: Workers

    @property
    def settings(self) -> dict[str, object]:
        return {**self.aligner.signature, **self.finder.settings}


class Request(NamedTuple):
    """Two languages to be aligned, in the order in which the aligner gets them."""

    langs: tuple[str, str]
    role: Callable[[Shape, Alignment], Alignment | None]
    """Gives an alignment, stored or new, its part in making concepts. None stands for no alignment."""
    redoes: bool = True
    """Whether links that other settings have made are made anew."""
    follows_feedback: bool = True
    """Whether links are redone when verdicts, corrections or dictionaries have come since they were made."""
    again: bool = False
    author: Run | None = None
    """An earlier run whose work this does again. It leaves alone what later runs have done."""
    afresh: bool = False
    """Whether even the author's own links are made anew."""


class _Item(NamedTuple):
    position: int
    key: str
    wanted: Alignment
    """Its settings."""
    is_aligned: bool
    """Whether this run makes its links."""
    is_pending: bool


class _Task(NamedTuple):
    aligner: Aligner
    langs: tuple[str, str]
    items: Mapping[str, _Item]
    segments: Sequence[AlignedSegment]
    knowledge: Knowledge


_Result = tuple[AlignedSegment, Alignment]


def align_pair(
    graph: Graph, recorder: RunRecorder, method: Method, request: Request, shapes: Sequence[Shape]
) -> None:
    items, replaced = _work_list(graph, recorder, method.settings, method.finder.options, request, shapes)
    # What an interrupted run wrote stays in its chunk, so that the rest is aligned as it would have been.
    chunks = [chunk for chunk in chunked(items) if any(item.is_pending for item in chunk)]
    if not chunks:
        return
    tasks = (_task(graph, recorder, method.aligner, request, chunk) for chunk in chunks)
    with (
        progress(
            "aligning {} with {}".format(*request.langs), sum(item.is_pending for item in items)
        ) as advance,
        method.workers.results(_align_chunk, tasks, len(chunks)) as results,
    ):
        # Only now that the workers answer does the run begin. No task has been read yet.
        recorder.begin(replaces=sorted({*recorder.run.replaces, *replaced}))
        graph.write(partial(record_aligned_languages, name=recorder.run.corpus, langs=request.langs))
        for batch in prefetched(results):
            graph.write(partial(_write, batch, language_pair(*request.langs), recorder.run))
            advance(len(batch))


def has_work(
    graph: Graph,
    recorder: RunRecorder,
    settings: Mapping[str, object],
    request: Request,
    shapes: Sequence[Shape],
) -> bool:
    return any(item.is_pending for item in _work_list(graph, recorder, settings, None, request, shapes)[0])


def _work_list(
    graph: Graph,
    recorder: RunRecorder,
    settings: Mapping[str, object],
    finder: Mapping[str, object] | None,
    request: Request,
    shapes: Sequence[Shape],
) -> tuple[list[_Item], set[str]]:
    """With the runs whose links will go.

    Only `extract` redoes what an earlier version made, as that changes entries that people have seen.
    """
    run, pair = request.author or recorder.run, language_pair(*request.langs)
    fresh = Alignment(run.id, signature_of(settings), feedback_count(graph), finder=finder or {})
    outdated = outdated_signatures(settings, (r for r in recorder.history if r.corpus == run.corpus))
    later = {each.id for each in recorder.history if request.author and each.number > run.number}
    mistaught = {
        each.id for each in recorder.history if " ".join(pair) in each.mistaught and not request.author
    }
    items, replaced, older = [], set(), 0
    for shape in (shape for shape in shapes if set(pair) <= set(shape.languages)):
        stored = shape.alignments.get(pair)
        if not (wanted := request.role(shape, stored or fresh)) or (stored and stored.author in later):
            continue
        is_stale = stored is None
        if stored and stored.run != run.id:
            is_alike = stored.signature == fresh.signature
            is_stale = request.again or (is_alike and not set(pair).isdisjoint(run.realigns))
            is_stale |= stored.run in mistaught and (is_alike or request.redoes)
        if stored and request.redoes and not is_stale:
            is_stale = request.follows_feedback and stored.feedback < fresh.feedback
            if stored.signature in outdated and not is_stale:
                older, is_stale = older + len(shape.segments), run.command == "extract"
            elif stored.signature != fresh.signature:
                is_stale = True
        if is_stale:
            wanted = wanted._replace(
                run=run.id, signature=fresh.signature, feedback=fresh.feedback, adapted_by=""
            )
            replaced |= {stored.run} if stored else set()
        elif wanted != stored and wanted.run != run.id:
            wanted = wanted._replace(adapted_by=run.id)
        if wanted != stored or wanted.run == run.id:
            is_aligned, is_pending = (
                wanted.run == run.id,
                wanted != stored or (request.afresh and wanted.run == run.id),
            )
            wanted = wanted._replace(finder=fresh.finder)
            items += [
                _Item(position, key, wanted, is_aligned, is_pending) for position, key in shape.segments
            ]
    if older and not request.author:
        tell_of_newer_model(run, *request.langs, older)
    return sorted(items, key=lambda item: item.position), replaced


def _task(
    graph: Graph, recorder: RunRecorder, aligner: Aligner, request: Request, chunk: list[_Item]
) -> _Task:
    langs = request.langs
    items = {item.key: item for item in chunk}
    segments = list(stream_segments(graph, items, of_pair(language_pair(*langs))))
    own = [segment for segment in segments if items[segment.key].is_aligned]
    run = recorder.run
    if author := request.author:
        later = (each.id for each in recorder.history if each.number > author.number)
        run = replace(author, replaces=[*author.replaces, *run.replaces, *later])
    knowledge = gather_knowledge(graph, own, langs, run, recorder.history)
    return _Task(aligner, langs, items, segments, knowledge)


def _align_chunk(task: _Task) -> Iterator[list[_Result]]:
    """Needs no database, so it can run anywhere."""
    pair = language_pair(*task.langs)

    def as_stored(links: Sequence[Link]) -> tuple[Link, ...]:
        turned = links if pair == task.langs else (link.transposed() for link in links)
        return tuple(sorted(link._replace(score=round(link.score, 3)) for link in turned))

    own = [segment for segment in task.segments if task.items[segment.key].is_aligned]
    found = (
        propose(task.aligner, [segment.given(*task.langs) for segment in own], task.knowledge) if own else []
    )
    proposals = {s.key: Proposal(*map(as_stored, each)) for s, each in zip(own, found, strict=True)}
    for batch in batches(segment for segment in task.segments if task.items[segment.key].is_pending):
        results = []
        for segment in batch:
            wanted = task.items[segment.key].wanted
            if proposal := proposals.get(segment.key):
                results.append((segment, wanted._replace(proposal=proposal, links=proposal.links)))
            else:
                kept = segment.alignments[pair]
                facts = {
                    name: getattr(kept, name) for name in ("finder", "proposal", "links", "notes", "mends")
                }
                results.append((segment, wanted._replace(**facts)))
        yield results


def _write(batch: Sequence[_Result], pair: LanguagePair, run: Run, transaction: Transaction) -> None:
    current = reload_changed(transaction, [old for old, _ in batch], of_pair(pair))
    olds = [(current.get(old.key, old), alignment) for old, alignment in batch]
    relink(transaction, [(old, replace(old, alignments={pair: alignment})) for old, alignment in olds], run)
    note_changed_links(transaction, run.corpus, [pair], [old.key for old, _ in batch])


def unalign_pair(graph: Graph, recorder: RunRecorder, pair: LanguagePair, keys: Sequence[str]) -> None:
    def drop(batch: Sequence[str], transaction: Transaction) -> None:
        segments = load_segments(transaction, batch, of_pair(pair))
        relink(transaction, [(old, replace(old, alignments={})) for old in segments], recorder.run)
        note_changed_links(transaction, recorder.run.corpus, [pair], batch)

    recorder.begin()
    for batch in batches(keys):
        graph.write(partial(drop, batch))
