"""Takes a corpus, a language or a run out of the store, with all that only it supported.

Verdicts and corrections stay, and apply again if the same text comes back.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from lexweave.concepts.language_pairs import LanguagePair
from lexweave.concepts.segments import AlignedSegment
from lexweave.errors import InputError
from lexweave.lexicon.catching_up import catch_up
from lexweave.lexicon.recording import RunRecorder
from lexweave.lexicon.rewriting import rederived, rewrite_in_job
from lexweave.lexicon.workers import Workers
from lexweave.progress import progress
from lexweave.store.backlog import note_changed_links
from lexweave.store.corpora import corpora, delete_corpus_if_empty, find_corpus, save_corpus
from lexweave.store.corrections import corrected_segments, delete_corrections, delete_seeds
from lexweave.store.graph import Graph
from lexweave.store.known import count_feedback
from lexweave.store.occurrences import evidence_counts
from lexweave.store.queries import Transaction, batches
from lexweave.store.runs import Run, count_for_run, find_run, update_run
from lexweave.store.segments import (
    WHOLE,
    delete_empty_segments,
    load_segments,
    made_by_run,
    segment_keys,
    stream_segments,
)
from lexweave.store.sentences import delete_sentences


@dataclass(frozen=True)
class Removal:
    """What `remove` takes out."""

    sentences: int
    links: int
    concepts: int
    """Those that have no other evidence."""
    concepts_changed: int
    """Those that lose evidence or a language, and stay."""


class _Cut(NamedTuple):
    """What goes from one segment."""

    languages: Collection[str] = ()
    pairs: Collection[LanguagePair] = ()


class _Target(NamedTuple):
    corpus: str
    lang: str | None
    run: str | None


def remove(graph: Graph, corpus: str | None, lang: str | None, run: str | None, *, dry_run: bool) -> Removal:
    target = _target(graph, corpus, lang, run)
    if dry_run:
        return _preview(graph, _cuts(graph, target))
    with graph.sole_job("remove", target.corpus):
        cuts = _cuts(graph, target)
        removal = _preview(graph, cuts)
        recorder = RunRecorder(graph, "remove", target.corpus, {"lang": target.lang, "run": target.run})
        recorder.begin()
        with progress("removing", len(cuts)) as advance:
            for batch in batches(cuts.items()):
                graph.write(partial(_cut, dict(batch), recorder.run))
                advance(len(batch))
        if target.run:
            graph.write(partial(_forget_imported_links, target.run, recorder.run))
        catch_up(graph, recorder, Workers(jobs=1))
        graph.write(partial(_finish, target, recorder))
    return removal


def _target(graph: Graph, corpus: str | None, lang: str | None, run: str | None) -> _Target:
    if run and not corpus and not lang:
        found = find_run(graph, run)
        if found.command == "remove" or found.status == "removed":
            raise InputError(f"run {found.id} has left nothing that could be removed")
        return _Target(found.corpus, None, found.id)
    if run or not corpus:
        raise InputError("name a corpus, with or without a language, or else a run")
    stored = find_corpus(graph, corpus)
    return _Target(corpus, lang and stored.language(lang), None)


def _cuts(graph: Graph, target: _Target) -> dict[str, _Cut]:
    if target.run:
        return {key: _Cut(langs, pairs) for key, langs, pairs in made_by_run(graph, target.run)}
    cut = _Cut([target.lang] if target.lang else find_corpus(graph, target.corpus).languages)
    return dict.fromkeys(segment_keys(graph, target.corpus, [target.lang] if target.lang else []), cut)


def _without(cuts: Mapping[str, _Cut], segment: AlignedSegment) -> AlignedSegment:
    cut = cuts[segment.key]
    kept = {
        pair: alignment
        for pair, alignment in segment.alignments.items()
        if pair not in cut.pairs and not any(lang in cut.languages for lang in pair)
    }
    return replace(segment, alignments=kept)


def _preview(graph: Graph, cuts: Mapping[str, _Cut]) -> Removal:
    """By the occurrences that lose a language. Concepts may also part, once none joins them."""
    sentences = links = 0
    lost: Counter[str] = Counter()
    for old in stream_segments(graph, cuts, WHOLE):
        new = _without(cuts, old)
        sentences += sum(
            len(side.parts) for lang, side in old.sides.items() if lang in cuts[old.key].languages
        )
        links += sum(len(old.links(*pair)) for pair in old.alignments.keys() - new.alignments.keys())
        aligned = {lang for pair in new.alignments for lang in pair}
        for support in old.supports:
            if support.concept and not aligned.issuperset(support.scores):
                lost[support.concept] += len(new.founders.intersection(support.scores)) < 2
    counts = (each for batch in batches(lost, 2000) for each in evidence_counts(graph, batch).items())
    emptied = sum(count <= lost[concept_id] for concept_id, count in counts)
    return Removal(sentences, links, emptied, len(lost) - emptied)


def unalign(transaction: Transaction, sides: Sequence[tuple[str, str]], run: Run) -> None:
    """Takes away the links and mentions of each segment key's language, so that its sentences can go."""
    languages = defaultdict(list)
    for key, lang in sides:
        languages[key].append(lang)
    if cuts := {key: _Cut(langs) for key, langs in languages.items()}:
        note_changed_links(transaction, run.corpus, _unlink(transaction, cuts, run), list(cuts))


def _unlink(transaction: Transaction, cuts: Mapping[str, _Cut], run: Run) -> set[LanguagePair]:
    """Gives all the pairs that the segments had, since the rest lose a witness or their mending's guide."""
    segments = load_segments(transaction, list(cuts))
    rewrite_in_job(transaction, [(old, rederived(_without(cuts, old))) for old in segments], run)
    return {pair for segment in segments for pair in segment.alignments}


def _cut(cuts: Mapping[str, _Cut], run: Run, transaction: Transaction) -> None:
    note_changed_links(transaction, run.corpus, _unlink(transaction, cuts, run))
    before = find_corpus(transaction, run.corpus)
    corpus = delete_sentences(
        transaction, before, [(key, lang) for key in cuts for lang in cuts[key].languages]
    )
    delete_empty_segments(transaction, list(cuts))
    save_corpus(transaction, corpus)
    count_for_run(
        transaction, run.id, sentences_removed=sum(before.sentences.values()) - sum(corpus.sentences.values())
    )


def _forget_imported_links(imported_by: str, run: Run, transaction: Transaction) -> None:
    """Gold that a reviewer has edited since is the reviewer's, and stays."""

    def without_gold(segment: AlignedSegment) -> AlignedSegment:
        kept = {pair: each for pair, each in segment.corrections.items() if each.run != imported_by}
        return rederived(replace(segment, corrections=kept))

    if find_run(transaction, imported_by).command == "import-links":
        for batch in batches(corrected_segments(transaction, run=imported_by)):
            segments = load_segments(transaction, list(dict(batch)))
            rewrite_in_job(transaction, [(old, without_gold(old)) for old in segments], run)
            delete_corrections(transaction, batch)
        delete_seeds(transaction, imported_by)
        count_feedback(transaction)


def _finish(target: _Target, recorder: RunRecorder, transaction: Transaction) -> None:
    if corpus := corpora(transaction).get(target.corpus):
        left = {lang: count for lang, count in corpus.sentences.items() if count}
        order = [lang for lang in corpus.aligned_languages if lang in left]
        save_corpus(transaction, corpus._replace(sentences=left, aligned_languages=order))
        delete_corpus_if_empty(transaction, corpus.name)
    if target.run:
        update_run(transaction, target.run, status="removed")
    recorder.finish(transaction)
