"""Takes a corpus, a language or a run out of the store, with all that only it supported.

Verdicts and corrections stay, and apply again if the same text comes back.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from lexweave.concepts.grouping import regrouped
from lexweave.concepts.segments import AlignedSegment, LanguagePair
from lexweave.errors import InputError
from lexweave.lexicon.recording import RunRecorder
from lexweave.lexicon.rewriting import join_languages, rewrite_stored
from lexweave.progress import progress
from lexweave.store.concepts import concepts_by_id
from lexweave.store.corpora import corpora, delete_corpus_if_empty, find_corpus, save_corpus
from lexweave.store.corrections import corrected_segments, delete_corrections, delete_seeds
from lexweave.store.graph import Graph
from lexweave.store.known import count_feedback
from lexweave.store.queries import Transaction, batches
from lexweave.store.runs import Run, count_for_run, find_run, update_run
from lexweave.store.segments import delete_empty_segments, made_by_run, segment_keys, stream_segments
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
    return (
        regrouped(segment.changed(alignments=kept)) if kept else segment.changed(alignments={}, supports=[])
    )


def _before_and_after(
    graph: Graph, cuts: Mapping[str, _Cut]
) -> Iterator[tuple[AlignedSegment, AlignedSegment]]:
    for stored in batches(stream_segments(graph, cuts, supports=True)):
        yield from zip(stored, join_languages(graph, [_without(cuts, old) for old in stored]), strict=True)


def _preview(graph: Graph, cuts: Mapping[str, _Cut]) -> Removal:
    sentences = links = 0
    lost: Counter[str] = Counter()
    for old, new in _before_and_after(graph, cuts):
        sentences += sum(len(old.conllu.get(lang, ())) for lang in cuts[old.key].languages)
        links += sum(len(old.links(*pair)) for pair in old.alignments.keys() - new.alignments.keys())
        places = {support.place for support in new.supports}
        first_pairs = [
            {lang: s.occurrence.mentions[lang] for lang in s.first_languages}.items() for s in new.supports
        ]
        for support in old.supports:
            if support.place not in places:
                lost[support.concept] += not any(
                    pair <= support.occurrence.mentions.items() for pair in first_pairs
                )
    emptied = sum(
        stored.concept.count <= lost[concept_id]
        for batch in batches(lost, 2000)
        for concept_id, stored in concepts_by_id(graph, batch).items()
    )
    return Removal(sentences, links, emptied, len(lost) - emptied)


def unalign(transaction: Transaction, sides: Sequence[tuple[str, str]], run: Run) -> None:
    """Takes away the links and mentions of each segment key's language, so that its sentences can go."""
    languages = defaultdict(list)
    for key, lang in sides:
        languages[key].append(lang)
    if cuts := {key: _Cut(langs) for key, langs in languages.items()}:
        rewrite_stored(transaction, list(cuts), partial(_without, cuts), run)


def _cut(cuts: Mapping[str, _Cut], run: Run, transaction: Transaction) -> None:
    rewrite_stored(transaction, list(cuts), partial(_without, cuts), run)
    before = find_corpus(transaction, run.corpus)
    corpus = delete_sentences(
        transaction, before, [(key, lang) for key in cuts for lang in cuts[key].languages]
    )
    delete_empty_segments(transaction, list(cuts))
    save_corpus(transaction, corpus)
    count_for_run(
        transaction, run.id, sentences_removed=sum(before.sentences.values()) - sum(corpus.sentences.values())
    )


def _forget_imported_links(transaction: Transaction, imported_by: str, run: Run) -> None:
    """Gold that a reviewer has edited since is the reviewer's, and stays."""

    def without_gold(segment: AlignedSegment) -> AlignedSegment:
        kept = {pair: each for pair, each in segment.corrections.items() if each.run != imported_by}
        return regrouped(segment.changed(corrections=kept))

    if find_run(transaction, imported_by).command == "import-links":
        for batch in batches(corrected_segments(transaction, run=imported_by)):
            rewrite_stored(transaction, [key for key, _ in batch], without_gold, run)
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
        _forget_imported_links(transaction, target.run, recorder.run)
        update_run(transaction, target.run, status="removed")
    recorder.finish(transaction)
