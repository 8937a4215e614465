"""The one way in which a corpus's sentences come, move and go. The run's journal gets what they displace."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from lexweave.concepts.language_pairs import LanguagePair
from lexweave.concepts.segments import AlignedSegment
from lexweave.lexicon.rewriting import rederived, rewrite_in_job
from lexweave.model.trees import Sentence
from lexweave.model.versions import Version
from lexweave.store.corpora import Corpus, corpora, delete_corpus_if_empty, save_corpus, segment_key
from lexweave.store.displaced import FormerText, note_links, note_texts
from lexweave.store.queries import Transaction
from lexweave.store.runs import Run, count_for_run
from lexweave.store.segments import delete_empty_segments, load_segments
from lexweave.store.sentences import (
    create_sentences,
    delete_sentences,
    move_rows,
    move_sentences,
    segment_rows,
    stored_conllu,
)


class TextChange(NamedTuple):
    """Of one language of one segment."""

    old: Version | None
    new: Version | None
    sentences: Sequence[Sentence] = ()
    """The new ones, unless the text stays."""

    @property
    def takes_text(self) -> bool:
        return self.old is not None and (self.new is None or bool(self.sentences))


class Retexting(NamedTuple):
    """Changes with all that can be worked out while the batch before is written."""

    corpus: str
    changes: Sequence[TextChange]
    created: list[dict[str, Any]]
    moved: list[list[Any]]


def prepared(corpus: str, changes: Sequence[TextChange]) -> Retexting:
    created = segment_rows(corpus, ((new, parts) for _, new, parts in changes if new and parts))
    moved = move_rows(corpus, ((old, new) for old, new, parts in changes if old and new and not parts))
    return Retexting(corpus, changes, created, moved)


def retext(transaction: Transaction, work: Retexting, run: Run) -> dict[str, set[LanguagePair]]:
    """Gives, by key, all the pairs of each segment that loses a text: the rest lose a witness or a guide."""
    name, changes = work.corpus, work.changes
    going = [each.old for each in changes if each.old and each.takes_text]
    if run.has_journal:
        conllu = stored_conllu(transaction, name, {each.segment for each in going})
        olds = ((each.old, each.takes_text) for each in changes if each.old)
        note_texts(
            transaction, run.id, (FormerText(old, conllu[old[:2]] if goes else ()) for old, goes in olds)
        )
    unlinked = _unlink(transaction, name, going, run)
    before = corpora(transaction).get(name) or Corpus(name, run.pairing)
    corpus = kept = delete_sentences(transaction, before, going)
    for _, new, parts in changes:
        if new and parts:
            own = () if new.is_borrowed else parts
            corpus = corpus.grown(new.lang, len(own), sum(map(len, own)))
    places = [new.place for _, new, _ in changes if new]
    ends = (max(place.segment_position, place.position) + 1 for place in places)
    save_corpus(transaction, corpus._replace(next_position=max([corpus.next_position, *ends])))
    create_sentences(transaction, name, work.created)
    move_sentences(transaction, work.moved)
    delete_empty_segments(transaction, list(unlinked))
    old_total, left, new_total = (sum(each.sentences.values()) for each in (before, kept, corpus))
    count_for_run(transaction, run.id, sentences_removed=old_total - left, sentences_added=new_total - left)
    return unlinked


def without(segment: AlignedSegment, langs: Iterable[str]) -> AlignedSegment:
    gone = set(langs)
    return replace(
        segment, alignments={p: each for p, each in segment.alignments.items() if gone.isdisjoint(p)}
    )


def _unlink(
    transaction: Transaction, corpus: str, going: Sequence[Version], run: Run
) -> dict[str, set[LanguagePair]]:
    langs = defaultdict(list)
    for each in going:
        langs[segment_key(corpus, each.segment)].append(each.lang)
    segments = load_segments(transaction, list(langs)) if langs else []
    rewrites = [(old, rederived(without(old, langs[old.key]))) for old in segments]
    if rewrites:
        if run.has_journal:
            note_links(
                transaction, run.id, ((old, pair, False) for old, new in rewrites for pair in new.alignments)
            )
        rewrite_in_job(transaction, rewrites, run)
    return {segment.key: set(segment.alignments) for segment in segments}


def tidy_corpus(transaction: Transaction, name: str) -> None:
    """Forgets the languages that have no sentence left, and then the corpus if it is empty."""
    if corpus := corpora(transaction).get(name):
        left = {lang: count for lang, count in corpus.sentences.items() if count}
        order = [lang for lang in corpus.aligned_languages if lang in left]
        save_corpus(transaction, corpus._replace(sentences=left, aligned_languages=order))
        delete_corpus_if_empty(transaction, name)
