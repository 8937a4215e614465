"""Changes a sentence pair's links as a person says, and keeps that in the alignment memory."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from lexweave.align import corrections
from lexweave.align.corrections import Correction
from lexweave.align.memory import cut_patterns
from lexweave.align.model import Link
from lexweave.concepts.language_pairs import LanguagePair, language_pair
from lexweave.concepts.segments import AlignedSegment, Alignment
from lexweave.errors import InputError, NotFoundError, choices
from lexweave.lexicon.recording import RunRecorder
from lexweave.lexicon.regrouping import regroup_now
from lexweave.lexicon.rewriting import rederived, rewrite
from lexweave.store.corpora import find_corpus, record_aligned_languages
from lexweave.store.corrections import CorrectionUpdate, origin_of, save_corrections
from lexweave.store.graph import Graph
from lexweave.store.known import count_feedback
from lexweave.store.queries import Transaction
from lexweave.store.runs import Run, now
from lexweave.store.segments import find_segment, load_segments

Cell = tuple[int, int]
Edit = Callable[[Correction, Sequence[Link]], Correction]
"""From the correction so far and the aligner's links, the new correction."""


def change_links(
    graph: Graph,
    corpus: str,
    name: str,
    langs: LanguagePair,
    add: Iterable[Cell],
    remove: Iterable[Cell],
    who: str,
) -> None:
    segment, langs = _sentence_pair(graph, corpus, name, langs)
    add, remove = list(add), list(remove)
    for cell in (*add, *remove):
        for lang, index in zip(langs, cell, strict=True):
            if not 0 <= index < len(segment.trees[lang]):
                raise InputError(
                    f"link {cell[0]}-{cell[1]} is outside {corpus} {segment.id}: its {lang} has "
                    f"{len(segment.trees[lang])} words, counted from 0"
                )
    turned = langs != language_pair(*langs)
    added, removed = (frozenset((j, i) if turned else (i, j) for i, j in cells) for cells in (add, remove))
    _edit(graph, segment, langs, lambda so_far, links: corrections.edited(so_far, links, added, removed), who)


def confirm_links(
    graph: Graph, corpus: str, name: str, langs: LanguagePair, confirmed: bool, who: str
) -> None:
    segment, langs = _sentence_pair(graph, corpus, name, langs)
    _edit(graph, segment, langs, corrections.confirmed if confirmed else corrections.reopened, who)


def reset_links(graph: Graph, corpus: str, name: str, langs: LanguagePair) -> None:
    segment, langs = _sentence_pair(graph, corpus, name, langs)
    _edit(graph, segment, langs, lambda *_: blank_correction(segment, language_pair(*langs)), "")


def _sentence_pair(
    graph: Graph, corpus: str, name: str, typed: LanguagePair
) -> tuple[AlignedSegment, LanguagePair]:
    source, target = map(find_corpus(graph, corpus).language, typed)
    segment = find_segment(graph, corpus, name)
    if source == target or not segment.sides.keys() >= {source, target}:
        raise NotFoundError(f"name two of the languages of {corpus} {segment.id}: {choices(segment.sides)}")
    return segment, (source, target)


def blank_correction(segment: AlignedSegment, pair: LanguagePair) -> Correction:
    source, target = (tuple(word.form for word in segment.trees[lang].words) for lang in pair)
    return Correction(*pair, source, target)


def _edit(graph: Graph, found: AlignedSegment, langs: LanguagePair, edit: Edit, who: str) -> None:
    pair = language_pair(*langs)
    # Links need a run to belong to, and a pair that was never aligned has none.
    recorder = (
        None if pair in found.alignments else RunRecorder(graph, "link", found.corpus, {"segment": found.id})
    )
    if recorder:
        recorder.begin()

    def apply(transaction: Transaction) -> None:
        if recorder:
            record_aligned_languages(transaction, found.corpus, langs)
        segments = load_segments(transaction, [found.key])
        if not segments or not all(_has_same_text(segments[0], found, lang) for lang in pair):
            raise InputError(f"{found.corpus} {found.id} was replaced or removed meanwhile; look at it again")
        (segment,) = segments
        so_far = segment.correction(pair) or blank_correction(segment, pair)
        edited = edit(so_far, segment.alignments[pair].links if pair in segment.alignments else ())
        if edited != so_far:
            correction = replace(edited, who=who, when=now(), run="") if edited.says_something else None
            run = recorder.run if recorder else None
            regroup_now(
                transaction, apply_corrections(transaction, [(segment, correction)], pair, run), run=run
            )
        if recorder:
            recorder.finish(transaction)

    graph.write(apply)


def _has_same_text(now: AlignedSegment, before: AlignedSegment, lang: str) -> bool:
    return lang in now.sides and now.sides[lang].given.words == before.sides[lang].given.words


def apply_corrections(
    transaction: Transaction,
    corrected: Sequence[tuple[AlignedSegment, Correction | None]],
    pair: LanguagePair,
    run: Run | None,
) -> set[str]:
    """Each segment must be current. Gives the families whose concepts must follow.

    A pair without links gets an empty alignment, which `extract` fills.
    """
    rewrites, updates = [], []
    for old, correction in corrected:
        others = {langs: kept for langs, kept in old.corrections.items() if langs != pair}
        new = replace(
            old,
            corrections=others | ({pair: correction} if correction else {}),
            alignments={**({pair: Alignment(run.id)} if run else {}), **old.alignments},
        )
        rewrites.append((old, rederived(new)))
        updates.append(with_patterns(new, pair, correction))
    save_corrections(transaction, updates)
    count_feedback(transaction)
    return rewrite(transaction, rewrites, run)


def with_patterns(
    segment: AlignedSegment, pair: LanguagePair, correction: Correction | None
) -> CorrectionUpdate:
    if correction is None:
        return CorrectionUpdate(segment, pair, None)
    # Of imported gold only its own links are vouched for; a reviewer has seen the aligner's as well.
    cells = correction.added if correction.run else [link[:2] for link in segment.links(*pair)]
    patterns = cut_patterns(*segment.given(*pair), cells, origin_of(segment, correction))
    return CorrectionUpdate(segment, pair, correction, patterns)
